//! All that is known of the two pools and the volume, as the `i32`s that `driver.c` has too, in order.
//!
//! A page's contents are one number, its *stamp*, which a frame keeps in the page's first and last four
//! bytes. Any number may be wild in a state that a student's code has left.

use std::iter::once;

pub(crate) const VOLUME: i32 = 1000;
pub(crate) const NIL: i32 = -1;
pub(crate) const DIRTY: i32 = 1;
pub(crate) const REFER: i32 = 4;

/// The stamp of a page whose two ends differ.
pub(crate) const GARBLED: i32 = -1;

pub(crate) const FRAMES_MAX: usize = 32;
pub(crate) const TRAIN_PAGES: [usize; 2] = [1, 4];

/// The whole extents of the course's volume.
pub(crate) const DISK_END: i32 = 496;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct FrameState {
    pub(crate) volume: i32,
    pub(crate) page: i32,
    pub(crate) fixes: i32,
    pub(crate) bits: i32,
    pub(crate) link: i32,
    pub(crate) stamps: [i32; 4],
}

#[derive(Clone, PartialEq)]
pub(crate) struct PoolState {
    pub(crate) count: i32,
    pub(crate) hand: i32,
    frames: [FrameState; FRAMES_MAX],
    heads: [i32; 3 * FRAMES_MAX],
}

#[derive(Clone, PartialEq)]
pub(crate) struct State {
    pub(crate) pools: [PoolState; 2],
    /// Trains read and written so far.
    pub(crate) reads: i32,
    pub(crate) writes: i32,
    /// Of the last call: the frame that a get has pointed at, whether it has written outside the tables,
    /// and what a direct read has brought.
    pub(crate) frame_got: i32,
    pub(crate) has_overrun: i32,
    pub(crate) stamps_read: [i32; 4],
    pub(crate) disk: [i32; DISK_END as usize],
}

impl FrameState {
    pub(crate) const EMPTY: Self =
        Self { volume: VOLUME, page: NIL, fixes: 0, bits: 0, link: NIL, stamps: [0; 4] };

    pub(crate) fn is_empty(&self) -> bool {
        self.page == NIL
    }
}

impl PoolState {
    pub(crate) fn new(count: usize) -> Self {
        let (frames, heads) = ([FrameState::EMPTY; FRAMES_MAX], [NIL; 3 * FRAMES_MAX]);
        Self { count: count as i32, hand: 0, frames, heads }
    }

    fn len(&self) -> usize {
        self.count.clamp(1, FRAMES_MAX as i32) as usize
    }

    pub(crate) fn frames(&self) -> &[FrameState] {
        &self.frames[..self.len()]
    }

    pub(crate) fn frames_mut(&mut self) -> &mut [FrameState] {
        let len = self.len();
        &mut self.frames[..len]
    }

    pub(crate) fn heads(&self) -> &[i32] {
        &self.heads[..3 * self.len() - 1]
    }

    pub(crate) fn heads_mut(&mut self) -> &mut [i32] {
        let len = 3 * self.len() - 1;
        &mut self.heads[..len]
    }
}

impl State {
    /// Empty pools of these sizes, over a volume of zeros.
    pub(crate) fn new(counts: [usize; 2]) -> Self {
        Self {
            pools: counts.map(PoolState::new),
            reads: 0,
            writes: 0,
            frame_got: NIL,
            has_overrun: 0,
            stamps_read: [0; 4],
            disk: [0; DISK_END as usize],
        }
    }

    fn words(&mut self) -> impl Iterator<Item = &mut i32> {
        let pools = self.pools.iter_mut().flat_map(|PoolState { count, hand, frames, heads }| {
            let frames = frames.iter_mut().flat_map(|frame| {
                let FrameState { volume, page, fixes, bits, link, stamps } = frame;
                [volume, page, fixes, bits, link].into_iter().chain(stamps)
            });
            once(count).chain(once(hand)).chain(frames).chain(heads)
        });
        let counts =
            [&mut self.reads, &mut self.writes, &mut self.frame_got, &mut self.has_overrun];
        pools.chain(counts).chain(&mut self.stamps_read).chain(&mut self.disk)
    }

    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        let (mut state, mut words) = (Self::new([1, 1]), bytes.as_chunks().0.iter());
        state
            .words()
            .for_each(|word| *word = words.next().map_or(0, |&bytes| i32::from_le_bytes(bytes)));
        state
    }

    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(size_of::<Self>());
        self.clone().words().for_each(|word| bytes.extend(word.to_le_bytes()));
        bytes
    }
}
