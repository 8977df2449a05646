//! The pool, and what happens on a miss.

use rustc_hash::FxHashSet;
use slotwood_disk::{PageNo, PageStore};

use crate::frame::{Claim, Flags, Frame, Frames, Sharing};
use crate::gate::{Gate, unique_number};
use crate::replacement::Replacer;
use crate::sync::atomic::Ordering::Relaxed;
use crate::sync::atomic::{AtomicBool, AtomicU64};
use crate::sync::{Mutex, RwLock};
use crate::table::PageTable;
use crate::versions::{Commit, SPARE_FRAMES, Versions};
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

/// What the writer has been doing.
#[derive(Default)]
pub(crate) struct Work {
    /// The frames with [`Flags::TOUCHED`], and the count of writes when there last were none.
    pub(crate) touched: FxHashSet<usize>,
    pub(crate) writes_before: u64,
    /// With versions: the frames with [`Flags::HELD`], and those with [`Flags::SUPERSEDED`].
    pub(crate) held: FxHashSet<usize>,
    pub(crate) superseded: Vec<usize>,
    /// With versions: the pages whose current frames the writer cannot use.
    pub(crate) changed: FxHashSet<PageNo>,
}

/// Empties a set. That costs its capacity, which one large transaction must not raise for good.
pub(crate) fn take_all<T: Eq + std::hash::Hash>(set: &mut FxHashSet<T>) -> Vec<T> {
    let all: Vec<_> = set.drain().collect();
    set.shrink_to(all.len().max(32));
    all
}

impl Work {
    /// Returns the frames that were held.
    pub(crate) fn start_over(&mut self) -> Vec<usize> {
        take_all(&mut self.changed);
        self.superseded.clear();
        take_all(&mut self.held)
    }
}

/// A fixed number of frames over a page store.
pub struct Pool<S> {
    pub(crate) frames: Frames,
    frame_count: usize,
    pub(crate) table: PageTable,
    pub(crate) policy: ReplacementPolicy,
    /// The number of the last commit that has begun to show in the table; 0 without versions.
    pub(crate) last_commit: AtomicU64,
    pub(crate) versions: Option<Box<Versions<S>>>,
    pub(crate) gate: Gate,
    pub(crate) busy: Busy<S>,
    /// Whether every page of the store can be resident at once. Only the writer changes it.
    pub(crate) holds_everything: AtomicBool,
    pub(crate) epoch: AtomicU64,
    pub(crate) work: Padded<Mutex<Work>>,
}

/// On cache lines of its own.
#[repr(align(128))]
pub(crate) struct Padded<T>(T);

impl<T> std::ops::Deref for Padded<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<S: PageStore> Pool<S> {
    /// A pool with no page in it yet. Its memory is reserved now and touched as it fills.
    pub fn new(store: S, options: PoolOptions) -> Result<Self> {
        Self::with_spares(store, options, 0)
    }

    /// A pool that can have [snapshots](Self::snapshot). `frozen` shows what `store` does now, for
    /// good. Readers see a writer's changes only once it has [published](Writer::publish) them.
    #[doc(hidden)]
    pub fn with_versions(store: S, frozen: S, options: PoolOptions) -> Result<Self>
    where
        S: Sync,
    {
        let mut pool = Self::with_spares(store, options, SPARE_FRAMES)?;
        pool.versions = Some(Box::new(Versions::new(Commit::new(0, frozen), pool.frame_count)));
        Ok(pool)
    }

    fn with_spares(store: S, options: PoolOptions, spares: usize) -> Result<Self> {
        let frames = if cfg!(shuttle) { options.frames } else { options.frames.max(FRAMES_MIN) };
        Ok(Self {
            frames: Frames::new(frames.saturating_add(spares), options.huge_pages)?,
            frame_count: frames,
            table: PageTable::new(),
            policy: options.policy,
            last_commit: 0.into(),
            versions: None,
            gate: Gate::new(),
            holds_everything: (store.page_count() as usize <= frames).into(),
            epoch: unique_number().into(),
            work: Padded(Mutex::default()),
            busy: Busy {
                store: RwLock::new(store),
                replacer: Mutex::new(Replacer::new(options.policy, 0..frames)),
                load_locks: std::array::from_fn(|_| Mutex::new(())),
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
        Ok(match &self.versions {
            Some(versions) => {
                Reader::seated(self, versions.join(false, self.frame_count), Some(pass))
            }
            None if self.holds_everything.load(Relaxed) => {
                Reader::new(self, Sharing::Uncounted, pass)
            }
            None => Reader::new(self, Sharing::Counted, pass),
        })
    }

    /// Starts reading the last commit, without waiting for anybody or holding anybody up. Unlike
    /// others, this reader is tied to no thread, and several may use it at once.
    ///
    /// # Panics
    ///
    /// If the pool has no versions.
    #[doc(hidden)]
    pub fn snapshot(&self) -> Reader<'_, S> {
        let versions = self.versions.as_ref().expect("only a pool with versions has snapshots");
        Reader::seated(self, versions.join(true, self.frame_count), None)
    }

    /// Waits until there is nobody else, and starts writing.
    pub fn write(&self) -> Result<Writer<'_, S>> {
        let pass = self.gate.enter(true)?;
        self.epoch.store(unique_number(), Relaxed);
        Ok(Writer::new(Reader::new(self, Sharing::Alone, pass)))
    }

    /// How many frames there are.
    pub fn frame_count(&self) -> usize {
        self.frame_count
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

    /// Changes the store in a way that changes no page, beside any snapshots.
    #[doc(hidden)]
    pub fn with_store_mut<T>(&self, change: impl FnOnce(&mut S) -> T) -> T {
        change(&mut self.busy.store.write())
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
        self.expect_page(page, &self.busy.store.read())?;
        let (index, mut claim) = self.empty_frame(sharing)?;
        let filled =
            self.fill(&mut claim, page, from_store.then(|| self.busy.store.read()).as_deref());
        if let Err(error) = filled {
            self.give_back(index, claim);
            return Err(error);
        }
        if !from_store {
            self.table.remove(page, false);
        }
        let guard = claim.occupy(page, sharing);
        self.enter(&guard, index);
        Ok(Some(guard))
    }

    pub(crate) fn expect_page(&self, page: PageNo, store: &S) -> Result<()> {
        let exists = page.0 < store.page_count().min(PageNo::LIMIT);
        if exists { Ok(()) } else { Err(slotwood_disk::Error::InvalidPage(page).into()) }
    }

    /// Gives an empty frame the bytes of `page`, or with no store, zeros.
    pub(crate) fn fill(
        &self,
        claim: &mut Claim<'_>,
        page: PageNo,
        store: Option<&S>,
    ) -> Result<()> {
        self.busy.misses.fetch_add(1, Relaxed);
        claim.buffer().set_trusted(true);
        let Some(store) = store else {
            claim.buffer().bytes_mut().fill(0);
            return Ok(());
        };
        self.busy.reads.fetch_add(1, Relaxed);
        Ok(store.read(page, claim.buffer().bytes_mut())?)
    }

    /// Enters a page that has just been loaded in the page table.
    pub(crate) fn enter(&self, guard: &ReadGuard<'_>, index: usize) {
        if self.table.left_checked(guard.number()) {
            guard.mark_checked();
        }
        self.table.insert(guard.number(), index);
    }

    /// Claims a frame and sees its page out. No lock on the replacer is held during the I/O.
    fn empty_frame(&self, sharing: Sharing) -> Result<(usize, Claim<'_>)> {
        let frames = self.frames.all();
        // Uncounted fixes forbid eviction.
        let steps = if sharing == Sharing::Uncounted { 0 } else { usize::MAX };
        let evict = |index: usize| if steps == 0 { None } else { frames[index].claim() };
        let chosen = self.busy.replacer.lock().choose(frames, steps, evict);
        let (index, mut claim) = chosen.ok_or(Error::AllFramesFixed)?;
        self.write_out(&mut claim)?;
        // Only a frame that the writer has not touched is sure to hold what the store does.
        let is_checked = claim.buffer().is_checked() && !claim.frame().has(Flags::TOUCHED);
        self.vacate(index, &mut claim, is_checked);
        Ok((index, claim))
    }

    /// Writes a page that is leaving, if it is dirty.
    pub(crate) fn write_out(&self, claim: &mut Claim<'_>) -> Result<()> {
        if claim.frame().has(Flags::DIRTY) {
            self.busy.store.write().write(claim.frame().page(), claim.buffer().bytes())?;
            self.busy.writes.fetch_add(1, Relaxed);
        }
        Ok(())
    }

    pub(crate) fn vacate(&self, index: usize, claim: &mut Claim<'_>, is_checked: bool) {
        if claim.frame().has(Flags::OCCUPIED) {
            self.table.remove(claim.frame().page(), is_checked);
        }
        if claim.frame().has(Flags::TOUCHED) {
            self.work.lock().touched.remove(&index);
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
