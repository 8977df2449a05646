//! The part of grading that runs beside a student's code: in the student's own tests, and in the
//! process that the grader starts for each test.

mod job;
mod lab;
mod tasks;

use std::cell::Cell;

#[doc(hidden)]
pub use job::{HANG_EXIT_CODE, Job, Played, execute, main};
#[doc(hidden)]
pub use slotwood_btree as btree;

macro_rules! list_tasks {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        [$(Task { name: stringify!($name), course_name: $course_name }),*]
    };
}

/// One of the functions that a student writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Task {
    /// Its name in Rust.
    pub name: &'static str,
    /// Its name in the course.
    pub course_name: &'static str,
}

/// The 26, in an order in which they can be written.
pub const TASKS: [Task; 26] = slotwood_btree::with_step_signatures!(list_tasks);

/// A set of tasks: bit n stands for `TASKS[n]`.
#[doc(hidden)]
pub type TaskSet = u32;

/// The set of all 26.
#[doc(hidden)]
pub const ALL_TASKS: TaskSet = (1 << TASKS.len()) - 1;

thread_local! {
    /// The functions that are the student's. The model answer stands in for the others.
    static STUDENTS: Cell<TaskSet> = const { Cell::new(ALL_TASKS) };
}

#[doc(hidden)]
pub const fn task_index(name: &str) -> usize {
    let mut index = 0;
    while !TASKS[index].name.as_bytes().eq_ignore_ascii_case(name.as_bytes()) {
        index += 1;
    }
    index
}

#[doc(hidden)]
#[inline]
pub fn is_students(index: usize) -> bool {
    STUDENTS.get() >> index & 1 == 1
}

#[doc(hidden)]
#[macro_export]
macro_rules! dispatch_steps {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        fn $name($($argument: $type),*) -> $result {
            $crate::trace::hooks::$name($($argument,)* |$($argument),*| {
                if $crate::exam::is_students(const { $crate::exam::task_index(stringify!($name)) }) {
                    student::$name::<Self>($($argument),*)
                } else {
                    $crate::exam::btree::reference::$name::<Self>($($argument),*)
                }
            })
        }
    )*};
}

/// Defines the type `$name`: an index that runs the 26 functions of `$module`, any of which a job
/// can swap for the model answer's.
#[macro_export]
macro_rules! submission {
    ($name:ident, $module:ident) => {
        struct $name;

        const _: () = {
            use $crate::dispatch_steps;
            use $crate::exam::btree::prelude::*;
            use $module as student;

            impl Steps for $name {
                type Format = $crate::exam::btree::page::IndexFormat;

                $crate::exam::btree::with_step_signatures!(dispatch_steps);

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
pub fn assert_task<S: crate::Index>(name: &str) {
    let index = task_index(name);
    let played = execute::<S>(&Job::Task { index, seed: 0 }).expect("the test could not be run");
    match &played[0].tally.first_failure {
        Some(failure) if failure.mistake.kind == crate::MistakeKind::NotImplemented => {
            panic!("task {}, {name}: not started", index + 1)
        }
        Some(failure) => panic!("task {}, {name}:\n{failure}", index + 1),
        None => {}
    }
}
