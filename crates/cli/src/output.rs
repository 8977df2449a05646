//! What all commands share in talking to the user.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};
use indicatif::{ProgressBar, ProgressStyle};
use same_file::Handle;

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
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

/// Creates the file that a flag names, if it names one, unless that would overwrite one of `others`.
pub(crate) fn create(path: Option<&Path>, others: &[&Path]) -> Result<Option<File>> {
    let Some(path) = path else { return Ok(None) };
    let is_same =
        |other: &&Path| other.is_file() && same_file::is_same_file(path, other).unwrap_or(false);
    let is_input = || {
        Handle::from_path(path).is_ok_and(|file| Handle::stdin().is_ok_and(|input| input == file))
    };
    if path.is_file() && (others.iter().any(is_same) || is_input()) {
        bail!("will not overwrite {}: this command already uses it", path.display());
    }
    File::create(path).map(Some).with_context(|| format!("cannot create {}", path.display()))
}

/// Writes a whole file, as [`create`] allows.
pub(crate) fn write(path: &Path, others: &[&Path], text: &str) -> Result<()> {
    let written =
        create(Some(path), others)?.map_or(Ok(()), |mut file| file.write_all(text.as_bytes()));
    written.with_context(|| format!("cannot write {}", path.display()))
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
