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
