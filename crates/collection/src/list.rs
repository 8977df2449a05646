//! Lists. An index counts from 0 at the head, or from -1 at the tail.

use std::ops::Range;

use slotwood_types::{
    Deleted, Ending, ItemKind, ListOverflow, Listing, NewCollection, Refusal, Removal, Stored,
};
use smallvec::SmallVec;

use crate::collection::REMOVE_AT_ONCE_MAX;
use crate::elements::{self, size_of_entry};
use crate::item::Item;
use crate::labels::key_of;
use crate::{Result, Store};

/// The positions from one index through another, and whether the first is the later.
fn select(item: &Item, indexes: [i32; 2]) -> Result<(Range<u64>, bool)> {
    let count = item.count().min(u32::MAX.into()) as i64;
    let [from, to] = indexes.map(|index| i64::from(index) + if index < 0 { count } else { 0 });
    if count == 0 || from.max(to) < 0 || from.min(to) >= count {
        return Err(Refusal::NotFoundElement.into());
    }
    Ok((from.min(to).max(0) as u64..count.min(from.max(to) + 1) as u64, from > to))
}

/// Neighbouring elements that are to be removed.
#[derive(Default)]
struct Run {
    /// The lowest of their keys.
    first: SmallVec<[u8; 32]>,
    count: u64,
    bytes: u64,
}

impl Run {
    #[inline]
    fn add(&mut self, entry: &elements::Stored<'_>, is_backwards: bool) {
        if self.count == 0 || is_backwards {
            self.first = SmallVec::from_slice(entry.key_bytes());
        }
        self.count += 1;
        self.bytes += size_of_entry(entry.value_len());
    }
}

impl Store<'_> {
    /// Adds an element, which then stands at `index`. A full list acts on its overflow action.
    pub fn list_insert(
        &mut self,
        key: &[u8],
        index: i32,
        value: &[u8],
        create: Option<&NewCollection>,
    ) -> Result<Stored> {
        self.check_len(value)?;
        let len = size_of_entry(value.len());
        let (mut item, is_new) = self.find_or_add(key, ItemKind::List, create, len)?;
        let (count, is_full) = (item.count(), self.is_full(&item));
        let from_its_end = if index < 0 { !index } else { index } as u64;
        if from_its_end >= count + u64::from(!is_full) {
            // It was made first, since what is wrong with its key or attributes is told first.
            if is_new {
                self.remove_item(&item)?;
            }
            return Err(Refusal::OutOfRange.into());
        }
        let mut position = if index < 0 { count - from_its_end } else { from_its_end };
        if is_full {
            let loses_head = match (item.list_overflow(), index) {
                (ListOverflow::Error, _) => return Err(Refusal::Overflowed.into()),
                (_, 0 | -1) => index == -1,
                (action, _) => action == ListOverflow::HeadTrim,
            };
            self.trim_list(&mut item, if loses_head { 0 } else { count - 1 }, len)?;
            position = (position - u64::from(loses_head)).min(item.count());
        } else {
            self.make_room(&item, len)?;
        }
        let label = self.new_label(&mut item, position)?;
        self.elements.insert(&*key_of(&item, label), value)?;
        self.count_entry(&mut item, len)?;
        Ok(if is_new { Stored::CreatedTree } else { Stored::Added })
    }

    /// Removes the element at `position`, unless there would still be no room for `len` bytes.
    fn trim_list(&mut self, item: &mut Item, position: u64, len: u64) -> Result<()> {
        let run = self.run_at(item, position..position + 1)?;
        self.make_room(item, len.saturating_sub(run.bytes))?;
        self.remove_from_list(item, &run).map(drop)
    }

    fn run_at(&self, item: &Item, positions: Range<u64>) -> Result<Run> {
        let mut run = Run::default();
        self.visit(item, positions, false, |entry| {
            run.add(entry, false);
            Ok(())
        })?;
        Ok(run)
    }

    /// Returns how many elements went. The caller saves the item.
    fn remove_from_list(&mut self, item: &mut Item, run: &Run) -> Result<u64> {
        if run.count == item.count() && run.count > REMOVE_AT_ONCE_MAX {
            return self.clear(item);
        }
        self.remove_run(&run.first, run.count)?;
        self.discount(item, run.count, run.bytes)
    }

    /// The elements from one index through another, which may be the earlier. With a `removal`
    /// they are also removed.
    pub fn list_get(
        &mut self,
        key: &[u8],
        indexes: [i32; 2],
        removal: Option<Removal>,
    ) -> Result<Listing> {
        let mut item = self.find_readable(key, ItemKind::List)?;
        let (positions, is_backwards) = select(&item, indexes)?;
        let mut run = Run::default();
        let mut listing = self.list_with(&item, |lister| {
            self.visit(&item, positions, is_backwards, |entry| {
                if removal.is_some() {
                    run.add(entry, is_backwards);
                }
                lister.push(&[], &entry.value()?)
            })
        })?;
        if let Some(removal) = removal {
            let count = self.remove_from_list(&mut item, &run)?;
            listing.ending = Ending::Deleted(self.end_delete(&item, count, removal)?);
        }
        Ok(listing)
    }

    /// Removes the elements from one index through another.
    pub fn list_delete(
        &mut self,
        key: &[u8],
        indexes: [i32; 2],
        removal: Removal,
    ) -> Result<Deleted> {
        let mut item = self.find_kind(key, ItemKind::List)?;
        let (positions, _) = select(&item, indexes)?;
        let count = if positions == (0..item.count()) {
            self.clear(&mut item)?
        } else {
            let run = self.run_at(&item, positions)?;
            self.remove_from_list(&mut item, &run)?
        };
        self.end_delete(&item, count, removal)
    }
}
