//! The B+tree's tests, as the judge wants them.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::Instant;

use slotwood_btree::Indexes;
use slotwood_btree::page::AsWritten;
use slotwood_harness::wire::CAREFUL;
use slotwood_judge::{
    Case, Exam, Group, InProcess, MistakeKind, Played, Program, Script as _, Tally, Task, TaskSet,
    Whole, WholeOutcome,
};
use slotwood_runner::{Built, Language, Trial};
use slotwood_workload::generate::{self, Scenario};
use slotwood_workload::{KeyKind, KeySet, Name, Operation, Purpose, Suite, Workload};
use tempfile::TempDir;

use crate::cases::cases;
use crate::course::{self, BASE_POINTS, WORKLOAD_POINTS};
use crate::driver::{Driver, Halt};
use crate::inspect::Subject;
use crate::mirror::Mirror;
use crate::oracle::Oracle;
use crate::pictures::pictures;
use crate::referee::Referee;
use crate::remote::Remote;
use crate::requests::SHORT_ENTRIES;
use crate::rust_driver::drive;
use crate::script::Script;
use crate::tasks::{ALL_TASKS, MODEL, TASKS, tasks_named, twins};
use crate::units::Unit;

const COURSE_WORKLOADS: usize = 30;

pub(crate) struct BtreeExam<'p> {
    program: &'p dyn Program,
    language: Language,
    seed: u64,
    cases: OnceLock<Vec<Case<Script>>>,
    callees: Vec<TaskSet>,
    /// The functions that pad internal entries otherwise. Beside them, so does the model answer.
    short_writers: TaskSet,
    course: Option<Course>,
}

/// The course's 30 workloads.
struct Course {
    suite: Suite,
    generated: Option<TempDir>,
    /// Of the engine's own index, which is timed without a harness.
    outcomes: Vec<course::Outcome>,
}

pub(crate) fn to_io(error: slotwood_workload::Error) -> io::Error {
    match error {
        slotwood_workload::Error::Io(cause) => cause,
        other => io::Error::other(other),
    }
}

impl<'p> BtreeExam<'p> {
    pub(crate) fn new(program: &'p dyn Program, language: Language, seed: u64) -> io::Result<Self> {
        let callees = (0..TASKS.len())
            .map(|task| MODEL.callees(language, task).into_iter().collect())
            .collect();
        let cases = OnceLock::new();
        let mut exam = Self {
            program,
            language,
            seed,
            cases,
            callees,
            short_writers: TaskSet::NONE,
            course: None,
        };
        if language == Language::C {
            exam.short_writers = exam.find_short_writers()?;
        }
        Ok(exam)
    }

    /// Without a submission, it is of the engine's own index.
    pub(crate) fn of(submission: Option<&'p Built>, seed: u64) -> io::Result<Self> {
        match submission {
            Some(built) => Self::new(built.program(), built.language(), seed),
            None => Self::new(&InProcess(drive::<Indexes>), Language::Rust, seed),
        }
    }

    fn find_short_writers(&self) -> io::Result<TaskSet> {
        let mut tall = generate::Script::new(KeySet::random(KeyKind::Email), 0);
        tall.random(1700).sorted().fill();
        let tall = Script::Workload(KeyKind::Email, tall.operations);
        let compaction = Script::Units(vec![Unit::Compact { is_leaf: false, last: None }]);
        let mut writers = TaskSet::NONE;
        for (names, script) in [
            ("insert_internal split_internal root_insert", tall),
            ("compact_internal_page", compaction),
        ] {
            for task in tasks_named(names).iter().map(TaskSet::only) {
                if script.play(self.subject(task), "")?.has_short_entries {
                    writers = writers | task;
                }
            }
        }
        Ok(writers)
    }

    pub(crate) fn subject(&self, students: TaskSet) -> Subject<'p> {
        let flags = if (students & self.short_writers).is_empty() { 0 } else { SHORT_ENTRIES };
        Subject { program: self.program, language: self.language, students, flags }
    }

    /// Readies the course's workloads, and writes their log.
    pub(crate) fn add_course(
        &mut self,
        trial: &Trial,
        is_built_in: bool,
        log: Option<&mut dyn Write>,
    ) -> slotwood_workload::Result<()> {
        let generated = trial.workloads.is_none().then(tempfile::tempdir).transpose()?;
        if let Some(folder) = &generated {
            let mut options = generate::Options::default();
            options.seed = trial.seed;
            generate::course(folder.path(), options)?;
        }
        let suite = Suite::open(
            trial
                .workloads
                .as_deref()
                .or(generated.as_ref().map(TempDir::path))
                .expect("it is one or the other"),
        )?;
        let mut outcomes = Vec::new();
        if is_built_in {
            outcomes = course::grade::<Indexes>(suite.workloads(), log)?;
        } else if log.is_some() {
            // The log's page numbers depend on the whole run, so it takes one more.
            course::grade_program(
                self.program,
                self.subject(ALL_TASKS).flags,
                &suite.workloads()[..COURSE_WORKLOADS / 2],
                log,
            )?;
        }
        if generated.is_some() && self.language == Language::C {
            sort_string_loads(&suite)?;
        }
        self.course = Some(Course { suite, generated, outcomes });
        Ok(())
    }

    fn course(&self) -> &Course {
        self.course.as_ref().expect("whole tests are run only once it is added")
    }

    fn play_course(&self, index: usize) -> slotwood_workload::Result<WholeOutcome> {
        let Course { suite, generated, outcomes } = self.course();
        let flags = self.subject(ALL_TASKS).flags;
        let play = |flags| {
            course::grade_program(self.program, flags, &suite.workloads()[index..=index], None)
                .map(|mut all| all.remove(0))
        };
        let mut outcome = outcomes.get(index).cloned().map_or_else(|| play(flags), Ok)?;
        // Rust may die without a word, some way past its last reply.
        if self.language == Language::Rust
            && [MistakeKind::Hang, MistakeKind::Crash]
                .iter()
                .any(|kind| outcome.tally.mistakes.contains_key(kind))
        {
            outcome = play(flags | CAREFUL)?;
        }
        // Generated files are gone by the time that the report is read.
        if let Some(failure) = outcome.tally.first_failure.as_mut().filter(|_| generated.is_some())
        {
            failure.file = PathBuf::from(failure.file.file_name().unwrap_or_default());
        }
        Ok(WholeOutcome { time: outcome.time, tally: outcome.tally, figures: None })
    }

    /// The strict workloads, which come after the course's and the one test made of all the cases.
    fn scenarios(&self) -> impl Iterator<Item = Scenario> {
        let in_c = |scenario: &Scenario| match scenario.kind {
            KeyKind::Long => None,
            _ if scenario.name == "changes-under-a-cursor" => None,
            KeyKind::Compound => Some(scenario.with_keys(KeyKind::Pair)),
            _ => Some(*scenario),
        };
        let is_c = self.language == Language::C;
        Scenario::ALL
            .iter()
            .filter_map(move |scenario| if is_c { in_c(scenario) } else { Some(*scenario) })
    }
}

/// The course's own loads of strings are sorted, and solutions with full marks there fail on any other.
/// So that the score is the one that the course would give, generated loads are sorted too.
fn sort_string_loads(suite: &Suite) -> io::Result<()> {
    let loads = suite.workloads().iter().map(|workload| &workload.load);
    loads.filter(|load| load.kind() == KeyKind::Email).try_for_each(|load| {
        let text = std::fs::read_to_string(load.path())?;
        let mut lines: Vec<_> = text.split_inclusive('\n').collect();
        lines.sort_unstable();
        std::fs::write(load.path(), lines.concat())
    })
}

fn operations_of(workload: &Workload) -> slotwood_workload::Result<Vec<Operation>> {
    let numbered = [workload.load.to_vec()?, workload.transactions.to_vec()?];
    Ok(numbered.into_iter().flatten().map(|(_, operation)| operation).collect())
}

impl Exam for BtreeExam<'_> {
    type Script = Script;

    fn tasks(&self) -> &'static [Task] {
        &TASKS
    }

    fn name_of(&self, task: usize) -> &'static str {
        MODEL.name_in(self.language, task)
    }

    fn callees(&self, task: usize) -> TaskSet {
        self.callees[task]
    }

    fn twins(&self, task: usize) -> TaskSet {
        twins(task)
    }

    fn why_absent(&self, task: usize) -> Option<String> {
        self.program.why_absent(task)
    }

    fn cases(&self) -> &[Case<Script>] {
        self.cases.get_or_init(|| cases(self.seed, self.language))
    }

    fn play(&self, name: &str, script: &Script, students: TaskSet) -> io::Result<Played> {
        Ok(script.play(self.subject(students), name)?.played)
    }

    fn illustrate(&self, script: &Script, students: TaskSet) -> io::Result<String> {
        let subject = self.subject(students);
        let theirs = script.play(subject, "")?;
        let model = script.play_until(
            Subject { students: TaskSet::NONE, ..subject },
            "",
            theirs.played.steps,
        )?;
        let desc = match script {
            Script::Workload(kind, _) => kind.desc(),
            Script::Units(units) => units.last().map_or(KeyKind::Int.desc(), Unit::desc),
        };
        let has_died = theirs.played.failure.as_ref().is_none_or(|failure| {
            matches!(
                failure.mistake.kind,
                MistakeKind::Panic | MistakeKind::Hang | MistakeKind::Crash
            )
        });
        Ok(if has_died { String::new() } else { pictures(&theirs, &model, &desc) })
    }

    fn base_points(&self) -> u32 {
        BASE_POINTS
    }

    fn wholes(&self) -> Vec<Whole> {
        let course = Name::all().map(|name| match name.purpose {
            Purpose::Coverage => {
                Whole { name: name.to_string(), group: Group::Coverage, points: WORKLOAD_POINTS }
            }
            Purpose::Performance => {
                Whole { name: name.to_string(), group: Group::Performance, points: 0 }
            }
        });
        let strict =
            std::iter::once("unit-tests").chain(self.scenarios().map(|scenario| scenario.name));
        course
            .chain(strict.map(|name| Whole {
                name: format!("strict {name}"),
                group: Group::Strict,
                points: 0,
            }))
            .collect()
    }

    fn play_whole(&self, index: usize) -> io::Result<WholeOutcome> {
        if index < COURSE_WORKLOADS {
            return self.play_course(index).map_err(to_io);
        }
        let (began, mut tally) = (Instant::now(), Tally::default());
        let scenario =
            index.checked_sub(COURSE_WORKLOADS + 1).and_then(|place| self.scenarios().nth(place));
        let own = scenario.zip(self.script_of_whole(index)?);
        let cases =
            self.cases().iter().filter(|case| own.is_none() && case.script.run_flags().is_some());
        let scripts = own
            .iter()
            .map(|(scenario, script)| (scenario.name, script))
            .chain(cases.map(|case| (case.name, &case.script)));
        for (name, script) in scripts {
            if let Some(failure) = self.play(name, script, ALL_TASKS)?.failure {
                tally.add(failure);
                break;
            }
        }
        Ok(WholeOutcome { time: began.elapsed(), tally, figures: None })
    }

    fn script_of_whole(&self, index: usize) -> io::Result<Option<Script>> {
        if let Some(workload) = self.course().suite.workloads().get(index) {
            return Ok(Some(Script::Workload(
                workload.name.keys.kind(),
                operations_of(workload).map_err(to_io)?,
            )));
        }
        let scenario =
            index.checked_sub(COURSE_WORKLOADS + 1).and_then(|place| self.scenarios().nth(place));
        Ok(scenario.map(|scenario| Script::Workload(scenario.kind, scenario.operations(self.seed))))
    }

    fn hollowness(&self) -> io::Result<Option<String>> {
        const KEYS: u32 = 500;
        let (kind, subject) = (KeyKind::Int, self.subject(ALL_TASKS));
        let mut writer = generate::Script::new(KeySet::random(kind), self.seed);
        writer.random(KEYS).fill().look_up(200);

        let mut conversation = subject.plan(kind, &writer.operations).start(self.program)?;
        let (mut referee, mut mirror) =
            (Referee::new(Remote::new(&mut conversation, kind), kind), Mirror::default());
        referee.oracle = Some(Oracle::default());
        let answers: Result<(), Halt> = referee.driver.create().and_then(|()| {
            writer.operations.iter().try_for_each(|operation| {
                mirror.update(&referee.driver.conversation.reply.records);
                referee.play(operation)
            })
        });
        let leaves = mirror
            .pages
            .values()
            .filter_map(|bytes| AsWritten::new(bytes).ok())
            .filter(|page| page.is_leaf());
        let stored: usize = leaves.map(AsWritten::slot_count).sum();
        Ok((answers.is_ok() && 2 * stored < KEYS as usize).then(|| {
            format!("The answers are right, but the leaves hold {stored} of {KEYS} keys. Without a tree in the pages, the mark is capped.")
        }))
    }
}
