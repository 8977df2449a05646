//! From keys to positions and back, each in one descent.

use std::ops::Bound;

use crate::prelude::*;
use crate::range::Gap;
use crate::{Range, Rule, Values};

impl<'t> Tree<'t, Values> {
    /// How many entries there are.
    #[allow(clippy::len_without_is_empty, reason = "it would be no cheaper")]
    pub fn len(&self) -> Result<u64> {
        Ok(match self.fix_root()? {
            Node::Leaf(leaf) => leaf.child_at(self.root()).count,
            Node::Internal(page) => page.child_at(self.root()).count,
        })
    }

    /// How many keys are below `key`, which need not be present.
    pub fn rank(&self, key: &[u8]) -> Result<u64> {
        Ok(self.locate(key)?.0)
    }

    /// The rank of `key`, if it is present.
    pub fn position(&self, key: &[u8]) -> Result<Option<u64>> {
        let (rank, is_present) = self.locate(key)?;
        Ok(is_present.then_some(rank))
    }

    fn locate(&self, key: &[u8]) -> Result<(u64, bool)> {
        let mut to_the_left = 0u64;
        let (_, search) = self.descend(key, |page, index| {
            to_the_left = to_the_left.wrapping_add(page.count_before(index))
        })?;
        Ok((
            to_the_left.wrapping_add(search.slots_below() as u64),
            matches!(search, Search::Found(_)),
        ))
    }

    /// The positions of the keys between two bounds.
    pub fn positions(
        &self,
        start: Bound<&[u8]>,
        end: Bound<&[u8]>,
    ) -> Result<std::ops::Range<u64>> {
        let after = |key| self.locate(key).map(|(below, found)| below.wrapping_add(found.into()));
        let first = match start {
            Bound::Included(key) => self.rank(key)?,
            Bound::Excluded(key) => after(key)?,
            Bound::Unbounded => 0,
        };
        let end = match end {
            Bound::Included(key) => after(key)?,
            Bound::Excluded(key) => self.rank(key)?,
            Bound::Unbounded => self.len()?,
        };
        Ok(first..end.max(first))
    }

    /// The entries at these positions, counted from 0. Positions past the end are left out.
    pub fn range_at(&self, positions: std::ops::Range<u64>) -> Result<Range<'t, Values>> {
        if positions.is_empty() {
            return Ok(Range::empty(*self));
        }
        let front = self.gap_at(positions.start)?;
        // A short range mostly ends in the leaf where it starts.
        let back = match positions.end - positions.start {
            len if len <= (front.leaf.slot_count() - front.slot) as u64 => {
                Gap { leaf: front.leaf.clone(), slot: front.slot + len as usize }
            }
            _ => self.gap_at(positions.end)?,
        };
        Range::between(*self, Some(front), Some(back))
    }

    /// The gap with `position` entries before it, or the last gap.
    fn gap_at(mut self, mut position: u64) -> Result<Gap<'t, Values>> {
        let mut expected = None;
        loop {
            match self.fix_root()? {
                Node::Leaf(leaf)
                    if expected.is_some_and(|count| count != leaf.slot_count() as u64) =>
                {
                    return Err(Rule::Counts.broken_by(leaf.number()));
                }
                Node::Leaf(leaf) => {
                    return Ok(Gap { slot: position.min(leaf.slot_count() as u64) as usize, leaf });
                }
                Node::Internal(page) => {
                    let mut index = 0;
                    while index < page.slot_count() && position >= page.child(index).count {
                        position -= page.child(index).count;
                        index += 1;
                    }
                    expected = Some(page.child(index).count);
                    self = self.subtree(page.child(index))?;
                }
            }
        }
    }
}
