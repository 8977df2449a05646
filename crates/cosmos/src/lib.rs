//! `libcosmos.a`: what the EduBtM course's C code links against, in place of the course's two closed
//! objects. `include/cosmos.h` declares it. It is a thin layer over the volume, the pool and the tree.
//!
//! # Safety
//!
//! Every exported function takes a null pointer as an error. Any other pointer must be valid for its
//! type, though padding and unused bytes may be uninitialised: structures are read field by field,
//! and never through a reference. All calls must come from one thread.

#![allow(unsafe_code)]
#![allow(non_snake_case, non_upper_case_globals, reason = "the course has chosen the names")]

mod abi;
mod boundary;
mod buffers;
mod catalog;
mod dealloc;
mod fixes;
mod index;
mod map;
mod session;
mod storage;
