//! Running a compiler on a student's files, which must not make it read anything else.

use std::ffi::OsStr;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs};

use wait_timeout::ChildExt;

use crate::doing;
use crate::sandbox::{self, Limits};

const MESSAGES_LEN_MAX: u64 = 16 << 10;

/// Processor time is what limits a compiler. This is for one that waits for ever.
const WAIT_MAX: Duration = Duration::from_secs(600);

/// What a compiler needs to find itself. Nothing else of the environment reaches it.
const KEPT_VARIABLES: [&str; 7] =
    ["PATH", "LD_LIBRARY_PATH", "SDKROOT", "DEVELOPER_DIR", "SystemRoot", "LIB", "INCLUDE"];

/// The file that a command's name leads to.
pub(crate) fn locate(name: &OsStr) -> Option<PathBuf> {
    let folders = env::var_os("PATH").unwrap_or_default();
    let mut candidates = env::split_paths(&folders).map(|folder| folder.join(name));
    let named = Some(PathBuf::from(name)).filter(|path| path.components().count() > 1);
    std::path::absolute(named.or_else(|| candidates.find(|path| path.is_file()))?).ok()
}

/// The folder that a program is installed under: the one above its `bin`.
pub(crate) fn prefix_of(program: &Path) -> Option<PathBuf> {
    Some(fs::canonicalize(program).ok()?.parent()?.parent()?.into())
}

/// A compiler, and what it may read beside the system's own files.
pub(crate) struct Compiler {
    pub(crate) program: PathBuf,
    pub(crate) readable: Vec<PathBuf>,
    pub(crate) cpu_seconds: u64,
}

impl Compiler {
    /// Runs it in `folder`, the only place where it may write. If it fails, the result is its messages.
    pub(crate) fn run<A: AsRef<OsStr>>(
        &self,
        folder: &Path,
        arguments: impl IntoIterator<Item = A>,
    ) -> io::Result<Result<(), String>> {
        let mut log = tempfile::tempfile()?;
        let mut command = Command::new(&self.program);
        command.args(arguments).current_dir(folder).stdin(Stdio::null());
        command.stdout(log.try_clone()?).stderr(log.try_clone()?);
        // Windows's linker is found through variables that are too many to list.
        if cfg!(unix) {
            command
                .env_clear()
                .envs(KEPT_VARIABLES.iter().filter_map(|name| Some((name, env::var_os(name)?))));
        }
        command.env("TMPDIR", folder).env("LC_ALL", "C");
        let limits = Limits {
            cpu_seconds: self.cpu_seconds,
            memory: 4 << 30,
            file_len: 256 << 20,
            is_compiler: true,
        };
        sandbox::confine(&mut command, folder, &self.readable, limits)?;

        let mut child = command.spawn().map_err(doing("run", &self.program))?;
        let Some(status) = child.wait_timeout(WAIT_MAX)? else {
            child.kill().and_then(|()| child.wait())?;
            return Ok(Err("the build took more than ten minutes\n".into()));
        };
        let mut messages = Vec::new();
        log.rewind().and_then(|()| log.take(MESSAGES_LEN_MAX).read_to_end(&mut messages))?;
        Ok(match String::from_utf8_lossy(&messages) {
            _ if status.success() => Ok(()),
            messages if messages.is_empty() => Err(format!("the compiler ended with {status}\n")),
            messages => Err(messages.into()),
        })
    }
}
