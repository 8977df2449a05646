//! A transaction: the pool's writer, and the dealloc list.
//!
//! No tree operation frees a page. It puts the page on the dealloc list, and in the course the commit
//! frees it. So within a transaction no page is reused, and a cursor can always tell that its leaf
//! is gone. A database, whose pool has versions, empties the list after each operation instead, and
//! its cursors go by the pool's epoch.

use std::cell::{Cell, RefCell};

use slotwood_buffer::{Pool, Reader, Writer};
use slotwood_disk::{Durability, FileEntry, Page, PageNo, Train, Volume};
use zerocopy::FromBytes;

use crate::page::{CommonHeader, Kind, LeafHeader, Link, PageType, Slotted};
use crate::{Error, FixedMut, PageId, Result};

/// An element of the dealloc list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dealloc {
    /// One page.
    Page(PageNo),
    /// A train.
    Train(Train),
    /// The whole file that starts at this page.
    File(PageNo),
}

/// Changes to the trees of one volume that last together or not at all. Dropping it aborts.
pub struct Transaction<'p> {
    writer: Writer<'p, Volume>,
    dealloc_list: RefCell<Vec<Dealloc>>,
    /// In a database: what the running operation has let go of, and whether to erase it.
    retired: RefCell<Vec<(Train, bool)>>,
    /// Set during an operation, and left set if that stops half-way by an error or a panic.
    half_done: Cell<bool>,
    /// Set if the last insert went to the very end of its tree.
    pub(crate) last_leaf: Cell<Option<LastLeaf>>,
    /// The root of the index tree whose last insert went to its very end. It is only advice.
    pub(crate) appending_to_index: Cell<Option<PageNo>>,
}

/// The page that was the last leaf under `root` in an epoch of the pool.
#[derive(Clone, Copy)]
pub(crate) struct LastLeaf {
    pub(crate) root: PageNo,
    pub(crate) page: PageNo,
    pub(crate) epoch: u64,
}

impl<'p> Transaction<'p> {
    /// Waits for the pool's readers and writer to end, and begins.
    pub fn begin(pool: &'p Pool<Volume>) -> Result<Self> {
        let writer = pool.write()?;
        writer.with_store(Volume::expect_writable)?;
        let (dealloc_list, retired, half_done, last_leaf, appending_to_index) = Default::default();
        Ok(Self { writer, dealloc_list, retired, half_done, last_leaf, appending_to_index })
    }

    /// The pool's pages, as this transaction sees them.
    #[inline]
    pub fn reader(&self) -> &Reader<'p, Volume> {
        &self.writer
    }

    /// The pool's writer.
    #[inline]
    pub fn writer(&self) -> &Writer<'p, Volume> {
        &self.writer
    }

    /// Makes a file, which can hold any number of trees.
    pub fn create_file(&self) -> Result<FileEntry> {
        Ok(self.writer.with_store_mut(Volume::create_file)?)
    }

    /// Allocates a page near another, and fixes it without reading it. It holds garbage until it is
    /// formatted.
    pub fn new_page<K: Kind>(&self, near: PageNo) -> Result<(PageId, FixedMut<'_, Slotted<K>>)> {
        let allocate = |volume: &mut Volume| {
            volume.allocate_page(near).map(|page| PageId::new(volume.number(), page))
        };
        let id = self.writer.with_store_mut(allocate)?;
        Ok((id, FixedMut::unformatted(self.writer.get_new(id.page())?)))
    }

    /// Puts an element on the front of the dealloc list.
    pub fn deallocate(&self, element: Dealloc) {
        // The caller may still have this page fixed, but is done with the one before.
        self.retire_last();
        self.dealloc_list.borrow_mut().push(element);
    }

    /// In a database, drops the frames of the newest element, so that they are never written.
    fn retire_last(&self) {
        let mut list = self.dealloc_list.borrow_mut();
        let retired = match list.last().filter(|_| self.writer.has_versions()) {
            Some(&Dealloc::Page(page)) => (page.into(), self.may_be_first_leaf(page)),
            Some(&Dealloc::Train(train)) => (train, false),
            _ => return,
        };
        list.pop();
        retired.0.pages().for_each(|page| self.writer.forget(page));
        self.retired.borrow_mut().push(retired);
    }

    /// The old bytes of freed leaves stay in the file. With the first erased, they never form a
    /// whole chain that a salvage could take for a living tree.
    fn may_be_first_leaf(&self, page: PageNo) -> bool {
        self.writer.peek(page).is_none_or(|bytes| {
            LeafHeader::ref_from_prefix(&bytes).is_ok_and(|(header, _)| header.prev == Link::NIL)
        })
    }

    /// In a database, frees what the last operation has put on the dealloc list.
    #[cold]
    fn reclaim(&self) -> Result<()> {
        self.retire_last();
        self.retired.take().into_iter().try_for_each(|(train, erases)| {
            let free = |volume: &mut Volume| {
                if erases { volume.erase(train.first) } else { volume.free(train) }
            };
            Ok(self.writer.with_store_mut(free)?)
        })
    }

    /// The dealloc list, from its front.
    pub fn dealloc_list(&self) -> Vec<Dealloc> {
        self.dealloc_list.borrow().iter().rev().copied().collect()
    }

    /// How many elements the dealloc list has.
    #[doc(hidden)]
    pub fn dealloc_list_len(&self) -> usize {
        self.dealloc_list.borrow().len()
    }

    /// Empties the dealloc list, for a caller that keeps its own. The oldest element comes first.
    #[doc(hidden)]
    pub fn take_dealloc_list(&self) -> Vec<Dealloc> {
        self.dealloc_list.take()
    }

    /// Lets other pages have the frames of those on the dealloc list, which are never written. The
    /// pages stay allocated until the commit, but must not be read again, even through a cursor.
    #[doc(hidden)]
    pub fn discard_deallocated(&mut self) {
        for element in self.dealloc_list.get_mut() {
            if let Dealloc::Page(page) = *element {
                self.writer.discard(page);
            }
        }
    }

    /// Runs an operation that changes pages. Unless it succeeds or is refused outright, the
    /// transaction can afterwards only abort.
    #[inline]
    #[doc(hidden)]
    pub fn all_or_nothing<T>(&self, operation: impl FnOnce() -> Result<T>) -> Result<T> {
        self.expect_whole()?;
        self.half_done.set(true);
        // Taken apart, since copying a whole result would wait for the operation's writes to land.
        let value = match operation() {
            Ok(value) => value,
            Err(error) => {
                self.half_done.set(!error.is_refusal());
                return Err(error);
            }
        };
        if self.writer.has_versions() && !self.dealloc_list.borrow().is_empty() {
            self.reclaim()?;
        }
        self.half_done.set(false);
        Ok(value)
    }

    /// Fails if an operation has stopped half-way.
    #[inline]
    #[doc(hidden)]
    pub fn expect_whole(&self) -> Result<()> {
        if self.half_done.get() { Err(Error::MustAbort) } else { Ok(()) }
    }

    /// Frees what is on the dealloc list, and makes every change last.
    pub fn commit(mut self, durability: Durability) -> Result<()> {
        self.expect_whole()?;
        self.reclaim()?;
        let mut files = Vec::new();
        for element in self.dealloc_list.take() {
            match element {
                Dealloc::Page(page) => self.free(page.into())?,
                Dealloc::Train(train) => self.free(train)?,
                Dealloc::File(first_page) => files.push(first_page),
            }
        }
        // Files go last, since pages of theirs may be on the list too.
        for first_page in files {
            let pages = self.writer.with_store(|volume| {
                volume.file_of(first_page).map(|file| volume.pages_of(file).collect::<Vec<_>>())
            })?;
            pages.into_iter().for_each(|page| self.writer.discard(page));
            self.writer.with_store_mut(|volume| volume.destroy_file(first_page))?;
        }
        self.writer.flush_all()?;
        self.writer.with_store_mut(|volume| volume.commit_patching(durability, holds_counts))?;
        // With this, the abort in `drop` finds nothing to undo.
        Ok(self.writer.publish(Volume::freeze)?)
    }

    fn free(&mut self, train: Train) -> Result<()> {
        train.pages().for_each(|page| self.writer.discard(page));
        Ok(self.writer.with_store_mut(|volume| volume.free(train))?)
    }

    /// Undoes every change, and forgets the dealloc list.
    pub fn abort(self) {}
}

/// Savepoints, for a database. They are numbered from 0, the oldest first.
#[doc(hidden)]
impl Transaction<'_> {
    /// Marks the present state. Every page changed since the last savepoint goes to the log.
    pub fn add_savepoint(&self) -> Result<()> {
        self.all_or_nothing(|| {
            self.writer.keep_changes()?;
            Ok(self.writer.with_store_mut(Volume::add_savepoint)?)
        })
    }

    /// Forgets a savepoint. The later ones move down.
    pub fn remove_savepoint(&self, index: usize) {
        self.writer.with_store_mut(|volume| volume.remove_savepoint(index));
    }

    /// Goes back to the last savepoint, which stays. That undoes a half-done operation too.
    pub fn roll_back(&mut self) -> Result<()> {
        self.half_done.set(true);
        self.writer.with_store(Volume::expect_writable)?;
        self.writer.discard_changes();
        let pages = self.writer.with_store_mut(Volume::roll_back)?;
        pages.into_iter().for_each(|page| self.writer.discard(page));
        self.dealloc_list.take();
        self.retired.take();
        self.half_done.set(false);
        Ok(())
    }
}

/// Whether a page, which may be any of the volume's, is an internal one of a value tree.
fn holds_counts(page: &Page) -> bool {
    let header = CommonHeader::of(page);
    header.has_tree_flags()
        && header.page_type.difference(PageType::ROOT) == PageType::INTERNAL | PageType::VALUES
}

impl Drop for Transaction<'_> {
    fn drop(&mut self) {
        self.writer.discard_changes();
        self.writer.with_store_mut(Volume::abort);
    }
}
