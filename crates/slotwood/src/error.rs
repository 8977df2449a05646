//! One error type, with a kind to match on and a message to show.

use std::{fmt, io};

/// The result of a database call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system refused, for this reason.
    Io(io::ErrorKind),
    /// Another handle or program has the database open.
    Locked,
    /// The file is something else, or was written by a later release.
    NotADatabase,
    /// The stored bytes cannot be right. The message names the page.
    Damaged,
    /// The database was opened for reading.
    ReadOnly,
    /// A write or sync failed earlier. Open the database again.
    MustReopen,
    /// An earlier call in this transaction failed half-way. Drop the transaction.
    MustAbort,
    /// This thread still holds what the call needs: a transaction, or values that pin pages.
    InUse,
    /// No tree has that name.
    NoSuchTree,
    /// The tree is of another kind, or has other keys or values.
    WrongType,
    /// A key, value or name is past its limit. Nothing has changed.
    TooLong,
    /// An argument, or a row being loaded, is malformed.
    BadInput,
    /// The snapshot was kept for so long that its pages had to be given up. Start another.
    Expired,
}

/// Ends the message of every error about damage.
const DAMAGE_ADVICE: &str = "; `slotwood salvage` can copy what is intact";

/// A failed database call.
#[derive(Debug)]
pub struct Error(Box<(ErrorKind, String)>);

impl Error {
    /// An error of your own, for code that builds on the database.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self(Box::new((kind, message.to_string())))
    }

    /// An error about damage, which says what can be done.
    #[cold]
    #[doc(hidden)]
    pub fn damaged(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Damaged, format!("{cause}{DAMAGE_ADVICE}"))
    }

    /// The message, without any advice on damage.
    pub(crate) fn cause(&self) -> &str {
        self.0.1.strip_suffix(DAMAGE_ADVICE).unwrap_or(&self.0.1)
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.1)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(ErrorKind::Io(error.kind()), error)
    }
}

impl From<slotwood_disk::Error> for Error {
    fn from(error: slotwood_disk::Error) -> Self {
        use slotwood_disk::Error::*;
        let kind = match &error {
            Io(cause) => ErrorKind::Io(cause.kind()),
            VolumeFull => ErrorKind::Io(io::ErrorKind::StorageFull),
            Locked(_) => ErrorKind::Locked,
            Foreign | NewerFormat(_) => ErrorKind::NotADatabase,
            ReadOnly => ErrorKind::ReadOnly,
            MustReopen(_) => ErrorKind::MustReopen,
            Expired => ErrorKind::Expired,
            _ => return Self::damaged(error),
        };
        Self::new(kind, error)
    }
}

impl From<slotwood_buffer::Error> for Error {
    fn from(error: slotwood_buffer::Error) -> Self {
        use slotwood_buffer::Error::*;
        match error {
            Disk(error) => error.into(),
            NoMemory(_) => Self::new(ErrorKind::Io(io::ErrorKind::OutOfMemory), error),
            _ => Self::new(ErrorKind::InUse, error),
        }
    }
}

impl From<slotwood_btree::Error> for Error {
    #[cold]
    fn from(error: slotwood_btree::Error) -> Self {
        use slotwood_btree::Error::*;
        let kind = match error {
            Buffer(error) => return error.into(),
            Corrupt { .. } => return Self::damaged(error),
            TooLong { .. } => ErrorKind::TooLong,
            MustAbort => ErrorKind::MustAbort,
            _ => ErrorKind::BadInput,
        };
        Self::new(kind, error)
    }
}
