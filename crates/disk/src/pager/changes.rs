//! The pages that the open transaction has written or freed, and its savepoints.

use rustc_hash::FxHashMap;

use super::images::{Images, SortedImages};
use crate::PageNo;
use crate::committed::{Image, Place};

struct Savepoint {
    page_count: u32,
    /// What each page that has changed between this savepoint and the next was before.
    before: FxHashMap<PageNo, Option<Image>>,
}

#[derive(Default)]
pub(super) struct Changes {
    images: Images,
    savepoints: Vec<Savepoint>,
}

fn block_of(image: Option<Image>) -> Option<u32> {
    if let Place::Log(block) = image?.place { Some(block) } else { None }
}

impl Changes {
    pub(super) fn get(&self, page: PageNo) -> Option<Image> {
        self.images.get(page)
    }

    /// Says that pages from `first` on have begun to bypass the log.
    pub(super) fn begin_bulk(&mut self, first: u32) {
        self.images.begin_bulk(first);
    }

    pub(super) fn set(&mut self, page: PageNo, image: Image) {
        let earlier = self.images.insert(page, image);
        if let Some(savepoint) = self.savepoints.last_mut() {
            savepoint.before.entry(page).or_insert(earlier);
        }
    }

    /// The block of the log that holds `page`, unless a savepoint needs what is in it.
    pub(super) fn own_block(&self, page: PageNo) -> Option<u32> {
        let is_own = self.savepoints.last().is_none_or(|last| last.before.contains_key(&page));
        block_of(self.get(page)).filter(|_| is_own)
    }

    /// No savepoint has a page from this one on.
    pub(super) fn saved_pages(&self) -> u32 {
        self.savepoints.last().map_or(0, |last| last.page_count)
    }

    pub(super) fn add_savepoint(&mut self, page_count: u32) {
        self.savepoints.push(Savepoint { page_count, before: FxHashMap::default() });
    }

    /// Forgets a savepoint, and shows `release` each block of the log that only it needed.
    pub(super) fn remove_savepoint(&mut self, index: usize, mut release: impl FnMut(u32)) {
        for (page, image) in self.savepoints.remove(index).before {
            match self.savepoints[..index].last_mut() {
                Some(older) if !older.before.contains_key(&page) => {
                    older.before.insert(page, image);
                }
                _ => block_of(image).into_iter().for_each(&mut release),
            }
        }
    }

    /// Goes back to the last savepoint, which stays. Returns the pages that had changed.
    pub(super) fn roll_back(&mut self, mut release: impl FnMut(u32)) -> Vec<PageNo> {
        let Some(last) = self.savepoints.last_mut() else { return Vec::new() };
        let undo = |(page, before)| {
            let undone = match before {
                Some(image) => self.images.insert(page, image),
                None => self.images.remove(page),
            };
            block_of(undone).into_iter().for_each(&mut release);
            page
        };
        std::mem::take(&mut last.before).into_iter().map(undo).collect()
    }

    /// Ends the transaction, and returns its changes.
    pub(super) fn take(&mut self) -> SortedImages {
        self.savepoints.clear();
        self.images.take()
    }
}
