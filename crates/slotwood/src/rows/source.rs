//! The lines of an input, and errors that name them.

use std::collections::TryReserveError;
use std::fmt::Display;
use std::io::{self, Read};

use slotwood_text::{self as text, Lines};

use crate::{Error, ErrorKind, Result};

const NO_MEMORY: ErrorKind = ErrorKind::Io(io::ErrorKind::OutOfMemory);

pub(super) fn bad_input(cause: impl Display) -> Error {
    Error::new(ErrorKind::BadInput, cause)
}

pub(super) fn no_memory(_: TryReserveError) -> Error {
    Error::new(NO_MEMORY, "there is not enough memory for this row")
}

/// Gives an error the number of the line that caused it. One of the database itself stays as it is.
pub(super) fn at_line(line: u64, error: Error) -> Error {
    let kind = match error.kind() {
        ErrorKind::BadInput | ErrorKind::TooLong | ErrorKind::WrongType => ErrorKind::BadInput,
        NO_MEMORY => NO_MEMORY,
        _ => return error,
    };
    Error::new(kind, format!("line {line}: {error}"))
}

pub(super) fn next_line(lines: &mut Lines<impl Read>) -> Result<Option<String>> {
    lines.take_line().map_err(|cause| unreadable(lines.number(), cause))
}

/// Leaves out `count` lines, in whatever encoding they are. Returns the first.
pub(super) fn skip(lines: &mut Lines<impl Read>, count: u64) -> Result<Option<String>> {
    let mut first = None;
    for index in 0..count {
        match lines.take_line() {
            Ok(None) => break,
            Ok(line) if index == 0 => first = line,
            Ok(_) | Err(text::Error::Encoding(_)) => {}
            Err(cause) => return Err(unreadable(lines.number(), cause)),
        }
    }
    Ok(first)
}

fn unreadable(line: u64, cause: text::Error) -> Error {
    let kind = match &cause {
        text::Error::Io(cause) if cause.kind() == io::ErrorKind::OutOfMemory => NO_MEMORY,
        _ => ErrorKind::BadInput,
    };
    let may_be_title = line == 1 && matches!(cause, text::Error::Encoding(_));
    let advice = if may_be_title { ", or leave out a title with --skip" } else { "" };
    at_line(line, Error::new(kind, format!("{cause}{advice}")))
}
