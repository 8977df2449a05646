//! Reading zip and tar files.

use std::io::{self, Read, Seek};

const ENTRIES_MAX: usize = 200_000;

/// A tar file has no index, so all of it is read: up to this much.
const TAR_LEN_MAX: u64 = 4 << 30;

/// Whether a file's name says that it is an archive.
pub fn is_archive(name: &str) -> bool {
    [".zip", ".tar", ".tar.gz", ".tgz"].iter().any(|ending| name.to_lowercase().ends_with(ending))
}

/// An entry's path with `/` between folders and nothing that leads out of the archive.
fn tidy(name: &[u8]) -> String {
    let name = String::from_utf8_lossy(name).replace([':', '\0'], "_");
    let parts = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | ".."));
    parts.collect::<Vec<_>>().join("/")
}

/// Shows `visit` each plain file of an archive whose path `is_wanted`. Its kind is told by its bytes.
pub fn unpack(
    mut input: impl Read + Seek,
    is_wanted: impl Fn(&str) -> bool,
    mut visit: impl FnMut(String, &mut dyn Read) -> io::Result<()>,
) -> io::Result<()> {
    let too_many = || io::Error::other(format!("it has more than {ENTRIES_MAX} files"));
    let mut start = Vec::new();
    input.by_ref().take(512).read_to_end(&mut start)?;
    input.rewind()?;
    let tar: Box<dyn Read> = match &start[..] {
        [0x1f, 0x8b, ..] => Box::new(flate2::read::GzDecoder::new(input)),
        _ if start.get(257..262) == Some(b"ustar") => Box::new(input),
        [b'P', b'K', ..] => {
            let mut zip = zip::ZipArchive::new(input)?;
            if zip.len() > ENTRIES_MAX {
                return Err(too_many());
            }
            for index in 0..zip.len() {
                let entry = zip.by_index_raw(index)?;
                // Many programs write UTF-8 without saying so.
                let name = std::str::from_utf8(entry.name_raw()).unwrap_or(entry.name());
                let (path, is_plain) = (tidy(name.as_bytes()), entry.is_file());
                drop(entry);
                if is_plain && is_wanted(&path) {
                    visit(path, &mut zip.by_index(index)?)?;
                }
            }
            return Ok(());
        }
        _ => return Err(io::Error::other("it is not a folder, a zip file or a tar file")),
    };
    for (count, entry) in tar::Archive::new(tar.take(TAR_LEN_MAX)).entries()?.enumerate() {
        let mut entry = entry?;
        let path = tidy(&entry.path_bytes());
        if count == ENTRIES_MAX {
            return Err(too_many());
        } else if entry.header().entry_type().is_file() && is_wanted(&path) {
            visit(path, &mut entry)?;
        }
    }
    Ok(())
}
