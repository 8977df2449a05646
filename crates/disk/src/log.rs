//! The page log: a second file, to which changed pages go before they may overwrite the volume.
//!
//! It is an array of page-sized blocks. A transaction is the images of its pages and then one
//! commit record, which holds a digest of those images. So one sync commits: if any of the writes
//! before it is lost or torn, the digest fails and the whole transaction is ignored.
//!
//! A checkpoint does not erase the log. It raises the *generation* in the volume's label, which
//! disowns every record, and the next transaction starts again at block 0.

use rustc_hash::FxHashMap;
use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

use crate::blocks::BlockFile;
use crate::checksum::Seal;
use crate::label::Label;
use crate::{Error, PAGE_LEN, Page, PageNo, Result};

/// A checkpoint is due once the committed part of the log has this many blocks (16 MiB).
pub(crate) const CHECKPOINT_BLOCKS: u32 = 4096;

/// A commit of fewer blocks than this is small, and so is a log.
const SMALL_BLOCKS: u32 = 256;

/// Stands where an image has its page number.
const COMMIT_MARK: PageNo = PageNo(u32::MAX);

#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
struct CommitRecord {
    mark: U32,
    /// The block of the transaction's first image, and that of this record.
    first_block: U32,
    own_block: U32,
    checksum: U32,
    identity: [u8; 16],
    generation: U64,
    /// CRC-32 of the page number and checksum of each image.
    digest: U32,
    /// How many blocks had been synced when this was written. A fault among them is damage; a fault
    /// after them may be just a power cut.
    synced_blocks: U32,
    /// The volume's length in pages after this transaction.
    page_count: U32,
}

const _: () = assert!(size_of::<CommitRecord>() == 52);

pub(crate) struct Log {
    pub(crate) file: BlockFile,
    file_blocks: u32,
    /// The block with each page's latest committed image.
    committed: FxHashMap<PageNo, u32>,
    /// The block after the last commit record.
    end: u32,
    synced_blocks: u32,
    /// The open transaction's images, which lie from `end` on, and each page's index among them.
    pending: Vec<Seal>,
    pending_index: FxHashMap<PageNo, u32>,
}

impl Log {
    /// A log with nothing in it, whatever `file` holds.
    pub(crate) fn empty(file: BlockFile) -> Result<Self> {
        Ok(Self {
            file_blocks: file.block_count()?,
            file,
            committed: FxHashMap::default(),
            end: 0,
            synced_blocks: 0,
            pending: Vec::new(),
            pending_index: FxHashMap::default(),
        })
    }

    /// Finds the whole transactions in `file`, and the volume's page count after the last of them.
    /// With no label, there is no volume, and any commit record is an error.
    pub(crate) fn recover(file: BlockFile, label: Option<&Label>) -> Result<(Self, Option<u32>)> {
        let mut log = Self::empty(file)?;
        let mut page_count = None;
        let mut bytes = [0; PAGE_LEN];
        // Cleared at the first block that belongs to no whole transaction. The scan goes on, to see
        // whether a later record proves that block to have been synced.
        let mut unbroken = true;
        for block in 0..log.file_blocks {
            match log.file.read(block, &mut bytes)? {
                Some(image) if image.page != COMMIT_MARK => {
                    if unbroken {
                        log.pending.push(image);
                    }
                }
                Some(_) => {
                    let (record, _) =
                        CommitRecord::ref_from_prefix(&bytes).expect("a record fits a block");
                    let current = log.is_current(record, label)?;
                    unbroken &= current
                        && (record.first_block.get(), record.own_block.get()) == (log.end, block)
                        && record.digest == log.digest();
                    if unbroken {
                        log.adopt_pending();
                        page_count = Some(record.page_count.get());
                    } else if current && record.synced_blocks > log.end {
                        let fault = format!(
                            "is damaged after block {}, and later commits depend on that part",
                            log.end
                        );
                        return Err(log.bad(&fault));
                    }
                }
                None => unbroken = false,
            }
        }
        log.abort();
        Ok((log, page_count))
    }

    /// Whether `record` is of the label's generation rather than an earlier one.
    fn is_current(&self, record: &CommitRecord, label: Option<&Label>) -> Result<bool> {
        let Some(label) = label else {
            return Err(self
                .bad("holds commits, but its database is gone; put that back, or delete the log"));
        };
        if record.identity != label.identity || record.generation > label.generation {
            return Err(
                self.bad("belongs to another database or another copy of it; move the log away")
            );
        }
        Ok(record.generation == label.generation)
    }

    fn bad(&self, fault: &str) -> Error {
        Error::BadLog(format!("the log {} {fault}", self.file.path.display()).into())
    }

    fn digest(&self) -> u32 {
        let mut hasher = crc32fast::Hasher::new();
        for image in &self.pending {
            hasher.update(&image.page.0.to_le_bytes());
            hasher.update(&image.checksum.to_le_bytes());
        }
        hasher.finalize()
    }

    /// The block with the newest image of `page`, the open transaction's included.
    pub(crate) fn find(&self, page: PageNo) -> Option<u32> {
        let pending = self.pending_index.get(&page).map(|index| self.end + index);
        pending.or_else(|| self.committed.get(&page).copied())
    }

    /// Adds an image to the open transaction. A page written twice keeps its block, so the log
    /// grows with the pages that a transaction changes, not with how often the pool evicts them.
    pub(crate) fn write(&mut self, page: PageNo, bytes: &Page) -> Result<()> {
        let index = *self.pending_index.entry(page).or_insert(self.pending.len() as u32);
        let image = self.file.write(self.end + index, page, bytes)?;
        match self.pending.get_mut(index as usize) {
            Some(earlier) => *earlier = image,
            None => self.pending.push(image),
        }
        Ok(())
    }

    /// Ends the open transaction with a commit record, without syncing it.
    pub(crate) fn commit(&mut self, label: &Label, page_count: u32) -> Result<()> {
        let own_block = self.end + self.pending.len() as u32;
        let record = CommitRecord {
            mark: COMMIT_MARK.0.into(),
            first_block: self.end.into(),
            own_block: own_block.into(),
            checksum: 0.into(),
            identity: label.identity,
            generation: label.generation,
            digest: self.digest().into(),
            synced_blocks: self.synced_blocks.into(),
            page_count: page_count.into(),
        };
        if own_block >= self.file_blocks {
            self.extend_past(own_block)?;
        }
        let mut bytes = [0; PAGE_LEN];
        bytes[..size_of::<CommitRecord>()].copy_from_slice(record.as_bytes());
        self.file.write(own_block, COMMIT_MARK, &bytes)?;
        self.file.flush()?;
        self.adopt_pending();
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
            self.file.zero(block + 1..self.file_blocks)?;
        }
        Ok(())
    }

    fn adopt_pending(&mut self) {
        self.committed.extend(self.pending.iter().map(|image| image.page).zip(self.end..));
        self.end += self.pending.len() as u32 + 1;
        self.abort();
    }

    /// Forgets the open transaction. The next one overwrites its images.
    pub(crate) fn abort(&mut self) {
        self.file.discard();
        self.pending.clear();
        // Clearing a map costs its capacity, which one large transaction must not raise for good.
        self.pending_index.clear();
        self.pending_index.shrink_to(SMALL_BLOCKS as usize);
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

    /// Each committed page with the block of its latest image, in page order.
    pub(crate) fn committed_images(&self) -> Vec<(PageNo, u32)> {
        let mut images: Vec<_> =
            self.committed.iter().map(|(&page, &block)| (page, block)).collect();
        images.sort_unstable();
        images
    }

    /// Blocks taken by committed transactions.
    pub(crate) fn committed_blocks(&self) -> u32 {
        self.end
    }

    /// Starts again at block 0, once the label has disowned the present records.
    pub(crate) fn restart(&mut self) -> Result<()> {
        self.committed = FxHashMap::default();
        (self.end, self.synced_blocks) = (0, 0);
        if self.file.block_count()? > 2 * CHECKPOINT_BLOCKS {
            self.file.resize(CHECKPOINT_BLOCKS)?;
            self.file_blocks = CHECKPOINT_BLOCKS;
        }
        Ok(())
    }
}
