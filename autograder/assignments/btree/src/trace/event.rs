//! A change to the tree, with pictures of its pages and of the pool.

use serde::{Deserialize, Serialize};
use slotwood_btree::Transaction;
use slotwood_disk::{PAGE_LEN, PageNo, PageStore, Volume};

/// A page's number and bytes.
#[doc(hidden)]
pub type Image = (u32, Vec<u8>);

/// A frame's page, its fixes, and its dirty and reference bits.
#[doc(hidden)]
pub type Frame = (u32, u32, bool, bool);

/// A change to the tree's structure.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Event {
    /// Such as `"split"`.
    pub kind: String,
    /// Why it happened.
    pub why: String,
    /// The pages involved, before it.
    pub before: Vec<Image>,
    /// And after it.
    pub after: Vec<Image>,
    /// The pool meanwhile.
    pub frames: Vec<Frame>,
}

/// A page as it is now, with no effect on the pool, unless it is being changed.
pub(super) fn image(transaction: &Transaction<'_>, page: PageNo) -> Option<Image> {
    let mut bytes = [0; PAGE_LEN];
    let stored = |volume: &Volume| volume.read(page, &mut bytes).ok().map(|()| bytes);
    Some((
        page.0,
        transaction
            .writer()
            .peek(page)
            .or_else(|| transaction.writer().with_store(stored))?
            .to_vec(),
    ))
}

pub(super) fn frames(transaction: &Transaction<'_>) -> Vec<Frame> {
    let states = transaction.writer().pool().frame_states().into_iter().flatten();
    states.map(|frame| (frame.page.0, frame.fixes, frame.dirty, frame.referenced)).collect()
}
