//! `grade`, `run` and `generate`.

use crate::Desk;

#[test]
fn the_built_in_index_scores_100() {
    let desk = Desk::new();
    assert!(desk.ok("grade --json result.json").ends_with("Score: 100/100\n"));
    let result: serde_json::Value = serde_json::from_str(&desk.read("result.json")).unwrap();
    assert!(result["Test"] == 100 && result["Perf"].as_u64().unwrap() > 0);
}

#[test]
fn the_built_in_index_passes_the_strict_tests_and_tall_workloads() {
    let desk = Desk::new();
    desk.ok("generate tall --strict --records 3000");
    let report = desk.ok("grade --strict --seed 5 --workloads tall");
    assert!(report.contains("Strict: 11/11") && report.contains("Score: 100/100"), "{report}");
}

/// The course's test program has 2,000 pages, ignores a count where it checks, and reads two scans where it times.
#[test]
fn strict_workloads_keep_to_what_the_course_program_can_run() {
    let desk = Desk::new();
    let files = desk.ok("generate w --strict --seed 9 --records 1000000");
    for file in files.lines() {
        for words in desk.read(file).lines().map(|line| Vec::from_iter(line.split(' '))) {
            match (file.contains("coverage"), &words[..]) {
                (_, ["INSERT" | "DELETE", key]) => assert!(key.len() <= 57),
                (false, ["SCAN", "EQ", key, "EQ", same]) => assert_eq!(key, same),
                (false, ["SCAN", "EQ", _, "EOF", count]) => assert_ne!(*count, "0"),
                (
                    true,
                    ["SCAN", "BOF" | "EOF", _, _]
                    | ["SCAN", _, _, "BOF" | "EOF"]
                    | ["SCAN", _, _, _, _],
                ) => {
                    assert_ne!(words.get(3).zip(words.get(4)).map(|pair| *pair.0), Some("EOF"));
                }
                _ => panic!("{file}: {words:?}"),
            }
        }
    }
    assert!(desk.ok("grade --workloads w --log log").contains("Score: 100/100"));
    let log = desk.read("log");
    let pages = log
        .split("pageNo = ")
        .skip(1)
        .map(|rest| rest.split(' ').next().unwrap().parse::<u32>().unwrap());
    // The timed workloads come after, and take two extents for each file pair and two more for their trees.
    assert!((1000..2000 - 3 * 4 * 16).contains(&pages.max().unwrap()));
}

#[test]
fn a_bad_folder_is_refused_before_anything_is_graded() {
    let desk = Desk::new();
    desk.refuses("grade --workloads nowhere", "nowhere");
    desk.refuses("grade --workloads .", "none of the 60");
    desk.ok("generate w --records 10 --operations 10");
    let last = "w/performance_email_txns_zipf_int_100M_e.dat";
    desk.write(last, "SCAN BOF EOF\nINSRET x\n");
    desk.refuses("grade --workloads w --log log", &format!("{last}:2: \"INSRET\""));
    assert!(!desk.path("log").exists());
    std::fs::remove_file(desk.path(last)).unwrap();
    desk.refuses("grade --workloads w", &format!("{last}: this file is missing"));
}

#[test]
fn a_run_writes_the_course_log_however_its_files_were_saved() {
    let desk = Desk::new();
    desk.write("load", "INSERT b\nINSERT b\nINSERT Eq\n");
    let clean = "SCAN GE Eq EOF 0\nDELETE b\nDELETE b\n";
    let expected = "\
****************************** Inserting objects ******************************
The object (key: b , OID: (1000,  777,    0,    0)) is inserted into the index.
There is the same key in the B+ tree index.
EduBtM allows only unique keys
The object (key: Eq , OID: (1000,  777,    2,    2)) is inserted into the index.
****************************** Running workload ******************************

Executing SCAN GE Eq EOF 0

Cursor points to the 0th slot in the leaf page ( volNo = 1000, pageNo = 224 )
Key: Eq, OID: (1000,  777,    2,    2)

Executing DELETE b

The object (key: b, OID: ( 1000,  777,    0,    0)) is deleted from the B+ tree index.

Executing DELETE b

There is no object that satisfies the condition.

";
    let untidy = "\u{feff} scan\tge  Eq eof 0 \r\n\r\ndelete b\r\nDelete b";
    let utf16: Vec<u8> = untidy.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [clean.as_bytes(), untidy.as_bytes(), &utf16] {
        desk.write("txns", saved);
        assert!(desk.ok("run --key email load txns --log log").contains("every answer is right"));
        assert_eq!(desk.read("log"), expected);
    }
    desk.refuses("run --key email load txns --log txns", "will not overwrite");
}

#[test]
fn every_kind_of_key_runs_in_the_smallest_pool() {
    let desk = Desk::new();
    desk.write("workloade", "scanproportion=0.3\ninsertproportion=0.2\nrequestdistribution=latest");
    for kind in ["int", "long", "email", "text", "pair", "compound"] {
        let files = desk.ok(&format!("generate . --ycsb workloade --key {kind} --records 5000"));
        let report =
            desk.ok(&format!("run --key {kind} --pool 1KiB {}", files.trim().replace('\n', " ")));
        assert!(
            report.contains("frames 16,") && report.contains("every answer is right"),
            "{report}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_workload_can_come_through_a_pipe() {
    let output = Desk::new().feed("run --key int /dev/stdin", "INSERT 1\n\nINSERT 2\n");
    assert!(output.code == 0 && output.out.contains("keys 2,"), "{}", output.err);
}
