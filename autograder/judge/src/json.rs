//! A grade as JSON.

use serde_json::{Value, json};

use crate::{Grade, Group, Status};

impl Grade {
    /// The course's result file, with the score under `Test` and microseconds under `Perf`, and more.
    pub fn to_json(&self) -> Value {
        let tests = self.tests.iter().zip(self.rubric.shares(self)).map(|(test, (earned, most))| {
            let example = test.example.as_ref();
            json!({
                "name": test.name,
                "status": test.status().to_string(),
                "points": test.points(),
                "mark": hundredths(earned),
                "mark_max": hundredths(most),
                "microseconds": test.time.as_micros(),
                "mistakes": test.tally.mistakes,
                "first_failure": test.tally.first_failure.as_ref().map(|failure| {
                    // A path need not be UTF-8, and JSON must.
                    let mut failure = failure.clone();
                    failure.file = failure.file.to_string_lossy().into_owned().into();
                    failure
                }),
                "suspect": example.and_then(|example| example.suspect).map(|task| self.task_names[task]),
                "shrunk": example.and_then(|example| example.path.as_ref()).map(|path| path.to_string_lossy()),
                "remarks": test.remarks,
                "figures": test.figures,
            })
        });
        let unwritten = self.group(Group::Task).filter(|test| test.status() == Status::NotStarted);
        let mut result = json!({
            "mark": self.mark(),
            "Test": self.score(),
            "Perf": self.performance_time().as_micros(),
            "suspects": self.suspect_names(),
            "unwritten": unwritten.filter_map(|test| Some(self.task_names[test.task?])).collect::<Value>(),
            "notes": self.notes.iter().chain(&self.hollowness).cloned().collect::<Value>(),
            "tests": tests.collect::<Value>(),
        });
        if let (passed, all @ 1..) = self.passed(Group::Strict) {
            result["Strict"] = json!({ "passed": passed, "total": all });
        }
        if let Some(&name) = self.suspect_names().first() {
            result["suspect"] = name.into();
        }
        if !self.project.is_empty() {
            result["project"] = self.project.into();
        }
        if let Some(errors) = &self.build_errors {
            result["build_errors"] = errors.as_str().into();
        }
        result
    }

    /// What stands in for that when there was nothing to grade.
    pub fn json_of_error(cause: &str) -> Value {
        json!({ "mark": 0, "Test": 0, "Perf": 0, "suspects": [], "tests": [], "error": cause })
    }
}

/// A share of the mark, as it is shown.
pub fn hundredths(share: f64) -> f64 {
    (share * 100.0).round() / 100.0
}
