//! The frames that hold pages as they were before their last change.

use std::ops::Range;

use rustc_hash::FxHashMap;
use slotwood_disk::PageNo;
use smallvec::SmallVec;

use crate::sync::Mutex;

const SHARDS: usize = if cfg!(shuttle) { 2 } else { 64 };

/// The commits during which a frame's bytes were its page's.
#[derive(Clone)]
pub(super) struct Span {
    pub(super) commits: Range<u64>,
    /// Whether uncounted readers of those commits may use it without counting.
    pub(super) is_protected: bool,
}

/// The frames of one page, the newest last.
type OldFrames = SmallVec<[(usize, Span); 2]>;

#[derive(Default)]
#[repr(align(64))]
struct Shard(Mutex<FxHashMap<PageNo, OldFrames>>);

/// A page's number picks its shard.
pub(super) struct OldPages([Shard; SHARDS]);

impl Default for OldPages {
    fn default() -> Self {
        Self(std::array::from_fn(|_| Shard::default()))
    }
}

impl OldPages {
    fn shard(&self, page: PageNo) -> &Shard {
        &self.0[page.0 as usize % SHARDS]
    }

    /// Shows `fix` the frame that has `page` as of `commit`, which cannot be reused meanwhile.
    pub(super) fn find<T>(
        &self,
        page: PageNo,
        commit: u64,
        fix: impl FnOnce(usize, &Span) -> Option<T>,
    ) -> Option<T> {
        let pages = self.shard(page).0.lock();
        let (index, span) =
            pages.get(&page)?.iter().rfind(|old| old.1.commits.contains(&commit))?;
        fix(*index, span)
    }

    pub(super) fn insert(&self, page: PageNo, index: usize, span: Span) {
        self.shard(page).0.lock().entry(page).or_default().push((index, span));
    }

    pub(super) fn remove(&self, page: PageNo, index: usize) {
        let mut pages = self.shard(page).0.lock();
        let frames = pages.entry(page).or_default();
        frames.retain(|old| old.0 != index);
        if frames.is_empty() {
            pages.remove(&page);
        }
    }
}
