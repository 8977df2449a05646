//! The 26 functions.

use slotwood_judge::{Task, TaskSet};
use slotwood_starter::{ModelAnswer, list_tasks};

/// The 26, in an order in which they can be written.
pub const TASKS: [Task; 26] = slotwood_btree::with_step_signatures!(list_tasks);

pub(crate) const ALL_TASKS: TaskSet = TaskSet::first(TASKS.len());

pub(crate) static MODEL: ModelAnswer = ModelAnswer {
    tasks: &TASKS,
    in_c: &slotwood_btree_c::MODEL,
    engine: &slotwood_btree::SOURCE,
    indirect_calls: &[("satisfies(", "key_compare"), ("accepts::<S>(", "key_compare")],
};

/// The place of a function in [`TASKS`], by its name in Rust.
#[doc(hidden)]
pub const fn task_index(name: &str) -> usize {
    MODEL.index_of(name)
}

/// The functions with these names, which are set apart by spaces.
pub(crate) fn tasks_named(names: &str) -> TaskSet {
    MODEL.named(names)
}

/// Functions so alike that the stand-in of one could do the work of another.
pub(crate) fn twins(task: usize) -> TaskSet {
    let families = [
        "init_leaf init_internal",
        "binary_search_leaf binary_search_internal",
        "compact_leaf_page compact_internal_page",
        "first_object last_object fetch_entry fetch_next_entry",
    ];
    families.map(tasks_named).into_iter().find(|family| family.has(task)).unwrap_or_default()
}
