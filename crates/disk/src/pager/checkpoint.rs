//! Starting the log, and emptying it into the volume file.
//!
//! A checkpoint overwrites pages that readers may still need. For views in this process it first
//! saves those to a file. Readers in other processes can only put it off. Both have a limit, past
//! which the reader expires and the writer goes on.

use super::Pager;
use crate::blocks::{Blocks, expect_image};
use crate::committed::Place;
use crate::label::{FORMAT_VERSION, LABEL_PAGES, Label};
use crate::log::{CHECKPOINT_BLOCKS, Log};
use crate::names::Companion;
use crate::{Error, PAGE_LEN, PageNo, ReadersLock, Result};

/// The limit on what is kept for readers, unless one is set or twice the volume is more.
const SNAPSHOT_BYTES_DEFAULT: u64 = 1 << 30;

impl Pager {
    /// Makes sure of a log with room in it. A checkpoint happens here, ahead of a transaction, so
    /// that its failure never casts doubt on a commit that has already succeeded.
    pub(super) fn prepare_log(&mut self) -> Result<()> {
        if self.label.needs_log == 0 || !self.label.has_log_header() {
            self.remove_log()?;
            return self.begin_log();
        }
        let log = self.log.as_mut().expect("the label says that there is one");
        if std::mem::take(&mut self.is_log_inherited) {
            log.cut_tail()?;
        }
        if (log.end() >= CHECKPOINT_BLOCKS || !log.has_room()?) && !self.is_put_off() {
            self.checkpoint_now(true)?;
        }
        Ok(())
    }

    /// This is also the upgrade from format 1: the label changes here, and the first commit
    /// allocates the ledger.
    fn begin_log(&mut self) -> Result<()> {
        let mut label = self.label.next_generation(true);
        label.version.set(FORMAT_VERSION);
        label.log_generation = label.generation;
        let path = &self.shared.path;
        let file = Blocks::create(&*self.shared.files, &Companion::Log.of(path), path)?;
        self.log = Some(Log::begin(file.clone(), label.log_owner())?);
        self.shared.committed.write().log = Some(file);
        // The log must exist for certain before the label says that it is needed.
        self.sync_directory()?;
        self.write_label(label)
    }

    fn reader_bytes_max(&self) -> u64 {
        let twice_the_volume = 2 * PageNo(self.committed_pages).offset();
        self.snapshot_bytes.unwrap_or(twice_the_volume.max(SNAPSHOT_BYTES_DEFAULT))
    }

    /// Whether readers in other processes hold the next checkpoint back.
    fn is_put_off(&self) -> bool {
        self.counters().bytes < self.snapshot_bytes.unwrap_or(SNAPSHOT_BYTES_DEFAULT)
            && ReadersLock::is_held(&*self.shared.files, &self.shared.path)
    }

    /// Empties the log into the volume file. No transaction may be open.
    pub(crate) fn checkpoint(&mut self) -> Result<()> {
        self.attempt(|pager| match pager.label.needs_log != 0 && !pager.is_put_off() {
            true => pager.checkpoint_now(true),
            false => pager.sync_log(),
        })
    }

    fn checkpoint_now(&mut self, keep_log: bool) -> Result<()> {
        // A power cut in the middle of the copy is repaired from the log, so that must be safe first.
        self.sync_log().inspect_err(|cause| self.fail(cause))?;
        self.shared.save_replaced_pages(self.reader_bytes_max());
        if self.label.has_log_header() {
            self.label.checkpoints_begun.set(self.label.checkpoints_begun.get().wrapping_add(1));
            self.label.write_copy(&mut self.main, self.stale_label.unwrap_or(PageNo(0)))?;
            self.main.flush()?;
        }
        self.copy_waiting_pages()?;
        let (sheets, label) = self.plan_sheets(self.label.next_generation(keep_log));
        self.write_sheets(&sheets, &label, false)?;
        self.main.resize(self.committed_pages)?;
        // The copies must be safe before the label disowns the originals.
        self.sync_main()?;
        self.shared.committed.write().waiting = Default::default();
        self.counters.checkpoints += 1;
        self.write_sheets(&sheets, &label, true).inspect_err(|cause| self.fail(cause))?;
        self.write_label(label).inspect_err(|cause| self.fail(cause))?;
        self.finish_sheets(&sheets);
        self.log.as_mut().filter(|_| keep_log).map_or(Ok(()), Log::restart)
    }

    fn copy_waiting_pages(&mut self) -> Result<()> {
        let committed = self.shared.committed.read();
        let mut waiting: Vec<_> =
            committed.waiting.keys().map(|&page| (page, committed.image(page))).collect();
        drop(committed);
        waiting.sort_unstable_by_key(|&(page, _)| page);
        let mut bytes = [0; PAGE_LEN];
        for (page, image) in waiting.into_iter().filter(|(page, _)| page.0 >= LABEL_PAGES) {
            if let (Place::Log(block), Some(log)) = (image.place, &self.log) {
                let found = expect_image(log.read(block, page, &mut bytes)?, page, image.stamp);
                // The ledger shows that this one page is lost. Stopping here would lose them all.
                if image.stamp.is_checksum() && found.is_err() {
                    self.lost_page = found.err();
                    continue;
                }
                found?;
            } else {
                bytes.fill(0);
            }
            self.main.write(page.0, page, &bytes)?;
        }
        Ok(())
    }

    /// Rewrites both copies of the label.
    fn write_label(&mut self, label: Label) -> Result<()> {
        self.label = label;
        // If one copy is already bad it goes first: the good one is all that there is.
        let first = self.stale_label.take().unwrap_or(PageNo(0));
        for copy in [first, PageNo(1 - first.0)] {
            self.label.write_copy(&mut self.main, copy)?;
            self.sync_main()?;
        }
        Ok(())
    }

    /// A write that found no room may be tried again, but a sync that failed may not.
    pub(super) fn sync_main(&mut self) -> Result<()> {
        self.main.flush()?;
        self.main.sync().inspect_err(|cause| self.fail(cause))
    }

    /// Brings the volume to rest, as one file, unless other processes are reading it. No
    /// transaction may be open.
    pub(crate) fn settle(&mut self) -> Result<()> {
        if self.writable {
            self.attempt(Self::settle_now)?;
        }
        self.lost_page.take().map_or(Ok(()), Err)
    }

    pub(super) fn settle_now(&mut self) -> Result<()> {
        if self.label.needs_log != 0 && self.is_put_off() {
            return self.sync_log().inspect_err(|cause| self.fail(cause));
        }
        self.remove_log()
    }

    fn remove_log(&mut self) -> Result<()> {
        if self.label.needs_log != 0 {
            self.checkpoint_now(false)?;
        }
        let Some(log) = self.log.take() else { return Ok(()) };
        (self.shared.committed.write().log, self.is_log_inherited) = (None, false);
        self.shared.files.remove(&log.file.path).map_err(Error::io("remove", &log.file.path))?;
        // Otherwise the log could come back beside a volume that has since replaced this one.
        self.sync_directory()
    }
}
