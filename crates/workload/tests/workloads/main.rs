//! Reading and generating workloads.

mod traces;
mod ycsb;

use std::collections::BTreeSet;
use std::fs;

use slotwood_workload::generate::{self, KeySource, Options};
use slotwood_workload::{KeyKind, Operation, WorkloadFile};

#[test]
fn lines_read_back_as_they_print() {
    for (kind, line, printed) in [
        (KeyKind::Int, "insert\t6284781860667377211 ", "INSERT -672807365"),
        (KeyKind::Int, "DELETE 18446744073709551615", "DELETE -1"),
        (KeyKind::Long, "scan ge -5\u{a0}eof 3", "SCAN GE -5 EOF 3"),
        (KeyKind::Text, "Scan bof lt eof", "SCAN BOF LT eof"),
        (KeyKind::Compound, "FETCH EQ -1:a:b:7 BOF", "FETCH EQ -1:a:b:7 BOF"),
    ] {
        assert_eq!(Operation::parse(line, kind).unwrap().unwrap().to_string(), printed);
    }
}

#[test]
fn a_wrong_line_is_refused_with_its_place_and_cause() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("w");
    let too_long = format!("INSERT {}", "x".repeat(59));
    for (kind, line, cause) in [
        (KeyKind::Int, "UPSERT 1", "is not INSERT"),
        (KeyKind::Int, "INSERT", "needs a key"),
        (KeyKind::Int, "INSERT 1 2", "follows a complete"),
        (KeyKind::Int, "INSERT 18446744073709551616", "64 bits"),
        (KeyKind::Int, "SCAN NE 1 EOF", "the start is \"NE\""),
        (KeyKind::Int, "SCAN BOF", "the stop is missing"),
        (KeyKind::Int, "SCAN EOF BOF 3", "only after the stop EOF"),
        (KeyKind::Int, "SCAN BOF EOF -3", "not a count"),
        (KeyKind::Int, "NEXT", "earlier FETCH"),
        (KeyKind::Email, &too_long, "limit for email keys is 58"),
    ] {
        fs::write(&path, format!("INSERT 1\n\n{line}\n")).unwrap();
        let message = WorkloadFile::open(&path, kind).unwrap_err().to_string();
        assert!(message.contains("w:3: ") && message.contains(cause), "{message}");
    }
}

#[test]
fn a_seed_gives_the_same_bytes_everywhere() {
    let digest = |seed| {
        let folder = tempfile::tempdir().unwrap();
        let mut options = Options::default();
        options.seed = seed;
        let paths = generate::course(folder.path(), options).unwrap();
        assert_eq!(paths.len(), 60);
        crc32fast::hash(&paths.iter().flat_map(|path| fs::read(path).unwrap()).collect::<Vec<_>>())
    };
    assert_eq!(digest(0), 1_972_800_636);
    assert_ne!(digest(1), digest(0));
}

#[test]
fn coverage_has_every_pair_of_operators_but_the_four_without_a_key() {
    let folder = tempfile::tempdir().unwrap();
    let mut pairs = BTreeSet::new();
    for path in generate::course(folder.path(), Options::default()).unwrap() {
        if path.to_string_lossy().contains("coverage_email_txns") {
            for scan in
                fs::read_to_string(path).unwrap().lines().filter(|line| line.starts_with("SCAN"))
            {
                pairs.insert(scan.split(' ').filter(|word| word.len() <= 3).collect::<String>());
            }
        }
    }
    assert_eq!(pairs.len(), 7 * 7 - 4);
}

#[test]
fn generated_keys_are_distinct_as_stored() {
    for name in ["int", "mono_inc", "long", "email", "text", "compound"] {
        let keys = name.parse().unwrap();
        let source = KeySource::new(keys, 3);
        let stored = (0..50_000).map(|record| {
            Operation::parse(&format!("INSERT {}", source.key(record)), keys.kind())
                .unwrap()
                .unwrap()
                .to_string()
        });
        assert_eq!(stored.collect::<BTreeSet<_>>().len(), 50_000, "{name}");
    }
}
