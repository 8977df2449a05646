//! A device seen as sealed, page-sized blocks. Adjacent writes are gathered into one system call.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::checksum::{Seal, seal, unseal};
use crate::{Access, Device, Error, FileSystem, PAGE_LEN, Page, PageNo, Result};

const BATCH_BLOCKS_MAX: usize = 64;

pub(crate) struct BlockFile {
    device: Box<dyn Device>,
    pub(crate) path: PathBuf,
    /// Blocks from `batch_start` on that the device has not seen yet.
    batch: Vec<Page>,
    batch_start: u32,
}

impl BlockFile {
    pub(crate) fn new(device: Box<dyn Device>, path: &Path) -> Self {
        Self { device, path: path.to_owned(), batch: Vec::new(), batch_start: 0 }
    }

    pub(crate) fn open(files: &dyn FileSystem, path: &Path, access: Access) -> Result<Self> {
        Ok(Self::new(files.open(path, access).map_err(Error::io("open", path))?, path))
    }

    /// As [`open`](Self::open), with `None` for a missing file.
    pub(crate) fn find(
        files: &dyn FileSystem,
        path: &Path,
        access: Access,
    ) -> Result<Option<Self>> {
        match Self::open(files, path, access) {
            Err(Error::Io(cause)) if cause.kind() == ErrorKind::NotFound => Ok(None),
            opened => opened.map(Some),
        }
    }

    pub(crate) fn size(&self) -> Result<u64> {
        self.device.size().map_err(Error::io("measure", &self.path))
    }

    pub(crate) fn block_count(&self) -> Result<u32> {
        Ok(u32::try_from(self.size()? / PAGE_LEN as u64).unwrap_or(u32::MAX))
    }

    /// Fills `bytes` from the start of `block`, unchecked. Past the end of the file they are zero.
    pub(crate) fn read_raw(&self, block: u32, bytes: &mut [u8]) -> Result<()> {
        match self.device.read_at(PageNo(block).offset(), bytes) {
            Err(cause) if cause.kind() == ErrorKind::UnexpectedEof => {
                bytes.fill(0);
                Ok(())
            }
            read => read.map_err(Error::io("read", &self.path)),
        }
    }

    /// Reads a block. `None` means that its checksum is wrong.
    pub(crate) fn read(&self, block: u32, bytes: &mut Page) -> Result<Option<Seal>> {
        match self.batch.get(block.wrapping_sub(self.batch_start) as usize) {
            Some(waiting) => *bytes = *waiting,
            None => self.read_raw(block, bytes)?,
        }
        Ok(unseal(bytes))
    }

    /// Reads a block that must hold `page`.
    pub(crate) fn read_page(&self, block: u32, page: PageNo, bytes: &mut Page) -> Result<()> {
        match self.read(block, bytes)? {
            Some(seal) if seal.page == page => Ok(()),
            Some(_) => Err(Error::Damaged { page, fault: "another page is in its place" }),
            None => Err(Error::Damaged { page, fault: "its checksum is wrong" }),
        }
    }

    /// Writes a copy of `bytes`, sealed as `page`, to `block`.
    pub(crate) fn write(&mut self, block: u32, page: PageNo, bytes: &Page) -> Result<Seal> {
        let follows = block.wrapping_sub(self.batch_start) as usize == self.batch.len();
        if !follows || self.batch.len() == BATCH_BLOCKS_MAX {
            self.flush()?;
            self.batch_start = block;
        }
        self.batch.extend_from_slice(std::slice::from_ref(bytes));
        Ok(seal(page, self.batch.last_mut().expect("a block was just added")))
    }

    /// Hands the gathered writes to the device.
    pub(crate) fn flush(&mut self) -> Result<()> {
        if !self.batch.is_empty() {
            let written =
                self.device.write_at(PageNo(self.batch_start).offset(), self.batch.as_flattened());
            self.batch.clear();
            written.map_err(Error::io("write", &self.path))?;
        }
        Ok(())
    }

    /// Forgets the gathered writes.
    pub(crate) fn discard(&mut self) {
        self.batch.clear();
    }

    pub(crate) fn resize(&mut self, blocks: u32) -> Result<()> {
        self.flush()?;
        self.device.resize(PageNo(blocks).offset()).map_err(Error::io("resize", &self.path))
    }

    /// Writes zeros over `blocks`, so that the file system gives them real space.
    pub(crate) fn zero(&mut self, blocks: std::ops::Range<u32>) -> Result<()> {
        // A block at a time: Linux would cache one large write as one large unit, and then write
        // all of that unit back for every small commit that touches it.
        blocks
            .into_iter()
            .try_for_each(|block| self.device.write_at(PageNo(block).offset(), &[0; PAGE_LEN]))
            .map_err(Error::io("extend", &self.path))
    }

    pub(crate) fn sync(&mut self) -> Result<()> {
        self.flush()?;
        self.device.sync().map_err(Error::io("sync", &self.path))
    }
}
