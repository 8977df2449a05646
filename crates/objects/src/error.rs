//! Errors, each with the code that the course gives it.

use std::fmt;

use crate::{Flaw, OBJECT_LEN_MAX};

/// The result of a call on objects.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed call on objects.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The object would not fit one page.
    TooLong,
    /// No object has this id, or none has it any more.
    StaleId,
    /// The id names a page of another file.
    OtherFile,
    /// A read starts outside its object.
    BadStart,
    /// A page breaks a rule.
    Damaged(u32, Flaw),
    /// A layer beneath has failed.
    #[cfg(not(feature = "handout"))]
    Storage(slotwood_btree::Error),
}

impl Error {
    /// The course's code for this error.
    pub fn code(&self) -> i32 {
        match self {
            Self::StaleId => -393_217,
            Self::BadStart => -393_220,
            Self::OtherFile => -393_221,
            Self::Damaged(..) => -393_223,
            Self::TooLong => -393_227,
            #[cfg(not(feature = "handout"))]
            Self::Storage(error) => error.code().0,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong => write!(f, "an object may have at most {OBJECT_LEN_MAX} bytes"),
            Self::StaleId => write!(f, "no object has that id"),
            Self::OtherFile => write!(f, "the object is in another file"),
            Self::BadStart => write!(f, "the read starts outside the object"),
            Self::Damaged(page, flaw) => write!(f, "page {page} is damaged: {flaw}"),
            #[cfg(not(feature = "handout"))]
            Self::Storage(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

#[cfg(not(feature = "handout"))]
impl<E: Into<slotwood_btree::Error>> From<E> for Error {
    fn from(error: E) -> Self {
        Self::Storage(error.into())
    }
}
