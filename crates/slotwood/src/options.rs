//! How to open a database.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use slotwood_buffer::PoolOptions;
use slotwood_disk::{Access, FileSystem, MemoryFileSystem, OsFileSystem, UnlockedFileSystem};

use crate::{Database, Durability, Result};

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
    pub(crate) access: Access,
    pub(crate) is_beside_writer: bool,
    pub(crate) pool: PoolOptions,
    pub(crate) durability: Durability,
    pub(crate) snapshot_bytes: Option<u64>,
}

impl Options {
    pub(crate) fn new() -> Self {
        Self {
            files: Arc::new(OsFileSystem),
            access: Access::Create,
            is_beside_writer: false,
            pool: PoolOptions::with_bytes(256 << 20),
            durability: Durability::Synced,
            snapshot_bytes: None,
        }
    }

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

    /// The most disk space that the writer keeps for old snapshots: in saved pages for those of
    /// this process, and in log for those of others. Past it they [expire](crate::ErrorKind::Expired).
    ///
    /// By default it is 1 GiB of log, and 1 GiB or twice the database in saved pages.
    pub fn snapshot_bytes(self, bytes: u64) -> Self {
        Self { snapshot_bytes: Some(bytes), ..self }
    }

    /// Refuses a missing file, instead of creating it.
    pub fn existing(self) -> Self {
        Self {
            access: if self.access == Access::Create { Access::Write } else { self.access },
            ..self
        }
    }

    /// Opens only to read. No file changes, not even after a crash. Other programs may read too,
    /// but none may write.
    pub fn read_only(self) -> Self {
        Self { access: Access::Read, ..self }
    }

    /// Opens only to read, while another process may be writing. Each snapshot shows that process's
    /// last commit, and puts off its checkpoints for as long as it is kept.
    pub fn beside_writer(self) -> Self {
        Self { is_beside_writer: true, ..self.read_only() }
    }

    /// Takes no locks, for a file system that has none. Two writers at once then ruin the database.
    pub fn no_lock(self) -> Self {
        self.file_system(UnlockedFileSystem)
    }

    /// Sends all I/O through `files`, such as a simulated disk in a crash test.
    pub fn file_system(self, files: impl FileSystem + 'static) -> Self {
        Self { files: Arc::new(files), ..self }
    }

    /// Opens the database at `path`, recovering it if it was not closed.
    pub fn open(self, path: impl AsRef<Path>) -> Result<Database> {
        Database::open_with(self, path.as_ref())
    }

    /// Makes a database that lives in memory, and is gone when it is dropped.
    pub fn in_memory(self) -> Result<Database> {
        let files = self.files.clone();
        let mut database = Self { access: Access::Create, is_beside_writer: false, ..self }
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
