//! The `BtM_` calls, which stand in for a student's, and the `btm_` calls that students are given.
//!
//! A failed call does not doom the transaction, as it would in Rust: C decides whether to go on.

use slotwood_btree::key::KeyPart;
use slotwood_btree::prelude::{
    self as btree, Condition, CursorState, Error, LeafEntry, Op, Rebalanced, Result, Steps, TreeMut,
};
use slotwood_btree::{Indexes, Oid};
use slotwood_disk::{Page, PageNo};

use crate::abi::{
    Cursor, DeallocElement, InternalItem, KeyDesc, KeyValue, NIL, ObjectId, PageId, Pointer,
    VOLUME, field,
};
use crate::boundary::to_code;
use crate::catalog::index_file;
use crate::session::{Session, with_session, with_transaction};

type Tree<'t> = TreeMut<'t, Indexes>;

/// For the calls that compare no keys.
fn any_desc() -> Result<btree::KeyDesc> {
    btree::KeyDesc::new(&[KeyPart::I32])
}

/// Runs a call that changes a tree, and gives the pages that it frees to the list at `head`.
fn change(
    root: PageNo,
    desc: &btree::KeyDesc,
    head: Pointer<DeallocElement>,
    call: impl FnOnce(Tree<'_>, &mut Session) -> Result<()>,
) -> Result<()> {
    with_transaction(|transaction, session| {
        session.fixes.before_own_call(transaction, true, &[root])?;
        let outcome = call(Tree::open(transaction, root, desc), session);
        session.elements.hand_over(transaction, head).and(outcome)
    })
}

#[unsafe(no_mangle)]
extern "C" fn BtM_CreateIndex(catalog: Pointer<ObjectId>, root: Pointer<PageId>) -> i32 {
    to_code(|| {
        with_transaction(|transaction, _| {
            let file = root.raw().and_then(|_| index_file(transaction, catalog.get()?))?;
            root.set(PageId::of(Indexes::create_index(transaction, file)?))
        })
    })
}

/// The test program passes an uninitialised file id, so it is never read.
#[unsafe(no_mangle)]
extern "C" fn BtM_DropIndex(
    _file: Pointer<PageId>,
    root: Pointer<PageId>,
    _pool: Pointer<u8>,
    head: Pointer<DeallocElement>,
) -> i32 {
    to_code(|| {
        change(root.get()?.number()?, &any_desc()?, head, |tree, session| {
            match session.keeps_everything {
                true => tree.fix_root().map(drop),
                false => Indexes::drop_index(tree),
            }
        })
    })
}

macro_rules! object_calls {
    ($($name:ident => $step:ident),*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(
            catalog: Pointer<ObjectId>,
            root: Pointer<PageId>,
            desc: Pointer<KeyDesc>,
            key: Pointer<KeyValue>,
            oid: Pointer<ObjectId>,
            _pool: Pointer<u8>,
            head: Pointer<DeallocElement>,
        ) -> i32 {
            to_code(|| {
                let desc = catalog.raw().and(desc.desc())?;
                let oid = Oid::from(oid.get()?);
                let entry = LeafEntry { key: &key.key(&desc)?, object: (&oid).into() };
                change(root.get()?.number()?, &desc, head, |tree, _| Indexes::$step(tree, entry))
            })
        }
    )*};
}

object_calls!(BtM_InsertObject => insert_object, BtM_DeleteObject => delete_object);

/// An operator with its key. Beside `BOF` and `EOF` the key is garbage, and is not read.
fn condition(op: i32, key: Pointer<KeyValue>, desc: &btree::KeyDesc) -> Result<(Op, Vec<u8>)> {
    let op = Op::try_from(op)?;
    Ok((op, if op.has_key() { key.key(desc)? } else { Vec::new() }))
}

/// Runs a fetch, and writes the cursor that it returns to `target`.
fn fetch(
    root: Pointer<PageId>,
    desc: &btree::KeyDesc,
    target: Pointer<Cursor>,
    call: impl FnOnce(Tree<'_>) -> Result<btree::Cursor>,
) -> Result<()> {
    let cursor = with_transaction(|transaction, session| {
        session.fixes.before_own_call(transaction, false, &[])?;
        call(Tree::open(transaction, root.get()?.number()?, desc))
    })?;
    if cursor.is_on() {
        field!(target, key).set_key(cursor.key())?;
        field!(target, oid).set(cursor.oid().into())?;
        field!(target, leaf).set(PageId::of(cursor.leaf()))?;
        field!(target, overflow).set(PageId::new(NIL, VOLUME))?;
        field!(target, slot).set(cursor.slot() as i16)?;
        field!(target, oid_index).set(0)?;
    }
    field!(target, state).set(cursor.state() as i8)
}

#[unsafe(no_mangle)]
extern "C" fn BtM_Fetch(
    root: Pointer<PageId>,
    desc: Pointer<KeyDesc>,
    start_key: Pointer<KeyValue>,
    start_op: i32,
    stop_key: Pointer<KeyValue>,
    stop_op: i32,
    cursor: Pointer<Cursor>,
) -> i32 {
    to_code(|| {
        let desc = desc.desc()?;
        let start = condition(start_op, start_key, &desc)?;
        let stop = condition(stop_op, stop_key, &desc)?;
        fetch(root, &desc, cursor, |tree| {
            tree.fetch(Condition::new(start.0, &start.1), Condition::new(stop.0, &stop.1))
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn BtM_FetchNext(
    root: Pointer<PageId>,
    desc: Pointer<KeyDesc>,
    stop_key: Pointer<KeyValue>,
    stop_op: i32,
    current: Pointer<Cursor>,
    next: Pointer<Cursor>,
) -> i32 {
    to_code(|| {
        let desc = desc.desc()?;
        let stop = condition(stop_op, stop_key, &desc)?;
        let may_reuse_pages = with_session(|session| session.may_reuse_pages);
        fetch(root, &desc, next, |tree| {
            let cursor = match field!(current, state).get()? {
                state if state == CursorState::Ended as i8 => btree::Cursor::ENDED,
                state if state == CursorState::On as i8 => {
                    // C's cursor has no room for an epoch. With 0, the scan goes on from the root.
                    let epoch =
                        if may_reuse_pages { 0 } else { tree.transaction().reader().epoch() };
                    let leaf = field!(current, leaf).get()?.number()?;
                    let slot = field!(current, slot).get()?;
                    btree::Cursor::from_parts(
                        &field!(current, key).key(&desc)?,
                        Oid::default(),
                        leaf,
                        slot as u16,
                        epoch,
                    )
                }
                _ => btree::Cursor::INVALID,
            };
            tree.fetch_next(Condition::new(stop.0, &stop.1), &cursor)
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn btm_Underflow(
    _file: Pointer<PageId>,
    parent: Pointer<Page>,
    child: Pointer<PageId>,
    slot: i16,
    is_underfull: Pointer<i32>,
    overflows: Pointer<i32>,
    item: Pointer<InternalItem>,
    _pool: Pointer<u8>,
    head: Pointer<DeallocElement>,
) -> i32 {
    to_code(|| {
        let child = child.get()?.number()?;
        let address = is_underfull.raw().and(overflows.raw()).and(item.raw()).and(parent.raw())?;
        // A parent that has been freed too early still says which page it is.
        let page = with_session(|session| session.fixes.page_at(address))
            .map_or_else(|| parent.element::<PageId>(0).get()?.number(), Ok)?;
        change(page, &any_desc()?, head, |tree, session| {
            session.fixes.before_own_call(tree.transaction(), true, &[child])?;
            let mut parent: btree::FixedMut<'_, btree::Internal<Indexes>> = tree.fix_mut(page)?;
            let index = usize::try_from(i32::from(slot) + 1).ok();
            let index = index
                .filter(|&index| index <= parent.slot_count() && parent.child(index).page == child);
            let outcome = tree.rebalance(
                &mut parent,
                index.ok_or(Error::BadParameter("the child is not at that slot of the parent"))?,
            )?;
            is_underfull.set(matches!(outcome, Rebalanced::ParentUnderfull).into())?;
            let Rebalanced::DoesNotFit { separator, .. } = outcome else { return overflows.set(0) };
            field!(item, child).set(separator.child.page.0 as i32)?;
            field!(item, key).set_key(&separator.key)?;
            overflows.set(1)
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn btm_root_delete(
    _file: Pointer<PageId>,
    root: Pointer<PageId>,
    _pool: Pointer<u8>,
    head: Pointer<DeallocElement>,
) -> i32 {
    to_code(|| change(root.get()?.number()?, &any_desc()?, head, |tree, _| tree.shrink_root()))
}

/// Returns 0 for equal, 1 for greater and 2 for less.
#[unsafe(no_mangle)]
extern "C" fn btm_ObjectIdComp(first: Pointer<ObjectId>, second: Pointer<ObjectId>) -> i32 {
    match first.get().and_then(|first| Ok(Oid::from(first).compare_places(&second.get()?.into()))) {
        Ok(order) => (order as i32).rem_euclid(3),
        Err(error) => to_code(|| Err(error)),
    }
}

#[unsafe(no_mangle)]
extern "C" fn btm_IsTemporary(catalog: Pointer<ObjectId>, is_temporary: Pointer<i32>) -> i32 {
    to_code(|| catalog.raw().and_then(|_| is_temporary.set(0)))
}
