//! Why a call gave no result.

use crate::{Invalid, Refusal};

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
    /// The tree's values are not of the type asked for.
    #[error("the tree, whose flags are {flags}, holds values of another type")]
    WrongValueType {
        /// The tree's flags.
        flags: u32,
    },
}

pub(crate) const UNEXPECTED: Error = Error::Malformed("it does not answer the request");
