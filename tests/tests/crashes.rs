//! A fault at every I/O call.

use slotwood::Durability::{Relaxed, Synced};
use slotwood_disk::simulated::Fault;
use slotwood_tests::crash::Trial;
use slotwood_tests::damage::{CRASHED_FIXTURE, FIXTURE};
use slotwood_tests::script::{Step, random_script};

const EVERYTHING: [Step; 13] = [
    Step::Change(40, Some(Synced)),
    Step::Change(5, Some(Relaxed)),
    Step::Change(40, None),
    Step::Change(5, Some(Relaxed)),
    Step::Checkpoint,
    Step::Savepoints(12),
    Step::Bulk,
    Step::Purge,
    Step::Compact,
    Step::Change(9, Some(Synced)),
    Step::Reopen,
    Step::RemoveTree,
    Step::Change(3, Some(Synced)),
];

/// These write patches, which snapshots then read across a checkpoint, and recovery replays.
const SMALL_COMMITS: [Step; 14] = {
    let mut steps = [Step::Change(1, Some(Synced)); 14];
    steps[0] = Step::Change(30, Some(Synced));
    steps[5] = Step::Change(1, Some(Relaxed));
    steps[9] = Step::Checkpoint;
    steps
};

fn survives(fault: Fault) {
    assert!(Trial::new(&EVERYTHING, 0, fault).fail_every_call().unwrap() > 50);
    Trial::new(&SMALL_COMMITS, 0, fault).fail_every_call().unwrap();
    for seed in 1..4 {
        Trial::new(&random_script(seed, 6, 40), seed, fault).fail_every_call().unwrap();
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
fn a_full_disk_loses_no_acknowledged_commit_and_still_opens() {
    survives(Fault::DiskFull);
}

#[test]
fn a_lost_write_loses_nothing_silently() {
    survives(Fault::LostWrite);
}

#[test]
fn a_misdirected_write_loses_nothing_silently() {
    survives(Fault::MisdirectedWrite);
}

#[test]
fn the_upgrade_from_format_1_survives_a_fault_at_every_call() {
    let steps =
        [Step::Change(60, None), Step::Checkpoint, Step::Change(3, Some(Synced)), Step::Reopen];
    for files in [&[FIXTURE][..], &CRASHED_FIXTURE] {
        for (seed, fault) in
            (0..).zip([Fault::PowerCut, Fault::PowerCut, Fault::FailOnce, Fault::DiskFull])
        {
            let trial = Trial { files, ..Trial::new(&steps[seed % 2 * 2..], seed as u64, fault) };
            assert!(trial.fail_every_call().unwrap() > 0);
        }
    }
}

#[test]
fn the_test_notices_a_missing_sync() {
    for ending in ["-pagelog", ".db", "-draft", "/"] {
        let trial =
            Trial { ignored_syncs: Some(ending), ..Trial::new(&EVERYTHING, 0, Fault::PowerCut) };
        assert!(trial.fail_every_call().is_err(), "{ending}");
    }
}
