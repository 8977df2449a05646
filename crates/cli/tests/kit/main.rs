//! The course kit from end to end. It builds real projects, so it takes some minutes:
//! `cargo test --release --test kit -- --nocapture`.

mod variants;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use slotwood_kit::{Candidate, Group, Options};
use variants::{DIFFERENT, Variant, WRONG};

fn run(program: &str, folder: &Path, words: &str) -> (Option<i32>, String) {
    let Output { status, stdout, stderr } =
        Command::new(program).args(words.split(' ')).current_dir(folder).output().unwrap();
    (status.code(), String::from_utf8([stdout, stderr].concat()).unwrap())
}

fn slotwood(folder: &Path, words: &str) -> (Option<i32>, String) {
    run(env!("CARGO_BIN_EXE_slotwood"), folder, words)
}

/// Writes the model answer over a starter, with `change` applied to each function's text.
fn fill_in(project: &Path, change: impl Fn(&str, String) -> String) {
    for file in project.join("kit/btree/src/reference").read_dir().unwrap().map(Result::unwrap) {
        let source = fs::read_to_string(file.path()).unwrap().replace("crate::prelude", "edubtm");
        let pieces = source
            .split("\npub fn ")
            .map(|text| change(text.split('<').next().unwrap(), text.into()));
        if file.file_name() != "mod.rs" {
            fs::write(
                project.join("src").join(file.file_name()),
                pieces.collect::<Vec<_>>().join("\npub fn "),
            )
            .unwrap();
        }
    }
}

#[test]
fn the_starter_earns_10_and_the_model_answer_100() {
    let desk = tempfile::tempdir().unwrap();
    let (desk, project) = (desk.path(), desk.path().join("class/=a"));
    assert_eq!(slotwood(desk, "assignment new class/=a").0, Some(0));
    assert_eq!(slotwood(desk, "assignment new class/=a").0, Some(2));
    let (code, report) = run("cargo", &project, "test");
    assert!(
        code != Some(0) && report.contains("0 passed; 26 failed") && !report.contains("warning"),
        "{report}"
    );
    let (code, report) = slotwood(desk, "grade --submission class/=a");
    assert!(
        code == Some(1) && report.ends_with("...\n") && report.contains("Score: 10/100"),
        "{report}"
    );
    assert_eq!(
        report
            .lines()
            .filter(|line| line.starts_with("task") && line.contains("not started"))
            .count(),
        26
    );

    fill_in(&project, |_, text| text);
    assert!(run("cargo", &project, "test").1.contains("26 passed; 0 failed"));
    fs::write(project.join("kit/autograder/src/lib.rs"), "the grader does not use this copy")
        .unwrap();
    let (code, report) = slotwood(
        desk,
        "grade --submission class/=a --strict --seed 77 --log theirs --gradescope results.json",
    );
    assert!(
        code == Some(0) && report.contains("Score: 100/100") && report.contains("Strict: 11/11"),
        "{report}"
    );
    slotwood(desk, "grade --seed 77 --log ours");
    assert!(fs::read(desk.join("ours")).unwrap() == fs::read(desk.join("theirs")).unwrap());
    let results: serde_json::Value =
        serde_json::from_slice(&fs::read(desk.join("results.json")).unwrap()).unwrap();
    assert_eq!(
        results["tests"]
            .as_array()
            .unwrap()
            .iter()
            .map(|test| test["score"].as_u64().unwrap())
            .sum::<u64>(),
        100
    );

    // A wrong answer is shrunk, and the command in the report replays it.
    slotwood(desk, "assignment new class/b");
    fill_in(&desk.join("class/b"), |name, text| {
        if name == "last_object" { text.replace("Op::Ge", "Op::Gt") } else { text }
    });
    // The last two tasks are not started, which must not mislead the diagnosis.
    slotwood(desk, "assignment new fresh");
    fs::copy(desk.join("fresh/src/destroy.rs"), desk.join("class/b/src/destroy.rs")).unwrap();
    let (code, report) = slotwood(desk, "grade --submission class/b --strict --html b.html");
    assert!(fs::read_to_string(desk.join("b.html")).unwrap().contains(r#""isWrong":true"#));
    assert!(
        code == Some(1)
            && report.contains("at fault: last_object")
            && report.contains("shrunk     to 2 lines"),
        "{report}"
    );
    let replay =
        report.lines().find_map(|line| line.strip_prefix("  replay     slotwood run")).unwrap();
    let (code, replayed) = slotwood(desk, &format!("run{replay}"));
    assert!(
        code == Some(1) && replayed.contains(":2: a scan missed its first entry"),
        "{replayed}"
    );

    fs::write(desk.join("class/b/src/lib.rs"), "pub use slotwood_btree::reference::*;").unwrap();
    let (_, list) = slotwood(desk, "grade --class class");
    assert!(
        list.contains("\n'=a,100,26,") && list.contains("\nb,10,0,0,0,,,does not build\n"),
        "{list}"
    );
}

/// All the variants are built as one submission, in which a file chooses among them.
#[test]
fn wrong_solutions_lose_marks_and_different_ones_do_not() {
    let project = tempfile::tempdir().unwrap();
    let (project, choice) = (project.path(), project.path().join("choice"));
    slotwood_kit::new_assignment(project).unwrap();
    let all: Vec<&Variant> = WRONG.iter().chain(&DIFFERENT).collect();
    fill_in(project, |name, text| {
        all.iter().enumerate().filter(|(_, variant)| variant.0 == name).fold(
            text,
            |text, (number, &&(_, old, new))| {
                assert!(text.contains(old), "{name} has no `{old}`");
                text.replacen(
                    old,
                    &format!("(if crate::chosen() == {number} {{ {new} }} else {{ {old} }})"),
                    1,
                )
            },
        )
    });
    let chosen = format!(
        "fn chosen() -> usize {{ static N: std::sync::LazyLock<usize> = std::sync::LazyLock::new(|| \
         std::fs::read_to_string({choice:?}).unwrap().parse().unwrap()); *N }}"
    );
    fs::write(
        project.join("src/lib.rs"),
        fs::read_to_string(project.join("src/lib.rs")).unwrap() + &chosen,
    )
    .unwrap();
    let candidate = Candidate::submission(project).unwrap();
    assert!(candidate.build_errors().is_none(), "{}", candidate.build_errors().unwrap());

    let mut options = Options::default();
    options.is_strict = true;
    options.failures = Some(project.join("failures"));
    // The other test covers shrinking, which would take most of the time here.
    options.shrink_time = std::time::Duration::from_millis(100);
    let (mut named, mut pass_the_course) = (0, 0);
    for (number, &&(name, _, new)) in all.iter().enumerate() {
        fs::write(&choice, number.to_string()).unwrap();
        let began = std::time::Instant::now();
        let grade = candidate.grade(&options).unwrap();
        let score = grade.score();
        let (strict, strict_total) = grade.passed(Group::Strict);
        let suspect = grade.suspect();
        println!(
            "{name:<22} score {score:>3}, strict {strict:>2}, suspect {suspect:?}, {:.1?}",
            began.elapsed()
        );
        if number < WRONG.len() {
            assert!(strict < strict_total, "{name} with `{new}` loses nothing");
            named += usize::from(suspect == Some(name));
            pass_the_course += usize::from(score == 100);
        } else {
            assert!(
                grade.tests.iter().all(|test| test.has_passed()),
                "{name} with `{new}`:\n{grade}"
            );
        }
    }
    println!(
        "of {} wrong solutions, {named} are traced to their function, and {pass_the_course} pass the course's workloads",
        WRONG.len()
    );
    assert!(named * 10 >= WRONG.len() * 9);
    assert!(
        slotwood_autograder::exam::TASKS
            .iter()
            .all(|task| WRONG.iter().any(|variant| variant.0 == task.name))
    );
}
