//! Starting the log, and emptying it into the volume file.

use crate::blocks::BlockFile;
use crate::label::LABEL_PAGES;
use crate::log::{CHECKPOINT_BLOCKS, Log};
use crate::{Access, Error, PAGE_LEN, PageNo, Result};

use super::{LOG_SUFFIX, Pager, with_suffix};

impl Pager {
    /// Makes sure of a log with room in it. A checkpoint happens here, ahead of a transaction, so
    /// that its failure never casts doubt on a commit that has already succeeded.
    pub(super) fn prepare_log(&mut self) -> Result<()> {
        match &self.log {
            Some(log) if log.committed_blocks() >= CHECKPOINT_BLOCKS => self.checkpoint_now(true),
            Some(_) => Ok(()),
            None => {
                let path = with_suffix(&self.path, LOG_SUFFIX);
                let file = BlockFile::open(&*self.files, &path, Access::Create)?;
                self.files
                    .inherit_permissions(&path, &self.path)
                    .map_err(Error::io("create", &path))?;
                self.log = Some(Log::empty(file)?);
                // The log must exist for certain before the label says that it is needed.
                self.sync_directory()?;
                self.start_generation(true)
            }
        }
    }

    /// Empties the log into the volume file. No transaction may be open.
    pub(crate) fn checkpoint(&mut self) -> Result<()> {
        self.attempt(|pager| pager.checkpoint_now(true))
    }

    fn checkpoint_now(&mut self, keep_log: bool) -> Result<()> {
        // A power cut in the middle of the copy is repaired from the log, so that must be safe first.
        self.sync_log()?;
        let Some(log) = &self.log else { return Ok(()) };
        let mut bytes = [0; PAGE_LEN];
        for (page, block) in log.committed_images() {
            if (LABEL_PAGES..self.committed_pages).contains(&page.0) {
                log.file.read_page(block, page, &mut bytes)?;
                self.main.write(page.0, page, &bytes)?;
            }
        }
        self.main.resize(self.committed_pages)?;
        // The copies must be safe before the label disowns the originals.
        self.main.sync()?;
        self.counters.checkpoints += 1;
        self.start_generation(keep_log)
    }

    /// Rewrites both copies of the label, disowning whatever the log holds.
    fn start_generation(&mut self, needs_log: bool) -> Result<()> {
        self.label.generation.set(self.label.generation.get().wrapping_add(1));
        self.label.page_count.set(self.committed_pages);
        self.label.needs_log.set(needs_log.into());
        // If one copy is already bad it goes first: the good one is all that there is.
        let first = self.stale_label.take().unwrap_or(PageNo(0));
        for copy in [first, PageNo(1 - first.0)] {
            self.label.write_copy(&mut self.main, copy)?;
            self.main.sync()?;
        }
        self.log.as_mut().map_or(Ok(()), Log::restart)
    }

    /// Brings the volume to rest: one file, no log. No transaction may be open.
    pub(crate) fn settle(&mut self) -> Result<()> {
        if !self.writable {
            return Ok(());
        }
        self.attempt(|pager| {
            pager.checkpoint_now(false)?;
            let Some(log) = pager.log.take() else { return Ok(()) };
            pager.files.remove(&log.file.path).map_err(Error::io("remove", &log.file.path))?;
            // Otherwise the log could come back beside a volume that has since replaced this one.
            pager.sync_directory()
        })
    }
}
