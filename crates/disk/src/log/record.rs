//! The blocks of the log that are not images of pages. Each has a *mark* in place of a page number.

use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

use crate::checksum::Seal;
use crate::ledger::Stamp;
use crate::{PAGE_LEN, PageNo};

pub(super) const COMMIT_MARK: PageNo = PageNo(u32::MAX);
pub(super) const LIST_MARK: PageNo = PageNo(u32::MAX - 1);
pub(super) const HEADER_MARK: PageNo = PageNo(u32::MAX - 2);

/// How many entries a block holds.
pub(super) const ENTRIES_MAX: usize = (PAGE_LEN - 64) / size_of::<Entry>();

/// Set in an entry's page number if it stands for a run of freed pages.
const RUN_BIT: u32 = PageNo::LIMIT;

/// A commit record. A *list*, which holds the entries that its record has no room for, and the log's
/// *header* have the same layout, and use only some of the fields.
#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(super) struct Record {
    mark: U32,
    /// The transaction's first block, and that of this record.
    pub(super) first_block: U32,
    pub(super) own_block: U32,
    checksum: U32,
    pub(super) identity: [u8; 16],
    pub(super) generation: U64,
    /// See [`digest`].
    pub(super) digest: U32,
    /// How many blocks had been synced when this was written. A fault among them is damage; a fault
    /// after them may be just a power cut.
    pub(super) synced_blocks: U32,
    /// The volume's length in pages, and the ledger's sum, after this transaction.
    pub(super) page_count: U32,
    pub(super) ledger_sum: U64,
    entry_count: U32,
    entries: [Entry; ENTRIES_MAX],
}

impl Record {
    pub(super) fn with_entries(entries: &[Entry]) -> Self {
        let mut record: Self = zerocopy::FromZeros::new_zeroed();
        record.entry_count.set(entries.len() as u32);
        record.entries[..entries.len()].copy_from_slice(entries);
        record
    }

    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries[..ENTRIES_MAX.min(self.entry_count.get() as usize)]
    }

    /// What follows the entries: any [patches](super::patch), and then zeros.
    pub(super) fn patches(&self) -> &[u8] {
        self.entries[self.entries().len()..].as_bytes()
    }

    pub(super) fn patches_mut(&mut self) -> &mut [u8] {
        let entry_count = self.entries().len();
        self.entries[entry_count..].as_mut_bytes()
    }
}

/// A change to the ledger: a page and its stamp, or the first of a run of freed pages and its length.
#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct Entry {
    page: U32,
    word: U32,
}

impl Entry {
    /// The entries for `changes`, which are in page order.
    pub(crate) fn list(changes: impl Iterator<Item = (PageNo, Stamp)>) -> Vec<Self> {
        let mut entries: Vec<Self> = Vec::new();
        for (PageNo(page), stamp) in changes {
            match entries.last_mut() {
                _ if stamp != Stamp::FREE => {
                    entries.push(Self { page: page.into(), word: stamp.0.into() });
                }
                Some(run) if run.page >= RUN_BIT && run.pages().end == page => run.word += 1,
                _ => entries.push(Self { page: (page | RUN_BIT).into(), word: 1.into() }),
            }
        }
        entries
    }

    pub(crate) fn pages(self) -> std::ops::Range<u32> {
        let first = self.page.get() & !RUN_BIT;
        first..first.saturating_add(if self.page >= RUN_BIT { self.word.get() } else { 1 })
    }

    pub(crate) fn stamp(self) -> Stamp {
        if self.page >= RUN_BIT { Stamp::FREE } else { Stamp(self.word.get()) }
    }
}

/// The CRC-32 of the page number and checksum of each block of a transaction before its record.
pub(super) fn digest(seals: impl Iterator<Item = Seal>) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    for seal in seals {
        hasher.update(&seal.page.0.to_le_bytes());
        hasher.update(&seal.checksum.to_le_bytes());
    }
    hasher.finalize()
}
