//! Internal pages: n separators between n + 1 children.
//!
//! Child 0 is the header's `p0`, and child i + 1 is in slot i: it holds the keys from that slot's
//! key up to the next slot's.

use std::marker::PhantomData;
use std::mem::offset_of;

use slotwood_disk::PageNo;

use super::sealed::Sealed;
use super::{Format, HasFormat, InternalHeader, Kind, PageType, Slotted, read_u16, write_u16};
use crate::key::take_bytes;

/// An internal page of a tree that runs on `S`.
pub type Internal<S> = Slotted<InternalKind<<S as HasFormat>::Format>>;

const P0_AT: usize = offset_of!(InternalHeader, p0);
const P0_COUNT_AT: usize = size_of::<InternalHeader>();
const PAGE_NUMBER_LEN: usize = 4;

/// A link from a parent to a child. Get one from a page with `as_child`.
#[derive(Clone, Copy, Debug)]
pub struct Child {
    /// The child's page.
    pub page: PageNo,
    /// The keys beneath it. Only value trees store this.
    pub(crate) count: u64,
}

impl From<PageNo> for Child {
    /// A link for an index tree, which needs no more than the number.
    fn from(page: PageNo) -> Self {
        Self { page, count: 0 }
    }
}

/// An internal page's entry.
#[derive(Clone, Copy, Debug)]
pub struct InternalEntry<'a> {
    /// The lowest key that `child` may hold.
    pub key: &'a [u8],
    /// The child.
    pub child: Child,
}

/// An entry on its way up to a parent: the course's `InternalItem`.
#[derive(Clone, Debug)]
pub struct Separator {
    /// The lowest key that `child` may hold.
    pub key: Vec<u8>,
    /// The page to the right of the key.
    pub child: Child,
}

impl Separator {
    /// Copies `key`, so that the separator outlives the page it came from.
    pub fn new(key: &[u8], child: Child) -> Self {
        Self { key: key.to_vec(), child }
    }

    /// The separator as an entry.
    pub fn entry(&self) -> InternalEntry<'_> {
        InternalEntry { key: &self.key, child: self.child }
    }
}

/// The [`Kind`] of an internal page.
pub struct InternalKind<F>(PhantomData<F>);

impl<F> Sealed for InternalKind<F> {}

impl<F: Format> InternalKind<F> {
    #[inline(always)]
    fn read_child(bytes: &[u8], page_at: usize, count_at: usize) -> Child {
        let page = PageNo(u32::from_le_bytes(take_bytes(&mut &bytes[page_at..])));
        let count = if F::COUNT_LEN == 0 {
            0
        } else {
            u64::from_le_bytes(take_bytes(&mut &bytes[count_at..]))
        };
        Child { page, count }
    }

    #[inline(always)]
    fn write_child(bytes: &mut [u8], page_at: usize, count_at: usize, child: Child) {
        bytes[page_at..][..PAGE_NUMBER_LEN].copy_from_slice(&child.page.0.to_le_bytes());
        bytes[count_at..][..F::COUNT_LEN]
            .copy_from_slice(&child.count.to_le_bytes()[..F::COUNT_LEN]);
    }
}

impl<F: Format> Kind for InternalKind<F> {
    type Format = F;
    type Header = InternalHeader;
    type Entry<'a> = InternalEntry<'a>;

    const PAGE_TYPE: PageType = PageType::INTERNAL;
    const SLOT_COUNT_AT: usize = offset_of!(InternalHeader, slot_count);
    const FREE_AT: usize = offset_of!(InternalHeader, free);
    const UNUSED_AT: usize = offset_of!(InternalHeader, unused);
    const DATA_AT: usize = P0_COUNT_AT + F::COUNT_LEN;
    const KEY_AT: usize = PAGE_NUMBER_LEN + F::COUNT_LEN + 2;

    #[inline(always)]
    fn stored_size(bytes: &[u8]) -> usize {
        (Self::KEY_AT + read_u16(bytes, Self::KEY_AT - 2)).next_multiple_of(F::ALIGN)
    }

    #[inline(always)]
    fn size(entry: InternalEntry<'_>) -> usize {
        (Self::KEY_AT + entry.key.len()).next_multiple_of(F::ALIGN)
    }

    #[inline(always)]
    fn decode(bytes: &[u8]) -> InternalEntry<'_> {
        let key = &bytes[Self::KEY_AT..][..read_u16(bytes, Self::KEY_AT - 2)];
        InternalEntry { key, child: Self::read_child(bytes, 0, PAGE_NUMBER_LEN) }
    }

    fn encode(entry: InternalEntry<'_>, bytes: &mut [u8]) {
        Self::write_child(bytes, 0, PAGE_NUMBER_LEN, entry.child);
        write_u16(bytes, Self::KEY_AT - 2, entry.key.len());
        let (key, padding) = bytes[Self::KEY_AT..].split_at_mut(entry.key.len());
        key.copy_from_slice(entry.key);
        padding.fill(0);
    }
}

impl<F: Format> Slotted<InternalKind<F>> {
    /// Child `index`, from 0 (`p0`) to `slot_count()`.
    #[inline(always)]
    pub fn child(&self, index: usize) -> Child {
        match index.checked_sub(1) {
            None => InternalKind::<F>::read_child(self.bytes(), P0_AT, P0_COUNT_AT),
            Some(slot) => InternalKind::<F>::read_child(self.tail(slot), 0, PAGE_NUMBER_LEN),
        }
    }

    /// Changes child `index`.
    #[inline]
    pub fn set_child(&mut self, index: usize, child: Child) {
        match index.checked_sub(1) {
            None => InternalKind::<F>::write_child(self.buffer.edit().0, P0_AT, P0_COUNT_AT, child),
            Some(slot) => {
                InternalKind::<F>::write_child(self.tail_mut(slot), 0, PAGE_NUMBER_LEN, child)
            }
        }
    }

    /// The children, from left to right.
    pub fn children(&self) -> impl Iterator<Item = Child> {
        (0..=self.slot_count()).map(|index| self.child(index))
    }

    /// Adds to the count of child `index`. Counts come from a file, so they wrap and never panic.
    #[inline]
    pub(crate) fn add_to_count(&mut self, index: usize, amount: i64) {
        let child = self.child(index);
        self.set_child(index, Child { count: child.count.wrapping_add_signed(amount), ..child });
    }

    /// The keys beneath the children before `index`.
    pub(crate) fn count_before(&self, index: usize) -> u64 {
        (0..index).fold(0, |sum, index| sum.wrapping_add(self.child(index).count))
    }

    pub(crate) fn child_at(&self, page: PageNo) -> Child {
        Child {
            page,
            count: if F::COUNT_LEN == 0 { 0 } else { self.count_before(self.slot_count() + 1) },
        }
    }
}
