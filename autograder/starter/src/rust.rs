//! An assignment in Rust. The crates that it needs are written out from the copies inside this program,
//! so a starter builds without any of them being published, and always matches the grader that made it.

use std::path::Path;

use include_dir::Dir;
use slotwood_runner::{Files, Language, RustProject};

use crate::{ModelAnswer, beneath, files};

/// An assignment in Rust.
#[derive(Debug)]
pub struct InRust {
    /// Its functions.
    pub model: &'static ModelAnswer,
    /// What the student makes, such as "B+tree".
    pub title: &'static str,
    /// The one crate that a student's code sees.
    pub facade: &'static str,
    /// The package that has `Steps`, `prelude` and `with_step_signatures`.
    pub engine: &'static str,
    /// The facade and the packages beneath it, without the model answer.
    pub packages: Files,
    /// The handout, with `{tasks}` and `{graphs}` where those go.
    pub handout: String,
}

fn manifest(name: &str, dependencies: &str) -> String {
    let dependencies: String =
        dependencies.split_whitespace().map(|name| format!("{name}.workspace = true\n")).collect();
    let version = env!("CARGO_PKG_RUST_VERSION");
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\nrust-version = \"{version}\"\n\n[lib]\ntest = false\ndoctest = false\n\n[dependencies]\n{dependencies}"
    )
}

/// Every file beneath `folder`, but for those whose paths start with one of `withheld`.
pub fn sources(folder: &Dir<'_>, withheld: &[&str]) -> Files {
    let own =
        folder.files().filter(|file| !withheld.iter().any(|name| file.path().starts_with(name)));
    let own = own
        .map(|file| (file.path().to_string_lossy().replace('\\', "/"), file.contents().to_vec()));
    own.chain(folder.dirs().flat_map(|inner| sources(inner, withheld))).collect()
}

/// The end of the manifest of an engine that is handed out without its model answer.
pub const HANDOUT_FEATURE: &str = "\n[features]\ndefault = [\"handout\"]\nhandout = []\n";

/// A package of a kit. Its `dependencies` are set apart by spaces, and `more` ends its manifest.
pub fn package(name: &str, dependencies: &str, more: &str, sources: Files) -> Files {
    let lints = "\n[lints.rust]\nunexpected_cfgs = \"allow\"\nunused = \"allow\"\n\n[lints.rustdoc]\nbroken_intra_doc_links = \"allow\"\n";
    let manifest = manifest(name, dependencies) + more + lints;
    let files =
        files([("Cargo.toml", &*manifest)]).into_iter().chain(beneath("src", sources)).collect();
    beneath(&format!("kit/{}", name.trim_start_matches("slotwood-")), files).collect()
}

impl InRust {
    /// The end of a workspace's manifest.
    fn workspace(&self) -> String {
        let by_path = |(path, manifest): (&String, &Vec<u8>)| {
            let folder = path.strip_suffix("/Cargo.toml")?;
            let manifest = String::from_utf8_lossy(manifest);
            Some(format!("{}.path = \"{folder}\"\n", manifest.split('"').nth(1)?))
        };
        let paths: String = self.packages.iter().filter_map(by_path).collect();
        include_str!("../templates/workspace.toml").replace("# {paths}\n", &paths)
    }

    /// The model answer as a student's `src/`, with `change` made to each file.
    fn model_crate(&self, change: impl Fn(&str) -> String) -> Files {
        let head = format!(
            "//! Your {}. README.md lists the {} functions in an order in which to write them.\n\n\
             // A function that is not started uses none of its arguments.\n#![allow(unused_variables)]\n",
            self.title,
            self.model.tasks.len()
        );
        let file = |(name, source): (&str, &str)| match source
            .split_once("\n\nmod ")
            .filter(|_| name == "mod.rs")
        {
            Some((_, modules)) => ("lib.rs".into(), format!("{head}\nmod {modules}").into()),
            None => (name.into(), change(&source.replace("crate::prelude", self.facade)).into()),
        };
        self.model.files(Language::Rust).map(file).collect()
    }

    /// Keeps each function's contract and signature, and has its body say which task it is.
    fn stub(&self, source: &str) -> String {
        let (mut stub, mut lines) = (String::new(), source.lines());
        while let Some(mut line) = lines.next() {
            let Some(task) = self.model.task_defined_by(Language::Rust, line) else {
                stub.extend([line, "\n"]);
                continue;
            };
            let (number, names) = (task + 1, self.model.tasks[task]);
            let course_name = names.course_name;
            stub +=
                &format!("///\n/// Task {number}. The course calls it `{course_name}`.\n{line}\n");
            while !line.ends_with('{') {
                line = lines.next().expect("a signature is followed by a body");
                stub.extend([line, "\n"]);
            }
            lines.by_ref().find(|&line| line == "}");
            stub += &format!("    todo!(\"task {number}, {}\")\n}}\n", names.name);
        }
        stub
    }

    /// What the runner builds a submission with. `driver` has the modules of the package that runs it,
    /// among them `rust_driver` with `drive`. `associated` is what `Steps` needs beside the functions.
    pub fn project(
        &self,
        driver: &[(&str, &str)],
        dependencies: &str,
        associated: &str,
    ) -> RustProject {
        let number =
            |task: usize| format!("pub const {}: usize = {task};\n", self.model.tasks[task].name);
        let module = |(file, _): &(&str, _)| format!("mod {};\n", file.trim_end_matches(".rs"));
        let root = include_str!("../templates/driver.rs")
            .replace("// {modules}\n", &driver.iter().map(module).collect::<String>())
            .replace("// {numbers}", &self.model.all().iter().map(number).collect::<String>())
            .replace("// {associated}", associated)
            .replace("ENGINE", &self.engine.replace('-', "_"));
        let driver = files(driver.iter().copied().chain([("lib.rs", &*root)]));
        let by_path = "model.path = \"../model\"\nslotwood-harness.path = \"../harness\"\n";
        let harness = slotwood_harness::RUST_SOURCE.map(|(name, text)| {
            (name, text.split("\n/// The files of this crate").next().unwrap_or(text))
        });
        let workspace = self.workspace();
        let workspace = workspace[workspace.find("[profile.release]").expect("it has one")..]
            .replace("[workspace]\n", "[workspace]\nmembers = [\"kit/*\"]\n");
        let packages = [
            self.packages.clone(),
            package("slotwood-harness", "", "", files(harness)),
            package("model", self.facade, "", self.model_crate(str::to_owned)),
            package("driver", &format!("{} {dependencies}", self.engine), by_path, driver),
            files([("Cargo.toml", &*workspace)]),
        ];
        RustProject {
            starter: self.model_crate(|source| self.stub(source)),
            facade: self.facade,
            kit: packages.into_iter().flatten().collect(),
        }
    }

    /// What a student starts from. Its tests call `grader`, or else `slotwood`.
    pub fn starter(&self, grader: Option<&Path>) -> Files {
        let tests: String = (1..)
            .zip(self.model.tasks)
            .map(|(number, task)| format!("    task_{number:02}_{},\n", task.name))
            .collect();
        let grader = format!("{:?}", grader.and_then(Path::to_str).unwrap_or("slotwood"));
        let tests = include_str!("../templates/tasks.rs")
            .replace("    // {tests}\n", &tests)
            .replace("\"{grader}\"", &grader);
        let manifest = manifest("assignment", self.facade)
            .replace("test = false\ndoctest", "doctest")
            + &self.workspace();
        let mut starter = files([
            ("Cargo.toml", &*manifest),
            ("tests/tasks.rs", &tests),
            ("README.md", &self.model.handout(Language::Rust, &self.handout)),
            ("rustfmt.toml", "use_small_heuristics = \"Max\"\n"),
            (".gitignore", "target\n"),
        ]);
        starter.extend(beneath("src", self.model_crate(|source| self.stub(source))));
        starter.extend(self.packages.clone());
        starter
    }
}
