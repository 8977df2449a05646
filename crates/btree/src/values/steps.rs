//! Where value trees depart from the model answer.

use super::{Overflow, Values};
use crate::key::VALUE_KEY_LEN_MAX;
use crate::order::{Bytes, Order};
use crate::page::ValueFormat;
use crate::prelude::*;
use crate::{reference, search};

impl Steps for Values {
    type Format = ValueFormat;

    #[inline]
    fn key_compare(desc: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering {
        Bytes::compare(desc, a, b)
    }

    #[inline(always)]
    fn binary_search_leaf(page: &Leaf<Self>, desc: &KeyDesc, key: &[u8]) -> Search {
        search::search::<Bytes, _>(page, desc, key)
    }

    #[inline(always)]
    fn binary_search_internal(page: &Internal<Self>, desc: &KeyDesc, key: &[u8]) -> Search {
        search::search::<Bytes, _>(page, desc, key)
    }

    /// The keys under a new child were until now counted under its left neighbour.
    fn insert_internal(
        tree: TreeMut<'_, Self>,
        page: &mut FixedMut<'_, Internal<Self>>,
        slot: usize,
        entry: InternalEntry<'_>,
    ) -> Result<Option<Separator>> {
        page.add_to_count(slot, (entry.child.count as i64).wrapping_neg());
        reference::insert_internal::<Self>(tree, page, slot, entry)
    }

    /// Any key above the left page's last and not above the right page's first will separate them.
    fn split_leaf(
        tree: TreeMut<'_, Self>,
        left: &mut FixedMut<'_, Leaf<Self>>,
        slot: usize,
        entry: LeafEntry<'_>,
    ) -> Result<Separator> {
        let in_run = left.continues_run(slot);
        let mut separator = reference::split_leaf::<Self>(tree, left, slot, entry)?;
        let last = left.key(left.slot_count() - 1);
        if !in_run {
            // The shortest, for a wider parent; but eight bytes compare faster than fewer.
            let shared = last.iter().zip(&separator.key).take_while(|(a, b)| a == b).count();
            separator.key.truncate((shared + 1).max(8));
        } else if separator.key == entry.key && last.len() < VALUE_KEY_LEN_MAX {
            // The lowest. The left page stays full, and would split again for each key sent its way.
            separator.key = [last, &[0]].concat();
        }
        Ok(separator)
    }

    fn free_pages(tree: TreeMut<'_, Self>) -> Result<()> {
        if let Node::Leaf(leaf) = tree.fix_root()? {
            let mut chains = leaf.entries().filter_map(|entry| Overflow::of(entry.object));
            chains.try_for_each(|chain| chain.free(tree.transaction()))?;
        }
        reference::free_pages::<Self>(tree)
    }
}
