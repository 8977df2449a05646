//! The tuned search.
//!
//! A plain binary search of a page waits for memory about seven times, one after another. A *hint*
//! beside the frame holds four telling bytes from each of a few evenly spaced keys. Comparing those as
//! integers leaves a handful of slots, whose entries are then fetched together: one wait.
//!
//! A hint is only advice. The search checks that the keys at both ends of the window enclose the
//! one sought, and falls back on the whole page if not. So a stale hint costs time, never an answer.

use std::hint::select_unpredictable;
use std::ops::Range;

use slotwood_buffer::Note;
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, transmute, transmute_ref};

use crate::Search;
use crate::key::KeyDesc;
use crate::order::{Focus, Order};
use crate::page::{Kind, PageType, Slotted};

const SAMPLES: usize = 27;

/// A page with fewer keys gets no hint.
const SLOTS_MIN: usize = 8;

/// Inserts and removals after which the samples are too uneven, and are taken afresh.
const CHANGES_MAX: u16 = 48;

/// The widest window that is worth fetching whole.
const PREFETCH_SLOTS_MAX: usize = 16;

#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct Hint {
    /// Where in a key its head is taken from.
    focus: Focus,
    /// Offset to be signed, because that is what every processor's vector unit compares.
    heads: [i32; SAMPLES],
    /// The slot from which each head was taken.
    slots: [i16; SAMPLES],
    changes: u16,
}

#[inline(always)]
fn signed(head: u32) -> i32 {
    (head ^ (1 << 31)) as i32
}

impl Hint {
    #[cold]
    fn sample<O: Order, K: Kind>(page: &Slotted<K>, desc: &KeyDesc) -> Note {
        let count = page.slot_count();
        // The samples, between the first key and the last.
        let slot = |place: usize| (place * count / (SAMPLES + 1)).min(count - 1);
        let keys: [_; SAMPLES + 2] = std::array::from_fn(|place| page.key(slot(place)));
        let focus = O::focus(desc, &keys);
        transmute!(Self {
            focus,
            heads: std::array::from_fn(|sample| signed(O::head_in(desc, keys[sample + 1], focus))),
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

    #[inline(always)]
    fn samples_below(&self, head: i32) -> usize {
        self.heads.iter().map(|&sample| u32::from(sample < head)).sum::<u32>() as usize
    }

    /// The slot of the first sample that has `head`, if any has.
    #[inline(always)]
    fn slot_of(&self, head: i32) -> Option<usize> {
        let first = self.samples_below(head);
        (self.heads.get(first) == Some(&head)).then(|| self.slots[first] as usize)
    }

    /// The slots from the last sample below `head` through the first above it.
    #[inline(always)]
    fn window(&self, head: i32, count: usize) -> Range<usize> {
        let below = self.samples_below(head);
        let not_above =
            below + self.heads[below..].iter().take_while(|&&each| each == head).count();
        let end = self.slots.get(not_above).map_or(count, |&slot| count.min(slot as usize + 1));
        self.slots.get(below.wrapping_sub(1)).map_or(0, |&slot| end.min(slot as usize))..end
    }
}

#[inline(always)]
fn prefetch_window<K: Kind>(page: &Slotted<K>, window: Range<usize>, key_len: usize) {
    if window.len() <= PREFETCH_SLOTS_MAX {
        for slot in window {
            let key_at = K::DATA_AT + K::KEY_AT + page.offset(slot);
            page.buffer.prefetch(key_at);
            // A long key mostly ends in the next cache line.
            if key_len > 8 {
                page.buffer.prefetch(key_at + key_len);
            }
        }
    }
}

/// Asks for the entries that a [`search`] will read, and does not wait for them.
#[inline(always)]
pub(crate) fn prefetch_entries<O: Order, K: Kind>(page: &Slotted<K>, desc: &KeyDesc, key: &[u8]) {
    let count = page.slot_count();
    let window = page.buffer.note().map_or(0..count, |note| {
        let hint: &Hint = transmute_ref!(note);
        let head = signed(O::head_in(desc, key, hint.focus));
        hint.slot_of(head)
            .filter(|_| count <= SAMPLES)
            .map_or_else(|| hint.window(head, count), |slot| slot.min(count)..count.min(slot + 1))
    });
    prefetch_window(page, window, key.len());
}

/// Finds `key` in `page`, with the answer of the plain binary search.
#[inline(always)]
pub(crate) fn search<O: Order, K: Kind>(page: &Slotted<K>, desc: &KeyDesc, key: &[u8]) -> Search {
    let count = page.slot_count();
    if let Some(note) = page.buffer.note() {
        let hint: &Hint = transmute_ref!(note);
        let head = signed(O::head_in(desc, key, hint.focus));
        // In a leaf of long entries nearly every key is a sample, and one entry is all there is to read.
        if K::PAGE_TYPE == PageType::LEAF
            && let Some(slot) = hint.slot_of(head).filter(|&slot| slot < count)
            && O::compare(desc, page.key(slot), key).is_eq()
        {
            return Search::Found(slot);
        }
        let window = hint.window(head, count);
        prefetch_window(page, window.clone(), key.len());
        match search_within::<O, K>(page, desc, key, window.clone()) {
            Search::Before(slot)
                if (slot == window.start && slot > 0) || (slot == window.end && slot < count) => {}
            enclosed => return enclosed,
        }
    }
    search_whole::<O, K>(page, desc, key)
}

#[inline(never)]
fn search_whole<O: Order, K: Kind>(page: &Slotted<K>, desc: &KeyDesc, key: &[u8]) -> Search {
    if page.slot_count() >= SLOTS_MIN && page.buffer.is_searched_again() {
        page.buffer.publish_note(|| Hint::sample::<O, K>(page, desc));
    }
    search_within::<O, K>(page, desc, key, 0..page.slot_count())
}

/// A binary search whose comparisons choose an index rather than a branch, so none is mispredicted.
#[inline(always)]
fn search_within<O: Order, K: Kind>(
    page: &Slotted<K>,
    desc: &KeyDesc,
    key: &[u8],
    slots: Range<usize>,
) -> Search {
    let (mut base, mut len) = (slots.start, slots.len());
    if len == 0 {
        return Search::Before(base);
    }
    while len > 1 {
        let half = len / 2;
        base = select_unpredictable(
            O::compare(desc, page.key(base + half), key).is_gt(),
            base,
            base + half,
        );
        len -= half;
    }
    match O::compare(desc, page.key(base), key) {
        std::cmp::Ordering::Equal => Search::Found(base),
        order => Search::Before(base + usize::from(order.is_lt())),
    }
}
