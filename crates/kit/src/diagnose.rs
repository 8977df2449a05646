//! From a failed workload to the function at fault, and to the few lines that show it.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use slotwood_autograder::exam::{ALL_TASKS, Job, TASKS, Task, TaskSet};
use slotwood_autograder::trace::Recording;
use slotwood_autograder::workload::{KeyKind, Operation};
use slotwood_autograder::{Failure, Result};

use crate::{Candidate, write_file};

const RECORDED_STEPS: u64 = 100;

/// What is known about a failure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The function most likely at fault.
    pub suspect: Option<Task>,
    /// The shrunk workload.
    pub path: PathBuf,
    /// Its keys.
    pub kind: KeyKind,
    /// Its lines.
    pub operations: Vec<Operation>,
    /// How it fails.
    pub failure: Failure,
    started: TaskSet,
}

impl Candidate {
    /// Records the last steps of a shrunk workload, up to the one that fails. If that kills the
    /// process, the recording ends just before it.
    pub fn record(&self, diagnosis: &Diagnosis) -> Result<Option<Recording>> {
        let count = diagnosis.operations.len() as u64;
        for last in [count, count.saturating_sub(1)] {
            let job = Job::Record {
                path: diagnosis.path.clone(),
                kind: diagnosis.kind,
                students: diagnosis.started,
                skipped: count.saturating_sub(RECORDED_STEPS),
                last,
            };
            if let Some(recording) = self.run(&job)?.swap_remove(0).recording {
                return Ok(Some(recording));
            }
        }
        Ok(None)
    }
}

struct Trials<'a> {
    candidate: &'a Candidate,
    started: TaskSet,
    path: &'a Path,
    kind: KeyKind,
}

impl Trials<'_> {
    fn play(&self, students: TaskSet, is_exact: bool) -> Result<Option<Failure>> {
        let job = Job::Inspect {
            path: self.path.into(),
            kind: self.kind,
            students: students & self.started,
            is_exact,
        };
        self.candidate.first_failure(&job)
    }

    fn write(&self, operations: &[Operation]) -> Result<()> {
        let lines: String = operations.iter().map(|operation| format!("{operation}\n")).collect();
        Ok(write_file(self.path, lines)?)
    }

    /// Whether `operations` fail. If so, those after the failure are cut off.
    fn fails(&self, operations: &mut Vec<Operation>, is_exact: bool) -> Result<Option<Failure>> {
        self.write(operations)?;
        let failure = self.play(ALL_TASKS, is_exact)?;
        if let Some(Failure { line: line @ 1.., .. }) = failure {
            operations.truncate(line as usize);
        }
        Ok(failure)
    }

    /// Takes `attempt` for the workload, if it is shorter, well formed, and still fails.
    fn try_instead(
        &self,
        operations: &mut Vec<Operation>,
        mut attempt: Vec<Operation>,
    ) -> Result<bool> {
        let mut has_cursor = false;
        attempt.retain(|operation| {
            has_cursor |= matches!(operation, Operation::Fetch(..));
            has_cursor || *operation != Operation::Next
        });
        let is_better =
            attempt.len() < operations.len() && self.fails(&mut attempt, false)?.is_some();
        if is_better {
            *operations = attempt;
        }
        Ok(is_better)
    }

    /// Leaves out the reads, and then ever smaller runs of lines, for as long as the rest still fails.
    fn shrink(&self, operations: &mut Vec<Operation>, time: Duration) -> Result<()> {
        let deadline = Instant::now() + time;
        let is_kept = |(index, operation): &(usize, &Operation)| {
            index + 1 == operations.len() || !matches!(operation, Operation::Scan(..))
        };
        let without_scans = operations
            .iter()
            .enumerate()
            .filter(is_kept)
            .map(|(_, operation)| operation.clone())
            .collect();
        self.try_instead(operations, without_scans)?;
        let mut run = operations.len();
        while run > 0 {
            let mut start = 0;
            while start < operations.len() && Instant::now() < deadline {
                let attempt =
                    [&operations[..start], operations.get(start + run..).unwrap_or_default()]
                        .concat();
                start += if self.try_instead(operations, attempt)? { 0 } else { run };
            }
            run = if run == 1 { 0 } else { run.div_ceil(2) };
        }
        Ok(())
    }

    /// The function that fails among model answers, or else the one whose model answer is a cure.
    fn suspect(&self) -> Result<Option<Task>> {
        for is_alone in [true, false] {
            for (index, task) in TASKS.into_iter().enumerate() {
                let students = if is_alone { 1 << index } else { ALL_TASKS ^ 1 << index };
                if self.play(students, false)?.is_some() == is_alone {
                    return Ok(Some(task));
                }
            }
        }
        Ok(None)
    }
}

/// Shrinks failing `operations` into the file `path`, unless they pass when played on their own.
pub(crate) fn diagnose(
    candidate: &Candidate,
    kind: KeyKind,
    mut operations: Vec<Operation>,
    path: PathBuf,
    shrink_time: Duration,
) -> Result<Option<Diagnosis>> {
    let trials = Trials { candidate, started: candidate.started_tasks()?, path: &path, kind };
    if trials.fails(&mut operations, true)?.is_none() {
        return Ok(None);
    }
    trials.shrink(&mut operations, shrink_time)?;
    let Some(failure) = trials.fails(&mut operations, true)? else { return Ok(None) };
    trials.write(&operations)?;
    Ok(Some(Diagnosis {
        suspect: trials.suspect()?,
        started: trials.started,
        path,
        kind,
        operations,
        failure,
    }))
}
