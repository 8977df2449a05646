//! Flushing. It takes one write however many items it kills: it notes the next id, below which all
//! items in its scope are dead. Sweeps remove them afterwards, and then the note.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use slotwood_types::Refusal;

use crate::item::{Expiry, Item, Name};
use crate::store::Chore;
use crate::{Result, Store, damaged};

/// The most bytes in a prefix that can be flushed.
const PREFIX_LEN_MAX: usize = 250;

/// How many dead items are passed over in looking for a living one with some prefix.
const LOOKS_MAX: usize = 1000;

/// Which items a flush is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope<'a> {
    /// Every one.
    All,
    /// Those whose keys have no prefix.
    NoPrefix,
    /// Those whose keys have this prefix.
    Prefix(&'a [u8]),
}

impl<'a> Scope<'a> {
    pub(crate) fn of(name: &'a Name) -> Self {
        name.prefix().map_or(Self::NoPrefix, Self::Prefix)
    }

    /// What follows the tag in the key of a chore.
    fn encode(self) -> Vec<u8> {
        match self {
            Self::All => vec![],
            Self::NoPrefix => vec![0],
            Self::Prefix(prefix) => [&[1], prefix].concat(),
        }
    }

    pub(crate) fn decode(bytes: &'a [u8]) -> Self {
        match bytes {
            [] => Self::All,
            [0] => Self::NoPrefix,
            [_, prefix @ ..] => Self::Prefix(prefix),
        }
    }

    /// The names between which its items lie.
    pub(crate) fn names(self) -> (Bound<Vec<u8>>, Bound<Vec<u8>>) {
        match self {
            Self::Prefix(prefix) => {
                (Included([prefix, b":"].concat()), Excluded([prefix, b";"].concat()))
            }
            _ => (Unbounded, Unbounded),
        }
    }
}

pub(crate) fn chores_of(chore: Chore) -> std::ops::Range<(u8, [u8; 0])> {
    (chore as u8, [])..(chore as u8 + 1, [])
}

pub(crate) fn leading_number(bytes: &[u8]) -> Result<u64> {
    Ok(u64::from_le_bytes(*bytes.first_chunk().ok_or_else(|| damaged("a flush"))?))
}

impl Store<'_> {
    /// Removes the items in `scope`: at once for the `delay` 0, and otherwise at that `exptime`. It
    /// replaces an earlier flush of the same scope that is not due yet.
    pub fn flush(&mut self, scope: Scope<'_>, delay: i64) -> Result<()> {
        if let Scope::Prefix(prefix) = scope {
            if prefix.len() > PREFIX_LEN_MAX {
                return Err(Refusal::TooLarge.into());
            }
            if !self.may_have_items(scope)? {
                return Err(Refusal::NotFound.into());
            }
        }
        let Some(time) =
            Expiry::from_exptime(delay, self.now).time().filter(|&time| time > self.now)
        else {
            return self.begin_flush(scope.encode());
        };
        self.chores.insert((Chore::Scheduled as u8, scope.encode()), time.to_le_bytes())?;
        if self.state.next_flush == 0 || self.state.next_flush > time {
            self.state.next_flush.set(time);
        }
        Ok(())
    }

    fn may_have_items(&mut self, scope: Scope<'_>) -> Result<bool> {
        self.write_held_item()?;
        for (looks, entry) in self.items.range(scope.names())?.enumerate() {
            let entry = entry?;
            let item = Item::decode(Name::stored(entry.key_bytes()), &entry.value()?)?;
            if Scope::of(&item.name) != scope {
                break;
            }
            if looks == LOOKS_MAX || self.is_alive(&item)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn begin_flush(&mut self, scope: Vec<u8>) -> Result<()> {
        self.chores.remove((Chore::Scheduled as u8, &scope))?;
        let first_spared = self.state.next_serial();
        let is_new =
            self.chores.insert((Chore::Flushed as u8, scope), first_spared.to_le_bytes())?;
        self.state.flushes += u64::from(is_new);
        Ok(())
    }

    /// Runs before any call, so a flush kills just the items stored before its time.
    pub(crate) fn begin_due_flushes(&mut self) -> Result<()> {
        if !(1..=self.now).contains(&self.state.next_flush.get()) {
            return Ok(());
        }
        let scheduled =
            self.chores.range(chores_of(Chore::Scheduled))?.map(|entry| entry?.to_pair());
        let mut next = None;
        for ((_, scope), time) in scheduled.collect::<slotwood::Result<Vec<_>>>()? {
            match leading_number(&time)? {
                time if time <= self.now => self.begin_flush(scope)?,
                time => next = Some(time.min(next.unwrap_or(time))),
            }
        }
        self.state.next_flush.set(next.unwrap_or(0));
        Ok(())
    }

    /// Whether a flush has killed the item with this id and prefix.
    #[inline]
    pub(crate) fn is_flushed(&self, prefix: Scope<'_>, id: u64) -> Result<bool> {
        if self.state.flushes == 0 {
            return Ok(false);
        }
        for scope in [Scope::All, prefix] {
            if let Some(note) = self.chores.get((Chore::Flushed as u8, scope.encode()))?
                && id < leading_number(&note)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
