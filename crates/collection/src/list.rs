//! Lists. An index counts from 0 at the head, or from -1 at the tail.

use std::ops::Range;

use slotwood_types::{
    Deleted, Ending, ItemKind, ListOverflow, Listing, NewCollection, Refusal, Removal, Stored,
};

use crate::elements::size_of_entry;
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
        if !self.has_room(item, len) {
            let mut freed = 0;
            self.visit(item, position..position + 1, false, |entry| {
                freed = size_of_entry(entry.value_len());
                Ok(())
            })?;
            self.make_room(item, len.saturating_sub(freed))?;
        }
        self.remove_at(item, position..position + 1).map(drop)
    }

    /// Removes the elements at these positions, and returns how many. The caller saves the item.
    fn remove_at(&mut self, item: &mut Item, positions: Range<u64>) -> Result<u64> {
        if self.pop(item, &positions)?.is_some() {
            return Ok(1);
        }
        if positions == (0..item.count()) {
            return self.clear(item);
        }
        let (mut first, mut count, mut bytes) = (None, 0, 0);
        self.visit(item, positions.clone(), false, |entry| {
            first.get_or_insert_with(|| entry.key_bytes().to_vec());
            (count, bytes) = (count + 1, bytes + size_of_entry(entry.value_len()));
            Ok(())
        })?;
        if let Some(first) = first {
            self.remove_run(&first, count)?;
        }
        item.free_labels(&positions);
        self.discount(item, count, bytes)
    }

    /// Takes the element at `positions`, if they are only one.
    #[inline]
    fn pop(&mut self, item: &mut Item, positions: &Range<u64>) -> Result<Option<Vec<u8>>> {
        if positions.end - positions.start > 1 {
            return Ok(None);
        }
        let Some(label) = self.label_to_remove(item, positions.start)? else { return Ok(None) };
        let Some(value) = self.elements.take(&*key_of(item, label))? else { return Ok(None) };
        item.free_labels(positions);
        self.discount(item, 1, size_of_entry(value.len())).map(|_| Some(value))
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
        // What is removed before it is listed must not turn out too large for a reply.
        let may_pop = removal.is_some() && item.record.bytes <= self.limits.reply_bytes as u64;
        let popped = if may_pop { self.pop(&mut item, &positions)? } else { None };
        let mut listing = self.list_with(&item, |lister| match &popped {
            Some(value) => lister.push(&[], value),
            None => self.visit(&item, positions.clone(), is_backwards, |entry| {
                lister.push(&[], &entry.value()?)
            }),
        })?;
        if let Some(removal) = removal {
            let count = if popped.is_some() { 1 } else { self.remove_at(&mut item, positions)? };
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
        let count = self.remove_at(&mut item, positions)?;
        self.end_delete(&item, count, removal)
    }
}
