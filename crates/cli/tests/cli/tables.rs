//! `bpt` and `table`.

use crate::Desk;

#[test]
fn the_shell_prints_as_the_original_does_and_lacks_its_faults() {
    let desk = Desk::new();
    desk.write("numbers", "1 2\r\n5\t7");
    let output = desk.feed("bpt 4 numbers ignored", "l\r\n\r\np5\ni x\nr 4 3\nr 6 3\nv\nt");
    let expected = "5 | \n1 2 | 5 7 | \n> 1 2  | 5 7 \n> > [5] 1 ->\nLeaf [5 7] ->\nRecord at 2080 -- key 5, value 5.\n\
        > > None found.\n> Key: 5   Location: 2080  Value: 5\n\
        > > (3000)1000 5 2000 | \n(1000)1080 1 1100 2 2000 | (2000)2080 5 2100 7 0 | \n> \n";
    assert!(
        output.out.starts_with("B+ Tree of Order 4.") && output.out.ends_with(expected),
        "{}",
        output.out
    );
    assert!(output.code == 0 && output.err.starts_with("line 4: "));
    desk.write("numbers", "1 two");
    for (words, message) in [
        ("bpt 21", "Invalid order: 21 .\n\n"),
        ("bpt x", "Invalid order: 0 ."),
        ("bpt 4 numbers", "two"),
        ("bpt 4 none", "none"),
    ] {
        let output = desk.run(words);
        assert!(output.code == 1 && output.err.contains(message), "{words}");
    }
}

#[test]
fn both_drivers_work_on_the_same_files() {
    let desk = Desk::new();
    let output = desk.feed("table", "find 1\r\ni 1 a\\b\r\ni 1 again\r\nz\r\nopen other.db\r\ninsert -2 é\r\nfind 1\r\nopen test.db\r\nf 1");
    assert_eq!((output.code, &*output.out), (0, "Not Exists\nKey: 1, Value: a\\b\n\n"));
    assert!(output.err.starts_with("line 1: no table is open"));
    assert_eq!(
        (&*desk.ok("table --dump"), &*desk.ok("table other.db --dump")),
        ("1\ta\\\\b\n", "-2\té\n")
    );
    assert!(desk.ok("table --check").starts_with("ok"));
    desk.feed("table", "open test.db\nopen no/such.db\nd 1\ndelete 1\n");
    assert_eq!(desk.ok("table --dump"), "1\ta\\\\b\n");
    desk.write("text", "not a table ".repeat(999));
    assert_eq!(
        (desk.run("table text --check").code, desk.feed("table text", "i 1 a").code),
        (1, 2)
    );
    desk.refuses("table missing --dump", "missing");
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_is_quiet_and_a_script_is_not_overwritten() {
    let desk = Desk::new();
    desk.write("script", (0..20_000).map(|key| format!("i {key} value\n")).collect::<String>());
    let script = "$0 table <script; $0 table --dump | head -1; $0 bpt <script | head -1; $0 bpt -x; $0 bpt --html script <script";
    let mut shell = std::process::Command::new("sh");
    let output = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_slotwood")])
        .current_dir(&desk.0)
        .output()
        .unwrap();
    let expected =
        "Invalid order: 0 .\n\nslotwood: will not overwrite script: this command already uses it\n";
    assert_eq!(String::from_utf8(output.stderr).unwrap(), expected);
}

#[test]
fn what_the_drivers_leave_out_of_a_line_is_reported() {
    let desk = Desk::new();
    let output = desk.feed("table", "open \"a b\"\ni 1 two words\nget 1\nz\nf 1\n");
    assert_eq!(output.out, "Key: 1, Value: two\n\n");
    let notes: Vec<_> = output.err.lines().collect();
    assert!(notes.len() == 2 && notes[0].contains("one word") && notes[1].contains("\"get\""));
    assert!(desk.path("a b").exists());
    assert!(desk.feed("bpt", "i 1,000\n").err.contains("\",000\" was left out"));
}

#[cfg(unix)]
#[test]
fn an_interrupted_script_leaves_a_sound_file() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Command, Stdio};

    for signal in ["INT", "TERM"] {
        let desk = Desk::new();
        let mut command = Command::new(env!("CARGO_BIN_EXE_slotwood"));
        command.args(["table", "--pool", "64KiB"]).current_dir(&desk.0);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        (0..3000).for_each(|key| writeln!(input, "i {} v", key * 7919 % 3000).unwrap());
        writeln!(input, "f 1").unwrap();
        BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let kill = format!("kill -{signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().code(), None);
        assert!(desk.ok("table --check").starts_with("ok: records 3000,"));
    }
}
