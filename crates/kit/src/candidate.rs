//! The index under test.

use std::fs::File;
use std::io::{self, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::time::Duration;

use slotwood_autograder::btree::{Btree, Replay};
use slotwood_autograder::judge::Settings;
use slotwood_autograder::runner::{Assignment, Submission, Trial};
use slotwood_autograder::trace::Recording;
use slotwood_autograder::workload::{Suite, WorkloadFile};
use slotwood_autograder::{Error, Failure, Result};

use crate::{Diagnosis, Grade};

/// How to grade.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The folder with the course's 60 files. Without it they are generated.
    pub workloads: Option<PathBuf>,
    /// Decides whatever is generated.
    pub seed: u64,
    /// Whether to run the strict tests too.
    pub is_strict: bool,
    /// Where the course log goes.
    pub log: Option<PathBuf>,
    /// Where shrunk workloads go. Without it, failures are not diagnosed.
    pub failures: Option<PathBuf>,
    /// After this long, by default 3 s, the shortest failing workload so far will do.
    pub shrink_time: Duration,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            workloads: None,
            seed: 0,
            is_strict: false,
            log: None,
            failures: None,
            shrink_time: Duration::from_secs(3),
        }
    }
}

/// What is graded: the built-in index, or a student's.
#[derive(Debug)]
pub struct Candidate(Option<Submission>);

// The compiler cannot see that the submission's assignment has no state for a panic to spoil.
impl UnwindSafe for Candidate {}
impl RefUnwindSafe for Candidate {}

impl Candidate {
    /// The engine's own index.
    pub fn built_in() -> Self {
        Self(None)
    }

    /// Builds the submission in `folder`. One that does not compile is still a candidate.
    pub fn submission(folder: &Path) -> Result<Self> {
        match Submission::open(folder, &[&Btree]) {
            Err(cause) if cause.kind() == io::ErrorKind::InvalidInput || !folder.exists() => {
                Err(Error::input(
                    folder,
                    "this is not a submission: it has no src/lib.rs, and none of the C files",
                ))
            }
            opened => Ok(Self(Some(opened?))),
        }
    }

    /// The submission's folder, unless it is the built-in index.
    pub fn folder(&self) -> Option<&Path> {
        self.0.as_ref().map(|submission| &*submission.path)
    }

    /// What the compiler said, if the submission does not build.
    pub fn build_errors(&self) -> Option<&str> {
        self.0.as_ref()?.built.errors()
    }

    /// Runs every test, and diagnoses each function at fault.
    pub fn grade(&self, options: &Options) -> Result<Grade> {
        options.workloads.as_deref().map(Suite::open).transpose()?;
        let (mut trial, mut settings) = (Trial::default(), Settings::default());
        (trial.seed, trial.workloads) = (options.seed, options.workloads.clone());
        (settings.has_tasks, settings.is_strict) = (self.0.is_some(), options.is_strict);
        settings.failures = options.failures.clone();
        settings.shrink_time =
            if options.failures.is_some() { options.shrink_time } else { Duration::ZERO };
        let mut log = options
            .log
            .as_deref()
            .map(|path| File::create(path).map_err(Error::io("create", path)))
            .transpose()?;
        let log = log.as_mut().map(|file| file as &mut dyn Write);
        Ok(Grade::new(match &self.0 {
            Some(submission) => submission.grade(&trial, &settings, log),
            None => Btree.grade(None, &trial, &settings, log),
        }?))
    }

    /// Plays the files one after another under close watch, and returns the first thing that goes
    /// wrong. The model answer stands in for functions that are not started.
    pub fn inspect(&self, files: &[&WorkloadFile]) -> Result<Option<Failure>> {
        Ok(Replay::of_files(self.0.as_ref().map(|submission| &submission.built), files, None)?
            .play()?
            .0
            .failure)
    }

    /// Records the last steps of a shrunk workload, up to the one that fails.
    pub fn record(&self, diagnosis: &Diagnosis) -> Result<Option<Recording>> {
        let built = self.0.as_ref().map(|submission| &submission.built);
        let replay = Replay::new(
            built,
            diagnosis.kind,
            diagnosis.operations.clone(),
            Some(diagnosis.students),
        )?;
        Ok(Some(replay.record_up_to(diagnosis.operations.len())?))
    }
}
