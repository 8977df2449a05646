//! The course kit from end to end, as students and staff run it. It builds real projects, so it takes
//! some minutes: `cargo test --release --test kit`. It needs `make` and `unzip`.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;
use slotwood_autograder::ASSIGNMENTS;
use slotwood_kit::{Candidate, Group, Options};

fn run(program: &str, folder: &Path, words: &str) -> (Option<i32>, String) {
    let Output { status, stdout, stderr } =
        Command::new(program).args(words.split_whitespace()).current_dir(folder).output().unwrap();
    (status.code(), String::from_utf8([stdout, stderr].concat()).unwrap())
}

fn slotwood(folder: &Path, words: &str) -> (Option<i32>, String) {
    run(env!("CARGO_BIN_EXE_slotwood"), folder, words)
}

fn json(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

/// Writes the model answer in Rust over a starter, with each `old` in it replaced by its `new`.
fn fill_in_rust(project: &Path, changes: &[(&str, &str)]) {
    for (path, contents) in &ASSIGNMENTS[0].rust_project().kit {
        if let Some(name) = path.strip_prefix("kit/model/src/") {
            let text = String::from_utf8(contents.clone()).unwrap();
            fs::write(
                project.join("src").join(name),
                changes.iter().fold(text, |text, (old, new)| text.replacen(old, new, 1)),
            )
            .unwrap();
        }
    }
}

fn fill_in_c(project: &Path) {
    slotwood_btree_c::MODEL.extract(project).unwrap();
}

#[test]
fn a_student_in_rust_goes_from_0_to_100() {
    let desk = tempfile::tempdir().unwrap();
    let (desk, project) = (desk.path(), desk.path().join("mine"));
    assert_eq!(slotwood(desk, "assignment new mine").0, Some(0));
    assert_eq!(slotwood(desk, "assignment new mine").0, Some(2));
    let (code, report) = run("cargo", &project, "test");
    assert!(
        code != Some(0) && report.contains("0 passed; 26 failed") && !report.contains("warning"),
        "{report}"
    );
    assert_eq!(report.matches(": not started").count(), 26, "{report}");
    let (code, report) = run("cargo", &project, "doc --no-deps -p edubtm -p slotwood-btree");
    assert!(code == Some(0) && !report.contains("warning"), "{report}");
    let documented = project.join("target/doc");
    assert!(
        documented.join("edubtm/struct.Tree.html").exists()
            && !documented.join("slotwood_btree/reference").exists()
    );

    // An endless loop and an overflow fail their own tests, which show what was printed.
    let endless = ("low = middle + 1", "low = middle");
    let overflow = (
        "S::free_pages(tree)\n",
        "{ println!(\"dropping\"); fn down(n: u64) -> u64 { 1 + std::hint::black_box(down(n + 1)) } down(0); Ok(()) }\n",
    );
    fill_in_rust(&project, &[endless, overflow]);
    let (_, report) = run("cargo", &project, "test");
    assert!(
        report.contains("24 passed; 2 failed") && report.contains("the call does not return"),
        "{report}"
    );
    assert!(
        report.contains("stack overflow") && report.contains("printed    dropping"),
        "{report}"
    );

    fill_in_rust(&project, &[]);
    assert!(run("cargo", &project, "test task_05").1.contains("1 passed; 0 failed"));
    fs::write(project.join("kit/btree/src/lib.rs"), "the grader does not use this copy").unwrap();
    let (code, report) =
        slotwood(desk, "grade --submission mine --seed 77 --log theirs --json mark.json");
    assert!(
        code == Some(0)
            && report.starts_with("Mark: 100/100\n")
            && report.contains("Strict: 11/11"),
        "{report}"
    );
    slotwood(desk, "grade --seed 77 --log ours");
    assert!(fs::read(desk.join("ours")).unwrap() == fs::read(desk.join("theirs")).unwrap());

    // The sources alone, at the top of an upload.
    fs::rename(project.join("src"), desk.join("flat")).unwrap();
    assert_eq!(slotwood(desk, "grade --submission flat --task split_leaf").0, Some(0));
}

#[test]
fn the_starters_of_the_earlier_projects_build_cleanly_and_fail_every_task() {
    let desk = tempfile::tempdir().unwrap();
    for assignment in &ASSIGNMENTS[1..] {
        let (name, tasks) = (assignment.name(), assignment.tasks().len());
        let checks = [
            ("c", "make", "-s all test", "Mark: 0/100".into()),
            ("rust", "cargo", "test", format!("0 passed; {tasks} failed")),
            ("rust", "cargo", "doc --workspace", "Generated".into()),
        ];
        for (language, program, words, expected) in checks {
            let folder = format!("{name}-{language}");
            let new = format!("assignment new {folder} --project {name} --language {language}");
            slotwood(desk.path(), &new);
            let (_, report) = run(program, &desk.path().join(folder), words);
            assert!(report.contains(&expected) && !report.contains("warning"), "{report}");
        }
    }
}

#[test]
fn a_student_in_c_goes_from_0_to_100() {
    let desk = tempfile::tempdir().unwrap();
    let (desk, project) = (desk.path(), desk.path().join("mine"));
    slotwood(desk, "assignment new mine --language c");
    let (code, report) = run("make", &project, "-s all test");
    assert!(
        code != Some(0) && report.starts_with("Mark: 0/100\n") && !report.contains("warning"),
        "{report}"
    );

    fill_in_c(&project);
    let (code, report) = run("make", &project, "-s all test TASK=edubtm_SplitLeaf");
    assert!(
        code == Some(0) && report.contains("Tasks: 1/1") && !report.contains("warning"),
        "{report}"
    );
    let (code, report) = slotwood(desk, "grade --submission mine --seed 77 --log theirs");
    assert!(code == Some(0) && report.starts_with("Mark: 100/100\n"), "{report}");
    slotwood(desk, "grade --seed 77 --log ours");
    assert!(fs::read(desk.join("ours")).unwrap() == fs::read(desk.join("theirs")).unwrap());
}

#[test]
fn the_gradescope_package_grades_in_the_folder_that_gradescope_lays_out() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    fs::write(root.join("weights"), "functions = 1").unwrap();
    assert_eq!(
        slotwood(
            root,
            "assignment gradescope a.zip --language c --rubric weights --visibility after_due_date"
        )
        .0,
        Some(0)
    );
    assert_eq!(run("unzip", root, "-q a.zip -d source").0, Some(0));
    assert_eq!(run("bash", root, "source/setup.sh").0, Some(0));
    fs::copy(root.join("source/run_autograder"), root.join("run_autograder")).unwrap();
    let grade = || {
        assert_eq!(run(root.join("run_autograder").to_str().unwrap(), root, "").0, Some(0));
        json(&root.join("results/results.json"))
    };

    fs::create_dir_all(root.join("submission/a/b")).unwrap();
    let results = grade();
    assert!(
        results["score"] == 0 && results["output"].as_str().unwrap().contains("not a submission"),
        "{results}"
    );

    fill_in_c(&root.join("submission/a/b"));
    fs::remove_file(root.join("submission/a/b/edubtm_Delete.c")).unwrap();
    let results = grade();
    let visibility = |name: &str| {
        &results["tests"].as_array().unwrap().iter().find(|test| test["name"] == name).unwrap()["visibility"]
    };
    assert!(
        results["score"] == 100 * 24 / 26 && !results["output"].as_str().unwrap().contains("92"),
        "{results}"
    );
    assert!(
        visibility("task 1 edubtm_InitLeaf") == "visible"
            && visibility("strict unit-tests") == "after_due_date"
    );
}

#[test]
fn the_workflow_puts_the_report_in_the_summary() {
    let desk = tempfile::tempdir().unwrap();
    let (desk, project) = (desk.path(), desk.path().join("mine"));
    slotwood(desk, "assignment new mine --language c");
    assert_eq!(slotwood(desk, "assignment workflow mine").0, Some(0));
    let workflow = fs::read_to_string(project.join(".github/workflows/slotwood.yml")).unwrap();
    let mut step = Command::new("bash");
    step.args(["-e", "-c", workflow.split_once("run: |").unwrap().1]).current_dir(project);
    let output = step
        .env("RUNNER_TEMP", desk)
        .env("GITHUB_STEP_SUMMARY", desk.join("summary"))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(fs::read_to_string(desk.join("summary")).unwrap().starts_with("    Mark: 0/100\n"));
}

#[test]
fn the_kit_library_grades_diagnoses_and_records() {
    let project = tempfile::tempdir().unwrap();
    let project = project.path();
    slotwood_kit::new_assignment(project).unwrap();
    fill_in_rust(project, &[("_ => Condition::new(Op::Ge", "_ => Condition::new(Op::Gt")]);
    let (candidate, mut options) = (Candidate::submission(project).unwrap(), Options::default());
    (options.is_strict, options.failures) = (true, Some(project.join("failures")));
    let grade = candidate.grade(&options).unwrap();
    assert!(
        grade.suspect() == Some("last_object") && grade.passed(Group::Task) == (25, 26),
        "{grade}"
    );

    let strict = grade.tests.iter().filter(|test| test.group == Group::Strict);
    let diagnosis = strict.into_iter().find_map(|test| test.diagnosis.as_ref()).unwrap();
    assert!(
        diagnosis.suspect.unwrap().name == "last_object" && diagnosis.operations.len() == 2,
        "{grade}"
    );
    assert!(candidate.record(diagnosis).unwrap().unwrap().steps.last().unwrap().is_wrong);
    let shrunk =
        slotwood_autograder::workload::WorkloadFile::open(&diagnosis.path, diagnosis.kind).unwrap();
    assert_eq!(candidate.inspect(&[&shrunk]).unwrap().unwrap().line, 2);
    assert!(Candidate::built_in().inspect(&[&shrunk]).unwrap().is_none());
}
