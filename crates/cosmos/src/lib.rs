//! `libcosmos.a`: what the EduBtM course's C code links against, in place of the course's two closed
//! objects. `include/cosmos.h` declares it. It is a thin layer over the volume and the pool. The tree's
//! calls are the assignment's model answer in C, behind the checks of `stand_ins.c`.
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
mod files;
mod fixes;
mod map;
mod objects;
mod own_fixes;
mod session;
mod storage;
mod strays;
