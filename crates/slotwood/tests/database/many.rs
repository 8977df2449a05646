//! `get_many`, `insert_many` and inserts in order, against a map.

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

    /// Runs that ascend from the last key, overlap it or lie far below, in two trees by turns.
    #[test]
    fn many_inserts_do_what_a_loop_does(
        runs in prop::collection::vec((-300..30i32, 0..700i32, prop::sample::select(&[0, 9, 9, 300, 2100, 40_000]), 0..8usize), 1..12),
        pool_bytes in prop::sample::select(&[0, 8 << 20]),
    ) {
        let database = Database::options().pool_bytes(pool_bytes).in_memory().unwrap();
        let mut transaction = database.write().unwrap();
        let mut models = [BTreeMap::new(), BTreeMap::new()];
        for (offset, len, value_len, turn) in runs {
            let model = &mut models[turn % 2];
            let first = (model.last_key_value().map_or(0, |(&last, _)| i32::from(last)) + offset).max(0);
            let value = |number: u16| vec![turn as u8; if number.is_multiple_of(16) { value_len } else { 5 }];
            let rows = (first..first + len).map(|number| (number as u16, value(number as u16)));
            let savepoint = (turn > 5).then(|| (transaction.savepoint().unwrap(), model.clone()));
            let mut tree = transaction.tree_mut::<String>(["a", "b"][turn % 2]).unwrap();
            let before = model.len();
            model.extend(rows.clone());
            let new_keys = tree.insert_many(rows.map(|(number, value)| (long_key(number), value)));
            prop_assert_eq!(new_keys.unwrap(), (model.len() - before) as u64);
            let stored = tree.iter().unwrap().map(|entry| entry.unwrap().to_pair().unwrap());
            prop_assert!(stored.eq(model.iter().map(|(&number, value)| (long_key(number), value.clone()))));
            if let Some((savepoint, earlier)) = savepoint {
                transaction.roll_back(&savepoint).unwrap();
                *model = earlier;
            }
        }
        transaction.commit().unwrap();
        prop_assert!(database.check().unwrap().faults.is_empty());
    }
}

#[test]
fn a_refused_row_ends_many_inserts_and_keeps_those_before_it() {
    let database = Database::in_memory().unwrap();
    let transaction = database.write().unwrap();
    let mut tree = transaction.tree_mut::<String>("t").unwrap();
    let mut rows =
        ["a".into(), "b".repeat(961), "c".into()].into_iter().map(|key: String| (key, ""));
    assert!(tree.insert_many(&mut rows).unwrap_err().to_string().contains("961"));
    assert_eq!((tree.len().unwrap(), rows.count()), (1, 1));
    transaction.commit().unwrap();
}
