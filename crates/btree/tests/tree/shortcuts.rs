//! The shortcuts of the tuned index tree, against the model answer.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood_btree::key::{Part, encode};
use slotwood_btree::page::IndexFormat;
use slotwood_btree::prelude::*;
use slotwood_btree::{Indexes, Reference};
use slotwood_disk::{Durability, Page, PageStore};

use crate::{create, int_desc, int_tree, oid, sound, tiny_pool};

/// Mostly ascending inserts, among other changes and scans near the end of the tree. Returns every
/// answer, and every page at the end.
fn play<S: Steps<Format = IndexFormat>>(part: KeyPart, key_len: usize) -> (Vec<String>, Vec<Page>) {
    let (pool, desc) = (tiny_pool(), KeyDesc::new(&[part]).unwrap());
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = create::<S>(&transaction, &desc);
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    let key = |number: i32| {
        let text = format!("{:08}", number + 50_000);
        let mut key = match part {
            KeyPart::I32 => encode(&[Part::I32(number)]),
            _ => encode(&[Part::String(text.as_bytes())]),
        };
        // Bytes after the last part are stored, and never compared.
        key.resize(key.len().max(key_len * (number as usize % 3)), 0xff);
        key
    };
    let (mut last, mut cursor, mut answers) = (-5000, Cursor::INVALID, Vec::new());
    for _ in 0..40_000 {
        let reach = [1, 4, 400, 20_000][random.random_range(0..4)];
        let (near, other) = (last - random.random_range(0..reach), key(last - 2));
        let ops = [Op::Eof, Op::Eof, Op::Eof, Op::Eq, Op::Lt, Op::Le, Op::Gt, Op::Ge, Op::Bof];
        let stop_key = if random.random_ratio(1, 20) { &other[..3] } else { &other[..] };
        let stop = Condition::new(ops[random.random_range(0..ops.len())], stop_key);
        let outcome = match random.random_range(0..12) {
            0..4 => {
                last += random.random_range(0..3);
                tree.insert_object(&key(last), &oid(last))
            }
            4 => tree.insert_object(&key(near), &oid(near)),
            5 | 6 => tree.delete_object(&key(near), &oid(near)),
            7 | 8 => tree.fetch(Condition::new(Op::Eq, &key(near)), stop).map(|on| cursor = on),
            _ => tree.advance(stop, &mut cursor),
        };
        let place = (cursor.state(), cursor.leaf(), cursor.slot(), cursor.key(), cursor.oid());
        answers.push(format!("{outcome:?} {place:?}"));
    }
    assert!(sound(&transaction, *tree).levels >= if key_len == 0 { 2 } else { 3 });
    let pages = transaction.reader();
    let page = |number| pages.get(PageNo(number)).ok().map(|page| *page.bytes());
    (answers, (tree.root().0..pages.with_store(PageStore::page_count)).filter_map(page).collect())
}

#[test]
fn shortcuts_give_the_answers_and_the_bytes_of_the_model_answer() {
    for (part, key_len) in [(KeyPart::I32, 0), (KeyPart::I32, 120), (KeyPart::STRING, 120)] {
        let [tuned, plain] = [play::<Indexes>, play::<Reference>].map(|play| play(part, key_len));
        for (step, (tuned, plain)) in tuned.0.iter().zip(&plain.0).enumerate() {
            assert_eq!(tuned, plain, "step {step} with {part:?}");
        }
        assert!(plain.1.len() > 20 && tuned.1 == plain.1, "the pages differ with {part:?}");
    }
}

#[test]
fn a_dropped_tree_gives_up_its_frames_and_is_still_freed_by_the_commit() {
    let (pool, desc) = (tiny_pool(), int_desc());
    let mut transaction = Transaction::begin(&pool).unwrap();
    let kept = int_tree(&transaction, &desc, 0..200).root();
    let resident = || pool.frame_states().iter().flatten().count();
    let before = resident();
    int_tree(&transaction, &desc, 0..500).destroy().unwrap();
    assert!(resident() > before);
    transaction.discard_deallocated();
    assert_eq!(resident(), before);
    transaction.commit(Durability::Synced).unwrap();
    let transaction = Transaction::begin(&pool).unwrap();
    let kept = Tree::<Indexes>::open(transaction.reader(), kept, &desc);
    assert_eq!(sound(&transaction, kept).entries, 200);
}
