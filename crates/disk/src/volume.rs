//! A volume: the pager and the allocation map, changed together one transaction at a time.

use std::io;
use std::path::Path;
use std::sync::Arc;

use crate::blocks::BlockFile;
use crate::map::AllocationMap;
use crate::pager::Pager;
use crate::{
    Access, Device, Durability, Error, FileEntry, FileSystem, Layout, LogCounters,
    MemoryFileSystem, Page, PageNo, PageStore, Result, Train, TrainLen,
};

/// Pages, the files that own them, and transactions over both.
///
/// Every write, allocation and free since the last [`commit`](Self::commit) is undone by
/// [`abort`](Self::abort), by dropping the volume, or by a crash. Bytes 0..4 and 12..16 of each
/// page are the volume's: they read back as the page's number and as zero.
pub struct Volume {
    pager: Pager,
    map: AllocationMap,
}

impl Volume {
    /// A new volume that lives in memory.
    pub fn in_memory(layout: Layout) -> Result<Self> {
        Self::create(Arc::new(MemoryFileSystem::default()), Path::new("memory"), layout)
    }

    /// A new volume on an empty device, for data that nobody will open again. It keeps no log, so
    /// it cannot abort.
    pub fn scratch(device: impl Device + 'static, layout: Layout) -> Result<Self> {
        Self::format(Pager::scratch(Box::new(device), layout)?)
    }

    /// Makes an empty volume. `path` must be missing or an empty file.
    pub fn create(files: Arc<dyn FileSystem>, path: &Path, layout: Layout) -> Result<Self> {
        let mut volume = Self::draft(files, path, layout)?;
        volume.publish()?;
        Ok(volume)
    }

    /// Removes the file at `path`, if there is one, and its log, unless somebody has it open.
    #[doc(hidden)]
    pub fn remove(files: &dyn FileSystem, path: &Path) -> Result<()> {
        Pager::remove(files, &files.resolve(path))
    }

    /// As [`create`](Self::create), but the volume gets its name only at [`publish`](Self::publish).
    /// A draft keeps no log, so it cannot abort; dropping it removes it.
    #[doc(hidden)]
    pub fn draft(files: Arc<dyn FileSystem>, path: &Path, layout: Layout) -> Result<Self> {
        let path = files.resolve(path);
        let volume = Self::format(Pager::draft(files.clone(), &path, layout)?)?;
        // Looked at only now, under the draft's lock, or two creators could both see no file.
        if let Some(existing) = BlockFile::find(&*files, &path, Access::Read)?
            && existing.size()? > 0
        {
            return Err(Error::io("create", &path)(io::Error::new(
                io::ErrorKind::AlreadyExists,
                "it already exists",
            )));
        }
        volume.pager.expect_no_log()?;
        Ok(volume)
    }

    /// A draft that will replace this volume when it is published. This one is brought to rest; it
    /// must not be written again, and must stay open until then to keep its lock.
    #[doc(hidden)]
    pub fn draft_replacement(&mut self) -> Result<Self> {
        self.pager.expect_writable()?;
        self.settle()?;
        Self::format(self.pager.draft_replacement()?)
    }

    /// Makes a draft as private as the file at `model`, if there is one.
    #[doc(hidden)]
    pub fn inherit_permissions(&self, model: &Path) -> Result<()> {
        self.pager.inherit_permissions(model)
    }

    fn format(pager: Pager) -> Result<Self> {
        let mut volume = Self { map: AllocationMap::format(pager.label.layout())?, pager };
        volume.commit(Durability::Relaxed)?;
        Ok(volume)
    }

    /// Commits a draft, syncs it and gives it its name, in one step that a crash cannot split.
    ///
    /// # Panics
    ///
    /// If the volume is not a draft.
    #[doc(hidden)]
    pub fn publish(&mut self) -> Result<()> {
        self.commit(Durability::Relaxed)?;
        self.pager.publish()
    }

    /// Opens a volume, recovering it if it was not closed. With [`Access::Read`] no file changes.
    /// With [`Access::Create`] a missing or empty file becomes a [`Layout::Packed`] volume.
    pub fn open(files: Arc<dyn FileSystem>, path: &Path, access: Access) -> Result<Self> {
        let path = files.resolve(path);
        let (main, access) = if access == Access::Create {
            match BlockFile::find(&*files, &path, Access::Write)? {
                Some(main) if main.size()? > 0 => (main, Access::Write),
                unusable => {
                    drop(unusable);
                    return Self::create(files, &path, Layout::Packed);
                }
            }
        } else {
            (BlockFile::open(&*files, &path, access)?, access)
        };
        let mut pager = Pager::open(files, main, access)?;
        let map = AllocationMap::load(&pager)?;
        if access == Access::Write {
            pager.make_writable()?;
        }
        Ok(Self { pager, map })
    }

    /// The number that page ids and object ids carry.
    pub fn number(&self) -> i16 {
        self.pager.label.volume_number.get()
    }

    /// How the volume hands out pages.
    pub fn layout(&self) -> Layout {
        self.pager.label.layout()
    }

    /// What the log has done.
    pub fn log_counters(&self) -> LogCounters {
        self.pager.counters()
    }

    /// Fails if an earlier write or sync did.
    #[doc(hidden)]
    pub fn expect_sound(&self) -> Result<()> {
        self.pager.expect_sound()
    }

    /// Fails if an earlier write or sync did, or if the volume was opened for reading.
    #[doc(hidden)]
    pub fn expect_writable(&self) -> Result<()> {
        self.pager.expect_writable()
    }

    /// Makes a file of one extent, the lowest that is free. None of its pages is allocated yet.
    pub fn create_file(&mut self) -> Result<FileEntry> {
        let first_page = self.map.create_file()?;
        self.map.file_of(first_page)
    }

    /// Frees every extent of the file that starts at `first_page`.
    pub fn destroy_file(&mut self, first_page: PageNo) -> Result<()> {
        self.map.destroy_file(first_page)
    }

    /// The catalog: every file but the volume's own.
    pub fn files(&self) -> impl Iterator<Item = FileEntry> {
        self.map.files()
    }

    /// The file whose extent `page` lies in.
    pub fn file_of(&self, page: PageNo) -> Result<FileEntry> {
        self.map.file_of(page)
    }

    /// A file's allocated pages.
    pub fn pages_of(&self, file: FileEntry) -> impl Iterator<Item = PageNo> {
        self.map.pages_of(file)
    }

    /// Whether `page` is in use.
    pub fn is_allocated(&self, page: PageNo) -> bool {
        self.map.is_allocated(page)
    }

    /// Allocates a single page; see [`allocate_train`](Self::allocate_train).
    pub fn allocate_page(&mut self, near: PageNo) -> Result<PageNo> {
        Ok(self.allocate_train(near, TrainLen::One)?.first)
    }

    /// Allocates a train in the file that `near` lies in. It takes the lowest place in the first of:
    ///
    /// 1. `near`'s extent, the one after it in the file's chain, the one before it;
    /// 2. any extent of the file, unless the layout is [`Layout::Course`];
    /// 3. the volume's lowest free extent, which joins the chain after `near`'s.
    pub fn allocate_train(&mut self, near: PageNo, len: TrainLen) -> Result<Train> {
        self.map.allocate(near, len)
    }

    /// Allocates a page among the volume's own, which shifts no file's page numbers. It is never freed.
    #[doc(hidden)]
    pub fn allocate_reserved_page(&mut self) -> Result<PageNo> {
        self.map.allocate_reserved()
    }

    /// Gives pages back, for reuse from now on.
    pub fn free(&mut self, train: Train) -> Result<()> {
        if let Some(page) = train.pages().find(|&page| !self.is_allocated(page)) {
            return Err(Error::InvalidPage(page));
        }
        train.pages().try_for_each(|page| self.map.free(page))
    }

    /// Ends the transaction and keeps its changes. A synced commit also syncs all earlier ones.
    pub fn commit(&mut self, durability: Durability) -> Result<()> {
        self.map.save(&mut self.pager)?;
        self.pager.commit(self.map.page_count(), durability)
    }

    /// Ends the transaction and undoes its changes.
    pub fn abort(&mut self) {
        self.map.abort();
        self.pager.abort();
    }

    /// Aborts, and then empties the log into the volume file. This also happens by itself.
    pub fn checkpoint(&mut self) -> Result<()> {
        self.abort();
        self.pager.checkpoint()
    }

    /// Aborts, and then leaves the volume as one self-contained file until its next write.
    /// Dropping the volume does the same, but cannot report an error.
    pub fn settle(&mut self) -> Result<()> {
        self.abort();
        self.pager.settle()
    }

    fn expect_data_page(&self, page: PageNo) -> Result<()> {
        if self.is_allocated(page) && !self.map.is_own_structure(page) {
            Ok(())
        } else {
            Err(Error::InvalidPage(page))
        }
    }
}

impl PageStore for Volume {
    fn page_count(&self) -> u32 {
        self.map.page_count()
    }

    fn read(&self, page: PageNo, bytes: &mut Page) -> Result<()> {
        self.expect_data_page(page)?;
        self.pager.read(page, bytes)
    }

    fn write(&mut self, page: PageNo, bytes: &Page) -> Result<()> {
        self.expect_data_page(page)?;
        self.pager.write(page, bytes)
    }
}
