//! What a table's calls cost, and what they do to the tree.

use slotwood_disk::PageNo;

/// What a table's calls have cost since it was opened. Checks are not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Pages that the tree read, as a program without a buffer pool would from its file.
    pub page_reads: u64,
    /// Pages that the tree wrote.
    pub page_writes: u64,
    /// The reads that the pool passed on to the file.
    pub file_reads: u64,
    /// The writes that the pool passed on to the file.
    pub file_writes: u64,
    /// Nodes split.
    pub splits: u64,
    /// Pairs of nodes merged.
    pub merges: u64,
    /// Entries borrowed.
    pub borrows: u64,
    /// Descents that the key-location cache saved.
    pub cache_hits: u64,
}

impl std::fmt::Display for Counters {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            page_reads,
            page_writes,
            file_reads,
            file_writes,
            splits,
            merges,
            borrows,
            cache_hits,
        } = self;
        write!(
            f,
            "page reads {page_reads} ({file_reads} from the file), page writes {page_writes} ({file_writes} to the file), "
        )?;
        write!(f, "splits {splits}, merges {merges}, borrows {borrows}, cache hits {cache_hits}")
    }
}

/// A change to the tree's structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the pages involved")]
pub enum Change {
    /// A full node gave its upper half to a new one, and `key` goes to the parent.
    Split { left: PageNo, right: PageNo, key: i64 },
    /// The root split, and this is the new one.
    NewRoot(PageNo),
    /// One of two neighbours was short, and the right one was appended to the left.
    Merge { left: PageNo, right: PageNo },
    /// A short node took one entry from its neighbour.
    Borrow { to: PageNo, from: PageNo },
    /// This root had no keys left.
    RootRemoved(PageNo),
}
