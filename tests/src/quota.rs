//! A simulated disk of a fixed size, on which freed space can be used again.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

use slotwood_disk::{Access, Device, FileSystem, MemoryFileSystem};

/// Files in memory that together may not grow past a limit. A clone is the same disk.
#[derive(Clone, Default)]
pub struct Quota(Arc<Disk>);

#[derive(Default)]
struct Disk {
    files: MemoryFileSystem,
    names: Mutex<Vec<PathBuf>>,
    limit: AtomicU64,
    written: AtomicU64,
}

impl Quota {
    /// An empty disk of `bytes`.
    pub fn new(bytes: u64) -> Self {
        let quota = Self::default();
        quota.0.limit.store(bytes, Relaxed);
        quota
    }

    /// Changes the disk's size so that this much is free.
    pub fn leave_free(&self, bytes: u64) {
        self.0.limit.store(self.used() + bytes, Relaxed);
    }

    /// The sum of the files' sizes.
    pub fn used(&self) -> u64 {
        let size = |name: &PathBuf| self.0.files.open(name, Access::Read)?.size();
        self.0.names.lock().expect("nothing panics under it").iter().flat_map(size).sum()
    }

    /// How many bytes have ever been written.
    pub fn written(&self) -> u64 {
        self.0.written.load(Relaxed)
    }

    fn note(&self, path: &Path) {
        let mut names = self.0.names.lock().expect("nothing panics under it");
        if !names.iter().any(|name| name == path) {
            names.push(path.into());
        }
    }
}

impl FileSystem for Quota {
    fn open(&self, path: &Path, access: Access) -> io::Result<Box<dyn Device>> {
        self.note(path);
        Ok(Box::new(File(self.0.files.open(path, access)?, self.clone())))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.0.files.remove(path)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.note(to);
        self.0.files.rename(from, to)
    }

    fn sync_directory(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }
}

struct File(Box<dyn Device>, Quota);

impl File {
    fn expect_room(&self, size: u64) -> io::Result<()> {
        let growth = size.saturating_sub(self.size()?);
        let fits = growth == 0 || self.1.used() + growth <= self.1.0.limit.load(Relaxed);
        if fits { Ok(()) } else { Err(io::ErrorKind::StorageFull.into()) }
    }
}

impl Device for File {
    fn size(&self) -> io::Result<u64> {
        self.0.size()
    }

    fn read_at(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.0.read_at(offset, bytes)
    }

    fn write_at(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.expect_room(offset + bytes.len() as u64)?;
        self.1.0.written.fetch_add(bytes.len() as u64, Relaxed);
        self.0.write_at(offset, bytes)
    }

    fn resize(&self, size: u64) -> io::Result<()> {
        self.expect_room(size).and_then(|()| self.0.resize(size))
    }

    fn sync(&self) -> io::Result<()> {
        Ok(())
    }
}
