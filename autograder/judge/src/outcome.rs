//! What grading finds: each test, and the functions at fault.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use crate::{Failure, Group, MistakeKind, Rubric, Tally, Task, TaskSet};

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

impl Status {
    /// How a test with these mistakes came out.
    pub fn of(tally: &Tally) -> Self {
        match &tally.first_failure {
            None => Self::Passed,
            Some(failure) if failure.mistake.kind == MistakeKind::NotImplemented => {
                Self::NotStarted
            }
            Some(_) => Self::Failed,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::NotStarted => "not started",
        })
    }
}

/// The smallest script found that shows a failure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The task at fault, if one is.
    pub suspect: Option<usize>,
    /// The file that it was written to.
    pub path: Option<PathBuf>,
    /// Its steps.
    pub lines: Vec<String>,
    /// The flags with which `slotwood run` plays it, if it can.
    pub run_flags: Option<String>,
    /// Whether a report shows its steps.
    pub is_story: bool,
    /// The functions that are the student's in it.
    pub students: TaskSet,
    /// How it fails.
    pub failure: Failure,
    /// The state before its last step, the state expected, and the state left.
    pub pictures: String,
    /// The last of what it printed.
    pub printed: String,
}

/// One test, and how it went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Test {
    /// Its name.
    pub name: String,
    /// What it belongs to.
    pub group: Group,
    /// The function that it tries alone.
    pub task: Option<usize>,
    /// How long it took.
    pub time: Duration,
    /// Its mistakes.
    pub tally: Tally,
    /// What it can earn in the course's own score.
    pub points_max: u32,
    /// For a function, or for the first test of its group to fail.
    pub example: Option<Example>,
    /// What is untidy, but costs nothing.
    pub remarks: Vec<String>,
    /// What it has measured.
    pub figures: Option<String>,
    /// The last of what the function printed in the first run in which it did.
    pub printed: String,
}

impl Test {
    pub(crate) fn new(name: String, group: Group, time: Duration, tally: Tally) -> Self {
        let (remarks, printed) = Default::default();
        Self {
            name,
            group,
            task: None,
            time,
            tally,
            points_max: 0,
            example: None,
            remarks,
            figures: None,
            printed,
        }
    }

    /// Whether it passed.
    pub fn has_passed(&self) -> bool {
        self.tally.is_clean()
    }

    /// How it came out.
    pub fn status(&self) -> Status {
        Status::of(&self.tally)
    }

    /// What it earned in the course's own score.
    pub fn points(&self) -> u32 {
        if self.has_passed() { self.points_max } else { 0 }
    }
}

/// The outcome of grading.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Grade {
    /// The assignment's name, for a submission.
    pub project: &'static str,
    /// Every test.
    pub tests: Vec<Test>,
    /// The tasks at fault, the likeliest first.
    pub suspects: Vec<usize>,
    /// The assignment's functions.
    pub tasks: &'static [Task],
    /// Their names in the submission's language.
    pub task_names: Vec<&'static str>,
    /// What the course gives for handing anything in.
    pub base_points: u32,
    /// The weights of the mark.
    pub rubric: Rubric,
    /// Why the work is not what the assignment is about, if it is not.
    pub hollowness: Option<String>,
    /// What the compiler said, if some of the submission does not build.
    pub build_errors: Option<String>,
    /// What else staff should know about the upload.
    pub notes: Vec<String>,
    /// Where the submission is.
    pub submission: Option<PathBuf>,
}

impl Grade {
    /// The tests of one group.
    pub fn group(&self, group: Group) -> impl Iterator<Item = &Test> {
        self.tests.iter().filter(move |test| test.group == group)
    }

    /// The course's own score.
    pub fn score(&self) -> u32 {
        self.base_points + self.tests.iter().map(Test::points).sum::<u32>()
    }

    /// How many tests of a group passed, and how many there are.
    pub fn passed(&self, group: Group) -> (usize, usize) {
        (self.group(group).filter(|test| test.has_passed()).count(), self.group(group).count())
    }

    /// The time of the timed tests together.
    pub fn performance_time(&self) -> Duration {
        self.group(Group::Performance).map(|test| test.time).sum()
    }

    /// That time, if there are such tests and all have passed.
    pub fn valid_performance_time(&self) -> Option<Duration> {
        let (passed, all) = self.passed(Group::Performance);
        (passed == all && all > 0).then(|| self.performance_time())
    }

    /// The names of the functions at fault, the likeliest first.
    pub fn suspect_names(&self) -> Vec<&'static str> {
        self.suspects.iter().map(|&task| self.task_names[task]).collect()
    }

    /// The test of a function.
    pub fn test_of(&self, task: usize) -> Option<&Test> {
        self.tests.iter().find(|test| test.task == Some(task))
    }

    /// Whether the submission's build left nothing to test.
    pub fn is_unbuilt(&self) -> bool {
        self.build_errors.is_some()
            && self.tests.iter().all(|test| test.status() == Status::NotStarted)
    }
}
