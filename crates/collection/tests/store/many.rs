//! A read of many keys answers, and leaves the store, as a read of each in turn does.

use slotwood_collection::types::*;
use slotwood_collection::{Error, Result, Scope, Store};

use crate::{START, World};

const ITEMS: usize = 600;

/// One in seven is longer than a tree's key can be.
fn key(number: usize) -> Vec<u8> {
    let padding = if number.is_multiple_of(7) { 3000 } else { 0 };
    format!("p{}:{}{number}", number % 11, "k".repeat(padding)).into()
}

/// Plain items, trees and maps in the smallest pool, of which some have expired or been flushed.
fn stocked() -> World {
    let world = World::new(|limits| limits.bytes = Some(1 << 30));
    let add = |store: &mut Store<'_>, number: usize| {
        let (key, exptime) = (key(number), if number.is_multiple_of(5) { 10 } else { 0 });
        let value = vec![number as u8; if number.is_multiple_of(50) { 9000 } else { number }];
        let tree = NewTree { exptime, unreadable: number.is_multiple_of(13), ..Default::default() };
        let how = Insert { create: Some(tree), ..Default::default() };
        match number % 4 {
            0 => store.insert(&key, &Element::new(number as u64, &value[..]), &how).map(drop),
            1 => store.create_collection(&key, ItemKind::Map, &NewCollection::default()),
            _ => store.set_value(&key, StoreMode::Set, number as u32, exptime, &value),
        }
    };
    world.run(|store| (0..ITEMS).try_for_each(|number| add(store, number))).unwrap();
    world.run(|store| store.flush(Scope::Prefix(b"p3"), 0)).unwrap();
    world.now.set(START + 10);
    world
}

/// Several batches of keys, among them missing ones, and repeats both near and far.
fn asked() -> Vec<Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(1);
    let numbers = (0..300).map(|_| random.usize(..ITEMS + 50));
    [2, 4].into_iter().chain(numbers.flat_map(|n| vec![n; 1 + n % 3 / 2])).map(key).collect()
}

fn records_of(world: &World) -> Vec<(Vec<u8>, Vec<u8>)> {
    let transaction = world.database.read().unwrap();
    let mut rows = Vec::new();
    for entry in transaction.tree::<u64>("arcus.recency").unwrap().iter().unwrap() {
        let entry = entry.unwrap();
        rows.push((entry.key_bytes().to_vec(), entry.value().unwrap().into()));
    }
    for entry in transaction.tree::<Vec<u8>>("arcus.items").unwrap().iter().unwrap() {
        let entry = entry.unwrap();
        rows.push((entry.key_bytes().to_vec(), entry.value().unwrap().into()));
    }
    rows
}

/// Runs each on a store of its own, in which the last change has not reached the trees yet.
fn assert_alike<T: PartialEq + std::fmt::Debug>(
    together: impl FnOnce(&mut Store<'_>, &[&[u8]]) -> Result<T>,
    in_turn: impl FnOnce(&mut Store<'_>, &[&[u8]]) -> Result<T>,
) -> T {
    let (asked, worlds) = (asked(), [stocked(), stocked()]);
    let keys = Vec::from_iter(asked.iter().map(Vec::as_slice));
    let before = records_of(&worlds[0]);
    let change = |store: &mut Store<'_>| {
        store.insert(&key(4), &Element::new(1, &b"new"[..]), &Insert::default())?;
        store.set_value(&key(2), StoreMode::Append, 0, 0, b"more")
    };
    let actual = worlds[0].run(|store| change(store).and_then(|()| together(store, &keys)));
    let expected = worlds[1].run(|store| change(store).and_then(|()| in_turn(store, &keys)));
    assert_eq!(actual, expected);
    assert!(records_of(&worlds[0]) == records_of(&worlds[1]), "the order of use differs");
    assert!(records_of(&worlds[0]) != before);
    actual.unwrap()
}

fn refusal_of<T>(outcome: Result<T>) -> Result<T, Refusal> {
    outcome
        .map_err(|error| if let Error::Refused(cause) = error { cause } else { panic!("{error}") })
}

#[test]
fn many_values_are_those_of_each_key() {
    let values = assert_alike(
        |store, keys| store.get_values(keys),
        |store, keys| keys.iter().map(|key| Ok(store.get_values(&[key])?.remove(0))).collect(),
    );
    assert_eq!(values[0].as_ref().unwrap().value, b"\x02\x02more");
    assert!((100..values.len() / 2).contains(&values.iter().flatten().count()));
}

#[test]
fn many_trees_answer_as_each_does() {
    let all = Query::new(BkeyRange::ALL_INTS);
    let outcomes = assert_alike(
        |store, keys| store.get_many(keys, &all),
        |store, keys| Ok(keys.iter().map(|key| refusal_of(store.get(key, &all))).collect()),
    );
    assert_eq!(outcomes[1].as_ref().unwrap().elements.len(), 2);
    for refusal in [Refusal::NotFound, Refusal::TypeMismatch, Refusal::Unreadable] {
        assert!(outcomes.contains(&Err(refusal)), "{refusal}");
    }
}

#[test]
fn a_merge_finds_and_misses_the_trees_that_a_get_does() {
    let all = Query::new(BkeyRange::ALL_INTS);
    let owned = Vec::from_iter((0..ITEMS + 50).step_by(4).map(key));
    let keys = Vec::from_iter(owned.iter().map(Vec::as_slice));
    let (found, missed) = assert_alike(
        |store, _| {
            let merged = store.merge(&keys, &all, MergeMode::Duplicate)?;
            Ok((merged.elements.len(), merged.missed))
        },
        |store, _| {
            let (mut found, mut missed) = (0, Vec::new());
            for key in &keys {
                match refusal_of(store.get(key, &all)) {
                    Ok(tree) => found += tree.elements.len(),
                    Err(cause) => missed.push((key.to_vec(), cause)),
                }
            }
            Ok((found, missed))
        },
    );
    assert!(found > 64 && missed.len() > 16);
}

#[test]
fn the_keys_after_a_reply_has_grown_too_large_are_not_used() {
    let large = b"large";
    let read = |store: &mut Store<'_>, keys: &[&[u8]], count: usize| {
        store.set_value(large, StoreMode::Set, 0, 0, &[0; 200_000])?;
        store.set_reply_limit(100_000);
        let keys = [&keys[..10], &[&large[..]], &keys[10..]].concat();
        Ok(keys.chunks(count).find_map(|keys| refusal_of(store.get_values(keys)).err()))
    };
    let refusal = assert_alike(
        |store, keys| read(store, keys, usize::MAX),
        |store, keys| read(store, keys, 1),
    );
    assert_eq!(refusal, Some(Refusal::ReplyTooLarge));
}

#[test]
fn many_fields_come_in_the_order_asked_and_once_if_they_are_removed() {
    let (world, new) = (World::new(|_| {}), NewCollection::default());
    let field = |number: usize| format!("{number:0250}").into_bytes();
    let add = |store: &mut Store<'_>, number: usize| {
        store.map_insert(b"m", &field(number), &number.to_le_bytes(), false, Some(&new)).map(drop)
    };
    world.run(|store| (0..500).try_for_each(|number| add(store, number))).unwrap();
    let numbers = Vec::from_iter((0..40).map(|step| step * 37 % 600).cycle().take(80));
    let owned = Vec::from_iter(numbers.iter().map(|&number| field(number)));
    let fields = Vec::from_iter(owned.iter().map(Vec::as_slice));
    for (removal, asked) in [(None, &numbers[..]), (Some(Removal::KeepTree), &numbers[..40])] {
        let listing = world.run(|store| store.map_get(b"m", &fields, removal)).unwrap();
        let listed = listing.iter().map(|(field, value)| (field.to_vec(), value.to_vec()));
        let present = asked.iter().filter(|&&number| number < 500);
        assert!(listed.eq(present.map(|&number| (field(number), number.to_le_bytes().to_vec()))));
    }
}
