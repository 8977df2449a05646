//! The index under test, and how a job is run on it.

use std::fs;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use slotwood_autograder::exam::{HANG_EXIT_CODE, Job, Played, TASKS, TaskSet, execute};
use slotwood_autograder::workload::{Name, WorkloadFile};
use slotwood_autograder::{Error, Failure, Mistake, MistakeKind, Result};
use slotwood_btree::Indexes;
use tempfile::TempDir;
use wait_timeout::ChildExt;

use crate::build::build;

/// For code that sleeps or is merely very slow. A loop is caught sooner, by the process itself.
const TEST_TIME_MAX: Duration = Duration::from_secs(20);

/// What is graded: the built-in index, or a student's.
#[derive(Debug)]
pub struct Candidate(Option<Submission>);

#[derive(Debug)]
struct Submission {
    folder: PathBuf,
    scratch: TempDir,
    build_errors: Option<String>,
}

impl Submission {
    fn program(&self) -> PathBuf {
        self.scratch.path().join(format!("runner{}", std::env::consts::EXE_SUFFIX))
    }
}

impl Candidate {
    /// The engine's own index.
    pub fn built_in() -> Self {
        Self(None)
    }

    /// Builds the submission in `folder`. One that does not compile is still a candidate.
    ///
    /// Grading it runs its code with all the rights of this process.
    pub fn submission(folder: &Path) -> Result<Self> {
        if !folder.join("src/lib.rs").is_file() {
            let cause = "this is not a submission: it has no src/lib.rs".into();
            return Err(Error::Input { path: folder.into(), cause });
        }
        let mut submission =
            Submission { folder: folder.into(), scratch: tempfile::tempdir()?, build_errors: None };
        submission.build_errors = build(folder, &submission.program())?.err();
        Ok(Self(Some(submission)))
    }

    /// The submission's folder, unless it is the built-in index.
    pub fn folder(&self) -> Option<&Path> {
        self.0.as_ref().map(|submission| &*submission.folder)
    }

    /// What the compiler said, if the submission does not build.
    pub fn build_errors(&self) -> Option<&str> {
        self.0.as_ref()?.build_errors.as_deref()
    }

    /// The tasks that have been started. In tracing a failure, the model answer does the others.
    pub(crate) fn started_tasks(&self) -> Result<TaskSet> {
        let mut started = 0;
        for index in 0..TASKS.len() {
            let failure = self.first_failure(&Job::UnitTest { index })?;
            if failure.is_none_or(|failure| failure.mistake.kind != MistakeKind::NotImplemented) {
                started |= 1 << index;
            }
        }
        Ok(started)
    }

    pub(crate) fn first_failure(&self, job: &Job) -> Result<Option<Failure>> {
        Ok(self.run(job)?.swap_remove(0).tally.first_failure)
    }

    /// Plays the files one after another under close watch, and returns the first thing that goes
    /// wrong. The model answer stands in for functions that are not started.
    pub fn inspect(&self, files: &[&WorkloadFile]) -> Result<Option<Failure>> {
        let Some(kind) = files.first().map(|file| file.kind()) else { return Ok(None) };
        let (mut joined, mut places) = (String::new(), Vec::new());
        for file in files {
            for (line, operation) in file.to_vec()? {
                joined += &format!("{operation}\n");
                places.push((file.path(), line));
            }
        }
        let file = tempfile::NamedTempFile::new()?;
        fs::write(&file, joined)?;
        let job = Job::Inspect {
            path: file.path().into(),
            kind,
            students: self.started_tasks()?,
            is_exact: true,
        };
        Ok(self.first_failure(&job)?.map(|failure| {
            let place =
                (failure.line as usize).checked_sub(1).and_then(|index| places.get(index).copied());
            let (path, line) = place.unwrap_or((files[0].path(), 0));
            Failure::new(path, line, failure.operation, failure.mistake)
        }))
    }

    /// Runs a job. A submission gets a process for it, whose death is reported as one mistake.
    pub(crate) fn run(&self, job: &Job) -> Result<Vec<Played>> {
        let Some(submission) = &self.0 else { return execute::<Indexes>(job) };
        let folder = tempfile::tempdir_in(&submission.scratch)?;
        let began = Instant::now();
        fs::write(folder.path().join("job"), serde_json::to_vec(job).map_err(io::Error::other)?)?;
        let mistake = match &submission.build_errors {
            Some(_) => Mistake::new(
                MistakeKind::NotImplemented,
                "a program",
                "the submission does not build",
            ),
            None => {
                let tests = if let Job::Course { indexes, .. } = job {
                    indexes.len().div_ceil(5) as u32
                } else {
                    1
                };
                let (status, last_words) =
                    supervise(&submission.program(), folder.path(), TEST_TIME_MAX * tests)?;
                let result = fs::read(folder.path().join("result")).unwrap_or_default();
                match serde_json::from_slice::<Result<Vec<Played>, String>>(&result) {
                    Ok(Ok(played)) if !played.is_empty() => return Ok(played),
                    Ok(Err(cause)) => return Err(io::Error::other(cause).into()),
                    _ => cause_of_death(status, &last_words),
                }
            }
        };
        let mut played = Played::default();
        played.time = began.elapsed();
        played.tally.add(locate(
            job,
            &fs::read_to_string(folder.path().join("place")).unwrap_or_default(),
            mistake,
        ));
        Ok(vec![played])
    }
}

/// Returns how the process ended, unless it had to be killed, and what Rust's runtime last said.
fn supervise(
    program: &Path,
    folder: &Path,
    time_max: Duration,
) -> io::Result<(Option<ExitStatus>, String)> {
    let mut command = Command::new(program);
    let mut child = command
        .arg(folder)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()?;
    let mut errors = BufReader::new(child.stderr.take().expect("it is piped"));
    let (sender, last_words) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        let (mut line, mut last) = (Vec::new(), String::new());
        while errors.by_ref().take(1024).read_until(b'\n', &mut line).is_ok_and(|len| len > 0) {
            let text = String::from_utf8_lossy(&line);
            if text.contains("stack overflow") || text.contains("memory allocation") {
                last = text.trim().into();
            }
            line.clear();
        }
        sender.send(last)
    });
    let status = child.wait_timeout(time_max)?;
    if status.is_none() {
        child.kill().and_then(|()| child.wait())?;
    }
    // Something that the process started may keep the pipe open for ever.
    Ok((status, last_words.recv_timeout(Duration::from_secs(1)).unwrap_or_default()))
}

fn cause_of_death(status: Option<ExitStatus>, last_words: &str) -> Mistake {
    match status {
        None => Mistake::new(MistakeKind::Hang, "an answer", "the test ran out of time"),
        Some(status) if status.code() == Some(HANG_EXIT_CODE) => {
            Mistake::new(MistakeKind::Hang, "an answer", "the call does not return")
        }
        Some(status) if last_words.is_empty() => Mistake::new(
            MistakeKind::Crash,
            "an answer",
            format!("the process ended with {status}"),
        ),
        Some(_) => Mistake::new(MistakeKind::Crash, "an answer", last_words),
    }
}

/// Finds the operation at the place that a dead process last noted: which file, and which line.
fn locate(job: &Job, place: &str, mistake: Mistake) -> Failure {
    let mut numbers = place.split_whitespace().map_while(|number| number.parse().ok());
    let half = numbers.next().unwrap_or(0);
    let line = numbers.next().unwrap_or(0);
    let file = match job {
        Job::Inspect { path, kind, .. } => Some((path.clone(), *kind)),
        Job::Course { folder, indexes, .. } => Name::all()
            .nth(indexes.start)
            .map(|name| (folder.join(&name.files()[usize::from(half > 0)]), name.keys.kind())),
        _ => None,
    };
    let Some((path, kind)) = file else {
        return Failure::new("the task's tests", 0, "one of them", mistake);
    };
    let operations =
        WorkloadFile::open(&path, kind).and_then(|file| file.to_vec()).unwrap_or_default();
    let operation = operations
        .iter()
        .find(|(number, _)| *number == line)
        .map(|(_, operation)| operation.to_string());
    let otherwise = if place.is_empty() {
        "creating the index, or a timed operation"
    } else {
        "dropping the index"
    };
    Failure::new(path, line, operation.unwrap_or(otherwise.into()), mistake)
}
