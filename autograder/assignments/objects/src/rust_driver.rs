//! Making one call with any choice of the seven functions. `requests.c` and `volume.c` are the same in C.

use std::cell::RefCell;
use std::io::Write;
use std::ops::{Deref, DerefMut};

use slotwood_harness::stepwise::{self, Request};
use slotwood_objects::prelude::*;
use slotwood_objects::{Flaw, UNIQUE_BLOCK};

use crate::call::*;
use crate::state::*;

/// The state as a data file. Its pages are kept apart, so that each can be fixed by itself.
struct File {
    state: RefCell<State>,
    pages: Vec<RefCell<SlottedPage>>,
}

impl File {
    fn index_of(&self, page: u32) -> Result<usize> {
        self.state.borrow().index_of(page).ok_or(Error::Damaged(page, Flaw::NotInFile))
    }
}

impl DataFile for File {
    fn entry(&self) -> Result<Entry> {
        Ok(self.state.borrow().entry)
    }

    fn get(&self, page: u32) -> Result<impl Deref<Target = SlottedPage>> {
        let fixed = self.pages[self.index_of(page)?].try_borrow();
        Ok(fixed.unwrap_or_else(|_| panic!("page {page} is still fixed to be changed")))
    }
}

impl DataFileMut for File {
    fn set_entry(&self, entry: Entry) -> Result<()> {
        let mut state = self.state.borrow_mut();
        (state.entry, state.traces.is_dirty[CATALOG]) = (entry, 1);
        Ok(())
    }

    fn get_mut(&self, page: u32) -> Result<impl DerefMut<Target = SlottedPage>> {
        let index = self.index_of(page)?;
        self.state.borrow_mut().traces.is_dirty[index] = 1;
        let fixed = self.pages[index].try_borrow_mut();
        Ok(fixed.unwrap_or_else(|_| panic!("page {page} is still fixed, so it cannot be changed")))
    }

    fn new_page(&self, _near: u32) -> Result<impl DerefMut<Target = SlottedPage>> {
        let index = self.state.borrow().is_allocated.iter().position(|&flag| flag == 0);
        let index = index.expect("a create needs at most one new page");
        let number = FIRST_PAGE + index as u32;
        self.state.borrow_mut().is_allocated[index] = 1;
        self.pages[index].replace(SlottedPage::fresh(&self.entry()?, number));
        self.get_mut(number)
    }

    fn deallocate(&self, page: u32) {
        let freed = &mut self.state.borrow_mut().traces.freed;
        freed.rotate_right(1);
        freed[0] = page as i32;
    }

    fn take_unique_block(&self, page: u32) -> Result<u32> {
        let counter = &mut self.state.borrow_mut().counters[page as usize / 30 % 2];
        Ok(std::mem::replace(counter, counter.wrapping_add(UNIQUE_BLOCK as i32)) as u32)
    }
}

fn as_found(id: ObjectId) -> [i32; 4] {
    [id.page as i32, VOLUME, id.slot as i32, id.unique as i32]
}

/// Outside the course's test, an object has zeros among its bytes.
fn contents(call: Call, is_as_course: bool) -> Vec<u8> {
    let byte = |at: i32| match is_as_course {
        true => b'a' + ((call.name + at) % 26) as u8,
        false => ((call.name + at) % 251) as u8 * u8::from(at % 5 != 2),
    };
    (0..call.len).map(byte).collect()
}

fn make<S: Steps>(file: &File, call: Call) -> Result<i32> {
    let id_of = |name: i32| Some(file.state.borrow().names.get(name as usize)?.object());
    let id = || id_of(call.name).expect("only a walk has no object");
    match call.op {
        Op::Create => {
            let at_end = ObjectId { page: file.entry()?.last_page, slot: 0, unique: 0 };
            let near = if call.has(AT_END) { Some(at_end) } else { id_of(call.near) };
            let tag = if call.has(NO_HEADER) { 0 } else { call.number as i16 };
            let contents = contents(call, file.state.borrow().is_as_course != 0);
            let found @ [page, _, slot, unique] =
                as_found(S::create_object(file, near, tag, &contents)?);
            let mut state = file.state.borrow_mut();
            state.names[call.name as usize] = Name { id: [page, slot, unique], standing: LIVE };
            state.traces.found = found;
        }
        Op::Destroy => {
            S::destroy_object(file, id())?;
            file.state.borrow_mut().names[call.name as usize].standing = DESTROYED;
        }
        Op::Compact => S::compact_page(
            &mut *file.get_mut(id().page)?,
            call.has(GOES_LAST).then_some(id().slot),
        ),
        Op::Read => {
            let mut buffer = file.state.borrow().buffer.clone();
            let len = (call.len as usize).min(buffer.len());
            let count = S::read_object(file, id(), call.number as usize, &mut buffer[..len]);
            file.state.borrow_mut().buffer = buffer;
            return Ok(count?.try_into().unwrap_or(i32::MAX));
        }
        Op::Next | Op::Prev => {
            let current = id_of(call.name);
            let walk = if call.op == Op::Next { S::next_object } else { S::prev_object };
            let found = walk(file, current)?;
            let untouched = current.filter(|_| call.has(IN_PLACE));
            let traces = &mut file.state.borrow_mut().traces;
            traces.found = found.map(|(id, _)| id).or(untouched).map_or(NOT_FOUND, as_found);
            let Some((_, header)) = found else { return Ok(EOS) };
            if !call.has(NO_HEADER) {
                traces.header = [header.properties.into(), header.tag.into(), header.len as i32];
            }
        }
    }
    Ok(0)
}

/// The course's code for a call that Rust's types rule out.
fn refusal(call: Call) -> Option<i32> {
    match call.op {
        _ if call.has(NULL_CATALOG) => Some(-393_218),
        _ if call.has(NULL_ID) => Some(-393_217),
        _ if call.has(NULL_BYTES) => Some(-393_222),
        Op::Create if call.len < 0 => Some(-393_219),
        Op::Read if call.len < -1 => Some(-393_219),
        _ => None,
    }
}

fn makes_sense(state: &State, call: Call) -> bool {
    let is_usable = |name: i32, standing| {
        state.names.get(name as usize).is_none_or(|name| {
            name.standing == standing && state.index_of(name.object().page).is_some()
        })
    };
    match call.op {
        Op::Create => {
            state.is_allocated.contains(&0)
                && state.names[call.name as usize].standing == UNKNOWN
                && is_usable(call.near, LIVE)
        }
        _ => is_usable(call.name, if call.has(STALE) { DESTROYED } else { LIVE }),
    }
}

pub(crate) fn perform<S: Steps>(bytes: &mut [u8], request: Request) -> i32 {
    let (mut state, call) = (State::from_bytes(bytes), Call::from(request));
    state.settle();
    let known_code = if makes_sense(&state, call) { refusal(call) } else { Some(0) };
    let pages = std::mem::take(&mut state.pages).into_iter().map(RefCell::new).collect();
    let file = File { state: RefCell::new(state), pages };
    let code =
        known_code.unwrap_or_else(|| make::<S>(&file, call).unwrap_or_else(|error| error.code()));
    let pages = file.pages.into_iter().map(RefCell::into_inner).collect();
    bytes.copy_from_slice(&State { pages, ..file.state.into_inner() }.into_bytes());
    code
}

/// Answers a job.
pub fn drive<S: Steps>(job: &[u8], output: &mut dyn Write) {
    stepwise::drive(job, output, State::LEN, perform::<S>)
}
