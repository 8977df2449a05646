//! An index page that somebody else's code wrote, read as the course's own code would read it.
//!
//! It trusts only the slots and each key's length. A page with both type bits is internal, and an
//! internal entry may be padded in any way.

use slotwood_disk::{PAGE_LEN, Page, PageNo};
use zerocopy::FromBytes;

use super::{
    CommonHeader, IndexFormat, InternalKind, Kind, LeafKind, PageType, SLOT_LEN, read_u16,
};
use crate::key::{INDEX_KEY_LEN_MAX, take_bytes};
use crate::{Oid, Rule};

type Leaf = LeafKind<IndexFormat>;
type Internal = InternalKind<IndexFormat>;

/// A leaf or an internal page whose every entry lies inside it.
#[derive(Clone, Copy)]
pub struct AsWritten<'p> {
    bytes: &'p Page,
    is_leaf: bool,
}

impl<'p> AsWritten<'p> {
    /// Reads a page as its type bits say.
    pub fn new(bytes: &'p Page) -> Result<Self, Rule> {
        match CommonHeader::of(bytes).page_type {
            bits if bits.contains(PageType::INTERNAL) => Self::of_kind(bytes, false),
            bits if bits.contains(PageType::LEAF) => Self::of_kind(bytes, true),
            _ => Err(Rule::PageType),
        }
    }

    /// Reads a page whatever its type bits.
    pub fn of_kind(bytes: &'p Page, is_leaf: bool) -> Result<Self, Rule> {
        let page = Self { bytes, is_leaf };
        let data_len = page.room().checked_sub(SLOT_LEN * page.slot_count());
        let data_len =
            data_len.filter(|_| page.free() <= page.room()).ok_or(Rule::SlotsInBounds)?;
        let mut total = 0;
        for slot in 0..page.slot_count() {
            if page.offset(slot) + page.key_at() > data_len {
                return Err(Rule::SlotsInBounds);
            }
            if page.key_len(slot) > INDEX_KEY_LEN_MAX {
                return Err(Rule::EntryShape);
            }
            if page.offset(slot) + page.unpadded_len(slot) > data_len {
                return Err(Rule::SlotsInBounds);
            }
            total += page.unpadded_len(slot);
        }
        if total <= data_len { Ok(page) } else { Err(Rule::EntriesApart) }
    }

    #[inline]
    fn either(self, leaf: usize, internal: usize) -> usize {
        if self.is_leaf { leaf } else { internal }
    }

    /// Whether it is a leaf.
    #[inline]
    pub fn is_leaf(self) -> bool {
        self.is_leaf
    }

    /// The bytes that entries and slots share.
    #[inline]
    pub fn room(self) -> usize {
        PAGE_LEN - self.either(Leaf::DATA_AT, Internal::DATA_AT)
    }

    /// The header's `nSlots`.
    #[inline]
    pub fn slot_count(self) -> usize {
        read_u16(self.bytes, self.either(Leaf::SLOT_COUNT_AT, Internal::SLOT_COUNT_AT))
    }

    /// The header's `free`.
    #[inline]
    pub fn free(self) -> usize {
        read_u16(self.bytes, self.either(Leaf::FREE_AT, Internal::FREE_AT))
    }

    /// The header's `unused`, which may be anything.
    pub fn unused(self) -> i16 {
        read_u16(self.bytes, self.either(Leaf::UNUSED_AT, Internal::UNUSED_AT)) as i16
    }

    /// Where a slot's entry starts in the data area.
    #[inline]
    pub fn offset(self, slot: usize) -> usize {
        read_u16(self.bytes, PAGE_LEN - SLOT_LEN * (slot + 1))
    }

    #[inline]
    fn tail(self, slot: usize) -> &'p [u8] {
        &self.bytes[PAGE_LEN - self.room() + self.offset(slot)..]
    }

    #[inline]
    fn key_at(self) -> usize {
        self.either(Leaf::KEY_AT, Internal::KEY_AT)
    }

    #[inline]
    fn key_len(self, slot: usize) -> usize {
        read_u16(self.tail(slot), self.key_at() - 2)
    }

    /// A slot's key.
    #[inline]
    pub fn key(self, slot: usize) -> &'p [u8] {
        &self.tail(slot)[self.key_at()..][..self.key_len(slot)]
    }

    /// The length that the course gives a slot's entry.
    #[inline]
    pub fn entry_len(self, slot: usize) -> usize {
        self.unpadded_len(slot).next_multiple_of(4)
    }

    /// The length of a slot's entry, without any padding at its end.
    #[inline]
    pub fn unpadded_len(self, slot: usize) -> usize {
        let key_len = self.key_len(slot);
        self.key_at() + self.either(key_len.next_multiple_of(4) + size_of::<Oid>(), key_len)
    }

    /// A leaf entry's `nObjects`.
    #[inline]
    pub fn object_count(self, slot: usize) -> usize {
        read_u16(self.tail(slot), 0)
    }

    /// A leaf entry's object id.
    #[inline]
    pub fn oid(self, slot: usize) -> Oid {
        let entry = &self.tail(slot)[..self.unpadded_len(slot)];
        Oid::read_from_suffix(entry).map(|(_, oid)| oid).unwrap_or_default()
    }

    /// An internal page's child `index`, from 0 (`p0`) to `slot_count()`.
    pub fn child(self, index: usize) -> PageNo {
        let p0 = &self.bytes[std::mem::offset_of!(super::InternalHeader, p0)..];
        let mut link = index.checked_sub(1).map_or(p0, |slot| self.tail(slot));
        PageNo(u32::from_le_bytes(take_bytes(&mut link)))
    }

    /// A leaf's `prev` and `next`.
    pub fn links(self) -> [Option<PageNo>; 2] {
        let (header, _) = super::LeafHeader::ref_from_prefix(self.bytes).expect("a header fits");
        [header.prev.page(), header.next.page()]
    }
}
