//! Scanning a range of keys.

use std::ops::{Bound, RangeBounds};

use crate::{Result, Table};

impl Table {
    /// The records whose keys lie in `keys`, ascending.
    pub fn range(&mut self, keys: impl RangeBounds<i64>) -> Result<Records<'_>> {
        self.repair_short_leaves()?;
        let inclusive = |bound: Bound<&i64>, step, extreme| match bound {
            Bound::Included(&key) => Some(key),
            Bound::Excluded(key) => key.checked_add(step),
            Bound::Unbounded => Some(extreme),
        };
        let first = inclusive(keys.start_bound(), 1, i64::MIN);
        let last = inclusive(keys.end_bound(), -1, i64::MAX);
        Ok(Records {
            table: self,
            next_key: first.filter(|_| last.is_some()),
            last_key: last.unwrap_or(0),
            ready: Vec::new(),
        })
    }
}

/// A scan. It ends after an error.
pub struct Records<'t> {
    table: &'t mut Table,
    /// Each leaf is found from the root, by the key at which the one before it ended.
    next_key: Option<i64>,
    last_key: i64,
    /// The rest of the current leaf, last first.
    ready: Vec<(i64, Vec<u8>)>,
}

impl Iterator for Records<'_> {
    type Item = Result<(i64, Vec<u8>)>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let key = self.next_key.take().filter(|&key| key <= self.last_key)?;
            let (_, leaf, bounds) = match self.table.descend(key).transpose()? {
                Ok(found) => found,
                Err(error) => return Some(Err(error)),
            };
            let indexes = (0..leaf.key_count())
                .rev()
                .filter(|&index| (key..=self.last_key).contains(&leaf.key(index)));
            self.ready.extend(indexes.map(|index| (leaf.key(index), leaf.value(index).to_vec())));
            self.next_key = bounds.1;
        }
        self.ready.pop().map(Ok)
    }
}
