//! Why a page could not be fixed or freed.

use slotwood_disk::PageNo;

/// The result of a buffer operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed buffer operation.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The page store failed.
    #[error(transparent)]
    Disk(#[from] slotwood_disk::Error),
    /// No frame can be reused.
    #[error(
        "every frame of the buffer pool is fixed: let go of some pages or values, or use a larger pool"
    )]
    AllFramesFixed,
    /// A page can have one write guard or any number of read guards, not both.
    #[error("page {0} is already fixed, and a page that is being changed can be fixed only once")]
    AlreadyFixed(PageNo),
    /// A page was freed or marked dirty without being fixed.
    #[error("page {0} is not fixed")]
    NotFixed(PageNo),
    /// The thread would wait for itself.
    #[error("this thread already has a transaction open, and would wait for it for ever")]
    WouldDeadlock,
    /// The pool's memory could not be reserved.
    #[error("cannot reserve memory for a buffer pool of {0} frames")]
    NoMemory(usize),
}
