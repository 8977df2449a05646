//! Choosing between a student's function and the model answer's, and counting the work done.
//!
//! An endless loop or recursion is found by counting, so that a busy machine changes no verdict.

use std::cell::Cell;

use crate::TaskSet;

/// A right call takes some thousands of steps at most.
const STEPS_MAX: u32 = 4_000_000;
const DEPTH_MAX: u32 = 150;

pub(crate) const ENDLESS_LOOP: &str = "the call does not return";
pub(crate) const ENDLESS_RECURSION: &str = "a recursion that does not end";

pub(crate) struct State {
    pub(crate) students: Cell<TaskSet>,
    pub(crate) ran: Cell<TaskSet>,
    pub(crate) depth: Cell<u32>,
    /// Since the outermost call began.
    pub(crate) steps: Cell<u32>,
}

thread_local! {
    pub(crate) static STATE: State = const {
        State {
            students: Cell::new(TaskSet(u32::MAX)),
            ran: Cell::new(TaskSet::NONE),
            depth: Cell::new(0),
            steps: Cell::new(0),
        }
    };
}

/// Counts one step of the call under way, if there is one.
///
/// # Panics
///
/// If the call has taken far too many.
#[inline]
#[track_caller]
pub fn tick() {
    let steps = STATE.with(|state| state.steps.replace(state.steps.get().wrapping_add(1)));
    if steps == STEPS_MAX && STATE.with(|state| state.depth.get()) > 0 {
        panic!("{ENDLESS_LOOP}");
    }
}

struct Nesting;

impl Drop for Nesting {
    #[inline]
    fn drop(&mut self) {
        STATE.with(|state| state.depth.set(state.depth.get() - 1));
    }
}

/// Runs one task. `function` is told whether the student's version is wanted.
#[inline]
pub fn call<T>(task: usize, function: impl FnOnce(bool) -> T) -> T {
    let is_students = STATE.with(|state| {
        assert!(state.depth.get() < DEPTH_MAX, "{ENDLESS_RECURSION}");
        if state.depth.replace(state.depth.get() + 1) == 0 {
            state.steps.set(0);
        }
        state.ran.set(state.ran.get() | (state.students.get() & TaskSet::only(task)));
        state.students.get().has(task)
    });
    let _nesting = Nesting;
    tick();
    function(is_students)
}
