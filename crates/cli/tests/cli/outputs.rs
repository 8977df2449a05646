//! Where results go: files that flags name, and a standard output that may close.

use std::process::Command;

use crate::Desk;

/// The exit code of a command whose standard output nobody reads.
fn code_with_closed_output(desk: &Desk, words: &str) -> Option<i32> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_slotwood"));
    command.args(words.split(' ')).current_dir(&desk.0);
    command.stdin(std::fs::File::open(desk.path("input")).unwrap());
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command.stdout(writer).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{words}");
    output.status.code()
}

#[test]
fn a_closed_pipe_hides_neither_a_finding_nor_an_unfinished_job() {
    let desk = Desk::new();
    desk.write("input", "i 1 a\nf 1\n".repeat(20_000));
    desk.feed("load db t", "a,b\n");
    assert_eq!(code_with_closed_output(&desk, "dump db t"), Some(0));
    assert_eq!(code_with_closed_output(&desk, "table"), Some(2));
    let mut bytes = std::fs::read(desk.path("db")).unwrap();
    bytes[17 * 4096 + 99] ^= 1;
    desk.write("db", &bytes);
    for words in ["check db", "stats db", "view db", "table input --check"] {
        assert_eq!(code_with_closed_output(&desk, words), Some(1), "{words}");
    }
}

#[test]
fn a_flag_overwrites_no_database_and_a_refusal_changes_no_file() {
    let desk = Desk::new();
    desk.feed("load db t", "a,b\n");
    desk.write("keys", "INSERT 1\n");
    desk.write("old", "an earlier result, which is longer than nothing");
    desk.refuses("run --key int keys --log db", "it is a database");
    desk.refuses("grade --log new --json old --gradescope db", "it is a database");
    assert!(desk.read("old").starts_with("an earlier") && !desk.path("new").exists());
    assert_eq!(desk.ok("dump db t"), "a\tb\n");
    desk.refuses("table db", "db: not a sound table file: page 0: this is a Slotwood database");

    let held = std::fs::File::open(desk.path("old")).unwrap();
    held.lock().unwrap();
    desk.refuses("view db --html old", "another program has it open");
}
