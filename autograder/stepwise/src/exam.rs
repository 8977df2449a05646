//! An assignment's rules, as the judge wants them.

use std::io;
use std::time::Instant;

use slotwood_judge::{
    Case, Exam, Mistake, MistakeKind, Played, Program, Tally, Task, TaskSet, Whole, WholeOutcome,
};
use slotwood_runner::Language;

use crate::play::play;
use crate::{Call, Rules, Sequence, Step, Together, Watch};

pub(crate) struct StepwiseExam<'p, R: Rules> {
    program: &'p dyn Program,
    language: Language,
    cases: Vec<Case<Sequence<R::Call>>>,
    wholes: Vec<Together<R::Call>>,
    callees: Vec<TaskSet>,
    /// The functions that are as the course hands them out. In Rust a stub says so itself.
    skeletons: TaskSet,
}

impl<'p, R: Rules> StepwiseExam<'p, R> {
    pub(crate) fn new(program: &'p dyn Program, language: Language, seed: u64) -> io::Result<Self> {
        let mut skeletons = TaskSet::NONE;
        for task in R::MODEL.all().iter().filter(|_| language == Language::C) {
            let run = play::<R>(program, "", &R::probe(task), TaskSet::only(task))?;
            let is_quiet = |step: Step<'_, R::Call>| {
                step.actual.code >= 0 || step.actual.code == R::Call::UNWRITTEN_CODE
            };
            if run.last_step().is_some_and(is_quiet) && !run.played.calls.acted.has(task) {
                skeletons = skeletons | TaskSet::only(task);
            }
        }
        let callees = R::MODEL.all().iter().map(|task| R::MODEL.callees(language, task));
        Ok(Self {
            program,
            language,
            cases: R::cases(seed, language),
            wholes: R::wholes(seed),
            callees: callees.map(TaskSet::from_iter).collect(),
            skeletons,
        })
    }

    /// The student's figures beside the model answer's, even for calls that are wrong, if all return.
    fn figures(&self, together: &Together<R::Call>) -> io::Result<Option<String>> {
        let Some((figures, sequence)) = together.figures.zip(together.sequence.as_ref()) else {
            return Ok(None);
        };
        let run = play::<R>(self.program, "", &sequence.under(Watch::Printed), R::MODEL.all())?;
        let has_ended = run.last_step().is_some() && run.played.steps == sequence.calls.len();
        Ok((has_ended && self.skeletons.is_empty()).then(|| figures(&run.actual, &run.expected)))
    }
}

impl<R: Rules> Exam for StepwiseExam<'_, R> {
    type Script = Sequence<R::Call>;

    fn tasks(&self) -> &'static [Task] {
        R::MODEL.tasks
    }

    fn name_of(&self, task: usize) -> &'static str {
        R::MODEL.name_in(self.language, task)
    }

    fn callees(&self, task: usize) -> TaskSet {
        self.callees[task]
    }

    fn twins(&self, _task: usize) -> TaskSet {
        TaskSet::NONE
    }

    fn why_absent(&self, task: usize) -> Option<String> {
        let skeleton = || self.skeletons.has(task).then(|| "not written yet".into());
        self.program.why_absent(task).or_else(skeleton)
    }

    fn cases(&self) -> &[Case<Sequence<R::Call>>] {
        &self.cases
    }

    fn play(
        &self,
        name: &str,
        sequence: &Sequence<R::Call>,
        students: TaskSet,
    ) -> io::Result<Played> {
        let mut played = play::<R>(self.program, name, sequence, students)?.played;
        // A failure that a skeleton had a part in is no mistake yet.
        if let Some(task) = (played.calls.ran & self.skeletons).iter().next()
            && let Some(failure) = &mut played.failure
        {
            let actual = format!("{} is not written yet", self.name_of(task));
            failure.mistake = Mistake::new(MistakeKind::NotImplemented, "a function", actual);
        }
        Ok(played)
    }

    fn illustrate(&self, sequence: &Sequence<R::Call>, students: TaskSet) -> io::Result<String> {
        Ok(play::<R>(self.program, "", sequence, students)?.pictures())
    }

    fn base_points(&self) -> u32 {
        0
    }

    fn wholes(&self) -> Vec<Whole> {
        self.wholes.iter().map(|together| together.whole.clone()).collect()
    }

    fn play_whole(&self, index: usize) -> io::Result<WholeOutcome> {
        let (began, mut tally, together) = (Instant::now(), Tally::default(), &self.wholes[index]);
        let own = together.sequence.iter().map(|sequence| (&*together.whole.name, sequence));
        let cases =
            self.cases.iter().filter(|case| together.sequence.is_none() && !case.is_literal);
        for (name, sequence) in own.chain(cases.map(|case| (case.name, &case.script))) {
            if let Some(failure) = self.play(name, sequence, R::MODEL.all())?.failure {
                tally.add(failure);
                break;
            }
        }
        Ok(WholeOutcome { time: began.elapsed(), tally, figures: self.figures(together)? })
    }

    fn script_of_whole(&self, index: usize) -> io::Result<Option<Sequence<R::Call>>> {
        Ok(self.wholes[index].sequence.as_ref().map(|sequence| sequence.under(Watch::Alone)))
    }

    /// The tables and pages themselves are judged, so right answers without them are not possible.
    fn hollowness(&self) -> io::Result<Option<String>> {
        Ok(None)
    }
}
