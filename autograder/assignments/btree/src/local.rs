//! Driving an index in this process. A panic becomes a mistake like any other.

use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};

use slotwood_btree::key::KeyDesc;
use slotwood_btree::{Condition, Cursor, Error, Oid, Op, Transaction, TreeMut};
use slotwood_disk::{FileEntry, PageNo};
use slotwood_harness::wire::Outcome;
use slotwood_judge::MistakeKind;
use slotwood_workload::{Key, KeyKind, Limit};

use crate::Index;
use crate::driver::{Driver, Halt, condition, oid_of_insert, wrong};

pub(crate) struct Local<'t, S> {
    transaction: &'t Transaction<'t>,
    file: FileEntry,
    kind: KeyKind,
    desc: KeyDesc,
    root: PageNo,
    inserts: u32,
    /// The keys of the call being made, kept for their memory.
    key: Vec<u8>,
    stop_key: Vec<u8>,
    steps: PhantomData<S>,
}

#[inline]
fn guarded<T>(call: impl FnOnce() -> slotwood_btree::Result<T>) -> Result<T, Halt> {
    match catch_unwind(AssertUnwindSafe(call))
        .map_err(|panic| slotwood_harness::describe_panic(&*panic))
    {
        Ok(answer) => Ok(answer?),
        Err((Outcome::Unwritten, actual)) => {
            wrong(MistakeKind::NotImplemented, "an answer", actual)
        }
        Err((_, actual)) => wrong(MistakeKind::Panic, "an answer", actual),
    }
}

impl<'t, S: Index> Local<'t, S> {
    /// For an index that is still to be created in `file`.
    pub(crate) fn new(transaction: &'t Transaction<'t>, file: FileEntry, kind: KeyKind) -> Self {
        Self::on(transaction, file, kind, file.first_page)
    }

    /// For one that has been.
    pub(crate) fn on(
        transaction: &'t Transaction<'t>,
        file: FileEntry,
        kind: KeyKind,
        root: PageNo,
    ) -> Self {
        let (key, stop_key) = Default::default();
        Self {
            transaction,
            file,
            kind,
            desc: kind.desc(),
            root,
            inserts: 0,
            key,
            stop_key,
            steps: PhantomData,
        }
    }
}

impl<S: Index> Driver for Local<'_, S> {
    fn create(&mut self) -> Result<(), Halt> {
        self.root =
            guarded(|| TreeMut::<S>::create(self.transaction, self.file, &self.desc))?.root();
        Ok(())
    }

    fn destroy(&mut self) -> Result<(), Halt> {
        guarded(|| TreeMut::<S>::open(self.transaction, self.root, &self.desc).destroy())
    }

    fn insert(&mut self, key: &Key) -> Result<Option<Oid>, Halt> {
        let (tree, oid) = (
            TreeMut::<S>::open(self.transaction, self.root, &self.desc),
            oid_of_insert(self.inserts),
        );
        self.inserts = self.inserts.wrapping_add(1);
        self.kind.encode(key, &mut self.key);
        guarded(|| match tree.insert_object(&self.key, &oid) {
            Err(Error::DuplicateKey) => Ok(None),
            outcome => outcome.map(|()| Some(oid)),
        })
    }

    fn delete(&mut self, key: &Key) -> Result<Option<Oid>, Halt> {
        let tree = TreeMut::<S>::open(self.transaction, self.root, &self.desc);
        self.kind.encode(key, &mut self.key);
        let exactly = Condition::new(Op::Eq, &self.key);
        let cursor = guarded(|| tree.fetch(exactly, exactly))?;
        Ok((cursor.is_on() && self.remove(key, cursor.oid())?).then(|| cursor.oid()))
    }

    fn remove(&mut self, key: &Key, oid: Oid) -> Result<bool, Halt> {
        let tree = TreeMut::<S>::open(self.transaction, self.root, &self.desc);
        self.kind.encode(key, &mut self.key);
        guarded(|| match tree.delete_object(&self.key, &oid) {
            Err(Error::NotFound) => Ok(false),
            outcome => outcome.map(|()| true),
        })
    }

    fn fetch(&mut self, start: &Limit, stop: &Limit) -> Result<Cursor, Halt> {
        let tree = TreeMut::<S>::open(self.transaction, self.root, &self.desc);
        let start = condition(start, self.kind, &mut self.key);
        guarded(|| tree.fetch(start, condition(stop, self.kind, &mut self.stop_key)))
    }

    fn fetch_next(
        &mut self,
        cursor: &Cursor,
        stop: &Limit,
        count: u64,
        batch: &mut Vec<Cursor>,
    ) -> Result<(), Halt> {
        let tree = TreeMut::<S>::open(self.transaction, self.root, &self.desc);
        let stop = condition(stop, self.kind, &mut self.stop_key);
        guarded(|| {
            for _ in 0..count {
                let next = tree.fetch_next(stop, batch.last().unwrap_or(cursor))?;
                let has_ended = !next.is_on();
                batch.push(next);
                if has_ended {
                    break;
                }
            }
            Ok(())
        })
    }
}
