//! Real files.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::{Access, Device, FileSystem};

/// An open, locked file. The lock dies with the handle or its process.
#[derive(Debug)]
pub struct FileDevice(File);

impl FileDevice {
    /// Opens and locks `path`. A lock held elsewhere is [`io::ErrorKind::WouldBlock`].
    pub fn open(path: &Path, access: Access) -> io::Result<Self> {
        // Opening a pipe would block, and renaming over a device node would destroy it.
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "it is not a regular file"));
        }
        let writes = access != Access::Read;
        let file =
            File::options().read(true).write(writes).create(access == Access::Create).open(path)?;
        if writes { file.try_lock() } else { file.try_lock_shared() }?;
        // The last holder may have renamed another file to this name between our open and our lock.
        if Handle::from_file(file.try_clone()?)? != Handle::from_path(path)? {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        Ok(Self(file))
    }
}

/// A file that nobody else can open, such as a nameless temporary one. It is not locked.
impl From<File> for FileDevice {
    fn from(file: File) -> Self {
        Self(file)
    }
}

impl Drop for FileDevice {
    fn drop(&mut self) {
        // Closing is not enough: a child process between fork and exec shares the lock.
        let _ = self.0.unlock();
    }
}

impl Device for FileDevice {
    fn size(&self) -> io::Result<u64> {
        Ok(self.0.metadata()?.len())
    }

    #[cfg(unix)]
    fn read_at(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        std::os::unix::fs::FileExt::read_exact_at(&self.0, bytes, offset)
    }

    #[cfg(unix)]
    fn write_at(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        std::os::unix::fs::FileExt::write_all_at(&self.0, bytes, offset)
    }

    #[cfg(windows)]
    fn read_at(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        use std::os::windows::fs::FileExt;
        let mut done = 0;
        while done < bytes.len() {
            match self.0.seek_read(&mut bytes[done..], offset + done as u64)? {
                0 => return Err(io::ErrorKind::UnexpectedEof.into()),
                count => done += count,
            }
        }
        Ok(())
    }

    #[cfg(windows)]
    fn write_at(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        use std::os::windows::fs::FileExt;
        let mut done = 0;
        while done < bytes.len() {
            match self.0.seek_write(&bytes[done..], offset + done as u64)? {
                0 => return Err(io::ErrorKind::WriteZero.into()),
                count => done += count,
            }
        }
        Ok(())
    }

    fn resize(&self, size: u64) -> io::Result<()> {
        self.0.set_len(size)
    }

    fn sync(&self) -> io::Result<()> {
        self.0.sync_data()
    }
}

/// The operating system's files.
#[derive(Clone, Copy, Debug, Default)]
pub struct OsFileSystem;

impl FileSystem for OsFileSystem {
    fn open(&self, path: &Path, access: Access) -> io::Result<Box<dyn Device>> {
        Ok(Box::new(FileDevice::open(path, access)?))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn sync_directory(&self, path: &Path) -> io::Result<()> {
        // Windows has no such call; its file systems journal names themselves.
        if cfg!(windows) {
            return Ok(());
        }
        let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty());
        File::open(directory.unwrap_or(Path::new(".")))?.sync_all()
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        // Absolute even if the file is still to be made: the program may change directory.
        fs::canonicalize(path)
            .or_else(|_| std::path::absolute(path))
            .unwrap_or_else(|_| path.to_owned())
    }

    fn inherit_permissions(&self, path: &Path, model: &Path) -> io::Result<()> {
        let Ok(model) = fs::metadata(model) else { return Ok(()) };
        // Only root may give a file away; anyone else keeps it, which is the best they can do.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, chown};
            let _ = chown(path, Some(model.uid()), Some(model.gid()));
        }
        // Some file systems have no permissions and refuse to set any.
        if fs::metadata(path)?.permissions() == model.permissions() {
            return Ok(());
        }
        fs::set_permissions(path, model.permissions())
    }
}
