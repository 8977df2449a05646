//! Gradescope: its results file, and the autograder that staff upload to it.

use std::io::{self, Seek, Write};

use serde_json::{Value, json};
use slotwood_judge::{Grade, Group, hundredths};
use slotwood_runner::Language;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::Package;

/// The values of Gradescope's `visibility`, the default first.
pub const VISIBILITIES: [&str; 4] = ["visible", "after_due_date", "after_published", "hidden"];

/// Gradescope reads a top-level output as HTML unless told otherwise, and it holds a student's text.
fn results_of(score: u32, output: &str, tests: Vec<Value>, leaderboard: Vec<Value>) -> Value {
    json!({
        "score": score,
        "output": output,
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "tests": tests,
        "leaderboard": leaderboard,
    })
}

/// A whole number stays one.
fn number(share: f64) -> Value {
    let share = hundredths(share);
    if share.fract() == 0.0 { json!(share as i64) } else { json!(share) }
}

/// `results.json`. The tests of single functions are always shown, and the others have `visibility`.
pub fn results(grade: &Grade, visibility: &str) -> Value {
    let mut grade = grade.clone();
    // A replay would name files that the student does not have.
    grade.submission = None;
    let entry = |name: &str,
                 (earned, most): (f64, f64),
                 has_passed,
                 output: String,
                 visibility: &str| {
        let status = if has_passed { "passed" } else { "failed" };
        json!({ "name": name, "score": number(earned), "max_score": number(most), "status": status, "output": output, "visibility": visibility })
    };
    let base = if grade.rubric.is_course() { grade.base_points.into() } else { 0.0 };
    let errors = grade.build_errors.clone();
    let mut tests =
        vec![entry("base", (base, base), errors.is_none(), errors.unwrap_or_default(), "visible")];

    // Each share is the step of a rounded running sum, so that those shown add up.
    let (mut earned_so_far, mut most_so_far) = (base, base);
    let step = |sum: &mut f64, share| {
        let before = hundredths(std::mem::replace(sum, *sum + share));
        hundredths(*sum) - before
    };
    for (test, (earned, most)) in grade.tests.iter().zip(grade.rubric.shares(&grade)) {
        let most_shown = step(&mut most_so_far, most);
        let earned_shown = if earned == most { most_shown } else { hundredths(earned) };
        earned_so_far += earned_shown;
        let output = Some(grade.explain(test))
            .filter(|text| !text.is_empty())
            .unwrap_or(test.status().to_string());
        let visibility = if test.group == Group::Task { "visible" } else { visibility };
        tests.push(entry(
            &test.name,
            (earned_shown, most_shown),
            test.has_passed(),
            output,
            visibility,
        ));
    }
    let rest = f64::from(grade.mark()) - earned_so_far;
    if hundredths(rest) != 0.0 {
        let why = grade.hollowness.clone().unwrap_or("The mark is rounded down.".into());
        tests.push(entry("adjustment", (rest, 0.0), grade.hollowness.is_none(), why, visibility));
    }

    let is_open = visibility == "visible";
    let output = if is_open { grade.heading() + &grade.summary() } else { grade.notes.join("\n") };
    let mark = json!({ "name": "Mark", "value": grade.mark() });
    let time = grade.valid_performance_time().filter(|_| grade.mark() == 100);
    let time =
        time.map(|time| json!({ "name": "Time (us)", "value": time.as_micros(), "order": "asc" }));
    results_of(
        grade.mark(),
        &output,
        tests,
        std::iter::once(mark).chain(time).filter(|_| is_open).collect(),
    )
}

/// `results.json` when there was nothing to grade.
pub fn results_of_error(cause: &str) -> Value {
    results_of(0, cause, Vec::new(), vec![json!({ "name": "Mark", "value": 0 })])
}

/// Writes the zip file that staff upload as the assignment's autograder.
pub fn write_autograder(
    output: impl Write + Seek,
    package: &Package,
    visibility: &str,
) -> io::Result<()> {
    let (mut files, flags) = package.contents("$source")?;
    let setup = include_str!("../templates/setup.sh")
        .replace("{needs_rust}", &(package.language != Some(Language::C)).to_string());
    let run = include_str!("../templates/run_autograder")
        .replace("{flags}", &format!("{flags} --visibility {visibility}"));
    files.extend([("setup.sh".into(), setup.into()), ("run_autograder".into(), run.into())]);

    let mut zip = ZipWriter::new(output);
    for (name, contents) in files {
        let is_program = ["slotwood", "setup.sh", "run_autograder"].contains(&&*name);
        let options = SimpleFileOptions::default().compression_level(Some(1));
        zip.start_file(name, options.unix_permissions(if is_program { 0o755 } else { 0o644 }))?;
        zip.write_all(&contents)?;
    }
    zip.finish()?.flush()
}
