//! Testing 26 functions that are built into this very program.

use slotwood_btree::Steps;
use slotwood_btree::page::IndexFormat;
use slotwood_judge::{InProcess, Settings, Status, TaskSet};
use slotwood_runner::Language;

use crate::exam::BtreeExam;
use crate::rust_driver::drive;
use crate::tasks::task_index;

/// An index tree's choice of the 26 functions.
pub trait Index: Steps<Format = IndexFormat> {}

impl<S: Steps<Format = IndexFormat>> Index for S {}

#[doc(hidden)]
#[macro_export]
macro_rules! dispatch_steps {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        fn $name($($argument: $type),*) -> $result {
            $crate::trace::hooks::$name($($argument,)* |$($argument),*| {
                $crate::harness::call(const { $crate::task_index(stringify!($name)) }, |is_students| match is_students {
                    true => student::$name::<Self>($($argument),*),
                    false => $crate::btree::reference::$name::<Self>($($argument),*),
                })
            })
        }
    )*};
}

/// Defines the type `$name`: an index that runs the 26 functions of `$module`, any of which a test
/// can swap for the model answer's.
#[macro_export]
macro_rules! submission {
    ($name:ident, $module:ident) => {
        struct $name;

        const _: () = {
            use $crate::btree::prelude::*;
            use $crate::dispatch_steps;
            use $module as student;

            impl Steps for $name {
                type Format = $crate::btree::page::IndexFormat;

                $crate::btree::with_step_signatures!(dispatch_steps);

                fn rebalance(
                    tree: TreeMut<'_, Self>,
                    parent: &mut FixedMut<'_, Internal<Self>>,
                    index: usize,
                ) -> Result<Rebalanced> {
                    $crate::trace::hooks::rebalance(tree, parent, index)
                }

                fn shrink_root(tree: TreeMut<'_, Self>) -> Result<()> {
                    $crate::trace::hooks::shrink_root(tree)
                }
            }
        };
    };
}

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
