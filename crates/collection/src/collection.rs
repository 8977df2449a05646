//! What the kinds of collection have in common.

use std::ops::Range;

use slotwood_types::{Deleted, ItemKind, ListOverflow, Listing, NewCollection, Refusal, Removal};

use crate::elements::{ElementKey, Stored, size_of_entry};
use crate::item::Item;
use crate::read::Allowance;
use crate::room::size_of_item;
use crate::store::{Chore, adjust};
use crate::{Result, Store};

/// A collection with no more elements than this loses them all at once; a larger one, in sweeps.
pub(crate) const REMOVE_AT_ONCE_MAX: u64 = 32;

impl Store<'_> {
    /// Makes an empty list, set or map. Any other `kind` is a `TypeMismatch`.
    pub fn create_collection(
        &mut self,
        key: &[u8],
        kind: ItemKind,
        attributes: &NewCollection,
    ) -> Result<()> {
        if matches!(kind, ItemKind::Plain | ItemKind::Tree) {
            return Err(Refusal::TypeMismatch.into());
        }
        if self.find(key)?.is_some() {
            return Err(Refusal::Exists.into());
        }
        let item = self.add_collection(key, kind, attributes, 0)?;
        self.save(&item)
    }

    pub(crate) fn add_collection(
        &mut self,
        key: &[u8],
        kind: ItemKind,
        attributes: &NewCollection,
        contents_len: u64,
    ) -> Result<Item> {
        let NewCollection { flags, exptime, max_count, list_overflow, unreadable } = *attributes;
        let mut item = self.add_item(key, kind, flags, exptime, contents_len)?;
        item.set_max_count(max_count, &self.limits);
        item.set_list_overflow(match kind {
            ItemKind::List => list_overflow,
            _ => ListOverflow::Error,
        });
        item.record.is_readable = (!unreadable).into();
        Ok(item)
    }

    /// The collection, and whether it has just been made, with room for `contents_len` bytes.
    #[inline(always)]
    pub(crate) fn find_or_add(
        &mut self,
        key: &[u8],
        kind: ItemKind,
        create: Option<&NewCollection>,
        contents_len: u64,
    ) -> Result<(Item, bool)> {
        match (self.hold(key)?, create) {
            (Some(item), _) if item.kind() == kind => Ok((item.clone(), false)),
            (Some(_), _) => Err(Refusal::TypeMismatch.into()),
            (None, Some(new)) => Ok((self.add_collection(key, kind, new, contents_len)?, true)),
            (None, None) => Err(Refusal::NotFound.into()),
        }
    }

    #[inline]
    pub(crate) fn check_len(&self, value: &[u8]) -> Result<()> {
        if value.len() <= self.limits.element_len { Ok(()) } else { Err(Refusal::TooLarge.into()) }
    }

    #[inline]
    pub(crate) fn is_full(&self, item: &Item) -> bool {
        item.count() >= item.max_count(&self.limits).into()
    }

    /// Adds an element that counts for `len` bytes, and saves the item, unless the key is taken.
    #[inline]
    pub(crate) fn add_entry(
        &mut self,
        item: &mut Item,
        key: &[u8],
        value: &[u8],
        len: u64,
    ) -> Result<bool> {
        // Nothing is evicted for an element that is then refused.
        if !self.has_room(item, len) && !self.elements.contains_key(key)? {
            self.make_room(item, len)?;
        }
        let is_new = self.elements.insert_new(key, value)?;
        if is_new {
            self.count_entry(item, len)?;
        }
        Ok(is_new)
    }

    /// Accounts for a new element, and saves the item.
    #[inline]
    pub(crate) fn count_entry(&mut self, item: &mut Item, len: u64) -> Result<()> {
        item.record.cas_or_count += 1;
        self.resize(item, len, 0)?;
        self.save(item)
    }

    /// Shows `visit` the elements at these positions.
    #[inline]
    pub(crate) fn visit(
        &self,
        item: &Item,
        positions: Range<u64>,
        is_backwards: bool,
        mut visit: impl FnMut(&Stored<'_>) -> Result<()>,
    ) -> Result<()> {
        let (own, len) = (ElementKey::of_item(item.id()), positions.end - positions.start);
        let is_backwards = if len == 1 { positions.start > 0 } else { is_backwards };
        // From either end, as in a queue, no rank is needed.
        let mut entries = if !is_backwards && positions.start == 0 {
            self.elements.range(&*own..)?
        } else if is_backwards && positions.end == item.count() {
            self.elements.range(..&*ElementKey::of_item(item.id() + 1))?
        } else {
            let first = self.first_rank(item)?;
            let [start, end] = [positions.start, positions.end].map(|at| first.saturating_add(at));
            self.elements.range_at(start..end)?
        };
        for _ in 0..len {
            let Some(entry) = (if is_backwards { entries.next_back() } else { entries.next() })
            else {
                break;
            };
            // After a salvage the count may be too high, and reach another item's elements.
            match entry? {
                entry if entry.key_bytes().starts_with(&own) => visit(&entry)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Lists the elements that `fill` adds. That there are none is a refusal.
    #[inline]
    pub(crate) fn list_with(
        &self,
        item: &Item,
        fill: impl FnOnce(&mut Lister) -> Result<()>,
    ) -> Result<Listing> {
        let listing = Listing::new(item.record.flags.get());
        let mut lister = Lister { listing, allowance: Allowance(self.limits.reply_bytes) };
        fill(&mut lister)?;
        if lister.listing.is_empty() {
            Err(Refusal::NotFoundElement.into())
        } else {
            Ok(lister.listing)
        }
    }

    /// Removes `count` adjacent entries, a page at a time.
    pub(crate) fn remove_run(&mut self, first: &[u8], count: u64) -> Result<()> {
        match count {
            1 => self.elements.remove(first).map(drop),
            _ => self.elements.remove_first(count, first..).map(drop),
        }
    }

    /// Removes the member or field with this key, if it is there. The caller saves the item.
    pub(crate) fn remove_named(&mut self, item: &mut Item, key: &[u8]) -> Result<u64> {
        let Some(value) = self.elements.take(key)? else { return Ok(0) };
        let name_len = key.len() - ElementKey::of_item(item.id()).len();
        self.discount(item, 1, size_of_entry(name_len + value.len()))
    }

    /// Accounts for elements that have gone, and returns `count`.
    pub(crate) fn discount(&mut self, item: &mut Item, count: u64, bytes: u64) -> Result<u64> {
        adjust(&mut item.record.cas_or_count, 0, count);
        self.resize(item, 0, bytes).map(|()| count)
    }

    /// Removes all the elements in constant time, by leaving them behind under the item's old id.
    /// Returns how many there were. The caller saves the item.
    pub(crate) fn clear(&mut self, item: &mut Item) -> Result<u64> {
        self.discard_contents(item)?;
        item.record.id.set(self.state.next_serial());
        let bare = size_of_item(&self.key_of(&item.name)?);
        self.discount(item, item.count(), item.record.bytes.get().saturating_sub(bare))
    }

    pub(crate) fn discard_contents(&mut self, item: &Item) -> Result<()> {
        if item.is_collection() && item.count() > REMOVE_AT_ONCE_MAX {
            self.chores.insert((Chore::Garbage as u8, item.id().to_be_bytes()), []).map(drop)
        } else {
            self.elements.remove_range(ElementKey::all_of(item.id())).map(drop)
        }
    }

    /// Ends a delete that has removed `count` elements.
    pub(crate) fn end_delete(
        &mut self,
        item: &Item,
        count: u64,
        removal: Removal,
    ) -> Result<Deleted> {
        if count == 0 {
            Err(Refusal::NotFoundElement.into())
        } else if item.count() == 0 && removal == Removal::DropIfEmpty {
            self.remove_item(item).map(|()| Deleted::ElementsAndTree)
        } else {
            self.save(item).map(|()| Deleted::Elements)
        }
    }
}

/// A listing that stays within the most that one call may return.
pub(crate) struct Lister {
    listing: Listing,
    allowance: Allowance,
}

impl Lister {
    /// More than an element's lengths and separators take, as text or in memory.
    const ELEMENT_OVERHEAD: usize = 16;

    #[inline]
    pub(crate) fn push(&mut self, field: &[u8], value: &[u8]) -> Result<()> {
        self.allowance.spend_exactly(Self::ELEMENT_OVERHEAD + field.len() + value.len())?;
        self.listing.push(field, value);
        Ok(())
    }
}
