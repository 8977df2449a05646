//! What leaves and internal pages have in common: a header, entries, and a slot array.
//!
//! The accessors index without asking. That is safe for bytes from a file because a page is
//! [validated](Slotted::validate) when it is first fixed, and every edit here keeps it valid.

use std::marker::PhantomData;

use ref_cast::{RefCastCustom, ref_cast_custom};
use slotwood_buffer::Buffer;
use slotwood_disk::{PAGE_LEN, Page};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use super::sealed::Sealed;
use super::{CommonHeader, Format, PageType, read_u16, write_u16};
use crate::hint::Hint;

/// Bytes in a slot.
pub const SLOT_LEN: usize = 2;

/// Leaf or internal: the header's layout and the entries' encoding.
pub trait Kind: Sealed {
    /// The format of its entries.
    type Format: Format;
    /// Its header.
    type Header: FromBytes + IntoBytes + Immutable + KnownLayout + Unaligned;
    /// An entry, decoded.
    type Entry<'a>: Copy;

    #[doc(hidden)]
    const PAGE_TYPE: PageType;
    #[doc(hidden)]
    const SLOT_COUNT_AT: usize;
    #[doc(hidden)]
    const FREE_AT: usize;
    #[doc(hidden)]
    const UNUSED_AT: usize;
    #[doc(hidden)]
    const DATA_AT: usize;
    /// Where an entry's key starts. Its length is the `u16` just before.
    #[doc(hidden)]
    const KEY_AT: usize;

    /// The size of the entry at the start of `bytes`, of which it reads only those before the key.
    #[doc(hidden)]
    fn stored_size(bytes: &[u8]) -> usize;
    #[doc(hidden)]
    fn size(entry: Self::Entry<'_>) -> usize;
    #[doc(hidden)]
    fn decode(bytes: &[u8]) -> Self::Entry<'_>;
    /// `bytes` is exactly the entry's size.
    #[doc(hidden)]
    fn encode(entry: Self::Entry<'_>, bytes: &mut [u8]);
}

/// A page seen as slots and entries.
#[derive(RefCastCustom)]
#[repr(transparent)]
pub struct Slotted<K> {
    kind: PhantomData<fn() -> K>,
    pub(crate) buffer: Buffer,
}

impl<K> Slotted<K> {
    #[ref_cast_custom]
    pub(crate) fn cast(buffer: &Buffer) -> &Self;

    #[ref_cast_custom]
    pub(crate) fn cast_mut(buffer: &mut Buffer) -> &mut Self;
}

impl<K: Kind> Slotted<K> {
    /// The bytes that entries and slots share: 4060 in an index leaf, 4064 in an internal page.
    pub const ROOM: usize = PAGE_LEN - K::DATA_AT;

    /// The course's "half full": 2029 and 2031.
    pub const HALF: usize = (Self::ROOM - SLOT_LEN) / 2;

    /// A page outside any pool, with these bytes. [Validate](Self::validate) bytes from a file.
    pub fn from_bytes(bytes: &Page) -> Self {
        Self { kind: PhantomData, buffer: Buffer::new(bytes) }
    }

    /// A copy, to read from while this page is rewritten.
    pub fn snapshot(&self) -> Self {
        Self::from_bytes(self.bytes())
    }

    /// The whole page.
    #[inline(always)]
    pub fn bytes(&self) -> &Page {
        self.buffer.bytes()
    }

    /// Makes this page a copy of `other`, but for its own id.
    pub fn copy_from(&mut self, other: &Self) {
        let id = CommonHeader::of(self.bytes()).id;
        *self.buffer.bytes_mut() = *other.bytes();
        self.common_mut().id = id;
    }

    /// The header.
    #[inline(always)]
    pub fn header(&self) -> &K::Header {
        K::Header::ref_from_prefix(self.bytes())
            .unwrap_or_else(|_| unreachable!("a header fits its page"))
            .0
    }

    /// The header, to be changed.
    pub fn header_mut(&mut self) -> &mut K::Header {
        K::Header::mut_from_prefix(self.buffer.bytes_mut())
            .unwrap_or_else(|_| unreachable!("a header fits its page"))
            .0
    }

    fn common_mut(&mut self) -> &mut CommonHeader {
        CommonHeader::mut_from_prefix(self.buffer.edit().0).expect("a header fits its page").0
    }

    /// Whether the page has the `ROOT` bit.
    pub fn is_root(&self) -> bool {
        CommonHeader::of(self.bytes()).page_type.contains(PageType::ROOT)
    }

    /// Sets or clears the `ROOT` bit.
    pub fn set_root(&mut self, is_root: bool) {
        self.common_mut().page_type.set(PageType::ROOT, is_root);
    }

    /// How many entries there are.
    #[inline(always)]
    pub fn slot_count(&self) -> usize {
        read_u16(self.bytes(), K::SLOT_COUNT_AT)
    }

    /// Where the contiguous free area starts, as an offset in the data area.
    #[inline(always)]
    pub fn free(&self) -> usize {
        read_u16(self.bytes(), K::FREE_AT)
    }

    /// The bytes in holes before [`free`](Self::free).
    #[inline(always)]
    pub fn unused(&self) -> usize {
        read_u16(self.bytes(), K::UNUSED_AT)
    }

    /// Sets `free` and `unused`.
    pub fn set_space(&mut self, free: usize, unused: usize) {
        write_u16(self.buffer.bytes_mut(), K::FREE_AT, free);
        write_u16(self.buffer.bytes_mut(), K::UNUSED_AT, unused);
    }

    /// The sum of the entries' costs.
    #[inline]
    pub fn used(&self) -> usize {
        self.free() - self.unused() + SLOT_LEN * self.slot_count()
    }

    /// The bytes between `free` and the slot array.
    #[inline]
    pub fn contiguous_free(&self) -> usize {
        Self::ROOM - self.free() - SLOT_LEN * self.slot_count()
    }

    /// An entry's size plus its slot.
    #[inline]
    pub fn cost(&self, entry: K::Entry<'_>) -> usize {
        K::size(entry) + SLOT_LEN
    }

    /// Whether there is room for `entry`, perhaps only after compacting.
    #[inline]
    pub fn fits(&self, entry: K::Entry<'_>) -> bool {
        self.used() + self.cost(entry) <= Self::ROOM
    }

    #[inline(always)]
    pub(crate) const fn slot_at(slot: usize) -> usize {
        PAGE_LEN - SLOT_LEN * (slot + 1)
    }

    /// Where a slot's entry starts in the data area.
    #[inline(always)]
    pub fn offset(&self, slot: usize) -> usize {
        // The grader's copy counts reads, to tell a slow search and an endless one.
        #[cfg(feature = "counted")]
        slotwood_harness::tick();
        debug_assert!(
            slot < self.slot_count(),
            "slot {slot} is past the last of {}",
            self.slot_count()
        );
        read_u16(self.bytes(), Self::slot_at(slot))
    }

    /// Points a slot at another offset.
    pub fn set_offset(&mut self, slot: usize, offset: usize) {
        write_u16(self.buffer.bytes_mut(), Self::slot_at(slot), offset);
    }

    /// The data area, up to the end of the page, to be changed at will.
    pub fn data_mut(&mut self) -> &mut [u8] {
        &mut self.buffer.bytes_mut()[K::DATA_AT..]
    }

    /// From the start of a slot's entry to the end of the page.
    #[inline(always)]
    pub(super) fn tail(&self, slot: usize) -> &[u8] {
        &self.bytes()[K::DATA_AT + self.offset(slot)..]
    }

    /// A slot's entry as it is stored, padding included.
    #[inline]
    pub fn entry_bytes(&self, slot: usize) -> &[u8] {
        let tail = self.tail(slot);
        &tail[..K::stored_size(tail)]
    }

    /// A slot's entry.
    #[inline(always)]
    pub fn entry(&self, slot: usize) -> K::Entry<'_> {
        K::decode(self.tail(slot))
    }

    /// A slot's key, as it is stored: without the page's [prefix](Self::prefix).
    #[inline(always)]
    pub fn key(&self, slot: usize) -> &[u8] {
        let start = K::DATA_AT + self.offset(slot) + K::KEY_AT;
        &self.bytes()[start..start + read_u16(self.bytes(), start - 2)]
    }

    /// The entries, in key order.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = K::Entry<'_>> + ExactSizeIterator {
        (0..self.slot_count()).map(|slot| self.entry(slot))
    }

    /// The entries as they would be with `entry` at `slot`.
    pub fn entries_with<'a>(
        &'a self,
        slot: usize,
        entry: K::Entry<'a>,
    ) -> impl Iterator<Item = K::Entry<'a>> {
        self.entries()
            .take(slot)
            .chain([entry])
            .chain((slot..self.slot_count()).map(|slot| self.entry(slot)))
    }

    /// Writes `entry` at `free` and gives it `slot`, moving the later slots up by one.
    ///
    /// # Panics
    ///
    /// If the contiguous free area is too small: compact or split first.
    #[inline(always)]
    pub fn insert(&mut self, slot: usize, entry: K::Entry<'_>) {
        let count = self.slot_count();
        let free = self.free();
        let size = K::size(entry);
        assert!(slot <= count, "slot {slot} would leave a gap after the last of {count}");
        assert!(
            size + SLOT_LEN <= self.contiguous_free(),
            "the contiguous free area is too small for the entry"
        );
        let bytes = self.edit_slots(|hint| hint.mend(slot, 1));
        K::encode(entry, &mut bytes[K::DATA_AT + free..][..size]);
        if slot < count {
            bytes.copy_within(
                Self::slot_at(count) + SLOT_LEN..Self::slot_at(slot) + SLOT_LEN,
                Self::slot_at(count),
            );
        }
        write_u16(bytes, Self::slot_at(slot), free);
        write_u16(bytes, K::SLOT_COUNT_AT, count + 1);
        write_u16(bytes, K::FREE_AT, free + size);
    }

    /// Inserts `entry` after the last.
    #[inline(always)]
    pub fn push(&mut self, entry: K::Entry<'_>) {
        self.insert(self.slot_count(), entry);
    }

    /// Removes a slot. Its entry rejoins the free area if it ends there, and is a hole otherwise.
    pub fn remove(&mut self, slot: usize) {
        let (count, free, unused) = (self.slot_count(), self.free(), self.unused());
        assert!(slot < count, "slot {slot} is past the last of {count}");
        let offset = self.offset(slot);
        let size = self.entry_bytes(slot).len();
        let bytes = self.edit_slots(|hint| hint.mend(slot + 1, -1));
        if offset + size == free {
            write_u16(bytes, K::FREE_AT, offset);
        } else {
            write_u16(bytes, K::UNUSED_AT, unused + size);
        }
        bytes.copy_within(
            Self::slot_at(count - 1)..Self::slot_at(slot),
            Self::slot_at(count - 1) + SLOT_LEN,
        );
        write_u16(bytes, K::SLOT_COUNT_AT, count - 1);
    }

    /// Removes every entry.
    pub fn clear(&mut self) {
        let free = self.prefix_len();
        let bytes = self.edit_slots(|_| false);
        write_u16(bytes, K::SLOT_COUNT_AT, 0);
        write_u16(bytes, K::FREE_AT, free);
        write_u16(bytes, K::UNUSED_AT, 0);
    }

    /// The bytes, for an edit that keeps the page valid. The hint stays if `mend` says so.
    #[inline]
    fn edit_slots(&mut self, mend: impl FnOnce(&mut Hint) -> bool) -> &mut Page {
        if self.buffer.edit().1.is_some_and(|note| !mend(zerocopy::transmute_mut!(note))) {
            self.buffer.drop_note();
        }
        self.buffer.edit().0
    }

    /// From the start of a slot's entry on, for an edit that changes neither its size nor its key.
    #[inline]
    pub(super) fn tail_mut(&mut self, slot: usize) -> &mut [u8] {
        let start = K::DATA_AT + self.offset(slot);
        &mut self.buffer.edit().0[start..]
    }
}
