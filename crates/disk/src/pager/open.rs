//! Opening a volume: the label, then the log, the allocation map and the ledger.

use std::path::Path;
use std::sync::Arc;

use super::Pager;
use crate::blocks::{Blocks, if_found};
use crate::label::{FoundLabel, Label};
use crate::ledger::{Ledger, Stamp};
use crate::log::{Commit, Log, Scan, bad_log};
use crate::map::AllocationMap;
use crate::names::Companion;
use crate::{Error, FileSystem, PAGE_LEN, PageNo, Result};

impl Pager {
    /// Finds the last commit. Nothing is written.
    pub(crate) fn open(
        files: Arc<dyn FileSystem>,
        main: Blocks,
        open_log: impl FnOnce(&Path) -> Result<Blocks>,
    ) -> Result<(Self, AllocationMap)> {
        let FoundLabel { label, stale_copy } = Label::read(&main)?;
        let (found, expected) = (main.block_count()?, label.page_count.get());
        if found < expected {
            return Err(Error::Truncated { found, expected });
        }
        let mut pager = Self::new(files, main.path.to_path_buf(), main, label);
        pager.stale_label = stale_copy;
        let scan = pager.scan_log(open_log)?;
        let commits = &scan.commits[..scan.unbroken(&label)];

        // The map says where the ledger is, and the ledger whether the map is right.
        pager.replay(Ledger::unrecorded(expected), commits, &scan);
        let read = |page, bytes: &mut _| pager.read(page, bytes);
        let map = AllocationMap::load(label.layout(), pager.committed_pages, read)?;
        pager.sheets.homes = map.sheet_homes();
        let ledger = pager.read_ledger()?;
        pager.replay(ledger, commits, &scan);
        map.map_pages().iter().try_for_each(|&page| pager.read(page, &mut [0; PAGE_LEN]))?;
        pager.finish_ledger(commits.last(), &map)?;
        Ok((pager, map))
    }

    fn scan_log(&mut self, open_log: impl FnOnce(&Path) -> Result<Blocks>) -> Result<Scan> {
        let path = Companion::Log.of(&self.shared.path);
        let Some(file) = if_found(open_log(&path))? else {
            let missing = bad_log(&path, "is missing, and the database was not closed cleanly");
            return if self.label.needs_log == 0 { Ok(Scan::default()) } else { Err(missing) };
        };
        let scan = Scan::of(&file, self.main.block_count()?)?;
        if let Some(fault) = scan.fault(&self.label) {
            return Err(bad_log(&path, &fault));
        }
        let end = scan.end_of(scan.unbroken(&self.label), &self.label);
        self.shared.committed.write().log = Some(file.clone());
        (self.log, self.is_log_inherited) = (Some(Log::new(file, end)?), true);
        Ok(scan)
    }

    fn replay(&mut self, ledger: Ledger, commits: &[Commit], scan: &Scan) {
        let mut committed = self.shared.committed.write();
        committed.ledger = ledger;
        committed.waiting.clear();
        commits.iter().for_each(|commit| committed.replay(commit, scan, &self.label));
        self.committed_pages = committed.ledger.page_count();
    }

    /// Makes sure that no sheet is old, and tells a ledger that format 1 lacked which pages are free.
    fn finish_ledger(&self, last: Option<&Commit>, map: &AllocationMap) -> Result<()> {
        let ledger = &mut self.shared.committed.write().ledger;
        if ledger.sum() != last.map_or(self.label.ledger_sum.get(), |commit| commit.ledger_sum) {
            let page = self.sheets.homes.first().map_or(PageNo(0), |homes| homes[0]);
            return Err(Error::Damaged { page, fault: "the ledger is not as it was last written" });
        }
        for page in (0..map.page_count()).map(PageNo).filter(|&page| !map.is_allocated(page)) {
            if ledger.get(page) == Stamp::UNRECORDED {
                ledger.set(page, Stamp::FREE);
            }
        }
        Ok(())
    }

    /// Copies of the label or the ledger that are bad, though no crash explains it.
    pub(crate) fn bad_copies(&self) -> Vec<PageNo> {
        let sheets = self.sheets.stale.iter().map(|(&index, &copy)| self.sheets.homes[index][copy]);
        self.stale_label.into_iter().chain(sheets).filter(|_| self.log.is_none()).collect()
    }

    /// Finishes recovery as far as the disk has room, and allows writes from now on.
    pub(crate) fn make_writable(&mut self) -> Result<()> {
        self.writable = true;
        for companion in [Companion::Draft, Companion::Snapshots] {
            // What a killed process left. One that cannot be removed does no harm.
            let _ = Blocks::remove(&*self.shared.files, &companion.of(&self.shared.path));
        }
        if self.log.is_some() {
            // A process that died between a write and its sync may have left the label unsynced.
            self.main.sync()?;
        }
        match self.mend_copies().and_then(|()| self.settle_now()) {
            // Nothing has been disowned, so every page is still where it was. Writes try again.
            Err(error) if error.is_disk_full() && self.shared.failure.get().is_none() => {
                self.main.discard();
                Ok(())
            }
            outcome => outcome.inspect_err(|cause| self.fail(cause)),
        }
    }

    /// Overwrites each bad copy while the good one stays as it is.
    fn mend_copies(&mut self) -> Result<()> {
        if let Some(page) = self.stale_label {
            self.label.write_copy(&mut self.main, page)?;
            self.sync_main()?;
            self.stale_label = None;
        }
        if self.label.needs_log == 0 && !self.sheets.stale.is_empty() {
            let stale = self.sheets.stale.keys().copied().collect();
            self.write_sheets(&stale, &{ self.label }, false)?;
            self.sync_main()?;
            self.finish_sheets(&stale);
        }
        Ok(())
    }
}
