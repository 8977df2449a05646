//! What an assignment must say about itself.

use std::fmt::Display;

use slotwood_harness::stepwise::Request;
use slotwood_judge::{Case, Mistake, MistakeKind, Whole};
use slotwood_runner::{CProject, Language, RustProject};
use slotwood_starter::{InC, InRust, ModelAnswer};

use crate::Sequence;

/// What a call returned, and the state that it left. A student's may be any bytes of the right length.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Outcome<'s> {
    /// Its result.
    pub code: i32,
    /// The state.
    pub state: &'s [u8],
}

/// One call, as the model answer and the student's code have made it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Step<'s, R: Rules> {
    /// The call.
    pub call: R::Call,
    /// The state from which both began.
    pub before: &'s [u8],
    /// The model answer's outcome.
    pub expected: Outcome<'s>,
    /// The student's.
    pub actual: Outcome<'s>,
}

impl<R: Rules> Step<'_, R> {
    /// Compares the results. Which error a call gives is left to a remark.
    pub fn check_code(&self, remarks: &mut Vec<String>) -> Result<(), Mistake> {
        let describe = |code| R::describe_code(self.call, code);
        let (expected, actual) = (self.expected.code, self.actual.code);
        let kind = match actual {
            _ if actual == expected => return Ok(()),
            _ if actual == R::UNWRITTEN_CODE => MistakeKind::NotImplemented,
            ..0 if expected < 0 => {
                remarks.push(format!("it gives {} for {}", describe(actual), describe(expected)));
                return Ok(());
            }
            ..0 => MistakeKind::Error,
            _ => MistakeKind::WrongResult,
        };
        Err(Mistake::new(kind, describe(expected), describe(actual)))
    }
}

/// What a report says of the student's last state and the model answer's.
pub type Figures = fn(&[u8], &[u8]) -> String;

/// A test of all the functions together.
pub struct Together<R: Rules> {
    /// Its name and worth.
    pub whole: Whole,
    /// Its calls. Without any, it is all the cases.
    pub sequence: Option<Sequence<R>>,
    /// What the report says of how it ends, if anything.
    pub figures: Option<Figures>,
}

/// An assignment whose rules say exactly what each call does.
pub trait Rules: Sized + Sync + 'static {
    /// A state that a sequence can start from. It prints as the sequence's first line.
    type Start: Copy + Display + Send + Sync;

    /// A call. One that makes no sense where it stands must do nothing, since any can be left out.
    type Call: Copy + Display + Send + Sync + Into<Request>;

    /// The assignment's name on the command line.
    const NAME: &'static str;

    /// The functions.
    const MODEL: &'static ModelAnswer;

    /// The error with which a function says that it is not written.
    const UNWRITTEN_CODE: i32;

    /// The assignment in C.
    fn in_c() -> InC;

    /// How that is built.
    fn c_project() -> CProject;

    /// The assignment in Rust.
    fn in_rust() -> InRust;

    /// How that is built.
    fn rust_project() -> RustProject;

    /// Answers a job with the model answer, in this process.
    fn drive_model(job: &[u8], output: &mut dyn std::io::Write);

    /// The bytes of a state to start from.
    fn state(start: Self::Start) -> Vec<u8>;

    /// Makes a call with the model answer.
    fn perform(state: &mut [u8], call: Self::Call) -> i32;

    /// Puts what may differ in the model answer's state into the form that every right solution can take.
    fn tidy(state: &mut [u8]);

    /// Whether a call changes nothing.
    fn only_reads(call: Self::Call) -> bool;

    /// What is special about a call, if the course's manual does not say what it must do. Whatever it
    /// does then earns at most a remark.
    fn why_optional(before: &[u8], call: Self::Call) -> Option<&'static str>;

    /// A result in words.
    fn describe_code(call: Self::Call, code: i32) -> String;

    /// Judges a call. If it is right, its state must be one that [`perform`](Self::perform) can take.
    fn check(step: &Step<'_, Self>, remarks: &mut Vec<String>) -> Result<(), Mistake>;

    /// What the course's test prints after a call, without what may differ.
    fn printed(outcome: Outcome<'_>, call: Self::Call) -> String;

    /// Rows of a report that show these states, each beside its label, where they differ.
    fn pictures(states: &[(&str, &[u8])]) -> String;

    /// A sequence in whose last call a written version of `task` must act, fail or die, and a skeleton does not.
    fn probe(task: usize) -> Sequence<Self>;

    /// What each function is tried on alone, the simplest first.
    fn cases(seed: u64, language: Language) -> Vec<Case<Sequence<Self>>>;

    /// The tests of all the functions together.
    fn wholes(seed: u64) -> Vec<Together<Self>>;
}
