//! Random changes to a database, made to a model of it too.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood::{Durability, Oid, Result, WriteTransaction};

use crate::Contents;

/// One thing that a script does.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Makes this many random changes, and commits them, or with `None` aborts.
    Change(u32, Option<Durability>),
    /// Stores a value long enough to be written past the log.
    Bulk,
    /// Removes most keys.
    Purge,
    /// Removes the index.
    RemoveTree,
    /// Makes this many changes, going back to savepoints among them.
    Savepoints(u32),
    /// Checkpoints.
    Checkpoint,
    /// Compacts.
    Compact,
    /// Closes and opens again.
    Reopen,
}

/// A script of `len` random steps, each of fewer than `changes_max` changes.
pub fn random_script(seed: u64, len: usize, changes_max: u32) -> Vec<Step> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let step = |_| {
        let changes = random.random_range(1..changes_max);
        match random.random_range(0..24) {
            0 if changes > changes_max / 2 => Step::Bulk,
            0 | 1 => Step::Purge,
            2 | 3 => Step::Checkpoint,
            4 => Step::Compact,
            5 => Step::Reopen,
            6 => Step::RemoveTree,
            7..10 => Step::Savepoints(changes),
            10 | 11 => Step::Change(changes, None),
            12..17 => Step::Change(changes.div_ceil(2), Some(Durability::Relaxed)),
            _ => Step::Change(changes, Some(Durability::Synced)),
        }
    };
    (0..len).map(step).collect()
}

impl Step {
    /// Makes a step's changes, and returns how to commit them, unless they are to be aborted.
    pub fn apply(
        self,
        transaction: &mut WriteTransaction<'_>,
        model: &mut Contents,
        random: &mut ChaCha8Rng,
    ) -> Result<Option<Durability>> {
        match self {
            Self::Change(count, durability) => {
                (0..count).try_for_each(|_| change(transaction, model, random))?;
                return Ok(durability);
            }
            Self::Bulk => {
                model.values.insert(999, vec![random.random(); 640 << 10]);
                transaction.tree_mut::<u32>("values")?.insert(999, &model.values[&999])?;
            }
            Self::Purge => {
                model.values.split_off(&10);
                transaction.tree_mut::<u32>("values")?.remove_range(10..)?;
            }
            Self::RemoveTree => {
                model.index.clear();
                transaction.remove_tree("index")?;
            }
            Self::Savepoints(count) => change_among_savepoints(count, transaction, model, random)?,
            Self::Checkpoint | Self::Compact | Self::Reopen => {
                unreachable!("it needs no transaction")
            }
        }
        change(transaction, model, random).map(|()| Some(Durability::Synced))
    }
}

fn change(
    transaction: &WriteTransaction<'_>,
    model: &mut Contents,
    random: &mut ChaCha8Rng,
) -> Result<()> {
    let mut values = transaction.tree_mut::<u32>("values")?;
    let mut index = transaction.index_mut::<String>("index")?;
    let key = random.random_range(0..120);
    let name = format!("{key:0150}");
    if random.random_bool(0.25) {
        assert_eq!(values.remove(key)?, model.values.remove(&key).is_some());
        assert_eq!(index.remove(&name)?.map(|oid| oid.unique()), model.index.remove(&name));
    } else {
        let len_max = if random.random_bool(0.1) { 20_000 } else { 900 };
        model.values.insert(key, vec![random.random(); random.random_range(0..len_max)]);
        values.insert(key, &model.values[&key])?;
        index.insert(&name, Oid::new(1, 2, 3, key))?;
        model.index.insert(name, key);
    }
    Ok(())
}

fn change_among_savepoints(
    count: u32,
    transaction: &mut WriteTransaction<'_>,
    model: &mut Contents,
    random: &mut ChaCha8Rng,
) -> Result<()> {
    let mut savepoints = vec![(transaction.savepoint()?, model.clone())];
    for _ in 0..count {
        let chosen = random.random_range(0..savepoints.len());
        match random.random_range(0..40) {
            0..8 => savepoints.push((transaction.savepoint()?, model.clone())),
            8..12 if savepoints.len() > 1 => drop(savepoints.remove(chosen)),
            12..16 => {
                savepoints.truncate(chosen + 1);
                transaction.roll_back(&savepoints[chosen].0)?;
                *model = savepoints[chosen].1.clone();
            }
            16 => drop(Step::Purge.apply(transaction, model, random)?),
            17 => drop(Step::RemoveTree.apply(transaction, model, random)?),
            18 if count > 30 => drop(Step::Bulk.apply(transaction, model, random)?),
            _ => change(transaction, model, random)?,
        }
    }
    Ok(())
}
