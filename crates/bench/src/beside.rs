//! Lookups on one thread, beside a writer on another.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use anyhow::Result;
use hdrhistogram::Histogram;

use crate::engines::{Engine, Operation};

/// The writer commits this many rows at a time.
pub(crate) const BATCH_LEN: usize = 1000;

const ROUND: Duration = Duration::from_millis(700);

/// What one round came to.
pub(crate) struct Round {
    pub(crate) reads_per_second: f64,
    pub(crate) writes_per_second: f64,
    /// The 99.9th percentile of a read transaction's time.
    pub(crate) slow_read: Duration,
}

/// Commits `puts`, again and again, while read transactions of `lookups` each go round `gets`.
/// With no `gets`, the writer is alone.
pub(crate) fn race<K: Sync>(
    engine: &dyn Engine<K>,
    puts: &[Operation<K>],
    gets: &[Operation<K>],
    lookups: usize,
) -> Result<Round> {
    let is_over = AtomicBool::new(false);
    let read = || {
        let mut times = Histogram::<u64>::new(2)?;
        let (began, mut last) = (Instant::now(), Instant::now());
        for transaction in gets.chunks(lookups).cycle().take_while(|_| !is_over.load(Relaxed)) {
            engine.read(transaction)?;
            let now = Instant::now();
            times.record((now - std::mem::replace(&mut last, now)).as_nanos() as u64)?;
        }
        let rate = (times.len() * lookups as u64) as f64 / began.elapsed().as_secs_f64();
        anyhow::Ok((rate, Duration::from_nanos(times.value_at_quantile(0.999))))
    };
    std::thread::scope(|scope| {
        let reader = scope.spawn(read);
        let began = Instant::now();
        let batches = puts.chunks(BATCH_LEN).cycle().take_while(|_| began.elapsed() < ROUND);
        let written: Result<usize> =
            batches.map(|batch| engine.write(batch).map(|_| batch.len())).sum();
        let seconds = began.elapsed().as_secs_f64();
        is_over.store(true, Relaxed);
        let (reads_per_second, slow_read) = reader.join().expect("it does not panic")?;
        Ok(Round { reads_per_second, writes_per_second: written? as f64 / seconds, slow_read })
    })
}
