//! The tests of the cursors.

use slotwood_btree::Reference;
use slotwood_btree::prelude::*;

use crate::Index;
use crate::exam::lab::*;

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

pub(super) fn first_object<S: Index>() -> Result<()> {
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

pub(super) fn last_object<S: Index>() -> Result<()> {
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

pub(super) fn fetch_entry<S: Index>() -> Result<()> {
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

pub(super) fn fetch<S: Index>() -> Result<()> {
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

pub(super) fn fetch_next_entry<S: Index>() -> Result<()> {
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

pub(super) fn fetch_next<S: Index>() -> Result<()> {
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
