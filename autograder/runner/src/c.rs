//! The adapter for C.
//!
//! The student's files become a shared library, which a program made of the harness, the driver and the
//! model answer loads. The model answer's functions have no symbols there that the library could name.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::Path;
use std::{env, fs, io};

use object::Object;
use slotwood_judge::{in_parallel, processors};

use crate::compiler::{Compiler, locate, prefix_of};
use crate::files::split;
use crate::process::Executable;
use crate::upload::{Choice, note_of_missing};
use crate::{CProject, Files, sandbox, write_file, write_files};

const LIBRARY: &str = "submission.so";
const ERRORS_LEN_MAX: usize = 16 << 10;

/// The course's, and those that keep a newer compiler as lenient as the course's was.
const STUDENT_FLAGS: &str =
    "-c -w -g -O0 -fsigned-char -fPIC -fcommon -std=gnu17 -fno-stack-protector -IHeader -I.";

/// The first of each that the compiler takes is used.
const OPTIONAL_FLAGS: [&[&str]; 4] = [
    &["-Wno-everything", "-fpermissive"],
    &["-fsemantic-interposition"],
    // So that a variable that is never set holds the same in every run.
    &[
        "-ftrivial-auto-var-init={unset}",
        "-ftrivial-auto-var-init={unset} -enable-trivial-auto-var-init-zero-knowing-it-will-be-removed-from-clang",
    ],
    // The harness counts steps through this.
    &["-fsanitize-coverage=trace-pc"],
];

const HARNESS_FLAGS: &str = "-w -O2 -std=gnu17 -D_GNU_SOURCE -fsigned-char -fno-strict-aliasing -fvisibility=hidden -fPIE -rdynamic -I.";

#[cfg(not(target_os = "macos"))]
const LINK_FLAGS: [&str; 2] = ["-shared -Wl,-z,lazy -lm", "-pie -s -ldl"];
#[cfg(target_os = "macos")]
const LINK_FLAGS: [&str; 2] =
    ["-shared -Wl,-flat_namespace -Wl,-undefined,dynamic_lookup", "-Wl,-x"];

/// The name that the course gives a file, which may have been saved in another letter case. Two of the
/// course's names may differ in that alone.
fn course_name(project: &CProject, name: &str) -> Option<&'static str> {
    let files = project.tasks.iter().map(|(_, file)| file).chain(&project.other_files).copied();
    files.filter(|file| file.eq_ignore_ascii_case(name)).min_by_key(|&file| file != name)
}

/// Takes the folder that has the most of the assignment's files, and of two such the one with more in them.
pub(crate) fn find(upload: &Files, project: &CProject) -> Option<Choice> {
    let mut folders: BTreeMap<&str, Files> = BTreeMap::new();
    for (path, contents) in upload {
        let (folder, name) = split(path);
        if let Some(known) = course_name(project, name) {
            let files = folders.entry(folder).or_default();
            if name == known || !files.contains_key(known) {
                files.insert(known.into(), contents.clone());
            }
        }
    }
    let bulk = |files: &Files| (files.len(), files.values().map(Vec::len).sum::<usize>());
    let (&folder, sources) = folders.iter().rev().max_by_key(|(_, files)| bulk(files))?;
    let rivals =
        folders.iter().filter(|(_, files)| *files != sources && 2 * files.len() > sources.len());
    let place = |folder: &str| {
        if folder.is_empty() { "the top folder".into() } else { format!("{folder}/") }
    };
    let notes = rivals.map(|(rival, _)| {
        format!(
            "The solution in {} is graded, not the shorter one in {}.",
            place(folder),
            place(rival)
        )
    });

    let mut files = sources.clone();
    for (path, contents) in upload.iter().filter(|(path, _)| path.to_lowercase().ends_with(".h")) {
        let (parent, name) = split(path);
        let usual = project.headers.keys().find(|known| known.eq_ignore_ascii_case(name));
        let name = usual.map_or(name, String::as_str);
        if parent == folder {
            files.insert(name.into(), contents.clone());
        } else if split(parent).0 == folder && split(parent).1.eq_ignore_ascii_case("Header") {
            files.insert(format!("Header/{name}"), contents.clone());
        }
    }
    let needed = project.tasks.iter().map(|&(_, file)| file);
    let missing = note_of_missing(needed.filter(|&file| !files.contains_key(file)));
    Some(Choice { files, notes: notes.chain(missing).collect() })
}

/// The one that `CC` names, with any flags after it, or else the system's.
fn compiler() -> io::Result<(Compiler, Vec<String>)> {
    let chosen = env::var("CC").unwrap_or_default();
    let mut words = chosen.split_whitespace();
    let names = words.next().map_or(vec!["cc", "gcc", "clang"], |name| vec![name]);
    let Some(program) = names.iter().find_map(|name| locate(name.as_ref())).filter(|_| cfg!(unix))
    else {
        let cause = if cfg!(unix) {
            format!("cannot find {}", names.join(", or "))
        } else {
            "on Windows, use WSL".into()
        };
        return Err(io::Error::other(format!(
            "a submission in C needs a C compiler, such as gcc: {cause}"
        )));
    };
    let readable =
        prefix_of(&program).map_or(Vec::new(), |prefix| sandbox::installed_under(&prefix));
    Ok((Compiler { program, readable, cpu_seconds: 20 }, words.map(String::from).collect()))
}

/// A task that is `static` could not be called alone, so the word goes. Every line keeps its number.
fn without_static(source: &[u8], project: &CProject) -> Vec<u8> {
    let declares_task = |line: &[u8]| {
        let line = String::from_utf8_lossy(line);
        let name = line.split_once('(').and_then(|(head, _)| head.split_whitespace().last());
        name.is_some_and(|name| project.tasks.iter().any(|&(task, _)| task == name))
    };
    let lines = source.split_inclusive(|&byte| byte == b'\n');
    let mended = lines.map(|line| match line.trim_ascii_start().strip_prefix(b"static ") {
        Some(rest) if declares_task(rest) => rest.strip_prefix(b"inline ").unwrap_or(rest),
        _ => line,
    });
    mended.collect::<Vec<_>>().concat()
}

fn student_flags(
    cc: &Compiler,
    folder: &Path,
    project: &CProject,
    mut flags: Vec<String>,
) -> io::Result<Vec<String>> {
    flags.extend(STUDENT_FLAGS.split(' ').map(String::from));
    write_file(&folder.join("probe.c"), "int probe;\n")?;
    for choices in OPTIONAL_FLAGS {
        for choice in choices {
            let choice = choice.replace("{unset}", project.unset_variables);
            // Without a warning to give, gcc takes any `-Wno-` flag. So that one is tried as `-W`.
            let tried = choice.replace("-Wno-", "-W");
            if cc.run(folder, tried.split(' ').chain(["-c", "probe.c"]))?.is_ok() {
                flags.extend(choice.split(' ').map(String::from));
                break;
            }
        }
    }
    Ok(flags)
}

fn build_harness(
    cc: &Compiler,
    extra_flags: &[String],
    folder: &Path,
    project: &CProject,
) -> io::Result<()> {
    let generic =
        slotwood_harness::C_SOURCE.map(|(name, text)| (name.to_owned(), text.as_bytes().to_vec()));
    let files: Files =
        project.headers.clone().into_iter().chain(project.harness.clone()).chain(generic).collect();
    write_files(folder, &files)?;
    let sources = files.keys().map(String::as_str).filter(|name| name.ends_with(".c"));
    let flags = extra_flags.iter().map(String::as_str).chain(HARNESS_FLAGS.split(' '));
    let built = cc.run(
        folder,
        flags.chain(sources).chain(LINK_FLAGS[1].split(' ')).chain(["-o", "harness"]),
    )?;
    built.map_err(|messages| {
        let compiler = cc.program.display();
        io::Error::other(format!(
            "{compiler} cannot build the grader's own code:\n{messages}{}",
            sandbox::HINT
        ))
    })
}

/// The names that a shared library offers.
fn functions_of(library: &[u8]) -> Vec<String> {
    let exports = object::File::parse(library).and_then(|file| file.exports()).unwrap_or_default();
    exports.iter().map(|export| String::from_utf8_lossy(export.name()).into()).collect()
}

/// Each file is compiled by itself, so that one that does not compile costs only its own functions.
pub(crate) fn build(files: &Files, project: &CProject) -> io::Result<Executable> {
    let (cc, extra_flags) = compiler()?;
    let mut executable = Executable::new()?;
    // Apart, so that the student's files cannot include the model answer.
    let (folder, ours) = (executable.folder().join("build"), tempfile::tempdir()?);
    for (name, contents) in files {
        write_file(&folder.join(name), without_static(contents, project))?;
    }
    for (name, contents) in &project.headers {
        if !files.contains_key(name) && !files.contains_key(&format!("Header/{name}")) {
            write_file(&folder.join("Header").join(name), contents)?;
        }
    }
    let flags = student_flags(&cc, &folder, project, extra_flags.clone())?;
    let sources: Vec<_> = files.keys().filter(|name| name.ends_with(".c")).collect();
    let compiled = std::thread::scope(|scope| {
        let harness = scope.spawn(|| build_harness(&cc, &extra_flags, ours.path(), project));
        let compiled = in_parallel(&sources, processors(), |&name| {
            cc.run(&folder, flags.iter().chain([name]))
        });
        harness.join().expect("building does not panic")?;
        compiled.into_iter().collect::<io::Result<Vec<_>>>()
    })?;
    let harness = executable.folder().join("harness");
    fs::rename(ours.path().join("harness"), &harness)?;
    drop(ours);

    let built = || {
        sources
            .iter()
            .zip(&compiled)
            .filter(|(_, outcome)| outcome.is_ok())
            .map(|(name, _)| name.as_str())
    };
    let mut errors: String = compiled.iter().filter_map(|outcome| outcome.clone().err()).collect();
    let objects = built().map(|name| Path::new(name).with_extension("o").into_os_string());
    let link = extra_flags.iter().map(OsString::from).chain(objects);
    let link = link.chain(LINK_FLAGS[0].split(' ').chain(["-o", LIBRARY]).map(OsString::from));
    let mut functions = Vec::new();
    match built().next().map(|_| cc.run(&folder, link)).transpose()? {
        Some(Ok(())) => {
            functions = functions_of(&fs::read(folder.join(LIBRARY))?);
            executable.command = vec![harness, folder.join(LIBRARY)];
        }
        Some(Err(messages)) => errors += &messages,
        None => {}
    }
    let is_built: Vec<_> = built().collect();
    executable.absences = Vec::from_iter(project.tasks.iter().map(|&(function, file)| {
        (!functions.iter().any(|name| name.trim_start_matches('_') == function)).then(|| {
            let own_file = format!("{function}.c");
            let file = if files.contains_key(&own_file) { &own_file } else { file };
            match (files.contains_key(file), is_built.contains(&file)) {
                (false, _) => format!("not written yet: {file} is missing"),
                (true, false) => format!("not graded: {file} does not compile"),
                (true, true) => format!("not written yet: {file} does not define it"),
            }
        })
    }));
    errors.truncate(errors.char_indices().nth(ERRORS_LEN_MAX).map_or(errors.len(), |(at, _)| at));
    executable.errors = Some(errors).filter(|errors| !errors.is_empty());
    Ok(executable)
}
