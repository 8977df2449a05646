//! Splitting a full page, and growing the tree when that page is the root.

use crate::prelude::*;

/// Splits a full leaf to make room for `entry` at `slot`.
///
/// With the new entry in its place among the old, `left` keeps entries from the left until their
/// costs reach its `left_share`, and loses its `ROOT` bit. The rest go to a new leaf, allocated near
/// `left` and linked in after it. Returns the new leaf with a copy of its first key.
///
/// Hint: take a `snapshot`, `clear` the page, and deal out `entries_with`. Up to three leaves change,
/// and each must be marked dirty.
pub fn split_leaf<S: Steps>(
    tree: TreeMut<'_, S>,
    left: &mut FixedMut<'_, Leaf<S>>,
    slot: usize,
    entry: LeafEntry<'_>,
) -> Result<Separator> {
    let (id, mut right) = tree.transaction().new_page(left.number())?;
    S::init_leaf(&mut right, id, false);

    let old = left.snapshot();
    let share = old.left_share(slot, entry);
    let mut entries = old.entries_with(slot, entry);
    left.clear();
    while left.used() < share {
        left.push(entries.next().expect("a full page holds more than its share"));
    }
    entries.for_each(|entry| right.push(entry));

    if let Some(next) = old.link(Direction::Forward).page() {
        let mut next: FixedMut<'_, Leaf<S>> = tree.fix_mut(next)?;
        next.set_link(Direction::Backward, right.number().into());
        next.set_dirty();
    }
    right.set_link(Direction::Forward, old.link(Direction::Forward));
    right.set_link(Direction::Backward, left.number().into());
    left.set_link(Direction::Forward, right.number().into());
    left.set_root(false);
    left.set_dirty();
    right.set_dirty();
    Ok(Separator::new(right.key(0), right.as_child()))
}

/// Splits a full internal page to make room for `entry` at `slot`.
///
/// `left` keeps entries as a leaf does, and loses its `ROOT` bit. The first of the rest *moves* up:
/// its child becomes `p0` of a new page, allocated near `left`, which takes the others. Returns the
/// new page with the key that moved up.
///
/// Hint: unlike a leaf's, the separator's key stays in neither half. `p0` is child 0.
pub fn split_internal<S: Steps>(
    tree: TreeMut<'_, S>,
    left: &mut FixedMut<'_, Internal<S>>,
    slot: usize,
    entry: InternalEntry<'_>,
) -> Result<Separator> {
    let (id, mut right) = tree.transaction().new_page(left.number())?;
    S::init_internal(&mut right, id, false);

    let old = left.snapshot();
    let share = old.left_share(slot, entry);
    let mut entries = old.entries_with(slot, entry);
    left.clear();
    while left.used() < share {
        left.push(entries.next().expect("a full page holds more than its share"));
    }
    let middle = entries.next().expect("a full page holds more than its share");
    right.set_child(0, middle.child);
    entries.for_each(|entry| right.push(entry));

    left.set_root(false);
    left.set_dirty();
    right.set_dirty();
    Ok(Separator::new(middle.key, right.as_child()))
}

/// Grows the tree by a level, after its root has split into itself and `separator.child`.
///
/// The root's page number must not change. So its contents, the left half, move to a new page
/// allocated near it, and it becomes an internal root with that page as `p0` and one entry.
///
/// Hint: if the halves are leaves, the right one's `prev` still names the root. `copy_from` and
/// `reformat_as` will help.
pub fn root_insert<S: Steps>(tree: TreeMut<'_, S>, separator: &Separator) -> Result<()> {
    let (left_half, mut root): (Child, FixedMut<'_, Internal<S>>) = match tree.fix_root_mut()? {
        NodeMut::Leaf(root) => {
            let (id, mut left) = tree.transaction().new_page(tree.root())?;
            S::init_leaf(&mut left, id, false);
            left.copy_from(&root);
            left.set_dirty();
            let mut right: FixedMut<'_, Leaf<S>> = tree.fix_mut(separator.child.page)?;
            right.set_link(Direction::Backward, left.number().into());
            right.set_dirty();
            (left.as_child(), root.reformat_as())
        }
        NodeMut::Internal(root) => {
            let (id, mut left) = tree.transaction().new_page(tree.root())?;
            S::init_internal(&mut left, id, false);
            left.copy_from(&root);
            left.set_dirty();
            (left.as_child(), root)
        }
    };
    let id = root.id();
    S::init_internal(&mut root, id, true);
    root.set_child(0, left_half);
    root.push(separator.entry());
    root.set_dirty();
    Ok(())
}
