//! The object assignment: the seven functions of the course's EduOM, in Rust or in C.
//!
//! - `state` is what the judge knows of a data file, and `rust_driver` makes one `call` on it.
//! - `model` says what the model answer makes of a call.
//! - `check` compares a student's call with the model answer's, and `soundness` has the rules for what may
//!   differ. `pictures` shows both.
//! - `cases` and `course` are the sequences.
//! - `starter` makes what a student is handed.

#![forbid(unsafe_code)]

mod call;
mod cases;
mod check;
mod course;
mod model;
mod pictures;
#[allow(unreachable_pub, reason = "it is also the source of a crate of its own")]
mod rust_driver;
mod soundness;
mod start;
mod starter;
mod state;

use slotwood_judge::{Case, Mistake};
use slotwood_objects::Reference;
use slotwood_runner::{CProject, Language, RustProject};
use slotwood_starter::{InC, InRust, ModelAnswer};
use slotwood_stepwise::{Outcome, Rules, Sequence, Step, Stepwise, Together};

use crate::call::{Call, Op, STALE};
use crate::start::Start;
use crate::state::State;

/// The assignment.
pub static OBJECTS: Stepwise<ObjectManager> = Stepwise::new();

/// Its rules.
#[derive(Debug)]
pub struct ObjectManager;

impl Rules for ObjectManager {
    type Call = Call;

    const NAME: &'static str = "objects";
    const MODEL: &'static ModelAnswer = &model::MODEL;

    fn in_c() -> InC {
        starter::in_c()
    }

    fn c_project() -> CProject {
        starter::c_project()
    }

    fn in_rust() -> InRust {
        starter::in_rust()
    }

    fn rust_project() -> RustProject {
        starter::rust_project()
    }

    fn drive_model(job: &[u8], output: &mut dyn std::io::Write) {
        rust_driver::drive::<Reference>(job, output)
    }

    fn state(start: Start) -> Vec<u8> {
        start.state().into_bytes()
    }

    /// Every right solution can take the model answer's pages as they are.
    fn tidy(_state: &mut [u8]) {}

    fn why_optional(before: &[u8], call: Call) -> Option<&'static str> {
        let len = || cases::object_len(&State::from_bytes(before), call.name);
        let is_outside = |len| call.number >= len || call.number + call.len > len;
        match call.op {
            _ if call.has(STALE) => Some("for a stale id"),
            Op::Read if len().is_some_and(is_outside) => Some("for a read past the object's end"),
            _ => None,
        }
    }

    fn check(step: &Step<'_, Call>, remarks: &mut Vec<String>) -> Result<(), Mistake> {
        check::check(step, remarks)
    }

    fn printed(outcome: Outcome<'_>, call: Call) -> String {
        course::printed(&State::from_bytes(outcome.state), call)
    }

    fn pictures(states: &[(&str, &[u8])]) -> String {
        pictures::pictures(states)
    }

    fn probe(task: usize) -> Sequence<Call> {
        cases::probe(task)
    }

    fn cases(seed: u64, language: Language) -> Vec<Case<Sequence<Call>>> {
        cases::cases(seed, language)
    }

    fn wholes(seed: u64) -> Vec<Together<Call>> {
        course::steps().chain(cases::strict(seed)).collect()
    }
}
