//! Seeded random operations, against `BTreeMap`.

use std::collections::BTreeMap;

use rand::{Rng, SeedableRng};
use slotwood_table::{Dialect, MergePolicy, Options, Table};

fn all_options() -> Vec<Options> {
    let mut all = Vec::new();
    for merge in [MergePolicy::Eager, MergePolicy::Delayed, MergePolicy::Deferred] {
        for dialect in [Dialect::Number, Dialect::Offset] {
            for cache_len in [0, 3, 100_000] {
                let mut options = Options::default();
                options.merge = merge;
                options.dialect = Some(dialect);
                options.cache_len = cache_len;
                options.pool_bytes = 200 << 10;
                all.push(options);
            }
        }
    }
    all
}

/// The fewest keys in a leaf and in an internal node, the root aside.
fn fewest_keys(table: &Table) -> [usize; 2] {
    let mut fewest = [usize::MAX; 2];
    let root = table.root().unwrap();
    let mut pages = Vec::from_iter(root);
    while let Some(page) = pages.pop() {
        let node = table.node(page).unwrap();
        let kind = usize::from(!node.is_leaf());
        fewest[kind] =
            fewest[kind].min(if Some(page) == root { usize::MAX } else { node.key_count() });
        pages.extend(
            (0..=node.key_count()).filter(|_| kind == 1).map(|index| node.child(index).unwrap()),
        );
    }
    fewest
}

/// Grows the tree, shrinks it, and empties it. Returns the most levels that it had.
fn exercise(
    table: &mut Table,
    merge: MergePolicy,
    keys: i64,
    minimums: [usize; 2],
    seed: u64,
) -> usize {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    let mut model = BTreeMap::new();
    let mut levels = 0;
    for insert_share in [0.9, 0.9, 0.5, 0.1, 0.1] {
        for step in 0..keys {
            let key = random.random_range(0..keys) - keys / 2;
            if step % 97 < 20 {
                assert_eq!(table.find(key).unwrap().as_ref(), model.get(&key), "seed {seed}");
            } else if random.random_bool(insert_share) {
                let value = vec![b'a' + (step % 26) as u8; random.random_range(0..=120)];
                assert_eq!(table.insert(key, &value).unwrap(), !model.contains_key(&key));
                model.entry(key).or_insert(value);
            } else {
                assert_eq!(table.delete(key).unwrap(), model.remove(&key).is_some());
            }
        }
        let report = table.check().unwrap();
        assert_eq!((report.faults, report.records), (vec![], model.len() as u64), "seed {seed}");
        levels = levels.max(report.levels);
        assert!(
            table
                .range(-7..keys / 3)
                .unwrap()
                .map(Result::unwrap)
                .eq(model.range(-7..keys / 3).map(|(key, value)| (*key, value.clone())))
        );
        let fewest = fewest_keys(table);
        assert!(
            merge == MergePolicy::Delayed || (fewest[0] >= minimums[0] && fewest[1] >= minimums[1]),
            "seed {seed}: {fewest:?}"
        );
    }
    assert!(model.keys().all(|&key| table.delete(key).unwrap()));
    let report = table.check().unwrap();
    assert_eq!(
        (report.faults, report.free_pages, table.root().unwrap()),
        (vec![], table.page_count() - 1, None)
    );
    levels
}

#[test]
fn every_order_policy_dialect_and_cache() {
    for order in 3..=20 {
        for (seed, options) in (100 * order as u64..).zip(all_options()) {
            let mut table = Table::in_memory(order, options).unwrap();
            assert!(
                exercise(
                    &mut table,
                    options.merge,
                    40 * order as i64,
                    [order / 2, (order - 1) / 2],
                    seed
                ) >= 3
            );
        }
    }
}

#[test]
fn files_of_three_levels() {
    let folder = tempfile::tempdir().unwrap();
    for (seed, options) in (0..).zip(all_options()) {
        let mut table = Table::open(folder.path().join(seed.to_string()), options).unwrap();
        assert_eq!(exercise(&mut table, options.merge, 14_000, [16, 124], seed), 3);
        assert_eq!(table.counters().cache_hits > 0, options.cache_len > 0);
    }
}

#[test]
fn a_deferred_repair_is_cancelled_by_an_insert_and_done_by_a_find() {
    let mut options = Options::default();
    options.merge = MergePolicy::Deferred;
    let mut table = Table::in_memory(8, options).unwrap();
    (0..12).for_each(|key| _ = table.insert(key, b"").unwrap());
    table
        .delete(5)
        .and_then(|_| table.insert(5, b""))
        .and_then(|_| table.find(0))
        .and_then(|_| table.delete(5))
        .unwrap();
    assert_eq!(table.counters().merges, 0);
    table.find(0).unwrap();
    assert_eq!(table.counters().merges, 1);
}
