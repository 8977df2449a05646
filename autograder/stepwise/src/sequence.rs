//! Calls in order, and how they are judged.

use std::ops::Range;

use slotwood_judge::Script;

use crate::Rules;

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
pub struct Sequence<R: Rules> {
    /// The state.
    pub start: R::Start,
    /// The calls.
    pub calls: Vec<R::Call>,
    /// How they are judged.
    pub watch: Watch,
}

impl<R: Rules> Sequence<R> {
    /// A sequence from its parts.
    pub fn new(start: R::Start, calls: impl Into<Vec<R::Call>>, watch: Watch) -> Self {
        Self { start, calls: calls.into(), watch }
    }

    /// The same calls under another watch.
    pub fn under(&self, watch: Watch) -> Self {
        Self { watch, ..self.clone() }
    }
}

impl<R: Rules> Clone for Sequence<R> {
    fn clone(&self) -> Self {
        Self::new(self.start, self.calls.clone(), self.watch)
    }
}

impl<R: Rules> Script for Sequence<R> {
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
        calls.retain(|&call| !R::only_reads(call));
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
