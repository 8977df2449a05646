//! The course kit: the assignment's starter, and the grading of what students make of it.
//!
//! A submission is built against the grader's own copy of the engine and the tests. Each test then
//! runs in a process of its own, and a failure is traced to a function and shrunk to a few lines.

#![forbid(unsafe_code)]

mod build;
mod candidate;
mod class;
mod diagnose;
mod grade;
mod handout;
mod outcome;
mod report;
mod starter;
mod vendor;

use std::io;
use std::path::Path;

pub use candidate::Candidate;
pub use class::ClassList;
pub use diagnose::Diagnosis;
pub use grade::Options;
pub use outcome::{Grade, Group, Status, Test};
#[doc(hidden)]
pub use report::shell_word;
pub use starter::new_assignment;

/// Adds to an error what was being done to which file.
fn doing<'a>(action: &'a str, path: &'a Path) -> impl FnOnce(io::Error) -> io::Error + 'a {
    move |cause| {
        io::Error::new(cause.kind(), format!("cannot {action} {}: {cause}", path.display()))
    }
}

/// Writes a file and its folders. One that is already right keeps its date, and is not rebuilt.
fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    if std::fs::read(path).is_ok_and(|present| present == contents.as_ref()) {
        return Ok(());
    }
    let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
    made.and_then(|()| std::fs::write(path, contents)).map_err(doing("write", path))
}
