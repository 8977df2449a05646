//! Calls in order, and how they are judged.

use std::ops::Range;

use slotwood_judge::{Group, Script, Whole};

use crate::Call;

/// How closely a sequence is watched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Watch {
    /// Each call starts from the model answer's state, so nothing that an earlier one left can matter.
    FromModel,
    /// Each call starts from the state that the student's last one left, which has been found right.
    Alone,
    /// As the course does: only what it prints after the last call is compared.
    Printed,
}

/// A state to start from, and calls.
#[non_exhaustive]
pub struct Sequence<C: Call> {
    /// The state.
    pub start: C::Start,
    /// The calls.
    pub calls: Vec<C>,
    /// How they are judged.
    pub watch: Watch,
}

impl<C: Call> Sequence<C> {
    /// A sequence from its parts.
    pub fn new(start: C::Start, calls: impl Into<Vec<C>>, watch: Watch) -> Self {
        Self { start, calls: calls.into(), watch }
    }

    /// The same calls under another watch.
    pub fn under(&self, watch: Watch) -> Self {
        Self { watch, ..self.clone() }
    }
}

impl<C: Call> Clone for Sequence<C> {
    fn clone(&self) -> Self {
        Self::new(self.start, self.calls.clone(), self.watch)
    }
}

impl<C: Call> Script for Sequence<C> {
    fn step_count(&self) -> usize {
        self.calls.len()
    }

    fn without(&self, steps: Range<usize>) -> Self {
        let calls = [&self.calls[..steps.start], &self.calls[steps.end..]].concat();
        Self::new(self.start, calls, self.watch)
    }

    fn without_reads(&self) -> Self {
        let mut calls = self.calls.clone();
        let last = calls.pop();
        calls.retain(|&call| !call.only_reads());
        calls.extend(last);
        Self::new(self.start, calls, self.watch)
    }

    fn lines(&self) -> Vec<String> {
        std::iter::once(self.start.to_string())
            .chain(self.calls.iter().map(ToString::to_string))
            .collect()
    }

    fn run_flags(&self) -> Option<String> {
        None
    }

    fn is_story(&self) -> bool {
        true
    }
}

/// What a report says of the student's last state and the model answer's.
pub type Figures = fn(&[u8], &[u8]) -> String;

/// A test of all the functions together.
pub struct Together<C: Call> {
    /// Its name and worth.
    pub whole: Whole,
    /// Its calls. Without any, it is all the cases.
    pub sequence: Option<Sequence<C>>,
    /// What the report says of how it ends, if anything.
    pub figures: Option<Figures>,
}

impl<C: Call> Together<C> {
    /// A step of the course's own test, which judges only what is printed after the last of `calls`.
    pub fn of_course(name: &str, points: u32, start: C::Start, calls: &[C]) -> Self {
        let whole = Whole { name: format!("course {name}"), group: Group::Coverage, points };
        Self { whole, sequence: Some(Sequence::new(start, calls, Watch::Printed)), figures: None }
    }

    /// One of our tests.
    pub fn strict(name: &str, sequence: Option<Sequence<C>>) -> Self {
        let whole = Whole { name: format!("strict {name}"), group: Group::Strict, points: 0 };
        Self { whole, sequence, figures: None }
    }
}
