//! Changing one tree.

use slotwood_types::{
    Bkey, Counter, Deleted, ELEMENT_LEN_MAX, Element, Ending, Found, Hex, Insert, Inserted,
    NewTree, Query, Refusal, Removal, Stored, Update,
};

use crate::elements::{ElementKey, encode_value, size_of_entry};
use crate::item::{Item, effective_max_count};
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
        let mut item = self.add_item(key, attributes.flags, attributes.exptime, contents_len)?;
        item.record.max_count.set(effective_max_count(attributes.max_count));
        item.record.overflow_action = attributes.overflow_action as u8;
        item.record.is_readable = (!attributes.unreadable).into();
        Ok(item)
    }

    /// The tree, unless it cannot take `bkey`. An empty one takes either kind, unless it has a limit.
    fn find_for_adding(&mut self, key: &[u8], bkey: &Bkey) -> Result<Item> {
        let mut item = self.find_tree(key)?;
        if item.count() == 0 && item.max_bkey_range.is_none() {
            item.set_kind(Some(bkey));
        }
        item.expect_kind(bkey).map(|()| item)
    }

    fn find_for_changing(&mut self, key: &[u8], bkey: &Bkey) -> Result<Item> {
        let item = self.find_tree(key)?;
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
        if element.value.len() > ELEMENT_LEN_MAX {
            return Err(Refusal::TooLarge.into());
        }
        let (mut item, stored) = match (self.find_for_adding(key, &element.bkey), &how.create) {
            (Err(Error::Refused(Refusal::NotFound)), Some(attributes)) => {
                let mut item =
                    self.add_tree(key, attributes, size_of_entry(encode_value(element).len()))?;
                item.set_kind(Some(&element.bkey));
                (item, Stored::CreatedTree)
            }
            (item, _) => (item?, Stored::Added),
        };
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
        let freed =
            overflow.as_ref().map(|overflow| self.measure(item, &overflow.victims)).transpose()?;
        self.make_room(item, len.saturating_sub(freed.map_or(0, |(_, bytes)| bytes)))?;
        let mut trimmed = None;
        if let Some(overflow) = overflow {
            if wants_trimmed && overflow.is_for_count {
                trimmed = self.element(item, overflow.victims.range.start())?;
            }
            item.record.is_trimmed = overflow.is_trimmed.into();
            self.remove_matches(item, &overflow.victims)?;
        }
        self.elements.insert(&*ElementKey::new(item, &element.bkey), value)?;
        item.record.cas_or_count += 1;
        self.resize(item, len, 0);
        self.save(item).map(|()| trimmed)
    }

    fn replace(&mut self, item: &mut Item, old: &Element, new: &Element<&[u8]>) -> Result<()> {
        let value = encode_value(new);
        let old_len = 1 + old.eflag.map_or(0, |eflag| eflag.len()) + old.value.len();
        if value.len() != old_len {
            self.make_room(item, value.len().saturating_sub(old_len) as u64)?;
            self.resize(item, value.len() as u64, old_len as u64);
            self.save(item)?;
        }
        self.elements.insert(&*ElementKey::new(item, &new.bkey), value)?;
        Ok(())
    }

    /// Changes an element's value, its eflag, or both.
    pub fn update(&mut self, key: &[u8], update: &Update<&[u8]>) -> Result<()> {
        match update.value {
            None if update.eflag.is_none() => return Err(Refusal::NothingToUpdate.into()),
            Some(value) if value.len() > ELEMENT_LEN_MAX => return Err(Refusal::TooLarge.into()),
            _ => {}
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
        let item = self.find_readable(key)?;
        let found = self.select(&item, query, &mut Allowance(self.limits.reply_bytes))?;
        Ok(Found { ending: Ending::Deleted(self.delete_from(item, query, removal)?), ..found })
    }

    fn delete_from(&mut self, mut item: Item, query: &Query, removal: Removal) -> Result<Deleted> {
        if self.remove_matches(&mut item, query)? == 0 {
            Err(Refusal::NotFoundElement.into())
        } else if item.count() == 0 && removal == Removal::DropIfEmpty {
            self.remove_item(&item).map(|()| Deleted::ElementsAndTree)
        } else {
            self.save(&item).map(|()| Deleted::Elements)
        }
    }

    /// The bkeys that `query` selects, and what their elements count for.
    fn measure(&self, item: &Item, query: &Query) -> Result<(Vec<Bkey>, u64)> {
        let mut scan = self.scan_from_offset(item, query)?;
        let mut bkeys = Vec::new();
        let mut bytes = 0;
        while (query.count == 0 || bkeys.len() < query.count as usize)
            && let Some(entry) = scan.next()?
        {
            bkeys.push(item.bkey_of(&entry)?);
            bytes += size_of_entry(entry.value_len());
        }
        Ok((bkeys, bytes))
    }

    /// Returns how many elements went. The caller saves the item.
    fn remove_matches(&mut self, item: &mut Item, query: &Query) -> Result<usize> {
        let (bkeys, bytes) = self.measure(item, query)?;
        match (&query.filter, &bkeys[..]) {
            // Without a filter they are adjacent, and go a page at a time.
            (None, [first, .., last]) => {
                let low = ElementKey::new(item, first.min(last));
                let high = ElementKey::new(item, first.max(last));
                self.elements.remove_range(&*low..=&*high)?;
            }
            _ => {
                for bkey in &bkeys {
                    self.elements.remove(&*ElementKey::new(item, bkey))?;
                }
            }
        }
        item.record.cas_or_count.set(item.count().saturating_sub(bkeys.len() as u64));
        self.resize(item, 0, bytes);
        Ok(bkeys.len())
    }
}
