//! The tree through its public calls.

mod calls;
mod checker;
mod index_model;
mod shortcuts;
mod value_leaves;
mod value_model;

use proptest::test_runner::{Config, RngSeed};
use slotwood_btree::check::{Checker, Shape};
use slotwood_btree::key::{KeyDesc, KeyPart};
use slotwood_btree::{Indexes, Oid, Steps, Transaction, Tree, TreeMut};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Layout, Volume};

/// The smallest pool there is.
fn tiny_pool() -> Pool<Volume> {
    Pool::new(Volume::in_memory(Layout::Course).unwrap(), PoolOptions::with_frames(16)).unwrap()
}

fn create<'t, S: Steps>(transaction: &'t Transaction<'t>, desc: &'t KeyDesc) -> TreeMut<'t, S> {
    TreeMut::create(transaction, transaction.create_file().unwrap(), desc).unwrap()
}

fn int_desc() -> KeyDesc {
    KeyDesc::new(&[KeyPart::I32]).unwrap()
}

fn oid(number: i32) -> Oid {
    Oid::new(1000, number, 0, 0)
}

fn int_tree<'t>(
    transaction: &'t Transaction<'t>,
    desc: &'t KeyDesc,
    keys: impl IntoIterator<Item = i32>,
) -> TreeMut<'t, Indexes> {
    let tree = create(transaction, desc);
    keys.into_iter().for_each(|key| tree.insert_object(&key.to_le_bytes(), &oid(key)).unwrap());
    tree
}

/// Runs the whole checker on a volume with one tree.
#[track_caller]
fn sound<S: Steps>(transaction: &Transaction<'_>, tree: Tree<'_, S>) -> Shape {
    let mut checker = Checker::new(transaction.reader());
    let shape = checker.check_tree(tree).unwrap();
    assert_eq!(checker.finish(&transaction.dealloc_list()), []);
    shape
}

fn seeded(cases: u32) -> Config {
    Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..Config::with_cases(cases)
    }
}
