//! What a student is handed, and what a submission is built with. Both are made from an assignment's
//! two model answers, so neither can drift from them.
//!
//! A [`ModelAnswer`] finds each function in the source, and gives the handout its tasks and call graphs.
//! [`InC`] and [`InRust`] add what the language needs, and make the starter and the runner's project.

#![forbid(unsafe_code)]

mod c;
mod handout;
mod model;
mod rust;

pub use c::InC;
use include_dir::Dir;
pub use model::ModelAnswer;
pub use rust::{HANDOUT_FEATURE, InRust, package, sources};
use slotwood_runner::Files;

/// Turns what an engine's `with_step_signatures` gives into an array of the judge's `Task`.
#[macro_export]
macro_rules! list_tasks {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        [$(slotwood_judge::Task::new(stringify!($name), $course_name)),*]
    };
}

/// The name and text of each file of a folder.
pub fn texts(folder: &'static Dir<'_>) -> impl Iterator<Item = (&'static str, &'static str)> {
    folder
        .files()
        .filter_map(|file| Some((file.path().file_name()?.to_str()?, file.contents_utf8()?)))
}

/// Files from their names and texts.
pub fn files<'t>(texts: impl IntoIterator<Item = (impl Into<String>, &'t str)>) -> Files {
    texts.into_iter().map(|(path, text)| (path.into(), text.into())).collect()
}

fn beneath(folder: &str, files: Files) -> impl Iterator<Item = (String, Vec<u8>)> {
    files.into_iter().map(move |(path, contents)| (format!("{folder}/{path}"), contents))
}
