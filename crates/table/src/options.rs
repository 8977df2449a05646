//! The choices made on opening a table.

use crate::Dialect;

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
    /// Take no lock, for a file system that has none.
    pub is_unlocked: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            dialect: None,
            merge: MergePolicy::Eager,
            cache_len: 0,
            pool_bytes: 16 << 20,
            is_read_only: false,
            is_unlocked: false,
        }
    }
}
