//! Looking up many keys at once.
//!
//! Most of a lookup's time goes in waiting for memory, and each wait says what the next is for. The waits of
//! different keys are independent, though. So a batch goes down together, a level at a time, and asks for
//! each page before it needs any.
//!
//! That only *guesses* each key's leaf, and holds no page. So the tree may change before a guess is used.

use std::ops::Range;

use crate::fixed::is_kind;
use crate::order::Bytes;
use crate::page::{Kind, LeafKind, ValueFormat};
use crate::prelude::*;
use crate::search::{narrow, search_from};
use crate::tree::SEARCHED_FIRST;
use crate::{DEPTH_MAX, Entry, Values};

/// The page in which a key belonged at one time, and the slots there.
#[derive(Clone, Debug)]
pub struct Guess {
    page: PageNo,
    window: Option<Range<usize>>,
    epoch: u64,
}

impl<'t> Tree<'t, Values> {
    /// Guesses the leaf of each key, and has the processor fetch what [`get_at`](Self::get_at) will read.
    /// A page that is absent or damaged is left for the lookup itself.
    #[doc(hidden)]
    pub fn guess_leaves<'k>(
        &self,
        keys: impl Iterator<Item = &'k [u8]> + Clone,
        guesses: &mut Vec<Guess>,
    ) {
        guesses.clear();
        let root = Guess { page: self.root(), window: None, epoch: self.pages.epoch() };
        guesses.extend(keys.clone().map(|_| root.clone()));
        for _ in 0..DEPTH_MAX {
            let mut has_moved = false;
            for (key, guess) in keys.clone().zip(guesses.iter_mut()) {
                has_moved |= self.look_into(guess, key) == Some(PageType::INTERNAL);
            }
            if !has_moved {
                return;
            }
            for (key, guess) in keys.clone().zip(guesses.iter_mut()) {
                self.step_down(guess, key);
            }
        }
    }

    /// Finds the window in the guess's page, and says what that is.
    #[inline(always)]
    fn look_into(&self, guess: &mut Guess, key: &[u8]) -> Option<PageType> {
        let guard = self.pages.get_if_resident(guess.page)?;
        if is_kind::<LeafKind<ValueFormat>>(&guard) {
            let leaf: Fixed<'t, Leaf<Values>> = Fixed::new(guard).ok()?;
            leaf.buffer.prefetch(LeafKind::<ValueFormat>::DATA_AT + leaf.prefix_len());
            guess.window = narrow::<Bytes, _>(&leaf, self.desc(), key.get(leaf.prefix_len()..)?);
            return Some(PageType::LEAF);
        }
        let page: Fixed<'t, Internal<Values>> = Fixed::new(guard).ok()?;
        guess.window = narrow::<Bytes, _>(&page, self.desc(), key);
        Some(PageType::INTERNAL)
    }

    #[inline(always)]
    fn step_down(&self, guess: &mut Guess, key: &[u8]) -> Option<()> {
        let page: Fixed<'t, Internal<Values>> =
            Fixed::new(self.pages.get_if_resident(guess.page)?).ok()?;
        let search = search_from::<Bytes, _>(&page, self.desc(), key, guess.window.take());
        guess.page = page.child(search.slots_not_above()).page;
        self.pages.prefetch(guess.page, SEARCHED_FIRST);
        Some(())
    }

    /// What [`get`](Self::get) gives, without a descent if the guess still holds.
    #[inline(always)]
    #[doc(hidden)]
    pub fn get_at(&self, guess: &Guess, key: &[u8]) -> Result<Option<Entry<'t, Values>>> {
        if let Some(leaf) = self.fix_if_still_leaf(guess.page, guess.epoch)?
            && let Ok(rest) = leaf.without_prefix(key)
        {
            match search_from::<Bytes, _>(&leaf, self.desc(), rest, guess.window.clone()) {
                Search::Found(slot) => return Ok(Some(Entry::new(leaf, slot))),
                // Beyond either end, the key may have moved to a neighbour.
                Search::Before(slot) if (1..leaf.slot_count()).contains(&slot) => return Ok(None),
                Search::Before(_) => {}
            }
        }
        self.get(key)
    }
}
