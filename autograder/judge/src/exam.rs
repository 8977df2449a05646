//! What an assignment must tell the judge.

use std::collections::BTreeSet;
use std::io;
use std::ops::Range;
use std::time::Duration;

use crate::{Calls, Failure, Tally, TaskSet};

/// One of the functions that a student writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Task {
    /// Its name in Rust.
    pub name: &'static str,
    /// Its name in the course.
    pub course_name: &'static str,
}

impl Task {
    /// A task with these names.
    pub const fn new(name: &'static str, course_name: &'static str) -> Self {
        Self { name, course_name }
    }

    /// Whether `name` is either of them. Letter case counts: the course has names that differ in it alone.
    pub fn is_named(&self, name: &str) -> bool {
        [self.name, self.course_name].contains(&name)
    }
}

/// What a test belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// One function alone.
    Task,
    /// One of the course's tests that earn its points.
    Coverage,
    /// One of the course's timed tests.
    Performance,
    /// One of ours, on all the functions together.
    Strict,
}

/// A sequence of steps, any of which can be left out.
pub trait Script: Clone + Send + Sync {
    /// How many steps there are.
    fn step_count(&self) -> usize;

    /// The script without some steps.
    fn without(&self, steps: Range<usize>) -> Self;

    /// The script without the steps that change nothing, but for its last.
    fn without_reads(&self) -> Self;

    /// Each step as a line of text.
    fn lines(&self) -> Vec<String>;

    /// The flags with which `slotwood run` plays a file of those lines, if it can.
    fn run_flags(&self) -> Option<String>;

    /// Whether those lines together explain a failure of the last, and so belong in a report.
    fn is_story(&self) -> bool {
        self.run_flags().is_some()
    }
}

/// A script on which functions are tried alone.
pub struct Case<S> {
    /// What it is about.
    pub name: &'static str,
    /// Its steps.
    pub script: S,
    /// The functions that it is for.
    pub tasks: TaskSet,
    /// Whether it holds an inner function to the letter of its contract. Such a case is left out for
    /// a function that has a private convention with its callers.
    pub is_literal: bool,
}

/// How a script went.
#[derive(Clone, Debug, Default)]
pub struct Played {
    /// The first thing that went wrong.
    pub failure: Option<Failure>,
    /// How many steps were begun.
    pub steps: usize,
    /// The student's functions that ran in the last of them.
    pub ran_last: TaskSet,
    /// What they did in all of them.
    pub calls: Calls,
    /// What is untidy, but changes no answer.
    pub remarks: BTreeSet<String>,
    /// The last of what was printed.
    pub printed: String,
}

/// A test of all the functions together.
#[derive(Clone, Debug)]
pub struct Whole {
    /// Its name.
    pub name: String,
    /// What it belongs to.
    pub group: Group,
    /// What it earns in the course's own score.
    pub points: u32,
}

/// How such a test went.
#[derive(Clone, Debug, Default)]
pub struct WholeOutcome {
    /// How long it took.
    pub time: Duration,
    /// Its mistakes.
    pub tally: Tally,
    /// What it has measured, for the report.
    pub figures: Option<String>,
}

/// An assignment's tests, ready to run on one program.
pub trait Exam: Sync {
    /// Its kind of script.
    type Script: Script;

    /// The functions, in an order in which they can be written.
    fn tasks(&self) -> &'static [Task];

    /// A function's name in the submission's language.
    fn name_of(&self, task: usize) -> &'static str;

    /// The functions that the model answer's version of `task` calls.
    fn callees(&self, task: usize) -> TaskSet;

    /// Beside `task` and its callers, the functions whose stand-ins could do its work.
    fn twins(&self, task: usize) -> TaskSet;

    /// Why the program lacks a task, if its build has shown that.
    fn why_absent(&self, task: usize) -> Option<String>;

    /// The cases, the simplest first.
    fn cases(&self) -> &[Case<Self::Script>];

    /// Plays a script under close watch, with the model answer for all but `students`.
    fn play(&self, name: &str, script: &Self::Script, students: TaskSet) -> io::Result<Played>;

    /// For a script that fails in its last step: the state before it, and as it should be and is after it.
    fn illustrate(&self, script: &Self::Script, students: TaskSet) -> io::Result<String>;

    /// What the course gives for handing anything in.
    fn base_points(&self) -> u32;

    /// The tests of all the functions together.
    fn wholes(&self) -> Vec<Whole>;

    /// Runs one of those.
    fn play_whole(&self, index: usize) -> io::Result<WholeOutcome>;

    /// One of those as a script, unless it only repeats the cases.
    fn script_of_whole(&self, index: usize) -> io::Result<Option<Self::Script>>;

    /// Whether the functions together give right answers without doing the work that the
    /// assignment is about, and if so, a sentence that says so.
    fn hollowness(&self) -> io::Result<Option<String>>;
}
