//! The grader on right and wrong solutions of the buffer and object assignments. They were written by the
//! models that wrote the grader: `cargo test --release --test solutions`. With `SLOTWOOD_GRADE_ALL=1`
//! every wrong solution is graded in full.

mod buffer;
mod objects;

use std::time::Duration;

use slotwood_autograder::ASSIGNMENTS;
use slotwood_judge::{Grade, Settings, TaskSet, in_parallel, processors};
use slotwood_runner::{Assignment, Files, Language, Submission, Trial, write_files};

/// Some text of the model answer, and what replaces it.
type Edit = (&'static str, &'static str);

/// The function that must be named, words that the report must have, and the mistake.
type Wrong = (&'static str, &'static str, &'static [Edit]);

fn model(assignment: &dyn Assignment, language: Language) -> Files {
    if language == Language::Rust {
        let kit = assignment.rust_project().kit.iter();
        let kit =
            kit.map(|(path, text)| Some((path.strip_prefix("kit/model/")?.into(), text.clone())));
        return kit.flatten().collect();
    }
    let is_buffer = assignment.name() == "buffer";
    let files = if is_buffer { &slotwood_buffer_c::MODEL } else { &slotwood_objects_c::MODEL };
    files.files().map(|file| (file.path().display().to_string(), file.contents().into())).collect()
}

/// An edit applies to the only file that has its text, or else to that of `function`.
fn edited(mut files: Files, function: &str, edits: &[Edit]) -> Files {
    for &(old, new) in edits {
        let text = |contents: &[u8]| String::from_utf8(contents.to_vec()).unwrap();
        let mut found: Vec<_> =
            files.iter_mut().filter(|(_, file)| text(file).contains(old)).collect();
        if found.len() > 1 {
            found.retain(|(name, _)| **name == format!("{function}.c"));
        }
        let [(_, contents)] = &mut found[..] else { panic!("`{old}` is not in just one file") };
        **contents = text(contents).replacen(old, new, 1).into();
    }
    files
}

/// The project is left for the grader to recognise.
fn grade(files: &Files, only_tasks: Option<TaskSet>) -> Grade {
    let folder = tempfile::tempdir().unwrap();
    write_files(folder.path(), files).unwrap();
    let mut settings = Settings::default();
    (settings.shrink_time, settings.threads, settings.only_tasks) = (Duration::ZERO, 1, only_tasks);
    let submission = Submission::open(folder.path(), ASSIGNMENTS).unwrap();
    assert_eq!(submission.built.errors(), None);
    submission.grade(&Trial::default(), &settings, None).unwrap()
}

/// One solution in three is graded in full. Of the others, only the wrong function is tried.
fn assert_each_is_blamed(assignment: &dyn Assignment, language: Language, wrong: &[Wrong]) {
    let stride = if std::env::var_os("SLOTWOOD_GRADE_ALL").is_some() { 1 } else { 3 };
    let surprises = in_parallel(0..wrong.len(), processors(), |index| {
        let (function, words, edits) = wrong[index];
        let task = assignment.tasks().iter().position(|task| task.is_named(function)).unwrap();
        let only = (index % stride != 0).then(|| TaskSet::only(task));
        let grade = grade(&edited(model(assignment, language), function, edits), only);
        let failures = grade.tests.iter().filter_map(|test| test.example.as_ref());
        let failures = format!("{:?}", Vec::from_iter(failures.map(|each| &each.failure.mistake)));
        let is_named = grade.suspect_names() == [function] && failures.contains(words);
        match is_named && (only.is_some() || (30..100).contains(&grade.mark())) {
            true => String::new(),
            false => format!("{edits:?}: {}{}{failures}\n\n", grade.heading(), grade.summary()),
        }
    });
    assert!(surprises.iter().all(String::is_empty), "{}", surprises.concat());
}

fn assert_each_earns_100(assignment: &dyn Assignment, language: Language, right: &[&[Edit]]) {
    let solutions = Vec::from_iter([&[][..]].into_iter().chain(right.iter().copied()));
    in_parallel(solutions, processors(), |edits| {
        let grade = grade(&edited(model(assignment, language), "", edits), None);
        let failure = grade.tests.iter().find_map(|test| Some(&test.example.as_ref()?.failure));
        assert_eq!(
            (grade.project, grade.mark()),
            (assignment.name(), 100),
            "{edits:?}: {failure:?}"
        );
    });
}

#[test]
fn a_starter_earns_0_and_nothing_in_it_is_called_wrong() {
    for assignment in &ASSIGNMENTS[1..] {
        for language in [Language::C, Language::Rust] {
            let grade = grade(&assignment.starter(language, None), None);
            assert_eq!((grade.project, grade.mark()), (assignment.name(), 0), "{language:?}");
            assert!(grade.suspects.is_empty(), "{}", grade.summary());
        }
    }
}
