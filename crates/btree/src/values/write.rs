//! Changing a value tree.
//!
//! A write descends once and remembers its path. If the leaf can take the change, that is all; only
//! a split or an underflow goes back to the root for the model answer's recursion.

use std::ops::Bound;

use arrayvec::ArrayVec;

use super::{Overflow, VALUE_LEN_MAX, room};
use crate::page::Object;
use crate::prelude::*;
use crate::{DEPTH_MAX, Rule, Values};

/// The internal pages above a leaf, each with the child taken.
pub(super) type Path = ArrayVec<(PageNo, u16), DEPTH_MAX>;

impl<'t> TreeMut<'t, Values> {
    /// Stores `value` under `key`, in place of any earlier value. Returns whether the key is new.
    pub fn insert(&self, key: &[u8], value: &[u8]) -> Result<bool> {
        self.check_lengths(key, value)?;
        self.change(|| {
            if self.append(std::iter::once((key, value)))? > 0 {
                return Ok(true);
            }
            let mut path = Path::new();
            let (leaf, search) = self.descend_mut(key, &mut path)?;
            self.note_insert(&leaf, search.slots_below());
            self.put(&path, leaf, search, key, value)
        })
    }

    /// Stores `value` under `key`, unless the key is present. Returns whether it was new.
    pub fn insert_new(&self, key: &[u8], value: &[u8]) -> Result<bool> {
        self.check_lengths(key, value)?;
        self.change(|| {
            let mut path = Path::new();
            match self.descend_mut(key, &mut path)? {
                (_, Search::Found(_)) => Ok(false),
                (leaf, search) => self.put(&path, leaf, search, key, value),
            }
        })
    }

    #[inline(always)]
    pub(super) fn check_lengths(&self, key: &[u8], value: &[u8]) -> Result<()> {
        self.desc().check(key)?;
        if value.len() > VALUE_LEN_MAX {
            return Err(Error::too_long("value", value.len(), VALUE_LEN_MAX));
        }
        Ok(())
    }

    /// The rest of an insert, once its descent has ended in `leaf`.
    #[inline(always)]
    pub(super) fn put(
        &self,
        path: &Path,
        mut leaf: FixedMut<'_, Leaf<Values>>,
        search: Search,
        key: &[u8],
        value: &[u8],
    ) -> Result<bool> {
        let chain;
        let mut entry = LeafEntry { key, object: Object::inline(value) };
        if leaf.cost(entry) > Leaf::<Values>::HALF {
            chain = Overflow::write(self.transaction(), leaf.number(), value)?;
            entry.object = chain.as_object();
        }
        leaf.set_dirty();
        let slot = search.slots_below();
        let replaces = matches!(search, Search::Found(_));
        if replaces {
            self.free_overflow(&leaf, slot)?;
            if leaf.entry(slot).object.bytes.len() == entry.object.bytes.len() {
                leaf.overwrite_object(slot, entry.object);
                return Ok(false);
            }
            leaf.remove(slot);
        } else {
            self.add_to_counts(path, 1)?;
        }
        if !room::try_add(&mut leaf, slot, entry)? {
            self.put_in_full(path, leaf, slot, entry)?;
        }
        Ok(!replaces)
    }

    #[cold]
    fn put_in_full(
        &self,
        path: &Path,
        mut leaf: FixedMut<'_, Leaf<Values>>,
        slot: usize,
        entry: LeafEntry<'_>,
    ) -> Result<()> {
        if let Some(&(parent, index)) = path.last()
            && !leaf.continues_run(slot)
            && room::try_share(*self, (parent, index.into()), &mut leaf, slot, entry)?
        {
            return Ok(());
        }
        drop(leaf);
        Values::insert_object(*self, entry)
    }

    /// Removes `key`. Returns whether it was present.
    pub fn remove(&self, key: &[u8]) -> Result<bool> {
        self.change(|| {
            let mut path = Path::new();
            let (leaf, Search::Found(slot)) = self.descend_mut(key, &mut path)? else {
                return Ok(false);
            };
            self.remove_slots(&path, leaf, slot..slot + 1)?;
            Ok(true)
        })
    }

    /// Removes the lowest `limit` of the keys between two bounds. Returns how many there were.
    /// It descends once for each leaf, not for each key.
    pub fn remove_first(&self, limit: u64, start: Bound<&[u8]>, end: Bound<&[u8]>) -> Result<u64> {
        self.change(|| {
            let mut removed = 0;
            while removed < limit {
                let Some(first) =
                    self.range(start, end)?.next().transpose()?.map(|entry| entry.key().to_vec())
                else {
                    break;
                };
                let mut path = Path::new();
                let (leaf, Search::Found(slot)) = self.descend_mut(&first, &mut path)? else {
                    return Err(Error::NotFound);
                };
                let stop = match end {
                    Bound::Included(key) => {
                        Values::binary_search_leaf(&leaf, self.desc(), key).slots_not_above()
                    }
                    Bound::Excluded(key) => {
                        Values::binary_search_leaf(&leaf, self.desc(), key).slots_below()
                    }
                    Bound::Unbounded => leaf.slot_count(),
                };
                let count = (stop.saturating_sub(slot) as u64).clamp(1, limit - removed);
                self.remove_slots(&path, leaf, slot..slot + count as usize)?;
                removed += count;
            }
            Ok(removed)
        })
    }

    /// Runs a change. The counts move first, so it cannot be refused half-way: if a second descent
    /// disagrees with the first about a key, the tree is damaged.
    #[inline]
    pub(super) fn change<T>(&self, change: impl FnOnce() -> Result<T>) -> Result<T> {
        let damage = |error: Error| {
            if error.is_refusal() { Rule::KeysInRange.broken_by(self.root()) } else { error }
        };
        self.transaction().all_or_nothing(|| match change() {
            Ok(value) => Ok(value),
            Err(error) => Err(damage(error)),
        })
    }

    #[inline]
    fn descend_mut(
        &self,
        key: &[u8],
        path: &mut Path,
    ) -> Result<(FixedMut<'t, Leaf<Values>>, Search)> {
        let (leaf, search) =
            self.descend(key, |page, index| path.push((page.number(), index as u16)))?;
        let number = leaf.number();
        drop(leaf);
        Ok((self.fix_mut(number)?, search))
    }

    #[inline]
    fn add_to_counts(&self, path: &Path, amount: i64) -> Result<()> {
        for &(number, index) in path {
            let mut page: FixedMut<'_, Internal<Values>> = self.fix_mut(number)?;
            page.add_to_count(index.into(), amount);
            page.set_dirty();
        }
        Ok(())
    }

    fn free_overflow(&self, leaf: &Leaf<Values>, slot: usize) -> Result<()> {
        Overflow::of(leaf.entry(slot).object).map_or(Ok(()), |chain| chain.free(self.transaction()))
    }

    pub(super) fn remove_slots(
        &self,
        path: &Path,
        mut leaf: FixedMut<'_, Leaf<Values>>,
        slots: std::ops::Range<usize>,
    ) -> Result<()> {
        self.add_to_counts(path, -(slots.len() as i64))?;
        slots.clone().try_for_each(|slot| self.free_overflow(&leaf, slot))?;
        leaf.set_dirty();
        (slots.start + 1..slots.end).rev().for_each(|slot| leaf.remove(slot));
        let last = leaf.entry(slots.start);
        if path.is_empty() || !Leaf::<Values>::is_underfull_at(leaf.used() - leaf.cost(last)) {
            leaf.remove(slots.start);
            return Ok(());
        }
        let key = leaf.whole_key(slots.start).into_owned();
        drop(leaf);
        Values::delete_object(*self, LeafEntry { key: &key, object: Object::inline(&[]) })
    }
}
