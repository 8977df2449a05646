//! Why a job could not be done. A wrong answer is not an error.

use std::io;
use std::path::{Path, PathBuf};

/// The result of reading, writing or playing workloads.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A job that could not be done.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A line of an input file is wrong.
    #[error("{}:{line}: {cause}", path.display())]
    Line {
        /// The file.
        path: PathBuf,
        /// The line, counted from 1.
        line: u64,
        /// What is wrong with it.
        cause: String,
    },
    /// An input is wrong as a whole.
    #[error("{}: {cause}", path.display())]
    Input {
        /// The file or folder.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// A YCSB property that comes from no file is wrong.
    #[error("{0}")]
    Property(String),
    /// The operating system refused. The message says what was being done.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The volume or the pool failed.
    #[error(transparent)]
    Storage(#[from] slotwood_btree::Error),
}

impl Error {
    #[doc(hidden)]
    pub fn io(action: &str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| {
            let message = format!("cannot {action} {}: {cause}", path.display());
            Self::Io(io::Error::new(cause.kind(), message))
        }
    }

    pub(crate) fn line(path: &Path, line: u64, cause: impl ToString) -> Self {
        Self::Line { path: path.to_owned(), line, cause: cause.to_string() }
    }

    #[doc(hidden)]
    pub fn input(path: &Path, cause: impl ToString) -> Self {
        Self::Input { path: path.to_owned(), cause: cause.to_string() }
    }
}

impl From<slotwood_disk::Error> for Error {
    fn from(error: slotwood_disk::Error) -> Self {
        Self::Storage(error.into())
    }
}

impl From<slotwood_buffer::Error> for Error {
    fn from(error: slotwood_buffer::Error) -> Self {
        Self::Storage(error.into())
    }
}
