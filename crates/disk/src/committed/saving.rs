//! The file to which a checkpoint moves the old pages that views still need.
//!
//! An image is saved once, however many checkpoints follow. So a short-lived view costs little, and
//! the longest at most one copy of the volume. The file is never synced: no view outlives a crash.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Committed, Place, Shared};
use crate::blocks::Blocks;
use crate::log::read_sealed;
use crate::names::Companion;
use crate::{PAGE_LEN, PageNo, Result};

/// What must be copied, and the blocks of the file that are in use already.
struct Plan {
    endangered: Vec<(PageNo, Place)>,
    in_use: FxHashSet<u32>,
}

impl Plan {
    fn of(committed: &Committed) -> Self {
        let mut plan = Self { endangered: Vec::new(), in_use: FxHashSet::default() };
        for (page, image) in committed.history.images() {
            match image.place {
                Place::Saved(block) => _ = plan.in_use.insert(block),
                Place::Main if !committed.waiting.contains_key(&page) => {}
                place => plan.endangered.push((page, place)),
            }
        }
        plan.endangered.sort_unstable_by_key(|&(page, _)| page);
        plan
    }

    fn bytes(&self) -> u64 {
        (self.endangered.len() + self.in_use.len()) as u64 * PAGE_LEN as u64
    }
}

impl Shared {
    /// Saves what the next checkpoint would overwrite. If that takes more than `bytes_max` or the
    /// disk refuses, the oldest views expire until it works.
    pub(crate) fn save_replaced_pages(&self, bytes_max: u64) {
        let saving = self.saving.lock();
        loop {
            let plan = Plan::of(&self.committed.read());
            let is_saved =
                plan.bytes() == 0 || (plan.bytes() <= bytes_max && self.save(plan).is_ok());
            if is_saved || !self.committed.write().history.expire_oldest() {
                break;
            }
        }
        drop(saving);
        self.remove_idle_file();
    }

    fn save(&self, plan: Plan) -> Result<()> {
        let existing = self.committed.read().history.saved.clone();
        let path = Companion::Snapshots.of(&self.path);
        let file = existing.map_or_else(|| Blocks::create(&*self.files, &path, &self.path), Ok)?;
        self.committed.write().history.saved = Some(file.clone());

        let free_blocks = (0..).filter(|block| !plan.in_use.contains(block));
        let mut moved = FxHashMap::default();
        let mut bytes = [0; PAGE_LEN];
        for ((page, place), block) in plan.endangered.into_iter().zip(free_blocks) {
            let (source, from) = self.committed.read().block_of(page, place);
            read_sealed(&source, from, page, &mut bytes)?;
            file.write_raw(block, &bytes)?;
            moved.insert((page, place), block);
        }
        self.committed.write().history.move_images(&moved);
        file.cut(plan.in_use.iter().chain(moved.values()).max().map_or(0, |last| last + 1))
    }

    /// Removes the file once no view needs it.
    pub(super) fn remove_idle_file(&self) {
        let Some(_saving) = self.saving.try_lock() else { return };
        let idle = self.committed.write().history.take_idle_file();
        if let Some(file) = idle {
            self.remove_name_of(&file);
        }
    }

    /// Frees the file's name for the volume that replaces this one. Views go on reading the file.
    pub(crate) fn give_up_names(&self) {
        let _saving = self.saving.lock();
        let saved = self.committed.read().history.saved.clone();
        saved.inspect(|file| self.remove_name_of(file));
        self.is_replaced.get_or_init(|| ());
    }

    fn remove_name_of(&self, file: &Blocks) {
        if self.is_replaced.get().is_none() {
            // If this fails, the next open to write tries again.
            let _ = self.files.remove(&file.path);
        }
    }
}
