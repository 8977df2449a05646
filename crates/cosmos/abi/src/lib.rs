//! What `libcosmos.a` and `libcosmos_bfm.a` share: the course's structures, pointers that come from C, and
//! the way from a Rust outcome to an error code. It is not meant for other programs.

#![doc(hidden)]
#![allow(unsafe_code, missing_docs)]
#![allow(non_snake_case, reason = "the course has chosen the names")]

mod boundary;
mod structures;
mod volumes;

pub use boundary::{WARNINGS_MAX, to_code, warn, warn_of};
pub use structures::{DeallocElement, NIL, ObjectId, PageId, Pointer, VOLUME};
pub use volumes::{expect_course_format, expect_course_volume, only_path};
