//! The guards that lend a frame's contents.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

use slotwood_disk::{PAGE_LEN, Page, PageNo};

use super::{Flags, Frame, READ_GUARDS_MAX, Sharing, WRITING};
use crate::sync::atomic::Ordering::Relaxed;
use crate::{Buffer, Error, Result};

/// A page fixed for reading. Dropping the guard frees it.
pub struct ReadGuard<'a> {
    frame: &'a Frame,
    sharing: Sharing,
    on_one_thread: PhantomData<*const ()>,
}

impl<'a> ReadGuard<'a> {
    /// The guard for a fix that has been counted already.
    #[inline(always)]
    pub(super) fn new(frame: &'a Frame, sharing: Sharing) -> Self {
        Self { frame, sharing, on_one_thread: PhantomData }
    }

    /// Whether the writer has changed the page since, through another guard. This one goes on
    /// showing the bytes that it did.
    #[inline(always)]
    #[doc(hidden)]
    pub fn is_superseded(&self) -> bool {
        self.sharing == Sharing::Alone && self.frame.has(Flags::SUPERSEDED)
    }

    /// Whether this is the writer's only guard on the frame.
    #[inline(always)]
    pub(crate) fn is_only(&self) -> bool {
        self.sharing == Sharing::Alone && self.frame.writers_fixes.load(Relaxed) == 1
    }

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
        if !self.is_only() {
            return Err(Error::AlreadyFixed(self.number()));
        }
        std::mem::forget(self);
        frame.writers_fixes.store(WRITING, Relaxed);
        Ok(WriteGuard { frame, on_one_thread: PhantomData })
    }
}

impl Deref for ReadGuard<'_> {
    type Target = Buffer;

    #[inline]
    fn deref(&self) -> &Buffer {
        // SAFETY: a counted guard keeps claims away, and the frame of an uncounted one is not evicted.
        // The writer changes only frames that no reader can find, and on which it has no other guard.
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
        // SAFETY: WRITING makes this the writer's only guard, and no reader can find the frame.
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
        self.frame.writers_fixes.store(0, Relaxed);
    }
}
