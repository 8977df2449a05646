//! The `slotwood` command, run as a user would run it.

#[cfg(unix)]
mod beside;
mod grading;
mod maintenance;
mod outputs;
#[cfg(unix)]
#[path = "../process/mod.rs"]
mod process;
mod rows;
#[cfg(target_os = "linux")]
mod sandbox;
#[cfg(unix)]
mod serving;
#[cfg(unix)]
mod submissions;
mod tables;
mod viewing;
mod ycsb;

use std::fs;
use std::path::PathBuf;

/// A temporary working directory.
struct Desk(tempfile::TempDir);

struct Output {
    code: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn feed(&self, words: &str, input: impl Into<Vec<u8>>) -> Output {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_slotwood"));
        let output = command
            .current_dir(&self.0)
            .args(words.split(' '))
            .write_stdin(input)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Output {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn run(&self, words: &str) -> Output {
        self.feed(words, "")
    }

    #[track_caller]
    fn ok(&self, words: &str) -> String {
        let Output { code, out, err } = self.run(words);
        assert_eq!(code, 0, "{words}: {out}{err}");
        out
    }

    #[track_caller]
    fn refuses(&self, words: &str, cause: &str) {
        let Output { code, err, .. } = self.run(words);
        assert!(code == 2 && err.contains(cause), "{words}: exit {code}: {err}");
    }
}

#[test]
fn every_help_has_an_example() {
    let desk = Desk::new();
    let help = desk.ok("--help");
    let commands = help
        .lines()
        .skip_while(|&line| line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names: Vec<_> = commands
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(names.contains(&"grade"));
    for name in names.into_iter().filter(|&name| name != "help") {
        assert!(desk.ok(&format!("{name} --help")).contains("Example"), "{name}");
    }
}
