//! Giving back the pages of what is dead, in steps so short that no client waits for them.

use std::ops::Bound::{self, Excluded, Unbounded};

use crate::elements::ElementKey;
use crate::flush::{chores_of, leading_number};
use crate::item::{Item, Name};
use crate::store::{Chore, adjust};
use crate::{Result, Scope, Store, damaged};

/// How many elements of a removed collection one step deals with.
const STEP_ELEMENTS: u64 = 512;

type Names = (Bound<Vec<u8>>, Bound<Vec<u8>>);

impl Store<'_> {
    /// Takes one step in removing what has expired, been flushed or been dropped, or lies past the
    /// size limit. Returns the Unix time at which there will be more to do, if there will be.
    pub fn sweep(&mut self) -> Result<Option<u64>> {
        let was_busy = self.sweep_garbage()?
            | self.sweep_expired()?
            | self.sweep_flushed()?
            | self.sweep_excess()?
            | self.sweep_untallied()?;
        if was_busy {
            return Ok(Some(self.now));
        }
        let next_expiry =
            self.expiry.first()?.map(|entry| entry.key()).transpose()?.map(|(time, _)| time);
        let next_flush = Some(self.state.next_flush.get()).filter(|&time| time != 0);
        Ok(next_expiry.into_iter().chain(next_flush).min())
    }

    fn step_items(&self) -> usize {
        self.limits.sweep_items.max(1)
    }

    fn first_chore(&self, chore: Chore) -> Result<Option<(Vec<u8>, Vec<u8>)>> {
        let first = self.chores.range(chores_of(chore))?.next().map(|entry| entry?.to_pair());
        Ok(first.transpose()?.map(|((_, subject), note)| (subject, note)))
    }

    fn sweep_garbage(&mut self) -> Result<bool> {
        let mut left = STEP_ELEMENTS;
        while left > 0
            && let Some((subject, _)) = self.first_chore(Chore::Garbage)?
        {
            let id = u64::from_be_bytes(
                subject[..].try_into().map_err(|_| damaged("a dropped collection"))?,
            );
            let removed = self.elements.remove_first(left, ElementKey::all_of(id))?;
            if removed < left {
                self.chores.remove((Chore::Garbage as u8, subject))?;
            }
            left -= removed.max(1);
        }
        Ok(left < STEP_ELEMENTS)
    }

    fn sweep_expired(&mut self) -> Result<bool> {
        let due =
            self.expiry.range(..(self.now.saturating_add(1), [0; 0]))?.take(self.step_items());
        let due = due.map(|entry| entry?.key()).collect::<slotwood::Result<Vec<_>>>()?;
        for (time, name) in &due {
            let item = self.load(Name::stored(name))?.filter(|item| item.expiry().0 == *time);
            match item {
                Some(item) => self.remove_item(&item)?,
                // After a salvage, the item's own record may be among what was lost.
                None => _ = self.expiry.remove((*time, name))?,
            }
        }
        Ok(!due.is_empty())
    }

    fn sweep_flushed(&mut self) -> Result<bool> {
        let Some((scope, note)) = self.first_chore(Chore::Flushed)? else { return Ok(false) };
        let first_spared = leading_number(&note)?;
        let (start, end) = Scope::decode(&scope).names();
        let start = if note.len() > 8 { Excluded(note[8..].to_vec()) } else { start };
        let chore = (Chore::Flushed as u8, scope);
        match self.remove_some((start, end), |store, item| {
            store.is_flushed(Scope::of(&item.name), item.id())
        })? {
            Some(last) => {
                self.chores.insert(chore, [&first_spared.to_le_bytes(), &*last].concat())?
            }
            None => {
                adjust(&mut self.state.flushes, 0, 1);
                self.chores.remove(chore)?
            }
        };
        Ok(true)
    }

    fn sweep_excess(&mut self) -> Result<bool> {
        let limit = self.limits.bytes.filter(|_| self.limits.evicts).unwrap_or(u64::MAX);
        let mut evicted = 0;
        while evicted < self.step_items() && self.state.bytes[0] > limit && self.evict(None)? {
            evicted += 1;
        }
        Ok(evicted > 0)
    }

    /// Counts the items of format 1 under their prefixes.
    fn sweep_untallied(&mut self) -> Result<bool> {
        if self.state.is_tallying == 0 {
            return Ok(false);
        }
        let start = self.first_chore(Chore::Tallying)?.map_or(Unbounded, |(_, at)| Excluded(at));
        let last = self.step_through((start, Unbounded), |store, mut item| {
            if item.is_tallied() || !store.is_alive(&item)? {
                return Ok(());
            }
            store.tally_item(&mut item)?;
            store.save(&item)
        })?;
        self.state.is_tallying.set(last.is_some().into());
        let chore = (Chore::Tallying as u8, [0; 0]);
        match last {
            Some(last) => self.chores.insert(chore, last)?,
            None => self.chores.remove(chore)?,
        };
        Ok(true)
    }

    /// Takes one step in removing every item whose key `keep` rejects. Start with `None`, and pass
    /// what it returns to the next call, until that is `None` again.
    pub fn retain(
        &mut self,
        place: Option<Vec<u8>>,
        keep: impl Fn(&[u8]) -> bool,
    ) -> Result<Option<Vec<u8>>> {
        self.remove_some((place.map_or(Unbounded, Excluded), Unbounded), |store, item| {
            Ok(!keep(&store.key_of(&item.name)?))
        })
    }

    fn remove_some(
        &mut self,
        names: Names,
        must_go: impl Fn(&Self, &Item) -> Result<bool>,
    ) -> Result<Option<Vec<u8>>> {
        self.step_through(names, |store, item| match must_go(store, &item)? {
            true => store.remove_item(&item),
            false => Ok(()),
        })
    }

    /// Visits the first few of `names`. Returns the last of those, unless there are no more.
    fn step_through(
        &mut self,
        names: Names,
        visit: impl Fn(&mut Self, Item) -> Result<()>,
    ) -> Result<Option<Vec<u8>>> {
        self.write_held_item()?;
        let entries =
            self.items.range(names)?.take(self.step_items()).map(|entry| entry?.to_pair());
        let mut entries = entries.collect::<slotwood::Result<Vec<_>>>()?;
        for (name, record) in &entries {
            visit(self, Item::decode(Name::stored(name), record)?)?;
        }
        let has_more = entries.len() == self.step_items();
        Ok(entries.pop().filter(|_| has_more).map(|(name, _)| name))
    }
}
