//! Driving an index in this process. A panic becomes a mistake like any other.

use std::any::Any;
use std::hint::black_box;
use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};

use slotwood_btree::key::KeyDesc;
use slotwood_btree::{Condition, Cursor, Error, Oid, Op, Transaction, TreeMut};
use slotwood_disk::{FileEntry, PageNo};
use slotwood_harness::wire::Outcome;
use slotwood_judge::{Mistake, MistakeKind};
use slotwood_workload::{Key, KeyKind, Limit};

use crate::Index;
use crate::driver::{Driver, Halt, condition, oid_of_insert};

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

#[inline(always)]
fn guarded<T>(call: impl FnOnce() -> slotwood_btree::Result<T>) -> Result<T, Halt> {
    #[cold]
    fn halt_of(panic: Box<dyn Any + Send>) -> Halt {
        let (outcome, actual) = slotwood_harness::describe_panic(&*panic);
        let kind = match outcome {
            Outcome::Unwritten => MistakeKind::NotImplemented,
            _ => MistakeKind::Panic,
        };
        Halt::Mistake(Mistake::new(kind, "an answer", actual))
    }
    // With its error boxed, an answer comes back in registers.
    match catch_unwind(AssertUnwindSafe(|| call().map_err(Box::new))) {
        Ok(Ok(answer)) => Ok(answer),
        Ok(Err(error)) => Err((*error).into()),
        Err(panic) => Err(halt_of(panic)),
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

    #[inline(always)]
    fn insert(&mut self, key: &Key) -> Result<Option<Oid>, Halt> {
        let (tree, oid) = (
            TreeMut::<S>::open(self.transaction, self.root, &self.desc),
            oid_of_insert(self.inserts),
        );
        self.inserts = self.inserts.wrapping_add(1);
        let key = self.kind.encoded(key, &mut self.key);
        guarded(|| match tree.insert_object(key, &oid) {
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

    #[inline(always)]
    fn scan_unseen(
        &mut self,
        start: &Limit,
        stop: &Limit,
        count: u64,
    ) -> Result<Option<u64>, Halt> {
        let tree = TreeMut::<S>::open(self.transaction, self.root, &self.desc);
        let start = condition(start, self.kind, &mut self.key);
        let stop = condition(stop, self.kind, &mut self.stop_key);
        guarded(|| {
            let (mut cursor, mut calls) = (tree.fetch(start, stop)?, 1);
            // The scan is timed, so the compiler must not learn that its entries go unread.
            while black_box(&cursor).is_on() && calls <= count {
                tree.advance(stop, &mut cursor)?;
                calls += 1;
            }
            Ok(Some(calls))
        })
    }
}
