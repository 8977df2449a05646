//! The states that a sequence can start from.

use std::fmt;

use crate::state::{DIRTY, FrameState, GARBLED, REFER, State, VOLUME};

/// A page's stamp starts as its number times this, and counts its changes from there.
const STAMPS_PER_PAGE: i32 = 100_000;

/// A state to start from.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    /// Empty pools with these numbers of frames.
    Empty([usize; 2]),
    /// What the course's test finds: pool 0 still has the pages that mounting has used.
    Course,
}

impl Start {
    pub(crate) fn state(self) -> State {
        let mut state = State::new(if let Self::Empty(counts) = self { counts } else { [10, 2] });
        state.disk = std::array::from_fn(|page| page as i32 * STAMPS_PER_PAGE);
        if let Self::Course = self {
            let pool = &mut state.pools[0];
            pool.hand = 3;
            for (index, page) in
                [0, 1, 2, 4, 5, 6, 7, 8, 9].into_iter().zip([3, 2, 1, 5, 64, 48, 33, 128, 112])
            {
                let bits = if page <= 3 { DIRTY | REFER } else { REFER };
                let stamps = [page * STAMPS_PER_PAGE, 0, 0, 0];
                pool.frames_mut()[index] = FrameState { page, bits, stamps, ..FrameState::EMPTY };
                let chain = (VOLUME + page) as usize % pool.heads().len();
                pool.heads_mut()[chain] = index as i32;
            }
        }
        state
    }
}

impl fmt::Display for Start {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty([pages, trains]) => {
                write!(f, "start empty, with frames: {pages} in pool 0, {trains} in pool 1")
            }
            Self::Course => {
                write!(f, "start as the course's test does, with nine of the ten frames in use")
            }
        }
    }
}

/// What a stamp says of the bytes that it stands for.
pub(crate) fn describe_stamp(stamp: i32) -> String {
    match (stamp / STAMPS_PER_PAGE, stamp % STAMPS_PER_PAGE) {
        _ if stamp <= GARBLED || stamp == 0 => "no page's bytes".into(),
        (page, 0) => format!("page {page} unchanged"),
        (page, changes) => format!("page {page} after change {changes}"),
    }
}
