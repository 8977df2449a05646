//! The parts of a key, and their bytes.
//!
//! A value tree compares plain bytes, so its parts are written in a way that keeps their order:
//!
//! | Part | Bytes |
//! |---|---|
//! | integer | big-endian, a signed one with its top bit flipped |
//! | [`ordinal`](crate::ordinal) | big-endian |
//! | last string | itself |
//! | any other string | itself with each `00` as `00 ff`, then `00 00` |
//!
//! An index has the course's encoding, in which narrow integers are widened to a type that it has.
//! It has nothing for an ordinal, whose big-endian bytes it takes as a string.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use slotwood_btree::key::KeyPart;
use smallvec::SmallVec;

use crate::{Error, ErrorKind, TreeKind};

/// A key's bytes, on the stack unless they are many.
pub(crate) type KeyBytes = SmallVec<[u8; 64]>;

/// The type of one part of a key. The numbers are those that the catalog stores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KeyType {
    /// `u8`.
    U8 = 1,
    /// `u16`.
    U16 = 2,
    /// `u32`.
    U32 = 3,
    /// `u64`.
    U64 = 4,
    /// `i8`.
    I8 = 5,
    /// `i16`.
    I16 = 6,
    /// `i32`.
    I32 = 7,
    /// `i64`.
    I64 = 8,
    /// `String`.
    Text = 9,
    /// `Vec<u8>` or `[u8; N]`.
    Bytes = 10,
    /// `u128`.
    U128 = 11,
    /// `i128`.
    I128 = 12,
    /// `bool`.
    Bool = 13,
    /// `f32`, in the order of `total_cmp`.
    F32 = 14,
    /// `f64`, in the order of `total_cmp`.
    F64 = 15,
    /// `uuid::Uuid`.
    Uuid = 16,
}

/// One part of a key. It is `pub` only because the sealed traits mention it.
#[allow(unreachable_pub)]
pub enum Part<'a> {
    Integer(i128),
    Ordinal(u128),
    String(Cow<'a, [u8]>),
}

impl KeyType {
    pub(crate) const ALL: [Self; 16] = {
        use KeyType::*;
        [U8, U16, U32, U64, I8, I16, I32, I64, Text, Bytes, U128, I128, Bool, F32, F64, Uuid]
    };

    /// An integer's width in bytes and its lowest value.
    #[inline(always)]
    pub(crate) fn integer(self) -> Option<(usize, i128)> {
        let code = self as usize - 1;
        let width = 1 << (code % 4);
        (code < 8).then(|| (width, if code < 4 { 0 } else { -1 << (8 * width - 1) }))
    }

    /// The width in bytes of a type that is stored as an ordinal.
    #[inline(always)]
    pub(crate) fn ordinal_width(self) -> Option<usize> {
        match self {
            Self::Bool => Some(1),
            Self::F32 => Some(4),
            Self::F64 => Some(8),
            Self::U128 | Self::I128 | Self::Uuid => Some(16),
            _ => None,
        }
    }

    /// Whether this is an integer type with `number` among its values.
    pub(crate) fn holds(self, number: i128) -> bool {
        self.integer()
            .is_some_and(|(width, lowest)| (lowest..lowest + (1 << (8 * width))).contains(&number))
    }

    /// The part that stands for this type in an index.
    #[inline(always)]
    #[doc(hidden)]
    pub fn in_index(self) -> KeyPart {
        match self {
            Self::U64 => KeyPart::U64,
            Self::U32 | Self::I64 => KeyPart::I64,
            Self::U8 | Self::U16 | Self::I8 | Self::I16 | Self::I32 => KeyPart::I32,
            _ => KeyPart::STRING,
        }
    }

    #[inline(always)]
    pub(crate) fn encode(self, part: &Part<'_>, kind: TreeKind, is_last: bool, key: &mut KeyBytes) {
        match (part, kind) {
            (&Part::Integer(number), TreeKind::Values) => {
                key.extend_from_slice(&self.encode_integer(number))
            }
            (&Part::Integer(number), TreeKind::Index) => {
                let width = if self.in_index() == KeyPart::I32 { 4 } else { 8 };
                key.extend_from_slice(&number.to_le_bytes()[..width]);
            }
            (Part::Ordinal(number), _) => {
                let width = self.ordinal_width().expect("the part is of this type");
                if kind == TreeKind::Index {
                    key.extend((width as u16).to_le_bytes());
                }
                key.extend_from_slice(&number.to_be_bytes()[16 - width..]);
            }
            (Part::String(bytes), TreeKind::Index) => {
                slotwood_btree::key::Part::String(bytes).append_to(key);
            }
            (Part::String(bytes), TreeKind::Values) if is_last => key.extend_from_slice(bytes),
            (Part::String(bytes), TreeKind::Values) => {
                for run in bytes.split(|&byte| byte == 0) {
                    key.extend_from_slice(run);
                    key.extend([0, 0xff]);
                }
                *key.last_mut().expect("there is at least one run") = 0;
            }
        }
    }

    /// The bytes of an integer of this type in a value tree.
    #[inline(always)]
    pub(crate) fn encode_integer(self, number: i128) -> KeyBytes {
        let (width, lowest) = self.integer().expect("the part is of this type");
        KeyBytes::from_slice(&((number - lowest) as u64).to_be_bytes()[8 - width..])
    }

    /// Takes one part off `key`, unless the bytes are not one of this type.
    #[inline(always)]
    fn decode<'k>(self, key: &mut &'k [u8], kind: TreeKind, is_last: bool) -> Option<Part<'k>> {
        let mut take = |len: usize| key.split_off(..len);
        if let Some(width) = self.ordinal_width() {
            if kind == TreeKind::Index && take(2)? != (width as u16).to_le_bytes() {
                return None;
            }
            let mut bytes = [0; 16];
            bytes[16 - width..].copy_from_slice(take(width)?);
            let number = u128::from_be_bytes(bytes);
            return (self != Self::Bool || number <= 1).then_some(Part::Ordinal(number));
        }
        let string = match (self.integer(), kind) {
            (Some((width, lowest)), TreeKind::Values) => {
                let mut bytes = [0; 8];
                bytes[8 - width..].copy_from_slice(take(width)?);
                return Some(Part::Integer(lowest + i128::from(u64::from_be_bytes(bytes))));
            }
            (Some(_), TreeKind::Index) => {
                return Some(Part::Integer(match self.in_index() {
                    KeyPart::I32 => i32::from_le_bytes(take(4)?.try_into().ok()?).into(),
                    KeyPart::I64 => i64::from_le_bytes(take(8)?.try_into().ok()?).into(),
                    _ => u64::from_le_bytes(take(8)?.try_into().ok()?).into(),
                }));
            }
            (None, TreeKind::Index) => {
                let len = u16::from_le_bytes(take(2)?.try_into().ok()?);
                take(len.into())?.into()
            }
            (None, TreeKind::Values) if is_last => std::mem::take(key).into(),
            (None, TreeKind::Values) => {
                let mut bytes = Vec::new();
                loop {
                    bytes.extend_from_slice(key.split_off(..memchr::memchr(0, key)?)?);
                    match key.split_off(..2)? {
                        [0, 0] => break bytes.into(),
                        [0, 0xff] => bytes.push(0),
                        _ => return None,
                    }
                }
            }
        };
        Some(Part::String(string))
    }
}

/// The parts of a stored key; `None` for one that is malformed.
#[inline(always)]
pub(crate) fn decode<'k>(
    types: &[KeyType],
    kind: TreeKind,
    key: &'k [u8],
) -> impl Iterator<Item = Option<Part<'k>>> {
    Decoder { types, kind, key }
}

/// Unlike a closure this is always inlined, and then only the code for the key's own types is left.
struct Decoder<'t, 'k> {
    types: &'t [KeyType],
    kind: TreeKind,
    key: &'k [u8],
}

impl<'k> Iterator for Decoder<'_, 'k> {
    type Item = Option<Part<'k>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let part_type = *self.types.split_off_first()?;
        let is_last = self.types.is_empty();
        let part = part_type.decode(&mut self.key, self.kind, is_last);
        Some(part.filter(|_| !is_last || self.key.is_empty()))
    }
}

impl fmt::Display for KeyType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// Reads what `Display` writes, and also `int` for `i32`, `long` for `i64` and `string` for `text`.
impl FromStr for KeyType {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match &*name.trim().to_lowercase() {
            "int" => Some(Self::I32),
            "long" => Some(Self::I64),
            "string" | "str" | "email" => Some(Self::Text),
            name => Self::ALL.into_iter().find(|known| known.to_string() == name),
        }
        .ok_or_else(|| {
            let known = "text, bytes, u8, u16, u32, u64, u128, i8, i16, i32 (or int), \
                         i64 (or long), i128, f32, f64, bool and uuid";
            Error::new(
                ErrorKind::BadInput,
                format!("{name:?} is not a key type; there are {known}"),
            )
        })
    }
}
