//! Where each page of the last commit is, and what its checksum must be.
//!
//! This is all that the writer shares with [views](View) of the volume. Its lock is never held
//! during I/O, so neither side waits for the other's disk.

mod history;
mod saving;
mod view;

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use parking_lot::{Mutex, RwLock};
use rustc_hash::FxHashMap;

use history::History;
pub(crate) use view::View;

use crate::blocks::Blocks;
use crate::label::Label;
use crate::ledger::{Ledger, Stamp};
use crate::log::{Commit, Scan};
use crate::{Error, FileSystem, PageNo, Result};

/// Where the bytes of a page are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    /// At its own number in the volume file.
    Main,
    /// In this block of the log, whole or as a patch.
    Log(u32),
    /// In this block of the file of pages saved for snapshots.
    Saved(u32),
}

/// One version of a page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Image {
    pub(crate) stamp: Stamp,
    pub(crate) place: Place,
}

/// What lasts for as long as the pager or any view does.
pub(crate) struct Shared {
    pub(crate) files: Arc<dyn FileSystem>,
    pub(crate) path: PathBuf,
    /// Why a write or sync failed.
    pub(crate) failure: OnceLock<Box<str>>,
    pub(crate) committed: RwLock<Committed>,
    /// Held while the file of saved pages is written or removed.
    saving: Mutex<()>,
    /// Set once another volume has this one's name.
    is_replaced: OnceLock<()>,
}

impl Shared {
    pub(crate) fn new(
        files: Arc<dyn FileSystem>,
        path: PathBuf,
        committed: Committed,
    ) -> Arc<Self> {
        let (failure, saving, is_replaced) = Default::default();
        Arc::new(Self { files, path, failure, committed: committed.into(), saving, is_replaced })
    }

    pub(crate) fn expect_sound(&self) -> Result<()> {
        self.failure.get().map_or(Ok(()), |cause| Err(Error::MustReopen(cause.clone())))
    }
}

pub(crate) struct Committed {
    pub(crate) main: Blocks,
    pub(crate) log: Option<Blocks>,
    pub(crate) ledger: Ledger,
    /// The pages that the next checkpoint overwrites: with a block of the log, or if they have been
    /// erased, with zeros.
    pub(crate) waiting: FxHashMap<PageNo, Place>,
    pub(crate) history: History,
}

impl Committed {
    pub(crate) fn new(main: Blocks, log: Option<Blocks>, ledger: Ledger) -> Self {
        Self { main, log, ledger, waiting: FxHashMap::default(), history: History::default() }
    }

    pub(crate) fn image(&self, page: PageNo) -> Image {
        let place = self.waiting.get(&page).copied().unwrap_or(Place::Main);
        Image { stamp: self.ledger.get(page), place }
    }

    /// The file and the block of an image of `page`.
    pub(crate) fn block_of(&self, page: PageNo, place: Place) -> (Blocks, u32) {
        let (file, block) = match place {
            Place::Main => (Some(&self.main), page.0),
            Place::Log(block) => (self.log.as_ref(), block),
            Place::Saved(block) => (self.history.saved.as_ref(), block),
        };
        (file.expect("a file is kept while any image is in it").clone(), block)
    }

    /// Makes `changes` the last commit. Views of earlier ones go on seeing what they replace.
    pub(crate) fn adopt(
        &mut self,
        page_count: u32,
        changes: impl Iterator<Item = (PageNo, Image)>,
    ) {
        self.ledger.grow(page_count, Stamp::FREE);
        for (page, image) in changes {
            let before = self.image(page);
            self.history.remember(page, before);
            self.set(page, image);
        }
        self.history.advance();
    }

    pub(crate) fn set(&mut self, page: PageNo, image: Image) {
        if page.0 < self.ledger.page_count() {
            self.ledger.set(page, image.stamp);
            match image.place {
                Place::Main if image.stamp != Stamp::ERASED => self.waiting.remove(&page),
                place => self.waiting.insert(page, place),
            };
        }
    }

    /// Adopts a commit that was found in the log.
    pub(crate) fn replay(&mut self, commit: &Commit, scan: &Scan, label: &Label) {
        // Format 1 lists nothing: each image counts, and pages that bypassed the log go unmentioned.
        let is_listed = label.has_log_header();
        self.ledger
            .grow(commit.page_count, if is_listed { Stamp::FREE } else { Stamp::UNRECORDED });
        for entry in &commit.entries {
            for page in entry.pages().take_while(|&page| page < commit.page_count) {
                self.set(PageNo(page), Image { stamp: entry.stamp(), place: Place::Main });
            }
        }
        for (seal, block) in scan.images(commit.blocks.clone()) {
            let stamp = self.ledger.get(seal.page);
            if !is_listed || stamp == Stamp::of(seal) {
                self.set(seal.page, Image { stamp, place: Place::Log(block) });
            }
        }
        for &page in &commit.patched {
            self.set(
                page,
                Image { stamp: self.ledger.get(page), place: Place::Log(commit.blocks.end) },
            );
        }
    }
}
