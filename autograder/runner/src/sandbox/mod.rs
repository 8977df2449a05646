//! Confining a compiler, or a student's program. None of it needs root.
//!
//! | | A compiler | A student's program |
//! |---|---|---|
//! | reads | the system's programs, libraries and headers | the system's libraries, and itself |
//! | writes | its own folder | its own folder |
//! | network | none | none |
//! | processes and threads | any | none |
//!
//! Files are guarded by Landlock and the rest by seccomp, so only Linux has those. Every Unix has the
//! limits on time, memory and the size of a file.

#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "linux")]
mod quick_start;
mod terms;

use std::io;
use std::path::{Path, PathBuf};
#[cfg(not(target_os = "linux"))]
pub(crate) use std::process::Child;
use std::process::Command;

#[cfg(target_os = "linux")]
pub(crate) use quick_start::Child;
use terms::Entry;
pub(crate) use terms::{Limits, Pipes, installed_under};

/// What to add when a compiler fails on code that is ours.
pub(crate) const HINT: &str =
    "If the compiler keeps its files in an unusual place, SLOTWOOD_SANDBOX=off lets it read them.";

fn is_turned_off() -> bool {
    std::env::var_os("SLOTWOOD_SANDBOX").is_some_and(|value| value == "off")
}

/// What a submission can do here that it should not be able to, if anything.
pub fn gap() -> Option<String> {
    #[cfg(target_os = "linux")]
    let lack = linux::lack();
    #[cfg(not(target_os = "linux"))]
    let lack = Some(("only Linux has one", "read and write your files, and use the network"));
    let off = is_turned_off()
        .then_some(("SLOTWOOD_SANDBOX is off", "read and write your files, and use the network"));
    off.or(lack).map(|(cause, rights)| {
        format!("submissions are not fully sandboxed, since {cause}. Their code can {rights}. Use a container")
    })
}

#[cfg_attr(not(target_os = "linux"), allow(unused_variables))]
fn entry(folder: &Path, readable: &[PathBuf], limits: Limits) -> io::Result<Entry> {
    #[cfg(target_os = "linux")]
    if !is_turned_off() {
        let enter = linux::entry(folder, readable, limits.is_compiler)?;
        return Ok(Box::new(move || set_limits(limits).and_then(|()| enter())));
    }
    Ok(Box::new(move || set_limits(limits)))
}

/// Has `command` start confined: it may write only in `folder`, and read `readable` beside that.
#[cfg_attr(not(unix), allow(unused_variables))]
#[allow(unsafe_code)]
pub(crate) fn confine(
    command: &mut Command,
    folder: &Path,
    readable: &[PathBuf],
    limits: Limits,
) -> io::Result<()> {
    let entry = entry(folder, readable, limits)?;
    // SAFETY: an `Entry` does only what is safe between fork and exec.
    #[cfg(unix)]
    unsafe {
        std::os::unix::process::CommandExt::pre_exec(command, entry)
    };
    Ok(())
}

/// Starts a student's program, confined to `folder` and with no environment.
pub(crate) fn start(
    command: &[PathBuf],
    folder: &Path,
    pipes: Pipes,
    limits: Limits,
) -> io::Result<Child> {
    #[cfg(target_os = "linux")]
    return quick_start::start(command, folder, pipes, entry(folder, command, limits)?);
    #[cfg(not(target_os = "linux"))]
    {
        let mut program = Command::new(&command[0]);
        program.args(&command[1..]).current_dir(folder).env_clear();
        program.stdin(pipes.replies).stdout(pipes.printed.try_clone()?).stderr(pipes.printed);
        confine(&mut program, folder, command, limits)?;
        program.spawn()
    }
}

#[cfg_attr(not(unix), allow(unused_variables))]
#[allow(unsafe_code)]
fn set_limits(limits: Limits) -> io::Result<()> {
    #[cfg(unix)]
    {
        use rlimit::Resource;

        // Each is refused where the limit is lower already, or cannot be set.
        let _ = Resource::CPU.set(limits.cpu_seconds, limits.cpu_seconds + 1);
        let _ = Resource::DATA.set(limits.memory, limits.memory);
        let _ = Resource::FSIZE.set(limits.file_len, limits.file_len);
        let _ = Resource::STACK.set(8 << 20, 64 << 20);
        let _ = Resource::NOFILE.set(256, 256);
        let _ = Resource::CORE.set(0, 0);
        // SAFETY: it takes no pointer. A write past the limit should fail, and not kill.
        unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
    }
    Ok(())
}
