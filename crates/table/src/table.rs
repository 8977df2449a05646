//! A table, and what it remembers between calls.

use std::collections::BTreeSet;

use lru::LruCache;
use slotwood_buffer::Pool;
use slotwood_disk::PageNo;

use crate::file::TableFile;
use crate::node::Header;
use crate::{Change, Counters, Dialect, Error, Node, Options, Result};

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
    #[doc(hidden)]
    pub fn last_changes(&self) -> &[Change] {
        &self.changes
    }

    /// A node has fewer keys than this.
    #[doc(hidden)]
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
        if self.is_half_changed { Err(Error::MustReopen) } else { Ok(()) }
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
