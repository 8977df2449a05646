//! A driver for an assignment whose whole *state* is one array of bytes: its tables, its pages, and what
//! the last call has answered. The judge sets the state, asks for a call, and hears what has changed.
//! `stepwise.c` is the same in C.

use std::io::Write;

use crate::{serve, wire};

/// A request that sets some of the state, or a record of what a call has changed: a `u32` offset, and
/// then up to [`CHUNK_LEN`] bytes. In a request there may be more.
pub const BYTES: u8 = 16;

/// A request for a call: a [`Request`].
pub const CALL: u8 = 17;

/// A flag: once its changes are reported, each call is undone.
pub const UNDO: u32 = 1 << 8;

/// Changes are looked for in pieces of this size.
pub const CHUNK_LEN: usize = 128;

/// Which call, and its arguments.
pub type Request = [i32; 8];

/// The pieces of `now` that differ from `known`, each with its offset.
pub fn changes<'s>(known: &'s [u8], now: &'s [u8]) -> impl Iterator<Item = (usize, &'s [u8])> {
    // Most of a state stays as it is, and long comparisons are the quickest.
    const BLOCK_LEN: usize = 32 * CHUNK_LEN;
    let differing = |at: usize, known: &'s [u8], now: &'s [u8], len: usize| {
        let pieces = (at..).step_by(len).zip(known.chunks(len).zip(now.chunks(len)));
        pieces.filter(|(_, (known, now))| known != now)
    };
    differing(0, known, now, BLOCK_LEN)
        .flat_map(move |(at, (known, now))| differing(at, known, now, CHUNK_LEN))
        .map(|(at, (_, now))| (at, now))
}

/// Applies the body of a [`BYTES`], unless it reaches outside `state`.
pub fn patch(state: &mut [u8], mut body: &[u8]) {
    let at = wire::take_u32(&mut body) as usize;
    if let Some(part) = state.get_mut(at..).and_then(|rest| rest.get_mut(..body.len())) {
        part.copy_from_slice(body);
    }
}

/// Answers a job. The state starts as `len` zeros, and `perform` makes a call on it and returns its code.
pub fn drive(
    job: &[u8],
    output: &mut dyn Write,
    len: usize,
    perform: fn(&mut [u8], Request) -> i32,
) {
    let (mut state, mut known) = (vec![0; len], vec![0; len]);
    serve(job, output, |tag, mut request, replies| {
        if tag == BYTES {
            patch(&mut state, request);
            patch(&mut known, request);
            return Ok(());
        }
        let code =
            perform(&mut state, std::array::from_fn(|_| wire::take_u32(&mut request) as i32));
        let mut changed = Vec::new();
        for (at, bytes) in changes(&known, &state) {
            replies.record(BYTES, &[&(at as u32).to_le_bytes(), bytes]);
            changed.push(at..at + bytes.len());
        }
        let (from, to) =
            if replies.flags & UNDO == 0 { (&state, &mut known) } else { (&known, &mut state) };
        changed.into_iter().for_each(|range| to[range.clone()].copy_from_slice(&from[range]));
        if code == 0 { Ok(()) } else { Err((code, String::new())) }
    });
}
