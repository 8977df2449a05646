//! The pools before and after a call, as rows of a report.

use slotwood_judge::text::row;

use crate::state::{DIRTY, NIL, PoolState, REFER, State};

/// A pool with more frames than this shows only those that differ.
const SHOWN_FRAMES_MAX: usize = 10;

pub(crate) fn index(index: i32) -> String {
    if index == NIL { "NIL".into() } else { index.to_string() }
}

pub(crate) fn bits(bits: i32) -> String {
    match bits {
        0 => "none".into(),
        DIRTY => "DIRTY".into(),
        REFER => "REFER".into(),
        _ if bits == DIRTY | REFER => "DIRTY|REFER".into(),
        _ => format!("{:#x}", bits as u8),
    }
}

/// A line for each of `frames`, and one with the hand and the chains that are not empty.
pub(crate) fn describe(pool: &PoolState, frames: &[usize]) -> String {
    let mut text = String::new();
    for (at, frame) in frames.iter().filter_map(|&at| Some((at, pool.frames().get(at)?))) {
        text += &match (frame.is_empty(), frame.bits) {
            (true, 0) => format!("frame {at}: empty\n"),
            (true, _) => format!("frame {at}: empty, bits {}\n", bits(frame.bits)),
            _ => format!(
                "frame {at}: page {}, fixed {}, link {}, bits {}\n",
                frame.page,
                frame.fixes,
                index(frame.link),
                bits(frame.bits)
            ),
        };
    }
    let heads = pool.heads().iter().enumerate().filter(|&(_, &head)| head != NIL);
    let heads: Vec<_> = heads.map(|(chain, head)| format!("[{chain}] {head}")).collect();
    text + &format!("heads: {}\n", if heads.is_empty() { "none".into() } else { heads.join(", ") })
}

pub(crate) fn pictures(states: &[(&str, &[u8])]) -> String {
    let states: Vec<_> =
        states.iter().map(|&(label, bytes)| (label, State::from_bytes(bytes))).collect();
    let mut text = String::new();
    for number in 0..2 {
        let pools = || states.iter().map(|(label, state)| (*label, &state.pools[number]));
        let first = &states[0].1.pools[number];
        if pools().all(|(_, pool)| {
            pool.frames().iter().all(|frame| frame.is_empty()) && pool.hand == first.hand
        }) {
            continue;
        }
        let differs =
            |&at: &usize| pools().any(|(_, pool)| pool.frames().get(at) != first.frames().get(at));
        let count = first.frames().len();
        let frames: Vec<_> =
            (0..count).filter(|at| count <= SHOWN_FRAMES_MAX || differs(at)).collect();
        text += &format!("  pool {number}, with each head as [chain] frame\n");
        for (label, pool) in pools() {
            text += &row(label, &format!("{}hand: {}", describe(pool, &frames), pool.hand));
        }
    }
    text
}
