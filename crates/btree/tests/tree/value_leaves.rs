//! What a value tree's leaves do beyond the model answer: prefixes, and sharing with a neighbour.

use std::ops::Bound::Unbounded;

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood_btree::check::Checker;
use slotwood_btree::key::{Part, encode, take_string};
use slotwood_btree::prelude::*;
use slotwood_btree::{Reference, Values};

use crate::{create, oid, sound, tiny_pool};

fn path(number: u32) -> Vec<u8> {
    format!("/srv/data/project-{:02}/2026/part-{number:08}.json", number / 700).into_bytes()
}

fn shuffled(count: u32) -> Vec<u32> {
    let mut numbers = Vec::from_iter(0..count);
    numbers.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
    numbers
}

fn filled<'t>(
    transaction: &'t Transaction<'t>,
    keys: impl IntoIterator<Item = Vec<u8>>,
) -> TreeMut<'t, Values> {
    let tree = create(transaction, KeyDesc::BYTES);
    keys.into_iter().for_each(|key| assert!(tree.insert(&key, &[7; 12]).unwrap()));
    tree
}

#[test]
fn random_inserts_leave_leaves_three_quarters_full_or_more() {
    let pool = tiny_pool();
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = filled(&transaction, shuffled(20_000).iter().map(|key| key.to_be_bytes().into()));
    assert!(sound(&transaction, *tree).leaf_fill() > 0.75);
}

#[test]
fn keys_with_a_long_prefix_take_less_room_than_their_own_bytes() {
    for numbers in [shuffled(5000), Vec::from_iter(0..5000), Vec::from_iter((0..5000).rev())] {
        let pool = tiny_pool();
        let transaction = Transaction::begin(&pool).unwrap();
        let tree = filled(&transaction, numbers.into_iter().map(path));
        assert!(sound(&transaction, *tree).leaf_bytes_used < 5000 * path(0).len() as u64);
        let entries = Vec::from_iter(tree.range(Unbounded, Unbounded).unwrap().take(300).flatten());
        let all_lent_at_once = Vec::from_iter(entries.iter().map(|entry| entry.key()));
        assert_eq!(all_lent_at_once, Vec::from_iter((0..300).map(path)));
    }
}

#[test]
fn a_key_without_the_prefix_finds_room_at_either_end_of_a_full_leaf() {
    let long = |number: u32| [&[b'm'; 950][..], &number.to_be_bytes()].concat();
    for stranger in [&b""[..], b"a", b"mmm", &[b'm'; 949], b"z", &[b'z'; 960]] {
        for count in [2, 100, 150, 160, 400] {
            let pool = tiny_pool();
            let transaction = Transaction::begin(&pool).unwrap();
            let tree = filled(&transaction, (0..count).map(long));
            assert!(tree.insert(stranger, &[0; 1000]).unwrap());
            assert_eq!(
                tree.rank(stranger).unwrap(),
                if stranger < &long(0)[..] { 0 } else { count.into() }
            );
            assert_eq!(sound(&transaction, *tree).entries, u64::from(count) + 1);
            (0..count).for_each(|number| assert!(tree.remove(&long(number)).unwrap()));
            assert_eq!(sound(&transaction, *tree).leaf_pages, 1);
        }
    }
}

#[test]
fn a_neighbour_that_is_being_read_does_not_stop_an_insert() {
    let pool = tiny_pool();
    let transaction = Transaction::begin(&pool).unwrap();
    let key = |number: u32| number.to_be_bytes().to_vec();
    let tree = filled(&transaction, shuffled(300).into_iter().map(|number| key(number << 12)));
    assert_eq!(sound(&transaction, *tree).leaf_pages, 2);
    let first = tree.get(&key(0)).unwrap().unwrap();
    shuffled(400)
        .into_iter()
        .for_each(|number| assert!(tree.insert(&key((300 << 12) + number), b"").unwrap()));
    drop(first);
    assert_eq!(sound(&transaction, *tree).entries, 700);
}

#[test]
fn cursors_agree_with_the_model_answer_in_an_index() {
    const OPS: [Op; 7] = [Op::Eq, Op::Lt, Op::Le, Op::Gt, Op::Ge, Op::Bof, Op::Eof];
    let (pools, desc) = ([tiny_pool(), tiny_pool()], KeyDesc::new(&[KeyPart::STRING]).unwrap());
    let transactions = pools.each_ref().map(|pool| Transaction::begin(pool).unwrap());
    let values =
        filled(&transactions[0], shuffled(1000).into_iter().map(|half| path(2 + 2 * half)));
    let index: TreeMut<'_, Reference> = create(&transactions[1], &desc);
    let as_string = |key: &[u8]| encode(&[Part::String(key)]);
    (1..=1000).for_each(|half| index.insert_object(&as_string(&path(2 * half)), &oid(0)).unwrap());

    let mut random = ChaCha8Rng::seed_from_u64(2);
    for round in 0..4900 {
        let near = [2, 2000, random.random_range(2..2000)][round % 3];
        let keys = [(); 2].map(|()| path(near + random.random_range(0..5) - 2));
        let strings = keys.each_ref().map(|key| as_string(key));
        let ops = [OPS[round % 7], OPS[round / 7 % 7]];
        let [ours, model] =
            [&keys, &strings].map(|keys| [0, 1].map(|at| Condition::new(ops[at], &keys[at])));
        let mut cursors =
            (values.fetch(ours[0], ours[1]).unwrap(), index.fetch(model[0], model[1]).unwrap());
        for step in 0..4 {
            assert_eq!(cursors.0.state(), cursors.1.state(), "{ops:?}");
            assert_eq!(cursors.0.key(), take_string(&mut cursors.1.key()), "{ops:?}");
            let removed = (cursors.0.is_on() && step == 1).then(|| cursors.0.key().to_vec());
            removed.iter().for_each(|key| assert!(values.remove(key).unwrap()));
            cursors.0 = values.fetch_next(ours[1], &cursors.0).unwrap();
            cursors.1 = index.fetch_next(model[1], &cursors.1).unwrap();
            removed.iter().for_each(|key| assert!(values.insert(key, b"back").unwrap()));
        }
    }
}

#[test]
fn forged_leaves_with_prefixes_cause_no_panic() {
    let (pool, mut random) = (tiny_pool(), ChaCha8Rng::seed_from_u64(3));
    let transaction = Transaction::begin(&pool).unwrap();
    let root = filled(&transaction, shuffled(500).into_iter().map(|half| path(2 * half))).root();
    transaction.commit(slotwood_disk::Durability::Relaxed).unwrap();
    let mut refusals = 0;
    for _ in 0..600 {
        let transaction = Transaction::begin(&pool).unwrap();
        let tree = TreeMut::<Values>::open(&transaction, root, KeyDesc::BYTES);
        let page = tree.get(&path(2 * random.random_range(0..500))).unwrap().unwrap().page();
        let mut guard = transaction.writer().get_mut(page).unwrap();
        for _ in 0..random.random_range(1..4) {
            // The prefix's length, the header, the prefix and the first entries, or anything.
            let within = [10..12, 16..36, 36..160, 0..4096][random.random_range(0..4)].clone();
            guard.bytes_mut()[random.random_range(within)] =
                random.random::<u8>() >> random.random_range(0..6);
        }
        guard.set_dirty();
        drop(guard);
        let mut checker = Checker::new(transaction.reader());
        checker.check_tree(*tree).unwrap();
        let is_sound = checker.faults().is_empty();
        let outcome = shuffled(1000).into_iter().try_for_each(|number| match number % 2 {
            0 => tree.remove(&path(number / 2 * 3)).map(drop),
            _ => tree.insert(&path(number), &[0; 40]).map(drop),
        });
        assert!(outcome.is_ok() || !is_sound);
        refusals += usize::from(outcome.is_err());
    }
    assert!(refusals > 100);
}
