//! A device seen as sealed, page-sized blocks. Adjacent writes are gathered into one system call.

use std::io::ErrorKind;
use std::ops::{Deref, Range};
use std::path::Path;
use std::sync::Arc;

use crate::checksum::{Seal, seal, unseal};
use crate::ledger::Stamp;
use crate::{Access, Device, Error, FileSystem, PAGE_LEN, Page, PageNo, Result};

const BATCH_BLOCKS_MAX: usize = 64;

/// 4 MiB of adjacent blocks are a bulk write, whose pages will hardly be written again.
const RUN_BLOCKS: usize = 1024;

/// The blocks that the device has. A clone is another handle, which keeps the file open and locked.
#[derive(Clone)]
pub(crate) struct Blocks {
    device: Arc<dyn Device>,
    pub(crate) path: Arc<Path>,
}

/// Refuses a block that is not the image of `page` that the ledger expects.
pub(crate) fn expect_image(found: Option<Seal>, page: PageNo, expected: Stamp) -> Result<()> {
    let fault = match found {
        None => "its checksum is wrong",
        Some(seal) if seal.page != page => "another page is in its place",
        Some(seal) if expected.is_checksum() && Stamp::of(seal) != expected => {
            "it is whole, but not what was last written there, so a write has been lost"
        }
        Some(_) => return Ok(()),
    };
    Err(Error::Damaged { page, fault })
}

impl Blocks {
    pub(crate) fn new(device: Box<dyn Device>, path: &Path) -> Self {
        Self { device: device.into(), path: path.into() }
    }

    pub(crate) fn open(files: &dyn FileSystem, path: &Path, access: Access) -> Result<Self> {
        Ok(Self::new(files.open(path, access).map_err(Error::io("open", path))?, path))
    }

    /// Opens a file to read it, whoever has locked it.
    pub(crate) fn peek(files: &dyn FileSystem, path: &Path) -> Result<Self> {
        Ok(Self::new(files.open_unlocked(path).map_err(Error::io("open", path))?, path))
    }

    /// Makes a new file, as private as `model`, in place of any unlocked one that was left there.
    pub(crate) fn create(files: &dyn FileSystem, path: &Path, model: &Path) -> Result<Self> {
        Self::remove(files, path)?;
        let device = files.create_new(path, model).map_err(Error::io("create", path))?;
        Ok(Self::new(device, path))
    }

    /// Removes a file, if there is one, unless somebody has it open.
    pub(crate) fn remove(files: &dyn FileSystem, path: &Path) -> Result<()> {
        match if_found(Self::open(files, path, Access::Write))? {
            Some(_locked) => files.remove(path).map_err(Error::io("remove", path)),
            None => Ok(()),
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
        self.read_raw(block, bytes)?;
        Ok(unseal(bytes))
    }

    /// Writes `bytes` as they are, from the start of `block` on.
    pub(crate) fn write_raw(&self, block: u32, bytes: &[u8]) -> Result<()> {
        self.device.write_at(PageNo(block).offset(), bytes).map_err(Error::io("write", &self.path))
    }

    pub(crate) fn cut(&self, blocks: u32) -> Result<()> {
        self.device.resize(PageNo(blocks).offset()).map_err(Error::io("resize", &self.path))
    }

    /// Has the file system set space aside for `blocks`.
    pub(crate) fn reserve(&self, blocks: Range<u32>) -> Result<()> {
        let bytes = PageNo(blocks.start).offset()..PageNo(blocks.end).offset();
        self.device.reserve(bytes).map_err(Error::io("extend", &self.path))
    }
}

/// Turns the error for a missing file into `None`.
pub(crate) fn if_found(opened: Result<Blocks>) -> Result<Option<Blocks>> {
    match opened {
        Err(Error::Io(cause)) if cause.kind() == ErrorKind::NotFound => Ok(None),
        opened => opened.map(Some),
    }
}

/// The writer's handle, which also sees the blocks that it has gathered.
pub(crate) struct BlockFile {
    blocks: Blocks,
    /// Blocks from `batch_start` on that the device has not seen yet.
    batch: Vec<Page>,
    batch_start: u32,
    /// The adjacent blocks written last, which no sync has been started for.
    run: Range<u32>,
}

impl From<Blocks> for BlockFile {
    fn from(blocks: Blocks) -> Self {
        Self { blocks, batch: Vec::new(), batch_start: 0, run: 0..0 }
    }
}

impl Deref for BlockFile {
    type Target = Blocks;

    fn deref(&self) -> &Blocks {
        &self.blocks
    }
}

impl BlockFile {
    /// As [`Blocks::read`], for a block that may still be gathered.
    pub(crate) fn read_latest(&self, block: u32, bytes: &mut Page) -> Result<Option<Seal>> {
        match self.batch.get(block.wrapping_sub(self.batch_start) as usize) {
            Some(waiting) => *bytes = *waiting,
            None => self.read_raw(block, bytes)?,
        }
        Ok(unseal(bytes))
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
            let written = self.blocks.write_raw(self.batch_start, self.batch.as_flattened());
            let blocks = self.batch_start..self.batch_start + self.batch.len() as u32;
            self.batch.clear();
            written?;
            self.note_written(blocks);
        }
        Ok(())
    }

    /// Sets the disk to work on a long run, while more is being written.
    fn note_written(&mut self, blocks: Range<u32>) {
        let start = if self.run.end == blocks.start { self.run.start } else { blocks.start };
        self.run = start..blocks.end;
        if self.run.len() >= RUN_BLOCKS {
            self.device.start_sync(PageNo(start).offset()..PageNo(blocks.end).offset());
            self.run.start = blocks.end;
        }
    }

    /// The sealed bytes of `blocks`, if those are exactly the ones that are gathered.
    pub(crate) fn gathered(&mut self, blocks: Range<u32>) -> Option<&mut Vec<Page>> {
        (self.batch_start == blocks.start && self.batch.len() == blocks.len())
            .then_some(&mut self.batch)
    }

    /// Forgets the gathered writes.
    pub(crate) fn discard(&mut self) {
        self.batch.clear();
    }

    pub(crate) fn resize(&mut self, blocks: u32) -> Result<()> {
        self.flush()?;
        self.cut(blocks)
    }

    /// Writes zeros over `blocks`, so that the file system gives them real space.
    pub(crate) fn zero(&mut self, mut blocks: Range<u32>) -> Result<()> {
        // A block at a time: Linux would cache one large write as one large unit, and then write
        // all of that unit back for every small commit that touches it.
        blocks.try_for_each(|block| self.write_raw(block, &[0; PAGE_LEN]))
    }

    pub(crate) fn sync(&mut self) -> Result<()> {
        self.flush()?;
        self.run = 0..0;
        self.device.sync().map_err(Error::io("sync", &self.path))
    }
}
