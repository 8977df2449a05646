//! Getting rows out of damaged files.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood::{Database, ErrorKind, Loss, Oid, Options, Salvaged};
use slotwood_disk::PAGE_LEN;
use slotwood_disk::simulated::SimulatedFileSystem;
use slotwood_tests::Contents;
use slotwood_tests::damage::{CRASHED_FIXTURE, FIXTURE, get, put};

const INTERNAL: u8 = 2;
const LEAF: u8 = 4;
const OVERFLOW: u8 = 8;

fn options(disk: &SimulatedFileSystem) -> Options {
    Database::options().pool_bytes(1 << 20).file_system(disk.clone())
}

fn has_type(page: &[u8], page_type: u8) -> bool {
    page[8] == 5 && page[16] & page_type != 0
}

/// A file whose free pages are full of rows that have been removed or replaced, and a removed tree.
fn lived_in() -> (Vec<u8>, Contents) {
    let disk = SimulatedFileSystem::default();
    let database = options(&disk).open("db").unwrap();
    let mut keys: Vec<u32> = (0..3000).collect();
    keys.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
    for round in 0..2 {
        let mut transaction = database.write().unwrap();
        let mut values = transaction.tree_mut::<u32>("values").unwrap();
        let mut index = transaction.index_mut::<String>("index").unwrap();
        let mut gone = transaction.tree_mut::<u32>("gone").unwrap();
        for &key in &keys {
            let name = format!("{key:0100}");
            if round == 0 || (1000..2000).contains(&key) {
                let len = if key % 100 == 0 { 9000 } else { 100 };
                values.insert(key, vec![round; len]).unwrap();
                index.insert(&name, Oid::new(1, 2, 3, key)).unwrap();
                gone.insert(key, "gone").unwrap();
            } else if key % 500 > 100 {
                values.remove(key).unwrap();
                index.remove(&name).unwrap();
            }
        }
        assert!(round == 0 || transaction.remove_tree("gone").unwrap());
        transaction.commit().unwrap();
        database.checkpoint().unwrap();
    }
    let contents = Contents::of(&database).unwrap();
    drop(database);
    (get(&disk, "db"), contents)
}

fn salvage(files: &[&[u8]]) -> (Salvaged, Database) {
    let disk = SimulatedFileSystem::default();
    files.iter().zip(["db", "db-pagelog"]).for_each(|(bytes, name)| put(&disk, name, bytes));
    let salvaged = options(&disk).salvage("db", "saved").unwrap();
    assert!(get(&disk, "db") == files[0]);
    let saved = options(&disk).open("saved").unwrap();
    assert_eq!(saved.check().unwrap().faults, []);
    (salvaged, saved)
}

fn without(bytes: &[u8], mut is_lost: impl FnMut(usize, &[u8]) -> bool) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    let pages = bytes.chunks_mut(PAGE_LEN).enumerate();
    pages.filter(|(number, page)| is_lost(*number, page)).for_each(|(_, page)| page.fill(0));
    bytes
}

#[test]
fn nothing_is_lost_with_the_label_the_map_the_ledger_and_every_internal_page() {
    let (bytes, contents) = lived_in();
    for own_pages in [0..0, 0..2, 2..3, 0..3, 4..16, 0..16] {
        for page_type in [0, INTERNAL] {
            let lost =
                |number, page: &[u8]| own_pages.contains(&number) || has_type(page, page_type);
            let (salvaged, saved) = salvage(&[&without(&bytes, lost)]);
            assert!(
                salvaged.is_complete() && salvaged.trees.len() == 2,
                "{own_pages:?}: {salvaged:?}"
            );
            assert!(Contents::of(&saved).unwrap() == contents);
        }
    }
}

#[test]
fn from_leaves_alone_every_row_comes_back_without_its_name_and_no_removed_one() {
    let (bytes, contents) = lived_in();
    for own_pages in [16..17, 0..17] {
        let lost = |number, page: &[u8]| own_pages.contains(&number) || has_type(page, INTERNAL);
        let (salvaged, saved) = salvage(&[&without(&bytes, lost)]);
        assert!(
            !salvaged.is_complete()
                && salvaged.trees.iter().all(|tree| tree.name.starts_with("lost-"))
        );
        let rows: Vec<_> = salvaged.trees.iter().map(|tree| tree.rows as usize).collect();
        assert_eq!(rows, [contents.values.len(); 2]);
        let transaction = saved.read().unwrap();
        let tree = salvaged
            .trees
            .iter()
            .find_map(|tree| transaction.tree::<Vec<u8>>(&tree.name).ok())
            .unwrap();
        assert!(
            contents.values.iter().all(|(key, value)| tree
                .get(key.to_be_bytes())
                .unwrap()
                .unwrap()
                == value)
        );
    }
}

#[test]
fn every_missing_row_lies_in_a_range_that_is_reported() {
    let (bytes, contents) = lived_in();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..40 {
        let odds = [0.003, 0.03, 0.3][random.random_range(0..3)];
        let lost = |number, page: &[u8]| {
            number > 16 && has_type(page, INTERNAL | LEAF | OVERFLOW) && random.random_bool(odds)
        };
        let (salvaged, saved) = salvage(&[&without(&bytes, lost)]);
        let kept = Contents::of(&saved).unwrap();
        assert!(kept.is_part_of(&contents) && salvaged.doubts.is_empty());
        let losses = &salvaged.trees.iter().find(|tree| tree.name == "values").unwrap().losses;
        let number = |key: &String| key.parse::<u32>().unwrap();
        for key in contents.values.keys() {
            let is_reported = losses.iter().any(|loss| match loss {
                Loss::Key(lost) => number(lost) == *key,
                Loss::Between { after, before } => {
                    after.as_ref().is_none_or(|after| number(after) < *key)
                        && before.as_ref().is_none_or(|before| *key < number(before))
                }
                _ => false,
            });
            assert_ne!(is_reported, kept.values.contains_key(key), "{key}: {losses:?}");
        }
    }
}

#[test]
fn a_catalog_of_many_pages_is_found_without_its_root() {
    let disk = SimulatedFileSystem::default();
    let database = options(&disk).open("db").unwrap();
    let transaction = database.write().unwrap();
    for number in 0..100 {
        transaction.tree_mut::<u8>(&format!("{number:_<200}")).unwrap().insert(number, "").unwrap();
    }
    transaction.commit().unwrap();
    drop(database);
    let (salvaged, _) = salvage(&[&without(&get(&disk, "db"), |number, _| number == 16)]);
    assert!(salvaged.is_complete() && salvaged.trees.len() == 100);
}

#[test]
fn damage_in_the_log_loses_its_page_and_not_the_commits_after_it() {
    let disk = SimulatedFileSystem::default();
    let database = options(&disk).open("db").unwrap();
    for key in 0..40 {
        let transaction = database.write().unwrap();
        transaction.tree_mut::<u32>("values").unwrap().insert(key % 30, [key as u8; 1500]).unwrap();
        transaction.commit().unwrap();
    }
    let (contents, main, log) =
        (Contents::of(&database).unwrap(), get(&disk, "db"), get(&disk, "db-pagelog"));
    assert!(salvage(&[&without(&main, |number, _| number < 2), &log]).0.is_complete());
    let last_commit = database.read().unwrap().counters().log.bytes as usize / PAGE_LEN - 1;
    for block in 1..last_commit {
        let (salvaged, saved) = salvage(&[&main, &without(&log, |number, _| number == block)]);
        let kept = Contents::of(&saved).unwrap();
        assert!(!salvaged.is_complete() && kept.is_part_of(&contents), "block {block}");
        assert!(salvaged.trees.iter().map(|tree| tree.rows).sum::<u64>() >= 28, "block {block}");
    }
    assert!(salvage(&[&main]).0.doubts[0].contains("db-pagelog is missing"));
}

#[test]
fn a_lost_patch_or_base_loses_no_row() {
    let disk = SimulatedFileSystem::default();
    let database = options(&disk).open("db").unwrap();
    for keys in std::iter::once(0..100).chain((100..120).map(|key| key..key + 1)) {
        let transaction = database.write().unwrap();
        let rows = keys.map(|key| (key * 37 % 120, [key as u8; 300]));
        transaction.tree_mut::<u32>("values").unwrap().insert_many(rows).unwrap();
        transaction.commit().unwrap();
    }
    let (contents, main, log) =
        (Contents::of(&database).unwrap(), get(&disk, "db"), get(&disk, "db-pagelog"));
    let blocks = Vec::from_iter(log.chunks(PAGE_LEN));
    let is_record = |block: &usize| blocks[*block].starts_with(&[0xff; 4]);
    let records = Vec::from_iter((0..blocks.len()).filter(is_record));
    let internal = Vec::from_iter(
        (0..blocks.len()).filter(|block| !is_record(block) && has_type(blocks[*block], INTERNAL)),
    );
    assert!(internal.len() < 5 && records.len() > 20);
    for &block in internal.iter().chain(&records[1..records.len() - 1]) {
        let (_, saved) = salvage(&[&main, &without(&log, |number, _| number == block)]);
        assert!(Contents::of(&saved).unwrap() == contents, "block {block}");
    }
}

#[test]
fn format_1_is_salvaged_too() {
    let whole = Contents::of(&salvage(&[FIXTURE]).1).unwrap();
    let bare = without(FIXTURE, |number, page| number < 16 || has_type(page, INTERNAL));
    let unlabelled = without(CRASHED_FIXTURE[0], |number, _| number < 2);
    for files in [&CRASHED_FIXTURE[..], &[&bare], &[&unlabelled, CRASHED_FIXTURE[1]]] {
        let (salvaged, saved) = salvage(files);
        assert!(salvaged.is_complete() && Contents::of(&saved).unwrap() == whole, "{salvaged:?}");
    }
    assert_eq!((whole.values.len(), whole.index.len()), (120, 30));
}

#[test]
fn a_file_cut_short_gives_what_is_left_and_a_foreign_one_is_refused() {
    let (bytes, contents) = lived_in();
    let (salvaged, saved) = salvage(&[&bytes[..bytes.len() / 2 + 100]]);
    let kept = Contents::of(&saved).unwrap();
    assert!(!salvaged.is_complete() && kept.is_part_of(&contents) && kept.values.len() > 100);

    let disk = SimulatedFileSystem::default();
    put(&disk, "db", &[b'x'; 20_000]);
    assert_eq!(options(&disk).salvage("db", "saved").unwrap_err().kind(), ErrorKind::NotADatabase);
}

#[test]
fn without_ledger_and_map_a_lost_leaf_lets_no_removed_row_back_in() {
    let (bytes, contents) = lived_in();
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for _ in 0..30 {
        let lost = |number, page: &[u8]| {
            number < 16 || (number > 16 && has_type(page, LEAF) && random.random_bool(0.3))
        };
        let (salvaged, saved) = salvage(&[&without(&bytes, lost)]);
        assert!(Contents::of(&saved).unwrap().is_part_of(&contents) && salvaged.trees.len() == 2);
    }
}
