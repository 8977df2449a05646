//! The allocation map as a chain of pages.

use std::collections::BTreeSet;

use zerocopy::little_endian::U32;
use zerocopy::{
    FromBytes, FromZeros, Immutable, IntoBytes, KnownLayout, transmute_mut, transmute_ref,
};

use super::extents::{Extent, NONE};
use super::{
    AllocationMap, COURSE_RESERVED_EXTENTS, EXTENTS_PER_MAP_PAGE, FIRST_MAP_PAGE, OWN_FILE,
};
use crate::{EXTENT_PAGES, Error, Layout, Page, PageNo, Result, Train, TrainLen};

#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
struct MapPage {
    volume_words: [u8; 16],
    next_map_page: U32,
    /// In the first map page only.
    next_file_id: U32,
    /// The first pages of the two trains that hold the ledger of these extents; 0 in format 1.
    ledger_trains: [U32; 2],
    padding: [u8; 4],
    extents: [Extent; EXTENTS_PER_MAP_PAGE],
}

fn damaged<T>(page: PageNo, fault: &'static str) -> Result<T> {
    Err(Error::Damaged { page, fault })
}

impl AllocationMap {
    /// Reads the map and checks that it makes sense.
    pub(crate) fn load(
        layout: Layout,
        page_count: u32,
        read: impl Fn(PageNo, &mut Page) -> Result<()>,
    ) -> Result<Self> {
        if page_count == 0 || page_count > PageNo::LIMIT || !page_count.is_multiple_of(EXTENT_PAGES)
        {
            return damaged(PageNo(0), "the volume's length is not a possible number of extents");
        }
        let (map, outcome) = Self::load_what_can_be(layout, page_count, read);
        outcome?;
        if let Some(extent) = map.extents.first_unsound() {
            let page = map.map_pages[extent as usize / EXTENTS_PER_MAP_PAGE];
            return damaged(page, "a file's extents do not form a chain");
        }
        let mut seen = BTreeSet::new();
        let is_reserved = |page| {
            seen.insert(page) && map.is_allocated(page) && map.owner_of(page) == Some(OWN_FILE)
        };
        if !map.own_pages().all(is_reserved)
            || ![0, map.map_pages.len()].contains(&map.ledger_trains.len())
        {
            return damaged(FIRST_MAP_PAGE, "the allocation map does not reserve its own pages");
        }
        Ok(map)
    }

    /// The map of the extents up to the first of its pages that cannot be read.
    pub(crate) fn load_what_can_be(
        layout: Layout,
        page_count: u32,
        read: impl Fn(PageNo, &mut Page) -> Result<()>,
    ) -> (Self, Result<()>) {
        let mut map = Self::empty(layout);
        let mut seen = BTreeSet::new();
        let mut contents = MapPage::new_zeroed();
        let mut page = FIRST_MAP_PAGE;
        while map.page_count() + EXTENT_PAGES <= page_count {
            let outcome = if page.0 >= page_count || !seen.insert(page) {
                let last = map.map_pages.last().copied().unwrap_or(page);
                damaged(last, "the allocation map's chain is broken")
            } else {
                read(page, transmute_mut!(&mut contents))
            };
            if outcome.is_err() {
                return (map, outcome);
            }
            map.add_page(page, &contents, (page_count - map.page_count()) / EXTENT_PAGES);
            page = PageNo(contents.next_map_page.get());
        }
        (map, Ok(()))
    }

    fn add_page(&mut self, page: PageNo, contents: &MapPage, extents_left: u32) {
        self.next_file_id = self.next_file_id.max(contents.next_file_id.get());
        for &record in contents.extents.iter().take(extents_left as usize) {
            self.extents.push(record);
        }
        self.extents.keep_changes();
        self.map_pages.push(page);
        if contents.ledger_trains[0] != 0 {
            let train = |first: U32| Train { first: PageNo(first.get()), len: TrainLen::Four };
            self.ledger_trains.push(contents.ledger_trains.map(train));
        }
    }

    /// Writes the map pages that the open transaction has changed. Returns whether the ledger has
    /// got more pages. A transaction that has written nothing leaves a map of format 1 alone.
    pub(crate) fn save(
        &mut self,
        has_writes: bool,
        mut write: impl FnMut(PageNo, &Page) -> Result<()>,
    ) -> Result<bool> {
        let trains_before = self.ledger_trains.len();
        let mut stale = BTreeSet::new();
        while has_writes || self.extents.changed().next().is_some() {
            if self.ledger_trains.len() < self.map_pages.len() {
                stale.insert(self.ledger_trains.len());
                let trains = [self.allocate_ledger_train()?, self.allocate_ledger_train()?];
                self.ledger_trains.push(trains);
            } else if self.map_pages.len() * EXTENTS_PER_MAP_PAGE < self.extents.records().len() {
                stale.insert(self.map_pages.len() - 1);
                let page = self.allocate_reserved()?;
                self.map_pages.push(page);
            } else {
                break;
            }
        }
        stale.extend(self.extents.changed().map(|extent| extent as usize / EXTENTS_PER_MAP_PAGE));
        for index in stale {
            let mut contents = MapPage::new_zeroed();
            contents.next_map_page.set(self.map_pages.get(index + 1).map_or(NONE, |page| page.0));
            contents.next_file_id.set(if index == 0 { self.next_file_id } else { 0 });
            contents.ledger_trains = self.ledger_trains[index].map(|train| train.first.0.into());
            let records = &self.extents.records()[index * EXTENTS_PER_MAP_PAGE..];
            contents.extents.iter_mut().zip(records).for_each(|(place, record)| *place = *record);
            write(self.map_pages[index], transmute_ref!(&contents))?;
        }
        self.extents.keep_changes();
        Ok(self.ledger_trains.len() > trains_before)
    }

    fn allocate_ledger_train(&mut self) -> Result<Train> {
        // The course's catalog has the first of the reserved pages.
        let last_reserved = PageNo((COURSE_RESERVED_EXTENTS - 1) * EXTENT_PAGES);
        let is_course =
            self.layout == Layout::Course && self.owner_of(last_reserved) == Some(OWN_FILE);
        let home = if is_course { COURSE_RESERVED_EXTENTS - 1 } else { OWN_FILE };
        self.allocate_around(home, TrainLen::Four, true)
    }

    pub(crate) fn map_pages(&self) -> &[PageNo] {
        &self.map_pages
    }

    /// The two pages of each sheet of the ledger.
    pub(crate) fn sheet_homes(&self) -> Vec<[PageNo; 2]> {
        let pairs =
            |[first, second]: &[Train; 2]| first.pages().zip(second.pages()).map(Into::into);
        self.ledger_trains.iter().flat_map(pairs).collect()
    }
}
