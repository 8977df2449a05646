//! One test, described so that it can be handed to another process.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use cpu_time::ProcessTime;
use serde::{Deserialize, Serialize};

use super::{ALL_TASKS, STUDENTS, TaskSet, tasks};
use crate::Index;
use crate::generate::Scenario;
use crate::grade::grade;
use crate::guard::{CALL_EDGES, PANIC_PLACE, PLACE_FILE, guarded};
use crate::inspect::inspect;
use crate::referee::Halt;
use crate::trace::{Recording, record_on};
use crate::workload::{KeyKind, Name, Purpose, Workload, WorkloadFile};
use crate::{Error, Failure, Result, Tally};

/// The processor time that one call may take. A right one takes some microseconds.
const CALL_TIME_MAX: Duration = Duration::from_millis(250);

#[cfg(unix)]
const MEMORY_MAX: u64 = 2 << 30;

/// With this code, a job's process says that a call did not return.
pub const HANG_EXIT_CODE: i32 = 124;

/// Something to run on an index.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants describe their fields")]
pub enum Job {
    /// One function alone: its unit test, and then some strict workloads.
    Task { index: usize, seed: u64 },
    /// Only its unit test.
    UnitTest { index: usize },
    /// All the unit tests, with all the functions together.
    UnitTests,
    /// Some of the course's workloads, by their place among the 30, on one volume.
    Course { folder: PathBuf, indexes: std::ops::Range<usize>, log: Option<PathBuf> },
    /// A workload file under close watch, with the model answer for all but `students`.
    Inspect { path: PathBuf, kind: KeyKind, students: TaskSet, is_exact: bool },
    /// A recording of a workload file's operations after `skipped`, up to number `last`.
    Record { path: PathBuf, kind: KeyKind, students: TaskSet, skipped: u64, last: u64 },
}

/// How one test of a job went.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Played {
    /// How long it took.
    pub time: Duration,
    /// Its mistakes.
    pub tally: Tally,
    /// What was recorded, if that was the job.
    pub recording: Option<Recording>,
}

/// Runs a job in this process. A course job has a result for each workload, and any other has one.
pub fn execute<S: Index>(job: &Job) -> Result<Vec<Played>> {
    let (began, mut played) = (Instant::now(), Played::default());
    STUDENTS.set(ALL_TASKS);
    let failure = match job {
        Job::Course { folder, indexes, log } => {
            return course::<S>(folder, indexes.clone(), log.as_deref());
        }
        Job::UnitTest { index } => {
            STUDENTS.set(1 << index);
            unit_test::<S>(*index)?
        }
        Job::Record { path, kind, students, skipped, last } => {
            STUDENTS.set(*students);
            played.recording =
                Some(record_on::<S>(&[&WorkloadFile::open(path, *kind)?], *skipped, *last)?);
            None
        }
        Job::UnitTests => (0..super::TASKS.len())
            .find_map(|index| unit_test::<S>(index).transpose())
            .transpose()?,
        Job::Task { index, seed } => {
            STUDENTS.set(1 << index);
            unit_test::<S>(*index)
                .transpose()
                .or_else(|| practise::<S>(*seed).transpose())
                .transpose()?
        }
        Job::Inspect { path, kind, students, is_exact } => {
            STUDENTS.set(*students);
            inspect::<S>(path, *kind, &WorkloadFile::open(path, *kind)?.to_vec()?, *is_exact)?
        }
    };
    failure.into_iter().for_each(|failure| played.tally.add(failure));
    Ok(vec![Played { time: began.elapsed(), ..played }])
}

fn course<S: Index>(
    folder: &Path,
    indexes: std::ops::Range<usize>,
    log: Option<&Path>,
) -> Result<Vec<Played>> {
    let names = Name::all().take(indexes.end).skip(indexes.start);
    let workloads = names.map(|name| Workload::open(folder, name)).collect::<Result<Vec<_>>>()?;
    let mut log =
        log.map(|path| File::create(path).map_err(Error::io("create", path))).transpose()?;
    let outcomes = grade::<S>(&workloads, log.as_mut().map(|file| file as &mut dyn Write))?;
    Ok(outcomes
        .into_iter()
        .map(|outcome| Played { time: outcome.time, tally: outcome.tally, recording: None })
        .collect())
}

fn unit_test<S: Index>(index: usize) -> Result<Option<Failure>> {
    match guarded(tasks::all::<S>()[index]) {
        Ok(()) => Ok(None),
        Err(Halt::Error(error)) => Err(error),
        Err(Halt::Mistake(mistake)) => {
            let operation = format!("the unit test of {}", super::TASKS[index].name);
            Ok(Some(Failure {
                file: "kit/autograder/src/exam/tasks".into(),
                line: 0,
                operation,
                mistake,
            }))
        }
    }
}

/// The strict workloads that reach the most for their size.
fn practise<S: Index>(seed: u64) -> Result<Option<Failure>> {
    let names =
        ["every-operator", "multi-part-keys", "changes-under-a-cursor", "split-during-a-delete"];
    let play = |scenario: &Scenario| {
        let operations: Vec<_> = (1..).zip(scenario.operations(seed)).collect();
        inspect::<S>(Path::new(scenario.name), scenario.kind, &operations, true).transpose()
    };
    Scenario::ALL
        .iter()
        .filter(|scenario| names.contains(&scenario.name))
        .find_map(play)
        .transpose()
}

/// The `main` of a job's process. Its argument is a folder, in which it reads `job`, keeps `place`
/// up to date, and at last writes `result`.
pub fn main<S: Index>() -> Result<(), Box<dyn std::error::Error>> {
    let folder =
        PathBuf::from(std::env::args_os().nth(1).ok_or("`slotwood grade` runs this program")?);
    let job: Job = serde_json::from_slice(&fs::read(folder.join("job"))?)?;
    // A timed workload does without, since noting the place would take longer than playing it.
    let is_timed = matches!(&job, Job::Course { indexes, .. } if Name::all().nth(indexes.start).is_some_and(|name| name.purpose == Purpose::Performance));
    if !is_timed {
        let _ = PLACE_FILE.set(File::create(folder.join("place"))?);
    }
    // Either is refused where the limit is lower already, or cannot be set.
    #[cfg(unix)]
    let _ = (rlimit::Resource::DATA.set(MEMORY_MAX, MEMORY_MAX), rlimit::Resource::CORE.set(0, 0));
    std::panic::set_hook(Box::new(|panic| {
        PANIC_PLACE.set(panic.location().map_or(String::new(), |place| format!(" at {place}")))
    }));
    std::thread::spawn(watch_for_hangs);
    let result = execute::<S>(&job).map_err(|error| error.to_string());
    Ok(fs::write(folder.join("result"), serde_json::to_vec(&result)?)?)
}

/// It counts processor time, so that a busy machine never makes right code look hung.
fn watch_for_hangs() {
    let (mut edges, mut since) = (0, ProcessTime::now());
    loop {
        std::thread::sleep(CALL_TIME_MAX / 10);
        let now = CALL_EDGES.load(Relaxed);
        if now != edges {
            (edges, since) = (now, ProcessTime::now());
        } else if edges % 2 == 1 && since.elapsed() > CALL_TIME_MAX {
            std::process::exit(HANG_EXIT_CODE);
        }
    }
}
