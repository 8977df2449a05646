//! Fixing pages to change them, and writing or forgetting the changes.

use std::ops::Deref;
use std::ptr::NonNull;

use arrayvec::ArrayVec;
use slotwood_disk::{Page, PageNo, PageStore, Train};

use crate::frame::{Flags, Frame, Sharing};
use crate::gate::unique_number;
use crate::pool::take_all;
use crate::sync::atomic::Ordering::Relaxed;
use crate::{Error, ReadGuard, Reader, Result, WriteGuard};

/// The sole right to change a pool's pages. It reads them too, as a [`Reader`].
pub struct Writer<'p, S: PageStore>(Reader<'p, S>);

impl<'p, S: PageStore> Deref for Writer<'p, S> {
    type Target = Reader<'p, S>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'p, S: PageStore> Writer<'p, S> {
    pub(crate) fn new(reader: Reader<'p, S>) -> Self {
        Self(reader)
    }

    /// Fixes a page for writing, reading it if it is not resident.
    #[inline(always)]
    pub fn get_mut(&self, page: PageNo) -> Result<WriteGuard<'_>> {
        self.upgrade(self.fix(page, true)?)
    }

    /// As [`get_mut`](Self::get_mut), without the read. A resident page keeps its bytes; any other
    /// starts as zeros.
    pub fn get_new(&self, page: PageNo) -> Result<WriteGuard<'_>> {
        self.upgrade(self.fix(page, false)?)
    }

    /// As [`get_new`](Self::get_new), for all of a train's pages or none.
    pub fn get_new_train(&self, train: Train) -> Result<ArrayVec<WriteGuard<'_>, 4>> {
        train.pages().map(|page| self.get_new(page)).collect()
    }

    #[inline(always)]
    fn upgrade<'a>(&'a self, guard: ReadGuard<'a>) -> Result<WriteGuard<'a>> {
        let is_ready = guard.frame().has(Flags::TOUCHED) && guard.is_only();
        if is_ready { guard } else { self.prepare(guard)? }.upgrade()
    }

    #[cold]
    fn prepare<'a>(&'a self, mut guard: ReadGuard<'a>) -> Result<ReadGuard<'a>> {
        if let Some(versions) = &self.pool.versions {
            guard = versions.make_private(self.pool, guard)?;
        }
        self.touch(guard.frame());
        Ok(guard)
    }

    fn touch(&self, frame: &Frame) {
        frame.set(Flags::TOUCHED, true);
        self.pool.work.lock().touched.extend(self.table.get(frame.page()));
    }

    /// Fixes a page by hand, for callers that cannot hold a guard. With `from_store` it is the
    /// course's *get train*, and otherwise its *get new train*.
    ///
    /// The bytes stay at the returned address until the last [`unpin`](Self::unpin) or a discard.
    /// They may be read and written through it whenever no guard on the page is alive.
    pub fn pin(&self, page: PageNo, from_store: bool) -> Result<NonNull<Page>> {
        self.upgrade(self.fix(page, from_store)?)?.into_pin()
    }

    /// Undoes one [`pin`](Self::pin).
    pub fn unpin(&self, page: PageNo) -> Result<()> {
        let frame = self.frame_of(page)?;
        let mut guard =
            self.upgrade(frame.fix(page, Sharing::Alone).ok_or(Error::AlreadyFixed(page))?)?;
        if !frame.unpin() {
            return Err(Error::NotFixed(page));
        }
        let trusted = !guard.is_pinned();
        guard.set_trusted(trusted);
        Ok(())
    }

    /// Marks a resident page dirty, by its number.
    pub fn set_dirty(&self, page: PageNo) -> Result<()> {
        if self.has_versions() {
            return self.get_mut(page).map(|mut guard| guard.set_dirty());
        }
        let frame = self.frame_of(page)?;
        if !frame.has(Flags::TOUCHED) {
            self.touch(frame);
        }
        frame.set(Flags::DIRTY, true);
        Ok(())
    }

    /// A copy of a resident page that has no write guard. It does not count as a use.
    #[doc(hidden)]
    pub fn peek(&self, page: PageNo) -> Option<Page> {
        let frame = self.frame_of(page).ok()?;
        let was_referenced = frame.referenced.load(Relaxed);
        let copy = frame.fix(page, Sharing::Alone).map(|guard| *guard.bytes());
        frame.referenced.store(was_referenced, Relaxed);
        copy
    }

    fn frame_of(&self, page: PageNo) -> Result<&'p Frame> {
        Ok(&self.pool.frames.all()[self.table.get(page).ok_or(Error::NotFixed(page))?])
    }

    /// Changes the store. `change` must not fix a page. A page that it writes must be discarded.
    pub fn with_store_mut<T>(&self, change: impl FnOnce(&mut S) -> T) -> T {
        change(&mut self.pool.busy.store.write())
    }

    /// The resident pages that have been fixed for writing since [`keep_changes`](Self::keep_changes),
    /// in order, each with whether it is dirty.
    #[doc(hidden)]
    pub fn touched_pages(&self) -> Vec<(PageNo, bool)> {
        let work = self.pool.work.lock();
        let frames = work.touched.iter().map(|&index| &self.pool.frames.all()[index]);
        let mut pages: Vec<_> =
            frames.map(|frame| (frame.page(), frame.has(Flags::DIRTY))).collect();
        pages.sort_unstable();
        pages
    }

    /// Writes every dirty page, in page order.
    pub fn flush_all(&self) -> Result<()> {
        let dirty = self.touched_pages().into_iter().filter(|&(_, dirty)| dirty);
        let mut store = self.pool.busy.store.write();
        for (page, _) in dirty {
            let frame = self.frame_of(page)?;
            store.write(
                page,
                frame.fix(page, Sharing::Alone).ok_or(Error::AlreadyFixed(page))?.bytes(),
            )?;
            frame.set(Flags::DIRTY, false);
            self.pool.busy.writes.fetch_add(1, Relaxed);
        }
        Ok(())
    }

    /// Flushes, and makes this the state that [`discard_changes`](Self::discard_changes) returns to.
    pub fn keep_changes(&self) -> Result<()> {
        self.flush_all()?;
        self.take_touched();
        Ok(())
    }

    /// Empties the list of touched frames. Also says whether a page was written since it was begun.
    fn take_touched(&self) -> (Vec<usize>, bool) {
        let writes = self.pool.busy.writes.load(Relaxed);
        let mut work = self.pool.work.lock();
        let touched = take_all(&mut work.touched);
        touched.iter().for_each(|&index| self.pool.frames.all()[index].set(Flags::TOUCHED, false));
        (touched, writes != std::mem::replace(&mut work.writes_before, writes))
    }

    /// Whether the pool has versions.
    #[doc(hidden)]
    pub fn has_versions(&self) -> bool {
        self.pool.versions.is_some()
    }

    /// In a pool with versions, shows readers every change so far. `freeze` makes a store that will
    /// always show what the pool's does now.
    #[doc(hidden)]
    pub fn publish(&mut self, freeze: impl FnOnce(&S) -> S) -> Result<()> {
        self.keep_changes()?;
        if let Some(versions) = &self.pool.versions {
            versions.publish(self.pool, self.with_store(freeze));
        }
        Ok(())
    }

    /// In a pool with versions, forgets a page that is being freed, even under its guards. It may
    /// be reused at once, so this starts a new [epoch](Reader::epoch).
    #[doc(hidden)]
    pub fn forget(&self, page: PageNo) {
        if let Some(versions) = &self.pool.versions
            && page.0 < self.with_store(S::page_count)
        {
            versions.forget(self.pool, page);
        }
        self.epoch.store(unique_number(), Relaxed);
    }

    /// Forgets every page that may have changed since [`keep_changes`](Self::keep_changes). In a
    /// pool with versions, those that were evicted meanwhile are the caller's to discard.
    pub fn discard_changes(&mut self) {
        let frames = self.pool.frames.all();
        match self.take_touched() {
            // A changed page that was evicted may have been read back into any frame.
            (_, true) if !self.has_versions() => self.discard_all(),
            (touched, _) => {
                touched.into_iter().for_each(|index| self.discard(frames[index].page()))
            }
        }
    }

    /// Forgets every page, dirty or not.
    pub fn discard_all(&mut self) {
        if self.has_versions() {
            return (0..self.with_store(S::page_count)).for_each(|page| self.forget(PageNo(page)));
        }
        let used = self.pool.busy.replacer.lock().used;
        (0..used).for_each(|index| self.discard_frame(index));
        self.pool.table.forget_checks();
    }

    /// Forgets one page, dirty or not.
    pub fn discard(&mut self, page: PageNo) {
        if let Some(versions) = &self.pool.versions {
            versions.forget(self.pool, page);
            self.epoch.store(unique_number(), Relaxed);
        } else if let Some(index) = self.pool.table.get(page) {
            self.discard_frame(index);
        } else if self.pool.table.left_checked(page) {
            self.pool.table.remove(page, false);
        }
    }

    /// `&mut self` proves that no guard is alive.
    fn discard_frame(&mut self, index: usize) {
        let frame = &self.pool.frames.all()[index];
        if frame.has(Flags::OCCUPIED) {
            frame.forget_fixes();
            let mut claim = frame.claim().expect("the frame has no fixes");
            self.pool.vacate(index, &mut claim, false);
            self.pool.give_back(index, claim);
        }
    }
}

impl<S: PageStore> Drop for Writer<'_, S> {
    fn drop(&mut self) {
        if let Some(versions) = &self.pool.versions {
            versions.release_all(self.pool);
        }
        let page_count = self.with_store(S::page_count) as usize;
        self.pool.holds_everything.store(page_count <= self.pool.frame_count(), Relaxed);
        self.pool.epoch.store(unique_number(), Relaxed);
    }
}
