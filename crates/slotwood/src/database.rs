//! Opening and closing a database.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use slotwood_btree::Transaction;
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Access, FileSystem, Layout, MemoryFileSystem, OsFileSystem, Volume};

use crate::{Durability, Error, ErrorKind, ReadTransaction, Result, WriteTransaction};

/// How to open a database.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("cache.db");
/// use slotwood::{Database, Durability};
///
/// let database = Database::options().pool_bytes(16 << 20).durability(Durability::Relaxed).open(path)?;
/// # Ok::<(), slotwood::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Options {
    pub(crate) files: Arc<dyn FileSystem>,
    access: Access,
    pub(crate) pool: PoolOptions,
    durability: Durability,
}

impl Options {
    /// The memory of the buffer pool, 256 MiB by default. It is taken only as pages are read.
    pub fn pool_bytes(mut self, bytes: u64) -> Self {
        self.pool.frames = PoolOptions::with_bytes(bytes).frames;
        self
    }

    /// Whether to ask Linux for huge pages for the pool, as is the default.
    pub fn huge_pages(mut self, huge_pages: bool) -> Self {
        self.pool.huge_pages = huge_pages;
        self
    }

    /// What a commit promises; by default, that it survives a power cut.
    pub fn durability(self, durability: Durability) -> Self {
        Self { durability, ..self }
    }

    /// Refuses a missing file, instead of creating it.
    pub fn existing(self) -> Self {
        Self {
            access: if self.access == Access::Create { Access::Write } else { self.access },
            ..self
        }
    }

    /// Opens only to read. No file changes, not even after a crash, and other programs may read too.
    pub fn read_only(self) -> Self {
        Self { access: Access::Read, ..self }
    }

    /// Sends all I/O through `files`, such as a simulated disk in a crash test.
    pub fn file_system(self, files: impl FileSystem + 'static) -> Self {
        Self { files: Arc::new(files), ..self }
    }

    /// Opens the database at `path`, recovering it if it was not closed.
    pub fn open(self, path: impl AsRef<Path>) -> Result<Database> {
        let volume = Volume::open(self.files.clone(), path.as_ref(), self.access)?;
        if volume.layout() == Layout::Course {
            return Err(Error::new(
                ErrorKind::NotADatabase,
                "this is a course volume, not a database",
            ));
        }
        let path = self.files.resolve(path.as_ref());
        Ok(Database { pool: Pool::new(volume, self.pool)?, path, options: self })
    }

    /// Makes a database that lives in memory, and is gone when it is dropped.
    pub fn in_memory(self) -> Result<Database> {
        let files = self.files.clone();
        let mut database = Self { access: Access::Create, ..self }
            .file_system(MemoryFileSystem::default())
            .open("")?;
        // A backup still goes to a real file.
        database.options.files = files;
        Ok(database)
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { access, pool, durability, .. } = self;
        f.debug_tuple("Options").field(access).field(pool).field(durability).finish()
    }
}

/// An open database. While it is open for writing, nobody else can open it.
///
/// Between the first write and closing there is a second file, `<path>-pagelog`, which holds the
/// latest commits. After a crash the two belong together until the next open.
pub struct Database {
    pub(crate) pool: Pool<Volume>,
    pub(crate) path: PathBuf,
    pub(crate) options: Options,
}

impl Database {
    /// Opens the database at `path`, creating it if the file is missing or empty.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::options().open(path)
    }

    /// Makes a database that lives in memory.
    pub fn in_memory() -> Result<Self> {
        Self::options().in_memory()
    }

    /// The default options, to be changed before opening.
    pub fn options() -> Options {
        Options {
            files: Arc::new(OsFileSystem),
            access: Access::Create,
            pool: PoolOptions::with_bytes(256 << 20),
            durability: Durability::Synced,
        }
    }

    /// Waits until there is no writer, and starts to read.
    pub fn read(&self) -> Result<ReadTransaction<'_>> {
        let reader = self.pool.read()?;
        reader.with_store(Volume::expect_sound)?;
        Ok(ReadTransaction::reading(reader))
    }

    /// Waits until there is no other transaction, and starts to write.
    pub fn write(&self) -> Result<WriteTransaction<'_>> {
        Ok(WriteTransaction::new(Transaction::begin(&self.pool)?, self.options.durability))
    }

    /// Makes every earlier [relaxed](Durability::Relaxed) commit survive a power cut.
    pub fn sync(&self) -> Result<()> {
        self.write()?.commit_with(Durability::Synced)
    }

    /// Copies the log into the main file now, as otherwise happens whenever it reaches 16 MiB.
    pub fn checkpoint(&self) -> Result<()> {
        Ok(self.pool.write()?.with_store_mut(Volume::checkpoint)?)
    }

    /// Syncs, and leaves one self-contained file. Dropping does the same, but hides any error.
    pub fn close(self) -> Result<()> {
        Ok(self.pool.into_store().settle()?)
    }
}

// A transaction that a panic ends is aborted, so nothing half-done can be seen afterwards.
impl std::panic::RefUnwindSafe for Database {}
impl std::panic::UnwindSafe for Database {}

impl fmt::Debug for Database {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Database").field(&self.path).finish()
    }
}
