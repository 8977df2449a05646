//! Keeping a list's elements in order.
//!
//! An element's key ends in a *label*, a 128-bit number that says only where it stands among the
//! others. The shared tree counts its keys, so a position leads to an element in one descent.
//!
//! An element at either end gets a label one [`STEP`] further out. Any other gets the one halfway
//! between its neighbours', which runs out after some 80 inserts at one spot. The labels in a window
//! round that spot are then *spread*. The window doubles until it is sparse enough, and a larger one
//! must be sparser, so that a window is spread only once inserts have refilled much of it. That
//! bounds the moves to a logarithmic number for each insert, on average, whatever the positions.
//!
//! A list that has changed only at its ends, as a queue does, is *even*: its labels are one step
//! apart, so a position's label is known without a search.

use std::collections::VecDeque;
use std::ops::Range;

use crate::elements::{ElementKey, Stored, suffix_of};
use crate::item::Item;
use crate::{Result, Store, damaged};

/// It leaves 80 bits between two neighbours, and room for 2^46 steps each way.
const STEP: u128 = 1 << 80;
const MIDDLE: u128 = 1 << 127;

/// The smallest window reaches this far on each side: past all that one gap can take.
const REACH_MIN: u64 = 128;

/// Inserts tend to go on where they were, so a spread leaves that gap up to this many bits wider.
const FAVOUR_BITS_MAX: u32 = 16;

/// How many bits the labels in a window must span.
fn bits_needed(reach: u64) -> u32 {
    16 + 3 * reach.ilog2()
}

/// The label is big-endian, without its trailing zeros.
#[inline]
pub(crate) fn key_of(item: &Item, label: u128) -> ElementKey {
    ElementKey::named(item, &label.to_be_bytes()[..16 - label.trailing_zeros() as usize / 8])
}

fn label_of(entry: &Stored<'_>) -> Result<u128> {
    let (digits, mut bytes) = (suffix_of(entry)?, [0; 16]);
    bytes.get_mut(..digits.len()).ok_or_else(|| damaged("a list"))?.copy_from_slice(digits);
    Ok(u128::from_be_bytes(bytes))
}

/// The labels at the head of one list, so that pops in a row share one search. They hold for as
/// long as the shared tree has had just this many edits.
#[derive(Default)]
pub(crate) struct Upcoming {
    id: u64,
    edits: u64,
    labels: VecDeque<u128>,
}

const UPCOMING_MAX: u64 = 16;

/// Some neighbouring labels, and the two between which they must stay.
struct Window {
    below: u128,
    labels: Vec<u128>,
    above: u128,
}

impl Store<'_> {
    /// A free label for an element that is to stand at `position`. The caller saves the item.
    #[inline]
    pub(crate) fn new_label(&mut self, item: &mut Item, position: u64) -> Result<u128> {
        if item.count() == 0 {
            item.label_bounds = [MIDDLE; 2];
            item.set_even(true);
            return Ok(MIDDLE);
        }
        let [low, high] = item.label_bounds;
        let label = if position == 0 && low > STEP {
            low - STEP
        } else if position == item.count() && high < u128::MAX - STEP {
            high + STEP
        } else {
            item.set_even(false);
            match self.window(item, position..position)? {
                Window { below, above, .. } if above - below > 1 => below.midpoint(above),
                _ => self.spread(item, position)?,
            }
        };
        item.include_label(label);
        Ok(label)
    }

    /// The label of the element at `position`, whose removal must be the next edit. After a salvage
    /// there may be none.
    #[inline]
    pub(crate) fn label_to_remove(&mut self, item: &Item, position: u64) -> Result<Option<u128>> {
        if item.is_even() {
            return Ok(item.label_bounds[0].checked_add(STEP * u128::from(position as u32)));
        }
        let Upcoming { id, edits, mut labels } = std::mem::take(&mut self.upcoming);
        if (id, edits, position) != (item.id(), self.elements.edits, 0) || labels.is_empty() {
            labels.clear();
            let end = if position == 0 { item.count().min(UPCOMING_MAX) } else { position + 1 };
            self.visit(item, position..end, false, |entry| {
                label_of(entry).map(|label| labels.push_back(label))
            })?;
        }
        let label = labels.pop_front();
        self.upcoming = Upcoming { id: item.id(), edits: self.elements.edits + 1, labels };
        Ok(label)
    }

    fn window(&self, item: &Item, positions: Range<u64>) -> Result<Window> {
        let with_neighbours =
            positions.start.saturating_sub(1)..item.count().min(positions.end + 1);
        let [low, high] = item.label_bounds;
        let mut labels = Vec::from_iter((positions.start == 0).then(|| low.saturating_sub(STEP)));
        self.visit(item, with_neighbours, false, |entry| {
            label_of(entry).map(|label| labels.push(label))
        })?;
        labels.extend((positions.end == item.count()).then(|| high.saturating_add(STEP)));
        let is_whole = labels.len() as u64 == positions.end - positions.start + 2;
        match &labels[..] {
            [below, labels @ .., above] if is_whole && below < above => {
                Ok(Window { below: *below, labels: labels.to_vec(), above: *above })
            }
            _ => Err(damaged("a list")),
        }
    }

    /// Gives the elements round `position` new labels, and returns a free one for that position.
    #[cold]
    fn spread(&mut self, item: &mut Item, position: u64) -> Result<u128> {
        let mut reach = REACH_MIN;
        let (Window { below, labels, above }, spare_bits) = loop {
            let positions = position.saturating_sub(reach)..item.count().min(position + reach);
            let mut window = self.window(item, positions)?;
            if window.labels.len() as u64 == item.count() {
                (window.below, window.above) = (MIDDLE / 2, MIDDLE / 2 * 3);
                item.label_bounds = [MIDDLE; 2];
            }
            match (window.above - window.below).ilog2().checked_sub(bits_needed(reach)) {
                Some(spare_bits) => break (window, spare_bits),
                None => reach *= 2,
            }
        };
        let (len, before) = (labels.len() as u128, u128::from(position.min(reach)));
        let spacing = ((above - below) / (len + 2)) >> spare_bits.min(FAVOUR_BITS_MAX);
        let moves = labels.iter().enumerate().map(|(index, &old)| match index as u128 {
            index if index < before => (old, below + (index + 1) * spacing),
            index => (old, above - (len - index) * spacing),
        });
        // In this order no element lands on, or passes, one that has yet to move.
        let downwards = moves.clone().filter(|(old, new)| new <= old);
        for (old, new) in downwards.chain(moves.rev().filter(|(old, new)| new > old)) {
            let value = self.elements.get(&*key_of(item, old))?.map(Vec::from);
            self.elements.remove(&*key_of(item, old))?;
            self.elements.insert(&*key_of(item, new), value.ok_or_else(|| damaged("a list"))?)?;
            item.include_label(new);
        }
        Ok((below + before * spacing).midpoint(above - (len - before) * spacing))
    }
}

impl Item {
    /// Gives up the labels at these positions, before their elements are discounted.
    #[inline]
    pub(crate) fn free_labels(&mut self, positions: &Range<u64>) {
        let span = STEP.saturating_mul((positions.end - positions.start).into());
        let [low, high] = self.label_bounds;
        match (self.is_even(), positions.start == 0, positions.end == self.count()) {
            (true, true, _) => self.label_bounds[0] = low.saturating_add(span),
            (true, _, true) => self.label_bounds[1] = high.saturating_sub(span),
            _ => self.set_even(false),
        }
    }

    fn include_label(&mut self, label: u128) {
        let [low, high] = self.label_bounds;
        self.label_bounds = [low.min(label), high.max(label)];
    }
}
