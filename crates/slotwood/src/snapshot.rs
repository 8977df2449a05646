//! Reading one commit, beside the writer.

use std::ops::Deref;
use std::sync::Arc;

use slotwood_buffer::Pool;
use slotwood_disk::{ReadersLock, Volume};

use crate::ReadTransaction;
use crate::transaction::OwnedReader;

/// One commit of a database, which reads as a [`ReadTransaction`] does. Writers go on beside it.
///
/// It borrows nothing, so it can be kept, sent to another thread or shared by several. What later
/// commits replace is kept for it on disk, within [a limit](crate::Options::snapshot_bytes).
#[derive(Debug)]
pub struct Snapshot(ReadTransaction<'static>);

// SAFETY: only a pass through the pool's gate ties a transaction to its thread, and a snapshot's
// reader has none. All that it changes through `&self` is atomic, and its guards are not `Send`.
#[allow(unsafe_code)]
unsafe impl Send for Snapshot {}
// SAFETY: as above.
#[allow(unsafe_code)]
unsafe impl Sync for Snapshot {}

impl std::panic::RefUnwindSafe for Snapshot {}
impl std::panic::UnwindSafe for Snapshot {}

impl Snapshot {
    pub(crate) fn new(pool: Arc<Pool<Volume>>, lock: Option<Arc<ReadersLock>>) -> Self {
        Self(ReadTransaction::owning(OwnedReader::new((pool, lock), |(pool, _)| pool.snapshot())))
    }

    pub(crate) fn into_transaction(self) -> ReadTransaction<'static> {
        self.0
    }
}

impl Deref for Snapshot {
    type Target = ReadTransaction<'static>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
