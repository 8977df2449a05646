//! What a student is handed, and what a submission is built with. Both are made from the model answers,
//! so neither can drift from them.

pub(crate) mod c;
mod handout;
pub(crate) mod rust;

use slotwood_runner::Files;

fn files<'t>(texts: impl IntoIterator<Item = (impl Into<String>, &'t str)>) -> Files {
    texts.into_iter().map(|(path, text)| (path.into(), text.into())).collect()
}

fn beneath(folder: &str, files: Files) -> impl Iterator<Item = (String, Vec<u8>)> {
    files.into_iter().map(move |(path, contents)| (format!("{folder}/{path}"), contents))
}
