//! The gate: many readers or one writer, taken once for a transaction and not for each page.
//!
//! A waiting writer holds back new readers, so neither side starves. That would let a thread wait
//! for itself, so each thread keeps a list of the gates that it has passed.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use parking_lot::{RwLock, RwLockReadGuard, RwLockWriteGuard};

use crate::{Error, Result};

thread_local! {
    /// Each gate's id, and whether it was passed to write.
    static PASSED: RefCell<Vec<(u64, bool)>> = const { RefCell::new(Vec::new()) };
}

/// A number that no other call in this process returns.
pub(crate) fn unique_number() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Relaxed)
}

/// On a cache line of its own: readers write to it, and only read the fields around it.
#[repr(align(128))]
pub(crate) struct Gate {
    lock: RwLock<()>,
    id: u64,
}

pub(crate) struct Pass<'a> {
    gate_id: u64,
    _shared: Option<RwLockReadGuard<'a, ()>>,
    _exclusive: Option<RwLockWriteGuard<'a, ()>>,
    /// It is on its thread's list. The guards alone would be `Send` under a feature of `parking_lot`.
    on_one_thread: PhantomData<*const ()>,
}

impl Gate {
    pub(crate) fn new() -> Self {
        Self { lock: RwLock::new(()), id: unique_number() }
    }

    pub(crate) fn enter(&self, to_write: bool) -> Result<Pass<'_>> {
        let earlier = PASSED.try_with(|passed| {
            passed.borrow().iter().find(|pass| pass.0 == self.id).map(|pass| pass.1)
        });
        let (_shared, _exclusive) = match (earlier.unwrap_or(None), to_write) {
            (None, false) => (Some(self.lock.read()), None),
            (None, true) => (None, Some(self.lock.write())),
            (Some(false), false) => (Some(self.lock.read_recursive()), None),
            (Some(_), _) => return Err(Error::WouldDeadlock),
        };
        // The list is gone only while the thread itself is ending.
        let _ = PASSED.try_with(|passed| passed.borrow_mut().push((self.id, to_write)));
        Ok(Pass { gate_id: self.id, _shared, _exclusive, on_one_thread: PhantomData })
    }
}

impl Drop for Pass<'_> {
    fn drop(&mut self) {
        let _ = PASSED.try_with(|passed| {
            let mut passed = passed.borrow_mut();
            passed
                .iter()
                .rposition(|pass| pass.0 == self.gate_id)
                .map(|index| passed.swap_remove(index))
        });
    }
}
