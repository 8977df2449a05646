//! The course's run, and its score.

use std::io::Write;
use std::time::{Duration, Instant};

use slotwood_btree::{Dealloc, Transaction, TreeMut};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{FileEntry, Layout, Volume};

use crate::course_log::CourseLog;
use crate::guard::guarded;
use crate::oracle::Oracle;
use crate::referee::{Halt, Referee};
use crate::workload::{Name, Purpose, Workload};
use crate::{Failure, Index, Result, Tally};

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
        let transaction = Transaction::begin(&pool)?;
        let share_files = |a: &Workload, b: &Workload| {
            (a.name.purpose, a.name.keys) == (b.name.purpose, b.name.keys)
        };
        'volume: for group in workloads[outcomes.len()..].chunk_by(share_files) {
            let pair = [transaction.create_file()?, transaction.create_file()?];
            for workload in group {
                let log = log.as_mut().map(|log| &mut **log as &mut dyn Write);
                let began = Instant::now();
                let tally = play::<S>(&transaction, pair[1], workload, log)?;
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

fn play<S: Index>(
    transaction: &Transaction<'_>,
    file: FileEntry,
    workload: &Workload,
    log: Option<&mut dyn Write>,
) -> Result<Tally> {
    let blame = |mut tally: Tally, operation: &str, halt: Halt| match halt {
        Halt::Error(error) => Err(error),
        Halt::Mistake(mistake) => {
            let file = workload.load.path().to_owned();
            tally.add(Failure { file, line: 0, operation: operation.into(), mistake });
            Ok(tally)
        }
    };
    let kind = workload.name.keys.kind();
    let desc = kind.desc();
    let tree = match guarded(|| TreeMut::<S>::create(transaction, file, &desc)) {
        Ok(tree) => tree,
        Err(error) => return blame(Tally::default(), "creating the index", error),
    };
    let mut referee = Referee::new(tree, kind);
    if workload.name.purpose == Purpose::Coverage {
        referee.oracle = Some(Oracle::default());
        referee.log = log.map(|output| CourseLog::new(output, kind));
        if let Some(log) = &mut referee.log {
            log.setting(workload.name);
        }
    }
    referee.play_files(&workload.load, Some(&workload.transactions), |_, _| {})?;
    match (!referee.tally.is_fatal()).then(|| guarded(|| tree.destroy())) {
        Some(Err(error)) => blame(referee.tally, "dropping the index", error),
        _ => Ok(referee.tally),
    }
}
