//! A solution in an upload, and the adapter that its language calls for.

use std::io;

use crate::upload::Choice;
use crate::{Assignment, Built, Files, Language, Upload, c, rust};

/// A student's files, found in an upload.
#[derive(Debug)]
#[non_exhaustive]
pub struct Source {
    /// Their language.
    pub language: Language,
    /// What staff should know about how they were chosen.
    pub notes: Vec<String>,
    files: Files,
}

impl Source {
    fn new(language: Language, Choice { files, notes }: Choice) -> Self {
        Self { language, notes, files }
    }

    /// Looks for a solution of `assignment`, in either language.
    pub fn find(upload: &Upload, assignment: &dyn Assignment) -> Option<Self> {
        match rust::find(&upload.files, assignment.rust_project(), true) {
            Some(choice) => Some(Self::new(Language::Rust, choice)),
            None => Some(Self::new(Language::C, c::find(&upload.files, assignment.c_project())?)),
        }
    }

    /// Takes any Rust crate for one, so that the compiler can say what is wrong with it, unless the crate
    /// is written for another of `known`.
    pub(crate) fn guess(
        upload: &Upload,
        assignment: &dyn Assignment,
        known: &[&dyn Assignment],
    ) -> Option<Self> {
        let choice = rust::find(&upload.files, assignment.rust_project(), false)?;
        let is_for = |assignment: &dyn Assignment| {
            choice.files.values().any(|file| rust::uses_facade(file, assignment.rust_project()))
        };
        let is_foreign = !is_for(assignment) && known.iter().copied().any(is_for);
        (!is_foreign).then(|| Self::new(Language::Rust, choice))
    }

    /// Builds it. It fails only if the machine does: a submission that does not compile is still graded.
    pub fn build(&self, assignment: &dyn Assignment) -> io::Result<Built> {
        let executable = match self.language {
            Language::C => c::build(&self.files, assignment.c_project()),
            Language::Rust => rust::build(&self.files, assignment.rust_project()),
        }?;
        Ok(Built { language: self.language, executable })
    }
}
