//! What a student has handed in: a folder, a whole repository or an archive. Only source files are
//! read, and no link is followed, since it could lead anywhere.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use crate::{Files, doing, is_archive, unpack};

const SOURCE_LEN_MAX: u64 = 16 << 20;
const TOTAL_LEN_MAX: u64 = 256 << 20;
const ENTRIES_MAX: usize = 200_000;
const FOLDER_DEPTH_MAX: usize = 40;

/// An archive in an archive in an archive is still opened.
const ARCHIVE_DEPTH_MAX: usize = 3;

/// The source files of an upload.
#[derive(Debug, Default)]
pub struct Upload {
    pub(crate) files: Files,
    archives: Files,
    /// What could not be read, and why.
    pub problems: Vec<String>,
    total_len: u64,
    entries: usize,
    archive_depth: usize,
}

/// The files of an upload that an adapter takes for the solution, and what staff should know about that.
pub(crate) struct Choice {
    pub(crate) files: Files,
    pub(crate) notes: Vec<String>,
}

/// The note for a solution that lacks these files, if it lacks any.
pub(crate) fn note_of_missing<'a>(names: impl Iterator<Item = &'a str>) -> Option<String> {
    Some(match &Vec::from_iter(BTreeSet::from_iter(names))[..] {
        [] => return None,
        [only] => format!("{only} is missing."),
        [first, second, others @ ..] if others.len() > 2 => {
            format!("{first}, {second} and {} more files are missing.", others.len())
        }
        [others @ .., last] => format!("{} and {last} are missing.", others.join(", ")),
    })
}

/// Whether a file or folder of this name is something that a system or a tool has left behind.
pub fn is_clutter(name: &str) -> bool {
    name.starts_with('.')
        || ["__MACOSX", "node_modules", "target", "Thumbs.db", "desktop.ini"].contains(&name)
}

fn is_wanted(path: &str) -> bool {
    let is_source = [".c", ".h", ".rs"].iter().any(|ending| path.to_lowercase().ends_with(ending));
    // Rust can include any file of its `src/`.
    let is_in_crate = path.starts_with("src/") && path.len() < 200;
    let parts: Vec<_> = path.split('/').collect();
    (is_source || is_in_crate || is_archive(path))
        && parts.len() <= FOLDER_DEPTH_MAX
        && !parts.into_iter().any(is_clutter)
}

impl Upload {
    /// Reads a folder or an archive.
    pub fn open(path: &Path) -> io::Result<Self> {
        let mut upload = Self::default();
        let metadata = path.metadata().map_err(doing("read", path))?;
        match (metadata.is_dir(), metadata.is_file()) {
            (true, _) => upload.read_folder(path, ""),
            (_, true) => File::open(path)
                .and_then(|file| unpack(file, is_wanted, |name, entry| upload.add(name, entry))),
            _ => Err(io::Error::other("it is not a folder or a file")),
        }
        .map_err(doing("read", path))?;
        Ok(upload)
    }

    fn read_folder(&mut self, folder: &Path, prefix: &str) -> io::Result<()> {
        for entry in folder.read_dir()? {
            let entry = entry?;
            let (name, kind) =
                (entry.file_name().to_string_lossy().into_owned(), entry.file_type()?);
            let path = format!("{prefix}{name}");
            self.entries += 1;
            if self.entries > ENTRIES_MAX {
                return Err(io::Error::other(format!("it has more than {ENTRIES_MAX} files")));
            }
            if kind.is_dir() && !is_clutter(&name) && path.split('/').count() < FOLDER_DEPTH_MAX {
                match entry.path().read_dir() {
                    Ok(_) => self.read_folder(&entry.path(), &(path + "/"))?,
                    Err(cause) => self.problems.push(format!("{path} cannot be read: {cause}")),
                }
            } else if kind.is_symlink() && is_wanted(&path) {
                self.problems.push(format!("{path} is a link, and is left out"));
            } else if kind.is_file() && is_wanted(&path) {
                match File::open(entry.path()) {
                    Ok(mut file) => self.add(path, &mut file)?,
                    Err(cause) => self.problems.push(format!("{path} cannot be read: {cause}")),
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, path: String, input: &mut dyn Read) -> io::Result<()> {
        let len_max = if is_archive(&path) { TOTAL_LEN_MAX / 4 } else { SOURCE_LEN_MAX };
        let mut contents = Vec::new();
        self.total_len += input.take(len_max + 1).read_to_end(&mut contents)? as u64;
        if self.total_len > TOTAL_LEN_MAX {
            return Err(io::Error::other("its source files and archives take more than 256 MiB"));
        } else if contents.len() as u64 > len_max {
            self.problems
                .push(format!("{path} is larger than {} MiB, and is left out", len_max >> 20));
        } else if is_archive(&path) {
            self.archives.insert(path, contents);
        } else {
            self.files.insert(path, as_utf8(contents));
        }
        Ok(())
    }

    /// Replaces each archive among the files with its contents, and returns whether there was any.
    /// It is for an upload with no solution outside them, since one inside may be an older copy.
    pub fn open_archives(&mut self) -> bool {
        self.archive_depth += 1;
        let archives = std::mem::take(&mut self.archives);
        for (name, bytes) in
            archives.iter().filter(|_| self.archive_depth < ARCHIVE_DEPTH_MAX).collect::<Vec<_>>()
        {
            let add = |path, entry: &mut dyn Read| self.add(format!("{name}/{path}"), entry);
            if let Err(cause) = unpack(Cursor::new(bytes), is_wanted, add) {
                self.problems.push(format!("{name} cannot be unpacked: {cause}"));
            }
        }
        !archives.is_empty()
    }
}

/// Some editors save UTF-16, which no compiler reads.
fn as_utf8(contents: Vec<u8>) -> Vec<u8> {
    let encoding = match contents[..] {
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => encoding_rs::UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => encoding_rs::UTF_16BE,
        _ => return contents,
    };
    encoding.decode(&contents).0.into_owned().into_bytes()
}
