//! Maps and multimaps, against a `BTreeMap` and a `BTreeSet`.

use std::collections::{BTreeMap, BTreeSet};

use proptest::collection::vec;
use proptest::prelude::*;
use slotwood::{Database, ErrorKind, Result};

use crate::edits::databases;
use crate::keys::runner;
use crate::kind;
use crate::types::{UserId, edgy_byte};

fn all<T>(items: impl Iterator<Item = Result<T>>) -> Vec<T> {
    items.collect::<Result<_>>().unwrap()
}

#[test]
fn a_map_agrees_with_the_model() {
    let text = ("[a\\x00é]{0,3}", 0..900usize).prop_map(|(piece, count)| piece.repeat(count));
    let steps = vec((0..40u8, "[abc]{0,4}", (text, any::<i64>())), 0..400);
    let outcome = runner(10).run(&steps, |steps| {
        for database in databases() {
            let transaction = database.write()?;
            let mut map = transaction.map_mut::<String, (String, i64)>("m")?;
            let mut model = BTreeMap::<String, (String, i64)>::new();
            for (choice, key, value) in steps.iter().cloned() {
                prop_assert_eq!(map.get(&key)?, model.get(&key).cloned());
                match choice {
                    0 => {
                        map.retain(|_, value| value.1 % 4 != 0)?;
                        model.retain(|_, value| value.1 % 4 != 0);
                    }
                    1 => prop_assert_eq!(map.pop_first()?, model.pop_first()),
                    2 => prop_assert_eq!(map.pop_last()?, model.pop_last()),
                    3 => prop_assert_eq!(map.take(&key)?, model.remove(&key)),
                    4 => prop_assert_eq!(map.remove(&key)?, model.remove(&key).is_some()),
                    5 => {
                        let expected =
                            model.clone().into_iter().filter(|(at, _)| at.starts_with(&key));
                        prop_assert_eq!(
                            all(map.prefix(&key)?.rev()),
                            Vec::from_iter(expected.rev())
                        );
                    }
                    6..15 => {
                        let new =
                            map.update(&key, |old| old.map(|(text, count)| (text, !count)))?;
                        model.entry(key.clone()).and_modify(|value| value.1 = !value.1);
                        prop_assert_eq!(new.as_ref(), model.get(&key));
                    }
                    15..25 => prop_assert_eq!(map.replace(&key, &value)?, model.insert(key, value)),
                    _ => prop_assert_eq!(
                        map.insert(&key, (&*value.0, value.1))?,
                        model.insert(key, value).is_none()
                    ),
                }
            }
            transaction.commit()?;
            let snapshot = database.snapshot()?;
            let map = snapshot.map::<String, (String, i64)>("m")?;
            prop_assert_eq!(all(map.iter()?), Vec::from_iter(model));
            prop_assert_eq!(database.check()?.faults, []);
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_multimap_agrees_with_the_model() {
    let key = (edgy_byte(), vec(edgy_byte(), 0..2));
    let steps = vec((0..60u8, key, "[ab]{0,3}x{200}|"), 0..600);
    let outcome = runner(10).run(&steps, |steps| {
        for database in databases() {
            let transaction = database.write()?;
            let mut multimap = transaction.multimap_mut::<(u8, Vec<u8>), String>("m")?;
            let mut model = BTreeSet::<((u8, Vec<u8>), String)>::new();
            for (choice, key, value) in &steps {
                let pair = (key.clone(), value.clone());
                let of_key = model.iter().filter(|pair| pair.0 == *key);
                let values = Vec::from_iter(of_key.map(|pair| pair.1.clone()));
                prop_assert_eq!(&all(multimap.get(key)?), &values);
                prop_assert_eq!(
                    multimap.get(key)?.next_back().transpose()?,
                    values.last().cloned()
                );
                prop_assert_eq!(multimap.count(key)?, values.len() as u64);
                prop_assert_eq!(multimap.contains_key(key)?, !values.is_empty());
                prop_assert_eq!(multimap.contains(key, value)?, model.contains(&pair));
                match choice {
                    0 => {
                        multimap.retain(|_, each| each != value)?;
                        model.retain(|pair| pair.1 != *value);
                    }
                    1..3 => {
                        prop_assert_eq!(multimap.remove_all(key)?, values.len() as u64);
                        model.retain(|pair| pair.0 != *key);
                    }
                    3..15 => prop_assert_eq!(multimap.remove(key, value)?, model.remove(&pair)),
                    _ => prop_assert_eq!(multimap.insert(key, value)?, model.insert(pair)),
                }
            }
            prop_assert_eq!(multimap.len()?, model.len() as u64);
            prop_assert_eq!(all(multimap.iter()?), Vec::from_iter(model));
            transaction.commit()?;
            prop_assert_eq!(database.check()?.faults, []);
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_tree_remembers_what_it_holds() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    transaction.tree_mut::<u8>("plain")?.insert(1, "ab")?;
    transaction.map_mut::<u8, u16>("map")?.insert(1, 258)?;
    transaction.multimap_mut::<u8, u16>("multi")?.insert(1, 258)?;
    let refusals = [
        kind(transaction.map::<u8, u16>("plain")),
        kind(transaction.map::<u8, i16>("map")),
        kind(transaction.map_mut::<u8, u16>("multi")),
        kind(transaction.multimap::<u8, u16>("map")),
        kind(transaction.multimap_mut::<u8, u32>("multi")),
        kind(transaction.tree::<u8>("multi")),
        kind(transaction.tree_mut::<u8>("map")),
        kind(transaction.tree_mut::<(u8, u16)>("multi")),
        kind(transaction.index::<u8>("map")),
    ];
    assert_eq!(refusals, [ErrorKind::WrongType; 9]);
    assert_eq!(transaction.tree::<u8>("map")?.get(1)?.unwrap(), [1, 2]);
    assert!(transaction.tree::<(u8, u16)>("multi")?.contains_key((1, 258))?);
    assert_eq!(transaction.map_mut::<u8, Vec<u8>>("plain")?.get(1)?.unwrap(), b"ab");
    Ok(())
}

#[test]
fn a_value_that_does_not_decode_is_an_error_and_stays() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    transaction.map_mut::<u8, u64>("m")?.insert(1, 0)?;
    let mut owners = transaction.map_mut::<u8, UserId>("m")?;
    let refusals = [
        kind(owners.get(1)),
        kind(owners.pop_first()),
        kind(owners.take(1)),
        kind(owners.replace(1, UserId(5))),
        kind(owners.update(1, |_| None)),
        kind(owners.retain(|_, _| false)),
    ];
    assert_eq!(refusals, [ErrorKind::WrongType; 6]);
    assert_eq!(transaction.map::<u8, u64>("m")?.get(1)?, Some(0));
    assert!(owners.remove(1)?);
    Ok(())
}

#[cfg(feature = "serde")]
#[test]
fn serde_values_round_trip_and_other_bytes_are_refused() -> Result<()> {
    use slotwood::Serde;
    type Scores = BTreeMap<String, Option<Vec<u32>>>;

    let database = Database::in_memory()?;
    let transaction = database.write()?;
    let scores = Scores::from([("ada".into(), Some(vec![300; 9000])), ("bo".into(), None)]);
    let mut map = transaction.map_mut::<u8, Serde<Scores>>("m")?;
    map.insert(1, &scores)?;
    assert_eq!(map.replace(1, scores.clone())?.as_ref(), Some(&scores));
    assert_eq!(map.update(1, |old| old)?, Some(scores));
    assert_eq!(kind(transaction.map::<u8, Serde<u8>>("m")?.get(1)), ErrorKind::WrongType);
    assert_eq!(kind(transaction.map::<u8, Serde<bool>>("m")?.get(1)), ErrorKind::WrongType);
    assert_eq!(kind(transaction.map::<u8, String>("m")), ErrorKind::WrongType);
    Ok(())
}
