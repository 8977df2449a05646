//! The starter project: the model answer's own files, with the bodies taken out.

use std::io;
use std::path::Path;

use slotwood_autograder::exam::TASKS;

use crate::handout::handout;
use crate::vendor::{WORKSPACE, manifest, reference_files, write_kit};
use crate::write_file;

const CRATE_HEAD: &str = "\
//! Your B+tree. README.md lists the 26 functions in an order in which to write them.

// A function that is not started uses none of its arguments.
#![allow(unused_variables)]
";

/// Keeps each function's contract and signature, and has its body say which task it is.
fn stub(source: &str) -> String {
    let (mut stub, mut lines) = (String::new(), source.lines());
    while let Some(mut line) = lines.next() {
        let task =
            (1..).zip(TASKS).find(|(_, task)| line.starts_with(&format!("pub fn {}<", task.name)));
        let Some((number, task)) = task else {
            stub += &(line.replace("crate::prelude", "edubtm") + "\n");
            continue;
        };
        stub += &format!(
            "///\n/// Task {number}. The course calls it `{}`.\n{line}\n",
            task.course_name
        );
        while !line.ends_with('{') {
            line = lines.next().expect("a signature is followed by a body");
            stub += &format!("{line}\n");
        }
        lines.by_ref().find(|&line| line == "}");
        stub += &format!("    todo!(\"task {number}, {}\")\n}}\n", task.name);
    }
    stub
}

fn tests() -> String {
    let head = "//! One test for each function, with the model answer standing in for the other 25.\n\n\
        use slotwood_autograder::exam::assert_task;\n\nslotwood_autograder::submission!(Mine, assignment);\n";
    let test = |(number, task): (u32, &slotwood_autograder::exam::Task)| {
        format!(
            "\n#[test]\nfn task_{number:02}_{0}() {{\n    assert_task::<Mine>(\"{0}\");\n}}\n",
            task.name
        )
    };
    head.to_owned() + &(1..).zip(&TASKS).map(test).collect::<String>()
}

/// Writes a starter project into `folder`, which must be missing or empty.
pub fn new_assignment(folder: &Path) -> io::Result<()> {
    if folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(io::Error::new(
            io::ErrorKind::AlreadyExists,
            format!("{} is not empty", folder.display()),
        ));
    }
    for (name, source) in reference_files() {
        match source.split_once("\n\nmod ").filter(|_| name == "mod.rs") {
            Some((_, modules)) => {
                write_file(&folder.join("src/lib.rs"), format!("{CRATE_HEAD}\nmod {modules}"))
            }
            None => write_file(&folder.join("src").join(name), stub(source)),
        }?;
    }
    let for_tests = "\n[dev-dependencies]\nslotwood-autograder.workspace = true\n\n[lib]\ntest = false\ndoctest = false\n";
    write_file(
        &folder.join("Cargo.toml"),
        manifest("assignment", "edubtm") + for_tests + WORKSPACE,
    )?;
    write_file(&folder.join("tests/tasks.rs"), tests())?;
    write_file(&folder.join("README.md"), handout())?;
    write_file(&folder.join("rustfmt.toml"), "use_small_heuristics = \"Max\"\n")?;
    write_file(&folder.join(".gitignore"), "target\n")?;
    write_kit(folder)
}
