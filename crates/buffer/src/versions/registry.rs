//! The last commit, and who is reading which.

use std::ops::Range;
use std::panic::UnwindSafe;
use std::sync::Arc;

use slotwood_disk::PageStore;

use super::Versions;
use crate::gate::unique_number;
use crate::sync::Mutex;
use crate::sync::atomic::AtomicU8;
use crate::sync::atomic::Ordering::Relaxed;

/// For this many commits after a snapshot, the writer expects another.
const COMMITS_EXPECTING: u8 = 8;

/// One commit, and a store that shows it.
pub(crate) struct Commit<S> {
    pub(crate) number: u64,
    pub(crate) epoch: u64,
    pub(crate) store: S,
}

impl<S> Commit<S> {
    pub(crate) fn new(number: u64, store: S) -> Self {
        Self { number, epoch: unique_number(), store }
    }
}

/// A reader's place in the registry.
pub(crate) struct Seat<S> {
    pub(crate) commit: Arc<Commit<S>>,
    pub(crate) is_uncounted: bool,
    /// Whether the writer may be at work beside it.
    pub(crate) is_snapshot: bool,
}

/// Those of one commit.
struct Readers {
    commit: u64,
    all: usize,
    uncounted: usize,
}

pub(super) struct Roll<S> {
    latest: Arc<Commit<S>>,
    /// The oldest first.
    by_commit: Vec<Readers>,
    snapshots: usize,
}

impl<S> Roll<S> {
    /// Whether a reader of one of these commits counts no fixes.
    pub(super) fn protects(&self, commits: Range<u64>) -> bool {
        let from_start = self.by_commit[self.place_of(commits.start)..].iter();
        from_start
            .take_while(|readers| readers.commit < commits.end)
            .any(|readers| readers.uncounted > 0)
    }

    fn place_of(&self, commit: u64) -> usize {
        self.by_commit.partition_point(|readers| readers.commit < commit)
    }

    pub(super) fn has_snapshots(&self) -> bool {
        self.snapshots > 0
    }
}

/// On cache lines of its own: every reader writes to it as it starts and ends.
#[repr(align(128))]
pub(super) struct Registry<S> {
    pub(super) roll: Mutex<Roll<S>>,
    commits_expecting: AtomicU8,
}

// These two keep a pool without versions from asking more of its store than it needs.
// SAFETY: sending an `Arc<Commit<S>>` also takes `S: Sync`, and `new` makes no registry without that.
#[allow(unsafe_code)]
unsafe impl<S: Send> Send for Registry<S> {}
impl<S: UnwindSafe> UnwindSafe for Registry<S> {}

impl<S> Registry<S> {
    pub(super) fn new(first: Commit<S>) -> Self
    where
        S: Sync,
    {
        let roll = Roll { latest: Arc::new(first), by_commit: Vec::new(), snapshots: 0 };
        Self { roll: Mutex::new(roll), commits_expecting: 0.into() }
    }

    pub(super) fn expects_snapshots(&self) -> bool {
        self.commits_expecting.load(Relaxed) > 0
    }

    /// Has new readers see `commit`. Returns the one before, and those being read, ascending.
    pub(super) fn advance(&self, commit: Commit<S>) -> (Arc<Commit<S>>, Vec<u64>) {
        let commit = Arc::new(commit);
        let mut roll = self.roll.lock();
        if !roll.has_snapshots() {
            let commits = self.commits_expecting.load(Relaxed);
            self.commits_expecting.store(commits.saturating_sub(1), Relaxed);
        }
        (
            std::mem::replace(&mut roll.latest, commit),
            roll.by_commit.iter().map(|readers| readers.commit).collect(),
        )
    }
}

impl<S: PageStore> Versions<S> {
    /// Adds a reader of the last commit, in a pool of `frames`.
    pub(crate) fn join(&self, is_snapshot: bool, frames: usize) -> Seat<S> {
        let mut roll = self.registry.roll.lock();
        let commit = roll.latest.clone();
        // However long it lasts, it can protect no more than one frame for each of its pages. The
        // writer must be left enough to work in.
        let pages = commit.store.page_count() as usize;
        let is_uncounted = match is_snapshot {
            true => pages + self.protected_count.load(Relaxed) <= frames / 4 * 3,
            false => pages <= frames,
        };
        let uncounted = usize::from(is_uncounted);
        match roll.by_commit.last_mut().filter(|readers| readers.commit == commit.number) {
            Some(readers) => {
                (readers.all, readers.uncounted) = (readers.all + 1, readers.uncounted + uncounted)
            }
            None => roll.by_commit.push(Readers { commit: commit.number, all: 1, uncounted }),
        }
        if is_snapshot {
            roll.snapshots += 1;
            self.registry.commits_expecting.store(COMMITS_EXPECTING, Relaxed);
        }
        Seat { commit, is_uncounted, is_snapshot }
    }
}

impl<S> Versions<S> {
    pub(crate) fn leave(&self, seat: &Seat<S>) {
        let mut roll = self.registry.roll.lock();
        roll.snapshots -= usize::from(seat.is_snapshot);
        let place = roll.place_of(seat.commit.number);
        let readers = &mut roll.by_commit[place];
        readers.all -= 1;
        readers.uncounted -= usize::from(seat.is_uncounted);
        if readers.all == 0 {
            roll.by_commit.remove(place);
        }
    }
}
