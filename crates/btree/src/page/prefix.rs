//! The start of its keys that a value tree's leaf stores once.
//!
//! ```text
//! ┌────────┬────────────┬─────────────────┬─────────────────┬─────
//! │ header │ /srv/data/ │ a.json → value  │ b.json → value  │ …
//! └────────┴────────────┴─────────────────┴─────────────────┴─────
//!          ▲ offset 0 of the data area
//! ```
//!
//! Entries hold only the rest of their keys. To the slotted page those are keys like any others, and
//! the prefix is space that is used. A leaf gets one when it is [packed](super::rows).

use std::borrow::Cow;
use std::mem::offset_of;

use super::{CommonHeader, Format, Kind, PageType, Slotted, read_u16, write_u16};

const LEN_AT: usize = offset_of!(CommonHeader, prefix_len);

impl<K: Kind> Slotted<K> {
    #[inline(always)]
    pub(crate) fn prefix_len(&self) -> usize {
        let may_have_one = !K::Format::FOLLOWS_COURSE && K::PAGE_TYPE.contains(PageType::LEAF);
        if may_have_one { read_u16(self.bytes(), LEN_AT) } else { 0 }
    }

    /// What comes before the stored part of every key. Only a value tree's leaf can have any.
    #[inline(always)]
    pub fn prefix(&self) -> &[u8] {
        &self.bytes()[K::DATA_AT..][..self.prefix_len()]
    }

    /// A slot's key with the page's prefix.
    #[inline]
    pub fn whole_key(&self, slot: usize) -> Cow<'_, [u8]> {
        match self.prefix() {
            [] => self.key(slot).into(),
            prefix => [prefix, self.key(slot)].concat().into(),
        }
    }

    /// What the page would store of `key`. If the key lacks the prefix, the end of the page that it
    /// lies beyond: slot 0, or one past the last.
    #[inline(always)]
    pub(crate) fn without_prefix<'k>(&self, key: &'k [u8]) -> Result<&'k [u8], usize> {
        if self.prefix_len() == 0 {
            return Ok(key);
        }
        let prefix = self.prefix();
        key.strip_prefix(prefix).ok_or_else(|| if key < prefix { 0 } else { self.slot_count() })
    }

    /// Removes every entry, and makes `parts`, end to end, the prefix.
    pub(super) fn clear_to_prefix(&mut self, parts: [&[u8]; 2]) {
        let bytes = self.buffer.edit().0;
        write_u16(bytes, LEN_AT, parts[0].len() + parts[1].len());
        join(parts, &mut bytes[K::DATA_AT..]);
        self.clear();
    }
}

/// Writes `parts` end to end at the start of `bytes`.
#[inline(always)]
pub(super) fn join([first, second]: [&[u8]; 2], bytes: &mut [u8]) {
    bytes[..first.len()].copy_from_slice(first);
    bytes[first.len()..][..second.len()].copy_from_slice(second);
}
