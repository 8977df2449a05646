//! What the unit tests are made with. Their keys are `i32`s.

use slotwood_btree::check::{Checker, Shape};
use slotwood_btree::page::{Kind, Slotted};
use slotwood_btree::prelude::*;
use slotwood_btree::{Oid, Reference};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Layout, MemoryDevice, PAGE_LEN, Volume};

use crate::Index;
use crate::inspect::check_pool;
use crate::referee::Halt;

/// How many of these keys fill a leaf, and an internal page.
pub(super) const LEAF_KEYS: i32 = 184;
pub(super) const INTERNAL_KEYS: i32 = 290;

pub(super) const GARBAGE: [u8; PAGE_LEN] = [0xab; PAGE_LEN];

pub(super) fn ints() -> KeyDesc {
    KeyDesc::new(&[KeyPart::I32]).expect("it has one part")
}

pub(super) fn id() -> PageId {
    PageId::new(1, PageNo(99))
}

pub(super) fn number(key: &[u8]) -> i32 {
    i32::from_le_bytes(take_bytes(&mut { key }))
}

/// A key with an object id made from it.
pub(super) struct Record([u8; 4], Oid);

pub(super) fn record(key: i32) -> Record {
    Record(key.to_le_bytes(), Oid::new(1, key, 2, 3))
}

impl Record {
    pub(super) fn leaf(&self) -> LeafEntry<'_> {
        LeafEntry { key: &self.0, object: (&self.1).into() }
    }

    /// The key, with a child whose number is the key.
    pub(super) fn internal(&self) -> InternalEntry<'_> {
        InternalEntry { key: &self.0, child: PageNo(number(&self.0) as u32).into() }
    }

    pub(super) fn is(&self, op: Op) -> Condition<'_> {
        Condition::new(op, &self.0)
    }
}

/// The keys 10, 20, 30 and so on.
pub(super) fn tens(count: i32) -> impl DoubleEndedIterator<Item = Record> {
    (1..=count).map(|index| record(10 * index))
}

/// A leaf outside any tree. It is filled from the back, so its entries do not lie in slot order.
pub(super) fn leaf_of<S: Index>(count: i32) -> Leaf<S> {
    let mut page = Leaf::<S>::from_bytes(&GARBAGE);
    Reference::init_leaf(&mut page, id(), false);
    tens(count).rev().for_each(|record| page.insert(0, record.leaf()));
    page
}

pub(super) fn internal_of<S: Index>(count: i32) -> Internal<S> {
    let mut page = Internal::<S>::from_bytes(&GARBAGE);
    Reference::init_internal(&mut page, id(), false);
    page.set_child(0, PageNo(0).into());
    tens(count).rev().for_each(|record| page.insert(0, record.internal()));
    page
}

/// The key that a cursor is on, unless it has ended.
pub(super) fn found(cursor: Result<Cursor>) -> Result<Option<i32>> {
    let cursor = cursor?;
    assert_ne!(cursor.state(), CursorState::Invalid, "a cursor is on an entry or has ended");
    Ok(cursor.is_on().then(|| number(cursor.key())))
}

/// Gives `test` a tree that the model answer has filled with `tens(count)`. Afterwards, no page may
/// be fixed, or changed without being dirty.
pub(super) fn with_tree<S: Index>(
    count: i32,
    test: impl FnOnce(TreeMut<'_, S>) -> Result<()>,
) -> Result<()> {
    let pool = Pool::new(
        Volume::scratch(MemoryDevice::default(), Layout::Packed)?,
        PoolOptions::with_frames(400),
    )?;
    let (transaction, desc) = (Transaction::begin(&pool)?, ints());
    let model = TreeMut::<Reference>::create(&transaction, transaction.create_file()?, &desc)?;
    tens(count).try_for_each(|record| Reference::insert_object(model, record.leaf()))?;
    transaction.writer().keep_changes()?;
    test(TreeMut::open(&transaction, model.root(), &desc))?;
    expect(check_pool(&transaction));
    Ok(())
}

#[track_caller]
pub(super) fn expect(outcome: Result<(), Halt>) {
    if let Err(Halt::Mistake(mistake)) = outcome {
        panic!("expected {}, but {}", mistake.expected, mistake.actual);
    }
}

/// Measures a tree that must be sound.
#[track_caller]
pub(super) fn shape<S: Index>(tree: TreeMut<'_, S>) -> Result<Shape> {
    let mut checker = Checker::new(tree.transaction().reader());
    let shape = checker.check_tree(*tree)?;
    if let Some(fault) = checker.finish(&tree.transaction().dealloc_list()).first() {
        panic!("{fault}");
    }
    Ok(shape)
}

pub(super) fn root_leaf<S: Index>(tree: TreeMut<'_, S>) -> Result<FixedMut<'_, Leaf<S>>> {
    tree.fix_mut(tree.root())
}

/// Turns the root into an internal page with `tens(count)`, whose children do not exist.
pub(super) fn root_internal<S: Index>(
    tree: TreeMut<'_, S>,
    count: i32,
) -> Result<FixedMut<'_, Internal<S>>> {
    let mut page: FixedMut<'_, Internal<S>> = root_leaf(tree)?.reformat_as();
    page.copy_from(&internal_of::<S>(count));
    page.set_root(true);
    page.set_dirty();
    drop(page);
    tree.transaction().writer().keep_changes()?;
    tree.fix_mut(tree.root())
}

pub(super) fn keys<K: Kind>(page: &Slotted<K>) -> Vec<i32> {
    (0..page.slot_count()).map(|slot| number(page.key(slot))).collect()
}

pub(super) fn assert_refused<T>(outcome: Result<T>) {
    assert!(
        matches!(outcome, Err(Error::BadParameter(_))),
        "a key that does not fit the descriptor is refused"
    );
}
