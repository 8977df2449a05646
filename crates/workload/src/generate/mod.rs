//! Writing workloads. A seed gives the same bytes on every platform, and memory does not grow with
//! the size: a key is computed from its number, never stored.

mod course;
mod course_requests;
mod keys;
mod script;
mod strict;
mod ycsb;

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

pub use course::{Options, course};
#[doc(hidden)]
pub use keys::KeySource;
#[doc(hidden)]
pub use script::Script;
pub use strict::{Scenario, strict};
pub use ycsb::{from_properties, ycsb};

use crate::Operation;
use crate::{Error, Result};

/// Writes a load file and a transactions file into `folder`, and returns their paths.
fn write_pair(
    folder: &Path,
    names: [String; 2],
    load: impl Iterator<Item = Operation>,
    transactions: impl Iterator<Item = Operation>,
) -> Result<Vec<PathBuf>> {
    fs::create_dir_all(folder).map_err(Error::io("create the folder", folder))?;
    let paths = names.map(|name| folder.join(name));
    write_file(&paths[0], load)?;
    write_file(&paths[1], transactions)?;
    Ok(paths.into())
}

fn write_file(path: &Path, operations: impl IntoIterator<Item = Operation>) -> Result<()> {
    // Under another name until it is whole, so that an interrupted run leaves no shorter workload.
    let partial = path.with_extension("partial");
    let write = || {
        let mut file = BufWriter::new(File::create(&partial)?);
        operations.into_iter().try_for_each(|operation| writeln!(file, "{operation}"))?;
        file.flush()?;
        fs::rename(&partial, path)
    };
    write().map_err(Error::io("write", path))
}
