//! Values, in the encodings of the ARCUS Java client.

use std::borrow::Cow;
use std::time::{Duration, SystemTime};

use slotwood_protocol::types::{Found, Listing};

use crate::item::has_dropped;
use crate::{Element, Error, Removed, Result};

/// A type that elements can hold. A collection's flags say which type its values have.
pub trait Value: Sized {
    /// The flags of a collection of such values.
    const FLAGS: u32;

    /// The value's bytes.
    fn encode(&self) -> Cow<'_, [u8]>;

    /// The value with these bytes, unless there is none.
    fn decode(bytes: Vec<u8>) -> Option<Self>;

    /// Whether a collection with these flags can be read as this type.
    fn reads(flags: u32) -> bool {
        flags == Self::FLAGS
    }
}

/// Raw bytes, as which any collection can be read.
impl Value for Vec<u8> {
    const FLAGS: u32 = 2048;

    fn encode(&self) -> Cow<'_, [u8]> {
        self.into()
    }

    fn decode(bytes: Vec<u8>) -> Option<Self> {
        Some(bytes)
    }

    fn reads(_: u32) -> bool {
        true
    }
}

impl Value for String {
    const FLAGS: u32 = 0;

    fn encode(&self) -> Cow<'_, [u8]> {
        self.as_bytes().into()
    }

    fn decode(bytes: Vec<u8>) -> Option<Self> {
        Self::from_utf8(bytes).ok()
    }
}

impl Value for bool {
    const FLAGS: u32 = 256;

    fn encode(&self) -> Cow<'_, [u8]> {
        Cow::Borrowed(if *self { b"1" } else { b"0" })
    }

    fn decode(bytes: Vec<u8>) -> Option<Self> {
        matches!(&*bytes, b"0" | b"1").then(|| bytes == b"1")
    }
}

/// Big-endian without leading zero bytes, so 0 is empty.
macro_rules! numbers {
    ($($type:ty = $flags:literal, keeping $kept:literal;)*) => {$(
        impl Value for $type {
            const FLAGS: u32 = $flags;

            fn encode(&self) -> Cow<'_, [u8]> {
                let bytes = self.to_be_bytes();
                let zeros = bytes[$kept..].iter().take_while(|&&byte| byte == 0).count();
                bytes[zeros..].to_vec().into()
            }

            fn decode(bytes: Vec<u8>) -> Option<Self> {
                let mut padded = [0; size_of::<Self>()];
                padded[size_of::<Self>().checked_sub(bytes.len())?..].copy_from_slice(&bytes);
                Some(Self::from_be_bytes(padded))
            }
        }
    )*};
}

numbers! {
    i32 = 512, keeping 0;
    i64 = 768, keeping 0;
    i8 = 1280, keeping 1;
    f32 = 1536, keeping 0;
    f64 = 1792, keeping 0;
}

/// Java's `Date`: whole milliseconds.
impl Value for SystemTime {
    const FLAGS: u32 = 1024;

    fn encode(&self) -> Cow<'_, [u8]> {
        let milliseconds = match self.duration_since(Self::UNIX_EPOCH) {
            Ok(after) => after.as_millis() as i64,
            Err(before) => (before.duration().as_millis() as i64).wrapping_neg(),
        };
        milliseconds.encode().into_owned().into()
    }

    fn decode(bytes: Vec<u8>) -> Option<Self> {
        let milliseconds = i64::decode(bytes)?;
        let distance = Duration::from_millis(milliseconds.unsigned_abs());
        if milliseconds < 0 {
            Self::UNIX_EPOCH.checked_sub(distance)
        } else {
            Self::UNIX_EPOCH.checked_add(distance)
        }
    }
}

fn decode<V: Value>(flags: u32, bytes: Vec<u8>) -> Result<V> {
    V::decode(bytes).filter(|_| V::reads(flags)).ok_or(Error::WrongValueType { flags })
}

pub(crate) fn decode_one<V: Value>(
    flags: u32,
    Element { bkey, eflag, value }: Element,
) -> Result<Element<V>> {
    Ok(Element { bkey, eflag, value: decode(flags, value)? })
}

pub(crate) fn decode_all<V: Value>(found: Found) -> Result<Vec<Element<V>>> {
    found.elements.into_iter().map(|element| decode_one(found.flags, element)).collect()
}

/// Decodes elements that the server no longer has. If that fails, the error has them.
pub(crate) fn decode_removed<V: Value>(found: Found) -> Result<Vec<Element<V>>> {
    decode_all(found.clone()).map_err(|_| Error::RemovedWrongValueType {
        flags: found.flags,
        dropped: has_dropped(found.ending),
        removed: Removed::Elements(found.elements),
    })
}

pub(crate) fn decode_values<V: Value>(listing: &Listing) -> Result<Vec<V>> {
    listing.iter().map(|(_, value)| decode(listing.flags, value.to_vec())).collect()
}

pub(crate) fn decode_fields<V: Value, C: FromIterator<(String, V)>>(
    listing: &Listing,
) -> Result<C> {
    let flags = listing.flags;
    let pairs = listing.iter().map(|(field, value)| {
        let field = str::from_utf8(field).map_err(|_| Error::WrongValueType { flags })?;
        Ok((field.to_owned(), decode(flags, value.to_vec())?))
    });
    pairs.collect()
}
