//! The types that have encodings, and what stands for them in a call.

use super::KeyAs;
use super::sealed::Stored;
use crate::KeyType;
use crate::codec::Part;
use crate::ordinal::Ordinal;
use crate::type_list::TypeList;

impl<K, Q: KeyAs<K> + ?Sized> KeyAs<K> for &Q {
    type Stored = Q::Stored;

    fn to_stored(&self) -> Q::Stored {
        (**self).to_stored()
    }

    fn from_stored(stored: Q::Stored) -> Option<K> {
        Q::from_stored(stored)
    }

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

/// The conversions of a key type that is stored as itself.
macro_rules! stored_as_itself {
    ($key:ty, $to_stored:expr) => {
        type Stored = $key;

        #[inline(always)]
        fn to_stored(&self) -> $key {
            $to_stored(self)
        }

        #[inline(always)]
        fn from_stored(stored: $key) -> Option<$key> {
            Some(stored)
        }
    };
}

macro_rules! simple_keys {
    ($([$($generics:tt)*] $rust:ty = $type:ident $len:expr, $variant:ident, $convert:expr;)*) => {$(
        impl<$($generics)*> Stored for $rust {
            const TYPE_LIST: TypeList = TypeList::one(KeyType::$type, $len);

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
        simple_keys!([] $rust = $type None, Integer, <$rust>::try_from;);

        impl KeyAs for $rust {
            stored_as_itself!($rust, Self::clone);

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

macro_rules! ordinal_keys {
    ($($rust:ty = $type:ident),*) => {$(
        simple_keys!([] $rust = $type None, Ordinal, |part| Ok::<_, ()>(Self::from_ordinal(part)););

        impl KeyAs for $rust {
            stored_as_itself!($rust, Self::clone);

            #[inline(always)]
            fn visit_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
                visit(Part::Ordinal(self.to_ordinal()));
            }
        }
    )*};
}

macro_rules! string_forms {
    ($($key:ty: [$($generics:tt)*] $form:ty, $to_stored:expr;)*) => {$(
        impl<$($generics)*> KeyAs<$key> for $form {
            stored_as_itself!($key, $to_stored);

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
        impl<$($part: Stored),*> Stored for ($($part,)*) {
            const TYPE_LIST: TypeList =
                TypeList::join(&[$($part::TYPE_LIST),*]).expect("a key has at most 8 parts");

            #[inline(always)]
            fn from_parts<'a>(parts: &mut impl Iterator<Item = Option<Part<'a>>>) -> Option<Self> {
                Some(($($part::from_parts(parts)?,)*))
            }
        }

        impl<$($part, $form: KeyAs<$part>),*> KeyAs<($($part,)*)> for ($($form,)*) {
            type Stored = ($($form::Stored,)*);

            fn to_stored(&self) -> Self::Stored {
                ($(self.$index.to_stored(),)*)
            }

            #[inline(always)]
            fn from_stored(stored: Self::Stored) -> Option<($($part,)*)> {
                Some(($($form::from_stored(stored.$index)?,)*))
            }

            #[inline(always)]
            fn visit_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
                $(self.$index.visit_parts(visit);)*
            }
        }
    )*};
}

integer_keys!(u8 = U8, u16 = U16, u32 = U32, u64 = U64, i8 = I8, i16 = I16, i32 = I32, i64 = I64);

ordinal_keys!(u128 = U128, i128 = I128, bool = Bool, f32 = F32, f64 = F64);

#[cfg(feature = "uuid")]
ordinal_keys!(uuid::Uuid = Uuid);

simple_keys! {
    [] String = Text None, String, |bytes| String::from_utf8(Vec::from(bytes));
    [] Vec<u8> = Bytes None, String, |bytes| Ok::<_, ()>(Vec::from(bytes));
    [const N: usize] [u8; N] = Bytes Some(N as u32), String,
        |bytes: std::borrow::Cow<'_, [u8]>| Self::try_from(&*bytes);
}

string_forms! {
    String: [] String, String::clone;
    String: [] str, String::from;
    Vec<u8>: [] Vec<u8>, Vec::clone;
    Vec<u8>: [] [u8], Vec::from;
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
