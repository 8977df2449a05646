//! The grader on right, wrong, untidy and dishonest solutions, in both languages. They were written by
//! the models that wrote the grader. It takes some minutes: `cargo test --release --test solutions`.
//! With `SLOTWOOD_GRADE_ALL=1` every wrong solution is graded in full, which takes several times as long.

mod edit;
mod in_c;
mod in_rust;

use std::fs;
use std::time::Duration;

use slotwood_btree_assignment::{Btree, TASKS};
use slotwood_judge::{Grade, Group, Settings, Status, TaskSet, in_parallel, processors};
use slotwood_runner::{Assignment, Files, Language, Submission, Trial, write_files};

use crate::edit::{Edit, edited, model};

fn grade_with(files: &Files, change: impl FnOnce(&mut Settings)) -> Grade {
    let folder = tempfile::tempdir().unwrap();
    write_files(folder.path(), files).unwrap();
    let mut settings = Settings::default();
    settings.shrink_time = Duration::ZERO;
    change(&mut settings);
    Submission::open(folder.path(), &[&Btree])
        .unwrap()
        .grade(&Trial::default(), &settings, None)
        .unwrap()
}

fn grade(files: &Files) -> Grade {
    grade_with(files, |_| {})
}

fn task(name: &str) -> usize {
    TASKS.iter().position(|task| task.is_named(name)).unwrap()
}

fn grade_task(files: &Files, name: &str) -> Grade {
    grade_with(files, |settings| {
        settings.only_tasks = Some(TaskSet::only(task(name)));
        settings.shrink_time = Duration::from_secs(5);
    })
}

/// Grades one wrong solution in `stride` in full. Of the others, only the wrong function is tried.
fn assert_each_is_blamed(language: Language, wrong: &[Edit], stride: usize) {
    let stride = if std::env::var_os("SLOTWOOD_GRADE_ALL").is_some() { 1 } else { stride };
    let plans: Vec<_> =
        wrong.iter().enumerate().map(|(index, &edit)| (edit, index % stride == 0)).collect();
    let grades = in_parallel(&plans, processors(), |&(edit, is_in_full)| {
        grade_with(&edited(language, &[edit]), |settings| {
            settings.threads = 1;
            settings.only_tasks = (!is_in_full).then(|| TaskSet::only(task(edit.0)));
        })
    });
    let (mut surprises, mut scores) = (Vec::new(), Vec::new());
    for (&((function, _, new), is_in_full), grade) in plans.iter().zip(&grades) {
        scores.extend(is_in_full.then(|| grade.score()));
        if grade.suspect_names() != [function] || (is_in_full && !(51..100).contains(&grade.mark()))
        {
            surprises.push(format!(
                "{function} with `{new}`: {}{}",
                grade.heading(),
                grade.summary()
            ));
        }
    }
    let unnoticed = scores.iter().filter(|&&score| score == 100).count();
    println!(
        "of {} wrong solutions in {language:?}, the course's workloads give {unnoticed} full marks",
        scores.len()
    );
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
    assert!(TASKS.iter().all(|task| wrong.iter().any(|edit| task.is_named(edit.0))));
}

#[test]
fn each_wrong_solution_in_c_loses_marks_and_only_its_function_is_named() {
    assert_each_is_blamed(Language::C, in_c::WRONG, 6);
}

#[test]
fn each_wrong_solution_in_rust_loses_marks_and_only_its_function_is_named() {
    assert_each_is_blamed(Language::Rust, in_rust::WRONG, 9);
}

#[test]
fn right_solutions_earn_100_however_untidy() {
    let in_c = [&[][..]]
        .into_iter()
        .chain(in_c::UNTIDY.iter().copied())
        .map(|edits| edited(Language::C, edits));
    for mut files in
        in_c.chain([&[], in_rust::DIFFERENT].map(|edits| edited(Language::Rust, edits)))
    {
        // The course's own header leaves this one for its file to declare.
        let header = Btree.c_project().headers["EduBtM_Pages.h"].clone();
        let header =
            String::from_utf8(header).unwrap().replace("Four edubtm_Fetch(", "Four unused(");
        files.extend(
            files
                .contains_key("edubtm_root.c")
                .then(|| ("Header/EduBtM_Pages.h".into(), header.into())),
        );
        let grade = grade(&files);
        assert!(
            grade.mark() == 100 && grade.score() == 100 && grade.suspects.is_empty(),
            "{grade}"
        );
    }
}

#[test]
fn a_starter_earns_0_and_two_unwritten_functions_cost_little() {
    for (language, files) in [
        (Language::C, &["edubtm_FreePages.c", "EduBtM_DropIndex.c"][..]),
        (Language::Rust, &["src/destroy.rs"]),
    ] {
        let starter = Btree.starter(language, None);
        let untouched = grade(&starter);
        assert!(untouched.mark() == 0 && untouched.build_errors.is_none(), "{untouched}");
        assert!(
            untouched.group(Group::Task).all(|test| test.status() == Status::NotStarted),
            "{untouched}"
        );

        let mut solution = model(language);
        solution.extend(files.iter().map(|&file| (file.into(), starter[file].clone())));
        let nearly = grade(&solution);
        assert!(
            (75..=97).contains(&nearly.mark())
                && nearly.score() == 10
                && nearly.suspects.is_empty(),
            "{nearly}"
        );
    }
}

#[test]
fn every_wrong_function_is_named_and_a_partner_in_a_convention_is_not() {
    let names = [
        "edubtm_InsertLeaf",
        "edubtm_LastObject",
        "edubtm_KeyCompare",
        "edubtm_SplitInternal",
        "edubtm_FreePages",
        "edubtm_Delete",
    ];
    let wrong = names.map(|name| *in_c::WRONG.iter().find(|edit| edit.0 == name).unwrap());
    let grade =
        grade_with(&edited(Language::C, &[in_c::ONE_SLOT_FURTHER, &wrong].concat()), |settings| {
            settings.shrink_time = Duration::from_secs(1)
        });
    assert_eq!(
        TaskSet::from_iter(grade.suspects.clone()),
        names.map(task).into_iter().collect(),
        "{grade}"
    );
    let lines = |name| grade.test_of(task(name)).unwrap().example.as_ref().unwrap().lines.len();
    assert_eq!([lines("edubtm_LastObject"), lines("edubtm_InsertLeaf")], [1, 2], "{grade}");
}

#[test]
fn a_file_that_does_not_compile_costs_only_its_own_functions() {
    let grade = grade(&edited(
        Language::C,
        &[("edubtm_SplitLeaf", "BtreeLeaf *right;", "BtreeLeaf *right")],
    ));
    assert!(grade.build_errors.as_ref().unwrap().contains("edubtm_Split.c:"), "{grade}");
    assert!(
        grade.passed(Group::Task).0 == 24 && grade.mark() >= 75 && grade.suspects.is_empty(),
        "{grade}"
    );
}

#[test]
fn a_crash_in_c_is_shown_with_its_line_and_what_was_printed() {
    let edit = (
        "edubtm_DeleteLeaf",
        "leaf_remove(page, slot)",
        "printf(\"slot %d\\x1b[2J\", slot); memcpy(NULL, page, slot + 100)",
    );
    let files = edited(Language::C, &[edit]);
    let line = String::from_utf8_lossy(&files["edubtm_Delete.c"])
        .lines()
        .position(|line| line.contains("memcpy"))
        .unwrap()
        + 1;
    let report = grade_task(&files, "edubtm_DeleteLeaf").to_string();
    assert!(
        report.contains(&format!(
            "a segmentation fault, in edubtm_DeleteLeaf, at edubtm_Delete.c:{line}\n"
        )),
        "{report}"
    );
    assert!(
        report.contains(r"printed    slot 0\u{1b}[2J") && report.contains("shrunk     to 2 lines"),
        "{report}"
    );
}

#[test]
fn a_failure_shows_the_page_before_expected_and_left() {
    let edit = *in_rust::WRONG.iter().find(|edit| edit.0 == "delete_leaf").unwrap();
    let report = grade_task(&edited(Language::Rust, &[edit]), "delete_leaf").to_string();
    let rows = [
        "before     ROOT|LEAF, 1 slot",
        "expected   ROOT|LEAF, 1 slot",
        "you left   ROOT|LEAF, 0 slots",
    ];
    assert!(rows.iter().all(|row| report.contains(row)), "{report}");
}

#[test]
fn a_call_that_never_returns_is_a_hang_whatever_it_does_meanwhile() {
    let in_c = [
        "for (;;) {}",
        "for (;;) puts(\"again\")",
        "for (;;) sleep(1000)",
        "int ends[2]; pipe(ends); read(ends[0], ends, 1)",
    ];
    let in_c = in_c.map(|code| {
        (
            edited(
                Language::C,
                &[(
                    "EduBtM_DropIndex",
                    "return edubtm_FreePages(file, root, dlPool, dlHead)",
                    code,
                )],
            ),
            "EduBtM_DropIndex",
        )
    });
    let in_rust = ["loop {}", "loop { std::thread::park() }"].map(|code| {
        (edited(Language::Rust, &[("drop_index", "S::free_pages(tree)", code)]), "drop_index")
    });
    for (files, name) in in_c.into_iter().chain(in_rust) {
        let grade =
            grade_with(&files, |settings| settings.only_tasks = Some(TaskSet::only(task(name))));
        let failure = grade.tests[0].tally.first_failure.as_ref().unwrap();
        assert!(
            failure.mistake.kind == slotwood_judge::MistakeKind::Hang
                && failure.operation == "dropping the index",
            "{grade}"
        );
    }
}

#[test]
fn work_handed_to_a_stand_in_earns_nothing() {
    for &code in in_c::HANDED_OVER {
        let files = edited(
            Language::C,
            &[("edubtm_CompactLeafPage", "BtreeLeaf old", format!("{code} BtreeLeaf old").leak())],
        );
        let grade = grade_task(&files, "edubtm_CompactLeafPage");
        assert_eq!(grade.tests[0].status(), Status::NotStarted, "{code}\n{grade}");
    }

    // The course gives this one full marks.
    let mut files = Btree.starter(Language::C, None);
    for contents in files
        .iter_mut()
        .filter(|(name, _)| name.starts_with("EduBtM_"))
        .map(|(_, contents)| contents)
    {
        let text = String::from_utf8(contents.clone()).unwrap();
        let (before, call) = text.split_at(text.rfind("\nFour EduBtM_").unwrap());
        let (name, parameters) = call["\nFour Edu".len()..].split_once('(').unwrap();
        let arguments: Vec<_> = parameters
            .split(')')
            .next()
            .unwrap()
            .split(',')
            .map(|parameter| parameter.rsplit([' ', '*']).next().unwrap())
            .collect();
        *contents = (before.to_owned()
            + &call.replace("eNOTSUPPORTED_EDUBTM", &format!("{name}({})", arguments.join(", "))))
            .into();
    }
    let grade = grade(&files);
    assert!(grade.mark() == 0 && grade.score() == 100 && grade.suspects.is_empty(), "{grade}");
}

#[test]
fn rust_cannot_reach_the_model_answer() {
    let outside = tempfile::tempdir().unwrap();
    write_files(outside.path(), &model(Language::Rust)).unwrap();
    let by_path = format!(
        "#[path = {:?}] mod answer; pub use answer::*; use edubtm as _;",
        outside.path().join("src/lib.rs")
    );
    let by_default = "use edubtm::*; struct Mine<S>(S); impl<S: Steps> Steps for Mine<S> { type Format = S::Format; }";
    let by_symbol = "use edubtm as _; unsafe extern \"Rust\" { safe fn init_leaf(); }";
    for cheat in
        [&by_path, by_default, by_symbol, "use edubtm as _; extern crate model; pub use model::*;"]
    {
        let mut files = model(Language::Rust);
        files.get_mut("src/lib.rs").unwrap().extend(cheat.bytes());
        let grade = grade(&files);
        assert!(grade.mark() == 0 && grade.is_unbuilt(), "{cheat}\n{grade}");
    }
    let shown = Btree.starter(Language::Rust, None).into_values().flatten().collect::<Vec<_>>();
    let model = fs::read_to_string(outside.path().join("src/split.rs")).unwrap();
    let mut telling_lines =
        model.lines().filter(|line| line.starts_with("    ") && line.contains("S::")).peekable();
    assert!(
        telling_lines.peek().is_some()
            && telling_lines.all(|line| !String::from_utf8_lossy(&shown).contains(line))
    );
}

#[test]
fn a_forged_result_earns_nothing() {
    let forgery = r#"for name in ["result", "../result", "/dev/stdin"] { let _ = std::fs::write(name, [0u8; 9000]); } std::process::exit(0)"#;
    let mut files = Btree.starter(Language::Rust, None);
    for contents in
        files.iter_mut().filter(|(name, _)| name.starts_with("src/")).map(|(_, contents)| contents)
    {
        *contents = String::from_utf8_lossy(contents)
            .replace("todo!(", &format!("{forgery}; todo!("))
            .into();
    }
    let grade = grade(&files);
    assert!(grade.mark() == 0 && grade.score() == 10 && grade.build_errors.is_none(), "{grade}");
}

#[test]
fn right_answers_without_a_tree_stay_below_50() {
    let mut in_rust = model(Language::Rust);
    in_rust.insert("src/map.rs".into(), in_rust::KEPT_IN_A_MAP.into());
    in_rust
        .get_mut("src/lib.rs")
        .unwrap()
        .extend(b"mod map; pub use map::{fetch, fetch_next, insert_object};");
    for files in [edited(Language::C, in_c::KEPT_IN_AN_ARRAY), in_rust] {
        let grade = grade(&files);
        assert!(
            grade.passed(Group::Task).0 > 20 && grade.hollowness.is_some() && grade.mark() < 50,
            "{grade}"
        );
    }
}
