//! Keys and their descriptors.
//!
//! An index key is its parts, one after another, unpadded and little-endian. Bytes after the last
//! part are stored but never compared. A value tree's key is plain bytes: see [`KeyDesc::BYTES`].

use std::fmt;

use arrayvec::ArrayVec;

use crate::{Error, Result};

/// The most bytes in an index tree's key.
pub const INDEX_KEY_LEN_MAX: usize = 256;

/// The most bytes in a value tree's key. An internal page must hold four, or it could not rebalance.
pub const VALUE_KEY_LEN_MAX: usize = 960;

/// The most parts in an index tree's key.
pub const PARTS_MAX: usize = 8;

/// The type of one part of an index key. Students match on it, so there will never be another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyPart {
    /// Four bytes, signed. The course's `SM_INT`.
    I32,
    /// Eight bytes, signed. The course's `SM_LONG_LONG`.
    I64,
    /// Eight bytes, unsigned.
    U64,
    /// A `u16` length and that many bytes, in unsigned order with a proper prefix first. The
    /// course's `SM_VARSTRING`.
    String {
        /// The longest string allowed.
        len_max: u16,
    },
}

impl KeyPart {
    /// A string limited only by the length of the whole key.
    pub const STRING: Self = Self::String { len_max: INDEX_KEY_LEN_MAX as u16 - 2 };
}

/// One part of a key, decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part<'a> {
    /// Of the type [`KeyPart::I32`].
    I32(i32),
    /// Of the type [`KeyPart::I64`].
    I64(i64),
    /// Of the type [`KeyPart::U64`].
    U64(u64),
    /// Of the type [`KeyPart::String`].
    String(&'a [u8]),
}

impl Part<'_> {
    /// Appends the part to an index key. A string too long for any key makes the key too long.
    pub fn append_to(self, key: &mut impl Extend<u8>) {
        match self {
            Self::I32(number) => key.extend(number.to_le_bytes()),
            Self::I64(number) => key.extend(number.to_le_bytes()),
            Self::U64(number) => key.extend(number.to_le_bytes()),
            Self::String(bytes) => {
                // A length that wrapped round would make it equal to a short one.
                key.extend(u16::try_from(bytes.len()).unwrap_or(u16::MAX).to_le_bytes());
                key.extend(bytes.iter().copied());
            }
        }
    }
}

/// Bytes that are not printable text come out as escapes, so the result is safe for a terminal.
impl fmt::Display for Part<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::I32(number) => number.fmt(f),
            Self::I64(number) => number.fmt(f),
            Self::U64(number) => number.fmt(f),
            Self::String(bytes) => bytes.utf8_chunks().try_for_each(|chunk| {
                for character in chunk.valid().chars() {
                    if character.is_control() {
                        write!(f, "{}", character.escape_debug())
                    } else {
                        write!(f, "{character}")
                    }?;
                }
                write!(f, "{}", chunk.invalid().escape_ascii())
            }),
        }
    }
}

/// The index key made of `parts`.
pub fn encode(parts: &[Part<'_>]) -> Vec<u8> {
    let mut key = Vec::new();
    parts.iter().for_each(|part| part.append_to(&mut key));
    key
}

/// Takes the first `N` bytes off `key`. A key that is too short reads as zeros.
#[inline]
pub fn take_bytes<const N: usize>(key: &mut &[u8]) -> [u8; N] {
    let (first, rest) = key.split_first_chunk().unwrap_or((&[0; N], &[]));
    *key = rest;
    *first
}

/// Takes a string part off `key`, and returns it without its length.
#[inline]
pub fn take_string<'a>(key: &mut &'a [u8]) -> &'a [u8] {
    let len = usize::from(u16::from_le_bytes(take_bytes(key)));
    let (string, rest) = key.split_at(len.min(key.len()));
    *key = rest;
    string
}

/// The shapes of key that have a comparator of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OrderKind {
    Bytes,
    I32,
    I64,
    U64,
    String,
    Parts,
}

impl OrderKind {
    fn of(parts: &[KeyPart]) -> Option<Self> {
        match parts {
            [] => None,
            [KeyPart::I32] => Some(Self::I32),
            [KeyPart::I64] => Some(Self::I64),
            [KeyPart::U64] => Some(Self::U64),
            [KeyPart::String { .. }] => Some(Self::String),
            _ => Some(Self::Parts),
        }
    }
}

/// What a tree's keys are made of, and so how they are ordered. Keys are always unique.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeyDesc {
    parts: ArrayVec<KeyPart, PARTS_MAX>,
    /// The comparator, chosen once.
    pub(crate) order: OrderKind,
}

impl KeyDesc {
    /// The descriptor of every value tree: no parts, and the order of `[u8]`.
    pub const BYTES: &'static Self = {
        static BYTES: KeyDesc = KeyDesc { parts: ArrayVec::new_const(), order: OrderKind::Bytes };
        &BYTES
    };

    /// An index tree's descriptor, of 1 to 8 parts.
    pub fn new(parts: &[KeyPart]) -> Result<Self> {
        let bad = || Error::BadParameter("a key has 1 to 8 parts");
        Ok(Self {
            order: OrderKind::of(parts).ok_or_else(bad)?,
            parts: parts.try_into().map_err(|_| bad())?,
        })
    }

    /// The parts, in order.
    pub fn parts(&self) -> &[KeyPart] {
        &self.parts
    }

    /// Refuses a key that does not fit the descriptor.
    #[inline]
    pub fn check(&self, key: &[u8]) -> Result<()> {
        match (self.order, key.len()) {
            (OrderKind::I32, 4) => Ok(()),
            _ => self.check_parts(key),
        }
    }

    #[inline]
    fn check_parts(&self, mut key: &[u8]) -> Result<()> {
        let limit = if self.parts.is_empty() { VALUE_KEY_LEN_MAX } else { INDEX_KEY_LEN_MAX };
        if key.len() > limit {
            return Err(Error::too_long("key", key.len(), limit));
        }
        for part in &self.parts {
            let len = match *part {
                KeyPart::I32 => 4,
                KeyPart::I64 | KeyPart::U64 => 8,
                KeyPart::String { len_max } => match u16::from_le_bytes(take_bytes(&mut { key })) {
                    len if len > len_max => {
                        return Err(Error::BadParameter("a string is longer than its part allows"));
                    }
                    len => 2 + usize::from(len),
                },
            };
            key = key
                .get(len..)
                .ok_or(Error::BadParameter("the key ends before its last part does"))?;
        }
        Ok(())
    }

    /// The parts of an index key.
    pub fn decode<'k>(&self, mut key: &'k [u8]) -> impl Iterator<Item = Part<'k>> {
        self.parts.iter().map(move |part| match part {
            KeyPart::I32 => Part::I32(i32::from_le_bytes(take_bytes(&mut key))),
            KeyPart::I64 => Part::I64(i64::from_le_bytes(take_bytes(&mut key))),
            KeyPart::U64 => Part::U64(u64::from_le_bytes(take_bytes(&mut key))),
            KeyPart::String { .. } => Part::String(take_string(&mut key)),
        })
    }

    /// The key as text, its parts separated by commas.
    pub fn describe(&self, key: &[u8]) -> String {
        if self.parts.is_empty() {
            return Part::String(key).to_string();
        }
        self.decode(key).map(|part| part.to_string()).collect::<Vec<_>>().join(", ")
    }
}
