//! Workloads, and the grading of an index by its answers to them.
//!
//! - [`workload`] reads the files, and [`generate`] writes them.
//! - A *driver* turns each line into calls on a tree, and an *oracle*, which shares no code with the
//!   tree, says what each call must answer. A *referee* compares the two and writes the course log.
//! - [`grade`] plays the course's 30 workloads that way, and [`run`] plays any one.
//! - [`exam`] tests a student's functions, alone and together, and watches their use of the pool.
//! - [`trace`] records a workload for the viewer.

#![forbid(unsafe_code)]

mod course_log;
mod driver;
mod error;
pub mod exam;
pub mod generate;
pub mod grade;
mod guard;
mod inspect;
mod mistake;
mod oracle;
mod referee;
pub mod run;
pub mod trace;
pub mod workload;

pub use driver::Index;
pub use error::{Error, Result};
pub use mistake::{Failure, Mistake, MistakeKind, Tally};

/// The source of this crate and of those beneath it, bottom up, from which a starter is made.
#[cfg(feature = "source")]
#[doc(hidden)]
pub static SOURCES: [&include_dir::Dir<'_>; 5] = [
    &slotwood_disk::SOURCE,
    &slotwood_buffer::SOURCE,
    &slotwood_btree::SOURCE,
    &slotwood_text::SOURCE,
    &include_dir::include_dir!("$CARGO_MANIFEST_DIR/src"),
];
