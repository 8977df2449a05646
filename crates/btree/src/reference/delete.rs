//! Deleting: down to the leaf, and back up with whatever must be rebalanced.

use crate::prelude::*;

/// Removes `entry` from a leaf, marks the leaf dirty, and reports whether it is now underfull.
/// Unless both the key and the object match it is `NotFound`, and changes nothing.
///
/// Hint: `leaf.holds` compares object ids, and `leaf.remove` keeps `free` and `unused` right.
pub fn delete_leaf<S: Steps>(
    tree: TreeMut<'_, S>,
    leaf: &mut FixedMut<'_, Leaf<S>>,
    entry: LeafEntry<'_>,
) -> Result<Report> {
    match S::binary_search_leaf(leaf, tree.desc(), entry.key) {
        Search::Found(slot) if leaf.holds(slot, entry.object) => leaf.remove(slot),
        _ => return Err(Error::NotFound),
    }
    leaf.set_dirty();
    Ok(if leaf.is_underfull() { Report::Underfull } else { Report::Nothing })
}

/// Removes `entry` from the subtree `tree`, deals with what the child reports, and reports in turn.
///
/// An underfull child is rebalanced by `S::rebalance`, which is given. That may hand back a new
/// separator too long for this page, so a delete can *split* a page. A page that splits, or takes
/// the separator of a child that split, reports no underflow.
///
/// Hint: descend as `insert` does. Both kinds of separator are placed by `S::insert_internal`.
pub fn delete<S: Steps>(tree: TreeMut<'_, S>, entry: LeafEntry<'_>) -> Result<Report> {
    let (index, subtree) = match tree.fix_root_mut()? {
        NodeMut::Leaf(mut leaf) => return S::delete_leaf(tree, &mut leaf, entry),
        NodeMut::Internal(page) => {
            let index = S::binary_search_internal(&page, tree.desc(), entry.key).slots_not_above();
            (index, tree.subtree(page.child(index))?)
        }
    };
    let (slot, separator) = match S::delete(subtree, entry)? {
        Report::Nothing => return Ok(Report::Nothing),
        Report::Split(separator) => (index, separator),
        Report::Underfull => match S::rebalance(tree, &mut tree.fix_mut(tree.root())?, index)? {
            Rebalanced::Done => return Ok(Report::Nothing),
            Rebalanced::ParentUnderfull => return Ok(Report::Underfull),
            Rebalanced::DoesNotFit { slot, separator } => (slot, separator),
        },
    };
    let split = S::insert_internal(tree, &mut tree.fix_mut(tree.root())?, slot, separator.entry())?;
    Ok(split.map_or(Report::Nothing, Report::Split))
}

/// The API call: refuses a key that does not fit the descriptor, deletes, and then lets the tree
/// lose a level if the root is underfull, or gain one if the root split.
///
/// Hint: `S::shrink_root` is given, and does nothing unless the root is internal and empty.
pub fn delete_object<S: Steps>(tree: TreeMut<'_, S>, entry: LeafEntry<'_>) -> Result<()> {
    tree.desc().check(entry.key)?;
    match S::delete(tree, entry)? {
        Report::Nothing => Ok(()),
        Report::Underfull => S::shrink_root(tree),
        Report::Split(separator) => S::root_insert(tree, &separator),
    }
}
