//! One call, and how it went.

use std::fmt::Display;

use slotwood_harness::stepwise::Request;
use slotwood_judge::{Mistake, MistakeKind};

/// A call on an assignment's state. One that makes no sense where it stands must do nothing, since any
/// can be left out.
pub trait Call: Copy + Display + Send + Sync + Into<Request> {
    /// A state that a sequence can start from. It prints as the sequence's first line.
    type Start: Copy + Display + Send + Sync;

    /// The error with which a function says that it is not written.
    const UNWRITTEN_CODE: i32;

    /// Makes it with the model answer.
    fn perform(self, state: &mut [u8]) -> i32;

    /// Whether it changes nothing.
    fn only_reads(self) -> bool;

    /// A result of it, in words.
    fn describe_code(self, code: i32) -> String;
}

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
pub struct Step<'s, C> {
    /// The call.
    pub call: C,
    /// The state from which both began.
    pub before: &'s [u8],
    /// The model answer's outcome.
    pub expected: Outcome<'s>,
    /// The student's.
    pub actual: Outcome<'s>,
}

impl<C: Call> Step<'_, C> {
    /// Compares the results. Which error a call gives is left to a remark.
    pub fn check_code(&self, remarks: &mut Vec<String>) -> Result<(), Mistake> {
        let describe = |code| self.call.describe_code(code);
        let (expected, actual) = (self.expected.code, self.actual.code);
        let kind = match actual {
            _ if actual == expected => return Ok(()),
            _ if actual == C::UNWRITTEN_CODE => MistakeKind::NotImplemented,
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
