//! `get_many` and inserts in order, against a map.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use slotwood::Database;

fn long_key(number: u16) -> String {
    format!("{number:0>200}")
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// Runs of inserts and removals split and merge the leaves that have been guessed.
    #[test]
    fn each_value_is_the_one_that_its_key_has_when_it_is_yielded(
        steps in prop::collection::vec((0..600u16, 0..600u16, 0..60u16, any::<bool>()), 1..80),
        pool_bytes in prop::sample::select(&[0, 8 << 20]),
    ) {
        let database = Database::options().pool_bytes(pool_bytes).in_memory().unwrap();
        let transaction = database.write().unwrap();
        let (mut tree, mut model) = (transaction.tree_mut::<String>("t").unwrap(), BTreeMap::new());
        let mut values = tree.get_many(steps.iter().map(|step| long_key(step.0)));
        for (index, &(sought, first, len, is_insert)) in steps.iter().enumerate() {
            for number in first..first + len {
                if is_insert || index < 10 {
                    let value = vec![index as u8; if number % 50 == 0 { 5000 } else { 9 }];
                    prop_assert_eq!(tree.insert(long_key(number), &value).unwrap(), model.insert(number, value).is_none());
                } else {
                    prop_assert_eq!(tree.remove(long_key(number)).unwrap(), model.remove(&number).is_some());
                }
            }
            prop_assert_eq!(values.size_hint().1, Some(steps.len() - index));
            let value = values.next().unwrap().unwrap();
            prop_assert_eq!(value.as_deref(), model.get(&sought).map(Vec::as_slice));
        }
        prop_assert!(values.next().is_none());
        prop_assert_eq!(tree.len().unwrap(), model.len() as u64);
        transaction.commit().unwrap();
        prop_assert!(database.check().unwrap().faults.is_empty());
    }
}
