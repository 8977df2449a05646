//! The latencies and the outcomes of calls, sorted as YCSB sorts them.

use std::collections::BTreeMap;
use std::time::Duration;

use hdrhistogram::Histogram;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Read,
    Update,
    Insert,
    Scan,
    ReadModifyWrite,
    Verify,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Ok,
    NotFound,
    /// The check of a record that was not found.
    Error,
    /// A wrong answer.
    UnexpectedState,
}

impl Status {
    pub(crate) fn found_if(is_found: bool) -> Self {
        if is_found { Self::Ok } else { Self::NotFound }
    }

    pub(crate) fn name(self) -> &'static str {
        ["OK", "NOT_FOUND", "ERROR", "UNEXPECTED_STATE"][self as usize]
    }
}

pub(crate) struct Sample {
    pub(crate) kind: Kind,
    /// A read-modify-write has none: its read and its update have.
    pub(crate) status: Option<Status>,
    pub(crate) time: Duration,
}

/// One name's part of the report.
#[derive(Debug)]
pub(crate) struct Section {
    /// To three digits.
    nanoseconds: Histogram<u64>,
    pub(crate) returns: BTreeMap<Status, u64>,
}

impl Default for Section {
    fn default() -> Self {
        let nanoseconds = Histogram::new(3).expect("three digits are allowed");
        Self { nanoseconds, returns: BTreeMap::new() }
    }
}

/// Times are in microseconds.
impl Section {
    pub(crate) fn count(&self) -> u64 {
        self.nanoseconds.len()
    }

    pub(crate) fn mean(&self) -> f64 {
        self.nanoseconds.mean() / 1e3
    }

    pub(crate) fn min(&self) -> f64 {
        self.nanoseconds.min() as f64 / 1e3
    }

    pub(crate) fn percentile(&self, percent: f64) -> f64 {
        match self.count() {
            0 => 0.0,
            _ => self.nanoseconds.value_at_percentile(percent) as f64 / 1e3,
        }
    }
}

/// The sections of each kind of call, and of those of its calls that failed.
#[derive(Debug, Default)]
pub(crate) struct Measurements(BTreeMap<(Kind, bool), Section>);

impl Measurements {
    pub(crate) fn add(&mut self, Sample { kind, status, time }: Sample) {
        let is_failed = kind != Kind::Verify && status.is_some_and(|status| status != Status::Ok);
        self.0.entry((kind, is_failed)).or_default().nanoseconds += time.as_nanos() as u64;
        if let Some(status) = status {
            *self.0.entry((kind, false)).or_default().returns.entry(status).or_default() += 1;
        }
    }

    /// Each with its name in YCSB's report.
    pub(crate) fn sections(&self) -> impl Iterator<Item = (String, &Section)> {
        let names = ["READ", "UPDATE", "INSERT", "SCAN", "READ-MODIFY-WRITE", "VERIFY"];
        self.0.iter().map(move |(&(kind, is_failed), section)| {
            (format!("{}{}", names[kind as usize], if is_failed { "-FAILED" } else { "" }), section)
        })
    }
}
