//! Running a script on a simulated disk, with a fault at each of its I/O calls in turn.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood::{Database, Durability, ErrorKind, Oid, Options, Result};
use slotwood_disk::simulated::{Fault, SimulatedFileSystem};

use crate::Contents;

const PATH: &str = "test.db";

/// One thing that a script does.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Makes this many random changes, and commits them, or with `None` aborts.
    Change(u32, Option<Durability>),
    /// Stores a value long enough to be written past the log.
    Bulk,
    /// Removes most keys.
    Purge,
    /// Checkpoints.
    Checkpoint,
    /// Compacts.
    Compact,
    /// Closes and opens again.
    Reopen,
}

/// A script of `len` random steps.
pub fn random_script(seed: u64, len: usize) -> Vec<Step> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let step = |_| match random.random_range(0..20) {
        0 => Step::Bulk,
        1 => Step::Purge,
        2 | 3 => Step::Checkpoint,
        4 => Step::Compact,
        5 => Step::Reopen,
        6 | 7 => Step::Change(random.random_range(1..80), None),
        8..13 => Step::Change(random.random_range(1..30), Some(Durability::Relaxed)),
        _ => Step::Change(random.random_range(1..60), Some(Durability::Synced)),
    };
    (0..len).map(step).collect()
}

/// The smallest pool, so that transactions outgrow it.
fn options(disk: &SimulatedFileSystem) -> Options {
    Database::options().pool_bytes(1).file_system(disk.clone())
}

/// Every state that a script has tried to commit.
struct History {
    states: Vec<Contents>,
    /// The last state whose commit returned, and the last that was also promised to be durable.
    acknowledged: usize,
    durable: usize,
}

impl History {
    /// Plays a script up to its first error.
    fn play(&mut self, script: &[Step], seed: u64, disk: &SimulatedFileSystem) -> Result<()> {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut database = options(disk).open(PATH)?;
        for &step in script {
            match step {
                Step::Checkpoint => database.checkpoint()?,
                Step::Compact => drop(database.compact()?),
                Step::Reopen => {
                    database.close()?;
                    self.durable = self.acknowledged;
                    database = options(disk).open(PATH)?;
                }
                _ => self.change(&database, step, &mut random).inspect_err(|_| {
                    let refusal = database.write().map(drop).map_err(|error| error.kind());
                    assert_eq!(refusal, Err(ErrorKind::MustReopen), "a failed write must stick");
                })?,
            }
        }
        database.close()?;
        self.durable = self.acknowledged;
        Ok(())
    }

    fn change(&mut self, database: &Database, step: Step, random: &mut ChaCha8Rng) -> Result<()> {
        let mut next = self.states[self.acknowledged].clone();
        let transaction = database.write()?;
        let mut values = transaction.tree_mut::<u32>("values")?;
        let mut index = transaction.index_mut::<String>("index")?;
        let (count, durability) = match step {
            Step::Change(count, durability) => (count, durability),
            _ => (1, Some(Durability::Synced)),
        };
        if let Step::Bulk = step {
            next.values.insert(999, vec![random.random(); 640 << 10]);
            values.insert(999, &next.values[&999])?;
        } else if let Step::Purge = step {
            next.values.split_off(&10);
            values.remove_range(10..)?;
        }
        for _ in 0..count {
            let key = random.random_range(0..120);
            let name = format!("{key:0150}");
            if random.random_bool(0.25) {
                assert_eq!(values.remove(key)?, next.values.remove(&key).is_some());
                assert_eq!(index.remove(&name)?.map(|oid| oid.unique()), next.index.remove(&name));
            } else {
                let len_max = if random.random_bool(0.1) { 20_000 } else { 900 };
                next.values.insert(key, vec![random.random(); random.random_range(0..len_max)]);
                values.insert(key, &next.values[&key])?;
                index.insert(&name, Oid::new(1, 2, 3, key))?;
                next.index.insert(name, key);
            }
        }
        let Some(durability) = durability else { return Ok(()) };
        self.states.push(next);
        transaction.commit_with(durability)?;
        self.acknowledged += 1;
        if durability == Durability::Synced {
            self.durable = self.acknowledged;
        }
        Ok(())
    }

    /// Opens the database, and demands a clean check and one of the states from `oldest` on.
    fn verify(&self, options: Options, oldest: usize) -> Result<(), String> {
        let read = || -> Result<_> {
            let database = options.open(PATH)?;
            Ok((Contents::of(&database)?, database.check()?.faults))
        };
        let (contents, faults) = match read() {
            Err(error) if error.kind() == ErrorKind::Io(std::io::ErrorKind::NotFound) => {
                Default::default()
            }
            read => read.map_err(|error| error.to_string())?,
        };
        match faults.into_iter().next() {
            Some(fault) => Err(fault.to_string()),
            None if self.states[oldest..].contains(&contents) => Ok(()),
            None => Err(format!("the contents are those of no commit from number {oldest} on")),
        }
    }

    /// Cuts the power, and cuts it again during recovery.
    fn verify_after_power_cut(&self, disk: &SimulatedFileSystem, seed: u64) -> Result<(), String> {
        let survivor = disk.after_power_cut(seed);
        self.verify(options(&survivor).read_only(), self.durable)?;
        assert_eq!(survivor.calls(), 0, "opening to read must change nothing");
        let rehearsal = disk.after_power_cut(seed);
        self.verify(options(&rehearsal), self.durable)?;
        survivor.inject(seed % rehearsal.calls().max(1), Fault::PowerCut);
        drop(options(&survivor).open(PATH));
        self.verify(options(&survivor.after_power_cut(!seed)), self.durable)
    }
}

/// Plays `script` once for each of its I/O calls, with `fault` at that call, and checks what can be
/// opened afterwards. Returns how many calls there were. `ignored_syncs` sabotages the disk.
pub fn fail_every_call(
    script: &[Step],
    seed: u64,
    fault: Fault,
    ignored_syncs: Option<&str>,
) -> Result<u64, String> {
    for call in 0.. {
        let disk = SimulatedFileSystem::default();
        ignored_syncs.inspect(|ending| disk.ignore_syncs(ending));
        disk.inject(call, fault);
        let mut history =
            History { states: vec![Contents::default()], acknowledged: 0, durable: 0 };
        let outcome = history.play(script, seed, &disk);
        let has_no_fault = disk.calls() <= call;
        let verify = || {
            history.verify_after_power_cut(&disk, seed << 20 | call)?;
            // If only the process stopped, relaxed commits are there too.
            disk.repair();
            history.verify(options(&disk), history.acknowledged)
        };
        verify().map_err(|cause| format!("seed {seed}, {fault:?} at call {call}: {cause}"))?;
        if has_no_fault {
            return outcome.map(|()| call).map_err(|error| error.to_string());
        }
    }
    unreachable!("a script makes finitely many calls")
}
