//! What a guard lends out: a page's bytes, and a note that the layer above keeps beside them.
//!
//! The note holds what was learnt by looking at the page, such as a search hint. It never reaches
//! the disk, and it is dropped whenever the bytes change in a way that its author has not seen.

#![allow(unsafe_code)]

use std::cell::UnsafeCell;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU8};

use slotwood_disk::{PAGE_LEN, Page};

/// The size of a note, chosen so that a frame's bookkeeping fills three cache lines.
pub const NOTE_WORDS: usize = 43;

/// Room for whatever the layer above wants to remember about a page.
pub type Note = [u32; NOTE_WORDS];

pub(crate) const CACHE_LINE_LEN: usize = 64;

const BLANK: u8 = 0;
const BEING_WRITTEN: u8 = 1;
const READY: u8 = 2;
/// The page is pinned, so its bytes may change at any time and nothing can be remembered.
const UNTRUSTED: u8 = 3;

/// A page in memory. All zeros is a valid, blank one.
#[repr(C)]
pub struct Buffer {
    checked: AtomicBool,
    note_state: AtomicU8,
    was_searched: AtomicBool,
    note: UnsafeCell<Note>,
    bytes: Page,
}

// SAFETY: through `&Buffer` the note is written only by the one thread that moved `note_state` from
// BLANK to BEING_WRITTEN, and read only after that thread's release of READY.
unsafe impl Sync for Buffer {}

#[cfg(shuttle)]
impl Default for Buffer {
    fn default() -> Self {
        Self::new(&[0; PAGE_LEN])
    }
}

impl Buffer {
    pub(crate) const BYTES_AT: usize = std::mem::offset_of!(Self, bytes);

    /// A copy of `bytes` that belongs to no pool.
    #[doc(hidden)]
    pub fn new(bytes: &Page) -> Self {
        Self {
            checked: false.into(),
            note_state: BLANK.into(),
            was_searched: false.into(),
            note: [0; NOTE_WORDS].into(),
            bytes: *bytes,
        }
    }

    /// The page.
    #[inline]
    pub fn bytes(&self) -> &Page {
        &self.bytes
    }

    /// The page, to be changed at will. The note and the checked mark are dropped.
    #[inline]
    pub fn bytes_mut(&mut self) -> &mut Page {
        *self.checked.get_mut() = false;
        self.drop_note();
        &mut self.bytes
    }

    /// The page and its note, for a caller that keeps both sound.
    #[inline]
    #[doc(hidden)]
    pub fn edit(&mut self) -> (&mut Page, Option<&mut Note>) {
        (&mut self.bytes, (*self.note_state.get_mut() == READY).then(|| self.note.get_mut()))
    }

    /// Whether [`mark_checked`](Self::mark_checked) has been called for these bytes.
    #[inline]
    #[doc(hidden)]
    pub fn is_checked(&self) -> bool {
        self.checked.load(Relaxed)
    }

    /// Remembers that the page has been found well formed, even while it is out of the pool.
    #[doc(hidden)]
    pub fn mark_checked(&self) {
        self.checked.store(self.note_state.load(Relaxed) != UNTRUSTED, Relaxed);
    }

    /// The note, if there is one.
    #[inline]
    #[doc(hidden)]
    pub fn note(&self) -> Option<&Note> {
        // SAFETY: once READY, the note changes only through `&mut self`.
        (self.note_state.load(Acquire) == READY).then(|| unsafe { &*self.note.get() })
    }

    /// Whether this has been asked before, since the page came in. A page that is searched once and evicted
    /// would not repay a note.
    #[inline]
    #[doc(hidden)]
    pub fn is_searched_again(&self) -> bool {
        self.was_searched.load(Relaxed) || self.was_searched.swap(true, Relaxed)
    }

    /// Leaves a note, unless there is one. Of several readers that try at once, one succeeds.
    #[doc(hidden)]
    pub fn publish_note(&self, write: impl FnOnce() -> Note) {
        if self.note_state.compare_exchange(BLANK, BEING_WRITTEN, Acquire, Relaxed).is_ok() {
            // SAFETY: the exchange above gave this thread sole access until it stores READY.
            unsafe { *self.note.get() = write() };
            self.note_state.store(READY, Release);
        }
    }

    /// Drops the note.
    #[inline]
    #[doc(hidden)]
    pub fn drop_note(&mut self) {
        if *self.note_state.get_mut() != UNTRUSTED {
            *self.note_state.get_mut() = BLANK;
        }
    }

    /// Takes over another buffer's bytes, with what is known about them.
    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.set_trusted(true);
        self.bytes = other.bytes;
        *self.checked.get_mut() = other.is_checked();
        if let Some(note) = other.note() {
            (*self.note.get_mut(), *self.note_state.get_mut()) = (*note, READY);
        }
    }

    pub(crate) fn set_trusted(&mut self, trusted: bool) {
        (*self.checked.get_mut(), *self.was_searched.get_mut()) = (false, false);
        *self.note_state.get_mut() = if trusted { BLANK } else { UNTRUSTED };
    }

    /// Starts loading the cache line with the page's byte `at`, and does not wait for it.
    #[inline]
    #[doc(hidden)]
    pub fn prefetch(&self, at: usize) {
        prefetch(self.bytes.as_ptr().wrapping_add(at));
    }

    /// As [`prefetch`](Self::prefetch), for every line of `range`.
    #[inline]
    #[doc(hidden)]
    pub fn prefetch_range(&self, range: std::ops::Range<usize>) {
        (range.start..range.end.min(PAGE_LEN))
            .step_by(CACHE_LINE_LEN)
            .for_each(|at| self.prefetch(at));
    }

    /// As [`prefetch`](Self::prefetch), for the note.
    #[inline]
    #[doc(hidden)]
    pub fn prefetch_note(&self) {
        let note = self.note.get().cast::<u8>();
        (0..size_of::<Note>())
            .step_by(CACHE_LINE_LEN)
            .for_each(|at| prefetch(note.wrapping_add(at)));
    }
}

#[inline(always)]
pub(crate) fn prefetch(address: *const u8) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults and changes no state that the program can see.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: as above.
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let _ = address;
}
