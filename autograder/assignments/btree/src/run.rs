//! One workload on a fresh course volume, checked and measured.

use std::io::Write;
use std::time::{Duration, Instant};

use hdrhistogram::Histogram;
use slotwood_btree::check::{Checker, Fault, Shape};
use slotwood_btree::{Transaction, TreeMut};
use slotwood_buffer::{Counters, Pool, PoolOptions};
use slotwood_disk::{FileDevice, Layout, Volume};
use slotwood_judge::{Failure, Mistake, MistakeKind, Tally};
use slotwood_workload::{Result, WorkloadFile};

use crate::Index;
use crate::course_log::CourseLog;
use crate::local::Local;
use crate::oracle::Oracle;
use crate::referee::Referee;
use crate::traffic::row_of;

/// How to run a workload.
#[non_exhaustive]
pub struct Options<'a> {
    /// The memory of the buffer pool. What does not fit goes to a temporary file.
    pub pool_bytes: u64,
    /// Whether to check each answer. The oracle keeps every key in memory.
    pub uses_oracle: bool,
    /// Where the course log goes.
    pub log: Option<&'a mut dyn Write>,
    /// Told after each operation how many have been played.
    pub progress: Option<&'a mut dyn FnMut(u64)>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self { pool_bytes: 64 << 20, uses_oracle: true, log: None, progress: None }
    }
}

/// The times that the index took for one kind of operation.
pub struct Latencies {
    /// `"insert"`, `"delete"` or `"scan"`.
    pub operation: &'static str,
    nanoseconds: Histogram<u64>,
}

impl Latencies {
    /// How many operations there were.
    pub fn count(&self) -> u64 {
        self.nanoseconds.len()
    }

    /// The time within which `percent` of them were done, to three digits.
    pub fn percentile(&self, percent: f64) -> Duration {
        Duration::from_nanos(self.nanoseconds.value_at_percentile(percent))
    }
}

/// What a run found.
#[non_exhaustive]
pub struct Report {
    /// The whole run, with reading, checking and logging.
    pub time: Duration,
    /// The part of it spent in the index.
    pub index_time: Duration,
    /// For inserts, deletes and scans.
    pub latencies: Vec<Latencies>,
    /// The tree at the end.
    pub shape: Shape,
    /// The rules that it then broke.
    pub faults: Vec<Fault>,
    /// The pool's frames.
    pub frames: usize,
    /// The pool's work, without the final check's.
    pub counters: Counters,
    /// Wrong answers.
    pub tally: Tally,
}

/// Plays `load` and then `transactions`, and checks the tree that they leave.
pub fn run<S: Index>(
    load: &WorkloadFile,
    transactions: Option<&WorkloadFile>,
    mut options: Options<'_>,
) -> Result<Report> {
    let volume = Volume::scratch(FileDevice::from(tempfile::tempfile()?), Layout::Course)?;
    let pool = Pool::new(volume, PoolOptions::with_bytes(options.pool_bytes))?;
    let transaction = Transaction::begin(&pool)?;
    let began = Instant::now();
    let [_data_file, index_file] = [transaction.create_file()?, transaction.create_file()?];
    let desc = load.kind().desc();
    let tree = TreeMut::<S>::create(&transaction, index_file, &desc)?;

    let mut referee = Referee::new(
        Local::<S>::on(&transaction, index_file, load.kind(), tree.root()),
        load.kind(),
    );
    referee.oracle = options.uses_oracle.then(Oracle::default);
    referee.log = options.log.map(|output| CourseLog::new(output, load.kind()));
    referee.busy = Some(Duration::ZERO);
    let mut latencies = ["insert", "delete", "scan"].map(|operation| Latencies {
        operation,
        nanoseconds: Histogram::new(3).expect("three digits are allowed"),
    });
    let (mut played, mut index_time) = (0, Duration::ZERO);
    referee.play_files(load, transactions, |referee, operation| {
        let time = referee.busy.replace(Duration::ZERO).unwrap_or_default();
        latencies[row_of(operation)].nanoseconds += time.as_nanos() as u64;
        (played, index_time) = (played + 1, index_time + time);
        if let Some(progress) = &mut options.progress {
            progress(played);
        }
    })?;
    let time = began.elapsed();
    let counters = transaction.reader().counters();

    let mut checker = Checker::new(transaction.reader());
    let shape = checker.check_tree(*tree)?;
    let faults = checker.finish(&transaction.dealloc_list());
    let mut tally = referee.tally;
    if let Some(keys) =
        referee.oracle.map(|oracle| oracle.len()).filter(|&len| len != shape.entries)
    {
        let mistake = Mistake::new(MistakeKind::BrokenRule, keys, shape.entries);
        tally.add(Failure::new(load.path(), 0, "counting the keys at the end", mistake));
    }
    let frames = pool.frame_count();
    Ok(Report {
        time,
        index_time,
        latencies: latencies.into(),
        shape,
        faults,
        frames,
        counters,
        tally,
    })
}
