//! How many items each prefix has, and their size.
//!
//! A flush does not touch the tallies. Each knows its oldest item, and is dead if that is flushed.

use slotwood_types::ItemKind;
use zerocopy::little_endian::U64;
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes};

use crate::item::{Item, Name};
use crate::store::adjust;
use crate::{Result, Scope, Store, damaged};

/// A record in the tree of prefixes. Its key is the prefix, which is empty for the keys with none.
#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
pub(crate) struct Tally {
    /// No item with a lower id is counted here.
    first_id: U64,
    /// Unix time.
    since: U64,
    /// By [`ItemKind`].
    items: [U64; 5],
    bytes: [U64; 5],
}

/// What is stored under one prefix. Items that have expired count until they are swept.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prefix {
    /// Empty for the keys that have no prefix.
    pub name: Vec<u8>,
    /// The Unix time at which it got its first item.
    pub since: u64,
    /// How many items it has of each kind, in the order of [`ItemKind`].
    pub items: [u64; 5],
    /// Their sizes.
    pub bytes: [u64; 5],
}

fn decode(bytes: &[u8]) -> Result<Tally> {
    Tally::read_from_bytes(bytes).map_err(|_| damaged("a prefix's tally"))
}

fn prefix_of(item: &Item) -> &[u8] {
    item.name.prefix().unwrap_or_default()
}

impl Store<'_> {
    /// The prefix's tally, to be changed in place. It reaches the tree when another is needed.
    #[inline]
    fn hold_tally(&mut self, prefix: &[u8]) -> Result<Option<&mut Tally>> {
        if self.held.tally.as_ref().is_none_or(|(held, _)| *held.0 != *prefix) {
            self.write_held_tally()?;
            let tally = self.prefixes.get(prefix)?.map(|bytes| decode(&bytes)).transpose()?;
            self.held.tally = tally.map(|tally| (Name::stored(prefix), tally));
        }
        Ok(self.held.tally.as_mut().map(|(_, tally)| tally))
    }

    pub(crate) fn write_held_tally(&mut self) -> Result<()> {
        let Some((prefix, tally)) = self.held.tally.take() else { return Ok(()) };
        self.prefixes.insert(&*prefix.0, tally.as_bytes()).map(drop)
    }

    fn is_tally_alive(&self, prefix: &[u8], tally: &Tally) -> Result<bool> {
        let scope = if prefix.is_empty() { Scope::NoPrefix } else { Scope::Prefix(prefix) };
        Ok(!self.is_flushed(scope, tally.first_id.get())?)
    }

    /// Starts to count a living item. The caller saves it.
    pub(crate) fn tally_item(&mut self, item: &mut Item) -> Result<()> {
        item.set_tallied();
        self.state.sticky_items += u64::from(item.is_sticky());
        let prefix = prefix_of(item);
        let old = self.hold_tally(prefix)?.copied();
        let mut tally = match old {
            Some(tally) if self.is_tally_alive(prefix, &tally)? => tally,
            _ => Tally { first_id: item.record.id, since: self.now.into(), ..Tally::new_zeroed() },
        };
        tally.first_id = tally.first_id.min(item.record.id);
        adjust(&mut tally.items[item.kind() as usize], 1, 0);
        adjust(&mut tally.bytes[item.kind() as usize], item.record.bytes.get(), 0);
        if old.is_none() {
            self.prefixes.insert(prefix, tally.as_bytes())?;
        }
        self.held.tally = Some((Name::stored(prefix), tally));
        Ok(())
    }

    /// The tally in which the item is counted, if it is in one.
    #[inline]
    fn tally_of(&mut self, item: &Item) -> Result<Option<&mut Tally>> {
        let tally = if item.is_tallied() { self.hold_tally(prefix_of(item))? } else { None };
        Ok(tally.filter(|tally| tally.first_id <= item.record.id))
    }

    #[inline]
    pub(crate) fn tally_bytes(&mut self, item: &Item, gained: u64, lost: u64) -> Result<()> {
        if let Some(tally) = self.tally_of(item)? {
            adjust(&mut tally.bytes[item.kind() as usize], gained, lost);
        }
        Ok(())
    }

    pub(crate) fn untally_item(&mut self, item: &Item) -> Result<()> {
        adjust(&mut self.state.sticky_items, 0, (item.is_tallied() && item.is_sticky()).into());
        let Some(tally) = self.tally_of(item)? else { return Ok(()) };
        adjust(&mut tally.items[item.kind() as usize], 0, 1);
        adjust(&mut tally.bytes[item.kind() as usize], 0, item.record.bytes.get());
        if tally.items == [U64::ZERO; ItemKind::ALL.len()] {
            self.held.tally = None;
            self.prefixes.remove(prefix_of(item))?;
        }
        Ok(())
    }

    /// Looks at up to `count` prefixes, from the name `start` on. Returns those that have items, and
    /// where to go on, unless there are no more.
    pub fn prefixes(
        &mut self,
        start: &[u8],
        count: usize,
    ) -> Result<(Vec<Prefix>, Option<Vec<u8>>)> {
        self.write_held_tally()?;
        let mut found = Vec::new();
        for (looks, entry) in self.prefixes.range(start..)?.enumerate() {
            let (name, bytes) = entry?.to_pair()?;
            if looks == count {
                return Ok((found, Some(name)));
            }
            let tally = decode(&bytes)?;
            if self.is_tally_alive(&name, &tally)? {
                let [items, bytes] = [tally.items, tally.bytes].map(|each| each.map(U64::get));
                found.push(Prefix { name, since: tally.since.get(), items, bytes });
            }
        }
        Ok((found, None))
    }
}
