//! The pool, and what happens on a miss.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use parking_lot::{Mutex, RwLock};
use slotwood_disk::{PageNo, PageStore};

use crate::frame::{Claim, Flags, Frame, Frames, Sharing};
use crate::gate::{Gate, unique_number};
use crate::replacement::Replacer;
use crate::table::PageTable;
use crate::{Error, FrameState, ReadGuard, Reader, ReplacementPolicy, Result, Writer};

/// The fewest frames that a pool has. They are enough for a tree of any size.
pub const FRAMES_MIN: usize = 16;

const LOAD_LOCKS: usize = 64;

/// How to make a pool.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PoolOptions {
    /// How many pages it holds; at least [`FRAMES_MIN`].
    pub frames: usize,
    /// Which page leaves when it is full.
    pub policy: ReplacementPolicy,
    /// Whether to ask the operating system for huge pages.
    pub huge_pages: bool,
}

impl PoolOptions {
    /// A pool of this many frames.
    pub fn with_frames(frames: usize) -> Self {
        Self { frames: frames.max(FRAMES_MIN), policy: ReplacementPolicy::Clock, huge_pages: true }
    }

    /// A pool that takes this much memory, the frames' bookkeeping included.
    pub fn with_bytes(bytes: u64) -> Self {
        Self::with_frames(usize::try_from(bytes).unwrap_or(usize::MAX) / size_of::<Frame>())
    }
}

/// What a pool has done since it was made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Gets of a page that was resident.
    pub hits: u64,
    /// Gets that needed a frame.
    pub misses: u64,
    /// Pages read from the store.
    pub reads: u64,
    /// Pages written to the store.
    pub writes: u64,
}

/// What readers write to, kept off the cache lines that they only read.
#[repr(align(128))]
pub(crate) struct Busy<S> {
    pub(crate) store: RwLock<S>,
    pub(crate) replacer: Mutex<Replacer>,
    /// Held while a page is loaded, so that it is loaded once. A page's number picks the lock.
    load_locks: [Mutex<()>; LOAD_LOCKS],
    pub(crate) hits: AtomicU64,
    misses: AtomicU64,
    reads: AtomicU64,
    pub(crate) writes: AtomicU64,
}

/// A fixed number of frames over a page store.
pub struct Pool<S> {
    pub(crate) frames: Frames,
    pub(crate) table: PageTable,
    pub(crate) policy: ReplacementPolicy,
    pub(crate) gate: Gate,
    pub(crate) busy: Busy<S>,
    /// Whether every page of the store can be resident at once. Only the writer changes it.
    pub(crate) holds_everything: AtomicBool,
    pub(crate) epoch: AtomicU64,
    /// The frames with [`Flags::TOUCHED`], and the count of writes when that list was last emptied.
    pub(crate) touched: Mutex<(Vec<usize>, u64)>,
}

impl<S: PageStore> Pool<S> {
    /// A pool with no page in it yet. Its memory is reserved now and touched as it fills.
    pub fn new(store: S, options: PoolOptions) -> Result<Self> {
        let frames = options.frames.max(FRAMES_MIN);
        Ok(Self {
            frames: Frames::new(frames, options.huge_pages)?,
            table: PageTable::new(),
            policy: options.policy,
            gate: Gate::new(),
            holds_everything: (store.page_count() as usize <= frames).into(),
            epoch: unique_number().into(),
            touched: Mutex::default(),
            busy: Busy {
                store: RwLock::new(store),
                replacer: Mutex::new(Replacer::new(options.policy)),
                load_locks: [const { Mutex::new(()) }; LOAD_LOCKS],
                hits: 0.into(),
                misses: 0.into(),
                reads: 0.into(),
                writes: 0.into(),
            },
        })
    }

    /// Waits until there is no writer, and starts reading.
    pub fn read(&self) -> Result<Reader<'_, S>> {
        let pass = self.gate.enter(false)?;
        let sharing =
            if self.holds_everything.load(Relaxed) { Sharing::Uncounted } else { Sharing::Counted };
        Ok(Reader::new(self, sharing, pass))
    }

    /// Waits until there is nobody else, and starts writing.
    pub fn write(&self) -> Result<Writer<'_, S>> {
        let pass = self.gate.enter(true)?;
        self.epoch.store(unique_number(), Relaxed);
        Ok(Writer::new(Reader::new(self, Sharing::Alone, pass)))
    }

    /// How many frames there are.
    pub fn frame_count(&self) -> usize {
        self.frames.all().len()
    }

    /// The counters. Hits are added when their reader or writer ends; see [`Reader::counters`].
    pub fn counters(&self) -> Counters {
        let Busy { hits, misses, reads, writes, .. } = &self.busy;
        let [hits, misses, reads, writes] =
            [hits, misses, reads, writes].map(|counter| counter.load(Relaxed));
        Counters { hits, misses, reads, writes }
    }

    /// The state of each frame that has been used; `None` for one that is empty again.
    pub fn frame_states(&self) -> Vec<Option<FrameState>> {
        self.frames.all()[..self.busy.replacer.lock().used].iter().map(Frame::state).collect()
    }

    /// Gives the store back. Dirty pages that were not flushed are lost.
    pub fn into_store(self) -> S {
        self.busy.store.into_inner()
    }

    /// Brings `page` in and fixes it: from the store, or as zeros. `None` means that another reader
    /// has just done so, or is still writing the page out; the caller looks again.
    pub(crate) fn load(
        &self,
        page: PageNo,
        from_store: bool,
        sharing: Sharing,
    ) -> Result<Option<ReadGuard<'_>>> {
        let _loading = self.busy.load_locks[page.0 as usize % LOAD_LOCKS].lock();
        if self.table.get(page).is_some() {
            return Ok(None);
        }
        if page.0 >= self.busy.store.read().page_count().min(PageNo::LIMIT) {
            return Err(slotwood_disk::Error::InvalidPage(page).into());
        }
        let (index, mut claim) = self.empty_frame(sharing)?;
        self.busy.misses.fetch_add(1, Relaxed);
        if from_store {
            self.busy.reads.fetch_add(1, Relaxed);
            let read = self.busy.store.read().read(page, claim.buffer().bytes_mut());
            if let Err(error) = read {
                self.give_back(index, claim);
                return Err(error.into());
            }
        } else {
            claim.buffer().bytes_mut().fill(0);
        }
        let guard = claim.occupy(page, sharing);
        if from_store && self.table.left_checked(page) {
            guard.mark_checked();
        }
        self.table.insert(page, index);
        Ok(Some(guard))
    }

    /// Claims a frame and sees its page out. No lock on the replacer is held during the I/O.
    fn empty_frame(&self, sharing: Sharing) -> Result<(usize, Claim<'_>)> {
        let (index, mut claim) = {
            let mut replacer = self.busy.replacer.lock();
            let chosen =
                replacer.choose(self.frames.all(), sharing).ok_or(Error::AllFramesFixed)?;
            replacer.record_use(chosen.0);
            chosen
        };
        if claim.frame().has(Flags::DIRTY) {
            self.busy.store.write().write(claim.frame().page(), claim.buffer().bytes())?;
            self.busy.writes.fetch_add(1, Relaxed);
        }
        // Only a frame that the writer has not touched is sure to hold what the store does.
        let is_checked = claim.buffer().is_checked() && !claim.frame().has(Flags::TOUCHED);
        self.vacate(&mut claim, is_checked);
        Ok((index, claim))
    }

    pub(crate) fn vacate(&self, claim: &mut Claim<'_>, is_checked: bool) {
        if claim.frame().has(Flags::OCCUPIED) {
            self.table.remove(claim.frame().page(), is_checked);
        }
        claim.vacate();
    }

    /// Lists a vacated frame as empty, and ends the claim before anyone can see it on that list.
    pub(crate) fn give_back(&self, index: usize, claim: Claim<'_>) {
        let mut replacer = self.busy.replacer.lock();
        replacer.record_empty(index);
        drop(claim);
    }
}
