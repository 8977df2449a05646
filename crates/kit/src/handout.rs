//! The handout. Its list of tasks and its call graphs come from the model answer's source.

use std::fmt::Write;

use slotwood_autograder::exam::TASKS;

use crate::vendor::reference_files;

/// The file of a function of the model answer, and its text from the name on.
pub(crate) fn definition(name: &str) -> Option<(&'static str, &'static str)> {
    reference_files().find_map(|(file, text)| {
        Some((file, text.split_once(&format!("pub fn {name}<"))?.1.split_once("\n}")?.0))
    })
}

fn write_calls(name: &str, indent: usize, shown: &mut Vec<String>, out: &mut String) {
    let Some((_, body)) = definition(name) else {
        let _ = writeln!(out, "{:indent$}{name} (given)", "");
        return;
    };
    let mut callees: Vec<_> = Vec::new();
    for callee in body.split("S::").skip(1).filter_map(|call| Some(call.split_once('(')?.0)) {
        callees.extend((!callees.contains(&callee)).then_some(callee));
    }
    let is_repeat = !callees.is_empty() && shown.iter().any(|earlier| earlier == name);
    let _ = writeln!(out, "{:indent$}{name}{}", "", if is_repeat { " ..." } else { "" });
    shown.push(name.into());
    callees
        .into_iter()
        .filter(|_| !is_repeat)
        .for_each(|callee| write_calls(callee, indent + 4, shown, out));
}

pub(crate) fn handout() -> String {
    let mut tasks = String::from("| | Function | In the course | File |\n|---|---|---|---|\n");
    let mut graphs = String::new();
    for (number, task) in (1..).zip(TASKS) {
        let file = definition(task.name).unwrap_or_default().0;
        let _ = writeln!(
            tasks,
            "| {number} | `{}` | `{}` | `src/{file}` |",
            task.name, task.course_name
        );
        if task.course_name.starts_with("EduBtM_") {
            let _ = writeln!(graphs, "### {}\n", task.course_name);
            write_calls(task.name, 4, &mut Vec::new(), &mut graphs);
            graphs.push('\n');
        }
    }
    include_str!("../templates/handout.md")
        .replace("{tasks}", &tasks)
        .replace("{graphs}\n", &graphs)
}
