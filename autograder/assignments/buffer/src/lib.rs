//! The buffer assignment: the 12 functions of the course's EduBfM, in Rust or in C.
//!
//! - `state` is what the judge knows of the two pools and the volume, and `rust_driver` makes one `call` on it.
//! - `model` says what the model answer makes of a call.
//! - `check` compares a student's call with the teaching pool's, and `pictures` shows both.
//! - `cases` and `course` are the sequences, and `tree_requests` records those of a real B+tree.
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
mod start;
mod starter;
mod state;
mod tree_requests;

use slotwood_judge::{Case, Mistake};
use slotwood_runner::{CProject, Language, RustProject};
use slotwood_starter::{InC, InRust, ModelAnswer};
use slotwood_stepwise::{Outcome, Rules, Sequence, Step, Stepwise, Together, Watch};
use slotwood_teaching_pool::Reference;

use crate::call::{Call, Op};
use crate::start::Start;
use crate::state::{NIL, State};

/// The assignment.
pub static BUFFER: Stepwise<Buffer> = Stepwise::new();

/// Its rules.
#[derive(Debug)]
pub struct Buffer;

impl Rules for Buffer {
    type Call = Call;

    const NAME: &'static str = "buffer";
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
        start.state().to_bytes()
    }

    /// A solution may count on having cleared the link of each frame that it has emptied.
    fn tidy(bytes: &mut [u8]) {
        let mut state = State::from_bytes(bytes);
        for frame in state.pools.iter_mut().flat_map(|pool| pool.frames_mut()) {
            if frame.is_empty() {
                (frame.link, frame.fixes) = (NIL, 0);
            }
        }
        bytes.copy_from_slice(&state.to_bytes());
    }

    fn why_optional(_before: &[u8], call: Call) -> Option<&'static str> {
        match call.page {
            ..0 => Some("for a negative page"),
            state::DISK_END.. => Some("for a page beyond the volume"),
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
        let call = Call { number: task as i32, ..Op::Probe.on(208) };
        Sequence::new(Start::Empty([2, 2]), [call], Watch::FromModel)
    }

    fn cases(seed: u64, language: Language) -> Vec<Case<Sequence<Call>>> {
        cases::cases(seed, language)
    }

    fn wholes(seed: u64) -> Vec<Together<Call>> {
        course::steps().chain(cases::strict(seed)).collect()
    }
}
