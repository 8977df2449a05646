//! Looking up many keys at once.
//!
//! Most of a lookup's time goes in waiting for memory, and each wait says what the next is for. The waits of
//! different keys are independent, though. So a batch goes down together, a level at a time, and asks for
//! each page before it needs any.
//!
//! That only *guesses* each key's leaf, and holds no page. So the tree may change before a guess is used.

use crate::fixed::is_kind;
use crate::order::Bytes;
use crate::page::{LeafKind, ValueFormat};
use crate::prelude::*;
use crate::tree::SEARCHED_FIRST;
use crate::{DEPTH_MAX, Entry, Values, search};

/// The leaf in which a key belonged at one time.
#[derive(Clone, Copy, Debug)]
pub struct Guess {
    leaf: PageNo,
    epoch: u64,
}

impl<'t> Tree<'t, Values> {
    /// Guesses the leaf of each key, and has the processor fetch what [`get_at`](Self::get_at) will read.
    #[doc(hidden)]
    pub fn guess_leaves<'k>(
        &self,
        keys: impl Iterator<Item = &'k [u8]> + Clone,
        guesses: &mut Vec<Guess>,
    ) {
        let root = Guess { leaf: self.root(), epoch: self.pages.epoch() };
        guesses.clear();
        guesses.extend(keys.clone().map(|_| root));
        for _ in 0..DEPTH_MAX {
            let mut has_moved = false;
            for (key, guess) in keys.clone().zip(guesses.iter_mut()) {
                if let Some(child) = self.step_down(guess.leaf, key) {
                    self.pages.prefetch(child, SEARCHED_FIRST);
                    (guess.leaf, has_moved) = (child, true);
                }
            }
            if !has_moved {
                return;
            }
        }
    }

    /// The child of an internal page. A page that is absent or damaged is left for the lookup itself.
    #[inline(always)]
    fn step_down(&self, page: PageNo, key: &[u8]) -> Option<PageNo> {
        let guard = self.pages.get_if_resident(page)?;
        if is_kind::<LeafKind<ValueFormat>>(&guard) {
            let leaf: Fixed<'t, Leaf<Values>> = Fixed::new(guard).ok()?;
            search::prefetch_entries::<Bytes, _>(&leaf, self.desc(), key);
            return None;
        }
        let page: Fixed<'t, Internal<Values>> = Fixed::new(guard).ok()?;
        Some(
            page.child(Values::binary_search_internal(&page, self.desc(), key).slots_not_above())
                .page,
        )
    }

    /// What [`get`](Self::get) gives, without a descent if the guess still holds.
    #[inline(always)]
    #[doc(hidden)]
    pub fn get_at(&self, guess: Guess, key: &[u8]) -> Result<Option<Entry<'t, Values>>> {
        if let Some(leaf) = self.fix_if_still_leaf(guess.leaf, guess.epoch)? {
            match Values::binary_search_leaf(&leaf, self.desc(), key) {
                Search::Found(slot) => return Ok(Some(Entry::new(leaf, slot))),
                // Beyond either end, the key may have moved to a neighbour.
                Search::Before(slot) if (1..leaf.slot_count()).contains(&slot) => return Ok(None),
                Search::Before(_) => {}
            }
        }
        self.get(key)
    }
}
