//! The pager: atomic, durable writes of whole pages, from a volume file and its log.
//!
//! ```text
//!            publish              first write
//!   draft ───────────▶ at rest ───────────────▶ logging ──┐ checkpoint,
//!                         ▲                      │  ▲     │ when the log is long
//!                         └──────────────────────┘  └─────┘
//!                        settle (close or recovery)
//! ```
//!
//! A *draft* has a temporary name and no log; if it is never published, it never existed. *At rest*
//! the volume is one self-contained file. While *logging*, a page's newest image may be in the log.
//! A failed write or sync, in any state, stops all work until the volume is reopened.

mod changes;
mod checkpoint;
mod draft;
mod images;
mod open;
mod sheets;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use changes::Changes;
use draft::Replaced;
use images::SortedImages;
use sheets::Sheets;

use crate::blocks::{BlockFile, Blocks, expect_image};
use crate::committed::{Committed, Image, Place, Shared};
use crate::label::Label;
use crate::ledger::{Ledger, Stamp};
use crate::log::{Entry, Log};
use crate::names::Companion;
use crate::{EXTENT_PAGES, Error, FileSystem, PAGE_LEN, Page, PageNo, Result};

/// After this many writes a transaction sends pages past the volume's committed end straight to
/// the volume file, where they overwrite nothing. That saves writing them twice and costs one sync.
const BULK_WRITES: u64 = 128;

/// A growing volume takes this many pages more than it needs, until the next checkpoint. So one
/// that has filled the disk gives enough back, when it is reopened, to log a delete.
const HEADROOM_PAGES: u32 = 24;

/// What a commit promises once it returns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Durability {
    /// It survives a power cut.
    #[default]
    Synced,
    /// It survives the death of the process. A power cut may lose the latest commits, each one
    /// whole, but never an earlier commit while keeping a later one.
    Relaxed,
}

/// What the page log has done since the volume was opened.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogCounters {
    /// Commits that changed something.
    pub commits: u64,
    /// Syncs of the log.
    pub syncs: u64,
    /// Times that the log was copied into the volume file.
    pub checkpoints: u64,
    /// Bytes of commits now waiting for a checkpoint.
    pub bytes: u64,
}

pub(crate) struct Pager {
    pub(crate) shared: Arc<Shared>,
    main: BlockFile,
    pub(crate) label: Label,
    stale_label: Option<PageNo>,
    sheets: Sheets,
    log: Option<Log>,
    /// Whether the log is as a crash or an earlier handle left it.
    is_log_inherited: bool,
    /// Set for as long as the volume is a draft.
    draft: Option<Replaced>,
    writable: bool,
    /// The most bytes to keep for the sake of readers; see [`checkpoint`].
    pub(crate) snapshot_bytes: Option<u64>,
    /// The volume's length after the last commit.
    committed_pages: u32,
    changes: Changes,
    /// Writes by the open transaction, and whether any of them bypassed the log.
    writes: u64,
    bypassed_log: bool,
    /// A page that a checkpoint found damaged in the log, to be reported on closing.
    lost_page: Option<Error>,
    counters: LogCounters,
}

impl Pager {
    fn new(files: Arc<dyn FileSystem>, path: PathBuf, main: Blocks, label: Label) -> Self {
        let ledger = Ledger::unrecorded(label.page_count.get());
        Self {
            shared: Shared::new(files, path, Committed::new(main.clone(), None, ledger)),
            main: main.into(),
            label,
            stale_label: None,
            sheets: Sheets::default(),
            log: None,
            is_log_inherited: false,
            draft: None,
            writable: false,
            snapshot_bytes: None,
            committed_pages: label.page_count.get(),
            changes: Changes::default(),
            writes: 0,
            bypassed_log: false,
            lost_page: None,
            counters: LogCounters::default(),
        }
    }

    pub(crate) fn remove(files: &dyn FileSystem, path: &Path) -> Result<()> {
        Blocks::remove(files, path)?;
        Blocks::remove(files, &Companion::Log.of(path))
    }

    pub(crate) fn expect_writable(&self) -> Result<()> {
        self.shared.expect_sound()?;
        if self.writable { Ok(()) } else { Err(Error::ReadOnly) }
    }

    /// Runs a step that writes. Its failure sticks: a retried sync can report success for data that
    /// the operating system has already thrown away.
    fn attempt(&mut self, step: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.expect_writable()?;
        step(self).inspect_err(|cause| self.fail(cause))
    }

    fn fail(&self, cause: impl ToString) {
        self.shared.failure.get_or_init(|| cause.to_string().into());
    }

    pub(crate) fn read(&self, page: PageNo, bytes: &mut Page) -> Result<()> {
        self.shared.expect_sound()?;
        let image =
            (self.changes.get(page)).unwrap_or_else(|| self.shared.committed.read().image(page));
        let seal = match (image.place, &self.log) {
            (Place::Log(block), Some(log)) => log.read(block, page, bytes),
            _ => self.main.read_latest(page.0, bytes),
        };
        expect_image(seal?, page, image.stamp)
    }

    pub(crate) fn write(&mut self, page: PageNo, bytes: &Page) -> Result<()> {
        self.attempt(|pager| {
            if pager.writes == 0 && pager.draft.is_none() {
                pager.prepare_log()?;
            }
            pager.writes += 1;
            let is_new = page.0 >= pager.committed_pages.max(pager.changes.saved_pages());
            let own_block = pager.changes.own_block(page);
            let is_bulk = pager.writes > BULK_WRITES && is_new && own_block.is_none();
            let (seal, place) = match &mut pager.log {
                Some(log) if !is_bulk => log
                    .write(own_block, page, bytes)
                    .map(|(seal, block)| (seal, Place::Log(block)))?,
                _ => {
                    pager.bypassed_log = true;
                    pager.changes.begin_bulk(pager.committed_pages);
                    (pager.main.write(page.0, page, bytes)?, Place::Main)
                }
            };
            pager.changes.set(page, Image { stamp: Stamp::of(seal), place });
            Ok(())
        })
    }

    pub(crate) fn has_writes(&self) -> bool {
        self.writes > 0
    }

    /// Notes that the bytes of `page` are not wanted any more. `stamp` is one of the free ones.
    pub(crate) fn forget(&mut self, page: PageNo, stamp: Stamp) {
        if let Some((log, block)) = self.log.as_mut().zip(self.changes.own_block(page)) {
            log.release(block);
        }
        self.changes.set(page, Image { stamp, place: Place::Main });
    }

    pub(crate) fn commit(
        &mut self,
        page_count: u32,
        durability: Durability,
        is_derived: fn(&Page) -> bool,
    ) -> Result<()> {
        self.attempt(|pager| {
            let mut changes = pager.changes.take();
            if pager.writes > 0 && pager.draft.is_none() {
                // Only a sync is worth shortening.
                let may_patch = Some(is_derived).filter(|_| durability == Durability::Synced);
                pager.write_commit(page_count, &mut changes, may_patch)?;
            }
            // A draft's pages may still be gathered, where a later abort would discard them.
            pager.main.flush()?;
            if durability == Durability::Synced {
                pager.sync_log()?;
            }
            if pager.writes > 0 {
                pager.shared.committed.write().adopt(page_count, changes.iter());
            }
            (pager.committed_pages, pager.writes, pager.bypassed_log) = (page_count, 0, false);
            Ok(())
        })
    }

    fn write_commit(
        &mut self,
        page_count: u32,
        changes: &mut SortedImages,
        may_patch: Option<fn(&Page) -> bool>,
    ) -> Result<()> {
        // With its room taken now, a checkpoint needs none, and can free the log's on a full disk.
        // Extents that are allocated and never written may as well stay holes.
        let new_extents = (page_count - self.committed_pages) / EXTENT_PAGES;
        if (1..=changes.iter().count()).contains(&(new_extents as usize)) {
            self.main.reserve(self.committed_pages..page_count + HEADROOM_PAGES)?;
        }
        if self.bypassed_log {
            // The digest does not cover these pages, so they must be safe before the record.
            self.main.sync()?;
        }
        let stamps = || changes.iter().map(|(page, image)| (page, image.stamp));
        let sum = self.shared.committed.read().ledger.sum_after(stamps());
        let log = self.log.as_mut().expect("the first write made one");
        let entries = Entry::list(stamps());
        // An image that has been given up must not come back as a patch.
        let in_log =
            changes.iter().filter(|(_, image)| matches!(image.place, Place::Log(_))).count();
        let may_patch = may_patch.filter(|_| log.pending_len() == in_log);
        for (page, block) in log.commit(&self.label, page_count, sum, &entries, may_patch)? {
            changes.move_to(page, Place::Log(block));
        }
        self.counters.commits += 1;
        Ok(())
    }

    pub(crate) fn abort(&mut self) {
        if self.draft.is_some() && self.writes > 0 {
            self.fail("a draft has no log with which to undo a transaction");
        }
        self.main.discard();
        if let Some(log) = &mut self.log {
            log.abort();
        }
        self.changes.take();
        (self.writes, self.bypassed_log) = (0, false);
    }

    pub(crate) fn add_savepoint(&mut self, page_count: u32) {
        self.changes.add_savepoint(page_count);
    }

    pub(crate) fn remove_savepoint(&mut self, index: usize) {
        self.changes.remove_savepoint(index, releaser(&mut self.log));
    }

    /// Goes back to the last savepoint, and returns the pages that had changed since.
    pub(crate) fn roll_back(&mut self) -> Vec<PageNo> {
        if self.draft.is_some() {
            self.fail("a draft has no log with which to go back to a savepoint");
        }
        self.changes.roll_back(releaser(&mut self.log))
    }

    fn sync_log(&mut self) -> Result<()> {
        if let Some(log) = &mut self.log {
            self.counters.syncs += u64::from(log.sync()?);
        }
        Ok(())
    }

    fn sync_directory(&self) -> Result<()> {
        let Shared { files, path, .. } = &*self.shared;
        files.sync_directory(path).map_err(Error::io("sync the directory of", path))
    }

    /// The block after the log's last commit, if there is a log.
    pub(crate) fn log_end(&self) -> Option<u32> {
        self.log.as_ref().map(Log::end)
    }

    pub(crate) fn counters(&self) -> LogCounters {
        let blocks = self.log_end().map_or(0, |end| end - self.label.first_log_block());
        LogCounters { bytes: u64::from(blocks) * PAGE_LEN as u64, ..self.counters }
    }
}

fn releaser(log: &mut Option<Log>) -> impl FnMut(u32) {
    |block| log.iter_mut().for_each(|log| log.release(block))
}

impl Drop for Pager {
    fn drop(&mut self) {
        // Errors have nowhere to go, and lose nothing: the next open recovers as after a crash.
        if self.draft.is_some() {
            let _ = self.shared.files.remove(&Companion::Draft.of(&self.shared.path));
        } else if !std::thread::panicking() {
            self.abort();
            let _ = self.settle();
        }
    }
}
