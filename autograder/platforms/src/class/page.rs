//! A class as one self-contained HTML page. It has no script, and every name and report in it is escaped.

use std::collections::BTreeMap;

use slotwood_judge::text::{count, printable};
use slotwood_judge::{Grade, Group, Status};
use slotwood_text::escape_html;

use super::Row;

/// A cell with a bar for each count, as a share of `most`.
fn bars(counts: &[(&str, usize)], most: usize) -> String {
    let bar = |&(class, count): &(&str, usize)| {
        format!(
            "<span class=\"{class}\" style=\"width:{:.1}%\"></span>",
            100.0 * count as f64 / most.max(1) as f64
        )
    };
    format!(
        "<td class=\"bars\" aria-hidden=\"true\">{}</td>",
        counts.iter().map(bar).collect::<String>()
    )
}

fn spread(marks: &[u32]) -> String {
    let bands: Vec<_> = (0..=10)
        .rev()
        .map(|band| (band, marks.iter().filter(|&&mark| mark / 10 == band).count()))
        .collect();
    let most = bands.iter().map(|&(_, count)| count).max().unwrap_or(0);
    let row = |&(band, count): &(u32, usize)| {
        let label =
            if band == 10 { "100".into() } else { format!("{} to {}", 10 * band, 10 * band + 9) };
        format!(
            "<tr><th scope=\"row\">{label}</th><td>{count}</td>{}</tr>\n",
            bars(&[("marks", count)], most)
        )
    };
    bands.iter().map(row).collect()
}

/// The functions of one project that anybody has not got right, the hardest first.
fn hard_functions(grades: &[&Grade]) -> String {
    // A class in one language sees that language's names.
    let (tasks, names) = (grades[0].tasks, &grades[0].task_names);
    let is_uniform = grades.iter().all(|grade| grade.task_names == *names);
    let function = |task: usize| {
        let tests = grades.iter().filter_map(|grade| grade.test_of(task));
        let count = |status| tests.clone().filter(|test| test.status() == status).count();
        let name = if is_uniform { names[task] } else { tasks[task].course_name };
        (name, count(Status::Failed), count(Status::NotStarted))
    };
    let mut functions = Vec::from_iter((0..tasks.len()).map(function));
    functions.retain(|&(_, wrong, unwritten)| wrong + unwritten > 0);
    functions.sort_by_key(|&(_, wrong, unwritten)| std::cmp::Reverse((wrong, unwritten)));
    let row = |&(name, wrong, unwritten): &(&str, usize, usize)| {
        let bars = bars(&[("wrong", wrong), ("unwritten", unwritten)], grades.len());
        format!(
            "<tr><th scope=\"row\"><code>{name}</code></th><td>{wrong}</td><td>{unwritten}</td>{bars}</tr>\n"
        )
    };
    functions.iter().map(row).collect()
}

fn student(row: &Row) -> String {
    let (mark, gist, report) = match &row.grade {
        Ok(grade) if grade.is_unbuilt() => (
            grade.mark().to_string(),
            format!("{}: does not build", grade.project),
            grade.to_string(),
        ),
        Ok(grade) => {
            let (passed, all) = grade.passed(Group::Task);
            let first = grade
                .suspect_names()
                .first()
                .map_or(String::new(), |name| format!("; start with {name}"));
            (
                grade.mark().to_string(),
                format!("{}: {passed} of {all} functions right{first}", grade.project),
                grade.to_string(),
            )
        }
        Err(cause) => ("none".into(), "not graded".into(), printable(cause)),
    };
    let (name, report) = (escape_html(&printable(&row.name)), escape_html(&report));
    format!(
        "<details><summary><bdi>{name}</bdi><b>{mark}</b><span>{gist}</span></summary><pre>{report}</pre></details>\n"
    )
}

/// A project's marks in a sentence, their spread, and the functions that the class found hard.
fn project(name: &str, grades: &[&Grade]) -> String {
    let mut marks: Vec<_> = grades.iter().map(|grade| grade.mark()).collect();
    marks.sort_unstable();
    let (lowest, highest) = (marks[0], marks[marks.len() - 1]);
    let median = f64::from(marks[(marks.len() - 1) / 2] + marks[marks.len() / 2]) / 2.0;
    let summary = format!(
        "{}. The marks run from {lowest} to {highest}, and their median is {median}.",
        count(marks.len(), "submission")
    );
    include_str!("../../templates/project.html")
        .replace("{name}", name)
        .replace("{summary}", &summary)
        .replace("{spread}", &spread(&marks))
        .replace("{functions}", &hard_functions(grades))
}

/// For each project the spread of marks and the functions that the class found hard, and then each
/// student's report.
pub fn to_html(rows: &[Row]) -> String {
    let mut projects: BTreeMap<&str, Vec<&Grade>> = BTreeMap::new();
    for grade in rows.iter().filter_map(|row| row.grade.as_ref().ok()) {
        projects.entry(grade.project).or_default().push(grade);
    }
    let graded: usize = projects.values().map(Vec::len).sum();
    let summary =
        format!("{}, of which {graded} could be graded.", count(rows.len(), "submission"));
    let projects: String = projects.iter().map(|(name, grades)| project(name, grades)).collect();
    // The students come last, since their text may look like a placeholder.
    include_str!("../../templates/class.html")
        .replace("{summary}", &summary)
        .replace("{projects}", &projects)
        .replace("{students}", &rows.iter().map(student).collect::<String>())
}
