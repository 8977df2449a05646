//! Loading and evicting in a pool with versions.

use slotwood_disk::{PageNo, PageStore};

use super::old::Span;
use super::{Books, Seat, Versions};
use crate::frame::{Claim, Flags, Sharing};
use crate::sync::atomic::Ordering::Relaxed;
use crate::{Error, Pool, ReadGuard, Result};

/// A snapshot looks at this many frames before it turns to the spares. The writer may hold them all.
const SNAPSHOT_STEPS: usize = 1024;

/// Who wants a frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Taker {
    Writer,
    Reader,
    Snapshot,
}

impl<S: PageStore> Versions<S> {
    /// Fixes the old frame that has `page` as the seat's commit left it, if there is one.
    pub(crate) fn fix_old<'p>(
        &self,
        pool: &'p Pool<S>,
        seat: &Seat<S>,
        page: PageNo,
    ) -> Option<ReadGuard<'p>> {
        self.old.find(page, seat.commit.number, |index, span| {
            let is_uncounted = seat.is_uncounted && span.is_protected;
            let sharing = if is_uncounted { Sharing::Uncounted } else { Sharing::Counted };
            pool.frames.all()[index].fix(page, sharing)
        })
    }

    /// Brings `page` in as the seat's commit left it. `None` means that another reader has just done
    /// so; the caller looks again.
    pub(crate) fn load<'p>(
        &self,
        pool: &'p Pool<S>,
        seat: &Seat<S>,
        page: PageNo,
    ) -> Result<Option<ReadGuard<'p>>> {
        let commit = seat.commit.number;
        let taker = if seat.is_snapshot { Taker::Snapshot } else { Taker::Reader };
        pool.expect_page(page, &seat.commit.store)?;
        let (index, mut claim) = self.empty_frame(pool, taker)?;
        let filled = pool.fill(&mut claim, page, Some(&seat.commit.store));
        let mut books = self.books.lock();
        let is_current = self.changed_at(page) <= commit;
        if filled.is_err()
            || (is_current && pool.table.get(page).is_some())
            || self.old.find(page, commit, |_, _| Some(())).is_some()
        {
            self.give_back(pool, &mut books, index, claim);
            return filled.map(|()| None);
        }
        let guard = claim.occupy(page, Sharing::Counted);
        if is_current && index < pool.frame_count() {
            pool.enter(&guard, index);
        } else {
            // The store does not tell for how long the page had these bytes.
            let span = Span { commits: commit..commit + 1, is_protected: false };
            self.add_old(&mut books, page, index, span);
        }
        Ok(Some(guard))
    }

    /// Claims a frame and sees its page out.
    pub(super) fn empty_frame<'p>(
        &self,
        pool: &'p Pool<S>,
        taker: Taker,
    ) -> Result<(usize, Claim<'p>)> {
        let (index, mut claim) = self.choose(pool, taker).ok_or(Error::AllFramesFixed)?;
        if claim.frame().has(Flags::PRIVATE) {
            if let Err(error) = pool.write_out(&mut claim) {
                claim.into_hold();
                return Err(error);
            }
            self.disown(pool, index);
        }
        claim.vacate();
        Ok((index, claim))
    }

    fn choose<'p>(&self, pool: &'p Pool<S>, taker: Taker) -> Option<(usize, Claim<'p>)> {
        let frames = pool.frames.all();
        let Books { spans, spares, .. } = &mut *self.books.lock();
        let mut replacer = pool.busy.replacer.lock();
        let mut evict = |index: usize| {
            let frame = &frames[index];
            if taker == Taker::Writer && frame.has(Flags::HELD) && !frame.is_fixed_by_writer() {
                if frame.has(Flags::PRIVATE) {
                    return frame.claim_held();
                }
                self.let_go(pool, index);
            }
            let mut claim = frame.claim()?;
            self.unlink(pool, spans, index, &mut claim).then_some(claim)
        };
        let steps = if taker == Taker::Snapshot { SNAPSHOT_STEPS } else { usize::MAX };
        replacer.choose(frames, steps, &mut evict).or_else(|| {
            let has_snapshots = self.registry.roll.lock().has_snapshots();
            let spare = has_snapshots.then(|| spares.choose(frames, usize::MAX, &mut evict));
            spare.flatten().or_else(|| replacer.choose(frames, usize::MAX, &mut evict))
        })
    }

    /// Takes a current or old frame out of readers' reach, unless it is protected.
    pub(super) fn unlink(
        &self,
        pool: &Pool<S>,
        spans: &mut rustc_hash::FxHashMap<usize, Span>,
        index: usize,
        claim: &mut Claim<'_>,
    ) -> bool {
        let page = claim.frame().page();
        if let Some(span) = spans.get(&index) {
            if span.is_protected && self.registry.roll.lock().protects(span.commits.clone()) {
                return false;
            }
            self.protected_count.fetch_sub(span.is_protected.into(), Relaxed);
            self.old.remove(page, index);
            spans.remove(&index);
            return true;
        }
        // Under the lock, so that a reader that joins afterwards cannot find the frame.
        let roll = self.registry.roll.lock();
        let is_free = !roll.protects(self.changed_at(page)..u64::MAX);
        if is_free {
            pool.table.remove(page, claim.buffer().is_checked());
        }
        is_free
    }

    pub(super) fn add_old(&self, books: &mut Books, page: PageNo, index: usize, span: Span) {
        self.protected_count.fetch_add(span.is_protected.into(), Relaxed);
        self.old.insert(page, index, span.clone());
        books.spans.insert(index, span);
    }

    /// Lists a frame that nobody can find as empty.
    pub(super) fn give_back(
        &self,
        pool: &Pool<S>,
        books: &mut Books,
        index: usize,
        mut claim: Claim<'_>,
    ) {
        claim.vacate();
        if index < pool.frame_count() {
            pool.give_back(index, claim);
        } else {
            books.spares.record_empty(index);
        }
    }
}
