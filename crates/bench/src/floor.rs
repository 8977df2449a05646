//! What a lookup would cost if it only waited for memory: no descent, and no comparison.
//!
//! A search reads a leaf's header, hint and slots, all at once. Only then does it know which few
//! entries to read, again all at once. This makes those same reads, and nothing else.

use std::hint::black_box;

/// In cache lines: a frame, and the part of it that entries fill on average.
const FRAME_LINES: usize = 67;
const ENTRY_LINES: usize = 44;
const FIRST_READS: [usize; 9] = [0, 1, 2, 3, 62, 63, 64, 65, 66];
const SECOND_READS: usize = 5;
const KEYS_PER_LEAF: usize = 107;

#[derive(Clone)]
#[repr(align(64))]
struct Line(u64);

pub(crate) struct Leaves(Vec<Line>);

impl Leaves {
    /// As many as a tree of `records` integer keys has.
    pub(crate) fn new(records: usize) -> Self {
        Self(vec![Line(1); records / KEYS_PER_LEAF * FRAME_LINES])
    }

    /// Each visit waits for the one before: a real lookup is too long for the next to overlap it.
    pub(crate) fn visit(&self, count: usize) {
        let below = |bits: u64, limit: usize| (bits as u32 as usize * limit) >> 32;
        let mut random = 1u64;
        for _ in 0..count {
            random = random.wrapping_mul(6_364_136_223_846_793_005);
            let leaf = below(random >> 32, self.0.len() / FRAME_LINES);
            let frame = &self.0[leaf * FRAME_LINES..][..FRAME_LINES];
            let found: u64 = FIRST_READS.iter().map(|&line| frame[line].0).sum();
            let entry = |read: usize| {
                4 + below(random.rotate_left(found as u32 * read as u32), ENTRY_LINES)
            };
            random = random.wrapping_add((1..=SECOND_READS).map(|read| frame[entry(read)].0).sum());
        }
        black_box(random);
    }
}
