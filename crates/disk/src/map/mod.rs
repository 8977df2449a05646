//! The allocation map: which file owns each extent, and which of its pages are in use.
//!
//! A *file* is a chain of extents, named by its first page. File 0 is the volume's own and holds
//! the label, the map and the ledger. The map is worked on in memory, at about a byte and a quarter a page; a
//! commit writes its changed pages through the log like any others.

mod extents;
mod pages;

use std::iter::successors;

use extents::{Extent, Extents, NONE};

use crate::label::LABEL_PAGES;
use crate::ledger::STAMPS_PER_SHEET;
use crate::{EXTENT_PAGES, Error, Layout, PageNo, Result, Train, TrainLen};

const FIRST_MAP_PAGE: PageNo = PageNo(LABEL_PAGES);
const EXTENTS_PER_MAP_PAGE: usize = 203;
pub(crate) const PAGES_PER_MAP_PAGE: u32 = EXTENTS_PER_MAP_PAGE as u32 * EXTENT_PAGES;
const _: () = assert!(PAGES_PER_MAP_PAGE as usize == TrainLen::Four as usize * STAMPS_PER_SHEET);
const OWN_FILE: u32 = 0;
const COURSE_RESERVED_EXTENTS: u32 = 13;

/// A file's catalog entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileEntry {
    /// A serial number, never reused.
    pub id: u32,
    /// How full the course would keep the file's pages, in percent. Nothing acts on it.
    pub fill_factor: i16,
    /// The first page of the file's first extent, which names the file.
    pub first_page: PageNo,
}

pub(crate) struct AllocationMap {
    layout: Layout,
    extents: Extents,
    map_pages: Vec<PageNo>,
    /// Two for each map page, or in format 1 none.
    ledger_trains: Vec<[Train; 2]>,
    next_file_id: u32,
}

fn extent_of(page: PageNo) -> u32 {
    page.0 / EXTENT_PAGES
}

impl AllocationMap {
    fn empty(layout: Layout) -> Self {
        let (extents, map_pages, ledger_trains) = Default::default();
        Self { layout, extents, map_pages, ledger_trains, next_file_id: 0 }
    }

    /// The map of a new volume.
    pub(crate) fn format(layout: Layout) -> Result<Self> {
        let mut map = Self { map_pages: vec![FIRST_MAP_PAGE], ..Self::empty(layout) };
        map.create_file()?;
        for _ in 0..=FIRST_MAP_PAGE.0 {
            map.allocate_reserved()?;
        }
        if layout == Layout::Course {
            (0..COURSE_RESERVED_EXTENTS - 1)
                .try_for_each(|last| map.add_extent_after(last).map(drop))?;
        }
        Ok(map)
    }

    /// Undoes the open transaction's changes.
    pub(crate) fn abort(&mut self) {
        self.extents.undo_changes();
    }

    pub(crate) fn add_savepoint(&mut self) {
        self.extents.add_savepoint();
    }

    pub(crate) fn remove_savepoint(&mut self, index: usize) {
        self.extents.remove_savepoint(index);
    }

    /// Goes back to the last savepoint.
    pub(crate) fn roll_back(&mut self) {
        self.extents.roll_back();
    }

    pub(crate) fn page_count(&self) -> u32 {
        self.extents.records().len() as u32 * EXTENT_PAGES
    }

    pub(crate) fn is_allocated(&self, page: PageNo) -> bool {
        let record = self.extents.get(extent_of(page));
        record.is_some_and(|record| record.used.get() >> (page.0 % EXTENT_PAGES) & 1 == 1)
    }

    /// Refuses a page that is free, or holds the label, the map or the ledger.
    pub(crate) fn expect_data_page(&self, page: PageNo) -> Result<()> {
        let is_structure =
            self.owner_of(page) == Some(OWN_FILE) && self.own_pages().any(|own| own == page);
        if self.is_allocated(page) && !is_structure {
            Ok(())
        } else {
            Err(Error::InvalidPage(page))
        }
    }

    fn own_pages(&self) -> impl Iterator<Item = PageNo> {
        let ledger = self.ledger_trains.iter().flatten().flat_map(|train| train.pages());
        (0..LABEL_PAGES).map(PageNo).chain(self.map_pages.iter().copied()).chain(ledger)
    }

    /// The first extent of the file that `page` lies in.
    fn owner_of(&self, page: PageNo) -> Option<u32> {
        self.extents
            .get(extent_of(page))
            .map(|record| record.owner.get())
            .filter(|&owner| owner != NONE)
    }

    /// The file that `page` lies in, unless that is the volume's own.
    pub(crate) fn file_of(&self, page: PageNo) -> Result<FileEntry> {
        let owner = self
            .owner_of(page)
            .filter(|&owner| owner != OWN_FILE)
            .ok_or(Error::InvalidPage(page))?;
        let first = self.extents.records()[owner as usize];
        Ok(FileEntry {
            id: first.file_id.get(),
            fill_factor: first.fill_factor.get(),
            first_page: PageNo(owner * EXTENT_PAGES),
        })
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = FileEntry> {
        let firsts = (0..self.page_count()).step_by(EXTENT_PAGES as usize).map(PageNo);
        firsts.filter_map(|page| self.file_of(page).ok().filter(|file| file.first_page == page))
    }

    /// The extents of a file, in the order of its chain.
    fn chain(&self, file: FileEntry) -> impl Iterator<Item = u32> {
        let next =
            |&extent: &u32| Some(self.extents.get(extent)?.next.get()).filter(|&next| next != NONE);
        successors(Some(extent_of(file.first_page)), next)
    }

    pub(crate) fn pages_of(&self, file: FileEntry) -> impl Iterator<Item = PageNo> {
        let pages =
            self.chain(file).flat_map(|extent| extent * EXTENT_PAGES..(extent + 1) * EXTENT_PAGES);
        pages.map(PageNo).filter(|&page| self.is_allocated(page))
    }

    fn lowest_free_extent(&mut self) -> Result<u32> {
        match self.extents.lowest_with_room(NONE, TrainLen::One) {
            Some(extent) => Ok(extent),
            None if self.page_count() == PageNo::LIMIT => Err(Error::VolumeFull),
            None => Ok(self.extents.push(Extent::FREE)),
        }
    }

    /// Returns the new file's first page, which is not yet allocated.
    pub(crate) fn create_file(&mut self) -> Result<PageNo> {
        let extent = self.lowest_free_extent()?;
        let id = self.next_file_id;
        self.next_file_id = id.wrapping_add(1);
        self.extents.update(extent, |record| {
            *record = Extent {
                owner: extent.into(),
                fill_factor: 100.into(),
                file_id: id.into(),
                ..Extent::FREE
            };
        });
        // Touching extent 0 has the first map page saved, and with it `next_file_id`.
        self.extents.update(0, |_| {});
        Ok(PageNo(extent * EXTENT_PAGES))
    }

    pub(crate) fn destroy_file(&mut self, first_page: PageNo) -> Result<()> {
        let file = self.file_of(first_page)?;
        if file.first_page != first_page {
            return Err(Error::InvalidPage(first_page));
        }
        for extent in self.chain(file).collect::<Vec<_>>() {
            self.extents.update(extent, |record| *record = Extent::FREE);
        }
        Ok(())
    }

    fn add_extent_after(&mut self, prev: u32) -> Result<u32> {
        let extent = self.lowest_free_extent()?;
        let Extent { owner, next, .. } = self.extents.records()[prev as usize];
        self.extents.update(extent, |record| {
            *record = Extent { owner, prev: prev.into(), next, ..Extent::FREE }
        });
        self.extents.update(prev, |record| record.next.set(extent));
        self.extents.update(next.get(), |record| record.prev.set(extent));
        Ok(extent)
    }

    /// Allocates a train in `near`'s file, as close to `near` as the layout allows.
    pub(crate) fn allocate(&mut self, near: PageNo, len: TrainLen) -> Result<Train> {
        self.file_of(near)?;
        self.allocate_around(extent_of(near), len, self.layout == Layout::Packed)
    }

    /// Allocates a page in the volume's own file.
    pub(crate) fn allocate_reserved(&mut self) -> Result<PageNo> {
        Ok(self.allocate_around(OWN_FILE, TrainLen::One, true)?.first)
    }

    fn allocate_around(&mut self, home: u32, len: TrainLen, packed: bool) -> Result<Train> {
        let Extent { owner, prev, next, .. } = self.extents.records()[home as usize];
        let anywhere = if packed { self.extents.lowest_with_room(owner.get(), len) } else { None };
        let mut candidates = [home, next.get(), prev.get()].into_iter().chain(anywhere);
        let (extent, index) = match candidates
            .find_map(|extent| Some((extent, self.extents.get(extent)?.room_for(len)?)))
        {
            Some(place) => place,
            None => (self.add_extent_after(home)?, 0),
        };
        self.extents.update(extent, |record| record.used |= Extent::mask(index, len) as u16);
        Ok(Train { first: PageNo(extent * EXTENT_PAGES + index), len })
    }

    /// Frees a page. An extent left empty goes back to the volume, unless it names its file.
    pub(crate) fn free(&mut self, page: PageNo) -> Result<()> {
        self.file_of(page)?;
        if !self.is_allocated(page) {
            return Err(Error::InvalidPage(page));
        }
        let extent = extent_of(page);
        self.extents.update(extent, |record| record.used &= !(1 << (page.0 % EXTENT_PAGES)));
        let Extent { owner, prev, next, used, .. } = self.extents.records()[extent as usize];
        if used == 0 && owner != extent {
            self.extents.update(prev.get(), |record| record.next = next);
            self.extents.update(next.get(), |record| record.prev = prev);
            self.extents.update(extent, |record| *record = Extent::FREE);
        }
        Ok(())
    }
}
