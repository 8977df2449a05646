//! A benchmark's settings, and its two phases.

use std::io;
use std::num::NonZeroU64;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::time::Duration;

use slotwood::{Database, Result};
use slotwood_workload::ycsb::{Properties, Requests, Workload};

use crate::Report;
use crate::client::Client;
use crate::phase::Phase;
use crate::records::Records;

const THREADS_MAX: u64 = 1024;

/// What YCSB has no property for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Decides the requests and the values. With several threads, timing also plays a part.
    pub seed: u64,
    /// The most inserts in a transaction of the load. With none it is a bulk load, by one thread.
    pub load_batch: Option<NonZeroU64>,
    /// Once this is set, a phase ends early, and reports what it has done.
    pub stop: Arc<AtomicBool>,
}

/// A workload, with all that is needed to run it on a database.
#[derive(Debug)]
pub struct Benchmark {
    pub(crate) workload: Workload,
    pub(crate) records: Records,
    pub(crate) reads_all_fields: bool,
    pub(crate) writes_all_fields: bool,
    threads: u64,
    /// Operations a second, of all threads together.
    pub(crate) target: Option<u32>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) percentiles: Vec<f64>,
    pub(crate) options: Options,
    /// What [`load`](Self::load) has stored.
    pub(crate) loaded: Range<u32>,
}

impl Benchmark {
    /// Checks the properties. An error names the one at fault.
    pub fn new(properties: &Properties, options: Options) -> slotwood_workload::Result<Self> {
        let mut workload = Workload::new(properties)?;
        let seconds = properties.count("maxexecutiontime", 0, 0..=u32::MAX.into())?;
        if seconds > 0 && workload.operations() == 0 {
            workload = workload.endless();
        }
        let target = properties.count("target", 0, 0..=u32::MAX.into())?;
        Ok(Self {
            workload,
            records: Records::new(properties)?,
            reads_all_fields: properties.flag("readallfields", true)?,
            writes_all_fields: properties.flag("writeallfields", false)?,
            threads: properties.count("threadcount", 1, 1..=THREADS_MAX)?,
            target: (target > 0).then_some(target as u32),
            time_limit: (seconds > 0).then(|| Duration::from_secs(seconds)),
            percentiles: percentiles(properties)?,
            options,
            loaded: 0..0,
        })
    }

    /// The records and the requests.
    pub fn workload(&self) -> &Workload {
        &self.workload
    }

    /// The name of the tree.
    pub fn table(&self) -> &str {
        &self.records.table
    }

    /// Inserts the workload's records. A tree that has entries already is refused, as
    /// [`io::ErrorKind::AlreadyExists`]. `progress` is told of each further number of operations that are done.
    pub fn load(&mut self, database: &Database, progress: &(dyn Fn(u64) + Sync)) -> Result<Report> {
        let transaction = database.write()?;
        if !transaction.tree_mut::<String>(self.table())?.is_empty()? {
            let cause = format!("the tree {:?} has entries already", self.table());
            return Err(io::Error::new(io::ErrorKind::AlreadyExists, cause).into());
        }
        transaction.commit()?;

        let (threads, batch) = match self.options.load_batch {
            Some(batch) => (self.threads, batch.get()),
            // Others could only wait for its transaction.
            None => (1, u64::MAX),
        };
        let load = self.workload.load();
        let next = AtomicU32::new(load.start);
        // A thread counts out its share, and takes whichever record is next. So none is left out.
        let shares =
            (0..threads as usize).map(|thread| (thread..load.len()).step_by(threads as usize));
        let shares = shares.map(|share| share.map(|_| next.fetch_add(1, Relaxed)));
        let report = Phase::new("Load", self, threads, progress)
            .run(shares, |lane, share| Client::new(self, database, lane).load(share, batch))?;
        self.loaded = load.start..next.into_inner();
        Ok(report)
    }

    /// Makes the workload's requests, on a table that was loaded now or earlier.
    pub fn run(&self, database: &Database, progress: &(dyn Fn(u64) + Sync)) -> Result<Report> {
        database.snapshot()?.tree::<String>(self.table())?;
        let shares = Requests::for_clients(&self.workload, self.options.seed, self.threads);
        Phase::new("Run", self, self.threads, progress)
            .run(shares, |lane, requests| Client::new(self, database, lane).run(requests))
    }
}

fn percentiles(properties: &Properties) -> slotwood_workload::Result<Vec<f64>> {
    let name = "hdrhistogram.percentiles";
    let parse = |word: &str| word.trim().parse().ok().filter(|part| (0.0..=100.0).contains(part));
    let list: Option<_> = properties.text(name).unwrap_or("95,99").split(',').map(parse).collect();
    list.ok_or_else(|| properties.refuse(name, "a list such as 50,95,99.9"))
}
