//! Testing one function of such an index as [`submission!`](crate::submission) makes, from a `#[test]`.

use slotwood_judge::{InProcess, Settings, Status, TaskSet};
use slotwood_runner::Language;

use crate::Index;
use crate::exam::BtreeExam;
use crate::rust_driver::drive;
use crate::tasks::task_index;

/// Tests one function, with the model answer standing in for the other 25.
///
/// # Panics
///
/// If it fails, or is not started.
#[track_caller]
pub fn assert_task<S: Index>(name: &str) {
    let (task, program) = (task_index(name), InProcess(drive::<S>));
    let mut settings = Settings::default();
    settings.only_tasks = Some(TaskSet::only(task));
    let grade = BtreeExam::new(&program, Language::Rust, 0)
        .and_then(|exam| slotwood_judge::grade(&exam, &settings));
    let grade = grade.expect("the test could not be run");
    match grade.tests[0].status() {
        Status::Passed => {}
        Status::NotStarted => panic!("task {}, {name}: not started", task + 1),
        _ => panic!("task {}, {name}:\n{}", task + 1, grade.explain(&grade.tests[0])),
    }
}
