//! Mending an underfull page, and letting the tree lose a level. Students are given both.

use crate::Rule;
use crate::page::rows::Rows;
use crate::page::{Format, HasFormat, Kind, SLOT_LEN, Slotted};
use crate::prelude::*;

/// What a delete in a subtree leaves for the parent to deal with.
#[derive(Clone, Debug)]
pub enum Report {
    /// All is well.
    Nothing,
    /// The subtree's top page is underfull.
    Underfull,
    /// The subtree's top page has split.
    Split(Separator),
}

/// How the parent stands after one of its children has been rebalanced.
#[derive(Clone, Debug)]
pub enum Rebalanced {
    /// All is well.
    Done,
    /// The parent is underfull.
    ParentUnderfull,
    /// The old separator is gone and the new one does not fit. The caller must insert it.
    DoesNotFit {
        /// Where it belongs.
        slot: usize,
        /// The new separator.
        separator: Separator,
    },
}

/// What became of two neighbours.
enum Outcome {
    Unchanged,
    /// This is the left page, which now holds everything.
    Merged(Child),
    /// This is the left page, and the separator that now stands before the right one.
    Shifted(Child, Separator),
}

impl<S: HasFormat> TreeMut<'_, S> {
    /// Rebalances child `index` of `parent` with its right sibling, or with its left if it is the
    /// last. The two merge if they fit one page; otherwise the child borrows.
    pub fn rebalance(
        self,
        parent: &mut FixedMut<'_, Internal<S>>,
        index: usize,
    ) -> Result<Rebalanced> {
        let last_slot =
            parent.slot_count().checked_sub(1).ok_or(Rule::NotEmpty.broken_by(parent.number()))?;
        let slot = index.min(last_slot);
        let borrower_is_left = slot == index;
        let left = self.subtree(parent.child(slot))?;
        let right = parent.child(slot + 1).page;
        let outcome = match left.fix_root_mut()? {
            NodeMut::Leaf(left) if !S::Format::FOLLOWS_COURSE => {
                self.repack_leaves(left, self.fix_mut(right)?)?
            }
            NodeMut::Leaf(left) => {
                self.rebalance_leaves(left, self.fix_mut(right)?, borrower_is_left)?
            }
            NodeMut::Internal(left) => self.rebalance_internals(
                left,
                parent.key(slot),
                self.fix_mut(right)?,
                borrower_is_left,
            ),
        };
        let (left, separator) = match outcome {
            Outcome::Unchanged => return Ok(Rebalanced::Done),
            Outcome::Merged(left) => (left, None),
            Outcome::Shifted(left, separator) => (left, Some(separator)),
        };
        parent.set_dirty();
        parent.remove(slot);
        parent.set_child(slot, left);
        if let Some(separator) = separator {
            if !parent.fits(separator.entry()) {
                // Until the separator is back, the right page's keys count as the left's, as in a split.
                parent.add_to_count(slot, separator.child.count as i64);
                return Ok(Rebalanced::DoesNotFit { slot, separator });
            }
            add(parent, slot, separator.entry());
        }
        Ok(if parent.is_underfull() { Rebalanced::ParentUnderfull } else { Rebalanced::Done })
    }

    fn rebalance_leaves<'a>(
        self,
        mut left: FixedMut<'a, Leaf<S>>,
        mut right: FixedMut<'a, Leaf<S>>,
        borrower_is_left: bool,
    ) -> Result<Outcome> {
        left.set_dirty();
        right.set_dirty();
        let total = left.used() + right.used();
        if total <= Leaf::<S>::ROOM {
            right.entries().for_each(|entry| append(&mut left, entry));
            return self.finish_merge(left, right);
        }
        // The borrower takes entries for as long as that leaves it with no more than half.
        let (borrower, lender) =
            if borrower_is_left { (&mut left, &mut right) } else { (&mut right, &mut left) };
        while lender.slot_count() > 1 {
            let (from, to) = if borrower_is_left {
                (0, borrower.slot_count())
            } else {
                (lender.slot_count() - 1, 0)
            };
            if borrower.used() + lender.cost(lender.entry(from)) > total / 2 {
                break;
            }
            add(borrower, to, lender.entry(from));
            lender.remove(from);
        }
        let first =
            right.first_slot(Direction::Forward).ok_or(Rule::NotEmpty.broken_by(right.number()))?;
        Ok(Outcome::Shifted(left.as_child(), Separator::new(right.key(first), right.as_child())))
    }

    /// The same for a value tree's leaves, whose prefixes change as entries move.
    fn repack_leaves<'a>(
        self,
        mut left: FixedMut<'a, Leaf<S>>,
        mut right: FixedMut<'a, Leaf<S>>,
    ) -> Result<Outcome> {
        let old = [left.snapshot(), right.snapshot()];
        let rows = Rows::new(&old.each_ref(), None);
        if rows.fit::<S::Format>(0..rows.len()) {
            left.pack(&rows, 0..rows.len())?;
            return self.finish_merge(left, right);
        }
        let cut = rows.even_cut::<S::Format>().ok_or(Rule::EntryShape.broken_by(left.number()))?;
        let separator =
            Separator { key: rows.separator(cut), child: right.pack(&rows, cut..rows.len())? };
        Ok(Outcome::Shifted(left.pack(&rows, 0..cut)?, separator))
    }

    fn finish_merge(
        self,
        mut left: FixedMut<'_, Leaf<S>>,
        right: FixedMut<'_, Leaf<S>>,
    ) -> Result<Outcome> {
        self.link(&mut left, right.link(Direction::Forward))?;
        self.free_page(right);
        Ok(Outcome::Merged(left.as_child()))
    }

    /// Makes `next` the leaf after `leaf`, as seen from both.
    pub(crate) fn link(self, leaf: &mut FixedMut<'_, Leaf<S>>, next: Link) -> Result<()> {
        leaf.set_link(Direction::Forward, next);
        if let Some(next) = next.page() {
            let mut next: FixedMut<'_, Leaf<S>> = self.fix_mut(next)?;
            next.set_link(Direction::Backward, leaf.number().into());
            next.set_dirty();
        }
        Ok(())
    }

    fn rebalance_internals<'a>(
        self,
        mut left: FixedMut<'a, Internal<S>>,
        between: &[u8],
        mut right: FixedMut<'a, Internal<S>>,
        borrower_is_left: bool,
    ) -> Outcome {
        let pulled_down = InternalEntry { key: between, child: right.child(0) };
        if left.used() + left.cost(pulled_down) + right.used() <= Internal::<S>::ROOM {
            [pulled_down]
                .into_iter()
                .chain(right.entries())
                .for_each(|entry| append(&mut left, entry));
            left.set_dirty();
            self.free_page(right);
            return Outcome::Merged(left.as_child());
        }
        let (borrower, lender) = if borrower_is_left { (&left, &right) } else { (&right, &left) };
        let steps = rotations::<S>(borrower, between, lender, borrower_is_left);
        if steps == 0 {
            return Outcome::Unchanged;
        }
        // Each step brings the separator down into the borrower, and the lender's nearest key up.
        let mut between = between.to_vec();
        for _ in 0..steps {
            let pulled_down = InternalEntry { key: &between, child: right.child(0) };
            let (lender, nearest) = if borrower_is_left {
                append(&mut left, pulled_down);
                (&mut right, 0)
            } else {
                add(&mut right, 0, pulled_down);
                let last = left.slot_count() - 1;
                (&mut left, last)
            };
            let InternalEntry { key, child } = lender.entry(nearest);
            between = key.to_vec();
            lender.remove(nearest);
            right.set_child(0, child);
        }
        left.set_dirty();
        right.set_dirty();
        Outcome::Shifted(left.as_child(), Separator { key: between, child: right.as_child() })
    }

    /// If the root is internal and has no entries, it takes over its only child's contents.
    pub fn shrink_root(self) -> Result<()> {
        let NodeMut::Internal(root) = self.fix_root_mut()? else { return Ok(()) };
        if root.slot_count() == 0 {
            match self.subtree(root.child(0))?.fix_root_mut()? {
                NodeMut::Leaf(child) => self.promote(child, root.reformat_as()),
                NodeMut::Internal(child) => self.promote(child, root),
            }
        }
        Ok(())
    }

    fn promote<K: Kind>(self, child: FixedMut<'_, Slotted<K>>, mut root: FixedMut<'_, Slotted<K>>) {
        root.copy_from(&child);
        root.set_root(true);
        root.set_dirty();
        self.free_page(child);
    }

    fn free_page<K: Kind>(self, mut page: FixedMut<'_, Slotted<K>>) {
        page.mark_free();
        page.set_dirty();
        self.transaction().deallocate(Dealloc::Page(page.number()));
    }
}

/// How many entries an internal page borrows. No step may leave the lender under half full. A step
/// that makes the borrower the larger is the last, and is taken only if the two then differ by less
/// than they did at the start.
fn rotations<S: HasFormat>(
    borrower: &Internal<S>,
    between: &[u8],
    lender: &Internal<S>,
    borrower_is_left: bool,
) -> usize {
    let (mut borrower_used, mut lender_used) = (borrower.used(), lender.used());
    let first_difference = lender_used.saturating_sub(borrower_used);
    let mut coming_down = borrower.cost(InternalEntry { key: between, child: borrower.child(0) });
    for step in 0..lender.slot_count() {
        let nearest = if borrower_is_left { step } else { lender.slot_count() - 1 - step };
        let going_up = lender.entry_bytes(nearest).len() + SLOT_LEN;
        borrower_used += coming_down;
        lender_used -= going_up;
        if lender_used < Internal::<S>::HALF || borrower_used > Internal::<S>::ROOM {
            return step;
        }
        if borrower_used > lender_used {
            return step + usize::from(borrower_used - lender_used < first_difference);
        }
        coming_down = going_up;
    }
    0
}

/// Inserts an entry that is known to fit, closing the page's holes first if need be.
pub(crate) fn add<K: Kind>(page: &mut Slotted<K>, slot: usize, entry: K::Entry<'_>) {
    if page.cost(entry) > page.contiguous_free() {
        let old = page.snapshot();
        page.clear();
        old.entries().for_each(|entry| page.push(entry));
    }
    page.insert(slot, entry);
}

fn append<K: Kind>(page: &mut Slotted<K>, entry: K::Entry<'_>) {
    add(page, page.slot_count(), entry);
}
