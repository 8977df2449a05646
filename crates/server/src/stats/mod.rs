//! What the server counts. Its reports are in [`report`].

mod commands;
mod report;

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::time::Instant;

use commands::Counts;
pub(crate) use commands::{Command, Outcome};
use lru::LruCache;
use slotwood_collection::Totals;
use slotwood_collection::types::prefix_of;

/// Commands are counted for no more prefixes than this, and for no longer prefix or key.
const PREFIXES_MAX: usize = 10_000;
const NAME_LEN_MAX: usize = 250;

pub(crate) struct Stats {
    started: Instant,
    pub(crate) connections: Cell<usize>,
    /// Replies that clients have not read yet.
    pub(crate) held_bytes: Cell<usize>,
    pub(crate) counts_by_prefix: Cell<bool>,
    pub(crate) counters: RefCell<Counters>,
    /// The keys that were used last, if they are wanted.
    keys: Option<RefCell<LruCache<Vec<u8>, KeyUse>>>,
}

/// What `stats reset` starts again.
#[derive(Default)]
pub(crate) struct Counters {
    pub(crate) connections: u64,
    pub(crate) rejected: u64,
    pub(crate) bytes_read: u64,
    pub(crate) bytes_written: u64,
    pub(crate) yields: u64,
    pub(crate) logins: u64,
    pub(crate) failed_logins: u64,
    commands: Counts,
    /// The keys without a prefix have the empty one.
    prefixes: BTreeMap<Vec<u8>, Box<Counts>>,
    /// The store's own totals at the last reset.
    baseline: Option<Totals>,
}

struct KeyUse {
    counts: Counts,
    evictions: u64,
    first: Instant,
    last: Instant,
}

impl Stats {
    pub(crate) fn new(top_keys: usize) -> Self {
        Self {
            started: Instant::now(),
            connections: 0.into(),
            held_bytes: 0.into(),
            counts_by_prefix: false.into(),
            counters: RefCell::default(),
            keys: NonZeroUsize::new(top_keys).map(|count| LruCache::new(count).into()),
        }
    }

    pub(crate) fn reset(&self, totals: Totals) {
        self.counters.replace(Counters { baseline: Some(totals), ..Counters::default() });
        self.keys.iter().for_each(|keys| keys.borrow_mut().clear());
    }

    #[inline]
    pub(crate) fn count(&self, command: Command, key: Option<&[u8]>, outcome: Outcome) {
        self.counters.borrow_mut().commands.add(command, outcome);
        if let Some(key) = key.filter(|_| self.counts_by_prefix.get() || self.keys.is_some()) {
            self.count_for_key(command, key, outcome);
        }
    }

    fn count_for_key(&self, command: Command, key: &[u8], outcome: Outcome) {
        let prefixes = &mut self.counters.borrow_mut().prefixes;
        let prefix = prefix_of(key).unwrap_or_default();
        let has_room = prefixes.len() < PREFIXES_MAX || prefixes.contains_key(prefix);
        if self.counts_by_prefix.get() && has_room && prefix.len() <= NAME_LEN_MAX {
            // A prefix's line has no place of its own for `cas`.
            let command = if matches!(command, Command::Cas) { Command::Set } else { command };
            prefixes.entry(prefix.to_vec()).or_default().add(command, outcome);
        }
        if let Some(keys) = self.keys.as_ref().filter(|_| key.len() <= NAME_LEN_MAX) {
            let (keys, now) = (&mut *keys.borrow_mut(), Instant::now());
            let unused =
                || KeyUse { counts: Counts::default(), evictions: 0, first: now, last: now };
            let used = keys.get_or_insert_mut(key.to_vec(), unused);
            used.counts.add(command, outcome);
            used.last = now;
        }
    }

    pub(crate) fn count_evictions(&self, evicted: impl Iterator<Item = Vec<u8>>) {
        let Some(keys) = &self.keys else { return };
        for key in evicted {
            keys.borrow_mut().peek_mut(&key).into_iter().for_each(|used| used.evictions += 1);
        }
    }

    /// Drops the counts of a prefix that is flushed. Returns whether it had any.
    pub(crate) fn forget_prefix(&self, prefix: &[u8]) -> bool {
        self.counters.borrow_mut().prefixes.remove(prefix).is_some()
    }
}
