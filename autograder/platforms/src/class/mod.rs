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

/// One student's result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The name of their upload.
    pub name: String,
    /// Their grade, or why they have none.
    pub grade: Result<Grade, String>,
}

/// Grades everybody, and shows `report` each row in order, as soon as it can.
pub fn grade_class(
    roster: &Roster,
    assignments: &[&'static dyn Assignment],
    trial: &Trial,
    settings: &Settings,
    mut report: impl FnMut(&Row) -> io::Result<()>,
) -> io::Result<Vec<Row>> {
    let (is_stopped, (sender, receiver)) = (&AtomicBool::new(false), channel());
    let grade_one = |name: &str, path: &std::path::Path| {
        let mut own = settings.clone();
        own.threads = settings.threads.div_ceil(roster.uploads.len());
        own.failures = settings.failures.as_ref().map(|folder| folder.join(name));
        let mut grade = Submission::open(path, assignments)?.grade(trial, &own, None)?;
        // What was unpacked is gone by the time that a report is read.
        grade.submission.take_if(|_| roster.is_temporary(path));
        Ok::<_, io::Error>(grade)
    };
    std::thread::scope(|scope| {
        scope.spawn(move || {
            in_parallel(
                roster.uploads.iter().enumerate(),
                settings.threads,
                |(index, (name, path))| {
                    if !is_stopped.load(Relaxed) {
                        let cause = |cause: io::Error| {
                            cause.to_string().replace(&*path.to_string_lossy(), name)
                        };
                        let _ = sender.send((
                            index,
                            Row { name: name.clone(), grade: grade_one(name, path).map_err(cause) },
                        ));
                    }
                },
            )
        });
        let (mut rows, mut early) = (Vec::new(), BTreeMap::new());
        for (index, row) in receiver {
            early.insert(index, row);
            while let Some(row) = early.remove(&rows.len()) {
                report(&row).inspect_err(|_| is_stopped.store(true, Relaxed))?;
                rows.push(row);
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
