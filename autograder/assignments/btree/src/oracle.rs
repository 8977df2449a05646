//! What every call must answer: an ordered map that follows the cursor rules.
//!
//! It imports nothing from the tree. If the two shared a fault, the grader could not see it.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use slotwood_workload::Relation::{self, Eq, Ge, Gt, Le, Lt};
use slotwood_workload::{Key, Limit};

/// A key, and how many `INSERT` lines came before the one that stored it.
pub(crate) type Entry<'a> = (&'a Key, &'a u32);

#[derive(Default)]
pub(crate) struct Oracle {
    entries: BTreeMap<Key, u32>,
    inserts: u32,
}

fn holds(key: &Key, relation: Relation, other: &Key) -> bool {
    match relation {
        Eq => key == other,
        Lt => key < other,
        Le => key <= other,
        Gt => key > other,
        Ge => key >= other,
    }
}

impl Oracle {
    pub(crate) fn len(&self) -> u64 {
        self.entries.len() as u64
    }

    /// Returns whether the key was new.
    pub(crate) fn insert(&mut self, key: &Key) -> bool {
        let is_new = !self.entries.contains_key(key);
        if is_new {
            self.entries.insert(key.clone(), self.inserts);
        }
        self.inserts = self.inserts.wrapping_add(1);
        is_new
    }

    /// How many `INSERT` lines came before the one that stored `key`.
    pub(crate) fn get(&self, key: &Key) -> Option<u32> {
        self.entries.get(key).copied()
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.entries.iter()
    }

    pub(crate) fn delete(&mut self, key: &Key) -> Option<u32> {
        self.entries.remove(key)
    }

    fn find(&self, relation: Relation, key: &Key) -> Option<Entry<'_>> {
        match relation {
            Eq => self.entries.get_key_value(key),
            Lt => self.entries.range(..key).next_back(),
            Le => self.entries.range(..=key).next_back(),
            Gt => self.entries.range((Excluded(key), Unbounded)).next(),
            Ge => self.entries.range(key..).next(),
        }
    }

    pub(crate) fn fetch(&self, start: &Limit, stop: &Limit) -> Option<Entry<'_>> {
        let entry = match start {
            Limit::Bof => self.entries.first_key_value(),
            Limit::Eof => self.entries.last_key_value(),
            Limit::Key(relation, key) => self.find(*relation, key),
        }?;
        let Limit::Key(relation, stop_key) = stop else { return Some(entry) };
        let test = match (start, *relation) {
            (Limit::Bof, Lt) => Lt,
            (Limit::Bof, _) => Le,
            (Limit::Eof, Gt) => Gt,
            (Limit::Eof, _) => Ge,
            (Limit::Key(..), Eq) => return Some(entry),
            (Limit::Key(..), relation) => relation,
        };
        holds(entry.0, test, stop_key).then_some(entry)
    }

    /// The entry after the one with the key `last`, which need not be present any more.
    pub(crate) fn fetch_next(&self, last: &Key, stop: &Limit) -> Option<Entry<'_>> {
        match stop {
            Limit::Bof => self.find(Lt, last),
            Limit::Eof => self.find(Gt, last),
            Limit::Key(Eq, _) => None,
            Limit::Key(relation, stop_key) => self
                .find(if matches!(relation, Gt | Ge) { Lt } else { Gt }, last)
                .filter(|entry| holds(entry.0, *relation, stop_key)),
        }
    }
}
