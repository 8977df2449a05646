//! Finding, adding and removing items.
//!
//! An item that has expired or been flushed is *dead*: no call sees it, and a sweep removes it later.

use slotwood_types::{ItemKind, KEY_LEN_MAX, Refusal, prefix_of};

use crate::item::{Expiry, Item, Name};
use crate::room::size_of_item;
use crate::store::adjust;
use crate::{Result, Scope, Store};

/// A look at the directory ends once its keys have this many bytes.
const LOOK_BYTES_MAX: usize = 256 << 10;

/// Of a request's keys, this many are looked up together. It bounds the copies of their items.
pub(crate) const PEEKS_MAX: usize = 64;

/// An item, as a look at the directory finds it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listed {
    /// Its key.
    pub key: Vec<u8>,
    /// What it is.
    pub kind: ItemKind,
    /// Seconds until it expires; 0 for never, and -1 for sticky.
    pub seconds_left: i64,
}

#[inline(always)]
fn of_kind(item: Option<&Item>, kind: ItemKind) -> Result<&Item, Refusal> {
    let item = item.ok_or(Refusal::NotFound)?;
    if item.kind() == kind { Ok(item) } else { Err(Refusal::TypeMismatch) }
}

#[inline(always)]
fn readable(item: Option<&Item>, kind: ItemKind) -> Result<&Item, Refusal> {
    let item = of_kind(item, kind)?;
    if item.record.is_readable != 0 { Ok(item) } else { Err(Refusal::Unreadable) }
}

impl Store<'_> {
    /// The item of this name, dead or alive.
    #[inline]
    pub(crate) fn load(&self, name: Name) -> Result<Option<Item>> {
        if let Some(held) = self.held.item_named(&name) {
            return Ok(Some(held.clone()));
        }
        self.items.get(&*name.0)?.map(|bytes| Item::decode(name, &bytes)).transpose()
    }

    pub(crate) fn key_of(&self, name: &Name) -> Result<Vec<u8>> {
        let long_key = name.is_digest().then(|| self.long_keys.get(&*name.0)).transpose()?;
        Ok(long_key.flatten().map_or_else(|| name.0.to_vec(), Vec::from))
    }

    #[inline]
    pub(crate) fn is_alive(&self, item: &Item) -> Result<bool> {
        Ok(self.now < item.expiry().0
            && (self.state.flushes == 0 || !self.is_flushed(Scope::of(&item.name), item.id())?))
    }

    /// Holds the living item with this key, which now counts as recently used.
    #[inline]
    pub(crate) fn hold(&mut self, key: &[u8]) -> Result<Option<&Item>> {
        let is_held = self.held.item.as_ref().is_some_and(|item| item.name.is_key(key));
        if !is_held && !self.hold_other(key)? {
            return Ok(None);
        }
        let item = self.held.item.as_ref().expect("it is held now");
        if !self.is_alive(item)? {
            return Ok(None);
        }
        if self.is_read_worth_noting(item) {
            self.note_read(item.clone())?;
        }
        Ok(self.held.item.as_ref())
    }

    /// Returns whether the key has an item, dead or alive.
    fn hold_other(&mut self, key: &[u8]) -> Result<bool> {
        let Some(item) = self.load(Name::of(key))? else { return Ok(false) };
        if self.held.item_named(&item.name).is_none() {
            self.write_held_item()?;
            self.held.item = Some(item);
        }
        Ok(true)
    }

    /// Among the newest sixteenth, an item is in no danger, and a read can stay a read.
    #[inline]
    fn is_read_worth_noting(&self, item: &Item) -> bool {
        let age = self.state.serial().saturating_sub(item.record.used.get());
        self.limits.bytes.is_some() && !item.is_sticky() && age > self.state.items.get() / 16
    }

    fn note_read(&mut self, mut item: Item) -> Result<()> {
        let edits = self.edits();
        self.recency.remove(item.record.used.get())?;
        self.note_use(&mut item)?;
        self.save(&item)?;
        self.bookkeeping_edits += self.edits() - edits;
        Ok(())
    }

    /// A copy of the living item with this key. The caller may change it, and save it.
    pub(crate) fn find(&mut self, key: &[u8]) -> Result<Option<Item>> {
        Ok(self.hold(key)?.cloned())
    }

    pub(crate) fn find_item(&mut self, key: &[u8]) -> Result<Item> {
        Ok(self.find(key)?.ok_or(Refusal::NotFound)?)
    }

    #[inline(always)]
    pub(crate) fn find_kind(&mut self, key: &[u8], kind: ItemKind) -> Result<Item> {
        Ok(of_kind(self.hold(key)?, kind)?.clone())
    }

    #[inline(always)]
    pub(crate) fn find_readable(&mut self, key: &[u8], kind: ItemKind) -> Result<Item> {
        Ok(readable(self.hold(key)?, kind)?.clone())
    }

    /// The living item of each key, looked up together. None counts as used until it is given to
    /// [`note_peeked`](Self::note_peeked), and none may be saved, since that can outdate its record.
    pub(crate) fn peek_each(&self, keys: &[&[u8]]) -> Result<Vec<Option<Item>>> {
        let names = Vec::from_iter(keys.iter().map(|key| Name::of(key)));
        let records = self.items.get_each(names.iter().map(|name| &*name.0));
        let mut items = Vec::with_capacity(keys.len());
        for (name, record) in names.iter().zip(records) {
            let item = match self.held.item_named(name) {
                Some(held) => Some(held.clone()),
                None => record?.map(|bytes| Item::decode(name.clone(), &bytes)).transpose()?,
            };
            let is_alive = item.as_ref().map_or(Ok(false), |item| self.is_alive(item))?;
            items.push(item.filter(|_| is_alive));
        }
        Ok(items)
    }

    /// Has what [`peek_each`](Self::peek_each) found for `key` count as recently used.
    pub(crate) fn note_peeked(&mut self, key: &[u8], item: Option<&Item>) -> Result<()> {
        if item.is_some_and(|item| self.is_read_worth_noting(item)) {
            self.hold(key)?;
        }
        Ok(())
    }

    /// Gives `visit` each key in turn, with what [`find_readable`](Self::find_readable) makes of it.
    pub(crate) fn for_each_tree<'k>(
        &mut self,
        keys: &[&'k [u8]],
        mut visit: impl FnMut(&Self, &'k [u8], Result<&Item, Refusal>) -> Result<()>,
    ) -> Result<()> {
        for keys in keys.chunks(PEEKS_MAX) {
            for (key, item) in keys.iter().zip(&self.peek_each(keys)?) {
                self.note_peeked(key, item.as_ref())?;
                visit(self, key, readable(item.as_ref(), ItemKind::Tree))?;
            }
        }
        Ok(())
    }

    fn note_use(&mut self, item: &mut Item) -> Result<()> {
        item.record.used.set(self.state.next_serial());
        self.recency.insert(item.record.used.get(), &item.name.0)?;
        Ok(())
    }

    pub(crate) fn save(&mut self, item: &Item) -> Result<()> {
        match &mut self.held.item {
            // The record keeps its length, so the write that is put off touches no further page.
            Some(held) if held.is_version_of(item) => {
                held.copy_numbers_from(item);
                self.held.is_item_changed = true;
                self.items.edits += 1;
            }
            _ => {
                self.held.forget_item(&item.name);
                self.items.insert(&*item.name.0, item.encode())?;
            }
        }
        Ok(())
    }

    /// Brings the tree of items up to date.
    pub(crate) fn write_held_item(&mut self) -> Result<()> {
        if std::mem::take(&mut self.held.is_item_changed)
            && let Some(item) = &self.held.item
        {
            self.items.insert(&*item.name.0, item.encode())?;
            // It was counted when it was put off.
            self.items.edits -= 1;
        }
        Ok(())
    }

    /// Starts an item under a key that no living one has, with room for `contents_len` more bytes.
    /// The caller fills it in and saves it.
    pub(crate) fn add_item(
        &mut self,
        key: &[u8],
        kind: ItemKind,
        flags: u32,
        exptime: i64,
        contents_len: u64,
    ) -> Result<Item> {
        let mut item = Item::new(Name::of(key), kind);
        let expiry = Expiry::from_exptime(exptime, self.now);
        // ARCUS tells of this before it looks at the prefix.
        if expiry == Expiry::STICKY && self.limits.sticky_bytes == 0 {
            return Err(Refusal::NoRoom.into());
        }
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
        let len = size_of_item(key);
        item.record.expiry.set(if expiry == Expiry::STICKY { expiry.0 } else { Expiry::NEVER.0 });
        self.make_room(&item, len + contents_len)?;

        item.record.id.set(self.state.next_serial());
        item.record.flags.set(flags);
        self.tally_item(&mut item)?;
        self.resize(&mut item, len, 0)?;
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
        self.held.forget_item(&item.name);
        self.items.remove(&*item.name.0)?;
        self.untally_item(item)?;
        self.state.reclaimed += u64::from(item.expiry().0 <= self.now);
        self.recency.remove(item.record.used.get())?;
        if let Some(time) = item.expiry().time() {
            self.expiry.remove((time, &*item.name.0))?;
        }
        if item.name.is_digest() {
            self.long_keys.remove(&*item.name.0)?;
        }
        self.discard_contents(item)?;
        adjust(&mut self.state.bytes[usize::from(item.is_sticky())], 0, item.record.bytes.get());
        adjust(&mut self.state.items, 0, 1);
        Ok(())
    }

    /// Removes an item of any type.
    pub fn remove(&mut self, key: &[u8]) -> Result<()> {
        let item = self.find_item(key)?;
        self.remove_item(&item)
    }

    /// Looks at up to `count` items, from the place `start` on; the first place is empty. Returns
    /// the living ones, and the place to go on from, unless there are no more. Places sort as bytes.
    pub fn items(&mut self, start: &[u8], count: usize) -> Result<(Vec<Listed>, Option<Vec<u8>>)> {
        self.write_held_item()?;
        let (mut found, mut bytes) = (Vec::new(), 0);
        for (looks, entry) in self.items.range(start..)?.enumerate() {
            let entry = entry?;
            if looks == count || bytes > LOOK_BYTES_MAX {
                return Ok((found, Some(entry.key_bytes().to_vec())));
            }
            let item = Item::decode(Name::stored(entry.key_bytes()), &entry.value()?)?;
            if self.is_alive(&item)? {
                let key = self.key_of(&item.name)?;
                bytes += key.len();
                found.push(Listed {
                    key,
                    kind: item.kind(),
                    seconds_left: self.seconds_left(&item),
                });
            }
        }
        Ok((found, None))
    }
}
