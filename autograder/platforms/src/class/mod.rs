//! Grading a whole class, on all of the machine's processors.

mod list;
mod page;
mod roster;

use std::collections::BTreeMap;
use std::io;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::channel;

pub use list::ClassList;
pub use page::to_html;
pub use roster::Roster;
use serde_json::{Value, json};
use slotwood_judge::{Grade, Settings, in_parallel};
use slotwood_runner::{Assignment, Submission, Trial};

/// One student's result in one assignment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The name of their upload.
    pub name: String,
    /// Their grade, or why they have none.
    pub grade: Result<Grade, String>,
}

/// Grades everybody in `assignments`, which are among those `known`. It shows `report` each student's
/// rows in order, as soon as it can.
pub fn grade_class(
    roster: &Roster,
    assignments: &[&'static dyn Assignment],
    known: &[&dyn Assignment],
    trial: &Trial,
    settings: &Settings,
    mut report: impl FnMut(&[Row]) -> io::Result<()>,
) -> io::Result<Vec<Row>> {
    let (is_stopped, (sender, receiver)) = (&AtomicBool::new(false), channel());
    let grade_one = |name: &str, path: &std::path::Path| {
        let mut own = settings.clone();
        own.threads = settings.threads.div_ceil(roster.uploads.len());
        own.failures = settings.failures.as_ref().map(|folder| folder.join(name));
        let graded = |submission: io::Result<Submission>| {
            let mut grade = submission?.grade(trial, &own, None)?;
            // What was unpacked is gone by the time that a report is read.
            grade.submission.take_if(|_| roster.is_temporary(path));
            Ok(grade)
        };
        let grades = Submission::open_among(path, assignments, known)
            .map_or_else(|cause| vec![Err(cause)], |each| each.map(graded).collect());
        let cause = |cause: io::Error| cause.to_string().replace(&*path.to_string_lossy(), name);
        Vec::from_iter(
            grades.into_iter().map(|grade| Row { name: name.into(), grade: grade.map_err(cause) }),
        )
    };
    std::thread::scope(|scope| {
        scope.spawn(move || {
            in_parallel(
                roster.uploads.iter().enumerate(),
                settings.threads,
                |(index, (name, path))| {
                    if !is_stopped.load(Relaxed) {
                        let _ = sender.send((index, grade_one(name, path)));
                    }
                },
            )
        });
        let (mut rows, mut early, mut reported) = (Vec::new(), BTreeMap::new(), 0);
        for (index, own_rows) in receiver {
            early.insert(index, own_rows);
            while let Some(own_rows) = early.remove(&reported) {
                report(&own_rows).inspect_err(|_| is_stopped.store(true, Relaxed))?;
                rows.extend(own_rows);
                reported += 1;
            }
        }
        Ok(rows)
    })
}

/// For each student what `grade --json` gives, with their name under `submission`.
pub fn to_json(rows: &[Row]) -> Value {
    let entry = |row: &Row| {
        let mut entry =
            row.grade.as_ref().map_or_else(|cause| Grade::json_of_error(cause), Grade::to_json);
        entry["submission"] = row.name.as_str().into();
        entry
    };
    json!({ "submissions": rows.iter().map(entry).collect::<Value>() })
}
