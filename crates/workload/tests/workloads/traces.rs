//! Traces from YCSB's BasicDB and from index-microbench.

use std::fs;

use slotwood_workload::{KeyKind, LINE_LEN_MAX, WorkloadFile};

/// Each operation as `line:course line`, or the refusal.
fn played(text: &str, kind: KeyKind) -> Result<Vec<String>, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    let workload = WorkloadFile::open(file.path(), kind).map_err(|error| error.to_string())?;
    let operations = workload.to_vec().unwrap();
    assert_eq!(operations.len() as u64, workload.operations());
    Ok(operations.iter().map(|(line, operation)| format!("{line}:{operation}")).collect())
}

#[test]
fn a_basicdb_trace_is_played_as_its_course_lines() {
    let trace = "/usr/bin/java  -classpath /opt/ycsb/conf site.ycsb.Client -t -db site.ycsb.BasicDB\n\
        Data integrity is enabled.\n\
        ***************** properties *****************\n\
        \"recordcount\"=\"20\"\n\
        **********************************************\n\
        INSERT usertable user007 [ field1=] [ =\x7f\" field0=SCAN ]\n\
        READ EQ user7 [ <all fields>]\n\
        update other user8 [ field0=x ]\n\
        SCAN usertable user9 3 [ field1 ]\n\
        SCAN usertable user9 0 [ <all fields>]\n\
        DELETE other user7\n\
        [OVERALL], RunTime(ms), 150\n\
        [TOTAL_GC_TIME_%_G1_Young_Generation], Time(%), 0.0\n";
    let as_text = [
        "6:INSERT user007",
        "7:SCAN EQ user7 EQ user7",
        "8:DELETE user8",
        "8:INSERT user8",
        "9:SCAN GE user9 EOF 2",
        "11:DELETE user7",
    ];
    assert_eq!(played(trace, KeyKind::Text).unwrap(), as_text);
    let as_numbers = as_text.map(|line| line.replace("user00", "").replace("user", ""));
    assert_eq!(played(trace, KeyKind::Long).unwrap(), as_numbers);
    assert_eq!(played(trace, KeyKind::Int).unwrap(), as_numbers);
}

#[test]
fn formats_are_told_apart_line_by_line() {
    let trace = "INSERT com.example@a\nREAD b\nSCAN EQ c EOF\nUPDATE [d\nSCAN e 1\n";
    let lines = [
        "1:INSERT com.example@a",
        "2:SCAN EQ b EQ b",
        "3:SCAN EQ c EOF",
        "4:DELETE [d",
        "4:INSERT [d",
        "5:SCAN GE e EOF 0",
    ];
    assert_eq!(played(trace, KeyKind::Email).unwrap(), lines);
}

#[test]
fn a_line_of_neither_format_is_refused() {
    for (kind, line, cause) in [
        (KeyKind::Long, "READ", "READ needs a key"),
        (KeyKind::Long, "READ x", "not a signed 64-bit number"),
        (KeyKind::Text, "UPDATE usertable user1", "[ fields ]"),
        (KeyKind::Long, "READ usertable item5 [ ]", "not user and a number"),
        (KeyKind::Long, "SCAN 5 -1", "length \"-1\" is not a count"),
        (KeyKind::Long, "SCAN x 0", "not a signed 64-bit number"),
        (KeyKind::Text, "SCAN EQ 5", "the stop is missing"),
        (KeyKind::Text, "DELETE two words", "follows a complete"),
        (KeyKind::Text, "[OVERALL]", "is not INSERT"),
        (KeyKind::Text, "Exception in thread \"main\"", "is not INSERT"),
    ] {
        let message = played(&format!("\n{line}"), kind).unwrap_err();
        assert!(message.contains(":2: ") && message.contains(cause), "{message}");
    }
}

#[test]
fn only_a_line_with_fields_may_be_long() {
    let filler = " ".repeat(LINE_LEN_MAX);
    let record = format!("INSERT usertable user1 [ field0={filler} ]");
    assert_eq!(played(&record, KeyKind::Int).unwrap(), ["1:INSERT 1"]);
    for verb in ["INSERT", "READ"] {
        assert!(played(&format!("{verb} 1{filler}"), KeyKind::Int).unwrap_err().contains("65536"));
    }
}
