//! Playing one workload on a submission, for a student who is looking into a failure.

use std::io;
use std::path::PathBuf;

use slotwood_judge::{Exam, Example, Played, Script as _, TaskSet};
use slotwood_runner::Built;
use slotwood_workload::{KeyKind, KeySet, Operation, WorkloadFile};

use crate::exam::{BtreeExam, to_io};
use crate::script::Script;
use crate::trace::{Recording, remote};
use crate::traffic::{self, Traffic};

/// A workload, ready to be played on a submission, or without one on the engine's own index.
pub struct Replay<'b> {
    exam: BtreeExam<'b>,
    kind: KeyKind,
    operations: Vec<Operation>,
    students: TaskSet,
    /// For operations that come from files: the first file, and then the place of each.
    places: Vec<(PathBuf, u64)>,
}

/// A failure is shown with up to this many steps before it.
const STEPS_BEFORE_FAILURE: usize = 100;

impl<'b> Replay<'b> {
    /// The model answer stands in for all but `students`. By default those are the functions that are written.
    pub fn new(
        submission: Option<&'b Built>,
        kind: KeyKind,
        operations: Vec<Operation>,
        students: Option<TaskSet>,
    ) -> io::Result<Self> {
        let exam = BtreeExam::of(submission, 0)?;
        let students = students.map_or_else(|| slotwood_judge::written_tasks(&exam), Ok)?;
        Ok(Self { exam, kind, operations, students, places: Vec::new() })
    }

    /// As [`new`](Self::new), for files that are played one after another.
    pub fn of_files(
        submission: Option<&'b Built>,
        files: &[&WorkloadFile],
        students: Option<TaskSet>,
    ) -> io::Result<Self> {
        let (mut operations, mut places) =
            (Vec::new(), Vec::from_iter(files.first().map(|file| (file.path().to_owned(), 0))));
        for file in files {
            for (line, operation) in file.to_vec().map_err(to_io)? {
                operations.push(operation);
                places.push((file.path().to_owned(), line));
            }
        }
        let kind = files.first().map_or(KeyKind::Int, |file| file.kind());
        Ok(Self { places, ..Self::new(submission, kind, operations, students)? })
    }

    /// Plays it under close watch. If it fails, the text shows the pages of the failure.
    pub fn play(&self) -> io::Result<(Played, String)> {
        let script = Script::Workload(self.kind, self.operations.clone());
        let played = self.exam.play("", &script, self.students)?;
        if played.failure.is_none() {
            return Ok((played, String::new()));
        }
        // Once more with nothing after the failure, so that the last thing printed belongs to it.
        let script = script.without(played.steps.min(script.step_count())..script.step_count());
        let mut played =
            Played { printed: self.exam.play("", &script, self.students)?.printed, ..played };
        if let Some(failure) = &mut played.failure
            && let Some(place) = self.places.get(failure.line as usize)
        {
            (failure.file, failure.line) = place.clone();
        }
        Ok((played, self.exam.illustrate(&script, self.students)?))
    }

    /// Its page traffic, and then the model answer's in the same language. It checks nothing, so
    /// [`play`](Self::play) it first. Gives `None` if a process dies.
    pub fn compare_with_model(&self) -> io::Result<Option<[Traffic; 2]>> {
        let measure =
            |students| traffic::measure(self.exam.subject(students), self.kind, &self.operations);
        Ok(measure(self.students)?.zip(measure(TaskSet::NONE)?).map(Into::into))
    }

    /// Records its last steps for the viewer, up to step number `last`.
    pub fn record_up_to(&self, last: usize) -> io::Result<Recording> {
        self.record(last.min(self.operations.len()).saturating_sub(STEPS_BEFORE_FAILURE) as u64)
    }

    /// Records it for the viewer, from after the first `skipped` operations.
    pub fn record(&self, skipped: u64) -> io::Result<Recording> {
        remote::record(
            self.exam.subject(self.students),
            self.kind,
            &self.operations,
            skipped as usize,
        )
    }
}

/// The workload of an example, unless it is a call of one function by itself.
pub fn workload_of(example: &Example) -> Option<(KeyKind, Vec<Operation>)> {
    let kind = example.run_flags.as_ref()?.strip_prefix("--key ")?.parse::<KeySet>().ok()?.kind();
    let operations = example.lines.iter().map(|line| Operation::parse(line, kind).ok().flatten());
    Some((kind, operations.collect::<Option<_>>()?))
}
