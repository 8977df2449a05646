//! The crates that a student's project needs, written out from the copies inside this program. So a
//! starter builds without any of them being published, and always matches the grader that made it.

use std::io;
use std::path::Path;

use include_dir::{Dir, File};
use slotwood_autograder::SOURCES;

use crate::write_file;

/// In the order of `SOURCES`: each crate's name and dependencies.
const CRATES: [(&str, &str); 5] = [
    ("disk", "crc32fast getrandom parking_lot rustc-hash same-file thiserror zerocopy"),
    ("buffer", "slotwood-disk arrayvec bitflags lru memmap2 parking_lot thiserror zerocopy"),
    (
        "btree",
        "slotwood-disk slotwood-buffer arrayvec bitflags ref-cast smallvec thiserror zerocopy",
    ),
    ("text", "encoding_rs memchr thiserror"),
    (
        "autograder",
        "slotwood-disk slotwood-buffer slotwood-btree slotwood-text cpu-time hdrhistogram itoa libm rand \
         rand_chacha rlimit serde serde_json tempfile thiserror",
    ),
];

/// The student's crate sees this one alone, so calling the model answer does not compile.
const FACADE: &str = "//! Everything that the 26 functions are given.\n\npub use slotwood_btree::page::Slotted;\npub use slotwood_btree::prelude::*;\n";

fn files(folder: &'static Dir<'_>) -> Vec<&'static File<'static>> {
    folder.files().chain(folder.dirs().flat_map(files)).collect()
}

/// The files of the model answer, each with its name.
pub(crate) fn reference_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    let files = SOURCES[2].get_dir("reference").into_iter().flat_map(Dir::files);
    files.filter_map(|file| Some((file.path().file_name()?.to_str()?, file.contents_utf8()?)))
}

/// Tells copies of the kit apart.
pub(crate) fn fingerprint() -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    SOURCES.into_iter().flat_map(files).for_each(|file| hasher.update(file.contents()));
    hasher.finalize()
}

pub(crate) fn manifest(name: &str, dependencies: &str) -> String {
    let dependencies: String =
        dependencies.split_whitespace().map(|name| format!("{name}.workspace = true\n")).collect();
    let version = env!("CARGO_PKG_RUST_VERSION");
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\nrust-version = \"{version}\"\n\n[dependencies]\n{dependencies}"
    )
}

/// Writes `kit/` into a project, whose manifest must end with [`WORKSPACE`].
pub(crate) fn write_kit(project: &Path) -> io::Result<()> {
    let kit = project.join("kit");
    for ((name, dependencies), source) in CRATES.into_iter().zip(SOURCES) {
        let lints = "\n[lints.rust]\nunexpected_cfgs = \"allow\"\n";
        write_file(
            &kit.join(name).join("Cargo.toml"),
            manifest(&format!("slotwood-{name}"), dependencies) + lints,
        )?;
        files(source).iter().try_for_each(|file| {
            write_file(&kit.join(name).join("src").join(file.path()), file.contents())
        })?;
    }
    write_file(&kit.join("edubtm/Cargo.toml"), manifest("edubtm", "slotwood-btree"))?;
    write_file(&kit.join("edubtm/src/lib.rs"), FACADE)
}

pub(crate) const WORKSPACE: &str = include_str!("../templates/workspace.toml");
