//! What all commands share in talking to the user.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};

use crate::Verdict;

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Tells of something that does not change the exit code.
pub(crate) fn warn(message: impl Display) {
    note(format_args!("slotwood: warning: {message}"));
}

/// Reports a job that is done, and stays done if the report cannot be printed.
pub(crate) fn announce(report: impl Display, out: &mut dyn Write) {
    // A whole line bypasses the buffer, so a failure leaves nothing there to fail again at the end.
    match out.write_all(format!("{report}\n").as_bytes()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            warn(format_args!("{cause}\n{report}"));
        }
        _ => {}
    }
}

/// Whether the reader of our output has gone, as `head` does when it has seen enough.
pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = match (error.downcast_ref(), error.downcast_ref()) {
        (Some(slotwood_autograder::Error::Io(cause)), _)
        | (_, Some(slotwood_table::Error::Io(cause))) => Some(cause),
        _ => error.downcast_ref::<io::Error>(),
    };
    let closed = io::ErrorKind::BrokenPipe;
    cause.is_some_and(|cause| cause.kind() == closed)
        || error.downcast_ref().map(slotwood::Error::kind) == Some(slotwood::ErrorKind::Io(closed))
}

/// Says which file a database's error is about. Those of the file system do so themselves.
pub(crate) fn name_file(error: slotwood::Error, path: &Path) -> anyhow::Error {
    match error.kind() {
        slotwood::ErrorKind::Io(_) | slotwood::ErrorKind::Locked => error.into(),
        _ => anyhow::Error::new(error).context(path.display().to_string()),
    }
}

/// Standard output, with the cause of a failure put in words.
pub(crate) struct StandardOutput;

fn cannot_print(cause: io::Error) -> io::Error {
    io::Error::new(cause.kind(), format!("cannot write to standard output: {cause}"))
}

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout().write(bytes).map_err(cannot_print)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        io::stdout().write_all(bytes).map_err(cannot_print)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush().map_err(cannot_print)
    }
}

/// For a report that ends in a verdict. If its reader goes, the rest is dropped, and the exit code
/// still tells the verdict.
pub(crate) struct Report<'a>(pub(crate) &'a mut dyn Write);

fn unless_closed<T>(outcome: io::Result<T>, otherwise: T) -> io::Result<T> {
    match outcome {
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(otherwise),
        outcome => outcome,
    }
}

impl Write for Report<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

/// For a job that a closed pipe leaves unfinished. It ends quietly, but not as a success.
pub(crate) fn cut_short_if_closed(outcome: Result<Verdict>) -> Result<Verdict> {
    match outcome {
        Err(error) if is_closed_pipe(&error) => Ok(Verdict::Unfinished),
        outcome => outcome,
    }
}

/// Such as "1 row" or "3 rows".
pub(crate) fn rows(count: u64) -> String {
    format!("{count} {}", if count == 1 { "row" } else { "rows" })
}

/// Reads a size such as `64MiB`.
pub(crate) fn parse_size(text: &str) -> Result<u64, String> {
    let size = text.parse::<bytesize::ByteSize>().ok().filter(|size| size.0 > 0);
    size.map(|size| size.0).ok_or_else(|| "write a size like 64MiB, 512KiB or 2GiB".into())
}

/// A progress bar on standard error, which shows only on a terminal.
pub(crate) fn progress_bar(len: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} ({eta} left)");
    let bar = ProgressBar::new(len).with_style(style.expect("the template is well formed"));
    bar.with_finish(indicatif::ProgressFinish::AndClear)
}
