//! The grades of a class, as CSV.

use std::io::{self, Write};

use crate::{Grade, Group};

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
        ])?;
        Ok(Self(writer))
    }

    /// Writes the row of a submission: its grade, or why it has none.
    pub fn add(&mut self, name: &str, grade: Result<&Grade, &str>) -> io::Result<()> {
        // A student chooses the name, and a spreadsheet would run one that looks like a formula.
        let as_text = |text: &str| {
            format!(
                "{}{text}",
                if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" }
            )
        };
        let mut row = vec![as_text(name)];
        match grade {
            Ok(grade) => {
                let (strict, strict_total) = grade.passed(Group::Strict);
                let (timed, _) = grade.passed(Group::Performance);
                row.extend(
                    [grade.score() as usize, grade.passed(Group::Task).0, strict, strict_total]
                        .map(|number| number.to_string()),
                );
                row.push(if timed == 15 {
                    grade.performance_time().as_micros().to_string()
                } else {
                    String::new()
                });
                row.extend(
                    [grade.suspect(), grade.build_errors.as_ref().map(|_| "does not build")]
                        .map(|text| text.unwrap_or("").into()),
                );
            }
            Err(cause) => row.extend(std::iter::repeat_n(String::new(), 6).chain([as_text(cause)])),
        }
        self.0.write_record(row)?;
        self.0.flush()
    }
}
