//! A data file's entry in the catalog.
//!
//! | Offset | Field |
//! |---|---|
//! | 0 | serial, `i32`; volume, `i16` |
//! | 8 | fill factor, `i16` |
//! | 12 | first page and last page, `i32` each |
//! | 20 | the heads of the five lists, `i32` each; -1 is none |

use crate::page::{from_link, to_link};

/// The bytes of an [`Entry`].
pub const ENTRY_LEN: usize = 40;

/// The space that every page of each list is sure to have: 10% to 50% of a page.
pub const LIST_BOUNDS: [usize; 5] = [403, 806, 1209, 1612, 2016];

/// What leads to a file's pages.
///
/// They form one doubly linked *chain*. A page with space to spare is also in one of five *lists*, by
/// how much it has, so that a new object finds a place without a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The file's number, which each of its pages has too.
    pub serial: i32,
    /// Its volume's.
    pub volume: i16,
    /// In percent. Nothing acts on it.
    pub fill_factor: i16,
    /// The start of the chain. It stays even when it is empty.
    pub first_page: u32,
    /// The end of the chain.
    pub last_page: u32,
    /// The first page of each list.
    pub heads: [Option<u32>; 5],
}

impl Entry {
    /// Reads one.
    pub fn from_bytes(bytes: &[u8; ENTRY_LEN]) -> Self {
        let word = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[index]);
        Self {
            serial: word(0) as i32,
            volume: word(1) as i16,
            fill_factor: word(2) as i16,
            first_page: word(3),
            last_page: word(4),
            heads: std::array::from_fn(|list| to_link(word(5 + list))),
        }
    }

    /// Its stored form.
    pub fn to_bytes(&self) -> [u8; ENTRY_LEN] {
        let [volume, fill_factor] = [self.volume, self.fill_factor].map(|half| half as u16 as u32);
        let words = [self.serial as u32, volume, fill_factor, self.first_page, self.last_page];
        let words = [words, self.heads.map(from_link)];
        std::array::from_fn(|at| words.as_flattened()[at / 4].to_le_bytes()[at % 4])
    }
}
