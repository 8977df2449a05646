//! Checking and measuring a whole database.

use std::ops::Bound::Unbounded;

use slotwood_btree::check::{Checker, Shape};
use slotwood_btree::{self as btree, Indexes, Values};
use slotwood_buffer::Reader;
use slotwood_disk::{PAGE_LEN, PageNo, PageStore, Volume};

use crate::codec::{self, Part};
use crate::{Database, Error, ErrorKind, KeyType, Kind, Result, TreeInfo, TreeKind, catalog};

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
    pub fn check(&self) -> Result<Report> {
        let transaction = self.read()?;
        let pages = transaction.pages()?;
        let mut checker = Checker::new(pages);
        let mut faults = Vec::new();
        let mut trees = Vec::new();
        let mut note_damage = |error: Error| {
            if error.kind() != ErrorKind::Damaged {
                return Err(error);
            }
            faults.push(Fault(error.to_string()));
            Ok(())
        };
        if let Some(catalog) = catalog::tree(pages) {
            checker.check_tree(catalog)?;
        }
        let listed = match catalog::list(pages) {
            Ok(listed) => Some(listed),
            Err(error) if checker.faults().is_empty() => note_damage(error).map(|()| None)?,
            Err(_) => None,
        };
        let knows_every_tree = listed.is_some();
        for (name, info) in listed.into_iter().flatten() {
            let (shape, keys) = match info.kind {
                TreeKind::Index => check_tree::<Indexes>(&mut checker, pages, &info)?,
                TreeKind::Values => check_tree::<Values>(&mut checker, pages, &info)?,
            };
            keys.or_else(&mut note_damage)?;
            trees.push(TreeReport { name, info, shape });
        }
        let broken = if knows_every_tree { checker.finish(&[]) } else { checker.faults().to_vec() };
        faults.extend(broken.iter().map(|fault| Fault(fault.to_string())));
        let (all, free) = pages.with_store(|volume| {
            let all = volume.page_count();
            (all as usize, (0..all).filter(|&page| !volume.is_allocated(PageNo(page))).count())
        });
        let [file_bytes, free_bytes] = [all, free].map(|pages| pages as u64 * PAGE_LEN as u64);
        Ok(Report { faults, trees, file_bytes, free_bytes })
    }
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
    let is_of_type = |(part, part_type): (Option<Part<'_>>, &KeyType)| match part {
        Some(Part::String(bytes)) => *part_type == KeyType::Bytes || str::from_utf8(&bytes).is_ok(),
        Some(Part::Integer(number)) => part_type.holds(number),
        None => false,
    };
    let keys = tree.range(Unbounded, Unbounded)?.try_for_each(|entry| {
        let entry = entry?;
        let is_sound =
            codec::decode(&info.types, F::KIND, entry.key()).zip(&info.types).all(is_of_type);
        if is_sound { Ok(()) } else { Err(catalog::damaged(entry.page(), "a key")) }
    });
    Ok((shape, keys))
}
