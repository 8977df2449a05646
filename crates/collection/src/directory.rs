//! Finding, adding and removing items.
//!
//! An item that has expired or been flushed is *dead*: no call sees it, and a sweep removes it later.

use slotwood_types::{KEY_LEN_MAX, Refusal, prefix_of};
use zerocopy::FromZeros;

use crate::elements::ElementKey;
use crate::item::{Expiry, Item, Name, Record};
use crate::room::size_of_item;
use crate::store::Chore;
use crate::{Result, Store};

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
            self.recency.remove(item.record.used.get())?;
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
        self.recency.insert(item.record.used.get(), &item.name.0)?;
        Ok(())
    }

    pub(crate) fn save(&mut self, item: &Item) -> Result<()> {
        self.items.insert(&*item.name.0, item.encode())?;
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
        let expiry = Expiry::from_exptime(exptime, self.now);
        let len = size_of_item(key);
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
            self.long_keys.insert(&*item.name.0, key)?;
        }
        self.state.items += 1;
        self.state.items_ever += 1;
        Ok(item)
    }

    /// Changes when an item expires. The caller saves it.
    pub(crate) fn set_expiry(&mut self, item: &mut Item, expiry: Expiry) -> Result<()> {
        if let Some(time) = item.expiry().time() {
            self.expiry.remove((time, &*item.name.0))?;
        }
        if let Some(time) = expiry.time() {
            self.expiry.insert((time, &*item.name.0), [])?;
        }
        item.record.expiry.set(expiry.0);
        Ok(())
    }

    pub(crate) fn remove_item(&mut self, item: &Item) -> Result<()> {
        self.items.remove(&*item.name.0)?;
        self.recency.remove(item.record.used.get())?;
        if let Some(time) = item.expiry().time() {
            self.expiry.remove((time, &*item.name.0))?;
        }
        if item.name.is_digest() {
            self.long_keys.remove(&*item.name.0)?;
        }
        if item.is_tree() && item.count() > REMOVE_AT_ONCE_MAX {
            self.chores.insert((Chore::Garbage as u8, item.id().to_be_bytes()), [])?;
        } else {
            self.elements.remove_range(ElementKey::all_of(item.id()))?;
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
}
