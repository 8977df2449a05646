//! Going on with a scan. The *stop* operator sets the direction.

use crate::prelude::*;

/// A cursor on the entry next to `slot` of `leaf`: the one before it for the stops `Gt`, `Ge` and
/// `Bof`, and the one after it otherwise. If there is none, or it does not satisfy `stop`,
/// `Cursor::ENDED`.
///
/// Hint: `leaf.slot_beside` stops at the leaf's edge, and `tree.fix_sibling` crosses it. Do not go
/// back to the root.
pub fn fetch_next_entry<S: Steps>(
    tree: Tree<'_, S>,
    leaf: Fixed<'_, Leaf<S>>,
    slot: usize,
    stop: Condition<'_>,
) -> Result<Cursor> {
    let direction = match stop.op {
        Op::Gt | Op::Ge | Op::Bof => Direction::Backward,
        _ => Direction::Forward,
    };
    let (slot, leaf) = match leaf.slot_beside(slot, direction) {
        Some(slot) => (Some(slot), leaf),
        None => match tree.fix_sibling(&leaf, direction)? {
            Some(sibling) => (sibling.first_slot(direction), sibling),
            None => return Ok(Cursor::ENDED),
        },
    };
    Ok(match slot {
        Some(slot) if stop.accepts::<S>(tree.desc(), leaf.key(slot)) => tree.cursor_at(&leaf, slot),
        _ => Cursor::ENDED,
    })
}

/// The API call: the next entry of the scan that `cursor` is in.
///
/// An invalid cursor is `BadCursor`, and a stop key that does not fit the descriptor is refused. An
/// ended cursor stays ended, and the stop `Eq` ends the scan. If the tree has changed, so that the
/// cursor's slot no longer holds its key, the scan goes on from the nearest key beyond that one.
///
/// Hint: `tree.fix_leaf_of` gives the cursor's leaf if it still is one. When the key has moved,
/// `S::fetch_entry` can find what lies beyond it.
pub fn fetch_next<S: Steps>(
    tree: Tree<'_, S>,
    stop: Condition<'_>,
    cursor: &Cursor,
) -> Result<Cursor> {
    stop.check(tree.desc())?;
    match cursor.state() {
        CursorState::Invalid => return Err(Error::BadCursor),
        CursorState::Ended => return Ok(Cursor::ENDED),
        CursorState::On if stop.op == Op::Eq => return Ok(Cursor::ENDED),
        CursorState::On => {}
    }
    if let Some(leaf) = tree.fix_leaf_of(cursor)?
        && cursor.slot() < leaf.slot_count()
        && S::key_compare(tree.desc(), leaf.key(cursor.slot()), cursor.key()) == Ordering::Equal
    {
        return S::fetch_next_entry(tree, leaf, cursor.slot(), stop);
    }
    let beyond = if matches!(stop.op, Op::Gt | Op::Ge | Op::Bof) { Op::Lt } else { Op::Gt };
    S::fetch_entry(tree, Condition::new(beyond, cursor.key()), stop)
}
