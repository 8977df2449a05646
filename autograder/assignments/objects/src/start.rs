//! The states that a sequence can start from.

use std::fmt;

use slotwood_objects::{Entry, SlottedPage};

use crate::state::{FIRST_PAGE, State, VOLUME};

/// A new file, whose first page is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// New pages hold garbage.
    Strict,
    /// New pages are zeros, and objects are text.
    Course,
}

impl Start {
    pub(crate) fn state(self) -> State {
        let mut state = State::from_bytes(&vec![0; State::LEN]);
        state.settle();
        state.is_as_course = (self == Self::Course).into();
        state.entry = Entry {
            serial: 12,
            volume: VOLUME as i16,
            fill_factor: 100,
            first_page: FIRST_PAGE,
            last_page: FIRST_PAGE,
            heads: [None, None, None, None, Some(FIRST_PAGE)],
        };
        (state.is_allocated[0], state.pages[0]) = (1, SlottedPage::fresh(&state.entry, FIRST_PAGE));
        state
    }
}

impl fmt::Display for Start {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "start with a new file, whose page {FIRST_PAGE} is empty")
    }
}
