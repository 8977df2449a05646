//! Choosing the frame for a page that is not resident.

use std::ops::Range;

use lru::LruCache;

use crate::frame::{Claim, Frame};
use crate::sync::atomic::Ordering::Relaxed;

/// Which page leaves when the pool is full.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReplacementPolicy {
    /// Second chance: a hand sweeps the frames, clearing reference bits, and takes the first
    /// unfixed frame whose bit was already clear.
    #[default]
    Clock,
    /// The unfixed page that was used longest ago. Each hit takes a lock, so readers queue.
    Lru,
}

pub(crate) struct Replacer {
    /// The frames that it chooses among.
    indexes: Range<usize>,
    /// Frames from this index on have never been used, and their memory is still untouched.
    pub(crate) used: usize,
    emptied: Vec<usize>,
    hand: usize,
    recency: Option<LruCache<usize, ()>>,
}

impl Replacer {
    pub(crate) fn new(policy: ReplacementPolicy, indexes: Range<usize>) -> Self {
        Self {
            used: indexes.start,
            emptied: Vec::new(),
            hand: indexes.start,
            recency: (policy == ReplacementPolicy::Lru).then(LruCache::unbounded),
            indexes,
        }
    }

    pub(crate) fn record_use(&mut self, index: usize) {
        if let Some(recency) = &mut self.recency {
            recency.put(index, ());
        }
    }

    /// Takes back a frame that holds no page. The caller still has its claim.
    pub(crate) fn record_empty(&mut self, index: usize) {
        self.emptied.push(index);
    }

    /// Claims an empty frame, or failing that the first victim that `evict` can claim. The clock
    /// gives up after `steps_max` frames.
    pub(crate) fn choose<'a>(
        &mut self,
        frames: &'a [Frame],
        steps_max: usize,
        evict: impl FnMut(usize) -> Option<Claim<'a>>,
    ) -> Option<(usize, Claim<'a>)> {
        let chosen =
            self.take_empty(frames).or_else(|| self.take_victim(frames, steps_max, evict))?;
        self.record_use(chosen.0);
        Some(chosen)
    }

    fn take_empty<'a>(&mut self, frames: &'a [Frame]) -> Option<(usize, Claim<'a>)> {
        let claim = |index: usize| Some((index, frames[index].claim()?));
        // A reader that came too late for an emptied frame's old page may hold it for an instant.
        let mut emptied = self.emptied.iter().enumerate().rev();
        if let Some((place, chosen)) = emptied.find_map(|(at, &index)| Some((at, claim(index)?))) {
            self.emptied.swap_remove(place);
            return Some(chosen);
        }
        let unused = self.indexes.contains(&self.used).then_some(self.used)?;
        self.used += 1;
        claim(unused)
    }

    fn take_victim<'a>(
        &mut self,
        frames: &'a [Frame],
        steps_max: usize,
        mut evict: impl FnMut(usize) -> Option<Claim<'a>>,
    ) -> Option<(usize, Claim<'a>)> {
        let mut evict =
            |index| if self.emptied.contains(&index) { None } else { Some((index, evict(index)?)) };
        if let Some(recency) = &self.recency {
            return recency.iter().rev().find_map(|(&index, ())| evict(index));
        }
        // One turn clears every bit. The second ignores them, lest other readers keep setting them.
        let turn = self.indexes.len();
        (0..steps_max.min(2 * turn)).find_map(|step| {
            let index = self.hand;
            self.hand = if index + 1 < self.indexes.end { index + 1 } else { self.indexes.start };
            let spared = frames[index].referenced.swap(false, Relaxed) && step < turn;
            if spared { None } else { evict(index) }
        })
    }
}
