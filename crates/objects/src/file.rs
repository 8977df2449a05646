//! What the seven functions are given: a file's pages, its chain and its lists.

use std::collections::BTreeSet;
use std::ops::{Deref, DerefMut};

use crate::{Entry, Error, Flaw, Result, SlottedPage};

/// A page takes the `unique` numbers of its objects in blocks of this many.
pub const UNIQUE_BLOCK: u32 = 100;

/// Which way to follow the chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Towards the last page.
    Forward,
    /// Towards the first.
    Backward,
}

/// A data file, to read. A page is fixed in memory until what `get` has returned is dropped.
pub trait DataFile {
    /// A copy of its catalog entry.
    fn entry(&self) -> Result<Entry>;

    /// Fixes a page.
    fn get(&self, page: u32) -> Result<impl Deref<Target = SlottedPage>>;

    /// The pages of the chain, from `start` to its end in one direction.
    fn chain_from(
        &self,
        start: u32,
        direction: Direction,
    ) -> impl Iterator<Item = Result<impl Deref<Target = SlottedPage>>> {
        let (mut coming, mut seen) = (Some(start), BTreeSet::new());
        std::iter::from_fn(move || {
            let number = coming.take()?;
            if !seen.insert(number) {
                return Some(Err(Error::Damaged(number, Flaw::Circle)));
            }
            Some(self.get(number).inspect(|page| {
                coming = if direction == Direction::Forward { page.next() } else { page.prev() }
            }))
        })
    }
}

/// A data file, to change. A page that is fixed to be changed cannot be fixed a second time.
pub trait DataFileMut: DataFile {
    /// Replaces its catalog entry.
    fn set_entry(&self, entry: Entry) -> Result<()>;

    /// Fixes a page, and marks it dirty.
    fn get_mut(&self, page: u32) -> Result<impl DerefMut<Target = SlottedPage>>;

    /// Allocates a page near another, and fixes it. It is [fresh](SlottedPage::fresh), and not yet linked.
    fn new_page(&self, near: u32) -> Result<impl DerefMut<Target = SlottedPage>>;

    /// Puts a page on the dealloc list, so that the commit frees it.
    fn deallocate(&self, page: u32);

    /// The first of [`UNIQUE_BLOCK`] numbers that no object of this page has ever had.
    fn take_unique_block(&self, page: u32) -> Result<u32>;

    /// The `unique` for a new object of `page`. The course's `om_GetUnique`.
    fn take_unique(&self, page: &mut SlottedPage) -> Result<u32> {
        if page.unique() >= page.unique_limit() {
            page.set_unique(self.take_unique_block(page.number())?);
            page.set_unique_limit(page.unique().wrapping_add(UNIQUE_BLOCK));
        }
        let unique = page.unique();
        page.set_unique(unique.wrapping_add(1));
        Ok(unique)
    }

    /// Makes `page`, which must be in no list, the head of the one that its space gives, if any. The
    /// course's `om_PutInAvailSpaceList`.
    fn put_in_list(&self, page: &mut SlottedPage) -> Result<()> {
        let Some(list) = page.list() else { return Ok(()) };
        let mut entry = self.entry()?;
        let old_head = entry.heads[list].replace(page.number());
        page.set_list_prev(None);
        page.set_list_next(old_head);
        if let Some(old_head) = old_head {
            self.get_mut(old_head)?.set_list_prev(Some(page.number()));
        }
        self.set_entry(entry)
    }

    /// Takes `page` out of its list, if it is in one. Its space says which that is, so call this before
    /// changing it. The course's `om_RemoveFromAvailSpaceList`.
    fn remove_from_list(&self, page: &mut SlottedPage) -> Result<()> {
        let Some(list) = page.list() else { return Ok(()) };
        let (mut entry, prev, next) = (self.entry()?, page.list_prev(), page.list_next());
        match prev {
            Some(prev) => self.get_mut(prev)?.set_list_next(next),
            None if next.is_none() && !entry.heads.contains(&Some(page.number())) => return Ok(()),
            None => {
                entry.heads[list] = next;
                self.set_entry(entry)?
            }
        }
        if let Some(next) = next {
            self.get_mut(next)?.set_list_prev(prev);
        }
        page.set_list_prev(None);
        page.set_list_next(None);
        Ok(())
    }

    /// Links `page` into the chain after page `prev`, which must not be fixed. The course's
    /// `om_FileMapAddPage`.
    fn link_after(&self, prev: u32, page: &mut SlottedPage) -> Result<()> {
        let (mut before, number) = (self.get_mut(prev)?, page.number());
        page.set_prev(Some(prev));
        page.set_next(before.next());
        before.set_next(Some(number));
        match page.next() {
            Some(next) => self.get_mut(next)?.set_prev(Some(number)),
            None => self.set_entry(Entry { last_page: number, ..self.entry()? })?,
        }
        Ok(())
    }

    /// Takes `page` out of the chain, unless it is the first. It keeps its own links, so that a walk can
    /// go on from it. The course's `om_FileMapDeletePage`.
    fn unlink(&self, page: &SlottedPage) -> Result<()> {
        let Some(prev) = page.prev() else { return Ok(()) };
        self.get_mut(prev)?.set_next(page.next());
        match page.next() {
            Some(next) => self.get_mut(next)?.set_prev(Some(prev)),
            None => self.set_entry(Entry { last_page: prev, ..self.entry()? })?,
        }
        Ok(())
    }
}
