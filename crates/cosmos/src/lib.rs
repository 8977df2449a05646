//! `libcosmos.a`: what the C code of the course's EduBtM and EduOM links against, in place of the closed
//! objects. `include/cosmos.h` declares it. It is a thin layer over the volume and the pool. The calls on trees
//! and objects are the assignments' model answers in C, behind the checks of the two `stand_ins.c`.
//!
//! # Safety
//!
//! Every exported function takes a null pointer as an error. Any other pointer must be valid for its
//! type, though padding and unused bytes may be uninitialised: structures are read field by field,
//! and never through a reference. All calls must come from one thread.

#![allow(unsafe_code)]
#![allow(non_snake_case, non_upper_case_globals, reason = "the course has chosen the names")]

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
