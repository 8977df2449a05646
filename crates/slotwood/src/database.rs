//! Opening and closing a database, and starting transactions.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use slotwood_btree::Transaction;
use slotwood_buffer::Pool;
use slotwood_disk::{Layout, ReadersLock, Volume};

use crate::{
    Durability, Error, ErrorKind, Options, ReadTransaction, Result, Snapshot, WriteTransaction,
};

/// An open database. While it is open for writing, others can open it only
/// [beside the writer](Options::beside_writer).
///
/// Between the first write and closing there is a second file, `<path>-pagelog`, which holds the
/// latest commits. After a crash the two belong together until the next open.
pub struct Database {
    pub(crate) pool: Arc<Pool<Volume>>,
    pub(crate) path: PathBuf,
    pub(crate) options: Options,
    /// Why a file of format 1 may give wrong answers, if it may.
    suspicion: Option<String>,
    /// Beside another process's writer: the lock that this handle's snapshots share.
    readers_lock: Mutex<Weak<ReadersLock>>,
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
        Options::new()
    }

    pub(crate) fn open_with(options: Options, path: &Path) -> Result<Self> {
        let (files, path) = (options.files.clone(), options.files.resolve(path));
        let volume = match options.is_beside_writer {
            true => Volume::open_beside_writer(files, &path)?,
            false => Volume::open(files, &path, options.access)?,
        };
        expect_database(&volume)?;
        let has_ledger = volume.has_ledger();
        let pool = Self::pool_over(volume, &options)?;
        let mut database =
            Self { pool, path, options, suspicion: None, readers_lock: Mutex::default() };
        if !has_ledger {
            database.suspicion = database.find_old_page()?;
        }
        Ok(database)
    }

    pub(crate) fn pool_over(mut volume: Volume, options: &Options) -> Result<Arc<Pool<Volume>>> {
        volume.set_snapshot_bytes(options.snapshot_bytes);
        let frozen = volume.freeze();
        Ok(Arc::new(Pool::with_versions(volume, frozen, options.pool)?))
    }

    /// Starts to read the last commit. It never waits for a writer, and never delays one.
    ///
    /// ```
    /// let database = slotwood::Database::in_memory()?;
    /// let before = database.snapshot()?;
    /// let transaction = database.write()?;
    /// transaction.tree_mut::<u32>("numbers")?.insert(1, "one")?;
    /// transaction.commit()?;
    ///
    /// let after = database.snapshot()?;
    /// let count = std::thread::spawn(move || after.tree::<u32>("numbers")?.len());
    /// assert_eq!(count.join().unwrap()?, 1);
    /// assert!(before.trees()?.is_empty());
    /// # Ok::<(), slotwood::Error>(())
    /// ```
    pub fn snapshot(&self) -> Result<Snapshot> {
        self.expect_trusted()?;
        self.snapshot_as_it_is()
    }

    /// As [`snapshot`](Self::snapshot), even of a file that is known to be damaged.
    pub(crate) fn snapshot_as_it_is(&self) -> Result<Snapshot> {
        let lock = self.options.is_beside_writer.then(|| self.catch_up()).transpose()?;
        let snapshot = Snapshot::new(self.pool.clone(), lock);
        snapshot.reader().with_store(Volume::expect_sound)?;
        Ok(snapshot)
    }

    /// Moves on to the other process's last commit, and asks it to leave that as it is.
    fn catch_up(&self) -> Result<Arc<ReadersLock>> {
        let files = &self.options.files;
        let mut shared_lock = self.readers_lock.lock().unwrap_or_else(PoisonError::into_inner);
        let lock = shared_lock.upgrade();
        let lock = lock.unwrap_or_else(|| Arc::new(ReadersLock::new(files.clone(), &self.path)));
        *shared_lock = Arc::downgrade(&lock);
        let mut writer = self.pool.write()?;
        if writer.with_store(Volume::is_behind)? {
            let volume = Volume::open_beside_writer(files.clone(), &self.path)?;
            let changed = writer.with_store(|earlier| volume.pages_changed_since(earlier));
            changed.into_iter().for_each(|page| writer.discard(page));
            writer.with_store_mut(|store| *store = volume);
            writer.publish(Volume::freeze)?;
        }
        Ok(lock)
    }

    /// Waits until there is no writer, and starts to read. **It holds off every writer** until it
    /// is dropped; unless that is wanted, take a [`snapshot`](Self::snapshot).
    pub fn read(&self) -> Result<ReadTransaction<'_>> {
        if self.options.is_beside_writer {
            return Ok(self.snapshot()?.into_transaction());
        }
        self.expect_trusted()?;
        let reader = self.pool.read()?;
        reader.with_store(Volume::expect_sound)?;
        Ok(ReadTransaction::reading(reader))
    }

    /// Waits until there is no other writer and no [`read`](Self::read), and starts to write.
    pub fn write(&self) -> Result<WriteTransaction<'_>> {
        self.expect_trusted()?;
        Ok(WriteTransaction::new(Transaction::begin(&self.pool)?, self.options.durability))
    }

    pub(crate) fn expect_trusted(&self) -> Result<()> {
        self.suspicion.as_ref().map_or(Ok(()), |fault| Err(Error::damaged(fault)))
    }

    /// Makes every earlier [relaxed](Durability::Relaxed) commit survive a power cut.
    pub fn sync(&self) -> Result<()> {
        self.write()?.commit_with(Durability::Synced)
    }

    /// Copies the log into the main file now, as otherwise happens whenever it reaches 16 MiB.
    /// While another process is reading, it only syncs.
    pub fn checkpoint(&self) -> Result<()> {
        let mut writer = self.pool.write()?;
        writer.with_store_mut(Volume::checkpoint)?;
        Ok(writer.publish(Volume::freeze)?)
    }

    /// Syncs, and leaves one self-contained file. Dropping does the same, but hides any error.
    ///
    /// While another process is reading, the log stays. Snapshots of this handle stay readable, and
    /// keep the file locked until the last is dropped.
    pub fn close(self) -> Result<()> {
        Ok(self.pool.with_store_mut(Volume::settle)?)
    }
}

/// Refuses a course volume, which the disk manager opens as readily as a database.
pub(crate) fn expect_database(volume: &Volume) -> Result<()> {
    if volume.layout() == Layout::Course {
        return Err(Error::new(ErrorKind::NotADatabase, "this is a course volume, not a database"));
    }
    Ok(())
}

impl Drop for Database {
    fn drop(&mut self) {
        // The volume settles when it is dropped, but snapshots may put that off for ever.
        if !std::thread::panicking() {
            let _ = self.pool.with_store_mut(Volume::settle);
        }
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
