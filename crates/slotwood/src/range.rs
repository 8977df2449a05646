//! Scans, and the entries and values that they lend.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{self, Bound, Deref, RangeBounds};

use slotwood_btree::key::KeyDesc;
use slotwood_btree::{self as btree, Indexes, Values};
use slotwood_disk::PageNo;

use crate::codec::KeyBytes;
use crate::{
    AsKey, Error, ErrorKind, Key, Kind, Oid, ReadTransaction, Result, Tree, TreeKind, key,
};

/// A range of keys: `a..b`, `a..=b`, `a..`, `..b`, `..=b`, `..`, or a pair of [`Bound`]s.
pub trait KeyRange<K> {
    /// What the bounds are given as.
    type Key: AsKey<K>;

    /// The start and the end.
    fn bounds(&self) -> (Bound<&Self::Key>, Bound<&Self::Key>);
}

macro_rules! key_ranges {
    ($($range:ty => $key:ty),*) => {$(
        impl<K, Q: AsKey<K>> KeyRange<K> for $range {
            type Key = Q;

            #[inline(always)]
            fn bounds(&self) -> (Bound<&Q>, Bound<&Q>) {
                (RangeBounds::<$key>::start_bound(self), self.end_bound())
            }
        }
    )*};
}

key_ranges! {
    ops::Range<Q> => Q, ops::RangeInclusive<Q> => Q, ops::RangeFrom<Q> => Q, ops::RangeTo<Q> => Q,
    ops::RangeToInclusive<Q> => Q, (Bound<Q>, Bound<Q>) => Q
}

impl<K: Key> KeyRange<K> for ops::RangeFull {
    type Key = K;

    fn bounds(&self) -> (Bound<&K>, Bound<&K>) {
        (Bound::Unbounded, Bound::Unbounded)
    }
}

/// Shows `then` the bounds of `keys`, encoded.
#[inline(always)]
pub(crate) fn with_bounds<K: Key, T>(
    keys: &impl KeyRange<K>,
    kind: TreeKind,
    then: impl FnOnce(Bound<&[u8]>, Bound<&[u8]>) -> T,
) -> T {
    let (start, end) = keys.bounds();
    let low = &mut KeyBytes::new();
    let high = &mut KeyBytes::new();
    then(start.map(|key| key::encode(key, kind, low)), end.map(|key| key::encode(key, kind, high)))
}

/// A scan, in key order or from the back.
///
/// An error is not the end: the next call tries the same step again, so no entry is ever skipped.
/// Stop at the first error, as `?` and `collect` do.
///
/// If the tree changes meanwhile, the scan goes on from where it is: no key that stays is skipped or
/// repeated. A key that is added ahead of it may or may not be seen.
pub struct Range<'t, K, F: Kind = Values> {
    tree: Tree<'t, K, F>,
    raw: btree::Range<'t, F>,
}

impl<'t, K, F: Kind> Range<'t, K, F> {
    #[inline(always)]
    pub(crate) fn new(tree: &Tree<'t, K, F>, raw: btree::Range<'t, F>) -> Self
    where
        K: Key,
    {
        Self { tree: tree.duplicate(), raw }
    }

    #[inline(always)]
    fn entry(&self, raw: btree::Entry<'t, F>) -> Entry<'t, K, F> {
        Entry { transaction: self.tree.transaction, root: self.tree.root, raw, key: PhantomData }
    }
}

impl<'t, K, F: Kind> Iterator for Range<'t, K, F> {
    type Item = Result<Entry<'t, K, F>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.raw.next()?.map(|raw| self.entry(raw)).map_err(Into::into))
    }
}

impl<K, F: Kind> DoubleEndedIterator for Range<'_, K, F> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(self.raw.next_back()?.map(|raw| self.entry(raw)).map_err(Into::into))
    }
}

/// An entry, still in its page. Nothing is decoded or copied until it is asked for.
///
/// If the tree changes, the entry stays as it was, except for a value too long for its page: that is
/// read as it is now, and fails if its key is gone.
pub struct Entry<'t, K, F: Kind = Values> {
    transaction: &'t ReadTransaction<'t>,
    root: PageNo,
    raw: btree::Entry<'t, F>,
    key: PhantomData<fn() -> K>,
}

impl<K: Key, F: Kind> Entry<'_, K, F> {
    /// The key.
    #[inline(always)]
    pub fn key(&self) -> Result<K> {
        key::decode(self.raw.key(), F::KIND)
            .ok_or_else(|| key::undecodable::<K>(self.raw.key(), F::KIND, self.raw.page()))
    }

    pub(crate) fn stored_key(&self) -> &[u8] {
        self.raw.key()
    }
}

impl<K: Key> Entry<'_, K> {
    /// The key as it is stored. For a `String` or `Vec<u8>`, those are its own bytes.
    #[inline(always)]
    pub fn key_bytes(&self) -> &[u8] {
        self.raw.key()
    }

    /// The value: lent if it is in the page, as one of up to about 2,000 bytes is, or else copied.
    #[inline(always)]
    pub fn value(&self) -> Result<Cow<'_, [u8]>> {
        match self.raw.inline_value() {
            Some(value) => Ok(value.into()),
            None => read_long(self.transaction, self.root, &self.raw).map(Cow::Owned),
        }
    }

    /// The value's length, which is known without reading it.
    #[inline]
    pub fn value_len(&self) -> usize {
        self.raw.value_len()
    }

    /// Copies of the key and the value.
    pub fn to_pair(&self) -> Result<(K, Vec<u8>)> {
        Ok((self.key()?, self.value()?.into_owned()))
    }
}

impl<K: Key> Entry<'_, K, Indexes> {
    /// The object id.
    #[inline(always)]
    pub fn oid(&self) -> Oid {
        self.raw.oid()
    }
}

#[cold]
fn read_long(
    transaction: &ReadTransaction<'_>,
    root: PageNo,
    entry: &btree::Entry<'_, Values>,
) -> Result<Vec<u8>> {
    match btree::Tree::open(transaction.pages()?, root, KeyDesc::BYTES).value(entry) {
        Err(btree::Error::NotFound) => Err(Error::new(
            ErrorKind::BadInput,
            "the entry was removed before its long value was read",
        )),
        value => Ok(value?.into_owned()),
    }
}

/// A value, which reads as `[u8]`. One of up to about 2,000 bytes is lent from its page, not copied.
pub struct Value<'t>(Place<'t>);

enum Place<'t> {
    InPage(btree::Entry<'t, Values>),
    Copied(Vec<u8>),
}

impl<'t> Value<'t> {
    #[inline(always)]
    pub(crate) fn new<K: Key>(tree: &Tree<'_, K>, entry: btree::Entry<'t, Values>) -> Result<Self> {
        Ok(Self(match entry.inline_value() {
            Some(_) => Place::InPage(entry),
            None => Place::Copied(read_long(tree.transaction, tree.root, &entry)?),
        }))
    }
}

impl Deref for Value<'_> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        match &self.0 {
            Place::InPage(entry) => entry.inline_value().unwrap_or_default(),
            Place::Copied(bytes) => bytes,
        }
    }
}

impl AsRef<[u8]> for Value<'_> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl From<Value<'_>> for Vec<u8> {
    fn from(value: Value<'_>) -> Self {
        if let Place::Copied(bytes) = value.0 { bytes } else { value.to_vec() }
    }
}

impl<T: AsRef<[u8]> + ?Sized> PartialEq<T> for Value<'_> {
    fn eq(&self, other: &T) -> bool {
        **self == *other.as_ref()
    }
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.escape_ascii())
    }
}

impl<K: Key + fmt::Debug, F: Kind> fmt::Debug for Entry<'_, K, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry").field("key", &self.key()).finish_non_exhaustive()
    }
}

impl<K, F: Kind> fmt::Debug for Range<'_, K, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Range").field("tree", &self.tree).finish_non_exhaustive()
    }
}
