//! Fixing pages to read them.

use arrayvec::ArrayVec;
use slotwood_disk::{PageNo, PageStore, Train};

use crate::frame::Sharing;
use crate::gate::Pass;
use crate::sync::atomic::AtomicU64;
use crate::sync::atomic::Ordering::{Acquire, Relaxed};
use crate::sync::yield_now;
use crate::table::PageTable;
use crate::versions::Seat;
use crate::{Counters, Error, Pool, ReadGuard, ReplacementPolicy, Result};

/// One thread's right to read a pool's pages. No page changes while it lasts, except through the
/// [`Writer`](crate::Writer) that it may be part of.
pub struct Reader<'p, S> {
    pub(crate) pool: &'p Pool<S>,
    /// The pool's, or in a pool with versions, the writer's own.
    pub(crate) table: &'p PageTable,
    sharing: Sharing,
    /// The commit that it reads, unless it is the writer or the pool has no versions.
    seat: Option<Seat<S>>,
    commit: u64,
    pub(crate) epoch: AtomicU64,
    /// Counted here, where no other thread sees it, and added to the pool's at the end.
    hits: AtomicU64,
    _pass: Option<Pass<'p>>,
}

impl<'p, S: PageStore> Reader<'p, S> {
    pub(crate) fn new(pool: &'p Pool<S>, sharing: Sharing, pass: Pass<'p>) -> Self {
        Self {
            pool,
            table: pool.versions.as_ref().map_or(&pool.table, |versions| &versions.own),
            sharing,
            seat: None,
            commit: u64::MAX,
            epoch: pool.epoch.load(Relaxed).into(),
            hits: 0.into(),
            _pass: Some(pass),
        }
    }

    pub(crate) fn seated(pool: &'p Pool<S>, seat: Seat<S>, pass: Option<Pass<'p>>) -> Self {
        Self {
            pool,
            table: &pool.table,
            sharing: if seat.is_uncounted { Sharing::Uncounted } else { Sharing::Counted },
            commit: seat.commit.number,
            epoch: seat.commit.epoch.into(),
            seat: Some(seat),
            hits: 0.into(),
            _pass: pass,
        }
    }

    /// Fixes a page, reading it if it is not resident.
    #[inline(always)]
    pub fn get(&self, page: PageNo) -> Result<ReadGuard<'_>> {
        self.fix(page, true)
    }

    /// Fixes a page if that takes no reading.
    #[inline(always)]
    #[doc(hidden)]
    pub fn get_if_resident(&self, page: PageNo) -> Option<ReadGuard<'_>> {
        self.fix_resident(page)
    }

    /// Has the processor fetch a resident page's header, note and `bytes`, and does not wait for them.
    #[inline(always)]
    #[doc(hidden)]
    pub fn prefetch(&self, page: PageNo, bytes: std::ops::Range<usize>) {
        if let Some(index) = self.table.get(page) {
            self.pool.frames.all()[index].prefetch(bytes);
        }
    }

    /// Fixes all of a train's pages, or none.
    pub fn get_train(&self, train: Train) -> Result<ArrayVec<ReadGuard<'_>, 4>> {
        train.pages().map(|page| self.get(page)).collect()
    }

    #[inline(always)]
    pub(crate) fn fix(&self, page: PageNo, from_store: bool) -> Result<ReadGuard<'_>> {
        match self.fix_resident(page) {
            Some(guard) => Ok(guard),
            None => self.fix_after_miss(page, from_store),
        }
    }

    #[inline(always)]
    fn fix_resident(&self, page: PageNo) -> Option<ReadGuard<'_>> {
        let index = self.table.get(page)?;
        let guard = self.pool.frames.all()[index].fix(page, self.sharing)?;
        // The frame may have been reused meanwhile, for another version of the same page.
        if self.sharing == Sharing::Counted && self.table.get(page) != Some(index) {
            return None;
        }
        // Asked after the table, since a commit changes that last.
        if self.pool.last_commit.load(Acquire) > self.commit && self.has_changed(page) {
            return None;
        }
        self.count_hit();
        if self.pool.policy == ReplacementPolicy::Lru {
            self.record_use(index);
        }
        Some(guard)
    }

    #[inline(always)]
    fn count_hit(&self) {
        self.hits.store(self.hits.load(Relaxed) + 1, Relaxed);
    }

    #[inline(never)]
    fn has_changed(&self, page: PageNo) -> bool {
        self.pool.versions.as_ref().is_some_and(|versions| versions.changed_at(page) > self.commit)
    }

    #[cold]
    fn record_use(&self, index: usize) {
        if index < self.pool.frame_count() {
            self.pool.busy.replacer.lock().record_use(index);
        }
    }

    #[cold]
    fn fix_after_miss(&self, page: PageNo, from_store: bool) -> Result<ReadGuard<'_>> {
        loop {
            let loaded = match (&self.pool.versions, &self.seat) {
                (None, _) => self.pool.load(page, from_store, self.sharing)?,
                (Some(versions), None) => Some(versions.take_hold(self.pool, page, from_store)?),
                (Some(versions), Some(seat)) => match versions.fix_old(self.pool, seat, page) {
                    None => versions.load(self.pool, seat, page)?,
                    old => old.inspect(|_| self.count_hit()),
                },
            };
            if let Some(guard) = loaded.or_else(|| self.fix_resident(page)) {
                return Ok(guard);
            }
            if self.sharing == Sharing::Alone {
                return Err(Error::AlreadyFixed(page));
            }
            yield_now();
        }
    }

    /// The pool.
    pub fn pool(&self) -> &'p Pool<S> {
        self.pool
    }

    /// Whether this is the writer's reader.
    #[inline]
    #[doc(hidden)]
    pub fn is_alone(&self) -> bool {
        self.sharing == Sharing::Alone
    }

    /// The pool's counters, with this reader's hits so far.
    pub fn counters(&self) -> Counters {
        let counters = self.pool.counters();
        Counters { hits: counters.hits + self.hits.load(Relaxed), ..counters }
    }

    /// Differs between commits, writers and pools. While it stays the same, no page has been freed
    /// and reused.
    #[inline]
    #[doc(hidden)]
    pub fn epoch(&self) -> u64 {
        self.epoch.load(Relaxed)
    }

    /// Looks at the store. `look` must not fix a page.
    pub fn with_store<T>(&self, look: impl FnOnce(&S) -> T) -> T {
        match &self.seat {
            Some(seat) if seat.is_snapshot => look(&seat.commit.store),
            _ => look(&self.pool.busy.store.read()),
        }
    }
}

impl<S> Drop for Reader<'_, S> {
    fn drop(&mut self) {
        self.pool.busy.hits.fetch_add(self.hits.load(Relaxed), Relaxed);
        if let Some((versions, seat)) = self.pool.versions.as_ref().zip(self.seat.as_ref()) {
            versions.leave(seat);
        }
    }
}
