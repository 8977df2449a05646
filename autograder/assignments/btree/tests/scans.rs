//! A scan that nobody checks, as in a timed workload, still makes every call.

use slotwood_btree::{Indexes, Reference};
use slotwood_btree_assignment::Index;
use slotwood_btree_assignment::run::{Options, run};
use slotwood_workload::{KeyKind, WorkloadFile};

/// How many pages a load of 100 keys and then `scan` fix.
fn fixes<S: Index>(scan: &str, uses_oracle: bool) -> u64 {
    let file = tempfile::NamedTempFile::new().unwrap();
    let load: String = (0..100).map(|key| format!("INSERT {key}\n")).collect();
    std::fs::write(file.path(), load + scan).unwrap();
    let mut options = Options::default();
    options.uses_oracle = uses_oracle;
    let workload = WorkloadFile::open(file.path(), KeyKind::Int).unwrap();
    run::<S>(&workload, None, options).unwrap().counters.hits
}

#[test]
fn an_unchecked_scan_fixes_the_leaf_once_for_each_entry() {
    for (scan, expected) in [
        ("SCAN EQ 5 EOF 0", 1),
        ("SCAN EQ 5 EOF 60", 61),
        ("SCAN EQ 5 EQ 5", 1),
        ("SCAN EQ 500 EOF 9", 1),
        ("SCAN LE 50 GT 40", 11),
    ] {
        assert_eq!(
            fixes::<Reference>(scan, true) - fixes::<Reference>("", true),
            expected,
            "{scan}"
        );
        assert_eq!(fixes::<Indexes>(scan, false) - fixes::<Indexes>("", false), expected, "{scan}");
    }
}
