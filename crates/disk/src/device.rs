//! The two traits behind which all I/O happens, so that a test can fail, tear or drop any of it.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// An array of bytes that grows when written past its end.
pub trait Device: Send + Sync {
    /// The size in bytes.
    fn size(&self) -> io::Result<u64>;

    /// Fills `bytes` from `offset`, or fails with [`io::ErrorKind::UnexpectedEof`].
    fn read_at(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()>;

    /// Writes all of `bytes` at `offset`. A power cut may lose or garble them until the next sync.
    fn write_at(&self, offset: u64, bytes: &[u8]) -> io::Result<()>;

    /// Cuts the device to `size` bytes, or extends it with zeros.
    fn resize(&self, size: u64) -> io::Result<()>;

    /// Returns once every earlier write and resize would survive a power cut.
    fn sync(&self) -> io::Result<()>;

    /// Advises that `bytes` may as well start for the disk, so that the next sync waits less. It
    /// promises nothing, and that sync reports any failure.
    fn start_sync(&self, _bytes: Range<u64>) {}

    /// Extends the device over `bytes`, and if it can, sees to it that writing them needs no more room.
    fn reserve(&self, bytes: Range<u64>) -> io::Result<()> {
        if self.size()? < bytes.end { self.resize(bytes.end) } else { Ok(()) }
    }
}

/// How to open a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Access {
    /// Read it, perhaps beside other readers.
    Read,
    /// Read and write it, alone. It must exist.
    Write,
    /// As `Write`, but make it if it is missing.
    Create,
}

/// Named devices.
pub trait FileSystem: Send + Sync {
    /// Opens and locks a file. A lock held elsewhere is [`io::ErrorKind::WouldBlock`].
    fn open(&self, path: &Path, access: Access) -> io::Result<Box<dyn Device>>;

    /// Removes a name.
    fn remove(&self, path: &Path) -> io::Result<()>;

    /// Moves `from` over `to` in one step.
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;

    /// Returns once the names in `path`'s directory would survive a power cut.
    fn sync_directory(&self, path: &Path) -> io::Result<()>;

    /// The one name that all of a file's aliases share, beside which its log belongs.
    fn resolve(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// Makes `path` as private as `model`, if that exists: a log holds the same secrets as its volume.
    fn inherit_permissions(&self, _path: &Path, _model: &Path) -> io::Result<()> {
        Ok(())
    }

    /// Makes and locks a file as private as `model`. It never follows a link at `path`.
    fn create_new(&self, path: &Path, model: &Path) -> io::Result<Box<dyn Device>> {
        let device = self.open(path, Access::Create)?;
        self.inherit_permissions(path, model).map(|()| device)
    }

    /// Opens a file to read it, whoever has locked it.
    fn open_unlocked(&self, path: &Path) -> io::Result<Box<dyn Device>> {
        self.open(path, Access::Read)
    }

    /// As [`rename`](Self::rename), unless `to` exists: that is [`io::ErrorKind::AlreadyExists`].
    fn rename_new(&self, from: &Path, to: &Path) -> io::Result<()> {
        match self.open(to, Access::Read) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => self.rename(from, to),
            _ => Err(io::ErrorKind::AlreadyExists.into()),
        }
    }

    /// Whether two files have the same owner and group.
    fn have_same_owner(&self, _path: &Path, _other: &Path) -> bool {
        true
    }
}
