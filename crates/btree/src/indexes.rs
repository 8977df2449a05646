//! Index trees as the engine runs them.

use std::hint::select_unpredictable;

use crate::key::OrderKind;
use crate::order::{Order, with_order};
use crate::page::{Format, IndexFormat, Kind, Slotted};
use crate::prelude::*;
use crate::{reference, search};

/// The kind of tree that maps keys to object ids, in the course's bytes.
///
/// It runs the model answer, with the comparison and the two searches tuned. The usual insert,
/// lookup and step of a scan each have a shortcut, which leaves the same bytes and gives the same answer.
#[derive(Debug)]
pub struct Indexes;

impl Steps for Indexes {
    type Format = IndexFormat;

    #[inline(always)]
    fn key_compare(desc: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering {
        with_order!(desc, O => O::compare(desc, a, b))
    }

    fn binary_search_leaf(page: &Leaf<Self>, desc: &KeyDesc, key: &[u8]) -> Search {
        search_by_hint(page, desc, key)
    }

    fn binary_search_internal(page: &Internal<Self>, desc: &KeyDesc, key: &[u8]) -> Search {
        search_by_hint(page, desc, key)
    }

    /// The shortcut: a leaf with room, reached without recursion.
    #[inline(always)]
    fn insert_object(tree: TreeMut<'_, Self>, entry: LeafEntry<'_>) -> Result<()> {
        let (desc, advice) = (tree.desc(), &tree.transaction().appending_to_index);
        desc.check(entry.key)?;
        let is_appending = advice.get() == Some(tree.root());
        let (mut subtree, mut depth) = (tree, 0);
        let mut leaf = loop {
            match subtree.fix_root_mut()? {
                NodeMut::Leaf(leaf) => break leaf,
                NodeMut::Internal(page) => {
                    let index =
                        search_at(&page, desc, entry.key, depth, is_appending).slots_not_above();
                    (subtree, depth) = (subtree.subtree(page.child(index))?, depth + 1);
                }
            }
        };
        let Search::Before(slot) = search_at(&leaf, desc, entry.key, depth, is_appending) else {
            return Err(Error::DuplicateKey);
        };
        let is_last = slot == leaf.slot_count() && leaf.link(Direction::Forward).page().is_none();
        advice.set(is_last.then_some(tree.root()));
        if leaf.cost(entry) > leaf.contiguous_free() {
            drop(leaf);
            return reference::insert_object(tree, entry);
        }
        leaf.insert(slot, entry);
        leaf.set_dirty();
        Ok(())
    }

    /// The shortcut: the start `Eq`, which never looks in a second leaf.
    #[inline(always)]
    fn fetch(tree: Tree<'_, Self>, start: Condition<'_>, stop: Condition<'_>) -> Result<Cursor> {
        if start.op != Op::Eq {
            return reference::fetch(tree, start, stop);
        }
        start.check(tree.desc())?;
        stop.check(tree.desc())?;
        let (mut subtree, mut depth) = (tree, 0);
        let leaf = loop {
            match subtree.fix_root()? {
                Node::Leaf(leaf) => break leaf,
                Node::Internal(page) => {
                    let index =
                        search_at(&page, tree.desc(), start.key, depth, false).slots_not_above();
                    (subtree, depth) = (subtree.subtree(page.child(index))?, depth + 1);
                }
            }
        };
        let passes = |slot| stop.op == Op::Eq || stop.accepts::<Self>(tree.desc(), leaf.key(slot));
        match search_at(&leaf, tree.desc(), start.key, depth, false) {
            Search::Found(slot) if passes(slot) => Ok(tree.cursor_at(&leaf, slot)),
            _ => Ok(Cursor::ENDED),
        }
    }

    /// The shortcut: a scan to the end that stays in its leaf, and the end of a lookup.
    #[inline(always)]
    fn advance(tree: Tree<'_, Self>, stop: Condition<'_>, cursor: &mut Cursor) -> Result<()> {
        if stop.op == Op::Eof
            && cursor.is_on()
            && let Some(leaf) = tree.fix_leaf_of(cursor)?
            && let Some(next) = leaf.slot_beside(cursor.slot(), Direction::Forward)
            && Self::key_compare(tree.desc(), leaf.key(cursor.slot()), cursor.key()).is_eq()
        {
            let entry = leaf.entry(next);
            cursor.move_to(next, entry.key, IndexFormat::oid(entry.object));
        } else if stop.op == Op::Eq && cursor.is_on() {
            stop.check(tree.desc())?;
            *cursor = Cursor::ENDED;
        } else {
            *cursor = Self::fetch_next(tree, stop, cursor)?;
        }
        Ok(())
    }
}

/// Searches a page `depth` levels below the root. With `tries_end` it looks at the last key first,
/// which for keys that come in order is the whole search.
#[inline(always)]
fn search_at<K: Kind>(
    page: &Slotted<K>,
    desc: &KeyDesc,
    key: &[u8],
    depth: u32,
    tries_end: bool,
) -> Search {
    let Some(last) = page.slot_count().checked_sub(1) else { return Search::Before(0) };
    // The top two levels stay in the processor's cache, so there a hint has no waits to save.
    if let (OrderKind::I32, 0..2, Some(&key)) = (desc.order, depth, key.first_chunk()) {
        return search_integers(page, i32::from_le_bytes(key), tries_end);
    }
    if tries_end && with_order!(desc, O => O::compare(desc, page.key(last), key).is_lt()) {
        return Search::Before(last + 1);
    }
    search_by_hint(page, desc, key)
}

#[inline(never)]
fn search_by_hint<K: Kind>(page: &Slotted<K>, desc: &KeyDesc, key: &[u8]) -> Search {
    with_order!(desc, O => search::search::<O, _>(page, desc, key))
}

/// A binary search of a page that is not empty, which mispredicts no comparison and reads no key's length.
#[inline(always)]
fn search_integers<K: Kind>(page: &Slotted<K>, key: i32, tries_end: bool) -> Search {
    let key_in = |slot| {
        let key = page.bytes()[K::DATA_AT + K::KEY_AT + page.offset(slot)..].first_chunk();
        // Only a damaged page has a key so short that these bytes run past the page's end.
        key.map_or(0, |&key| i32::from_le_bytes(key))
    };
    let (mut base, mut len) = (0, page.slot_count());
    if tries_end && key_in(len - 1) < key {
        return Search::Before(len);
    }
    while len > 1 {
        let half = len / 2;
        base = select_unpredictable(key_in(base + half) > key, base, base + half);
        len -= half;
    }
    match key_in(base) {
        found if found == key => Search::Found(base),
        found => Search::Before(base + usize::from(found < key)),
    }
}
