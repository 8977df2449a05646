//! Reading and generating workloads.

mod traces;
mod ycsb;

use std::collections::BTreeSet;
use std::fs;
use std::ops::ControlFlow;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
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

#[test]
fn a_long_file_reads_as_its_lines_do_one_by_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("w");
    let random = &mut ChaCha8Rng::seed_from_u64(0);
    for round in 0..40 {
        let kind = [KeyKind::Int, KeyKind::Email][round % 2];
        let (usual_end, odd_one_in) = (["\n", "\r\n"][round / 2 % 2], [10, 1000][round / 4 % 2]);
        let (mut text, mut expected) = (String::new(), Vec::new());
        for number in 1..=5000 {
            let key = random.random::<u64>() >> random.random_range(0..64);
            let lines = match random.random_ratio(1, odd_one_in) {
                true => [" ".to_owned(), format!("insert\t{key} "), format!("INSERT\u{a0}{key}")],
                false => ["INSERT", "DELETE", "SCAN EQ 1 EOF"].map(|verb| format!("{verb} {key}")),
            };
            let line = lines.choose(random).unwrap();
            let operation = Operation::parse(line, kind).unwrap();
            expected.extend(operation.map(|operation| (number, line.clone(), operation)));
            let mark = if random.random_ratio(1, odd_one_in) { "\u{feff}" } else { "" };
            let end = if random.random_ratio(1, odd_one_in) { "\r" } else { usual_end };
            text.extend([mark, line, end]);
        }
        let utf16 =
            || format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        fs::write(&path, if round % 5 == 4 { utf16() } else { text.clone().into_bytes() }).unwrap();
        let mut read = Vec::new();
        let visit = |number, line: &str, operation: &Operation| {
            read.push((number, line.to_owned(), operation.clone()));
            Ok(ControlFlow::Continue(()))
        };
        WorkloadFile::open(&path, kind).unwrap().for_each(visit).unwrap();
        assert!(read == expected, "round {round}");

        fs::write(&path, [text.as_bytes(), b"INSERT 1\nINSERT caf\xe9\nINSERT 2\n"].concat())
            .unwrap();
        let message = WorkloadFile::open(&path, kind).unwrap_err().to_string();
        assert!(message.contains("w:5002: the line is neither UTF-8"), "{message}");
    }
}
