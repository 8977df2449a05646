//! The checker: one routine for the command line, the grader and every test's teardown.
//!
//! It trusts nothing that it reads, goes on past a fault where it can, and names the page and the
//! [`Rule`] of each. It compares keys with the engine's own order, never with a student's.

use std::fmt;

use slotwood_buffer::Reader;
use slotwood_disk::{PageStore, Volume};

use crate::Rule;
use crate::page::{Format, Kind, Slotted};
use crate::prelude::*;
use crate::values::Overflow;

/// After this many faults the rest are not listed.
pub const FAULTS_MAX: usize = 100;

/// A broken invariant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// Where.
    pub page: PageNo,
    /// Which.
    pub rule: Rule,
    /// What was found there. It may be empty.
    pub detail: String,
    /// Whether a page's checksum shows it, so that no read can miss it.
    #[doc(hidden)]
    pub is_in_checksum: bool,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.rule.broken_by(self.page))?;
        if self.detail.is_empty() { Ok(()) } else { write!(f, ": {}", self.detail) }
    }
}

/// The measurements of a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shape {
    /// Keys.
    pub entries: u64,
    /// Pages on a path from the root to a leaf.
    pub levels: usize,
    /// Leaves.
    pub leaf_pages: u64,
    /// Internal pages.
    pub internal_pages: u64,
    /// Pages that hold long values.
    pub overflow_pages: u64,
    /// The sum of the leaves' entries' costs.
    pub leaf_bytes_used: u64,
    /// The page, other than the root, with the fewest bytes used, and how many those are.
    pub emptiest: Option<(PageNo, usize)>,
}

impl Shape {
    /// How full the leaves are, from 0 to 1.
    pub fn leaf_fill(&self) -> f64 {
        self.leaf_bytes_used as f64
            / (self.leaf_pages.max(1) * Leaf::<crate::Indexes>::ROOM as u64) as f64
    }
}

/// The pages that have the `ROOT` bit, ascending. A course volume keeps no list of its trees.
#[doc(hidden)]
pub fn find_roots(pages: &Reader<'_, Volume>) -> Vec<u32> {
    let in_files: Vec<_> =
        pages.with_store(|volume| volume.files().flat_map(|file| volume.pages_of(file)).collect());
    let mut roots = Vec::new();
    for page in in_files {
        if pages
            .get(page)
            .is_ok_and(|guard| CommonHeader::of(guard.bytes()).page_type.contains(PageType::ROOT))
        {
            roots.push(page.0);
        }
    }
    roots.sort_unstable();
    roots
}

/// Checks any number of trees, and then that they account for every page.
pub struct Checker<'t> {
    pages: &'t Reader<'t, Volume>,
    reached: Vec<bool>,
    faults: Vec<Fault>,
    /// Whether a fault has hidden a subtree, whose pages would then all seem lost.
    skipped_pages: bool,
}

/// The state of the walk over one tree.
#[derive(Default)]
struct Walk {
    shape: Shape,
    /// The leaf before this point and its `next` link; `Err` after a part that could not be read.
    previous: Option<Result<(PageNo, Link), ()>>,
}

/// The keys that a subtree may hold: from the first, and below the second.
type Bounds<'k> = (Option<&'k [u8]>, Option<&'k [u8]>);

impl<'t> Checker<'t> {
    /// A checker for the volume under `pages`.
    pub fn new(pages: &'t Reader<'t, Volume>) -> Self {
        let reached = vec![false; pages.with_store(Volume::page_count) as usize];
        Self { pages, reached, faults: Vec::new(), skipped_pages: false }
    }

    /// Checks one tree. It fails only if the machine does; damage is kept for [`finish`](Self::finish).
    pub fn check_tree<S: Steps>(&mut self, tree: Tree<'_, S>) -> Result<Shape> {
        let mut walk = Walk::default();
        self.subtree(tree, 1, (None, None), &mut walk)?;
        if let Some(Ok((last, next))) = walk.previous {
            self.expect(next == Link::NIL, last, Rule::LeafChain, || {
                "the last leaf has a `next`".into()
            });
        }
        Ok(walk.shape)
    }

    /// The faults so far, with no regard for pages outside the trees that were checked.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// Checks that every allocated page is in a tree or on `dealloc_list`, and that none is fixed.
    pub fn finish(mut self, dealloc_list: &[Dealloc]) -> Vec<Fault> {
        let mut files: Vec<_> = self.pages.with_store(|volume| volume.files().collect());
        for &element in dealloc_list {
            match element {
                Dealloc::Page(page) => _ = self.reach(page),
                Dealloc::Train(train) => train.pages().for_each(|page| _ = self.reach(page)),
                Dealloc::File(first_page) => files.retain(|file| file.first_page != first_page),
            }
        }
        let lost: Vec<_> = self.pages.with_store(|volume| {
            let allocated = files.iter().flat_map(|&file| volume.pages_of(file));
            allocated
                .filter(|page| !self.skipped_pages && !self.reached[page.0 as usize])
                .take(FAULTS_MAX)
                .collect()
        });
        lost.into_iter().for_each(|page| self.report(page, Rule::NothingLost, String::new()));
        // Beside other readers, a fix may be theirs.
        if self.pages.is_alone() {
            for frame in self.pages.pool().frame_states().into_iter().flatten() {
                self.expect(frame.fixes == 0, frame.page, Rule::NothingFixed, String::new);
            }
        }
        self.faults
    }

    fn report(&mut self, page: PageNo, rule: Rule, detail: String) {
        self.add(Fault { page, rule, detail, is_in_checksum: false });
    }

    fn add(&mut self, fault: Fault) {
        if self.faults.len() < FAULTS_MAX {
            self.faults.push(fault);
        } else if let Some(last) = self.faults.last_mut().filter(|last| last.is_in_checksum) {
            // Plain damage must not crowd out a fault that nothing else would show.
            *last = fault;
        }
    }

    fn expect(
        &mut self,
        holds: bool,
        page: PageNo,
        rule: Rule,
        detail: impl FnOnce() -> String,
    ) -> bool {
        if !holds {
            self.report(page, rule, detail());
        }
        holds
    }

    /// Notes a visit, and returns whether it is the first.
    fn reach(&mut self, page: PageNo) -> bool {
        let again = self
            .reached
            .get_mut(page.0 as usize)
            .is_some_and(|reached| std::mem::replace(reached, true));
        self.expect(!again, page, Rule::ReachedOnce, String::new)
    }

    /// Turns damage into a fault, and passes any other error on.
    fn absorb<T>(&mut self, near: PageNo, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Ok(value) => return Ok(Some(value)),
            Err(Error::Corrupt { page, rule }) => self.report(page, rule, String::new()),
            Err(error) if error.is_damage() => {
                use slotwood_disk::Error::Damaged;
                let is_in_checksum =
                    matches!(error, Error::Buffer(slotwood_buffer::Error::Disk(Damaged { .. })));
                let (rule, detail) = (Rule::Readable, error.to_string());
                self.add(Fault { page: near, rule, detail, is_in_checksum });
            }
            Err(error) => return Err(error),
        }
        self.skipped_pages = true;
        Ok(None)
    }

    /// Returns how many keys the subtree holds, if all of it could be read.
    fn subtree<S: Steps>(
        &mut self,
        tree: Tree<'_, S>,
        level: usize,
        bounds: Bounds<'_>,
        walk: &mut Walk,
    ) -> Result<Option<u64>> {
        let number = tree.root();
        let node = if self.reach(number) { self.absorb(number, tree.fix_root())? } else { None };
        // A copy, so that the walk keeps no page fixed however deep it goes.
        let page = match node {
            None => {
                walk.previous = Some(Err(()));
                return Ok(None);
            }
            Some(Node::Leaf(leaf)) => {
                self.page(&leaf, number, level, tree.desc(), bounds, walk);
                self.leaf::<S>(&leaf, number, level, walk)?;
                return Ok(Some(leaf.slot_count() as u64));
            }
            Some(Node::Internal(page)) => Box::new(page.snapshot()),
        };
        self.page(&page, number, level, tree.desc(), bounds, walk);
        walk.shape.internal_pages += 1;
        let mut total = Some(0);
        for (index, child) in page.children().enumerate() {
            let low = index.checked_sub(1).map(|slot| page.key(slot)).or(bounds.0);
            let high = (index < page.slot_count()).then(|| page.key(index)).or(bounds.1);
            let Some(subtree) = self.absorb(number, tree.subtree(child))? else { return Ok(None) };
            let count = self.subtree(subtree, level + 1, (low, high), walk)?;
            if let Some(count) = count.filter(|_| S::Format::COUNT_LEN > 0) {
                self.expect(count == child.count, number, Rule::Counts, || {
                    format!("child {index} holds {count}, not {}", child.count)
                });
            }
            total = total.zip(count).map(|(total, count)| total + count);
        }
        Ok(total)
    }

    /// What holds for leaves and internal pages alike.
    fn page<K: Kind>(
        &mut self,
        page: &Slotted<K>,
        number: PageNo,
        level: usize,
        desc: &KeyDesc,
        bounds: Bounds<'_>,
        walk: &mut Walk,
    ) {
        let header = CommonHeader::of(page.bytes());
        let count = page.slot_count();
        let is_root = level == 1;
        let knows_itself = header.id.page() == number
            && header.id.volume() == self.pages.with_store(Volume::number);
        self.expect(knows_itself && header.has_tree_flags(), number, Rule::PageId, String::new);
        self.expect(page.is_root() == is_root, number, Rule::RootBit, String::new);
        self.expect(
            count > 0 || (is_root && K::PAGE_TYPE == PageType::LEAF),
            number,
            Rule::NotEmpty,
            String::new,
        );
        if let Err(rule) = page.validate() {
            self.report(number, rule, String::new());
        }
        let in_range = |key: &[u8]| {
            bounds.0.is_none_or(|low| desc.compare(low, key).is_le())
                && bounds.1.is_none_or(|high| desc.compare(key, high).is_lt())
        };
        for slot in 0..count {
            let key = page.key(slot);
            // Keys that ascend are all in range if the first and the last are.
            let is_outermost = slot == 0 || slot + 1 == count;
            let broken = if desc.check(key).is_err() {
                Rule::EntryShape
            } else if slot > 0 && desc.compare(page.key(slot - 1), key).is_ge() {
                Rule::KeysAscend
            } else if is_outermost && !in_range(&page.whole_key(slot)) {
                Rule::KeysInRange
            } else {
                continue;
            };
            let key = desc.describe(&page.whole_key(slot));
            self.report(number, broken, format!("slot {slot} has the key {key}"));
            break;
        }
        if !is_root && walk.shape.emptiest.is_none_or(|(_, used)| page.used() < used) {
            walk.shape.emptiest = Some((number, page.used()));
        }
    }

    fn leaf<S: Steps>(
        &mut self,
        leaf: &Leaf<S>,
        number: PageNo,
        level: usize,
        walk: &mut Walk,
    ) -> Result<()> {
        let shape = &mut walk.shape;
        if shape.levels == 0 {
            shape.levels = level;
        }
        self.expect(level == shape.levels, number, Rule::Depth, || {
            format!("it is on level {level}, not {}", shape.levels)
        });
        shape.leaf_pages += 1;
        shape.entries += leaf.slot_count() as u64;
        shape.leaf_bytes_used += leaf.used() as u64;

        let prev = leaf.link(Direction::Backward);
        match walk.previous.replace(Ok((number, leaf.link(Direction::Forward)))) {
            None => {
                self.expect(prev == Link::NIL, number, Rule::LeafChain, || {
                    "the first leaf has a `prev`".into()
                });
            }
            Some(Ok((before, next))) => {
                self.expect(next == number.into(), before, Rule::LeafChain, || {
                    format!("its `next` should be {number}")
                });
                self.expect(prev == before.into(), number, Rule::LeafChain, || {
                    format!("its `prev` should be {before}")
                });
            }
            Some(Err(())) => {}
        }

        if S::Format::FOLLOWS_COURSE {
            self.expect(
                leaf.entries().all(|entry| entry.object.word == 1),
                number,
                Rule::EntryShape,
                String::new,
            );
            return Ok(());
        }
        for chain in leaf.entries().filter_map(|entry| Overflow::of(entry.object)) {
            let read = chain.read_pages(self.pages, |page, _| {
                walk.shape.overflow_pages += 1;
                if self.reach(page) { Ok(()) } else { Err(Rule::Overflow.broken_by(number)) }
            });
            self.absorb(number, read)?;
        }
        Ok(())
    }
}
