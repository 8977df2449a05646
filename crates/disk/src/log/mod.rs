//! The page log: a second file, to which changed pages go before they may overwrite the volume.
//!
//! It is an array of page-sized blocks. The first is a header, by which a log that has been emptied
//! differs from one without commits. A transaction is the images of its pages and then one commit
//! record, which holds a digest of those images. So one sync commits: if any of the writes before
//! it is lost or torn, the digest fails and the whole transaction is ignored.
//!
//! A checkpoint does not erase the log. It raises the *generation* in the volume's label, which
//! disowns every record, and the next transaction starts again after the header.

mod record;
mod scan;

use zerocopy::transmute_ref;

pub(crate) use record::Entry;
use record::{COMMIT_MARK, ENTRIES_MAX, HEADER_MARK, LIST_MARK, Record, digest};
pub(crate) use scan::{Commit, Owner, Scan, bad_log, has_commit_at};

use crate::blocks::{BlockFile, Blocks};
use crate::checksum::Seal;
use crate::label::Label;
use crate::{Page, PageNo, Result};

/// A checkpoint is due once the committed part of the log has this many blocks (16 MiB).
pub(crate) const CHECKPOINT_BLOCKS: u32 = 4096;

pub(crate) const HEADER_BLOCKS: u32 = 1;

/// A commit of fewer blocks than this is small, and so is a log.
const SMALL_BLOCKS: u32 = 256;

/// Enough for an ordinary commit.
const SPARE_BLOCKS: u32 = 16;

pub(crate) struct Log {
    pub(crate) file: BlockFile,
    file_blocks: u32,
    /// How far the disk was last seen to have room for the file.
    room_blocks: u32,
    /// The block after the last commit record.
    end: u32,
    synced_blocks: u32,
    /// The open transaction's blocks, which lie from `end` on.
    pending: Vec<Seal>,
    /// Those among them whose images are not needed any more.
    spare: Vec<u32>,
}

impl Log {
    /// A log whose commits lie before the block `end`.
    pub(crate) fn new(file: Blocks, end: u32) -> Result<Self> {
        Ok(Self {
            file_blocks: file.block_count()?,
            room_blocks: 0,
            file: file.into(),
            end,
            synced_blocks: 0,
            pending: Vec::new(),
            spare: Vec::new(),
        })
    }

    /// Makes an empty file a log, for certain.
    pub(crate) fn begin(file: Blocks, (identity, generation): Owner) -> Result<Self> {
        let mut log = Self::new(file, HEADER_BLOCKS)?;
        let mut header = Record::with_entries(&[]);
        (header.identity, header.generation) = (identity, generation.into());
        log.file.write(0, HEADER_MARK, transmute_ref!(&header))?;
        log.sync()?;
        Ok(log)
    }

    /// Makes a recovered log fit for more commits. Behind a torn transaction there may be whole
    /// ones, which a new one of the same length would bring back to life.
    pub(crate) fn cut_tail(&mut self) -> Result<()> {
        self.file.resize(self.end)?;
        self.file.sync()?;
        (self.file_blocks, self.synced_blocks) = (self.end, self.end);
        Ok(())
    }

    /// Whether the disk has room for the next commits, as far as can be told between transactions.
    pub(crate) fn has_room(&mut self) -> Result<bool> {
        if self.end == HEADER_BLOCKS
            || self.end + SPARE_BLOCKS <= self.file_blocks.max(self.room_blocks)
        {
            return Ok(true);
        }
        let (blocks, wanted) =
            (self.file.block_count()?, self.end + 2 * SPARE_BLOCKS + self.end / 8);
        let reserved = self.file.reserve(self.end..wanted);
        self.file.cut(blocks)?;
        match reserved {
            Ok(()) => self.room_blocks = wanted,
            Err(error) if error.is_disk_full() => return Ok(false),
            Err(error) => return Err(error),
        }
        Ok(true)
    }

    /// Adds an image to the open transaction, or puts it in place of the one in `block`. So the log
    /// grows with the pages that a transaction changes, not with how often the pool evicts them.
    pub(crate) fn write(
        &mut self,
        block: Option<u32>,
        page: PageNo,
        bytes: &Page,
    ) -> Result<(Seal, u32)> {
        let block = block.or_else(|| self.spare.pop()).unwrap_or(self.next_block());
        let seal = self.file.write(block, page, bytes)?;
        match self.pending.get_mut((block - self.end) as usize) {
            Some(earlier) => *earlier = seal,
            None => self.pending.push(seal),
        }
        Ok((seal, block))
    }

    fn next_block(&self) -> u32 {
        self.end + self.pending.len() as u32
    }

    /// Lets another image of the open transaction take `block`.
    pub(crate) fn release(&mut self, block: u32) {
        self.spare.push(block);
    }

    /// Ends the open transaction with a commit record, without syncing it.
    pub(crate) fn commit(
        &mut self,
        label: &Label,
        page_count: u32,
        ledger_sum: u64,
        entries: &[Entry],
    ) -> Result<()> {
        let mut chunks = entries.chunks(ENTRIES_MAX);
        let mut record = Record::with_entries(chunks.next_back().unwrap_or_default());
        for list in chunks.map(Record::with_entries) {
            self.write(None, LIST_MARK, transmute_ref!(&list))?;
        }
        let own_block = self.next_block();
        record.first_block.set(self.end);
        record.own_block.set(own_block);
        (record.identity, record.generation) = (label.identity, label.generation);
        record.digest.set(digest(self.pending.iter().copied()));
        record.synced_blocks.set(self.synced_blocks);
        record.page_count.set(page_count);
        record.ledger_sum.set(ledger_sum);
        self.file.write(own_block, COMMIT_MARK, transmute_ref!(&record))?;
        if own_block >= self.file_blocks {
            self.extend_past(own_block)?;
        }
        self.file.flush()?;
        self.end = own_block + 1;
        self.abort();
        Ok(())
    }

    /// Syncing blocks that already exist spares the file system a journal commit of its own. So a log
    /// that keeps growing by small, synced commits is doubled ahead of them, up to its usual size.
    fn extend_past(&mut self, block: u32) -> Result<()> {
        self.file_blocks = block + 1;
        let keeps_syncing = self.synced_blocks == self.end && self.end >= SMALL_BLOCKS / 4;
        if keeps_syncing && self.pending.len() < SMALL_BLOCKS as usize {
            let wanted =
                block.saturating_mul(2).clamp(SMALL_BLOCKS, CHECKPOINT_BLOCKS + SMALL_BLOCKS);
            self.file_blocks = self.file_blocks.max(wanted);
            match self.file.zero(block + 1..self.file_blocks) {
                // It was only for speed, and the volume may need the room.
                Err(error) if error.is_disk_full() => self.file.cut(block + 1)?,
                extended => extended?,
            }
        }
        Ok(())
    }

    /// Forgets the open transaction. The next one overwrites its images.
    pub(crate) fn abort(&mut self) {
        self.file.discard();
        self.pending.clear();
        self.pending.shrink_to(SMALL_BLOCKS as usize);
        self.spare.clear();
    }

    /// Makes every commit so far durable. Returns whether that took a sync.
    pub(crate) fn sync(&mut self) -> Result<bool> {
        let behind = self.synced_blocks < self.end;
        if behind {
            self.file.sync()?;
            self.synced_blocks = self.end;
        }
        Ok(behind)
    }

    /// The block after the last commit record.
    pub(crate) fn end(&self) -> u32 {
        self.end
    }

    /// Starts again after the header, once the label has disowned the present records.
    pub(crate) fn restart(&mut self) -> Result<()> {
        (self.end, self.synced_blocks, self.room_blocks) = (HEADER_BLOCKS, HEADER_BLOCKS, 0);
        if self.file.block_count()? > 2 * CHECKPOINT_BLOCKS {
            self.file.resize(CHECKPOINT_BLOCKS)?;
            self.file_blocks = CHECKPOINT_BLOCKS;
        }
        Ok(())
    }
}
