//! What grading finds: each test, and the score.

use std::path::PathBuf;
use std::time::Duration;

use slotwood_autograder::exam::TASKS;
use slotwood_autograder::grade::{BASE_POINTS, WORKLOAD_POINTS};
use slotwood_autograder::workload::KeyKind;
use slotwood_autograder::{Failure, MistakeKind, Tally};

use crate::Diagnosis;

use crate::Options;

/// What a test belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// One function alone. It earns no points.
    Task,
    /// One of the course's 15 workloads that do.
    Coverage,
    /// One of the course's 15 timed workloads.
    Performance,
    /// One of ours, counted beside the course's score.
    Strict,
}

/// How a test came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It made no mistake.
    Passed,
    /// It made one.
    Failed,
    /// It reached a function that is still to be written.
    NotStarted,
}

impl std::fmt::Display for Status {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::NotStarted => "not started",
        })
    }
}

/// One test, and how it went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Test {
    /// Its name.
    pub name: String,
    /// What it belongs to.
    pub group: Group,
    /// How long it took.
    pub time: Duration,
    /// Its mistakes.
    pub tally: Tally,
    /// More about the first, if this is the first test of its group to fail.
    pub diagnosis: Option<Diagnosis>,
    /// Its workload's kind of key and files, if it has one.
    pub(crate) files: Option<(KeyKind, Vec<PathBuf>)>,
}

impl Test {
    /// Whether it passed.
    pub fn has_passed(&self) -> bool {
        self.tally.is_clean()
    }

    /// How it came out.
    pub fn status(&self) -> Status {
        match &self.tally.first_failure {
            None => Status::Passed,
            Some(failure) if failure.mistake.kind == MistakeKind::NotImplemented => {
                Status::NotStarted
            }
            Some(_) => Status::Failed,
        }
    }

    pub(crate) fn failure(&self) -> Option<&Failure> {
        self.tally.first_failure.as_ref().filter(|_| self.status() == Status::Failed)
    }

    /// What it earned, and could have earned.
    pub fn points(&self) -> (u32, u32) {
        let most = if self.group == Group::Coverage { WORKLOAD_POINTS } else { 0 };
        (if self.has_passed() { most } else { 0 }, most)
    }
}

/// The outcome of grading.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grade {
    /// Every test.
    pub tests: Vec<Test>,
    /// What the compiler said, if the submission does not build.
    pub build_errors: Option<String>,
    pub(crate) submission: Option<PathBuf>,
    pub(crate) options: Options,
}

impl Grade {
    pub(crate) fn group(&self, group: Group) -> impl Iterator<Item = &Test> {
        self.tests.iter().filter(move |test| test.group == group)
    }

    /// The course's score, from 10 to 100.
    pub fn score(&self) -> u32 {
        BASE_POINTS + self.tests.iter().map(|test| test.points().0).sum::<u32>()
    }

    /// How many tests of a group passed, and how many there are.
    pub fn passed(&self, group: Group) -> (usize, usize) {
        (self.group(group).filter(|test| test.has_passed()).count(), self.group(group).count())
    }

    /// The time of the performance workloads together.
    pub fn performance_time(&self) -> Duration {
        self.group(Group::Performance).map(|test| test.time).sum()
    }

    /// The function to look at first: that of a diagnosis, or else the first whose own test fails.
    pub fn suspect(&self) -> Option<&'static str> {
        let diagnosed = self.tests.iter().find_map(|test| test.diagnosis.as_ref()?.suspect);
        diagnosed
            .or_else(|| {
                Some(TASKS[self.group(Group::Task).position(|test| test.failure().is_some())?])
            })
            .map(|task| task.name)
    }
}
