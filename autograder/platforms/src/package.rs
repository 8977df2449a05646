//! What a service needs in order to grade as the staff do: the program, and their choices.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use slotwood_runner::{Files, Language, doing};

/// The staff's choices.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Package {
    /// The only language whose compiler is installed. By default both are.
    pub language: Option<Language>,
    /// The only assignment that is graded. By default it is whichever an upload has.
    pub project: Option<&'static str>,
    /// Decides the generated tests.
    pub seed: u64,
    /// A rubric's file, or the word `course`.
    pub rubric: Option<PathBuf>,
    /// The course's own workload files.
    pub workloads: Vec<PathBuf>,
    /// A `slotwood` for x86-64 Linux. By default it is this very program.
    pub program: Option<PathBuf>,
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    fs::read(path).map_err(doing("read", path))
}

impl Package {
    /// The files for the service to keep in one folder, and the flags of `grade` that use them there.
    pub(crate) fn contents(&self, folder: &str) -> io::Result<(Files, String)> {
        let path = self.program.clone().map_or_else(env::current_exe, Ok)?;
        let program = read(&path)?;
        // The start of an ELF file, and its machine.
        if !program.starts_with(b"\x7fELF") || program.get(18..20) != Some(&[62, 0]) {
            let cause = "is not built for x86-64 Linux, which the service runs: name a slotwood that is, with --program";
            return Err(io::Error::other(format!("{} {cause}", path.display())));
        }
        let (mut files, mut flags) =
            (Files::from([("slotwood".into(), program)]), format!("--seed {}", self.seed));
        flags.extend(self.project.map(|name| format!(" --project {name}")));
        match self.rubric.as_deref() {
            Some(word) if word == Path::new("course") => flags += " --rubric course",
            Some(path) => {
                files.insert("rubric.toml".into(), read(path)?);
                flags += &format!(" --rubric \"{folder}/rubric.toml\"");
            }
            None => {}
        }
        for path in &self.workloads {
            files.insert(
                format!("workloads/{}", path.file_name().unwrap_or_default().display()),
                read(path)?,
            );
        }
        if !self.workloads.is_empty() {
            flags += &format!(" --workloads \"{folder}/workloads\"");
        }
        Ok((files, flags))
    }
}
