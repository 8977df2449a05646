//! Random calls against a map, across commits and aborts, and on damaged pages.

use std::collections::BTreeMap;

use rand::seq::IteratorRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood_btree::{Oid, Transaction};
use slotwood_disk::{Durability, PageNo};
use slotwood_objects::catalog::FilePair;
use slotwood_objects::prelude::*;
use slotwood_objects::{Objects, ObjectsMut};

use crate::new_pool;

type Model = BTreeMap<(i32, i16, u32), Vec<u8>>;

fn oid(&(page, slot, unique): &(i32, i16, u32)) -> Oid {
    Oid::new(1000, page, slot, unique)
}

fn walk(step: impl Fn(Option<Oid>) -> Result<Option<(Oid, ObjectHeader)>>) -> Vec<Oid> {
    let step = |current| step(current).unwrap().map(|(oid, _)| oid);
    std::iter::successors(step(None), |&oid| step(Some(oid))).collect()
}

fn assert_holds(objects: Objects<'_>, model: &Model) {
    let mut forward = walk(|current| objects.next(current));
    assert!(walk(|current| objects.prev(current)).iter().rev().eq(&forward));
    forward.sort_by(Oid::compare_places);
    assert_eq!(forward, Vec::from_iter(model.keys().map(oid)));
    model.iter().for_each(|(id, contents)| assert_eq!(&objects.read(oid(id)).unwrap(), contents));
}

fn create(objects: &ObjectsMut<'_>, model: &mut Model, random: &mut ChaCha8Rng) -> Result<()> {
    let len_max = [0, 40, 400, OBJECT_LEN_MAX][random.random_range(0..4)];
    let contents = Vec::from_iter((0..random.random_range(0..=len_max)).map(|_| random.random()));
    let near = model.keys().choose(random).map(oid).filter(|_| random.random());
    let new = objects.create(near, 7, &contents)?;
    model.insert((new.page(), new.slot(), new.unique()), contents);
    Ok(())
}

#[test]
fn objects_last_until_destroyed_and_ids_never_come_back() {
    for seed in 0..4 {
        let (pool, random) = (new_pool(), &mut ChaCha8Rng::seed_from_u64(seed));
        let transaction = Transaction::begin(&pool).unwrap();
        let pair = FilePair::create(&transaction).unwrap();
        transaction.commit(Durability::Synced).unwrap();
        let (mut committed, mut destroyed) = (Model::new(), Vec::new());
        for round in 0..40 {
            let transaction = Transaction::begin(&pool).unwrap();
            let (objects, mut model) = (ObjectsMut::open(&transaction, pair), committed.clone());
            for _ in 0..40 {
                let victim = model.keys().choose(random).copied();
                match victim.filter(|_| random.random_ratio(if round % 10 < 5 { 1 } else { 3 }, 4))
                {
                    Some(id) => {
                        objects.destroy(oid(&id)).unwrap();
                        model.remove(&id);
                    }
                    None => create(&objects, &mut model, random).unwrap(),
                }
            }
            assert_holds(*objects, &model);
            for id in &destroyed {
                assert!(matches!(objects.read(oid(id)), Err(Error::StaleId)), "seed {seed}");
                assert!(matches!(objects.destroy(oid(id)), Err(Error::StaleId)), "seed {seed}");
            }
            if random.random_ratio(3, 4) {
                destroyed.extend(committed.keys().filter(|id| !model.contains_key(id)));
                transaction.commit(Durability::Synced).unwrap();
                committed = model;
            } else {
                transaction.abort();
            }
            assert_holds(Objects::open(&pool.read().unwrap(), pair), &committed);
        }
    }
}

#[test]
fn a_refused_call_leaves_the_transaction_usable() {
    let pool = new_pool();
    let transaction = Transaction::begin(&pool).unwrap();
    let [pair, other] = [(); 2].map(|()| FilePair::create(&transaction).unwrap());
    let objects = ObjectsMut::open(&transaction, pair);
    let foreign = ObjectsMut::open(&transaction, other).create(None, 0, b"x").unwrap();
    let first = objects.create(None, 0, &[1; 3000]).unwrap();
    let dropped = objects.create(Some(first), 0, &[2; 3000]).unwrap();
    objects.destroy(dropped).unwrap();

    assert!(matches!(objects.create(None, 0, &[0; OBJECT_LEN_MAX + 1]), Err(Error::TooLong)));
    assert!(matches!(objects.create(Some(foreign), 0, b""), Err(Error::OtherFile)));
    assert!(matches!(objects.create(Some(dropped), 0, b""), Err(Error::StaleId)));
    for page in [-1, 0, 3, 224, i32::MAX] {
        assert!(matches!(objects.read(Oid::new(1000, page, 0, 0)), Err(Error::StaleId)));
    }
    other.destroy(&transaction).unwrap();
    assert!(other.destroy(&transaction).is_err());
    transaction.commit(Durability::Synced).unwrap();
    assert_eq!(FilePair::all(&pool.read().unwrap()).unwrap(), [pair]);
}

#[test]
fn damage_is_an_error_and_never_a_panic() {
    let mut errors = 0;
    for seed in 0..300 {
        let (pool, random) = (new_pool(), &mut ChaCha8Rng::seed_from_u64(seed));
        let transaction = Transaction::begin(&pool).unwrap();
        let objects = ObjectsMut::open(&transaction, FilePair::create(&transaction).unwrap());
        let mut model = Model::new();
        (0..12).for_each(|_| create(&objects, &mut model, random).unwrap());
        {
            let victim = PageNo(model.keys().choose(random).unwrap().0 as u32);
            let mut page = transaction.writer().get_mut(victim).unwrap();
            let at = 2 * [random.random_range(0..32), random.random_range(2032..2048)]
                [seed as usize % 2];
            let value: u16 = [random.random(), 208, 0][random.random_range(0..3)];
            page.bytes_mut()[at..][..2].copy_from_slice(&value.to_le_bytes());
            page.set_dirty();
        }
        for id in model.clone().keys().map(oid) {
            errors += usize::from(objects.read(id).is_err());
            _ = (objects.next(Some(id)), objects.prev(Some(id)), objects.destroy(id));
            _ = create(&objects, &mut model, random);
        }
    }
    assert!(errors > 100, "only {errors} reads have met the damage");
}
