//! Frames, the one mapping that holds them, and the guards that lend their contents.
//!
//! A frame's counts do for its [`Buffer`] what a `RefCell`'s flag does, across threads:
//!
//! - a [`ReadGuard`] counts 1, and exists only while neither bit below is set by its frame's owner;
//! - a [`WriteGuard`] sets `WRITING`, and is the only guard;
//! - a [`Claim`] sets `CLAIMED`, and excludes all guards while the frame gets another page.
//!
//! Which count is updated, and how, depends on who else can be in the pool; see [`Sharing`].

#![allow(unsafe_code)]

mod guard;

use std::cell::UnsafeCell;
use std::mem::offset_of;
use std::ops::Range;

use slotwood_disk::PageNo;

pub use guard::{ReadGuard, WriteGuard};

use crate::buffer::{CACHE_LINE_LEN, prefetch};
use crate::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use crate::sync::atomic::{AtomicBool, AtomicU8, AtomicU16, AtomicU32};
use crate::{Buffer, Result};

const CLAIMED: u32 = 1 << 31;
const WRITING: u32 = 1 << 30;
const READ_GUARDS_MAX: u32 = WRITING / 2;

/// Who else can reach a frame that this thread fixes.
#[derive(Clone, Copy, PartialEq, Eq)]
// A whole word: with one byte, copying a guard's padding in pieces stalls each step of a scan.
#[repr(usize)]
pub(crate) enum Sharing {
    /// Nobody who could evict it: this is the writer, which counts its fixes without atomic
    /// instructions. The gate keeps readers out, and its hold keeps snapshots from the frame.
    Alone,
    /// Other readers, who may evict. Fixes are counted atomically.
    Counted,
    /// Other readers, but the whole store fits in the pool, so none of them evicts it. Fixes are
    /// not counted at all, and readers write to no cache line that they share.
    Uncounted,
}

bitflags::bitflags! {
    /// Changed only by the writer, or under a claim.
    #[derive(Clone, Copy)]
    pub(crate) struct Flags: u8 {
        /// The frame holds a page.
        const OCCUPIED = 1;
        /// The page must be written before the frame is reused.
        const DIRTY = 2;
        /// The frame is on the pool's list of those that the writer may have changed.
        const TOUCHED = 4;
        /// In a pool with versions: one of its fixes is the writer's hold.
        const HELD = 8;
        /// In a pool with versions: no reader can find it.
        const PRIVATE = 16;
        /// In a pool with versions: the writer has gone on with its page in another frame.
        const SUPERSEDED = 32;
    }
}

/// All zeros is an empty frame.
#[cfg_attr(shuttle, derive(Default))]
#[repr(C, align(64))]
pub(crate) struct Frame {
    /// Readers' guards, and `CLAIMED`.
    fixes: AtomicU32,
    /// The writer's guards, and `WRITING`.
    writers_fixes: AtomicU32,
    page: AtomicU32,
    /// Fixes made by hand, without a guard.
    pins: AtomicU16,
    flags: AtomicU8,
    /// The clock's reference bit.
    pub(crate) referenced: AtomicBool,
    buffer: UnsafeCell<Buffer>,
}

// SAFETY: the buffer is reached only through guards and claims, which keep the rules above.
unsafe impl Sync for Frame {}

// An odd number of cache lines: with a stride of 4096, every page's header would compete for the
// same few sets of the processor's caches.
#[cfg(not(shuttle))]
const _: () = assert!(size_of::<Frame>() == slotwood_disk::PAGE_LEN + 3 * 64);

/// What a frame holds, for display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameState {
    /// The page.
    pub page: PageNo,
    /// Guards and pins on it. Readers' guards are not counted while the whole store fits the pool.
    pub fixes: u32,
    /// Whether it must be written before the frame is reused.
    pub dirty: bool,
    /// The clock's reference bit.
    pub referenced: bool,
}

/// Every frame, in one mapping whose memory is touched only as frames come into use.
#[cfg(not(shuttle))]
pub(crate) struct Frames {
    mapping: memmap2::MmapRaw,
    count: usize,
}

/// The scheduler's atomics are more than their bytes.
#[cfg(shuttle)]
pub(crate) struct Frames(Box<[Frame]>);

#[cfg(shuttle)]
impl Frames {
    pub(crate) fn new(count: usize, _huge_pages: bool) -> Result<Self> {
        Ok(Self((0..count).map(|_| Frame::default()).collect()))
    }

    pub(crate) fn all(&self) -> &[Frame] {
        &self.0
    }
}

#[cfg(not(shuttle))]
impl Frames {
    pub(crate) fn new(count: usize, huge_pages: bool) -> Result<Self> {
        let len = count.checked_mul(size_of::<Frame>()).filter(|_| count < u32::MAX as usize);
        let mapping = len
            .and_then(|len| memmap2::MmapOptions::new().len(len).map_anon().ok())
            .ok_or(crate::Error::NoMemory(count))?;
        // Fewer misses in the TLB. It is advice, so a refusal costs only speed.
        #[cfg(target_os = "linux")]
        let _ = mapping.advise(if huge_pages {
            memmap2::Advice::HugePage
        } else {
            memmap2::Advice::NoHugePage
        });
        #[cfg(not(target_os = "linux"))]
        let _ = huge_pages;
        Ok(Self { mapping: mapping.into(), count })
    }

    #[inline]
    pub(crate) fn all(&self) -> &[Frame] {
        // SAFETY: the mapping is page-aligned, long enough, lives as long as `self`, and began as
        // zeros, which are valid frames. Every field of a frame is an atomic or an `UnsafeCell`.
        unsafe { std::slice::from_raw_parts(self.mapping.as_mut_ptr().cast(), self.count) }
    }
}

impl Frame {
    /// Asks for its counts, its note, its page's header, and `bytes` of that page. It reads nothing.
    #[inline(always)]
    pub(crate) fn prefetch(&self, bytes: Range<usize>) {
        const PAGE_AT: usize = offset_of!(Frame, buffer) + Buffer::BYTES_AT;
        let start = std::ptr::from_ref(self).cast::<u8>();
        for part in [0..PAGE_AT + CACHE_LINE_LEN, PAGE_AT + bytes.start..PAGE_AT + bytes.end] {
            part.step_by(CACHE_LINE_LEN).for_each(|at| prefetch(start.wrapping_add(at)));
        }
    }

    #[inline]
    pub(crate) fn page(&self) -> PageNo {
        PageNo(self.page.load(Relaxed))
    }

    #[inline]
    pub(crate) fn has(&self, flags: Flags) -> bool {
        Flags::from_bits_retain(self.flags.load(Relaxed)).contains(flags)
    }

    #[inline]
    pub(crate) fn set(&self, flags: Flags, value: bool) {
        if !value {
            self.flags.fetch_and(!flags.bits(), Relaxed);
        } else if !self.has(flags) {
            self.flags.fetch_or(flags.bits(), Relaxed);
        }
    }

    pub(crate) fn state(&self) -> Option<FrameState> {
        let readers =
            (self.fixes.load(Relaxed) % WRITING).saturating_sub(self.has(Flags::HELD).into());
        let writers = self.writers_fixes.load(Relaxed);
        self.has(Flags::OCCUPIED).then(|| FrameState {
            page: self.page(),
            fixes: readers
                + writers % WRITING
                + u32::from(writers & WRITING != 0)
                + u32::from(self.pins.load(Relaxed)),
            dirty: self.has(Flags::DIRTY),
            referenced: self.referenced.load(Relaxed),
        })
    }

    /// Fixes the frame for reading, unless it is being written, or is losing or has lost `page`.
    #[inline]
    pub(crate) fn fix(&self, page: PageNo, sharing: Sharing) -> Option<ReadGuard<'_>> {
        if sharing == Sharing::Uncounted {
            return Some(ReadGuard::new(self, sharing));
        }
        let before = self.add_fixes(1, sharing);
        let guard = ReadGuard::new(self, sharing);
        self.referenced.store(true, Relaxed);
        (before < READ_GUARDS_MAX && self.page() == page).then_some(guard)
    }

    #[inline]
    fn add_fixes(&self, amount: u32, sharing: Sharing) -> u32 {
        match sharing {
            Sharing::Uncounted => 0,
            Sharing::Counted => self.fixes.fetch_add(amount, AcqRel),
            Sharing::Alone => {
                let before = self.writers_fixes.load(Relaxed);
                self.writers_fixes.store(before.wrapping_add(amount), Relaxed);
                before
            }
        }
    }

    pub(crate) fn is_fixed_by_writer(&self) -> bool {
        self.writers_fixes.load(Relaxed) != 0 || self.pins.load(Relaxed) != 0
    }

    /// Takes the frame away from its page, unless it is fixed. Uncounted fixes are the caller's
    /// to rule out, before it looks at the buffer.
    pub(crate) fn claim(&self) -> Option<Claim<'_>> {
        self.claim_from(0)
    }

    /// Trades the writer's hold for a claim, unless there are other fixes. For the writer only.
    pub(crate) fn claim_held(&self) -> Option<Claim<'_>> {
        self.claim_from(1)
    }

    fn claim_from(&self, fixes: u32) -> Option<Claim<'_>> {
        let claimed = !self.is_fixed_by_writer()
            && self.fixes.compare_exchange(fixes, CLAIMED, Acquire, Relaxed).is_ok();
        claimed.then(|| Claim(self))
    }

    /// Whether the writer's hold is the only counted fix.
    pub(crate) fn is_only_held(&self) -> bool {
        self.fixes.load(Acquire) == 1
    }

    pub(crate) fn end_hold(&self) {
        self.add_fixes(1u32.wrapping_neg(), Sharing::Counted);
    }

    /// Undoes one pin, if there is any. For the writer only.
    pub(crate) fn unpin(&self) -> bool {
        self.pins.fetch_update(Relaxed, Relaxed, |pins| pins.checked_sub(1)).is_ok()
    }

    /// Forgets the writer's leaked guards and all pins, while it can have no guard alive.
    pub(crate) fn forget_writers_fixes(&self) {
        self.writers_fixes.store(0, Relaxed);
        self.pins.store(0, Relaxed);
    }

    /// Forgets readers' leaked guards too, while the writer is alone in the pool.
    pub(crate) fn forget_fixes(&self) {
        self.forget_writers_fixes();
        self.fixes.store(0, Relaxed);
    }
}

/// Sole access to a frame that is changing pages.
pub(crate) struct Claim<'a>(&'a Frame);

impl<'a> Claim<'a> {
    pub(crate) fn frame(&self) -> &'a Frame {
        self.0
    }

    pub(crate) fn buffer(&mut self) -> &mut Buffer {
        // SAFETY: CLAIMED was set while there was no guard, and it keeps new ones from being made.
        unsafe { &mut *self.0.buffer.get() }
    }

    /// Leaves the frame empty. No page has the number that it then shows.
    pub(crate) fn vacate(&mut self) {
        self.0.page.store(u32::MAX, Relaxed);
        self.0.set(Flags::all(), false);
    }

    /// Turns the claim into the first fix of `page`, whose bytes are now in the buffer.
    pub(crate) fn occupy(self, page: PageNo, sharing: Sharing) -> ReadGuard<'a> {
        let frame = self.0;
        frame.page.store(page.0, Relaxed);
        frame.set(Flags::OCCUPIED, true);
        frame.referenced.store(true, Relaxed);
        frame.add_fixes(1, sharing);
        ReadGuard::new(frame, sharing)
    }

    /// Undoes [`Frame::claim_held`].
    pub(crate) fn into_hold(self) {
        self.0.add_fixes(1, Sharing::Counted);
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        // Not a store: a reader that found this frame too late may be about to take back its count.
        self.0.fixes.fetch_sub(CLAIMED, Release);
    }
}
