//! Snapshots: readers of one commit, beside the writer.
//!
//! In a pool with versions a committed frame never changes. Every frame is in one of three places:
//!
//! | Frames | Found through | |
//! |---|---|---|
//! | *current* | the pool's page table | a page as the last commit left it |
//! | *old* | [`old`] | a page as it was during a span of earlier commits |
//! | *private* | the writer's own table | a page that the open transaction is changing |
//!
//! The writer's first change to a page goes to a private copy. A commit makes those copies current,
//! and what they replace old; an abort drops them. Any frame can be evicted, since each commit comes
//! with a store from which its pages can be read again.
//!
//! The exception is for speed. While the whole store fits the pool with room to spare, readers count
//! no fixes, and so write to no memory that they share. The frames that such a reader could see are
//! *protected* until it ends.
//!
//! Locks are taken in the order `books`, the pool's replacer, and then any one other. None is held
//! during I/O.

mod frames;
mod old;
mod publish;
mod registry;
mod writing;

use rustc_hash::FxHashMap;
use slotwood_disk::PageNo;

use old::{OldPages, Span};
use registry::Registry;
pub(crate) use registry::{Commit, Seat};

use crate::ReplacementPolicy;
use crate::replacement::Replacer;
use crate::sync::Mutex;
use crate::sync::atomic::Ordering::Acquire;
use crate::sync::atomic::{AtomicU64, AtomicUsize};
use crate::table::{PageTable, PerPage};

/// Frames beyond the pool's own, 2 MiB of them. They are touched only if snapshots and the writer
/// would otherwise leave each other no frame, and they never hold a current page.
pub(crate) const SPARE_FRAMES: usize = if cfg!(shuttle) { 8 } else { 512 };

pub(crate) struct Versions<S> {
    /// The frames that the writer holds: private ones, and current ones that it has read.
    pub(crate) own: PageTable,
    /// The number of the last commit that changed each page. It is raised before the page table
    /// shows that commit's frame.
    changed_at: PerPage<AtomicU64>,
    old: OldPages,
    /// How many old frames may be protected.
    protected_count: AtomicUsize,
    registry: Registry<S>,
    books: Mutex<Books>,
}

/// Locked whenever a frame becomes or stops being current or old, unless the writer holds it.
struct Books {
    /// The span of each old frame.
    spans: FxHashMap<usize, Span>,
    spares: Replacer,
    /// The oldest reader, and the number of old frames, when those were last looked through.
    last_sweep: (Option<u64>, usize),
}

impl<S> Versions<S> {
    pub(crate) fn new(first: Commit<S>, frames: usize) -> Self
    where
        S: Sync,
    {
        let spares = Replacer::new(ReplacementPolicy::Clock, frames..frames + SPARE_FRAMES);
        Self {
            own: PageTable::new(),
            changed_at: PerPage::new(),
            old: OldPages::default(),
            protected_count: 0.into(),
            registry: Registry::new(first),
            books: Mutex::new(Books { spans: FxHashMap::default(), spares, last_sweep: (None, 0) }),
        }
    }

    #[inline]
    pub(crate) fn changed_at(&self, page: PageNo) -> u64 {
        self.changed_at.get(page).map_or(0, |commit| commit.load(Acquire))
    }
}
