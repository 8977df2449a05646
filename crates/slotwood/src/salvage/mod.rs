//! Copying what can be read from a damaged database into a new one.
//!
//! Rows live in leaves, and leaves link to their neighbours. So every page is read ([`survey`]),
//! the leaves are put together into trees again ([`sorting`]), and their rows are inserted afresh.
//! Internal pages, the catalog and the map only help to tell whose a leaf is.

mod report;
mod sorting;
mod survey;

use std::path::Path;

use slotwood_btree::check::Checker;
use slotwood_btree::key::Part;
use slotwood_btree::{self as btree, Indexes, Transaction, Values};
use slotwood_buffer::{Pool, Reader};
use slotwood_disk::{PageNo, Volume};

pub use report::{Loss, Salvaged, SalvagedTree};
use sorting::{Remnant, Sorter};
use survey::Survey;

use crate::copy::{new_draft, small_pool};
use crate::database::expect_database;
use crate::{Database, Durability, Options, Result, TreeInfo, TreeKind, catalog};

impl Database {
    /// Copies every row that can still be read from the database at `from` into a new one at `to`,
    /// which must not exist. It changes nothing at `from`, and that need not open.
    pub fn salvage(from: impl AsRef<Path>, to: impl AsRef<Path>) -> Result<Salvaged> {
        Self::options().salvage(from, to)
    }
}

impl Options {
    /// As [`Database::salvage`], through these options' file system.
    pub fn salvage(self, from: impl AsRef<Path>, to: impl AsRef<Path>) -> Result<Salvaged> {
        let (volume, remains) = Volume::open_remains(self.files.clone(), from.as_ref())?;
        expect_database(&volume)?;
        let source = small_pool(volume)?;
        let pages = source.read()?;
        let survey = Survey::of(&pages)?;
        if !remains.is_recognised && survey.all().all(|(_, found)| found.role().is_none()) {
            return Err(slotwood_disk::Error::Foreign.into());
        }
        let target = small_pool(new_draft(&self, to.as_ref(), from.as_ref())?)?;
        let sorted = Sorter::sort(&survey, &remains.is_vouched_for)?;

        let mut doubts = remains.doubts;
        if !sorted.is_catalog_whole {
            doubts.push(
                "the catalog is damaged, so trees may have lost their names or be missing".into(),
            );
        } else if sorted.trees.iter().any(|tree| tree.name.is_none()) {
            doubts.push("there are rows whose tree cannot be told".into());
        }
        if sorted.has_guessed {
            doubts.push(
                "the record of free pages is lost, so some rows that were kept may be removed ones"
                    .into(),
            );
        }
        if let Some(fault) = find_old_page(&pages, &sorted.trees)? {
            doubts.push(format!("a page is whole but old, so some rows may be too: {fault}"));
        }
        let trees = copy_trees(&survey, sorted.trees, &target)?;
        target.into_store().publish()?;
        Ok(Salvaged { trees, doubts })
    }
}

/// Without a ledger, an old page shows only by the rules that it breaks.
fn find_old_page(pages: &Reader<'_, Volume>, trees: &[Remnant]) -> Result<Option<String>> {
    let mut checker = Checker::new(pages);
    for Remnant { info, .. } in trees.iter().filter(|tree| tree.name.is_some()) {
        let desc = info.desc();
        match info.kind {
            TreeKind::Index => {
                checker.check_tree(btree::Tree::<Indexes>::open(pages, info.root, &desc))
            }
            TreeKind::Values => {
                checker.check_tree(btree::Tree::<Values>::open(pages, info.root, &desc))
            }
        }?;
    }
    Ok(checker.faults().iter().find(|fault| !fault.is_in_checksum).map(ToString::to_string))
}

/// Those with names come first, so that no made-up name takes one of theirs.
fn copy_trees(
    survey: &Survey<'_>,
    trees: Vec<Remnant>,
    target: &Pool<Volume>,
) -> Result<Vec<SalvagedTree>> {
    let transaction = Transaction::begin(target)?;
    let copied = trees.into_iter().map(|tree| copy_tree(survey, tree, &transaction));
    let copied = copied.collect::<Result<_>>()?;
    transaction.commit(Durability::Relaxed)?;
    Ok(copied)
}

fn copy_tree(survey: &Survey<'_>, mut tree: Remnant, to: &Transaction<'_>) -> Result<SalvagedTree> {
    let mut name = tree.name.clone().unwrap_or_else(|| format!("lost-{}", tree.info.root));
    while catalog::find(to.reader(), &name)?.is_some() {
        name.push('+');
    }
    let info = catalog::find_or_create(to, &name, tree.info.schema())?;
    let mut copy =
        Copy { survey, to, info, is_nameless: tree.name.is_none(), rows: 0, losses: Vec::new() };

    let is_whole = tree.is_whole();
    let mut runs: Vec<_> = std::mem::take(&mut tree.runs)
        .into_iter()
        .filter_map(|run| Some((run.keys?, run.ends, run.leaves)))
        .collect();
    runs.sort_by(|a, b| tree.compare(&a.0[0], &b.0[0]));
    let (mut after, mut is_open) = (None, runs.is_empty() && !is_whole);
    for ([first, last], ends, leaves) in runs {
        if is_open || ends[0].is_some() || after.is_some() {
            copy.losses.push(Loss::Between { after, before: Some(copy.describe(&first)) });
        }
        leaves.into_iter().try_for_each(|leaf| copy.leaf(leaf))?;
        (after, is_open) = (Some(copy.describe(&last)), ends[1].is_some());
    }
    if is_open {
        copy.losses.push(Loss::Between { after, before: None });
    }
    Ok(SalvagedTree { name, rows: copy.rows, losses: copy.losses })
}

/// One tree on its way into the new database.
struct Copy<'a> {
    survey: &'a Survey<'a>,
    to: &'a Transaction<'a>,
    info: TreeInfo,
    is_nameless: bool,
    rows: u64,
    losses: Vec<Loss>,
}

impl Copy<'_> {
    /// A key as the new tree has it. Of a nameless index, its bytes become one string.
    fn new_key(&self, key: &[u8]) -> Vec<u8> {
        match self.info.kind {
            TreeKind::Index if self.is_nameless => btree::key::encode(&[Part::String(key)]),
            _ => key.to_vec(),
        }
    }

    fn describe(&self, key: &[u8]) -> String {
        self.info.describe_key(&self.new_key(key))
    }

    fn leaf(&mut self, page: PageNo) -> Result<()> {
        let (desc, root) = (self.info.desc(), self.info.root);
        if self.info.kind == TreeKind::Index {
            let to = btree::TreeMut::<Indexes>::open(self.to, root, &desc);
            for entry in self.survey.entries::<Indexes>(page)? {
                self.row(entry.key(), |key| {
                    Ok(to.insert_object(key, &entry.oid()).map(|()| true))
                })?;
            }
        } else {
            let to = btree::TreeMut::<Values>::open(self.to, root, &desc);
            let from = btree::Tree::<Values>::open(self.survey.pages, page, &desc);
            let info = self.info.clone();
            for entry in self.survey.entries::<Values>(page)? {
                self.row(entry.key(), |key| match from.value(&entry)? {
                    value if info.holds_value(&value) => Ok(to.insert(key, &value)),
                    _ => Ok(Err(btree::Error::BadParameter("the value is malformed"))),
                })?;
            }
        }
        Ok(())
    }

    /// Copies one row. Of `copy`'s two results, the outer is for reading it and the inner for
    /// storing it, which says whether the key is new.
    fn row(
        &mut self,
        key: &[u8],
        copy: impl FnOnce(&[u8]) -> btree::Result<btree::Result<bool>>,
    ) -> Result<()> {
        let new_key = self.new_key(key);
        match self.info.holds_key(&new_key).then(|| copy(&new_key)) {
            Some(Ok(Ok(is_new))) => self.rows += u64::from(is_new),
            Some(Ok(Err(error))) if !error.is_refusal() => return Err(error.into()),
            Some(Err(error)) if !error.is_damage() => return Err(error.into()),
            _ => self.losses.push(Loss::Key(self.describe(key))),
        }
        Ok(())
    }
}
