//! An object, and its id.
//!
//! | Offset | Field |
//! |---|---|
//! | 0 | properties, `i16` |
//! | 2 | tag, `i16` |
//! | 4 | length, `i32` |
//! | 8 | its bytes, padded to a multiple of 4, and to at least 4 |

use std::fmt;

use crate::{DATA_AT, PAGE_LEN, SLOT_LEN};

/// The bytes of an [`ObjectHeader`].
pub const OBJECT_HEADER_LEN: usize = 8;

/// The longest object, which is alone on its page: 4024 bytes.
pub const OBJECT_LEN_MAX: usize = PAGE_LEN - DATA_AT - SLOT_LEN - OBJECT_HEADER_LEN;

/// Where an object is. It prints as `page.slot.unique`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ObjectId {
    /// Its page.
    pub page: u32,
    /// Its slot there.
    pub slot: usize,
    /// Tells it from the other objects that have had that slot.
    pub unique: u32,
}

impl fmt::Display for ObjectId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.page, self.slot, self.unique)
    }
}

/// What is stored before an object's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ObjectHeader {
    /// 0 for a plain object. The course's full system has other kinds.
    pub properties: i16,
    /// For the caller to use.
    pub tag: i16,
    /// How many bytes follow, without padding.
    pub len: usize,
}

impl ObjectHeader {
    /// The bytes that the object takes in its page: header, contents and padding.
    pub fn room(&self) -> usize {
        OBJECT_HEADER_LEN + self.len.clamp(1, PAGE_LEN).next_multiple_of(4)
    }

    pub(crate) fn from_bytes([a, b, c, d, len @ ..]: [u8; OBJECT_HEADER_LEN]) -> Self {
        let [properties, tag] = [[a, b], [c, d]].map(i16::from_le_bytes);
        Self { properties, tag, len: u32::from_le_bytes(len) as usize }
    }

    pub(crate) fn to_bytes(self) -> [u8; OBJECT_HEADER_LEN] {
        let [[a, b], [c, d]] = [self.properties, self.tag].map(i16::to_le_bytes);
        let [e, f, g, h] = (self.len as u32).to_le_bytes();
        [a, b, c, d, e, f, g, h]
    }
}
