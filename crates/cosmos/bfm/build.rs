//! Compiles the pools, with the assignment's model answer as the stand-ins.

use std::path::PathBuf;
use std::{env, fs, io};

use slotwood_buffer_c::{HEADERS, MODEL};

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    [&HEADERS, &MODEL].into_iter().try_for_each(|files| files.extract(&folder))?;
    let sources = MODEL.files().map(|file| format!("#include {:?}\n", file.path()));
    fs::write(folder.join("model_answer.h"), sources.collect::<String>())?;

    println!("cargo::rerun-if-changed=src/pools.c");
    cc::Build::new()
        .file("src/pools.c")
        .include(folder)
        .flag_if_supported("-fsigned-char")
        .compile("cosmos_pools");
    Ok(())
}
