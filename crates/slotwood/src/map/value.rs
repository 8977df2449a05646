//! Rust types as values.

use std::borrow::Cow;

use crate::catalog::Contents;
use crate::codec::KeyBytes;
use crate::{AsKey, Error, ErrorKind, Key, Result, TreeKind, key};

/// A type that a [`Map`](crate::Map)'s values can have: any [`Key`], at any length up to that of a
/// value, or with the feature `serde`, a `Serde<T>`.
pub trait ValueType: sealed::ValueType {
    /// What a read gives: the type itself, or the `T` of a `Serde<T>`.
    type Owned: AsValue<Self>;

    #[doc(hidden)]
    fn decode(bytes: &[u8]) -> Result<Self::Owned>;
}

/// What can stand for a value of type `V` in a call: what can stand for such a key (see [`AsKey`]),
/// and `T` or `&T` for a `Serde<T>`.
pub trait AsValue<V>: sealed::AsValue<V> {}

impl<V, Q: sealed::AsValue<V>> AsValue<V> for Q {}

pub(crate) mod sealed {
    use super::{Contents, Cow, KeyBytes, Result};

    pub trait ValueType: Sized {
        fn contents() -> Contents;
    }

    pub trait AsValue<V> {
        fn encode_value<'a>(&'a self, buffer: &'a mut KeyBytes) -> Result<Cow<'a, [u8]>>;
    }
}

impl<V: Key> sealed::ValueType for V {
    fn contents() -> Contents {
        Contents::map(V::TYPE_LIST)
    }
}

impl<V: Key> ValueType for V {
    type Owned = V;

    #[inline]
    fn decode(bytes: &[u8]) -> Result<V> {
        key::decode(bytes, TreeKind::Values).ok_or_else(|| undecodable::<V>(""))
    }
}

impl<V: Key, Q: AsKey<V>> sealed::AsValue<V> for Q {
    #[inline]
    fn encode_value<'a>(&'a self, buffer: &'a mut KeyBytes) -> Result<Cow<'a, [u8]>> {
        Ok(key::encode(self, TreeKind::Values, buffer).into())
    }
}

#[cold]
pub(super) fn undecodable<V>(cause: &str) -> Error {
    let wanted = std::any::type_name::<V>();
    Error::new(ErrorKind::WrongType, format!("a stored value is not of the type {wanted}{cause}"))
}
