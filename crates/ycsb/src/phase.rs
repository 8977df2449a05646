//! The load or the run: its threads, their pace, and the gathering of what they measure.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use slotwood::Result;

use crate::measurements::{Kind, Measurements, Sample, Status};
use crate::timeline::Timeline;
use crate::{Benchmark, Report};

/// A thread hands its samples in when it has this many, so that threads seldom meet at the lock.
const SAMPLES_MAX: usize = 256;

/// The longest that a thread keeps its progress to itself, or sleeps without looking for a stop.
const GLANCE: Duration = Duration::from_millis(50);

pub(crate) struct Phase<'a> {
    name: &'static str,
    benchmark: &'a Benchmark,
    threads: u64,
    progress: &'a (dyn Fn(u64) + Sync),
    began: Instant,
    has_failed: AtomicBool,
    gathered: Mutex<(Measurements, Timeline)>,
}

impl<'a> Phase<'a> {
    pub(crate) fn new(
        name: &'static str,
        benchmark: &'a Benchmark,
        threads: u64,
        progress: &'a (dyn Fn(u64) + Sync),
    ) -> Self {
        let (has_failed, gathered) = Default::default();
        Self { name, benchmark, threads, progress, began: Instant::now(), has_failed, gathered }
    }

    /// Does `work` on each share, in a thread of its own. The first failure stops them all.
    pub(crate) fn run<S: Send>(
        self,
        shares: impl IntoIterator<Item = S>,
        work: impl Fn(&mut Lane<'_>, S) -> Result<()> + Sync,
    ) -> Result<Report> {
        let fail = || self.has_failed.store(true, Relaxed);
        let in_lane = |index, share| {
            let mut lane = Lane::new(&self, index);
            work(&mut lane, share).map(|()| lane.hand_in()).inspect_err(|_| fail())
        };
        thread::scope(|scope| {
            let spawn = |(index, share)| {
                let in_lane = &in_lane;
                thread::Builder::new().spawn_scoped(scope, move || in_lane(index, share))
            };
            let threads: std::io::Result<Vec<_>> = (0..).zip(shares).map(spawn).collect();
            threads.inspect_err(|_| fail())?.into_iter().try_for_each(|thread| {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
        })?;
        let (measurements, timeline) = self.gathered.into_inner();
        let percentiles = self.benchmark.percentiles.clone();
        Ok(Report {
            name: self.name,
            time: self.began.elapsed(),
            measurements,
            timeline,
            percentiles,
        })
    }
}

/// One thread's part in a phase.
pub(crate) struct Lane<'a> {
    phase: &'a Phase<'a>,
    pub(crate) index: u64,
    operations: u64,
    samples: Vec<Sample>,
    /// When each operation that is not handed in yet ended. All times are since the phase began.
    ends: Vec<Duration>,
    last_end: Duration,
    last_handed_in: Duration,
}

impl<'a> Lane<'a> {
    fn new(phase: &'a Phase<'a>, index: u64) -> Self {
        let (operations, samples, ends, last_end, last_handed_in) = Default::default();
        Self { phase, index, operations, samples, ends, last_end, last_handed_in }
    }

    /// When this thread's operation with this number is due. The threads take the moments in turn,
    /// and one that has fallen behind catches up, as in YCSB.
    fn due(&self, operation: u64) -> Duration {
        let Phase { threads, benchmark, .. } = self.phase;
        let place = operation * threads + self.index + 1;
        benchmark.target.map_or(Duration::ZERO, |target| Duration::from_secs(place) / target)
    }

    fn is_over(&self, now: Duration) -> bool {
        let Benchmark { time_limit, options, .. } = self.phase.benchmark;
        options.stop.load(Relaxed)
            || self.phase.has_failed.load(Relaxed)
            || time_limit.is_some_and(|limit| now >= limit)
    }

    /// Whether another operation could follow the one under way at once.
    pub(crate) fn can_go_straight_on(&self) -> bool {
        self.due(self.operations + 1) <= self.last_end && !self.is_over(self.last_end)
    }

    /// Waits until the next operation is due. Returns false if the phase ends first.
    pub(crate) fn wait_for_turn(&self) -> bool {
        let (due, mut now) = (self.due(self.operations), self.last_end);
        while now < due && !self.is_over(now) {
            thread::sleep(due.saturating_sub(self.phase.began.elapsed()).min(GLANCE));
            now = self.phase.began.elapsed();
        }
        !self.is_over(now)
    }

    /// Notes a call that began then, and has just returned.
    pub(crate) fn measure(&mut self, kind: Kind, began: Instant, status: Option<Status>) {
        let now = Instant::now();
        self.samples.push(Sample { kind, status, time: now - began });
        self.last_end = now - self.phase.began;
    }

    /// Counts an operation, whose calls have been measured.
    pub(crate) fn count_operation(&mut self) {
        self.operations += 1;
        self.ends.push(self.last_end);
        if self.samples.len() >= SAMPLES_MAX || self.last_end > self.last_handed_in + GLANCE {
            self.hand_in();
        }
    }

    fn hand_in(&mut self) {
        (self.phase.progress)(self.ends.len() as u64);
        let (measurements, timeline) = &mut *self.phase.gathered.lock();
        self.samples.drain(..).for_each(|sample| measurements.add(sample));
        self.ends.drain(..).for_each(|end| timeline.add(end));
        self.last_handed_in = self.last_end;
    }
}
