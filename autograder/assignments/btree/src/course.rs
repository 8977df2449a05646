//! The course's run, and its score.

use std::io::Write;
use std::time::{Duration, Instant};

use slotwood_btree::{Dealloc, Transaction};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Layout, Volume};
use slotwood_judge::{Failure, Program, Tally};
use slotwood_workload::{Name, Purpose, Result, Workload};

use crate::Index;
use crate::course_log::CourseLog;
use crate::driver::{Driver, Halt};
use crate::local::Local;
use crate::oracle::Oracle;
use crate::referee::Referee;
use crate::remote::{Plan, Remote};
use crate::tasks::ALL_TASKS;

/// The score of an index that gets nothing right.
pub const BASE_POINTS: u32 = 10;

/// What a coverage workload without mistakes earns.
pub const WORKLOAD_POINTS: u32 = 6;

const POOL_FRAMES: usize = 4096;

/// How one workload went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Which.
    pub name: Name,
    /// From creating the index to dropping it, with the reading of the files.
    pub time: Duration,
    /// Its mistakes. In a performance workload only failed calls are noticed.
    pub tally: Tally,
}

/// Plays workloads as the course does: on one volume and in one transaction, so that no page is
/// reused, with a file pair for each purpose and kind of key. Coverage workloads write to `log`.
pub fn grade<S: Index>(
    workloads: &[Workload],
    mut log: Option<&mut dyn Write>,
) -> Result<Vec<Outcome>> {
    let mut outcomes = Vec::new();
    // After a failed call a transaction cannot go on, so the next workload gets a fresh volume.
    while outcomes.len() < workloads.len() {
        let volume = Volume::in_memory(Layout::Course)?;
        let pool = Pool::new(volume, PoolOptions::with_frames(POOL_FRAMES))?;
        let mut transaction = Transaction::begin(&pool)?;
        'volume: for group in workloads[outcomes.len()..].chunk_by(share_files) {
            let pair = [transaction.create_file()?, transaction.create_file()?];
            for workload in group {
                let log = log.as_mut().map(|log| &mut **log as &mut dyn Write);
                let began = Instant::now();
                let driver = Local::<S>::new(&transaction, pair[1], workload.name.keys.kind());
                let tally = play(driver, workload, log)?;
                // The next index gets frames that are in the processor's cache, not fresh memory.
                transaction.discard_deallocated();
                let is_fatal = tally.is_fatal();
                outcomes.push(Outcome { name: workload.name, time: began.elapsed(), tally });
                if is_fatal {
                    break 'volume;
                }
            }
            pair.iter().for_each(|file| transaction.deallocate(Dealloc::File(file.first_page)));
        }
    }
    Ok(outcomes)
}

/// As [`grade`], on a student's program. One that dies is started again for the next workload.
pub(crate) fn grade_program(
    program: &dyn Program,
    flags: u32,
    workloads: &[Workload],
    mut log: Option<&mut dyn Write>,
) -> Result<Vec<Outcome>> {
    let mut outcomes = Vec::new();
    while outcomes.len() < workloads.len() {
        let (rest, mut plan) = (&workloads[outcomes.len()..], Plan::new(ALL_TASKS, flags));
        for (index, workload) in rest.iter().enumerate() {
            let operations = [workload.load.to_vec()?, workload.transactions.to_vec()?].concat();
            plan.create(
                workload.name.keys.kind(),
                index == 0 || !share_files(&rest[index - 1], workload),
            );
            operations.iter().for_each(|(_, operation)| plan.play(operation));
            plan.destroy();
        }
        let mut began = Instant::now();
        let mut conversation = plan.start(program)?;
        for workload in rest {
            let log = log.as_mut().map(|log| &mut **log as &mut dyn Write);
            let tally =
                play(Remote::new(&mut conversation, workload.name.keys.kind()), workload, log)?;
            let time = std::mem::replace(&mut began, Instant::now()).elapsed();
            let is_fatal = tally.is_fatal();
            outcomes.push(Outcome { name: workload.name, time, tally });
            if is_fatal {
                break;
            }
        }
    }
    Ok(outcomes)
}

fn share_files(a: &Workload, b: &Workload) -> bool {
    (a.name.purpose, a.name.keys) == (b.name.purpose, b.name.keys)
}

fn play(
    mut driver: impl Driver,
    workload: &Workload,
    log: Option<&mut dyn Write>,
) -> Result<Tally> {
    let blame = |mut tally: Tally, operation: &str, halt: Halt| match halt {
        Halt::Error(error) => Err(error),
        Halt::Mistake(mistake) => {
            tally.add(Failure::new(workload.load.path(), 0, operation, mistake));
            Ok(tally)
        }
    };
    if let Err(halt) = driver.create() {
        return blame(Tally::default(), "creating the index", halt);
    }
    let kind = workload.name.keys.kind();
    let mut referee = Referee::new(driver, kind);
    if workload.name.purpose == Purpose::Coverage {
        referee.oracle = Some(Oracle::default());
        referee.log = log.map(|output| CourseLog::new(output, kind));
        if let Some(log) = &mut referee.log {
            log.setting(workload.name);
        }
    }
    referee.play_files(&workload.load, Some(&workload.transactions), |_, _| {})?;
    match (!referee.tally.is_fatal()).then(|| referee.driver.destroy()) {
        Some(Err(error)) => blame(referee.tally, "dropping the index", error),
        _ => Ok(referee.tally),
    }
}
