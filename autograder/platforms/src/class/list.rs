//! The grades of a class, as CSV.

use std::io::{self, Write};

use slotwood_judge::text::printable;
use slotwood_judge::{Grade, Group};

/// A CSV file with a row for each submission.
pub struct ClassList<W: Write>(csv::Writer<W>);

impl<W: Write> ClassList<W> {
    /// Writes the heading.
    pub fn new(output: W) -> io::Result<Self> {
        let mut writer = csv::Writer::from_writer(output);
        writer.write_record([
            "submission",
            "score",
            "tasks_passed",
            "strict_passed",
            "strict_total",
            "microseconds",
            "suspect",
            "note",
            "mark",
            "project",
        ])?;
        Ok(Self(writer))
    }

    /// Writes the row of a submission: its grade, or why it has none.
    pub fn add(&mut self, name: &str, grade: Result<&Grade, &str>) -> io::Result<()> {
        let columns = match grade {
            Ok(grade) => {
                let (strict, strict_total) = grade.passed(Group::Strict);
                let counts =
                    [grade.score() as usize, grade.passed(Group::Task).0, strict, strict_total];
                let time = grade
                    .valid_performance_time()
                    .map_or(String::new(), |time| time.as_micros().to_string());
                let suspect = grade.suspect_names().first().copied().unwrap_or_default().into();
                let rest = [
                    time,
                    suspect,
                    as_text(&note(grade)),
                    grade.mark().to_string(),
                    grade.project.into(),
                ];
                counts.map(|count| count.to_string()).into_iter().chain(rest).collect()
            }
            Err(cause) => {
                [vec![String::new(); 6], vec![as_text(cause)], vec![String::new(); 2]].concat()
            }
        };
        self.0.write_record(std::iter::once(as_text(name)).chain(columns))?;
        self.0.flush()
    }
}

fn note(grade: &Grade) -> String {
    let build = grade
        .build_errors
        .as_ref()
        .map(|_| if grade.is_unbuilt() { "does not build" } else { "some files do not compile" });
    let notes = grade.notes.iter().chain(&grade.hollowness).map(String::as_str);
    build.into_iter().chain(notes).collect::<Vec<_>>().join("; ")
}

/// A student chooses names, and a spreadsheet would run one that looks like a formula.
fn as_text(text: &str) -> String {
    let text = printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}
