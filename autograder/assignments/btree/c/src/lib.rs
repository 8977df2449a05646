//! The B+tree assignment in C, as text. The grader compiles it beside a student's code, the starter
//! is made from it, and `libcosmos.a` offers it as the course's stand-ins.
//!
//! It is C, and not the engine behind a C interface, because it has to work on pages that a
//! student's code wrote, and must be built wherever there is a C compiler.

#![forbid(unsafe_code)]

use include_dir::{Dir, include_dir};

/// The headers, with the course's file names, types, constants, macros and prototypes.
pub static HEADERS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/Header");

/// The model answer, in the 17 files that a student hands in.
pub static MODEL: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/model");

/// The functions that students are given, but for those of the volume and the buffer pool.
pub static GIVEN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/given");

/// What plays the grader's requests on the 26 functions, over a volume in memory.
pub static DRIVER: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/driver");
