//! The handout. Its list of tasks and its call graphs come from the model answer's source.

use slotwood_runner::Language;

use crate::tasks::{TASKS, callees, definition, name_in};

fn call_graph(language: Language, task: usize, indent: usize, shown: &mut Vec<usize>) -> String {
    let callees = callees(language, task);
    let is_repeat = !callees.is_empty() && shown.contains(&task);
    shown.push(task);
    let mut graph = format!(
        "{:indent$}{}{}\n",
        "",
        name_in(language, task),
        if is_repeat { " ..." } else { "" }
    );
    graph.extend(
        callees
            .into_iter()
            .filter(|_| !is_repeat)
            .map(|callee| call_graph(language, callee, indent + 4, shown)),
    );
    graph
}

pub(super) fn handout(language: Language) -> String {
    let (mut tasks, mut graphs) =
        (String::from("| | Function | File |\n|---|---|---|\n"), String::new());
    for (task, names) in TASKS.iter().enumerate() {
        let (name, file) = (name_in(language, task), definition(language, task).0);
        let folder = if language == Language::C { "" } else { "src/" };
        tasks += &format!("| {} | `{name}` | `{folder}{file}` |\n", task + 1);
        if names.course_name.starts_with("EduBtM_") {
            graphs += &(call_graph(language, task, 4, &mut Vec::new()) + "\n");
        }
    }
    let own = match language {
        Language::C => include_str!("../../templates/handout-c.md"),
        _ => include_str!("../../templates/handout-rust.md"),
    };
    own.replace("{tree}\n", include_str!("../../templates/handout-tree.md"))
        .replace("{tasks}", &tasks)
        .replace("{graphs}\n", &graphs)
}
