//! Elements in the shared tree, and scans over those of one item.
//!
//! A key is the item's id and then a *suffix*, which in a tree is the bkey. A number, of either, is a
//! byte with its length and then its big-endian bytes without leading zeros, which keeps the order and
//! is short. A tree's value is a byte with the eflag's length, the eflag, and the element's value.

use std::ops::{Bound, Range};

use arrayvec::ArrayVec;
use slotwood::{Entry, KeyAs};
use slotwood_types::{Bkey, BkeyRange, Element, Filter, Hex, Query};

use crate::item::Item;
use crate::{Result, Store, damaged};

/// What an element counts for beside its value and eflag.
const ELEMENT_OVERHEAD: u64 = 24;

pub(crate) type Stored<'t> = Entry<'t, Vec<u8>>;

/// A key in the shared tree, of up to `LEN` bytes. An id takes up to nine.
#[derive(Default)]
pub(crate) struct ElementKey<const LEN: usize = 48>(ArrayVec<u8, LEN>);

impl<const LEN: usize> ElementKey<LEN> {
    #[inline]
    pub(crate) fn named(item: &Item, suffix: &[u8]) -> Self {
        let mut key = Self::default();
        key.push_number(item.id());
        key.0.try_extend_from_slice(suffix).expect("the caller has checked its length");
        key
    }

    #[inline]
    fn push_number(&mut self, number: u64) {
        let len = 8 - number.leading_zeros() as usize / 8;
        let end = self.0.len() + 1 + len;
        self.0.push(len as u8);
        let leading = number.unbounded_shl(64 - 8 * len as u32).to_be_bytes();
        self.0.try_extend_from_slice(&leading).expect("two numbers fit");
        self.0.truncate(end);
    }
}

impl ElementKey {
    /// What all the keys of an item start with.
    #[inline]
    pub(crate) fn of_item(id: u64) -> Self {
        let mut key = Self::default();
        key.push_number(id);
        key
    }

    #[inline]
    pub(crate) fn new(item: &Item, bkey: &Bkey) -> Self {
        let mut key = Self::of_item(item.id());
        match bkey {
            Bkey::Int(number) => key.push_number(*number),
            Bkey::Hex(bytes) => key.0.try_extend_from_slice(bytes).expect("the longest key fits"),
        }
        key
    }

    pub(crate) fn all_of(id: u64) -> Range<Vec<u8>> {
        Self::of_item(id).to_vec()..Self::of_item(id.saturating_add(1)).to_vec()
    }
}

impl<const LEN: usize> std::ops::Deref for ElementKey<LEN> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl<const LEN: usize> KeyAs<Vec<u8>> for ElementKey<LEN> {
    type Stored = Vec<u8>;

    fn to_stored(&self) -> Vec<u8> {
        self.to_vec()
    }

    fn from_stored(bytes: Vec<u8>) -> Option<Vec<u8>> {
        Some(bytes)
    }

    #[inline]
    fn lend(&self) -> Option<&[u8]> {
        Some(self)
    }
}

/// What follows the item's id in the entry's key.
#[inline]
pub(crate) fn suffix_of<'e>(entry: &'e Stored<'_>) -> Result<&'e [u8]> {
    let key = entry.key_bytes();
    let suffix = key.first().and_then(|&id_len| key.get(1 + usize::from(id_len)..));
    suffix.ok_or_else(|| damaged("an element's key"))
}

/// What an entry whose stored value has `len` bytes counts for against the size limit.
pub(crate) fn size_of_entry(len: usize) -> u64 {
    ELEMENT_OVERHEAD + len as u64
}

pub(crate) fn encode_value(element: &Element<&[u8]>) -> smallvec::SmallVec<[u8; 128]> {
    let eflag = element.eflag.as_deref().unwrap_or_default();
    let mut bytes = smallvec::smallvec![eflag.len() as u8];
    bytes.extend_from_slice(eflag);
    bytes.extend_from_slice(element.value);
    bytes
}

#[inline]
fn split_value(bytes: &[u8]) -> Result<(&[u8], &[u8])> {
    let parts = bytes.split_first().and_then(|(&len, rest)| rest.split_at_checked(len.into()));
    parts.ok_or_else(|| damaged("an element"))
}

#[inline]
pub(crate) fn decode_value(bkey: Bkey, bytes: &[u8]) -> Result<Element> {
    let (eflag, value) = split_value(bytes)?;
    Ok(Element {
        bkey,
        eflag: (!eflag.is_empty()).then(|| Hex::new(eflag).ok()).flatten(),
        value: value.to_vec(),
    })
}

impl Item {
    #[inline]
    pub(crate) fn bkey_of(&self, entry: &Stored<'_>) -> Result<Bkey> {
        let bkey = match suffix_of(entry)? {
            bytes if self.has_hex_bkeys() => Hex::new(bytes).ok().map(Bkey::Hex),
            [_, digits @ ..] => {
                Some(Bkey::Int(digits.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte))))
            }
            _ => None,
        };
        bkey.ok_or_else(|| damaged("a bkey"))
    }

    #[inline]
    pub(crate) fn element_of(&self, entry: &Stored<'_>) -> Result<Element> {
        decode_value(self.bkey_of(entry)?, &entry.value()?)
    }
}

/// Elements in one direction, that pass a filter.
pub(crate) struct Scan<'t> {
    entries: slotwood::Range<'t, Vec<u8>>,
    is_descending: bool,
    filter: Option<&'t Filter>,
    /// How many elements the filter has passed over.
    pub(crate) rejected: u64,
}

impl<'t> Scan<'t> {
    #[inline]
    pub(crate) fn next(&mut self) -> Result<Option<Stored<'t>>> {
        loop {
            let entry =
                if self.is_descending { self.entries.next_back() } else { self.entries.next() };
            let Some(entry) = entry.transpose()? else { return Ok(None) };
            match self.filter {
                Some(filter) if !filter.matches(split_value(&entry.value()?)?.0) => {
                    self.rejected += 1
                }
                _ => return Ok(Some(entry)),
            }
        }
    }
}

impl Store<'_> {
    /// The ranks in the shared tree of the item's elements in `range`.
    pub(crate) fn ranks(&self, item: &Item, range: &BkeyRange) -> Result<Range<u64>> {
        let low = range.start().min(range.end());
        let high = range.start().max(range.end());
        Ok(self.elements.positions(&*ElementKey::new(item, low)..=&*ElementKey::new(item, high))?)
    }

    /// The rank in the shared tree of the item's first element.
    #[inline]
    pub(crate) fn first_rank(&self, item: &Item) -> Result<u64> {
        let question = (item.id(), self.elements.edits);
        let rank = match self.last_first_rank.get() {
            Some((asked, rank)) if asked == question => rank,
            _ => self.elements.rank(&*ElementKey::of_item(item.id()))?,
        };
        self.last_first_rank.set(Some((question, rank)));
        Ok(rank)
    }

    pub(crate) fn scan_ranks(&self, ranks: Range<u64>, is_descending: bool) -> Result<Scan<'_>> {
        Ok(Scan {
            entries: self.elements.range_at(ranks)?,
            is_descending,
            filter: None,
            rejected: 0,
        })
    }

    /// The matches of `query`, whatever its offset and count: all, or those beyond `after`.
    pub(crate) fn scan<'t>(
        &'t self,
        item: &Item,
        query: &'t Query,
        after: Option<&Bkey>,
    ) -> Result<Scan<'t>> {
        let start = ElementKey::new(item, after.unwrap_or(query.range.start()));
        let start =
            if after.is_some() { Bound::Excluded(&*start) } else { Bound::Included(&*start) };
        let end = ElementKey::new(item, query.range.end());
        let end = Bound::Included(&*end);
        let is_descending = query.range.is_descending();
        let entries =
            self.elements.range(if is_descending { (end, start) } else { (start, end) })?;
        Ok(Scan { entries, is_descending, filter: query.filter.as_ref(), rejected: 0 })
    }

    /// The matches of `query` after its offset. Without a filter, skipping them takes one descent.
    pub(crate) fn scan_from_offset<'t>(
        &'t self,
        item: &Item,
        query: &'t Query,
    ) -> Result<Scan<'t>> {
        let offset = u64::from(query.offset);
        let is_descending = query.range.is_descending();
        if offset > 0 && query.filter.is_none() {
            let Range { start, end } = self.ranks(item, &query.range)?;
            let rest = if is_descending {
                start..end.saturating_sub(offset)
            } else {
                start.saturating_add(offset)..end
            };
            return self.scan_ranks(rest, is_descending);
        }
        let mut scan = self.scan(item, query, None)?;
        let mut skipped = 0;
        while skipped < offset && scan.next()?.is_some() {
            skipped += 1;
        }
        Ok(scan)
    }

    pub(crate) fn element(&self, item: &Item, bkey: &Bkey) -> Result<Option<Element>> {
        let bytes = self.elements.get(&*ElementKey::new(item, bkey))?;
        bytes.map(|bytes| decode_value(*bkey, &bytes)).transpose()
    }

    /// The smallest and the largest bkey, unless the tree is empty.
    pub(crate) fn ends(&self, item: &Item) -> Result<Option<[Bkey; 2]>> {
        let first = ElementKey::of_item(item.id());
        let after_last = ElementKey::of_item(item.id() + 1);
        let mut entries = self.elements.range(&*first..&*after_last)?;
        let Some(smallest) = entries.next().transpose()? else { return Ok(None) };
        let largest = entries.next_back().transpose()?;
        Ok(Some([item.bkey_of(&smallest)?, item.bkey_of(largest.as_ref().unwrap_or(&smallest))?]))
    }
}
