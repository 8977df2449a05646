//! Real files.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

#[cfg(unix)]
use rustix::io::Errno;
use same_file::Handle;

use crate::{Access, Device, FileSystem};

/// The longest chain of links that is followed, as on Linux.
const LINKS_MAX: usize = 40;

/// An open, locked file. The lock dies with the handle or its process.
#[derive(Debug)]
pub struct FileDevice(File);

impl FileDevice {
    /// Opens and locks `path`. A lock held elsewhere is [`io::ErrorKind::WouldBlock`].
    pub fn open(path: &Path, access: Access) -> io::Result<Self> {
        Self::open_unlocked(path, access)?.lock(path, access)
    }

    fn open_unlocked(path: &Path, access: Access) -> io::Result<Self> {
        // Opening a pipe would block, and renaming over a device node would destroy it.
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return Err(io::Error::new(ErrorKind::InvalidInput, "it is not a regular file"));
        }
        let (writes, creates) = (access != Access::Read, access == Access::Create);
        File::options().read(true).write(writes).create(creates).open(path).map(Self)
    }

    fn create_new(path: &Path, model: &Path) -> io::Result<Self> {
        // A link that leads nowhere is all that opening the name beforehand cannot find.
        if path.is_symlink() {
            fs::remove_file(path)?;
        }
        let mut options = File::options();
        #[cfg(unix)]
        if model.exists() {
            // Nobody may open it in the instant before it gets the model's permissions.
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let file = options.read(true).write(true).create_new(true).open(path)?;
        inherit_permissions(path, model).inspect_err(|_| drop(fs::remove_file(path)))?;
        Ok(Self(file))
    }

    fn lock(self, path: &Path, access: Access) -> io::Result<Self> {
        match if access == Access::Read { self.0.try_lock_shared() } else { self.0.try_lock() } {
            // A reader can do without: checksums show it if a writer gets in its way.
            Err(TryLockError::Error(cause)) if lacks_locks(&cause) && access == Access::Read => {}
            Err(TryLockError::Error(cause)) if lacks_locks(&cause) => {
                let advice = "if nothing else uses it, go on with --no-lock (`Options::no_lock`)";
                let message = format!("its file system has no locks ({cause}); {advice}");
                return Err(io::Error::new(ErrorKind::Unsupported, message));
            }
            locked => locked?,
        }
        // The last holder may have renamed another file to this name between our open and our lock.
        if Handle::from_file(self.0.try_clone()?)? != Handle::from_path(path)? {
            return Err(ErrorKind::WouldBlock.into());
        }
        Ok(self)
    }
}

/// Whether the file system does not have a call, as against failing to carry it out.
fn is_unsupported(cause: &io::Error) -> bool {
    #[cfg(unix)]
    if matches!(Errno::from_io_error(cause), Some(Errno::NOTSUP | Errno::NOTTY)) {
        return true;
    }
    matches!(cause.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
}

fn lacks_locks(cause: &io::Error) -> bool {
    #[cfg(unix)]
    if Errno::from_io_error(cause) == Some(Errno::NOLCK) {
        return true;
    }
    is_unsupported(cause)
}

/// On macOS the standard library asks for `F_FULLFSYNC`, which some file systems refuse.
fn or_plain_sync(synced: io::Result<()>, _file: &File) -> io::Result<()> {
    #[cfg(unix)]
    if synced.as_ref().is_err_and(is_unsupported) {
        return Ok(rustix::fs::fsync(_file)?);
    }
    synced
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
        or_plain_sync(self.0.sync_data(), &self.0)
    }

    /// This advice starts writing the dirty pages, and drops only those that are clean already.
    #[cfg(target_os = "linux")]
    fn start_sync(&self, bytes: std::ops::Range<u64>) {
        let len = std::num::NonZero::new(bytes.end - bytes.start);
        let _ = rustix::fs::fadvise(&self.0, bytes.start, len, rustix::fs::Advice::DontNeed);
    }

    #[cfg(target_os = "linux")]
    fn reserve(&self, bytes: std::ops::Range<u64>) -> io::Result<()> {
        let (mode, len) = (rustix::fs::FallocateFlags::empty(), bytes.end - bytes.start);
        let reserve = || rustix::fs::fallocate(&self.0, mode, bytes.start, len);
        match rustix::io::retry_on_intr(reserve).map_err(io::Error::from) {
            Err(cause) if is_unsupported(&cause) => self.resize(self.size()?.max(bytes.end)),
            reserved => reserved,
        }
    }
}

/// The operating system's files.
#[derive(Clone, Copy, Debug, Default)]
pub struct OsFileSystem;

/// The same without locks, for file systems that have none. Two writers at once ruin a file.
#[derive(Clone, Copy, Debug, Default)]
pub struct UnlockedFileSystem;

/// The two differ only in whether they lock.
macro_rules! file_system {
    ($name:ident, locks: $locks:literal) => {
        impl FileSystem for $name {
            fn open(&self, path: &Path, access: Access) -> io::Result<Box<dyn Device>> {
                let device = FileDevice::open_unlocked(path, access)?;
                Ok(Box::new(if $locks { device.lock(path, access)? } else { device }))
            }

            fn open_unlocked(&self, path: &Path) -> io::Result<Box<dyn Device>> {
                UnlockedFileSystem.open(path, Access::Read)
            }

            fn create_new(&self, path: &Path, model: &Path) -> io::Result<Box<dyn Device>> {
                let device = FileDevice::create_new(path, model)?;
                Ok(Box::new(if $locks { lock_new(device, path)? } else { device }))
            }

            fn remove(&self, path: &Path) -> io::Result<()> {
                fs::remove_file(path)
            }

            fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
                fs::rename(from, to)
            }

            fn rename_new(&self, from: &Path, to: &Path) -> io::Result<()> {
                rename_new(from, to)
            }

            fn sync_directory(&self, path: &Path) -> io::Result<()> {
                sync_directory(path)
            }

            fn resolve(&self, path: &Path) -> PathBuf {
                resolve(path)
            }

            fn inherit_permissions(&self, path: &Path, model: &Path) -> io::Result<()> {
                inherit_permissions(path, model)
            }

            fn have_same_owner(&self, path: &Path, other: &Path) -> bool {
                owner(path) == owner(other)
            }
        }
    };
}

file_system!(OsFileSystem, locks: true);
file_system!(UnlockedFileSystem, locks: false);

/// Locks a file that was just made, or else removes it, unless somebody else has taken it.
fn lock_new(device: FileDevice, path: &Path) -> io::Result<FileDevice> {
    device.lock(path, Access::Write).inspect_err(|cause| {
        if cause.kind() == ErrorKind::Unsupported {
            let _ = fs::remove_file(path);
        }
    })
}

fn rename_new(from: &Path, to: &Path) -> io::Result<()> {
    #[cfg(any(target_os = "linux", target_vendor = "apple"))]
    {
        use rustix::fs::{CWD, RenameFlags, renameat_with};
        match renameat_with(CWD, from, CWD, to, RenameFlags::NOREPLACE).map_err(io::Error::from) {
            Err(cause) if is_unsupported(&cause) => {}
            renamed => return renamed,
        }
    }
    // A crash between the two steps leaves an empty file, which counts as none.
    File::create_new(to)?;
    fs::rename(from, to).inspect_err(|_| drop(fs::remove_file(to)))
}

fn sync_directory(path: &Path) -> io::Result<()> {
    // Windows has no such call; its file systems journal names themselves.
    if cfg!(windows) {
        return Ok(());
    }
    let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty());
    let synced = File::open(directory.unwrap_or(Path::new(".")))
        .and_then(|directory| or_plain_sync(directory.sync_all(), &directory));
    match synced {
        // Where there is no way to ask for it, the names are as safe as they can be made.
        Err(cause) if is_unsupported(&cause) || cause.kind() == ErrorKind::PermissionDenied => {
            Ok(())
        }
        synced => synced,
    }
}

fn resolve(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| {
        // A file that is still to be made goes where its links lead. The name is absolute even so:
        // the program may change directory.
        let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        std::iter::successors(Some(path), follow).take(LINKS_MAX).last().unwrap_or_default()
    })
}

fn owner(_path: &Path) -> Option<(u32, u32)> {
    #[cfg(unix)]
    if let Ok(metadata) = fs::metadata(_path) {
        use std::os::unix::fs::MetadataExt;
        return Some((metadata.uid(), metadata.gid()));
    }
    None
}

fn inherit_permissions(path: &Path, model: &Path) -> io::Result<()> {
    // Only root may give a file away, but any member may give it to a group.
    #[cfg(unix)]
    if let Some((user, group)) = owner(model) {
        use std::os::unix::fs::chown;
        let _ = chown(path, Some(user), Some(group)).or_else(|_| chown(path, None, Some(group)));
    }
    let Ok(model) = fs::metadata(model) else { return Ok(()) };
    // Some file systems have no permissions and refuse to set any.
    if fs::metadata(path)?.permissions() == model.permissions() {
        return Ok(());
    }
    fs::set_permissions(path, model.permissions())
}
