//! What the commands that take a submission share.

use std::io;
use std::path::Path;

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use slotwood_autograder::ASSIGNMENTS;
use slotwood_autograder::judge::{Rubric, Task, TaskSet};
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
    Ok(Submission::open_among(path, assignments, ASSIGNMENTS)?)
}

/// Reads `--project`.
pub(crate) fn project_parser() -> impl TypedValueParser<Value = &'static dyn Assignment> {
    PossibleValuesParser::new(ASSIGNMENTS.iter().map(|each| each.name())).map(|name| {
        *ASSIGNMENTS.iter().find(|each| each.name() == name).expect("it is one of them")
    })
}

/// The function that `name` is most like, if it is much like any. Letter case and underscores do not
/// count, and the course's prefix may be left out.
fn nearest_name(name: &str, tasks: &[Task]) -> Option<&'static str> {
    let letters = |name: &str| name.to_lowercase().replace(['_', '-'], "");
    let likeness =
        |known: &str| strsim::normalized_damerau_levenshtein(&letters(name), &letters(known));
    let in_c = |task: &Task| {
        let whole = task.course_name;
        let short = whole.split_once('_').map_or(whole, |(_, short)| short);
        (likeness(whole).max(likeness(short)), whole)
    };
    let names = tasks.iter().flat_map(|task| [in_c(task), (likeness(task.name), task.name)]);
    // Of two that are as like it, letter case decides: the course has names that differ in it alone.
    let best = names.max_by(|a, b| {
        let slips = |known| strsim::levenshtein(name, known);
        a.0.total_cmp(&b.0).then_with(|| slips(b.1).cmp(&slips(a.1)))
    });
    best.filter(|&(likeness, _)| likeness >= 0.6).map(|(_, name)| name)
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
            let project = assignment.name();
            let advice = match nearest_name(name, tasks) {
                Some(nearest) => format!("; did you mean {nearest}?"),
                None => format!(", such as {} or {}", tasks[0].name, tasks[0].course_name),
            };
            format!("{name:?} is not a function of the {project} project{advice}")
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
