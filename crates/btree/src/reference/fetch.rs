//! Starting a scan. The stop tests have odd corners, on which the course's logs depend.

use crate::prelude::*;

/// A cursor on the tree's first entry, if that passes the test: below the stop key for the stop
/// `Lt`, none for `Bof` and `Eof`, and below or equal for *every* other stop. Otherwise, and in an
/// empty tree, `Cursor::ENDED`.
///
/// Hint: follow child 0 down. `Condition::accepts` runs a test, and `tree.cursor_at` makes a cursor.
pub fn first_object<S: Steps>(tree: Tree<'_, S>, stop: Condition<'_>) -> Result<Cursor> {
    let leaf = match tree.fix_root()? {
        Node::Leaf(leaf) => leaf,
        Node::Internal(page) => {
            let subtree = tree.subtree(page.child(0))?;
            drop(page);
            return S::first_object(subtree, stop);
        }
    };
    let test = match stop.op {
        Op::Lt | Op::Bof | Op::Eof => stop,
        _ => Condition::new(Op::Le, stop.key),
    };
    Ok(match leaf.first_slot(Direction::Forward) {
        Some(slot) if test.accepts::<S>(tree.desc(), leaf.key(slot)) => tree.cursor_at(&leaf, slot),
        _ => Cursor::ENDED,
    })
}

/// A cursor on the tree's last entry, if that passes the test: above the stop key for the stop `Gt`,
/// none for `Bof` and `Eof`, and above or equal for *every* other stop. Otherwise, and in an empty
/// tree, `Cursor::ENDED`.
///
/// Hint: it mirrors `first_object`. A page with n slots has children 0 to n.
pub fn last_object<S: Steps>(tree: Tree<'_, S>, stop: Condition<'_>) -> Result<Cursor> {
    let leaf = match tree.fix_root()? {
        Node::Leaf(leaf) => leaf,
        Node::Internal(page) => {
            let subtree = tree.subtree(page.child(page.slot_count()))?;
            drop(page);
            return S::last_object(subtree, stop);
        }
    };
    let test = match stop.op {
        Op::Gt | Op::Bof | Op::Eof => stop,
        _ => Condition::new(Op::Ge, stop.key),
    };
    Ok(match leaf.first_slot(Direction::Backward) {
        Some(slot) if test.accepts::<S>(tree.desc(), leaf.key(slot)) => tree.cursor_at(&leaf, slot),
        _ => Cursor::ENDED,
    })
}

/// A cursor on the entry that `start` names: the key itself for `Eq`, the largest that satisfies `Lt`
/// or `Le`, the smallest that satisfies `Gt` or `Ge`. The entry must satisfy `stop` too, except that
/// the stop `Eq` tests nothing. Otherwise, `Cursor::ENDED`.
///
/// Hint: the entry may be in the leaf *beside* the one that the search reaches: see
/// `tree.fix_sibling` and `leaf.first_slot`.
pub fn fetch_entry<S: Steps>(
    tree: Tree<'_, S>,
    start: Condition<'_>,
    stop: Condition<'_>,
) -> Result<Cursor> {
    let leaf = match tree.fix_root()? {
        Node::Leaf(leaf) => leaf,
        Node::Internal(page) => {
            let index = S::binary_search_internal(&page, tree.desc(), start.key).slots_not_above();
            let subtree = tree.subtree(page.child(index))?;
            drop(page);
            return S::fetch_entry(subtree, start, stop);
        }
    };
    let search = S::binary_search_leaf(&leaf, tree.desc(), start.key);
    let (slot, direction) = match (start.op, search) {
        (Op::Eq, Search::Found(slot)) => (Some(slot), Direction::Forward),
        (Op::Lt, _) => (search.slots_below().checked_sub(1), Direction::Backward),
        (Op::Le, _) => (search.slots_not_above().checked_sub(1), Direction::Backward),
        (Op::Gt, _) => (Some(search.slots_not_above()), Direction::Forward),
        (Op::Ge, _) => (Some(search.slots_below()), Direction::Forward),
        _ => return Ok(Cursor::ENDED),
    };
    let (slot, leaf) = match slot.filter(|&slot| slot < leaf.slot_count()) {
        Some(slot) => (Some(slot), leaf),
        None => match tree.fix_sibling(&leaf, direction)? {
            Some(sibling) => (sibling.first_slot(direction), sibling),
            None => return Ok(Cursor::ENDED),
        },
    };
    Ok(match slot {
        Some(slot) if stop.op == Op::Eq || stop.accepts::<S>(tree.desc(), leaf.key(slot)) => {
            tree.cursor_at(&leaf, slot)
        }
        _ => Cursor::ENDED,
    })
}

/// The API call: refuses a key that does not fit the descriptor, and finds the first entry of a scan,
/// at the beginning for the start `Bof`, at the end for `Eof`, and otherwise by the start key.
///
/// Hint: `Condition::check` skips the key beside `Bof` and `Eof`, which may be garbage.
pub fn fetch<S: Steps>(
    tree: Tree<'_, S>,
    start: Condition<'_>,
    stop: Condition<'_>,
) -> Result<Cursor> {
    start.check(tree.desc())?;
    stop.check(tree.desc())?;
    match start.op {
        Op::Bof => S::first_object(tree, stop),
        Op::Eof => S::last_object(tree, stop),
        _ => S::fetch_entry(tree, start, stop),
    }
}
