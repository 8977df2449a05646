//! Leaves: keys with their objects, linked to their neighbours in both directions.

use std::marker::PhantomData;
use std::mem::offset_of;

use slotwood_disk::PageNo;
use zerocopy::FromBytes;

use super::sealed::Sealed;
use super::{
    Child, Format, HasFormat, Kind, LeafHeader, Link, Object, PageType, Slotted, read_u16,
    write_u16,
};

/// A leaf of a tree that runs on `S`.
pub type Leaf<S> = Slotted<LeafKind<<S as HasFormat>::Format>>;

/// The way that a scan moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Towards larger keys.
    Forward,
    /// Towards smaller keys.
    Backward,
}

/// A leaf's entry.
#[derive(Clone, Copy, Debug)]
pub struct LeafEntry<'a> {
    /// The key.
    pub key: &'a [u8],
    /// What it leads to.
    pub object: Object<'a>,
}

/// The [`Kind`] of a leaf.
pub struct LeafKind<F>(PhantomData<F>);

impl<F> Sealed for LeafKind<F> {}

impl<F: Format> LeafKind<F> {
    #[inline(always)]
    fn object_at(key_len: usize) -> usize {
        Self::KEY_AT + key_len.next_multiple_of(F::ALIGN)
    }
}

impl<F: Format> Kind for LeafKind<F> {
    type Format = F;
    type Header = LeafHeader;
    type Entry<'a> = LeafEntry<'a>;

    const PAGE_TYPE: PageType = PageType::LEAF;
    const SLOT_COUNT_AT: usize = offset_of!(LeafHeader, slot_count);
    const FREE_AT: usize = offset_of!(LeafHeader, free);
    const UNUSED_AT: usize = offset_of!(LeafHeader, unused);
    const DATA_AT: usize = size_of::<LeafHeader>();
    const KEY_AT: usize = 4;

    #[inline(always)]
    fn stored_size(bytes: &[u8]) -> usize {
        Self::object_at(read_u16(bytes, 2)) + F::object_len(read_u16(bytes, 0))
    }

    #[inline(always)]
    fn size(entry: LeafEntry<'_>) -> usize {
        Self::object_at(entry.key.len()) + entry.object.bytes.len()
    }

    #[inline(always)]
    fn decode(bytes: &[u8]) -> LeafEntry<'_> {
        let (key_len, word) = (read_u16(bytes, 2), read_u16(bytes, 0));
        let (before, object) = bytes[..Self::stored_size(bytes)].split_at(Self::object_at(key_len));
        LeafEntry {
            key: &before[Self::KEY_AT..][..key_len],
            object: Object { word: word as u16, bytes: object },
        }
    }

    #[inline]
    fn encode(entry: LeafEntry<'_>, bytes: &mut [u8]) {
        let (before, object) = bytes.split_at_mut(Self::object_at(entry.key.len()));
        if F::ALIGN > 1 {
            *before.last_chunk_mut().expect("the two words at least") = [0; 4];
        }
        write_u16(before, 0, entry.object.word.into());
        write_u16(before, 2, entry.key.len());
        before[Self::KEY_AT..][..entry.key.len()].copy_from_slice(entry.key);
        object.copy_from_slice(entry.object.bytes);
    }
}

impl<F: Format> Slotted<LeafKind<F>> {
    /// The neighbour on one side, or NIL.
    #[inline]
    pub fn link(&self, direction: Direction) -> Link {
        if direction == Direction::Forward { self.header().next } else { self.header().prev }
    }

    /// Changes the neighbour on one side.
    pub fn set_link(&mut self, direction: Direction, link: Link) {
        let (header, _) =
            LeafHeader::mut_from_prefix(self.buffer.edit().0).expect("a header fits its page");
        *(if direction == Direction::Forward { &mut header.next } else { &mut header.prev }) = link;
    }

    /// Whether the entry in `slot` leads to `object`. Object ids compare as the course's do.
    pub fn holds(&self, slot: usize, object: Object<'_>) -> bool {
        F::is_same_object(self.entry(slot).object, object)
    }

    /// The slot at which a scan in `direction` enters this leaf, unless it is empty.
    #[inline]
    pub fn first_slot(&self, direction: Direction) -> Option<usize> {
        let last = self.slot_count().checked_sub(1)?;
        Some(if direction == Direction::Forward { 0 } else { last })
    }

    /// The slot next to `slot`, unless that is in another leaf.
    #[inline]
    pub fn slot_beside(&self, slot: usize, direction: Direction) -> Option<usize> {
        let beside = if direction == Direction::Forward { slot + 1 } else { slot.checked_sub(1)? };
        (beside < self.slot_count()).then_some(beside)
    }

    /// Overwrites a slot's object with one of the same length.
    pub(crate) fn overwrite_object(&mut self, slot: usize, object: Object<'_>) {
        let at = LeafKind::<F>::object_at(self.key(slot).len());
        let entry = self.tail_mut(slot);
        write_u16(entry, 0, object.word.into());
        entry[at..][..object.bytes.len()].copy_from_slice(object.bytes);
    }

    pub(crate) fn child_at(&self, page: PageNo) -> Child {
        Child { page, count: self.slot_count() as u64 }
    }
}
