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

mod checkpoint;
mod draft;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::blocks::BlockFile;
use crate::label::{FoundLabel, Label};
use crate::log::Log;
use crate::{Access, Error, FileSystem, PAGE_LEN, Page, PageNo, Result};

const LOG_SUFFIX: &str = "-pagelog";
const DRAFT_SUFFIX: &str = "-slotwood-draft";

/// After this many writes a transaction sends pages past the volume's committed end straight to
/// the volume file, where they overwrite nothing. That saves writing them twice and costs one sync.
const BULK_WRITES: u64 = 128;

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
    files: Arc<dyn FileSystem>,
    path: PathBuf,
    main: BlockFile,
    pub(crate) label: Label,
    stale_label: Option<PageNo>,
    log: Option<Log>,
    is_draft: bool,
    writable: bool,
    failure: Option<Box<str>>,
    /// The volume's length after the last commit.
    pub(crate) committed_pages: u32,
    /// Writes by the open transaction, and whether any of them bypassed the log.
    writes: u64,
    bypassed_log: bool,
    counters: LogCounters,
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

impl Pager {
    fn new(files: Arc<dyn FileSystem>, path: PathBuf, main: BlockFile, label: Label) -> Self {
        Self {
            files,
            path,
            main,
            label,
            stale_label: None,
            log: None,
            is_draft: false,
            writable: false,
            failure: None,
            committed_pages: label.page_count.get(),
            writes: 0,
            bypassed_log: false,
            counters: LogCounters::default(),
        }
    }

    pub(crate) fn remove(files: &dyn FileSystem, path: &Path) -> Result<()> {
        for path in [path, &with_suffix(path, LOG_SUFFIX)] {
            if let Some(_locked) = BlockFile::find(files, path, Access::Write)? {
                files.remove(path).map_err(Error::io("remove", path))?;
            }
        }
        Ok(())
    }

    /// Reads the label and finds the commits in the log. Nothing is written.
    pub(crate) fn open(
        files: Arc<dyn FileSystem>,
        main: BlockFile,
        access: Access,
    ) -> Result<Self> {
        let FoundLabel { label, stale_copy } = Label::read(&main)?;
        let found = main.block_count()?;
        let expected = label.page_count.get();
        if found < expected {
            return Err(Error::Truncated { found, expected });
        }
        let mut pager = Self::new(files, main.path.clone(), main, label);
        pager.stale_label = stale_copy;
        let log_path = with_suffix(&pager.path, LOG_SUFFIX);
        if let Some(file) = BlockFile::find(&*pager.files, &log_path, access)? {
            let (log, page_count) = Log::recover(file, Some(&label))?;
            pager.committed_pages = page_count.unwrap_or(expected);
            pager.log = Some(log);
        } else if label.needs_log != 0 {
            let log = log_path.display();
            return Err(Error::BadLog(
                format!("the database was not closed cleanly, and its log {log} is missing").into(),
            ));
        } else if let Some(page) = stale_copy {
            // The label is only ever rewritten while a log exists, so no crash explains this.
            return Err(Error::Damaged {
                page,
                fault: "the two copies of the volume's label differ",
            });
        }
        Ok(pager)
    }

    /// Finishes recovery, and allows writes from now on.
    pub(crate) fn make_writable(&mut self) -> Result<()> {
        self.writable = true;
        if self.log.is_some() {
            // A process that died between a write and its sync may have left the label unsynced.
            self.attempt(|pager| pager.main.sync())?;
        }
        self.settle()
    }

    pub(crate) fn expect_sound(&self) -> Result<()> {
        self.failure.clone().map_or(Ok(()), |cause| Err(Error::MustReopen(cause)))
    }

    pub(crate) fn expect_writable(&self) -> Result<()> {
        self.expect_sound()?;
        if self.writable { Ok(()) } else { Err(Error::ReadOnly) }
    }

    /// Runs a step that writes. Its failure sticks: a retried sync can report success for data that
    /// the operating system has already thrown away.
    fn attempt(&mut self, step: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.expect_writable()?;
        step(self).inspect_err(|cause| self.failure = Some(cause.to_string().into()))
    }

    pub(crate) fn read(&self, page: PageNo, bytes: &mut Page) -> Result<()> {
        self.expect_sound()?;
        match self.log.as_ref().and_then(|log| Some((log, log.find(page)?))) {
            Some((log, block)) => log.file.read_page(block, page, bytes),
            None => self.main.read_page(page.0, page, bytes),
        }
    }

    pub(crate) fn write(&mut self, page: PageNo, bytes: &Page) -> Result<()> {
        self.attempt(|pager| {
            if pager.writes == 0 && !pager.is_draft {
                pager.prepare_log()?;
            }
            pager.writes += 1;
            let bulk = pager.writes > BULK_WRITES && page.0 >= pager.committed_pages;
            match &mut pager.log {
                Some(log) if !bulk || log.find(page).is_some() => log.write(page, bytes),
                _ => {
                    pager.bypassed_log = true;
                    pager.main.write(page.0, page, bytes).map(drop)
                }
            }
        })
    }

    pub(crate) fn commit(&mut self, page_count: u32, durability: Durability) -> Result<()> {
        self.attempt(|pager| {
            if let Some(log) = pager.log.as_mut().filter(|_| pager.writes > 0) {
                if pager.bypassed_log {
                    // The digest does not cover these pages, so they must be safe before the record.
                    pager.main.sync()?;
                }
                log.commit(&pager.label, page_count)?;
                pager.counters.commits += 1;
            }
            // A draft's pages may still be gathered, where a later abort would discard them.
            pager.main.flush()?;
            (pager.committed_pages, pager.writes, pager.bypassed_log) = (page_count, 0, false);
            if durability == Durability::Synced { pager.sync_log() } else { Ok(()) }
        })
    }

    pub(crate) fn abort(&mut self) {
        if self.is_draft && self.writes > 0 {
            self.failure = Some("a draft has no log with which to undo a transaction".into());
        }
        self.main.discard();
        if let Some(log) = &mut self.log {
            log.abort();
        }
        (self.writes, self.bypassed_log) = (0, false);
    }

    fn sync_log(&mut self) -> Result<()> {
        if let Some(log) = &mut self.log {
            self.counters.syncs += u64::from(log.sync()?);
        }
        Ok(())
    }

    fn sync_directory(&self) -> Result<()> {
        self.files
            .sync_directory(&self.path)
            .map_err(Error::io("sync the directory of", &self.path))
    }

    pub(crate) fn counters(&self) -> LogCounters {
        let blocks = self.log.as_ref().map_or(0, Log::committed_blocks);
        LogCounters { bytes: u64::from(blocks) * PAGE_LEN as u64, ..self.counters }
    }
}

impl Drop for Pager {
    fn drop(&mut self) {
        // Errors have nowhere to go, and lose nothing: the next open recovers as after a crash.
        if self.is_draft {
            let _ = self.files.remove(&with_suffix(&self.path, DRAFT_SUFFIX));
        } else if !std::thread::panicking() {
            self.abort();
            let _ = self.settle();
        }
    }
}
