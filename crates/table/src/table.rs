//! A table: its settings, its counters, and what it remembers between calls.

use std::collections::BTreeSet;

use lru::LruCache;
use slotwood_buffer::Pool;
use slotwood_disk::PageNo;

use crate::file::TableFile;
use crate::node::Header;
use crate::{Dialect, Error, Node, Result};

/// When a delete restructures the tree. The answers and the file format are the same for all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MergePolicy {
    /// As soon as a node is under half full.
    #[default]
    Eager,
    /// Only when a node has no keys left.
    Delayed,
    /// As `Eager`, but not until the next read or sync, so that inserts may refill the leaf first.
    Deferred,
}

/// How to open a table.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The dialect of a file that does not show its own; by default, page numbers.
    pub dialect: Option<Dialect>,
    /// When a delete restructures the tree.
    pub merge: MergePolicy,
    /// How many keys' leaves to remember; by default none.
    pub cache_len: usize,
    /// The memory of the buffer pool; by default 16 MiB.
    pub pool_bytes: u64,
    /// Refuse changes and a missing file, and let other readers in.
    pub is_read_only: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            dialect: None,
            merge: MergePolicy::Eager,
            cache_len: 0,
            pool_bytes: 16 << 20,
            is_read_only: false,
        }
    }
}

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

/// An open table file, or a tree in memory. Dropping it syncs it, but hides any error.
pub struct Table {
    pub(crate) pool: Pool<TableFile>,
    pub(crate) header: Header,
    pub(crate) page_count: u32,
    pub(crate) dialect: Dialect,
    pub(crate) options: Options,
    /// Of internal nodes, and of leaves.
    pub(crate) orders: [usize; 2],
    pub(crate) cache: Option<LruCache<i64, PageNo>>,
    /// Leaves whose repair is deferred.
    pub(crate) short_leaves: BTreeSet<PageNo>,
    /// Once the file is known to be sound: the pages that are neither in the tree nor free.
    pub(crate) loose_pages: Option<BTreeSet<PageNo>>,
    pub(crate) is_half_changed: bool,
    pub(crate) counters: Counters,
    /// The pool's reads for checks.
    pub(crate) uncounted_reads: u64,
    pub(crate) changes: Vec<Change>,
}

impl Table {
    /// How the file writes its links.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// How many whole pages the file has.
    pub fn page_count(&self) -> u32 {
        self.page_count
    }

    /// What its calls have cost.
    pub fn counters(&self) -> Counters {
        let pool = self.pool.counters();
        Counters {
            file_reads: pool.reads - self.uncounted_reads,
            file_writes: pool.writes,
            ..self.counters
        }
    }

    /// How the last insert or delete changed the tree's structure.
    pub fn last_changes(&self) -> &[Change] {
        &self.changes
    }

    /// A node has fewer keys than this.
    pub fn order_of(&self, node: &Node) -> usize {
        self.orders[usize::from(node.is_leaf())]
    }

    /// The keys that a split leaves on the left, which is also the least for an eager policy.
    pub(crate) fn half_of(&self, node: &Node) -> usize {
        (self.order_of(node) - usize::from(!node.is_leaf())) / 2
    }

    pub(crate) fn record(&mut self, change: Change) {
        match change {
            Change::Split { .. } => self.counters.splits += 1,
            Change::Merge { .. } => self.counters.merges += 1,
            Change::Borrow { .. } => self.counters.borrows += 1,
            Change::NewRoot(_) | Change::RootRemoved(_) => {}
        }
        self.changes.push(change);
    }

    pub(crate) fn expect_whole(&self) -> Result<()> {
        if self.is_half_changed { Err(Error::Abandoned) } else { Ok(()) }
    }

    /// Runs steps that leave the tree unsound until the last is done. If one fails, nothing more is written.
    pub(crate) fn all_or_nothing(
        &mut self,
        steps: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.expect_whole()?;
        self.is_half_changed = true;
        steps(self).map(|()| self.is_half_changed = false)
    }

    /// Writes the pool's changes to the file, which is then sound even if the program is killed.
    pub fn flush(&mut self) -> Result<()> {
        self.all_or_nothing(|table| Ok(table.pool.write()?.keep_changes()?))
    }

    /// Makes deferred repairs, and returns once the file is sound and on the disk.
    pub fn sync(&mut self) -> Result<()> {
        self.repair_short_leaves()?;
        self.flush()?;
        self.all_or_nothing(|table| Ok(table.pool.write()?.with_store_mut(TableFile::sync)?))
    }

    /// Syncs and closes.
    pub fn close(mut self) -> Result<()> {
        self.sync()
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        let _ = self.sync();
    }
}
