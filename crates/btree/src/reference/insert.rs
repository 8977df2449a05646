//! Inserting: down to the leaf, and back up with whatever splits.

use crate::prelude::*;

/// Adds `entry` to a leaf, in its sorted place, and marks the leaf dirty. If it does not fit, splits
/// the leaf and returns the separator for the parent. A key that is present is `DuplicateKey`, and
/// changes nothing.
///
/// Hint: an entry that `fits` may still be larger than `contiguous_free`. Compact only then.
pub fn insert_leaf<S: Steps>(
    tree: TreeMut<'_, S>,
    leaf: &mut FixedMut<'_, Leaf<S>>,
    entry: LeafEntry<'_>,
) -> Result<Option<Separator>> {
    let Search::Before(slot) = S::binary_search_leaf(leaf, tree.desc(), entry.key) else {
        return Err(Error::DuplicateKey);
    };
    if !leaf.fits(entry) {
        return S::split_leaf(tree, leaf, slot, entry).map(Some);
    }
    if leaf.cost(entry) > leaf.contiguous_free() {
        S::compact_leaf_page(leaf, None);
    }
    leaf.insert(slot, entry);
    leaf.set_dirty();
    Ok(None)
}

/// Adds `entry` to an internal page at `slot`, and marks the page dirty. If it does not fit, splits
/// the page and returns the separator for the parent.
///
/// Hint: it is `insert_leaf` without the search, which the caller has done.
pub fn insert_internal<S: Steps>(
    tree: TreeMut<'_, S>,
    page: &mut FixedMut<'_, Internal<S>>,
    slot: usize,
    entry: InternalEntry<'_>,
) -> Result<Option<Separator>> {
    if !page.fits(entry) {
        return S::split_internal(tree, page, slot, entry).map(Some);
    }
    if page.cost(entry) > page.contiguous_free() {
        S::compact_internal_page(page, None);
    }
    page.insert(slot, entry);
    page.set_dirty();
    Ok(None)
}

/// Adds `entry` to the subtree `tree`. If the subtree's top page splits, returns the separator for
/// its parent.
///
/// Hint: recurse into `tree.subtree(page.child(index))`. When child i splits, its separator goes in
/// slot i. Let go of a page while you are below it, so that a small pool serves a tall tree.
pub fn insert<S: Steps>(tree: TreeMut<'_, S>, entry: LeafEntry<'_>) -> Result<Option<Separator>> {
    let (index, subtree) = match tree.fix_root_mut()? {
        NodeMut::Leaf(mut leaf) => return S::insert_leaf(tree, &mut leaf, entry),
        NodeMut::Internal(page) => {
            let index = S::binary_search_internal(&page, tree.desc(), entry.key).slots_not_above();
            (index, tree.subtree(page.child(index))?)
        }
    };
    match S::insert(subtree, entry)? {
        Some(separator) => {
            S::insert_internal(tree, &mut tree.fix_mut(tree.root())?, index, separator.entry())
        }
        None => Ok(None),
    }
}

/// The API call: refuses a key that does not fit the descriptor, inserts, and grows the tree by a
/// level if the root split.
///
/// Hint: `tree.desc().check`, `S::insert` and `S::root_insert` do the work.
pub fn insert_object<S: Steps>(tree: TreeMut<'_, S>, entry: LeafEntry<'_>) -> Result<()> {
    tree.desc().check(entry.key)?;
    match S::insert(tree, entry)? {
        Some(separator) => S::root_insert(tree, &separator),
        None => Ok(()),
    }
}
