//! The ledger: the checksum that each page ought to have.
//!
//! A page's own checksum cannot show a *lost write*, which leaves a page that is whole but old. So
//! each checksum is recorded a second time: a commit lists those of its pages in its record, and a
//! checkpoint writes them to the ledger's own pages. Those are overwritten without the log's
//! protection, so like the label they are kept twice. That they are not old themselves is shown by
//! their sum, which the label and every commit record hold.

use std::collections::BTreeSet;

use zerocopy::little_endian::U32;
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes, KnownLayout, transmute_mut};

use crate::blocks::Blocks;
use crate::checksum::Seal;
use crate::label::Label;
use crate::{PAGE_LEN, PageNo, Result};

/// Four sheets cover what one page of the allocation map does.
pub(crate) const STAMPS_PER_SHEET: usize = 812;

const MAGIC: [u8; 8] = *b"SlotLdgr";
const SHEET_PADDING: usize = PAGE_LEN - 24 - size_of::<Label>() - 4 * STAMPS_PER_SHEET;

/// What the ledger says of one page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp(pub(crate) u32);

impl Stamp {
    /// Nothing is known of the page, as in format 1.
    pub(crate) const UNRECORDED: Self = Self(0);
    /// Whatever is in its place means nothing.
    pub(crate) const FREE: Self = Self(1);
    /// It is free, and a checkpoint blanks its place.
    pub(crate) const ERASED: Self = Self(2);

    pub(crate) fn of(seal: Seal) -> Self {
        Self(seal.checksum.max(Self::ERASED.0 + 1))
    }

    pub(crate) fn is_free(self) -> bool {
        self == Self::FREE || self == Self::ERASED
    }

    pub(crate) fn is_checksum(self) -> bool {
        self.0 > Self::ERASED.0
    }

    /// The stamp's share of the ledger's sum, mixed so that no two changes cancel by habit.
    fn share(self, page: usize) -> u64 {
        let word = ((page as u64) << 32 | u64::from(self.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        if self.is_checksum() { word ^ word >> 29 } else { 0 }
    }
}

/// One page of the ledger.
#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct Sheet {
    page_number: U32,
    magic: [u8; 8],
    checksum: U32,
    pub(crate) index: U32,
    /// Not 0 in the copy that was written once every other page of its checkpoint was safe.
    pub(crate) is_second: U32,
    /// The label that its checkpoint ended with, for when that is lost.
    pub(crate) label: Label,
    padding: [u8; SHEET_PADDING],
    stamps: [U32; STAMPS_PER_SHEET],
}

impl Sheet {
    /// The sheet in `page`, unless that is damaged or something else.
    pub(crate) fn read(file: &Blocks, page: PageNo) -> Result<Option<Box<Self>>> {
        let mut sheet = Box::new(Self::new_zeroed());
        let seal = file.read(page.0, transmute_mut!(&mut *sheet))?;
        Ok((seal.is_some_and(|seal| seal.page == page) && sheet.magic == MAGIC).then_some(sheet))
    }

    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        self.stamps == other.stamps
    }
}

#[derive(Clone, Default)]
pub(crate) struct Ledger {
    stamps: Vec<Stamp>,
    sum: u64,
    /// The sheets that differ from those in the volume file.
    changed: BTreeSet<usize>,
}

impl Ledger {
    /// A ledger that knows nothing about `page_count` pages.
    pub(crate) fn unrecorded(page_count: u32) -> Self {
        let mut ledger = Self::default();
        ledger.grow(page_count, Stamp::UNRECORDED);
        ledger
    }

    pub(crate) fn page_count(&self) -> u32 {
        self.stamps.len() as u32
    }

    pub(crate) fn sheet_count(&self) -> usize {
        self.stamps.len().div_ceil(STAMPS_PER_SHEET)
    }

    pub(crate) fn sum(&self) -> u64 {
        self.sum
    }

    /// What the sum would be after `changes`, which name no page twice.
    pub(crate) fn sum_after(&self, changes: impl Iterator<Item = (PageNo, Stamp)>) -> u64 {
        changes.fold(self.sum, |sum, (page, stamp)| {
            let index = page.0 as usize;
            sum.wrapping_sub(self.get(page).share(index)).wrapping_add(stamp.share(index))
        })
    }

    pub(crate) fn get(&self, page: PageNo) -> Stamp {
        self.stamps.get(page.0 as usize).copied().unwrap_or(Stamp::FREE)
    }

    /// Does nothing for a page past the end.
    pub(crate) fn set(&mut self, page: PageNo, stamp: Stamp) {
        if page.0 < self.page_count() && self.get(page) != stamp {
            self.sum = self.sum_after([(page, stamp)].into_iter());
            self.stamps[page.0 as usize] = stamp;
            self.changed.insert(page.0 as usize / STAMPS_PER_SHEET);
        }
    }

    /// Covers `page_count` pages at least, the new ones with a stamp that is no checksum.
    pub(crate) fn grow(&mut self, page_count: u32, stamp: Stamp) {
        if page_count > self.page_count() {
            let first_new_sheet = self.sheet_count();
            self.stamps.resize(page_count as usize, stamp);
            self.changed.extend(first_new_sheet..self.sheet_count());
        }
    }

    /// Takes over what a sheet of the volume file says.
    pub(crate) fn adopt(&mut self, sheet: &Sheet) {
        let index = sheet.index.get() as usize;
        if index < self.sheet_count() {
            let pages = (index * STAMPS_PER_SHEET) as u32..;
            pages
                .zip(sheet.stamps)
                .for_each(|(page, word)| self.set(PageNo(page), Stamp(word.get())));
            self.changed.remove(&index);
        }
    }

    /// Has the next checkpoint write a sheet, changed or not.
    pub(crate) fn touch(&mut self, index: usize) {
        self.changed.insert(index);
    }

    pub(crate) fn mark_written(&mut self, indexes: &BTreeSet<usize>) {
        self.changed.retain(|index| !indexes.contains(index));
    }

    pub(crate) fn changed(&self) -> BTreeSet<usize> {
        self.changed.clone()
    }

    pub(crate) fn sheet(&self, index: usize, label: &Label, is_second: bool) -> Sheet {
        let first = (index * STAMPS_PER_SHEET) as u32;
        Sheet {
            magic: MAGIC,
            index: (index as u32).into(),
            is_second: u32::from(is_second).into(),
            label: *label,
            stamps: std::array::from_fn(|at| self.get(PageNo(first + at as u32)).0.into()),
            ..Sheet::new_zeroed()
        }
    }
}
