//! Compiles the stand-ins. The two projects' headers have the same names, so each has its own folder.

use std::path::PathBuf;
use std::{env, fs, io};

use include_dir::Dir;

fn includes(files: &Dir<'_>) -> String {
    files.files().map(|file| format!("#include {:?}\n", file.path())).collect()
}

fn compile(source: &str, name: &str, [headers, model, given]: [&Dir<'_>; 3]) -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it")).join(name);
    fs::create_dir_all(&folder)?;
    [headers, model, given].into_iter().try_for_each(|files| files.extract(&folder))?;
    fs::write(folder.join("model_answer.h"), includes(model))?;
    fs::write(folder.join("given.h"), includes(given))?;

    println!("cargo::rerun-if-changed={source}");
    cc::Build::new()
        .file(source)
        .include(folder)
        .flag_if_supported("-fno-strict-aliasing")
        .flag_if_supported("-fsigned-char")
        .flag_if_supported("-Wno-unused-parameter")
        .compile(name);
    Ok(())
}

fn main() -> io::Result<()> {
    use {slotwood_btree_c as tree, slotwood_objects_c as objects};
    compile("src/stand_ins.c", "cosmos_tree", [&tree::HEADERS, &tree::MODEL, &tree::GIVEN])?;
    let files = [&objects::HEADERS, &objects::MODEL, &objects::GIVEN];
    compile("src/object_stand_ins.c", "cosmos_objects", files)
}
