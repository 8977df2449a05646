//! `load` and `dump`: their flags, their exit codes and their memory.

use crate::Desk;

#[test]
fn a_sheet_with_a_title_and_several_columns_loads_with_the_flags_that_it_is_told() {
    let desk = Desk::new();
    desk.write("rows.csv", "Price list\n\nid,name,price\n10,=tea,3\n9,jam,4\n");
    desk.refuses("load db t rows.csv --key i32 --header", "--skip");
    desk.refuses("load db t rows.csv --key i32 --header --skip 1", "--rest");
    desk.ok("load db t rows.csv --key i32 --header --skip 1 --rest");
    assert_eq!(desk.ok("dump db t --spreadsheet"), "9\tjam,4\n10\t'=tea,3\n");
    desk.write("typed.tsv", desk.ok("dump db t --header"));
    desk.ok("load copy t typed.tsv --header");
    assert_eq!(desk.ok("dump copy t --header"), "key:i32\tvalue\n9\tjam,4\n10\t=tea,3\n");
}

#[test]
fn a_warning_goes_to_standard_error() {
    let output = Desk::new().feed("load db t", "tea,India\njam,\"\nrice,\"\n");
    assert_eq!(output.code, 0);
    assert!(output.err.contains("line 2") && output.err.contains("ditto"), "{}", output.err);
}

#[test]
fn json_lines_carry_a_tree_or_a_database() {
    let desk = Desk::new();
    desk.feed("load db a --key u8", "1,one\n");
    desk.feed("load db b --header", "key:text,oid\n");
    let all = desk.ok("dump db --json");
    desk.write("all.jsonl", &all);
    desk.refuses("load copy t all.jsonl", "--json");
    desk.refuses("load copy all.jsonl --json", "--from all.jsonl");
    desk.refuses("load copy t all.jsonl --json", "several trees");
    desk.refuses("dump db", "<TREE>");
    assert!(!desk.path("copy").exists());
    desk.ok("load copy --json --from all.jsonl");
    desk.feed("load piped --jsonl", all.as_str());
    assert_eq!(desk.ok("dump copy --jsonl"), all);
    assert_eq!(desk.ok("dump piped --json"), all);

    let one = desk.ok("dump db a --json");
    assert!(one.ends_with("\n{\"key\":1,\"value\":\"one\"}\n"), "{one}");
    desk.feed("load db c --json", one);
    assert_eq!(desk.ok("dump db c --header"), "key:u8\tvalue\n1\tone\n");
}

#[test]
fn a_folder_is_not_taken_for_a_file() {
    let desk = Desk::new();
    desk.write("numbers/one", "1");
    desk.refuses("load db t numbers", "numbers is a folder");
    assert!(desk.run("bpt 4 numbers").err.contains("numbers is a folder"));
}

#[cfg(target_os = "linux")]
mod under_limits {
    use std::process::Command;

    use crate::Desk;

    /// Runs a line of shell, in which `$0` is the program. Returns the exit code and the messages.
    fn shell(desk: &Desk, line: &str) -> (Option<i32>, String) {
        let mut command = Command::new("sh");
        command.current_dir(&desk.0).args(["-c", line, env!("CARGO_BIN_EXE_slotwood")]);
        let output = command.output().unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    }

    #[test]
    fn a_job_that_is_done_succeeds_without_its_report() {
        let desk = Desk::new();
        desk.write("rows", "a\tb\n");
        for job in ["load db t rows", "compact db", "backup db copy"] {
            let (code, err) = shell(&desk, &format!("\"$0\" {job} >/dev/full"));
            assert!(code == Some(0) && err.contains("warning"), "{job}: {err}");
        }
        assert_eq!(desk.ok("dump copy t"), "a\tb\n");
        assert_eq!(shell(&desk, "\"$0\" dump db t >/dev/full").0, Some(2));
    }

    #[test]
    fn a_log_that_cannot_be_written_is_named() {
        let desk = Desk::new();
        desk.write("keys", "INSERT 1\n");
        desk.refuses("run --key int keys --log /dev/full", "/dev/full");
    }

    #[test]
    fn the_exit_code_tells_whether_rows_were_stored_when_files_cannot_grow() {
        let rows: String = (0..8000).map(|n| format!("{n:05}\tvalue {n}\n")).collect();
        let mut codes = std::collections::BTreeSet::new();
        for blocks in (100..1000).step_by(50) {
            let desk = Desk::new();
            desk.write("rows", &rows);
            desk.ok("load db t");
            let line = format!("trap '' XFSZ; ulimit -f {blocks}; \"$0\" load db t rows");
            let (code, err) = shell(&desk, &line);
            let stored = if code == Some(0) { &rows } else { "" };
            assert!(desk.ok("dump db t") == stored, "{blocks} blocks: exit {code:?}: {err}");
            codes.insert(code);
        }
        assert_eq!(codes, [Some(0), Some(2)].into());
    }

    #[test]
    fn the_longest_value_loads_in_512_mib_and_is_an_error_in_less() {
        for (flag, start, byte, end) in [
            ("", "k\tx'", "ff", "'"),
            ("", "k,\"", "\"\"", "\""),
            ("--json", r#"{"key":"k","value":{"hex":""#, "ff", "\"}}"),
            ("--json", r#"{"key":"k","value":""#, "\\n", "\"}"),
        ] {
            let desk = Desk::new();
            desk.write("rows", [start, &byte.repeat(slotwood::VALUE_LEN_MAX), end].concat());
            let load = |mib: u32| {
                shell(&desk, &format!("ulimit -v {}; \"$0\" load db t rows {flag}", mib << 10))
            };
            let (code, err) = load(240);
            assert!(code == Some(2) && err.contains("memory"), "{start}: {err}");
            assert_eq!(load(512), (Some(0), String::new()), "{start}");
        }
    }
}
