//! Plain items: memcached's values.

use slotwood_types::{Counter, ItemKind, NewCounter, PlainValue, Refusal, StoreMode};

use crate::directory::PEEKS_MAX;
use crate::elements::{ElementKey, size_of_entry};
use crate::item::{Expiry, Item};
use crate::read::Allowance;
use crate::{Result, Store, damaged};

/// Reads a counter as C's `strtoull` does for ARCUS: white space, a number, and then nothing or more
/// white space followed by anything.
pub(crate) fn parse_counter(value: &[u8]) -> Option<u64> {
    let is_space = |byte: &u8| byte.is_ascii_whitespace() || *byte == 0x0b;
    let start = value.iter().take_while(|byte| is_space(byte)).count();
    let word = value[start..].split(is_space).next()?;
    match word.strip_prefix(b"+").or(word.strip_prefix(b"-")).unwrap_or(word) {
        digits if !digits.first().is_some_and(u8::is_ascii_digit) => (start > 0).then_some(0),
        digits => str::from_utf8(digits)
            .ok()?
            .parse()
            .ok()
            .filter(|&number| number == 0 || word[0] != b'-'),
    }
}

impl Store<'_> {
    /// The plain item, if there is one. A collection is a refusal.
    fn find_plain(&mut self, key: &[u8]) -> Result<Option<Item>> {
        match self.find(key)? {
            Some(item) if item.is_collection() => Err(Refusal::TypeMismatch.into()),
            item => Ok(item),
        }
    }

    fn value_of(&self, item: &Item) -> Result<slotwood::Value<'_>> {
        self.elements.get(&*ElementKey::of_item(item.id()))?.ok_or_else(|| damaged("a plain item"))
    }

    /// The value of each key, or `None` where it is missing or a collection.
    pub fn get_values(&mut self, keys: &[&[u8]]) -> Result<Vec<Option<PlainValue>>> {
        let mut allowance = Allowance(self.limits.reply_bytes);
        // After a salvage, an item's value may be among what was lost.
        let mut answer =
            |key: &[u8], item: &Item, value: Option<slotwood::Value<'_>>| -> Result<_> {
                let Some(value) = value.map(Vec::from) else { return Ok(None) };
                allowance.spend(key.len() + value.len())?;
                let (flags, cas) = (item.record.flags.get(), item.record.cas_or_count.get());
                Ok(Some(PlainValue { flags, cas, value }))
            };
        let place = |item: &Item| ElementKey::of_item(item.id());
        // The commonest request of all is spared the cost of a batch.
        if let [key] = keys {
            return Ok(vec![match self.find(key)?.filter(|item| !item.is_collection()) {
                Some(item) => answer(key, &item, self.elements.get(place(&item))?)?,
                None => None,
            }]);
        }
        let mut answers = Vec::with_capacity(keys.len());
        for keys in keys.chunks(PEEKS_MAX) {
            let items = self.peek_each(keys)?;
            let plain = items.iter().flatten().filter(|item| !item.is_collection());
            let mut values = self.elements.get_many(plain.map(place));
            for (key, item) in keys.iter().zip(&items) {
                self.note_peeked(key, item.as_ref())?;
                answers.push(match item.as_ref().filter(|item| !item.is_collection()) {
                    Some(item) => answer(key, item, values.next().expect("each was asked for")?)?,
                    None => None,
                });
            }
        }
        Ok(answers)
    }

    /// Stores a plain value. Appending and prepending keep the old flags and expiry.
    pub fn set_value(
        &mut self,
        key: &[u8],
        mode: StoreMode,
        flags: u32,
        exptime: i64,
        value: &[u8],
    ) -> Result<()> {
        let is_sticky = Expiry::from_exptime(exptime, self.now) == Expiry::STICKY;
        if key.len() + value.len() > self.limits.plain_len {
            return Err(Refusal::TooLarge.into());
        }
        if is_sticky && self.limits.sticky_bytes == 0 {
            return Err(Refusal::NoRoom.into());
        }
        let mut item = match (mode, self.find_plain(key)?) {
            (StoreMode::Set | StoreMode::Add, None) => {
                self.add_item(key, ItemKind::Plain, flags, exptime, size_of_entry(value.len()))?
            }
            (StoreMode::Cas(_), None) => return Err(Refusal::NotFound.into()),
            (_, None) | (StoreMode::Add, Some(_)) => return Err(Refusal::NotStored.into()),
            (StoreMode::Cas(cas), Some(item)) if item.record.cas_or_count != cas => {
                return Err(Refusal::Exists.into());
            }
            (StoreMode::Append | StoreMode::Prepend, Some(mut item)) => {
                let old = Vec::from(self.value_of(&item)?);
                let joined =
                    if mode == StoreMode::Append { [&old, value] } else { [value, &old] }.concat();
                if key.len() + joined.len() > self.limits.plain_len {
                    return Err(Refusal::NotStored.into());
                }
                self.resize_value(&mut item, old.len(), joined.len())?;
                return self.put_value(item, &joined);
            }
            (_, Some(old)) => {
                // Whatever can be refused is tried first, so that a refusal leaves the old value.
                self.expect_room(&old, is_sticky, key, size_of_entry(value.len()))?;
                self.remove_item(&old)?;
                self.add_item(key, ItemKind::Plain, flags, exptime, size_of_entry(value.len()))?
            }
        };
        self.resize(&mut item, size_of_entry(value.len()), 0)?;
        self.put_value(item, value)
    }

    fn resize_value(&mut self, item: &mut Item, old_len: usize, len: usize) -> Result<()> {
        self.make_room(item, len.saturating_sub(old_len) as u64)?;
        self.resize(item, len as u64, old_len as u64)
    }

    fn put_value(&mut self, mut item: Item, value: &[u8]) -> Result<()> {
        self.elements.insert(&*ElementKey::of_item(item.id()), value)?;
        self.state.version += 1;
        item.record.cas_or_count = self.state.version;
        self.save(&item)
    }

    /// Removes a plain item, if there is one, and leaves a collection alone.
    pub fn remove_value(&mut self, key: &[u8]) -> Result<()> {
        self.find(key)?
            .filter(|item| !item.is_collection())
            .map_or(Ok(()), |item| self.remove_item(&item))
    }

    /// Steps the number in a plain item, and returns it. A missing item is made from `initial`.
    pub fn step_value(
        &mut self,
        key: &[u8],
        step: Counter,
        initial: Option<NewCounter>,
    ) -> Result<u64> {
        let Some(mut item) = self.find_plain(key)? else {
            let NewCounter { flags, exptime, number } = initial.ok_or(Refusal::NotFound)?;
            self.set_value(key, StoreMode::Add, flags, exptime, number.to_string().as_bytes())?;
            return Ok(number);
        };
        let old = Vec::from(self.value_of(&item)?);
        let number = step.apply(if old.is_empty() {
            0
        } else {
            parse_counter(&old).ok_or(Refusal::NotNumeric)?
        });
        let text = number.to_string();
        self.resize_value(&mut item, old.len(), text.len())?;
        self.put_value(item, text.as_bytes()).map(|()| number)
    }
}
