//! A table file as the store under a buffer pool. Unlike a volume it adds nothing to the pages.

use std::io;
use std::path::{Path, PathBuf};

use slotwood_disk::{Device, Error, PAGE_LEN, Page, PageNo, PageStore, Result};

pub(crate) struct TableFile {
    device: Box<dyn Device>,
    path: PathBuf,
    /// A few bytes may follow the last whole page.
    pub(crate) size: u64,
    is_synced: bool,
}

impl TableFile {
    pub(crate) fn new(device: Box<dyn Device>, path: &Path) -> Result<Self> {
        Ok(Self {
            size: device.size().map_err(Error::io("measure", path))?,
            device,
            path: path.into(),
            is_synced: true,
        })
    }

    /// Adds a page of zeros at once, so that a full disk shows before a tree is half changed.
    pub(crate) fn append(&mut self) -> Result<PageNo> {
        let page = PageNo(self.page_count());
        let room =
            (page.0 + 1 < PageNo::LIMIT).then_some(()).ok_or(io::ErrorKind::FileTooLarge.into());
        if let Err(cause) = room.and_then(|()| self.device.write_at(page.offset(), &[0; PAGE_LEN]))
        {
            let _ = self.device.resize(self.size);
            return Err(Error::io("extend", &self.path)(cause));
        }
        self.size = page.offset() + PAGE_LEN as u64;
        self.is_synced = false;
        Ok(page)
    }

    pub(crate) fn cut_to_whole_pages(&mut self) -> Result<()> {
        self.size = PageNo(self.page_count()).offset();
        self.is_synced = false;
        self.device.resize(self.size).map_err(Error::io("resize", &self.path))
    }

    pub(crate) fn sync(&mut self) -> Result<()> {
        if !std::mem::replace(&mut self.is_synced, true) {
            self.device.sync().map_err(Error::io("sync", &self.path))?;
        }
        Ok(())
    }
}

impl PageStore for TableFile {
    fn page_count(&self) -> u32 {
        (self.size / PAGE_LEN as u64).min(PageNo::LIMIT.into()) as u32
    }

    fn read(&self, page: PageNo, bytes: &mut Page) -> Result<()> {
        self.device.read_at(page.offset(), bytes).map_err(Error::io("read", &self.path))
    }

    fn write(&mut self, page: PageNo, bytes: &Page) -> Result<()> {
        self.is_synced = false;
        self.device.write_at(page.offset(), bytes).map_err(Error::io("write", &self.path))
    }
}
