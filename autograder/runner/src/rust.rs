//! The adapter for Rust.
//!
//! Cargo builds the kit once, into a cache. A submission's `src/` is then given to `rustc` alone, with
//! the facade as its only crate: no manifest, build script or `unsafe` of the student's is used.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io};

use crate::compiler::{Compiler, locate, prefix_of};
use crate::files::split;
use crate::process::Executable;
use crate::upload::{Choice, note_of_missing};
use crate::{Files, RustProject, doing, sandbox, write_file, write_files};

const SOURCE_LEN_MAX: usize = 16 << 20;

/// A slot past the last, or a subtraction below zero, should stop the test where it happens.
const FLAGS: &str = "--edition 2024 --color never -Copt-level=1 -Cdebug-assertions -Coverflow-checks -Awarnings -Funsafe_code";

pub(crate) fn uses_facade(source: &[u8], project: &RustProject) -> bool {
    String::from_utf8_lossy(source).contains(project.facade)
}

/// Finds the crate's folder. With `is_sure`, it must use the facade.
pub(crate) fn find(upload: &Files, project: &RustProject, is_sure: bool) -> Option<Choice> {
    let beneath = |folder: &str| -> Files {
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        let files = upload
            .range(prefix.clone()..)
            .map_while(|(path, contents)| Some((path.strip_prefix(&prefix)?, contents)));
        files
            .filter(|(path, _)| !path.starts_with("kit/"))
            .map(|(path, contents)| (path.into(), contents.clone()))
            .collect()
    };
    let is_candidate = |path: &str, contents: &[u8]| {
        let is_in_kit =
            split(path).0.split('/').rev().take(4).skip(2).any(|folder| folder == "kit");
        match is_sure {
            true => {
                project.starter.contains_key(split(path).1)
                    && !is_in_kit
                    && uses_facade(contents, project)
            }
            false => split(path).1 == "lib.rs" && !is_in_kit,
        }
    };
    let candidates = upload.iter().filter(|(path, contents)| is_candidate(path, contents));
    let mut folders: Vec<_> = candidates.map(|(path, _)| split(path).0).collect();
    folders.sort_by_key(|folder| (*folder != "src", folder.split('/').count(), *folder));
    folders.dedup();
    // Modules may lie in folders of their own beneath the crate's.
    let first = *folders.first()?;
    let has_root =
        |folder: &&str| upload.contains_key(format!("{folder}/lib.rs").trim_start_matches('/'));
    let folder =
        std::iter::successors(Some(first), |folder| (!folder.is_empty()).then(|| split(folder).0))
            .find(has_root);
    let folder = folder.unwrap_or(first);

    let mut files = beneath(folder);
    let is_rival = |other: &&&str| !other.starts_with(folder) && beneath(other) != files;
    let notes = folders.iter().take(20).filter(is_rival);
    let mut notes: Vec<_> = notes
        .map(|other| format!("The solution in {folder}/ is graded, not the one in {other}/."))
        .collect();
    if !files.contains_key("lib.rs") {
        // Somebody has uploaded only the files that they changed.
        let needed = project.starter.keys().map(String::as_str).filter(|&name| name != "lib.rs");
        notes.extend(note_of_missing(needed.filter(|&name| !files.contains_key(name))));
        files = project.starter.clone().into_iter().chain(files).collect();
    }
    Some(Choice { files, notes })
}

fn output_of(program: &str, arguments: &[&str]) -> io::Result<String> {
    let output = Command::new(program)
        .args(arguments)
        .current_dir(env::temp_dir())
        .stdin(Stdio::null())
        .output();
    let output = output.map_err(|cause| {
        io::Error::other(format!("a submission in Rust needs {program}: {cause}"))
    })?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).trim().into()),
        false => Err(io::Error::other(format!(
            "{program} failed: {}",
            String::from_utf8_lossy(&output.stderr)
        ))),
    }
}

/// Where a build of this kit by this compiler is kept.
fn cache(project: &RustProject) -> io::Result<Option<PathBuf>> {
    let mut fingerprint = crc32fast::Hasher::new();
    project.kit.values().for_each(|contents| fingerprint.update(contents));
    fingerprint.update(output_of("rustc", &["-vV"])?.as_bytes());
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let base = variable("XDG_CACHE_HOME")
        .or(variable("LOCALAPPDATA"))
        .or(env::home_dir().map(|home| home.join(".cache")));
    let cache = variable("SLOTWOOD_CACHE").or(base.map(|base| base.join("slotwood")));
    let cache = cache.and_then(|cache| {
        std::path::absolute(cache.join(format!("kit-{:08x}", fingerprint.finalize()))).ok()
    });
    Ok(cache.filter(|cache| fs::create_dir_all(cache).is_ok()))
}

/// Builds the kit in `folder`, unless that has been done, and returns where its libraries are.
fn build_kit(folder: &Path, project: &RustProject, rustc: &Path) -> io::Result<PathBuf> {
    let (libraries, stamp) = (folder.join("target/release"), folder.join("built"));
    if stamp.exists() {
        return Ok(libraries);
    }
    write_file(&folder.join("lock"), "")?;
    let lock = File::open(folder.join("lock"))?;
    lock.lock()?;
    write_files(folder, &project.kit)?;
    let cargo = |flags: &[&str]| {
        let mut command = Command::new("cargo");
        command
            .args(
                "build --release --workspace --quiet --color never --target-dir target".split(' '),
            )
            .args(flags);
        // Flags such as `-D warnings` are meant for the user's own code.
        command
            .current_dir(folder)
            .env("RUSTC", rustc)
            .env_remove("RUSTFLAGS")
            .env_remove("CARGO_BUILD_TARGET");
        command.stdin(Stdio::null()).output().map_err(doing("run", Path::new("cargo")))
    };
    // The crates that the kit needs are fetched only if they are not here already.
    let built = cargo(&["--offline"])
        .and_then(|built| if built.status.success() { Ok(built) } else { cargo(&[]) })?;
    if !built.status.success() {
        let messages = String::from_utf8_lossy(&built.stderr);
        return Err(io::Error::other(format!("cannot build the grader's own code:\n{messages}")));
    }
    write_file(&stamp, "").map(|()| libraries)
}

/// A file outside `src/` that the compiler says it has read. The sandbox keeps it from most.
fn file_outside(dependencies: &str) -> Option<&str> {
    let is_outside = |path: &&str| {
        let mut depth = 0;
        !path.starts_with("src")
            || Path::new(path).components().any(|part| {
                depth += if part == Component::ParentDir { -1 } else { 1 };
                depth < 1
            })
    };
    dependencies.lines().filter_map(|line| line.strip_suffix(':')).find(is_outside)
}

pub(crate) fn build(files: &Files, project: &RustProject) -> io::Result<Executable> {
    let mut executable = Executable::new()?;
    let sysroot = PathBuf::from(output_of("rustc", &["--print", "sysroot"])?);
    let program = sysroot.join(format!("bin/rustc{EXE_SUFFIX}"));
    let kit = cache(project)?.unwrap_or_else(|| executable.folder().join("kit"));
    let libraries = build_kit(&kit, project, &program)?;
    let linker = locate("cc".as_ref()).and_then(|cc| prefix_of(&cc));
    let mut readable: Vec<_> = linker
        .iter()
        .chain([&sysroot])
        .flat_map(|prefix| sandbox::installed_under(prefix))
        .collect();
    readable.push(libraries.clone());
    let rustc = Compiler { program, readable, cpu_seconds: 300 };

    let folder = executable.folder().join("build");
    write_files(&folder.join("src"), files)?;
    write_file(&folder.join("main.rs"), "driver::main!(assignment);\n")?;
    let compile = |own: &str, uses: &str| {
        let joined =
            |flag: &str, path: PathBuf| OsString::from_iter([flag.into(), path.into_os_string()]);
        let library =
            joined(&format!("--extern={uses}="), libraries.join(format!("lib{uses}.rlib")));
        let flags = FLAGS.split(' ').chain(own.split(' ')).map(OsString::from);
        rustc.run(&folder, flags.chain([library, joined("-Ldependency=", libraries.join("deps"))]))
    };
    let mut built = match files.values().map(Vec::len).sum() {
        ..=SOURCE_LEN_MAX => compile(
            "src/lib.rs --crate-name assignment --crate-type lib --emit link,dep-info",
            project.facade,
        )?,
        _ => Err("src/ is larger than 16 MiB\n".into()),
    };
    // Its messages could quote such a file, so this comes first.
    if let Some(path) =
        file_outside(&fs::read_to_string(folder.join("assignment.d")).unwrap_or_default())
    {
        built = Err(format!(
            "a submission may use only the files in its src/, and this one reads {path}\n"
        ));
    }
    if built.is_ok() {
        built =
            compile("main.rs -Cstrip=symbols --extern=assignment=libassignment.rlib", "driver")?;
    }
    match built {
        Ok(()) => executable.command = vec![folder.join(format!("main{EXE_SUFFIX}"))],
        Err(messages) => executable.errors = Some(messages),
    }
    Ok(executable)
}
