//! The assignment in Rust. The crates that it needs are written out from the copies inside this program,
//! so a starter builds without any of them being published, and always matches the grader that made it.

use std::path::Path;

use include_dir::Dir;
use slotwood_runner::{Files, Language, RustProject};

use super::handout::handout;
use super::{beneath, files};
use crate::tasks::{TASKS, model_files, task_defined_by};

const WORKSPACE: &str = include_str!("../../templates/workspace.toml");

/// A student's crate sees this one alone.
const FACADE: &str = "//! Everything that the 26 functions are given.\n\n#[doc(inline)]\npub use slotwood_btree::page::Slotted;\n#[doc(inline)]\npub use slotwood_btree::prelude::*;\n";

/// The parts of the engine that are the model answer, or are built on it.
const WITHHELD: [&str; 4] = ["reference", "values", "indexes.rs", "check.rs"];

const CRATE_HEAD: &str = "\
//! Your B+tree. README.md lists the 26 functions in an order in which to write them.

// A function that is not started uses none of its arguments.
#![allow(unused_variables)]
";

fn manifest(name: &str, dependencies: &str) -> String {
    let dependencies: String = dependencies
        .split(' ')
        .filter(|name| !name.is_empty())
        .map(|name| format!("{name}.workspace = true\n"))
        .collect();
    let version = env!("CARGO_PKG_RUST_VERSION");
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\nrust-version = \"{version}\"\n\n[lib]\ntest = false\ndoctest = false\n\n[dependencies]\n{dependencies}"
    )
}

fn sources(folder: &Dir<'_>) -> Files {
    let own =
        folder.files().filter(|file| !WITHHELD.iter().any(|name| file.path().starts_with(name)));
    let own = own
        .map(|file| (file.path().to_string_lossy().replace('\\', "/"), file.contents().to_vec()));
    own.chain(folder.dirs().flat_map(sources)).collect()
}

/// A package of the kit. `more` ends its manifest.
fn package(name: &str, dependencies: &str, more: &str, sources: Files) -> Files {
    let lints = "\n[lints.rust]\nunexpected_cfgs = \"allow\"\nunused = \"allow\"\n\n[lints.rustdoc]\nbroken_intra_doc_links = \"allow\"\n";
    let manifest = manifest(name, dependencies) + more + lints;
    let files =
        files([("Cargo.toml", &*manifest)]).into_iter().chain(beneath("src", sources)).collect();
    beneath(&format!("kit/{}", name.trim_start_matches("slotwood-")), files).collect()
}

/// The engine without the model answer. The grader's copy also counts what a function reads.
fn engine(is_counted: bool) -> Files {
    let btree =
        "slotwood-disk slotwood-buffer arrayvec bitflags ref-cast smallvec thiserror zerocopy";
    let features = match is_counted {
        true => {
            "slotwood-harness.path = \"../harness\"\n\n[features]\ndefault = [\"handout\", \"counted\"]\nhandout = []\ncounted = []\n"
        }
        false => "\n[features]\ndefault = [\"handout\"]\nhandout = []\n",
    };
    let disk = "crc32fast getrandom parking_lot rustc-hash rustix same-file thiserror zerocopy";
    let buffer = "slotwood-disk arrayvec bitflags lru memmap2 parking_lot rustc-hash smallvec thiserror zerocopy";
    let packages = [
        package("slotwood-disk", disk, "", sources(&slotwood_disk::SOURCE)),
        package("slotwood-buffer", buffer, "", sources(&slotwood_buffer::SOURCE)),
        package("slotwood-btree", btree, features, sources(&slotwood_btree::SOURCE)),
        package("edubtm", "slotwood-btree", "", files([("lib.rs", FACADE)])),
    ];
    packages.into_iter().flatten().collect()
}

/// The model answer as a student's `src/`, with `change` made to each file.
fn model_crate(change: fn(&str) -> String) -> Files {
    let file = |(name, source): (&str, &str)| match source
        .split_once("\n\nmod ")
        .filter(|_| name == "mod.rs")
    {
        Some((_, modules)) => {
            ("lib.rs".into(), format!("{CRATE_HEAD}\nmod {modules}").into_bytes())
        }
        None => (name.into(), change(&source.replace("crate::prelude", "edubtm")).into_bytes()),
    };
    model_files(Language::Rust).map(file).collect()
}

/// Keeps each function's contract and signature, and has its body say which task it is.
fn stub(source: &str) -> String {
    let (mut stub, mut lines) = (String::new(), source.lines());
    while let Some(mut line) = lines.next() {
        let Some(task) = task_defined_by(Language::Rust, line) else {
            stub.extend([line, "\n"]);
            continue;
        };
        stub += &format!(
            "///\n/// Task {}. The course calls it `{}`.\n{line}\n",
            task + 1,
            TASKS[task].course_name
        );
        while !line.ends_with('{') {
            line = lines.next().expect("a signature is followed by a body");
            stub.extend([line, "\n"]);
        }
        lines.by_ref().find(|&line| line == "}");
        stub += &format!("    todo!(\"task {}, {}\")\n}}\n", task + 1, TASKS[task].name);
    }
    stub
}

pub(crate) fn project() -> RustProject {
    let numbers: String = TASKS
        .iter()
        .enumerate()
        .map(|(task, each)| format!("    pub const {}: usize = {task};\n", each.name))
        .collect();
    let driver = files([
        (
            "lib.rs",
            &*include_str!("../../templates/driver.rs").replace("    // {numbers}\n", &numbers),
        ),
        ("requests.rs", include_str!("../requests.rs")),
        ("rust_driver.rs", include_str!("../rust_driver.rs")),
    ]);
    let by_path = "model.path = \"../model\"\nslotwood-harness.path = \"../harness\"\n";
    let harness = slotwood_harness::RUST_SOURCE.map(|(name, text)| {
        (name, text.split("\n/// The files of this crate").next().unwrap_or(text))
    });
    let workspace = WORKSPACE[WORKSPACE.find("[profile.release]").expect("it has one")..]
        .replace("[workspace]\n", "[workspace]\nmembers = [\"kit/*\"]\n");
    let packages = [
        engine(true),
        package("slotwood-harness", "", "", files(harness)),
        package("model", "edubtm", "", model_crate(str::to_owned)),
        package("driver", "slotwood-btree slotwood-buffer slotwood-disk zerocopy", by_path, driver),
        files([("Cargo.toml", &*workspace)]),
    ];
    RustProject {
        starter: model_crate(stub),
        facade: "edubtm",
        kit: packages.into_iter().flatten().collect(),
    }
}

pub(crate) fn starter(grader: Option<&Path>) -> Files {
    let tests: String = (1..)
        .zip(TASKS)
        .map(|(number, task)| format!("    task_{number:02}_{},\n", task.name))
        .collect();
    let tests =
        include_str!("../../templates/tasks.rs").replace("    // {tests}\n", &tests).replace(
            "\"{grader}\"",
            &format!("{:?}", grader.and_then(Path::to_str).unwrap_or("slotwood")),
        );
    let manifest =
        manifest("assignment", "edubtm").replace("test = false\ndoctest", "doctest") + WORKSPACE;
    let mut starter = files([
        ("Cargo.toml", &*manifest),
        ("tests/tasks.rs", &tests),
        ("README.md", &handout(Language::Rust)),
        ("rustfmt.toml", "use_small_heuristics = \"Max\"\n"),
        (".gitignore", "target\n"),
    ]);
    starter.extend(beneath("src", model_crate(stub)).chain(engine(false)));
    starter
}
