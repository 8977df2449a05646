//! The page log: a second file, to which changed pages go before they may overwrite the volume.
//!
//! It is an array of page-sized blocks. The first is a header, by which a log that has been emptied
//! differs from one without commits. A transaction is the images of its pages and then one commit
//! record, which holds a digest of those images. So one sync commits: if any of the writes before
//! it is lost or torn, the digest fails and the whole transaction is ignored.
//!
//! In a small commit, the record holds some of the images itself, as [patches](patch).
//!
//! A checkpoint does not erase the log. It raises the *generation* in the volume's label, which
//! disowns every record, and the next transaction starts again after the header.

mod patch;
mod record;
mod scan;

use rustc_hash::FxHashMap;
use zerocopy::transmute_ref;

pub(crate) use patch::{read_image, read_sealed};
pub(crate) use record::Entry;
use record::{COMMIT_MARK, ENTRIES_MAX, HEADER_MARK, LIST_MARK, Record, digest};
pub(crate) use scan::{Commit, Owner, Scan, bad_log, has_commit_at};

use crate::blocks::{BlockFile, Blocks};
use crate::checksum::{Seal, unseal};
use crate::label::Label;
use crate::{PAGE_LEN, Page, PageNo, Result};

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
    /// For pages that small commits have written whole, the block of that image.
    bases: FxHashMap<PageNo, u32>,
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
            bases: FxHashMap::default(),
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

    /// Reads the image of `page` that is in `block`. `None` means that its checksum is wrong.
    pub(crate) fn read(&self, block: u32, page: PageNo, bytes: &mut Page) -> Result<Option<Seal>> {
        match block < self.end {
            true => read_image(&self.file, block, page, bytes),
            false => self.file.read_latest(block, bytes),
        }
    }

    /// How many blocks the open transaction has.
    pub(crate) fn pending_len(&self) -> usize {
        self.pending.len()
    }

    fn next_block(&self) -> u32 {
        self.end + self.pending.len() as u32
    }

    /// Lets another image of the open transaction take `block`.
    pub(crate) fn release(&mut self, block: u32) {
        self.spare.push(block);
    }

    /// Ends the open transaction with a commit record, without syncing it. Returns the images that
    /// have moved because some became patches, each with its new block.
    pub(crate) fn commit(
        &mut self,
        label: &Label,
        page_count: u32,
        ledger_sum: u64,
        entries: &[Entry],
        may_patch: Option<fn(&Page) -> bool>,
    ) -> Result<Vec<(PageNo, u32)>> {
        let mut chunks = entries.chunks(ENTRIES_MAX);
        let mut record = Record::with_entries(chunks.next_back().unwrap_or_default());
        let moved = match may_patch.filter(|_| entries.len() <= SPARE_BLOCKS as usize) {
            Some(may_patch) => self.shorten(&mut record, may_patch)?,
            None => Vec::new(),
        };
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
        Ok(moved)
    }

    /// Turns what images it can into patches in `record`, if none has been handed to the device yet.
    fn shorten(
        &mut self,
        record: &mut Record,
        may_patch: fn(&Page) -> bool,
    ) -> Result<Vec<(PageNo, u32)>> {
        let (file, blocks) = (Blocks::clone(&self.file), self.end..self.next_block());
        let Some(images) = self.file.gathered(blocks) else { return Ok(Vec::new()) };
        let (mut room, mut base) = (record.patches_mut(), [0; PAGE_LEN]);
        let (mut moved, mut patched) = (Vec::new(), Vec::new());
        for seal in std::mem::take(&mut self.pending) {
            let index = self.pending.len();
            let mut patch = None;
            if let Some(&block) = self.bases.get(&seal.page).filter(|_| may_patch(&images[index])) {
                file.read_raw(block, &mut base)?;
                // A base that has been damaged is not built on.
                patch = unseal(&mut { base })
                    .and_then(|_| patch::make(seal.page, block, &base, &images[index]));
            }
            match patch.and_then(|patch| Some((room.split_off_mut(..patch.len())?, patch))) {
                Some((place, patch)) => {
                    place.copy_from_slice(&patch);
                    images.remove(index);
                    patched.push(seal.page);
                }
                None => {
                    self.pending.push(seal);
                    moved.push((seal.page, self.end + index as u32));
                }
            }
        }
        self.bases.extend(moved.iter().copied());
        moved.extend(patched.into_iter().map(|page| (page, self.next_block())));
        Ok(moved)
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
        self.bases.clear();
        if self.file.block_count()? > 2 * CHECKPOINT_BLOCKS {
            self.file.resize(CHECKPOINT_BLOCKS)?;
            self.file_blocks = CHECKPOINT_BLOCKS;
        }
        Ok(())
    }
}
