//! `libcosmos_bfm.a`: what the EduBfM course's C code links against, in place of the course's closed object.
//!
//! It is apart from `libcosmos.a` because here the student's code takes the pool's place. `pools.c` has the
//! tables and the stand-ins, and `raw_volume` is all that lies beneath them.
//!
//! # Safety
//!
//! A pointer must be null, which is an error, or valid for its type. All calls must come from one thread.

#![allow(unsafe_code)]
#![allow(non_snake_case, reason = "the course has chosen the names")]

mod calls;
mod raw_volume;
