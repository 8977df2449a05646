//! What can go wrong between a page number and the disk.

use std::io;
use std::path::Path;

use crate::PageNo;

/// The result of a disk operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed disk operation.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operating system refused. The message says what was being done to which file.
    #[error(transparent)]
    Io(io::Error),
    /// Another handle, in this process or another, has the file open.
    #[error("{} is locked: another program or handle has it open", .0.display())]
    Locked(Box<Path>),
    /// The file was not written by Slotwood.
    #[error("not a Slotwood database: page 0 lacks the magic number")]
    Foreign,
    /// The file was written by a later release.
    #[error("the file has format version {0}, which needs a newer Slotwood")]
    NewerFormat(u32),
    /// The file ends too early.
    #[error("the file is truncated: it ends at page {found} of {expected}")]
    Truncated {
        /// Whole pages in the file.
        found: u32,
        /// Pages that it should have.
        expected: u32,
    },
    /// A page's bytes cannot be right.
    #[error("page {page} is damaged: {fault}")]
    Damaged {
        /// The page.
        page: PageNo,
        /// What is wrong with it.
        fault: &'static str,
    },
    /// The page log is missing, damaged or not this volume's.
    #[error("{0}")]
    BadLog(Box<str>),
    /// The page lies outside the volume or is not allocated.
    #[error("page {} is not an allocated page of the volume", .0.0 as i32)]
    InvalidPage(PageNo),
    /// Every page number is taken.
    #[error("the volume is full: it has reached its limit of 8 TiB")]
    VolumeFull,
    /// The volume was opened for reading.
    #[error("the file is open for reading only")]
    ReadOnly,
    /// A write or sync failed earlier, so what the disk holds is unknown until recovery has run.
    #[error("the database must be reopened after an earlier failure: {0}")]
    MustReopen(Box<str>),
    /// Pages of an old commit have been given up, so that the writer could go on.
    #[error("the snapshot has expired: there was no room to keep its pages; start another")]
    Expired,
}

impl Error {
    /// An adapter for `map_err` that adds what was being done to which file.
    #[doc(hidden)]
    pub fn io<'a>(action: &'a str, path: &'a Path) -> impl FnOnce(io::Error) -> Self + 'a {
        move |cause| match cause.kind() {
            io::ErrorKind::WouldBlock => Self::Locked(path.into()),
            kind => Self::Io(io::Error::new(
                kind,
                format!("cannot {action} {}: {cause}", path.display()),
            )),
        }
    }

    pub(crate) fn is_disk_full(&self) -> bool {
        use io::ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
        matches!(self, Self::Io(cause) if matches!(cause.kind(), StorageFull | QuotaExceeded | FileTooLarge))
    }

    /// Whether the stored bytes are at fault, rather than the caller or the machine.
    pub fn is_damage(&self) -> bool {
        matches!(
            self,
            Self::Truncated { .. } | Self::Damaged { .. } | Self::BadLog(_) | Self::InvalidPage(_)
        )
    }
}
