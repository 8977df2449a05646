//! `scan`: keys and prefixes, a page at a time, in the order of their names.
//!
//! A cursor has room for only part of the name that the next page starts with: its first eight
//! bytes, and a hash. The server remembers the recent names in full. From a cursor that it has
//! forgotten, as after a restart, it goes back to those eight bytes. That repeats names and misses none.

use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::NonZeroUsize;

use lru::LruCache;
use slotwood_collection::types::ItemKind;
use slotwood_collection::{Result, Store};
use slotwood_protocol::{Reply, Scan, letter_of};

use crate::lines::{line_about, shown_prefix, shown_time, total};

const REMEMBERED_MAX: NonZeroUsize = NonZeroUsize::new(4096).unwrap();

/// With the 64 bits of the name, this stays within 31 digits.
const HASH_BITS: u32 = 37;

pub(crate) struct Cursors(RefCell<LruCache<u128, Vec<u8>>>);

impl Default for Cursors {
    fn default() -> Self {
        Self(RefCell::new(LruCache::new(REMEMBERED_MAX)))
    }
}

impl Cursors {
    fn cursor_of(&self, name: Vec<u8>) -> u128 {
        let (mut head, mut hasher) = ([0; 8], DefaultHasher::new());
        head.iter_mut().zip(&name).for_each(|(place, byte)| *place = *byte);
        name.hash(&mut hasher);
        let hash = (hasher.finish() >> (64 - HASH_BITS)).max(1);
        let cursor = u128::from(u64::from_be_bytes(head)) << HASH_BITS | u128::from(hash);
        self.0.borrow_mut().put(cursor, name);
        cursor
    }

    fn name_of(&self, cursor: u128) -> Option<Vec<u8>> {
        let head = u64::try_from(cursor >> HASH_BITS).ok()?;
        let start = || head.to_be_bytes()[..8 - head.trailing_zeros() as usize / 8].to_vec();
        Some(self.0.borrow_mut().get(&cursor).cloned().unwrap_or_else(start))
    }

    /// Answers with the lines that `read` finds from the cursor on.
    fn page(
        &self,
        title: &str,
        scan: &Scan<'_>,
        read: impl FnOnce(&[u8]) -> Result<(Vec<Vec<u8>>, Option<Vec<u8>>)>,
    ) -> Result<Reply> {
        let Some(start) = self.name_of(scan.cursor) else {
            return Ok(Reply::Error("CLIENT_ERROR invalid cursor.".into()));
        };
        let (mut lines, next) = read(&start)?;
        let next = next.map_or(0, |name| self.cursor_of(name));
        lines.insert(0, format!("{title} {} {next}", lines.len()).into());
        Ok(Reply::Lines(lines))
    }

    pub(crate) fn keys(
        &self,
        store: &mut Store<'_>,
        scan: &Scan<'_>,
        kind: Option<ItemKind>,
    ) -> Result<Reply> {
        self.page("KEYS", scan, |start| {
            let (mut items, next) = store.items(start, scan.count as usize)?;
            items.retain(|item| kind.is_none_or(|kind| kind == item.kind) && fits(scan, &item.key));
            let lines = items.iter().map(|item| {
                line_about("", &item.key, format!("{} {}", letter_of(item.kind), item.seconds_left))
            });
            Ok((lines.collect(), next))
        })
    }

    pub(crate) fn prefixes(&self, store: &mut Store<'_>, scan: &Scan<'_>) -> Result<Reply> {
        self.page("PREFIXES", scan, |start| {
            let (mut prefixes, next) = store.prefixes(start, scan.count as usize)?;
            prefixes.retain(|prefix| fits(scan, shown_prefix(&prefix.name)));
            let lines = prefixes.iter().map(|prefix| {
                let [items, bytes] = [prefix.items, prefix.bytes].map(total);
                let rest = format!("{items} {bytes} {}", shown_time(prefix.since));
                line_about("", shown_prefix(&prefix.name), rest)
            });
            Ok((lines.collect(), next))
        })
    }
}

fn fits(scan: &Scan<'_>, name: &[u8]) -> bool {
    scan.pattern.is_none_or(|pattern| pattern.matches(name))
}
