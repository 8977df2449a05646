//! Telling which tree each run of leaves belongs to, and whether it belongs to any.
//!
//! In order of certainty, a run is a tree's because the tree's root leads to it; because it borders
//! on a damaged page that is the tree's; or because no other tree has a gap that it would fit.

use std::cmp::Ordering;
use std::collections::HashMap;

use slotwood_btree::{Indexes, Steps, Values};
use slotwood_disk::PageNo;

use super::survey::{Found, Run, Survey};
use crate::type_list::TypeList;
use crate::{Result, TreeInfo, TreeKind, catalog};

/// A tree of the damaged file.
pub(super) struct Remnant {
    /// `None` if the catalog's entry for it is lost.
    pub(super) name: Option<String>,
    pub(super) info: TreeInfo,
    /// Whether an internal page may be lost, so that it has leaves to which no link leads.
    has_lost_branch: bool,
    pub(super) runs: Vec<Run>,
}

impl Remnant {
    pub(super) fn compare(&self, a: &[u8], b: &[u8]) -> Ordering {
        match (self.info.kind, &self.name) {
            (TreeKind::Index, Some(_)) => Indexes::key_compare(&self.info.desc(), a, b),
            _ => a.cmp(b),
        }
    }

    pub(super) fn is_whole(&self) -> bool {
        matches!(&self.runs[..], [run] if run.ends == [None, None])
    }

    /// Whether both runs could be in this tree.
    fn admits_both(&self, a: &Run, b: &Run) -> bool {
        let comes_before = |a: &Run, b: &Run| match (&a.keys, &b.keys) {
            (Some([_, last]), Some([first, _])) => {
                a.ends[1].and(b.ends[0]).is_some() && self.compare(last, first).is_lt()
            }
            _ => false,
        };
        comes_before(a, b) || comes_before(b, a)
    }

    fn has_gap_for(&self, run: &Run) -> bool {
        self.has_lost_branch
            && self.info.kind == run.kind
            && run.keys.iter().flatten().all(|key| self.info.holds_key(key))
            && self.runs.iter().all(|own| self.admits_both(own, run))
    }
}

pub(super) struct Sorter<'s> {
    survey: &'s Survey<'s>,
    /// For each page, whether it is known to be in use.
    is_vouched_for: &'s [bool],
    /// The catalog comes first.
    trees: Vec<Remnant>,
    owners: HashMap<PageNo, usize>,
    unsorted: Vec<Run>,
}

pub(super) struct Sorted {
    pub(super) trees: Vec<Remnant>,
    pub(super) is_catalog_whole: bool,
    /// Whether some rows were kept that nothing proves to be alive.
    pub(super) has_guessed: bool,
}

impl<'s> Sorter<'s> {
    pub(super) fn sort(survey: &'s Survey<'s>, is_vouched_for: &'s [bool]) -> Result<Sorted> {
        let (trees, owners) = Default::default();
        let mut sorter = Self { survey, is_vouched_for, trees, owners, unsorted: survey.runs()? };
        let is_catalog_whole = sorter.read_catalog()?;
        if !is_catalog_whole {
            for (page, found) in survey.all() {
                if let Some((kind, true)) = found.role()
                    && sorter.is_alive(page)
                    && !sorter.owners.contains_key(&page)
                {
                    sorter.add_tree(None, nameless(page, kind))?;
                }
            }
        }
        sorter.follow_links();
        let has_guessed = sorter.place_the_rest(is_catalog_whole);
        sorter.trees.remove(0);
        Ok(Sorted { trees: sorter.trees, is_catalog_whole, has_guessed })
    }

    fn is_alive(&self, page: PageNo) -> bool {
        self.is_vouched_for.get(page.0 as usize) == Some(&true)
    }

    /// Adds the trees that what is left of the catalog names. Returns whether that is all of it.
    fn read_catalog(&mut self) -> Result<bool> {
        self.add_tree(None, nameless(catalog::ROOT, TreeKind::Values))?;
        self.follow_links();
        for run in std::mem::take(&mut self.unsorted) {
            let is_its_own =
                self.trees[0].has_gap_for(&run) && !self.is_dead(&run) && self.names_roots(&run)?;
            if is_its_own { &mut self.trees[0].runs } else { &mut self.unsorted }.push(run);
        }
        let leaves: Vec<_> = self.trees[0].runs.iter().flat_map(|run| run.leaves.clone()).collect();
        let mut is_whole = self.trees[0].is_whole();
        for leaf in leaves {
            for entry in self.survey.entries::<Values>(leaf)? {
                match catalog::read_entry(&entry) {
                    Ok((name, info))
                        if self.trees.iter().all(|tree| tree.name.as_ref() != Some(&name)) =>
                    {
                        self.add_tree(Some(name), info)?;
                    }
                    _ => is_whole = false,
                }
            }
        }
        // A database has no catalog until it has a tree.
        Ok(is_whole || self.survey.all().count() <= catalog::ROOT.0 as usize)
    }

    /// Whether a run's entries are those of a catalog.
    fn names_roots(&self, run: &Run) -> Result<bool> {
        let mut has_root = false;
        for entry in self.survey.entries::<Values>(run.leaves[0])? {
            let Ok((_, info)) = catalog::read_entry(&entry) else { return Ok(false) };
            match self.survey.get(info.root) {
                Found::Unreadable => {}
                found if found.role() == Some((info.kind, true)) => has_root = true,
                _ => return Ok(false),
            }
        }
        Ok(has_root)
    }

    /// Adds a tree, as the owner of every page that its root leads to.
    fn add_tree(&mut self, name: Option<String>, info: TreeInfo) -> Result<()> {
        let (mut leaf_depth, mut hole_depth) = (usize::MAX, usize::MAX);
        let mut waiting = vec![(info.root, 0)];
        while let Some((page, depth)) = waiting.pop() {
            let found = self.survey.get(page);
            let is_its_own = found.role().is_some_and(|(kind, _)| kind == info.kind);
            match found {
                Found::Leaf { .. } if is_its_own => leaf_depth = depth,
                _ if is_its_own => {}
                _ => hole_depth = hole_depth.min(depth),
            }
            if (is_its_own || found == Found::Unreadable) && !self.owners.contains_key(&page) {
                self.owners.insert(page, self.trees.len());
                waiting.extend(
                    self.survey.children(page)?.into_iter().map(|child| (child, depth + 1)),
                );
            }
        }
        self.trees.push(Remnant {
            name,
            info,
            has_lost_branch: hole_depth < leaf_depth,
            runs: Vec::new(),
        });
        Ok(())
    }

    /// Whether the ledger, the map or a tree's link says that a run is alive.
    fn is_proven(&self, run: &Run) -> bool {
        run.leaves.iter().any(|page| self.is_alive(*page) || self.owners.contains_key(page))
    }

    /// Whether a run is the old bytes of freed leaves. A living one ends only at its tree's edge or
    /// at damage; these link to pages that have gone on without them.
    fn is_dead(&self, run: &Run) -> bool {
        let is_forsaken = |&end: &PageNo| self.survey.get(end) != Found::Unreadable;
        !self.is_proven(run) && run.ends.iter().flatten().any(is_forsaken)
    }

    /// The tree that has one of a living run's pages, or a damaged page that the run borders on.
    fn owner_of(&self, run: &Run) -> Option<usize> {
        let borders =
            run.ends.iter().flatten().filter(|&&end| self.survey.get(end) == Found::Unreadable);
        let owners = run.leaves.iter().chain(borders).filter_map(|page| self.owners.get(page));
        let owner = owners.copied().find(|&tree| self.trees[tree].info.kind == run.kind);
        owner.filter(|_| self.is_proven(run))
    }

    /// Places each run that has an owner, which may give others one.
    fn follow_links(&mut self) {
        loop {
            let before = self.unsorted.len();
            for run in std::mem::take(&mut self.unsorted) {
                match self.owner_of(&run) {
                    Some(tree) => self.place(run, tree),
                    None => self.unsorted.push(run),
                }
            }
            if self.unsorted.len() == before {
                return;
            }
        }
    }

    fn place(&mut self, run: Run, tree: usize) {
        for end in run.ends.into_iter().flatten() {
            if self.survey.get(end) == Found::Unreadable {
                self.owners.entry(end).or_insert(tree);
            }
        }
        self.trees[tree].runs.push(run);
    }

    /// Places the living runs that no link leads to. Returns whether any may be dead after all.
    fn place_the_rest(&mut self, is_catalog_whole: bool) -> bool {
        let mut runs = std::mem::take(&mut self.unsorted);
        runs.retain(|run| !self.is_dead(run) && run.keys.is_some());
        let homes_of =
            |run| (1..self.trees.len()).filter(|&tree| self.trees[tree].has_gap_for(run)).collect();
        let homes: Vec<Vec<usize>> = runs.iter().map(homes_of).collect();
        let only_home = |index: usize| {
            let (&[home], run) = (&homes[index][..], &runs[index]) else { return None };
            let is_rival = |other: usize| {
                other != index
                    && homes[other] == [home]
                    && !self.trees[home].admits_both(run, &runs[other])
            };
            (is_catalog_whole && !(0..runs.len()).any(is_rival)).then_some(home)
        };
        let only_homes: Vec<_> = (0..runs.len()).map(only_home).collect();

        let mut has_guessed = false;
        for ((run, homes), only_home) in runs.into_iter().zip(homes).zip(only_homes) {
            if !self.is_proven(&run) {
                if is_catalog_whole && homes.is_empty() {
                    continue;
                }
                has_guessed |= only_home.is_none() || run.ends != [None, None];
            }
            let tree =
                self.owner_of(&run).filter(|&tree| tree > 0).or(only_home).unwrap_or_else(|| {
                    let info = nameless(run.leaves[0], run.kind);
                    self.trees.push(Remnant {
                        name: None,
                        info,
                        has_lost_branch: false,
                        runs: Vec::new(),
                    });
                    self.trees.len() - 1
                });
            self.place(run, tree);
        }
        has_guessed
    }
}

fn nameless(root: PageNo, kind: TreeKind) -> TreeInfo {
    catalog::Schema::plain(kind, TypeList::BYTES).at(root)
}
