//! Whether the pages of a [`Mirror`] make a sound tree. It is asked after every operation, so it keeps a
//! summary of each page, and walks them only when a change could have broken the links between them.
//! Page numbers and split points are never judged.

use rustc_hash::{FxHashMap, FxHashSet};
use slotwood_btree::key::KeyDesc;
use slotwood_btree::page::{CommonHeader, PageType};
use slotwood_btree::{DEPTH_MAX, Indexes, Rule, Steps};
use slotwood_disk::PageNo;
use slotwood_judge::MistakeKind;

use crate::mirror::Mirror;
use crate::page_rules::{Fault, Summary, Tolerance, summarise};

/// A larger tree is walked less often than it changes, so that the time stays linear.
const PAGES_WALKED_PER_OPERATION: usize = 600;

/// What the leaves add up to.
#[derive(Clone, Default)]
pub(crate) struct Totals {
    pub(crate) levels: usize,
    /// In key order.
    pub(crate) leaves: Vec<u32>,
    pub(crate) keys: u64,
    pub(crate) digest: u64,
    pub(crate) used: usize,
}

pub(crate) struct TreeRules {
    desc: KeyDesc,
    pub(crate) tolerance: Tolerance,
    summaries: FxHashMap<u32, Summary>,
    /// Changed since they were summarised.
    stale: FxHashSet<u32>,
    needs_walk: bool,
    operations_since_walk: usize,
    pub(crate) totals: Totals,
}

/// The keys that a subtree may hold: from the first, and below the second.
type Bounds<'k> = (Option<&'k [u8]>, Option<&'k [u8]>);

impl TreeRules {
    pub(crate) fn new(desc: KeyDesc, tolerance: Tolerance) -> Self {
        let (summaries, stale, totals) = Default::default();
        Self {
            desc,
            tolerance,
            summaries,
            stale,
            needs_walk: true,
            operations_since_walk: 0,
            totals,
        }
    }

    /// Notes what the last request has changed.
    pub(crate) fn note(&mut self, mirror: &Mirror) {
        self.stale.extend(mirror.changed.iter().map(|&(page, _)| page));
        self.needs_walk |= !mirror.just_freed.is_empty();
        self.operations_since_walk += 1;
    }

    /// Returns whether [`totals`](Self::totals) is up to date. It always is with `is_last`.
    pub(crate) fn check(
        &mut self,
        mirror: &Mirror,
        root: u32,
        is_last: bool,
    ) -> Result<bool, Fault> {
        if !self.needs_walk && self.stale.len() == 1 {
            self.absorb_change_within_a_leaf(mirror)?;
        }
        self.needs_walk |= !self.stale.is_empty();
        let is_due = is_last
            || self.operations_since_walk * PAGES_WALKED_PER_OPERATION >= self.summaries.len();
        if self.needs_walk && is_due {
            self.walk(mirror, root)?;
            (self.needs_walk, self.operations_since_walk) = (false, 0);
        }
        Ok(!self.needs_walk)
    }

    fn absorb_change_within_a_leaf(&mut self, mirror: &Mirror) -> Result<(), Fault> {
        let Some((&page, old)) =
            self.stale.iter().next().and_then(|page| self.summaries.get_key_value(page))
        else {
            return Ok(());
        };
        let now = summarise(page, &mirror.pages[&page], &self.desc, &mut self.tolerance)?;
        if old.is_leaf
            && (now.is_leaf, now.has_root_bit, now.links, &now.keys)
                == (true, old.has_root_bit, old.links, &old.keys)
        {
            self.totals.keys = self.totals.keys + now.count as u64 - old.count as u64;
            self.totals.used = self.totals.used + now.used - old.used;
            self.totals.digest =
                self.totals.digest.wrapping_add(now.digest).wrapping_sub(old.digest);
        } else {
            self.needs_walk = true;
        }
        self.summaries.insert(page, now);
        self.stale.clear();
        Ok(())
    }

    fn walk(&mut self, mirror: &Mirror, root: u32) -> Result<(), Fault> {
        // A page that is in no tree may be anything, so its faults wait until the walk reaches it.
        let mut faults = FxHashMap::default();
        for page in self.stale.drain() {
            match summarise(page, &mirror.pages[&page], &self.desc, &mut self.tolerance) {
                Ok(summary) => _ = self.summaries.insert(page, summary),
                Err(fault) => _ = (self.summaries.remove(&page), faults.insert(page, fault)),
            }
        }
        let mut walk = Walk {
            desc: &self.desc,
            summaries: &self.summaries,
            mirror,
            faults,
            tolerance: &mut self.tolerance,
            reached: FxHashSet::with_capacity_and_hasher(self.summaries.len(), Default::default()),
            totals: Totals::default(),
        };
        walk.subtree(root, root, 1, (None, None))?;
        walk.check_chain()?;
        let Walk { reached, totals, .. } = walk;
        self.totals = totals;
        self.check_freed(mirror, &reached)?;
        self.summaries.retain(|page, _| reached.contains(page));
        Ok(())
    }

    /// Every page that is not `in_tree` must be on the dealloc list once, and marked.
    pub(crate) fn check_freed(
        &mut self,
        mirror: &Mirror,
        in_tree: &FxHashSet<u32>,
    ) -> Result<(), Fault> {
        if let Some((page, what)) = mirror.misfreed {
            return Err(Fault::broken(Rule::ReachedOnce, page, format_args!("it {what}")));
        }
        if in_tree.len() + mirror.freed.len() != mirror.pages.len() {
            let lost = mirror
                .pages
                .keys()
                .filter(|page| !in_tree.contains(page) && !mirror.freed.contains(page));
            let lost = lost.min().copied().unwrap_or_default();
            return Err(Fault::broken(
                Rule::NothingLost,
                lost,
                "it was allocated or written to, but is in no tree, and is missing from the dealloc list",
            ));
        }
        let is_unmarked = |page: &&u32| {
            !CommonHeader::of(&mirror.pages[page]).page_type.contains(PageType::FREEPAGE)
        };
        mirror.just_freed.iter().find(is_unmarked).map_or(Ok(()), |&page| {
            let fault = || {
                Fault::new(
                    MistakeKind::BrokenRule,
                    "a freed page is marked FREEPAGE, and dirty",
                    page,
                    "is not",
                )
            };
            self.tolerance
                .let_pass("a page on the dealloc list should have the type FREEPAGE", fault)
        })
    }
}

struct Walk<'w> {
    desc: &'w KeyDesc,
    summaries: &'w FxHashMap<u32, Summary>,
    mirror: &'w Mirror,
    faults: FxHashMap<u32, Fault>,
    tolerance: &'w mut Tolerance,
    reached: FxHashSet<u32>,
    totals: Totals,
}

impl Walk<'_> {
    fn subtree(
        &mut self,
        parent: u32,
        number: u32,
        level: usize,
        bounds: Bounds<'_>,
    ) -> Result<(), Fault> {
        let bad_link = |rule, what| {
            let detail = format!("it links to page {}, which {what}", number as i32);
            Err(if level == 1 {
                Fault::broken(rule, number, format_args!("the root {what}"))
            } else {
                Fault::broken(rule, parent, detail).with(number)
            })
        };
        if self.mirror.freed.contains(&number) {
            return bad_link(Rule::ReachedOnce, "is on the dealloc list");
        } else if !self.reached.insert(number) || level > DEPTH_MAX {
            return bad_link(Rule::ReachedOnce, "is in the tree elsewhere too");
        }
        let Some(page) = self.summaries.get(&number) else {
            return self
                .faults
                .remove(&number)
                .map_or_else(|| bad_link(Rule::Readable, "was never allocated"), Err);
        };
        if page.has_root_bit != (level == 1) {
            let what = if level == 1 {
                "it is the root, and lacks the bit"
            } else {
                "it has the bit, and is not the root"
            };
            self.tolerance
                .let_pass("only the root should have the ROOT bit, and it should", || {
                    Fault::broken(Rule::RootBit, number, what)
                })?;
        }
        if page.count == 0 && !(page.is_leaf && level == 1) {
            return Err(Fault::broken(Rule::NotEmpty, number, "it has none"));
        }
        let is_below = |a: &[u8], b: &[u8]| Indexes::key_compare(self.desc, a, b).is_lt();
        let too_low = page.keys.first().zip(bounds.0).filter(|(key, low)| is_below(key, low));
        let too_high = page.keys.last().zip(bounds.1).filter(|(key, high)| !is_below(key, high));
        if let Some((key, separator)) = too_low.or(too_high) {
            let (key, separator) = (self.desc.describe(key), self.desc.describe(separator));
            let side = if too_low.is_some() {
                "below its own separator"
            } else {
                "not below the next separator"
            };
            return Err(Fault::broken(
                Rule::KeysInRange,
                number,
                format_args!("its key {key:.40} is {side}, {separator:.40}"),
            )
            .with(parent));
        }
        if page.is_leaf {
            return self.add_leaf(number, page, level);
        }
        page.children.iter().enumerate().try_for_each(|(index, &child)| {
            let key = |slot: usize| page.keys.get(slot).map(Vec::as_slice);
            self.subtree(
                number,
                child,
                level + 1,
                (index.checked_sub(1).and_then(key).or(bounds.0), key(index).or(bounds.1)),
            )
        })
    }

    fn add_leaf(&mut self, number: u32, leaf: &Summary, level: usize) -> Result<(), Fault> {
        let totals = &mut self.totals;
        if totals.levels != 0 && level != totals.levels {
            return Err(Fault::broken(
                Rule::Depth,
                number,
                format_args!("it is a leaf on level {level}, not {}", totals.levels),
            ));
        }
        totals.levels = level;
        totals.leaves.push(number);
        totals.keys += leaf.count as u64;
        totals.used += leaf.used;
        totals.digest = totals.digest.wrapping_add(leaf.digest);
        Ok(())
    }

    fn check_chain(&self) -> Result<(), Fault> {
        let leaves = &self.totals.leaves;
        for (index, &leaf) in leaves.iter().enumerate() {
            let neighbours = [index.wrapping_sub(1), index + 1]
                .map(|index| leaves.get(index).map(|&page| PageNo(page)));
            let links =
                ["prev", "next"].into_iter().zip(self.summaries[&leaf].links).zip(neighbours);
            if let Some(((name, link), right)) =
                links.into_iter().find(|((_, link), right)| link != right)
            {
                let [is, should] = [link, right]
                    .map(|page| page.map_or("NIL".into(), |page| (page.0 as i32).to_string()));
                let fault = Fault::broken(
                    Rule::LeafChain,
                    leaf,
                    format_args!("its `{name}` is {is}, and should be {should}"),
                );
                return Err(right.into_iter().fold(fault, |fault, page| fault.with(page.0)));
            }
        }
        Ok(())
    }
}
