//! Choosing the frame for a page that is not resident.

use std::sync::atomic::Ordering::Relaxed;

use lru::LruCache;

use crate::frame::{Claim, Frame, Sharing};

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
    /// Frames from this index on have never been used, and their memory is still untouched.
    pub(crate) used: usize,
    emptied: Vec<usize>,
    hand: usize,
    recency: Option<LruCache<usize, ()>>,
}

impl Replacer {
    pub(crate) fn new(policy: ReplacementPolicy) -> Self {
        Self {
            used: 0,
            emptied: Vec::new(),
            hand: 0,
            recency: (policy == ReplacementPolicy::Lru).then(LruCache::unbounded),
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

    /// Claims an empty frame, or failing that a victim.
    pub(crate) fn choose<'a>(
        &mut self,
        frames: &'a [Frame],
        sharing: Sharing,
    ) -> Option<(usize, Claim<'a>)> {
        let claim = |index: usize| Some((index, frames[index].claim(sharing)?));
        // A reader that came too late for an emptied frame's old page may hold it for an instant.
        if let Some((place, chosen)) = self
            .emptied
            .iter()
            .enumerate()
            .rev()
            .find_map(|(place, &index)| Some((place, claim(index)?)))
        {
            self.emptied.swap_remove(place);
            return Some(chosen);
        }
        if self.used < frames.len() {
            self.used += 1;
            return claim(self.used - 1);
        }
        if sharing == Sharing::Uncounted {
            return None;
        }
        let evict = |index: usize| if self.emptied.contains(&index) { None } else { claim(index) };
        if let Some(recency) = &self.recency {
            return recency.iter().rev().find_map(|(&index, ())| evict(index));
        }
        // One turn clears every bit. The second ignores them, lest other readers keep setting them.
        (0..2 * frames.len()).find_map(|step| {
            let index = self.hand;
            self.hand = (index + 1) % frames.len();
            let spared = frames[index].referenced.swap(false, Relaxed) && step < frames.len();
            if spared { None } else { evict(index) }
        })
    }
}
