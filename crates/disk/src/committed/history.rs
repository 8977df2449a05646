//! What later commits have replaced, for the views that still need it.
//!
//! Each commit that is being viewed has a *layer*, with the images that were replaced between it
//! and the next such commit. So a view's page is in the first layer that has it, from its own on,
//! or else is unchanged.

use rustc_hash::FxHashMap;

use super::{Image, Place};
use crate::PageNo;
use crate::blocks::Blocks;

struct Layer {
    commit: u64,
    page_count: u32,
    views: usize,
    replaced: FxHashMap<PageNo, Image>,
}

#[derive(Default)]
pub(crate) struct History {
    /// The number of the last commit, counted from when the volume was opened.
    latest: u64,
    /// The oldest first.
    layers: Vec<Layer>,
    /// The file to which checkpoints move the images that they would overwrite.
    pub(crate) saved: Option<Blocks>,
}

impl History {
    /// Adds a view of the last commit, and returns that commit's number.
    pub(super) fn add_view(&mut self, page_count: u32) -> u64 {
        match self.layers.last_mut().filter(|layer| layer.commit == self.latest) {
            Some(layer) => layer.views += 1,
            None => self.layers.push(Layer {
                commit: self.latest,
                page_count,
                views: 1,
                replaced: FxHashMap::default(),
            }),
        }
        self.latest
    }

    pub(super) fn remove_view(&mut self, commit: u64) {
        let Some(index) = self.layer_of(commit) else { return };
        self.layers[index].views -= 1;
        if self.layers[index].views == 0 {
            let Layer { replaced, .. } = self.layers.remove(index);
            if let Some(older) = self.layers[..index].last_mut() {
                replaced.into_iter().for_each(|(page, image)| older.remember(page, image));
            }
        }
    }

    fn layer_of(&self, commit: u64) -> Option<usize> {
        self.layers.binary_search_by_key(&commit, |layer| layer.commit).ok()
    }

    /// The image that `page` had at `commit`, if it has changed since. `Err` means expired.
    pub(super) fn find(&self, commit: u64, page: PageNo) -> Result<Option<Image>, ()> {
        let mut layers = self.layers[self.layer_of(commit).ok_or(())?..].iter();
        Ok(layers.find_map(|layer| layer.replaced.get(&page).copied()))
    }

    pub(super) fn remember(&mut self, page: PageNo, image: Image) {
        if let Some(newest) = self.layers.last_mut() {
            newest.remember(page, image);
        }
    }

    pub(super) fn advance(&mut self) {
        self.latest += 1;
    }

    /// Every replaced image that some view can read.
    pub(crate) fn images(&self) -> impl Iterator<Item = (PageNo, Image)> {
        let all = self.layers.iter().flat_map(|layer| &layer.replaced);
        all.map(|(&page, &image)| (page, image)).filter(|(_, image)| !image.stamp.is_free())
    }

    /// Notes that images have been copied to these blocks of the file of saved pages.
    pub(crate) fn move_images(&mut self, moved: &FxHashMap<(PageNo, Place), u32>) {
        for (&page, image) in self.layers.iter_mut().flat_map(|layer| &mut layer.replaced) {
            image.place =
                moved.get(&(page, image.place)).copied().map_or(image.place, Place::Saved);
        }
    }

    /// Gives up the views of the oldest commit, unless that is the last. Returns whether it did.
    pub(crate) fn expire_oldest(&mut self) -> bool {
        let is_old = self.layers.first().is_some_and(|layer| layer.commit < self.latest);
        if is_old {
            self.layers.remove(0);
        }
        is_old
    }

    /// Gives up the file of saved pages, if there is one that nobody needs.
    pub(crate) fn take_idle_file(&mut self) -> Option<Blocks> {
        let is_saved = |(_, image): (PageNo, Image)| matches!(image.place, Place::Saved(_));
        let is_idle = self.saved.is_some() && !self.images().any(is_saved);
        self.saved.take_if(|_| is_idle)
    }
}

impl Layer {
    fn remember(&mut self, page: PageNo, image: Image) {
        if page.0 < self.page_count {
            self.replaced.entry(page).or_insert(image);
        }
    }
}
