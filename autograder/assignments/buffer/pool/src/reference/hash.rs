//! The hash table, which leads from a train to its frame. A chain is a list of frames: its head is in the
//! table, and each frame's link names the next.

use crate::prelude::*;

/// The frame in the train's chain that holds the train, if one does.
pub fn hash_look_up<S: Steps>(pool: &Pool, id: PageId) -> Option<usize> {
    let head = pool.heads[pool.chain_of(id)];
    let mut chain = std::iter::successors(head, |&frame| pool.frames[frame].link);
    chain.find(|&frame| pool.frames[frame].key == Some(id))
}

/// Makes `frame` the head of the train's chain. The caller stores the key.
///
/// Hint: the frame still has its link from the chain that it was in before.
pub fn hash_insert<S: Steps>(pool: &mut Pool, id: PageId, frame: usize) {
    let chain = pool.chain_of(id);
    pool.frames[frame].link = pool.heads[chain];
    pool.heads[chain] = Some(frame);
}

/// Takes the train's frame out of its chain, or fails with [`Error::NotFound`]. The frame keeps its key and
/// its link.
///
/// Hint: the frame may be the first, the last, both or neither.
pub fn hash_delete<S: Steps>(pool: &mut Pool, id: PageId) -> Result<()> {
    let chain = pool.chain_of(id);
    let (mut previous, mut next) = (None::<usize>, pool.heads[chain]);
    while let Some(frame) = next {
        next = pool.frames[frame].link;
        if pool.frames[frame].key == Some(id) {
            match previous {
                None => pool.heads[chain] = next,
                Some(previous) => pool.frames[previous].link = next,
            }
            return Ok(());
        }
        previous = Some(frame);
    }
    Err(Error::NotFound)
}

/// Empties every chain of every pool.
pub fn hash_clear<S: Steps>(pools: &mut [Pool]) {
    for pool in pools {
        pool.heads.fill(None);
    }
}
