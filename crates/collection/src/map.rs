//! Maps. An element's key ends in its field.

use std::collections::HashSet;

use slotwood_types::{
    Deleted, Ending, FIELD_LEN_MAX, ItemKind, Listing, NewCollection, Refusal, Removal, Stored,
};

use crate::elements::{ElementKey, size_of_entry, suffix_of};
use crate::item::Item;
use crate::{Result, Store};

#[inline]
fn key_of(item: &Item, field: &[u8]) -> ElementKey<{ 9 + FIELD_LEN_MAX }> {
    ElementKey::named(item, field)
}

fn check_fields(fields: &[&[u8]]) -> Result<()> {
    let fit = fields.iter().all(|field| (1..=FIELD_LEN_MAX).contains(&field.len()));
    if fit { Ok(()) } else { Err(Refusal::TooLarge.into()) }
}

impl Store<'_> {
    /// Adds a field of 1 to 250 bytes. One that is present is refused, unless it is to be replaced.
    pub fn map_insert(
        &mut self,
        key: &[u8],
        field: &[u8],
        value: &[u8],
        replace: bool,
        create: Option<&NewCollection>,
    ) -> Result<Stored> {
        check_fields(&[field])?;
        self.check_len(value)?;
        let len = size_of_entry(field.len() + value.len());
        let (mut item, is_new) = self.find_or_add(key, ItemKind::Map, create, len)?;
        let key = key_of(&item, field);
        if self.is_full(&item) {
            if !self.elements.contains_key(&*key)? {
                return Err(Refusal::Overflowed.into());
            }
        } else if self.add_entry(&mut item, &key, value, len)? {
            return Ok(if is_new { Stored::CreatedTree } else { Stored::Added });
        }
        if !replace {
            return Err(Refusal::ElementExists.into());
        }
        self.replace_field(&mut item, &key, value).map(|()| Stored::Replaced)
    }

    /// Changes the value of a field that is present.
    pub fn map_update(&mut self, key: &[u8], field: &[u8], value: &[u8]) -> Result<()> {
        check_fields(&[field])?;
        self.check_len(value)?;
        let mut item = self.find_kind(key, ItemKind::Map)?;
        let key = key_of(&item, field);
        self.replace_field(&mut item, &key, value)
    }

    fn replace_field(&mut self, item: &mut Item, key: &[u8], value: &[u8]) -> Result<()> {
        let old_len = self.elements.get(key)?.ok_or(Refusal::NotFoundElement)?.len();
        self.replace_entry(item, key, old_len, value)
    }

    /// Those of `fields` that are present, in that order, or with no `fields` all. With a `removal`
    /// they are also removed, and a repeated field is listed only once.
    pub fn map_get(
        &mut self,
        key: &[u8],
        fields: &[&[u8]],
        removal: Option<Removal>,
    ) -> Result<Listing> {
        check_fields(fields)?;
        let item = self.find_readable(key, ItemKind::Map)?;
        let mut listing = self.list_with(&item, |lister| {
            if fields.is_empty() {
                return self.visit(&item, 0..item.count(), false, |entry| {
                    lister.push(suffix_of(entry)?, &entry.value()?)
                });
            }
            let mut seen = removal.map(|_| HashSet::new());
            let values = self.elements.get_each(fields.iter().map(|field| key_of(&item, field)));
            for (field, value) in fields.iter().zip(values) {
                if seen.as_mut().is_none_or(|seen| seen.insert(field))
                    && let Some(value) = value?
                {
                    lister.push(field, &value)?;
                }
            }
            Ok(())
        })?;
        if let Some(removal) = removal {
            listing.ending = Ending::Deleted(self.remove_fields(item, fields, removal)?);
        }
        Ok(listing)
    }

    /// Removes those of `fields` that are present, or with no `fields` all.
    pub fn map_delete(
        &mut self,
        key: &[u8],
        fields: &[&[u8]],
        removal: Removal,
    ) -> Result<Deleted> {
        check_fields(fields)?;
        let item = self.find_kind(key, ItemKind::Map)?;
        self.remove_fields(item, fields, removal)
    }

    fn remove_fields(
        &mut self,
        mut item: Item,
        fields: &[&[u8]],
        removal: Removal,
    ) -> Result<Deleted> {
        let mut count =
            if fields.is_empty() && item.count() > 0 { self.clear(&mut item)? } else { 0 };
        for field in fields {
            let key = key_of(&item, field);
            count += self.remove_named(&mut item, &key)?;
        }
        self.end_delete(&item, count, removal)
    }
}
