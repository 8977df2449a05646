//! Where value trees depart from the model answer: for their counts, their long values, and the
//! prefixes in their leaves.

use super::{Overflow, Values, room};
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
        match page.without_prefix(key) {
            Ok(rest) => search::search::<Bytes, _>(page, desc, rest),
            Err(slot) => Search::Before(slot),
        }
    }

    #[inline(always)]
    fn binary_search_internal(page: &Internal<Self>, desc: &KeyDesc, key: &[u8]) -> Search {
        search::search::<Bytes, _>(page, desc, key)
    }

    fn compact_leaf_page(page: &mut Leaf<Self>, last: Option<usize>) {
        let old = page.snapshot();
        page.clear();
        let others = (0..old.slot_count()).filter(|&slot| Some(slot) != last);
        others.for_each(|slot| page.push(old.entry(slot)));
        last.into_iter().for_each(|slot| page.insert(slot, old.entry(slot)));
    }

    fn insert_leaf(
        tree: TreeMut<'_, Self>,
        leaf: &mut FixedMut<'_, Leaf<Self>>,
        entry: LeafEntry<'_>,
    ) -> Result<Option<Separator>> {
        let Search::Before(slot) = Self::binary_search_leaf(leaf, tree.desc(), entry.key) else {
            return Err(Error::DuplicateKey);
        };
        leaf.set_dirty();
        match room::try_add(leaf, slot, entry)? {
            true => Ok(None),
            false => Self::split_leaf(tree, leaf, slot, entry).map(Some),
        }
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

    fn split_leaf(
        tree: TreeMut<'_, Self>,
        left: &mut FixedMut<'_, Leaf<Self>>,
        slot: usize,
        entry: LeafEntry<'_>,
    ) -> Result<Separator> {
        room::split(tree, left, slot, entry)
    }

    // The model answer would test a stop against the stored part of a key. So it finds the entry with
    // no stop, and the test is made on the cursor's key, which is whole.

    fn first_object(tree: Tree<'_, Self>, stop: Condition<'_>) -> Result<Cursor> {
        let op = if matches!(stop.op, Op::Lt | Op::Bof | Op::Eof) { stop.op } else { Op::Le };
        reference::first_object(tree, Condition::EOF).map(tested(Condition { op, ..stop }))
    }

    fn last_object(tree: Tree<'_, Self>, stop: Condition<'_>) -> Result<Cursor> {
        let op = if matches!(stop.op, Op::Gt | Op::Bof | Op::Eof) { stop.op } else { Op::Ge };
        reference::last_object(tree, Condition::BOF).map(tested(Condition { op, ..stop }))
    }

    fn fetch_entry(
        tree: Tree<'_, Self>,
        start: Condition<'_>,
        stop: Condition<'_>,
    ) -> Result<Cursor> {
        let test = if stop.op == Op::Eq { Condition::EOF } else { stop };
        reference::fetch_entry(tree, start, Condition::EOF).map(tested(test))
    }

    fn fetch_next_entry(
        tree: Tree<'_, Self>,
        leaf: Fixed<'_, Leaf<Self>>,
        slot: usize,
        stop: Condition<'_>,
    ) -> Result<Cursor> {
        let end = if goes_backward(stop) { Condition::BOF } else { Condition::EOF };
        reference::fetch_next_entry(tree, leaf, slot, end).map(tested(stop))
    }

    fn fetch_next(tree: Tree<'_, Self>, stop: Condition<'_>, cursor: &Cursor) -> Result<Cursor> {
        if !cursor.is_on() || stop.op == Op::Eq {
            return reference::fetch_next(tree, stop, cursor);
        }
        stop.check(tree.desc())?;
        if let Some(leaf) = tree.fix_leaf_of(cursor)?
            && cursor.slot() < leaf.slot_count()
            && leaf.without_prefix(cursor.key()) == Ok(leaf.key(cursor.slot()))
        {
            return Self::fetch_next_entry(tree, leaf, cursor.slot(), stop);
        }
        let beyond = if goes_backward(stop) { Op::Lt } else { Op::Gt };
        Self::fetch_entry(tree, Condition::new(beyond, cursor.key()), stop)
    }

    fn free_pages(tree: TreeMut<'_, Self>) -> Result<()> {
        if let Node::Leaf(leaf) = tree.fix_root()? {
            let mut chains = leaf.entries().filter_map(|entry| Overflow::of(entry.object));
            chains.try_for_each(|chain| chain.free(tree.transaction()))?;
        }
        reference::free_pages::<Self>(tree)
    }
}

fn goes_backward(stop: Condition<'_>) -> bool {
    matches!(stop.op, Op::Gt | Op::Ge | Op::Bof)
}

/// Ends a cursor whose key fails `test`.
fn tested(test: Condition<'_>) -> impl FnOnce(Cursor) -> Cursor {
    move |cursor| match test.accepts::<Values>(KeyDesc::BYTES, cursor.key()) {
        true => cursor,
        false => Cursor::ENDED,
    }
}
