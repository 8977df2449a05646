//! The page table: which frame holds a page. Page numbers are dense, so it is an array, not a hash.

use std::sync::OnceLock;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Acquire, Release};

use slotwood_disk::PageNo;
use zerocopy::FromZeros;

/// The array comes in chunks of 1 MiB, so that it grows without moving under a reader.
const CHUNK_PAGES: usize = 1 << 18;

/// An entry is a frame's index plus one, or zero.
type Chunk = [AtomicU32; CHUNK_PAGES];

pub(crate) struct PageTable(Box<[OnceLock<Box<Chunk>>]>);

impl PageTable {
    pub(crate) fn new() -> Self {
        Self((0..PageNo::LIMIT as usize / CHUNK_PAGES).map(|_| OnceLock::new()).collect())
    }

    #[inline]
    pub(crate) fn get(&self, page: PageNo) -> Option<usize> {
        let chunk = self.0.get(page.0 as usize / CHUNK_PAGES)?.get()?;
        (chunk[page.0 as usize % CHUNK_PAGES].load(Acquire) as usize).checked_sub(1)
    }

    pub(crate) fn set(&self, page: PageNo, frame: Option<usize>) {
        let chunk = self.0[page.0 as usize / CHUNK_PAGES]
            .get_or_init(|| Chunk::new_box_zeroed().expect("out of memory"));
        chunk[page.0 as usize % CHUNK_PAGES]
            .store(frame.map_or(0, |index| index as u32 + 1), Release);
    }
}
