//! The buffer assignment in C, as text. The grader compiles it beside a student's code, the starter
//! is made from it, and `libcosmos_bfm.a` offers it as the course's stand-ins.

#![forbid(unsafe_code)]

use include_dir::{Dir, include_dir};

/// The headers, with the course's file names, types, constants, macros and prototypes.
pub static HEADERS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/Header");

/// The model answer, in the nine files that a student hands in.
pub static MODEL: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/model");

/// What plays the grader's requests on the 12 functions.
pub static DRIVER: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/driver");
