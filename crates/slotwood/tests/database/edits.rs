//! Changes that depend on what a tree holds, against a `BTreeMap`.

use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::prelude::*;
use slotwood::{Database, ErrorKind, KEY_LEN_MAX, Oid, Result, Tree};

use crate::keys::runner;
use crate::kind;

pub(crate) type Model = BTreeMap<u32, Vec<u8>>;

/// A database whose pool has 16 frames, and one whose pool holds everything.
pub(crate) fn databases() -> [Database; 2] {
    [16 * 4096, 8 << 20].map(|bytes| Database::options().pool_bytes(bytes).in_memory().unwrap())
}

/// Mostly a few to a page, and sometimes too long for one.
pub(crate) fn value() -> impl Strategy<Value = Vec<u8>> {
    (any::<u8>(), prop_oneof![9 => 0..900usize, 1 => 2000..9000usize])
        .prop_map(|(byte, len)| vec![byte; len])
}

pub(crate) fn contents(tree: &Tree<'_, u32>) -> Result<Model> {
    tree.iter()?.map(|entry| entry?.to_pair()).collect()
}

#[test]
fn every_edit_agrees_with_the_model() {
    let outcome = runner(15).run(&vec((0..100u8, 0..300u32, value()), 0..900), |steps| {
        for database in databases() {
            let transaction = database.write()?;
            let (mut tree, mut model) = (transaction.tree_mut::<u32>("t")?, Model::new());
            for (choice, key, value) in steps.iter().cloned() {
                match choice {
                    0 => {
                        let keep =
                            |at: &u32, value: &[u8]| (at + key) % 9 != 1 && value.len() < 8000;
                        let before = model.len();
                        model.retain(|at, value| keep(at, value));
                        prop_assert_eq!(tree.retain(keep)?, (before - model.len()) as u64);
                    }
                    1..6 => prop_assert_eq!(tree.pop_first()?, model.pop_first()),
                    6..11 => prop_assert_eq!(tree.pop_last()?, model.pop_last()),
                    11..20 => prop_assert_eq!(tree.take(key)?, model.remove(&key)),
                    20..60 => prop_assert_eq!(tree.replace(key, &value)?, model.insert(key, value)),
                    _ => {
                        let change = |old: Option<&[u8]>| {
                            (choice < 90).then(|| [old.unwrap_or_default(), &value].concat())
                        };
                        let new = change(model.remove(&key).as_deref());
                        prop_assert_eq!(&tree.update(key, change)?, &new);
                        model.extend(new.map(|new| (key, new)));
                    }
                }
            }
            prop_assert_eq!(contents(&tree)?, model);
            transaction.commit()?;
            prop_assert_eq!(database.check()?.faults, []);
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn retain_and_pop_on_large_trees_of_both_kinds() -> Result<()> {
    for database in databases() {
        let transaction = database.write()?;
        let mut tree = transaction.tree_mut::<u32>("t")?;
        let mut index = transaction.index_mut::<u32>("i")?;
        for key in 0..5000 {
            tree.insert(key, [0; 50])?;
            index.insert(key, Oid::new(1, 2, key as i16, 0))?;
        }
        let mut shown = Vec::new();
        let removed = tree.retain(|&key, _| {
            shown.push(key);
            key % 100 == 1
        })?;
        assert_eq!((removed, shown), (4950, Vec::from_iter(0..5000)));
        assert_eq!(index.retain(|_, oid| oid.slot() % 100 == 1)?, 4950);
        assert_eq!(index.pop_last()?, Some((4901, Oid::new(1, 2, 4901, 0))));
        for key in (1..4901).step_by(100) {
            assert_eq!((tree.pop_first()?.unwrap().0, index.pop_first()?.unwrap().0), (key, key));
        }
        assert_eq!((tree.len()?, index.pop_first()?), (1, None));
        transaction.commit()?;
        assert_eq!(database.check()?.faults, []);
    }
    Ok(())
}

#[test]
fn an_update_descends_once() -> Result<()> {
    let database = Database::in_memory()?;
    crate::fill(&database, 0..20_000);
    let transaction = database.write()?;
    let mut tree = transaction.tree_mut::<u64>("t")?;
    let hits = || transaction.counters().pool.hits;
    let start = hits();
    tree.insert(7, [1; 100])?;
    let after_insert = hits();
    tree.update(7, |old| old.map(<[u8]>::to_vec))?;
    assert!(after_insert > start + 2);
    assert_eq!(hits() - after_insert, after_insert - start);
    Ok(())
}

#[test]
fn an_update_survives_changes_made_by_its_own_closure() -> Result<()> {
    for database in databases() {
        let transaction = database.write()?;
        let (mut tree, mut model) = (transaction.tree_mut::<u32>("t")?, Model::new());
        let mut same_tree = transaction.tree_mut::<u32>("t")?;
        for round in 0..2000 {
            let (key, other) = (round * 37 % 1009, round * 91 % 1013);
            let value = vec![round as u8; round as usize % 1500];
            tree.update(key, |_| {
                same_tree.insert(other, &value).unwrap();
                (round % 4 > 0).then_some("new")
            })?;
            model.insert(other, value);
            model.remove(&key);
            model.extend((round % 4 > 0).then(|| (key, "new".into())));
        }
        assert_eq!(contents(&tree)?, model);
        transaction.commit()?;
        assert_eq!(database.check()?.faults, []);
    }
    Ok(())
}

#[test]
fn a_refused_or_panicking_update_changes_nothing() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    let mut tree = transaction.tree_mut::<Vec<u8>>("t")?;
    assert_eq!(kind(tree.replace([0; KEY_LEN_MAX + 1], "")), ErrorKind::TooLong);
    let update = || tree.update(b"a", |_| -> Option<&str> { panic!("on purpose") });
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(update)).is_err());
    assert!(tree.is_empty()?);
    transaction.commit()
}
