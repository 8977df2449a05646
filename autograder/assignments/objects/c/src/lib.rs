//! The object assignment in C, as text. The grader compiles it beside a student's code, the starter
//! is made from it, and `libcosmos.a` offers it as the course's stand-ins.

#![forbid(unsafe_code)]

use include_dir::{Dir, include_dir};

/// The headers, with the course's file names, types, constants, macros and prototypes.
pub static HEADERS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/Header");

/// The model answer, in the six files that a student hands in.
pub static MODEL: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/model");

/// The functions that a student is given.
pub static GIVEN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/given");

/// What plays the grader's requests on the seven functions.
pub static DRIVER: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/driver");
