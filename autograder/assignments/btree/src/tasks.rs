//! The 26 functions, and what the model answer's text says about them.

use include_dir::Dir;
use slotwood_judge::{Task, TaskSet};
use slotwood_runner::Language;

macro_rules! list_tasks {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        [$(Task::new(stringify!($name), $course_name)),*]
    };
}

/// The 26, in an order in which they can be written.
pub const TASKS: [Task; 26] = slotwood_btree::with_step_signatures!(list_tasks);

pub(crate) const ALL_TASKS: TaskSet = TaskSet::first(TASKS.len());

/// The place of a function in [`TASKS`], by its name in Rust.
#[doc(hidden)]
pub const fn task_index(name: &str) -> usize {
    let mut index = 0;
    while !TASKS[index].name.as_bytes().eq_ignore_ascii_case(name.as_bytes()) {
        index += 1;
    }
    index
}

/// The functions with these names, which are set apart by spaces.
pub(crate) fn tasks_named(names: &str) -> TaskSet {
    names.split(' ').map(task_index).collect()
}

pub(crate) fn name_in(language: Language, task: usize) -> &'static str {
    if language == Language::C { TASKS[task].course_name } else { TASKS[task].name }
}

/// The name and text of each file of a folder.
pub(crate) fn texts(
    folder: &'static Dir<'_>,
) -> impl Iterator<Item = (&'static str, &'static str)> {
    folder
        .files()
        .filter_map(|file| Some((file.path().file_name()?.to_str()?, file.contents_utf8()?)))
}

/// The files of the model answer.
pub(crate) fn model_files(
    language: Language,
) -> impl Iterator<Item = (&'static str, &'static str)> {
    let in_rust = || slotwood_btree::SOURCE.get_dir("reference").expect("the engine has it");
    texts(if language == Language::C { &slotwood_btree_c::MODEL } else { in_rust() })
}

/// The task whose definition starts on this line of the model answer.
pub(crate) fn task_defined_by(language: Language, line: &str) -> Option<usize> {
    let name = match language {
        Language::C => {
            line.split_once(' ')
                .filter(|(result, _)| ["Four", "Boolean", "void"].contains(result))?
                .1
        }
        _ => line.strip_prefix("pub fn ")?,
    };
    let name = name.split(['(', '<']).next()?;
    (0..TASKS.len()).find(|&task| name_in(language, task) == name)
}

/// The file of a function of the model answer, and its lines after the first.
pub(crate) fn definition(language: Language, task: usize) -> (&'static str, Vec<&'static str>) {
    let find = |(file, text): (_, &'static str)| {
        let mut lines =
            text.lines().skip_while(|line| task_defined_by(language, line) != Some(task));
        lines.next().map(|_| (file, lines.take_while(|&line| line != "}").collect()))
    };
    model_files(language).find_map(find).expect("the model answer has every function")
}

/// The functions that the model answer's version of `task` calls, in the order in which it names them.
pub(crate) fn callees(language: Language, task: usize) -> Vec<usize> {
    let body = definition(language, task).1.concat();
    let prefix = if language == Language::C { "" } else { "S::" };
    let first_call = |callee| match body.find(&format!("{prefix}{}(", name_in(language, callee))) {
        // Both languages have a helper that tests a key.
        None if callee == task_index("key_compare") => {
            body.find("satisfies(").or(body.find("accepts::<S>("))
        }
        place => place,
    };
    let mut calls: Vec<_> =
        (0..TASKS.len()).filter_map(|callee| Some((first_call(callee)?, callee))).collect();
    calls.sort_unstable();
    calls.into_iter().map(|(_, callee)| callee).collect()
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
