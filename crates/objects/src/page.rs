//! A page of objects. They grow up from the header, and their slots grow down from the end.
//!
//! ```text
//! | header | objects, and holes between them | contiguous space | slot n-1 ... slot 1, slot 0 |
//! 0        56                                56 + free                                     4096
//! ```
//!
//! | Offset | Field, little-endian |
//! |---|---|
//! | 0 | its own number, `i32`; volume, `i16` |
//! | 8 | flags, `i32`, of which the low four bits are 2 |
//! | 16 | slot count, `free` and `unused`, `i16` each |
//! | 24 | its file's serial, `i32`; volume, `i16` |
//! | 32 | `unique` and its limit, `u32` each |
//! | 40 | next and previous in the chain, then previous and next in its list, `i32` each; -1 is none |
//! | 4088 - 8s | slot s: its object's offset from byte 56, `i16`, or -1; at +4 its `unique`, `u32` |

use crate::{Entry, OBJECT_HEADER_LEN, ObjectHeader, ObjectId};

/// The bytes of a page.
pub const PAGE_LEN: usize = 4096;

/// Where the objects start. Offsets count from here.
pub const DATA_AT: usize = 56;

/// The bytes of a slot.
pub const SLOT_LEN: usize = 8;

/// What objects and slots share.
pub(crate) const SPACE: usize = PAGE_LEN - DATA_AT;

const OBJECT_PAGE_TYPE: u8 = 2;
const EMPTY_SLOT: u16 = u16::MAX;

pub(crate) fn to_link(stored: u32) -> Option<u32> {
    (stored != u32::MAX).then_some(stored)
}

pub(crate) fn from_link(link: Option<u32>) -> u32 {
    link.unwrap_or(u32::MAX)
}

/// A slot that is in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    /// Where its object's header is, in [`SlottedPage::data`].
    pub offset: usize,
    /// Its object's.
    pub unique: u32,
}

/// A page's bytes. Reading them never panics, even if they are garbage.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "handout"), derive(ref_cast::RefCast))]
#[repr(transparent)]
pub struct SlottedPage(pub [u8; PAGE_LEN]);

macro_rules! fields {
    ($($(#[$doc:meta])* $at:literal $get:ident, $set:ident: $type:ty = $stored:ty, $from:expr, $to:expr;)*) => {
        impl SlottedPage {$(
            $(#[$doc])*
            pub fn $get(&self) -> $type {
                $from(<$stored>::from_le_bytes(self.bytes_at($at)))
            }

            #[doc = concat!("Changes [`", stringify!($get), "`](Self::", stringify!($get), ").")]
            pub fn $set(&mut self, value: $type) {
                self.put($at, &<$stored>::to_le_bytes($to(value)))
            }
        )*}
    };
}

fn narrow(value: usize) -> u16 {
    value as u16
}

fields! {
    /// Its own number.
    0 number, set_number: u32 = u32, u32::from, u32::from;
    /// How many slots there are, the empty ones included.
    16 slot_count, set_slot_count: usize = u16, usize::from, narrow;
    /// The offset at which the contiguous space starts.
    18 free, set_free: usize = u16, usize::from, narrow;
    /// The sum of the holes before [`free`](Self::free).
    20 unused, set_unused: usize = u16, usize::from, narrow;
    /// Its file's serial.
    24 serial, set_serial: i32 = i32, i32::from, i32::from;
    /// The `unique` that its next object gets.
    32 unique, set_unique: u32 = u32, u32::from, u32::from;
    /// The end of the block of numbers that [`unique`](Self::unique) is taken from.
    36 unique_limit, set_unique_limit: u32 = u32, u32::from, u32::from;
    /// The next page of the chain.
    40 next, set_next: Option<u32> = u32, to_link, from_link;
    /// The previous page of the chain.
    44 prev, set_prev: Option<u32> = u32, to_link, from_link;
    /// The previous page of its list.
    48 list_prev, set_list_prev: Option<u32> = u32, to_link, from_link;
    /// The next page of its list.
    52 list_next, set_list_next: Option<u32> = u32, to_link, from_link;
}

impl SlottedPage {
    /// A page of `file` with one empty slot and no links.
    pub fn fresh(file: &Entry, number: u32) -> Self {
        let mut page = Self([0; PAGE_LEN]);
        page.set_number(number);
        page.set_serial(file.serial);
        page.put(4, &file.volume.to_le_bytes());
        page.put(28, &file.volume.to_le_bytes());
        page.0[8] = OBJECT_PAGE_TYPE;
        page.0[40..DATA_AT].fill(0xff);
        page.set_slot_count(1);
        page.set_slot(0, None);
        page
    }

    /// Zeros, if they would reach past the page.
    fn bytes_at<const N: usize>(&self, at: usize) -> [u8; N] {
        self.0.get(at..).and_then(<[u8]>::first_chunk).copied().unwrap_or([0; N])
    }

    fn put(&mut self, at: usize, bytes: &[u8]) {
        self.0[at..][..bytes.len()].copy_from_slice(bytes);
    }

    /// Whether its flags say that it is a page of objects.
    pub fn holds_objects(&self) -> bool {
        self.0[8] & 0xf == OBJECT_PAGE_TYPE
    }

    /// The volumes in its own id and in its file's.
    pub fn volumes(&self) -> [i16; 2] {
        [4, 28].map(|at| i16::from_le_bytes(self.bytes_at(at)))
    }

    /// The space between the objects and the slots.
    pub fn contiguous_space(&self) -> usize {
        SPACE.saturating_sub(self.free() + SLOT_LEN * self.slot_count())
    }

    /// The contiguous space that there would be after a compaction.
    pub fn total_space(&self) -> usize {
        self.contiguous_space() + self.unused()
    }

    /// The list that it belongs in, from 0. A page with less than a tenth to spare is in none.
    pub fn list(&self) -> Option<usize> {
        (self.total_space() * 10 / (SPACE - SLOT_LEN)).min(5).checked_sub(1)
    }

    /// A slot, unless it is empty or past the last.
    pub fn slot(&self, index: usize) -> Option<Slot> {
        if index >= self.slot_count().min(SPACE / SLOT_LEN) {
            return None;
        }
        let at = PAGE_LEN - SLOT_LEN * (index + 1);
        let offset = u16::from_le_bytes(self.bytes_at(at));
        let unique = u32::from_le_bytes(self.bytes_at(at + 4));
        (offset != EMPTY_SLOT).then_some(Slot { offset: offset.into(), unique })
    }

    /// Fills or empties a slot. The slot count stays as it is.
    pub fn set_slot(&mut self, index: usize, slot: Option<Slot>) {
        let at = PAGE_LEN - SLOT_LEN * (index + 1);
        self.put(at, &slot.map_or(EMPTY_SLOT, |slot| narrow(slot.offset)).to_le_bytes());
        if let Some(slot) = slot {
            self.put(at + 4, &slot.unique.to_le_bytes());
        }
    }

    /// The slots that are in use, in order, each after its index.
    pub fn used_slots(&self) -> impl DoubleEndedIterator<Item = (usize, Slot)> {
        (0..self.slot_count()).filter_map(|index| Some((index, self.slot(index)?)))
    }

    /// The slot of the object with this id, unless the id is stale.
    pub fn slot_of(&self, id: ObjectId) -> Option<Slot> {
        self.slot(id.slot).filter(|slot| slot.unique == id.unique)
    }

    /// Everything after the page's header.
    pub fn data(&self) -> &[u8] {
        &self.0[DATA_AT..]
    }

    /// The same, to change.
    pub fn data_mut(&mut self) -> &mut [u8] {
        &mut self.0[DATA_AT..]
    }

    /// The header of the object at `offset`.
    pub fn header_at(&self, offset: usize) -> ObjectHeader {
        ObjectHeader::from_bytes(self.bytes_at(DATA_AT + offset))
    }

    /// The contents of the object at `offset`, as far as they lie inside the page.
    pub fn contents_at(&self, offset: usize) -> &[u8] {
        let rest = self.data().get(offset + OBJECT_HEADER_LEN..).unwrap_or_default();
        &rest[..rest.len().min(self.header_at(offset).len)]
    }

    /// Writes an object at `offset`, and changes nothing else.
    pub fn write_object(&mut self, offset: usize, header: ObjectHeader, contents: &[u8]) {
        self.put(DATA_AT + offset, &header.to_bytes());
        self.put(DATA_AT + offset + OBJECT_HEADER_LEN, contents);
    }
}
