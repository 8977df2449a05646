//! The tests of inserting and splitting.

use slotwood_btree::Reference;
use slotwood_btree::prelude::*;

use crate::Index;
use crate::exam::lab::*;

pub(super) fn insert_leaf<S: Index>() -> Result<()> {
    with_tree::<S>(LEAF_KEYS, |tree| {
        let mut leaf = root_leaf(tree)?;
        assert!(
            matches!(S::insert_leaf(tree, &mut leaf, record(20).leaf()), Err(Error::DuplicateKey)),
            "20 is a duplicate"
        );
        leaf.remove(0);
        assert!(
            S::insert_leaf(tree, &mut leaf, record(25).leaf())?.is_none(),
            "a hole makes room, so there is no split"
        );
        assert_eq!(keys(&leaf)[..3], [20, 25, 30]);
        Ok(())
    })?;
    with_tree::<S>(LEAF_KEYS, |tree| {
        assert!(
            S::insert_leaf(tree, &mut root_leaf(tree)?, record(25).leaf())?.is_some(),
            "a full leaf splits"
        );
        Ok(())
    })
}

pub(super) fn insert_internal<S: Index>() -> Result<()> {
    with_tree::<S>(0, |tree| {
        let mut page = root_internal(tree, INTERNAL_KEYS)?;
        page.remove(0);
        assert!(
            S::insert_internal(tree, &mut page, 1, record(25).internal())?.is_none(),
            "a hole makes room, so there is no split"
        );
        assert_eq!((&keys(&page)[..3], page.child(2).page), (&[20, 25, 30][..], PageNo(25)));
        Ok(())
    })?;
    with_tree::<S>(0, |tree| {
        let separator = S::insert_internal(
            tree,
            &mut root_internal(tree, INTERNAL_KEYS)?,
            2,
            record(25).internal(),
        )?;
        assert!(separator.is_some(), "a full page splits");
        Ok(())
    })
}

pub(super) fn insert<S: Index>() -> Result<()> {
    with_tree::<S>(1000, |tree| {
        for key in (1..3000).filter(|key| key % 10 != 0) {
            assert!(
                S::insert(tree, record(key).leaf())?.is_none(),
                "the root has room for its children's separators"
            );
        }
        assert!(
            matches!(S::insert(tree, record(940).leaf()), Err(Error::DuplicateKey)),
            "940 is a duplicate"
        );
        assert_eq!(shape(tree)?.entries, 3700);
        Ok(())
    })
}

pub(super) fn insert_object<S: Index>() -> Result<()> {
    with_tree::<S>(LEAF_KEYS, |tree| {
        assert_refused(S::insert_object(tree, LeafEntry { key: &[1], ..record(5).leaf() }));
        S::insert_object(tree, record(5).leaf())?;
        assert_eq!(
            (shape(tree)?.levels, shape(tree)?.entries),
            (2, LEAF_KEYS as u64 + 1),
            "levels and keys after the root has split"
        );
        Ok(())
    })
}

pub(super) fn split_leaf<S: Index>() -> Result<()> {
    with_tree::<S>(LEAF_KEYS, |tree| {
        let mut left = root_leaf(tree)?;
        let separator = S::split_leaf(tree, &mut left, 2, record(25).leaf())?;
        let right: FixedMut<'_, Leaf<S>> = tree.fix_mut(separator.child.page)?;
        let all: Vec<_> =
            [10, 20, 25].into_iter().chain((3..=LEAF_KEYS).map(|index| 10 * index)).collect();
        assert!(
            [keys(&left), keys(&right)].concat() == all,
            "the two halves hold all the keys, in order"
        );
        assert_eq!(
            Some(&number(&separator.key)),
            keys(&right).first(),
            "the separator is the right half's first key"
        );
        assert_eq!(
            (left.header().next, right.header().prev),
            (right.number().into(), left.number().into()),
            "the links"
        );
        assert!(!left.is_root() && !right.is_root(), "neither half has the ROOT bit");
        Ok(())
    })
}

pub(super) fn split_internal<S: Index>() -> Result<()> {
    with_tree::<S>(0, |tree| {
        let mut left = root_internal(tree, INTERNAL_KEYS)?;
        let separator = S::split_internal(tree, &mut left, 2, record(25).internal())?;
        let (middle, right): (_, FixedMut<'_, Internal<S>>) =
            (number(&separator.key), tree.fix_mut(separator.child.page)?);
        let all: Vec<_> =
            [10, 20, 25].into_iter().chain((3..=INTERNAL_KEYS).map(|index| 10 * index)).collect();
        assert!(
            [keys(&left), vec![middle], keys(&right)].concat() == all,
            "each key is in one half, or has moved up"
        );
        assert_eq!(
            right.child(0).page,
            PageNo(middle as u32),
            "p0 is the child of the key that moved up"
        );
        assert!(!left.is_root() && !right.is_root(), "neither half has the ROOT bit");
        Ok(())
    })
}

pub(super) fn root_insert<S: Index>() -> Result<()> {
    with_tree::<S>(LEAF_KEYS, |tree| {
        let model = TreeMut::<Reference>::open(tree.transaction(), tree.root(), tree.desc());
        let separator = Reference::split_leaf(model, &mut root_leaf(model)?, 0, record(5).leaf())?;
        tree.transaction().writer().keep_changes()?;
        S::root_insert(tree, &separator)?;
        assert_eq!((shape(tree)?.levels, shape(tree)?.leaf_pages), (2, 2), "levels and leaves");
        Ok(())
    })
}
