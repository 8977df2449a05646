//! A GitHub Actions workflow that grades each push of a student's repository.

use std::io;
use std::path::{Path, PathBuf};

use slotwood_runner::{write_file, write_files};

use crate::Package;

/// Where the repository keeps the grader. Grading skips hidden folders.
const FOLDER: &str = ".github/slotwood";

/// Writes the workflow into a repository, with the grader beside it, and returns the workflow's path.
pub fn write_workflow(repository: &Path, package: &Package) -> io::Result<PathBuf> {
    let (files, flags) = package.contents(FOLDER)?;
    write_files(&repository.join(FOLDER), &files)?;
    let path = repository.join(".github/workflows/slotwood.yml");
    write_file(&path, include_str!("../templates/workflow.yml").replace("{flags}", &flags))?;
    Ok(path)
}
