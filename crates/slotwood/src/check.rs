//! Checking and measuring a whole database.

use std::ops::Bound::Unbounded;

use slotwood_btree::check::{Checker, Shape};
use slotwood_btree::{self as btree, Indexes, Values};
use slotwood_buffer::Reader;
use slotwood_disk::{PAGE_LEN, PageNo, PageStore, Volume};

use crate::copy::small_pool;
use crate::{Database, Error, ErrorKind, Kind, Result, TreeInfo, TreeKind, catalog};

/// Something that is wrong with a database. It prints as its page and the rule that it breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault(String);

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

/// What [`Database::check`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// What is wrong. A sound database has no faults.
    pub faults: Vec<Fault>,
    /// Each tree, in the order of their names.
    pub trees: Vec<TreeReport>,
    /// The size of the file.
    pub file_bytes: u64,
    /// The part of it that is free, and will be used before it grows.
    pub free_bytes: u64,
    /// The size of the log, if there is one.
    pub log_bytes: u64,
    /// The size of the file of old pages that the writer keeps for its snapshots, if there is one.
    pub snapshot_bytes: u64,
    /// The version of the file's format.
    pub format_version: u32,
}

/// One tree's part of a [`Report`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TreeReport {
    /// Its name.
    pub name: String,
    /// Its kind and key types.
    pub info: TreeInfo,
    /// Its entries, levels and pages.
    pub shape: Shape,
}

impl Database {
    /// Reads every page, and proves that each tree is in order and each page in use is in exactly
    /// one place. Damage is in the report; an error means that the check could not be made.
    ///
    /// It checks the last commit as the disk has it, beside any writer.
    pub fn check(&self) -> Result<Report> {
        self.check_for_old_page().map(|(report, _)| report)
    }

    /// Format 1 has no ledger, so a page that is whole but old shows only as a broken rule, and
    /// perhaps far from the reads that it would mislead. Returns the first such fault.
    pub(crate) fn find_old_page(&self) -> Result<Option<String>> {
        self.check_for_old_page().map(|(_, fault)| fault)
    }

    fn check_for_old_page(&self) -> Result<(Report, Option<String>)> {
        let snapshot = self.snapshot_as_it_is()?;
        // A pool of its own, since the database's may have a good copy of a bad page.
        let pool = small_pool(snapshot.reader().with_store(Volume::freeze))?;
        let pages = &pool.read()?;
        let mut report = pages.with_store(measure);
        let mut checker = Checker::new(pages);
        let knows_every_tree = check_trees(&mut checker, pages, &mut report)?;
        let broken = if knows_every_tree { checker.finish(&[]) } else { checker.faults().to_vec() };
        report.faults.extend(broken.iter().map(|fault| Fault(fault.to_string())));
        Ok((report, broken.iter().find(|fault| !fault.is_in_checksum).map(ToString::to_string)))
    }
}

impl Report {
    /// Lists damage as a fault, and passes any other error on. Returns whether all was well.
    fn note(&mut self, outcome: Result<(), impl Into<Error>>) -> Result<bool> {
        match outcome.map_err(Into::into) {
            Err(error) if error.kind() == ErrorKind::Damaged => {
                self.faults.push(Fault(error.cause().into()));
                Ok(false)
            }
            outcome => outcome.map(|()| true),
        }
    }
}

/// A report on all but the trees.
fn measure(volume: &Volume) -> Report {
    let has_map = volume.load_map().is_ok();
    let all = (0..volume.page_count()).map(PageNo);
    let free = all.filter(|&page| has_map && !volume.is_allocated(page)).count();
    let bad_copy = |page| {
        Fault(format!(
            "page {page} is damaged, but has a good copy; the next open to write mends it"
        ))
    };
    let [log_bytes, snapshot_bytes] = volume.companion_bytes();
    Report {
        faults: volume.bad_copies().into_iter().map(bad_copy).collect(),
        trees: Vec::new(),
        file_bytes: PageNo(volume.page_count()).offset(),
        free_bytes: free as u64 * PAGE_LEN as u64,
        log_bytes,
        snapshot_bytes,
        format_version: volume.format_version(),
    }
}

/// Returns whether the catalog could be read.
fn check_trees(
    checker: &mut Checker<'_>,
    pages: &Reader<'_, Volume>,
    report: &mut Report,
) -> Result<bool> {
    report.note(pages.with_store(Volume::load_map))?;
    if let Some(catalog) = catalog::tree(pages) {
        checker.check_tree(catalog)?;
    }
    let listed = match catalog::list(pages) {
        Ok(listed) => listed,
        Err(error) if checker.faults().is_empty() => return report.note(Err(error)),
        Err(_) => return Ok(false),
    };
    for (name, info) in listed {
        let (shape, keys) = match info.kind {
            TreeKind::Index => check_tree::<Indexes>(checker, pages, &info)?,
            TreeKind::Values => check_tree::<Values>(checker, pages, &info)?,
        };
        if report.note(keys)? && checker.faults().is_empty() && info.contents.types().is_some() {
            report.note(check_values(pages, &info))?;
        }
        report.trees.push(TreeReport { name, info, shape });
    }
    Ok(true)
}

/// Checks that the values of a sound value tree are of its types.
fn check_values(pages: &Reader<'_, Volume>, info: &TreeInfo) -> Result<()> {
    let desc = info.desc();
    let tree = btree::Tree::<Values>::open(pages, info.root, &desc);
    tree.range(Unbounded, Unbounded)?.try_for_each(|entry| {
        let entry = entry?;
        let is_sound = info.holds_value(&tree.value(&entry)?);
        if is_sound { Ok(()) } else { Err(catalog::damaged(entry.page(), "a value")) }
    })
}

/// Checks a tree's pages, and then, if they are sound, that its keys are of its types.
fn check_tree<F: Kind>(
    checker: &mut Checker<'_>,
    pages: &Reader<'_, Volume>,
    info: &TreeInfo,
) -> Result<(Shape, Result<()>)> {
    let desc = info.desc();
    let tree = btree::Tree::<F>::open(pages, info.root, &desc);
    let shape = checker.check_tree(tree)?;
    if !checker.faults().is_empty() {
        return Ok((shape, Ok(())));
    }
    let keys = tree.range(Unbounded, Unbounded)?.try_for_each(|entry| {
        let entry = entry?;
        if info.holds_key(entry.key()) {
            Ok(())
        } else {
            Err(catalog::damaged(entry.page(), "a key"))
        }
    });
    Ok((shape, keys))
}
