//! Playing a sequence on a student's program, and judging its calls.

use std::io;

use slotwood_harness::stepwise::{BYTES, CALL, UNDO, changes, patch};
use slotwood_harness::wire::{self, CAREFUL};
use slotwood_judge::{Conversation, Failure, Job, Mistake, MistakeKind, Played, Program, TaskSet};

use crate::{Call, Outcome, Rules, Sequence, Step, Watch};

/// How a sequence went, and its last call.
pub(crate) struct Run<R: Rules> {
    pub(crate) played: Played,
    before: Vec<u8>,
    pub(crate) expected: Vec<u8>,
    pub(crate) actual: Vec<u8>,
    /// That call, with its expected and actual results, if it has returned.
    last: Option<(R::Call, i32, i32)>,
}

impl<R: Rules> Run<R> {
    pub(crate) fn last_step(&self) -> Option<Step<'_, R::Call>> {
        self.last.map(|(call, expected, actual)| Step {
            call,
            before: &self.before,
            expected: Outcome { code: expected, state: &self.expected },
            actual: Outcome { code: actual, state: &self.actual },
        })
    }

    /// The state before the last call, as it should be, and as it is if the call has returned.
    pub(crate) fn pictures(&self) -> String {
        let states =
            [("before", &self.before), ("expected", &self.expected), ("you left", &self.actual)];
        let states = states.map(|(label, state)| (label, &state[..]));
        R::pictures(&states[..if self.last.is_some() { 3 } else { 2 }])
    }
}

/// The job, and for each call how many requests before it only set the state.
fn job_of<R: Rules>(sequence: &Sequence<R::Call>, students: TaskSet) -> (Job, Vec<usize>) {
    let is_reset = sequence.watch == Watch::FromModel;
    let mut job = Job::new(students, CAREFUL | if is_reset { UNDO } else { 0 });
    let mut state = R::state(sequence.start);
    let (mut known, mut settings) = (vec![0; state.len()], Vec::new());
    for (index, &call) in sequence.calls.iter().enumerate() {
        settings.push(0);
        if is_reset || index == 0 {
            for (at, bytes) in changes(&known, &state) {
                job.push(BYTES, &[&(at as u32).to_le_bytes(), bytes]);
                settings[index] += 1;
            }
        }
        job.push(CALL, &[call.into().map(i32::to_le_bytes).as_flattened()]);
        if is_reset {
            known.copy_from_slice(&state);
            call.perform(&mut state);
            R::tidy(&mut state);
        }
    }
    (job, settings)
}

/// The course's test stops at an error, and otherwise looks only at what it prints in the end.
fn check_printed<R: Rules>(step: &Step<'_, R::Call>, is_last: bool) -> Result<(), Mistake> {
    if step.actual.code < 0 {
        step.check_code(&mut Vec::new())?;
    }
    if !is_last {
        return Ok(());
    }
    let [expected, actual] = [step.expected, step.actual].map(|each| R::printed(each, step.call));
    let (mut expected, mut actual) = (expected.lines(), actual.lines());
    loop {
        match (expected.next(), actual.next()) {
            (None, None) => return Ok(()),
            (expected, actual) if expected == actual => {}
            (expected, actual) => {
                let [expected, actual] = [expected, actual].map(|line| line.unwrap_or("nothing"));
                return Err(Mistake::new(MistakeKind::WrongState, expected, actual));
            }
        }
    }
}

/// Plays `sequence` up to its first mistake.
pub(crate) fn play<R: Rules>(
    program: &dyn Program,
    name: &str,
    sequence: &Sequence<R::Call>,
    students: TaskSet,
) -> io::Result<Run<R>> {
    let (job, settings) = job_of::<R>(sequence, students);
    let mut conversation = Conversation::start(program, &job)?;
    let state = R::state(sequence.start);
    let (before, expected, actual) = (state.clone(), state.clone(), state);
    let mut run = Run::<R> { played: Played::default(), before, expected, actual, last: None };
    for (&call, settings) in sequence.calls.iter().zip(settings) {
        match sequence.watch {
            Watch::FromModel if run.played.steps > 0 => {
                R::tidy(&mut run.expected);
                run.actual.copy_from_slice(&run.expected);
            }
            Watch::Alone => run.expected.copy_from_slice(&run.actual),
            _ => {}
        }
        run.before.copy_from_slice(&run.expected);
        let expected_code = call.perform(&mut run.expected);
        for _ in 0..=settings {
            conversation.advance();
            if conversation.reply.death.is_some() {
                break;
            }
        }
        let reply = &conversation.reply;
        let mut records = &reply.records[..];
        while let Some((BYTES, body)) = wire::take(&mut records) {
            patch(&mut run.actual, body);
        }
        run.played.steps += 1;
        run.played.ran_last = reply.calls.ran;
        run.last = reply.death.is_none().then_some((call, expected_code, reply.code));

        let mut remarks = Vec::new();
        let verdict = match (run.last_step(), sequence.watch) {
            (None, _) => Err(reply.death.clone().expect("it has not returned")),
            (Some(step), Watch::Printed) => {
                check_printed::<R>(&step, run.played.steps == sequence.calls.len())
            }
            (Some(step), _) => R::check(&step, &mut remarks),
        };
        run.played.remarks.extend(remarks);
        let Err(mut mistake) = verdict else { continue };
        if let Some(why) = R::why_optional(&run.before, call) {
            let Mistake { expected, actual, .. } = mistake;
            run.played.remarks.insert(format!("{why}: expected {expected}, but got {actual}"));
            if run.last.is_some() && sequence.watch == Watch::FromModel {
                continue;
            }
        } else {
            if run.last.is_some() && !reply.note.is_empty() {
                mistake.actual += &format!(" ({:.200})", reply.note);
            }
            run.played.failure = Some(Failure::new(name, 0, call.to_string(), mistake));
        }
        break;
    }
    // Skeletons are found by the probes.
    run.played.calls = conversation.calls;
    run.played.calls.idle = TaskSet::NONE;
    let is_answered = run.last.is_some() && run.played.steps == sequence.calls.len();
    run.played.printed = conversation.finish(is_answered);
    Ok(run)
}
