//! Index trees against `BTreeMap`, in a pool of 16 frames. The tuned tree must also agree with the
//! plain one on every page and slot.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Included, Unbounded};

use proptest::prelude::{Just, Strategy, prop, prop_assert, prop_oneof, proptest};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood_btree::key::{Part, encode};
use slotwood_btree::prelude::*;
use slotwood_btree::{Indexes, Reference};

use crate::{create, oid, seeded, sound, tiny_pool};

/// Each part as a number or a string, which Rust orders as the tree must.
type Key = Vec<(i128, Vec<u8>)>;

fn random_key(random: &mut ChaCha8Rng, parts: &[KeyPart]) -> Key {
    let strings = parts.iter().filter(|part| matches!(part, KeyPart::String { .. })).count();
    let len_max = (256 - 8 * (parts.len() - strings)) / strings.max(1) - 2;
    let mut part = |part: &KeyPart| {
        let number = random.random::<i64>() >> [0, 32, 52, 62][random.random_range(0..4)];
        match part {
            KeyPart::I32 => ((number as i32).into(), vec![]),
            KeyPart::I64 => (number.into(), vec![]),
            KeyPart::U64 => ((number as u64).into(), vec![]),
            KeyPart::String { .. } => {
                let len = [len_max, random.random_range(0..=len_max), random.random_range(0..12)]
                    [random.random_range(0..3)];
                (
                    0,
                    (0..len)
                        .map(|_| [0, b'a', b'a', b'a', 255][random.random_range(0..5)])
                        .collect(),
                )
            }
        }
    };
    parts.iter().map(&mut part).collect()
}

fn bytes(key: &Key, parts: &[KeyPart]) -> Vec<u8> {
    let encoded = key.iter().zip(parts).map(|((number, string), part)| match part {
        KeyPart::I32 => Part::I32(*number as i32),
        KeyPart::I64 => Part::I64(*number as i64),
        KeyPart::U64 => Part::U64(*number as u64),
        KeyPart::String { .. } => Part::String(string),
    });
    encode(&encoded.collect::<Vec<_>>())
}

/// Grows a tree, empties it, and returns the most levels it had and every place its cursor stood.
fn exercise<S: Steps<Format = slotwood_btree::page::IndexFormat>>(
    parts: &[KeyPart],
    seed: u64,
    size: usize,
) -> (usize, Vec<(PageNo, usize)>) {
    let (pool, desc) = (tiny_pool(), KeyDesc::new(parts).unwrap());
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = create::<S>(&transaction, &desc);
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let mut model = BTreeMap::<Key, i32>::new();
    let (mut levels, mut places) = (0, Vec::new());
    let mut scan: Option<(Cursor, Key)> = None;
    for step in 0.. {
        let growing = step < 2 * size;
        if !growing && model.is_empty() {
            break;
        }
        let key = random_key(random, parts);
        if random.random_bool(if growing { 0.75 } else { 0.1 }) {
            let inserted = tree.insert_object(&bytes(&key, parts), &oid(step as i32));
            assert_eq!(inserted.is_ok(), !model.contains_key(&key));
            model.entry(key).or_insert(step as i32);
        } else {
            // Often at the cursor, so that its leaf merges under it.
            let near = scan.as_ref().filter(|_| random.random()).map_or(&key, |(_, key)| key);
            let Some((key, id)) = model
                .range(near.clone()..)
                .chain(&model)
                .next()
                .map(|(key, id)| (key.clone(), *id))
            else {
                continue;
            };
            tree.delete_object(&bytes(&key, parts), &oid(id)).unwrap();
            model.remove(&key);
        }

        let (cursor, expected) = match scan.take().filter(|_| random.random_bool(0.9)) {
            Some((cursor, at)) if random.random() => (
                tree.fetch_next(Condition::EOF, &cursor),
                model.range((Excluded(at), Unbounded)).next(),
            ),
            Some((cursor, at)) => {
                (tree.fetch_next(Condition::BOF, &cursor), model.range(..at).next_back())
            }
            None => {
                let key = random_key(random, parts);
                let (op, expected) = [
                    (Op::Eq, model.get_key_value(&key)),
                    (Op::Lt, model.range(..key.clone()).next_back()),
                    (Op::Le, model.range(..=key.clone()).next_back()),
                    (Op::Gt, model.range((Excluded(key.clone()), Unbounded)).next()),
                    (Op::Ge, model.range(key.clone()..).next()),
                    (Op::Bof, model.first_key_value()),
                    (Op::Eof, model.last_key_value()),
                ][random.random_range(0..7)];
                (tree.fetch(Condition::new(op, &bytes(&key, parts)), Condition::EOF), expected)
            }
        };
        let cursor = cursor.unwrap();
        assert_eq!(
            cursor.is_on().then(|| (cursor.key().to_vec(), cursor.oid())),
            expected.map(|(key, &id)| (bytes(key, parts), oid(id)))
        );
        places.push((cursor.leaf(), cursor.slot()));
        scan = expected.map(|(key, _)| (cursor, key.clone()));

        if step % 499 == 0 {
            let shape = sound(&transaction, *tree);
            assert_eq!(shape.entries, model.len() as u64);
            levels = levels.max(shape.levels);
            let mut ends = [random_key(random, parts), random_key(random, parts)];
            ends.sort();
            let mut range = tree
                .range(Included(&bytes(&ends[0], parts)), Excluded(&bytes(&ends[1], parts)))
                .unwrap();
            let mut expected = model.range(ends[0].clone()..ends[1].clone());
            loop {
                let (actual, expected) = if random.random() {
                    (range.next(), expected.next())
                } else {
                    (range.next_back(), expected.next_back())
                };
                assert_eq!(
                    actual.map(|entry| entry.unwrap().oid()),
                    expected.map(|(_, &id)| oid(id))
                );
                if expected.is_none() {
                    break;
                }
            }
        }
    }
    let shape = sound(&transaction, *tree);
    assert_eq!((shape.entries, shape.leaf_pages, shape.internal_pages), (0, 1, 0));
    (levels, places)
}

#[test]
fn a_tall_tree_of_the_longest_keys_grows_and_empties() {
    assert!(exercise::<Indexes>(&[KeyPart::STRING], 7, 20_000).0 >= 4);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn trees_agree_with_the_model_and_with_each_other(
        parts in prop_oneof![Just(1..2), Just(2..9)].prop_flat_map(|len| {
            prop::collection::vec(prop::sample::select(&[KeyPart::I32, KeyPart::I64, KeyPart::U64, KeyPart::STRING][..]), len)
        }),
        seed: u64,
        size in 1..4000usize,
    ) {
        prop_assert!(exercise::<Indexes>(&parts, seed, size) == exercise::<Reference>(&parts, seed, size));
    }
}
