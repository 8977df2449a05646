//! Calls that a program can make by mistake, or that once went wrong.

use slotwood::{Database, ErrorKind, Limit, Oid, ReadTransaction, Snapshot, WriteTransaction};

use crate::{fill, kind, len};

#[test]
fn an_index_key_too_long_for_its_length_matches_no_short_one() {
    let database = Database::in_memory().unwrap();
    let transaction = database.write().unwrap();
    let mut index = transaction.index_mut::<(String, u8)>("i").unwrap();
    index.insert(("abc", b'x'), Oid::default()).unwrap();
    index.insert(("abd", 0), Oid::default()).unwrap();
    let long = (format!("abcx\0\0\0{}", "x".repeat(65_532)), 0);
    assert!(!index.contains_key(&long).unwrap() && index.remove(&long).unwrap().is_none());
    assert_eq!(index.range(&long..).unwrap().count(), 1);
    assert_eq!(kind(index.insert(&long, Oid::default())), ErrorKind::TooLong);
    assert_eq!(kind(index.fetch(&Limit::Eq(long), &Limit::Eof)), ErrorKind::TooLong);
}

#[test]
fn only_a_snapshot_can_leave_its_thread() {
    /// The inherent constant wins where its bound holds.
    struct Probe<T>(T);
    trait Otherwise {
        const IS_SEND: bool = false;
    }
    impl<T> Otherwise for Probe<T> {}
    impl<T: Send> Probe<T> {
        const IS_SEND: bool = true;
    }
    let found = [
        Probe::<Snapshot>::IS_SEND,
        Probe::<ReadTransaction>::IS_SEND,
        Probe::<WriteTransaction>::IS_SEND,
    ];
    assert_eq!(found, [true, false, false]);
}

#[test]
fn a_second_handle_may_lend_from_and_scan_what_the_first_changes() {
    let database = Database::in_memory().unwrap();
    fill(&database, 0..3000);
    let transaction = database.write().unwrap();
    let (mut tree, other) =
        (transaction.tree_mut::<u64>("t").unwrap(), transaction.tree::<u64>("t").unwrap());
    let value = other.get(7).unwrap().unwrap();
    let mut scan = other.iter().unwrap().map(|entry| entry.unwrap().key().unwrap());
    assert_eq!([scan.nth(1499), scan.next_back()], [Some(1499), Some(2999)]);
    tree.insert(8, &value).unwrap();
    tree.remove_range(5..2900).unwrap();
    let mut next_door = transaction.tree_mut::<u64>("u").unwrap();
    (0..3000).for_each(|key| _ = next_door.insert(key, [0; 100]).unwrap());
    assert!(scan.eq(2900..2999) && value == [7; 100]);
    drop(value);
    transaction.commit().unwrap();
    assert!(len(&database) == 105 && database.check().unwrap().faults.is_empty());
}

#[test]
fn a_savepoint_that_has_been_undone_or_is_anothers_is_refused() {
    let database = Database::in_memory().unwrap();
    let foreign = database.write().unwrap().savepoint().unwrap();
    let mut transaction = database.write().unwrap();
    let [first, second] = [(); 2].map(|()| transaction.savepoint().unwrap());
    transaction.tree_mut::<u8>("t").unwrap();
    transaction.roll_back(first).unwrap();
    assert_eq!(
        [foreign, second].map(|void| kind(transaction.roll_back(void))),
        [ErrorKind::BadInput; 2]
    );
    assert!(transaction.trees().unwrap().is_empty());
}
