//! Transactions, and the trees that they open.

use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Weak;
use std::sync::Arc;

use slotwood_btree::Transaction;
use slotwood_buffer::{Pool, Reader};
use slotwood_disk::{PAGE_LEN, PageStore, ReadersLock, Volume};

use crate::catalog::Schema;
use crate::{
    Durability, Error, ErrorKind, Index, IndexMut, Key, Kind, Result, Tree, TreeInfo, TreeKind,
    TreeMut, catalog,
};

type VolumeReader<'p> = Reader<'p, Volume>;

self_cell::self_cell! {
    /// A snapshot's reader, with what it must keep alive.
    pub(crate) struct OwnedReader {
        owner: (Arc<Pool<Volume>>, Option<Arc<ReadersLock>>),
        #[covariant]
        dependent: VolumeReader,
    }
}

enum Access<'d> {
    Read(Reader<'d, Volume>),
    Snapshot(OwnedReader),
    Write(Transaction<'d>),
}

/// A view of the database in which nothing changes. One from [`Database::read`](crate::Database::read)
/// holds writers off; that of a [`Snapshot`](crate::Snapshot) does not.
pub struct ReadTransaction<'d>(Access<'d>);

/// Changes that last together or not at all. Dropping it, as a panic does, undoes them.
///
/// It may change far more than the pool holds. It reads too, as a [`ReadTransaction`].
#[derive(Debug)]
#[must_use = "a transaction that is not committed is undone"]
pub struct WriteTransaction<'d> {
    reading: ReadTransaction<'d>,
    durability: Durability,
    /// The oldest first. Some may have been dropped.
    pub(crate) savepoints: RefCell<Vec<Weak<()>>>,
}

/// What the pool and the log have done since the database was opened, and how large they are.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Counters {
    /// The pool's hits, misses, reads and writes.
    pub pool: crate::PoolCounters,
    /// How many pages the pool holds.
    pub pool_frames: usize,
    /// The log's commits, syncs and checkpoints.
    pub log: crate::LogCounters,
    /// The size of the database's file once it is closed.
    pub file_bytes: u64,
}

impl<'d> ReadTransaction<'d> {
    pub(crate) fn reading(reader: Reader<'d, Volume>) -> Self {
        Self(Access::Read(reader))
    }

    pub(crate) fn owning(reader: OwnedReader) -> Self {
        Self(Access::Snapshot(reader))
    }

    /// Opens a value tree, which must exist and have keys of type `K`. A map opens too, and
    /// gives its values as they are stored.
    pub fn tree<K: Key>(&self, name: &str) -> Result<Tree<'_, K>> {
        self.open(name, Schema::plain(TreeKind::Values, K::TYPE_LIST))
    }

    /// Opens an index, which must exist and have keys of type `K`.
    pub fn index<K: Key>(&self, name: &str) -> Result<Index<'_, K>> {
        self.open(name, Schema::plain(TreeKind::Index, K::TYPE_LIST))
    }

    pub(crate) fn open<K: Key, F: Kind>(
        &self,
        name: &str,
        schema: Schema,
    ) -> Result<Tree<'_, K, F>> {
        Ok(Tree::new(self, &self.info(name)?.expect_readable(name, schema)?))
    }

    /// Describes a tree, which must exist.
    pub fn info(&self, name: &str) -> Result<TreeInfo> {
        catalog::find(self.pages()?, name)?.ok_or_else(|| {
            Error::new(ErrorKind::NoSuchTree, format!("there is no tree named {name:?}"))
        })
    }

    /// Describes every tree, in the order of their names.
    pub fn trees(&self) -> Result<Vec<(String, TreeInfo)>> {
        catalog::list(self.pages()?)
    }

    /// The counters of the pool and the log.
    pub fn counters(&self) -> Counters {
        let pages = self.reader();
        Counters {
            pool: pages.counters(),
            pool_frames: pages.pool().frame_count(),
            log: pages.with_store(Volume::log_counters),
            file_bytes: u64::from(pages.with_store(Volume::page_count)) * PAGE_LEN as u64,
        }
    }

    /// The pool's pages, for tools that look beneath the trees.
    #[inline(always)]
    #[doc(hidden)]
    pub fn pages(&self) -> Result<&Reader<'_, Volume>> {
        if let Access::Write(transaction) = &self.0 {
            transaction.expect_whole()?;
        }
        Ok(self.reader())
    }

    #[inline(always)]
    pub(crate) fn reader(&self) -> &Reader<'_, Volume> {
        match &self.0 {
            Access::Read(reader) => reader,
            Access::Snapshot(owned) => owned.borrow_dependent(),
            Access::Write(transaction) => transaction.reader(),
        }
    }

    #[inline(always)]
    pub(crate) fn writer(&self) -> Option<&Transaction<'d>> {
        if let Access::Write(transaction) = &self.0 { Some(transaction) } else { None }
    }
}

impl<'d> WriteTransaction<'d> {
    pub(crate) fn new(transaction: Transaction<'d>, durability: Durability) -> Self {
        let reading = ReadTransaction(Access::Write(transaction));
        Self { reading, durability, savepoints: RefCell::default() }
    }

    pub(crate) fn raw(&self) -> &Transaction<'d> {
        self.reading.writer().expect("it was made to write")
    }

    pub(crate) fn raw_mut(&mut self) -> &mut Transaction<'d> {
        let Access::Write(transaction) = &mut self.reading.0 else {
            unreachable!("it was made to write")
        };
        transaction
    }

    /// Opens a value tree to change it, creating it if need be. Its keys must be of type `K`.
    pub fn tree_mut<K: Key>(&self, name: &str) -> Result<TreeMut<'_, K>> {
        self.open_mut(name, Schema::plain(TreeKind::Values, K::TYPE_LIST))
    }

    /// Opens an index to change it, creating it if need be. Its keys must be of type `K`.
    pub fn index_mut<K: Key>(&self, name: &str) -> Result<IndexMut<'_, K>> {
        self.open_mut(name, Schema::plain(TreeKind::Index, K::TYPE_LIST))
    }

    pub(crate) fn open_mut<K: Key, F: Kind>(
        &self,
        name: &str,
        schema: Schema,
    ) -> Result<TreeMut<'_, K, F>> {
        let info = catalog::find_or_create(self.raw(), name, schema)?;
        Ok(TreeMut::new(Tree::new(self, &info), self.raw()))
    }

    /// Removes a tree of either kind, with all its entries. Returns whether there was one.
    pub fn remove_tree(&mut self, name: &str) -> Result<bool> {
        catalog::remove(self.raw(), name)
    }

    /// Always 0: freed pages are reused at once.
    #[doc(hidden)]
    pub fn pending_frees(&self) -> usize {
        self.raw().dealloc_list_len()
    }

    /// Makes the changes last, with the durability that the database was opened with.
    ///
    /// If it fails the database must be reopened, and then has either all the changes or none.
    pub fn commit(self) -> Result<()> {
        let durability = self.durability;
        self.commit_with(durability)
    }

    /// As [`commit`](Self::commit), with a durability for this commit alone.
    pub fn commit_with(self, durability: Durability) -> Result<()> {
        let Access::Write(transaction) = self.reading.0 else {
            unreachable!("it was made to write")
        };
        Ok(transaction.commit(durability)?)
    }

    /// Undoes the changes, as dropping does.
    pub fn abort(self) {}
}

impl<'d> Deref for WriteTransaction<'d> {
    type Target = ReadTransaction<'d>;

    fn deref(&self) -> &Self::Target {
        &self.reading
    }
}

impl std::fmt::Debug for ReadTransaction<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ReadTransaction").finish_non_exhaustive()
    }
}
