//! `slotwood assignment`.

use std::hash::{BuildHasher, RandomState};
use std::io::{Cursor, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use slotwood_autograder::ASSIGNMENTS;
use slotwood_autograder::judge::text::shell_word;
use slotwood_autograder::platforms::gradescope::{VISIBILITIES, write_autograder};
use slotwood_autograder::platforms::{Package, workflow};
use slotwood_autograder::runner::{Assignment, Language, write_into_empty};
use slotwood_autograder::workload::Suite;

use crate::destination::Destination;
use crate::{Verdict, submission};

/// Set the assignment: a starter for students, or a grader for Gradescope or GitHub.
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  slotwood assignment new my-btree --language c")]
pub(crate) enum Command {
    /// Write a starter project, with the functions to write, their tests and a handout.
    #[command(
        after_help = "Examples:\n  slotwood assignment new my-btree --language c\n  slotwood assignment new my-pool --project buffer"
    )]
    New {
        /// The folder, which must be missing or empty
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        /// rust or c
        #[arg(long, default_value = "rust")]
        language: Language,
        /// Which assignment
        #[arg(long, default_value = ASSIGNMENTS[0].name(), value_parser = submission::project_parser())]
        project: &'static dyn Assignment,
    },
    /// Write the zip file to upload to Gradescope as the assignment's autograder.
    #[command(
        after_help = "Example:\n  slotwood assignment gradescope autograder.zip --language c --visibility after_due_date"
    )]
    Gradescope {
        /// The file to write
        zip: PathBuf,
        /// Install only this language's compiler: rust or c
        #[arg(long)]
        language: Option<Language>,
        /// The seed for whatever is generated [default: a random one, which students never see]
        #[arg(long, value_name = "N")]
        seed: Option<u64>,
        /// When students see the tests of all functions together
        #[arg(long, value_name = "WHEN", default_value = VISIBILITIES[0], value_parser = VISIBILITIES)]
        visibility: String,
        #[command(flatten)]
        choices: Choices,
    },
    /// Add a GitHub Actions workflow to a student's repository, which grades each push.
    #[command(after_help = "Example:\n  slotwood assignment workflow my-btree")]
    Workflow {
        /// The top of the repository
        #[arg(value_name = "DIR")]
        repository: PathBuf,
        #[command(flatten)]
        choices: Choices,
    },
}

#[derive(clap::Args)]
pub(crate) struct Choices {
    /// Grade only this assignment [default: whichever the upload has]
    #[arg(long, value_parser = submission::project_parser())]
    project: Option<&'static dyn Assignment>,
    /// The weights of the mark; `course` makes it the course's own score
    #[arg(long, value_name = "FILE|course")]
    rubric: Option<PathBuf>,
    /// The folder with the course's 60 workload files; without it they are generated
    #[arg(long, value_name = "DIR")]
    workloads: Option<PathBuf>,
    /// The slotwood to include, built for x86-64 Linux [default: this one]
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
}

impl Choices {
    /// A fault in them is found now, and not on the service.
    fn into_package(self) -> Result<Package> {
        submission::rubric(self.rubric.as_deref())?;
        let suite = self.workloads.as_deref().map(Suite::open).transpose()?;
        let files = suite
            .iter()
            .flat_map(Suite::workloads)
            .flat_map(|each| [&each.load, &each.transactions]);
        let mut package = Package::default();
        package.workloads = files.map(|file| file.path().to_owned()).collect();
        (package.rubric, package.program) = (self.rubric, self.program);
        package.project = self.project.map(|project| project.name());
        Ok(package)
    }
}

impl Command {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        match self {
            Self::New { folder, language, project: assignment } => {
                write_into_empty(
                    &folder,
                    &assignment.starter(language, std::env::current_exe().ok().as_deref()),
                )?;
                let (folder, first) = (shell_word(&folder), assignment.tasks()[0]);
                let test = match language {
                    Language::C => format!("make test TASK={}", first.course_name),
                    _ => format!("cargo test {}", first.name),
                };
                writeln!(
                    out,
                    "Wrote {folder}. Read its README.md, and then:\n\n  cd {folder}\n  {test}"
                )?;
            }
            Self::Gradescope { zip, language, seed, visibility, choices } => {
                let mut package = choices.into_package()?;
                (package.language, package.seed) =
                    (language, seed.unwrap_or_else(|| RandomState::new().hash_one(0)));
                let inputs: Vec<_> = package
                    .rubric
                    .iter()
                    .chain(&package.program)
                    .chain(&package.workloads)
                    .map(PathBuf::as_path)
                    .collect();
                let destination = Destination::reserve(&zip, &inputs)?;
                let mut bytes = Cursor::new(Vec::new());
                write_autograder(&mut bytes, &package, &visibility)?;
                destination
                    .into_file()?
                    .write_all(bytes.get_ref())
                    .context("cannot write the archive")?;
                writeln!(
                    out,
                    "Wrote {}, which grades with --seed {}. Upload it under Configure Autograder.",
                    shell_word(&zip),
                    package.seed
                )?;
            }
            Self::Workflow { repository, choices } => {
                let path = workflow::write_workflow(&repository, &choices.into_package()?)?;
                writeln!(
                    out,
                    "Wrote {}, and the grader beside it. Commit all of .github.",
                    shell_word(&path)
                )?;
            }
        }
        Ok(Verdict::Success)
    }
}
