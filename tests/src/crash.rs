//! Running a script on a simulated disk, with a fault at each of its I/O calls in turn.

use std::collections::VecDeque;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use slotwood::{Database, Durability, ErrorKind, Options, Result, Snapshot};
use slotwood_disk::simulated::{Fault, SimulatedFileSystem};

use crate::Contents;
use crate::damage::put;
use crate::script::Step;

const PATH: &str = "test.db";

/// Each step starts a snapshot, which is kept for this many.
const SNAPSHOT_STEPS: usize = 3;

/// The smallest pool, so that transactions outgrow it.
fn options(disk: &SimulatedFileSystem) -> Options {
    Database::options().pool_bytes(1).huge_pages(false).file_system(disk.clone())
}

/// A script, and what goes wrong in it.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    /// The script.
    pub steps: &'a [Step],
    /// For its random changes.
    pub seed: u64,
    /// What happens at each call in turn.
    pub fault: Fault,
    /// The database to start from, and then its log, if there are any.
    pub files: &'a [&'a [u8]],
    /// Sabotages the disk: see [`SimulatedFileSystem::ignore_syncs`].
    pub ignored_syncs: Option<&'a str>,
}

impl<'a> Trial<'a> {
    /// A trial on an empty disk.
    pub fn new(steps: &'a [Step], seed: u64, fault: Fault) -> Self {
        Self { steps, seed, fault, files: &[], ignored_syncs: None }
    }

    /// Whether the disk gives no sign of the fault.
    fn is_silent(&self) -> bool {
        matches!(self.fault, Fault::LostWrite | Fault::MisdirectedWrite)
    }

    fn disk(&self) -> SimulatedFileSystem {
        let disk = SimulatedFileSystem::default();
        for (bytes, ending) in self.files.iter().zip(["", "-pagelog"]) {
            put(&disk, &format!("{PATH}{ending}"), bytes);
        }
        self.ignored_syncs.inspect(|ending| disk.ignore_syncs(ending));
        disk
    }

    /// Plays the script once for each of its I/O calls, with the fault at that call, and checks what
    /// can be opened afterwards. Returns at how many calls the fault struck.
    pub fn fail_every_call(&self) -> Result<u64, String> {
        let first = options(&self.disk()).open(PATH).and_then(|database| Contents::of(&database));
        let first = first.map_err(|error| error.to_string())?;
        let mut points = 0;
        for call in 0.. {
            let disk = self.disk();
            let at = disk.calls() + call;
            disk.inject(at, self.fault);
            let mut history = History { states: vec![first.clone()], acknowledged: 0, durable: 0 };
            let outcome = history.play(self, &disk);
            let is_past_the_end = disk.calls() <= at;
            if disk.has_struck() || is_past_the_end {
                let place = format!("seed {}, {:?} at call {call}", self.seed, self.fault);
                self.verify(&history, &disk, call).map_err(|cause| format!("{place}: {cause}"))?;
            }
            if is_past_the_end {
                return outcome.map(|()| points).map_err(|error| error.to_string());
            }
            points += u64::from(disk.has_struck());
        }
        unreachable!("a script makes finitely many calls")
    }

    fn verify(
        &self,
        history: &History,
        disk: &SimulatedFileSystem,
        call: u64,
    ) -> Result<(), String> {
        if self.is_silent() {
            return history.verify_nothing_is_lost_silently(disk);
        }
        history.verify_after_power_cut(disk, self.seed << 20 | call)?;
        if self.fault == Fault::DiskFull && history.acknowledged > 0 {
            history.verify(options(disk), history.acknowledged)?;
        }
        // If only the process stopped, relaxed commits are there too.
        disk.repair();
        history.verify(options(disk), history.acknowledged)
    }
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
    fn play(&mut self, trial: &Trial<'_>, disk: &SimulatedFileSystem) -> Result<()> {
        let mut random = ChaCha8Rng::seed_from_u64(trial.seed);
        let mut database = options(disk).open(PATH)?;
        let mut snapshots = VecDeque::new();
        for &step in trial.steps {
            snapshots.push_back((database.snapshot()?, self.acknowledged));
            match step {
                Step::Checkpoint => database.checkpoint()?,
                Step::Compact => drop(database.compact()?),
                Step::Reopen => {
                    database.close()?;
                    self.durable = self.acknowledged;
                    snapshots.drain(..).for_each(|old| self.verify_snapshot(old, disk));
                    database = options(disk).open(PATH)?;
                }
                _ => self.change(&database, step, &mut random).inspect_err(|_| {
                    let refusal = database.write().map(drop).map_err(|error| error.kind());
                    let sticks = refusal == Err(ErrorKind::MustReopen);
                    assert!(sticks || trial.is_silent(), "a failed write must stick");
                })?,
            }
            if snapshots.len() == SNAPSHOT_STEPS {
                snapshots.drain(..1).for_each(|old| self.verify_snapshot(old, disk));
            }
        }
        database.close()?;
        self.durable = self.acknowledged;
        Ok(())
    }

    fn change(&mut self, database: &Database, step: Step, random: &mut ChaCha8Rng) -> Result<()> {
        let mut next = self.states[self.acknowledged].clone();
        let mut transaction = database.write()?;
        let Some(durability) = step.apply(&mut transaction, &mut next, random)? else {
            return Ok(());
        };
        self.states.push(next);
        transaction.commit_with(durability)?;
        self.acknowledged += 1;
        if durability == Durability::Synced {
            self.durable = self.acknowledged;
        }
        Ok(())
    }

    fn verify_snapshot(&self, (snapshot, state): (Snapshot, usize), disk: &SimulatedFileSystem) {
        match Contents::seen_by(&snapshot) {
            Ok(contents) => assert!(contents == self.states[state], "a snapshot has other rows"),
            Err(error) => {
                assert!(disk.has_struck() || error.kind() == ErrorKind::Expired, "{error}")
            }
        }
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

    /// Demands the right rows or an error, and of a salvage, no wrong row and no hidden loss.
    fn verify_nothing_is_lost_silently(&self, disk: &SimulatedFileSystem) -> Result<(), String> {
        let right = &self.states[self.acknowledged..];
        let read = |path| Contents::of(&options(disk).read_only().open(path)?);
        match read(PATH) {
            Ok(contents) if right.contains(&contents) => return Ok(()),
            Ok(_) => return Err("rows are wrong, and no error says so".into()),
            Err(error) if matches!(error.kind(), ErrorKind::Damaged | ErrorKind::NotADatabase) => {}
            Err(error) => return Err(error.to_string()),
        }
        let salvaged = match options(disk).salvage(PATH, "saved") {
            Err(error) if error.kind() == ErrorKind::NotADatabase => return Ok(()),
            salvaged => salvaged.map_err(|error| error.to_string())?,
        };
        let saved = read("saved").map_err(|error| error.to_string())?;
        if salvaged.is_complete() && !right.contains(&saved) {
            Err("the salvage has lost rows, and does not say so".into())
        } else if salvaged.doubts.is_empty() && !right.iter().any(|state| saved.is_part_of(state)) {
            Err("the salvage has brought a row back".into())
        } else {
            Ok(())
        }
    }
}
