//! Slotwood's autograder. This crate lists the assignments, and gathers the parts under one name.
//!
//! | Part | Job |
//! |---|---|
//! | [`judge`] | Blame, shrinking, marks and reports. It knows no language and no assignment |
//! | [`runner`] | Finding a submission in an upload, building it, and the sandbox |
//! | [`btree`] | The B+tree assignment: its oracle, tests, handout and starters |
//! | [`buffer`] | The buffer assignment |
//! | [`objects`] | The object assignment |
//! | [`platforms`] | Gradescope, GitHub Actions, and a whole class |
//! | [`workload`], [`generate`] | Workload files |
//!
//! ```no_run
//! use slotwood_autograder::runner::{Submission, Trial};
//! use slotwood_autograder::{ASSIGNMENTS, judge::Settings};
//!
//! let submission = Submission::open("hand-ins/one.zip".as_ref(), ASSIGNMENTS)?;
//! let grade = submission.grade(&Trial::default(), &Settings::default(), None)?;
//! println!("{} {:?}", grade.mark(), grade.suspect_names());
//! # Ok::<(), std::io::Error>(())
//! ```

#![forbid(unsafe_code)]

pub use slotwood_btree_assignment::{
    self as btree, Index, course as grade, run, submission, trace,
};
pub use slotwood_buffer_assignment as buffer;
pub use slotwood_judge::{self as judge, Failure, Mistake, MistakeKind, Tally};
pub use slotwood_objects_assignment as objects;
pub use slotwood_workload::{self as workload, Error, Result, generate};
pub use {slotwood_platforms as platforms, slotwood_runner as runner};

/// Every assignment. The first is the default.
pub static ASSIGNMENTS: &[&dyn runner::Assignment] =
    &[&btree::Btree, &buffer::BUFFER, &objects::OBJECTS];

/// Testing the B+tree's functions in a program's own process.
pub mod exam {
    pub use slotwood_btree_assignment::{TASKS, assert_task};
    pub use slotwood_judge::Task;
}
