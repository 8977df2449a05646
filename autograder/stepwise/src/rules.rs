//! What an assignment must say about itself.

use slotwood_judge::{Case, Mistake};
use slotwood_runner::{CProject, Language, RustProject};
use slotwood_starter::{InC, InRust, ModelAnswer};

use crate::{Call, Outcome, Sequence, Step, Together};

/// An assignment whose rules say exactly what each call does.
pub trait Rules: Sized + Sync + 'static {
    /// Its kind of call.
    type Call: Call;

    /// The assignment's name on the command line.
    const NAME: &'static str;

    /// The functions.
    const MODEL: &'static ModelAnswer;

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
    fn state(start: <Self::Call as Call>::Start) -> Vec<u8>;

    /// Puts what may differ in the model answer's state into the form that every right solution can take.
    fn tidy(state: &mut [u8]);

    /// What is special about a call, if the course's manual does not say what it must do. Whatever it
    /// does then earns at most a remark.
    fn why_optional(before: &[u8], call: Self::Call) -> Option<&'static str>;

    /// Judges a call. If it is right, its state must be one that [`Call::perform`] can take.
    fn check(step: &Step<'_, Self::Call>, remarks: &mut Vec<String>) -> Result<(), Mistake>;

    /// What the course's test prints after a call, without what may differ.
    fn printed(outcome: Outcome<'_>, call: Self::Call) -> String;

    /// Rows of a report that show these states, each beside its label, where they differ.
    fn pictures(states: &[(&str, &[u8])]) -> String;

    /// A sequence in whose last call a written version of `task` must act, fail or die, and a skeleton does not.
    fn probe(task: usize) -> Sequence<Self::Call>;

    /// What each function is tried on alone, the simplest first.
    fn cases(seed: u64, language: Language) -> Vec<Case<Sequence<Self::Call>>>;

    /// The tests of all the functions together.
    fn wholes(seed: u64) -> Vec<Together<Self::Call>>;
}
