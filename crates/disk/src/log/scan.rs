//! Finding out what a log holds.

use std::ops::Range;

use zerocopy::transmute_ref;

use super::patch::patched_pages;
use super::record::{COMMIT_MARK, Entry, HEADER_MARK, LIST_MARK, Record, digest};
use crate::blocks::Blocks;
use crate::checksum::Seal;
use crate::label::Label;
use crate::map::PAGES_PER_MAP_PAGE;
use crate::{Error, PAGE_LEN, PageNo, Result};

/// Whose a record is: a volume's identity, and one of its generations.
pub(crate) type Owner = ([u8; 16], u64);

/// A commit record, with what it says.
pub(crate) struct Commit {
    pub(crate) owner: Owner,
    /// The transaction's blocks before the record.
    pub(crate) blocks: Range<u32>,
    /// Whether those are all as they were written.
    pub(crate) is_whole: bool,
    pub(crate) synced_blocks: u32,
    pub(crate) page_count: u32,
    pub(crate) ledger_sum: u64,
    pub(crate) entries: Vec<Entry>,
    /// The pages whose images are patches in the record.
    pub(crate) patched: Vec<PageNo>,
}

/// Everything in a log that can be read, of any generation.
#[derive(Default)]
pub(crate) struct Scan {
    pub(crate) header: Option<Owner>,
    pub(crate) commits: Vec<Commit>,
    /// The seal of each block, unless its checksum is wrong.
    seals: Vec<Option<Seal>>,
}

pub(crate) fn bad_log(path: &std::path::Path, fault: &str) -> Error {
    Error::BadLog(format!("the log {} {fault}", path.display()).into())
}

impl Scan {
    /// Reads the log of a volume whose file has `main_blocks` blocks.
    pub(crate) fn of(file: &Blocks, main_blocks: u32) -> Result<Self> {
        let mut scan = Self::default();
        let mut lists = Vec::new();
        let mut bytes = [0; PAGE_LEN];
        for block in 0..file.block_count()? {
            let seal = file.read(block, &mut bytes)?;
            let record: &Record = transmute_ref!(&bytes);
            match seal.map(|seal| seal.page) {
                Some(HEADER_MARK) if block == 0 => {
                    scan.header = Some((record.identity, record.generation.get()));
                }
                Some(LIST_MARK) => lists.push((block, record.entries().to_vec())),
                Some(COMMIT_MARK) if record.own_block == block => {
                    scan.add_commit(record, std::mem::take(&mut lists));
                }
                _ => {}
            }
            scan.seals.push(seal);
        }
        let page_count_max = scan.page_count_max(main_blocks);
        scan.commits.retain(|commit| commit.page_count <= page_count_max);
        Ok(scan)
    }

    /// The longest volume whose allocation map would fit in the two files. It bounds the ledger's
    /// memory, whatever a record says.
    pub(crate) fn page_count_max(&self, main_blocks: u32) -> u32 {
        let blocks = main_blocks.saturating_add(self.seals.len() as u32);
        blocks.saturating_mul(PAGES_PER_MAP_PAGE).min(PageNo::LIMIT)
    }

    fn add_commit(&mut self, record: &Record, lists: Vec<(u32, Vec<Entry>)>) {
        // A transaction cannot reach back past a record, whatever its own says.
        let earliest = self.commits.last().map_or(0, |commit| commit.blocks.end + 1);
        let end = record.own_block.get();
        let blocks = record.first_block.get().clamp(earliest, end)..end;
        let seals = &self.seals[blocks.start as usize..];
        let own_lists = lists.into_iter().filter(|(block, _)| blocks.contains(block));
        self.commits.push(Commit {
            owner: (record.identity, record.generation.get()),
            is_whole: record.first_block == blocks.start
                && !seals.contains(&None)
                && record.digest == digest(seals.iter().flatten().copied()),
            synced_blocks: record.synced_blocks.get(),
            page_count: record.page_count.get(),
            ledger_sum: record.ledger_sum.get(),
            entries: own_lists.flat_map(|list| list.1).chain(record.entries().to_vec()).collect(),
            patched: patched_pages(record).collect(),
            blocks,
        });
    }

    /// The images of pages among `blocks`, each with its block.
    pub(crate) fn images(&self, blocks: Range<u32>) -> impl Iterator<Item = (Seal, u32)> {
        let sealed = blocks.filter_map(|block| Some((self.seals[block as usize]?, block)));
        sealed.filter(|(seal, _)| seal.page.0 < PageNo::LIMIT)
    }

    /// How many commits, from the first on, are whole, follow one another and are `label`'s.
    pub(crate) fn unbroken(&self, label: &Label) -> usize {
        let mut next = label.first_log_block();
        let follows = |commit: &&Commit| {
            let start = std::mem::replace(&mut next, commit.blocks.end + 1);
            commit.is_whole && commit.owner == label.owner() && commit.blocks.start == start
        };
        self.commits.iter().take_while(follows).count()
    }

    /// The block after the first `count` commits.
    pub(crate) fn end_of(&self, count: usize, label: &Label) -> u32 {
        self.commits[..count].last().map_or(label.first_log_block(), |last| last.blocks.end + 1)
    }

    /// How many blocks are proved to have been synced, by the records of `label`'s generation.
    pub(crate) fn synced_blocks(&self, label: &Label) -> u32 {
        let current = self.commits.iter().filter(|commit| commit.owner == label.owner());
        current.map(|commit| commit.synced_blocks).max().unwrap_or(0)
    }

    /// Why the log cannot be trusted to hold `label`'s commits, if it cannot.
    pub(crate) fn fault(&self, label: &Label) -> Option<String> {
        let (identity, generation) = label.owner();
        let end = self.end_of(self.unbroken(label), label);
        let owners = || self.commits.iter().map(|commit| commit.owner);
        let is_needed = label.needs_log != 0 && label.has_log_header();
        if owners().any(|owner| owner.0 == identity && owner.1 > generation) {
            Some(
                "is newer than its database, whose file has been put back or has lost writes"
                    .into(),
            )
        } else if owners().any(|owner| owner.0 != identity)
            || is_needed && self.header.is_some_and(|owner| owner != label.log_owner())
        {
            let advice =
                if label.needs_log != 0 { "put the right one back" } else { "move it away" };
            Some(format!("belongs to another database or another copy of it; {advice}"))
        } else if is_needed && self.header.is_none() && self.commits.is_empty() {
            Some("has been emptied or overwritten, and the database was not closed cleanly".into())
        } else if self.synced_blocks(label) > end {
            Some(format!("is damaged after block {end}, and later commits depend on that part"))
        } else {
            None
        }
    }
}

/// Whether the transaction that starts at `start` has got its commit record.
pub(crate) fn has_commit_at(file: &Blocks, start: u32, label: &Label) -> Result<bool> {
    let mut bytes = [0; PAGE_LEN];
    for block in start..file.block_count()? {
        let Some(seal) = file.read(block, &mut bytes)? else { break };
        let record: &Record = transmute_ref!(&bytes);
        if seal.page == COMMIT_MARK {
            return Ok(record.generation == label.generation);
        }
    }
    Ok(false)
}
