//! What can go wrong. It is written out so that a student's project needs no other crate.

use std::fmt;

/// The result of a call on a pool.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The train is not in the pool.
    NotFound,
    /// No frame can be reused.
    AllFramesFixed,
    /// The volume has no such train.
    InvalidPage,
}

impl Error {
    /// The course's code for it.
    pub fn code(self) -> i32 {
        match self {
            Self::NotFound => -262_150,
            Self::AllFramesFixed => -262_151,
            Self::InvalidPage => -196_618,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotFound => "the train is not in the pool",
            Self::AllFramesFixed => "every frame is fixed",
            Self::InvalidPage => "the volume has no such train",
        })
    }
}

impl std::error::Error for Error {}
