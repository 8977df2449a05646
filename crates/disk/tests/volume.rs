//! The volume's calls and errors. Crashes are tested through the whole database, in `tests/`.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use slotwood_disk::*;

fn open(path: &Path, access: Access) -> Result<Volume> {
    Volume::open(Arc::new(OsFileSystem), path, access)
}

fn allocate(volume: &mut Volume, near: u32, count: usize) -> Vec<u32> {
    (0..count).map(|_| volume.allocate_page(PageNo(near)).unwrap().0).collect()
}

fn last_byte(volume: &Volume, page: PageNo) -> u8 {
    let mut bytes = [0; PAGE_LEN];
    volume.read(page, &mut bytes).unwrap();
    bytes[PAGE_LEN - 1]
}

/// A volume whose page 16 holds 1, 2, ... in one commit each, left as a killed process leaves it.
fn crashed(directory: &Path, commits: u8) -> std::path::PathBuf {
    let live = tempfile::tempdir().unwrap();
    let mut volume = open(&live.path().join("v"), Access::Create).unwrap();
    volume.create_file().unwrap();
    let page = volume.allocate_page(PageNo(16)).unwrap();
    for value in 1..=commits {
        volume.write(page, &[value; PAGE_LEN]).unwrap();
        volume.commit(Durability::Synced).unwrap();
    }
    for name in ["v", "v-pagelog"] {
        fs::copy(live.path().join(name), directory.join(name)).unwrap();
    }
    directory.join("v")
}

fn refusal(path: &Path) -> String {
    let before = fs::read(path).ok();
    let message = open(path, Access::Create).err().expect("the volume is refused").to_string();
    assert_eq!(fs::read(path).ok(), before, "a refused file is left as it was");
    message
}

#[test]
fn a_course_volume_starts_its_files_at_208_and_224() {
    let mut volume = Volume::in_memory(Layout::Course).unwrap();
    let data = volume.create_file().unwrap();
    let index = volume.create_file().unwrap();
    assert_eq!(
        (volume.number(), data.first_page, index.first_page),
        (1000, PageNo(208), PageNo(224))
    );
    assert_eq!(volume.allocate_page(index.first_page).unwrap(), PageNo(224));
    assert_eq!(volume.files().collect::<Vec<_>>(), [data, index]);
}

#[test]
fn only_a_packed_volume_looks_past_the_neighbouring_extents() {
    for (layout, reuses) in [(Layout::Course, false), (Layout::Packed, true)] {
        let mut volume = Volume::in_memory(layout).unwrap();
        let first = volume.create_file().unwrap().first_page.0;
        let mut last = first;
        for _ in 0..64 {
            last = allocate(&mut volume, last, 1)[0];
        }
        for hole in [3, 20, 40] {
            volume.free(PageNo(first + hole).into()).unwrap();
        }
        assert_eq!(
            allocate(&mut volume, first + 16, 2),
            [first + 20, first + 40],
            "own extent, then the next"
        );
        assert_eq!(allocate(&mut volume, last, 1), [if reuses { first + 3 } else { first + 64 }]);
    }
}

#[test]
fn trains_are_adjacent_and_emptied_extents_are_reused() {
    let mut volume = Volume::in_memory(Layout::Packed).unwrap();
    let file = volume.create_file().unwrap();
    allocate(&mut volume, 16, 1);
    let trains: Vec<_> =
        (0..4).map(|_| volume.allocate_train(file.first_page, TrainLen::Four).unwrap()).collect();
    assert_eq!(trains.iter().map(|train| train.first.0).collect::<Vec<_>>(), [20, 24, 28, 32]);
    volume.free(trains[3]).unwrap();
    assert!(matches!(volume.free(trains[3]), Err(Error::InvalidPage(PageNo(32)))));
    assert_eq!(volume.create_file().unwrap().first_page, PageNo(32));
    volume.destroy_file(file.first_page).unwrap();
    assert_eq!(volume.create_file().unwrap().first_page, file.first_page);
}

#[test]
fn pages_outside_any_file_are_refused() {
    let mut volume = Volume::in_memory(Layout::Packed).unwrap();
    for page in [0, 2, 9, 16, u32::MAX].map(PageNo) {
        assert!(matches!(volume.read(page, &mut [0; PAGE_LEN]), Err(Error::InvalidPage(_))));
        assert!(matches!(volume.write(page, &[0; PAGE_LEN]), Err(Error::InvalidPage(_))));
        assert!(matches!(volume.allocate_page(page), Err(Error::InvalidPage(_))));
        assert!(matches!(volume.free(page.into()), Err(Error::InvalidPage(_))));
        assert!(matches!(volume.destroy_file(page), Err(Error::InvalidPage(_))));
    }
}

#[test]
fn abort_undoes_writes_allocations_and_growth() {
    let mut volume = Volume::in_memory(Layout::Packed).unwrap();
    volume.create_file().unwrap();
    let page = volume.allocate_page(PageNo(16)).unwrap();
    volume.write(page, &[1; PAGE_LEN]).unwrap();
    volume.commit(Durability::Synced).unwrap();
    let pages = allocate(&mut volume, 16, 500);
    for &page in pages.iter().chain([&page.0]) {
        volume.write(PageNo(page), &[2; PAGE_LEN]).unwrap();
    }
    assert_eq!(last_byte(&volume, page), 2);
    volume.abort();
    assert_eq!((last_byte(&volume, page), volume.page_count()), (1, 32));
    assert_eq!(allocate(&mut volume, 16, 500), pages);
}

#[test]
#[cfg(unix)] // Elsewhere the file would not be sparse.
fn a_volume_grows_past_4_gib() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("v");
    let mut volume = open(&path, Access::Create).unwrap();
    let mut last = volume.create_file().unwrap().first_page;
    while last.offset() < 5 << 30 {
        last = volume.allocate_train(last, TrainLen::Four).unwrap().first;
    }
    volume.write(last, &[9; PAGE_LEN]).unwrap();
    volume.commit(Durability::Synced).unwrap();
    drop(volume);
    assert_eq!(last_byte(&open(&path, Access::Read).unwrap(), last), 9);
}

#[test]
fn a_second_opener_is_refused_until_the_first_closes() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("v");
    let first = open(&path, Access::Create).unwrap();
    for access in [Access::Read, Access::Write, Access::Create] {
        assert!(matches!(open(&path, access), Err(Error::Locked(_))));
    }
    drop(first);
    assert!(matches!(
        open(&path, Access::Read).unwrap().commit(Durability::Synced),
        Err(Error::ReadOnly)
    ));
}

#[test]
fn reading_a_crashed_volume_changes_nothing_and_writing_recovers_it() {
    let directory = tempfile::tempdir().unwrap();
    let path = crashed(directory.path(), 3);
    let contents = || ["v", "v-pagelog"].map(|name| fs::read(directory.path().join(name)).unwrap());
    let before = contents();
    assert_eq!(last_byte(&open(&path, Access::Read).unwrap(), PageNo(16)), 3);
    assert!(before == contents());
    assert_eq!(last_byte(&open(&path, Access::Write).unwrap(), PageNo(16)), 3);
    assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
}

#[test]
fn a_torn_tail_is_dropped_but_damage_before_later_commits_is_reported() {
    let directory = tempfile::tempdir().unwrap();
    let path = crashed(directory.path(), 3);
    let log_path = directory.path().join("v-pagelog");
    let mut log = fs::read(&log_path).unwrap();
    fs::write(&log_path, &log[..log.len() - 1]).unwrap();
    assert_eq!(last_byte(&open(&path, Access::Read).unwrap(), PageNo(16)), 2);
    log[PAGE_LEN + 100] ^= 1;
    fs::write(&log_path, &log).unwrap();
    assert!(refusal(&path).contains("later commits depend"));
}

#[test]
fn a_missing_foreign_or_orphaned_log_is_reported() {
    let ours = tempfile::tempdir().unwrap();
    let theirs = tempfile::tempdir().unwrap();
    let path = crashed(ours.path(), 1);
    let other = crashed(theirs.path(), 1);
    fs::rename(theirs.path().join("v-pagelog"), ours.path().join("v-pagelog")).unwrap();
    assert!(refusal(&path).contains("belongs to another database"));
    assert!(refusal(&other).contains("is missing"));
    fs::remove_file(&path).unwrap();
    assert!(refusal(&path).contains("its database is gone"));
}

#[test]
fn foreign_truncated_and_newer_files_are_refused() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("v");
    drop(open(&path, Access::Create).unwrap());
    let sound = fs::read(&path).unwrap();
    let mut newer = sound.clone();
    newer[16] = 3;
    newer[12..16].fill(0);
    let checksum = crc32fast::hash(&newer[..PAGE_LEN]);
    newer[12..16].copy_from_slice(&checksum.to_le_bytes());
    for (bytes, cause) in
        [(&b"hello"[..], "not a Slotwood"), (&sound[..20_000], "truncated"), (&newer, "version 3")]
    {
        fs::write(&path, bytes).unwrap();
        assert!(refusal(&path).contains(cause), "{cause}");
    }
}

#[test]
fn checkpoints_bound_the_log() {
    let mut volume = Volume::in_memory(Layout::Packed).unwrap();
    volume.create_file().unwrap();
    let page = volume.allocate_page(PageNo(16)).unwrap();
    for value in 0..5000 {
        volume.write(page, &[value as u8; PAGE_LEN]).unwrap();
        volume.commit(Durability::Synced).unwrap();
        assert!(volume.log_counters().bytes < 17 << 20);
    }
    assert_eq!(
        (volume.log_counters().checkpoints, last_byte(&volume, page)),
        (2, (4999 % 256) as u8)
    );
}
