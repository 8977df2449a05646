//! What grading finds: each test, and the score.

use std::fmt;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use slotwood_autograder::btree::workload_of;
use slotwood_autograder::exam::{TASKS, Task};
use slotwood_autograder::judge::{self, TaskSet};
use slotwood_autograder::platforms::{class, gradescope};
use slotwood_autograder::workload::{KeyKind, Operation};
use slotwood_autograder::{Failure, Tally};

use crate::{Group, Status};

/// What is known about a failure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The function most likely at fault.
    pub suspect: Option<Task>,
    /// The shrunk workload.
    pub path: PathBuf,
    /// Its keys.
    pub kind: KeyKind,
    /// Its lines.
    pub operations: Vec<Operation>,
    /// How it fails.
    pub failure: Failure,
    pub(crate) students: TaskSet,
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
    /// More about the first, if this is a function's test or the first of its group to fail.
    pub diagnosis: Option<Diagnosis>,
    points_max: u32,
}

impl Test {
    fn new(test: &judge::Test) -> Self {
        let diagnosis = test.example.as_ref().and_then(|example| {
            let (kind, operations) = workload_of(example)?;
            let (suspect, failure) =
                (example.suspect.map(|task| TASKS[task]), example.failure.clone());
            Some(Diagnosis {
                suspect,
                path: example.path.clone()?,
                kind,
                operations,
                failure,
                students: example.students,
            })
        });
        let judge::Test { name, group, time, tally, points_max, .. } = test.clone();
        Self { name, group, time, tally, diagnosis, points_max }
    }

    /// Whether it passed.
    pub fn has_passed(&self) -> bool {
        self.tally.is_clean()
    }

    /// How it came out.
    pub fn status(&self) -> Status {
        Status::of(&self.tally)
    }

    /// What it earned in the course's score, and could have earned.
    pub fn points(&self) -> (u32, u32) {
        (if self.has_passed() { self.points_max } else { 0 }, self.points_max)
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
    whole: judge::Grade,
}

impl Grade {
    pub(crate) fn new(whole: judge::Grade) -> Self {
        Self {
            tests: whole.tests.iter().map(Test::new).collect(),
            build_errors: whole.build_errors.clone(),
            whole,
        }
    }

    /// The mark, from 0 to 100.
    pub fn mark(&self) -> u32 {
        self.whole.mark()
    }

    /// The course's score, from 10 to 100.
    pub fn score(&self) -> u32 {
        self.whole.score()
    }

    /// How many tests of a group passed, and how many there are.
    pub fn passed(&self, group: Group) -> (usize, usize) {
        self.whole.passed(group)
    }

    /// The time of the performance workloads together.
    pub fn performance_time(&self) -> Duration {
        self.whole.performance_time()
    }

    /// The function to look at first.
    pub fn suspect(&self) -> Option<&'static str> {
        self.whole.suspect_names().first().copied()
    }

    /// The course's result file, with the score under `Test` and microseconds under `Perf`, and more.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.whole.to_json())
    }

    /// Gradescope's `results.json`.
    pub fn to_gradescope(&self) -> String {
        format!("{:#}\n", gradescope::results(&self.whole, gradescope::VISIBILITIES[0]))
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.whole.fmt(f)
    }
}

/// A CSV file with a row for each submission.
pub struct ClassList<W: Write>(class::ClassList<W>);

impl<W: Write> ClassList<W> {
    /// Writes the heading.
    pub fn new(output: W) -> io::Result<Self> {
        class::ClassList::new(output).map(Self)
    }

    /// Writes the row of a submission: its grade, or why it has none.
    pub fn add(&mut self, name: &str, grade: Result<&Grade, &str>) -> io::Result<()> {
        self.0.add(name, grade.map(|grade| &grade.whole))
    }
}
