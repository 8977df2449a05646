//! Compiles the library's C: the stand-ins, and the one function that stable Rust cannot define.

use std::path::PathBuf;
use std::{env, fs, io};

use slotwood_btree_c::{GIVEN, HEADERS, MODEL};

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    [&HEADERS, &MODEL, &GIVEN].into_iter().try_for_each(|files| files.extract(&folder))?;
    let include = |name: &std::path::Path| format!("#include {name:?}\n");
    let sources = MODEL.files().chain(GIVEN.files()).map(|file| include(file.path()));
    fs::write(folder.join("model_answer.h"), sources.collect::<String>())?;

    let own = ["src/error_log.c", "src/stand_ins.c"];
    own.iter().for_each(|file| println!("cargo::rerun-if-changed={file}"));
    cc::Build::new()
        .files(own)
        .include(folder)
        .flag_if_supported("-fno-strict-aliasing")
        .flag_if_supported("-fsigned-char")
        .flag_if_supported("-Wno-unused-parameter")
        .compile("cosmos_c");
    Ok(())
}
