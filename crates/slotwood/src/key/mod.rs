//! Rust types as keys.
//!
//! Everything that can be given as a key implements [`KeyAs`], which leads to one of the
//! [`built_in`] types. Only those have encodings, since encodings are part of the file format.

mod array;
mod built_in;
pub(crate) mod prefix;

use slotwood_disk::PageNo;

use crate::codec::{self, KeyBytes, Part};
use crate::type_list::TypeList;
use crate::{Error, ErrorKind, KeyType, TreeKind, catalog};

/// A type that a tree's keys can have: an integer, a float, `bool`, `String`, `Vec<u8>`, `[u8; N]`,
/// `Uuid` (with the feature `uuid`), a type that implements [`KeyAs`], or a tuple of those with up to
/// eight parts in all.
///
/// Keys are ordered as the type's `Ord` orders them, and floats as `total_cmp` does.
pub trait Key: sealed::Key + AsKey<Self> {}

/// What can stand for a key of type `K` in a call: `K` itself, `&str` for a `String`, `&[u8]` for a
/// `Vec<u8>`, a tuple of such, or a reference to any of them.
pub trait AsKey<K>: KeyAs<K> {}

impl<K: KeyAs + 'static> Key for K {}
impl<K, Q: KeyAs<K> + ?Sized> AsKey<K> for Q {}

/// Makes a type of your own a [`Key`], by naming the type that it is stored and ordered as. It can
/// then be a part of a tuple, or the value of a [`Map`](crate::Map), too.
///
/// ```
/// #[derive(Debug, PartialEq)]
/// struct UserId(u64);
///
/// impl slotwood::KeyAs for UserId {
///     type Stored = u64;
///
///     fn to_stored(&self) -> u64 {
///         self.0
///     }
///
///     fn from_stored(number: u64) -> Option<Self> {
///         Some(Self(number))
///     }
/// }
///
/// let database = slotwood::Database::in_memory()?;
/// let transaction = database.write()?;
/// let mut users = transaction.tree_mut::<UserId>("users")?;
/// users.insert(UserId(7), "ada")?;
/// assert_eq!(users.first()?.unwrap().key()?, UserId(7));
/// # Ok::<(), slotwood::Error>(())
/// ```
///
/// `K` differs from `Self` only for a type that stands for another, as `str` does for `String`.
// With a trait apart for own types, its blanket impl would overlap the one for references.
pub trait KeyAs<K = Self> {
    /// A built-in key type, or a tuple of such. This is all that the tree remembers of the type.
    type Stored: sealed::Stored;

    /// The key as it is stored.
    fn to_stored(&self) -> Self::Stored;

    /// The key that is stored so, if there is one. `None` makes the read fail.
    fn from_stored(stored: Self::Stored) -> Option<K>;

    /// The built-in types override this and the next two, and so are encoded without a copy.
    #[doc(hidden)]
    #[inline(always)]
    fn visit_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
        self.to_stored().visit_parts(visit);
    }

    /// The key's bytes in a value tree, if it can lend them.
    #[doc(hidden)]
    #[inline(always)]
    fn lend(&self) -> Option<&[u8]> {
        None
    }

    /// The key, if it is one integer, which is encoded faster whole than part by part.
    #[doc(hidden)]
    #[inline(always)]
    fn integer(&self) -> Option<i128> {
        None
    }
}

pub(crate) mod sealed {
    use super::{KeyAs, KeyType, Part, TypeList};

    /// A built-in type, or a tuple of such.
    pub trait Stored: KeyAs + Sized {
        const TYPE_LIST: TypeList;
        fn from_parts<'a>(parts: &mut impl Iterator<Item = Option<Part<'a>>>) -> Option<Self>;
    }

    pub trait Key: Sized + 'static {
        const TYPE_LIST: TypeList;
        const TYPES: &[KeyType] = Self::TYPE_LIST.as_slice();
    }

    impl<K: KeyAs + 'static> Key for K {
        const TYPE_LIST: TypeList = <K::Stored as Stored>::TYPE_LIST;
    }
}

/// The bytes of `key`: lent by it if it can, and otherwise written into `buffer`.
#[inline(always)]
pub(crate) fn encode<'a, K: Key>(
    key: &'a (impl AsKey<K> + ?Sized),
    kind: TreeKind,
    buffer: &'a mut KeyBytes,
) -> &'a [u8] {
    expect_stored_alike::<K, _>(key);
    if let Some(bytes) = key.lend().filter(|_| kind == TreeKind::Values) {
        return bytes;
    }
    if let Some(number) = key.integer().filter(|_| kind == TreeKind::Values) {
        *buffer = K::TYPES[0].encode_integer(number);
        return buffer;
    }
    let mut index = 0;
    key.visit_parts(&mut |part| {
        K::TYPES[index].encode(&part, kind, index + 1 == K::TYPES.len(), buffer);
        index += 1;
    });
    buffer
}

/// Stops the build if `Q` claims to stand for `K` but has other parts.
#[inline(always)]
fn expect_stored_alike<K: Key, Q: AsKey<K> + ?Sized>(_: &Q) {
    const {
        let is_alike = K::TYPE_LIST.is_same(&<Q::Stored as sealed::Stored>::TYPE_LIST);
        assert!(is_alike, "what stands for a key must be stored as that key is");
    }
}

#[inline(always)]
pub(crate) fn decode<K: Key>(bytes: &[u8], kind: TreeKind) -> Option<K> {
    K::from_stored(sealed::Stored::from_parts(&mut codec::decode(K::TYPES, kind, bytes))?)
}

/// Why [`decode`] failed on a key of `page`. One that only `from_stored` refuses is no damage.
#[cold]
pub(crate) fn undecodable<K: Key>(bytes: &[u8], kind: TreeKind, page: PageNo) -> Error {
    if !K::TYPE_LIST.holds(kind, bytes) {
        return catalog::damaged(page, "a key");
    }
    let wanted = std::any::type_name::<K>();
    Error::new(ErrorKind::WrongType, format!("a key in page {page} is not of the type {wanted}"))
}
