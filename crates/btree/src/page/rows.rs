//! Packing a value tree's entries into leaves.
//!
//! What entries take in a leaf depends on which others are there, since those decide the
//! [prefix](super::prefix). So whatever moves entries (a split, a merge, or evening out two
//! neighbours) lists them as *rows*, chooses where to cut the list, and writes each part afresh.

use std::ops::Range;

use super::prefix::join;
use super::{Format, Kind, LeafEntry, LeafKind, SLOT_LEN, Slotted, read_u16, write_u16};
use crate::Rule;

/// A shorter prefix saves too little to pay for putting keys together again.
const PREFIX_LEN_MIN: usize = 8;

/// An entry's two lengths, which come before its key.
const KEY_AT: usize = 4;

type Leaf<F> = Slotted<LeafKind<F>>;

/// An entry as some leaf stores it, with that leaf's prefix.
#[derive(Clone, Copy)]
struct Row<'a> {
    prefix: &'a [u8],
    stored: &'a [u8],
    /// The costs of the rows before it, with their whole keys.
    costs_before: usize,
}

impl<'a> Row<'a> {
    fn key_parts(&self) -> [&'a [u8]; 2] {
        [self.prefix, &self.stored[KEY_AT..][..read_u16(self.stored, 2)]]
    }

    fn key_byte(&self, at: usize) -> u8 {
        self.prefix.get(at).copied().unwrap_or_else(|| self.stored[KEY_AT + at - self.prefix.len()])
    }

    fn key_len(&self) -> usize {
        self.prefix.len() + read_u16(self.stored, 2)
    }

    fn cost(&self) -> usize {
        self.prefix.len() + self.stored.len() + SLOT_LEN
    }

    /// Writes the entry without the first `skipped` bytes of its key.
    #[inline(always)]
    fn write(&self, skipped: usize, bytes: &mut [u8]) {
        if skipped == self.prefix.len() {
            return bytes.copy_from_slice(self.stored);
        }
        write_u16(bytes, 0, read_u16(self.stored, 0));
        write_u16(bytes, 2, self.key_len() - skipped);
        let (_, rest) = split_parts([self.prefix, &self.stored[KEY_AT..]], skipped);
        join(rest, &mut bytes[KEY_AT..]);
    }
}

/// Cuts bytes that are in two parts after the first `len`.
fn split_parts([first, second]: [&[u8]; 2], len: usize) -> ([&[u8]; 2], [&[u8]; 2]) {
    let first = first.split_at(len.min(first.len()));
    let second = second.split_at(len - first.0.len());
    ([first.0, second.0], [first.1, second.1])
}

/// Entries in key order, on their way into leaves.
pub(crate) struct Rows<'a>(Vec<Row<'a>>);

/// An entry with its whole key, in the form that [`Rows::new`] takes.
pub(crate) struct Newcomer(Vec<u8>);

impl Newcomer {
    pub(crate) fn new<F: Format>(entry: LeafEntry<'_>) -> Self {
        let mut stored = vec![0; LeafKind::<F>::size(entry)];
        LeafKind::<F>::encode(entry, &mut stored);
        Self(stored)
    }
}

impl<'a> Rows<'a> {
    /// The entries of adjacent leaves, and perhaps a new one with its place among them.
    pub(crate) fn new<F: Format>(
        leaves: &[&'a Leaf<F>],
        new: Option<(usize, &'a Newcomer)>,
    ) -> Self {
        let count: usize = leaves.iter().map(|leaf| leaf.slot_count()).sum();
        let mut rows = Vec::with_capacity(count + 1);
        let row = |prefix, stored| Row { prefix, stored, costs_before: 0 };
        for leaf in leaves {
            let prefix = leaf.prefix();
            rows.extend((0..leaf.slot_count()).map(|slot| row(prefix, leaf.entry_bytes(slot))));
        }
        if let Some((place, Newcomer(stored))) = new {
            rows.insert(place, row(&[], stored));
        }
        rows.iter_mut().fold(0, |costs, row| {
            row.costs_before = costs;
            costs + row.cost()
        });
        Self(rows)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// A row's whole key.
    pub(crate) fn key(&self, row: usize) -> Vec<u8> {
        self.0[row].key_parts().concat()
    }

    /// How many bytes the keys of two rows start with in common.
    fn shared_len(&self, a: usize, b: usize) -> usize {
        let (a, b) = (self.0[a], self.0[b]);
        let known = if std::ptr::eq(a.prefix, b.prefix) { a.prefix.len() } else { 0 };
        let shorter = a.key_len().min(b.key_len());
        (known..shorter).find(|&at| a.key_byte(at) != b.key_byte(at)).unwrap_or(shorter)
    }

    fn prefix_len(&self, rows: &Range<usize>) -> usize {
        let shared = if rows.len() > 1 { self.shared_len(rows.start, rows.end - 1) } else { 0 };
        if shared < PREFIX_LEN_MIN { 0 } else { shared }
    }

    /// The bytes that these rows would use in one leaf. One more row never makes it less.
    fn packed_len(&self, rows: Range<usize>) -> usize {
        let Some(last) = self.0[rows.clone()].last() else { return 0 };
        let costs = last.costs_before + last.cost() - self.0[rows.start].costs_before;
        costs.saturating_sub((rows.len() - 1) * self.prefix_len(&rows))
    }

    /// Whether these rows fit one leaf.
    pub(crate) fn fit<F: Format>(&self, rows: Range<usize>) -> bool {
        self.packed_len(rows) <= Leaf::<F>::ROOM
    }

    /// Whether two leaves can hold the rows before `cut` and the others, with neither empty.
    pub(crate) fn can_cut<F: Format>(&self, cut: usize) -> bool {
        (1..self.len()).contains(&cut) && self.fit::<F>(0..cut) && self.fit::<F>(cut..self.len())
    }

    /// The cut that fills two leaves most evenly, if there is any that they can hold.
    pub(crate) fn even_cut<F: Format>(&self) -> Option<usize> {
        let sides = |cut| (self.packed_len(0..cut), self.packed_len(cut..self.len()));
        let (mut low, mut high) = (0, self.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            let (left, right) = sides(middle);
            *(if left < right { &mut low } else { &mut high }) = middle;
        }
        let cuts = if sides(low).1 < sides(high).0 { [low, high] } else { [high, low] };
        cuts.into_iter().find(|&cut| self.can_cut::<F>(cut))
    }

    /// A short key that is above the row before `cut`, and not above the row at it.
    pub(crate) fn separator(&self, cut: usize) -> Vec<u8> {
        let mut key = self.key(cut);
        // The shortest makes for a wider parent, but eight bytes compare faster than fewer.
        key.truncate((self.shared_len(cut - 1, cut) + 1).max(8));
        key
    }

    /// Makes these rows, which [fit](Self::fit), the entries of `leaf`.
    pub(crate) fn pack<F: Format>(
        &self,
        rows: Range<usize>,
        leaf: &mut Leaf<F>,
    ) -> Result<(), Rule> {
        let prefix_len = self.prefix_len(&rows);
        let rows = &self.0[rows];
        if prefix_len > 0 && rows.iter().any(|row| row.key_len() < prefix_len) {
            return Err(Rule::KeysAscend);
        }
        let first_key = rows.first().map(Row::key_parts).unwrap_or_default();
        leaf.clear_to_prefix(split_parts(first_key, prefix_len).0);
        let bytes = leaf.buffer.edit().0;
        let mut free = prefix_len;
        for (slot, row) in rows.iter().enumerate() {
            let size = row.cost() - SLOT_LEN - prefix_len;
            row.write(prefix_len, &mut bytes[LeafKind::<F>::DATA_AT + free..][..size]);
            write_u16(bytes, Leaf::<F>::slot_at(slot), free);
            free += size;
        }
        write_u16(bytes, LeafKind::<F>::SLOT_COUNT_AT, rows.len());
        write_u16(bytes, LeafKind::<F>::FREE_AT, free);
        leaf.buffer.mark_checked();
        Ok(())
    }
}

/// Whether packing a leaf afresh could give it a longer prefix than it has.
pub(crate) fn may_lengthen_prefix<F: Format>(leaf: &Leaf<F>) -> bool {
    let Some(last) = leaf.slot_count().checked_sub(1) else { return true };
    let shared = leaf.key(0).iter().zip(leaf.key(last)).take_while(|(a, b)| a == b).count();
    shared > 0 && leaf.prefix_len() + shared >= PREFIX_LEN_MIN
}
