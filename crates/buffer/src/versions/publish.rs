//! Showing a commit to readers.

use slotwood_disk::PageStore;

use super::old::Span;
use super::{Books, Commit, Versions};
use crate::Pool;
use crate::frame::Flags;
use crate::pool::take_all;
use crate::sync::atomic::Ordering::{Relaxed, Release};

impl<S: PageStore> Versions<S> {
    /// Makes the writer's frames current, and `store` the one that new readers load from. No guard
    /// may be alive, and no frame dirty.
    pub(crate) fn publish(&self, pool: &Pool<S>, store: S) {
        let number = pool.last_commit.load(Relaxed) + 1;
        let changed = take_all(&mut pool.work.lock().changed);
        let mut books = self.books.lock();
        pool.last_commit.store(number, Release);
        // Readers go on meanwhile. So the old frame is filed, and the page marked as changed, before
        // the table shows the new frame.
        for page in changed {
            if let Some(index) = pool.table.get(page) {
                let span = Span { commits: self.changed_at(page)..number, is_protected: true };
                self.add_old(&mut books, page, index, span);
            }
            self.changed_at.to_set(page).store(number, Release);
            let is_fit = |&index: &usize| {
                index < pool.frame_count() && pool.frames.all()[index].has(Flags::PRIVATE)
            };
            match self.own.get(page).filter(is_fit) {
                Some(index) => {
                    pool.frames.all()[index].set(Flags::PRIVATE, false);
                    pool.table.insert(page, index);
                }
                None => pool.table.remove(page, false),
            }
        }
        let (replaced, being_read) = self.registry.advance(Commit::new(number, store));
        self.release_all_in(pool, Some(&mut books));
        self.sweep(pool, &mut books, &being_read);
        drop(books);
        // Its store may have files to close.
        drop(replaced);
    }

    /// Empties the old frames that no reader can see, so that they are used again while they are
    /// warm. Under a long-lived reader it waits until there are enough to be worth looking for.
    fn sweep(&self, pool: &Pool<S>, books: &mut Books, being_read: &[u64]) {
        let oldest = being_read.first().copied();
        let (oldest_then, kept_then) = books.last_sweep;
        if books.spans.is_empty()
            || (oldest == oldest_then && books.spans.len() < kept_then / 4 * 5)
        {
            return;
        }
        let is_unseen = |span: &Span| {
            let first_seeing = being_read.partition_point(|&commit| commit < span.commits.start);
            being_read.get(first_seeing).is_none_or(|commit| !span.commits.contains(commit))
        };
        let unseen = books.spans.iter().filter(|(_, span)| is_unseen(span));
        for index in unseen.map(|(&index, _)| index).collect::<Vec<_>>() {
            if let Some(mut claim) = pool.frames.all()[index].claim()
                && self.unlink(pool, &mut books.spans, index, &mut claim)
            {
                self.give_back(pool, books, index, claim);
            }
        }
        books.spans.shrink_to(4 * books.spans.len().max(1024));
        books.last_sweep = (oldest, books.spans.len());
    }
}
