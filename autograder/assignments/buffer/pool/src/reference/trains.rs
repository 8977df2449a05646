//! What the layers above do with a train: fix it, change it, and let it go.

use crate::prelude::*;

/// Returns the train's frame, which is fixed once more and is referenced. A train that is not in the pool
/// needs a frame first: allocate one, read the train, store its key, and insert it in the hash table. The
/// errors of those calls are passed on.
///
/// Hint: a hit is a use too.
pub fn get_train<S: Steps>(pool: &mut Pool, disk: &mut dyn Disk, id: PageId) -> Result<usize> {
    let index = match S::hash_look_up(pool, id) {
        Some(index) => index,
        None => {
            let index = S::alloc_train(pool, disk)?;
            S::read_train(disk, id, &mut pool.frames[index])?;
            pool.frames[index].key = Some(id);
            S::hash_insert(pool, id, index);
            index
        }
    };
    pool.frames[index].fixes += 1;
    pool.frames[index].is_referenced = true;
    Ok(index)
}

/// Undoes one get. The train stays in its frame. If its count is 0 already, that is no error, and it stays 0.
/// A train that is not in the pool is [`Error::NotFound`].
pub fn free_train<S: Steps>(pool: &mut Pool, id: PageId) -> Result<()> {
    let index = S::hash_look_up(pool, id).ok_or(Error::NotFound)?;
    pool.frames[index].fixes = pool.frames[index].fixes.saturating_sub(1);
    Ok(())
}

/// Marks the train's frame dirty, fixed or not. A train that is not in the pool is [`Error::NotFound`].
pub fn set_dirty<S: Steps>(pool: &mut Pool, id: PageId) -> Result<()> {
    let index = S::hash_look_up(pool, id).ok_or(Error::NotFound)?;
    pool.frames[index].is_dirty = true;
    Ok(())
}
