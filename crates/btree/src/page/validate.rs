//! Making sure that a page from a file can be read and edited without running out of bounds.

use slotwood_disk::PAGE_LEN;

use super::{Format, Kind, SLOT_LEN, Slotted, read_u16};
use crate::Rule;

impl<K: Kind> Slotted<K> {
    /// Checks the page's geometry. The order of its keys is left to the checker.
    pub fn validate(&self) -> Result<(), Rule> {
        let (count, free) = (self.slot_count(), self.free());
        if free + SLOT_LEN * count > Self::ROOM {
            return Err(Rule::SlotsInBounds);
        }
        let prefix_len = self.prefix_len();
        if prefix_len > K::Format::KEY_LEN_MAX {
            return Err(Rule::EntryShape);
        }
        // A bit for each offset at which an entry starts sorts the entries by place, in one pass.
        let mut starts = [0u64; PAGE_LEN / 64];
        for offset in (0..count).map(|slot| self.offset(slot)) {
            if offset + K::KEY_AT > free {
                return Err(Rule::SlotsInBounds);
            }
            starts[offset / 64] |= 1 << (offset % 64);
        }
        let data = &self.bytes()[K::DATA_AT..];
        let (mut end, mut total, mut distinct) = (prefix_len, prefix_len, 0);
        for (base, mut bits) in (0..).step_by(64).zip(starts) {
            while bits != 0 {
                let offset = base + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let size = K::stored_size(&data[offset..]);
                if offset < end {
                    return Err(Rule::EntriesApart);
                }
                // An entry of at most half the room can always be split off.
                if prefix_len + read_u16(data, offset + K::KEY_AT - 2) > K::Format::KEY_LEN_MAX
                    || prefix_len + size + SLOT_LEN > Self::HALF
                {
                    return Err(Rule::EntryShape);
                }
                end = offset + size;
                total += size;
                distinct += 1;
            }
        }
        let rules = [
            (end <= free, Rule::SlotsInBounds),
            (distinct == count, Rule::EntriesApart),
            (total + self.unused() == free, Rule::SpaceAddsUp),
        ];
        rules.into_iter().try_for_each(|(holds, rule)| if holds { Ok(()) } else { Err(rule) })
    }
}
