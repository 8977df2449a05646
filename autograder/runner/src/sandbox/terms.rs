//! The terms on which a process runs, on any system: what it may use and read, and where it writes.

use std::io;
use std::path::{Path, PathBuf};

/// What a process may use.
#[derive(Clone, Copy)]
#[cfg_attr(not(unix), allow(dead_code))]
pub(crate) struct Limits {
    pub(crate) cpu_seconds: u64,
    pub(crate) memory: u64,
    pub(crate) file_len: u64,
    #[cfg_attr(not(target_os = "linux"), allow(dead_code))]
    pub(crate) is_compiler: bool,
}

/// The folders in which a toolchain under `prefix` has its files. The prefix itself may be a home
/// folder, or have a class's work beneath it.
pub(crate) fn installed_under(prefix: &Path) -> Vec<PathBuf> {
    let is_installed = |name: &str| {
        ["bin", "include", "libexec"].contains(&name)
            || name.starts_with("lib") && name.len() <= 6
            || name.contains("-linux-")
    };
    let entries = prefix.read_dir().into_iter().flatten().flatten();
    entries
        .filter(|entry| entry.file_name().to_str().is_some_and(is_installed))
        .map(|entry| entry.path())
        .collect()
}

/// Where a student's program writes. Its replies go to its standard input, where no `printf` can spoil them.
pub(crate) struct Pipes {
    pub(crate) replies: io::PipeWriter,
    pub(crate) printed: io::PipeWriter,
}

/// What a new process does to confine itself. It only makes system calls: it neither allocates nor locks.
pub(super) type Entry = Box<dyn Fn() -> io::Result<()> + Send + Sync>;
