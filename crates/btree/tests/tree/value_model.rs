//! Value trees against `BTreeMap`, in a pool of 16 frames, across commits and aborts.

use std::collections::BTreeMap;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::RangeBounds;

use proptest::prelude::{prop, prop_assert_eq, proptest};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood_btree::Values;
use slotwood_btree::prelude::*;
use slotwood_disk::Durability;

use crate::{create, seeded, sound, tiny_pool};

type Model = BTreeMap<Vec<u8>, Vec<u8>>;

struct Script {
    random: ChaCha8Rng,
    /// The longest run of bytes that keys share, which is what makes separators long.
    shared_len: usize,
    serial: u32,
}

impl Script {
    fn key(&mut self) -> Vec<u8> {
        let mut key =
            vec![b'k'; [0, self.shared_len / 2, self.shared_len][self.random.random_range(0..3)]];
        key.extend(self.random.random_range(0..3000u32).to_be_bytes());
        key.truncate(key.len() - self.random.random_range(0..16) / 15 * 2);
        key
    }

    fn value(&mut self) -> Vec<u8> {
        let len_max =
            [0, 8, 8, 40, 40, 40, 300, 2100, 2100, 40_000][self.random.random_range(0..10)];
        let first: u8 = self.random.random();
        (0..self.random.random_range(0..=len_max)).map(|at: u32| first ^ (at % 251) as u8).collect()
    }

    fn bound(&mut self) -> Bound<Vec<u8>> {
        [Included(self.key()), Excluded(self.key()), Unbounded][self.random.random_range(0..9) / 4]
            .clone()
    }

    fn step(&mut self, tree: TreeMut<'_, Values>, model: &mut Model) {
        let key = self.key();
        let bounds = (self.bound(), self.bound());
        let start = bounds.0.as_ref().map(Vec::as_slice);
        let end = bounds.1.as_ref().map(Vec::as_slice);
        match self.random.random_range(0..100) {
            0..50 => {
                let value = self.value();
                assert_eq!(tree.insert(&key, &value).unwrap(), model.insert(key, value).is_none());
            }
            50..52 => {
                for _ in 0..self.random.random_range(0..40) {
                    self.serial += 1;
                    let key = [&key[..key.len() - 2], &self.serial.to_be_bytes()[2..], &[0; 2][..]]
                        .concat();
                    assert_eq!(
                        tree.insert(&key, b"run").unwrap(),
                        model.insert(key, b"run".into()).is_none()
                    );
                }
            }
            52..80 => assert_eq!(tree.remove(&key).unwrap(), model.remove(&key).is_some()),
            80 => {
                let limit = self.random.random_range(0..60);
                let doomed: Vec<_> =
                    model.keys().filter(|key| bounds.contains(*key)).take(limit).cloned().collect();
                assert_eq!(
                    tree.remove_first(limit as u64, start, end).unwrap(),
                    doomed.len() as u64
                );
                doomed.iter().for_each(|key| _ = model.remove(key));
            }
            81 => {
                let inside = model
                    .iter()
                    .filter(|(key, _)| bounds.contains(*key))
                    .map(|(key, _)| key.clone());
                let by_position = tree.range_at(tree.positions(start, end).unwrap()).unwrap();
                assert!(by_position.map(|entry| entry.unwrap().key().to_vec()).eq(inside.clone()));
                assert!(
                    tree.range(start, end)
                        .unwrap()
                        .rev()
                        .map(|entry| entry.unwrap().key().to_vec())
                        .eq(inside.rev())
                );
            }
            82..85 => assert_eq!(
                (tree.rank(&key).unwrap(), tree.position(&key).unwrap().is_some()),
                (model.range(..key.clone()).count() as u64, model.contains_key(&key))
            ),
            _ => assert_eq!(
                tree.get(&key).unwrap().map(|entry| tree.value(&entry).unwrap().to_vec()).as_ref(),
                model.get(&key)
            ),
        }
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_value_tree_agrees_with_the_model(seed: u64, shared_len in prop::sample::select(&[0, 12, 200, 954][..])) {
        let pool = tiny_pool();
        let transaction = Transaction::begin(&pool).unwrap();
        let root = create::<Values>(&transaction, KeyDesc::BYTES).root();
        transaction.commit(Durability::Relaxed).unwrap();
        let mut script = Script { random: ChaCha8Rng::seed_from_u64(seed), shared_len, serial: 0 };
        let mut committed = Model::new();
        for round in 0..12 {
            let transaction = Transaction::begin(&pool).unwrap();
            let tree = TreeMut::<Values>::open(&transaction, root, KeyDesc::BYTES);
            let mut model = committed.clone();
            (0..700).for_each(|_| script.step(tree, &mut model));
            prop_assert_eq!(sound(&transaction, *tree).entries, model.len() as u64);
            if round % 4 == 3 {
                prop_assert_eq!(tree.remove_first(u64::MAX, Unbounded, Unbounded).unwrap(), model.len() as u64);
                prop_assert_eq!(sound(&transaction, *tree).leaf_pages, 1);
            } else {
                transaction.commit(Durability::Relaxed).unwrap();
                committed = model;
            }
        }
    }
}
