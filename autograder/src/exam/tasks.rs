//! A unit test for each of the 26 functions. `tens(n)` is the keys 10, 20, ... 10n.

use slotwood_btree::key::{Part, encode};
use slotwood_btree::page::{Kind, Slotted};
use slotwood_btree::prelude::*;
use slotwood_btree::{Oid, Reference};

use super::lab::*;
use crate::grade::Index;
use crate::inspect::check_dropped;

macro_rules! list_tests {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        pub(super) fn all<S: Index>() -> [fn() -> Result<()>; 26] {
            [$($name::<S>),*]
        }
    };
}

slotwood_btree::with_step_signatures!(list_tests);

fn keys<K: Kind>(page: &Slotted<K>) -> Vec<i32> {
    (0..page.slot_count()).map(|slot| number(page.key(slot))).collect()
}

fn assert_blank<K: Kind>(page: &Slotted<K>, page_type: PageType) {
    let header = CommonHeader::of(page.bytes());
    assert_eq!(
        (header.id.page(), header.page_type),
        (id().page(), page_type),
        "the page's id and type"
    );
    assert_eq!(
        (page.slot_count(), page.free(), page.unused()),
        (0, 0, 0),
        "slot_count, free and unused"
    );
}

fn init_leaf<S: Index>() -> Result<()> {
    for (is_root, page_type) in [(false, PageType::LEAF), (true, PageType::LEAF | PageType::ROOT)] {
        let mut page = Leaf::<S>::from_bytes(&GARBAGE);
        S::init_leaf(&mut page, id(), is_root);
        assert_blank(&page, page_type);
        assert_eq!(
            (page.header().prev, page.header().next),
            (Link::NIL, Link::NIL),
            "prev and next"
        );
    }
    Ok(())
}

fn init_internal<S: Index>() -> Result<()> {
    for (is_root, page_type) in
        [(false, PageType::INTERNAL), (true, PageType::INTERNAL | PageType::ROOT)]
    {
        let mut page = Internal::<S>::from_bytes(&GARBAGE);
        S::init_internal(&mut page, id(), is_root);
        assert_blank(&page, page_type);
        assert_eq!(page.header().p0, Link::NIL, "p0");
    }
    Ok(())
}

fn create_index<S: Index>() -> Result<()> {
    with_tree::<S>(0, |other| {
        let (transaction, desc) = (other.transaction(), ints());
        let file = transaction.create_file()?;
        let root = S::create_index(transaction, file)?;
        assert_eq!(
            transaction.reader().with_store(|volume| volume.file_of(root))?,
            file,
            "the root's file"
        );
        let leaf = root_leaf(TreeMut::<S>::open(transaction, root, &desc))?;
        assert!(leaf.is_root() && leaf.slot_count() == 0, "a new index is an empty root leaf");
        Ok(())
    })
}

fn key_compare<S: Index>() -> Result<()> {
    let desc = KeyDesc::new(&[KeyPart::I32, KeyPart::STRING, KeyPart::I64, KeyPart::U64])?;
    let ascending: [(i32, &[u8], i64, u64); 9] = [
        (i32::MIN, b"z", 0, 0),
        (-1, b"z", 0, 0),
        (1, b"", 9, 0),
        (1, b"a", -1, 0),
        (1, b"a", 1 << 32, 1),
        (1, b"a", 1 << 32, u64::MAX),
        (1, b"a\0", i64::MIN, 0),
        (1, b"\xff", 0, 0),
        (256, b"", 0, 0),
    ];
    for (a, b) in ascending.iter().flat_map(|a| ascending.iter().map(move |b| (a, b))) {
        let [key_a, key_b] = [a, b].map(|key| {
            encode(&[Part::I32(key.0), Part::String(key.1), Part::I64(key.2), Part::U64(key.3)])
        });
        let padded = [&key_a[..], b"padding"].concat();
        assert_eq!(S::key_compare(&desc, &padded, &key_b), a.cmp(b), "comparing {a:?} with {b:?}");
    }
    Ok(())
}

fn assert_searches(search: impl Fn(i32, &[u8]) -> Search) {
    for (count, key) in
        (0..8).flat_map(|count| (5..=10 * count + 5).step_by(5).map(move |key| (count, key)))
    {
        let expected = if key % 10 == 0 {
            Search::Found(key as usize / 10 - 1)
        } else {
            Search::Before(key as usize / 10)
        };
        assert_eq!(
            search(count, &key.to_le_bytes()),
            expected,
            "looking for {key} in tens({count})"
        );
    }
}

fn binary_search_leaf<S: Index>() -> Result<()> {
    assert_searches(|count, key| S::binary_search_leaf(&leaf_of::<S>(count), &ints(), key));
    Ok(())
}

fn binary_search_internal<S: Index>() -> Result<()> {
    assert_searches(|count, key| S::binary_search_internal(&internal_of::<S>(count), &ints(), key));
    Ok(())
}

fn assert_compacts<K: Kind>(original: &Slotted<K>, compact: fn(&mut Slotted<K>, Option<usize>)) {
    let size = original.entry_bytes(0).len();
    for (last, places) in [(None, [0, 1, 2, 3]), (Some(1), [0, 3, 1, 2])] {
        let mut page = original.snapshot();
        page.remove(2);
        compact(&mut page, last);
        assert_eq!(
            [0, 1, 2, 3].map(|slot| page.offset(slot)),
            places.map(|place| place * size),
            "the offsets, with last = {last:?}"
        );
        assert_eq!((page.free(), page.unused()), (4 * size, 0), "free and unused");
        assert_eq!(keys(&page), [10, 20, 40, 50], "the keys");
    }
}

fn compact_leaf_page<S: Index>() -> Result<()> {
    assert_compacts(&leaf_of::<S>(5), S::compact_leaf_page);
    Ok(())
}

fn compact_internal_page<S: Index>() -> Result<()> {
    assert_compacts(&internal_of::<S>(5), S::compact_internal_page);
    Ok(())
}

fn insert_leaf<S: Index>() -> Result<()> {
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

fn insert_internal<S: Index>() -> Result<()> {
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

fn insert<S: Index>() -> Result<()> {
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

fn assert_refused<T>(outcome: Result<T>) {
    assert!(
        matches!(outcome, Err(Error::BadParameter(_))),
        "a key that does not fit the descriptor is refused"
    );
}

fn insert_object<S: Index>() -> Result<()> {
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

fn split_leaf<S: Index>() -> Result<()> {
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

fn split_internal<S: Index>() -> Result<()> {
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

fn root_insert<S: Index>() -> Result<()> {
    with_tree::<S>(LEAF_KEYS, |tree| {
        let model = TreeMut::<Reference>::open(tree.transaction(), tree.root(), tree.desc());
        let separator = Reference::split_leaf(model, &mut root_leaf(model)?, 0, record(5).leaf())?;
        tree.transaction().writer().keep_changes()?;
        S::root_insert(tree, &separator)?;
        assert_eq!((shape(tree)?.levels, shape(tree)?.leaf_pages), (2, 2), "levels and leaves");
        Ok(())
    })
}

/// Each case is a stop operator, its key, and whether the entry passes.
fn assert_edge<S: Index>(
    edge: fn(Tree<'_, S>, Condition<'_>) -> Result<Cursor>,
    key: i32,
    cases: [(Op, i32, bool); 6],
) -> Result<()> {
    with_tree::<S>(0, |tree| {
        found(edge(*tree, Condition::EOF)).map(|key| assert_eq!(key, None, "in an empty tree"))
    })?;
    with_tree::<S>(1000, |tree| {
        for (op, stop, passes) in cases {
            assert_eq!(
                found(edge(*tree, record(stop).is(op)))?,
                passes.then_some(key),
                "with the stop {op:?} {stop}"
            );
        }
        Ok(())
    })
}

fn first_object<S: Index>() -> Result<()> {
    let cases = [
        (Op::Eof, 0, true),
        (Op::Lt, 10, false),
        (Op::Le, 10, true),
        (Op::Gt, 99, true),
        (Op::Ge, 5, false),
        (Op::Eq, 99, true),
    ];
    assert_edge::<S>(S::first_object, 10, cases)
}

fn last_object<S: Index>() -> Result<()> {
    let cases = [
        (Op::Bof, 0, true),
        (Op::Gt, 10_000, false),
        (Op::Ge, 10_000, true),
        (Op::Lt, 99, true),
        (Op::Le, 10_005, false),
        (Op::Eq, 99, true),
    ];
    assert_edge::<S>(S::last_object, 10_000, cases)
}

fn fetch_entry<S: Index>() -> Result<()> {
    with_tree::<S>(400, |tree| {
        for key in (5..=4005).step_by(5) {
            let (below, above) = ((key - 1) / 10 * 10, key / 10 * 10 + 10);
            let itself = if key % 10 == 0 { key } else { 0 };
            for (op, expected) in [
                (Op::Eq, itself),
                (Op::Lt, below),
                (Op::Le, key / 10 * 10),
                (Op::Gt, above),
                (Op::Ge, below + 10),
            ] {
                let actual = found(S::fetch_entry(*tree, record(key).is(op), Condition::EOF))?;
                assert_eq!(
                    actual,
                    (10..=4000).contains(&expected).then_some(expected),
                    "from {op:?} {key} in tens(400)"
                );
            }
        }
        assert_eq!(
            found(S::fetch_entry(*tree, record(20).is(Op::Ge), record(20).is(Op::Lt)))?,
            None,
            "the stop is tested"
        );
        assert_eq!(
            found(S::fetch_entry(*tree, record(20).is(Op::Ge), record(5).is(Op::Eq)))?,
            Some(20),
            "the stop Eq tests nothing"
        );
        Ok(())
    })
}

fn fetch<S: Index>() -> Result<()> {
    with_tree::<S>(400, |tree| {
        assert_refused(S::fetch(*tree, Condition::new(Op::Eq, &[1]), Condition::EOF));
        assert_refused(S::fetch(*tree, Condition::BOF, Condition::new(Op::Lt, &[1])));
        for (start, expected) in
            [(Condition::BOF, 10), (Condition::EOF, 4000), (record(20).is(Op::Gt), 30)]
        {
            assert_eq!(
                found(S::fetch(*tree, start, Condition::EOF))?,
                Some(expected),
                "from {:?}",
                start.op
            );
        }
        Ok(())
    })
}

fn fetch_next_entry<S: Index>() -> Result<()> {
    with_tree::<S>(400, |tree| {
        let model = Tree::<Reference>::open(tree.transaction().reader(), tree.root(), tree.desc());
        for key in (10..=4000).step_by(10) {
            let here = model.fetch(record(key).is(Op::Eq), Condition::EOF)?;
            for (op, stop, expected) in [
                (Op::Eof, 0, key + 10),
                (Op::Bof, 0, key - 10),
                (Op::Lt, key + 10, 0),
                (Op::Ge, key - 10, key - 10),
            ] {
                let actual = found(S::fetch_next_entry(
                    *tree,
                    tree.fix(here.leaf())?,
                    here.slot(),
                    record(stop).is(op),
                ))?;
                assert_eq!(
                    actual,
                    (10..=4000).contains(&expected).then_some(expected),
                    "after {key}, with the stop {op:?} {stop}"
                );
            }
        }
        Ok(())
    })
}

fn fetch_next<S: Index>() -> Result<()> {
    with_tree::<S>(400, |tree| {
        let model = TreeMut::<Reference>::open(tree.transaction(), tree.root(), tree.desc());
        let cursor = model.fetch(record(30).is(Op::Eq), Condition::EOF)?;
        assert!(
            matches!(S::fetch_next(*tree, Condition::EOF, &Cursor::INVALID), Err(Error::BadCursor)),
            "an invalid cursor is refused"
        );
        assert_refused(S::fetch_next(*tree, Condition::new(Op::Lt, &[1]), &cursor));
        assert_eq!(
            found(S::fetch_next(*tree, Condition::EOF, &Cursor::ENDED))?,
            None,
            "an ended cursor stays ended"
        );
        assert_eq!(
            found(S::fetch_next(*tree, record(40).is(Op::Eq), &cursor))?,
            None,
            "the stop Eq ends a scan"
        );
        for removed in [10, 30] {
            Reference::delete_object(model, record(removed).leaf())?;
            assert_eq!(
                found(S::fetch_next(*tree, Condition::EOF, &cursor))?,
                Some(40),
                "after 30, once {removed} is deleted"
            );
            assert_eq!(
                found(S::fetch_next(*tree, Condition::BOF, &cursor))?,
                Some(20),
                "before 30, once {removed} is deleted"
            );
        }
        Ok(())
    })
}

fn delete_leaf<S: Index>() -> Result<()> {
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

fn delete<S: Index>() -> Result<()> {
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

fn delete_object<S: Index>() -> Result<()> {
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

fn free_pages<S: Index>() -> Result<()> {
    assert_frees::<S>(S::free_pages)
}

fn drop_index<S: Index>() -> Result<()> {
    assert_frees::<S>(S::drop_index)
}
