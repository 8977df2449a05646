//! What the commands that take a submission share.

use std::io;
use std::path::Path;

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use slotwood_autograder::ASSIGNMENTS;
use slotwood_autograder::judge::{Rubric, TaskSet};
use slotwood_autograder::runner::{Assignment, Submission, sandbox};

use crate::output::note;

/// Says, once for a command, if students' code will not be confined.
pub(crate) fn warn_of_sandbox() {
    sandbox::gap().inspect(|gap| note(format_args!("warning: {gap}.")));
}

/// The B+tree in an upload.
pub(crate) fn open(path: &Path) -> Result<Submission> {
    Ok(open_each(path, &ASSIGNMENTS[..1])?.next().expect("there is at least one")?)
}

pub(crate) fn open_each(
    path: &Path,
    assignments: &[&'static dyn Assignment],
) -> Result<impl ExactSizeIterator<Item = io::Result<Submission>> + use<>> {
    warn_of_sandbox();
    note(format_args!("Building {:?}...", path.as_os_str()));
    Ok(Submission::open_each(path, assignments)?)
}

/// Reads `--project`.
pub(crate) fn project_parser() -> impl TypedValueParser<Value = &'static dyn Assignment> {
    PossibleValuesParser::new(ASSIGNMENTS.iter().map(|each| each.name())).map(|name| {
        *ASSIGNMENTS.iter().find(|each| each.name() == name).expect("it is one of them")
    })
}

/// The functions that `--task` names, by either of their names or by number, if it names any.
pub(crate) fn chosen_tasks(
    names: &[String],
    assignment: &dyn Assignment,
) -> Result<Option<TaskSet>> {
    let tasks = assignment.tasks();
    let find = |name: &String| {
        let numbered = name
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1))
            .filter(|&task| task < tasks.len());
        tasks.iter().position(|task| task.is_named(name)).or(numbered).with_context(|| {
            format!(
                "{name:?} is not a function of the {} project, such as {} or {}",
                assignment.name(),
                tasks[0].name,
                tasks[0].course_name
            )
        })
    };
    (!names.is_empty()).then(|| names.iter().map(find).collect()).transpose()
}

/// The rubric that `--rubric` names.
pub(crate) fn rubric(path: Option<&Path>) -> Result<Rubric> {
    let tasks: Vec<_> =
        ASSIGNMENTS.iter().flat_map(|assignment| assignment.tasks()).copied().collect();
    Ok(match path {
        None => Rubric::default(),
        Some(word) if word == Path::new("course") => Rubric::course(),
        Some(path) => Rubric::open(path, &tasks)?,
    })
}
