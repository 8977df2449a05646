//! Starting a process on Linux without copying the grader.
//!
//! A grade starts hundreds of processes. `Command` can confine one only after a `fork`, which copies
//! the page tables of all the grader's memory, and would take most of the time. Here the child borrows
//! that memory until it calls `execve`, as it does in `posix_spawn`.

#![allow(unsafe_code)]

use std::ffi::{CString, c_int, c_void};
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::ExitStatus;
use std::{io, ptr};

use super::terms::{Entry, Pipes};

const STACK_LEN: usize = 64 << 10;

/// As much of [`std::process::Child`] as the grader needs.
pub(crate) struct Child {
    id: libc::pid_t,
    /// Once this is known, the id may be another process's.
    status: Option<ExitStatus>,
}

fn checked(result: c_int) -> io::Result<c_int> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}

impl Child {
    pub(crate) fn id(&self) -> u32 {
        self.id as u32
    }

    pub(crate) fn kill(&mut self) -> io::Result<()> {
        if self.status.is_none() {
            // SAFETY: it takes no pointer.
            checked(unsafe { libc::kill(self.id, libc::SIGKILL) })?;
        }
        Ok(())
    }

    pub(crate) fn try_wait(&mut self) -> io::Result<Option<ExitStatus>> {
        self.reap(libc::WNOHANG)
    }

    pub(crate) fn wait(&mut self) -> io::Result<ExitStatus> {
        loop {
            match self.reap(0) {
                Ok(Some(status)) => return Ok(status),
                Err(error) if error.kind() != io::ErrorKind::Interrupted => return Err(error),
                _ => {}
            }
        }
    }

    fn reap(&mut self, flags: c_int) -> io::Result<Option<ExitStatus>> {
        if self.status.is_none() {
            let mut status = 0;
            // SAFETY: `status` outlives the call.
            let ended = checked(unsafe { libc::waitpid(self.id, &mut status, flags) })?;
            self.status = (ended > 0).then(|| ExitStatus::from_raw(status));
        }
        Ok(self.status)
    }
}

/// Runs `command` in `folder`, with no environment, after `entry` has confined it.
pub(super) fn start(
    command: &[PathBuf],
    folder: &Path,
    pipes: Pipes,
    entry: Entry,
) -> io::Result<Child> {
    let in_c = |path: &Path| CString::new(path.as_os_str().as_bytes());
    let words = command.iter().map(|word| in_c(word)).collect::<Result<Vec<_>, _>>()?;
    let arguments: Vec<_> = words.iter().map(|word| word.as_ptr()).chain([ptr::null()]).collect();
    let folder = in_c(folder)?;

    // SAFETY: the strings end in a zero and the lists in a null, and all of them outlive the calls.
    let become_program = || unsafe {
        checked(libc::dup2(pipes.replies.as_raw_fd(), 0))?;
        checked(libc::dup2(pipes.printed.as_raw_fd(), 1))?;
        checked(libc::dup2(pipes.printed.as_raw_fd(), 2))?;
        checked(libc::chdir(folder.as_ptr()))?;
        libc::signal(libc::SIGPIPE, libc::SIG_DFL);
        entry()?;
        checked(libc::execve(arguments[0], arguments.as_ptr(), [ptr::null()].as_ptr()))
    };
    let mut failure = None;
    let mut in_child = || failure = become_program().err();
    let mut in_child: &mut dyn FnMut() = &mut in_child;

    extern "C" fn run(closure: *mut c_void) -> c_int {
        // SAFETY: it is `in_child`, whose thread sleeps until this process calls `execve` or ends.
        unsafe { (*closure.cast::<&mut dyn FnMut()>())() };
        127
    }
    let mut stack = vec![0u128; STACK_LEN / size_of::<u128>()];
    let flags = libc::CLONE_VM | libc::CLONE_VFORK | libc::SIGCHLD;
    // SAFETY: the child has a stack of its own, and only makes system calls: it neither allocates nor locks.
    let id = checked(unsafe {
        libc::clone(run, stack.as_mut_ptr_range().end.cast(), flags, (&raw mut in_child).cast())
    })?;

    let mut child = Child { id, status: None };
    match failure {
        Some(failure) => child.wait().and(Err(failure)),
        None => Ok(child),
    }
}
