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

/// The solutions in an upload, in the order of `assignments`. An archive inside it is searched only for
/// those that are not outside.
fn find_sources(
    upload: &mut Upload,
    assignments: &[&'static dyn Assignment],
    known: &[&dyn Assignment],
) -> Vec<(&'static dyn Assignment, Source)> {
    let mut found: Vec<_> = assignments.iter().map(|&assignment| (assignment, None)).collect();
    let mut guess = None;
    loop {
        for (assignment, source) in found.iter_mut().filter(|(_, source)| source.is_none()) {
            *source = Source::find(upload, *assignment);
        }
        guess = guess.or_else(|| {
            let &first = assignments.first()?;
            Some((first, Source::guess(upload, first, known)?))
        });
        if found.iter().all(|(_, source)| source.is_some()) || !upload.open_archives() {
            break;
        }
    }
    let found = found.into_iter().filter_map(|(assignment, source)| Some((assignment, source?)));
    let found: Vec<_> = found.collect();
    if found.is_empty() { Vec::from_iter(guess) } else { found }
}

impl Submission {
    /// Finds a solution of one of `assignments` in a folder or an archive, the first if it has several,
    /// and builds it. One that does not compile is still a submission. An upload with none is
    /// [`io::ErrorKind::InvalidInput`].
    pub fn open(path: &Path, assignments: &[&'static dyn Assignment]) -> io::Result<Self> {
        Self::open_each(path, assignments)?.next().expect("there is at least one")
    }

    /// As [`open`](Self::open), for each of `assignments` that the upload has a solution of. Each is
    /// built when it is taken.
    pub fn open_each(
        path: &Path,
        assignments: &[&'static dyn Assignment],
    ) -> io::Result<impl ExactSizeIterator<Item = io::Result<Self>> + use<>> {
        Self::open_among(path, assignments, assignments)
    }

    /// As [`open_each`](Self::open_each), where `assignments` are only some of those that are `known`.
    /// A solution of another is then not taken for a broken one of these.
    pub fn open_among(
        path: &Path,
        assignments: &[&'static dyn Assignment],
        known: &[&dyn Assignment],
    ) -> io::Result<impl ExactSizeIterator<Item = io::Result<Self>> + use<>> {
        let mut upload = Upload::open(path)?;
        let sources = find_sources(&mut upload, assignments, known);
        let (path, mut problems) = (path.to_owned(), upload.problems);
        problems.truncate(10);
        if sources.is_empty() {
            let examples: Vec<_> =
                assignments.iter().map(|assignment| assignment.c_project().tasks[0].1).collect();
            let problems: String = problems.iter().map(|problem| format!("; {problem}")).collect();
            let whose = match assignments {
                [only] => format!(" of the {} project", only.name()),
                _ => String::new(),
            };
            let cause = format!(
                "{}: this is not a submission{whose}: it has no src/lib.rs of the assignment, and none of its C files, such as {}{problems}",
                path.display(),
                examples.join(" or ")
            );
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        Ok(sources.into_iter().map(move |(assignment, source)| {
            let built = source.build(assignment)?;
            let notes = [source.notes, problems.clone()].concat();
            Ok(Self { path: path.clone(), assignment, built, notes })
        }))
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
        grade.project = self.assignment.name();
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
