//! The size limits: what items count for, and evicting some to make room for others.

use slotwood_types::Refusal;

use crate::item::{Item, Name};
use crate::store::adjust;
use crate::{Result, Store};

/// What an item counts for beside its contents: its record, and its name in two trees.
pub(crate) fn size_of_item(key: &[u8]) -> u64 {
    96 + 2 * key.len() as u64
}

impl Store<'_> {
    /// Accounts for bytes that an item has gained and lost. The caller saves it.
    #[inline]
    pub(crate) fn resize(&mut self, item: &mut Item, gained: u64, lost: u64) -> Result<()> {
        adjust(&mut self.state.bytes[usize::from(item.is_sticky())], gained, lost);
        adjust(&mut item.record.bytes, gained, lost);
        self.tally_bytes(item, gained, lost)
    }

    /// Whether `item` can grow by `len` bytes without evicting any other.
    #[inline]
    pub(crate) fn has_room(&self, item: &Item, len: u64) -> bool {
        let limit =
            if item.is_sticky() { Some(self.limits.sticky_bytes) } else { self.limits.bytes };
        let used = self.state.bytes[usize::from(item.is_sticky())].get();
        limit.is_none_or(|limit| used.saturating_add(len) <= limit)
    }

    /// Refuses an item that would not fit even in the place of `old`.
    pub(crate) fn expect_room(
        &self,
        old: &Item,
        is_sticky: bool,
        key: &[u8],
        contents_len: u64,
    ) -> Result<()> {
        let freed = if old.is_sticky() == is_sticky { old.record.bytes.get() } else { 0 };
        let used = self.state.bytes[usize::from(is_sticky)].get().saturating_sub(freed);
        let room = match self.limits.bytes {
            _ if is_sticky => self.limits.sticky_bytes.saturating_sub(used),
            Some(limit) if !self.limits.evicts => limit.saturating_sub(used),
            limit => limit.unwrap_or(u64::MAX),
        };
        if size_of_item(key) + contents_len <= room { Ok(()) } else { Err(Refusal::NoRoom.into()) }
    }

    /// Evicts other items until `item` can grow by `len` bytes, or refuses.
    pub(crate) fn make_room(&mut self, item: &Item, len: u64) -> Result<()> {
        let (limit, unevictable) = match self.limits.bytes {
            _ if item.is_sticky() => (self.limits.sticky_bytes, self.state.bytes[1].get()),
            Some(limit) if !self.limits.evicts => (limit, self.state.bytes[0].get()),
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
        let uses = self.recency.iter()?.map(|entry| entry?.to_pair());
        let oldest = { uses }
            .find(|used| !used.as_ref().is_ok_and(|used| Some(&Name::stored(&used.1)) == spared));
        let Some((used, name)) = oldest.transpose()? else { return Ok(false) };
        // After a salvage, the item's own record may be among what was lost.
        let Some(item) = self.load(Name::stored(&name))?.filter(|item| item.record.used == used)
        else {
            return self.recency.remove(used);
        };
        if self.is_alive(&item)? {
            self.state.evictions += 1;
            // Only a server collects these, after every few requests.
            self.evicted.extend(self.journal.map(|_| item.name.clone()));
        }
        self.remove_item(&item).map(|()| true)
    }
}
