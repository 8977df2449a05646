//! Files in memory, and writing them out.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

/// Contents by relative path, with `/` between folders.
pub type Files = BTreeMap<String, Vec<u8>>;

/// Adds to an error what was being done to which file.
pub fn doing<'a>(action: &'a str, path: &'a Path) -> impl FnOnce(io::Error) -> io::Error + 'a {
    move |cause| {
        io::Error::new(cause.kind(), format!("cannot {action} {}: {cause}", path.display()))
    }
}

/// Writes a file and its folders. One that is already right keeps its date, and is not rebuilt.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    if fs::read(path).is_ok_and(|present| present == contents.as_ref()) {
        return Ok(());
    }
    let made = path.parent().map_or(Ok(()), fs::create_dir_all);
    made.and_then(|()| fs::write(path, contents)).map_err(doing("write", path))
}

/// Writes each of `files` beneath `folder`.
pub fn write_files(folder: &Path, files: &Files) -> io::Result<()> {
    files.iter().try_for_each(|(path, contents)| write_file(&folder.join(path), contents))
}

/// A path's folder, which is empty at the top, and its name.
pub(crate) fn split(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

/// As [`write_files`], into a folder that must be missing or empty.
pub fn write_into_empty(folder: &Path, files: &Files) -> io::Result<()> {
    if folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(io::Error::new(
            io::ErrorKind::AlreadyExists,
            format!("{} is not empty", folder.display()),
        ));
    }
    write_files(folder, files)
}
