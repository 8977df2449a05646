//! Devices that live and die with the process.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use parking_lot::{Mutex, RwLock};

use crate::{Access, Device, FileSystem};

/// Bytes in memory. A clone is another handle to the same bytes.
#[derive(Clone, Debug, Default)]
pub struct MemoryDevice(Arc<RwLock<Vec<u8>>>);

impl Device for MemoryDevice {
    fn size(&self) -> io::Result<u64> {
        Ok(self.0.read().len() as u64)
    }

    fn read_at(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        read_from(&self.0.read(), offset, bytes)
    }

    fn write_at(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        write_into(&mut self.0.write(), offset, bytes)
    }

    fn resize(&self, size: u64) -> io::Result<()> {
        resize(&mut self.0.write(), size)
    }

    fn sync(&self) -> io::Result<()> {
        Ok(())
    }
}

pub(crate) fn read_from(contents: &[u8], offset: u64, bytes: &mut [u8]) -> io::Result<()> {
    let source =
        usize::try_from(offset).ok().and_then(|start| contents.get(start..)?.get(..bytes.len()));
    bytes.copy_from_slice(source.ok_or(io::ErrorKind::UnexpectedEof)?);
    Ok(())
}

pub(crate) fn write_into(contents: &mut Vec<u8>, offset: u64, bytes: &[u8]) -> io::Result<()> {
    let end = offset + bytes.len() as u64;
    if end > contents.len() as u64 {
        resize(contents, end)?;
    }
    contents[offset as usize..end as usize].copy_from_slice(bytes);
    Ok(())
}

pub(crate) fn resize(contents: &mut Vec<u8>, size: u64) -> io::Result<()> {
    let size = usize::try_from(size).map_err(|_| io::ErrorKind::OutOfMemory)?;
    contents.try_reserve(size.saturating_sub(contents.len()))?;
    contents.resize(size, 0);
    Ok(())
}

/// Named [`MemoryDevice`]s. It has no locks: whoever makes one decides who shares it.
#[derive(Debug, Default)]
pub struct MemoryFileSystem(Mutex<HashMap<PathBuf, MemoryDevice>>);

impl FileSystem for MemoryFileSystem {
    fn open(&self, path: &Path, access: Access) -> io::Result<Box<dyn Device>> {
        let mut files = self.0.lock();
        if access == Access::Create {
            files.entry(path.to_owned()).or_default();
        }
        Ok(Box::new(files.get(path).ok_or(io::ErrorKind::NotFound)?.clone()))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.0.lock().remove(path).ok_or(io::ErrorKind::NotFound)?;
        Ok(())
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let mut files = self.0.lock();
        let device = files.remove(from).ok_or(io::ErrorKind::NotFound)?;
        files.insert(to.to_owned(), device);
        Ok(())
    }

    fn sync_directory(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }
}
