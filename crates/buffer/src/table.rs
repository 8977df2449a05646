//! The page table: which frame holds a page. Page numbers are dense, so it is an array, not a hash.

use std::sync::OnceLock;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Acquire, Release};

use slotwood_disk::PageNo;
use zerocopy::FromZeros;

/// The array comes in chunks of 1 MiB, so that it grows without moving under a reader.
const CHUNK_PAGES: usize = 1 << 18;

const ABSENT: u32 = 0;
/// Absent, and it had been checked when it left. It need not be when it comes back unchanged.
const ABSENT_CHECKED: u32 = 1;
const FIRST_FRAME: u32 = 2;

/// An entry is one of the two kinds of absence, or a frame's index plus [`FIRST_FRAME`].
type Chunk = [AtomicU32; CHUNK_PAGES];

pub(crate) struct PageTable(Box<[OnceLock<Box<Chunk>>]>);

impl PageTable {
    pub(crate) fn new() -> Self {
        Self((0..PageNo::LIMIT as usize / CHUNK_PAGES).map(|_| OnceLock::new()).collect())
    }

    #[inline]
    fn entry(&self, page: PageNo) -> Option<u32> {
        let chunk = self.0.get(page.0 as usize / CHUNK_PAGES)?.get()?;
        Some(chunk[page.0 as usize % CHUNK_PAGES].load(Acquire))
    }

    fn set_entry(&self, page: PageNo, entry: u32) {
        let chunk = self.0[page.0 as usize / CHUNK_PAGES]
            .get_or_init(|| Chunk::new_box_zeroed().expect("out of memory"));
        chunk[page.0 as usize % CHUNK_PAGES].store(entry, Release);
    }

    #[inline]
    pub(crate) fn get(&self, page: PageNo) -> Option<usize> {
        (self.entry(page)? as usize).checked_sub(FIRST_FRAME as usize)
    }

    pub(crate) fn insert(&self, page: PageNo, frame: usize) {
        self.set_entry(page, frame as u32 + FIRST_FRAME);
    }

    pub(crate) fn remove(&self, page: PageNo, is_checked: bool) {
        self.set_entry(page, if is_checked { ABSENT_CHECKED } else { ABSENT });
    }

    pub(crate) fn left_checked(&self, page: PageNo) -> bool {
        self.entry(page) == Some(ABSENT_CHECKED)
    }

    /// For when the store's pages may have changed behind the pool's back.
    pub(crate) fn forget_checks(&self) {
        let entries = self.0.iter().filter_map(OnceLock::get).flat_map(|chunk| chunk.iter());
        for entry in entries.filter(|entry| entry.load(Acquire) == ABSENT_CHECKED) {
            entry.store(ABSENT, Release);
        }
    }
}
