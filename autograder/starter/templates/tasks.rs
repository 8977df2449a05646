//! One test for each function. `slotwood` runs it with the model answer standing in for the others, in a
//! process of its own, so an endless loop or an overflow fails only that test.

use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;

/// The program that wrote this file. If it has moved, the one on your `PATH` is used.
const GRADER: &str = "{grader}";

/// A test is named `task_05_binary_search_leaf`, and its function `binary_search_leaf`.
fn function(test: &str) -> &str {
    &test["task_00_".len()..]
}

fn grade(tests: &[&str]) -> String {
    let grader = if Path::new(GRADER).is_file() { GRADER } else { "slotwood" };
    let mut command = Command::new(grader);
    command.args(["grade", "--submission", "."]).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.args(tests.iter().flat_map(|test| ["--task", function(test)]));
    let output = command.output().unwrap_or_else(|cause| panic!("cannot run {grader}: {cause}"));
    let (report, messages) = (output.stdout, output.stderr);
    String::from_utf8_lossy(if report.is_empty() { &messages } else { &report }).into()
}

fn check(test: &str) {
    // All the tests that `cargo test` was asked for are graded at once.
    static REPORT: OnceLock<String> = OnceLock::new();
    let report = REPORT.get_or_init(|| {
        let filters: Vec<_> = std::env::args().skip(1).collect();
        let is_named = |test: &&str| filters.iter().any(|filter| test.contains(filter));
        let named: Vec<_> = TESTS.iter().copied().filter(is_named).collect();
        grade(if named.contains(&test) && !filters.contains(&"--skip".into()) { &named } else { TESTS })
    });
    let name = format!("task {} {}", test[5..7].trim_start_matches('0'), function(test));
    let status = report.lines().find_map(|line| line.strip_prefix(&format!("{name} ")));
    let Some(status) = status.map(str::trim_start) else { panic!("{report}") };
    let about = report.split("\n\n").filter(|part| part.starts_with(&format!("{name}\n")));
    about.for_each(|part| println!("{part}"));
    assert!(!status.starts_with("not started"), "{name}: not started");
    assert!(status.starts_with("passed"), "{name}: failed");
}

macro_rules! tests {
    ($($name:ident,)*) => {
        const TESTS: &[&str] = &[$(stringify!($name)),*];
        $(#[test]
        fn $name() {
            check(stringify!($name));
        })*
    };
}

tests! {
    // {tests}
}
