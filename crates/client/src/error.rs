//! Why a call gave no result.

use crate::{Invalid, Refusal, Removed};

/// The result of a call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A call that gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The server's ordinary "no", such as [`Refusal::NotFound`].
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// An argument breaks one of the protocol's limits. Nothing was sent.
    #[error(transparent)]
    Invalid(#[from] Invalid),
    /// The time ran out. A write may still take effect.
    #[error("the call timed out")]
    Timeout,
    /// A node cannot be reached, or its connection broke. A write may have taken effect.
    #[error("{0}")]
    Unreachable(String),
    /// The server sent this error line.
    #[error("the server answered {0:?}")]
    Server(String),
    /// The server's reply breaks the protocol.
    #[error("malformed reply: {0}")]
    Malformed(&'static str),
    /// The collection's values are not of the type asked for, or a map's field is not UTF-8.
    #[error("the collection, whose flags are {flags}, holds values of another type")]
    WrongValueType {
        /// The collection's flags.
        flags: u32,
    },
    /// The same, but **the call has taken effect**. What it removed is now only here, as bytes.
    #[error("the removed values, whose flags are {flags}, are of another type")]
    #[non_exhaustive]
    RemovedWrongValueType {
        /// The collection's flags.
        flags: u32,
        /// All that was removed.
        removed: Removed,
        /// Whether the collection was left empty, and is gone.
        dropped: bool,
    },
    /// A node did not take the [`Credentials`](crate::Credentials), or did not prove that it knows
    /// them. Nothing was sent.
    #[error("{0}")]
    Login(String),
}

pub(crate) const UNEXPECTED: Error = Error::Malformed("it does not answer the request");

pub(crate) fn require(holds: bool, rule: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Invalid(rule).into()) }
}
