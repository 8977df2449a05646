//! A volume: the pager and the allocation map, changed together one transaction at a time.

mod frozen;
mod open;

use frozen::Frozen;

use crate::blocks::Blocks;
use crate::committed::Shared;
use crate::label::Label;
use crate::ledger::Stamp;
use crate::map::AllocationMap;
use crate::names::Companion;
use crate::pager::Pager;
use crate::{
    Durability, Error, FileEntry, Layout, LogCounters, Page, PageNo, PageStore, Result, Train,
    TrainLen,
};

/// Pages, the files that own them, and transactions over both.
///
/// Every write, allocation and free since the last [`commit`](Self::commit) is undone by
/// [`abort`](Self::abort), by dropping the volume, or by a crash. Bytes 0..4 and 12..16 of each
/// page are the volume's: they read back as the page's number and as zero.
pub struct Volume(State);

enum State {
    Open(Box<Pager>, AllocationMap),
    Frozen(Frozen),
}

impl Volume {
    fn pager(&self) -> Option<&Pager> {
        if let State::Open(pager, _) = &self.0 { Some(pager) } else { None }
    }

    fn parts(&mut self) -> Result<(&mut Pager, &mut AllocationMap)> {
        if let State::Open(pager, map) = &mut self.0 {
            Ok((pager, map))
        } else {
            Err(Error::ReadOnly)
        }
    }

    fn map(&self) -> Result<&AllocationMap> {
        match &self.0 {
            State::Open(_, map) => Ok(map),
            State::Frozen(frozen) => frozen.load_map(),
        }
    }

    fn label(&self) -> &Label {
        match &self.0 {
            State::Open(pager, _) => &pager.label,
            State::Frozen(frozen) => &frozen.label,
        }
    }

    fn shared(&self) -> &Shared {
        match &self.0 {
            State::Open(pager, _) => &pager.shared,
            State::Frozen(frozen) => &frozen.view.shared,
        }
    }

    /// The number that page ids and object ids carry.
    pub fn number(&self) -> i16 {
        self.label().volume_number.get()
    }

    /// How the volume hands out pages.
    pub fn layout(&self) -> Layout {
        self.label().layout()
    }

    /// The version of the file's format. The first write raises an old one.
    pub fn format_version(&self) -> u32 {
        self.label().version.get()
    }

    /// What the log has done.
    pub fn log_counters(&self) -> LogCounters {
        match &self.0 {
            State::Open(pager, _) => pager.counters(),
            State::Frozen(frozen) => frozen.counters,
        }
    }

    /// Makes a file of one extent, the lowest that is free. None of its pages is allocated yet.
    pub fn create_file(&mut self) -> Result<FileEntry> {
        let first_page = self.parts()?.1.create_file()?;
        self.file_of(first_page)
    }

    /// Frees every extent of the file that starts at `first_page`.
    pub fn destroy_file(&mut self, first_page: PageNo) -> Result<()> {
        let (pager, map) = self.parts()?;
        let pages: Vec<_> = map.pages_of(map.file_of(first_page)?).collect();
        map.destroy_file(first_page)?;
        pages.into_iter().for_each(|page| pager.forget(page, Stamp::FREE));
        Ok(())
    }

    /// The catalog: every file but the volume's own.
    pub fn files(&self) -> impl Iterator<Item = FileEntry> {
        self.map().into_iter().flat_map(AllocationMap::files)
    }

    /// The file whose extent `page` lies in.
    pub fn file_of(&self, page: PageNo) -> Result<FileEntry> {
        self.map()?.file_of(page)
    }

    /// A file's allocated pages.
    pub fn pages_of(&self, file: FileEntry) -> impl Iterator<Item = PageNo> {
        self.map().into_iter().flat_map(move |map| map.pages_of(file))
    }

    /// Whether `page` is in use.
    pub fn is_allocated(&self, page: PageNo) -> bool {
        self.map().is_ok_and(|map| map.is_allocated(page))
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
        self.parts()?.1.allocate(near, len)
    }

    /// Gives pages back, for reuse from now on.
    pub fn free(&mut self, train: Train) -> Result<()> {
        self.free_as(train, Stamp::FREE)
    }

    fn free_as(&mut self, train: Train, stamp: Stamp) -> Result<()> {
        let (pager, map) = self.parts()?;
        if let Some(page) = train.pages().find(|&page| !map.is_allocated(page)) {
            return Err(Error::InvalidPage(page));
        }
        train.pages().try_for_each(|page| map.free(page).map(|()| pager.forget(page, stamp)))
    }

    /// Ends the transaction and keeps its changes. A synced commit also syncs all earlier ones.
    pub fn commit(&mut self, durability: Durability) -> Result<()> {
        self.commit_patching(durability, |_| false)
    }

    /// The same, but a page that `is_derived` may be logged as a patch to its earlier image. Damage to
    /// the log then reaches it more easily, so it must hold nothing that a salvage needs.
    #[doc(hidden)]
    pub fn commit_patching(
        &mut self,
        durability: Durability,
        is_derived: fn(&Page) -> bool,
    ) -> Result<()> {
        let (pager, map) = self.parts()?;
        if map.save(pager.has_writes(), |page, bytes| pager.write(page, bytes))? {
            pager.set_sheet_homes(map.sheet_homes())?;
        }
        pager.commit(map.page_count(), durability, is_derived)
    }

    /// Ends the transaction and undoes its changes.
    pub fn abort(&mut self) {
        if let Ok((pager, map)) = self.parts() {
            map.abort();
            pager.abort();
        }
    }

    /// Aborts, and then empties the log into the volume file. This also happens by itself.
    pub fn checkpoint(&mut self) -> Result<()> {
        self.abort();
        self.parts()?.0.checkpoint()
    }

    /// Aborts, and then leaves the volume as one self-contained file until its next write.
    /// Dropping the volume does the same, but cannot report an error.
    pub fn settle(&mut self) -> Result<()> {
        self.abort();
        self.parts().map_or(Ok(()), |(pager, _)| pager.settle())
    }
}

#[doc(hidden)]
impl Volume {
    /// Fails if an earlier write or sync did.
    pub fn expect_sound(&self) -> Result<()> {
        self.shared().expect_sound()
    }

    /// Fails if an earlier write or sync did, or if the volume was opened for reading.
    pub fn expect_writable(&self) -> Result<()> {
        self.pager().ok_or(Error::ReadOnly)?.expect_writable()
    }

    /// Whether pages' checksums are recorded. They are from the first commit in format 2 on.
    pub fn has_ledger(&self) -> bool {
        self.shared().committed.read().ledger.sum() != 0
    }

    /// Allocates a page among the volume's own, which shifts no file's page numbers. It is never freed.
    pub fn allocate_reserved_page(&mut self) -> Result<PageNo> {
        self.parts()?.1.allocate_reserved()
    }

    /// Frees a page, and has the next checkpoint blank its place.
    pub fn erase(&mut self, page: PageNo) -> Result<()> {
        self.free_as(page.into(), Stamp::ERASED)
    }

    /// Marks the transaction's present state. Savepoints are numbered from 0, the oldest first.
    pub fn add_savepoint(&mut self) -> Result<()> {
        let (pager, map) = self.parts()?;
        map.add_savepoint();
        pager.add_savepoint(map.page_count());
        Ok(())
    }

    /// Forgets a savepoint. The later ones move down.
    pub fn remove_savepoint(&mut self, index: usize) {
        if let Ok((pager, map)) = self.parts() {
            map.remove_savepoint(index);
            pager.remove_savepoint(index);
        }
    }

    /// Goes back to the last savepoint, and returns the pages that were written or freed since.
    pub fn roll_back(&mut self) -> Result<Vec<PageNo>> {
        let (pager, map) = self.parts()?;
        map.roll_back();
        Ok(pager.roll_back())
    }

    /// The pages that hold a bad copy of the label or the ledger. Opening to write mends them.
    pub fn bad_copies(&self) -> Vec<PageNo> {
        match &self.0 {
            State::Open(pager, _) => pager.bad_copies(),
            State::Frozen(frozen) => frozen.bad_copies.clone(),
        }
    }

    /// The sizes of the log and of the file of pages saved for snapshots.
    pub fn companion_bytes(&self) -> [u64; 2] {
        let Shared { files, path, .. } = self.shared();
        let size = |companion: Companion| Blocks::peek(&**files, &companion.of(path))?.size();
        [Companion::Log, Companion::Snapshots].map(|companion| size(companion).unwrap_or(0))
    }
}

impl PageStore for Volume {
    fn page_count(&self) -> u32 {
        match &self.0 {
            State::Open(_, map) => map.page_count(),
            State::Frozen(frozen) => frozen.view.page_count,
        }
    }

    fn read(&self, page: PageNo, bytes: &mut Page) -> Result<()> {
        match &self.0 {
            State::Open(pager, map) => {
                map.expect_data_page(page).and_then(|()| pager.read(page, bytes))
            }
            State::Frozen(frozen) => frozen.read(page, bytes),
        }
    }

    fn write(&mut self, page: PageNo, bytes: &Page) -> Result<()> {
        let (pager, map) = self.parts()?;
        map.expect_data_page(page)?;
        pager.write(page, bytes)
    }
}
