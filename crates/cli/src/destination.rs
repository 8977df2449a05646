//! The files that flags such as `--json` and `--html` name.
//!
//! One is reserved before the work, so that a bad path costs no time. It keeps its old contents
//! until there are new ones.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use same_file::Handle;

pub(crate) struct Destination {
    path: PathBuf,
    /// Until it is written.
    file: Option<File>,
    is_new: bool,
}

/// Why an existing file is too precious to be overwritten, if it is.
fn objection(path: &Path, in_use: &[&Path]) -> Option<&'static str> {
    let is_same =
        |other: &&Path| other.is_file() && same_file::is_same_file(path, other).unwrap_or(false);
    let is_input =
        Handle::from_path(path).is_ok_and(|file| Handle::stdin().is_ok_and(|input| input == file));
    if in_use.iter().any(is_same) || is_input {
        return Some("this command already uses it");
    }
    let mut file = File::open(path).ok()?;
    let mut start = [0; 64];
    if matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock)) {
        Some("another program has it open")
    } else if file.read_exact(&mut start).is_ok() && slotwood_disk::has_volume_magic(&start) {
        Some("it is a database")
    } else {
        None
    }
}

impl Destination {
    /// Makes sure that `path` can be written, and is neither a database nor one of `in_use`.
    pub(crate) fn reserve(path: &Path, in_use: &[&Path]) -> Result<Self> {
        if path.is_file()
            && let Some(objection) = objection(path, in_use)
        {
            bail!("will not overwrite {}: {objection}", path.display());
        }
        let is_new = path.symlink_metadata().is_err();
        let file = File::options().write(true).create(true).truncate(false).open(path);
        let file = file.with_context(|| format!("cannot create {}", path.display()))?;
        Ok(Self { path: path.into(), file: Some(file), is_new })
    }

    /// As [`reserve`](Self::reserve), if the flag was given.
    pub(crate) fn reserve_if(path: Option<&Path>, in_use: &[&Path]) -> Result<Option<Self>> {
        path.map(|path| Self::reserve(path, in_use)).transpose()
    }

    /// Empties the file, for contents that come bit by bit.
    pub(crate) fn into_file(mut self) -> Result<NamedFile> {
        let file = self.file.take().expect("it is taken only here");
        if file.metadata()?.is_file() {
            file.set_len(0).with_context(|| format!("cannot write {self}"))?;
        }
        Ok(NamedFile { file, path: self.path.clone() })
    }

    /// Replaces the file's contents.
    pub(crate) fn write(self, text: &str) -> Result<()> {
        let failure = format!("cannot write {self}");
        self.into_file()?.file.write_all(text.as_bytes()).context(failure)
    }
}

impl fmt::Display for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.display().fmt(f)
    }
}

impl Drop for Destination {
    fn drop(&mut self) {
        if self.is_new && self.file.take().is_some() {
            let _ = fs::remove_file(&self.path);
        }
    }
}

/// A file whose errors say which one it is.
pub(crate) struct NamedFile {
    file: File,
    path: PathBuf,
}

impl NamedFile {
    fn name(&self, cause: io::Error) -> io::Error {
        io::Error::new(cause.kind(), format!("{}: {cause}", self.path.display()))
    }
}

impl Write for NamedFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(|cause| self.name(cause))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().map_err(|cause| self.name(cause))
    }
}
