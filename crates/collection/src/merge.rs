//! The sort-merge get: a lazy merge of one cursor for each tree.
//!
//! A cursor is just its tree and a bkey. It fixes no page, so thousands fit the smallest pool.

use std::cmp::Ordering;
use std::collections::VecDeque;

use slotwood_types::{Bkey, BkeyRange, MergeMode, Merged, MergedElement, Query, Refusal};

use crate::item::Item;
use crate::read::Allowance;
use crate::{Result, Store, damaged};

struct Cursor<'k> {
    key: &'k [u8],
    item: Item,
    bkey: Bkey,
}

struct Merge<'k> {
    query: &'k Query,
    mode: MergeMode,
    /// In merge order. Boxed, so that making way for one moves little.
    cursors: VecDeque<Box<Cursor<'k>>>,
    merged: Merged,
}

impl Store<'_> {
    /// Merges the elements that match in all the trees, by bkey and then by key.
    pub fn merge(&mut self, keys: &[&[u8]], query: &Query, mode: MergeMode) -> Result<Merged> {
        let mut merge = Merge { query, mode, cursors: VecDeque::new(), merged: Merged::default() };
        self.for_each_tree(keys, |store, key, item| merge.open(store, key, item))?;
        merge.drain(self)?;
        Ok(merge.finish())
    }
}

impl<'k> Merge<'k> {
    fn wanted(&self) -> usize {
        if self.query.count == 0 { usize::MAX } else { self.query.count as usize }
    }

    fn open(
        &mut self,
        store: &Store<'_>,
        key: &'k [u8],
        item: Result<&Item, Refusal>,
    ) -> Result<()> {
        let item = match item {
            Err(cause @ (Refusal::NotFound | Refusal::Unreadable)) => {
                self.merged.missed.push((key.to_vec(), cause));
                return Ok(());
            }
            item => item?.clone(),
        };
        let start = self.query.range.start();
        if item.count() == 0 {
            return Ok(());
        }
        item.expect_kind(start)?;
        if store.zone(&item)?.is_some_and(|zone| zone.contains(start)) {
            self.merged.missed.push((key.to_vec(), Refusal::OutOfRange));
            return if self.mode == MergeMode::Old {
                Err(Refusal::OutOfRange.into())
            } else {
                Ok(())
            };
        }
        let cursor = self.advance(store, Box::new(Cursor { key, item, bkey: *start }), false)?;
        if self.mode == MergeMode::Old && !self.merged.trimmed.is_empty() {
            return Err(Refusal::OutOfRange.into());
        }
        self.place(store, cursor)
    }

    /// Keeps a new cursor, if it can still contribute.
    fn place(&mut self, store: &Store<'_>, mut next: Option<Box<Cursor<'k>>>) -> Result<()> {
        let kept_max = self.wanted().saturating_add(self.query.offset as usize);
        while let Some(cursor) = next.take() {
            let (Err(index), bkey) = (self.search(&cursor), cursor.bkey) else {
                return Err(Refusal::RepeatedKey.into());
            };
            if index == kept_max {
                break;
            }
            self.cursors.insert(index, cursor);
            // Of two on one bkey, the later moves on.
            let is_repeat = |&later: &usize| {
                let pair = [later.wrapping_sub(1), later].map(|index| self.cursors.get(index));
                pair.iter().all(|cursor| cursor.is_some_and(|cursor| cursor.bkey == bkey))
            };
            let later = [index, index + 1]
                .into_iter()
                .find(is_repeat)
                .filter(|_| self.mode == MergeMode::Unique);
            if let Some(later) = later.and_then(|later| self.cursors.remove(later)) {
                next = self.advance(store, later, true)?;
            }
            self.cursors.truncate(kept_max);
        }
        Ok(())
    }

    fn search(&self, cursor: &Cursor<'_>) -> Result<usize, usize> {
        let order = |kept: &Cursor<'_>| {
            self.query.range.order((&kept.bkey, kept.key), (&cursor.bkey, cursor.key))
        };
        self.cursors.binary_search_by(|kept| order(kept))
    }

    /// Moves a cursor to its first match, or its next. If there is none it is closed, and its key is
    /// noted if the tree was trimmed there.
    fn advance(
        &mut self,
        store: &Store<'_>,
        mut cursor: Box<Cursor<'k>>,
        is_placed: bool,
    ) -> Result<Option<Box<Cursor<'k>>>> {
        let item = &cursor.item;
        if let Some(entry) =
            store.scan(item, self.query, is_placed.then_some(&cursor.bkey))?.next()?
        {
            cursor.bkey = item.bkey_of(&entry)?;
            return Ok(Some(cursor));
        }
        if let Some(zone) = store.zone(item)?
            && store.runs_into(&zone, item, &self.query.range)?
        {
            self.merged.trimmed.push((cursor.key.to_vec(), zone.edge));
        }
        Ok(None)
    }

    fn drain(&mut self, store: &Store<'_>) -> Result<()> {
        let mut to_skip = self.query.offset;
        let mut last = None;
        let mut allowance = Allowance(store.limits.reply_bytes);
        while let Some(cursor) = self.cursors.pop_front() {
            let is_repeat = last.replace(cursor.bkey) == Some(cursor.bkey);
            if self.mode == MergeMode::Old && !self.merged.trimmed.is_empty() && !is_repeat {
                break;
            }
            if self.mode == MergeMode::Unique && is_repeat {
                // It is neither skipped nor output.
            } else if to_skip > 0 {
                to_skip -= 1;
            } else {
                let element =
                    store.element(&cursor.item, &cursor.bkey)?.ok_or_else(|| damaged("a bkey"))?;
                allowance.spend(cursor.key.len() + element.value.len())?;
                let (key, flags) = (cursor.key.to_vec(), cursor.item.record.flags.get());
                self.merged.elements.push(MergedElement { key, flags, element });
                if self.merged.elements.len() == self.wanted() {
                    break;
                }
            }
            if let Some(cursor) = self.advance(store, cursor, true)? {
                let (Ok(index) | Err(index)) = self.search(&cursor);
                self.cursors.insert(index, cursor);
            }
        }
        Ok(())
    }

    /// A full result is not affected by what was trimmed at or beyond its last bkey.
    fn finish(mut self) -> Merged {
        let range = &self.query.range;
        let is_full = self.merged.elements.len() == self.wanted();
        if let Some(last) = self.merged.elements.last().filter(|_| is_full) {
            let is_old = self.mode == MergeMode::Old;
            self.merged
                .trimmed
                .retain(|(_, edge)| !is_old && range.order(edge, &last.element.bkey).is_lt());
        }
        Merged { trimmed: sort_as_arcus_does(self.merged.trimmed, range), ..self.merged }
    }
}

/// Sorts by edge. Ties fall as in ARCUS: the newest note is placed first, and each goes directly
/// after the first equal one that a binary search meets.
fn sort_as_arcus_does(notes: Vec<(Vec<u8>, Bkey)>, range: &BkeyRange) -> Vec<(Vec<u8>, Bkey)> {
    let mut sorted: Vec<(Vec<u8>, Bkey)> = Vec::new();
    for note in notes.into_iter().rev() {
        let (mut low, mut end) = (0, sorted.len());
        while low < end {
            let middle = (low + end - 1) / 2;
            match range.order(&note.1, &sorted[middle].1) {
                Ordering::Less => end = middle,
                Ordering::Greater => low = middle + 1,
                Ordering::Equal => (low, end) = (middle + 1, 0),
            }
        }
        sorted.insert(low, note);
    }
    sorted
}
