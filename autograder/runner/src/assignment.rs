//! What an assignment must tell the runner, and what the runner makes of it.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use slotwood_judge::{Grade, Program, Settings, Task};

use crate::Files;
use crate::process::Executable;

/// A language in which an assignment can be done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Safe Rust, over the engine.
    #[default]
    Rust,
    /// The course's C.
    C,
}

impl std::str::FromStr for Language {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.to_lowercase().as_str() {
            "rust" => Ok(Self::Rust),
            "c" => Ok(Self::C),
            _ => Err("the languages are rust and c"),
        }
    }
}

/// An assignment in C.
#[non_exhaustive]
pub struct CProject {
    /// For each task: its function, and the file that it belongs in. Only those files are compiled.
    pub tasks: Vec<(&'static str, &'static str)>,
    /// Ours, for those that a submission lacks.
    pub headers: Files,
    /// The driver, the given functions, `tasks.h`, and the model answer with `model_` before the name
    /// of each function that it defines.
    pub harness: Files,
    /// Files that some editions of the course have beside those of `tasks`, and that are compiled too.
    pub other_files: Vec<&'static str>,
    /// What a variable that is never set holds, where the compiler can see to that: `zero` or `pattern`.
    pub unset_variables: &'static str,
}

impl CProject {
    /// A project with no other files, in which a variable that is never set is zero.
    pub fn new(tasks: Vec<(&'static str, &'static str)>, headers: Files, harness: Files) -> Self {
        Self { tasks, headers, harness, other_files: Vec::new(), unset_variables: "zero" }
    }
}

/// An assignment in Rust.
pub struct RustProject {
    /// The starter's `src/`, by which a submission is recognised.
    pub starter: Files,
    /// The one crate that a submission may use.
    pub facade: &'static str,
    /// A workspace with the facade and a package `driver`, whose macro `main!` makes a program of a crate.
    pub kit: Files,
}

/// What the tests are to be run on.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trial {
    /// Decides whatever is generated.
    pub seed: u64,
    /// A folder with the course's own test data. Without it, such data is generated.
    pub workloads: Option<PathBuf>,
}

/// Something to set a class.
pub trait Assignment: Sync {
    /// Its name on the command line.
    fn name(&self) -> &'static str;

    /// The functions that a student writes.
    fn tasks(&self) -> &'static [Task];

    /// How it is built in C.
    fn c_project(&self) -> &CProject;

    /// How it is built in Rust.
    fn rust_project(&self) -> &RustProject;

    /// What a student starts from. Its tests call `grader`, or else `slotwood`.
    fn starter(&self, language: Language, grader: Option<&Path>) -> Files;

    /// Grades a submission, or without one the engine's own code, and writes the course's log.
    fn grade(
        &self,
        submission: Option<&Built>,
        trial: &Trial,
        settings: &Settings,
        log: Option<&mut dyn Write>,
    ) -> io::Result<Grade>;
}

/// A submission, as far as it builds.
#[derive(Debug)]
pub struct Built {
    pub(crate) language: Language,
    pub(crate) executable: Executable,
}

impl Built {
    /// Its language.
    pub fn language(&self) -> Language {
        self.language
    }

    /// What the judge runs.
    pub fn program(&self) -> &dyn Program {
        &self.executable
    }

    /// What the compiler said, if any of it does not build.
    pub fn errors(&self) -> Option<&str> {
        self.executable.errors.as_deref()
    }

    /// Whether none of it does.
    pub fn is_void(&self) -> bool {
        self.executable.command.is_empty()
    }
}
