//! All that is known of a data file, in the order in which `driver.h` has it: `i32`s, and then bytes.
//!
//! Anything in it may be wild in a state that a student's code has left.

use std::iter::once;

use slotwood_objects::{ENTRY_LEN, Entry, ObjectId, PAGE_LEN, SlottedPage};

pub(crate) const VOLUME: i32 = 1000;
pub(crate) const NIL: i32 = -1;

/// The file can have this many pages, from `FIRST_PAGE` on. A new one is the lowest that is free.
pub(crate) const PAGES: usize = 20;
pub(crate) const FIRST_PAGE: u32 = 208;

/// The catalog's page, in what is noted about each page.
pub(crate) const CATALOG: usize = PAGES;

pub(crate) const NAMES: usize = 512;

/// What the buffer of a read holds beforehand.
pub(crate) const UNREAD: u8 = 0xee;

/// An id that has not been filled in.
pub(crate) const NOT_FOUND: [i32; 4] = [NIL, NIL, NIL, 0];

pub(crate) const UNKNOWN: i32 = 0;
pub(crate) const LIVE: i32 = 1;
pub(crate) const DESTROYED: i32 = 2;

/// Calls refer to objects by name, since an id depends on the calls before.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Name {
    /// Its page, slot and unique.
    pub(crate) id: [i32; 3],
    pub(crate) standing: i32,
}

/// What is noted about the last call.
#[derive(Clone)]
pub(crate) struct Traces {
    /// The id that it gave: page, volume, slot and unique.
    pub(crate) found: [i32; 4],
    pub(crate) header: [i32; 3],
    /// What it added to the dealloc list, and then NIL. -2 is an element that is no page, or a broken list.
    pub(crate) freed: [i32; 4],
    pub(crate) fixes: [i32; PAGES + 1],
    pub(crate) is_dirty: [i32; PAGES + 1],
    pub(crate) surplus_frees: i32,
    pub(crate) has_overrun: i32,
}

#[derive(Clone)]
pub(crate) struct State {
    /// If not 0, a new page is zeros and an object is letters, as in the course's test.
    pub(crate) is_as_course: i32,
    /// For the blocks of uniques.
    pub(crate) counters: [i32; 2],
    pub(crate) is_allocated: [i32; PAGES],
    pub(crate) names: Vec<Name>,
    pub(crate) traces: Traces,
    pub(crate) entry: Entry,
    pub(crate) buffer: Vec<u8>,
    pub(crate) pages: Vec<SlottedPage>,
}

impl Name {
    pub(crate) fn object(&self) -> ObjectId {
        let [page, slot, unique] = self.id.map(|part| part as u32);
        ObjectId { page, slot: slot as usize, unique }
    }
}

impl Traces {
    pub(crate) const NONE: Self = Self {
        found: NOT_FOUND,
        header: [NIL; 3],
        freed: [NIL; 4],
        fixes: [0; PAGES + 1],
        is_dirty: [0; PAGES + 1],
        surplus_frees: 0,
        has_overrun: 0,
    };
}

impl State {
    const WORDS_LEN: usize = 4 * (3 + PAGES) + size_of::<[Name; NAMES]>() + size_of::<Traces>();
    pub(crate) const LEN: usize = Self::WORDS_LEN + ENTRY_LEN + (1 + PAGES) * PAGE_LEN;

    /// Where a page is in `pages`, if it is allocated.
    pub(crate) fn index_of(&self, page: u32) -> Option<usize> {
        let index = page.checked_sub(FIRST_PAGE)? as usize;
        (*self.is_allocated.get(index)? != 0).then_some(index)
    }

    /// The pages that are allocated and not on the dealloc list, each after its number.
    pub(crate) fn pages_in_use(&self) -> impl Iterator<Item = (u32, &SlottedPage)> {
        let pages = (FIRST_PAGE..).zip(&self.pages);
        pages.filter(|&(number, _)| self.page(number).is_some())
    }

    pub(crate) fn page(&self, number: u32) -> Option<&SlottedPage> {
        let index = self.index_of(number).filter(|_| !self.traces.freed.contains(&(number as i32)));
        Some(&self.pages[index?])
    }

    /// The pages that `next` leads through. It stops after one that is not in use, and in a circle.
    pub(crate) fn follow(
        &self,
        first: Option<u32>,
        next: fn(&SlottedPage) -> Option<u32>,
    ) -> Vec<u32> {
        std::iter::successors(first, |&number| next(self.page(number)?)).take(PAGES + 1).collect()
    }

    /// Frees the pages that the last call has dropped, as a commit would, and forgets that call.
    pub(crate) fn settle(&mut self) {
        for page in std::mem::replace(&mut self.traces, Traces::NONE).freed {
            if let Some(index) = self.index_of(page as u32) {
                self.is_allocated[index] = 0;
            }
        }
        self.buffer.fill(UNREAD);
    }

    fn for_each_word(&mut self, mut visit: impl FnMut(&mut i32)) {
        let lasting = once(&mut self.is_as_course).chain(&mut self.counters);
        lasting.chain(&mut self.is_allocated).for_each(&mut visit);
        for Name { id: [page, slot, unique], standing } in &mut self.names {
            visit(page);
            visit(slot);
            visit(unique);
            visit(standing);
        }
        let Traces { found, header, freed, fixes, is_dirty, surplus_frees, has_overrun } =
            &mut self.traces;
        let lists: [&mut [i32]; 5] = [found, header, freed, fixes, is_dirty];
        lists.into_iter().flatten().chain([surplus_frees, has_overrun]).for_each(visit)
    }

    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        let (words, rest) = bytes.split_at(Self::WORDS_LEN);
        let (entry, rest) = rest.split_first_chunk().expect("a state has one length");
        let (buffer, pages) = rest.split_at(PAGE_LEN);
        let mut state = Self {
            is_as_course: 0,
            counters: [0; 2],
            is_allocated: [0; PAGES],
            names: vec![Name::default(); NAMES],
            traces: Traces::NONE,
            entry: Entry::from_bytes(entry),
            buffer: buffer.to_vec(),
            pages: pages.as_chunks().0.iter().copied().map(SlottedPage).collect(),
        };
        let mut words = words.as_chunks().0.iter().copied();
        state.for_each_word(|word| *word = words.next().map_or(0, i32::from_le_bytes));
        state
    }

    pub(crate) fn into_bytes(mut self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(Self::LEN);
        self.for_each_word(|word| bytes.extend_from_slice(&word.to_le_bytes()));
        bytes.extend(self.entry.to_bytes());
        bytes.extend(self.buffer);
        self.pages.iter().for_each(|page| bytes.extend_from_slice(&page.0));
        bytes
    }
}
