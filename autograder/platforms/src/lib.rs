//! Grading where courses happen: a whole [`class`] at once, [`gradescope`], and a GitHub [`workflow`].

#![forbid(unsafe_code)]

pub mod class;
pub mod gradescope;
mod package;
pub mod workflow;

pub use package::Package;
