//! A grade as text, as JSON, and for Gradescope.

use std::fmt::{self, Write as _};
use std::path::Path;

use serde_json::{Value, json};
use slotwood_autograder::grade::BASE_POINTS;
use slotwood_btree::key::Part;

use crate::{Grade, Group, Test};

/// A shrunk workload of up to this many lines is shown in the report.
const SHOWN_LINES_MAX: usize = 12;

/// A path as one word of a shell command.
pub fn shell_word(path: &Path) -> String {
    let text = path.to_string_lossy();
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/._-+".contains(&byte);
    let dot = if text.starts_with('-') { "./" } else { "" };
    if dot.is_empty() && text.bytes().all(is_plain) {
        text.into()
    } else {
        format!("'{dot}{}'", text.replace('\'', r"'\''"))
    }
}

impl Grade {
    /// Everything that is known about a test's first failure.
    fn explain(&self, test: &Test) -> String {
        let Some(failure) = &test.tally.first_failure else { return String::new() };
        let mut text = failure.to_string();
        let mut row =
            |label: &str, value: &dyn fmt::Display| _ = writeln!(text, "  {label:<10} {value}");
        if test.tally.mistakes.values().sum::<u64>() > 1 {
            let counts: Vec<_> = test
                .tally
                .mistakes
                .iter()
                .map(|(kind, count)| format!("{} ({count})", kind.describe()))
                .collect();
            row("in all", &counts.join("; "));
        }
        let submission = self
            .submission
            .as_deref()
            .map_or(String::new(), |folder| format!(" --submission {}", shell_word(folder)));
        match (&test.diagnosis, &test.files) {
            (Some(diagnosis), _) => {
                if let Some(task) = diagnosis.suspect {
                    row("suspect", &format!("{} ({})", task.name, task.course_name));
                }
                let (lines, shrunk) = (&diagnosis.operations, &diagnosis.failure.mistake);
                row(
                    "shrunk",
                    &format!("to {} lines, after which {}", lines.len(), shrunk.kind.describe()),
                );
                let shown = lines
                    .iter()
                    .filter(|_| lines.len() <= SHOWN_LINES_MAX)
                    .map(ToString::to_string);
                shown
                    .chain([format!("=> {}", shrunk.actual)])
                    .for_each(|line| row("", &Part::String(line.as_bytes())));
                row(
                    "replay",
                    &format!(
                        "slotwood run{submission} --key {} {}",
                        diagnosis.kind.name(),
                        shell_word(&diagnosis.path)
                    ),
                );
            }
            // Under a private seed, the command would give the seed away.
            (None, Some((kind, files)))
                if test.group != Group::Strict
                    && (self.options.workloads.is_some() || self.options.seed == 0) =>
            {
                let folder = self.options.workloads.as_deref().unwrap_or(Path::new("workloads"));
                let files: Vec<_> = files
                    .iter()
                    .filter_map(|file| Some(shell_word(&folder.join(file.file_name()?))))
                    .collect();
                let first = if self.options.workloads.is_none() {
                    "slotwood generate workloads && "
                } else {
                    ""
                };
                row(
                    "replay",
                    &format!(
                        "{first}slotwood run{submission} --key {} {}",
                        kind.name(),
                        files.join(" ")
                    ),
                );
            }
            _ => {}
        }
        text
    }

    /// The course's result file, with the score under `Test` and microseconds under `Perf`, and more.
    pub fn to_json(&self) -> String {
        let tests = self.tests.iter().map(|test| {
            let diagnosis = test.diagnosis.as_ref();
            json!({
                "name": test.name,
                "status": test.status().to_string(),
                "points": test.points().0,
                "microseconds": test.time.as_micros(),
                "mistakes": test.tally.mistakes,
                "first_failure": test.tally.first_failure,
                "suspect": diagnosis.and_then(|diagnosis| diagnosis.suspect).map(|task| task.name),
                "shrunk": diagnosis.map(|diagnosis| diagnosis.path.to_string_lossy()),
            })
        });
        let mut result = json!({ "Test": self.score(), "Perf": self.performance_time().as_micros(), "tests": tests.collect::<Value>() });
        if let (passed, all @ 1..) = self.passed(Group::Strict) {
            result["Strict"] = json!({ "passed": passed, "total": all });
        }
        if let Some(name) = self.suspect() {
            result["suspect"] = name.into();
        }
        if let Some(errors) = &self.build_errors {
            result["build_errors"] = errors.as_str().into();
        }
        format!("{result:#}\n")
    }

    /// Gradescope's `results.json`.
    pub fn to_gradescope(&self) -> String {
        let base = json!({ "name": "base", "score": BASE_POINTS, "max_score": BASE_POINTS, "output": self.build_errors.as_deref().unwrap_or("") });
        let tests = self.tests.iter().filter(|test| test.group != Group::Performance).map(|test| {
            let output = if test.failure().is_some() { self.explain(test) } else { test.status().to_string() };
            let (score, max_score) = test.points();
            let status = if test.has_passed() { "passed" } else { "failed" };
            json!({ "name": test.name, "score": score, "max_score": max_score, "status": status, "output": output })
        });
        format!(
            "{:#}\n",
            json!({ "score": self.score(), "tests": std::iter::once(base).chain(tests).collect::<Value>() })
        )
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(errors) = &self.build_errors {
            return writeln!(
                f,
                "The submission does not build:\n\n{errors}\nScore: {}/100",
                self.score()
            );
        }
        writeln!(f, "{:<36} {:<11} {:>6} {:>10}", "Test", "Result", "Points", "Time")?;
        for test in &self.tests {
            let points = if let (earned, most @ 1..) = test.points() {
                format!("{earned}/{most}")
            } else {
                "-".into()
            };
            writeln!(
                f,
                "{:<36} {:<11} {points:>6} {:>7.2} ms",
                test.name,
                test.status(),
                test.time.as_secs_f64() * 1e3
            )?;
        }
        let mut is_first_timed = true;
        for test in self.tests.iter().filter(|test| test.failure().is_some()) {
            if test.group != Group::Performance || std::mem::take(&mut is_first_timed) {
                write!(f, "\n{}\n  {}", test.name, self.explain(test))?;
            }
        }
        writeln!(f)?;
        if let Some(name) = self.suspect() {
            writeln!(f, "Most likely at fault: {name}")?;
        }
        for (label, group) in [("Tasks", Group::Task), ("Strict", Group::Strict)] {
            if let (passed, all @ 1..) = self.passed(group) {
                writeln!(f, "{label}: {passed}/{all} passed")?;
            }
        }
        if self.group(Group::Performance).all(Test::has_passed) {
            writeln!(f, "Performance: {} us", self.performance_time().as_micros())?;
        }
        writeln!(f, "Score: {}/100", self.score())
    }
}
