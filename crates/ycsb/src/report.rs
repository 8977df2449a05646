//! YCSB's text report, in which every line is `[SECTION], measure, number`.

use std::fmt;
use std::time::Duration;

use crate::measurements::{Measurements, Status};
use crate::timeline::Timeline;

/// What the load or the run measured. It is displayed as YCSB's report.
#[derive(Debug)]
pub struct Report {
    pub(crate) name: &'static str,
    pub(crate) time: Duration,
    pub(crate) measurements: Measurements,
    pub(crate) timeline: Timeline,
    pub(crate) percentiles: Vec<f64>,
}

impl Report {
    /// How long the phase took.
    pub fn time(&self) -> Duration {
        self.time
    }

    /// How many requests were made.
    pub fn operations(&self) -> u64 {
        self.timeline.operations()
    }

    /// How many reads and scans `dataintegrity` found to be wrong.
    pub fn wrong_answers(&self) -> u64 {
        let sections = self.measurements.sections();
        sections.filter_map(|(_, section)| section.returns.get(&Status::UnexpectedState)).sum()
    }

    /// Rounded up, so that it is never 0.
    pub(crate) fn milliseconds(&self) -> u128 {
        self.time.as_millis() + 1
    }

    /// From the rounded time, as in YCSB, so that the two figures agree.
    pub(crate) fn throughput(&self) -> f64 {
        1e3 * self.operations() as f64 / self.milliseconds() as f64
    }
}

/// `95th`, but plain `99.9`.
fn ordinal(percent: f64) -> String {
    let suffix = match (percent as u32 / 10, percent as u32 % 10) {
        _ if percent.fract() != 0.0 => "",
        (1, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{percent}{suffix}")
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "[OVERALL], RunTime(ms), {}", self.milliseconds())?;
        writeln!(f, "[OVERALL], Throughput(ops/sec), {:.3}", self.throughput())?;
        for (name, section) in self.measurements.sections() {
            writeln!(f, "[{name}], Operations, {}", section.count())?;
            writeln!(f, "[{name}], AverageLatency(us), {:.3}", section.mean())?;
            // Whole numbers are rounded outwards, so that the average lies between them.
            writeln!(f, "[{name}], MinLatency(us), {}", section.min().floor())?;
            writeln!(f, "[{name}], MaxLatency(us), {}", section.percentile(100.0).ceil())?;
            for &percent in &self.percentiles {
                let time = section.percentile(percent).ceil();
                writeln!(f, "[{name}], {}PercentileLatency(us), {time}", ordinal(percent))?;
            }
            for (status, count) in &section.returns {
                writeln!(f, "[{name}], Return={}, {count}", status.name())?;
            }
        }
        Ok(())
    }
}
