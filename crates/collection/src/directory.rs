//! Finding, adding and removing items, and making room for them.
//!
//! An item that has expired or been flushed is *dead*: no call sees it, and a sweep removes it later.

use slotwood_types::{KEY_LEN_MAX, Refusal, prefix_of};
use zerocopy::FromZeros;

use crate::elements::ElementKey;
use crate::item::{Expiry, Item, Name, Record};
use crate::store::Chore;
use crate::{Result, Store, damaged};

/// What an item counts for beside its contents: its record, and its name in two trees.
fn size_of_item(key: &[u8]) -> u64 {
    96 + 2 * key.len() as u64
}

/// A removed tree with no more elements than this loses them at once; a larger one, in sweeps.
const REMOVE_AT_ONCE_MAX: u64 = 32;

impl Store<'_> {
    /// The item of this name, dead or alive.
    pub(crate) fn load(&self, name: Name) -> Result<Option<Item>> {
        self.items.get(&*name.0)?.map(|bytes| Item::decode(name, &bytes)).transpose()
    }

    pub(crate) fn is_alive(&self, item: &Item) -> Result<bool> {
        Ok(self.now < item.expiry().0 && (self.state.flushes == 0 || !self.is_flushed(item)?))
    }

    /// The living item with this key, which now counts as recently used.
    pub(crate) fn find(&mut self, key: &[u8]) -> Result<Option<Item>> {
        let Some(mut item) = self.load(Name::of(key))? else { return Ok(None) };
        if !self.is_alive(&item)? {
            return Ok(None);
        }
        // Among the newest sixteenth, an item is in no danger, and a read can stay a read.
        let age = self.state.serial().saturating_sub(item.record.used.get());
        if self.limits.bytes.is_some() && !item.is_sticky() && age > self.state.items.get() / 16 {
            let edits = self.edits();
            self.recency.edit().remove(item.record.used.get())?;
            self.note_use(&mut item)?;
            self.save(&item)?;
            self.bookkeeping_edits += self.edits() - edits;
        }
        Ok(Some(item))
    }

    pub(crate) fn find_item(&mut self, key: &[u8]) -> Result<Item> {
        Ok(self.find(key)?.ok_or(Refusal::NotFound)?)
    }

    pub(crate) fn find_tree(&mut self, key: &[u8]) -> Result<Item> {
        let item = self.find_item(key)?;
        if item.is_tree() { Ok(item) } else { Err(Refusal::TypeMismatch.into()) }
    }

    fn note_use(&mut self, item: &mut Item) -> Result<()> {
        item.record.used.set(self.state.next_serial());
        self.recency.edit().insert(item.record.used.get(), &item.name.0)?;
        Ok(())
    }

    pub(crate) fn save(&mut self, item: &Item) -> Result<()> {
        self.items.edit().insert(&*item.name.0, item.encode())?;
        Ok(())
    }

    /// Starts an item under a key that no living one has, with room for `contents_len` more bytes.
    /// The caller fills it in and saves it.
    pub(crate) fn add_item(
        &mut self,
        key: &[u8],
        flags: u32,
        exptime: i64,
        contents_len: u64,
    ) -> Result<Item> {
        let mut item =
            Item { name: Name::of(key), record: Record::new_zeroed(), max_bkey_range: None };
        let is_allowed = |byte: &u8| byte.is_ascii_alphanumeric() || b"_+.-".contains(byte);
        if prefix_of(key).is_some_and(|prefix| prefix[0] == b'-' || !prefix.iter().all(is_allowed))
        {
            return Err(Refusal::InvalidPrefix.into());
        }
        if key.len() > KEY_LEN_MAX {
            return Err(Refusal::TooLarge.into());
        }
        if let Some(dead) = self.load(item.name.clone())? {
            self.remove_item(&dead)?;
        }
        let (expiry, len) = (Expiry::from_exptime(exptime, self.now), size_of_item(key));
        item.record.expiry.set(if expiry == Expiry::STICKY { expiry.0 } else { Expiry::NEVER.0 });
        self.make_room(&item, len + contents_len)?;

        item.record.id.set(self.state.next_serial());
        item.record.flags.set(flags);
        self.resize(&mut item, len, 0);
        self.set_expiry(&mut item, expiry)?;
        if !item.is_sticky() {
            self.note_use(&mut item)?;
        }
        if item.name.is_digest() {
            self.long_keys.edit().insert(&*item.name.0, key)?;
        }
        self.state.items += 1;
        self.state.items_ever += 1;
        Ok(item)
    }

    /// Changes when an item expires. The caller saves it.
    pub(crate) fn set_expiry(&mut self, item: &mut Item, expiry: Expiry) -> Result<()> {
        if let Some(time) = item.expiry().time() {
            self.expiry.edit().remove((time, &*item.name.0))?;
        }
        if let Some(time) = expiry.time() {
            self.expiry.edit().insert((time, &*item.name.0), [])?;
        }
        item.record.expiry.set(expiry.0);
        Ok(())
    }

    pub(crate) fn remove_item(&mut self, item: &Item) -> Result<()> {
        self.items.edit().remove(&*item.name.0)?;
        self.recency.edit().remove(item.record.used.get())?;
        if let Some(time) = item.expiry().time() {
            self.expiry.edit().remove((time, &*item.name.0))?;
        }
        if item.name.is_digest() {
            self.long_keys.edit().remove(&*item.name.0)?;
        }
        if item.is_tree() && item.count() > REMOVE_AT_ONCE_MAX {
            self.chores.edit().insert((Chore::Garbage as u8, item.id().to_be_bytes()), [])?;
        } else {
            self.elements.edit().remove_range(ElementKey::all_of(item.id()))?;
        }
        let total = &mut self.state.bytes[usize::from(item.is_sticky())];
        total.set(total.get().saturating_sub(item.record.bytes.get()));
        self.state.items.set(self.state.items.get().saturating_sub(1));
        Ok(())
    }

    /// Removes an item of any type.
    pub fn remove(&mut self, key: &[u8]) -> Result<()> {
        let item = self.find_item(key)?;
        self.remove_item(&item)
    }

    /// Accounts for bytes that an item has gained and lost. The caller saves it.
    pub(crate) fn resize(&mut self, item: &mut Item, gained: u64, lost: u64) {
        let total = &mut self.state.bytes[usize::from(item.is_sticky())];
        for bytes in [total, &mut item.record.bytes] {
            bytes.set(bytes.get().saturating_add(gained).saturating_sub(lost));
        }
    }

    /// Refuses an item that would not fit even in the place of `old`.
    pub(crate) fn expect_room(
        &self,
        old: &Item,
        is_sticky: bool,
        key: &[u8],
        contents_len: u64,
    ) -> Result<()> {
        let freed = if old.is_sticky() { old.record.bytes.get() } else { 0 };
        let room = match is_sticky {
            true => self
                .limits
                .sticky_bytes
                .saturating_add(freed)
                .saturating_sub(self.state.bytes[1].get()),
            false => self.limits.bytes.unwrap_or(u64::MAX),
        };
        if size_of_item(key) + contents_len <= room { Ok(()) } else { Err(Refusal::NoRoom.into()) }
    }

    /// Evicts other items until `item` can grow by `len` bytes, or refuses.
    pub(crate) fn make_room(&mut self, item: &Item, len: u64) -> Result<()> {
        let (limit, unevictable) = match self.limits.bytes {
            _ if item.is_sticky() => (self.limits.sticky_bytes, self.state.bytes[1].get()),
            Some(limit) => (limit, item.record.bytes.get()),
            None => return Ok(()),
        };
        if len > 0 && unevictable.saturating_add(len) > limit {
            return Err(Refusal::NoRoom.into());
        }
        // Under a limit that has just been lowered, no call evicts more than its own share.
        let goal = limit.max(self.state.bytes[0].get()).saturating_sub(len);
        while !item.is_sticky() && self.state.bytes[0] > goal && self.evict(Some(&item.name))? {}
        Ok(())
    }

    /// Removes the least recently used item other than `spared`, and returns whether there was one.
    pub(crate) fn evict(&mut self, spared: Option<&Name>) -> Result<bool> {
        let names = self.recency.iter()?.map(|entry| Ok(Name::stored(&entry?.value()?)));
        let oldest: Option<slotwood::Result<_>> =
            { names }.find(|name| name.as_ref().ok().is_none_or(|name| Some(name) != spared));
        let Some(name) = oldest.transpose()? else { return Ok(false) };
        let item = self.load(name)?.ok_or_else(|| damaged("the order of use"))?;
        self.state.evictions += u64::from(self.is_alive(&item)?);
        self.remove_item(&item).map(|()| true)
    }
}
