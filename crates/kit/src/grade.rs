//! Running all the tests on a candidate.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use slotwood_autograder::exam::{ALL_TASKS, Job, Played, TASKS};
use slotwood_autograder::generate::{self, Scenario};
use slotwood_autograder::workload::{KeyKind, Name, Purpose, Suite, WorkloadFile};
use slotwood_autograder::{Result, Tally};

use crate::diagnose::diagnose;
use crate::{Candidate, Grade, Group, Test};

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

fn test(name: impl ToString, group: Group, files: Option<(KeyKind, Vec<PathBuf>)>) -> Test {
    Test {
        name: name.to_string(),
        group,
        time: Duration::ZERO,
        tally: Tally::default(),
        diagnosis: None,
        files,
    }
}

impl Candidate {
    /// Runs every test, and diagnoses the first failure of the course's and of the strict ones.
    pub fn grade(&self, options: &Options) -> Result<Grade> {
        let scratch = tempfile::tempdir()?;
        let folder = options.workloads.as_deref().unwrap_or(scratch.path());
        if options.workloads.is_none() {
            let mut generation = generate::Options::default();
            generation.seed = options.seed;
            generate::course(folder, generation)?;
        }
        Suite::open(folder)?;
        let mut plan = self.plan(folder, scratch.path(), options)?;
        if self.folder().is_none() || options.log.is_some() {
            // The log's page numbers depend on the whole run, so it takes one job.
            let played = self.run(&Job::Course {
                folder: folder.into(),
                indexes: 0..30,
                log: options.log.clone(),
            })?;
            let course = plan.iter_mut().filter(|(_, job)| matches!(job, Some(Job::Course { .. })));
            for ((test, job), Played { time, tally, .. }) in
                course.zip(played).filter(|_| self.folder().is_none())
            {
                (test.time, test.tally, *job) = (time, tally, None);
            }
        }
        let (timed, others): (Vec<_>, Vec<_>) =
            plan.iter_mut().partition(|(test, _)| test.group == Group::Performance);
        self.run_all(others, std::thread::available_parallelism().map_or(1, usize::from))?;
        self.run_all(timed, 1)?;

        let mut tests: Vec<_> = plan.into_iter().map(|(test, _)| test).collect();
        if let Some(failures) = options.failures.as_ref().filter(|_| self.folder().is_some()) {
            self.diagnose_first_failures(&mut tests, failures, options.shrink_time)?;
        }
        // Generated files are gone by the time that the report is read.
        for failure in tests.iter_mut().filter_map(|test| test.tally.first_failure.as_mut()) {
            failure.file =
                failure.file.strip_prefix(scratch.path()).unwrap_or(&failure.file).into();
        }
        let build_errors = self.build_errors().map(String::from);
        let submission = self.folder().map(PathBuf::from);
        Ok(Grade { tests, build_errors, submission, options: options.clone() })
    }

    fn plan(
        &self,
        folder: &Path,
        scratch: &Path,
        options: &Options,
    ) -> Result<Vec<(Test, Option<Job>)>> {
        let mut plan = Vec::new();
        for (index, task) in TASKS.iter().enumerate().filter(|_| self.folder().is_some()) {
            plan.push((
                test(format!("task {} {}", index + 1, task.name), Group::Task, None),
                Job::Task { index, seed: options.seed },
            ));
        }
        for (index, name) in Name::all().enumerate() {
            let group = if name.purpose == Purpose::Coverage {
                Group::Coverage
            } else {
                Group::Performance
            };
            let files = (name.keys.kind(), name.files().map(|file| folder.join(file)).to_vec());
            plan.push((
                test(name, group, Some(files)),
                Job::Course { folder: folder.into(), indexes: index..index + 1, log: None },
            ));
        }
        if options.is_strict {
            plan.push((test("strict unit-tests", Group::Strict, None), Job::UnitTests));
            for scenario @ &Scenario { name, kind, .. } in Scenario::ALL {
                let path = scratch.join(name);
                scenario.write(options.seed, &path)?;
                let job =
                    Job::Inspect { path: path.clone(), kind, students: ALL_TASKS, is_exact: true };
                plan.push((
                    test(format!("strict {name}"), Group::Strict, Some((kind, vec![path]))),
                    job,
                ));
            }
        }
        Ok(plan.into_iter().map(|(test, job)| (test, Some(job))).collect())
    }

    fn run_all(&self, plan: Vec<&mut (Test, Option<Job>)>, threads: usize) -> Result<()> {
        let queue = Mutex::new(plan.into_iter());
        let next = || queue.lock().expect("taking a job does not panic").next();
        let work = || -> Result<()> {
            while let Some((test, job)) = next() {
                if let Some(job) = job
                    && let Some(Played { time, tally, .. }) = self.run(job)?.pop()
                {
                    (test.time, test.tally) = (time, tally);
                }
            }
            Ok(())
        };
        std::thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
            workers
                .into_iter()
                .try_for_each(|worker| worker.join().expect("a worker does not panic"))
        })
    }

    fn diagnose_first_failures(
        &self,
        tests: &mut [Test],
        failures: &Path,
        shrink_time: Duration,
    ) -> Result<()> {
        for group in [Group::Coverage, Group::Strict] {
            let is_wanted = |test: &&mut Test| {
                test.group == group && test.failure().is_some() && test.files.is_some()
            };
            let Some(Test { name, diagnosis, files: Some((kind, files)), .. }) =
                tests.iter_mut().find(is_wanted)
            else {
                continue;
            };
            let mut operations = Vec::new();
            for file in files {
                operations.extend(
                    WorkloadFile::open(file, *kind)?
                        .to_vec()?
                        .into_iter()
                        .map(|(_, operation)| operation),
                );
            }
            let path = failures.join(name.replace(' ', "-") + ".txt");
            *diagnosis = diagnose(self, *kind, operations, path, shrink_time)?;
        }
        Ok(())
    }
}
