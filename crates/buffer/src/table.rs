//! The page table: which frame holds a page. Page numbers are dense, so it is an array, not a hash.

use std::sync::OnceLock;

use slotwood_disk::PageNo;

use crate::sync::atomic::AtomicU32;
use crate::sync::atomic::Ordering::{Acquire, Release};
use crate::sync::{Zeroed, zeros};

/// The first chunk has two to this power of words, and each later one twice as many as the last.
const FIRST_CHUNK_BITS: u32 = if cfg!(shuttle) { 4 } else { 10 };

/// A word for each page, at first zero. It comes in chunks, so that it grows without moving under
/// a reader.
pub(crate) struct PerPage<T>([OnceLock<Box<[T]>>; 33]);

/// A page's chunk, and its place there.
#[inline(always)]
fn place_of(page: PageNo) -> (usize, usize) {
    let position = u64::from(page.0) + (1 << FIRST_CHUNK_BITS);
    (position.ilog2() as usize, (position - (1 << position.ilog2())) as usize)
}

impl<T: Zeroed> PerPage<T> {
    pub(crate) fn new() -> Self {
        Self(std::array::from_fn(|_| OnceLock::new()))
    }

    /// `None` is a word that has never been set.
    #[inline(always)]
    pub(crate) fn get(&self, page: PageNo) -> Option<&T> {
        let (chunk, index) = place_of(page);
        self.0[chunk].get()?.get(index)
    }

    pub(crate) fn to_set(&self, page: PageNo) -> &T {
        let (chunk, index) = place_of(page);
        &self.0[chunk].get_or_init(|| zeros(1 << chunk))[index]
    }
}

const ABSENT: u32 = 0;
/// Absent, and it had been checked when it left. It need not be when it comes back unchanged.
const ABSENT_CHECKED: u32 = 1;
const FIRST_FRAME: u32 = 2;

/// An entry is one of the two kinds of absence, or a frame's index plus [`FIRST_FRAME`].
pub(crate) struct PageTable(PerPage<AtomicU32>);

impl PageTable {
    pub(crate) fn new() -> Self {
        Self(PerPage::new())
    }

    #[inline]
    fn entry(&self, page: PageNo) -> Option<u32> {
        Some(self.0.get(page)?.load(Acquire))
    }

    #[inline]
    pub(crate) fn get(&self, page: PageNo) -> Option<usize> {
        (self.entry(page)? as usize).checked_sub(FIRST_FRAME as usize)
    }

    pub(crate) fn insert(&self, page: PageNo, frame: usize) {
        self.0.to_set(page).store(frame as u32 + FIRST_FRAME, Release);
    }

    pub(crate) fn remove(&self, page: PageNo, is_checked: bool) {
        self.0.to_set(page).store(if is_checked { ABSENT_CHECKED } else { ABSENT }, Release);
    }

    pub(crate) fn left_checked(&self, page: PageNo) -> bool {
        self.entry(page) == Some(ABSENT_CHECKED)
    }

    /// For when the store's pages may have changed behind the pool's back.
    pub(crate) fn forget_checks(&self) {
        let entries = self.0.0.iter().filter_map(OnceLock::get).flat_map(|chunk| chunk.iter());
        for entry in entries.filter(|entry| entry.load(Acquire) == ABSENT_CHECKED) {
            entry.store(ABSENT, Release);
        }
    }
}
