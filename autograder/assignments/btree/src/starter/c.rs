//! The assignment in C.

use std::path::Path;

use slotwood_btree_c::{DRIVER, GIVEN, HEADERS};
use slotwood_runner::{CProject, Files, Language};

use super::handout::handout;
use super::{beneath, files};
use crate::tasks::{TASKS, definition, model_files, task_defined_by, texts};

/// The model answer and the given functions, as one file. The model's functions get other names, and call
/// one another by the usual ones, which the harness takes. The given functions call only the model's.
fn model_and_given() -> String {
    let rename = |line: &str| match task_defined_by(Language::C, line) {
        Some(_) => line.replacen(' ', " model_", 1) + "\n",
        None => format!("{line}\n"),
    };
    let model =
        model_files(Language::C).map(|(name, text)| (name, text.lines().map(rename).collect()));
    let given = texts(&GIVEN)
        .filter(|(name, _)| name.ends_with(".c"))
        .map(|(name, text)| (name, text.replace("edubtm_", "model_edubtm_")));
    let parts = model
        .chain(given)
        .map(|(name, text): (_, String)| format!("#line 1 \"given/{name}\"\n{text}"));
    String::from("#include \"offered.h\"\n") + &parts.collect::<String>()
}

pub(crate) fn project() -> CProject {
    let given_headers = texts(&GIVEN).filter(|(name, _)| name.ends_with(".h"));
    let mut harness = files(texts(&DRIVER).chain(given_headers));
    harness.insert("model.c".into(), model_and_given().into());
    CProject {
        tasks: (0..TASKS.len())
            .map(|task| (TASKS[task].course_name, definition(Language::C, task).0))
            .collect(),
        headers: files(texts(&HEADERS)),
        harness,
    }
}

/// Keeps the file's heading and each task's contract and signature. Bodies and private helpers go.
fn stub(source: &str) -> String {
    let (heading, mut rest) =
        source.split_once("#include \"EduBtM_Pages.h\"\n").expect("each file includes it");
    let mut stub = format!("{heading}#include \"EduBtM_Pages.h\"\n");
    while let Some((function, after)) = rest.split_once("\n}\n") {
        rest = after;
        let Some((task, signature)) =
            function.lines().find_map(|line| Some((task_defined_by(Language::C, line)?, line)))
        else {
            continue;
        };
        let (before, definition) =
            function.split_at(function.find(signature).expect("it is one of the lines"));
        let contract = before[before.rfind("\n/* ").expect("each has a contract")..]
            .trim_end()
            .trim_end_matches(" */");
        let body = match signature.split(' ').next() {
            Some("Four") => "    return eNOTSUPPORTED_EDUBTM;\n",
            Some("Boolean") => "    return FALSE;\n",
            _ => "",
        };
        let signature = definition.split("\n{\n").next().unwrap_or_default();
        stub += &format!("{contract}\n *\n * Task {}. */\n{signature}\n{{\n{body}}}\n", task + 1);
    }
    stub
}

pub(crate) fn starter(grader: Option<&Path>) -> Files {
    // Make and the shell both read the path, so one that needs quoting is left out.
    let is_plain = |path: &&str| {
        path.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"/._-+".contains(&byte))
    };
    let grader = grader.and_then(Path::to_str).filter(is_plain).unwrap_or_default();
    let makefile = include_str!("../../templates/Makefile").replace("{grader}", grader);
    let mut starter = files([
        ("Makefile", &*makefile),
        ("README.md", &handout(Language::C)),
        (".gitignore", "*.o\nfailures\n"),
    ]);
    starter.extend(
        model_files(Language::C).map(|(name, source)| (name.into(), stub(source).into_bytes())),
    );
    starter.extend(beneath("Header", files(texts(&HEADERS))));
    starter
}
