//! The B+tree assignment: the 26 functions of the course's EduBtM, in Rust or in C.
//!
//! - A *driver* turns each line of a workload into calls on a tree, and an *oracle*, which shares no code
//!   with the tree, says what each call must answer. A *referee* compares the two and writes the course log.
//! - [`course`] plays the course's 30 workloads that way, and [`run`] plays any one.
//! - For a submission the driver is in another process, and reports pages as well as answers. `inspect`
//!   holds those to the tree's rules, `cases` is what each function is tried on, and `exam` gives all
//!   that to the judge.
//! - `starter` makes what a student is handed, from the model answers.
//! - [`trace`] records a workload for the viewer.

#![forbid(unsafe_code)]

mod assertion;
mod cases;
pub mod course;
mod course_log;
mod driver;
mod exam;
mod inspect;
mod local;
mod mirror;
mod oracle;
mod page_rules;
mod pictures;
mod referee;
mod remote;
mod replay;
mod requests;
pub mod run;
#[allow(unreachable_pub, reason = "it is also the source of a crate of its own")]
mod rust_driver;
mod script;
mod starter;
mod submission;
mod tasks;
pub mod trace;
mod traffic;
mod tree_rules;
mod units;

use std::io::{self, Write};
use std::path::Path;
use std::sync::LazyLock;

pub use assertion::assert_task;
pub use replay::{Replay, workload_of};
use slotwood_judge::{Grade, Settings, Task};
use slotwood_runner::{Assignment, Built, CProject, Files, Language, RustProject, Trial};
pub use submission::Index;
pub use tasks::{TASKS, task_index};
pub use traffic::Traffic;
#[doc(hidden)]
pub use {slotwood_btree as btree, slotwood_harness as harness};

/// The assignment.
pub struct Btree;

impl Assignment for Btree {
    fn name(&self) -> &'static str {
        "btree"
    }

    fn tasks(&self) -> &'static [Task] {
        &TASKS
    }

    fn c_project(&self) -> &CProject {
        static PROJECT: LazyLock<CProject> = LazyLock::new(starter::c_project);
        &PROJECT
    }

    fn rust_project(&self) -> &RustProject {
        static PROJECT: LazyLock<RustProject> = LazyLock::new(starter::rust_project);
        &PROJECT
    }

    fn starter(&self, language: Language, grader: Option<&Path>) -> Files {
        if language == Language::C {
            starter::in_c().starter(grader)
        } else {
            starter::in_rust(false).starter(grader)
        }
    }

    fn grade(
        &self,
        submission: Option<&Built>,
        trial: &Trial,
        settings: &Settings,
        log: Option<&mut dyn Write>,
    ) -> io::Result<Grade> {
        let mut exam = exam::BtreeExam::of(submission, trial.seed)?;
        if settings.only_tasks.is_none() {
            exam.add_course(trial, submission.is_none(), log).map_err(exam::to_io)?;
        }
        slotwood_judge::grade(&exam, settings)
    }
}
