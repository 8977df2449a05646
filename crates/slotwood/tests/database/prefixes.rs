//! A prefix scan finds what a filter finds, from both ends and in trees of both kinds.

use std::fmt::Debug;

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use slotwood::{Database, Key, Kind, Oid, Prefix, Result, Tree};

use crate::keys::runner;
use crate::types::{UserId, edgy_byte};

fn scans<K: Key, F: Kind>(tree: &Tree<'_, K, F>, prefix: &impl Prefix<K>) -> Result<[Vec<K>; 2]> {
    let forward = tree.prefix(prefix)?.map(|entry| entry?.key()).collect::<Result<_>>()?;
    let backward = tree.prefix(prefix)?.rev().map(|entry| entry?.key());
    let mut backward = backward.collect::<Result<Vec<_>>>()?;
    backward.reverse();
    Ok([forward, backward])
}

fn agrees_with_a_filter<K: Key + Ord + Debug, P: Prefix<K> + Debug>(
    key: impl Strategy<Value = K>,
    prefix: impl Strategy<Value = P>,
    starts_with: impl Fn(&K, &P) -> bool,
) {
    let outcome = runner(15).run(&(btree_set(key, 0..200), vec(prefix, 20)), |(keys, prefixes)| {
        let database = Database::in_memory()?;
        let transaction = database.write()?;
        let mut tree = transaction.tree_mut::<K>("t")?;
        let mut index = transaction.index_mut::<K>("i")?;
        for key in &keys {
            tree.insert(key, [0; 200])?;
            index.insert(key, Oid::default())?;
        }
        for prefix in &prefixes {
            let expected = Vec::from_iter(keys.iter().filter(|key| starts_with(key, prefix)));
            for found in scans(&tree, prefix)?.iter().chain(&scans(&index, prefix)?) {
                prop_assert_eq!(&Vec::from_iter(found), &expected, "{:?}", prefix);
            }
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn the_start_of_a_string() {
    let bytes = |len| vec(edgy_byte(), 0..len);
    let array = || [edgy_byte(), edgy_byte(), edgy_byte(), edgy_byte()];
    agrees_with_a_filter(bytes(7), bytes(4), |key, start| key.starts_with(start));
    agrees_with_a_filter("[ab\\x00é]{0,6}", "[ab\\x00é]{0,3}", |key, start| {
        key.starts_with(start)
    });
    agrees_with_a_filter(array(), [edgy_byte()], |key, start| key.starts_with(start));
}

#[test]
fn leading_parts() {
    let number = || prop_oneof![1..3u64, Just(255), Just(u64::MAX - 1), Just(u64::MAX)];
    let user = || number().prop_map(UserId);
    let signed = || prop_oneof![Just(i64::MIN), any::<i64>(), Just(i64::MAX)];
    let bytes = |len| vec(edgy_byte(), 0..len);
    agrees_with_a_filter((number(), bytes(5)), (number(),), |key, start| key.0 == start.0);
    agrees_with_a_filter((user(), signed(), number()), (user(),), |key, start| key.0 == start.0);
    agrees_with_a_filter((bytes(3), any::<i32>()), (bytes(3),), |key, start| key.0 == start.0);
    agrees_with_a_filter(
        (any::<bool>(), edgy_byte(), prop_oneof![any::<u128>(), Just(u128::MAX), Just(0)]),
        (any::<bool>(), edgy_byte()),
        |key, start| (key.0, key.1) == *start,
    );
    agrees_with_a_filter((number(), bytes(5)), (number(), bytes(3)), |key, start| {
        key.0 == start.0 && key.1.starts_with(&start.1)
    });
}

#[test]
fn the_longest_keys_and_longer_prefixes() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    let mut tree = transaction.tree_mut::<Vec<u8>>("t")?;
    let mut index = transaction.index_mut::<Vec<u8>>("i")?;
    tree.insert([255; 254], "")?;
    index.insert([255; 254], Oid::default())?;
    for (len, count) in [(0, 1), (254, 1), (255, 0), (70_000, 0)] {
        let prefix = vec![255; len];
        assert_eq!((tree.prefix(&prefix)?.count(), index.prefix(&prefix)?.count()), (count, count));
    }
    Ok(())
}
