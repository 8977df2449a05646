//! `slotwood grade`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use slotwood_autograder::workload::Suite;
use slotwood_kit::{Candidate, ClassList, Grade, Options, Test};

use crate::Verdict;
use crate::destination::Destination;
use crate::output::{self, note};

/// Grade the built-in index, or a student's, on the course's 30 workloads.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  slotwood grade
  slotwood grade --workloads course/workloads --log course.log --json result.json
  slotwood grade --submission my-btree --strict")]
pub(crate) struct Arguments {
    /// The folder with the 60 workload files; without it they are generated
    #[arg(long, value_name = "DIR")]
    workloads: Option<PathBuf>,
    /// The seed for whatever is generated
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Also test tall trees, long keys, cursors under change, and the use of the buffer pool
    #[arg(long)]
    strict: bool,
    /// Build and grade this project from `assignment new`. That runs its code: use a sandbox
    #[arg(long, value_name = "DIR")]
    submission: Option<PathBuf>,
    /// Write the course log here
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// Write the result here, with the score under "Test" and microseconds under "Perf"
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write Gradescope's results.json here
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// Where shrunk workloads go [default: target/failures in the submission]
    #[arg(long, value_name = "DIR", requires = "submission")]
    failures: Option<PathBuf>,
    /// If it fails, write a page here that steps through the shrunk workload
    #[arg(long, value_name = "FILE", requires = "submission")]
    html: Option<PathBuf>,
    /// Grade each folder in this one as a submission, and print one CSV
    #[arg(long, value_name = "DIR", conflicts_with_all = ["submission", "log", "json", "gradescope"])]
    class: Option<PathBuf>,
}

pub(crate) fn build(submission: &Path) -> Result<Candidate> {
    note(format_args!("Building {:?}...", submission.as_os_str()));
    Ok(Candidate::submission(submission)?)
}

impl Arguments {
    pub(crate) fn run<'a>(&'a self, out: &mut dyn Write) -> Result<Verdict> {
        let mut options = Options::default();
        options.workloads = self.workloads.clone();
        options.seed = self.seed;
        options.is_strict = self.strict;
        // Bad input is refused before anything is built or overwritten.
        let suite = self.workloads.as_deref().map(Suite::open).transpose()?;
        let workloads = suite.iter().flat_map(Suite::workloads);
        let files: Vec<_> = workloads.flat_map(|each| [&each.load, &each.transactions]).collect();
        for empty in files.iter().filter(|file| file.operations() == 0) {
            note(format_args!("warning: {} is empty, so it tests nothing", empty.path().display()));
        }
        if let Some(folder) = &self.class {
            return output::cut_short_if_closed(grade_class(folder, &options, out));
        }
        let mut in_use: Vec<_> = files.iter().map(|file| file.path()).collect();
        let mut reserve = |path: &'a Option<PathBuf>| {
            let destination = Destination::reserve_if(path.as_deref(), &in_use);
            in_use.extend(path.as_deref());
            destination
        };
        let (log, json) = (reserve(&self.log)?, reserve(&self.json)?);
        let (gradescope, html) = (reserve(&self.gradescope)?, reserve(&self.html)?);

        let candidate = self.submission.as_deref().map_or(Ok(Candidate::built_in()), build)?;
        // The job that plays the workloads opens the log itself.
        log.map(Destination::into_file).transpose()?;
        options.log = self.log.clone();
        options.failures =
            self.submission.as_ref().map(|folder| self.failures_folder(folder)).transpose()?;
        let grade = candidate.grade(&options)?;
        write!(output::Report(out), "{grade}")?;
        if let Some(json) = json {
            json.write(&grade.to_json())?;
        }
        if let Some(gradescope) = gradescope {
            gradescope.write(&grade.to_gradescope())?;
        }
        if let Some(html) = html {
            write_failure_page(&candidate, &grade, html)?;
        }
        Ok(Verdict::success_if(grade.tests.iter().all(Test::has_passed)))
    }

    /// A submission may be read-only, and must be graded all the same.
    fn failures_folder(&self, submission: &Path) -> Result<PathBuf> {
        let folder = self.failures.clone().unwrap_or_else(|| submission.join("target/failures"));
        match std::fs::create_dir_all(&folder) {
            Err(_) if self.failures.is_none() => {
                Ok(tempfile::Builder::new().prefix("slotwood-failures-").tempdir()?.keep())
            }
            made => {
                made.with_context(|| format!("cannot create {}", folder.display())).map(|()| folder)
            }
        }
    }
}

fn write_failure_page(candidate: &Candidate, grade: &Grade, page: Destination) -> Result<()> {
    if let Some(diagnosis) = grade.tests.iter().find_map(|test| test.diagnosis.as_ref())
        && let Some(recording) = candidate.record(diagnosis)?
    {
        let failure = Some(&diagnosis.failure);
        return page.write(&slotwood_view::recording_html(
            "The shrunk workload",
            &recording,
            failure,
        ));
    }
    note(format_args!("There is no failure to step through, so {page} was not written."));
    Ok(())
}

fn grade_class(folder: &Path, options: &Options, out: &mut dyn Write) -> Result<Verdict> {
    let entries = folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))?;
    let mut submissions = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    submissions.retain(|path| {
        !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    });
    submissions.sort();
    ensure!(
        submissions.iter().any(|path| path.is_dir()),
        "{} has no folders to grade",
        folder.display()
    );
    let (mut list, mut all_passed) = (ClassList::new(out)?, true);
    for submission in submissions {
        let grade = build(&submission)
            .and_then(|candidate| Ok(candidate.grade(options)?))
            .map_err(|error| error.to_string());
        all_passed &= grade.as_ref().is_ok_and(|grade| grade.tests.iter().all(Test::has_passed));
        list.add(
            &submission.file_name().unwrap_or_default().to_string_lossy(),
            grade.as_ref().map_err(String::as_str),
        )?;
    }
    Ok(Verdict::success_if(all_passed))
}
