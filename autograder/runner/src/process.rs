//! Running a built submission, and stopping it at its limits.
//!
//! The limits count processor time, never time on the clock, so a busy machine changes no verdict.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitStatus;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel, sync_channel};
use std::time::{Duration, Instant};
use std::{fs, thread};

use slotwood_harness::wire::JOB_FILE;
use slotwood_judge::{Ending, Mistake, MistakeKind, Program, Running};
use tempfile::TempDir;

use crate::doing;
use crate::sandbox::{self, Child, Limits, Pipes};

const LOOK_INTERVAL: Duration = Duration::from_millis(25);

/// How long a process may compute without a reply, and at how many looks in a row it may be asleep.
const SILENCE_MAX: Duration = Duration::from_millis(500);
const SLEEPING_LOOKS_MAX: u32 = 30;

/// Where the system does not tell what a process is doing, the clock has to serve.
const UNSEEN_SILENCE_MAX: Duration = Duration::from_secs(5);

const FILES_MAX: usize = 64;
const FILE_LEN_MAX: u64 = 1 << 20;
const PRINTED_LEN_MAX: usize = 1500;
const PRINTED_LINES_MAX: usize = 12;

/// A submission's program, in a folder that is removed with it.
#[derive(Debug)]
pub(crate) struct Executable {
    scratch: TempDir,
    /// The program, and the library with the student's code if that is apart. Empty if it does not build.
    pub(crate) command: Vec<PathBuf>,
    pub(crate) errors: Option<String>,
    /// For each task, why the program lacks it.
    pub(crate) absences: Vec<Option<String>>,
}

impl Executable {
    pub(crate) fn new() -> io::Result<Self> {
        let scratch = tempfile::Builder::new()
            .prefix("slotwood-")
            .tempdir_in(std::path::absolute(std::env::temp_dir())?)?;
        Ok(Self { scratch, command: Vec::new(), errors: None, absences: Vec::new() })
    }

    pub(crate) fn folder(&self) -> &Path {
        self.scratch.path()
    }
}

impl Program for Executable {
    fn start(&self, job: &[u8]) -> io::Result<Box<dyn Running + '_>> {
        let Some(program) = self.command.first() else { return Ok(Box::new(Unbuilt)) };
        let folder = tempfile::tempdir_in(self.folder())?;
        fs::write(folder.path().join(JOB_FILE), job).map_err(doing("write to", folder.path()))?;
        let ((replies, replies_end), (printed, printed_end)) = (io::pipe()?, io::pipe()?);

        let pipes = Pipes { replies: replies_end, printed: printed_end };
        let cpu_seconds = 10 + job.len() as u64 / 20_000;
        let limits =
            Limits { cpu_seconds, memory: 2 << 30, file_len: FILE_LEN_MAX, is_compiler: false };
        let child = sandbox::start(&self.command, folder.path(), pipes, limits)
            .map_err(doing("run", program))?;
        Ok(Box::new(Process {
            child,
            folder,
            replies: forward(replies),
            unread: io::Cursor::default(),
            printed: keep_last(printed),
            last_look: Instant::now(),
            stopped_for: None,
            ending: None,
        }))
    }

    fn place(&self, address: u64) -> Option<String> {
        let symbols = addr2line::Loader::new(self.command.last()?).ok()?;
        let place = symbols.find_location(address).ok()??;
        Some(format!("{}:{}", Path::new(place.file?).file_name()?.display(), place.line?))
    }

    fn why_absent(&self, task: usize) -> Option<String> {
        let unbuilt =
            self.command.is_empty().then(|| "not graded: the submission does not build".into());
        unbuilt.or_else(|| self.absences.get(task)?.clone())
    }
}

struct Unbuilt;

impl Read for Unbuilt {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }
}

impl Running for Unbuilt {
    fn finish(&mut self) -> Ending {
        let death =
            Mistake::new(MistakeKind::NotImplemented, "a program", "the submission does not build");
        Ending { death: Some(death), printed: String::new() }
    }
}

/// Reads a pipe on a thread of its own, so that waiting for it can have a limit.
fn forward(mut pipe: io::PipeReader) -> Receiver<Vec<u8>> {
    let (sender, receiver) = sync_channel(16);
    thread::spawn(move || {
        let mut buffer = vec![0; 64 << 10];
        while let Ok(len @ 1..) = pipe.read(&mut buffer)
            && sender.send(buffer[..len].to_vec()).is_ok()
        {}
    });
    receiver
}

/// Reads a pipe to its end, and then sends its last lines.
fn keep_last(mut pipe: io::PipeReader) -> Receiver<String> {
    let (sender, receiver) = channel();
    thread::spawn(move || {
        let (mut buffer, mut last, mut is_cut) = ([0; 16 << 10], Vec::new(), false);
        while let Ok(len @ 1..) = pipe.read(&mut buffer) {
            last.extend(&buffer[..len]);
            is_cut |= last.drain(..last.len().saturating_sub(PRINTED_LEN_MAX)).count() > 0;
        }
        let text = String::from_utf8_lossy(&last);
        let lines: Vec<_> = text.trim_end().lines().collect();
        let skipped =
            lines.len().saturating_sub(PRINTED_LINES_MAX).max((is_cut && lines.len() > 1).into());
        sender.send(format!(
            "{}{}",
            if skipped > 0 || is_cut { "...\n" } else { "" },
            lines[skipped..].join("\n")
        ))
    });
    receiver
}

struct Process {
    child: Child,
    folder: TempDir,
    replies: Receiver<Vec<u8>>,
    unread: io::Cursor<Vec<u8>>,
    printed: Receiver<String>,
    last_look: Instant,
    stopped_for: Option<Mistake>,
    ending: Option<Ending>,
}

/// A process's processor time, and whether it is asleep. Only Linux tells.
fn activity(child: &Child) -> Option<(Duration, bool)> {
    const TICK: Duration = Duration::from_millis(10);
    let status = fs::read_to_string(format!("/proc/{}/stat", child.id())).ok()?;
    let fields: Vec<_> = status.rsplit_once(')')?.1.split_whitespace().collect();
    let ticks = fields.get(11)?.parse::<u32>().ok()? + fields.get(12)?.parse::<u32>().ok()?;
    Some((TICK * ticks, matches!(fields[0], "S" | "T")))
}

impl Process {
    /// A process's pipe closes a moment before its status can be had.
    fn wait_for_status(&mut self) {
        let began = Instant::now();
        while matches!(self.child.try_wait(), Ok(None)) && began.elapsed() < SILENCE_MAX {
            thread::sleep(Duration::from_micros(200));
        }
    }

    /// The next bytes of its replies. `Err` is a limit that it has passed.
    fn wait_for_replies(&mut self) -> Result<Vec<u8>, Mistake> {
        let hang = |actual| Err(Mistake::new(MistakeKind::Hang, "an answer", actual));
        let (began, mut cpu_at_first, mut sleeping_looks) = (Instant::now(), None, 0);
        loop {
            if self.last_look.elapsed() > LOOK_INTERVAL {
                self.last_look = Instant::now();
                if self.folder.path().read_dir().is_ok_and(|files| files.count() > FILES_MAX) {
                    return Err(Mistake::new(
                        MistakeKind::Crash,
                        "an answer",
                        format!("it made more than {FILES_MAX} files"),
                    ));
                }
            }
            match self.replies.recv_timeout(LOOK_INTERVAL) {
                Ok(bytes) => return Ok(bytes),
                Err(RecvTimeoutError::Disconnected) => return Ok(Vec::new()),
                Err(RecvTimeoutError::Timeout) => {}
            }
            let Some((cpu, is_asleep)) = activity(&self.child) else {
                if began.elapsed() > UNSEEN_SILENCE_MAX {
                    return hang("the call does not return");
                }
                continue;
            };
            sleeping_looks = if is_asleep { sleeping_looks + 1 } else { 0 };
            if cpu.saturating_sub(*cpu_at_first.get_or_insert(cpu)) > SILENCE_MAX {
                return hang("the call does not return");
            } else if sleeping_looks > SLEEPING_LOOKS_MAX {
                return hang("the call waits for something that does not happen");
            }
        }
    }
}

impl Read for Process {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.position() == self.unread.get_ref().len() as u64
            && self.stopped_for.is_none()
        {
            match self.wait_for_replies() {
                Ok(bytes) if bytes.is_empty() => self.wait_for_status(),
                Ok(bytes) => self.unread = io::Cursor::new(bytes),
                Err(limit) => self.stopped_for = Some(limit),
            }
        }
        self.unread.read(buffer)
    }
}

impl Running for Process {
    fn finish(&mut self) -> Ending {
        let ending = self.ending.get_or_insert_with(|| {
            let own_end = self.child.try_wait().ok().flatten();
            let _ = (self.child.kill(), self.child.wait());
            // Without a sandbox, something that the process started may keep the pipe open for ever.
            let printed = self.printed.recv_timeout(UNSEEN_SILENCE_MAX).unwrap_or_default();
            Ending {
                death: self.stopped_for.clone().or(own_end.map(|status| death(status, &printed))),
                printed,
            }
        });
        ending.clone()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.finish();
    }
}

fn death(status: ExitStatus, printed: &str) -> Mistake {
    let last_words = ["stack overflow", "memory allocation", "undefined symbol"];
    let last_words =
        last_words.iter().find_map(|words| printed[printed.rfind(words)?..].lines().next());
    #[cfg(unix)]
    match std::os::unix::process::ExitStatusExt::signal(&status) {
        Some(libc::SIGXCPU) => {
            return Mistake::new(MistakeKind::Hang, "an answer", "the test ran out of time");
        }
        Some(libc::SIGSEGV) => {
            return Mistake::new(
                MistakeKind::Crash,
                "an answer",
                "a segmentation fault, or a stack overflow",
            );
        }
        _ => {}
    }
    let actual = last_words.map_or(format!("the process ended with {status}"), String::from);
    Mistake::new(MistakeKind::Crash, "an answer", actual)
}
