//! The page requests of a real B+tree, to be replayed on a student's pool.
//!
//! Each operation runs on the engine's own index, in a pool that starts empty. That pool's frames then list
//! the pages that it has used, in order, and which it has changed. In the replay they are all fixed, and
//! then freed from the last to the first.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood_btree::key::{KeyDesc, KeyPart, Part, encode};
use slotwood_btree::{
    Condition, Error, Indexes, Oid, Op as Operator, Result, Transaction, TreeMut,
};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Durability, Layout, Volume};
use slotwood_stepwise::{Sequence, Watch};

use crate::call::{Call, Op};
use crate::start::Start;
use crate::state::{FRAMES_MAX, State};

/// With keys this long, so few make a tree of three levels and about 60 pages.
const KEY_LEN: usize = 200;
const LOADED_KEYS: u32 = 700;
const REQUESTS: u32 = 700;
const SCAN_LEN: usize = 20;
const FRAMES: usize = 20;

/// Runs one transaction on `volume`, and adds its requests to `calls`.
fn record<T>(
    volume: Volume,
    calls: &mut Vec<Call>,
    operation: impl FnOnce(&Transaction<'_>) -> Result<T>,
) -> Result<(Volume, T)> {
    let pool = Pool::new(volume, PoolOptions::with_frames(FRAMES_MAX))?;
    let transaction = Transaction::begin(&pool)?;
    let result = operation(&transaction)?;
    let frames: Vec<_> = pool.frame_states().into_iter().flatten().collect();
    calls.extend(frames.iter().map(|frame| Op::Get.on(frame.page.0 as i32)));
    for frame in frames.iter().rev() {
        calls.extend(
            frame
                .dirty
                .then_some(Op::Change)
                .into_iter()
                .chain([Op::Free])
                .map(|op| op.on(frame.page.0 as i32)),
        );
    }
    transaction.commit(Durability::Synced)?;
    Ok((pool.into_store(), result))
}

/// A load in random order; then lookups, scans and deletes, mostly of a few keys.
fn requests(seed: u64) -> Result<Vec<Call>> {
    let (mut random, mut calls) = (ChaCha8Rng::seed_from_u64(seed), Vec::new());
    let desc = KeyDesc::new(&[KeyPart::String { len_max: KEY_LEN as u16 }])?;
    let keys: Vec<_> =
        (0..LOADED_KEYS).map(|_| format!("{:x<KEY_LEN$}", random.random::<u64>())).collect();
    let (mut volume, root) =
        record(Volume::in_memory(Layout::Course)?, &mut calls, |transaction| {
            Ok(TreeMut::<Indexes>::create(transaction, transaction.create_file()?, &desc)?.root())
        })?;
    for step in 0..LOADED_KEYS + REQUESTS {
        let skewed = (random.random::<f64>().powi(4) * f64::from(LOADED_KEYS)) as u32;
        let key = &keys[if step < LOADED_KEYS { step } else { skewed } as usize];
        let (key, oid) = (encode(&[Part::String(key.as_bytes())]), Oid::default());
        (volume, _) = record(volume, &mut calls, |transaction| {
            let index = TreeMut::<Indexes>::open(transaction, root, &desc);
            match random.random_range(0..10) {
                _ if step < LOADED_KEYS => index.insert_object(&key, &oid),
                0 => index.delete_object(&key, &oid).or_else(|error| match error {
                    Error::NotFound => index.insert_object(&key, &oid),
                    other => Err(other),
                }),
                kind => {
                    let mut cursor =
                        index.fetch(Condition::new(Operator::Ge, &key), Condition::EOF)?;
                    for _ in 0..if kind == 1 { SCAN_LEN } else { 0 } {
                        cursor = index.fetch_next(Condition::EOF, &cursor)?;
                    }
                    Ok(())
                }
            }
        })?;
    }
    calls.push(Op::FlushAll.on(0));
    Ok(calls)
}

pub(crate) fn sequence(seed: u64) -> Sequence<Call> {
    let calls = requests(seed).expect("a tree in memory takes these keys");
    Sequence::new(Start::Empty([FRAMES, 1]), calls, Watch::Alone)
}

pub(crate) fn figures(theirs: &[u8], models: &[u8]) -> String {
    let line = |(whose, state)| {
        let State { reads, writes, .. } = State::from_bytes(state);
        format!("{whose:<18} {reads:>5} disk reads, {writes:>5} disk writes\n")
    };
    let heading = format!("{LOADED_KEYS} inserts and {REQUESTS} requests, in {FRAMES} frames\n");
    heading + &[("your pool", theirs), ("the model answer", models)].map(line).concat()
}
