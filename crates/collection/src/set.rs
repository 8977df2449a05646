//! Sets. A short member is its own key, with no value. A long one's key is its head and its SHA-256,
//! and its value is the rest of it.

use std::collections::BTreeSet;

use sha2::{Digest, Sha256};
use slotwood_types::{Deleted, Ending, ItemKind, Listing, NewCollection, Refusal, Removal, Stored};

use crate::collection::Lister;
use crate::elements::{self, ElementKey, size_of_entry, suffix_of};
use crate::item::Item;
use crate::{Result, Store};

const HEAD_LEN: usize = 64;
const DIGEST_LEN: usize = 32;

#[inline]
fn key_of(item: &Item, member: &[u8]) -> ElementKey<{ 9 + HEAD_LEN + DIGEST_LEN }> {
    if member.len() <= HEAD_LEN {
        return ElementKey::named(item, member);
    }
    ElementKey::named(item, &[&member[..HEAD_LEN], &Sha256::digest(member)[..]].concat())
}

fn list_member(lister: &mut Lister, entry: &elements::Stored<'_>) -> Result<()> {
    match suffix_of(entry)? {
        member if member.len() <= HEAD_LEN => lister.push(&[], member),
        name => lister.push(&[], &[&name[..HEAD_LEN], &entry.value()?].concat()),
    }
}

/// `count` distinct numbers below `end`, by Floyd's algorithm, in random order.
fn draw(count: u64, end: u64) -> Vec<u64> {
    let mut drawn = BTreeSet::new();
    for last in end - count..end {
        if !drawn.insert(fastrand::u64(..=last)) {
            drawn.insert(last);
        }
    }
    let mut drawn = Vec::from_iter(drawn);
    fastrand::shuffle(&mut drawn);
    drawn
}

impl Store<'_> {
    /// Adds a member. A full set refuses even one that it has.
    pub fn set_insert(
        &mut self,
        key: &[u8],
        member: &[u8],
        create: Option<&NewCollection>,
    ) -> Result<Stored> {
        self.check_len(member)?;
        let rest = member.get(HEAD_LEN..).unwrap_or_default();
        let len = size_of_entry(member.len() + if rest.is_empty() { 0 } else { DIGEST_LEN });
        let (mut item, is_new) = self.find_or_add(key, ItemKind::Set, create, len)?;
        let key = key_of(&item, member);
        if self.is_full(&item) {
            Err(Refusal::Overflowed.into())
        } else if self.add_entry(&mut item, &key, rest, len)? {
            Ok(if is_new { Stored::CreatedTree } else { Stored::Added })
        } else {
            Err(Refusal::ElementExists.into())
        }
    }

    /// Whether the set has this member.
    pub fn set_contains(&mut self, key: &[u8], member: &[u8]) -> Result<bool> {
        let item = self.find_readable(key, ItemKind::Set)?;
        Ok(self.elements.contains_key(&*key_of(&item, member))?)
    }

    /// Removes a member.
    pub fn set_delete(&mut self, key: &[u8], member: &[u8], removal: Removal) -> Result<Deleted> {
        let mut item = self.find_kind(key, ItemKind::Set)?;
        let key = key_of(&item, member);
        let count = self.remove_named(&mut item, &key)?;
        self.end_delete(&item, count, removal)
    }

    /// Up to `count` members, drawn at random; all of them for 0. With a `removal` they are also
    /// removed.
    pub fn set_get(&mut self, key: &[u8], count: u32, removal: Option<Removal>) -> Result<Listing> {
        let mut item = self.find_readable(key, ItemKind::Set)?;
        let is_whole = count == 0 || u64::from(count) >= item.count();
        let mut listing = self.list_with(&item, |lister| {
            let mut list =
                |positions| self.visit(&item, positions, false, |entry| list_member(lister, entry));
            if is_whole {
                return list(0..item.count());
            }
            draw(count.into(), item.count()).into_iter().try_for_each(|at| list(at..at + 1))
        })?;
        if let Some(removal) = removal {
            if is_whole {
                self.clear(&mut item)?;
            }
            for (_, member) in listing.iter().take_while(|_| !is_whole) {
                let key = key_of(&item, member);
                self.remove_named(&mut item, &key)?;
            }
            let deleted = self.end_delete(&item, listing.len() as u64, removal)?;
            listing.ending = Ending::Deleted(deleted);
        }
        Ok(listing)
    }
}
