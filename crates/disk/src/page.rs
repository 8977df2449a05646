//! Pages, their numbers, and the interface through which a buffer pool moves them.

use std::fmt;

use crate::Result;

/// Bytes in a page.
pub const PAGE_LEN: usize = 4096;

/// Pages in an extent, the unit in which a file grows.
pub const EXTENT_PAGES: u32 = 16;

/// The bytes of one page.
pub type Page = [u8; PAGE_LEN];

/// A page's position in its store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PageNo(pub u32);

impl PageNo {
    /// How many pages a store may have: the course stores page numbers as `i32`.
    pub const LIMIT: u32 = 1 << 31;

    /// The position of the page's first byte.
    pub fn offset(self) -> u64 {
        u64::from(self.0) * PAGE_LEN as u64
    }
}

impl fmt::Display for PageNo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The sizes that a train comes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrainLen {
    /// A single page.
    One = 1,
    /// Four adjacent pages.
    Four = 4,
}

/// A short run of adjacent pages, allocated and buffered as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Train {
    /// The page that names the train.
    pub first: PageNo,
    /// How many pages it has.
    pub len: TrainLen,
}

impl Train {
    /// The train's pages, in order.
    pub fn pages(self) -> impl Iterator<Item = PageNo> {
        (0..self.len as u32).map(move |index| PageNo(self.first.0.saturating_add(index)))
    }
}

impl From<PageNo> for Train {
    fn from(first: PageNo) -> Self {
        Self { first, len: TrainLen::One }
    }
}

/// Where pages live while they are not in the buffer pool.
pub trait PageStore {
    /// One more than the highest page number.
    fn page_count(&self) -> u32;

    /// Fills `bytes` with what was last written to `page`.
    fn read(&self, page: PageNo, bytes: &mut Page) -> Result<()>;

    /// Replaces the contents of `page`.
    fn write(&mut self, page: PageNo, bytes: &Page) -> Result<()>;
}
