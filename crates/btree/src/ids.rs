//! Page ids and object ids, as the course stores them.

use std::cmp::Ordering;
use std::fmt;

use slotwood_disk::PageNo;
use zerocopy::little_endian::{I16, I32, U32};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

/// A page's number and its volume's.
#[derive(Clone, Copy, Debug, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub struct PageId {
    page: U32,
    volume: I16,
    padding: [u8; 2],
}

impl PageId {
    /// The id of `page` on the volume with this number.
    pub fn new(volume: i16, page: PageNo) -> Self {
        Self { page: page.0.into(), volume: volume.into(), padding: [0; 2] }
    }

    /// The page's number.
    pub fn page(self) -> PageNo {
        PageNo(self.page.get())
    }

    /// The volume's number.
    pub fn volume(self) -> i16 {
        self.volume.get()
    }
}

/// An object id: where a record lives. An index tree maps keys to these, and never follows them.
#[derive(
    Clone, Copy, Default, PartialEq, Eq, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned,
)]
#[repr(C)]
pub struct Oid {
    page: I32,
    volume: I16,
    slot: I16,
    unique: U32,
}

const _: () = assert!(size_of::<PageId>() == 8 && size_of::<Oid>() == 12);

impl Oid {
    /// An id from its parts, in the order in which they print.
    pub fn new(volume: i16, page: i32, slot: i16, unique: u32) -> Self {
        Self { page: page.into(), volume: volume.into(), slot: slot.into(), unique: unique.into() }
    }

    /// The record's volume.
    pub fn volume(&self) -> i16 {
        self.volume.get()
    }

    /// The record's page.
    pub fn page(&self) -> i32 {
        self.page.get()
    }

    /// The record's slot.
    pub fn slot(&self) -> i16 {
        self.slot.get()
    }

    /// Tells apart records that have used the same slot.
    pub fn unique(&self) -> u32 {
        self.unique.get()
    }

    /// The course's order: by volume, page and slot. Unlike `==`, it ignores `unique`.
    pub fn compare_places(&self, other: &Self) -> Ordering {
        (self.volume, self.page, self.slot).cmp(&(other.volume, other.page, other.slot))
    }
}

impl fmt::Debug for Oid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {}, {})", self.volume, self.page, self.slot, self.unique)
    }
}
