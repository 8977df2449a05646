//! What can be made out of a volume that does not open.
//!
//! Opening insists on the label, the log, the map and the ledger. Here each is used if it can be
//! read, and done without if not. The result is a view in which pages that are known to be free,
//! old or damaged fail to read, and the others give their last committed bytes.

use std::io;
use std::path::Path;
use std::sync::Arc;

use crate::blocks::{Blocks, if_found};
use crate::committed::{Committed, Image, Place, Shared, View};
use crate::label::Label;
use crate::ledger::{Ledger, Sheet, Stamp};
use crate::log::{Scan, bad_log};
use crate::map::AllocationMap;
use crate::names::Companion;
use crate::{Access, Device, Error, FileSystem, Layout, PAGE_LEN, PageNo, Result};

/// What was learnt beside the pages.
#[doc(hidden)]
#[derive(Default)]
pub struct Remains {
    /// Whether there was any sign of a label or a ledger.
    pub is_recognised: bool,
    /// Why commits may be missing.
    pub doubts: Vec<String>,
    /// For each page, whether the ledger or the map says that it is in use.
    pub is_vouched_for: Vec<bool>,
}

/// A device whose bad sectors read as zeros, which no checksum accepts.
struct Forgiving(Box<dyn Device>);

impl Device for Forgiving {
    fn size(&self) -> io::Result<u64> {
        self.0.size()
    }

    fn read_at(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.0.read_at(offset, bytes).unwrap_or_else(|_| bytes.fill(0));
        Ok(())
    }

    fn write_at(&self, _: u64, _: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }

    fn resize(&self, _: u64) -> io::Result<()> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }

    fn sync(&self) -> io::Result<()> {
        Ok(())
    }
}

fn open(files: &dyn FileSystem, path: &Path) -> Result<Blocks> {
    let device = files.open(path, Access::Read).map_err(Error::io("open", path))?;
    Ok(Blocks::new(Box::new(Forgiving(device)), path))
}

impl Remains {
    pub(crate) fn find(files: Arc<dyn FileSystem>, path: &Path) -> Result<(Self, View, Label)> {
        let main = open(&*files, path)?;
        let blocks = main.block_count()?.min(PageNo::LIMIT);
        let log_path = Companion::Log.of(path);
        let log = if_found(open(&*files, &log_path))?;
        let scan = log.as_ref().map(|log| Scan::of(log, blocks)).transpose()?.unwrap_or_default();
        let sheets = (0..blocks).filter_map(|page| Sheet::read(&main, PageNo(page)).transpose());
        let mut sheets = sheets.collect::<Result<Vec<_>>>()?;
        sheets.sort_by_key(|sheet| (sheet.label.generation.get(), sheet.is_second.get()));
        let found = Label::read(&main);
        let is_recognised = !sheets.is_empty() || !matches!(found, Err(Error::Foreign));
        let label = match found {
            Ok(found) => found.label,
            Err(error @ Error::NewerFormat(_)) => return Err(error),
            Err(_) => guess_label(&sheets, &scan, blocks)?,
        };

        let mut remains = Self { is_recognised, ..Self::default() };
        let is_missing = log.is_none() && label.needs_log != 0;
        let may_be_emptied =
            !label.has_log_header() && label.needs_log != 0 && scan.commits.is_empty();
        let fault = match (is_missing, may_be_emptied) {
            (true, _) => Some("is missing".into()),
            (_, true) => {
                Some("has no commit, and in format 1 that may be because it was emptied".into())
            }
            _ => scan.fault(&label),
        };
        remains.doubts.extend(fault.map(|fault| bad_log(&log_path, &fault).to_string()));

        // A file that was cut short may have later pages in its log, but not without bound.
        let page_count = label.page_count.get().min(scan.page_count_max(blocks));
        sheets.retain(|sheet| sheet.label.identity == label.identity);
        let replayed = |sheets: &[Box<Sheet>]| {
            let mut ledger = Ledger::unrecorded(page_count);
            sheets.iter().for_each(|sheet| ledger.adopt(sheet));
            let is_complete = ledger.changed().is_empty();
            let mut committed = Committed::new(main.clone(), log.clone(), ledger);
            let sum = replay_what_counts(&mut committed, &scan, &label);
            let is_old = is_complete && sum.is_some_and(|sum| sum != committed.ledger.sum());
            (committed, is_old)
        };
        let (mut committed, is_old) = replayed(&sheets);
        if is_old {
            // It would turn every page away that has been written since.
            committed = replayed(&[]).0;
            remains.doubts.push("the ledger is old, so other pages may be too".into());
        }
        let view = View::new(&Shared::new(files, path.to_owned(), committed));
        remains.consult_map(&view);
        Ok((remains, view, label))
    }

    /// Where the map can be read, it too says which pages are free.
    fn consult_map(&mut self, view: &View) {
        let read = |page, bytes: &mut [u8; PAGE_LEN]| view.read(page, bytes);
        let (map, _) = AllocationMap::load_what_can_be(Layout::Packed, view.page_count, read);
        let ledger = &mut view.shared.committed.write().ledger;
        for page in (0..view.page_count).map(PageNo) {
            let is_mapped = page.0 < map.page_count();
            if is_mapped && !map.is_allocated(page) && !ledger.get(page).is_free() {
                ledger.set(page, Stamp::FREE);
            }
            let stamp = ledger.get(page);
            self.is_vouched_for.push(stamp.is_checksum() || (is_mapped && !stamp.is_free()));
        }
    }
}

/// The label as the last finished checkpoint wrote it into the ledger, brought up to date by the log.
fn guess_label(sheets: &[Box<Sheet>], scan: &Scan, blocks: u32) -> Result<Label> {
    let finished = sheets.iter().rfind(|sheet| sheet.is_second != 0);
    let mut label = match finished.or(sheets.last()) {
        Some(sheet) => sheet.label,
        None => {
            let mut label = Label::new(Layout::Packed)?;
            label.page_count.set(blocks);
            label.identity = scan.commits.first().map_or(label.identity, |commit| commit.owner.0);
            let is_listed = scan.commits.iter().any(|commit| !commit.entries.is_empty());
            label.version.set(if is_listed { label.version.get() } else { 1 });
            label
        }
    };
    if finished.is_none() {
        label.generation.set(0);
    }
    let own = scan.commits.iter().filter(|commit| commit.owner.0 == label.identity);
    let generations = own.map(|commit| commit.owner.1).chain([label.generation.get()]);
    label.generation.set(generations.max().unwrap_or_default());
    // Closing a volume rewrites no sheet, so one cannot tell whether a log is missing.
    label.needs_log.set(0);
    label.log_generation.set(scan.header.map_or(0, |owner| owner.1));
    Ok(label)
}

/// Replays every commit that is proved to have been synced, whole or not, and the whole ones that
/// follow. A page whose image is damaged is then known to be lost, and its old bytes stay dead.
/// Returns what the ledger's sum should be, unless a part of the log is missing.
fn replay_what_counts(committed: &mut Committed, scan: &Scan, label: &Label) -> Option<u64> {
    let mut sum = Some(label.ledger_sum.get());
    let synced_blocks = scan.synced_blocks(label);
    let mut next = label.first_log_block();
    for commit in scan.commits.iter().filter(|commit| commit.owner == label.owner()) {
        let is_torn_tail = if commit.blocks.start != next {
            commit.blocks.start > synced_blocks
        } else {
            !commit.is_whole && commit.blocks.end >= synced_blocks
        };
        if is_torn_tail {
            break;
        }
        // These images have lost their record.
        committed.ledger.grow(commit.page_count, Stamp::UNRECORDED);
        for (seal, block) in scan.images(next..commit.blocks.start) {
            committed.set(seal.page, Image { stamp: Stamp::of(seal), place: Place::Log(block) });
        }
        sum = sum.filter(|_| next == commit.blocks.start);
        next = commit.blocks.start;
        if commit.is_whole || commit.blocks.end < synced_blocks {
            committed.replay(commit, scan, label);
            next = commit.blocks.end + 1;
            sum = sum.filter(|_| commit.is_whole).and(Some(commit.ledger_sum));
        }
    }
    sum
}
