//! The page table: which frame holds a page. Page numbers are dense, so it is an array, not a hash.

use std::sync::OnceLock;

use slotwood_disk::PageNo;

use crate::sync::atomic::AtomicU32;
use crate::sync::atomic::Ordering::{Acquire, Release};

const CHUNK_PAGES: usize = if cfg!(shuttle) { 1 << 6 } else { 1 << 17 };
const CHUNKS: usize = if cfg!(shuttle) { 1 } else { PageNo::LIMIT as usize / CHUNK_PAGES };

/// A word for each page, at first zero. It comes in chunks, so that it grows without moving under
/// a reader.
pub(crate) struct PerPage<T>(Box<[OnceLock<Box<[T; CHUNK_PAGES]>>]>);

impl<T: Default> PerPage<T> {
    pub(crate) fn new() -> Self {
        Self((0..CHUNKS).map(|_| OnceLock::new()).collect())
    }

    /// `None` is a word that has never been set.
    #[inline]
    pub(crate) fn get(&self, page: PageNo) -> Option<&T> {
        Some(&self.0.get(page.0 as usize / CHUNK_PAGES)?.get()?[page.0 as usize % CHUNK_PAGES])
    }

    pub(crate) fn to_set(&self, page: PageNo) -> &T {
        let chunk = self.0[page.0 as usize / CHUNK_PAGES].get_or_init(|| {
            let zeros: Box<[T]> = (0..CHUNK_PAGES).map(|_| T::default()).collect();
            zeros.try_into().unwrap_or_else(|_| unreachable!("it has that length"))
        });
        &chunk[page.0 as usize % CHUNK_PAGES]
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
