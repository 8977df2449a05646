//! Hints, which shorten a [search](crate::search).
//!
//! A plain binary search of a page waits for memory about seven times, one after another. A *hint*
//! beside the frame holds four telling bytes from each of a few evenly spaced keys. Comparing those as
//! integers leaves a handful of slots, whose entries are then fetched together: one wait.

use std::ops::Range;

use slotwood_buffer::Note;
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, transmute};

use crate::key::KeyDesc;
use crate::order::{Focus, Order};

pub(crate) const SAMPLES: usize = 27;

/// Inserts and removals after which the samples are too uneven, and are taken afresh.
const CHANGES_MAX: u16 = 48;

#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct Hint {
    /// Where in a key its head is taken from.
    focus: Focus,
    heads: [u32; SAMPLES],
    /// The slot from which each head was taken.
    slots: [i16; SAMPLES],
    changes: u16,
}

impl Hint {
    #[cold]
    pub(crate) fn sample<'k, O: Order>(
        desc: &KeyDesc,
        count: usize,
        key_in: impl Fn(usize) -> &'k [u8],
    ) -> Note {
        // The samples, between the first key and the last.
        let slot = |place: usize| (place * count / (SAMPLES + 1)).min(count - 1);
        let keys: [_; SAMPLES + 2] = std::array::from_fn(|place| key_in(slot(place)));
        let focus = O::focus(desc, &keys);
        transmute!(Self {
            focus,
            heads: std::array::from_fn(|sample| O::head_in(desc, keys[sample + 1], focus)),
            slots: std::array::from_fn(|sample| slot(sample + 1) as i16),
            changes: 0,
        })
    }

    /// Follows the slots from `first_moved` on as they shift. Returns whether the hint is still good.
    #[inline]
    pub(crate) fn mend(&mut self, first_moved: usize, shift: i16) -> bool {
        for slot in &mut self.slots {
            *slot += if *slot >= first_moved as i16 { shift } else { 0 };
        }
        self.changes += 1;
        self.changes < CHANGES_MAX
    }

    /// What `key` is compared with the samples by.
    #[inline(always)]
    pub(crate) fn head<O: Order>(&self, desc: &KeyDesc, key: &[u8]) -> u32 {
        O::head_in(desc, key, self.focus)
    }

    /// How many samples, from the first on, pass `test`. Three choose a quarter and six the place in it,
    /// with no branch. That takes fewer instructions than comparing them all as vectors.
    #[inline(always)]
    fn count(&self, test: impl Fn(u32) -> bool) -> usize {
        let passes = |sample: usize| usize::from(test(self.heads[sample]));
        let first = 7 * (passes(6) + passes(13) + passes(20));
        first + (0..6).map(|step| passes(first + step)).sum::<usize>()
    }

    /// The slot of the first sample that has `head`, if any has.
    #[inline(always)]
    pub(crate) fn slot_of(&self, head: u32) -> Option<usize> {
        let first = self.count(|sample| sample < head);
        (self.heads.get(first) == Some(&head)).then(|| self.slots[first] as usize)
    }

    /// The slots from the last sample below `head` through the first above it.
    #[inline(always)]
    pub(crate) fn window(&self, head: u32, count: usize) -> Range<usize> {
        let below = self.count(|sample| sample < head);
        let not_above = self.count(|sample| sample <= head);
        let end = self.slots.get(not_above).map_or(count, |&slot| count.min(slot as usize + 1));
        self.slots.get(below.wrapping_sub(1)).map_or(0, |&slot| end.min(slot as usize))..end
    }
}
