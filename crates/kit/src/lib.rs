//! The course kit: the B+tree assignment's starter, and the grading of what students make of it.
//!
//! This is a small interface over [`slotwood_autograder`], which does the work and offers more: rubrics,
//! every function at fault, classes and platforms.

#![forbid(unsafe_code)]

mod candidate;
mod outcome;

use std::io;
use std::path::Path;

pub use candidate::{Candidate, Options};
pub use outcome::{ClassList, Diagnosis, Grade, Test};
use slotwood_autograder::btree::Btree;
pub use slotwood_autograder::judge::{Group, Status};
use slotwood_autograder::runner::{Assignment, Language, write_into_empty};

/// Writes a starter project in Rust into `folder`, which must be missing or empty.
pub fn new_assignment(folder: &Path) -> io::Result<()> {
    write_into_empty(folder, &Btree.starter(Language::Rust, None))
}
