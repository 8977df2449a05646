//! Making one call on the teaching pool, with any choice of the 12 functions. `driver.c` is the same in C.

use std::io::Write;

use slotwood_harness::stepwise::{self, Request};
use slotwood_teaching_pool::prelude::*;

use crate::call::{Call, Op};
use crate::state::{DIRTY, FrameState, GARBLED, NIL, PoolState, REFER, State, TRAIN_PAGES, VOLUME};

fn put_stamps(bytes: &mut [u8], stamps: &[i32]) {
    for (page, stamp) in bytes.chunks_exact_mut(PAGE_LEN).zip(stamps) {
        page[..4].copy_from_slice(&stamp.to_le_bytes());
        page[PAGE_LEN - 4..].copy_from_slice(&stamp.to_le_bytes());
    }
}

fn take_stamps(bytes: &[u8], stamps: &mut [i32]) {
    for (page, stamp) in bytes.chunks_exact(PAGE_LEN).zip(stamps) {
        let first = page.first_chunk().filter(|&first| page.ends_with(first));
        *stamp = first.map_or(GARBLED, |&first| i32::from_le_bytes(first));
    }
}

impl State {
    fn train(&mut self, id: PageId, len: usize) -> Result<&mut [i32]> {
        let pages =
            self.disk.get_mut(id.page as usize..).filter(|_| i32::from(id.volume) == VOLUME);
        pages.and_then(|pages| pages.get_mut(..len / PAGE_LEN)).ok_or(Error::InvalidPage)
    }
}

impl Disk for State {
    fn read(&mut self, id: PageId, bytes: &mut [u8]) -> Result<()> {
        put_stamps(bytes, self.train(id, bytes.len())?);
        self.reads = self.reads.wrapping_add(1);
        Ok(())
    }

    fn write(&mut self, id: PageId, bytes: &[u8]) -> Result<()> {
        take_stamps(bytes, self.train(id, bytes.len())?);
        self.writes = self.writes.wrapping_add(1);
        Ok(())
    }
}

fn load(state: &PoolState, train_pages: usize) -> Pool {
    let mut pool = Pool::new(state.frames().len(), train_pages);
    let index = |index| usize::try_from(index).ok();
    for (frame, state) in pool.frames.iter_mut().zip(state.frames()) {
        frame.key =
            u32::try_from(state.page).ok().map(|page| PageId { volume: state.volume as u16, page });
        (frame.fixes, frame.link) = (state.fixes.max(0) as u32, index(state.link));
        (frame.is_dirty, frame.is_referenced) = (state.bits & DIRTY != 0, state.bits & REFER != 0);
        put_stamps(&mut frame.bytes, &state.stamps);
    }
    pool.heads = state.heads().iter().copied().map(index).collect();
    pool.hand = index(state.hand).unwrap_or(0);
    pool
}

fn store(pool: &Pool, state: &mut PoolState) {
    let number =
        |index: Option<usize>| index.map_or(NIL, |index| index.try_into().unwrap_or(i32::MAX));
    for (frame, state) in pool.frames.iter().zip(state.frames_mut()) {
        *state = FrameState {
            volume: frame.key.map_or(VOLUME, |id| id.volume.into()),
            page: frame.key.map_or(NIL, |id| id.page as i32),
            fixes: frame.fixes as i32,
            bits: DIRTY * i32::from(frame.is_dirty) + REFER * i32::from(frame.is_referenced),
            link: number(frame.link),
            stamps: [0; 4],
        };
        take_stamps(&frame.bytes, &mut state.stamps);
    }
    state.heads_mut().iter_mut().zip(&pool.heads).for_each(|(state, &head)| *state = number(head));
    state.hand = number(Some(pool.hand));
}

fn vacate(frame: &mut Frame) {
    (frame.key, frame.fixes, frame.link) = (None, 0, None);
    (frame.is_dirty, frame.is_referenced) = (false, false);
}

/// Around an inner function, this does what its caller would, so that the tables stay sound.
fn make<S: Steps>(call: Call, pools: &mut [Pool; 2], state: &mut State) -> Result<i32> {
    let id = PageId { volume: VOLUME as u16, page: call.page as u32 };
    let pool = &mut pools[call.pool as usize];
    let frame_with = |key| pool.frames.iter().position(|frame| frame.key == key);
    let (own_frame, empty_frame) = (frame_with(Some(id)), frame_with(None));
    match call.op {
        Op::LookUp => return Ok(S::hash_look_up(pool, id).map_or(NIL, |frame| frame as i32)),
        Op::Insert => {
            if let (None, Some(index)) = (own_frame, empty_frame) {
                pool.frames[index].key = Some(id);
                put_stamps(&mut pool.frames[index].bytes, &state.disk[id.page as usize..]);
                S::hash_insert(pool, id, index);
            }
        }
        Op::Delete => {
            let deleted = S::hash_delete(pool, id);
            own_frame.and_then(|index| pool.frames.get_mut(index)).map(vacate);
            deleted?
        }
        Op::DeleteAll => {
            S::hash_clear(pools);
            pools.iter_mut().flat_map(|pool| &mut pool.frames).for_each(vacate);
        }
        Op::Read => {
            let frame = &mut Pool::new(1, TRAIN_PAGES[call.pool as usize]).frames[0];
            S::read_train(state, id, frame)?;
            take_stamps(&frame.bytes, &mut state.stamps_read);
        }
        Op::Flush => S::flush_train(pool, state, id)?,
        Op::Alloc => {
            let index = S::alloc_train(pool, state)?;
            pool.frames.get_mut(index).map(vacate);
            return Ok(index as i32);
        }
        Op::Get => state.frame_got = S::get_train(pool, state, id)? as i32,
        Op::Free => S::free_train(pool, id)?,
        Op::Change => {
            if let Some(index) = own_frame {
                let stamps = state.pools[call.pool as usize].frames()[index].stamps;
                put_stamps(
                    &mut pool.frames[index].bytes,
                    &stamps.map(|stamp| stamp.wrapping_add(1)),
                );
            }
            S::set_dirty(pool, id)?
        }
        Op::FlushAll => S::flush_all(pools, state)?,
        Op::DiscardAll => S::discard_all(pools),
        Op::GetNull | Op::InsertAt | Op::Probe => {}
    }
    Ok(0)
}

/// The course's code for a call that Rust's types rule out.
fn refusal(call: Call) -> Option<i32> {
    match call {
        Call { op: Op::GetNull, .. } => Some(-262_146),
        Call { op: Op::InsertAt, .. } => Some(-262_152),
        Call { pool: ..0 | 2.., .. } => Some(-262_144),
        Call { page: ..0, .. } => Some(-262_147),
        _ => None,
    }
}

pub(crate) fn perform<S: Steps>(bytes: &mut [u8], request: Request) -> i32 {
    let (mut state, call) = (State::from_bytes(bytes), Call::from(request));
    (state.frame_got, state.has_overrun, state.stamps_read) = (NIL, 0, [0; 4]);
    let mut pools = [0, 1].map(|pool| load(&state.pools[pool], TRAIN_PAGES[pool]));
    let code = refusal(call)
        .unwrap_or_else(|| make::<S>(call, &mut pools, &mut state).unwrap_or_else(Error::code));
    for (pool, stored) in pools.iter().zip(&mut state.pools) {
        let sizes = (stored.frames().len(), stored.heads().len());
        state.has_overrun |= i32::from((pool.frames.len(), pool.heads.len()) != sizes);
        store(pool, stored);
    }
    bytes.copy_from_slice(&state.to_bytes());
    code
}

/// Answers a job.
pub fn drive<S: Steps>(job: &[u8], output: &mut dyn Write) {
    stepwise::drive(job, output, size_of::<State>(), perform::<S>)
}
