//! The frames that the writer holds.
//!
//! The writer counts its fixes without atomic instructions, where no reader looks. So it first takes
//! a *hold* on a frame, one ordinary fix, which lasts until its transaction ends or it wants the
//! frame for another page.

use slotwood_disk::{PageNo, PageStore};

use super::frames::Taker;
use super::{Books, Versions};
use crate::frame::{Flags, Sharing};
use crate::sync::atomic::Ordering::Relaxed;
use crate::sync::yield_now;
use crate::{Error, Pool, ReadGuard, Result};

impl<S: PageStore> Versions<S> {
    /// Fixes a page that the writer does not hold yet.
    pub(crate) fn take_hold<'p>(
        &self,
        pool: &'p Pool<S>,
        page: PageNo,
        from_store: bool,
    ) -> Result<ReadGuard<'p>> {
        if self.own.get(page).is_some() {
            return Err(Error::AlreadyFixed(page));
        }
        let is_unchanged = from_store && !pool.work.lock().changed.contains(&page);
        if is_unchanged
            && let Some(index) = pool.table.get(page)
            && let Some(guard) = pool.frames.all()[index].fix(page, Sharing::Counted)
            && pool.table.get(page) == Some(index)
        {
            pool.busy.hits.fetch_add(1, Relaxed);
            return Ok(self.adopt(pool, index, guard, Flags::empty()));
        }
        pool.expect_page(page, &pool.busy.store.read())?;
        let (index, mut claim) = self.empty_frame(pool, Taker::Writer)?;
        let filled =
            pool.fill(&mut claim, page, from_store.then(|| pool.busy.store.read()).as_deref());
        let mut books = self.books.lock();
        if let Err(error) = filled {
            self.give_back(pool, &mut books, index, claim);
            return Err(error);
        }
        let guard = claim.occupy(page, Sharing::Counted);
        let is_shared =
            is_unchanged && index < pool.frame_count() && pool.table.get(page).is_none();
        if is_shared {
            pool.enter(&guard, index);
        }
        Ok(self.adopt(pool, index, guard, if is_shared { Flags::empty() } else { Flags::PRIVATE }))
    }

    /// Makes a counted fix the writer's hold, and fixes the frame as the writer does.
    fn adopt<'p>(
        &self,
        pool: &'p Pool<S>,
        index: usize,
        counted: ReadGuard<'p>,
        flags: Flags,
    ) -> ReadGuard<'p> {
        let (frame, page) = (counted.frame(), counted.number());
        std::mem::forget(counted);
        frame.set(Flags::HELD | flags, true);
        self.own.insert(page, index);
        pool.work.lock().held.insert(index);
        frame.fix(page, Sharing::Alone).expect("the writer had no fix on it")
    }

    /// Trades a guard for the only one on a private frame with the same bytes. Other guards keep
    /// the frame that they have, which is then *superseded*.
    pub(crate) fn make_private<'p>(
        &self,
        pool: &'p Pool<S>,
        guard: ReadGuard<'p>,
    ) -> Result<ReadGuard<'p>> {
        let (frame, page) = (guard.frame(), guard.number());
        pool.work.lock().changed.insert(page);
        if guard.is_only() && (frame.has(Flags::PRIVATE) || self.take_over(pool, &guard)) {
            return Ok(guard);
        }
        let (index, mut claim) = self.empty_frame(pool, Taker::Writer)?;
        claim.buffer().copy_from(&guard);
        let flags =
            Flags::PRIVATE | if frame.has(Flags::DIRTY) { Flags::DIRTY } else { Flags::empty() };
        drop(guard);
        self.forget(pool, page);
        Ok(self.adopt(pool, index, claim.occupy(page, Sharing::Counted), flags))
    }

    /// Makes a current frame private without a copy, if no snapshot is likely to miss it.
    fn take_over(&self, pool: &Pool<S>, guard: &ReadGuard<'_>) -> bool {
        if self.registry.expects_snapshots() {
            return false;
        }
        let roll = self.registry.roll.lock();
        let is_unseen = !roll.has_snapshots() && guard.frame().is_only_held();
        if is_unseen {
            pool.table.remove(guard.number(), false);
            guard.frame().set(Flags::PRIVATE, true);
        }
        is_unseen
    }

    /// Drops what the writer has of a page, dirty or not. It goes from the next commit's pool too.
    pub(crate) fn forget(&self, pool: &Pool<S>, page: PageNo) {
        let mut work = pool.work.lock();
        work.changed.insert(page);
        let Some(index) = self.own.get(page) else { return };
        let frames = pool.frames.all();
        self.own.remove(page, false);
        work.touched.remove(&index);
        frames[index].set(Flags::DIRTY | Flags::TOUCHED, false);
        frames[index].set(Flags::SUPERSEDED, true);
        work.superseded.push(index);
        let is_idle = |&mut index: &mut usize| !frames[index].is_fixed_by_writer();
        let idle: smallvec::SmallVec<[_; 2]> = work.superseded.extract_if(.., is_idle).collect();
        drop(work);
        idle.into_iter().for_each(|index| self.release(pool, None, index));
    }

    /// Ends the hold on a frame that the writer has no guard on. A private one is emptied.
    pub(super) fn release(&self, pool: &Pool<S>, books: Option<&mut Books>, index: usize) {
        let frame = &pool.frames.all()[index];
        if !frame.has(Flags::PRIVATE) {
            return self.let_go(pool, index);
        }
        // A reader that came too late for the frame's earlier page may hold it for an instant.
        let claim = std::iter::repeat_with(|| frame.claim_held().ok_or_else(yield_now));
        let claim = claim.flatten().next().expect("it repeats until there is one");
        self.disown(pool, index);
        match books {
            Some(books) => self.give_back(pool, books, index, claim),
            None => self.give_back(pool, &mut self.books.lock(), index, claim),
        }
    }

    /// Ends the hold on a frame that readers can find.
    pub(super) fn let_go(&self, pool: &Pool<S>, index: usize) {
        self.disown(pool, index);
        pool.frames.all()[index].end_hold();
    }

    /// Takes a frame off the writer's lists.
    pub(super) fn disown(&self, pool: &Pool<S>, index: usize) {
        let frame = &pool.frames.all()[index];
        let mut work = pool.work.lock();
        if frame.has(Flags::SUPERSEDED) {
            work.superseded.retain(|&other| other != index);
        } else {
            self.own.remove(frame.page(), false);
        }
        work.held.remove(&index);
        work.touched.remove(&index);
        frame.set(Flags::OCCUPIED.complement(), false);
    }

    /// Ends every hold, and forgets what has not been published. No guard may be alive.
    pub(crate) fn release_all(&self, pool: &Pool<S>) {
        self.release_all_in(pool, None);
    }

    pub(super) fn release_all_in(&self, pool: &Pool<S>, mut books: Option<&mut Books>) {
        let held = pool.work.lock().start_over();
        for index in held {
            pool.frames.all()[index].forget_writers_fixes();
            self.release(pool, books.as_deref_mut(), index);
        }
    }
}
