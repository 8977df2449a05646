//! Rust types as keys.

use crate::codec::{self, KeyBytes, Part};
use crate::{KeyType, TreeKind};

/// A type that a tree's keys can have: an integer of up to 64 bits, `String`, `Vec<u8>`, or a tuple
/// of up to eight of those. Keys are ordered as the type's `Ord` orders them.
pub trait Key: sealed::Key + AsKey<Self> {}

/// What can stand for a key of type `K` in a call: `K` itself, `&str` for a `String`, `&[u8]` for a
/// `Vec<u8>`, a tuple of such, or a reference to any of them.
pub trait AsKey<K>: sealed::AsKey<K> {}

impl<K: sealed::Key + sealed::AsKey<K>> Key for K {}
impl<K, Q: sealed::AsKey<K> + ?Sized> AsKey<K> for Q {}

/// The encodings are part of the file format, so there can be no others.
pub(crate) mod sealed {
    use super::{KeyType, Part};

    pub trait Key: Sized + 'static {
        const TYPES: &[KeyType];
        fn from_parts<'a>(parts: &mut impl Iterator<Item = Option<Part<'a>>>) -> Option<Self>;
    }

    /// A key of one part.
    pub trait Simple: Key {}

    pub trait AsKey<K> {
        fn visit_parts(&self, visit: &mut impl FnMut(Part<'_>));

        /// The key's bytes in a value tree, if it can lend them.
        #[inline(always)]
        fn lend(&self) -> Option<&[u8]> {
            None
        }

        /// The key, if it is one integer, which is encoded faster whole than part by part.
        #[inline(always)]
        fn integer(&self) -> Option<i128> {
            None
        }
    }
}

/// The bytes of `key`: lent by it if it can, and otherwise written into `buffer`.
#[inline(always)]
pub(crate) fn encode<'a, K: Key>(
    key: &'a (impl AsKey<K> + ?Sized),
    kind: TreeKind,
    buffer: &'a mut KeyBytes,
) -> &'a [u8] {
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

#[inline(always)]
pub(crate) fn decode<K: Key>(bytes: &[u8], kind: TreeKind) -> Option<K> {
    K::from_parts(&mut codec::decode(K::TYPES, kind, bytes))
}

impl<K, Q: sealed::AsKey<K> + ?Sized> sealed::AsKey<K> for &Q {
    #[inline(always)]
    fn visit_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
        (**self).visit_parts(visit);
    }

    #[inline(always)]
    fn lend(&self) -> Option<&[u8]> {
        (**self).lend()
    }

    #[inline(always)]
    fn integer(&self) -> Option<i128> {
        (**self).integer()
    }
}

macro_rules! simple_keys {
    ($($rust:ty = $type:ident, $variant:ident, $convert:expr;)*) => {$(
        impl sealed::Simple for $rust {}

        impl sealed::Key for $rust {
            const TYPES: &[KeyType] = &[KeyType::$type];

            #[inline(always)]
            fn from_parts<'a>(parts: &mut impl Iterator<Item = Option<Part<'a>>>) -> Option<Self> {
                let Part::$variant(part) = parts.next()?? else { return None };
                $convert(part).ok()
            }
        }
    )*};
}

macro_rules! integer_keys {
    ($($rust:ty = $type:ident),*) => {$(
        simple_keys!($rust = $type, Integer, <$rust>::try_from;);

        impl sealed::AsKey<$rust> for $rust {
            #[inline(always)]
            fn visit_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
                visit(Part::Integer((*self).into()));
            }

            #[inline(always)]
            fn integer(&self) -> Option<i128> {
                Some((*self).into())
            }
        }
    )*};
}

macro_rules! string_forms {
    ($($key:ty: [$($generics:tt)*] $form:ty;)*) => {$(
        impl<$($generics)*> sealed::AsKey<$key> for $form {
            #[inline(always)]
            fn visit_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
                visit(Part::String(AsRef::<[u8]>::as_ref(self).into()));
            }

            #[inline(always)]
            fn lend(&self) -> Option<&[u8]> {
                Some(self.as_ref())
            }
        }
    )*};
}

macro_rules! tuple_keys {
    ($(($($part:ident $form:ident $index:tt),*))*) => {$(
        impl<$($part: sealed::Simple),*> sealed::Key for ($($part,)*) {
            const TYPES: &[KeyType] = &[$($part::TYPES[0]),*];

            #[inline(always)]
            fn from_parts<'a>(parts: &mut impl Iterator<Item = Option<Part<'a>>>) -> Option<Self> {
                Some(($($part::from_parts(parts)?,)*))
            }
        }

        impl<$($part, $form: sealed::AsKey<$part>),*> sealed::AsKey<($($part,)*)> for ($($form,)*) {
            #[inline(always)]
            fn visit_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
                $(self.$index.visit_parts(visit);)*
            }
        }
    )*};
}

integer_keys!(u8 = U8, u16 = U16, u32 = U32, u64 = U64, i8 = I8, i16 = I16, i32 = I32, i64 = I64);

simple_keys! {
    String = Text, String, |bytes| String::from_utf8(Vec::from(bytes));
    Vec<u8> = Bytes, String, |bytes| Ok::<_, ()>(Vec::from(bytes));
}

string_forms! {
    String: [] String;
    String: [] str;
    Vec<u8>: [] Vec<u8>;
    Vec<u8>: [] [u8];
    Vec<u8>: [const N: usize] [u8; N];
}

tuple_keys! {
    (A P 0)
    (A P 0, B Q 1)
    (A P 0, B Q 1, C R 2)
    (A P 0, B Q 1, C R 2, D S 3)
    (A P 0, B Q 1, C R 2, D S 3, E T 4)
    (A P 0, B Q 1, C R 2, D S 3, E T 4, F U 5)
    (A P 0, B Q 1, C R 2, D S 3, E T 4, F U 5, G V 6)
    (A P 0, B Q 1, C R 2, D S 3, E T 4, F U 5, G V 6, H W 7)
}
