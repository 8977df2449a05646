//! A class as one self-contained HTML page. It has no script, and every name and report in it is escaped.

use std::collections::BTreeSet;

use slotwood_judge::text::{count, printable};
use slotwood_judge::{Grade, Group, Status};

use super::Row;

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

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

/// The functions that anybody has not got right, the hardest first.
fn hard_functions(grades: &[&Grade]) -> String {
    let mut functions: Vec<(&str, usize, usize)> = Vec::new();
    for grade in grades {
        for (task, status) in
            grade.group(Group::Task).filter_map(|test| Some((test.task?, test.status())))
        {
            // A class in one language sees that language's names.
            let mut peers = grades.iter().filter(|other| other.project == grade.project);
            let is_uniform = peers.all(|other| other.task_names == grade.task_names);
            let name =
                if is_uniform { grade.task_names[task] } else { grade.tasks[task].course_name };
            let place =
                functions.iter().position(|function| function.0 == name).unwrap_or(functions.len());
            functions.extend((place == functions.len()).then_some((name, 0, 0)));
            functions[place].1 += usize::from(status == Status::Failed);
            functions[place].2 += usize::from(status == Status::NotStarted);
        }
    }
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
    let (name, report) = (escape(&printable(&row.name)), escape(&report));
    format!(
        "<details><summary><bdi>{name}</bdi><b>{mark}</b><span>{gist}</span></summary><pre>{report}</pre></details>\n"
    )
}

/// The spread of marks, the functions that the class found hard, and each student's report.
pub fn to_html(rows: &[Row]) -> String {
    let grades: Vec<_> = rows.iter().filter_map(|row| row.grade.as_ref().ok()).collect();
    let marks: Vec<_> = grades.iter().map(|grade| grade.mark()).collect();
    let mut summary =
        format!("{}, of which {} could be graded.", count(rows.len(), "submission"), grades.len());
    let projects: BTreeSet<_> = grades.iter().map(|grade| grade.project).collect();
    for &project in &projects {
        let own = grades.iter().filter(|grade| grade.project == project);
        let mut marks: Vec<_> = own.map(|grade| grade.mark()).collect();
        marks.sort_unstable();
        let (lowest, highest) = (marks[0], marks[marks.len() - 1]);
        let median = f64::from(marks[(marks.len() - 1) / 2] + marks[marks.len() / 2]) / 2.0;
        let whose = if projects.len() > 1 { format!(" for {project}") } else { String::new() };
        summary += &format!(
            " The marks{whose} run from {lowest} to {highest}, and their median is {median}."
        );
    }
    // The students come last, since their text may look like a placeholder.
    include_str!("../../templates/class.html")
        .replace("{summary}", &summary)
        .replace("{spread}", &spread(&marks))
        .replace("{functions}", &hard_functions(&grades))
        .replace("{students}", &rows.iter().map(student).collect::<String>())
}
