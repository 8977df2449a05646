//! The two words of every page that belong to the volume.
//!
//! | Offset | Word |
//! |---|---|
//! | 0 | the page's own number, so that a misdirected write shows and a log image names itself |
//! | 12 | CRC-32 of the page with this word zeroed |
//!
//! Both are stamped on the outgoing copy. A page in the buffer pool has zero at offset 12.

use std::ops::Range;

use crate::{Page, PageNo};

const NUMBER: Range<usize> = 0..4;
const CHECKSUM: Range<usize> = 12..16;

/// What a sealed page says about itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Seal {
    pub(crate) page: PageNo,
    pub(crate) checksum: u32,
}

/// Stamps the page's number and checksum.
pub(crate) fn seal(page: PageNo, bytes: &mut Page) -> Seal {
    bytes[NUMBER].copy_from_slice(&page.0.to_le_bytes());
    bytes[CHECKSUM].fill(0);
    let checksum = crc32fast::hash(bytes);
    bytes[CHECKSUM].copy_from_slice(&checksum.to_le_bytes());
    Seal { page, checksum }
}

/// Verifies and clears the checksum. `None` means that it was wrong.
pub(crate) fn unseal(bytes: &mut Page) -> Option<Seal> {
    let word =
        |at: Range<usize>| u32::from_le_bytes(bytes[at].try_into().expect("a word is four bytes"));
    let seal = Seal { page: PageNo(word(NUMBER)), checksum: word(CHECKSUM) };
    bytes[CHECKSUM].fill(0);
    (crc32fast::hash(bytes) == seal.checksum).then_some(seal)
}
