//! Searching a page with the help of its [hint](crate::hint).
//!
//! A hint is only advice. The search checks that the keys at both ends of the window enclose the
//! one sought, and falls back on the whole page if not. So a stale hint costs time, never an answer.

use std::hint::select_unpredictable;
use std::ops::Range;

use zerocopy::transmute_ref;

use crate::hint::{Hint, SAMPLES};
use crate::key::KeyDesc;
use crate::order::Order;
use crate::page::{Kind, PageType, Slotted};

/// A page with fewer keys gets no hint.
const SLOTS_MIN: usize = 8;

/// The widest window that is worth fetching whole.
const PREFETCH_SLOTS_MAX: usize = 16;

/// The outcome of searching one page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// The key is in this slot.
    Found(usize),
    /// The key is absent, and would go in this slot, before the one that is there now.
    Before(usize),
}

impl Search {
    /// How many keys are below the one sought; also the first slot that is not.
    #[inline]
    pub fn slots_below(self) -> usize {
        let (Self::Found(slot) | Self::Before(slot)) = self;
        slot
    }

    /// How many keys are below or equal. In an internal page, this is the child to follow. The
    /// course's searches return one less: the last such slot, or -1.
    #[inline]
    pub fn slots_not_above(self) -> usize {
        self.slots_below() + usize::from(matches!(self, Self::Found(_)))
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

/// The slots among which `key` should lie, whose entries the processor is asked to fetch.
#[inline(always)]
pub(crate) fn narrow<O: Order, K: Kind>(
    page: &Slotted<K>,
    desc: &KeyDesc,
    key: &[u8],
) -> Option<Range<usize>> {
    let hint: &Hint = transmute_ref!(page.buffer.note()?);
    let (head, count) = (hint.head::<O>(desc, key), page.slot_count());
    // In a leaf of long entries nearly every key is a sample, and one entry is all there is to read.
    if K::PAGE_TYPE == PageType::LEAF
        && count <= SAMPLES
        && let Some(slot) = hint.slot_of(head).filter(|&slot| slot < count)
    {
        prefetch_window(page, slot..slot + 1, key.len());
        return Some(slot..slot + 1);
    }
    let window = hint.window(head, count);
    prefetch_window(page, window.clone(), key.len());
    Some(window)
}

/// Finds `key` in `page`, with the answer of the plain binary search.
#[inline(always)]
pub(crate) fn search<O: Order, K: Kind>(page: &Slotted<K>, desc: &KeyDesc, key: &[u8]) -> Search {
    search_from::<O, K>(page, desc, key, narrow::<O, K>(page, desc, key))
}

/// The same, starting from a window that may be any slots at all.
#[inline(always)]
pub(crate) fn search_from<O: Order, K: Kind>(
    page: &Slotted<K>,
    desc: &KeyDesc,
    key: &[u8],
    window: Option<Range<usize>>,
) -> Search {
    let count = page.slot_count();
    if let Some(window) = window.filter(|window| window.end <= count) {
        match search_within::<O, K>(page, desc, key, window.clone()) {
            Search::Before(slot)
                if (slot == window.start && slot > 0) || (slot == window.end && slot < count) => {}
            enclosed => return enclosed,
        }
    }
    search_whole::<O, K>(page, desc, key)
}

/// Samples a page's keys, unless it has a hint or too few to need one.
pub(crate) fn give_hint<O: Order, K: Kind>(page: &Slotted<K>, desc: &KeyDesc) {
    let count = page.slot_count();
    if count >= SLOTS_MIN {
        page.buffer.publish_note(|| Hint::sample::<O>(desc, count, |slot| page.key(slot)));
    }
}

#[inline(never)]
fn search_whole<O: Order, K: Kind>(page: &Slotted<K>, desc: &KeyDesc, key: &[u8]) -> Search {
    if page.buffer.is_searched_again() {
        give_hint::<O, K>(page, desc);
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
