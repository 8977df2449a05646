//! The tests of deleting, and of dropping an index.

use slotwood_btree::Oid;
use slotwood_btree::prelude::*;

use crate::Index;
use crate::exam::lab::*;
use crate::inspect::check_dropped;

pub(super) fn delete_leaf<S: Index>() -> Result<()> {
    with_tree::<S>(94, |tree| {
        let (mut leaf, other) = (root_leaf(tree)?, Oid::default());
        for entry in [record(15).leaf(), LeafEntry { object: (&other).into(), ..record(10).leaf() }]
        {
            assert!(
                matches!(S::delete_leaf(tree, &mut leaf, entry), Err(Error::NotFound)),
                "key and object id must both match"
            );
        }
        assert!(
            matches!(S::delete_leaf(tree, &mut leaf, record(20).leaf())?, Report::Nothing),
            "93 keys are over half a leaf"
        );
        assert!(
            matches!(S::delete_leaf(tree, &mut leaf, record(30).leaf())?, Report::Underfull),
            "92 keys are under half a leaf"
        );
        assert_eq!(keys(&leaf)[..2], [10, 40]);
        Ok(())
    })
}

pub(super) fn delete<S: Index>() -> Result<()> {
    with_tree::<S>(1000, |tree| {
        assert!(matches!(S::delete(tree, record(15).leaf()), Err(Error::NotFound)), "15 is absent");
        tens(700).try_for_each(|record| S::delete(tree, record.leaf()).map(drop))?;
        assert!(
            shape(tree)?.entries == 300 && shape(tree)?.leaf_pages <= 3,
            "underfull leaves are rebalanced"
        );
        Ok(())
    })
}

pub(super) fn delete_object<S: Index>() -> Result<()> {
    with_tree::<S>(400, |tree| {
        assert_refused(S::delete_object(tree, LeafEntry { key: &[1], ..record(10).leaf() }));
        tens(400).try_for_each(|record| S::delete_object(tree, record.leaf()))?;
        assert_eq!((shape(tree)?.levels, shape(tree)?.entries), (1, 0), "levels and keys");
        Ok(())
    })
}

fn assert_frees<S: Index>(free: fn(TreeMut<'_, S>) -> Result<()>) -> Result<()> {
    [0, 1000].into_iter().try_for_each(|count| {
        with_tree::<S>(count, |tree| free(tree).map(|()| expect(check_dropped(tree.transaction()))))
    })
}

pub(super) fn free_pages<S: Index>() -> Result<()> {
    assert_frees::<S>(S::free_pages)
}

pub(super) fn drop_index<S: Index>() -> Result<()> {
    assert_frees::<S>(S::drop_index)
}
