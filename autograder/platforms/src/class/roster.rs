//! Who has handed in what: a folder with an entry for each student, or a course system's bulk download.
//!
//! | System | An entry |
//! |---|---|
//! | Moodle, Gradescope, GitHub Classroom | a folder for each student, perhaps all inside one more |
//! | Canvas | files named `student_123_456_name.c`, with `-1` after the name of a second attempt |
//! | Blackboard | files named `title_student_attempt_2026-03-14-09-26-53_name.c`, and a receipt |

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use slotwood_runner::{doing, is_archive, is_clutter, unpack};
use tempfile::TempDir;

const UNPACKED_LEN_MAX: u64 = 8 << 30;

/// What the systems add to a download.
const RECORDS: [&str; 3] = ["submission_metadata.yml", "submission_metadata.csv", "index.html"];

/// Each student's upload.
pub struct Roster {
    /// By name, in order.
    pub(super) uploads: Vec<(String, PathBuf)>,
    scratch: TempDir,
}

/// The student and the file's own name, if a system has put both in one.
fn student_and_file(name: &str) -> Option<(String, String)> {
    if let Some((head, rest)) = name.split_once("_attempt_")
        && let Some((_date, file)) = rest.split_at_checked("2026-03-14-09-26-53".len())
    {
        return Some((
            head.rsplit('_').next()?.into(),
            file.strip_prefix('_').unwrap_or("receipt.txt").into(),
        ));
    }
    let words: Vec<_> = name.split('_').collect();
    let is_number =
        |word: &&str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let ids = words
        .windows(3)
        .position(|three| three[..2].iter().all(is_number))
        .filter(|&ids| ids > 0)?;
    let student = words[..=ids].iter().filter(|word| !word.eq_ignore_ascii_case("late")).copied();
    let file = words[ids + 2..].join("_");
    let (stem, ending) = file.split_once('.')?;
    let stem = stem
        .rsplit_once('-')
        .filter(|(_, attempt)| is_number(attempt))
        .map_or(stem, |(stem, _)| stem);
    Some((student.collect::<Vec<_>>().join("_"), format!("{stem}.{ending}")))
}

fn entries(folder: &Path) -> io::Result<BTreeMap<String, PathBuf>> {
    let named = |entry: io::Result<fs::DirEntry>| {
        entry.map(|entry| (entry.file_name().to_string_lossy().into_owned(), entry.path()))
    };
    let mut entries: BTreeMap<_, _> = folder
        .read_dir()
        .and_then(|entries| entries.map(named).collect())
        .map_err(doing("read", folder))?;
    entries.retain(|name, _| !is_clutter(name));
    Ok(entries)
}

fn unpack_into(archive: &Path, folder: &Path) -> io::Result<()> {
    let mut len_left = UNPACKED_LEN_MAX;
    fs::create_dir(folder)?;
    unpack(
        File::open(archive)?,
        |path| !path.split('/').any(is_clutter),
        |path, entry| {
            let path = folder.join(path);
            // One student's odd name must not cost the others their marks. Their row says what is missing.
            if let Ok(mut file) = fs::create_dir_all(path.parent().unwrap_or(folder))
                .and_then(|()| File::create(&path))
            {
                len_left -= io::copy(&mut entry.take(len_left), &mut file)?;
            }
            if len_left == 0 {
                Err(io::Error::other("it unpacks to more than 8 GiB"))
            } else {
                Ok(())
            }
        },
    )
}

impl Roster {
    /// Reads a folder or an archive.
    pub fn open(path: &Path) -> io::Result<Self> {
        let scratch = tempfile::tempdir()?;
        let is_packed = path.is_file();
        let mut folder = path.to_owned();
        if is_packed {
            folder = scratch.path().join("unpacked");
            unpack_into(path, &folder).map_err(doing("read", path))?;
        }
        let mut listed = entries(&folder)?;
        if let [only] = listed.values().collect::<Vec<_>>()[..]
            && only.is_dir()
        {
            let inner = entries(only)?;
            let is_upload = |(name, path): (&String, &PathBuf)| {
                path.is_dir() || is_archive(name) || student_and_file(name).is_some()
            };
            let is_wrapper = is_packed
                && inner.iter().filter(|&entry| is_upload(entry)).count() * 2 > inner.len();
            if is_wrapper || inner.contains_key(RECORDS[0]) {
                listed = inner;
            }
        }

        let mut uploads = BTreeMap::new();
        for (name, path) in listed.into_iter().filter(|(name, _)| !RECORDS.contains(&name.as_str()))
        {
            let Some((student, file)) = student_and_file(&name)
                .filter(|(student, _)| path.is_file() && !is_clutter(student))
            else {
                uploads.insert(name, path);
                continue;
            };
            let own = scratch.path().join("students").join(&student);
            fs::create_dir_all(&own)
                .and_then(|()| fs::copy(&path, own.join(format!("./{file}"))))
                .map_err(doing("read", &path))?;
            uploads.insert(student, own);
        }
        if !uploads.iter().any(|(name, path)| path.is_dir() || is_archive(name)) {
            return Err(io::Error::other(format!(
                "{} has no folders or archives to grade",
                path.display()
            )));
        }
        Ok(Self { uploads: uploads.into_iter().collect(), scratch })
    }

    /// How many uploads there are. It is never 0.
    pub fn count(&self) -> usize {
        self.uploads.len()
    }

    pub(super) fn is_temporary(&self, path: &Path) -> bool {
        path.starts_with(self.scratch.path())
    }
}
