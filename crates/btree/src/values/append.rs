//! Inserts in key order, which need no search.
//!
//! When an insert lands at the very end of its tree, the transaction remembers the leaf. Later keys
//! that are higher still go straight there. A [batch](super::Batch) fills the leaf before it corrects any count, so
//! it builds the tree a leaf at a time.

use super::Values;
use crate::fixed::is_kind;
use crate::page::{LeafKind, Object, ValueFormat};
use crate::prelude::*;
use crate::transaction::LastLeaf;

impl TreeMut<'_, Values> {
    /// Notes whether an insert at `slot` of `leaf` goes to the end of the tree.
    #[inline(always)]
    pub(super) fn note_insert(&self, leaf: &FixedMut<'_, Leaf<Values>>, slot: usize) {
        let is_last = slot == leaf.slot_count() && leaf.header().next == Link::NIL;
        let last =
            || LastLeaf { root: self.root(), page: leaf.number(), epoch: self.pages.epoch() };
        self.transaction().last_leaf.set(is_last.then(last));
    }

    /// Takes rows for as long as they belong at the end of the last leaf and fit there. Returns how many.
    #[inline(always)]
    pub(super) fn append<'r>(
        &self,
        rows: impl Iterator<Item = (&'r [u8], &'r [u8])>,
    ) -> Result<usize> {
        let is_valid =
            |last: &LastLeaf| last.root == self.root() && last.epoch == self.pages.epoch();
        let Some(last) = self.transaction().last_leaf.get().filter(is_valid) else { return Ok(0) };
        // A leaf that cannot be had is no obstacle to a key that goes elsewhere.
        let guard = self.transaction().writer().get_mut(last.page).ok();
        let Some(guard) = guard.filter(|guard| is_kind::<LeafKind<ValueFormat>>(guard)) else {
            return Ok(0);
        };
        let mut leaf: FixedMut<'_, Leaf<Values>> = FixedMut::new(guard)?;
        let before = leaf.slot_count();
        if before == 0 || leaf.header().next != Link::NIL {
            return Ok(0);
        }
        for (whole, value) in rows {
            let Ok(key) = leaf.without_prefix(whole) else { break };
            let entry = LeafEntry { key, object: Object::inline(value) };
            if leaf.cost(entry) > leaf.contiguous_free()
                || leaf.cost(LeafEntry { key: whole, ..entry }) > Leaf::<Values>::HALF
                || Values::key_compare(self.desc(), leaf.key(leaf.slot_count() - 1), key).is_ge()
            {
                break;
            }
            leaf.push(entry);
        }
        let added = leaf.slot_count() - before;
        if added > 0 {
            leaf.set_dirty();
            self.add_to_last_counts(last.page, added)?;
        }
        Ok(added)
    }

    #[inline(always)]
    fn add_to_last_counts(mut self, leaf: PageNo, added: usize) -> Result<()> {
        while self.root() != leaf {
            let mut page: FixedMut<'_, Internal<Values>> = self.fix_mut(self.root())?;
            let last = page.slot_count();
            page.add_to_count(last, added as i64);
            page.set_dirty();
            self = self.subtree(page.child(last))?;
        }
        Ok(())
    }
}
