//! An upload, recognised and built.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use slotwood_judge::{Grade, Settings};

use crate::{Assignment, Built, Source, Trial, Upload};

/// Something that can be graded.
#[non_exhaustive]
pub struct Submission {
    /// Where it came from.
    pub path: PathBuf,
    /// What it is a solution of.
    pub assignment: &'static dyn Assignment,
    /// Its program.
    pub built: Built,
    /// What staff should know about the upload.
    pub notes: Vec<String>,
}

impl Submission {
    /// Finds a solution of one of `assignments` in a folder or an archive, and builds it. One that
    /// does not compile is still a submission. An upload with none is [`io::ErrorKind::InvalidInput`].
    pub fn open(path: &Path, assignments: &[&'static dyn Assignment]) -> io::Result<Self> {
        let mut upload = Upload::open(path)?;
        loop {
            let found = assignments
                .iter()
                .find_map(|&assignment| Some((assignment, Source::find(&upload, assignment)?)));
            if let Some((assignment, source)) = found {
                let built = source.build(assignment)?;
                let notes =
                    source.notes.into_iter().chain(upload.problems.into_iter().take(10)).collect();
                return Ok(Self { path: path.into(), assignment, built, notes });
            } else if !upload.open_archives() {
                let examples: Vec<_> = assignments
                    .iter()
                    .map(|assignment| assignment.c_project().tasks[0].1)
                    .collect();
                let problems: String =
                    upload.problems.iter().take(10).map(|problem| format!("; {problem}")).collect();
                let cause = format!(
                    "{}: this is not a submission: it has no src/lib.rs, and none of the assignment's C files, such as {}{problems}",
                    path.display(),
                    examples.join(" or ")
                );
                return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
            }
        }
    }

    /// Grades it, and writes the course's log.
    pub fn grade(
        &self,
        trial: &Trial,
        settings: &Settings,
        log: Option<&mut dyn Write>,
    ) -> io::Result<Grade> {
        let mut grade = self.assignment.grade(Some(&self.built), trial, settings, log)?;
        grade.build_errors = self.built.errors().map(String::from);
        grade.notes.clone_from(&self.notes);
        grade.submission = Some(self.path.clone());
        Ok(grade)
    }
}

impl std::fmt::Debug for Submission {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Submission").field("path", &self.path).finish_non_exhaustive()
    }
}
