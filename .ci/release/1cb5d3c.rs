// Written by `.ci/release/record 1cb5d3c`. Each line relies on something that the release offers.
#![allow(warnings)]
macro_rules! u { ($($code:tt)*) => { const _: () = { $($code)* }; } }
/// Unlike a reference, this is never coerced to another type.
struct Is<T: ?Sized>(std::marker::PhantomData<T>);
fn is<T>(_: &T) -> Is<T> { todo!() }
fn send(_: impl Send) {}
u! { use slotwood::AsKey as _; }
u! { fn f<K, This: slotwood::AsKey<K>>(x: Is<This>) -> Is<impl Sized + slotwood::AsKey<K>> { x } }
u! { fn f<K, Q: slotwood::AsKey<K> + ?std::marker::Sized>(x: Is<Q>) -> Is<impl ?Sized + slotwood::AsKey<K>> { x } }
u! { use slotwood::Counters as _; }
u! { fn f(x: &slotwood::Counters) { if let slotwood::Counters { pool: f0, pool_frames: f1, log: f2, file_bytes: f3, .. } = x { let _: Is<slotwood_buffer::Counters> = is(f0); let _: Is<usize> = is(f1); let _: Is<slotwood_disk::LogCounters> = is(f2); let _: Is<u64> = is(f3); } } }
u! { fn f(x: Is<slotwood::Counters>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::Cursor as _; }
u! { fn f<'this, K, F>(a: &'this slotwood::Cursor<K, F>) -> &'this K { <slotwood::Cursor<K, F>>::key(a) } }
u! { fn f<K>(a: &slotwood::Cursor<K, slotwood_btree::Indexes>) -> slotwood_btree::Oid { <slotwood::Cursor<K, slotwood_btree::Indexes>>::oid(a) } }
u! { fn f<K, F>(x: Is<slotwood::Cursor<K, F>>) -> Is<impl ?Sized + Send> where K: Send { x } }
u! { fn f<K, F>(x: Is<slotwood::Cursor<K, F>>) -> Is<impl ?Sized + Sync> where K: Sync { x } }
u! { fn f<K, F>(x: Is<slotwood::Cursor<K, F>>) -> Is<impl ?Sized + Unpin> where K: Unpin { x } }
u! { fn f<K, F>(x: Is<slotwood::Cursor<K, F>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where K: std::panic::UnwindSafe { x } }
u! { fn f<K, F>(x: Is<slotwood::Cursor<K, F>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where K: std::panic::RefUnwindSafe { x } }
u! { fn f<K: std::fmt::Debug, F: std::fmt::Debug>(x: Is<slotwood::Cursor<K, F>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood::Database as _; }
u! { fn f(a: &slotwood::Database) -> slotwood::Result<slotwood::Report> { <slotwood::Database>::check(a) } }
u! { fn f(a: &slotwood::Database, b: impl std::convert::AsRef<std::path::Path>) -> slotwood::Result<()> { <slotwood::Database>::backup(a, b) } }
u! { fn f(a: &mut slotwood::Database) -> slotwood::Result<u64> { <slotwood::Database>::compact(a) } }
u! { fn f(a: impl std::convert::AsRef<std::path::Path>) -> slotwood::Result<slotwood::Database> { <slotwood::Database>::open(a) } }
u! { fn f() -> slotwood::Result<slotwood::Database> { <slotwood::Database>::in_memory() } }
u! { fn f() -> slotwood::Options { <slotwood::Database>::options() } }
u! { fn f<'this>(a: &'this slotwood::Database) -> slotwood::Result<slotwood::ReadTransaction<'this>> { <slotwood::Database>::read(a) } }
u! { fn f<'this>(a: &'this slotwood::Database) -> slotwood::Result<slotwood::WriteTransaction<'this>> { <slotwood::Database>::write(a) } }
u! { fn f(a: &slotwood::Database) -> slotwood::Result<()> { <slotwood::Database>::sync(a) } }
u! { fn f(a: &slotwood::Database) -> slotwood::Result<()> { <slotwood::Database>::checkpoint(a) } }
u! { fn f(a: slotwood::Database) -> slotwood::Result<()> { <slotwood::Database>::close(a) } }
u! { fn f(x: Is<slotwood::Database>) -> Is<impl ?Sized + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::Entry as _; }
u! { fn f<K: slotwood::Key, F: slotwood::Kind>(a: &slotwood::Entry<'_, K, F>) -> slotwood::Result<K> { <slotwood::Entry<'_, K, F>>::key(a) } }
u! { fn f<'this, K: slotwood::Key>(a: &'this slotwood::Entry<'_, K>) -> &'this [u8] { <slotwood::Entry<'_, K>>::key_bytes(a) } }
u! { fn f<'this, K: slotwood::Key>(a: &'this slotwood::Entry<'_, K>) -> slotwood::Result<std::borrow::Cow<'this, [u8]>> { <slotwood::Entry<'_, K>>::value(a) } }
u! { fn f<K: slotwood::Key>(a: &slotwood::Entry<'_, K>) -> usize { <slotwood::Entry<'_, K>>::value_len(a) } }
u! { fn f<K: slotwood::Key>(a: &slotwood::Entry<'_, K>) -> slotwood::Result<(K, Vec<u8>)> { <slotwood::Entry<'_, K>>::to_pair(a) } }
u! { fn f<K: slotwood::Key>(a: &slotwood::Entry<'_, K, slotwood_btree::Indexes>) -> slotwood_btree::Oid { <slotwood::Entry<'_, K, slotwood_btree::Indexes>>::oid(a) } }
u! { fn f<'t, K, F: slotwood::Kind>(x: Is<slotwood::Entry<'t, K, F>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<K: slotwood::Key + std::fmt::Debug, F: slotwood::Kind>(x: Is<slotwood::Entry<'_, K, F>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood::Error as _; }
u! { fn f(a: slotwood::ErrorKind, b: impl std::fmt::Display) -> slotwood::Error { <slotwood::Error>::new(a, b) } }
u! { fn f(a: &slotwood::Error) -> slotwood::ErrorKind { <slotwood::Error>::kind(a) } }
u! { fn f(x: Is<slotwood::Error>) -> Is<impl ?Sized + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood::Error>) -> Is<impl ?Sized + From<std::io::Error>> { x } }
u! { fn f(x: Is<slotwood::Error>) -> Is<impl ?Sized + From<slotwood_disk::Error>> { x } }
u! { fn f(x: Is<slotwood::Error>) -> Is<impl ?Sized + From<slotwood_buffer::Error>> { x } }
u! { fn f(x: Is<slotwood::Error>) -> Is<impl ?Sized + From<slotwood_btree::Error>> { x } }
u! { use slotwood::ErrorKind as _; }
u! { fn f(f0: std::io::ErrorKind) -> slotwood::ErrorKind { slotwood::ErrorKind::Io(f0) } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::Locked } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::NotADatabase } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::Damaged } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::ReadOnly } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::MustReopen } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::MustAbort } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::InUse } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::NoSuchTree } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::WrongType } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::TooLong } }
u! { fn f() -> slotwood::ErrorKind { slotwood::ErrorKind::BadInput } }
u! { fn f(x: Is<slotwood::ErrorKind>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::Fault as _; }
u! { fn f(x: Is<slotwood::Fault>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::Index as _; }
u! { fn f<'t, K>(x: Is<slotwood::Index<'t, K>>) -> Is<slotwood::Tree<'t, K, slotwood_btree::Indexes>> { x } }
u! { use slotwood::IndexMut as _; }
u! { fn f<'t, K>(x: Is<slotwood::IndexMut<'t, K>>) -> Is<slotwood::TreeMut<'t, K, slotwood_btree::Indexes>> { x } }
u! { use slotwood::Key as _; }
u! { fn f<This: slotwood::Key>(x: Is<This>) -> Is<impl Sized + slotwood::Key> { x } }
u! { fn f<This: slotwood::Key>(x: Is<This>) -> Is<impl Sized + slotwood::AsKey<This>> { x } }
u! { fn f<K: slotwood::Key + slotwood::AsKey<K>>(x: Is<K>) -> Is<impl ?Sized + slotwood::Key> { x } }
u! { use slotwood::KeyRange as _; }
u! { fn f<'this, K, This: slotwood::KeyRange<K>>(a: &'this This) -> (std::ops::Bound<&'this This::Key>, std::ops::Bound<&'this This::Key>) { <This as slotwood::KeyRange<K>>::bounds(a) } }
u! { fn f<K, This: slotwood::KeyRange<K>>(x: Is<This::Key>) -> Is<impl Sized + slotwood::AsKey<K>> { x } }
u! { struct Own<TheKey>(TheKey); impl<K, TheKey: slotwood::AsKey<K>> slotwood::KeyRange<K> for Own<TheKey> { type Key = TheKey; fn bounds(self: &Self) -> (std::ops::Bound<&Self::Key>, std::ops::Bound<&Self::Key>) { todo!() } } }
u! { fn f<K, Q: slotwood::AsKey<K>>(x: Is<std::ops::Range<Q>>) -> Is<impl ?Sized + slotwood::KeyRange<K, Key = Q>> { x } }
u! { fn f<K, Q: slotwood::AsKey<K>>(x: Is<std::ops::RangeInclusive<Q>>) -> Is<impl ?Sized + slotwood::KeyRange<K, Key = Q>> { x } }
u! { fn f<K, Q: slotwood::AsKey<K>>(x: Is<std::ops::RangeFrom<Q>>) -> Is<impl ?Sized + slotwood::KeyRange<K, Key = Q>> { x } }
u! { fn f<K, Q: slotwood::AsKey<K>>(x: Is<std::ops::RangeTo<Q>>) -> Is<impl ?Sized + slotwood::KeyRange<K, Key = Q>> { x } }
u! { fn f<K, Q: slotwood::AsKey<K>>(x: Is<std::ops::RangeToInclusive<Q>>) -> Is<impl ?Sized + slotwood::KeyRange<K, Key = Q>> { x } }
u! { fn f<K, Q: slotwood::AsKey<K>>(x: Is<(std::ops::Bound<Q>, std::ops::Bound<Q>)>) -> Is<impl ?Sized + slotwood::KeyRange<K, Key = Q>> { x } }
u! { fn f<K: slotwood::Key>(x: Is<std::ops::RangeFull>) -> Is<impl ?Sized + slotwood::KeyRange<K, Key = K>> { x } }
u! { use slotwood::KeyType as _; }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::U8 } }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::U16 } }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::U32 } }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::U64 } }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::I8 } }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::I16 } }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::I32 } }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::I64 } }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::Text } }
u! { fn f() -> slotwood::KeyType { slotwood::KeyType::Bytes } }
u! { use slotwood::KeyType::*; assert!(U8 as i128 == 1 && U16 as i128 == 2 && U32 as i128 == 3 && U64 as i128 == 4 && I8 as i128 == 5 && I16 as i128 == 6 && I32 as i128 == 7 && I64 as i128 == 8 && Text as i128 == 9 && Bytes as i128 == 10); }
u! { fn f(x: Is<slotwood::KeyType>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood::KeyType>) -> Is<impl ?Sized + std::str::FromStr<Err = slotwood::Error>> { x } }
u! { use slotwood::Kind as _; }
u! { fn f<This: slotwood::Kind>() -> slotwood::TreeKind { <This as slotwood::Kind>::KIND } }
u! { fn f<This: slotwood::Kind>(x: Is<This>) -> Is<impl Sized + slotwood_btree::Steps> { x } }
u! { fn f(x: Is<slotwood_btree::Values>) -> Is<impl ?Sized + slotwood::Kind> { x } }
u! { fn f(x: Is<slotwood_btree::Indexes>) -> Is<impl ?Sized + slotwood::Kind> { x } }
u! { use slotwood::Limit as _; }
u! { fn f<K>() -> slotwood::Limit<K> { slotwood::Limit::Bof } }
u! { fn f<K>() -> slotwood::Limit<K> { slotwood::Limit::Eof } }
u! { fn f<K>(f0: K) -> slotwood::Limit<K> { slotwood::Limit::Eq(f0) } }
u! { fn f<K>(f0: K) -> slotwood::Limit<K> { slotwood::Limit::Lt(f0) } }
u! { fn f<K>(f0: K) -> slotwood::Limit<K> { slotwood::Limit::Le(f0) } }
u! { fn f<K>(f0: K) -> slotwood::Limit<K> { slotwood::Limit::Gt(f0) } }
u! { fn f<K>(f0: K) -> slotwood::Limit<K> { slotwood::Limit::Ge(f0) } }
u! { fn f<K>(x: slotwood::Limit<K>) { use slotwood::Limit::*; match x { Bof { .. } | Eof { .. } | Eq { .. } | Lt { .. } | Le { .. } | Gt { .. } | Ge { .. } => {} } } }
u! { fn f<K>(x: Is<slotwood::Limit<K>>) -> Is<impl ?Sized + Send> where K: Send { x } }
u! { fn f<K>(x: Is<slotwood::Limit<K>>) -> Is<impl ?Sized + Sync> where K: Sync { x } }
u! { fn f<K>(x: Is<slotwood::Limit<K>>) -> Is<impl ?Sized + Unpin> where K: Unpin { x } }
u! { fn f<K>(x: Is<slotwood::Limit<K>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where K: std::panic::UnwindSafe { x } }
u! { fn f<K>(x: Is<slotwood::Limit<K>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where K: std::panic::RefUnwindSafe { x } }
u! { fn f<K: Clone>(x: Is<slotwood::Limit<K>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<K: std::fmt::Debug>(x: Is<slotwood::Limit<K>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { fn f<K: PartialEq>(x: Is<slotwood::Limit<K>>) -> Is<impl ?Sized + PartialEq> { x } }
u! { fn f<K: Eq>(x: Is<slotwood::Limit<K>>) -> Is<impl ?Sized + Eq> { x } }
u! { use slotwood::Options as _; }
u! { fn f(a: slotwood::Options, b: u64) -> slotwood::Options { <slotwood::Options>::pool_bytes(a, b) } }
u! { fn f(a: slotwood::Options, b: bool) -> slotwood::Options { <slotwood::Options>::huge_pages(a, b) } }
u! { fn f(a: slotwood::Options, b: slotwood_disk::Durability) -> slotwood::Options { <slotwood::Options>::durability(a, b) } }
u! { fn f(a: slotwood::Options) -> slotwood::Options { <slotwood::Options>::existing(a) } }
u! { fn f(a: slotwood::Options) -> slotwood::Options { <slotwood::Options>::read_only(a) } }
u! { fn f(a: slotwood::Options, b: impl slotwood_disk::FileSystem + 'static) -> slotwood::Options { <slotwood::Options>::file_system(a, b) } }
u! { fn f(a: slotwood::Options, b: impl std::convert::AsRef<std::path::Path>) -> slotwood::Result<slotwood::Database> { <slotwood::Options>::open(a, b) } }
u! { fn f(a: slotwood::Options) -> slotwood::Result<slotwood::Database> { <slotwood::Options>::in_memory(a) } }
u! { fn f(x: Is<slotwood::Options>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug> { x } }
u! { use slotwood::Range as _; }
u! { fn f<'t, K, F: slotwood::Kind>(x: Is<slotwood::Range<'t, K, F>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<'t, K, F: slotwood::Kind>(x: Is<slotwood::Range<'t, K, F>>) -> Is<impl ?Sized + std::iter::Iterator<Item = std::result::Result<slotwood::Entry<'t, K, F>, slotwood::Error>>> { x } }
u! { fn f<K, F: slotwood::Kind>(x: Is<slotwood::Range<'_, K, F>>) -> Is<impl ?Sized + std::fmt::Debug + std::iter::DoubleEndedIterator> { x } }
u! { use slotwood::ReadTransaction as _; }
u! { fn f<'d, 'this, K: slotwood::Key>(a: &'this slotwood::ReadTransaction<'d>, b: &str) -> slotwood::Result<slotwood::Tree<'this, K>> { <slotwood::ReadTransaction<'d>>::tree::<K>(a, b) } }
u! { fn f<'d, 'this, K: slotwood::Key>(a: &'this slotwood::ReadTransaction<'d>, b: &str) -> slotwood::Result<slotwood::Index<'this, K>> { <slotwood::ReadTransaction<'d>>::index::<K>(a, b) } }
u! { fn f<'d>(a: &slotwood::ReadTransaction<'d>, b: &str) -> slotwood::Result<slotwood::TreeInfo> { <slotwood::ReadTransaction<'d>>::info(a, b) } }
u! { fn f<'d>(a: &slotwood::ReadTransaction<'d>) -> slotwood::Result<Vec<(String, slotwood::TreeInfo)>> { <slotwood::ReadTransaction<'d>>::trees(a) } }
u! { fn f<'d>(a: &slotwood::ReadTransaction<'d>) -> slotwood::Counters { <slotwood::ReadTransaction<'d>>::counters(a) } }
u! { fn f<'d>(x: Is<slotwood::ReadTransaction<'d>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f(x: Is<slotwood::ReadTransaction<'_>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood::Report as _; }
u! { fn f(x: &slotwood::Report) { if let slotwood::Report { faults: f0, trees: f1, file_bytes: f2, free_bytes: f3, .. } = x { let _: Is<Vec<slotwood::Fault>> = is(f0); let _: Is<Vec<slotwood::TreeReport>> = is(f1); let _: Is<u64> = is(f2); let _: Is<u64> = is(f3); } } }
u! { fn f(x: Is<slotwood::Report>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::Result as _; }
u! { fn f<T, E>(x: Is<slotwood::Result<T, E>>) -> Is<std::result::Result<T, E>> { x } }
u! { use slotwood::Tree as _; }
u! { fn f<K: slotwood::Key, F: slotwood::Kind>(a: &slotwood::Tree<'_, K, F>, b: &slotwood::Limit<K>, c: &slotwood::Limit<K>) -> slotwood::Result<Option<slotwood::Cursor<K, F>>> { <slotwood::Tree<'_, K, F>>::fetch(a, b, c) } }
u! { fn f<K: slotwood::Key, F: slotwood::Kind>(a: &slotwood::Tree<'_, K, F>, b: &slotwood::Cursor<K, F>, c: &slotwood::Limit<K>) -> slotwood::Result<Option<slotwood::Cursor<K, F>>> { <slotwood::Tree<'_, K, F>>::fetch_next(a, b, c) } }
u! { fn f<'t, K: slotwood::Key, F: slotwood::Kind>(a: &slotwood::Tree<'t, K, F>, b: impl slotwood::AsKey<K>) -> slotwood::Result<bool> { <slotwood::Tree<'t, K, F>>::contains_key(a, b) } }
u! { fn f<'t, 'this, K: slotwood::Key, F: slotwood::Kind>(a: &'this slotwood::Tree<'t, K, F>, b: impl slotwood::KeyRange<K>) -> slotwood::Result<slotwood::Range<'this, K, F>> { <slotwood::Tree<'t, K, F>>::range(a, b) } }
u! { fn f<'t, 'this, K: slotwood::Key, F: slotwood::Kind>(a: &'this slotwood::Tree<'t, K, F>) -> slotwood::Result<slotwood::Range<'this, K, F>> { <slotwood::Tree<'t, K, F>>::iter(a) } }
u! { fn f<'t, 'this, K: slotwood::Key, F: slotwood::Kind>(a: &'this slotwood::Tree<'t, K, F>) -> slotwood::Result<Option<slotwood::Entry<'this, K, F>>> { <slotwood::Tree<'t, K, F>>::first(a) } }
u! { fn f<'t, 'this, K: slotwood::Key, F: slotwood::Kind>(a: &'this slotwood::Tree<'t, K, F>) -> slotwood::Result<Option<slotwood::Entry<'this, K, F>>> { <slotwood::Tree<'t, K, F>>::last(a) } }
u! { fn f<'t, K: slotwood::Key, F: slotwood::Kind>(a: &slotwood::Tree<'t, K, F>) -> slotwood::Result<bool> { <slotwood::Tree<'t, K, F>>::is_empty(a) } }
u! { fn f<'this, K: slotwood::Key>(a: &'this slotwood::Tree<'_, K>, b: impl slotwood::AsKey<K>) -> slotwood::Result<Option<slotwood::Value<'this>>> { <slotwood::Tree<'_, K>>::get(a, b) } }
u! { fn f<K: slotwood::Key>(a: &slotwood::Tree<'_, K>) -> slotwood::Result<u64> { <slotwood::Tree<'_, K>>::len(a) } }
u! { fn f<K: slotwood::Key>(a: &slotwood::Tree<'_, K>, b: impl slotwood::AsKey<K>) -> slotwood::Result<u64> { <slotwood::Tree<'_, K>>::rank(a, b) } }
u! { fn f<K: slotwood::Key>(a: &slotwood::Tree<'_, K>, b: impl slotwood::AsKey<K>) -> slotwood::Result<Option<u64>> { <slotwood::Tree<'_, K>>::position(a, b) } }
u! { fn f<'this, K: slotwood::Key>(a: &'this slotwood::Tree<'_, K>, b: u64) -> slotwood::Result<Option<slotwood::Entry<'this, K>>> { <slotwood::Tree<'_, K>>::nth(a, b) } }
u! { fn f<K: slotwood::Key>(a: &slotwood::Tree<'_, K>, b: impl slotwood::KeyRange<K>) -> slotwood::Result<u64> { <slotwood::Tree<'_, K>>::count(a, b) } }
u! { fn f<K: slotwood::Key>(a: &slotwood::Tree<'_, K>, b: impl slotwood::KeyRange<K>) -> slotwood::Result<std::ops::Range<u64>> { <slotwood::Tree<'_, K>>::positions(a, b) } }
u! { fn f<'this, K: slotwood::Key>(a: &'this slotwood::Tree<'_, K>, b: std::ops::Range<u64>) -> slotwood::Result<slotwood::Range<'this, K>> { <slotwood::Tree<'_, K>>::range_at(a, b) } }
u! { fn f<K: slotwood::Key>(a: &slotwood::Tree<'_, K, slotwood_btree::Indexes>, b: impl slotwood::AsKey<K>) -> slotwood::Result<Option<slotwood_btree::Oid>> { <slotwood::Tree<'_, K, slotwood_btree::Indexes>>::get(a, b) } }
u! { fn f<'t, K, F>(x: Is<slotwood::Tree<'t, K, F>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<K, F>(x: Is<slotwood::Tree<'_, K, F>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood::TreeInfo as _; }
u! { fn f(a: &slotwood::TreeInfo) -> u32 { <slotwood::TreeInfo>::root(a) } }
u! { fn f(a: &slotwood::TreeInfo) -> slotwood::TreeKind { <slotwood::TreeInfo>::kind(a) } }
u! { fn f<'this>(a: &'this slotwood::TreeInfo) -> &'this [slotwood::KeyType] { <slotwood::TreeInfo>::key_types(a) } }
u! { fn f(a: &slotwood::TreeInfo, b: &[u8]) -> String { <slotwood::TreeInfo>::describe_key(a, b) } }
u! { fn f(x: Is<slotwood::TreeInfo>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::TreeKind as _; }
u! { fn f() -> slotwood::TreeKind { slotwood::TreeKind::Index } }
u! { fn f() -> slotwood::TreeKind { slotwood::TreeKind::Values } }
u! { use slotwood::TreeKind::*; assert!(Index as i128 == 1 && Values as i128 == 2); }
u! { fn f(x: Is<slotwood::TreeKind>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::TreeMut as _; }
u! { fn f<K: slotwood::Key>(a: &mut slotwood::TreeMut<'_, K>, b: impl slotwood::AsKey<K>, c: impl std::convert::AsRef<[u8]>) -> slotwood::Result<bool> { <slotwood::TreeMut<'_, K>>::insert(a, b, c) } }
u! { fn f<K: slotwood::Key>(a: &mut slotwood::TreeMut<'_, K>, b: impl slotwood::AsKey<K>) -> slotwood::Result<bool> { <slotwood::TreeMut<'_, K>>::remove(a, b) } }
u! { fn f<K: slotwood::Key>(a: &mut slotwood::TreeMut<'_, K>, b: impl slotwood::KeyRange<K>) -> slotwood::Result<u64> { <slotwood::TreeMut<'_, K>>::remove_range(a, b) } }
u! { fn f<K: slotwood::Key>(a: &mut slotwood::TreeMut<'_, K>, b: u64, c: impl slotwood::KeyRange<K>) -> slotwood::Result<u64> { <slotwood::TreeMut<'_, K>>::remove_first(a, b, c) } }
u! { fn f<K: slotwood::Key>(a: &mut slotwood::TreeMut<'_, K, slotwood_btree::Indexes>, b: impl slotwood::AsKey<K>, c: slotwood_btree::Oid) -> slotwood::Result<bool> { <slotwood::TreeMut<'_, K, slotwood_btree::Indexes>>::insert(a, b, c) } }
u! { fn f<K: slotwood::Key>(a: &mut slotwood::TreeMut<'_, K, slotwood_btree::Indexes>, b: impl slotwood::AsKey<K>) -> slotwood::Result<Option<slotwood_btree::Oid>> { <slotwood::TreeMut<'_, K, slotwood_btree::Indexes>>::remove(a, b) } }
u! { fn f<'t, K, F>(x: Is<slotwood::TreeMut<'t, K, F>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<'t, K, F>(x: Is<slotwood::TreeMut<'t, K, F>>) -> Is<impl ?Sized + std::ops::Deref<Target = slotwood::Tree<'t, K, F>>> { x } }
u! { fn f<K, F>(x: Is<slotwood::TreeMut<'_, K, F>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood::TreeReport as _; }
u! { fn f(x: &slotwood::TreeReport) { if let slotwood::TreeReport { name: f0, info: f1, shape: f2, .. } = x { let _: Is<String> = is(f0); let _: Is<slotwood::TreeInfo> = is(f1); let _: Is<slotwood_btree::check::Shape> = is(f2); } } }
u! { fn f(x: Is<slotwood::TreeReport>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::Value as _; }
u! { fn f<'t>(x: Is<slotwood::Value<'t>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f(x: Is<slotwood::Value<'_>>) -> Is<impl ?Sized + std::ops::Deref<Target = [u8]>> { x } }
u! { fn f(x: Is<slotwood::Value<'_>>) -> Is<impl ?Sized + std::convert::AsRef<[u8]>> { x } }
u! { fn f<T: std::convert::AsRef<[u8]> + ?std::marker::Sized>(x: Is<slotwood::Value<'_>>) -> Is<impl ?Sized + PartialEq<T>> { x } }
u! { fn f(x: Is<slotwood::Value<'_>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood::WriteTransaction as _; }
u! { fn f<'d, 'this, K: slotwood::Key>(a: &'this slotwood::WriteTransaction<'d>, b: &str) -> slotwood::Result<slotwood::TreeMut<'this, K>> { <slotwood::WriteTransaction<'d>>::tree_mut::<K>(a, b) } }
u! { fn f<'d, 'this, K: slotwood::Key>(a: &'this slotwood::WriteTransaction<'d>, b: &str) -> slotwood::Result<slotwood::IndexMut<'this, K>> { <slotwood::WriteTransaction<'d>>::index_mut::<K>(a, b) } }
u! { fn f<'d>(a: &mut slotwood::WriteTransaction<'d>, b: &str) -> slotwood::Result<bool> { <slotwood::WriteTransaction<'d>>::remove_tree(a, b) } }
u! { fn f<'d>(a: slotwood::WriteTransaction<'d>) -> slotwood::Result<()> { <slotwood::WriteTransaction<'d>>::commit(a) } }
u! { fn f<'d>(a: slotwood::WriteTransaction<'d>, b: slotwood_disk::Durability) -> slotwood::Result<()> { <slotwood::WriteTransaction<'d>>::commit_with(a, b) } }
u! { fn f<'d>(a: slotwood::WriteTransaction<'d>) { <slotwood::WriteTransaction<'d>>::abort(a) } }
u! { fn f<'d>(x: Is<slotwood::WriteTransaction<'d>>) -> Is<impl ?Sized + Unpin + std::fmt::Debug> { x } }
u! { fn f<'d>(x: Is<slotwood::WriteTransaction<'d>>) -> Is<impl ?Sized + std::ops::Deref<Target = slotwood::ReadTransaction<'d>>> { x } }
u! { use slotwood::rows as _; }
u! { use slotwood::rows::LoadOptions as _; }
u! { fn f(x: &slotwood::rows::LoadOptions) { if let slotwood::rows::LoadOptions { key_types: f0, delimiter: f1, has_header: f2, .. } = x { let _: Is<Option<Vec<slotwood::KeyType>>> = is(f0); let _: Is<Option<char>> = is(f1); let _: Is<bool> = is(f2); } } }
u! { fn f(x: Is<slotwood::rows::LoadOptions>) -> Is<impl ?Sized + Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::rows::Loaded as _; }
u! { fn f(x: &slotwood::rows::Loaded) { if let slotwood::rows::Loaded { rows: f0, replaced: f1, .. } = x { let _: Is<u64> = is(f0); let _: Is<u64> = is(f1); } } }
u! { fn f(x: Is<slotwood::rows::Loaded>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood::rows::dump as _; }
u! { fn f(a: &slotwood::ReadTransaction<'_>, b: &str, c: impl std::io::Write) -> slotwood::Result<u64> { slotwood::rows::dump(a, b, c) } }
u! { use slotwood::rows::load as _; }
u! { fn f(a: &slotwood::WriteTransaction<'_>, b: &str, c: impl std::io::Read, d: &slotwood::rows::LoadOptions) -> slotwood::Result<slotwood::rows::Loaded> { slotwood::rows::load(a, b, c, d) } }
u! { use slotwood_autograder::Error as _; }
u! { fn f(path: std::path::PathBuf, line: u64, cause: String) -> slotwood_autograder::Error { slotwood_autograder::Error::Line { path, line, cause } } }
u! { fn f(path: std::path::PathBuf, cause: String) -> slotwood_autograder::Error { slotwood_autograder::Error::Input { path, cause } } }
u! { fn f(f0: std::io::Error) -> slotwood_autograder::Error { slotwood_autograder::Error::Io(f0) } }
u! { fn f(f0: slotwood_btree::Error) -> slotwood_autograder::Error { slotwood_autograder::Error::Storage(f0) } }
u! { fn f(x: Is<slotwood_autograder::Error>) -> Is<impl ?Sized + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display> { x } }
u! { fn f(x: Is<slotwood_autograder::Error>) -> Is<impl ?Sized + From<std::io::Error>> { x } }
u! { fn f(x: Is<slotwood_autograder::Error>) -> Is<impl ?Sized + From<slotwood_btree::Error>> { x } }
u! { fn f(x: Is<slotwood_autograder::Error>) -> Is<impl ?Sized + From<slotwood_disk::Error>> { x } }
u! { fn f(x: Is<slotwood_autograder::Error>) -> Is<impl ?Sized + From<slotwood_buffer::Error>> { x } }
u! { use slotwood_autograder::Failure as _; }
u! { fn f(x: &slotwood_autograder::Failure) { if let slotwood_autograder::Failure { file: f0, line: f1, operation: f2, mistake: f3, .. } = x { let _: Is<std::path::PathBuf> = is(f0); let _: Is<u64> = is(f1); let _: Is<String> = is(f2); let _: Is<slotwood_autograder::Mistake> = is(f3); } } }
u! { fn f(x: Is<slotwood_autograder::Failure>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<'de>(x: Is<slotwood_autograder::Failure>) -> Is<impl ?Sized + serde::de::Deserialize<'de>> { x } }
u! { use slotwood_autograder::Index as _; }
u! { fn f<This: slotwood_autograder::Index>(x: Is<This>) -> Is<impl Sized + slotwood_btree::Steps<Format = slotwood_btree::page::IndexFormat>> { x } }
u! { fn f<S: slotwood_btree::Steps<Format = slotwood_btree::page::IndexFormat>>(x: Is<S>) -> Is<impl ?Sized + slotwood_autograder::Index> { x } }
u! { use slotwood_autograder::Mistake as _; }
u! { fn f(x: &slotwood_autograder::Mistake) { if let slotwood_autograder::Mistake { kind: f0, expected: f1, actual: f2, .. } = x { let _: Is<slotwood_autograder::MistakeKind> = is(f0); let _: Is<String> = is(f1); let _: Is<String> = is(f2); } } }
u! { fn f(x: Is<slotwood_autograder::Mistake>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<'de>(x: Is<slotwood_autograder::Mistake>) -> Is<impl ?Sized + serde::de::Deserialize<'de>> { x } }
u! { fn f(x: Is<slotwood_autograder::Mistake>) -> Is<impl ?Sized + From<slotwood_btree::Error>> { x } }
u! { use slotwood_autograder::MistakeKind as _; }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::DuplicateMissed } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::DuplicateInvented } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::DeleteMissed } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::DeleteInvented } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::FirstEntryMissed } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::FirstEntryInvented } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::WrongEntry } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::ScanTooShort } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::ScanTooLong } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::NotImplemented } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::Error } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::BrokenRule } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::PageLeftFixed } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::PageNotDirty } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::PageTraffic } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::UnitTest } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::Panic } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::Hang } }
u! { fn f() -> slotwood_autograder::MistakeKind { slotwood_autograder::MistakeKind::Crash } }
u! { use slotwood_autograder::MistakeKind::*; assert!(DuplicateMissed as i128 == 0 && DuplicateInvented as i128 == 1 && DeleteMissed as i128 == 2 && DeleteInvented as i128 == 3 && FirstEntryMissed as i128 == 4 && FirstEntryInvented as i128 == 5 && WrongEntry as i128 == 6 && ScanTooShort as i128 == 7 && ScanTooLong as i128 == 8 && NotImplemented as i128 == 9 && Error as i128 == 10 && BrokenRule as i128 == 11 && PageLeftFixed as i128 == 12 && PageNotDirty as i128 == 13 && PageTraffic as i128 == 14 && UnitTest as i128 == 15 && Panic as i128 == 16 && Hang as i128 == 17 && Crash as i128 == 18); }
u! { fn f(a: slotwood_autograder::MistakeKind) -> &'static str { <slotwood_autograder::MistakeKind>::describe(a) } }
u! { fn f(x: Is<slotwood_autograder::MistakeKind>) -> Is<impl ?Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<'de>(x: Is<slotwood_autograder::MistakeKind>) -> Is<impl ?Sized + serde::de::Deserialize<'de>> { x } }
u! { use slotwood_autograder::Result as _; }
u! { fn f<T, E>(x: Is<slotwood_autograder::Result<T, E>>) -> Is<std::result::Result<T, E>> { x } }
u! { use slotwood_autograder::Tally as _; }
u! { fn f(x: &slotwood_autograder::Tally) { if let slotwood_autograder::Tally { mistakes: f0, first_failure: f1, .. } = x { let _: Is<std::collections::BTreeMap<slotwood_autograder::MistakeKind, u64>> = is(f0); let _: Is<Option<slotwood_autograder::Failure>> = is(f1); } } }
u! { fn f(a: &slotwood_autograder::Tally) -> bool { <slotwood_autograder::Tally>::is_clean(a) } }
u! { fn f(x: Is<slotwood_autograder::Tally>) -> Is<impl ?Sized + Clone + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<'de>(x: Is<slotwood_autograder::Tally>) -> Is<impl ?Sized + serde::de::Deserialize<'de>> { x } }
u! { use slotwood_autograder::exam as _; }
u! { use slotwood_autograder::exam::TASKS as _; }
u! { fn f() -> [slotwood_autograder::exam::Task; 26] { slotwood_autograder::exam::TASKS } }
u! { use slotwood_autograder::exam::Task as _; }
u! { fn f(x: &slotwood_autograder::exam::Task) { if let slotwood_autograder::exam::Task { name: f0, course_name: f1, .. } = x { let _: Is<&'static str> = is(f0); let _: Is<&'static str> = is(f1); } } }
u! { fn f(x: Is<slotwood_autograder::exam::Task>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::exam::assert_task as _; }
u! { fn f<S: slotwood_autograder::Index>(a: &str) { slotwood_autograder::exam::assert_task::<S>(a) } }
u! { use slotwood_autograder::generate as _; }
u! { use slotwood_autograder::generate::Options as _; }
u! { fn f(x: &slotwood_autograder::generate::Options) { if let slotwood_autograder::generate::Options { seed: f0, keys: f1, records: f2, operations: f3, .. } = x { let _: Is<u64> = is(f0); let _: Is<Option<slotwood_autograder::workload::KeySet>> = is(f1); let _: Is<Option<u64>> = is(f2); let _: Is<Option<u64>> = is(f3); } } }
u! { fn f(x: Is<slotwood_autograder::generate::Options>) -> Is<impl ?Sized + Clone + Copy + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::generate::Scenario as _; }
u! { fn f(x: &slotwood_autograder::generate::Scenario) { if let slotwood_autograder::generate::Scenario { name: f0, kind: f1, .. } = x { let _: Is<&'static str> = is(f0); let _: Is<slotwood_autograder::workload::KeyKind> = is(f1); } } }
u! { fn f(a: &slotwood_autograder::generate::Scenario, b: u64) -> Vec<slotwood_autograder::workload::Operation> { <slotwood_autograder::generate::Scenario>::operations(a, b) } }
u! { fn f(a: &slotwood_autograder::generate::Scenario, b: u64, c: &std::path::Path) -> slotwood_autograder::Result<()> { <slotwood_autograder::generate::Scenario>::write(a, b, c) } }
u! { fn f(x: Is<slotwood_autograder::generate::Scenario>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::generate::course as _; }
u! { fn f(a: &std::path::Path, b: slotwood_autograder::generate::Options) -> slotwood_autograder::Result<Vec<std::path::PathBuf>> { slotwood_autograder::generate::course(a, b) } }
u! { use slotwood_autograder::generate::strict as _; }
u! { fn f(a: &std::path::Path, b: slotwood_autograder::generate::Options) -> slotwood_autograder::Result<Vec<std::path::PathBuf>> { slotwood_autograder::generate::strict(a, b) } }
u! { use slotwood_autograder::generate::ycsb as _; }
u! { fn f(a: &std::path::Path, b: &std::path::Path, c: slotwood_autograder::generate::Options) -> slotwood_autograder::Result<Vec<std::path::PathBuf>> { slotwood_autograder::generate::ycsb(a, b, c) } }
u! { use slotwood_autograder::grade as _; }
u! { use slotwood_autograder::grade::BASE_POINTS as _; }
u! { fn f() -> u32 { slotwood_autograder::grade::BASE_POINTS } }
u! { use slotwood_autograder::grade::Outcome as _; }
u! { fn f(x: &slotwood_autograder::grade::Outcome) { if let slotwood_autograder::grade::Outcome { name: f0, time: f1, tally: f2, .. } = x { let _: Is<slotwood_autograder::workload::Name> = is(f0); let _: Is<std::time::Duration> = is(f1); let _: Is<slotwood_autograder::Tally> = is(f2); } } }
u! { fn f(x: Is<slotwood_autograder::grade::Outcome>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::grade::WORKLOAD_POINTS as _; }
u! { fn f() -> u32 { slotwood_autograder::grade::WORKLOAD_POINTS } }
u! { use slotwood_autograder::grade::grade as _; }
u! { fn f<S: slotwood_autograder::Index>(a: &[slotwood_autograder::workload::Workload], b: Option<&mut (dyn std::io::Write)>) -> slotwood_autograder::Result<Vec<slotwood_autograder::grade::Outcome>> { slotwood_autograder::grade::grade::<S>(a, b) } }
u! { use slotwood_autograder::run as _; }
u! { use slotwood_autograder::run::Latencies as _; }
u! { fn f(x: &slotwood_autograder::run::Latencies) { if let slotwood_autograder::run::Latencies { operation: f0, .. } = x { let _: Is<&'static str> = is(f0); } } }
u! { fn f(a: &slotwood_autograder::run::Latencies) -> u64 { <slotwood_autograder::run::Latencies>::count(a) } }
u! { fn f(a: &slotwood_autograder::run::Latencies, b: f64) -> std::time::Duration { <slotwood_autograder::run::Latencies>::percentile(a, b) } }
u! { fn f(x: Is<slotwood_autograder::run::Latencies>) -> Is<impl ?Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::run::Options as _; }
u! { fn f<'a>(x: &slotwood_autograder::run::Options<'a>) { if let slotwood_autograder::run::Options { pool_bytes: f0, uses_oracle: f1, log: f2, progress: f3, .. } = x { let _: Is<u64> = is(f0); let _: Is<bool> = is(f1); let _: Is<Option<&'a mut (dyn std::io::Write)>> = is(f2); let _: Is<Option<&'a mut (dyn std::ops::FnMut(u64) -> ())>> = is(f3); } } }
u! { fn f<'a>(x: Is<slotwood_autograder::run::Options<'a>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f(x: Is<slotwood_autograder::run::Options<'_>>) -> Is<impl ?Sized + Default> { x } }
u! { use slotwood_autograder::run::Report as _; }
u! { fn f(x: &slotwood_autograder::run::Report) { if let slotwood_autograder::run::Report { time: f0, index_time: f1, latencies: f2, shape: f3, faults: f4, frames: f5, counters: f6, tally: f7, .. } = x { let _: Is<std::time::Duration> = is(f0); let _: Is<std::time::Duration> = is(f1); let _: Is<Vec<slotwood_autograder::run::Latencies>> = is(f2); let _: Is<slotwood_btree::check::Shape> = is(f3); let _: Is<Vec<slotwood_btree::check::Fault>> = is(f4); let _: Is<usize> = is(f5); let _: Is<slotwood_buffer::Counters> = is(f6); let _: Is<slotwood_autograder::Tally> = is(f7); } } }
u! { fn f(x: Is<slotwood_autograder::run::Report>) -> Is<impl ?Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::run::run as _; }
u! { fn f<S: slotwood_autograder::Index>(a: &slotwood_autograder::workload::WorkloadFile, b: Option<&slotwood_autograder::workload::WorkloadFile>, c: slotwood_autograder::run::Options<'_>) -> slotwood_autograder::Result<slotwood_autograder::run::Report> { slotwood_autograder::run::run::<S>(a, b, c) } }
u! { use slotwood_autograder::submission as _; }
u! { use slotwood_autograder::trace as _; }
u! { use slotwood_autograder::trace::Recording as _; }
u! { fn f(x: &slotwood_autograder::trace::Recording) { if let slotwood_autograder::trace::Recording { kind: f0, root: f1, operations: f2, .. } = x { let _: Is<slotwood_autograder::workload::KeyKind> = is(f0); let _: Is<u32> = is(f1); let _: Is<u64> = is(f2); } } }
u! { fn f(x: Is<slotwood_autograder::trace::Recording>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<'de>(x: Is<slotwood_autograder::trace::Recording>) -> Is<impl ?Sized + serde::de::Deserialize<'de>> { x } }
u! { use slotwood_autograder::trace::record as _; }
u! { fn f(a: &[&slotwood_autograder::workload::WorkloadFile], b: u64) -> slotwood_autograder::Result<slotwood_autograder::trace::Recording> { slotwood_autograder::trace::record(a, b) } }
u! { use slotwood_autograder::workload as _; }
u! { use slotwood_autograder::workload::Key as _; }
u! { fn f(x: Is<slotwood_autograder::workload::Key>) -> Is<impl ?Sized + Clone + Default + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::workload::KeyKind as _; }
u! { fn f() -> slotwood_autograder::workload::KeyKind { slotwood_autograder::workload::KeyKind::Int } }
u! { fn f() -> slotwood_autograder::workload::KeyKind { slotwood_autograder::workload::KeyKind::Long } }
u! { fn f() -> slotwood_autograder::workload::KeyKind { slotwood_autograder::workload::KeyKind::Email } }
u! { fn f() -> slotwood_autograder::workload::KeyKind { slotwood_autograder::workload::KeyKind::Text } }
u! { fn f() -> slotwood_autograder::workload::KeyKind { slotwood_autograder::workload::KeyKind::Compound } }
u! { use slotwood_autograder::workload::KeyKind::*; assert!(Int as i128 == 0 && Long as i128 == 1 && Email as i128 == 2 && Text as i128 == 3 && Compound as i128 == 4); }
u! { fn f(a: slotwood_autograder::workload::KeyKind) -> &'static str { <slotwood_autograder::workload::KeyKind>::name(a) } }
u! { fn f(a: slotwood_autograder::workload::KeyKind) -> slotwood_btree::key::KeyDesc { <slotwood_autograder::workload::KeyKind>::desc(a) } }
u! { fn f(x: Is<slotwood_autograder::workload::KeyKind>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<'de>(x: Is<slotwood_autograder::workload::KeyKind>) -> Is<impl ?Sized + serde::de::Deserialize<'de>> { x } }
u! { use slotwood_autograder::workload::KeySet as _; }
u! { fn f() -> [slotwood_autograder::workload::KeySet; 3] { <slotwood_autograder::workload::KeySet>::COURSE } }
u! { const fn f(a: slotwood_autograder::workload::KeyKind) -> slotwood_autograder::workload::KeySet { <slotwood_autograder::workload::KeySet>::random(a) } }
u! { fn f(a: slotwood_autograder::workload::KeySet) -> slotwood_autograder::workload::KeyKind { <slotwood_autograder::workload::KeySet>::kind(a) } }
u! { fn f(a: slotwood_autograder::workload::KeySet) -> &'static str { <slotwood_autograder::workload::KeySet>::name(a) } }
u! { fn f(x: Is<slotwood_autograder::workload::KeySet>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_autograder::workload::KeySet>) -> Is<impl ?Sized + std::str::FromStr<Err = String>> { x } }
u! { use slotwood_autograder::workload::LINE_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_autograder::workload::LINE_LEN_MAX } }
u! { use slotwood_autograder::workload::Limit as _; }
u! { fn f() -> slotwood_autograder::workload::Limit { slotwood_autograder::workload::Limit::Bof } }
u! { fn f() -> slotwood_autograder::workload::Limit { slotwood_autograder::workload::Limit::Eof } }
u! { fn f(f0: slotwood_autograder::workload::Relation, f1: slotwood_autograder::workload::Key) -> slotwood_autograder::workload::Limit { slotwood_autograder::workload::Limit::Key(f0, f1) } }
u! { fn f(x: slotwood_autograder::workload::Limit) { use slotwood_autograder::workload::Limit::*; match x { Bof { .. } | Eof { .. } | Key { .. } => {} } } }
u! { fn f(x: Is<slotwood_autograder::workload::Limit>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::workload::Mix as _; }
u! { fn f() -> slotwood_autograder::workload::Mix { slotwood_autograder::workload::Mix::A } }
u! { fn f() -> slotwood_autograder::workload::Mix { slotwood_autograder::workload::Mix::B } }
u! { fn f() -> slotwood_autograder::workload::Mix { slotwood_autograder::workload::Mix::C } }
u! { fn f() -> slotwood_autograder::workload::Mix { slotwood_autograder::workload::Mix::D } }
u! { fn f() -> slotwood_autograder::workload::Mix { slotwood_autograder::workload::Mix::E } }
u! { fn f(x: slotwood_autograder::workload::Mix) { use slotwood_autograder::workload::Mix::*; match x { A { .. } | B { .. } | C { .. } | D { .. } | E { .. } => {} } } }
u! { use slotwood_autograder::workload::Mix::*; assert!(A as i128 == 0 && B as i128 == 1 && C as i128 == 2 && D as i128 == 3 && E as i128 == 4); }
u! { fn f(x: Is<slotwood_autograder::workload::Mix>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::workload::Name as _; }
u! { fn f(x: &slotwood_autograder::workload::Name) { if let slotwood_autograder::workload::Name { purpose: f0, keys: f1, mix: f2, .. } = x { let _: Is<slotwood_autograder::workload::Purpose> = is(f0); let _: Is<slotwood_autograder::workload::KeySet> = is(f1); let _: Is<slotwood_autograder::workload::Mix> = is(f2); } } }
u! { fn f() -> impl std::iter::Iterator<Item = slotwood_autograder::workload::Name> { <slotwood_autograder::workload::Name>::all() } }
u! { fn f(a: slotwood_autograder::workload::Name) -> [String; 2] { <slotwood_autograder::workload::Name>::files(a) } }
u! { fn f(x: Is<slotwood_autograder::workload::Name>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::workload::Operation as _; }
u! { fn f(f0: slotwood_autograder::workload::Key) -> slotwood_autograder::workload::Operation { slotwood_autograder::workload::Operation::Insert(f0) } }
u! { fn f(f0: slotwood_autograder::workload::Key) -> slotwood_autograder::workload::Operation { slotwood_autograder::workload::Operation::Delete(f0) } }
u! { fn f(f0: slotwood_autograder::workload::Limit, f1: slotwood_autograder::workload::Limit, f2: Option<u64>) -> slotwood_autograder::workload::Operation { slotwood_autograder::workload::Operation::Scan(f0, f1, f2) } }
u! { fn f(f0: slotwood_autograder::workload::Limit, f1: slotwood_autograder::workload::Limit) -> slotwood_autograder::workload::Operation { slotwood_autograder::workload::Operation::Fetch(f0, f1) } }
u! { fn f() -> slotwood_autograder::workload::Operation { slotwood_autograder::workload::Operation::Next } }
u! { fn f(a: &str, b: slotwood_autograder::workload::KeyKind) -> std::result::Result<Option<slotwood_autograder::workload::Operation>, String> { <slotwood_autograder::workload::Operation>::parse(a, b) } }
u! { fn f(x: Is<slotwood_autograder::workload::Operation>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::workload::Purpose as _; }
u! { fn f() -> slotwood_autograder::workload::Purpose { slotwood_autograder::workload::Purpose::Coverage } }
u! { fn f() -> slotwood_autograder::workload::Purpose { slotwood_autograder::workload::Purpose::Performance } }
u! { fn f(x: slotwood_autograder::workload::Purpose) { use slotwood_autograder::workload::Purpose::*; match x { Coverage { .. } | Performance { .. } => {} } } }
u! { use slotwood_autograder::workload::Purpose::*; assert!(Coverage as i128 == 0 && Performance as i128 == 1); }
u! { fn f(a: slotwood_autograder::workload::Purpose) -> &'static str { <slotwood_autograder::workload::Purpose>::name(a) } }
u! { fn f(x: Is<slotwood_autograder::workload::Purpose>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::workload::Relation as _; }
u! { fn f() -> slotwood_autograder::workload::Relation { slotwood_autograder::workload::Relation::Eq } }
u! { fn f() -> slotwood_autograder::workload::Relation { slotwood_autograder::workload::Relation::Lt } }
u! { fn f() -> slotwood_autograder::workload::Relation { slotwood_autograder::workload::Relation::Le } }
u! { fn f() -> slotwood_autograder::workload::Relation { slotwood_autograder::workload::Relation::Gt } }
u! { fn f() -> slotwood_autograder::workload::Relation { slotwood_autograder::workload::Relation::Ge } }
u! { fn f(x: slotwood_autograder::workload::Relation) { use slotwood_autograder::workload::Relation::*; match x { Eq { .. } | Lt { .. } | Le { .. } | Gt { .. } | Ge { .. } => {} } } }
u! { use slotwood_autograder::workload::Relation::*; assert!(Eq as i128 == 0 && Lt as i128 == 1 && Le as i128 == 2 && Gt as i128 == 3 && Ge as i128 == 4); }
u! { fn f(x: Is<slotwood_autograder::workload::Relation>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::workload::Suite as _; }
u! { fn f(a: &std::path::Path) -> slotwood_autograder::Result<slotwood_autograder::workload::Suite> { <slotwood_autograder::workload::Suite>::open(a) } }
u! { fn f<'this>(a: &'this slotwood_autograder::workload::Suite) -> &'this [slotwood_autograder::workload::Workload] { <slotwood_autograder::workload::Suite>::workloads(a) } }
u! { fn f(x: Is<slotwood_autograder::workload::Suite>) -> Is<impl ?Sized + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::workload::Workload as _; }
u! { fn f(x: &slotwood_autograder::workload::Workload) { if let slotwood_autograder::workload::Workload { name: f0, load: f1, transactions: f2, .. } = x { let _: Is<slotwood_autograder::workload::Name> = is(f0); let _: Is<slotwood_autograder::workload::WorkloadFile> = is(f1); let _: Is<slotwood_autograder::workload::WorkloadFile> = is(f2); } } }
u! { fn f(a: &std::path::Path, b: slotwood_autograder::workload::Name) -> slotwood_autograder::Result<slotwood_autograder::workload::Workload> { <slotwood_autograder::workload::Workload>::open(a, b) } }
u! { fn f(x: Is<slotwood_autograder::workload::Workload>) -> Is<impl ?Sized + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_autograder::workload::WorkloadFile as _; }
u! { fn f(a: &std::path::Path, b: slotwood_autograder::workload::KeyKind) -> slotwood_autograder::Result<slotwood_autograder::workload::WorkloadFile> { <slotwood_autograder::workload::WorkloadFile>::open(a, b) } }
u! { fn f<'this>(a: &'this slotwood_autograder::workload::WorkloadFile) -> &'this std::path::Path { <slotwood_autograder::workload::WorkloadFile>::path(a) } }
u! { fn f(a: &slotwood_autograder::workload::WorkloadFile) -> slotwood_autograder::workload::KeyKind { <slotwood_autograder::workload::WorkloadFile>::kind(a) } }
u! { fn f(a: &slotwood_autograder::workload::WorkloadFile) -> u64 { <slotwood_autograder::workload::WorkloadFile>::operations(a) } }
u! { fn f(a: &slotwood_autograder::workload::WorkloadFile) -> slotwood_autograder::Result<Vec<(u64, slotwood_autograder::workload::Operation)>> { <slotwood_autograder::workload::WorkloadFile>::to_vec(a) } }
u! { fn f(x: Is<slotwood_autograder::workload::WorkloadFile>) -> Is<impl ?Sized + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::Code as _; }
u! { fn f(f0: i32) -> slotwood_btree::Code { slotwood_btree::Code(f0) } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BAD_CURSOR } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::INVALID_PAGE_ID } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::NO_DISK_SPACE } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BAD_BUFFER_TYPE } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BAD_BUFFER } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BAD_HASH_KEY } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BUFFER_NOT_FOUND } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::NO_UNFIXED_BUFFER } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BAD_PARAMETER } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BAD_TREE_PAGE } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BAD_PAGE } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::NOT_FOUND } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::DUPLICATE_OBJECT_ID } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BAD_OPERATOR } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::DUPLICATE_KEY } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::BAD_PAGE_TYPE } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::TOO_DEEP } }
u! { fn f() -> slotwood_btree::Code { <slotwood_btree::Code>::NOT_SUPPORTED } }
u! { fn f(a: slotwood_btree::Code) -> Option<&'static str> { <slotwood_btree::Code>::name(a) } }
u! { fn f(x: Is<slotwood_btree::Code>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::Condition as _; use slotwood_btree::prelude::Condition as _; }
u! { fn f<'k>(op: slotwood_btree::Op, key: &'k [u8]) -> slotwood_btree::Condition<'k> { slotwood_btree::Condition { op, key } } }
u! { fn f<'k>(x: Is<slotwood_btree::Condition<'k>>) -> Is<slotwood_btree::prelude::Condition<'k>> { x } }
u! { fn f<'k>() -> slotwood_btree::Condition<'k> { <slotwood_btree::Condition<'k>>::BOF } }
u! { fn f<'k>() -> slotwood_btree::Condition<'k> { <slotwood_btree::Condition<'k>>::EOF } }
u! { const fn f<'k>(a: slotwood_btree::Op, b: &'k [u8]) -> slotwood_btree::Condition<'k> { <slotwood_btree::Condition<'k>>::new(a, b) } }
u! { fn f<'k>(a: slotwood_btree::Condition<'k>, b: &slotwood_btree::key::KeyDesc) -> slotwood_btree::Result<()> { <slotwood_btree::Condition<'k>>::check(a, b) } }
u! { fn f<'k, S: slotwood_btree::Steps>(a: slotwood_btree::Condition<'k>, b: &slotwood_btree::key::KeyDesc, c: &[u8]) -> bool { <slotwood_btree::Condition<'k>>::accepts::<S>(a, b, c) } }
u! { fn f<'k>(x: Is<slotwood_btree::Condition<'k>>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::Cursor as _; use slotwood_btree::prelude::Cursor as _; }
u! { fn f(x: Is<slotwood_btree::Cursor>) -> Is<slotwood_btree::prelude::Cursor> { x } }
u! { fn f() -> slotwood_btree::Cursor { <slotwood_btree::Cursor>::INVALID } }
u! { fn f() -> slotwood_btree::Cursor { <slotwood_btree::Cursor>::ENDED } }
u! { fn f(a: &slotwood_btree::Cursor) -> slotwood_btree::CursorState { <slotwood_btree::Cursor>::state(a) } }
u! { fn f(a: &slotwood_btree::Cursor) -> bool { <slotwood_btree::Cursor>::is_on(a) } }
u! { fn f<'this>(a: &'this slotwood_btree::Cursor) -> &'this [u8] { <slotwood_btree::Cursor>::key(a) } }
u! { fn f(a: &slotwood_btree::Cursor) -> slotwood_btree::Oid { <slotwood_btree::Cursor>::oid(a) } }
u! { fn f(a: &slotwood_btree::Cursor) -> slotwood_disk::PageNo { <slotwood_btree::Cursor>::leaf(a) } }
u! { fn f(a: &slotwood_btree::Cursor) -> usize { <slotwood_btree::Cursor>::slot(a) } }
u! { fn f(x: Is<slotwood_btree::Cursor>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::CursorState as _; use slotwood_btree::prelude::CursorState as _; }
u! { fn f() -> slotwood_btree::CursorState { slotwood_btree::CursorState::Invalid } }
u! { fn f() -> slotwood_btree::CursorState { slotwood_btree::CursorState::On } }
u! { fn f() -> slotwood_btree::CursorState { slotwood_btree::CursorState::Ended } }
u! { fn f(x: slotwood_btree::CursorState) { use slotwood_btree::CursorState::*; match x { Invalid { .. } | On { .. } | Ended { .. } => {} } } }
u! { use slotwood_btree::CursorState::*; assert!(Invalid as i128 == 0 && On as i128 == 2 && Ended as i128 == 3); }
u! { fn f(x: Is<slotwood_btree::CursorState>) -> Is<slotwood_btree::prelude::CursorState> { x } }
u! { fn f(x: Is<slotwood_btree::CursorState>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::DEPTH_MAX as _; }
u! { fn f() -> usize { slotwood_btree::DEPTH_MAX } }
u! { use slotwood_btree::Dealloc as _; use slotwood_btree::prelude::Dealloc as _; }
u! { fn f(f0: slotwood_disk::PageNo) -> slotwood_btree::Dealloc { slotwood_btree::Dealloc::Page(f0) } }
u! { fn f(f0: slotwood_disk::Train) -> slotwood_btree::Dealloc { slotwood_btree::Dealloc::Train(f0) } }
u! { fn f(f0: slotwood_disk::PageNo) -> slotwood_btree::Dealloc { slotwood_btree::Dealloc::File(f0) } }
u! { fn f(x: slotwood_btree::Dealloc) { use slotwood_btree::Dealloc::*; match x { Page { .. } | Train { .. } | File { .. } => {} } } }
u! { fn f(x: Is<slotwood_btree::Dealloc>) -> Is<slotwood_btree::prelude::Dealloc> { x } }
u! { fn f(x: Is<slotwood_btree::Dealloc>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::Direction as _; use slotwood_btree::prelude::Direction as _; }
u! { fn f() -> slotwood_btree::Direction { slotwood_btree::Direction::Forward } }
u! { fn f() -> slotwood_btree::Direction { slotwood_btree::Direction::Backward } }
u! { fn f(x: slotwood_btree::Direction) { use slotwood_btree::Direction::*; match x { Forward { .. } | Backward { .. } => {} } } }
u! { use slotwood_btree::Direction::*; assert!(Forward as i128 == 0 && Backward as i128 == 1); }
u! { fn f(x: Is<slotwood_btree::Direction>) -> Is<slotwood_btree::prelude::Direction> { x } }
u! { fn f(x: Is<slotwood_btree::Direction>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::Entry as _; }
u! { fn f<S: slotwood_btree::Steps>(a: &slotwood_btree::Entry<'_, S>) -> slotwood_disk::PageNo { <slotwood_btree::Entry<'_, S>>::page(a) } }
u! { fn f<'this, S: slotwood_btree::Steps>(a: &'this slotwood_btree::Entry<'_, S>) -> &'this [u8] { <slotwood_btree::Entry<'_, S>>::key(a) } }
u! { fn f<S: slotwood_btree::Steps<Format = slotwood_btree::page::IndexFormat>>(a: &slotwood_btree::Entry<'_, S>) -> slotwood_btree::Oid { <slotwood_btree::Entry<'_, S>>::oid(a) } }
u! { fn f(a: &slotwood_btree::Entry<'_, slotwood_btree::Values>) -> usize { <slotwood_btree::Entry<'_, slotwood_btree::Values>>::value_len(a) } }
u! { fn f<'this>(a: &'this slotwood_btree::Entry<'_, slotwood_btree::Values>) -> Option<&'this [u8]> { <slotwood_btree::Entry<'_, slotwood_btree::Values>>::inline_value(a) } }
u! { fn f<'t, S: slotwood_btree::Steps>(x: Is<slotwood_btree::Entry<'t, S>>) -> Is<impl ?Sized + Unpin> { x } }
u! { use slotwood_btree::Error as _; use slotwood_btree::prelude::Error as _; }
u! { fn f(f0: slotwood_buffer::Error) -> slotwood_btree::Error { slotwood_btree::Error::Buffer(f0) } }
u! { fn f() -> slotwood_btree::Error { slotwood_btree::Error::DuplicateKey } }
u! { fn f() -> slotwood_btree::Error { slotwood_btree::Error::NotFound } }
u! { fn f(f0: &'static str) -> slotwood_btree::Error { slotwood_btree::Error::BadParameter(f0) } }
u! { fn f(what: &'static str, len: u32, limit: u32) -> slotwood_btree::Error { slotwood_btree::Error::TooLong { what, len, limit } } }
u! { fn f(f0: i32) -> slotwood_btree::Error { slotwood_btree::Error::BadOperator(f0) } }
u! { fn f() -> slotwood_btree::Error { slotwood_btree::Error::BadCursor } }
u! { fn f(f0: &'static str) -> slotwood_btree::Error { slotwood_btree::Error::NotSupported(f0) } }
u! { fn f(page: slotwood_disk::PageNo, rule: slotwood_btree::Rule) -> slotwood_btree::Error { slotwood_btree::Error::Corrupt { page, rule } } }
u! { fn f() -> slotwood_btree::Error { slotwood_btree::Error::MustAbort } }
u! { fn f(x: Is<slotwood_btree::Error>) -> Is<slotwood_btree::prelude::Error> { x } }
u! { fn f(a: &slotwood_btree::Error) -> bool { <slotwood_btree::Error>::is_refusal(a) } }
u! { fn f(a: &slotwood_btree::Error) -> bool { <slotwood_btree::Error>::is_damage(a) } }
u! { fn f(a: &slotwood_btree::Error) -> slotwood_btree::Code { <slotwood_btree::Error>::code(a) } }
u! { fn f(x: Is<slotwood_btree::Error>) -> Is<impl ?Sized + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display> { x } }
u! { fn f(x: Is<slotwood_btree::Error>) -> Is<impl ?Sized + From<slotwood_buffer::Error>> { x } }
u! { fn f(x: Is<slotwood_btree::Error>) -> Is<impl ?Sized + From<slotwood_disk::Error>> { x } }
u! { use slotwood_btree::Fixed as _; use slotwood_btree::prelude::Fixed as _; }
u! { fn f<'a, P>(x: Is<slotwood_btree::Fixed<'a, P>>) -> Is<slotwood_btree::prelude::Fixed<'a, P>> { x } }
u! { fn f<'a, K: slotwood_btree::page::Kind>(a: &slotwood_btree::Fixed<'a, slotwood_btree::page::Slotted<K>>) -> slotwood_disk::PageNo { <slotwood_btree::Fixed<'a, slotwood_btree::page::Slotted<K>>>::number(a) } }
u! { fn f<'a, P>(x: Is<slotwood_btree::Fixed<'a, P>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<P>(x: Is<slotwood_btree::Fixed<'_, P>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<K>(x: Is<slotwood_btree::Fixed<'_, slotwood_btree::page::Slotted<K>>>) -> Is<impl ?Sized + std::ops::Deref<Target = slotwood_btree::page::Slotted<K>>> { x } }
u! { use slotwood_btree::FixedMut as _; use slotwood_btree::prelude::FixedMut as _; }
u! { fn f<'a, P>(x: Is<slotwood_btree::FixedMut<'a, P>>) -> Is<slotwood_btree::prelude::FixedMut<'a, P>> { x } }
u! { fn f<'a, K: slotwood_btree::page::Kind>(a: &slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>) -> slotwood_disk::PageNo { <slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>>::number(a) } }
u! { fn f<'a, K: slotwood_btree::page::Kind>(a: &slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>) -> slotwood_btree::PageId { <slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>>::id(a) } }
u! { fn f<'a, K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>) { <slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>>::set_dirty(a) } }
u! { fn f<'a, K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>) { <slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>>::mark_free(a) } }
u! { fn f<'a, K: slotwood_btree::page::Kind, P>(a: slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>) -> slotwood_btree::FixedMut<'a, P> { <slotwood_btree::FixedMut<'a, slotwood_btree::page::Slotted<K>>>::reformat_as::<P>(a) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &slotwood_btree::FixedMut<'_, slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>>) -> slotwood_btree::page::Child { <slotwood_btree::FixedMut<'_, slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>>>::as_child(a) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &slotwood_btree::FixedMut<'_, slotwood_btree::page::Slotted<slotwood_btree::page::InternalKind<F>>>) -> slotwood_btree::page::Child { <slotwood_btree::FixedMut<'_, slotwood_btree::page::Slotted<slotwood_btree::page::InternalKind<F>>>>::as_child(a) } }
u! { fn f<'a, P>(x: Is<slotwood_btree::FixedMut<'a, P>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<K>(x: Is<slotwood_btree::FixedMut<'_, slotwood_btree::page::Slotted<K>>>) -> Is<impl ?Sized + std::ops::Deref<Target = slotwood_btree::page::Slotted<K>>> { x } }
u! { fn f<K>(x: Is<slotwood_btree::FixedMut<'_, slotwood_btree::page::Slotted<K>>>) -> Is<impl ?Sized + std::ops::DerefMut> { x } }
u! { use slotwood_btree::Indexes as _; use slotwood::Indexes as _; }
u! { fn f() -> slotwood_btree::Indexes { slotwood_btree::Indexes } }
u! { fn f(x: Is<slotwood_btree::Indexes>) -> Is<slotwood::Indexes> { x } }
u! { fn f(x: Is<slotwood_btree::Indexes>) -> Is<impl ?Sized + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_btree::Indexes>) -> Is<impl ?Sized + slotwood_btree::Steps<Format = slotwood_btree::page::IndexFormat>> { x } }
u! { use slotwood_btree::Node as _; use slotwood_btree::prelude::Node as _; }
u! { fn f<'a, S: slotwood_btree::Steps>(f0: slotwood_btree::Fixed<'a, slotwood_btree::page::Leaf<S>>) -> slotwood_btree::Node<'a, S> { slotwood_btree::Node::Leaf(f0) } }
u! { fn f<'a, S: slotwood_btree::Steps>(f0: slotwood_btree::Fixed<'a, slotwood_btree::page::Internal<S>>) -> slotwood_btree::Node<'a, S> { slotwood_btree::Node::Internal(f0) } }
u! { fn f<'a, S: slotwood_btree::Steps>(x: slotwood_btree::Node<'a, S>) { use slotwood_btree::Node::*; match x { Leaf { .. } | Internal { .. } => {} } } }
u! { fn f<'a, S: slotwood_btree::Steps>(x: Is<slotwood_btree::Node<'a, S>>) -> Is<slotwood_btree::prelude::Node<'a, S>> { x } }
u! { fn f<'a, S: slotwood_btree::Steps>(x: Is<slotwood_btree::Node<'a, S>>) -> Is<impl ?Sized + Unpin> { x } }
u! { use slotwood_btree::NodeMut as _; use slotwood_btree::prelude::NodeMut as _; }
u! { fn f<'a, S: slotwood_btree::Steps>(f0: slotwood_btree::FixedMut<'a, slotwood_btree::page::Leaf<S>>) -> slotwood_btree::NodeMut<'a, S> { slotwood_btree::NodeMut::Leaf(f0) } }
u! { fn f<'a, S: slotwood_btree::Steps>(f0: slotwood_btree::FixedMut<'a, slotwood_btree::page::Internal<S>>) -> slotwood_btree::NodeMut<'a, S> { slotwood_btree::NodeMut::Internal(f0) } }
u! { fn f<'a, S: slotwood_btree::Steps>(x: slotwood_btree::NodeMut<'a, S>) { use slotwood_btree::NodeMut::*; match x { Leaf { .. } | Internal { .. } => {} } } }
u! { fn f<'a, S: slotwood_btree::Steps>(x: Is<slotwood_btree::NodeMut<'a, S>>) -> Is<slotwood_btree::prelude::NodeMut<'a, S>> { x } }
u! { fn f<S: slotwood_btree::Steps>(a: &mut slotwood_btree::NodeMut<'_, S>) { <slotwood_btree::NodeMut<'_, S>>::set_dirty(a) } }
u! { fn f<S: slotwood_btree::Steps>(a: &mut slotwood_btree::NodeMut<'_, S>) { <slotwood_btree::NodeMut<'_, S>>::mark_free(a) } }
u! { fn f<'a, S: slotwood_btree::Steps>(x: Is<slotwood_btree::NodeMut<'a, S>>) -> Is<impl ?Sized + Unpin> { x } }
u! { use slotwood_btree::Oid as _; use slotwood::Oid as _; }
u! { fn f(x: Is<slotwood_btree::Oid>) -> Is<slotwood::Oid> { x } }
u! { fn f(a: i16, b: i32, c: i16, d: u32) -> slotwood_btree::Oid { <slotwood_btree::Oid>::new(a, b, c, d) } }
u! { fn f(a: &slotwood_btree::Oid) -> i16 { <slotwood_btree::Oid>::volume(a) } }
u! { fn f(a: &slotwood_btree::Oid) -> i32 { <slotwood_btree::Oid>::page(a) } }
u! { fn f(a: &slotwood_btree::Oid) -> i16 { <slotwood_btree::Oid>::slot(a) } }
u! { fn f(a: &slotwood_btree::Oid) -> u32 { <slotwood_btree::Oid>::unique(a) } }
u! { fn f(a: &slotwood_btree::Oid, b: &slotwood_btree::Oid) -> slotwood_btree::prelude::Ordering { <slotwood_btree::Oid>::compare_places(a, b) } }
u! { fn f(x: Is<slotwood_btree::Oid>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe + zerocopy::FromBytes + zerocopy::FromZeros + zerocopy::Immutable + zerocopy::IntoBytes + zerocopy::TryFromBytes + zerocopy::Unaligned> { x } }
u! { fn f(x: Is<slotwood_btree::Oid>) -> Is<impl ?Sized + zerocopy::KnownLayout<PointerMetadata = <zerocopy::byteorder::U32<zerocopy::byteorder::LittleEndian> as zerocopy::KnownLayout>::PointerMetadata>> { x } }
u! { fn f<'a>(x: Is<slotwood_btree::page::Object<'a>>) -> Is<impl ?Sized + From<&'a slotwood_btree::Oid>> { x } }
u! { use slotwood_btree::Op as _; use slotwood_btree::prelude::Op as _; }
u! { fn f() -> slotwood_btree::Op { slotwood_btree::Op::Eq } }
u! { fn f() -> slotwood_btree::Op { slotwood_btree::Op::Lt } }
u! { fn f() -> slotwood_btree::Op { slotwood_btree::Op::Le } }
u! { fn f() -> slotwood_btree::Op { slotwood_btree::Op::Gt } }
u! { fn f() -> slotwood_btree::Op { slotwood_btree::Op::Ge } }
u! { fn f() -> slotwood_btree::Op { slotwood_btree::Op::Eof } }
u! { fn f() -> slotwood_btree::Op { slotwood_btree::Op::Bof } }
u! { fn f(x: slotwood_btree::Op) { use slotwood_btree::Op::*; match x { Eq { .. } | Lt { .. } | Le { .. } | Gt { .. } | Ge { .. } | Eof { .. } | Bof { .. } => {} } } }
u! { use slotwood_btree::Op::*; assert!(Eq as i128 == 1 && Lt as i128 == 2 && Le as i128 == 3 && Gt as i128 == 4 && Ge as i128 == 5 && Eof as i128 == 16 && Bof as i128 == 32); }
u! { fn f(x: Is<slotwood_btree::Op>) -> Is<slotwood_btree::prelude::Op> { x } }
u! { fn f(a: slotwood_btree::Op) -> bool { <slotwood_btree::Op>::has_key(a) } }
u! { fn f(a: slotwood_btree::Op, b: slotwood_btree::prelude::Ordering) -> bool { <slotwood_btree::Op>::accepts(a, b) } }
u! { fn f(x: Is<slotwood_btree::Op>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_btree::Op>) -> Is<impl ?Sized + std::convert::TryFrom<i32, Error = slotwood_btree::Error>> { x } }
u! { use slotwood_btree::PageId as _; use slotwood_btree::prelude::PageId as _; }
u! { fn f(x: Is<slotwood_btree::PageId>) -> Is<slotwood_btree::prelude::PageId> { x } }
u! { fn f(a: i16, b: slotwood_disk::PageNo) -> slotwood_btree::PageId { <slotwood_btree::PageId>::new(a, b) } }
u! { fn f(a: slotwood_btree::PageId) -> slotwood_disk::PageNo { <slotwood_btree::PageId>::page(a) } }
u! { fn f(a: slotwood_btree::PageId) -> i16 { <slotwood_btree::PageId>::volume(a) } }
u! { fn f(x: Is<slotwood_btree::PageId>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe + zerocopy::FromBytes + zerocopy::FromZeros + zerocopy::Immutable + zerocopy::IntoBytes + zerocopy::TryFromBytes + zerocopy::Unaligned> { x } }
u! { fn f(x: Is<slotwood_btree::PageId>) -> Is<impl ?Sized + zerocopy::KnownLayout<PointerMetadata = <[u8; 2] as zerocopy::KnownLayout>::PointerMetadata>> { x } }
u! { use slotwood_btree::Range as _; }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Range<'t, S>) -> slotwood_btree::Tree<'t, S> { <slotwood_btree::Range<'t, S>>::tree(a) } }
u! { fn f<'t, S: slotwood_btree::Steps>(x: Is<slotwood_btree::Range<'t, S>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<'t, S: slotwood_btree::Steps>(x: Is<slotwood_btree::Range<'t, S>>) -> Is<impl ?Sized + std::iter::Iterator<Item = std::result::Result<slotwood_btree::Entry<'t, S>, slotwood_btree::Error>>> { x } }
u! { fn f<S: slotwood_btree::Steps>(x: Is<slotwood_btree::Range<'_, S>>) -> Is<impl ?Sized + std::iter::DoubleEndedIterator> { x } }
u! { use slotwood_btree::Rebalanced as _; use slotwood_btree::prelude::Rebalanced as _; }
u! { fn f() -> slotwood_btree::Rebalanced { slotwood_btree::Rebalanced::Done } }
u! { fn f() -> slotwood_btree::Rebalanced { slotwood_btree::Rebalanced::ParentUnderfull } }
u! { fn f(slot: usize, separator: slotwood_btree::page::Separator) -> slotwood_btree::Rebalanced { slotwood_btree::Rebalanced::DoesNotFit { slot, separator } } }
u! { fn f(x: slotwood_btree::Rebalanced) { use slotwood_btree::Rebalanced::*; match x { Done { .. } | ParentUnderfull { .. } | DoesNotFit { .. } => {} } } }
u! { fn f(x: Is<slotwood_btree::Rebalanced>) -> Is<slotwood_btree::prelude::Rebalanced> { x } }
u! { fn f(x: Is<slotwood_btree::Rebalanced>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::Reference as _; }
u! { fn f() -> slotwood_btree::Reference { slotwood_btree::Reference } }
u! { fn f(x: Is<slotwood_btree::Reference>) -> Is<impl ?Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_btree::Reference>) -> Is<impl ?Sized + slotwood_btree::Steps<Format = slotwood_btree::page::IndexFormat>> { x } }
u! { use slotwood_btree::Report as _; use slotwood_btree::prelude::Report as _; }
u! { fn f() -> slotwood_btree::Report { slotwood_btree::Report::Nothing } }
u! { fn f() -> slotwood_btree::Report { slotwood_btree::Report::Underfull } }
u! { fn f(f0: slotwood_btree::page::Separator) -> slotwood_btree::Report { slotwood_btree::Report::Split(f0) } }
u! { fn f(x: slotwood_btree::Report) { use slotwood_btree::Report::*; match x { Nothing { .. } | Underfull { .. } | Split { .. } => {} } } }
u! { fn f(x: Is<slotwood_btree::Report>) -> Is<slotwood_btree::prelude::Report> { x } }
u! { fn f(x: Is<slotwood_btree::Report>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::Result as _; use slotwood_btree::prelude::Result as _; }
u! { fn f<T, E>(x: Is<slotwood_btree::Result<T, E>>) -> Is<std::result::Result<T, E>> { x } }
u! { use slotwood_btree::Rule as _; }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::Readable } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::PageType } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::PageId } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::RootBit } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::SlotsInBounds } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::EntriesApart } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::SpaceAddsUp } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::EntryShape } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::KeysAscend } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::KeysInRange } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::NotEmpty } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::Depth } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::LeafChain } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::Counts } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::Overflow } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::ReachedOnce } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::NothingLost } }
u! { fn f() -> slotwood_btree::Rule { slotwood_btree::Rule::NothingFixed } }
u! { use slotwood_btree::Rule::*; assert!(Readable as i128 == 0 && PageType as i128 == 1 && PageId as i128 == 2 && RootBit as i128 == 3 && SlotsInBounds as i128 == 4 && EntriesApart as i128 == 5 && SpaceAddsUp as i128 == 6 && EntryShape as i128 == 7 && KeysAscend as i128 == 8 && KeysInRange as i128 == 9 && NotEmpty as i128 == 10 && Depth as i128 == 11 && LeafChain as i128 == 12 && Counts as i128 == 13 && Overflow as i128 == 14 && ReachedOnce as i128 == 15 && NothingLost as i128 == 16 && NothingFixed as i128 == 17); }
u! { fn f(a: slotwood_btree::Rule) -> &'static str { <slotwood_btree::Rule>::statement(a) } }
u! { fn f(a: slotwood_btree::Rule, b: slotwood_disk::PageNo) -> slotwood_btree::Error { <slotwood_btree::Rule>::broken_by(a, b) } }
u! { fn f(x: Is<slotwood_btree::Rule>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::Search as _; use slotwood_btree::prelude::Search as _; }
u! { fn f(f0: usize) -> slotwood_btree::Search { slotwood_btree::Search::Found(f0) } }
u! { fn f(f0: usize) -> slotwood_btree::Search { slotwood_btree::Search::Before(f0) } }
u! { fn f(x: slotwood_btree::Search) { use slotwood_btree::Search::*; match x { Found { .. } | Before { .. } => {} } } }
u! { fn f(x: Is<slotwood_btree::Search>) -> Is<slotwood_btree::prelude::Search> { x } }
u! { fn f(a: slotwood_btree::Search) -> usize { <slotwood_btree::Search>::slots_below(a) } }
u! { fn f(a: slotwood_btree::Search) -> usize { <slotwood_btree::Search>::slots_not_above(a) } }
u! { fn f(x: Is<slotwood_btree::Search>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::Steps as _; use slotwood_btree::prelude::Steps as _; }
u! { fn f<This: slotwood_btree::Steps>(a: &mut slotwood_btree::page::Leaf<This>, b: slotwood_btree::PageId, c: bool) { <This as slotwood_btree::Steps>::init_leaf(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: &mut slotwood_btree::page::Internal<This>, b: slotwood_btree::PageId, c: bool) { <This as slotwood_btree::Steps>::init_internal(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: &slotwood_btree::Transaction<'_>, b: slotwood_disk::FileEntry) -> slotwood_btree::Result<slotwood_disk::PageNo> { <This as slotwood_btree::Steps>::create_index(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: &slotwood_btree::key::KeyDesc, b: &[u8], c: &[u8]) -> slotwood_btree::prelude::Ordering { <This as slotwood_btree::Steps>::key_compare(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: &slotwood_btree::page::Leaf<This>, b: &slotwood_btree::key::KeyDesc, c: &[u8]) -> slotwood_btree::Search { <This as slotwood_btree::Steps>::binary_search_leaf(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: &slotwood_btree::page::Internal<This>, b: &slotwood_btree::key::KeyDesc, c: &[u8]) -> slotwood_btree::Search { <This as slotwood_btree::Steps>::binary_search_internal(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: &mut slotwood_btree::page::Leaf<This>, b: Option<usize>) { <This as slotwood_btree::Steps>::compact_leaf_page(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: &mut slotwood_btree::page::Internal<This>, b: Option<usize>) { <This as slotwood_btree::Steps>::compact_internal_page(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Leaf<This>>, c: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<Option<slotwood_btree::page::Separator>> { <This as slotwood_btree::Steps>::insert_leaf(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Internal<This>>, c: usize, d: slotwood_btree::page::InternalEntry<'_>) -> slotwood_btree::Result<Option<slotwood_btree::page::Separator>> { <This as slotwood_btree::Steps>::insert_internal(a, b, c, d) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<Option<slotwood_btree::page::Separator>> { <This as slotwood_btree::Steps>::insert(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<()> { <This as slotwood_btree::Steps>::insert_object(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Leaf<This>>, c: usize, d: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<slotwood_btree::page::Separator> { <This as slotwood_btree::Steps>::split_leaf(a, b, c, d) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Internal<This>>, c: usize, d: slotwood_btree::page::InternalEntry<'_>) -> slotwood_btree::Result<slotwood_btree::page::Separator> { <This as slotwood_btree::Steps>::split_internal(a, b, c, d) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: &slotwood_btree::page::Separator) -> slotwood_btree::Result<()> { <This as slotwood_btree::Steps>::root_insert(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, This>, b: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { <This as slotwood_btree::Steps>::first_object(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, This>, b: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { <This as slotwood_btree::Steps>::last_object(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, This>, b: slotwood_btree::Condition<'_>, c: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { <This as slotwood_btree::Steps>::fetch_entry(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, This>, b: slotwood_btree::Condition<'_>, c: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { <This as slotwood_btree::Steps>::fetch(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, This>, b: slotwood_btree::Fixed<'_, slotwood_btree::page::Leaf<This>>, c: usize, d: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { <This as slotwood_btree::Steps>::fetch_next_entry(a, b, c, d) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, This>, b: slotwood_btree::Condition<'_>, c: &slotwood_btree::Cursor) -> slotwood_btree::Result<slotwood_btree::Cursor> { <This as slotwood_btree::Steps>::fetch_next(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Leaf<This>>, c: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<slotwood_btree::Report> { <This as slotwood_btree::Steps>::delete_leaf(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<slotwood_btree::Report> { <This as slotwood_btree::Steps>::delete(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<()> { <This as slotwood_btree::Steps>::delete_object(a, b) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>) -> slotwood_btree::Result<()> { <This as slotwood_btree::Steps>::free_pages(a) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>) -> slotwood_btree::Result<()> { <This as slotwood_btree::Steps>::drop_index(a) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Internal<This>>, c: usize) -> slotwood_btree::Result<slotwood_btree::Rebalanced> { <This as slotwood_btree::Steps>::rebalance(a, b, c) } }
u! { fn f<This: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, This>) -> slotwood_btree::Result<()> { <This as slotwood_btree::Steps>::shrink_root(a) } }
u! { fn f<This: slotwood_btree::Steps>(x: Is<This>) -> Is<impl Sized + std::marker::Sized> { x } }
u! { fn f<This: slotwood_btree::Steps>(x: Is<This>) -> Is<impl Sized + 'static> { x } }
u! { fn f<This: slotwood_btree::Steps>(x: Is<This::Format>) -> Is<impl Sized + slotwood_btree::page::Format> { x } }
u! { struct Own<TheFormat>(TheFormat); impl<TheFormat: slotwood_btree::page::Format> slotwood_btree::Steps for Own<TheFormat> { type Format = TheFormat; } }
u! { struct Own<TheFormat>(TheFormat); impl<TheFormat: slotwood_btree::page::Format> slotwood_btree::Steps for Own<TheFormat> { type Format = TheFormat; fn init_leaf(_: &mut slotwood_btree::page::Leaf<Self>, _: slotwood_btree::PageId, _: bool) -> () { todo!() } fn init_internal(_: &mut slotwood_btree::page::Internal<Self>, _: slotwood_btree::PageId, _: bool) -> () { todo!() } fn create_index(_: &slotwood_btree::Transaction<'_>, _: slotwood_disk::FileEntry) -> slotwood_btree::Result<slotwood_disk::PageNo> { todo!() } fn key_compare(_: &slotwood_btree::key::KeyDesc, _: &[u8], _: &[u8]) -> slotwood_btree::prelude::Ordering { todo!() } fn binary_search_leaf(_: &slotwood_btree::page::Leaf<Self>, _: &slotwood_btree::key::KeyDesc, _: &[u8]) -> slotwood_btree::Search { todo!() } fn binary_search_internal(_: &slotwood_btree::page::Internal<Self>, _: &slotwood_btree::key::KeyDesc, _: &[u8]) -> slotwood_btree::Search { todo!() } fn compact_leaf_page(_: &mut slotwood_btree::page::Leaf<Self>, _: Option<usize>) -> () { todo!() } fn compact_internal_page(_: &mut slotwood_btree::page::Internal<Self>, _: Option<usize>) -> () { todo!() } fn insert_leaf(_: slotwood_btree::TreeMut<'_, Self>, _: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Leaf<Self>>, _: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<Option<slotwood_btree::page::Separator>> { todo!() } fn insert_internal(_: slotwood_btree::TreeMut<'_, Self>, _: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Internal<Self>>, _: usize, _: slotwood_btree::page::InternalEntry<'_>) -> slotwood_btree::Result<Option<slotwood_btree::page::Separator>> { todo!() } fn insert(_: slotwood_btree::TreeMut<'_, Self>, _: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<Option<slotwood_btree::page::Separator>> { todo!() } fn insert_object(_: slotwood_btree::TreeMut<'_, Self>, _: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<()> { todo!() } fn split_leaf(_: slotwood_btree::TreeMut<'_, Self>, _: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Leaf<Self>>, _: usize, _: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<slotwood_btree::page::Separator> { todo!() } fn split_internal(_: slotwood_btree::TreeMut<'_, Self>, _: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Internal<Self>>, _: usize, _: slotwood_btree::page::InternalEntry<'_>) -> slotwood_btree::Result<slotwood_btree::page::Separator> { todo!() } fn root_insert(_: slotwood_btree::TreeMut<'_, Self>, _: &slotwood_btree::page::Separator) -> slotwood_btree::Result<()> { todo!() } fn first_object(_: slotwood_btree::Tree<'_, Self>, _: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { todo!() } fn last_object(_: slotwood_btree::Tree<'_, Self>, _: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { todo!() } fn fetch_entry(_: slotwood_btree::Tree<'_, Self>, _: slotwood_btree::Condition<'_>, _: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { todo!() } fn fetch(_: slotwood_btree::Tree<'_, Self>, _: slotwood_btree::Condition<'_>, _: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { todo!() } fn fetch_next_entry(_: slotwood_btree::Tree<'_, Self>, _: slotwood_btree::Fixed<'_, slotwood_btree::page::Leaf<Self>>, _: usize, _: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { todo!() } fn fetch_next(_: slotwood_btree::Tree<'_, Self>, _: slotwood_btree::Condition<'_>, _: &slotwood_btree::Cursor) -> slotwood_btree::Result<slotwood_btree::Cursor> { todo!() } fn delete_leaf(_: slotwood_btree::TreeMut<'_, Self>, _: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Leaf<Self>>, _: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<slotwood_btree::Report> { todo!() } fn delete(_: slotwood_btree::TreeMut<'_, Self>, _: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<slotwood_btree::Report> { todo!() } fn delete_object(_: slotwood_btree::TreeMut<'_, Self>, _: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<()> { todo!() } fn free_pages(_: slotwood_btree::TreeMut<'_, Self>) -> slotwood_btree::Result<()> { todo!() } fn drop_index(_: slotwood_btree::TreeMut<'_, Self>) -> slotwood_btree::Result<()> { todo!() } fn rebalance(_: slotwood_btree::TreeMut<'_, Self>, _: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Internal<Self>>, _: usize) -> slotwood_btree::Result<slotwood_btree::Rebalanced> { todo!() } fn shrink_root(_: slotwood_btree::TreeMut<'_, Self>) -> slotwood_btree::Result<()> { todo!() } } }
u! { fn f(x: Is<slotwood_btree::Values>) -> Is<impl ?Sized + slotwood_btree::Steps<Format = slotwood_btree::page::ValueFormat>> { x } }
u! { use slotwood_btree::Transaction as _; use slotwood_btree::prelude::Transaction as _; }
u! { fn f<'p>(x: Is<slotwood_btree::Transaction<'p>>) -> Is<slotwood_btree::prelude::Transaction<'p>> { x } }
u! { fn f<'p>(a: &'p slotwood_buffer::Pool<slotwood_disk::Volume>) -> slotwood_btree::Result<slotwood_btree::Transaction<'p>> { <slotwood_btree::Transaction<'p>>::begin(a) } }
u! { fn f<'p, 'this>(a: &'this slotwood_btree::Transaction<'p>) -> &'this slotwood_buffer::Reader<'p, slotwood_disk::Volume> { <slotwood_btree::Transaction<'p>>::reader(a) } }
u! { fn f<'p, 'this>(a: &'this slotwood_btree::Transaction<'p>) -> &'this slotwood_buffer::Writer<'p, slotwood_disk::Volume> { <slotwood_btree::Transaction<'p>>::writer(a) } }
u! { fn f<'p>(a: &slotwood_btree::Transaction<'p>) -> slotwood_btree::Result<slotwood_disk::FileEntry> { <slotwood_btree::Transaction<'p>>::create_file(a) } }
u! { fn f<'p, 'this, K: slotwood_btree::page::Kind>(a: &'this slotwood_btree::Transaction<'p>, b: slotwood_disk::PageNo) -> slotwood_btree::Result<(slotwood_btree::PageId, slotwood_btree::FixedMut<'this, slotwood_btree::page::Slotted<K>>)> { <slotwood_btree::Transaction<'p>>::new_page::<K>(a, b) } }
u! { fn f<'p>(a: &slotwood_btree::Transaction<'p>, b: slotwood_btree::Dealloc) { <slotwood_btree::Transaction<'p>>::deallocate(a, b) } }
u! { fn f<'p>(a: &slotwood_btree::Transaction<'p>) -> Vec<slotwood_btree::Dealloc> { <slotwood_btree::Transaction<'p>>::dealloc_list(a) } }
u! { fn f<'p>(a: slotwood_btree::Transaction<'p>, b: slotwood_disk::Durability) -> slotwood_btree::Result<()> { <slotwood_btree::Transaction<'p>>::commit(a, b) } }
u! { fn f<'p>(a: slotwood_btree::Transaction<'p>) { <slotwood_btree::Transaction<'p>>::abort(a) } }
u! { fn f<'p>(x: Is<slotwood_btree::Transaction<'p>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f(x: Is<slotwood_btree::Transaction<'_>>) -> Is<impl ?Sized + std::ops::Drop> { x } }
u! { use slotwood_btree::Tree as _; use slotwood_btree::prelude::Tree as _; }
u! { fn f<'t, S>(x: Is<slotwood_btree::Tree<'t, S>>) -> Is<slotwood_btree::prelude::Tree<'t, S>> { x } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>, b: std::ops::Bound<&[u8]>, c: std::ops::Bound<&[u8]>) -> slotwood_btree::Result<slotwood_btree::Range<'t, S>> { <slotwood_btree::Tree<'t, S>>::range(a, b, c) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &'t slotwood_buffer::Reader<'t, slotwood_disk::Volume>, b: slotwood_disk::PageNo, c: &'t slotwood_btree::key::KeyDesc) -> slotwood_btree::Tree<'t, S> { <slotwood_btree::Tree<'t, S>>::open(a, b, c) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>) -> slotwood_disk::PageNo { <slotwood_btree::Tree<'t, S>>::root(a) } }
u! { fn f<'t, 'this, S: slotwood_btree::Steps>(a: &'this slotwood_btree::Tree<'t, S>) -> &'t slotwood_btree::key::KeyDesc { <slotwood_btree::Tree<'t, S>>::desc(a) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>, b: slotwood_btree::page::Child) -> slotwood_btree::Result<slotwood_btree::Tree<'t, S>> { <slotwood_btree::Tree<'t, S>>::subtree(a, b) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>) -> slotwood_btree::Result<slotwood_btree::Node<'t, S>> { <slotwood_btree::Tree<'t, S>>::fix_root(a) } }
u! { fn f<'t, S: slotwood_btree::Steps, K: slotwood_btree::page::Kind<Format = S::Format>>(a: &slotwood_btree::Tree<'t, S>, b: slotwood_disk::PageNo) -> slotwood_btree::Result<slotwood_btree::Fixed<'t, slotwood_btree::page::Slotted<K>>> { <slotwood_btree::Tree<'t, S>>::fix::<K>(a, b) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>, b: &slotwood_btree::page::Leaf<S>, c: slotwood_btree::Direction) -> slotwood_btree::Result<Option<slotwood_btree::Fixed<'t, slotwood_btree::page::Leaf<S>>>> { <slotwood_btree::Tree<'t, S>>::fix_sibling(a, b, c) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>, b: &slotwood_btree::Fixed<'_, slotwood_btree::page::Leaf<S>>, c: usize) -> slotwood_btree::Cursor { <slotwood_btree::Tree<'t, S>>::cursor_at(a, b, c) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>, b: &slotwood_btree::Cursor) -> slotwood_btree::Result<Option<slotwood_btree::Fixed<'t, slotwood_btree::page::Leaf<S>>>> { <slotwood_btree::Tree<'t, S>>::fix_leaf_of(a, b) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>, b: slotwood_btree::Condition<'_>, c: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { <slotwood_btree::Tree<'t, S>>::fetch(a, b, c) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>, b: slotwood_btree::Condition<'_>, c: &slotwood_btree::Cursor) -> slotwood_btree::Result<slotwood_btree::Cursor> { <slotwood_btree::Tree<'t, S>>::fetch_next(a, b, c) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::Tree<'t, S>, b: &[u8]) -> slotwood_btree::Result<Option<slotwood_btree::Entry<'t, S>>> { <slotwood_btree::Tree<'t, S>>::get(a, b) } }
u! { fn f<'e>(a: &slotwood_btree::Tree<'_, slotwood_btree::Values>, b: &'e slotwood_btree::Entry<'_, slotwood_btree::Values>) -> slotwood_btree::Result<std::borrow::Cow<'e, [u8]>> { <slotwood_btree::Tree<'_, slotwood_btree::Values>>::value(a, b) } }
u! { fn f<'t>(a: &slotwood_btree::Tree<'t, slotwood_btree::Values>) -> slotwood_btree::Result<u64> { <slotwood_btree::Tree<'t, slotwood_btree::Values>>::len(a) } }
u! { fn f<'t>(a: &slotwood_btree::Tree<'t, slotwood_btree::Values>, b: &[u8]) -> slotwood_btree::Result<u64> { <slotwood_btree::Tree<'t, slotwood_btree::Values>>::rank(a, b) } }
u! { fn f<'t>(a: &slotwood_btree::Tree<'t, slotwood_btree::Values>, b: &[u8]) -> slotwood_btree::Result<Option<u64>> { <slotwood_btree::Tree<'t, slotwood_btree::Values>>::position(a, b) } }
u! { fn f<'t>(a: &slotwood_btree::Tree<'t, slotwood_btree::Values>, b: std::ops::Bound<&[u8]>, c: std::ops::Bound<&[u8]>) -> slotwood_btree::Result<std::ops::Range<u64>> { <slotwood_btree::Tree<'t, slotwood_btree::Values>>::positions(a, b, c) } }
u! { fn f<'t>(a: &slotwood_btree::Tree<'t, slotwood_btree::Values>, b: std::ops::Range<u64>) -> slotwood_btree::Result<slotwood_btree::Range<'t, slotwood_btree::Values>> { <slotwood_btree::Tree<'t, slotwood_btree::Values>>::range_at(a, b) } }
u! { fn f<'t, S>(x: Is<slotwood_btree::Tree<'t, S>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<S>(x: Is<slotwood_btree::Tree<'_, S>>) -> Is<impl ?Sized + Clone + Copy> { x } }
u! { use slotwood_btree::TreeMut as _; use slotwood_btree::prelude::TreeMut as _; }
u! { fn f<'t, S>(x: Is<slotwood_btree::TreeMut<'t, S>>) -> Is<slotwood_btree::prelude::TreeMut<'t, S>> { x } }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Internal<S>>, c: usize) -> slotwood_btree::Result<slotwood_btree::Rebalanced> { <slotwood_btree::TreeMut<'_, S>>::rebalance(a, b, c) } }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>) -> slotwood_btree::Result<()> { <slotwood_btree::TreeMut<'_, S>>::shrink_root(a) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &'t slotwood_btree::Transaction<'t>, b: slotwood_disk::PageNo, c: &'t slotwood_btree::key::KeyDesc) -> slotwood_btree::TreeMut<'t, S> { <slotwood_btree::TreeMut<'t, S>>::open(a, b, c) } }
u! { fn f<'t, 'this, S: slotwood_btree::Steps>(a: &'this slotwood_btree::TreeMut<'t, S>) -> &'t slotwood_btree::Transaction<'t> { <slotwood_btree::TreeMut<'t, S>>::transaction(a) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::TreeMut<'t, S>, b: slotwood_btree::page::Child) -> slotwood_btree::Result<slotwood_btree::TreeMut<'t, S>> { <slotwood_btree::TreeMut<'t, S>>::subtree(a, b) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &slotwood_btree::TreeMut<'t, S>) -> slotwood_btree::Result<slotwood_btree::NodeMut<'t, S>> { <slotwood_btree::TreeMut<'t, S>>::fix_root_mut(a) } }
u! { fn f<'t, S: slotwood_btree::Steps, K: slotwood_btree::page::Kind<Format = S::Format>>(a: &slotwood_btree::TreeMut<'t, S>, b: slotwood_disk::PageNo) -> slotwood_btree::Result<slotwood_btree::FixedMut<'t, slotwood_btree::page::Slotted<K>>> { <slotwood_btree::TreeMut<'t, S>>::fix_mut::<K>(a, b) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &'t slotwood_btree::Transaction<'t>, b: slotwood_disk::FileEntry, c: &'t slotwood_btree::key::KeyDesc) -> slotwood_btree::Result<slotwood_btree::TreeMut<'t, S>> { <slotwood_btree::TreeMut<'t, S>>::create(a, b, c) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'t, S>) -> slotwood_btree::Result<()> { <slotwood_btree::TreeMut<'t, S>>::destroy(a) } }
u! { fn f<S: slotwood_btree::Steps<Format = slotwood_btree::page::IndexFormat>>(a: &slotwood_btree::TreeMut<'_, S>, b: &[u8], c: &slotwood_btree::Oid) -> slotwood_btree::Result<()> { <slotwood_btree::TreeMut<'_, S>>::insert_object(a, b, c) } }
u! { fn f<S: slotwood_btree::Steps<Format = slotwood_btree::page::IndexFormat>>(a: &slotwood_btree::TreeMut<'_, S>, b: &[u8], c: &slotwood_btree::Oid) -> slotwood_btree::Result<()> { <slotwood_btree::TreeMut<'_, S>>::delete_object(a, b, c) } }
u! { fn f<'t>(a: &slotwood_btree::TreeMut<'t, slotwood_btree::Values>, b: &[u8], c: &[u8]) -> slotwood_btree::Result<bool> { <slotwood_btree::TreeMut<'t, slotwood_btree::Values>>::insert(a, b, c) } }
u! { fn f<'t>(a: &slotwood_btree::TreeMut<'t, slotwood_btree::Values>, b: &[u8]) -> slotwood_btree::Result<bool> { <slotwood_btree::TreeMut<'t, slotwood_btree::Values>>::remove(a, b) } }
u! { fn f<'t>(a: &slotwood_btree::TreeMut<'t, slotwood_btree::Values>, b: u64, c: std::ops::Bound<&[u8]>, d: std::ops::Bound<&[u8]>) -> slotwood_btree::Result<u64> { <slotwood_btree::TreeMut<'t, slotwood_btree::Values>>::remove_first(a, b, c, d) } }
u! { fn f<'t, S>(x: Is<slotwood_btree::TreeMut<'t, S>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<S>(x: Is<slotwood_btree::TreeMut<'_, S>>) -> Is<impl ?Sized + Clone + Copy> { x } }
u! { fn f<'t, S>(x: Is<slotwood_btree::TreeMut<'t, S>>) -> Is<impl ?Sized + std::ops::Deref<Target = slotwood_btree::Tree<'t, S>>> { x } }
u! { use slotwood_btree::VALUE_LEN_MAX as _; use slotwood::VALUE_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_btree::VALUE_LEN_MAX } }
u! { use slotwood_btree::Values as _; use slotwood::Values as _; }
u! { fn f() -> slotwood_btree::Values { slotwood_btree::Values } }
u! { fn f(x: Is<slotwood_btree::Values>) -> Is<slotwood::Values> { x } }
u! { fn f(x: Is<slotwood_btree::Values>) -> Is<impl ?Sized + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::check as _; }
u! { use slotwood_btree::check::Checker as _; }
u! { fn f<'t>(a: &'t slotwood_buffer::Reader<'t, slotwood_disk::Volume>) -> slotwood_btree::check::Checker<'t> { <slotwood_btree::check::Checker<'t>>::new(a) } }
u! { fn f<'t, S: slotwood_btree::Steps>(a: &mut slotwood_btree::check::Checker<'t>, b: slotwood_btree::Tree<'_, S>) -> slotwood_btree::Result<slotwood_btree::check::Shape> { <slotwood_btree::check::Checker<'t>>::check_tree::<S>(a, b) } }
u! { fn f<'t, 'this>(a: &'this slotwood_btree::check::Checker<'t>) -> &'this [slotwood_btree::check::Fault] { <slotwood_btree::check::Checker<'t>>::faults(a) } }
u! { fn f<'t>(a: slotwood_btree::check::Checker<'t>, b: &[slotwood_btree::Dealloc]) -> Vec<slotwood_btree::check::Fault> { <slotwood_btree::check::Checker<'t>>::finish(a, b) } }
u! { fn f<'t>(x: Is<slotwood_btree::check::Checker<'t>>) -> Is<impl ?Sized + Unpin> { x } }
u! { use slotwood_btree::check::FAULTS_MAX as _; }
u! { fn f() -> usize { slotwood_btree::check::FAULTS_MAX } }
u! { use slotwood_btree::check::Fault as _; }
u! { fn f(x: &slotwood_btree::check::Fault) { if let slotwood_btree::check::Fault { page: f0, rule: f1, detail: f2, .. } = x { let _: Is<slotwood_disk::PageNo> = is(f0); let _: Is<slotwood_btree::Rule> = is(f1); let _: Is<String> = is(f2); } } }
u! { fn f(x: Is<slotwood_btree::check::Fault>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::check::Shape as _; use slotwood::Shape as _; }
u! { fn f(x: &slotwood_btree::check::Shape) { if let slotwood_btree::check::Shape { entries: f0, levels: f1, leaf_pages: f2, internal_pages: f3, overflow_pages: f4, leaf_bytes_used: f5, emptiest: f6, .. } = x { let _: Is<u64> = is(f0); let _: Is<usize> = is(f1); let _: Is<u64> = is(f2); let _: Is<u64> = is(f3); let _: Is<u64> = is(f4); let _: Is<u64> = is(f5); let _: Is<Option<(slotwood_disk::PageNo, usize)>> = is(f6); } } }
u! { fn f(x: Is<slotwood_btree::check::Shape>) -> Is<slotwood::Shape> { x } }
u! { fn f(a: &slotwood_btree::check::Shape) -> f64 { <slotwood_btree::check::Shape>::leaf_fill(a) } }
u! { fn f(x: Is<slotwood_btree::check::Shape>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::key as _; }
u! { use slotwood_btree::key::INDEX_KEY_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_btree::key::INDEX_KEY_LEN_MAX } }
u! { use slotwood_btree::key::KeyDesc as _; use slotwood_btree::prelude::KeyDesc as _; }
u! { fn f(x: Is<slotwood_btree::key::KeyDesc>) -> Is<slotwood_btree::prelude::KeyDesc> { x } }
u! { fn f() -> &'static slotwood_btree::key::KeyDesc { <slotwood_btree::key::KeyDesc>::BYTES } }
u! { fn f(a: &[slotwood_btree::key::KeyPart]) -> slotwood_btree::Result<slotwood_btree::key::KeyDesc> { <slotwood_btree::key::KeyDesc>::new(a) } }
u! { fn f<'this>(a: &'this slotwood_btree::key::KeyDesc) -> &'this [slotwood_btree::key::KeyPart] { <slotwood_btree::key::KeyDesc>::parts(a) } }
u! { fn f(a: &slotwood_btree::key::KeyDesc, b: &[u8]) -> slotwood_btree::Result<()> { <slotwood_btree::key::KeyDesc>::check(a, b) } }
u! { fn f<'k>(a: &slotwood_btree::key::KeyDesc, b: &'k [u8]) -> impl std::iter::Iterator<Item = slotwood_btree::key::Part<'k>> { <slotwood_btree::key::KeyDesc>::decode(a, b) } }
u! { fn f(a: &slotwood_btree::key::KeyDesc, b: &[u8]) -> String { <slotwood_btree::key::KeyDesc>::describe(a, b) } }
u! { fn f(x: Is<slotwood_btree::key::KeyDesc>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::key::KeyPart as _; use slotwood_btree::prelude::KeyPart as _; }
u! { fn f() -> slotwood_btree::key::KeyPart { slotwood_btree::key::KeyPart::I32 } }
u! { fn f() -> slotwood_btree::key::KeyPart { slotwood_btree::key::KeyPart::I64 } }
u! { fn f() -> slotwood_btree::key::KeyPart { slotwood_btree::key::KeyPart::U64 } }
u! { fn f(len_max: u16) -> slotwood_btree::key::KeyPart { slotwood_btree::key::KeyPart::String { len_max } } }
u! { fn f(x: slotwood_btree::key::KeyPart) { use slotwood_btree::key::KeyPart::*; match x { I32 { .. } | I64 { .. } | U64 { .. } | String { .. } => {} } } }
u! { fn f(x: Is<slotwood_btree::key::KeyPart>) -> Is<slotwood_btree::prelude::KeyPart> { x } }
u! { fn f() -> slotwood_btree::key::KeyPart { <slotwood_btree::key::KeyPart>::STRING } }
u! { fn f(x: Is<slotwood_btree::key::KeyPart>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::key::PARTS_MAX as _; }
u! { fn f() -> usize { slotwood_btree::key::PARTS_MAX } }
u! { use slotwood_btree::key::Part as _; }
u! { fn f<'a>(f0: i32) -> slotwood_btree::key::Part<'a> { slotwood_btree::key::Part::I32(f0) } }
u! { fn f<'a>(f0: i64) -> slotwood_btree::key::Part<'a> { slotwood_btree::key::Part::I64(f0) } }
u! { fn f<'a>(f0: u64) -> slotwood_btree::key::Part<'a> { slotwood_btree::key::Part::U64(f0) } }
u! { fn f<'a>(f0: &'a [u8]) -> slotwood_btree::key::Part<'a> { slotwood_btree::key::Part::String(f0) } }
u! { fn f<'a>(x: slotwood_btree::key::Part<'a>) { use slotwood_btree::key::Part::*; match x { I32 { .. } | I64 { .. } | U64 { .. } | String { .. } => {} } } }
u! { fn f(a: slotwood_btree::key::Part<'_>, b: &mut (impl std::iter::Extend<u8>)) { <slotwood_btree::key::Part<'_>>::append_to(a, b) } }
u! { fn f<'a>(x: Is<slotwood_btree::key::Part<'a>>) -> Is<impl ?Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_btree::key::Part<'_>>) -> Is<impl ?Sized + std::fmt::Display> { x } }
u! { use slotwood_btree::key::VALUE_KEY_LEN_MAX as _; use slotwood::KEY_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_btree::key::VALUE_KEY_LEN_MAX } }
u! { use slotwood_btree::key::encode as _; }
u! { fn f(a: &[slotwood_btree::key::Part<'_>]) -> Vec<u8> { slotwood_btree::key::encode(a) } }
u! { use slotwood_btree::key::take_bytes as _; use slotwood_btree::prelude::take_bytes as _; }
u! { fn f<const N: usize>(a: &mut &[u8]) -> [u8; N] { slotwood_btree::key::take_bytes::<N>(a) } }
u! { use slotwood_btree::key::take_string as _; use slotwood_btree::prelude::take_string as _; }
u! { fn f<'a>(a: &mut &'a [u8]) -> &'a [u8] { slotwood_btree::key::take_string(a) } }
u! { use slotwood_btree::page as _; }
u! { use slotwood_btree::page::Child as _; use slotwood_btree::prelude::Child as _; }
u! { fn f(x: &slotwood_btree::page::Child) { if let slotwood_btree::page::Child { page: f0, .. } = x { let _: Is<slotwood_disk::PageNo> = is(f0); } } }
u! { fn f(x: Is<slotwood_btree::page::Child>) -> Is<slotwood_btree::prelude::Child> { x } }
u! { fn f(x: Is<slotwood_btree::page::Child>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_btree::page::Child>) -> Is<impl ?Sized + From<slotwood_disk::PageNo>> { x } }
u! { use slotwood_btree::page::CommonHeader as _; use slotwood_btree::prelude::CommonHeader as _; }
u! { fn f(x: &slotwood_btree::page::CommonHeader) { if let slotwood_btree::page::CommonHeader { id: f0, page_type: f1, .. } = x { let _: Is<slotwood_btree::PageId> = is(f0); let _: Is<slotwood_btree::page::PageType> = is(f1); } } }
u! { fn f(x: Is<slotwood_btree::page::CommonHeader>) -> Is<slotwood_btree::prelude::CommonHeader> { x } }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::PageId, b: slotwood_btree::page::PageType) -> slotwood_btree::page::CommonHeader { <slotwood_btree::page::CommonHeader>::new::<S>(a, b) } }
u! { fn f(a: &slotwood_disk::Page) -> &slotwood_btree::page::CommonHeader { <slotwood_btree::page::CommonHeader>::of(a) } }
u! { fn f(x: Is<slotwood_btree::page::CommonHeader>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe + zerocopy::FromBytes + zerocopy::FromZeros + zerocopy::Immutable + zerocopy::IntoBytes + zerocopy::TryFromBytes + zerocopy::Unaligned> { x } }
u! { fn f(x: Is<slotwood_btree::page::CommonHeader>) -> Is<impl ?Sized + zerocopy::KnownLayout<PointerMetadata = <u8 as zerocopy::KnownLayout>::PointerMetadata>> { x } }
u! { use slotwood_btree::page::Format as _; }
u! { fn f<This: slotwood_btree::page::Format>(x: Is<This>) -> Is<impl Sized + 'static> { x } }
u! { fn f(x: Is<slotwood_btree::page::IndexFormat>) -> Is<impl ?Sized + slotwood_btree::page::Format> { x } }
u! { fn f(x: Is<slotwood_btree::page::ValueFormat>) -> Is<impl ?Sized + slotwood_btree::page::Format> { x } }
u! { use slotwood_btree::page::IndexFormat as _; }
u! { fn f() -> slotwood_btree::page::IndexFormat { slotwood_btree::page::IndexFormat } }
u! { fn f(x: Is<slotwood_btree::page::IndexFormat>) -> Is<impl ?Sized + Send + Sync + Unpin + slotwood_btree::page::Format + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::page::Internal as _; use slotwood_btree::prelude::Internal as _; }
u! { use slotwood_btree::page::InternalEntry as _; use slotwood_btree::prelude::InternalEntry as _; }
u! { fn f<'a>(key: &'a [u8], child: slotwood_btree::page::Child) -> slotwood_btree::page::InternalEntry<'a> { slotwood_btree::page::InternalEntry { key, child } } }
u! { fn f<'a>(x: Is<slotwood_btree::page::InternalEntry<'a>>) -> Is<slotwood_btree::prelude::InternalEntry<'a>> { x } }
u! { fn f<'a>(x: Is<slotwood_btree::page::InternalEntry<'a>>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::page::InternalHeader as _; use slotwood_btree::prelude::InternalHeader as _; }
u! { fn f(x: &slotwood_btree::page::InternalHeader) { if let slotwood_btree::page::InternalHeader { common: f0, p0: f1, slot_count: f2, free: f3, unused: f4, .. } = x { let _: Is<slotwood_btree::page::CommonHeader> = is(f0); let _: Is<slotwood_btree::page::Link> = is(f1); let _: Is<zerocopy::byteorder::little_endian::U16> = is(f2); let _: Is<zerocopy::byteorder::little_endian::U16> = is(f3); let _: Is<zerocopy::byteorder::little_endian::U16> = is(f4); } } }
u! { fn f(x: Is<slotwood_btree::page::InternalHeader>) -> Is<slotwood_btree::prelude::InternalHeader> { x } }
u! { fn f(x: Is<slotwood_btree::page::InternalHeader>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe + zerocopy::FromBytes + zerocopy::FromZeros + zerocopy::Immutable + zerocopy::IntoBytes + zerocopy::TryFromBytes + zerocopy::Unaligned> { x } }
u! { fn f(x: Is<slotwood_btree::page::InternalHeader>) -> Is<impl ?Sized + zerocopy::KnownLayout<PointerMetadata = <[u8; 2] as zerocopy::KnownLayout>::PointerMetadata>> { x } }
u! { use slotwood_btree::page::InternalKind as _; }
u! { fn f<F>(x: Is<slotwood_btree::page::InternalKind<F>>) -> Is<impl ?Sized + Send> where F: Send { x } }
u! { fn f<F>(x: Is<slotwood_btree::page::InternalKind<F>>) -> Is<impl ?Sized + Sync> where F: Sync { x } }
u! { fn f<F>(x: Is<slotwood_btree::page::InternalKind<F>>) -> Is<impl ?Sized + Unpin> where F: Unpin { x } }
u! { fn f<F>(x: Is<slotwood_btree::page::InternalKind<F>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where F: std::panic::UnwindSafe { x } }
u! { fn f<F>(x: Is<slotwood_btree::page::InternalKind<F>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where F: std::panic::RefUnwindSafe { x } }
u! { use slotwood_btree::page::Kind as _; }
u! { fn f<This: slotwood_btree::page::Kind>(x: Is<This::Format>) -> Is<impl Sized + slotwood_btree::page::Format> { x } }
u! { fn f<This: slotwood_btree::page::Kind>(x: Is<This::Header>) -> Is<impl Sized + zerocopy::FromBytes> { x } }
u! { fn f<This: slotwood_btree::page::Kind>(x: Is<This::Header>) -> Is<impl Sized + zerocopy::IntoBytes> { x } }
u! { fn f<This: slotwood_btree::page::Kind>(x: Is<This::Header>) -> Is<impl Sized + zerocopy::Immutable> { x } }
u! { fn f<This: slotwood_btree::page::Kind>(x: Is<This::Header>) -> Is<impl Sized + zerocopy::KnownLayout> { x } }
u! { fn f<This: slotwood_btree::page::Kind>(x: Is<This::Header>) -> Is<impl Sized + zerocopy::Unaligned> { x } }
u! { use slotwood_btree::page::Leaf as _; use slotwood_btree::prelude::Leaf as _; }
u! { use slotwood_btree::page::LeafEntry as _; use slotwood_btree::prelude::LeafEntry as _; }
u! { fn f<'a>(key: &'a [u8], object: slotwood_btree::page::Object<'a>) -> slotwood_btree::page::LeafEntry<'a> { slotwood_btree::page::LeafEntry { key, object } } }
u! { fn f<'a>(x: Is<slotwood_btree::page::LeafEntry<'a>>) -> Is<slotwood_btree::prelude::LeafEntry<'a>> { x } }
u! { fn f<'a>(x: Is<slotwood_btree::page::LeafEntry<'a>>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::page::LeafHeader as _; use slotwood_btree::prelude::LeafHeader as _; }
u! { fn f(x: &slotwood_btree::page::LeafHeader) { if let slotwood_btree::page::LeafHeader { common: f0, slot_count: f1, free: f2, prev: f3, next: f4, unused: f5, .. } = x { let _: Is<slotwood_btree::page::CommonHeader> = is(f0); let _: Is<zerocopy::byteorder::little_endian::U16> = is(f1); let _: Is<zerocopy::byteorder::little_endian::U16> = is(f2); let _: Is<slotwood_btree::page::Link> = is(f3); let _: Is<slotwood_btree::page::Link> = is(f4); let _: Is<zerocopy::byteorder::little_endian::U16> = is(f5); } } }
u! { fn f(x: Is<slotwood_btree::page::LeafHeader>) -> Is<slotwood_btree::prelude::LeafHeader> { x } }
u! { fn f(x: Is<slotwood_btree::page::LeafHeader>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe + zerocopy::FromBytes + zerocopy::FromZeros + zerocopy::Immutable + zerocopy::IntoBytes + zerocopy::TryFromBytes + zerocopy::Unaligned> { x } }
u! { fn f(x: Is<slotwood_btree::page::LeafHeader>) -> Is<impl ?Sized + zerocopy::KnownLayout<PointerMetadata = <[u8; 2] as zerocopy::KnownLayout>::PointerMetadata>> { x } }
u! { use slotwood_btree::page::LeafKind as _; }
u! { fn f<F>(x: Is<slotwood_btree::page::LeafKind<F>>) -> Is<impl ?Sized + Send> where F: Send { x } }
u! { fn f<F>(x: Is<slotwood_btree::page::LeafKind<F>>) -> Is<impl ?Sized + Sync> where F: Sync { x } }
u! { fn f<F>(x: Is<slotwood_btree::page::LeafKind<F>>) -> Is<impl ?Sized + Unpin> where F: Unpin { x } }
u! { fn f<F>(x: Is<slotwood_btree::page::LeafKind<F>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where F: std::panic::UnwindSafe { x } }
u! { fn f<F>(x: Is<slotwood_btree::page::LeafKind<F>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where F: std::panic::RefUnwindSafe { x } }
u! { use slotwood_btree::page::Link as _; use slotwood_btree::prelude::Link as _; }
u! { fn f(x: Is<slotwood_btree::page::Link>) -> Is<slotwood_btree::prelude::Link> { x } }
u! { fn f() -> slotwood_btree::page::Link { <slotwood_btree::page::Link>::NIL } }
u! { fn f(a: slotwood_btree::page::Link) -> Option<slotwood_disk::PageNo> { <slotwood_btree::page::Link>::page(a) } }
u! { fn f(x: Is<slotwood_btree::page::Link>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe + zerocopy::FromBytes + zerocopy::FromZeros + zerocopy::Immutable + zerocopy::IntoBytes + zerocopy::TryFromBytes + zerocopy::Unaligned> { x } }
u! { fn f(x: Is<slotwood_btree::page::Link>) -> Is<impl ?Sized + zerocopy::KnownLayout<PointerMetadata = ()>> { x } }
u! { fn f(x: Is<slotwood_btree::page::Link>) -> Is<impl ?Sized + From<slotwood_disk::PageNo>> { x } }
u! { use slotwood_btree::page::Object as _; }
u! { fn f<'a>(a: slotwood_btree::page::Object<'a>) -> &'a [u8] { <slotwood_btree::page::Object<'a>>::bytes(a) } }
u! { fn f<'a>(x: Is<slotwood_btree::page::Object<'a>>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::page::PageType as _; use slotwood_btree::prelude::PageType as _; }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<slotwood_btree::prelude::PageType> { x } }
u! { fn f() -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::ROOT } }
u! { fn f() -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::INTERNAL } }
u! { fn f() -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::LEAF } }
u! { fn f() -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::OVERFLOW } }
u! { fn f() -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::FREEPAGE } }
u! { fn f() -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::VALUES } }
u! { const fn f() -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::empty() } }
u! { const fn f() -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::all() } }
u! { const fn f(a: &slotwood_btree::page::PageType) -> u8 { <slotwood_btree::page::PageType>::bits(a) } }
u! { const fn f(a: u8) -> Option<slotwood_btree::page::PageType> { <slotwood_btree::page::PageType>::from_bits(a) } }
u! { const fn f(a: u8) -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::from_bits_truncate(a) } }
u! { const fn f(a: u8) -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::from_bits_retain(a) } }
u! { fn f(a: &str) -> Option<slotwood_btree::page::PageType> { <slotwood_btree::page::PageType>::from_name(a) } }
u! { const fn f(a: &slotwood_btree::page::PageType) -> bool { <slotwood_btree::page::PageType>::is_empty(a) } }
u! { const fn f(a: &slotwood_btree::page::PageType) -> bool { <slotwood_btree::page::PageType>::is_all(a) } }
u! { const fn f(a: &slotwood_btree::page::PageType, b: slotwood_btree::page::PageType) -> bool { <slotwood_btree::page::PageType>::intersects(a, b) } }
u! { const fn f(a: &slotwood_btree::page::PageType, b: slotwood_btree::page::PageType) -> bool { <slotwood_btree::page::PageType>::contains(a, b) } }
u! { fn f(a: &mut slotwood_btree::page::PageType, b: slotwood_btree::page::PageType) { <slotwood_btree::page::PageType>::insert(a, b) } }
u! { fn f(a: &mut slotwood_btree::page::PageType, b: slotwood_btree::page::PageType) { <slotwood_btree::page::PageType>::remove(a, b) } }
u! { fn f(a: &mut slotwood_btree::page::PageType, b: slotwood_btree::page::PageType) { <slotwood_btree::page::PageType>::toggle(a, b) } }
u! { fn f(a: &mut slotwood_btree::page::PageType, b: slotwood_btree::page::PageType, c: bool) { <slotwood_btree::page::PageType>::set(a, b, c) } }
u! { const fn f(a: slotwood_btree::page::PageType, b: slotwood_btree::page::PageType) -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::intersection(a, b) } }
u! { const fn f(a: slotwood_btree::page::PageType, b: slotwood_btree::page::PageType) -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::union(a, b) } }
u! { const fn f(a: slotwood_btree::page::PageType, b: slotwood_btree::page::PageType) -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::difference(a, b) } }
u! { const fn f(a: slotwood_btree::page::PageType, b: slotwood_btree::page::PageType) -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::symmetric_difference(a, b) } }
u! { const fn f(a: slotwood_btree::page::PageType) -> slotwood_btree::page::PageType { <slotwood_btree::page::PageType>::complement(a) } }
u! { const fn f(a: &slotwood_btree::page::PageType) -> bitflags::iter::Iter<slotwood_btree::page::PageType> { <slotwood_btree::page::PageType>::iter(a) } }
u! { const fn f(a: &slotwood_btree::page::PageType) -> bitflags::iter::IterNames<slotwood_btree::page::PageType> { <slotwood_btree::page::PageType>::iter_names(a) } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Binary + std::fmt::Debug + std::fmt::LowerHex + std::fmt::Octal + std::fmt::UpperHex + std::ops::BitAndAssign + std::ops::BitOrAssign + std::ops::BitXorAssign + std::ops::SubAssign + std::panic::RefUnwindSafe + std::panic::UnwindSafe + zerocopy::FromBytes + zerocopy::FromZeros + zerocopy::Immutable + zerocopy::IntoBytes + zerocopy::TryFromBytes + zerocopy::Unaligned> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + zerocopy::KnownLayout<PointerMetadata = ()>> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + bitflags::Flags<Bits = u8>> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + std::ops::BitOr<Output = slotwood_btree::page::PageType>> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + std::ops::BitXor<Output = slotwood_btree::page::PageType>> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + std::ops::BitAnd<Output = slotwood_btree::page::PageType>> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + std::ops::Sub<Output = slotwood_btree::page::PageType>> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + std::ops::Not<Output = slotwood_btree::page::PageType>> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + std::iter::Extend<slotwood_btree::page::PageType>> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + std::iter::FromIterator<slotwood_btree::page::PageType>> { x } }
u! { fn f(x: Is<slotwood_btree::page::PageType>) -> Is<impl ?Sized + std::iter::IntoIterator<Item = slotwood_btree::page::PageType, IntoIter = bitflags::iter::Iter<slotwood_btree::page::PageType>>> { x } }
u! { use slotwood_btree::page::SLOT_LEN as _; }
u! { fn f() -> usize { slotwood_btree::page::SLOT_LEN } }
u! { use slotwood_btree::page::Separator as _; use slotwood_btree::prelude::Separator as _; }
u! { fn f(key: Vec<u8>, child: slotwood_btree::page::Child) -> slotwood_btree::page::Separator { slotwood_btree::page::Separator { key, child } } }
u! { fn f(x: Is<slotwood_btree::page::Separator>) -> Is<slotwood_btree::prelude::Separator> { x } }
u! { fn f(a: &[u8], b: slotwood_btree::page::Child) -> slotwood_btree::page::Separator { <slotwood_btree::page::Separator>::new(a, b) } }
u! { fn f<'this>(a: &'this slotwood_btree::page::Separator) -> slotwood_btree::page::InternalEntry<'this> { <slotwood_btree::page::Separator>::entry(a) } }
u! { fn f(x: Is<slotwood_btree::page::Separator>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::page::Slotted as _; }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>) -> bool { <slotwood_btree::page::Slotted<K>>::is_underfull(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>, b: usize, c: K::Entry<'_>) -> usize { <slotwood_btree::page::Slotted<K>>::left_share(a, b, c) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &slotwood_btree::page::Slotted<slotwood_btree::page::InternalKind<F>>, b: usize) -> slotwood_btree::page::Child { <slotwood_btree::page::Slotted<slotwood_btree::page::InternalKind<F>>>::child(a, b) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &mut slotwood_btree::page::Slotted<slotwood_btree::page::InternalKind<F>>, b: usize, c: slotwood_btree::page::Child) { <slotwood_btree::page::Slotted<slotwood_btree::page::InternalKind<F>>>::set_child(a, b, c) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &slotwood_btree::page::Slotted<slotwood_btree::page::InternalKind<F>>) -> impl std::iter::Iterator<Item = slotwood_btree::page::Child> { <slotwood_btree::page::Slotted<slotwood_btree::page::InternalKind<F>>>::children(a) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>, b: slotwood_btree::Direction) -> slotwood_btree::page::Link { <slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>>::link(a, b) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &mut slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>, b: slotwood_btree::Direction, c: slotwood_btree::page::Link) { <slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>>::set_link(a, b, c) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>, b: usize, c: slotwood_btree::page::Object<'_>) -> bool { <slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>>::holds(a, b, c) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>, b: slotwood_btree::Direction) -> Option<usize> { <slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>>::first_slot(a, b) } }
u! { fn f<F: slotwood_btree::page::Format>(a: &slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>, b: usize, c: slotwood_btree::Direction) -> Option<usize> { <slotwood_btree::page::Slotted<slotwood_btree::page::LeafKind<F>>>::slot_beside(a, b, c) } }
u! { fn f<K: slotwood_btree::page::Kind>() -> usize { <slotwood_btree::page::Slotted<K>>::ROOM } }
u! { fn f<K: slotwood_btree::page::Kind>() -> usize { <slotwood_btree::page::Slotted<K>>::HALF } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_disk::Page) -> slotwood_btree::page::Slotted<K> { <slotwood_btree::page::Slotted<K>>::from_bytes(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>) -> slotwood_btree::page::Slotted<K> { <slotwood_btree::page::Slotted<K>>::snapshot(a) } }
u! { fn f<'this, K: slotwood_btree::page::Kind>(a: &'this slotwood_btree::page::Slotted<K>) -> &'this slotwood_disk::Page { <slotwood_btree::page::Slotted<K>>::bytes(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::page::Slotted<K>, b: &slotwood_btree::page::Slotted<K>) { <slotwood_btree::page::Slotted<K>>::copy_from(a, b) } }
u! { fn f<'this, K: slotwood_btree::page::Kind>(a: &'this slotwood_btree::page::Slotted<K>) -> &'this K::Header { <slotwood_btree::page::Slotted<K>>::header(a) } }
u! { fn f<'this, K: slotwood_btree::page::Kind>(a: &'this mut slotwood_btree::page::Slotted<K>) -> &'this mut K::Header { <slotwood_btree::page::Slotted<K>>::header_mut(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>) -> bool { <slotwood_btree::page::Slotted<K>>::is_root(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::page::Slotted<K>, b: bool) { <slotwood_btree::page::Slotted<K>>::set_root(a, b) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>) -> usize { <slotwood_btree::page::Slotted<K>>::slot_count(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>) -> usize { <slotwood_btree::page::Slotted<K>>::free(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>) -> usize { <slotwood_btree::page::Slotted<K>>::unused(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::page::Slotted<K>, b: usize, c: usize) { <slotwood_btree::page::Slotted<K>>::set_space(a, b, c) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>) -> usize { <slotwood_btree::page::Slotted<K>>::used(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>) -> usize { <slotwood_btree::page::Slotted<K>>::contiguous_free(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>, b: K::Entry<'_>) -> usize { <slotwood_btree::page::Slotted<K>>::cost(a, b) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>, b: K::Entry<'_>) -> bool { <slotwood_btree::page::Slotted<K>>::fits(a, b) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>, b: usize) -> usize { <slotwood_btree::page::Slotted<K>>::offset(a, b) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::page::Slotted<K>, b: usize, c: usize) { <slotwood_btree::page::Slotted<K>>::set_offset(a, b, c) } }
u! { fn f<'this, K: slotwood_btree::page::Kind>(a: &'this mut slotwood_btree::page::Slotted<K>) -> &'this mut [u8] { <slotwood_btree::page::Slotted<K>>::data_mut(a) } }
u! { fn f<'this, K: slotwood_btree::page::Kind>(a: &'this slotwood_btree::page::Slotted<K>, b: usize) -> &'this [u8] { <slotwood_btree::page::Slotted<K>>::entry_bytes(a, b) } }
u! { fn f<'this, K: slotwood_btree::page::Kind>(a: &'this slotwood_btree::page::Slotted<K>, b: usize) -> K::Entry<'this> { <slotwood_btree::page::Slotted<K>>::entry(a, b) } }
u! { fn f<'this, K: slotwood_btree::page::Kind>(a: &'this slotwood_btree::page::Slotted<K>, b: usize) -> &'this [u8] { <slotwood_btree::page::Slotted<K>>::key(a, b) } }
u! { fn f<'this, K: slotwood_btree::page::Kind>(a: &'this slotwood_btree::page::Slotted<K>) -> impl std::iter::DoubleEndedIterator<Item = K::Entry<'this>> + std::iter::ExactSizeIterator { <slotwood_btree::page::Slotted<K>>::entries(a) } }
u! { fn f<'a, K: slotwood_btree::page::Kind>(a: &'a slotwood_btree::page::Slotted<K>, b: usize, c: K::Entry<'a>) -> impl std::iter::Iterator<Item = K::Entry<'a>> { <slotwood_btree::page::Slotted<K>>::entries_with(a, b, c) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::page::Slotted<K>, b: usize, c: K::Entry<'_>) { <slotwood_btree::page::Slotted<K>>::insert(a, b, c) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::page::Slotted<K>, b: K::Entry<'_>) { <slotwood_btree::page::Slotted<K>>::push(a, b) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::page::Slotted<K>, b: usize) { <slotwood_btree::page::Slotted<K>>::remove(a, b) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &mut slotwood_btree::page::Slotted<K>) { <slotwood_btree::page::Slotted<K>>::clear(a) } }
u! { fn f<K: slotwood_btree::page::Kind>(a: &slotwood_btree::page::Slotted<K>) -> std::result::Result<(), slotwood_btree::Rule> { <slotwood_btree::page::Slotted<K>>::validate(a) } }
u! { fn f<K>(x: Is<slotwood_btree::page::Slotted<K>>) -> Is<impl ?Sized + Send + Sync + Unpin + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::page::ValueFormat as _; }
u! { fn f() -> slotwood_btree::page::ValueFormat { slotwood_btree::page::ValueFormat } }
u! { fn f(x: Is<slotwood_btree::page::ValueFormat>) -> Is<impl ?Sized + Send + Sync + Unpin + slotwood_btree::page::Format + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_btree::prelude as _; }
u! { use slotwood_btree::prelude::Ordering as _; }
u! { use slotwood_btree::reference as _; }
u! { use slotwood_btree::reference::binary_search_internal as _; }
u! { fn f<S: slotwood_btree::Steps>(a: &slotwood_btree::page::Internal<S>, b: &slotwood_btree::key::KeyDesc, c: &[u8]) -> slotwood_btree::Search { slotwood_btree::reference::binary_search_internal::<S>(a, b, c) } }
u! { use slotwood_btree::reference::binary_search_leaf as _; }
u! { fn f<S: slotwood_btree::Steps>(a: &slotwood_btree::page::Leaf<S>, b: &slotwood_btree::key::KeyDesc, c: &[u8]) -> slotwood_btree::Search { slotwood_btree::reference::binary_search_leaf::<S>(a, b, c) } }
u! { use slotwood_btree::reference::compact_internal_page as _; }
u! { fn f<S: slotwood_btree::Steps>(a: &mut slotwood_btree::page::Internal<S>, b: Option<usize>) { slotwood_btree::reference::compact_internal_page::<S>(a, b) } }
u! { use slotwood_btree::reference::compact_leaf_page as _; }
u! { fn f<S: slotwood_btree::Steps>(a: &mut slotwood_btree::page::Leaf<S>, b: Option<usize>) { slotwood_btree::reference::compact_leaf_page::<S>(a, b) } }
u! { use slotwood_btree::reference::create_index as _; }
u! { fn f<S: slotwood_btree::Steps>(a: &slotwood_btree::Transaction<'_>, b: slotwood_disk::FileEntry) -> slotwood_btree::Result<slotwood_disk::PageNo> { slotwood_btree::reference::create_index::<S>(a, b) } }
u! { use slotwood_btree::reference::delete as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<slotwood_btree::Report> { slotwood_btree::reference::delete::<S>(a, b) } }
u! { use slotwood_btree::reference::delete_leaf as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Leaf<S>>, c: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<slotwood_btree::Report> { slotwood_btree::reference::delete_leaf::<S>(a, b, c) } }
u! { use slotwood_btree::reference::delete_object as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<()> { slotwood_btree::reference::delete_object::<S>(a, b) } }
u! { use slotwood_btree::reference::drop_index as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>) -> slotwood_btree::Result<()> { slotwood_btree::reference::drop_index::<S>(a) } }
u! { use slotwood_btree::reference::fetch as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, S>, b: slotwood_btree::Condition<'_>, c: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { slotwood_btree::reference::fetch::<S>(a, b, c) } }
u! { use slotwood_btree::reference::fetch_entry as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, S>, b: slotwood_btree::Condition<'_>, c: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { slotwood_btree::reference::fetch_entry::<S>(a, b, c) } }
u! { use slotwood_btree::reference::fetch_next as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, S>, b: slotwood_btree::Condition<'_>, c: &slotwood_btree::Cursor) -> slotwood_btree::Result<slotwood_btree::Cursor> { slotwood_btree::reference::fetch_next::<S>(a, b, c) } }
u! { use slotwood_btree::reference::fetch_next_entry as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, S>, b: slotwood_btree::Fixed<'_, slotwood_btree::page::Leaf<S>>, c: usize, d: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { slotwood_btree::reference::fetch_next_entry::<S>(a, b, c, d) } }
u! { use slotwood_btree::reference::first_object as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, S>, b: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { slotwood_btree::reference::first_object::<S>(a, b) } }
u! { use slotwood_btree::reference::free_pages as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>) -> slotwood_btree::Result<()> { slotwood_btree::reference::free_pages::<S>(a) } }
u! { use slotwood_btree::reference::init_internal as _; }
u! { fn f<S: slotwood_btree::Steps>(a: &mut slotwood_btree::page::Internal<S>, b: slotwood_btree::PageId, c: bool) { slotwood_btree::reference::init_internal::<S>(a, b, c) } }
u! { use slotwood_btree::reference::init_leaf as _; }
u! { fn f<S: slotwood_btree::Steps>(a: &mut slotwood_btree::page::Leaf<S>, b: slotwood_btree::PageId, c: bool) { slotwood_btree::reference::init_leaf::<S>(a, b, c) } }
u! { use slotwood_btree::reference::insert as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<Option<slotwood_btree::page::Separator>> { slotwood_btree::reference::insert::<S>(a, b) } }
u! { use slotwood_btree::reference::insert_internal as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Internal<S>>, c: usize, d: slotwood_btree::page::InternalEntry<'_>) -> slotwood_btree::Result<Option<slotwood_btree::page::Separator>> { slotwood_btree::reference::insert_internal::<S>(a, b, c, d) } }
u! { use slotwood_btree::reference::insert_leaf as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Leaf<S>>, c: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<Option<slotwood_btree::page::Separator>> { slotwood_btree::reference::insert_leaf::<S>(a, b, c) } }
u! { use slotwood_btree::reference::insert_object as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<()> { slotwood_btree::reference::insert_object::<S>(a, b) } }
u! { use slotwood_btree::reference::key_compare as _; }
u! { fn f<S: slotwood_btree::Steps>(a: &slotwood_btree::key::KeyDesc, b: &[u8], c: &[u8]) -> slotwood_btree::prelude::Ordering { slotwood_btree::reference::key_compare::<S>(a, b, c) } }
u! { use slotwood_btree::reference::last_object as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::Tree<'_, S>, b: slotwood_btree::Condition<'_>) -> slotwood_btree::Result<slotwood_btree::Cursor> { slotwood_btree::reference::last_object::<S>(a, b) } }
u! { use slotwood_btree::reference::root_insert as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: &slotwood_btree::page::Separator) -> slotwood_btree::Result<()> { slotwood_btree::reference::root_insert::<S>(a, b) } }
u! { use slotwood_btree::reference::split_internal as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Internal<S>>, c: usize, d: slotwood_btree::page::InternalEntry<'_>) -> slotwood_btree::Result<slotwood_btree::page::Separator> { slotwood_btree::reference::split_internal::<S>(a, b, c, d) } }
u! { use slotwood_btree::reference::split_leaf as _; }
u! { fn f<S: slotwood_btree::Steps>(a: slotwood_btree::TreeMut<'_, S>, b: &mut slotwood_btree::FixedMut<'_, slotwood_btree::page::Leaf<S>>, c: usize, d: slotwood_btree::page::LeafEntry<'_>) -> slotwood_btree::Result<slotwood_btree::page::Separator> { slotwood_btree::reference::split_leaf::<S>(a, b, c, d) } }
u! { use slotwood_buffer::Buffer as _; }
u! { fn f<'this>(a: &'this slotwood_buffer::Buffer) -> &'this slotwood_disk::Page { <slotwood_buffer::Buffer>::bytes(a) } }
u! { fn f<'this>(a: &'this mut slotwood_buffer::Buffer) -> &'this mut slotwood_disk::Page { <slotwood_buffer::Buffer>::bytes_mut(a) } }
u! { fn f(x: Is<slotwood_buffer::Buffer>) -> Is<impl ?Sized + Send + Sync + Unpin + std::panic::UnwindSafe> { x } }
u! { use slotwood_buffer::Counters as _; use slotwood::PoolCounters as _; }
u! { fn f(x: &slotwood_buffer::Counters) { if let slotwood_buffer::Counters { hits: f0, misses: f1, reads: f2, writes: f3, .. } = x { let _: Is<u64> = is(f0); let _: Is<u64> = is(f1); let _: Is<u64> = is(f2); let _: Is<u64> = is(f3); } } }
u! { fn f(x: Is<slotwood_buffer::Counters>) -> Is<slotwood::PoolCounters> { x } }
u! { fn f(x: Is<slotwood_buffer::Counters>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_buffer::Error as _; }
u! { fn f(f0: slotwood_disk::Error) -> slotwood_buffer::Error { slotwood_buffer::Error::Disk(f0) } }
u! { fn f() -> slotwood_buffer::Error { slotwood_buffer::Error::AllFramesFixed } }
u! { fn f(f0: slotwood_disk::PageNo) -> slotwood_buffer::Error { slotwood_buffer::Error::AlreadyFixed(f0) } }
u! { fn f(f0: slotwood_disk::PageNo) -> slotwood_buffer::Error { slotwood_buffer::Error::NotFixed(f0) } }
u! { fn f() -> slotwood_buffer::Error { slotwood_buffer::Error::WouldDeadlock } }
u! { fn f(f0: usize) -> slotwood_buffer::Error { slotwood_buffer::Error::NoMemory(f0) } }
u! { fn f(x: Is<slotwood_buffer::Error>) -> Is<impl ?Sized + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display> { x } }
u! { fn f(x: Is<slotwood_buffer::Error>) -> Is<impl ?Sized + From<slotwood_disk::Error>> { x } }
u! { use slotwood_buffer::FRAMES_MIN as _; }
u! { fn f() -> usize { slotwood_buffer::FRAMES_MIN } }
u! { use slotwood_buffer::FrameState as _; }
u! { fn f(x: &slotwood_buffer::FrameState) { if let slotwood_buffer::FrameState { page: f0, fixes: f1, dirty: f2, referenced: f3, .. } = x { let _: Is<slotwood_disk::PageNo> = is(f0); let _: Is<u32> = is(f1); let _: Is<bool> = is(f2); let _: Is<bool> = is(f3); } } }
u! { fn f(x: Is<slotwood_buffer::FrameState>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_buffer::Pool as _; }
u! { fn f<S: slotwood_disk::PageStore>(a: S, b: slotwood_buffer::PoolOptions) -> slotwood_buffer::Result<slotwood_buffer::Pool<S>> { <slotwood_buffer::Pool<S>>::new(a, b) } }
u! { fn f<'this, S: slotwood_disk::PageStore>(a: &'this slotwood_buffer::Pool<S>) -> slotwood_buffer::Result<slotwood_buffer::Reader<'this, S>> { <slotwood_buffer::Pool<S>>::read(a) } }
u! { fn f<'this, S: slotwood_disk::PageStore>(a: &'this slotwood_buffer::Pool<S>) -> slotwood_buffer::Result<slotwood_buffer::Writer<'this, S>> { <slotwood_buffer::Pool<S>>::write(a) } }
u! { fn f<S: slotwood_disk::PageStore>(a: &slotwood_buffer::Pool<S>) -> usize { <slotwood_buffer::Pool<S>>::frame_count(a) } }
u! { fn f<S: slotwood_disk::PageStore>(a: &slotwood_buffer::Pool<S>) -> slotwood_buffer::Counters { <slotwood_buffer::Pool<S>>::counters(a) } }
u! { fn f<S: slotwood_disk::PageStore>(a: &slotwood_buffer::Pool<S>) -> Vec<Option<slotwood_buffer::FrameState>> { <slotwood_buffer::Pool<S>>::frame_states(a) } }
u! { fn f<S: slotwood_disk::PageStore>(a: slotwood_buffer::Pool<S>) -> S { <slotwood_buffer::Pool<S>>::into_store(a) } }
u! { fn f<S>(x: Is<slotwood_buffer::Pool<S>>) -> Is<impl ?Sized + Send> where S: Send { x } }
u! { fn f<S>(x: Is<slotwood_buffer::Pool<S>>) -> Is<impl ?Sized + Sync> where S: Send + Sync { x } }
u! { fn f<S>(x: Is<slotwood_buffer::Pool<S>>) -> Is<impl ?Sized + Unpin> where S: Unpin { x } }
u! { fn f<S>(x: Is<slotwood_buffer::Pool<S>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where S: std::panic::UnwindSafe { x } }
u! { use slotwood_buffer::PoolOptions as _; }
u! { fn f(x: &slotwood_buffer::PoolOptions) { if let slotwood_buffer::PoolOptions { frames: f0, policy: f1, huge_pages: f2, .. } = x { let _: Is<usize> = is(f0); let _: Is<slotwood_buffer::ReplacementPolicy> = is(f1); let _: Is<bool> = is(f2); } } }
u! { fn f(a: usize) -> slotwood_buffer::PoolOptions { <slotwood_buffer::PoolOptions>::with_frames(a) } }
u! { fn f(a: u64) -> slotwood_buffer::PoolOptions { <slotwood_buffer::PoolOptions>::with_bytes(a) } }
u! { fn f(x: Is<slotwood_buffer::PoolOptions>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_buffer::ReadGuard as _; }
u! { fn f<'a>(a: &slotwood_buffer::ReadGuard<'a>) -> slotwood_disk::PageNo { <slotwood_buffer::ReadGuard<'a>>::number(a) } }
u! { fn f<'a>(x: Is<slotwood_buffer::ReadGuard<'a>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f(x: Is<slotwood_buffer::ReadGuard<'_>>) -> Is<impl ?Sized + std::ops::Deref<Target = slotwood_buffer::Buffer>> { x } }
u! { fn f(x: Is<slotwood_buffer::ReadGuard<'_>>) -> Is<impl ?Sized + Clone + std::ops::Drop> { x } }
u! { use slotwood_buffer::Reader as _; }
u! { fn f<'p, 'this, S: slotwood_disk::PageStore>(a: &'this slotwood_buffer::Reader<'p, S>, b: slotwood_disk::PageNo) -> slotwood_buffer::Result<slotwood_buffer::ReadGuard<'this>> { <slotwood_buffer::Reader<'p, S>>::get(a, b) } }
u! { fn f<'p, 'this, S: slotwood_disk::PageStore>(a: &'this slotwood_buffer::Reader<'p, S>, b: slotwood_disk::Train) -> slotwood_buffer::Result<arrayvec::ArrayVec<slotwood_buffer::ReadGuard<'this>, 4>> { <slotwood_buffer::Reader<'p, S>>::get_train(a, b) } }
u! { fn f<'p, 'this, S: slotwood_disk::PageStore>(a: &'this slotwood_buffer::Reader<'p, S>) -> &'p slotwood_buffer::Pool<S> { <slotwood_buffer::Reader<'p, S>>::pool(a) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(a: &slotwood_buffer::Reader<'p, S>) -> slotwood_buffer::Counters { <slotwood_buffer::Reader<'p, S>>::counters(a) } }
u! { fn f<'p, S: slotwood_disk::PageStore, T>(a: &slotwood_buffer::Reader<'p, S>, b: impl std::ops::FnOnce(&S) -> T) -> T { <slotwood_buffer::Reader<'p, S>>::with_store::<T>(a, b) } }
u! { fn f<'p, S>(x: Is<slotwood_buffer::Reader<'p, S>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<S>(x: Is<slotwood_buffer::Reader<'_, S>>) -> Is<impl ?Sized + std::ops::Drop> { x } }
u! { use slotwood_buffer::ReplacementPolicy as _; }
u! { fn f() -> slotwood_buffer::ReplacementPolicy { slotwood_buffer::ReplacementPolicy::Clock } }
u! { fn f() -> slotwood_buffer::ReplacementPolicy { slotwood_buffer::ReplacementPolicy::Lru } }
u! { use slotwood_buffer::ReplacementPolicy::*; assert!(Clock as i128 == 0 && Lru as i128 == 1); }
u! { fn f(x: Is<slotwood_buffer::ReplacementPolicy>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_buffer::Result as _; }
u! { fn f<T, E>(x: Is<slotwood_buffer::Result<T, E>>) -> Is<std::result::Result<T, E>> { x } }
u! { use slotwood_buffer::WriteGuard as _; }
u! { fn f(a: &slotwood_buffer::WriteGuard<'_>) -> slotwood_disk::PageNo { <slotwood_buffer::WriteGuard<'_>>::number(a) } }
u! { fn f(a: &mut slotwood_buffer::WriteGuard<'_>) { <slotwood_buffer::WriteGuard<'_>>::set_dirty(a) } }
u! { fn f<'a>(x: Is<slotwood_buffer::WriteGuard<'a>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f(x: Is<slotwood_buffer::WriteGuard<'_>>) -> Is<impl ?Sized + std::ops::Deref<Target = slotwood_buffer::Buffer>> { x } }
u! { fn f(x: Is<slotwood_buffer::WriteGuard<'_>>) -> Is<impl ?Sized + std::ops::DerefMut + std::ops::Drop> { x } }
u! { use slotwood_buffer::Writer as _; }
u! { fn f<'p, 'this, S: slotwood_disk::PageStore>(a: &'this slotwood_buffer::Writer<'p, S>, b: slotwood_disk::PageNo) -> slotwood_buffer::Result<slotwood_buffer::WriteGuard<'this>> { <slotwood_buffer::Writer<'p, S>>::get_mut(a, b) } }
u! { fn f<'p, 'this, S: slotwood_disk::PageStore>(a: &'this slotwood_buffer::Writer<'p, S>, b: slotwood_disk::PageNo) -> slotwood_buffer::Result<slotwood_buffer::WriteGuard<'this>> { <slotwood_buffer::Writer<'p, S>>::get_new(a, b) } }
u! { fn f<'p, 'this, S: slotwood_disk::PageStore>(a: &'this slotwood_buffer::Writer<'p, S>, b: slotwood_disk::Train) -> slotwood_buffer::Result<arrayvec::ArrayVec<slotwood_buffer::WriteGuard<'this>, 4>> { <slotwood_buffer::Writer<'p, S>>::get_new_train(a, b) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(a: &slotwood_buffer::Writer<'p, S>, b: slotwood_disk::PageNo, c: bool) -> slotwood_buffer::Result<std::ptr::NonNull<slotwood_disk::Page>> { <slotwood_buffer::Writer<'p, S>>::pin(a, b, c) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(a: &slotwood_buffer::Writer<'p, S>, b: slotwood_disk::PageNo) -> slotwood_buffer::Result<()> { <slotwood_buffer::Writer<'p, S>>::unpin(a, b) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(a: &slotwood_buffer::Writer<'p, S>, b: slotwood_disk::PageNo) -> slotwood_buffer::Result<()> { <slotwood_buffer::Writer<'p, S>>::set_dirty(a, b) } }
u! { fn f<'p, S: slotwood_disk::PageStore, T>(a: &slotwood_buffer::Writer<'p, S>, b: impl std::ops::FnOnce(&mut S) -> T) -> T { <slotwood_buffer::Writer<'p, S>>::with_store_mut::<T>(a, b) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(a: &slotwood_buffer::Writer<'p, S>) -> slotwood_buffer::Result<()> { <slotwood_buffer::Writer<'p, S>>::flush_all(a) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(a: &slotwood_buffer::Writer<'p, S>) -> slotwood_buffer::Result<()> { <slotwood_buffer::Writer<'p, S>>::keep_changes(a) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(a: &mut slotwood_buffer::Writer<'p, S>) { <slotwood_buffer::Writer<'p, S>>::discard_changes(a) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(a: &mut slotwood_buffer::Writer<'p, S>) { <slotwood_buffer::Writer<'p, S>>::discard_all(a) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(a: &mut slotwood_buffer::Writer<'p, S>, b: slotwood_disk::PageNo) { <slotwood_buffer::Writer<'p, S>>::discard(a, b) } }
u! { fn f<'p, S: slotwood_disk::PageStore>(x: Is<slotwood_buffer::Writer<'p, S>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<'p, S: slotwood_disk::PageStore>(x: Is<slotwood_buffer::Writer<'p, S>>) -> Is<impl ?Sized + std::ops::Deref<Target = slotwood_buffer::Reader<'p, S>>> { x } }
u! { fn f<S: slotwood_disk::PageStore>(x: Is<slotwood_buffer::Writer<'_, S>>) -> Is<impl ?Sized + std::ops::Drop> { x } }
u! { use slotwood_client::Client as _; }
u! { async fn f(a: impl std::iter::IntoIterator<Item: std::string::ToString>) -> slotwood_client::Result<slotwood_client::Client> { <slotwood_client::Client>::connect(a).await } }
u! { fn f(a: impl std::iter::IntoIterator<Item: std::string::ToString> + Send + Sync) { send(<slotwood_client::Client>::connect(a)) } }
u! { async fn f(a: &str, b: &str) -> slotwood_client::Result<slotwood_client::Client> { <slotwood_client::Client>::discover(a, b).await } }
u! { fn f(a: &str, b: &str) { send(<slotwood_client::Client>::discover(a, b)) } }
u! { fn f(a: &slotwood_client::Client, b: std::time::Duration) -> slotwood_client::Client { <slotwood_client::Client>::with_timeout(a, b) } }
u! { fn f(a: &slotwood_client::Client) -> Vec<String> { <slotwood_client::Client>::nodes(a) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Client, b: impl Into<String>) -> slotwood_client::Tree<V> { <slotwood_client::Client>::tree::<V>(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Client, b: impl std::iter::IntoIterator<Item: Into<String>>) -> slotwood_client::Trees<V> { <slotwood_client::Client>::trees::<V>(a, b) } }
u! { fn f(x: Is<slotwood_client::Client>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_client::Error as _; }
u! { fn f(f0: slotwood_types::Refusal) -> slotwood_client::Error { slotwood_client::Error::Refused(f0) } }
u! { fn f(f0: slotwood_types::Invalid) -> slotwood_client::Error { slotwood_client::Error::Invalid(f0) } }
u! { fn f() -> slotwood_client::Error { slotwood_client::Error::Timeout } }
u! { fn f(f0: String) -> slotwood_client::Error { slotwood_client::Error::Unreachable(f0) } }
u! { fn f(f0: String) -> slotwood_client::Error { slotwood_client::Error::Server(f0) } }
u! { fn f(f0: &'static str) -> slotwood_client::Error { slotwood_client::Error::Malformed(f0) } }
u! { fn f(flags: u32) -> slotwood_client::Error { slotwood_client::Error::WrongValueType { flags } } }
u! { fn f(x: Is<slotwood_client::Error>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_client::Error>) -> Is<impl ?Sized + From<slotwood_types::Refusal>> { x } }
u! { fn f(x: Is<slotwood_client::Error>) -> Is<impl ?Sized + From<slotwood_types::Invalid>> { x } }
u! { use slotwood_client::Failure as _; }
u! { fn f(f0: slotwood_types::Refusal) -> slotwood_client::Failure { slotwood_client::Failure::Refused(f0) } }
u! { fn f(f0: String) -> slotwood_client::Failure { slotwood_client::Failure::Server(f0) } }
u! { fn f() -> slotwood_client::Failure { slotwood_client::Failure::NotAttempted } }
u! { fn f(x: Is<slotwood_client::Failure>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_client::Failures as _; }
u! { fn f<K>(f0: std::collections::BTreeMap<K, slotwood_client::Failure>) -> slotwood_client::Failures<K> { slotwood_client::Failures(f0) } }
u! { fn f<K>(x: Is<slotwood_client::Failures<K>>) -> Is<impl ?Sized + Send> where K: Send { x } }
u! { fn f<K>(x: Is<slotwood_client::Failures<K>>) -> Is<impl ?Sized + Sync> where K: Sync { x } }
u! { fn f<K>(x: Is<slotwood_client::Failures<K>>) -> Is<impl ?Sized + Unpin> { x } }
u! { fn f<K>(x: Is<slotwood_client::Failures<K>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe + std::panic::UnwindSafe> where K: std::panic::RefUnwindSafe { x } }
u! { fn f<K: Clone>(x: Is<slotwood_client::Failures<K>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<K: std::fmt::Debug>(x: Is<slotwood_client::Failures<K>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { fn f<K: PartialEq>(x: Is<slotwood_client::Failures<K>>) -> Is<impl ?Sized + PartialEq> { x } }
u! { fn f<K: Eq>(x: Is<slotwood_client::Failures<K>>) -> Is<impl ?Sized + Eq> { x } }
u! { fn f<K>(x: Is<slotwood_client::Failures<K>>) -> Is<impl ?Sized + std::ops::Deref<Target = std::collections::BTreeMap<K, slotwood_client::Failure>>> { x } }
u! { use slotwood_client::Fetched as _; }
u! { fn f<V>(f0: Vec<slotwood_types::Element<V>>) -> slotwood_client::Fetched<V> { slotwood_client::Fetched::Complete(f0) } }
u! { fn f<V>(f0: Vec<slotwood_types::Element<V>>) -> slotwood_client::Fetched<V> { slotwood_client::Fetched::Trimmed(f0) } }
u! { fn f<V>(x: slotwood_client::Fetched<V>) { use slotwood_client::Fetched::*; match x { Complete { .. } | Trimmed { .. } => {} } } }
u! { fn f<V: slotwood_client::Value>(a: slotwood_client::Fetched<V>) -> Vec<slotwood_types::Element<V>> { <slotwood_client::Fetched<V>>::even_if_trimmed(a) } }
u! { fn f<V>(x: Is<slotwood_client::Fetched<V>>) -> Is<impl ?Sized + Send> where V: Send { x } }
u! { fn f<V>(x: Is<slotwood_client::Fetched<V>>) -> Is<impl ?Sized + Sync> where V: Sync { x } }
u! { fn f<V>(x: Is<slotwood_client::Fetched<V>>) -> Is<impl ?Sized + Unpin> where V: Unpin { x } }
u! { fn f<V>(x: Is<slotwood_client::Fetched<V>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where V: std::panic::UnwindSafe { x } }
u! { fn f<V>(x: Is<slotwood_client::Fetched<V>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where V: std::panic::RefUnwindSafe { x } }
u! { fn f<V: Clone>(x: Is<slotwood_client::Fetched<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_client::Fetched<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { fn f<V: PartialEq>(x: Is<slotwood_client::Fetched<V>>) -> Is<impl ?Sized + PartialEq> { x } }
u! { use slotwood_client::Merged as _; }
u! { fn f<V>(x: &slotwood_client::Merged<V>) { if let slotwood_client::Merged { elements: f0, missed: f1, trimmed: f2, .. } = x { let _: Is<Vec<(String, slotwood_types::Element<V>)>> = is(f0); let _: Is<std::collections::BTreeMap<String, slotwood_types::Refusal>> = is(f1); let _: Is<Vec<(String, slotwood_types::Bkey)>> = is(f2); } } }
u! { fn f<V>(a: &slotwood_client::Merged<V>) -> bool { <slotwood_client::Merged<V>>::is_complete(a) } }
u! { fn f<V>(a: &slotwood_client::Merged<V>) -> bool { <slotwood_client::Merged<V>>::has_duplicates(a) } }
u! { fn f<V>(x: Is<slotwood_client::Merged<V>>) -> Is<impl ?Sized + Send> where V: Send { x } }
u! { fn f<V>(x: Is<slotwood_client::Merged<V>>) -> Is<impl ?Sized + Sync> where V: Sync { x } }
u! { fn f<V>(x: Is<slotwood_client::Merged<V>>) -> Is<impl ?Sized + Unpin> where V: Unpin { x } }
u! { fn f<V>(x: Is<slotwood_client::Merged<V>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where V: std::panic::UnwindSafe { x } }
u! { fn f<V>(x: Is<slotwood_client::Merged<V>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where V: std::panic::RefUnwindSafe { x } }
u! { fn f<V: Clone>(x: Is<slotwood_client::Merged<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_client::Merged<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { fn f<V: PartialEq>(x: Is<slotwood_client::Merged<V>>) -> Is<impl ?Sized + PartialEq> { x } }
u! { use slotwood_client::Neighbours as _; }
u! { fn f<V>(x: &slotwood_client::Neighbours<V>) { if let slotwood_client::Neighbours { position: f0, elements: f1, .. } = x { let _: Is<u32> = is(f0); let _: Is<Vec<(u32, slotwood_types::Element<V>)>> = is(f1); } } }
u! { fn f<V>(x: Is<slotwood_client::Neighbours<V>>) -> Is<impl ?Sized + Send> where V: Send { x } }
u! { fn f<V>(x: Is<slotwood_client::Neighbours<V>>) -> Is<impl ?Sized + Sync> where V: Sync { x } }
u! { fn f<V>(x: Is<slotwood_client::Neighbours<V>>) -> Is<impl ?Sized + Unpin> where V: Unpin { x } }
u! { fn f<V>(x: Is<slotwood_client::Neighbours<V>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where V: std::panic::UnwindSafe { x } }
u! { fn f<V>(x: Is<slotwood_client::Neighbours<V>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where V: std::panic::RefUnwindSafe { x } }
u! { fn f<V: Clone>(x: Is<slotwood_client::Neighbours<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_client::Neighbours<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { fn f<V: PartialEq>(x: Is<slotwood_client::Neighbours<V>>) -> Is<impl ?Sized + PartialEq> { x } }
u! { use slotwood_client::Result as _; }
u! { fn f<T, E>(x: Is<slotwood_client::Result<T, E>>) -> Is<std::result::Result<T, E>> { x } }
u! { use slotwood_client::Taken as _; }
u! { fn f<V>(x: &slotwood_client::Taken<V>) { if let slotwood_client::Taken { elements: f0, dropped_tree: f1, .. } = x { let _: Is<Vec<slotwood_types::Element<V>>> = is(f0); let _: Is<bool> = is(f1); } } }
u! { fn f<V>(x: Is<slotwood_client::Taken<V>>) -> Is<impl ?Sized + Send> where V: Send { x } }
u! { fn f<V>(x: Is<slotwood_client::Taken<V>>) -> Is<impl ?Sized + Sync> where V: Sync { x } }
u! { fn f<V>(x: Is<slotwood_client::Taken<V>>) -> Is<impl ?Sized + Unpin> where V: Unpin { x } }
u! { fn f<V>(x: Is<slotwood_client::Taken<V>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where V: std::panic::UnwindSafe { x } }
u! { fn f<V>(x: Is<slotwood_client::Taken<V>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where V: std::panic::RefUnwindSafe { x } }
u! { fn f<V: Clone>(x: Is<slotwood_client::Taken<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_client::Taken<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { fn f<V: PartialEq>(x: Is<slotwood_client::Taken<V>>) -> Is<impl ?Sized + PartialEq> { x } }
u! { use slotwood_client::Tree as _; }
u! { fn f<V: slotwood_client::Value>(a: slotwood_client::Tree<V>, b: slotwood_types::NewTree) -> slotwood_client::Tree<V> { <slotwood_client::Tree<V>>::created_with(a, b) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: slotwood_types::NewTree) -> slotwood_client::Result<()> { <slotwood_client::Tree<V>>::create(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: slotwood_types::NewTree) where V: Send + Sync { send(<slotwood_client::Tree<V>>::create(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>) -> slotwood_client::Result<()> { <slotwood_client::Tree<V>>::remove(a).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>) where V: Send + Sync { send(<slotwood_client::Tree<V>>::remove(a)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<slotwood_types::Stored> { <slotwood_client::Tree<V>>::insert(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Element<V>) where V: Send + Sync { send(<slotwood_client::Tree<V>>::insert(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<slotwood_types::Stored> { <slotwood_client::Tree<V>>::upsert(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Element<V>) where V: Send + Sync { send(<slotwood_client::Tree<V>>::upsert(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<(slotwood_types::Stored, Option<slotwood_types::Element<V>>)> { <slotwood_client::Tree<V>>::insert_and_get_trimmed(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Element<V>) where V: Send + Sync { send(<slotwood_client::Tree<V>>::insert_and_get_trimmed(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<(slotwood_types::Stored, Option<slotwood_types::Element<V>>)> { <slotwood_client::Tree<V>>::upsert_and_get_trimmed(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Element<V>) where V: Send + Sync { send(<slotwood_client::Tree<V>>::upsert_and_get_trimmed(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Update<V>) -> slotwood_client::Result<()> { <slotwood_client::Tree<V>>::update(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &slotwood_types::Update<V>) where V: Send + Sync { send(<slotwood_client::Tree<V>>::update(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &[slotwood_types::Element<V>]) -> slotwood_client::Result<slotwood_client::Failures<usize>> { <slotwood_client::Tree<V>>::insert_all(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &[slotwood_types::Element<V>]) where V: Send + Sync { send(<slotwood_client::Tree<V>>::insert_all(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &[slotwood_types::Update<V>]) -> slotwood_client::Result<slotwood_client::Failures<usize>> { <slotwood_client::Tree<V>>::update_all(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: &[slotwood_types::Update<V>]) where V: Send + Sync { send(<slotwood_client::Tree<V>>::update_all(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Bkey>, c: slotwood_types::Counter) -> slotwood_client::Result<u64> { <slotwood_client::Tree<V>>::step(a, b, c).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Bkey> + Send + Sync, c: slotwood_types::Counter) where V: Send + Sync { send(<slotwood_client::Tree<V>>::step(a, b, c)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: slotwood_types::Element<u64>, c: slotwood_types::Counter) -> slotwood_client::Result<u64> { <slotwood_client::Tree<V>>::step_or_insert(a, b, c).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: slotwood_types::Element<u64>, c: slotwood_types::Counter) where V: Send + Sync { send(<slotwood_client::Tree<V>>::step_or_insert(a, b, c)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Query>, c: slotwood_types::Removal) -> slotwood_client::Result<slotwood_types::Deleted> { <slotwood_client::Tree<V>>::delete(a, b, c).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Query> + Send + Sync, c: slotwood_types::Removal) where V: Send + Sync { send(<slotwood_client::Tree<V>>::delete(a, b, c)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Query>) -> slotwood_client::Result<slotwood_client::Fetched<V>> { <slotwood_client::Tree<V>>::get(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Query> + Send + Sync) where V: Send + Sync { send(<slotwood_client::Tree<V>>::get(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Query>, c: slotwood_types::Removal) -> slotwood_client::Result<slotwood_client::Taken<V>> { <slotwood_client::Tree<V>>::take(a, b, c).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Query> + Send + Sync, c: slotwood_types::Removal) where V: Send + Sync { send(<slotwood_client::Tree<V>>::take(a, b, c)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Query>) -> slotwood_client::Result<u32> { <slotwood_client::Tree<V>>::count(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Query> + Send + Sync) where V: Send + Sync { send(<slotwood_client::Tree<V>>::count(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Bkey>, c: slotwood_types::Order) -> slotwood_client::Result<u32> { <slotwood_client::Tree<V>>::position(a, b, c).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Bkey> + Send + Sync, c: slotwood_types::Order) where V: Send + Sync { send(<slotwood_client::Tree<V>>::position(a, b, c)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: slotwood_types::Order, c: std::ops::RangeInclusive<u32>) -> slotwood_client::Result<Vec<(u32, slotwood_types::Element<V>)>> { <slotwood_client::Tree<V>>::get_by_position(a, b, c).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: slotwood_types::Order, c: std::ops::RangeInclusive<u32>) where V: Send + Sync { send(<slotwood_client::Tree<V>>::get_by_position(a, b, c)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Bkey>, c: slotwood_types::Order, d: u32) -> slotwood_client::Result<slotwood_client::Neighbours<V>> { <slotwood_client::Tree<V>>::get_with_neighbours(a, b, c, d).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: impl Into<slotwood_types::Bkey> + Send + Sync, c: slotwood_types::Order, d: u32) where V: Send + Sync { send(<slotwood_client::Tree<V>>::get_with_neighbours(a, b, c, d)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>) -> slotwood_client::Result<slotwood_types::Attributes> { <slotwood_client::Tree<V>>::attributes(a).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>) where V: Send + Sync { send(<slotwood_client::Tree<V>>::attributes(a)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: slotwood_types::AttributeChanges) -> slotwood_client::Result<()> { <slotwood_client::Tree<V>>::set_attributes(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Tree<V>, b: slotwood_types::AttributeChanges) where V: Send + Sync { send(<slotwood_client::Tree<V>>::set_attributes(a, b)) } }
u! { fn f<V>(x: Is<slotwood_client::Tree<V>>) -> Is<impl ?Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<V: Clone>(x: Is<slotwood_client::Tree<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_client::Tree<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood_client::Trees as _; }
u! { fn f<V: slotwood_client::Value>(a: slotwood_client::Trees<V>, b: slotwood_types::NewTree) -> slotwood_client::Trees<V> { <slotwood_client::Trees<V>>::created_with(a, b) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Trees<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<slotwood_client::Failures<String>> { <slotwood_client::Trees<V>>::insert(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Trees<V>, b: &slotwood_types::Element<V>) where V: Send + Sync { send(<slotwood_client::Trees<V>>::insert(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Trees<V>, b: slotwood_types::Query) -> slotwood_client::Result<std::collections::BTreeMap<String, slotwood_client::Result<slotwood_client::Fetched<V>, slotwood_types::Refusal>>> { <slotwood_client::Trees<V>>::get_each(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Trees<V>, b: slotwood_types::Query) where V: Send + Sync { send(<slotwood_client::Trees<V>>::get_each(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Trees<V>, b: slotwood_types::Query) -> slotwood_client::Result<slotwood_client::Merged<V>> { <slotwood_client::Trees<V>>::merge(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Trees<V>, b: slotwood_types::Query) where V: Send + Sync { send(<slotwood_client::Trees<V>>::merge(a, b)) } }
u! { async fn f<V: slotwood_client::Value>(a: &slotwood_client::Trees<V>, b: slotwood_types::Query) -> slotwood_client::Result<slotwood_client::Merged<V>> { <slotwood_client::Trees<V>>::merge_unique(a, b).await } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::Trees<V>, b: slotwood_types::Query) where V: Send + Sync { send(<slotwood_client::Trees<V>>::merge_unique(a, b)) } }
u! { fn f<V>(x: Is<slotwood_client::Trees<V>>) -> Is<impl ?Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<V: Clone>(x: Is<slotwood_client::Trees<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_client::Trees<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood_client::Value as _; }
u! { fn f<This: slotwood_client::Value>() -> u32 { <This as slotwood_client::Value>::FLAGS } }
u! { fn f<'this, This: slotwood_client::Value>(a: &'this This) -> std::borrow::Cow<'this, [u8]> { <This as slotwood_client::Value>::encode(a) } }
u! { fn f<This: slotwood_client::Value>(a: Vec<u8>) -> Option<This> { <This as slotwood_client::Value>::decode(a) } }
u! { fn f<This: slotwood_client::Value>(a: u32) -> bool { <This as slotwood_client::Value>::reads(a) } }
u! { fn f<This: slotwood_client::Value>(x: Is<This>) -> Is<impl Sized + std::marker::Sized> { x } }
u! { struct Own(); impl slotwood_client::Value for Own { const FLAGS: u32 = todo!(); fn encode(self: &Self) -> std::borrow::Cow<'_, [u8]> { todo!() } fn decode(_: Vec<u8>) -> Option<Self> { todo!() } } }
u! { struct Own(); impl slotwood_client::Value for Own { const FLAGS: u32 = todo!(); fn encode(self: &Self) -> std::borrow::Cow<'_, [u8]> { todo!() } fn decode(_: Vec<u8>) -> Option<Self> { todo!() } fn reads(_: u32) -> bool { todo!() } } }
u! { fn f(x: Is<Vec<u8>>) -> Is<impl ?Sized + slotwood_client::Value> { x } }
u! { fn f(x: Is<String>) -> Is<impl ?Sized + slotwood_client::Value> { x } }
u! { fn f(x: Is<bool>) -> Is<impl ?Sized + slotwood_client::Value> { x } }
u! { fn f(x: Is<i32>) -> Is<impl ?Sized + slotwood_client::Value> { x } }
u! { fn f(x: Is<i64>) -> Is<impl ?Sized + slotwood_client::Value> { x } }
u! { fn f(x: Is<i8>) -> Is<impl ?Sized + slotwood_client::Value> { x } }
u! { fn f(x: Is<f32>) -> Is<impl ?Sized + slotwood_client::Value> { x } }
u! { fn f(x: Is<f64>) -> Is<impl ?Sized + slotwood_client::Value> { x } }
u! { fn f(x: Is<std::time::SystemTime>) -> Is<impl ?Sized + slotwood_client::Value> { x } }
u! { use slotwood_client::blocking as _; }
u! { use slotwood_client::blocking::Client as _; }
u! { fn f(a: impl std::iter::IntoIterator<Item: std::string::ToString>) -> slotwood_client::Result<slotwood_client::blocking::Client> { <slotwood_client::blocking::Client>::connect(a) } }
u! { fn f(a: &str, b: &str) -> slotwood_client::Result<slotwood_client::blocking::Client> { <slotwood_client::blocking::Client>::discover(a, b) } }
u! { fn f(a: &slotwood_client::blocking::Client, b: std::time::Duration) -> slotwood_client::blocking::Client { <slotwood_client::blocking::Client>::with_timeout(a, b) } }
u! { fn f(a: &slotwood_client::blocking::Client) -> Vec<String> { <slotwood_client::blocking::Client>::nodes(a) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Client, b: impl Into<String>) -> slotwood_client::blocking::Tree<V> { <slotwood_client::blocking::Client>::tree::<V>(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Client, b: impl std::iter::IntoIterator<Item: Into<String>>) -> slotwood_client::blocking::Trees<V> { <slotwood_client::blocking::Client>::trees::<V>(a, b) } }
u! { fn f(x: Is<slotwood_client::blocking::Client>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_client::blocking::Tree as _; }
u! { fn f<V: slotwood_client::Value>(a: slotwood_client::blocking::Tree<V>, b: slotwood_types::NewTree) -> slotwood_client::blocking::Tree<V> { <slotwood_client::blocking::Tree<V>>::created_with(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: slotwood_types::NewTree) -> slotwood_client::Result<()> { <slotwood_client::blocking::Tree<V>>::create(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>) -> slotwood_client::Result<()> { <slotwood_client::blocking::Tree<V>>::remove(a) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<slotwood_types::Stored> { <slotwood_client::blocking::Tree<V>>::insert(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<slotwood_types::Stored> { <slotwood_client::blocking::Tree<V>>::upsert(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<(slotwood_types::Stored, Option<slotwood_types::Element<V>>)> { <slotwood_client::blocking::Tree<V>>::insert_and_get_trimmed(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<(slotwood_types::Stored, Option<slotwood_types::Element<V>>)> { <slotwood_client::blocking::Tree<V>>::upsert_and_get_trimmed(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: &slotwood_types::Update<V>) -> slotwood_client::Result<()> { <slotwood_client::blocking::Tree<V>>::update(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: &[slotwood_types::Element<V>]) -> slotwood_client::Result<slotwood_client::Failures<usize>> { <slotwood_client::blocking::Tree<V>>::insert_all(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: &[slotwood_types::Update<V>]) -> slotwood_client::Result<slotwood_client::Failures<usize>> { <slotwood_client::blocking::Tree<V>>::update_all(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: impl Into<slotwood_types::Bkey>, c: slotwood_types::Counter) -> slotwood_client::Result<u64> { <slotwood_client::blocking::Tree<V>>::step(a, b, c) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: slotwood_types::Element<u64>, c: slotwood_types::Counter) -> slotwood_client::Result<u64> { <slotwood_client::blocking::Tree<V>>::step_or_insert(a, b, c) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: impl Into<slotwood_types::Query>, c: slotwood_types::Removal) -> slotwood_client::Result<slotwood_types::Deleted> { <slotwood_client::blocking::Tree<V>>::delete(a, b, c) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: impl Into<slotwood_types::Query>) -> slotwood_client::Result<slotwood_client::Fetched<V>> { <slotwood_client::blocking::Tree<V>>::get(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: impl Into<slotwood_types::Query>, c: slotwood_types::Removal) -> slotwood_client::Result<slotwood_client::Taken<V>> { <slotwood_client::blocking::Tree<V>>::take(a, b, c) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: impl Into<slotwood_types::Query>) -> slotwood_client::Result<u32> { <slotwood_client::blocking::Tree<V>>::count(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: impl Into<slotwood_types::Bkey>, c: slotwood_types::Order) -> slotwood_client::Result<u32> { <slotwood_client::blocking::Tree<V>>::position(a, b, c) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: slotwood_types::Order, c: std::ops::RangeInclusive<u32>) -> slotwood_client::Result<Vec<(u32, slotwood_types::Element<V>)>> { <slotwood_client::blocking::Tree<V>>::get_by_position(a, b, c) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: impl Into<slotwood_types::Bkey>, c: slotwood_types::Order, d: u32) -> slotwood_client::Result<slotwood_client::Neighbours<V>> { <slotwood_client::blocking::Tree<V>>::get_with_neighbours(a, b, c, d) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>) -> slotwood_client::Result<slotwood_types::Attributes> { <slotwood_client::blocking::Tree<V>>::attributes(a) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Tree<V>, b: slotwood_types::AttributeChanges) -> slotwood_client::Result<()> { <slotwood_client::blocking::Tree<V>>::set_attributes(a, b) } }
u! { fn f<V>(x: Is<slotwood_client::blocking::Tree<V>>) -> Is<impl ?Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<V: Clone>(x: Is<slotwood_client::blocking::Tree<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_client::blocking::Tree<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood_client::blocking::Trees as _; }
u! { fn f<V: slotwood_client::Value>(a: slotwood_client::blocking::Trees<V>, b: slotwood_types::NewTree) -> slotwood_client::blocking::Trees<V> { <slotwood_client::blocking::Trees<V>>::created_with(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Trees<V>, b: &slotwood_types::Element<V>) -> slotwood_client::Result<slotwood_client::Failures<String>> { <slotwood_client::blocking::Trees<V>>::insert(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Trees<V>, b: slotwood_types::Query) -> slotwood_client::Result<std::collections::BTreeMap<String, slotwood_client::Result<slotwood_client::Fetched<V>, slotwood_types::Refusal>>> { <slotwood_client::blocking::Trees<V>>::get_each(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Trees<V>, b: slotwood_types::Query) -> slotwood_client::Result<slotwood_client::Merged<V>> { <slotwood_client::blocking::Trees<V>>::merge(a, b) } }
u! { fn f<V: slotwood_client::Value>(a: &slotwood_client::blocking::Trees<V>, b: slotwood_types::Query) -> slotwood_client::Result<slotwood_client::Merged<V>> { <slotwood_client::blocking::Trees<V>>::merge_unique(a, b) } }
u! { fn f<V>(x: Is<slotwood_client::blocking::Trees<V>>) -> Is<impl ?Sized + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<V: Clone>(x: Is<slotwood_client::blocking::Trees<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_client::blocking::Trees<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { use slotwood_cluster::Ring as _; }
u! { fn f(a: &[impl std::convert::AsRef<str>]) -> slotwood_cluster::Ring { <slotwood_cluster::Ring>::new(a) } }
u! { fn f(a: &slotwood_cluster::Ring, b: &[u8]) -> Option<usize> { <slotwood_cluster::Ring>::owner(a, b) } }
u! { fn f(x: Is<slotwood_cluster::Ring>) -> Is<impl ?Sized + Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_cluster::zookeeper as _; }
u! { use slotwood_cluster::zookeeper::Join as _; use slotwood_server::Join as _; }
u! { fn f(x: &slotwood_cluster::zookeeper::Join) { if let slotwood_cluster::zookeeper::Join { hosts: f0, service: f1, public_ip: f2, session_timeout: f3, .. } = x { let _: Is<String> = is(f0); let _: Is<Option<String>> = is(f1); let _: Is<Option<std::net::IpAddr>> = is(f2); let _: Is<std::time::Duration> = is(f3); } } }
u! { fn f(x: Is<slotwood_cluster::zookeeper::Join>) -> Is<slotwood_server::Join> { x } }
u! { fn f(a: impl Into<String>) -> slotwood_cluster::zookeeper::Join { <slotwood_cluster::zookeeper::Join>::new(a) } }
u! { fn f(x: Is<slotwood_cluster::zookeeper::Join>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_cluster::zookeeper::Watch as _; }
u! { async fn f(a: &str, b: &str) -> std::io::Result<(slotwood_cluster::zookeeper::Watch, Vec<String>)> { <slotwood_cluster::zookeeper::Watch>::start(a, b).await } }
u! { fn f(a: &str, b: &str) { send(<slotwood_cluster::zookeeper::Watch>::start(a, b)) } }
u! { async fn f(a: &mut slotwood_cluster::zookeeper::Watch) -> Vec<String> { <slotwood_cluster::zookeeper::Watch>::changed(a).await } }
u! { fn f(a: &mut slotwood_cluster::zookeeper::Watch) { send(<slotwood_cluster::zookeeper::Watch>::changed(a)) } }
u! { fn f(x: Is<slotwood_cluster::zookeeper::Watch>) -> Is<impl ?Sized + Send + Sync + Unpin + std::fmt::Debug> { x } }
u! { use slotwood_cluster::zookeeper::create_service as _; }
u! { async fn f(a: &str, b: &str, c: &[String]) -> std::io::Result<()> { slotwood_cluster::zookeeper::create_service(a, b, c).await } }
u! { fn f(a: &str, b: &str, c: &[String]) { send(slotwood_cluster::zookeeper::create_service(a, b, c)) } }
u! { use slotwood_collection::Error as _; }
u! { fn f(f0: slotwood_types::Refusal) -> slotwood_collection::Error { slotwood_collection::Error::Refused(f0) } }
u! { fn f(f0: slotwood::Error) -> slotwood_collection::Error { slotwood_collection::Error::Storage(f0) } }
u! { fn f(x: Is<slotwood_collection::Error>) -> Is<impl ?Sized + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_collection::Error>) -> Is<impl ?Sized + From<slotwood_types::Refusal>> { x } }
u! { fn f(x: Is<slotwood_collection::Error>) -> Is<impl ?Sized + From<slotwood::Error>> { x } }
u! { use slotwood_collection::Limits as _; }
u! { fn f(x: &slotwood_collection::Limits) { if let slotwood_collection::Limits { bytes: f0, sticky_bytes: f1, reply_bytes: f2, .. } = x { let _: Is<Option<u64>> = is(f0); let _: Is<u64> = is(f1); let _: Is<usize> = is(f2); } } }
u! { fn f(x: Is<slotwood_collection::Limits>) -> Is<impl ?Sized + Clone + Copy + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_collection::Result as _; }
u! { fn f<T, E>(x: Is<slotwood_collection::Result<T, E>>) -> Is<std::result::Result<T, E>> { x } }
u! { use slotwood_collection::Scope as _; }
u! { fn f<'a>() -> slotwood_collection::Scope<'a> { slotwood_collection::Scope::All } }
u! { fn f<'a>() -> slotwood_collection::Scope<'a> { slotwood_collection::Scope::NoPrefix } }
u! { fn f<'a>(f0: &'a [u8]) -> slotwood_collection::Scope<'a> { slotwood_collection::Scope::Prefix(f0) } }
u! { fn f<'a>(x: Is<slotwood_collection::Scope<'a>>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_collection::Store as _; }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8]) -> slotwood_collection::Result<slotwood_types::Attributes> { <slotwood_collection::Store<'_>>::attributes(a, b) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::AttributeChanges) -> slotwood_collection::Result<()> { <slotwood_collection::Store<'_>>::set_attributes(a, b, c) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8]) -> slotwood_collection::Result<()> { <slotwood_collection::Store<'_>>::remove(a, b) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: slotwood_collection::Scope<'_>, c: i64) -> slotwood_collection::Result<()> { <slotwood_collection::Store<'_>>::flush(a, b, c) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[&[u8]], c: &slotwood_types::Query, d: slotwood_types::MergeMode) -> slotwood_collection::Result<slotwood_types::Merged> { <slotwood_collection::Store<'_>>::merge(a, b, c, d) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[&[u8]]) -> slotwood_collection::Result<Vec<Option<slotwood_types::PlainValue>>> { <slotwood_collection::Store<'_>>::get_values(a, b) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: slotwood_types::StoreMode, d: u32, e: i64, f: &[u8]) -> slotwood_collection::Result<()> { <slotwood_collection::Store<'_>>::set_value(a, b, c, d, e, f) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8]) -> slotwood_collection::Result<()> { <slotwood_collection::Store<'_>>::remove_value(a, b) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: slotwood_types::Counter, d: Option<slotwood_types::NewCounter>) -> slotwood_collection::Result<u64> { <slotwood_collection::Store<'_>>::step_value(a, b, c, d) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::Query) -> slotwood_collection::Result<slotwood_types::Found> { <slotwood_collection::Store<'_>>::get(a, b, c) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[&[u8]], c: &slotwood_types::Query) -> slotwood_collection::Result<Vec<slotwood_collection::Result<slotwood_types::Found, slotwood_types::Refusal>>> { <slotwood_collection::Store<'_>>::get_many(a, b, c) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::Query) -> slotwood_collection::Result<u32> { <slotwood_collection::Store<'_>>::count(a, b, c) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::Bkey, d: slotwood_types::Order) -> slotwood_collection::Result<u32> { <slotwood_collection::Store<'_>>::position(a, b, c, d) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: slotwood_types::Order, d: std::ops::RangeInclusive<u32>) -> slotwood_collection::Result<slotwood_types::Found> { <slotwood_collection::Store<'_>>::get_by_position(a, b, c, d) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::Bkey, d: slotwood_types::Order, e: u32) -> slotwood_collection::Result<slotwood_types::Neighbours> { <slotwood_collection::Store<'_>>::get_with_neighbours(a, b, c, d, e) } }
u! { fn f<T, E: From<slotwood_collection::Error>>(a: &slotwood::WriteTransaction<'_>, b: slotwood_collection::Limits, c: u64, d: impl std::ops::FnOnce(&mut slotwood_collection::Store<'_>) -> slotwood_collection::Result<T, E>) -> slotwood_collection::Result<T, E> { <slotwood_collection::Store<'_>>::with::<T, E>(a, b, c, d) } }
u! { fn f<'t>(a: &slotwood_collection::Store<'t>) -> slotwood_collection::Totals { <slotwood_collection::Store<'t>>::totals(a) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>) -> slotwood_collection::Result<Option<u64>> { <slotwood_collection::Store<'_>>::sweep(a) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: Option<Vec<u8>>, c: impl std::ops::Fn(&[u8]) -> bool) -> slotwood_collection::Result<Option<Vec<u8>>> { <slotwood_collection::Store<'_>>::retain(a, b, c) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::NewTree) -> slotwood_collection::Result<()> { <slotwood_collection::Store<'_>>::create(a, b, c) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::Element<&[u8]>, d: &slotwood_types::Insert) -> slotwood_collection::Result<slotwood_types::Inserted> { <slotwood_collection::Store<'_>>::insert(a, b, c, d) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::Update<&[u8]>) -> slotwood_collection::Result<()> { <slotwood_collection::Store<'_>>::update(a, b, c) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::Bkey, d: slotwood_types::Counter, e: Option<(u64, Option<slotwood_types::Hex>)>) -> slotwood_collection::Result<u64> { <slotwood_collection::Store<'_>>::step(a, b, c, d, e) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::Query, d: slotwood_types::Removal) -> slotwood_collection::Result<slotwood_types::Deleted> { <slotwood_collection::Store<'_>>::delete(a, b, c, d) } }
u! { fn f(a: &mut slotwood_collection::Store<'_>, b: &[u8], c: &slotwood_types::Query, d: slotwood_types::Removal) -> slotwood_collection::Result<slotwood_types::Found> { <slotwood_collection::Store<'_>>::take(a, b, c, d) } }
u! { fn f<'t>(x: Is<slotwood_collection::Store<'t>>) -> Is<impl ?Sized + Unpin> { x } }
u! { use slotwood_collection::Totals as _; }
u! { fn f(x: &slotwood_collection::Totals) { if let slotwood_collection::Totals { items: f0, items_ever: f1, bytes: f2, evictions: f3, .. } = x { let _: Is<u64> = is(f0); let _: Is<u64> = is(f1); let _: Is<u64> = is(f2); let _: Is<u64> = is(f3); } } }
u! { fn f(x: Is<slotwood_collection::Totals>) -> Is<impl ?Sized + Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_collection::types as _; use slotwood_protocol::types as _; }
u! { use slotwood_disk::Access as _; }
u! { fn f() -> slotwood_disk::Access { slotwood_disk::Access::Read } }
u! { fn f() -> slotwood_disk::Access { slotwood_disk::Access::Write } }
u! { fn f() -> slotwood_disk::Access { slotwood_disk::Access::Create } }
u! { use slotwood_disk::Access::*; assert!(Read as i128 == 0 && Write as i128 == 1 && Create as i128 == 2); }
u! { fn f(x: Is<slotwood_disk::Access>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_disk::Device as _; }
u! { fn f<This: slotwood_disk::Device>(a: &This) -> std::io::Result<u64> { <This as slotwood_disk::Device>::size(a) } }
u! { fn f<This: slotwood_disk::Device>(a: &This, b: u64, c: &mut [u8]) -> std::io::Result<()> { <This as slotwood_disk::Device>::read_at(a, b, c) } }
u! { fn f<This: slotwood_disk::Device>(a: &This, b: u64, c: &[u8]) -> std::io::Result<()> { <This as slotwood_disk::Device>::write_at(a, b, c) } }
u! { fn f<This: slotwood_disk::Device>(a: &This, b: u64) -> std::io::Result<()> { <This as slotwood_disk::Device>::resize(a, b) } }
u! { fn f<This: slotwood_disk::Device>(a: &This) -> std::io::Result<()> { <This as slotwood_disk::Device>::sync(a) } }
u! { fn f<This: slotwood_disk::Device>(x: Is<This>) -> Is<impl Sized + Send> { x } }
u! { fn f<This: slotwood_disk::Device>(x: Is<This>) -> Is<impl Sized + Sync> { x } }
u! { fn f(_: &dyn slotwood_disk::Device) {  } }
u! { struct Own(); impl slotwood_disk::Device for Own { fn size(self: &Self) -> std::io::Result<u64> { todo!() } fn read_at(self: &Self, _: u64, _: &mut [u8]) -> std::io::Result<()> { todo!() } fn write_at(self: &Self, _: u64, _: &[u8]) -> std::io::Result<()> { todo!() } fn resize(self: &Self, _: u64) -> std::io::Result<()> { todo!() } fn sync(self: &Self) -> std::io::Result<()> { todo!() } } }
u! { fn f(x: Is<slotwood_disk::MemoryDevice>) -> Is<impl ?Sized + slotwood_disk::Device> { x } }
u! { fn f(x: Is<slotwood_disk::FileDevice>) -> Is<impl ?Sized + slotwood_disk::Device> { x } }
u! { use slotwood_disk::Durability as _; use slotwood::Durability as _; }
u! { fn f() -> slotwood_disk::Durability { slotwood_disk::Durability::Synced } }
u! { fn f() -> slotwood_disk::Durability { slotwood_disk::Durability::Relaxed } }
u! { use slotwood_disk::Durability::*; assert!(Synced as i128 == 0 && Relaxed as i128 == 1); }
u! { fn f(x: Is<slotwood_disk::Durability>) -> Is<slotwood::Durability> { x } }
u! { fn f(x: Is<slotwood_disk::Durability>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_disk::EXTENT_PAGES as _; }
u! { fn f() -> u32 { slotwood_disk::EXTENT_PAGES } }
u! { use slotwood_disk::Error as _; }
u! { fn f(f0: std::io::Error) -> slotwood_disk::Error { slotwood_disk::Error::Io(f0) } }
u! { fn f(f0: std::boxed::Box<std::path::Path>) -> slotwood_disk::Error { slotwood_disk::Error::Locked(f0) } }
u! { fn f() -> slotwood_disk::Error { slotwood_disk::Error::Foreign } }
u! { fn f(f0: u32) -> slotwood_disk::Error { slotwood_disk::Error::NewerFormat(f0) } }
u! { fn f(found: u32, expected: u32) -> slotwood_disk::Error { slotwood_disk::Error::Truncated { found, expected } } }
u! { fn f(page: slotwood_disk::PageNo, fault: &'static str) -> slotwood_disk::Error { slotwood_disk::Error::Damaged { page, fault } } }
u! { fn f(f0: std::boxed::Box<str>) -> slotwood_disk::Error { slotwood_disk::Error::BadLog(f0) } }
u! { fn f(f0: slotwood_disk::PageNo) -> slotwood_disk::Error { slotwood_disk::Error::InvalidPage(f0) } }
u! { fn f() -> slotwood_disk::Error { slotwood_disk::Error::VolumeFull } }
u! { fn f() -> slotwood_disk::Error { slotwood_disk::Error::ReadOnly } }
u! { fn f(f0: std::boxed::Box<str>) -> slotwood_disk::Error { slotwood_disk::Error::MustReopen(f0) } }
u! { fn f(a: &slotwood_disk::Error) -> bool { <slotwood_disk::Error>::is_damage(a) } }
u! { fn f(x: Is<slotwood_disk::Error>) -> Is<impl ?Sized + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display> { x } }
u! { use slotwood_disk::FileDevice as _; }
u! { fn f(a: &std::path::Path, b: slotwood_disk::Access) -> std::io::Result<slotwood_disk::FileDevice> { <slotwood_disk::FileDevice>::open(a, b) } }
u! { fn f(x: Is<slotwood_disk::FileDevice>) -> Is<impl ?Sized + Send + Sync + Unpin + slotwood_disk::Device + std::fmt::Debug + std::ops::Drop + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_disk::FileDevice>) -> Is<impl ?Sized + From<std::fs::File>> { x } }
u! { use slotwood_disk::FileEntry as _; use slotwood_btree::prelude::FileEntry as _; }
u! { fn f(x: &slotwood_disk::FileEntry) { if let slotwood_disk::FileEntry { id: f0, fill_factor: f1, first_page: f2, .. } = x { let _: Is<u32> = is(f0); let _: Is<i16> = is(f1); let _: Is<slotwood_disk::PageNo> = is(f2); } } }
u! { fn f(x: Is<slotwood_disk::FileEntry>) -> Is<slotwood_btree::prelude::FileEntry> { x } }
u! { fn f(x: Is<slotwood_disk::FileEntry>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_disk::FileSystem as _; }
u! { fn f<This: slotwood_disk::FileSystem>(a: &This, b: &std::path::Path, c: slotwood_disk::Access) -> std::io::Result<std::boxed::Box<dyn slotwood_disk::Device>> { <This as slotwood_disk::FileSystem>::open(a, b, c) } }
u! { fn f<This: slotwood_disk::FileSystem>(a: &This, b: &std::path::Path) -> std::io::Result<()> { <This as slotwood_disk::FileSystem>::remove(a, b) } }
u! { fn f<This: slotwood_disk::FileSystem>(a: &This, b: &std::path::Path, c: &std::path::Path) -> std::io::Result<()> { <This as slotwood_disk::FileSystem>::rename(a, b, c) } }
u! { fn f<This: slotwood_disk::FileSystem>(a: &This, b: &std::path::Path) -> std::io::Result<()> { <This as slotwood_disk::FileSystem>::sync_directory(a, b) } }
u! { fn f<This: slotwood_disk::FileSystem>(a: &This, b: &std::path::Path) -> std::path::PathBuf { <This as slotwood_disk::FileSystem>::resolve(a, b) } }
u! { fn f<This: slotwood_disk::FileSystem>(a: &This, b: &std::path::Path, c: &std::path::Path) -> std::io::Result<()> { <This as slotwood_disk::FileSystem>::inherit_permissions(a, b, c) } }
u! { fn f<This: slotwood_disk::FileSystem>(x: Is<This>) -> Is<impl Sized + Send> { x } }
u! { fn f<This: slotwood_disk::FileSystem>(x: Is<This>) -> Is<impl Sized + Sync> { x } }
u! { fn f(_: &dyn slotwood_disk::FileSystem) {  } }
u! { struct Own(); impl slotwood_disk::FileSystem for Own { fn open(self: &Self, _: &std::path::Path, _: slotwood_disk::Access) -> std::io::Result<std::boxed::Box<dyn slotwood_disk::Device>> { todo!() } fn remove(self: &Self, _: &std::path::Path) -> std::io::Result<()> { todo!() } fn rename(self: &Self, _: &std::path::Path, _: &std::path::Path) -> std::io::Result<()> { todo!() } fn sync_directory(self: &Self, _: &std::path::Path) -> std::io::Result<()> { todo!() } } }
u! { struct Own(); impl slotwood_disk::FileSystem for Own { fn open(self: &Self, _: &std::path::Path, _: slotwood_disk::Access) -> std::io::Result<std::boxed::Box<dyn slotwood_disk::Device>> { todo!() } fn remove(self: &Self, _: &std::path::Path) -> std::io::Result<()> { todo!() } fn rename(self: &Self, _: &std::path::Path, _: &std::path::Path) -> std::io::Result<()> { todo!() } fn sync_directory(self: &Self, _: &std::path::Path) -> std::io::Result<()> { todo!() } fn resolve(self: &Self, _: &std::path::Path) -> std::path::PathBuf { todo!() } fn inherit_permissions(self: &Self, _: &std::path::Path, _: &std::path::Path) -> std::io::Result<()> { todo!() } } }
u! { fn f(x: Is<slotwood_disk::MemoryFileSystem>) -> Is<impl ?Sized + slotwood_disk::FileSystem> { x } }
u! { fn f(x: Is<slotwood_disk::OsFileSystem>) -> Is<impl ?Sized + slotwood_disk::FileSystem> { x } }
u! { fn f(x: Is<slotwood_disk::simulated::SimulatedFileSystem>) -> Is<impl ?Sized + slotwood_disk::FileSystem> { x } }
u! { use slotwood_disk::Layout as _; }
u! { fn f() -> slotwood_disk::Layout { slotwood_disk::Layout::Packed } }
u! { fn f() -> slotwood_disk::Layout { slotwood_disk::Layout::Course } }
u! { use slotwood_disk::Layout::*; assert!(Packed as i128 == 0 && Course as i128 == 1); }
u! { fn f(x: Is<slotwood_disk::Layout>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_disk::LogCounters as _; use slotwood::LogCounters as _; }
u! { fn f(x: &slotwood_disk::LogCounters) { if let slotwood_disk::LogCounters { commits: f0, syncs: f1, checkpoints: f2, bytes: f3, .. } = x { let _: Is<u64> = is(f0); let _: Is<u64> = is(f1); let _: Is<u64> = is(f2); let _: Is<u64> = is(f3); } } }
u! { fn f(x: Is<slotwood_disk::LogCounters>) -> Is<slotwood::LogCounters> { x } }
u! { fn f(x: Is<slotwood_disk::LogCounters>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_disk::MemoryDevice as _; }
u! { fn f(x: Is<slotwood_disk::MemoryDevice>) -> Is<impl ?Sized + Clone + Default + Send + Sync + Unpin + slotwood_disk::Device + std::fmt::Debug> { x } }
u! { use slotwood_disk::MemoryFileSystem as _; }
u! { fn f(x: Is<slotwood_disk::MemoryFileSystem>) -> Is<impl ?Sized + Default + Send + Sync + Unpin + slotwood_disk::FileSystem + std::fmt::Debug> { x } }
u! { use slotwood_disk::OsFileSystem as _; }
u! { fn f() -> slotwood_disk::OsFileSystem { slotwood_disk::OsFileSystem } }
u! { fn f(x: Is<slotwood_disk::OsFileSystem>) -> Is<impl ?Sized + Clone + Copy + Default + Send + Sync + Unpin + slotwood_disk::FileSystem + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_disk::PAGE_LEN as _; use slotwood_table::PAGE_LEN as _; }
u! { fn f() -> usize { slotwood_disk::PAGE_LEN } }
u! { use slotwood_disk::Page as _; use slotwood_table::Page as _; }
u! { fn f(x: Is<slotwood_disk::Page>) -> Is<[u8; 4096]> { x } }
u! { use slotwood_disk::PageNo as _; use slotwood_table::PageNo as _; use slotwood_btree::prelude::PageNo as _; }
u! { fn f(f0: u32) -> slotwood_disk::PageNo { slotwood_disk::PageNo(f0) } }
u! { fn f(x: Is<slotwood_disk::PageNo>) -> Is<slotwood_table::PageNo> { x } }
u! { fn f(x: Is<slotwood_disk::PageNo>) -> Is<slotwood_btree::prelude::PageNo> { x } }
u! { fn f() -> u32 { <slotwood_disk::PageNo>::LIMIT } }
u! { fn f(a: slotwood_disk::PageNo) -> u64 { <slotwood_disk::PageNo>::offset(a) } }
u! { fn f(x: Is<slotwood_disk::PageNo>) -> Is<impl ?Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_disk::Train>) -> Is<impl ?Sized + From<slotwood_disk::PageNo>> { x } }
u! { use slotwood_disk::PageStore as _; }
u! { fn f<This: slotwood_disk::PageStore>(a: &This) -> u32 { <This as slotwood_disk::PageStore>::page_count(a) } }
u! { fn f<This: slotwood_disk::PageStore>(a: &This, b: slotwood_disk::PageNo, c: &mut slotwood_disk::Page) -> slotwood_disk::Result<()> { <This as slotwood_disk::PageStore>::read(a, b, c) } }
u! { fn f<This: slotwood_disk::PageStore>(a: &mut This, b: slotwood_disk::PageNo, c: &slotwood_disk::Page) -> slotwood_disk::Result<()> { <This as slotwood_disk::PageStore>::write(a, b, c) } }
u! { fn f(_: &dyn slotwood_disk::PageStore) {  } }
u! { struct Own(); impl slotwood_disk::PageStore for Own { fn page_count(self: &Self) -> u32 { todo!() } fn read(self: &Self, _: slotwood_disk::PageNo, _: &mut slotwood_disk::Page) -> slotwood_disk::Result<()> { todo!() } fn write(self: &mut Self, _: slotwood_disk::PageNo, _: &slotwood_disk::Page) -> slotwood_disk::Result<()> { todo!() } } }
u! { fn f(x: Is<slotwood_disk::Volume>) -> Is<impl ?Sized + slotwood_disk::PageStore> { x } }
u! { use slotwood_disk::Result as _; }
u! { fn f<T, E>(x: Is<slotwood_disk::Result<T, E>>) -> Is<std::result::Result<T, E>> { x } }
u! { use slotwood_disk::Train as _; }
u! { fn f(first: slotwood_disk::PageNo, len: slotwood_disk::TrainLen) -> slotwood_disk::Train { slotwood_disk::Train { first, len } } }
u! { fn f(a: slotwood_disk::Train) -> impl std::iter::Iterator<Item = slotwood_disk::PageNo> { <slotwood_disk::Train>::pages(a) } }
u! { fn f(x: Is<slotwood_disk::Train>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_disk::TrainLen as _; }
u! { fn f() -> slotwood_disk::TrainLen { slotwood_disk::TrainLen::One } }
u! { fn f() -> slotwood_disk::TrainLen { slotwood_disk::TrainLen::Four } }
u! { fn f(x: slotwood_disk::TrainLen) { use slotwood_disk::TrainLen::*; match x { One { .. } | Four { .. } => {} } } }
u! { use slotwood_disk::TrainLen::*; assert!(One as i128 == 1 && Four as i128 == 4); }
u! { fn f(x: Is<slotwood_disk::TrainLen>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_disk::Volume as _; }
u! { fn f(a: slotwood_disk::Layout) -> slotwood_disk::Result<slotwood_disk::Volume> { <slotwood_disk::Volume>::in_memory(a) } }
u! { fn f(a: impl slotwood_disk::Device + 'static, b: slotwood_disk::Layout) -> slotwood_disk::Result<slotwood_disk::Volume> { <slotwood_disk::Volume>::scratch(a, b) } }
u! { fn f(a: std::sync::Arc<dyn slotwood_disk::FileSystem>, b: &std::path::Path, c: slotwood_disk::Layout) -> slotwood_disk::Result<slotwood_disk::Volume> { <slotwood_disk::Volume>::create(a, b, c) } }
u! { fn f(a: std::sync::Arc<dyn slotwood_disk::FileSystem>, b: &std::path::Path, c: slotwood_disk::Access) -> slotwood_disk::Result<slotwood_disk::Volume> { <slotwood_disk::Volume>::open(a, b, c) } }
u! { fn f(a: &slotwood_disk::Volume) -> i16 { <slotwood_disk::Volume>::number(a) } }
u! { fn f(a: &slotwood_disk::Volume) -> slotwood_disk::Layout { <slotwood_disk::Volume>::layout(a) } }
u! { fn f(a: &slotwood_disk::Volume) -> slotwood_disk::LogCounters { <slotwood_disk::Volume>::log_counters(a) } }
u! { fn f(a: &mut slotwood_disk::Volume) -> slotwood_disk::Result<slotwood_disk::FileEntry> { <slotwood_disk::Volume>::create_file(a) } }
u! { fn f(a: &mut slotwood_disk::Volume, b: slotwood_disk::PageNo) -> slotwood_disk::Result<()> { <slotwood_disk::Volume>::destroy_file(a, b) } }
u! { fn f(a: &slotwood_disk::Volume) -> impl std::iter::Iterator<Item = slotwood_disk::FileEntry> { <slotwood_disk::Volume>::files(a) } }
u! { fn f(a: &slotwood_disk::Volume, b: slotwood_disk::PageNo) -> slotwood_disk::Result<slotwood_disk::FileEntry> { <slotwood_disk::Volume>::file_of(a, b) } }
u! { fn f(a: &slotwood_disk::Volume, b: slotwood_disk::FileEntry) -> impl std::iter::Iterator<Item = slotwood_disk::PageNo> { <slotwood_disk::Volume>::pages_of(a, b) } }
u! { fn f(a: &slotwood_disk::Volume, b: slotwood_disk::PageNo) -> bool { <slotwood_disk::Volume>::is_allocated(a, b) } }
u! { fn f(a: &mut slotwood_disk::Volume, b: slotwood_disk::PageNo) -> slotwood_disk::Result<slotwood_disk::PageNo> { <slotwood_disk::Volume>::allocate_page(a, b) } }
u! { fn f(a: &mut slotwood_disk::Volume, b: slotwood_disk::PageNo, c: slotwood_disk::TrainLen) -> slotwood_disk::Result<slotwood_disk::Train> { <slotwood_disk::Volume>::allocate_train(a, b, c) } }
u! { fn f(a: &mut slotwood_disk::Volume, b: slotwood_disk::Train) -> slotwood_disk::Result<()> { <slotwood_disk::Volume>::free(a, b) } }
u! { fn f(a: &mut slotwood_disk::Volume, b: slotwood_disk::Durability) -> slotwood_disk::Result<()> { <slotwood_disk::Volume>::commit(a, b) } }
u! { fn f(a: &mut slotwood_disk::Volume) { <slotwood_disk::Volume>::abort(a) } }
u! { fn f(a: &mut slotwood_disk::Volume) -> slotwood_disk::Result<()> { <slotwood_disk::Volume>::checkpoint(a) } }
u! { fn f(a: &mut slotwood_disk::Volume) -> slotwood_disk::Result<()> { <slotwood_disk::Volume>::settle(a) } }
u! { fn f(x: Is<slotwood_disk::Volume>) -> Is<impl ?Sized + Send + Sync + Unpin + slotwood_disk::PageStore> { x } }
u! { use slotwood_disk::simulated as _; }
u! { use slotwood_disk::simulated::Fault as _; }
u! { fn f() -> slotwood_disk::simulated::Fault { slotwood_disk::simulated::Fault::PowerCut } }
u! { fn f() -> slotwood_disk::simulated::Fault { slotwood_disk::simulated::Fault::FailOnce } }
u! { fn f() -> slotwood_disk::simulated::Fault { slotwood_disk::simulated::Fault::DiskFull } }
u! { use slotwood_disk::simulated::Fault::*; assert!(PowerCut as i128 == 0 && FailOnce as i128 == 1 && DiskFull as i128 == 2); }
u! { fn f(x: Is<slotwood_disk::simulated::Fault>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_disk::simulated::SimulatedFileSystem as _; }
u! { fn f(a: &slotwood_disk::simulated::SimulatedFileSystem) -> u64 { <slotwood_disk::simulated::SimulatedFileSystem>::calls(a) } }
u! { fn f(a: &slotwood_disk::simulated::SimulatedFileSystem, b: u64, c: slotwood_disk::simulated::Fault) { <slotwood_disk::simulated::SimulatedFileSystem>::inject(a, b, c) } }
u! { fn f(a: &slotwood_disk::simulated::SimulatedFileSystem) { <slotwood_disk::simulated::SimulatedFileSystem>::repair(a) } }
u! { fn f(a: &slotwood_disk::simulated::SimulatedFileSystem, b: &str) { <slotwood_disk::simulated::SimulatedFileSystem>::ignore_syncs(a, b) } }
u! { fn f(a: &slotwood_disk::simulated::SimulatedFileSystem, b: u64) -> slotwood_disk::simulated::SimulatedFileSystem { <slotwood_disk::simulated::SimulatedFileSystem>::after_power_cut(a, b) } }
u! { fn f(x: Is<slotwood_disk::simulated::SimulatedFileSystem>) -> Is<impl ?Sized + Clone + Default + Send + Sync + Unpin + slotwood_disk::FileSystem> { x } }
u! { use slotwood_kit::Candidate as _; }
u! { fn f() -> slotwood_kit::Candidate { <slotwood_kit::Candidate>::built_in() } }
u! { fn f(a: &std::path::Path) -> slotwood_autograder::Result<slotwood_kit::Candidate> { <slotwood_kit::Candidate>::submission(a) } }
u! { fn f<'this>(a: &'this slotwood_kit::Candidate) -> Option<&'this std::path::Path> { <slotwood_kit::Candidate>::folder(a) } }
u! { fn f<'this>(a: &'this slotwood_kit::Candidate) -> Option<&'this str> { <slotwood_kit::Candidate>::build_errors(a) } }
u! { fn f(a: &slotwood_kit::Candidate, b: &[&slotwood_autograder::workload::WorkloadFile]) -> slotwood_autograder::Result<Option<slotwood_autograder::Failure>> { <slotwood_kit::Candidate>::inspect(a, b) } }
u! { fn f(a: &slotwood_kit::Candidate, b: &slotwood_kit::Diagnosis) -> slotwood_autograder::Result<Option<slotwood_autograder::trace::Recording>> { <slotwood_kit::Candidate>::record(a, b) } }
u! { fn f(a: &slotwood_kit::Candidate, b: &slotwood_kit::Options) -> slotwood_autograder::Result<slotwood_kit::Grade> { <slotwood_kit::Candidate>::grade(a, b) } }
u! { fn f(x: Is<slotwood_kit::Candidate>) -> Is<impl ?Sized + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_kit::ClassList as _; }
u! { fn f<W: std::io::Write>(a: W) -> std::io::Result<slotwood_kit::ClassList<W>> { <slotwood_kit::ClassList<W>>::new(a) } }
u! { fn f<W: std::io::Write>(a: &mut slotwood_kit::ClassList<W>, b: &str, c: std::result::Result<&slotwood_kit::Grade, &str>) -> std::io::Result<()> { <slotwood_kit::ClassList<W>>::add(a, b, c) } }
u! { fn f<W: std::io::Write>(x: Is<slotwood_kit::ClassList<W>>) -> Is<impl ?Sized + Send> where W: Send { x } }
u! { fn f<W: std::io::Write>(x: Is<slotwood_kit::ClassList<W>>) -> Is<impl ?Sized + Sync> where W: Sync { x } }
u! { fn f<W: std::io::Write>(x: Is<slotwood_kit::ClassList<W>>) -> Is<impl ?Sized + Unpin> where W: Unpin { x } }
u! { fn f<W: std::io::Write>(x: Is<slotwood_kit::ClassList<W>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where W: std::panic::UnwindSafe { x } }
u! { fn f<W: std::io::Write>(x: Is<slotwood_kit::ClassList<W>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where W: std::panic::RefUnwindSafe { x } }
u! { use slotwood_kit::Diagnosis as _; }
u! { fn f(x: &slotwood_kit::Diagnosis) { if let slotwood_kit::Diagnosis { suspect: f0, path: f1, kind: f2, operations: f3, failure: f4, .. } = x { let _: Is<Option<slotwood_autograder::exam::Task>> = is(f0); let _: Is<std::path::PathBuf> = is(f1); let _: Is<slotwood_autograder::workload::KeyKind> = is(f2); let _: Is<Vec<slotwood_autograder::workload::Operation>> = is(f3); let _: Is<slotwood_autograder::Failure> = is(f4); } } }
u! { fn f(x: Is<slotwood_kit::Diagnosis>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_kit::Grade as _; }
u! { fn f(x: &slotwood_kit::Grade) { if let slotwood_kit::Grade { tests: f0, build_errors: f1, .. } = x { let _: Is<Vec<slotwood_kit::Test>> = is(f0); let _: Is<Option<String>> = is(f1); } } }
u! { fn f(a: &slotwood_kit::Grade) -> u32 { <slotwood_kit::Grade>::score(a) } }
u! { fn f(a: &slotwood_kit::Grade, b: slotwood_kit::Group) -> (usize, usize) { <slotwood_kit::Grade>::passed(a, b) } }
u! { fn f(a: &slotwood_kit::Grade) -> std::time::Duration { <slotwood_kit::Grade>::performance_time(a) } }
u! { fn f<'this>(a: &'this slotwood_kit::Grade) -> Option<&'static str> { <slotwood_kit::Grade>::suspect(a) } }
u! { fn f(a: &slotwood_kit::Grade) -> String { <slotwood_kit::Grade>::to_json(a) } }
u! { fn f(a: &slotwood_kit::Grade) -> String { <slotwood_kit::Grade>::to_gradescope(a) } }
u! { fn f(x: Is<slotwood_kit::Grade>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_kit::Group as _; }
u! { fn f() -> slotwood_kit::Group { slotwood_kit::Group::Task } }
u! { fn f() -> slotwood_kit::Group { slotwood_kit::Group::Coverage } }
u! { fn f() -> slotwood_kit::Group { slotwood_kit::Group::Performance } }
u! { fn f() -> slotwood_kit::Group { slotwood_kit::Group::Strict } }
u! { use slotwood_kit::Group::*; assert!(Task as i128 == 0 && Coverage as i128 == 1 && Performance as i128 == 2 && Strict as i128 == 3); }
u! { fn f(x: Is<slotwood_kit::Group>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_kit::Options as _; }
u! { fn f(x: &slotwood_kit::Options) { if let slotwood_kit::Options { workloads: f0, seed: f1, is_strict: f2, log: f3, failures: f4, shrink_time: f5, .. } = x { let _: Is<Option<std::path::PathBuf>> = is(f0); let _: Is<u64> = is(f1); let _: Is<bool> = is(f2); let _: Is<Option<std::path::PathBuf>> = is(f3); let _: Is<Option<std::path::PathBuf>> = is(f4); let _: Is<std::time::Duration> = is(f5); } } }
u! { fn f(x: Is<slotwood_kit::Options>) -> Is<impl ?Sized + Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_kit::Status as _; }
u! { fn f() -> slotwood_kit::Status { slotwood_kit::Status::Passed } }
u! { fn f() -> slotwood_kit::Status { slotwood_kit::Status::Failed } }
u! { fn f() -> slotwood_kit::Status { slotwood_kit::Status::NotStarted } }
u! { use slotwood_kit::Status::*; assert!(Passed as i128 == 0 && Failed as i128 == 1 && NotStarted as i128 == 2); }
u! { fn f(x: Is<slotwood_kit::Status>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_kit::Test as _; }
u! { fn f(x: &slotwood_kit::Test) { if let slotwood_kit::Test { name: f0, group: f1, time: f2, tally: f3, diagnosis: f4, .. } = x { let _: Is<String> = is(f0); let _: Is<slotwood_kit::Group> = is(f1); let _: Is<std::time::Duration> = is(f2); let _: Is<slotwood_autograder::Tally> = is(f3); let _: Is<Option<slotwood_kit::Diagnosis>> = is(f4); } } }
u! { fn f(a: &slotwood_kit::Test) -> bool { <slotwood_kit::Test>::has_passed(a) } }
u! { fn f(a: &slotwood_kit::Test) -> slotwood_kit::Status { <slotwood_kit::Test>::status(a) } }
u! { fn f(a: &slotwood_kit::Test) -> (u32, u32) { <slotwood_kit::Test>::points(a) } }
u! { fn f(x: Is<slotwood_kit::Test>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_kit::new_assignment as _; }
u! { fn f(a: &std::path::Path) -> std::io::Result<()> { slotwood_kit::new_assignment(a) } }
u! { use slotwood_protocol::AttributeName as _; }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::Type } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::Flags } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::ExpireTime } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::Count } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::MaxCount } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::OverflowAction } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::Readable } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::MaxBkeyRange } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::MinBkey } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::MaxBkey } }
u! { fn f() -> slotwood_protocol::AttributeName { slotwood_protocol::AttributeName::Trimmed } }
u! { use slotwood_protocol::AttributeName::*; assert!(Type as i128 == 0 && Flags as i128 == 1 && ExpireTime as i128 == 2 && Count as i128 == 3 && MaxCount as i128 == 4 && OverflowAction as i128 == 5 && Readable as i128 == 6 && MaxBkeyRange as i128 == 7 && MinBkey as i128 == 8 && MaxBkey as i128 == 9 && Trimmed as i128 == 10); }
u! { fn f(a: bool) -> &'static [slotwood_protocol::AttributeName] { <slotwood_protocol::AttributeName>::all_for(a) } }
u! { fn f(x: Is<slotwood_protocol::AttributeName>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::Frame as _; }
u! { fn f<'a>(x: &slotwood_protocol::Frame<'a>) { if let slotwood_protocol::Frame { request: f0, quiet: f1, is_pipeable: f2, .. } = x { let _: Is<std::result::Result<slotwood_protocol::Request<'a>, std::boxed::Box<slotwood_protocol::Reply>>> = is(f0); let _: Is<Option<slotwood_protocol::Quiet>> = is(f1); let _: Is<bool> = is(f2); } } }
u! { fn f<'a>(x: Is<slotwood_protocol::Frame<'a>>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::KEY_LIST_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_protocol::KEY_LIST_LEN_MAX } }
u! { use slotwood_protocol::LINE_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_protocol::LINE_LEN_MAX } }
u! { use slotwood_protocol::Malformed as _; }
u! { fn f(f0: &'static str) -> slotwood_protocol::Malformed { slotwood_protocol::Malformed(f0) } }
u! { fn f(x: Is<slotwood_protocol::Malformed>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::PIPE_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_protocol::PIPE_LEN_MAX } }
u! { use slotwood_protocol::Pipe as _; }
u! { fn f(a: &mut slotwood_protocol::Pipe, b: &slotwood_protocol::Frame<'_>) -> bool { <slotwood_protocol::Pipe>::admits(a, b) } }
u! { fn f(a: &mut slotwood_protocol::Pipe, b: slotwood_protocol::Reply, c: bool) -> Option<slotwood_protocol::Reply> { <slotwood_protocol::Pipe>::pass(a, b, c) } }
u! { fn f(a: &mut slotwood_protocol::Pipe, b: &slotwood_protocol::Reply) { <slotwood_protocol::Pipe>::retract(a, b) } }
u! { fn f(x: Is<slotwood_protocol::Pipe>) -> Is<impl ?Sized + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::Quiet as _; }
u! { fn f() -> slotwood_protocol::Quiet { slotwood_protocol::Quiet::NoReply } }
u! { fn f() -> slotwood_protocol::Quiet { slotwood_protocol::Quiet::Pipe } }
u! { fn f(x: slotwood_protocol::Quiet) { use slotwood_protocol::Quiet::*; match x { NoReply { .. } | Pipe { .. } => {} } } }
u! { use slotwood_protocol::Quiet::*; assert!(NoReply as i128 == 0 && Pipe as i128 == 1); }
u! { fn f(x: Is<slotwood_protocol::Quiet>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::Reply as _; }
u! { fn f(f0: slotwood_protocol::Status) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Status(f0) } }
u! { fn f(f0: slotwood_types::Refusal) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Refused(f0) } }
u! { fn f(f0: std::borrow::Cow<'static, str>) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Error(f0) } }
u! { fn f(f0: u64) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Number(f0) } }
u! { fn f(f0: u32) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Count(f0) } }
u! { fn f(f0: u32) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Position(f0) } }
u! { fn f(f0: std::borrow::Cow<'static, str>) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Version(f0) } }
u! { fn f(attributes: std::boxed::Box<slotwood_types::Attributes>, names: Vec<slotwood_protocol::AttributeName>) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Attributes { attributes, names } } }
u! { fn f(f0: slotwood_types::Found) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Elements(f0) } }
u! { fn f(f0: slotwood_types::Neighbours) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Neighbours(f0) } }
u! { fn f(f0: Vec<(Vec<u8>, std::result::Result<slotwood_types::Found, slotwood_types::Refusal>)>) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Trees(f0) } }
u! { fn f(merged: slotwood_types::Merged, is_old: bool) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Merged { merged, is_old } } }
u! { fn f(values: Vec<(Vec<u8>, slotwood_types::PlainValue)>, with_cas: bool) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Values { values, with_cas } } }
u! { fn f(f0: Vec<(String, String)>) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Stats(f0) } }
u! { fn f(entries: Vec<slotwood_protocol::Reply>, error: Option<String>) -> slotwood_protocol::Reply { slotwood_protocol::Reply::Batch { entries, error } } }
u! { fn f(a: &slotwood_protocol::Reply, b: &mut Vec<u8>) { <slotwood_protocol::Reply>::print(a, b) } }
u! { fn f(x: Is<slotwood_protocol::Reply>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::ReplyParser as _; }
u! { fn f(a: &mut slotwood_protocol::ReplyParser, b: slotwood_protocol::Shape, c: &[u8]) -> std::result::Result<(usize, Option<slotwood_protocol::Reply>), slotwood_protocol::Malformed> { <slotwood_protocol::ReplyParser>::parse(a, b, c) } }
u! { fn f(x: Is<slotwood_protocol::ReplyParser>) -> Is<impl ?Sized + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::Request as _; }
u! { fn f<'a>(key: &'a [u8], attributes: slotwood_types::NewTree) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Create { key, attributes } } }
u! { fn f<'a>(key: &'a [u8], element: slotwood_types::Element<&'a [u8]>, how: slotwood_types::Insert) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Insert { key, element, how } } }
u! { fn f<'a>(key: &'a [u8], update: slotwood_types::Update<&'a [u8]>) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Update { key, update } } }
u! { fn f<'a>(key: &'a [u8], query: slotwood_types::Query, removal: slotwood_types::Removal) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Delete { key, query, removal } } }
u! { fn f<'a>(key: &'a [u8], bkey: slotwood_types::Bkey, step: slotwood_types::Counter, initial: Option<(u64, Option<slotwood_types::Hex>)>) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Step { key, bkey, step, initial } } }
u! { fn f<'a>(key: &'a [u8], query: slotwood_types::Query, removal: Option<slotwood_types::Removal>) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Get { key, query, removal } } }
u! { fn f<'a>(key: &'a [u8], query: slotwood_types::Query) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Count { key, query } } }
u! { fn f<'a>(key: &'a [u8], bkey: slotwood_types::Bkey, order: slotwood_types::Order) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Position { key, bkey, order } } }
u! { fn f<'a>(key: &'a [u8], order: slotwood_types::Order, positions: std::ops::RangeInclusive<u32>) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::GetByPosition { key, order, positions } } }
u! { fn f<'a>(key: &'a [u8], bkey: slotwood_types::Bkey, order: slotwood_types::Order, count: u32) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::GetWithNeighbours { key, bkey, order, count } } }
u! { fn f<'a>(keys: Vec<&'a [u8]>, query: slotwood_types::Query) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::GetMany { keys, query } } }
u! { fn f<'a>(keys: Vec<&'a [u8]>, query: slotwood_types::Query, mode: slotwood_types::MergeMode) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Merge { keys, query, mode } } }
u! { fn f<'a>(key: &'a [u8], names: Vec<slotwood_protocol::AttributeName>) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::GetAttributes { key, names } } }
u! { fn f<'a>(key: &'a [u8], changes: slotwood_types::AttributeChanges, names_list_action: bool) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::SetAttributes { key, changes, names_list_action } } }
u! { fn f<'a>(key: &'a [u8], mode: slotwood_types::StoreMode, flags: u32, exptime: i64, value: &'a [u8]) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::SetValue { key, mode, flags, exptime, value } } }
u! { fn f<'a>(key: &'a [u8]) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::SetTooLarge { key } } }
u! { fn f<'a>(keys: Vec<&'a [u8]>, with_cas: bool) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::GetValues { keys, with_cas } } }
u! { fn f<'a>(key: &'a [u8], step: slotwood_types::Counter, initial: Option<slotwood_types::NewCounter>) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::StepValue { key, step, initial } } }
u! { fn f<'a>(key: &'a [u8]) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Remove { key } } }
u! { fn f<'a>(key: &'a [u8], exptime: i64) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Touch { key, exptime } } }
u! { fn f<'a>(prefix: Option<&'a [u8]>, delay: i64) -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Flush { prefix, delay } } }
u! { fn f<'a>() -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Stats } }
u! { fn f<'a>() -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::ResetStats } }
u! { fn f<'a>() -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Version } }
u! { fn f<'a>() -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Ready } }
u! { fn f<'a>() -> slotwood_protocol::Request<'a> { slotwood_protocol::Request::Quit } }
u! { fn f(a: &slotwood_protocol::Request<'_>, b: Option<slotwood_protocol::Quiet>, c: &mut Vec<u8>) { <slotwood_protocol::Request<'_>>::print(a, b, c) } }
u! { fn f(a: &slotwood_protocol::Request<'_>) -> slotwood_protocol::Shape { <slotwood_protocol::Request<'_>>::shape(a) } }
u! { fn f<'a>(x: Is<slotwood_protocol::Request<'a>>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::RequestParser as _; }
u! { fn f<'a>(a: &mut slotwood_protocol::RequestParser, b: &'a [u8]) -> std::result::Result<(usize, Option<slotwood_protocol::Frame<'a>>), slotwood_protocol::Malformed> { <slotwood_protocol::RequestParser>::parse(a, b) } }
u! { fn f(x: Is<slotwood_protocol::RequestParser>) -> Is<impl ?Sized + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::Shape as _; }
u! { fn f(x: Is<slotwood_protocol::Shape>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_protocol::Status as _; }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::Stored } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::CreatedStored } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::Created } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::Replaced } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::Updated } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::Deleted } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::DeletedDropped } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::Touched } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::Ok } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::Reset } }
u! { fn f() -> slotwood_protocol::Status { slotwood_protocol::Status::Ready } }
u! { use slotwood_protocol::Status::*; assert!(Stored as i128 == 0 && CreatedStored as i128 == 1 && Created as i128 == 2 && Replaced as i128 == 3 && Updated as i128 == 4 && Deleted as i128 == 5 && DeletedDropped as i128 == 6 && Touched as i128 == 7 && Ok as i128 == 8 && Reset as i128 == 9 && Ready as i128 == 10); }
u! { fn f(x: Is<slotwood_protocol::Status>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_server::Options as _; }
u! { fn f(x: &slotwood_server::Options) { if let slotwood_server::Options { listen: f0, data: f1, database: f2, sync: f3, limits: f4, connections_max: f5, handles_signals: f6, cluster: f7, keeps_items_on_join: f8, .. } = x { let _: Is<std::net::SocketAddr> = is(f0); let _: Is<Option<std::path::PathBuf>> = is(f1); let _: Is<slotwood::Options> = is(f2); let _: Is<slotwood_server::SyncPolicy> = is(f3); let _: Is<slotwood_collection::Limits> = is(f4); let _: Is<usize> = is(f5); let _: Is<bool> = is(f6); let _: Is<Option<slotwood_cluster::zookeeper::Join>> = is(f7); let _: Is<bool> = is(f8); } } }
u! { fn f() -> u64 { <slotwood_server::Options>::MEMORY_LIMIT_DEFAULT } }
u! { fn f(a: impl Into<std::path::PathBuf>) -> slotwood_server::Options { <slotwood_server::Options>::on_disk(a) } }
u! { fn f() -> slotwood_server::Options { <slotwood_server::Options>::in_memory() } }
u! { fn f(x: Is<slotwood_server::Options>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug> { x } }
u! { use slotwood_server::Server as _; }
u! { fn f(a: slotwood_server::Options) -> slotwood::Result<slotwood_server::Server> { <slotwood_server::Server>::start(a) } }
u! { fn f(a: &slotwood_server::Server) -> std::net::SocketAddr { <slotwood_server::Server>::address(a) } }
u! { fn f(a: slotwood_server::Server) -> slotwood::Result<()> { <slotwood_server::Server>::stop(a) } }
u! { fn f(a: slotwood_server::Server) -> slotwood::Result<()> { <slotwood_server::Server>::wait(a) } }
u! { fn f(x: Is<slotwood_server::Server>) -> Is<impl ?Sized + Send + Sync + Unpin + std::fmt::Debug + std::ops::Drop> { x } }
u! { use slotwood_server::SyncPolicy as _; }
u! { fn f() -> slotwood_server::SyncPolicy { slotwood_server::SyncPolicy::Always } }
u! { fn f() -> slotwood_server::SyncPolicy { slotwood_server::SyncPolicy::Periodic } }
u! { use slotwood_server::SyncPolicy::*; assert!(Always as i128 == 0 && Periodic as i128 == 1); }
u! { fn f(x: Is<slotwood_server::SyncPolicy>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_table::Counters as _; }
u! { fn f(x: &slotwood_table::Counters) { if let slotwood_table::Counters { page_reads: f0, page_writes: f1, file_reads: f2, file_writes: f3, splits: f4, merges: f5, borrows: f6, cache_hits: f7, .. } = x { let _: Is<u64> = is(f0); let _: Is<u64> = is(f1); let _: Is<u64> = is(f2); let _: Is<u64> = is(f3); let _: Is<u64> = is(f4); let _: Is<u64> = is(f5); let _: Is<u64> = is(f6); let _: Is<u64> = is(f7); } } }
u! { fn f(x: Is<slotwood_table::Counters>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_table::Dialect as _; }
u! { fn f() -> slotwood_table::Dialect { slotwood_table::Dialect::Number } }
u! { fn f() -> slotwood_table::Dialect { slotwood_table::Dialect::Offset } }
u! { use slotwood_table::Dialect::*; assert!(Number as i128 == 0 && Offset as i128 == 1); }
u! { fn f(x: Is<slotwood_table::Dialect>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_table::Error as _; }
u! { fn f(f0: slotwood_buffer::Error) -> slotwood_table::Error { slotwood_table::Error::Storage(f0) } }
u! { fn f(f0: std::io::Error) -> slotwood_table::Error { slotwood_table::Error::Io(f0) } }
u! { fn f(f0: slotwood_table::Fault) -> slotwood_table::Error { slotwood_table::Error::Damaged(f0) } }
u! { fn f() -> slotwood_table::Error { slotwood_table::Error::AmbiguousDialect } }
u! { fn f(f0: String) -> slotwood_table::Error { slotwood_table::Error::BadInput(f0) } }
u! { fn f() -> slotwood_table::Error { slotwood_table::Error::MustReopen } }
u! { fn f(x: Is<slotwood_table::Error>) -> Is<impl ?Sized + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display> { x } }
u! { fn f(x: Is<slotwood_table::Error>) -> Is<impl ?Sized + From<slotwood_buffer::Error>> { x } }
u! { fn f(x: Is<slotwood_table::Error>) -> Is<impl ?Sized + From<std::io::Error>> { x } }
u! { fn f(x: Is<slotwood_table::Error>) -> Is<impl ?Sized + From<slotwood_disk::Error>> { x } }
u! { fn f(x: Is<slotwood_table::Error>) -> Is<impl ?Sized + From<slotwood_table::Fault>> { x } }
u! { use slotwood_table::Fault as _; }
u! { fn f(x: &slotwood_table::Fault) { if let slotwood_table::Fault { page: f0, detail: f1, .. } = x { let _: Is<slotwood_disk::PageNo> = is(f0); let _: Is<String> = is(f1); } } }
u! { fn f(x: Is<slotwood_table::Fault>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_table::MergePolicy as _; }
u! { fn f() -> slotwood_table::MergePolicy { slotwood_table::MergePolicy::Eager } }
u! { fn f() -> slotwood_table::MergePolicy { slotwood_table::MergePolicy::Delayed } }
u! { fn f() -> slotwood_table::MergePolicy { slotwood_table::MergePolicy::Deferred } }
u! { use slotwood_table::MergePolicy::*; assert!(Eager as i128 == 0 && Delayed as i128 == 1 && Deferred as i128 == 2); }
u! { fn f(x: Is<slotwood_table::MergePolicy>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_table::Options as _; }
u! { fn f(x: &slotwood_table::Options) { if let slotwood_table::Options { dialect: f0, merge: f1, cache_len: f2, pool_bytes: f3, is_read_only: f4, .. } = x { let _: Is<Option<slotwood_table::Dialect>> = is(f0); let _: Is<slotwood_table::MergePolicy> = is(f1); let _: Is<usize> = is(f2); let _: Is<u64> = is(f3); let _: Is<bool> = is(f4); } } }
u! { fn f(x: Is<slotwood_table::Options>) -> Is<impl ?Sized + Clone + Copy + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_table::Records as _; }
u! { fn f<'t>(x: Is<slotwood_table::Records<'t>>) -> Is<impl ?Sized + Send + Sync + Unpin> { x } }
u! { fn f(x: Is<slotwood_table::Records<'_>>) -> Is<impl ?Sized + std::iter::Iterator<Item = std::result::Result<(i64, Vec<u8>), slotwood_table::Error>>> { x } }
u! { use slotwood_table::Report as _; }
u! { fn f(x: &slotwood_table::Report) { if let slotwood_table::Report { faults: f0, fault_count: f1, records: f2, levels: f3, free_pages: f4, .. } = x { let _: Is<Vec<slotwood_table::Fault>> = is(f0); let _: Is<u64> = is(f1); let _: Is<u64> = is(f2); let _: Is<usize> = is(f3); let _: Is<u32> = is(f4); } } }
u! { fn f(x: Is<slotwood_table::Report>) -> Is<impl ?Sized + Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_table::Result as _; }
u! { fn f<T, E>(x: Is<slotwood_table::Result<T, E>>) -> Is<std::result::Result<T, E>> { x } }
u! { use slotwood_table::Table as _; }
u! { fn f(a: &mut slotwood_table::Table) -> slotwood_table::Result<slotwood_table::Report> { <slotwood_table::Table>::check(a) } }
u! { fn f(a: &mut slotwood_table::Table, b: i64) -> slotwood_table::Result<bool> { <slotwood_table::Table>::delete(a, b) } }
u! { fn f(a: &mut slotwood_table::Table, b: i64, c: &[u8]) -> slotwood_table::Result<bool> { <slotwood_table::Table>::insert(a, b, c) } }
u! { fn f(a: impl std::convert::AsRef<std::path::Path>, b: slotwood_table::Options) -> slotwood_table::Result<slotwood_table::Table> { <slotwood_table::Table>::open(a, b) } }
u! { fn f(a: usize, b: slotwood_table::Options) -> slotwood_table::Result<slotwood_table::Table> { <slotwood_table::Table>::in_memory(a, b) } }
u! { fn f(a: &mut slotwood_table::Table) -> slotwood_table::Result<slotwood_disk::PageNo> { <slotwood_table::Table>::alloc_page(a) } }
u! { fn f(a: &mut slotwood_table::Table, b: slotwood_disk::PageNo) -> slotwood_table::Result<()> { <slotwood_table::Table>::free_page(a, b) } }
u! { fn f(a: &mut slotwood_table::Table, b: slotwood_disk::PageNo) -> slotwood_table::Result<slotwood_disk::Page> { <slotwood_table::Table>::read_page(a, b) } }
u! { fn f(a: &mut slotwood_table::Table, b: slotwood_disk::PageNo, c: &slotwood_disk::Page) -> slotwood_table::Result<()> { <slotwood_table::Table>::write_page(a, b, c) } }
u! { fn f<'this>(a: &'this mut slotwood_table::Table, b: impl std::ops::RangeBounds<i64>) -> slotwood_table::Result<slotwood_table::Records<'this>> { <slotwood_table::Table>::range(a, b) } }
u! { fn f(a: &mut slotwood_table::Table, b: i64) -> slotwood_table::Result<Option<Vec<u8>>> { <slotwood_table::Table>::find(a, b) } }
u! { fn f(a: &slotwood_table::Table) -> slotwood_table::Dialect { <slotwood_table::Table>::dialect(a) } }
u! { fn f(a: &slotwood_table::Table) -> u32 { <slotwood_table::Table>::page_count(a) } }
u! { fn f(a: &slotwood_table::Table) -> slotwood_table::Counters { <slotwood_table::Table>::counters(a) } }
u! { fn f(a: &mut slotwood_table::Table) -> slotwood_table::Result<()> { <slotwood_table::Table>::flush(a) } }
u! { fn f(a: &mut slotwood_table::Table) -> slotwood_table::Result<()> { <slotwood_table::Table>::sync(a) } }
u! { fn f(a: slotwood_table::Table) -> slotwood_table::Result<()> { <slotwood_table::Table>::close(a) } }
u! { fn f(x: Is<slotwood_table::Table>) -> Is<impl ?Sized + Send + Sync + Unpin + std::ops::Drop> { x } }
u! { use slotwood_table::TableId as _; }
u! { fn f(f0: usize) -> slotwood_table::TableId { slotwood_table::TableId(f0) } }
u! { fn f(x: Is<slotwood_table::TableId>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_table::Tables as _; }
u! { fn f(a: slotwood_table::Options) -> slotwood_table::Tables { <slotwood_table::Tables>::new(a) } }
u! { fn f(a: &mut slotwood_table::Tables, b: impl std::convert::AsRef<std::path::Path>) -> slotwood_table::Result<slotwood_table::TableId> { <slotwood_table::Tables>::open_table(a, b) } }
u! { fn f<'this>(a: &'this mut slotwood_table::Tables, b: slotwood_table::TableId) -> Option<&'this mut slotwood_table::Table> { <slotwood_table::Tables>::get(a, b) } }
u! { fn f<'this>(a: &'this mut slotwood_table::Tables) -> Option<&'this mut slotwood_table::Table> { <slotwood_table::Tables>::current(a) } }
u! { fn f(a: &mut slotwood_table::Tables) -> slotwood_table::Result<()> { <slotwood_table::Tables>::sync(a) } }
u! { fn f(x: Is<slotwood_table::Tables>) -> Is<impl ?Sized + Default + Send + Sync + Unpin> { x } }
u! { use slotwood_table::VALUE_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_table::VALUE_LEN_MAX } }
u! { use slotwood_text::Error as _; }
u! { fn f(f0: std::io::Error) -> slotwood_text::Error { slotwood_text::Error::Io(f0) } }
u! { fn f(f0: Vec<u8>) -> slotwood_text::Error { slotwood_text::Error::Encoding(f0) } }
u! { fn f(f0: usize) -> slotwood_text::Error { slotwood_text::Error::TooLong(f0) } }
u! { fn f(x: Is<slotwood_text::Error>) -> Is<impl ?Sized + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display> { x } }
u! { fn f(x: Is<slotwood_text::Error>) -> Is<impl ?Sized + From<std::io::Error>> { x } }
u! { use slotwood_text::Lines as _; }
u! { fn f<R: std::io::Read>(a: R, b: usize) -> slotwood_text::Lines<R> { <slotwood_text::Lines<R>>::new(a, b) } }
u! { fn f<R: std::io::Read>(a: &slotwood_text::Lines<R>) -> u64 { <slotwood_text::Lines<R>>::number(a) } }
u! { fn f<'this, R: std::io::Read>(a: &'this mut slotwood_text::Lines<R>) -> std::result::Result<Option<(u64, &'this str)>, slotwood_text::Error> { <slotwood_text::Lines<R>>::next_line(a) } }
u! { fn f<R: std::io::Read>(a: &slotwood_text::Lines<R>) -> bool { <slotwood_text::Lines<R>>::has_line_ready(a) } }
u! { fn f<R>(x: Is<slotwood_text::Lines<R>>) -> Is<impl ?Sized + Send> where R: Send { x } }
u! { fn f<R>(x: Is<slotwood_text::Lines<R>>) -> Is<impl ?Sized + Sync> where R: Sync { x } }
u! { fn f<R>(x: Is<slotwood_text::Lines<R>>) -> Is<impl ?Sized + Unpin> where R: Unpin { x } }
u! { fn f<R>(x: Is<slotwood_text::Lines<R>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where R: std::panic::UnwindSafe { x } }
u! { fn f<R>(x: Is<slotwood_text::Lines<R>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where R: std::panic::RefUnwindSafe { x } }
u! { use slotwood_text::quote as _; }
u! { fn f(a: &str) -> String { slotwood_text::quote(a) } }
u! { use slotwood_types::AttributeChanges as _; use slotwood_client::AttributeChanges as _; use slotwood_collection::types::AttributeChanges as _; use slotwood_protocol::types::AttributeChanges as _; }
u! { fn f(exptime: Option<i64>, max_count: Option<i32>, overflow_action: Option<slotwood_types::OverflowAction>, make_readable: bool, max_bkey_range: Option<slotwood_types::Bkey>) -> slotwood_types::AttributeChanges { slotwood_types::AttributeChanges { exptime, max_count, overflow_action, make_readable, max_bkey_range } } }
u! { fn f(x: Is<slotwood_types::AttributeChanges>) -> Is<slotwood_client::AttributeChanges> { x } }
u! { fn f(x: Is<slotwood_types::AttributeChanges>) -> Is<slotwood_collection::types::AttributeChanges> { x } }
u! { fn f(x: Is<slotwood_types::AttributeChanges>) -> Is<slotwood_protocol::types::AttributeChanges> { x } }
u! { fn f(x: Is<slotwood_types::AttributeChanges>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Attributes as _; use slotwood_client::Attributes as _; use slotwood_collection::types::Attributes as _; use slotwood_protocol::types::Attributes as _; }
u! { fn f(x: &slotwood_types::Attributes) { if let slotwood_types::Attributes { flags: f0, seconds_left: f1, tree: f2, .. } = x { let _: Is<u32> = is(f0); let _: Is<i64> = is(f1); let _: Is<Option<slotwood_types::TreeAttributes>> = is(f2); } } }
u! { fn f(x: Is<slotwood_types::Attributes>) -> Is<slotwood_client::Attributes> { x } }
u! { fn f(x: Is<slotwood_types::Attributes>) -> Is<slotwood_collection::types::Attributes> { x } }
u! { fn f(x: Is<slotwood_types::Attributes>) -> Is<slotwood_protocol::types::Attributes> { x } }
u! { fn f(x: Is<slotwood_types::Attributes>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::BitOp as _; use slotwood_client::BitOp as _; use slotwood_collection::types::BitOp as _; use slotwood_protocol::types::BitOp as _; }
u! { fn f() -> slotwood_types::BitOp { slotwood_types::BitOp::And } }
u! { fn f() -> slotwood_types::BitOp { slotwood_types::BitOp::Or } }
u! { fn f() -> slotwood_types::BitOp { slotwood_types::BitOp::Xor } }
u! { fn f(x: slotwood_types::BitOp) { use slotwood_types::BitOp::*; match x { And { .. } | Or { .. } | Xor { .. } => {} } } }
u! { use slotwood_types::BitOp::*; assert!(And as i128 == 0 && Or as i128 == 1 && Xor as i128 == 2); }
u! { fn f(x: Is<slotwood_types::BitOp>) -> Is<slotwood_client::BitOp> { x } }
u! { fn f(x: Is<slotwood_types::BitOp>) -> Is<slotwood_collection::types::BitOp> { x } }
u! { fn f(x: Is<slotwood_types::BitOp>) -> Is<slotwood_protocol::types::BitOp> { x } }
u! { fn f(x: Is<slotwood_types::BitOp>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Bkey as _; use slotwood_client::Bkey as _; use slotwood_collection::types::Bkey as _; use slotwood_protocol::types::Bkey as _; }
u! { fn f(f0: u64) -> slotwood_types::Bkey { slotwood_types::Bkey::Int(f0) } }
u! { fn f(f0: slotwood_types::Hex) -> slotwood_types::Bkey { slotwood_types::Bkey::Hex(f0) } }
u! { fn f(x: slotwood_types::Bkey) { use slotwood_types::Bkey::*; match x { Int { .. } | Hex { .. } => {} } } }
u! { fn f(x: Is<slotwood_types::Bkey>) -> Is<slotwood_client::Bkey> { x } }
u! { fn f(x: Is<slotwood_types::Bkey>) -> Is<slotwood_collection::types::Bkey> { x } }
u! { fn f(x: Is<slotwood_types::Bkey>) -> Is<slotwood_protocol::types::Bkey> { x } }
u! { fn f(a: &slotwood_types::Bkey) -> bool { <slotwood_types::Bkey>::is_hex(a) } }
u! { fn f(x: Is<slotwood_types::Bkey>) -> Is<impl ?Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f(x: Is<slotwood_types::Bkey>) -> Is<impl ?Sized + From<u64>> { x } }
u! { fn f(x: Is<slotwood_types::Bkey>) -> Is<impl ?Sized + From<slotwood_types::Hex>> { x } }
u! { fn f<const N: usize>(x: Is<slotwood_types::Bkey>) -> Is<impl ?Sized + From<[u8; N]>> { x } }
u! { use slotwood_types::BkeyRange as _; use slotwood_client::BkeyRange as _; use slotwood_collection::types::BkeyRange as _; use slotwood_protocol::types::BkeyRange as _; }
u! { fn f(x: Is<slotwood_types::BkeyRange>) -> Is<slotwood_client::BkeyRange> { x } }
u! { fn f(x: Is<slotwood_types::BkeyRange>) -> Is<slotwood_collection::types::BkeyRange> { x } }
u! { fn f(x: Is<slotwood_types::BkeyRange>) -> Is<slotwood_protocol::types::BkeyRange> { x } }
u! { fn f() -> slotwood_types::BkeyRange { <slotwood_types::BkeyRange>::ALL_INTS } }
u! { fn f(a: impl Into<slotwood_types::Bkey>, b: impl Into<slotwood_types::Bkey>) -> std::result::Result<slotwood_types::BkeyRange, slotwood_types::Invalid> { <slotwood_types::BkeyRange>::new(a, b) } }
u! { fn f<'this>(a: &'this slotwood_types::BkeyRange) -> &'this slotwood_types::Bkey { <slotwood_types::BkeyRange>::start(a) } }
u! { fn f<'this>(a: &'this slotwood_types::BkeyRange) -> &'this slotwood_types::Bkey { <slotwood_types::BkeyRange>::end(a) } }
u! { fn f(a: &slotwood_types::BkeyRange) -> bool { <slotwood_types::BkeyRange>::is_descending(a) } }
u! { fn f(a: slotwood_types::BkeyRange) -> slotwood_types::BkeyRange { <slotwood_types::BkeyRange>::reversed(a) } }
u! { fn f<T: Ord>(a: &slotwood_types::BkeyRange, b: T, c: T) -> slotwood_btree::prelude::Ordering { <slotwood_types::BkeyRange>::order::<T>(a, b, c) } }
u! { fn f(x: Is<slotwood_types::BkeyRange>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<B: Into<slotwood_types::Bkey>>(x: Is<slotwood_types::BkeyRange>) -> Is<impl ?Sized + From<B>> { x } }
u! { fn f(x: Is<slotwood_types::BkeyRange>) -> Is<impl ?Sized + From<std::ops::RangeInclusive<u64>>> { x } }
u! { fn f(x: Is<slotwood_types::BkeyRange>) -> Is<impl ?Sized + From<std::ops::RangeInclusive<slotwood_types::Hex>>> { x } }
u! { use slotwood_types::Comparison as _; use slotwood_client::Comparison as _; use slotwood_collection::types::Comparison as _; use slotwood_protocol::types::Comparison as _; }
u! { fn f() -> slotwood_types::Comparison { slotwood_types::Comparison::Eq } }
u! { fn f() -> slotwood_types::Comparison { slotwood_types::Comparison::Ne } }
u! { fn f() -> slotwood_types::Comparison { slotwood_types::Comparison::Lt } }
u! { fn f() -> slotwood_types::Comparison { slotwood_types::Comparison::Le } }
u! { fn f() -> slotwood_types::Comparison { slotwood_types::Comparison::Gt } }
u! { fn f() -> slotwood_types::Comparison { slotwood_types::Comparison::Ge } }
u! { fn f(x: slotwood_types::Comparison) { use slotwood_types::Comparison::*; match x { Eq { .. } | Ne { .. } | Lt { .. } | Le { .. } | Gt { .. } | Ge { .. } => {} } } }
u! { use slotwood_types::Comparison::*; assert!(Eq as i128 == 0 && Ne as i128 == 1 && Lt as i128 == 2 && Le as i128 == 3 && Gt as i128 == 4 && Ge as i128 == 5); }
u! { fn f(x: Is<slotwood_types::Comparison>) -> Is<slotwood_client::Comparison> { x } }
u! { fn f(x: Is<slotwood_types::Comparison>) -> Is<slotwood_collection::types::Comparison> { x } }
u! { fn f(x: Is<slotwood_types::Comparison>) -> Is<slotwood_protocol::types::Comparison> { x } }
u! { fn f(x: Is<slotwood_types::Comparison>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Counter as _; use slotwood_client::Counter as _; use slotwood_collection::types::Counter as _; use slotwood_protocol::types::Counter as _; }
u! { fn f(f0: u64) -> slotwood_types::Counter { slotwood_types::Counter::Increment(f0) } }
u! { fn f(f0: u64) -> slotwood_types::Counter { slotwood_types::Counter::Decrement(f0) } }
u! { fn f(x: slotwood_types::Counter) { use slotwood_types::Counter::*; match x { Increment { .. } | Decrement { .. } => {} } } }
u! { fn f(x: Is<slotwood_types::Counter>) -> Is<slotwood_client::Counter> { x } }
u! { fn f(x: Is<slotwood_types::Counter>) -> Is<slotwood_collection::types::Counter> { x } }
u! { fn f(x: Is<slotwood_types::Counter>) -> Is<slotwood_protocol::types::Counter> { x } }
u! { fn f(a: slotwood_types::Counter, b: u64) -> u64 { <slotwood_types::Counter>::apply(a, b) } }
u! { fn f(x: Is<slotwood_types::Counter>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Deleted as _; use slotwood_client::Deleted as _; use slotwood_collection::types::Deleted as _; use slotwood_protocol::types::Deleted as _; }
u! { fn f() -> slotwood_types::Deleted { slotwood_types::Deleted::Elements } }
u! { fn f() -> slotwood_types::Deleted { slotwood_types::Deleted::ElementsAndTree } }
u! { fn f(x: slotwood_types::Deleted) { use slotwood_types::Deleted::*; match x { Elements { .. } | ElementsAndTree { .. } => {} } } }
u! { use slotwood_types::Deleted::*; assert!(Elements as i128 == 0 && ElementsAndTree as i128 == 1); }
u! { fn f(x: Is<slotwood_types::Deleted>) -> Is<slotwood_client::Deleted> { x } }
u! { fn f(x: Is<slotwood_types::Deleted>) -> Is<slotwood_collection::types::Deleted> { x } }
u! { fn f(x: Is<slotwood_types::Deleted>) -> Is<slotwood_protocol::types::Deleted> { x } }
u! { fn f(x: Is<slotwood_types::Deleted>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::ELEMENT_LEN_MAX as _; use slotwood_collection::types::ELEMENT_LEN_MAX as _; use slotwood_protocol::types::ELEMENT_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_types::ELEMENT_LEN_MAX } }
u! { use slotwood_types::EflagUpdate as _; use slotwood_client::EflagUpdate as _; use slotwood_collection::types::EflagUpdate as _; use slotwood_protocol::types::EflagUpdate as _; }
u! { fn f(f0: slotwood_types::Hex) -> slotwood_types::EflagUpdate { slotwood_types::EflagUpdate::Replace(f0) } }
u! { fn f(f0: u8, f1: slotwood_types::BitOp, f2: slotwood_types::Hex) -> slotwood_types::EflagUpdate { slotwood_types::EflagUpdate::Combine(f0, f1, f2) } }
u! { fn f() -> slotwood_types::EflagUpdate { slotwood_types::EflagUpdate::Remove } }
u! { fn f() -> slotwood_types::EflagUpdate { slotwood_types::EflagUpdate::Keep } }
u! { fn f(x: slotwood_types::EflagUpdate) { use slotwood_types::EflagUpdate::*; match x { Replace { .. } | Combine { .. } | Remove { .. } | Keep { .. } => {} } } }
u! { fn f(x: Is<slotwood_types::EflagUpdate>) -> Is<slotwood_client::EflagUpdate> { x } }
u! { fn f(x: Is<slotwood_types::EflagUpdate>) -> Is<slotwood_collection::types::EflagUpdate> { x } }
u! { fn f(x: Is<slotwood_types::EflagUpdate>) -> Is<slotwood_protocol::types::EflagUpdate> { x } }
u! { fn f(a: slotwood_types::EflagUpdate, b: Option<slotwood_types::Hex>) -> std::result::Result<Option<slotwood_types::Hex>, slotwood_types::Refusal> { <slotwood_types::EflagUpdate>::apply(a, b) } }
u! { fn f(x: Is<slotwood_types::EflagUpdate>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Element as _; use slotwood_client::Element as _; use slotwood_collection::types::Element as _; use slotwood_protocol::types::Element as _; }
u! { fn f<V>(bkey: slotwood_types::Bkey, eflag: Option<slotwood_types::Hex>, value: V) -> slotwood_types::Element<V> { slotwood_types::Element { bkey, eflag, value } } }
u! { fn f<V>(x: Is<slotwood_types::Element<V>>) -> Is<slotwood_client::Element<V>> { x } }
u! { fn f<V>(x: Is<slotwood_types::Element<V>>) -> Is<slotwood_collection::types::Element<V>> { x } }
u! { fn f<V>(x: Is<slotwood_types::Element<V>>) -> Is<slotwood_protocol::types::Element<V>> { x } }
u! { fn f<V>(a: impl Into<slotwood_types::Bkey>, b: V) -> slotwood_types::Element<V> { <slotwood_types::Element<V>>::new(a, b) } }
u! { fn f<V>(a: slotwood_types::Element<V>, b: impl Into<slotwood_types::Hex>) -> slotwood_types::Element<V> { <slotwood_types::Element<V>>::with_eflag(a, b) } }
u! { fn f<V, W>(a: &slotwood_types::Element<V>, b: W) -> slotwood_types::Element<W> { <slotwood_types::Element<V>>::with_value::<W>(a, b) } }
u! { fn f<V>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + Send> where V: Send { x } }
u! { fn f<V>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + Sync> where V: Sync { x } }
u! { fn f<V>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + Unpin> where V: Unpin { x } }
u! { fn f<V>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where V: std::panic::UnwindSafe { x } }
u! { fn f<V>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where V: std::panic::RefUnwindSafe { x } }
u! { fn f<V: Clone>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: Copy>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + Copy> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { fn f<V: PartialEq>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + PartialEq> { x } }
u! { fn f<V: Eq>(x: Is<slotwood_types::Element<V>>) -> Is<impl ?Sized + Eq> { x } }
u! { use slotwood_types::Ending as _; use slotwood_collection::types::Ending as _; use slotwood_protocol::types::Ending as _; }
u! { fn f() -> slotwood_types::Ending { slotwood_types::Ending::Complete } }
u! { fn f() -> slotwood_types::Ending { slotwood_types::Ending::Trimmed } }
u! { fn f(f0: slotwood_types::Deleted) -> slotwood_types::Ending { slotwood_types::Ending::Deleted(f0) } }
u! { fn f(x: slotwood_types::Ending) { use slotwood_types::Ending::*; match x { Complete { .. } | Trimmed { .. } | Deleted { .. } => {} } } }
u! { fn f(x: Is<slotwood_types::Ending>) -> Is<slotwood_collection::types::Ending> { x } }
u! { fn f(x: Is<slotwood_types::Ending>) -> Is<slotwood_protocol::types::Ending> { x } }
u! { fn f(x: Is<slotwood_types::Ending>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Filter as _; use slotwood_client::Filter as _; use slotwood_collection::types::Filter as _; use slotwood_protocol::types::Filter as _; }
u! { fn f(x: Is<slotwood_types::Filter>) -> Is<slotwood_client::Filter> { x } }
u! { fn f(x: Is<slotwood_types::Filter>) -> Is<slotwood_collection::types::Filter> { x } }
u! { fn f(x: Is<slotwood_types::Filter>) -> Is<slotwood_protocol::types::Filter> { x } }
u! { fn f(a: usize) -> slotwood_types::FilterBuilder { <slotwood_types::Filter>::at(a) } }
u! { fn f(a: &slotwood_types::Filter, b: &[u8]) -> bool { <slotwood_types::Filter>::matches(a, b) } }
u! { fn f(x: Is<slotwood_types::Filter>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::FilterBuilder as _; use slotwood_client::FilterBuilder as _; use slotwood_collection::types::FilterBuilder as _; use slotwood_protocol::types::FilterBuilder as _; }
u! { fn f(x: Is<slotwood_types::FilterBuilder>) -> Is<slotwood_client::FilterBuilder> { x } }
u! { fn f(x: Is<slotwood_types::FilterBuilder>) -> Is<slotwood_collection::types::FilterBuilder> { x } }
u! { fn f(x: Is<slotwood_types::FilterBuilder>) -> Is<slotwood_protocol::types::FilterBuilder> { x } }
u! { fn f(a: slotwood_types::FilterBuilder, b: slotwood_types::BitOp, c: impl Into<slotwood_types::Hex>) -> slotwood_types::FilterBuilder { <slotwood_types::FilterBuilder>::with(a, b, c) } }
u! { fn f(a: slotwood_types::FilterBuilder, b: impl Into<slotwood_types::Hex>) -> slotwood_types::FilterBuilder { <slotwood_types::FilterBuilder>::and(a, b) } }
u! { fn f(a: slotwood_types::FilterBuilder, b: slotwood_types::Comparison, c: impl Into<slotwood_types::Hex>) -> std::result::Result<slotwood_types::Filter, slotwood_types::Invalid> { <slotwood_types::FilterBuilder>::is(a, b, c) } }
u! { fn f(a: slotwood_types::FilterBuilder, b: impl std::iter::IntoIterator<Item: Into<slotwood_types::Hex>>) -> std::result::Result<slotwood_types::Filter, slotwood_types::Invalid> { <slotwood_types::FilterBuilder>::any_of(a, b) } }
u! { fn f(a: slotwood_types::FilterBuilder, b: impl std::iter::IntoIterator<Item: Into<slotwood_types::Hex>>) -> std::result::Result<slotwood_types::Filter, slotwood_types::Invalid> { <slotwood_types::FilterBuilder>::none_of(a, b) } }
u! { fn f(x: Is<slotwood_types::FilterBuilder>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Found as _; use slotwood_collection::types::Found as _; use slotwood_protocol::types::Found as _; }
u! { fn f(flags: u32, elements: Vec<slotwood_types::Element>, ending: slotwood_types::Ending) -> slotwood_types::Found { slotwood_types::Found { flags, elements, ending } } }
u! { fn f(x: Is<slotwood_types::Found>) -> Is<slotwood_collection::types::Found> { x } }
u! { fn f(x: Is<slotwood_types::Found>) -> Is<slotwood_protocol::types::Found> { x } }
u! { fn f(x: Is<slotwood_types::Found>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Hex as _; use slotwood_client::Hex as _; use slotwood_collection::types::Hex as _; use slotwood_protocol::types::Hex as _; }
u! { fn f(x: Is<slotwood_types::Hex>) -> Is<slotwood_client::Hex> { x } }
u! { fn f(x: Is<slotwood_types::Hex>) -> Is<slotwood_collection::types::Hex> { x } }
u! { fn f(x: Is<slotwood_types::Hex>) -> Is<slotwood_protocol::types::Hex> { x } }
u! { fn f() -> usize { <slotwood_types::Hex>::LEN_MAX } }
u! { fn f(a: &[u8]) -> std::result::Result<slotwood_types::Hex, slotwood_types::Invalid> { <slotwood_types::Hex>::new(a) } }
u! { fn f(x: Is<slotwood_types::Hex>) -> Is<impl ?Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<const N: usize>(x: Is<slotwood_types::Hex>) -> Is<impl ?Sized + From<[u8; N]>> { x } }
u! { fn f(x: Is<slotwood_types::Hex>) -> Is<impl ?Sized + std::ops::Deref<Target = [u8]>> { x } }
u! { use slotwood_types::Insert as _; use slotwood_collection::types::Insert as _; use slotwood_protocol::types::Insert as _; }
u! { fn f(replace: bool, create: Option<slotwood_types::NewTree>, get_trimmed: bool) -> slotwood_types::Insert { slotwood_types::Insert { replace, create, get_trimmed } } }
u! { fn f(x: Is<slotwood_types::Insert>) -> Is<slotwood_collection::types::Insert> { x } }
u! { fn f(x: Is<slotwood_types::Insert>) -> Is<slotwood_protocol::types::Insert> { x } }
u! { fn f(x: Is<slotwood_types::Insert>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Inserted as _; use slotwood_collection::types::Inserted as _; use slotwood_protocol::types::Inserted as _; }
u! { fn f(stored: slotwood_types::Stored, trimmed: Option<slotwood_types::Found>) -> slotwood_types::Inserted { slotwood_types::Inserted { stored, trimmed } } }
u! { fn f(x: Is<slotwood_types::Inserted>) -> Is<slotwood_collection::types::Inserted> { x } }
u! { fn f(x: Is<slotwood_types::Inserted>) -> Is<slotwood_protocol::types::Inserted> { x } }
u! { fn f(x: Is<slotwood_types::Inserted>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Invalid as _; use slotwood_client::Invalid as _; use slotwood_collection::types::Invalid as _; use slotwood_protocol::types::Invalid as _; }
u! { fn f(f0: &'static str) -> slotwood_types::Invalid { slotwood_types::Invalid(f0) } }
u! { fn f(x: Is<slotwood_types::Invalid>) -> Is<slotwood_client::Invalid> { x } }
u! { fn f(x: Is<slotwood_types::Invalid>) -> Is<slotwood_collection::types::Invalid> { x } }
u! { fn f(x: Is<slotwood_types::Invalid>) -> Is<slotwood_protocol::types::Invalid> { x } }
u! { fn f(x: Is<slotwood_types::Invalid>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::KEY_LEN_MAX as _; use slotwood_collection::types::KEY_LEN_MAX as _; use slotwood_protocol::types::KEY_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_types::KEY_LEN_MAX } }
u! { use slotwood_types::MergeMode as _; use slotwood_collection::types::MergeMode as _; use slotwood_protocol::types::MergeMode as _; }
u! { fn f() -> slotwood_types::MergeMode { slotwood_types::MergeMode::Duplicate } }
u! { fn f() -> slotwood_types::MergeMode { slotwood_types::MergeMode::Unique } }
u! { fn f() -> slotwood_types::MergeMode { slotwood_types::MergeMode::Old } }
u! { fn f(x: slotwood_types::MergeMode) { use slotwood_types::MergeMode::*; match x { Duplicate { .. } | Unique { .. } | Old { .. } => {} } } }
u! { use slotwood_types::MergeMode::*; assert!(Duplicate as i128 == 0 && Unique as i128 == 1 && Old as i128 == 2); }
u! { fn f(x: Is<slotwood_types::MergeMode>) -> Is<slotwood_collection::types::MergeMode> { x } }
u! { fn f(x: Is<slotwood_types::MergeMode>) -> Is<slotwood_protocol::types::MergeMode> { x } }
u! { fn f(x: Is<slotwood_types::MergeMode>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Merged as _; use slotwood_collection::types::Merged as _; use slotwood_protocol::types::Merged as _; }
u! { fn f(elements: Vec<slotwood_types::MergedElement>, missed: Vec<(Vec<u8>, slotwood_types::Refusal)>, trimmed: Vec<(Vec<u8>, slotwood_types::Bkey)>) -> slotwood_types::Merged { slotwood_types::Merged { elements, missed, trimmed } } }
u! { fn f(x: Is<slotwood_types::Merged>) -> Is<slotwood_collection::types::Merged> { x } }
u! { fn f(x: Is<slotwood_types::Merged>) -> Is<slotwood_protocol::types::Merged> { x } }
u! { fn f(a: &slotwood_types::Merged) -> bool { <slotwood_types::Merged>::has_duplicates(a) } }
u! { fn f(x: Is<slotwood_types::Merged>) -> Is<impl ?Sized + Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::MergedElement as _; use slotwood_collection::types::MergedElement as _; use slotwood_protocol::types::MergedElement as _; }
u! { fn f(key: Vec<u8>, flags: u32, element: slotwood_types::Element) -> slotwood_types::MergedElement { slotwood_types::MergedElement { key, flags, element } } }
u! { fn f(x: Is<slotwood_types::MergedElement>) -> Is<slotwood_collection::types::MergedElement> { x } }
u! { fn f(x: Is<slotwood_types::MergedElement>) -> Is<slotwood_protocol::types::MergedElement> { x } }
u! { fn f(x: Is<slotwood_types::MergedElement>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Neighbours as _; use slotwood_collection::types::Neighbours as _; use slotwood_protocol::types::Neighbours as _; }
u! { fn f(position: u32, index: u32, found: slotwood_types::Found) -> slotwood_types::Neighbours { slotwood_types::Neighbours { position, index, found } } }
u! { fn f(x: Is<slotwood_types::Neighbours>) -> Is<slotwood_collection::types::Neighbours> { x } }
u! { fn f(x: Is<slotwood_types::Neighbours>) -> Is<slotwood_protocol::types::Neighbours> { x } }
u! { fn f(x: Is<slotwood_types::Neighbours>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::NewCounter as _; use slotwood_collection::types::NewCounter as _; use slotwood_protocol::types::NewCounter as _; }
u! { fn f(flags: u32, exptime: i64, number: u64) -> slotwood_types::NewCounter { slotwood_types::NewCounter { flags, exptime, number } } }
u! { fn f(x: Is<slotwood_types::NewCounter>) -> Is<slotwood_collection::types::NewCounter> { x } }
u! { fn f(x: Is<slotwood_types::NewCounter>) -> Is<slotwood_protocol::types::NewCounter> { x } }
u! { fn f(x: Is<slotwood_types::NewCounter>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::NewTree as _; use slotwood_client::NewTree as _; use slotwood_collection::types::NewTree as _; use slotwood_protocol::types::NewTree as _; }
u! { fn f(flags: u32, exptime: i64, max_count: i32, overflow_action: slotwood_types::OverflowAction, unreadable: bool) -> slotwood_types::NewTree { slotwood_types::NewTree { flags, exptime, max_count, overflow_action, unreadable } } }
u! { fn f(x: Is<slotwood_types::NewTree>) -> Is<slotwood_client::NewTree> { x } }
u! { fn f(x: Is<slotwood_types::NewTree>) -> Is<slotwood_collection::types::NewTree> { x } }
u! { fn f(x: Is<slotwood_types::NewTree>) -> Is<slotwood_protocol::types::NewTree> { x } }
u! { fn f(x: Is<slotwood_types::NewTree>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Order as _; use slotwood_client::Order as _; use slotwood_collection::types::Order as _; use slotwood_protocol::types::Order as _; }
u! { fn f() -> slotwood_types::Order { slotwood_types::Order::Ascending } }
u! { fn f() -> slotwood_types::Order { slotwood_types::Order::Descending } }
u! { fn f(x: slotwood_types::Order) { use slotwood_types::Order::*; match x { Ascending { .. } | Descending { .. } => {} } } }
u! { use slotwood_types::Order::*; assert!(Ascending as i128 == 0 && Descending as i128 == 1); }
u! { fn f(x: Is<slotwood_types::Order>) -> Is<slotwood_client::Order> { x } }
u! { fn f(x: Is<slotwood_types::Order>) -> Is<slotwood_collection::types::Order> { x } }
u! { fn f(x: Is<slotwood_types::Order>) -> Is<slotwood_protocol::types::Order> { x } }
u! { fn f(x: Is<slotwood_types::Order>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::OverflowAction as _; use slotwood_client::OverflowAction as _; use slotwood_collection::types::OverflowAction as _; use slotwood_protocol::types::OverflowAction as _; }
u! { fn f() -> slotwood_types::OverflowAction { slotwood_types::OverflowAction::SmallestTrim } }
u! { fn f() -> slotwood_types::OverflowAction { slotwood_types::OverflowAction::LargestTrim } }
u! { fn f() -> slotwood_types::OverflowAction { slotwood_types::OverflowAction::SmallestSilentTrim } }
u! { fn f() -> slotwood_types::OverflowAction { slotwood_types::OverflowAction::LargestSilentTrim } }
u! { fn f() -> slotwood_types::OverflowAction { slotwood_types::OverflowAction::Error } }
u! { fn f(x: slotwood_types::OverflowAction) { use slotwood_types::OverflowAction::*; match x { SmallestTrim { .. } | LargestTrim { .. } | SmallestSilentTrim { .. } | LargestSilentTrim { .. } | Error { .. } => {} } } }
u! { use slotwood_types::OverflowAction::*; assert!(SmallestTrim as i128 == 0 && LargestTrim as i128 == 1 && SmallestSilentTrim as i128 == 2 && LargestSilentTrim as i128 == 3 && Error as i128 == 4); }
u! { fn f(x: Is<slotwood_types::OverflowAction>) -> Is<slotwood_client::OverflowAction> { x } }
u! { fn f(x: Is<slotwood_types::OverflowAction>) -> Is<slotwood_collection::types::OverflowAction> { x } }
u! { fn f(x: Is<slotwood_types::OverflowAction>) -> Is<slotwood_protocol::types::OverflowAction> { x } }
u! { fn f(x: Is<slotwood_types::OverflowAction>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::PLAIN_LEN_MAX as _; use slotwood_collection::types::PLAIN_LEN_MAX as _; use slotwood_protocol::types::PLAIN_LEN_MAX as _; }
u! { fn f() -> usize { slotwood_types::PLAIN_LEN_MAX } }
u! { use slotwood_types::PlainValue as _; use slotwood_collection::types::PlainValue as _; use slotwood_protocol::types::PlainValue as _; }
u! { fn f(flags: u32, cas: u64, value: Vec<u8>) -> slotwood_types::PlainValue { slotwood_types::PlainValue { flags, cas, value } } }
u! { fn f(x: Is<slotwood_types::PlainValue>) -> Is<slotwood_collection::types::PlainValue> { x } }
u! { fn f(x: Is<slotwood_types::PlainValue>) -> Is<slotwood_protocol::types::PlainValue> { x } }
u! { fn f(x: Is<slotwood_types::PlainValue>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Query as _; use slotwood_client::Query as _; use slotwood_collection::types::Query as _; use slotwood_protocol::types::Query as _; }
u! { fn f(x: &slotwood_types::Query) { if let slotwood_types::Query { range: f0, filter: f1, offset: f2, count: f3, .. } = x { let _: Is<slotwood_types::BkeyRange> = is(f0); let _: Is<Option<slotwood_types::Filter>> = is(f1); let _: Is<u32> = is(f2); let _: Is<u32> = is(f3); } } }
u! { fn f(x: Is<slotwood_types::Query>) -> Is<slotwood_client::Query> { x } }
u! { fn f(x: Is<slotwood_types::Query>) -> Is<slotwood_collection::types::Query> { x } }
u! { fn f(x: Is<slotwood_types::Query>) -> Is<slotwood_protocol::types::Query> { x } }
u! { fn f(a: impl Into<slotwood_types::BkeyRange>) -> slotwood_types::Query { <slotwood_types::Query>::new(a) } }
u! { fn f(a: slotwood_types::Query, b: slotwood_types::Filter) -> slotwood_types::Query { <slotwood_types::Query>::filter(a, b) } }
u! { fn f(a: slotwood_types::Query, b: u32) -> slotwood_types::Query { <slotwood_types::Query>::skip(a, b) } }
u! { fn f(a: slotwood_types::Query, b: u32) -> slotwood_types::Query { <slotwood_types::Query>::take(a, b) } }
u! { fn f(x: Is<slotwood_types::Query>) -> Is<impl ?Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { fn f<R: Into<slotwood_types::BkeyRange>>(x: Is<slotwood_types::Query>) -> Is<impl ?Sized + From<R>> { x } }
u! { use slotwood_types::Refusal as _; use slotwood_client::Refusal as _; use slotwood_collection::types::Refusal as _; use slotwood_protocol::types::Refusal as _; }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::NotFound } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::NotFoundElement } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::TypeMismatch } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::BkeyMismatch } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::EflagMismatch } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::Unreadable } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::Exists } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::ElementExists } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::NotStored } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::OutOfRange } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::Overflowed } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::NothingToUpdate } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::NoSuchAttribute } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::BadAttribute } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::NotNumeric } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::InvalidPrefix } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::TooLarge } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::RepeatedKey } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::NoRoom } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::ReplyTooLarge } }
u! { fn f() -> slotwood_types::Refusal { slotwood_types::Refusal::NotSupported } }
u! { use slotwood_types::Refusal::*; assert!(NotFound as i128 == 0 && NotFoundElement as i128 == 1 && TypeMismatch as i128 == 2 && BkeyMismatch as i128 == 3 && EflagMismatch as i128 == 4 && Unreadable as i128 == 5 && Exists as i128 == 6 && ElementExists as i128 == 7 && NotStored as i128 == 8 && OutOfRange as i128 == 9 && Overflowed as i128 == 10 && NothingToUpdate as i128 == 11 && NoSuchAttribute as i128 == 12 && BadAttribute as i128 == 13 && NotNumeric as i128 == 14 && InvalidPrefix as i128 == 15 && TooLarge as i128 == 16 && RepeatedKey as i128 == 17 && NoRoom as i128 == 18 && ReplyTooLarge as i128 == 19 && NotSupported as i128 == 20); }
u! { fn f(x: Is<slotwood_types::Refusal>) -> Is<slotwood_client::Refusal> { x } }
u! { fn f(x: Is<slotwood_types::Refusal>) -> Is<slotwood_collection::types::Refusal> { x } }
u! { fn f(x: Is<slotwood_types::Refusal>) -> Is<slotwood_protocol::types::Refusal> { x } }
u! { fn f(x: Is<slotwood_types::Refusal>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Removal as _; use slotwood_client::Removal as _; use slotwood_collection::types::Removal as _; use slotwood_protocol::types::Removal as _; }
u! { fn f() -> slotwood_types::Removal { slotwood_types::Removal::KeepTree } }
u! { fn f() -> slotwood_types::Removal { slotwood_types::Removal::DropIfEmpty } }
u! { fn f(x: slotwood_types::Removal) { use slotwood_types::Removal::*; match x { KeepTree { .. } | DropIfEmpty { .. } => {} } } }
u! { use slotwood_types::Removal::*; assert!(KeepTree as i128 == 0 && DropIfEmpty as i128 == 1); }
u! { fn f(x: Is<slotwood_types::Removal>) -> Is<slotwood_client::Removal> { x } }
u! { fn f(x: Is<slotwood_types::Removal>) -> Is<slotwood_collection::types::Removal> { x } }
u! { fn f(x: Is<slotwood_types::Removal>) -> Is<slotwood_protocol::types::Removal> { x } }
u! { fn f(x: Is<slotwood_types::Removal>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::StoreMode as _; use slotwood_collection::types::StoreMode as _; use slotwood_protocol::types::StoreMode as _; }
u! { fn f() -> slotwood_types::StoreMode { slotwood_types::StoreMode::Set } }
u! { fn f() -> slotwood_types::StoreMode { slotwood_types::StoreMode::Add } }
u! { fn f() -> slotwood_types::StoreMode { slotwood_types::StoreMode::Replace } }
u! { fn f() -> slotwood_types::StoreMode { slotwood_types::StoreMode::Append } }
u! { fn f() -> slotwood_types::StoreMode { slotwood_types::StoreMode::Prepend } }
u! { fn f(f0: u64) -> slotwood_types::StoreMode { slotwood_types::StoreMode::Cas(f0) } }
u! { fn f(x: slotwood_types::StoreMode) { use slotwood_types::StoreMode::*; match x { Set { .. } | Add { .. } | Replace { .. } | Append { .. } | Prepend { .. } | Cas { .. } => {} } } }
u! { fn f(x: Is<slotwood_types::StoreMode>) -> Is<slotwood_collection::types::StoreMode> { x } }
u! { fn f(x: Is<slotwood_types::StoreMode>) -> Is<slotwood_protocol::types::StoreMode> { x } }
u! { fn f(x: Is<slotwood_types::StoreMode>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Stored as _; use slotwood_client::Stored as _; use slotwood_collection::types::Stored as _; use slotwood_protocol::types::Stored as _; }
u! { fn f() -> slotwood_types::Stored { slotwood_types::Stored::Added } }
u! { fn f() -> slotwood_types::Stored { slotwood_types::Stored::CreatedTree } }
u! { fn f() -> slotwood_types::Stored { slotwood_types::Stored::Replaced } }
u! { fn f(x: slotwood_types::Stored) { use slotwood_types::Stored::*; match x { Added { .. } | CreatedTree { .. } | Replaced { .. } => {} } } }
u! { use slotwood_types::Stored::*; assert!(Added as i128 == 0 && CreatedTree as i128 == 1 && Replaced as i128 == 2); }
u! { fn f(x: Is<slotwood_types::Stored>) -> Is<slotwood_client::Stored> { x } }
u! { fn f(x: Is<slotwood_types::Stored>) -> Is<slotwood_collection::types::Stored> { x } }
u! { fn f(x: Is<slotwood_types::Stored>) -> Is<slotwood_protocol::types::Stored> { x } }
u! { fn f(x: Is<slotwood_types::Stored>) -> Is<impl ?Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::TreeAttributes as _; use slotwood_client::TreeAttributes as _; use slotwood_collection::types::TreeAttributes as _; use slotwood_protocol::types::TreeAttributes as _; }
u! { fn f(x: &slotwood_types::TreeAttributes) { if let slotwood_types::TreeAttributes { count: f0, max_count: f1, overflow_action: f2, readable: f3, max_bkey_range: f4, min_bkey: f5, max_bkey: f6, trimmed: f7, .. } = x { let _: Is<u32> = is(f0); let _: Is<u32> = is(f1); let _: Is<slotwood_types::OverflowAction> = is(f2); let _: Is<bool> = is(f3); let _: Is<Option<slotwood_types::Bkey>> = is(f4); let _: Is<Option<slotwood_types::Bkey>> = is(f5); let _: Is<Option<slotwood_types::Bkey>> = is(f6); let _: Is<bool> = is(f7); } } }
u! { fn f(x: Is<slotwood_types::TreeAttributes>) -> Is<slotwood_client::TreeAttributes> { x } }
u! { fn f(x: Is<slotwood_types::TreeAttributes>) -> Is<slotwood_collection::types::TreeAttributes> { x } }
u! { fn f(x: Is<slotwood_types::TreeAttributes>) -> Is<slotwood_protocol::types::TreeAttributes> { x } }
u! { fn f(x: Is<slotwood_types::TreeAttributes>) -> Is<impl ?Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_types::Update as _; use slotwood_client::Update as _; use slotwood_collection::types::Update as _; use slotwood_protocol::types::Update as _; }
u! { fn f<V>(bkey: slotwood_types::Bkey, eflag: Option<slotwood_types::EflagUpdate>, value: Option<V>) -> slotwood_types::Update<V> { slotwood_types::Update { bkey, eflag, value } } }
u! { fn f<V>(x: Is<slotwood_types::Update<V>>) -> Is<slotwood_client::Update<V>> { x } }
u! { fn f<V>(x: Is<slotwood_types::Update<V>>) -> Is<slotwood_collection::types::Update<V>> { x } }
u! { fn f<V>(x: Is<slotwood_types::Update<V>>) -> Is<slotwood_protocol::types::Update<V>> { x } }
u! { fn f<V>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + Send> where V: Send { x } }
u! { fn f<V>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + Sync> where V: Sync { x } }
u! { fn f<V>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + Unpin> where V: Unpin { x } }
u! { fn f<V>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + std::panic::UnwindSafe> where V: std::panic::UnwindSafe { x } }
u! { fn f<V>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + std::panic::RefUnwindSafe> where V: std::panic::RefUnwindSafe { x } }
u! { fn f<V: Clone>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + Clone> { x } }
u! { fn f<V: Copy>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + Copy> { x } }
u! { fn f<V: std::fmt::Debug>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + std::fmt::Debug> { x } }
u! { fn f<V: PartialEq>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + PartialEq> { x } }
u! { fn f<V: Eq>(x: Is<slotwood_types::Update<V>>) -> Is<impl ?Sized + Eq> { x } }
u! { use slotwood_view::Root as _; }
u! { fn f(x: &slotwood_view::Root) { if let slotwood_view::Root { page: f0, key_types: f1, .. } = x { let _: Is<u32> = is(f0); let _: Is<Vec<slotwood::KeyType>> = is(f1); } } }
u! { fn f(a: u32, b: Vec<slotwood::KeyType>) -> slotwood_view::Root { <slotwood_view::Root>::new(a, b) } }
u! { fn f(x: Is<slotwood_view::Root>) -> Is<impl ?Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_view::ShellRecorder as _; }
u! { fn f(a: &mut slotwood_view::ShellRecorder, b: &str, c: &slotwood_table::Table) { <slotwood_view::ShellRecorder>::record(a, b, c) } }
u! { fn f(a: slotwood_view::ShellRecorder, b: &str) -> String { <slotwood_view::ShellRecorder>::into_html(a, b) } }
u! { fn f(x: Is<slotwood_view::ShellRecorder>) -> Is<impl ?Sized + Default + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe> { x } }
u! { use slotwood_view::Source as _; }
u! { fn f(a: &std::path::Path, b: Option<slotwood_view::Root>) -> slotwood::Result<slotwood_view::Source> { <slotwood_view::Source>::open(a, b) } }
u! { fn f<'this>(a: &'this slotwood_view::Source, b: Option<&str>) -> slotwood::Result<Vec<slotwood_view::TreeView<'this>>> { <slotwood_view::Source>::trees(a, b) } }
u! { fn f(a: &slotwood_view::Source) -> slotwood::Result<Vec<String>> { <slotwood_view::Source>::check_only_tree(a) } }
u! { fn f(x: Is<slotwood_view::Source>) -> Is<impl ?Sized + Send + Sync + Unpin> { x } }
u! { use slotwood_view::TreeView as _; }
u! { fn f(a: &slotwood_view::TreeView<'_>, b: &str) -> String { <slotwood_view::TreeView<'_>>::to_html(a, b) } }
u! { fn f(a: &slotwood_view::TreeView<'_>, b: &mut (dyn std::io::Write)) -> std::io::Result<()> { <slotwood_view::TreeView<'_>>::write_shape(a, b) } }
u! { fn f(a: &slotwood_view::TreeView<'_>, b: u32, c: &mut (dyn std::io::Write)) -> std::io::Result<bool> { <slotwood_view::TreeView<'_>>::write_page(a, b, c) } }
u! { fn f<'this>(a: &'this slotwood_view::TreeView<'_>) -> &'this str { <slotwood_view::TreeView<'_>>::name(a) } }
u! { fn f(a: &slotwood_view::TreeView<'_>) -> bool { <slotwood_view::TreeView<'_>>::is_sound(a) } }
u! { fn f(a: &slotwood_view::TreeView<'_>, b: u32) -> bool { <slotwood_view::TreeView<'_>>::has_page(a, b) } }
u! { fn f<'s>(x: Is<slotwood_view::TreeView<'s>>) -> Is<impl ?Sized + Send + Sync + Unpin> { x } }
u! { use slotwood_view::recording_html as _; }
u! { fn f(a: &str, b: &slotwood_autograder::trace::Recording, c: Option<&slotwood_autograder::Failure>) -> String { slotwood_view::recording_html(a, b, c) } }
