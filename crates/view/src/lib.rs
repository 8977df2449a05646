//! Looking at trees, and at files of objects: in the terminal, or in one self-contained HTML page.
//!
//! Databases, course volumes and table files are all read into the same description of a page. The
//! HTML page only draws those; it holds no tree code.

#![forbid(unsafe_code)]

mod document;
mod objects;
mod page;
mod slotted;
mod source;
mod steps;
mod table;
mod terminal;
mod tree;

pub use source::{Root, Source};
pub use steps::{ShellRecorder, recording_html};
pub use tree::TreeView;
