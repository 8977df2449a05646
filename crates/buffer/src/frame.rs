//! Frames, the one mapping that holds them, and the guards that lend their contents.
//!
//! A frame's word `fixes` does for its [`Buffer`] what a `RefCell`'s flag does, across threads:
//!
//! - a [`ReadGuard`] counts 1, and exists only while neither bit below is set by its frame's owner;
//! - a [`WriteGuard`] sets `WRITING`, and is the only guard;
//! - a [`Claim`] sets `CLAIMED`, and excludes all guards while the frame gets another page.
//!
//! How the word is updated depends on who else can be in the pool; see [`Sharing`].

#![allow(unsafe_code)]

use std::cell::UnsafeCell;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU16, AtomicU32};

use memmap2::{MmapOptions, MmapRaw};
use slotwood_disk::{PAGE_LEN, Page, PageNo};

use crate::{Buffer, Error, Result};

const CLAIMED: u32 = 1 << 31;
const WRITING: u32 = 1 << 30;
const READ_GUARDS_MAX: u32 = WRITING / 2;

/// Who can be in the pool beside this thread. The pool's gate makes it true.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    /// Nobody: this is the writer, which counts its fixes without atomic instructions.
    Alone,
    /// Other readers, who may evict. Fixes are counted atomically.
    Counted,
    /// Other readers, but the whole store fits in the pool, so none of them ever evicts. Fixes are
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
    }
}

/// All zeros is an empty frame.
#[repr(C, align(64))]
pub(crate) struct Frame {
    fixes: AtomicU32,
    page: AtomicU32,
    /// Fixes made by hand, without a guard.
    pins: AtomicU16,
    flags: AtomicU8,
    /// The clock's reference bit.
    pub(crate) referenced: AtomicBool,
    buffer: UnsafeCell<Buffer>,
}

// An odd number of cache lines: with a stride of 4096, every page's header would compete for the
// same few sets of the processor's caches.
const _: () = assert!(size_of::<Frame>() == PAGE_LEN + 3 * 64);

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
pub(crate) struct Frames {
    mapping: MmapRaw,
    count: usize,
}

impl Frames {
    pub(crate) fn new(count: usize, huge_pages: bool) -> Result<Self> {
        let len = count.checked_mul(size_of::<Frame>()).filter(|_| count < u32::MAX as usize);
        let mapping = len
            .and_then(|len| MmapOptions::new().len(len).map_anon().ok())
            .ok_or(Error::NoMemory(count))?;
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
        let mut all = Flags::from_bits_retain(self.flags.load(Relaxed));
        all.set(flags, value);
        self.flags.store(all.bits(), Relaxed);
    }

    pub(crate) fn state(&self) -> Option<FrameState> {
        let word = self.fixes.load(Relaxed);
        self.has(Flags::OCCUPIED).then(|| FrameState {
            page: self.page(),
            fixes: word % WRITING
                + u32::from(word & WRITING != 0)
                + u32::from(self.pins.load(Relaxed)),
            dirty: self.has(Flags::DIRTY),
            referenced: self.referenced.load(Relaxed),
        })
    }

    /// Fixes the frame for reading, unless it is being written, or is losing or has lost `page`.
    #[inline]
    pub(crate) fn fix(&self, page: PageNo, sharing: Sharing) -> Option<ReadGuard<'_>> {
        if sharing == Sharing::Uncounted {
            return Some(ReadGuard { frame: self, sharing, on_one_thread: PhantomData });
        }
        let before = self.add_fixes(1, sharing);
        let guard = ReadGuard { frame: self, sharing, on_one_thread: PhantomData };
        self.referenced.store(true, Relaxed);
        (before < READ_GUARDS_MAX && self.page() == page).then_some(guard)
    }

    #[inline]
    fn add_fixes(&self, amount: u32, sharing: Sharing) -> u32 {
        match sharing {
            Sharing::Uncounted => 0,
            Sharing::Counted => self.fixes.fetch_add(amount, std::sync::atomic::Ordering::AcqRel),
            Sharing::Alone => {
                let before = self.fixes.load(Relaxed);
                self.fixes.store(before.wrapping_add(amount), Relaxed);
                before
            }
        }
    }

    /// Takes the frame away from its page, unless it is fixed. `Uncounted` readers may claim only
    /// empty frames.
    pub(crate) fn claim(&self, sharing: Sharing) -> Option<Claim<'_>> {
        assert!(
            sharing != Sharing::Uncounted || !self.has(Flags::OCCUPIED),
            "uncounted fixes forbid eviction"
        );
        let claimed = self.pins.load(Relaxed) == 0
            && self.fixes.compare_exchange(0, CLAIMED, Acquire, Relaxed).is_ok();
        claimed.then(|| Claim(self))
    }

    /// Undoes one pin, if there is any. For the writer only.
    pub(crate) fn unpin(&self) -> bool {
        self.pins.fetch_update(Relaxed, Relaxed, |pins| pins.checked_sub(1)).is_ok()
    }

    /// Forgets leaked guards and all pins. For the writer only, while it can have no guard alive.
    pub(crate) fn forget_fixes(&self) {
        self.fixes.store(0, Relaxed);
        self.pins.store(0, Relaxed);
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
        self.0.set(Flags::OCCUPIED | Flags::DIRTY, false);
    }

    /// Turns the claim into the first fix of `page`, whose bytes are now in the buffer.
    pub(crate) fn occupy(mut self, page: PageNo, sharing: Sharing) -> ReadGuard<'a> {
        self.buffer().set_trusted(true);
        let frame = self.0;
        frame.page.store(page.0, Relaxed);
        frame.set(Flags::OCCUPIED, true);
        frame.referenced.store(true, Relaxed);
        frame.add_fixes(1, sharing);
        ReadGuard { frame, sharing, on_one_thread: PhantomData }
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        // Not a store: a reader that found this frame too late may be about to take back its count.
        self.0.fixes.fetch_sub(CLAIMED, Release);
    }
}

/// A page fixed for reading. Dropping the guard frees it.
pub struct ReadGuard<'a> {
    frame: &'a Frame,
    sharing: Sharing,
    on_one_thread: PhantomData<*const ()>,
}

impl<'a> ReadGuard<'a> {
    /// The page's number.
    #[inline]
    pub fn number(&self) -> PageNo {
        self.frame.page()
    }

    #[inline]
    pub(crate) fn frame(&self) -> &'a Frame {
        self.frame
    }

    /// Trades the writer's only guard on a page for one that can change it.
    #[inline]
    pub(crate) fn upgrade(self) -> Result<WriteGuard<'a>> {
        let frame = self.frame;
        if self.sharing != Sharing::Alone || frame.fixes.load(Relaxed) != 1 {
            return Err(Error::AlreadyFixed(self.number()));
        }
        std::mem::forget(self);
        frame.fixes.store(WRITING, Relaxed);
        Ok(WriteGuard { frame, on_one_thread: PhantomData })
    }
}

impl Deref for ReadGuard<'_> {
    type Target = Buffer;

    #[inline]
    fn deref(&self) -> &Buffer {
        // SAFETY: a counted guard keeps claims and write guards away. Beside an uncounted one there
        // is no writer, and no claim of an occupied frame.
        unsafe { &*self.frame.buffer.get() }
    }
}

impl Clone for ReadGuard<'_> {
    #[inline]
    fn clone(&self) -> Self {
        let before = self.frame.add_fixes(1, self.sharing);
        let copy = Self { ..*self };
        assert!(before < READ_GUARDS_MAX, "too many guards on one page");
        copy
    }
}

impl Drop for ReadGuard<'_> {
    #[inline]
    fn drop(&mut self) {
        self.frame.add_fixes(1u32.wrapping_neg(), self.sharing);
    }
}

/// A page fixed for writing. Dropping the guard frees it.
pub struct WriteGuard<'a> {
    frame: &'a Frame,
    on_one_thread: PhantomData<*const ()>,
}

impl WriteGuard<'_> {
    /// The page's number.
    #[inline]
    pub fn number(&self) -> PageNo {
        self.frame.page()
    }

    /// Has the page written before its frame is reused. A change without this call may be lost.
    #[inline]
    pub fn set_dirty(&mut self) {
        self.frame.set(Flags::DIRTY, true);
    }

    /// Trades the guard for a pin, and returns the address of the bytes.
    pub(crate) fn into_pin(mut self) -> Result<NonNull<Page>> {
        let pinned = self.frame.pins.fetch_update(Relaxed, Relaxed, |pins| pins.checked_add(1));
        pinned.map_err(|_| Error::AlreadyFixed(self.number()))?;
        self.set_trusted(false);
        // Derived from the cell, not from a reference, so that later guards do not invalidate it.
        let bytes =
            self.frame.buffer.get().cast::<u8>().wrapping_add(size_of::<Buffer>() - PAGE_LEN);
        Ok(NonNull::new(bytes.cast()).expect("a frame is not at address zero"))
    }

    pub(crate) fn is_pinned(&self) -> bool {
        self.frame.pins.load(Relaxed) > 0
    }
}

impl Deref for WriteGuard<'_> {
    type Target = Buffer;

    #[inline]
    fn deref(&self) -> &Buffer {
        // SAFETY: WRITING makes this the frame's only guard, and the writer is alone in the pool.
        unsafe { &*self.frame.buffer.get() }
    }
}

impl DerefMut for WriteGuard<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Buffer {
        // SAFETY: as in `deref`.
        unsafe { &mut *self.frame.buffer.get() }
    }
}

impl Drop for WriteGuard<'_> {
    #[inline]
    fn drop(&mut self) {
        self.frame.fixes.store(0, Relaxed);
    }
}
