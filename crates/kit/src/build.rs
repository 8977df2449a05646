//! Building a submission. Only its `src/` is used: the engine, the tests and the manifest are ours.

use std::env::{self, consts::EXE_SUFFIX};
use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

use crate::vendor::{WORKSPACE, fingerprint, manifest, write_kit};
use crate::{doing, write_file};

const BUILD_TIME_MAX: Duration = Duration::from_secs(600);
const SOURCE_BYTES_MAX: u64 = 16 << 20;
const MESSAGES_LEN_MAX: u64 = 16 << 10;

const RUNNER: &str = "slotwood_autograder::submission!(Submission, assignment);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    slotwood_autograder::exam::main::<Submission>()
}
";

/// Where builds are kept, so that only the first compiles the kit.
fn cache() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let base = variable("XDG_CACHE_HOME")
        .or(variable("LOCALAPPDATA"))
        .or(env::home_dir().map(|home| home.join(".cache")));
    let cache = variable("SLOTWOOD_CACHE").or(base.map(|base| base.join("slotwood")))?;
    std::path::absolute(cache.join(format!("kit-{:08x}", fingerprint())))
        .ok()
        .filter(|cache| fs::create_dir_all(cache).is_ok())
}

/// Builds `submission`, and leaves the program at `program`. If the submission is at fault, the
/// result is the compiler's messages.
pub(crate) fn build(submission: &Path, program: &Path) -> io::Result<Result<(), String>> {
    let project = cache().unwrap_or_else(|| program.with_file_name("project"));
    write_file(&project.join("lock"), "")?;
    let lock = File::open(project.join("lock"))?;
    lock.lock()?;

    write_kit(&project)?;
    let members = WORKSPACE.replace("[workspace]\n", "[workspace]\nmembers = [\"runner\"]\n");
    write_file(&project.join("Cargo.toml"), manifest("assignment", "edubtm") + &members)?;
    write_file(
        &project.join("runner/Cargo.toml"),
        manifest("runner", "slotwood-autograder") + "assignment.path = \"..\"\n",
    )?;
    write_file(&project.join("runner/src/main.rs"), RUNNER)?;
    let _ = fs::remove_dir_all(project.join("src"));
    write_file(&project.join("src/lib.rs"), "")?;
    // The crates that the kit needs are fetched only if they are not here already.
    if cargo(&project, &["--offline", "-p", "slotwood-autograder"])?.is_err() {
        let built = cargo(&project, &["-p", "slotwood-autograder"])?;
        built.map_err(|messages| {
            io::Error::other(format!("cannot build the grader's own code:\n{messages}"))
        })?;
    }
    if let Err(cause) =
        copy_sources(&submission.join("src"), &project.join("src"), &mut { SOURCE_BYTES_MAX })
    {
        return Ok(Err(cause.to_string()));
    }
    let built = cargo(&project, &["--offline", "-p", "runner"])?;
    if built.is_ok() {
        fs::copy(project.join(format!("target/release/runner{EXE_SUFFIX}")), program)?;
    }
    Ok(built)
}

/// Links are left out: they could lead anywhere.
fn copy_sources(from: &Path, to: &Path, bytes_left: &mut u64) -> io::Result<()> {
    for entry in from.read_dir().map_err(doing("read", from))? {
        let entry = entry?;
        let metadata = entry.metadata()?;
        let copy = to.join(entry.file_name());
        *bytes_left = bytes_left
            .checked_sub(metadata.len().max(4096))
            .ok_or_else(|| io::Error::other("src/ is larger than 16 MiB"))?;
        if metadata.is_dir() {
            copy_sources(&entry.path(), &copy, bytes_left)?;
        } else if metadata.is_file() {
            write_file(&copy, fs::read(entry.path()).map_err(doing("read", &entry.path()))?)?;
        }
    }
    Ok(())
}

fn cargo(project: &Path, arguments: &[&str]) -> io::Result<Result<(), String>> {
    let mut log = tempfile::tempfile()?;
    let mut command = Command::new("cargo");
    command
        .args(["build", "--release", "--quiet", "--color", "never", "--target-dir", "target"])
        .args(arguments);
    // Flags such as `-D warnings` are meant for the user's own code.
    command
        .current_dir(project)
        .env_remove("RUSTFLAGS")
        .env_remove("CARGO_BUILD_TARGET")
        .stdin(Stdio::null())
        .stderr(log.try_clone()?);
    let mut child = command.spawn().map_err(doing("run", Path::new("cargo")))?;
    let Some(status) = child.wait_timeout(BUILD_TIME_MAX)? else {
        child.kill().and_then(|()| child.wait())?;
        return Ok(Err("the build took more than ten minutes".into()));
    };
    let mut messages = Vec::new();
    log.rewind().and_then(|()| log.take(MESSAGES_LEN_MAX).read_to_end(&mut messages))?;
    let messages = String::from_utf8_lossy(&messages)
        .replace(|character: char| character.is_control() && character != '\n', " ");
    Ok(if status.success() { Ok(()) } else { Err(messages) })
}
