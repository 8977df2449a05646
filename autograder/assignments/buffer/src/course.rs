//! The course's own test, with the points of its POSTECH edition.

use slotwood_stepwise::Together;

use crate::call::{Call, Op};
use crate::pictures::describe;
use crate::start::{Start, describe_stamp};
use crate::state::State;

/// The `number` of a step's last call, if the course prints no tables after it.
const WITHOUT_TABLES: i32 = 1;

const EVEN: [i32; 5] = [208, 210, 212, 214, 216];
const ODD: [i32; 5] = [209, 211, 213, 215, 217];

fn each(pages: impl IntoIterator<Item = i32>, ops: &[Op]) -> Vec<Call> {
    pages.into_iter().flat_map(|page| ops.iter().map(move |op| op.on(page))).collect()
}

/// A test for each step. Each makes the calls of the earlier steps too.
pub(crate) fn steps() -> impl Iterator<Item = Together<Call>> {
    use Op::*;
    let let_go = [
        each(EVEN, &[Free, Free]),
        each([237, 218, 219, 220, 221], &[Free]),
        each([0], &[DiscardAll]),
    ];
    let read_back = each(EVEN, &[Get, Free]).into_iter();
    let read_back = read_back.map(|call| Call { number: WITHOUT_TABLES, ..call });
    let steps = [
        ("1_1 fill the pool", 5, each(208..218, &[Get])),
        ("1_2 get again", 5, each(EVEN, &[Get])),
        ("1_3 free", 5, each(ODD, &[Free])),
        ("1_4 free once too often", 5, each(ODD, &[Free])),
        ("1_5 share a chain", 10, each([237], &[Get])),
        ("1_6 replace", 10, each(218..222, &[Get])),
        ("2_1 set dirty", 20, each(EVEN, &[Get, Change, Free])),
        ("3_1 flush all", 15, each([0], &[FlushAll])),
        ("3_2 discard all", 15, let_go.concat()),
        ("3_3 read back", 10, read_back.collect()),
    ];
    steps.into_iter().scan(Vec::new(), |calls, (name, points, more)| {
        calls.extend(more);
        Some(Together::of_course(name, points, Start::Course, calls))
    })
}

/// What a get of each changed page finds, or else the tables of pool 0 and what its frames hold.
pub(crate) fn printed(state: &State, call: Call) -> String {
    let frames = state.pools[0].frames();
    let line = |page, stamp| format!("a get of page {page} finds {}\n", describe_stamp(stamp));
    if call.number == WITHOUT_TABLES {
        let in_frame =
            |page| frames.iter().find(|frame| frame.page == page).map(|frame| frame.stamps[0]);
        return EVEN
            .map(|page| line(page, in_frame(page).unwrap_or(state.disk[page as usize])))
            .concat();
    }
    let used = frames.iter().filter(|frame| !frame.is_empty());
    let contents: String = used.map(|frame| line(frame.page, frame.stamps[0])).collect();
    describe(&state.pools[0], &Vec::from_iter(0..frames.len())) + &contents
}
