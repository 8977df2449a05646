//! Workloads, and the grading of an index by its answers to them.
//!
//! - [`workload`] reads the files, and [`generate`] writes them.
//! - A *driver* turns each line into calls on a tree, and an *oracle*, which shares no code with the
//!   tree, says what each call must answer. A *referee* compares the two and writes the course log.
//! - [`grade`] plays the course's 30 workloads that way, and [`run`] plays any one.

#![forbid(unsafe_code)]

mod course_log;
mod driver;
mod error;
pub mod generate;
pub mod grade;
mod mistake;
mod oracle;
mod referee;
pub mod run;
pub mod workload;

pub use error::{Error, Result};
pub use mistake::{Failure, Mistake, MistakeKind, Tally};
