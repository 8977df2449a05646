//! Values, entries and ranges borrow the transaction, and the tree may change under them.

use std::collections::{BTreeSet, VecDeque};

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use slotwood::{Database, ErrorKind, Key, Kind, Oid, Range, Result};

use crate::edits::{Model, contents, databases, value};
use crate::keys::runner;
use crate::kind;

#[test]
fn what_is_lent_outlives_its_handle() -> Result<()> {
    let database = Database::in_memory()?;
    let tx = database.write()?;
    let mut t = tx.tree_mut::<u8>("t")?;
    t.insert(1, "one")?;
    t.insert(2, t.get(1)?.unwrap())?;
    tx.index_mut::<(u8, String)>("i")?.insert((1, "a"), Oid::default())?;

    let v = tx.tree::<u8>("t")?.get(2)?;
    let mut entries = tx.index::<(u8, String)>("i")?.prefix((1,))?;
    for entry in t.iter()? {
        t.remove(entry?.key()?)?;
    }
    assert!(t.is_empty()?);
    assert_eq!(v.unwrap(), b"one");
    assert_eq!(entries.next().unwrap()?.key()?, (1, "a".into()));
    Ok(())
}

#[test]
fn a_long_value_is_read_when_it_is_asked_for() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    let mut tree = transaction.tree_mut::<u8>("t")?;
    tree.insert(1, [1; 9000])?;
    let (value, entry) = (tree.get(1)?.unwrap(), tree.first()?.unwrap());
    tree.insert(1, [2; 9000])?;
    assert_eq!(*entry.value()?, [2; 9000]);
    tree.remove(1)?;
    assert_eq!(kind(entry.value()), ErrorKind::BadInput);
    assert_eq!(value, [1; 9000]);
    Ok(())
}

#[test]
fn held_values_stay_as_they_were() {
    let outcome = runner(15).run(&vec((0..10u8, 0..100u32, value()), 0..600), |steps| {
        for database in databases() {
            let transaction = database.write()?;
            let mut tree = transaction.tree_mut::<u32>("t")?;
            let (mut model, mut held) = (Model::new(), VecDeque::new());
            for (choice, key, value) in steps.iter().cloned() {
                held.extend(tree.get(key)?.zip(model.get(&key).cloned()));
                match choice {
                    0 => drop(transaction.savepoint()?),
                    1..4 => prop_assert_eq!(tree.remove(key)?, model.remove(&key).is_some()),
                    _ => prop_assert_eq!(tree.replace(key, &value)?, model.insert(key, value)),
                }
                prop_assert!(held.iter().all(|(lent, copy)| lent == copy));
                held.drain(..held.len().saturating_sub(3));
            }
            prop_assert_eq!(contents(&tree)?, model);
            drop(held);
            transaction.commit()?;
            prop_assert_eq!(database.check()?.faults, []);
        }
        Ok(())
    });
    outcome.unwrap();
}

/// Whether to step from the back, and then which keys to insert (`true`) or remove.
type Step = (bool, Vec<(bool, u32)>);

/// Scans to the end. It must give only present keys within `bounds`, in order, and skip none that
/// was there throughout.
fn scan_while_changing<K: Key, F: Kind>(
    mut range: Range<'_, K, F>,
    mut bounds: std::ops::Range<u32>,
    mut present: BTreeSet<u32>,
    steps: &[Step],
    number: impl Fn(K) -> u32,
    mut change: impl FnMut(bool, u32) -> Result<bool>,
) -> Result<()> {
    let mut owed: BTreeSet<_> = present.range(bounds.clone()).copied().collect();
    for (is_backward, changes) in steps.iter().cycle() {
        let Some(entry) = (if *is_backward { range.next_back() } else { range.next() }) else {
            break;
        };
        let key = number(entry?.key()?);
        assert!(bounds.contains(&key) && present.contains(&key), "{key} of {bounds:?}");
        bounds = if *is_backward { bounds.start..key } else { key + 1..bounds.end };
        owed.remove(&key);
        for &(inserts, offset) in changes {
            // Mostly near the scan, where it matters.
            let key = (key + offset).saturating_sub(12);
            if !inserts {
                owed.remove(&key);
            }
            let is_change = if inserts { present.insert(key) } else { present.remove(&key) };
            assert_eq!(change(inserts, key)?, is_change);
        }
    }
    assert_eq!(owed, BTreeSet::new());
    Ok(())
}

#[test]
fn a_scan_keeps_its_place_while_the_tree_changes() {
    let changes =
        || vec((prop::bool::weighted(0.4), prop_oneof![9 => 0..24u32, 1 => 0..400u32]), 0..9);
    let steps = prop_oneof![
        vec((Just(false), changes()), 1..40),
        vec((Just(true), changes()), 1..40),
        vec((any::<bool>(), changes()), 1..40),
    ];
    let case = (btree_map(0..400u32, value(), 0..300), 0..200u32, 0..300u32, steps);
    let outcome = runner(60).run(&case, |(model, start, len, steps)| {
        let (bounds, keys) = (start..start + len, BTreeSet::from_iter(model.keys().copied()));
        let wide = |key: u32| format!("{key:0240}");
        for database in databases() {
            let transaction = database.write()?;
            let mut tree = transaction.tree_mut::<u32>("t")?;
            let mut index = transaction.index_mut::<String>("i")?;
            for (&key, value) in &model {
                tree.insert(key, value)?;
                index.insert(wide(key), Oid::default())?;
            }
            let range = tree.range(bounds.clone())?;
            let change =
                |inserts, key| if inserts { tree.insert(key, [0; 700]) } else { tree.remove(key) };
            scan_while_changing(range, bounds.clone(), keys.clone(), &steps, |key| key, change)?;

            let range = index.range(wide(bounds.start)..wide(bounds.end))?;
            let change = |inserts, key| match inserts {
                true => index.insert(wide(key), Oid::default()),
                false => Ok(index.remove(wide(key))?.is_some()),
            };
            let number = |key: String| key.parse().unwrap();
            scan_while_changing(range, bounds.clone(), keys.clone(), &steps, number, change)?;
            transaction.commit()?;
            prop_assert_eq!(database.check()?.faults, []);
        }
        Ok(())
    });
    outcome.unwrap();
}
