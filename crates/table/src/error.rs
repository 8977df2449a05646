//! Why a call on a table failed.

use std::io;

use crate::Fault;

/// The result of a call on a table.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed call.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file, or the pool over it, failed.
    #[error(transparent)]
    Storage(#[from] slotwood_buffer::Error),
    /// Reading commands or writing answers failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is damaged, or is not a table. It is left as it was.
    #[error("not a sound table file: {0}")]
    Damaged(Fault),
    /// The file can be read in either dialect.
    #[error("the file fits both dialects equally well; name one")]
    AmbiguousDialect,
    /// An argument is wrong. Nothing has changed.
    #[error("{0}")]
    BadInput(String),
    /// An earlier change stopped half-way.
    #[error("an earlier change failed half-way, so this table must be opened again")]
    MustReopen,
}

impl From<slotwood_disk::Error> for Error {
    fn from(error: slotwood_disk::Error) -> Self {
        Self::Storage(error.into())
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Damaged(fault)
    }
}
