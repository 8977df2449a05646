//! `slotwood grade`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use slotwood_autograder::ASSIGNMENTS;
use slotwood_autograder::btree::{Replay, workload_of};
use slotwood_autograder::judge::{Grade, Settings, Test};
use slotwood_autograder::platforms::class::{self, ClassList, Roster};
use slotwood_autograder::platforms::gradescope::{self, VISIBILITIES};
use slotwood_autograder::runner::{Assignment, Language, Submission, Trial};
use slotwood_autograder::workload::Suite;

use crate::destination::Destination;
use crate::output::{self, note};
use crate::{Verdict, submission};

/// Grade a student's work in C or Rust, a whole class, or the built-in index.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("work"), after_help = "Examples:
  slotwood grade
  slotwood grade --submission hand-ins/ada.zip --html failure.html
  slotwood grade --submission repository --project buffer
  slotwood grade --class hand-ins --seed 4711 --html class.html > marks.csv
  slotwood grade --workloads course/workloads --log course.log --json result.json")]
pub(crate) struct Arguments {
    /// Build and grade the solution in this folder, repository or archive
    #[arg(long, value_name = "DIR|ZIP", group = "work")]
    submission: Option<PathBuf>,
    /// Grade each upload in this folder or bulk download, and print one CSV
    #[arg(long, value_name = "DIR|ZIP", group = "work", conflicts_with_all = ["log", "gradescope"])]
    class: Option<PathBuf>,
    /// Grade only this assignment [default: each that the upload has]
    #[arg(long, value_parser = submission::project_parser())]
    project: Option<&'static dyn Assignment>,
    /// Test only this function, with the model answer for the rest; it may be repeated
    #[arg(long = "task", value_name = "NAME", requires = "submission", conflicts_with_all = ["class", "log", "gradescope", "json"])]
    tasks: Vec<String>,
    /// The weights of the mark; `course` makes it the course's own score
    #[arg(long, value_name = "FILE|course")]
    rubric: Option<PathBuf>,
    /// The folder with the course's 60 workload files; without it they are generated
    #[arg(long, value_name = "DIR")]
    workloads: Option<PathBuf>,
    /// The seed for whatever is generated
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Run the strict tests on the built-in index too; a submission always gets them
    #[arg(long)]
    strict: bool,
    /// Write the course log here
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// Write the result here, with "mark", "suspects" and the course's score under "Test"
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write Gradescope's results.json here
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// When Gradescope shows students the tests of all functions together
    #[arg(long, value_name = "WHEN", default_value = VISIBILITIES[0], value_parser = VISIBILITIES, requires = "gradescope")]
    visibility: String,
    /// Write a page here: one that steps through the first failure, or the class's
    #[arg(long, value_name = "FILE", requires = "work")]
    html: Option<PathBuf>,
    /// Where shrunk workloads go [default: target/failures in a Rust project, or a temporary folder]
    #[arg(long, value_name = "DIR", requires = "work")]
    failures: Option<PathBuf>,
}

/// Where the results go.
struct Outputs {
    log: Option<Destination>,
    json: Option<Destination>,
    gradescope: Option<Destination>,
    html: Option<Destination>,
}

fn write_json(
    destination: Option<Destination>,
    value: impl FnOnce() -> serde_json::Value,
) -> Result<()> {
    destination.map_or(Ok(()), |destination| destination.write(&format!("{:#}\n", value())))
}

impl Arguments {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<Verdict> {
        // Bad input from staff is refused before anything is built or overwritten.
        let (mut trial, mut settings) = (Trial::default(), Settings::default());
        (trial.seed, trial.workloads) = (self.seed, self.workloads.clone());
        settings.rubric = submission::rubric(self.rubric.as_deref())?;
        settings.failures = self.failures.clone();
        let mut outputs = self.reserve_outputs()?;
        if let Some(path) = &self.class {
            return output::cut_short_if_closed(grade_class(
                path,
                &self.assignments(),
                &trial,
                settings,
                outputs,
                out,
            ));
        }

        let graded = match self.grade(&trial, settings, outputs.log.take(), out) {
            Ok(graded) => graded,
            // A student must hear what was wrong with their upload.
            Err(error) if self.submission.is_some() => {
                write_json(outputs.json, || Grade::json_of_error(&format!("{error:#}")))?;
                write_json(outputs.gradescope, || {
                    gradescope::results_of_error(&format!("{error:#}"))
                })?;
                return Err(error);
            }
            Err(error) => return Err(error),
        };
        // What has room for one project gets the first.
        let (submission, first) = &graded[0];
        let assignment = submission.as_ref().map_or(self.assignments()[0], |each| each.assignment);
        if assignment.name() != ASSIGNMENTS[0].name()
            && (self.log.is_some() || self.workloads.is_some())
        {
            note("--log and --workloads are only for the B+tree, so they had no effect.");
        }
        if graded.len() > 1 && self.gradescope.is_some() {
            note(format_args!(
                "Gradescope gets the {} project. --project picks another.",
                first.project
            ));
        }
        write_json(outputs.json, || {
            let mut json = first.to_json();
            if graded.len() > 1 {
                json["projects"] =
                    graded.iter().map(|(_, grade)| (grade.project, grade.to_json())).collect();
            }
            json
        })?;
        write_json(outputs.gradescope, || gradescope::results(first, &self.visibility))?;
        if let Some((page, submission)) = outputs.html.zip(submission.as_ref()) {
            write_failure_page(submission, first, page)?;
        }
        Ok(Verdict::success_if(graded.iter().all(|(_, grade)| match grade.is_partial() {
            true => grade.tests.iter().all(Test::has_passed),
            false => grade.mark() == 100,
        })))
    }

    /// The assignment that `--project` names, or else that has the function that `--task` names, or all.
    fn assignments(&self) -> Vec<&'static dyn Assignment> {
        let has_task = |assignment: &&dyn Assignment| {
            assignment.tasks().iter().any(|task| self.tasks.iter().any(|name| task.is_named(name)))
        };
        let chosen = self.project.or_else(|| ASSIGNMENTS.iter().copied().find(has_task));
        chosen.map_or(ASSIGNMENTS.to_vec(), |chosen| vec![chosen])
    }

    fn reserve_outputs<'a>(&'a self) -> Result<Outputs> {
        let suite = self.workloads.as_deref().map(Suite::open).transpose()?;
        let workloads = suite.iter().flat_map(Suite::workloads);
        let files: Vec<_> = workloads.flat_map(|each| [&each.load, &each.transactions]).collect();
        for empty in files.iter().filter(|file| file.operations() == 0) {
            note(format_args!("warning: {} is empty, so it tests nothing", empty.path().display()));
        }
        let inputs =
            [&self.submission, &self.class, &self.rubric].into_iter().filter_map(Option::as_deref);
        let mut in_use: Vec<_> = files.iter().map(|file| file.path()).chain(inputs).collect();
        let mut reserve = |path: &'a Option<PathBuf>| {
            let destination = Destination::reserve_if(path.as_deref(), &in_use);
            in_use.extend(path.as_deref());
            destination
        };
        Ok(Outputs {
            log: reserve(&self.log)?,
            json: reserve(&self.json)?,
            gradescope: reserve(&self.gradescope)?,
            html: reserve(&self.html)?,
        })
    }

    /// Grades and reports each project of the upload, or without one the engine's own code.
    fn grade(
        &self,
        trial: &Trial,
        mut settings: Settings,
        log: Option<Destination>,
        out: &mut dyn Write,
    ) -> Result<Vec<(Option<Submission>, Grade)>> {
        let (assignments, mut out) = (self.assignments(), output::Report(out));
        let upload = self.submission.as_deref();
        let submissions =
            upload.map(|path| submission::open_each(path, &assignments)).transpose()?;
        let mut log = log.map(Destination::into_file).transpose()?;
        let Some(submissions) = submissions else {
            (settings.has_tasks, settings.is_strict) = (false, self.strict);
            let grade =
                assignments[0].grade(None, trial, &settings, log.as_mut().map(|file| file as _))?;
            write!(out, "{grade}")?;
            return Ok(vec![(None, grade)]);
        };
        let (is_several, mut graded) = (submissions.len() > 1, Vec::new());
        for submission in submissions {
            let submission = submission?;
            settings.only_tasks = submission::chosen_tasks(&self.tasks, submission.assignment)?;
            let folder = self.failures_folder(&submission)?;
            settings.failures = Some(folder.clone());
            let grade = submission.grade(trial, &settings, log.as_mut().map(|file| file as _));
            if self.failures.is_none() {
                // It goes only if it is empty.
                let _ = std::fs::remove_dir(folder);
            }
            let grade = grade?;
            match is_several {
                true => writeln!(out, "==== Project {} ====\n\n{grade}", grade.project),
                false => write!(out, "{grade}"),
            }?;
            graded.push((Some(submission), grade));
        }
        for (_, grade) in graded.iter().filter(|(_, grade)| is_several && !grade.is_partial()) {
            writeln!(out, "{:<8} {:>3}/100", grade.project, grade.mark())?;
        }
        Ok(graded)
    }

    /// Nothing is written into a hand-in, unless it is a Rust project, which has a folder for such things.
    fn failures_folder(&self, submission: &Submission) -> Result<PathBuf> {
        if let Some(folder) = &self.failures {
            return Ok(folder.clone());
        }
        let (target, folder) =
            (submission.path.join("target"), submission.path.join("target/failures"));
        let is_project = submission.built.language() == Language::Rust
            && submission.path.join("src/lib.rs").is_file();
        // A student could have made any of these a link to somebody else's file.
        let is_own = || {
            let old_files =
                folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
            ![target.clone(), folder.clone()]
                .into_iter()
                .chain(old_files)
                .any(|path| path.is_symlink())
        };
        if is_project
            && is_own()
            && std::fs::create_dir_all(&folder)
                .and_then(|()| tempfile::tempfile_in(&folder))
                .is_ok()
        {
            return Ok(folder);
        }
        let temporary = tempfile::Builder::new().prefix("slotwood-failures-").tempdir();
        Ok(temporary.context("cannot create a temporary folder")?.keep())
    }
}

fn write_failure_page(submission: &Submission, grade: &Grade, page: Destination) -> Result<()> {
    if grade.project != ASSIGNMENTS[0].name() {
        note(format_args!("Only a B+tree can be stepped through, so {page} was not written."));
        return Ok(());
    }
    let tests = grade.suspects.iter().filter_map(|&task| grade.test_of(task)).chain(&grade.tests);
    let mut examples = tests.filter_map(|test| Some((test, test.example.as_ref()?)));
    let Some((test, example, (kind, operations))) =
        examples.find_map(|(test, example)| Some((test, example, workload_of(example)?)))
    else {
        note(format_args!(
            "There is no failing workload to step through, so {page} was not written."
        ));
        return Ok(());
    };
    let last = operations.len();
    let recording = Replay::new(Some(&submission.built), kind, operations, Some(example.students))?
        .record_up_to(last)?;
    page.write(&slotwood_view::recording_html(
        &format!("The shrunk workload of {}", test.name),
        &recording,
        Some(&example.failure),
    ))
}

fn grade_class(
    path: &Path,
    assignments: &[&'static dyn Assignment],
    trial: &Trial,
    mut settings: Settings,
    outputs: Outputs,
    out: &mut dyn Write,
) -> Result<Verdict> {
    let roster = Roster::open(path)?;
    submission::warn_of_sandbox();
    if outputs.html.is_none() && settings.failures.is_none() {
        settings.shrink_time = Duration::ZERO;
    }
    let (mut list, bar) = (ClassList::new(out)?, output::progress_bar(roster.count() as u64));
    let rows = class::grade_class(&roster, assignments, ASSIGNMENTS, trial, &settings, |rows| {
        bar.inc(1);
        let add =
            |row: &class::Row| list.add(&row.name, row.grade.as_ref().map_err(String::as_str));
        bar.suspend(|| rows.iter().try_for_each(add))
    })?;
    write_json(outputs.json, || class::to_json(&rows))?;
    outputs.html.map(|page| page.write(&class::to_html(&rows))).transpose()?;
    Ok(Verdict::success_if(
        rows.iter().all(|row| row.grade.as_ref().is_ok_and(|grade| grade.mark() == 100)),
    ))
}
