//! From an upload to a program that the judge can run.
//!
//! An [`Upload`] is a folder or an archive, as it arrived. An adapter for each [`Language`] finds the
//! student's files in it and builds them, beside the harness and an [`Assignment`]'s driver and model
//! answer. The compiler and the program both run in the [`sandbox`].

mod archive;
mod assignment;
mod c;
mod compiler;
mod files;
mod process;
mod rust;
pub mod sandbox;
mod source;
mod submission;
mod upload;

pub use archive::{is_archive, unpack};
pub use assignment::{Assignment, Built, CProject, Language, RustProject, Trial};
pub use files::{Files, doing, write_file, write_files, write_into_empty};
pub use source::Source;
pub use submission::Submission;
pub use upload::{Upload, is_clutter};
