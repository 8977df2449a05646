//! Each call, its errors, and the course's page bytes.

use std::ops::Bound::{Excluded, Included, Unbounded};

use slotwood_btree::key::{Part, encode};
use slotwood_btree::prelude::*;
use slotwood_btree::{Code, Indexes, Oid, VALUE_LEN_MAX, Values};
use slotwood_disk::Durability;

use crate::{create, int_desc, int_tree, oid, sound, tiny_pool};

fn key_of(cursor: &Cursor) -> Option<i32> {
    cursor.is_on().then(|| i32::from_le_bytes(cursor.key().try_into().unwrap()))
}

#[test]
fn a_leaf_has_the_bytes_of_the_course() {
    let (pool, desc) = (tiny_pool(), int_desc());
    let transaction = Transaction::begin(&pool).unwrap();
    transaction.create_file().unwrap();
    let tree = int_tree(&transaction, &desc, [9, -2]);
    let page = transaction.reader().get(tree.root()).unwrap();
    #[rustfmt::skip]
    assert_eq!(page.bytes()[..56], [
        224, 0, 0, 0, 232, 3, 0, 0,  5, 0, 0, 0,  0, 0, 0, 0,  5, 0,  2, 0,  40, 0,  0, 0,
        255, 255, 255, 255,  255, 255, 255, 255,  0, 0, 0, 0,
        1, 0,  4, 0,  9, 0, 0, 0,  9, 0, 0, 0, 232, 3, 0, 0, 0, 0, 0, 0,
    ]);
    assert_eq!(page.bytes()[4092..], [0, 0, 20, 0]);
    assert_eq!([Leaf::<Indexes>::ROOM, Leaf::<Indexes>::HALF], [4060, 2029]);
    assert_eq!([Internal::<Indexes>::ROOM, Internal::<Indexes>::HALF], [4064, 2031]);
}

#[test]
fn the_185th_integer_splits_the_root_which_keeps_its_page() {
    let (pool, desc) = (tiny_pool(), int_desc());
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = int_tree(&transaction, &desc, 0..184);
    assert_eq!(sound(&transaction, *tree).levels, 1);
    tree.insert_object(&184i32.to_le_bytes(), &oid(184)).unwrap();
    let Node::Internal(root) = tree.fix_root().unwrap() else { panic!("the root did not split") };
    assert_eq!(root.key(0), 93i32.to_le_bytes());
    assert_eq!(
        [root.child(0).page.0, root.child(1).page.0],
        [tree.root().0 + 2, tree.root().0 + 1]
    );
}

#[test]
fn refusals_carry_the_codes_of_the_course_and_change_nothing() {
    let (pool, desc) = (tiny_pool(), int_desc());
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = int_tree(&transaction, &desc, [1]);
    let (one, two) = (1i32.to_le_bytes(), 2i32.to_le_bytes());
    let refusals = [
        (tree.insert_object(&one, &oid(5)), Code::DUPLICATE_KEY),
        (tree.insert_object(&[1, 2], &oid(5)), Code::BAD_PARAMETER),
        (tree.insert_object(&[0; 257], &oid(5)), Code::BAD_PARAMETER),
        (tree.delete_object(&two, &oid(1)), Code::NOT_FOUND),
        (tree.delete_object(&one, &oid(5)), Code::NOT_FOUND),
        (tree.fetch(Condition::new(Op::Eq, &[]), Condition::EOF).map(drop), Code::BAD_PARAMETER),
        (tree.fetch_next(Condition::EOF, &Cursor::INVALID).map(drop), Code::BAD_CURSOR),
        (Op::try_from(6).map(drop), Code::BAD_OPERATOR),
        (KeyDesc::new(&[]).map(drop), Code::BAD_PARAMETER),
        (KeyDesc::new(&[KeyPart::I32; 9]).map(drop), Code::BAD_PARAMETER),
    ];
    for (index, (outcome, code)) in refusals.into_iter().enumerate() {
        assert_eq!(outcome.unwrap_err().code(), code, "refusal {index}");
    }
    assert_eq!(
        (Code::DUPLICATE_KEY.0, Code::DUPLICATE_KEY.name()),
        (-458_758, Some("eDUPLICATEDKEY_BTM"))
    );
    assert_eq!(sound(&transaction, *tree).entries, 1);
    tree.delete_object(&one, &Oid::new(1000, 1, 0, 77)).expect("`unique` is ignored");
}

#[test]
fn bytes_after_the_last_part_are_stored_but_not_compared() {
    let pool = tiny_pool();
    let desc = KeyDesc::new(&[KeyPart::STRING]).unwrap();
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = create::<Indexes>(&transaction, &desc);
    let key = encode(&[Part::String(b"kim")]);
    let padded = [&key[..], &[7; 55]].concat();
    tree.insert_object(&padded, &oid(1)).unwrap();
    assert!(matches!(tree.insert_object(&key, &oid(2)), Err(Error::DuplicateKey)));
    assert_eq!(tree.get(&key).unwrap().unwrap().key(), padded);
}

#[test]
fn fetch_keeps_the_odd_corners() {
    use Op::*;
    let (pool, desc) = (tiny_pool(), int_desc());
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = int_tree(&transaction, &desc, [10, 20, 30]);
    let fetch = |start, from: i32, stop, to: i32| {
        key_of(
            &tree
                .fetch(
                    Condition::new(start, &from.to_le_bytes()),
                    Condition::new(stop, &to.to_le_bytes()),
                )
                .unwrap(),
        )
    };
    assert_eq!(
        [fetch(Bof, 0, Gt, 10), fetch(Bof, 0, Gt, 9), fetch(Bof, 0, Lt, 10)],
        [Some(10), None, None]
    );
    assert_eq!(
        [fetch(Eof, 0, Lt, 30), fetch(Eof, 0, Lt, 31), fetch(Eof, 0, Gt, 30)],
        [Some(30), None, None]
    );
    assert_eq!(
        [fetch(Eq, 20, Eq, 99), fetch(Eq, 21, Eof, 0), fetch(Eq, 20, Lt, 20)],
        [Some(20), None, None]
    );
    assert_eq!([Lt, Le, Gt, Ge].map(|op| fetch(op, 20, Eof, 0)), [10, 20, 30, 20].map(Some));
    assert!(!tree.fetch_next(Condition::EOF, &Cursor::ENDED).unwrap().is_on());
}

#[test]
fn a_cursor_from_an_earlier_transaction_ignores_its_old_leaf() {
    let (pool, desc) = (tiny_pool(), int_desc());
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = int_tree(&transaction, &desc, 0..400);
    let root = tree.root();
    let file = transaction.reader().with_store(|volume| volume.file_of(tree.root())).unwrap();
    let cursor = tree.fetch(Condition::BOF, Condition::EOF).unwrap();
    (0..399).for_each(|key| tree.delete_object(&i32::to_le_bytes(key), &oid(key)).unwrap());
    transaction.commit(Durability::Relaxed).unwrap();

    let transaction = Transaction::begin(&pool).unwrap();
    let others = [(); 4].map(|()| TreeMut::<Indexes>::create(&transaction, file, &desc).unwrap());
    let usurper =
        others.iter().find(|other| other.root() == cursor.leaf()).expect("the page is reused");
    [0, 1i32].iter().for_each(|key| usurper.insert_object(&key.to_le_bytes(), &oid(0)).unwrap());
    let next =
        TreeMut::<Indexes>::open(&transaction, root, &desc).fetch_next(Condition::EOF, &cursor);
    assert_eq!(key_of(&next.unwrap()), Some(399));
}

#[test]
fn dropped_pages_come_back_at_commit_and_not_on_abort() {
    let (pool, desc) = (tiny_pool(), int_desc());
    let transaction = Transaction::begin(&pool).unwrap();
    let root = int_tree(&transaction, &desc, 0..3000).root();
    transaction.commit(Durability::Relaxed).unwrap();
    for commits in [false, true] {
        let transaction = Transaction::begin(&pool).unwrap();
        let tree = TreeMut::<Indexes>::open(&transaction, root, &desc);
        let shape = sound(&transaction, *tree);
        assert_eq!(shape.entries, 3000);
        tree.destroy().unwrap();
        let list = transaction.dealloc_list();
        assert_eq!((list[0], list.len() as u64), (Dealloc::Page(root), shape.leaf_pages + 1));
        if commits {
            transaction.commit(Durability::Relaxed).unwrap();
        }
    }
    let reader = pool.read().unwrap();
    assert!(
        reader.with_store(|volume| volume.files().all(|file| volume.pages_of(file).count() == 0))
    );
}

#[test]
fn ranges_mean_what_those_of_rust_mean() {
    let (pool, desc) = (tiny_pool(), int_desc());
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = int_tree(&transaction, &desc, 0..1000);
    let low = &90i32.to_le_bytes()[..];
    let high = &95i32.to_le_bytes()[..];
    let keys = |start, end| {
        tree.range(start, end)
            .unwrap()
            .rev()
            .map(|entry| entry.unwrap().oid().page())
            .collect::<Vec<_>>()
    };
    assert_eq!(keys(Excluded(low), Included(high)), [95, 94, 93, 92, 91]);
    assert_eq!(keys(Included(high), Included(low)), []);
    assert_eq!(keys(Unbounded, Unbounded).len(), 1000);
}

#[test]
fn one_byte_past_a_limit_is_refused() {
    let pool = tiny_pool();
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = create::<Values>(&transaction, KeyDesc::BYTES);
    let longest = vec![7; VALUE_LEN_MAX + 1];
    assert!(matches!(tree.insert(&longest[..961], b""), Err(Error::TooLong { what: "key", .. })));
    assert!(matches!(tree.insert(b"k", &longest), Err(Error::TooLong { what: "value", .. })));
    tree.insert(&longest[..960], &longest[1..]).unwrap();
    assert!(tree.value(&tree.get(&longest[..960]).unwrap().unwrap()).unwrap() == &longest[1..]);
    assert_eq!(sound(&transaction, *tree).entries, 1);
}

#[test]
fn an_ascending_load_leaves_full_pages() {
    for value_len in [0, 12, 100, 300] {
        let pool = tiny_pool();
        let transaction = Transaction::begin(&pool).unwrap();
        let tree = create::<Values>(&transaction, KeyDesc::BYTES);
        (0..20_000u64)
            .for_each(|key| assert!(tree.insert(&key.to_be_bytes(), &vec![1; value_len]).unwrap()));
        assert!(sound(&transaction, *tree).leaf_fill() > 0.9);
    }
}
