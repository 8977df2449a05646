//! The judge: it decides which of a student's functions are right, and what they earn.
//!
//! It knows no language and no assignment, and starts no compiler. A runner gives it a [`Program`], an
//! assignment gives it an [`Exam`], and [`grade`] does the rest:
//!
//! 1. `blame` runs each function alone, with the model answer for the others.
//! 2. The exam's whole tests run all the functions together.
//! 3. `shrink` cuts each failure down to a few lines.
//! 4. A [`Rubric`] makes one mark of it, and the [`Grade`] prints as text or as JSON.
//!
//! The student's process is never trusted. It gets requests, and gives back answers and pages.

#![forbid(unsafe_code)]

mod blame;
mod conversation;
mod exam;
mod grading;
mod json;
mod mark;
mod mistake;
mod outcome;
mod parallel;
mod report;
mod rubric;
mod shrink;
pub mod text;

pub use blame::written_tasks;
pub use conversation::{Conversation, Ending, InProcess, Job, Program, Reply, Running};
pub use exam::{Case, Exam, Group, Played, Script, Task, Whole, WholeOutcome};
pub use grading::{Settings, grade};
pub use json::hundredths;
pub use mistake::{Failure, Mistake, MistakeKind, Tally};
pub use outcome::{Example, Grade, Status, Test};
pub use parallel::{in_parallel, processors};
pub use rubric::Rubric;
pub use slotwood_harness::wire::{Calls, TaskSet};
