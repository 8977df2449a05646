//! A fault at every I/O call.

use slotwood::Durability::{Relaxed, Synced};
use slotwood_disk::simulated::Fault;
use slotwood_tests::crash::{Step, fail_every_call, random_script};

const EVERYTHING: [Step; 11] = [
    Step::Change(40, Some(Synced)),
    Step::Change(5, Some(Relaxed)),
    Step::Change(40, None),
    Step::Change(5, Some(Relaxed)),
    Step::Checkpoint,
    Step::Bulk,
    Step::Purge,
    Step::Compact,
    Step::Change(9, Some(Synced)),
    Step::Reopen,
    Step::Change(3, Some(Synced)),
];

fn survives(fault: Fault) {
    assert!(fail_every_call(&EVERYTHING, 0, fault, None).unwrap() > 100);
    for seed in 1..3 {
        fail_every_call(&random_script(seed, 6), seed, fault, None).unwrap();
    }
}

#[test]
fn a_power_cut_loses_no_acknowledged_commit() {
    survives(Fault::PowerCut);
}

#[test]
fn a_failed_write_or_sync_loses_no_acknowledged_commit() {
    survives(Fault::FailOnce);
}

#[test]
fn a_full_disk_loses_no_acknowledged_commit() {
    survives(Fault::DiskFull);
}

#[test]
fn the_test_notices_a_missing_sync() {
    for ending in ["-pagelog", ".db", "-draft", "/"] {
        assert!(
            fail_every_call(&EVERYTHING, 0, Fault::PowerCut, Some(ending)).is_err(),
            "{ending}"
        );
    }
}
