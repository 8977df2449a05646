//! Changing one tree.

use slotwood_types::{
    Bkey, Counter, Deleted, Element, Ending, Found, Hex, Insert, Inserted, ItemKind, NewTree,
    Query, Refusal, Removal, Stored, Update,
};

use crate::collection::REMOVE_AT_ONCE_MAX;
use crate::elements::{ElementKey, encode_value, size_of_entry};
use crate::item::Item;
use crate::plain::parse_counter;
use crate::read::Allowance;
use crate::{Error, Result, Store};

impl Store<'_> {
    /// Makes an empty tree.
    pub fn create(&mut self, key: &[u8], attributes: &NewTree) -> Result<()> {
        if self.find(key)?.is_some() {
            return Err(Refusal::Exists.into());
        }
        let item = self.add_tree(key, attributes, 0)?;
        self.save(&item)
    }

    fn add_tree(&mut self, key: &[u8], attributes: &NewTree, contents_len: u64) -> Result<Item> {
        let mut item =
            self.add_item(key, ItemKind::Tree, attributes.flags, attributes.exptime, contents_len)?;
        item.set_max_count(attributes.max_count, &self.limits);
        item.record.overflow_action = attributes.overflow_action as u8;
        item.record.is_readable = (!attributes.unreadable).into();
        Ok(item)
    }

    /// The tree, unless it cannot take `bkey`. An empty one takes either kind, unless it has a limit.
    fn find_for_adding(&mut self, key: &[u8], bkey: &Bkey) -> Result<Item> {
        let mut item = self.find_kind(key, ItemKind::Tree)?;
        if item.count() == 0 && item.max_bkey_range.is_none() {
            item.set_kind(Some(bkey));
        }
        item.expect_kind(bkey).map(|()| item)
    }

    fn find_for_changing(&mut self, key: &[u8], bkey: &Bkey) -> Result<Item> {
        let item = self.find_kind(key, ItemKind::Tree)?;
        if item.count() == 0 {
            return Err(Refusal::NotFoundElement.into());
        }
        item.expect_kind(bkey).map(|()| item)
    }

    /// Adds an element. A tree that is full, or would grow too wide, acts on its overflow action.
    pub fn insert(
        &mut self,
        key: &[u8],
        element: &Element<&[u8]>,
        how: &Insert,
    ) -> Result<Inserted> {
        self.check_len(element.value)?;
        let (mut item, stored) = match (self.find_for_adding(key, &element.bkey), &how.create) {
            (Err(Error::Refused(Refusal::NotFound)), Some(attributes)) => {
                let mut item =
                    self.add_tree(key, attributes, size_of_entry(encode_value(element).len()))?;
                item.set_kind(Some(&element.bkey));
                (item, Stored::CreatedTree)
            }
            (item, _) => (item?, Stored::Added),
        };
        // With no limit to act on, one descent both looks for the bkey and adds it.
        if !self.is_full(&item) && item.max_bkey_range.is_none() {
            let (key, value) = (ElementKey::new(&item, &element.bkey), encode_value(element));
            if self.add_entry(&mut item, &key, &value, size_of_entry(value.len()))? {
                return Ok(Inserted { stored, trimmed: None });
            }
        }
        if let Some(old) = self.element(&item, &element.bkey)? {
            if !how.replace {
                return Err(Refusal::ElementExists.into());
            }
            self.replace(&mut item, &old, element)?;
            return Ok(Inserted { stored: Stored::Replaced, trimmed: None });
        }
        let trimmed = self.add(&mut item, element, how.get_trimmed)?;
        let flags = item.record.flags.get();
        let trimmed = trimmed.map(|element| Found {
            flags,
            elements: vec![element],
            ending: Ending::Trimmed,
        });
        Ok(Inserted { stored, trimmed })
    }

    /// Adds an element whose bkey is new, and returns the one that it pushes out, if that is wanted.
    fn add(
        &mut self,
        item: &mut Item,
        element: &Element<&[u8]>,
        wants_trimmed: bool,
    ) -> Result<Option<Element>> {
        let value = encode_value(element);
        let overflow = self.plan_overflow(item, &element.bkey)?;
        let len = size_of_entry(value.len());
        if !self.has_room(item, len) {
            let victims = overflow.as_ref().map(|overflow| self.measure(item, &overflow.victims));
            self.make_room(
                item,
                len.saturating_sub(victims.transpose()?.map_or(0, |(_, bytes)| bytes)),
            )?;
        }
        let mut trimmed = None;
        if let Some(overflow) = overflow {
            if wants_trimmed && overflow.is_for_count {
                trimmed = self.element(item, overflow.victims.range.start())?;
            }
            item.record.is_trimmed = overflow.is_trimmed.into();
            self.remove_matches(item, &overflow.victims)?;
        }
        self.elements.insert(&*ElementKey::new(item, &element.bkey), value)?;
        self.count_entry(item, len).map(|()| trimmed)
    }

    fn replace(&mut self, item: &mut Item, old: &Element, new: &Element<&[u8]>) -> Result<()> {
        let old_len = 1 + old.eflag.map_or(0, |eflag| eflag.len()) + old.value.len();
        self.replace_entry(item, &ElementKey::new(item, &new.bkey), old_len, &encode_value(new))
    }

    /// Gives an entry of any collection another value, and saves the item if its size changes.
    pub(crate) fn replace_entry(
        &mut self,
        item: &mut Item,
        key: &[u8],
        old_len: usize,
        value: &[u8],
    ) -> Result<()> {
        if value.len() != old_len {
            self.make_room(item, value.len().saturating_sub(old_len) as u64)?;
            self.resize(item, value.len() as u64, old_len as u64)?;
            self.save(item)?;
        }
        self.elements.insert(key, value).map(drop)
    }

    /// Changes an element's value, its eflag, or both.
    pub fn update(&mut self, key: &[u8], update: &Update<&[u8]>) -> Result<()> {
        match update.value {
            None if update.eflag.is_none() => return Err(Refusal::NothingToUpdate.into()),
            value => self.check_len(value.unwrap_or_default())?,
        }
        let mut item = self.find_for_changing(key, &update.bkey)?;
        let old = self.element(&item, &update.bkey)?.ok_or(Refusal::NotFoundElement)?;
        let eflag = update.eflag.map_or(Ok(old.eflag), |change| change.apply(old.eflag))?;
        self.replace(
            &mut item,
            &old,
            &Element { bkey: old.bkey, eflag, value: update.value.unwrap_or(&old.value) },
        )
    }

    /// Steps the number in an element, and returns it. If the element is missing and `initial` is
    /// given, it is added with that number and eflag, and not stepped.
    pub fn step(
        &mut self,
        key: &[u8],
        bkey: &Bkey,
        step: Counter,
        initial: Option<(u64, Option<Hex>)>,
    ) -> Result<u64> {
        let mut item = self.find_for_adding(key, bkey)?;
        let Some(old) = self.element(&item, bkey)? else {
            let (number, eflag) = initial.ok_or(Refusal::NotFoundElement)?;
            self.add(
                &mut item,
                &Element { bkey: *bkey, eflag, value: number.to_string().as_bytes() },
                false,
            )?;
            return Ok(number);
        };
        let number = step.apply(parse_counter(&old.value).ok_or(Refusal::NotNumeric)?);
        self.replace(&mut item, &old, &old.with_value(number.to_string().as_bytes()))?;
        Ok(number)
    }

    /// Removes the elements that `query` selects.
    pub fn delete(&mut self, key: &[u8], query: &Query, removal: Removal) -> Result<Deleted> {
        let item = self.find_for_changing(key, query.range.start())?;
        self.delete_from(item, query, removal)
    }

    /// As [`get`](Self::get), and removes what it returns.
    pub fn take(&mut self, key: &[u8], query: &Query, removal: Removal) -> Result<Found> {
        let item = self.find_readable(key, ItemKind::Tree)?;
        let found = self.select(&item, query, &mut Allowance(self.limits.reply_bytes))?;
        Ok(Found { ending: Ending::Deleted(self.delete_from(item, query, removal)?), ..found })
    }

    fn delete_from(&mut self, mut item: Item, query: &Query, removal: Removal) -> Result<Deleted> {
        let count = self.remove_matches(&mut item, query)?;
        self.end_delete(&item, count, removal)
    }

    /// The elements that `query` selects, and what they count for. Each run of adjacent ones is
    /// given as its smallest bkey and its length.
    fn measure(&self, item: &Item, query: &Query) -> Result<(Vec<(Bkey, u64)>, u64)> {
        let mut scan = self.scan_from_offset(item, query)?;
        let mut runs = Vec::<(Bkey, u64)>::new();
        let (mut count, mut bytes, mut rejected) = (0, 0, 0);
        while (query.count == 0 || count < query.count)
            && let Some(entry) = scan.next()?
        {
            let is_adjacent = std::mem::replace(&mut rejected, scan.rejected) == scan.rejected;
            match runs.last_mut().filter(|_| is_adjacent) {
                Some(run) if query.range.is_descending() => {
                    *run = (item.bkey_of(&entry)?, run.1 + 1)
                }
                Some(run) => run.1 += 1,
                None => runs.push((item.bkey_of(&entry)?, 1)),
            }
            (count, bytes) = (count.saturating_add(1), bytes + size_of_entry(entry.value_len()));
        }
        Ok((runs, bytes))
    }

    /// Whether the tree is large, and `query` selects all of it.
    fn selects_all(&self, item: &Item, query: &Query) -> Result<bool> {
        Ok(item.count() > REMOVE_AT_ONCE_MAX
            && query.filter.is_none()
            && query.offset == 0
            && (query.count == 0 || u64::from(query.count) >= item.count())
            && query.range.start() != query.range.end()
            && self.ranks(item, &query.range)?.count() as u64 == item.count())
    }

    /// Returns how many elements went. The caller saves the item.
    fn remove_matches(&mut self, item: &mut Item, query: &Query) -> Result<u64> {
        if self.selects_all(item, query)? {
            return self.clear(item);
        }
        if query.range.start() == query.range.end() && query.filter.is_none() && query.offset == 0 {
            let value = self.elements.take(&*ElementKey::new(item, query.range.start()))?;
            return value.map_or(Ok(0), |value| self.discount(item, 1, size_of_entry(value.len())));
        }
        let (runs, bytes) = self.measure(item, query)?;
        for (first, len) in &runs {
            self.remove_run(&ElementKey::new(item, first), *len)?;
        }
        self.discount(item, runs.iter().map(|(_, len)| len).sum(), bytes)
    }
}
