//! Fixing pages to read them.

use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;

use arrayvec::ArrayVec;
use slotwood_disk::{PageNo, PageStore, Train};

use crate::frame::Sharing;
use crate::gate::Pass;
use crate::{Counters, Error, Pool, ReadGuard, ReplacementPolicy, Result};

/// One thread's right to read a pool's pages. No page changes while it lasts, except through the
/// [`Writer`](crate::Writer) that it may be part of.
pub struct Reader<'p, S> {
    pub(crate) pool: &'p Pool<S>,
    sharing: Sharing,
    /// Counted here, where no other thread sees it, and added to the pool's at the end.
    hits: Cell<u64>,
    _pass: Pass<'p>,
}

impl<'p, S: PageStore> Reader<'p, S> {
    pub(crate) fn new(pool: &'p Pool<S>, sharing: Sharing, pass: Pass<'p>) -> Self {
        Self { pool, sharing, hits: Cell::new(0), _pass: pass }
    }

    /// Fixes a page, reading it if it is not resident.
    #[inline(always)]
    pub fn get(&self, page: PageNo) -> Result<ReadGuard<'_>> {
        self.fix(page, true)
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
        let index = self.pool.table.get(page)?;
        let guard = self.pool.frames.all()[index].fix(page, self.sharing)?;
        self.hits.set(self.hits.get() + 1);
        if self.pool.policy == ReplacementPolicy::Lru {
            self.record_use(index);
        }
        Some(guard)
    }

    #[cold]
    fn record_use(&self, index: usize) {
        self.pool.busy.replacer.lock().record_use(index);
    }

    #[cold]
    fn fix_after_miss(&self, page: PageNo, from_store: bool) -> Result<ReadGuard<'_>> {
        loop {
            if let Some(guard) =
                self.pool.load(page, from_store, self.sharing)?.or_else(|| self.fix_resident(page))
            {
                return Ok(guard);
            }
            if self.sharing == Sharing::Alone {
                return Err(Error::AlreadyFixed(page));
            }
            std::thread::yield_now();
        }
    }

    /// The pool.
    pub fn pool(&self) -> &'p Pool<S> {
        self.pool
    }

    /// Whether this is the writer's reader, so that every fix in the pool is its own.
    #[doc(hidden)]
    pub fn is_alone(&self) -> bool {
        self.sharing == Sharing::Alone
    }

    /// The pool's counters, with this reader's hits so far.
    pub fn counters(&self) -> Counters {
        let counters = self.pool.counters();
        Counters { hits: counters.hits + self.hits.get(), ..counters }
    }

    /// Changes whenever a writer starts or ends, and differs between pools. While it stays the same,
    /// no page has been freed and reused.
    #[inline]
    #[doc(hidden)]
    pub fn epoch(&self) -> u64 {
        self.pool.epoch.load(Relaxed)
    }

    /// Looks at the store. `look` must not fix a page.
    pub fn with_store<T>(&self, look: impl FnOnce(&S) -> T) -> T {
        look(&self.pool.busy.store.read())
    }
}

impl<S> Drop for Reader<'_, S> {
    fn drop(&mut self) {
        self.pool.busy.hits.fetch_add(self.hits.get(), Relaxed);
    }
}
