//! Inserting many rows as one operation.

use super::Values;
use crate::prelude::*;

/// Several leaves' worth, and little enough to stay in the processor's cache.
const BYTES_MAX: usize = 32 << 10;

/// Rows on their way into a tree. They are gathered first, so that none of the caller's code runs while
/// the counts lag behind the last leaf.
pub struct Batch<'t> {
    tree: TreeMut<'t, Values>,
    bytes: Vec<u8>,
    /// Where in `bytes` each row starts, its value starts, and it ends.
    places: Vec<[usize; 3]>,
    new_keys: u64,
}

impl<'t> Batch<'t> {
    /// An empty batch for `tree`.
    pub fn new(tree: TreeMut<'t, Values>) -> Self {
        Self { tree, bytes: Vec::new(), places: Vec::new(), new_keys: 0 }
    }

    /// Adds a row, or refuses one that is too long. It is in the tree by the time of [`finish`](Self::finish).
    #[inline]
    pub fn insert(&mut self, key: &[u8], value: &[u8]) -> Result<()> {
        self.tree.check_lengths(key, value)?;
        let row_len = key.len() + value.len();
        if self.bytes.len() + row_len + size_of_val(&self.places[..]) > BYTES_MAX {
            self.flush()?;
        }
        if row_len > BYTES_MAX {
            self.new_keys += u64::from(self.tree.insert(key, value)?);
        } else {
            let start = self.bytes.len();
            self.bytes.extend_from_slice(key);
            self.bytes.extend_from_slice(value);
            self.places.push([start, start + key.len(), start + row_len]);
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        let Self { tree, bytes, places, new_keys } = self;
        let row = |&[start, middle, end]: &[usize; 3]| (&bytes[start..middle], &bytes[middle..end]);
        let mut rest = &places[..];
        while !rest.is_empty() {
            let appended = tree.change(|| tree.append(rest.iter().map(row)))?;
            *new_keys += appended as u64;
            let Some((next, later)) = rest[appended..].split_first() else { break };
            let (key, value) = row(next);
            *new_keys += u64::from(tree.insert(key, value)?);
            rest = later;
        }
        bytes.clear();
        places.clear();
        Ok(())
    }

    /// Inserts the rows that are still waiting. Returns how many of all the keys were new.
    pub fn finish(mut self) -> Result<u64> {
        self.flush()?;
        Ok(self.new_keys)
    }
}
