//! Typed keys are ordered as Rust orders them, in trees of both kinds.

use std::collections::BTreeSet;
use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use slotwood::{Database, Key, Oid};

pub(crate) fn runner(cases: u32) -> TestRunner {
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })
}

pub(crate) fn agrees_with_the_model<K: Key + Ord + Clone + Debug>(key: impl Strategy<Value = K>) {
    let outcome = runner(20).run(&vec(key, 2..400), |keys| {
        let database = Database::in_memory()?;
        let transaction = database.write()?;
        let mut tree = transaction.tree_mut::<K>("t")?;
        let mut index = transaction.index_mut::<K>("i")?;
        let mut model = BTreeSet::new();
        for key in &keys {
            let is_new = model.insert(key.clone());
            prop_assert_eq!(
                (tree.insert(key.clone(), "")?, index.insert(key.clone(), Oid::default())?),
                (is_new, is_new)
            );
        }
        let bounds = (&keys[0]).min(&keys[1]).clone()..(&keys[0]).max(&keys[1]).clone();
        let expected: Vec<_> = model.range(bounds.clone()).cloned().collect();
        let in_tree: slotwood::Result<Vec<_>> =
            tree.range(bounds.clone())?.map(|entry| entry?.key()).collect();
        let in_index: slotwood::Result<Vec<_>> =
            index.range(bounds.clone())?.map(|entry| entry?.key()).collect();
        prop_assert_eq!((&in_tree?, &in_index?), (&expected, &expected));
        prop_assert_eq!(tree.count(bounds)?, expected.len() as u64);
        for (position, key) in (0..).zip(model) {
            prop_assert_eq!(tree.position(key.clone())?, Some(position));
            prop_assert_eq!(tree.nth(position)?.unwrap().key()?, key);
        }
        transaction.commit()?;
        prop_assert!(database.check()?.faults.is_empty());
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn integers() {
    agrees_with_the_model(any::<u64>());
    agrees_with_the_model(any::<i64>());
    agrees_with_the_model(any::<(i8, u8)>());
    agrees_with_the_model((-2..2i16, 0..2u16, -2..2i32, any::<u32>()));
}

#[test]
fn strings_and_tuples() {
    let bytes = || vec(prop_oneof![Just(0u8), Just(1), Just(255)], 0..4);
    agrees_with_the_model("[a\\x00é]{0,60}");
    agrees_with_the_model((bytes(), bytes()));
    agrees_with_the_model(("[a\\x00]{0,3}", -1..1i64, bytes()));
}
