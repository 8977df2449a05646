//! The newest image of each page that the open transaction has changed.
//!
//! A hash table costs up to 60 bytes for a page while it grows, which is too much for a load of many
//! gigabytes. But such a load's pages are new, adjacent and in the volume file, so an array of their
//! stamps says it all in four.

use rustc_hash::FxHashMap;

use crate::PageNo;
use crate::committed::{Image, Place};
use crate::ledger::Stamp;

/// Clearing a map costs its capacity, which one large transaction must not raise for good.
const CAPACITY_KEPT: usize = 256;

/// No change has this stamp.
const ABSENT: Stamp = Stamp::UNRECORDED;

/// Pages from `first` on whose images are in the volume file.
struct Bulk {
    first: u32,
    stamps: Vec<Stamp>,
}

fn in_main(stamp: Stamp) -> Option<Image> {
    (stamp != ABSENT).then_some(Image { stamp, place: Place::Main })
}

impl Bulk {
    fn index(&self, page: PageNo) -> Option<usize> {
        page.0.checked_sub(self.first).map(|index| index as usize)
    }

    fn get(&self, page: PageNo) -> Option<Image> {
        in_main(*self.stamps.get(self.index(page)?)?)
    }

    fn remove(&mut self, page: PageNo) -> Option<Image> {
        let index = self.index(page)?;
        in_main(std::mem::replace(self.stamps.get_mut(index)?, ABSENT))
    }

    fn iter(&self) -> impl Iterator<Item = (PageNo, Image)> {
        let pages = self.stamps.iter().zip(self.first..);
        pages.filter_map(|(&stamp, page)| Some((PageNo(page), in_main(stamp)?)))
    }
}

/// No page is in both parts.
#[derive(Default)]
pub(super) struct Images {
    scattered: FxHashMap<PageNo, Image>,
    bulk: Option<Bulk>,
}

impl Images {
    /// Says that the pages from `first` on are new, and that many may follow.
    pub(super) fn begin_bulk(&mut self, first: u32) {
        self.bulk.get_or_insert(Bulk { first, stamps: Vec::new() });
    }

    pub(super) fn get(&self, page: PageNo) -> Option<Image> {
        self.scattered.get(&page).copied().or_else(|| self.bulk.as_ref()?.get(page))
    }

    /// Returns the image that it replaces.
    pub(super) fn insert(&mut self, page: PageNo, image: Image) -> Option<Image> {
        let Some(bulk) = &mut self.bulk else { return self.scattered.insert(page, image) };
        let earlier = bulk.remove(page);
        let Some(index) = bulk.index(page).filter(|_| in_main(image.stamp) == Some(image)) else {
            return self.scattered.insert(page, image).or(earlier);
        };
        bulk.stamps.resize(bulk.stamps.len().max(index + 1), ABSENT);
        bulk.stamps[index] = image.stamp;
        self.scattered.remove(&page).or(earlier)
    }

    pub(super) fn remove(&mut self, page: PageNo) -> Option<Image> {
        self.scattered.remove(&page).or_else(|| self.bulk.as_mut()?.remove(page))
    }

    pub(super) fn take(&mut self) -> SortedImages {
        let mut scattered: Vec<_> = self.scattered.drain().collect();
        scattered.sort_unstable_by_key(|&(page, _)| page);
        self.scattered.shrink_to(CAPACITY_KEPT);
        SortedImages { scattered, bulk: self.bulk.take() }
    }
}

/// The changes of a transaction that has ended.
pub(super) struct SortedImages {
    scattered: Vec<(PageNo, Image)>,
    bulk: Option<Bulk>,
}

impl SortedImages {
    /// Gives an image in the log another place.
    pub(super) fn move_to(&mut self, page: PageNo, place: Place) {
        if let Ok(index) = self.scattered.binary_search_by_key(&page, |&(page, _)| page) {
            self.scattered[index].1.place = place;
        }
    }

    /// In page order.
    pub(super) fn iter(&self) -> impl Iterator<Item = (PageNo, Image)> {
        let mut scattered = self.scattered.iter().copied().peekable();
        let mut bulk = self.bulk.iter().flat_map(Bulk::iter).peekable();
        std::iter::from_fn(move || match bulk.peek() {
            Some(&(next, _)) => scattered.next_if(|&(page, _)| page < next).or_else(|| bulk.next()),
            None => scattered.next(),
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn it_is_a_map_whose_new_pages_in_the_volume_file_take_no_hash_entry() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(0);
        let mut images = Images::default();
        for bulk_step in [0, 50, u32::MAX] {
            let mut model = BTreeMap::new();
            for step in 0..2000 {
                if step == bulk_step {
                    images.begin_bulk(20);
                }
                let page = PageNo(random.random_range(0..60));
                let place = if random.random() { Place::Main } else { Place::Log(step) };
                let image = Image { stamp: Stamp(step + 1), place };
                assert!(images.get(page) == model.get(&page).copied());
                if random.random_ratio(1, 4) {
                    assert!(images.remove(page) == model.remove(&page));
                } else {
                    assert!(images.insert(page, image) == model.insert(page, image));
                    let is_bulk = step >= bulk_step && page.0 >= 20 && place == Place::Main;
                    assert_eq!(images.scattered.contains_key(&page), !is_bulk);
                }
            }
            assert!(images.take().iter().eq(model));
        }
    }
}
