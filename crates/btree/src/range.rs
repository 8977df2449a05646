//! Range iterators for application code. Unlike the cursors, they mean what Rust's ranges mean.
//!
//! Each end of a range is a *gap* between two slots of a fixed leaf. The ends move towards each other
//! and the range is over when they meet, so a scan compares no keys and copies no bytes.
//!
//! In a database the tree may change under a range. It then holds a copy of the leaf as it was, from
//! whose keys it finds its place again.

use std::ops::Bound;

use slotwood_disk::PAGE_LEN;

use crate::Entry;
use crate::prelude::*;

/// The place just before `slot`.
pub(crate) struct Gap<'t, S: Steps> {
    pub(crate) leaf: Fixed<'t, Leaf<S>>,
    pub(crate) slot: usize,
}

impl<S: Steps> Gap<'_, S> {
    /// A bound that lets in the entries from here on in `direction`, and no others.
    fn as_bound(&self, direction: Direction) -> Bound<Vec<u8>> {
        let before = self.slot.checked_sub(1);
        let after = Some(self.slot).filter(|&slot| slot < self.leaf.slot_count());
        let key = |slot| self.leaf.whole_key(slot).into_owned();
        match if direction == Direction::Forward { (after, before) } else { (before, after) } {
            (Some(ahead), _) => Bound::Included(key(ahead)),
            (None, behind) => behind.map_or(Bound::Unbounded, |slot| Bound::Excluded(key(slot))),
        }
    }
}

/// The entries between two places, from either end. It keeps up to two leaves fixed.
///
/// An error is not the end: the next call tries the same step again, so nothing is ever skipped.
pub struct Range<'t, S: Steps> {
    tree: Tree<'t, S>,
    /// `None` is the tree's own beginning or end, which is found when it is first needed.
    front: Option<Gap<'t, S>>,
    back: Option<Gap<'t, S>>,
    /// The front may advance to this slot of its leaf without another look at anything.
    front_limit: usize,
    is_empty: bool,
}

impl<'t, S: Steps> Tree<'t, S> {
    /// The entries whose keys lie between two bounds. If the bounds cross, there are none.
    #[inline]
    pub fn range(&self, start: Bound<&[u8]>, end: Bound<&[u8]>) -> Result<Range<'t, S>> {
        if self.bounds_cross(start, end) {
            return Ok(Range::empty(*self));
        }
        let find = |key, after_equal| {
            let (leaf, search) = self.descend(key, |_, _| {})?;
            Ok::<_, Error>(Some(Gap {
                leaf,
                slot: if after_equal { search.slots_not_above() } else { search.slots_below() },
            }))
        };
        let front = match start {
            Bound::Included(key) | Bound::Excluded(key) => {
                find(key, matches!(start, Bound::Excluded(_)))?
            }
            Bound::Unbounded => None,
        };
        let back = match end {
            Bound::Included(key) | Bound::Excluded(key) => {
                find(key, matches!(end, Bound::Included(_)))?
            }
            Bound::Unbounded => None,
        };
        Range::between(*self, front, back)
    }

    #[inline]
    pub(crate) fn bounds_cross(&self, start: Bound<&[u8]>, end: Bound<&[u8]>) -> bool {
        match (start, end) {
            (Bound::Included(low), Bound::Included(high)) => self.desc().compare(low, high).is_gt(),
            (
                Bound::Included(low) | Bound::Excluded(low),
                Bound::Included(high) | Bound::Excluded(high),
            ) => self.desc().compare(low, high).is_ge(),
            _ => false,
        }
    }

    /// The gap from which a scan of the whole tree in `direction` starts.
    fn edge(mut self, direction: Direction) -> Result<Gap<'t, S>> {
        let place = |slot_count| if direction == Direction::Forward { 0 } else { slot_count };
        loop {
            match self.fix_root()? {
                Node::Leaf(leaf) => return Ok(Gap { slot: place(leaf.slot_count()), leaf }),
                Node::Internal(page) => {
                    self = self.subtree(page.child(place(page.slot_count())))?
                }
            }
        }
    }
}

impl<'t, S: Steps> Range<'t, S> {
    #[inline]
    pub(crate) fn between(
        tree: Tree<'t, S>,
        front: Option<Gap<'t, S>>,
        back: Option<Gap<'t, S>>,
    ) -> Result<Self> {
        let mut range = Self { tree, front, back, front_limit: 0, is_empty: false };
        if tree.pages.is_alone() {
            range.anchor()?;
        }
        Ok(range)
    }

    pub(crate) fn empty(tree: Tree<'t, S>) -> Self {
        Self { tree, front: None, back: None, front_limit: 0, is_empty: true }
    }

    /// Moves each end next to an entry of the range, whose key can then stand for the bound.
    fn anchor(&mut self) -> Result<()> {
        if self.front.as_ref().is_some_and(|gap| gap.slot == gap.leaf.slot_count()) {
            self.is_empty = self.refill(Direction::Forward)?.is_none();
        }
        if self.back.as_ref().is_some_and(|gap| gap.slot == 0) {
            self.is_empty = self.refill(Direction::Backward)?.is_none();
        }
        Ok(())
    }

    /// Finds both ends again, in the tree as it is now.
    #[cold]
    fn find_place(&mut self) -> Result<()> {
        let bound = |gap: &Option<Gap<'t, S>>, direction| {
            gap.as_ref().map_or(Bound::Unbounded, |gap| gap.as_bound(direction))
        };
        let start = bound(&self.front, Direction::Forward);
        let end = bound(&self.back, Direction::Backward);
        *self =
            self.tree.range(start.as_ref().map(Vec::as_slice), end.as_ref().map(Vec::as_slice))?;
        Ok(())
    }

    /// The tree that the range is in.
    pub fn tree(&self) -> Tree<'t, S> {
        self.tree
    }

    /// Moves one end on to a leaf that has entries for it, and returns the gap in that leaf up to
    /// which it may go. `None` means that the ends have met.
    fn refill(&mut self, direction: Direction) -> Result<Option<usize>> {
        if !self.is_empty && self.front.iter().chain(&self.back).any(|gap| gap.leaf.is_superseded())
        {
            self.find_place()?;
        }
        if self.is_empty {
            return Ok(None);
        }
        let forward = direction == Direction::Forward;
        let (near, far) =
            if forward { (&mut self.front, &self.back) } else { (&mut self.back, &self.front) };
        let near = match near {
            Some(near) => near,
            None => near.insert(self.tree.edge(direction)?),
        };
        loop {
            let meets = far
                .as_ref()
                .filter(|far| far.leaf.number() == near.leaf.number())
                .map(|far| far.slot);
            let limit = meets.unwrap_or(if forward { near.leaf.slot_count() } else { 0 });
            let has_entries = if forward { near.slot < limit } else { near.slot > limit };
            if has_entries {
                return Ok(Some(limit));
            }
            if meets.is_some() {
                return Ok(None);
            }
            let Some(leaf) = self.tree.fix_sibling(&near.leaf, direction)? else { return Ok(None) };
            *near = Gap { slot: if forward { 0 } else { leaf.slot_count() }, leaf };
        }
    }

    #[inline(never)]
    fn refill_front(&mut self) -> Result<bool> {
        let limit = self.refill(Direction::Forward)?;
        self.front_limit = limit.unwrap_or(0);
        if let Some(front) = &self.front {
            // Entries lie in any order, which defeats the processor's own prefetching.
            let data_at = PAGE_LEN - Leaf::<S>::ROOM;
            (front.slot..self.front_limit)
                .take(64)
                .for_each(|slot| front.leaf.buffer.prefetch(data_at + front.leaf.offset(slot)));
        }
        Ok(limit.is_some())
    }
}

impl<'t, S: Steps> Iterator for Range<'t, S> {
    type Item = Result<Entry<'t, S>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let must_look =
            |front: &Gap<'t, S>| front.slot >= self.front_limit || front.leaf.is_superseded();
        if self.front.as_ref().is_none_or(must_look) {
            match self.refill_front() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
        let front = self.front.as_mut()?;
        front.slot += 1;
        Some(Ok(Entry::new(front.leaf.clone(), front.slot - 1)))
    }
}

impl<S: Steps> DoubleEndedIterator for Range<'_, S> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.front_limit = 0;
        if let Err(error) = self.refill(Direction::Backward).transpose()? {
            return Some(Err(error));
        }
        let back = self.back.as_mut()?;
        back.slot -= 1;
        Some(Ok(Entry::new(back.leaf.clone(), back.slot)))
    }
}
