//! What each function is tried on alone, and the strict tests of all of them together.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood_judge::{Case, TaskSet};
use slotwood_runner::Language;
use slotwood_stepwise::{Call as _, Sequence, Together, Watch};

use crate::call::{Call, Op, Op::*};
use crate::model::MODEL;
use crate::start::Start;
use crate::state::{DISK_END, State};
use crate::tree_requests;

/// Pages in different chains of a pool of two frames, and one in the first's chain.
const A: i32 = 208;
const B: i32 = 212;
const C: i32 = 216;
const A2: i32 = 228;

/// The calls of the layers above, each as often as it is here.
const PUBLIC: [Op; 14] =
    [Get, Get, Get, Get, Get, Free, Free, Free, Free, Free, Change, Change, FlushAll, DiscardAll];

/// Random calls out of `ops`, on few enough pages that there are hits, and that chains are shared.
fn random(counts: [usize; 2], ops: &[Op], len: usize, seed: u64) -> Sequence<Call> {
    let mut random = ChaCha8Rng::seed_from_u64(seed ^ (counts[0] * 1000 + len) as u64);
    let (start, mut calls) = (Start::Empty(counts), Vec::new());
    let mut bytes = start.state().to_bytes();
    while calls.len() < len {
        let (op, pool) =
            (*ops.choose(&mut random).expect("there are some"), random.random_range(0..2));
        let state = State::from_bytes(&bytes);
        let (frames, chains) = (state.pools[pool].frames(), state.pools[pool].heads().len());
        // The pools have pages of their own, since a train in both would have two versions.
        let place = random.random_range(0..counts[pool].div_ceil(2) + 1)
            + chains * random.random_range(0..3);
        let any_page = [208 + place, 8 + 4 * place][pool] as i32;
        let likely =
            frames.iter().filter(|frame| !frame.is_empty() && (op != Free || frame.fixes > 0));
        let likely: Vec<_> = likely.map(|frame| frame.page).collect();
        let is_any = random.random_ratio(if matches!(op, Get | Insert) { 8 } else { 1 }, 10);
        let page = likely.choose(&mut random).copied().filter(|_| !is_any).unwrap_or(any_page);

        let mut new = Vec::new();
        if op == DiscardAll {
            if random.random_ratio(2, 3) {
                continue;
            }
            // A frame that is discarded while fixed may be lost, or not.
            for (pool, state) in (0..).zip(&state.pools) {
                for frame in state.frames() {
                    new.extend((0..frame.fixes).map(|_| Call { pool, ..Free.on(frame.page) }));
                }
            }
        }
        new.push(Call { pool: pool as i32, ..op.on(page) });
        new.iter().for_each(|&call| _ = call.perform(&mut bytes));
        calls.extend(new);
    }
    Sequence::new(start, calls, Watch::FromModel)
}

fn short(frames: usize, calls: &[(Op, i32)]) -> Sequence<Call> {
    let in_pool =
        |pool| calls.iter().map(move |&(op, page)| Call { pool, ..op.on(page + 100 * pool) });
    Sequence::new(
        Start::Empty([frames; 2]),
        Vec::from_iter(in_pool(0).chain(in_pool(1))),
        Watch::FromModel,
    )
}

pub(crate) fn cases(seed: u64, language: Language) -> Vec<Case<Sequence<Call>>> {
    let all = MODEL.all();
    let through_callers = [
        ("a-hit", short(2, &[(Get, A), (Get, A), (Free, A), (Free, A), (Free, A)])),
        (
            "a-second-chance",
            short(2, &[(Get, A), (Free, A), (Get, B), (Free, B), (Get, C), (Get, B)]),
        ),
        (
            "a-dirty-victim",
            short(1, &[(Get, A), (Change, A), (Free, A), (Get, B), (Free, B), (Get, A)]),
        ),
        ("one-unfixed-frame", short(2, &[(Get, A), (Get, B), (Free, B), (Get, C)])),
        (
            "a-shared-chain",
            short(
                2,
                &[
                    (Get, A),
                    (Get, A2),
                    (Free, A2),
                    (Get, B),
                    (Free, B),
                    (Get, A2),
                    (Free, A),
                    (Get, B),
                ],
            ),
        ),
        (
            "flush-and-discard",
            short(
                2,
                &[
                    (FlushAll, 0),
                    (Get, A),
                    (Change, A),
                    (FlushAll, 0),
                    (Change, A),
                    (Free, A),
                    (DiscardAll, 0),
                    (Get, A),
                    (Free, A),
                ],
            ),
        ),
        ("every-frame-fixed", short(2, &[(Get, A), (Get, B), (Get, C)])),
        ("an-absent-page", short(2, &[(Get, A), (Free, B), (Change, B), (Free, A2), (Change, A2)])),
        ("tiny-pools", random([2, 1], &PUBLIC, 100, seed)),
        ("small-pools", random([3, 4], &PUBLIC, 150, seed)),
        ("larger-pools", random([10, 6], &PUBLIC, 250, seed)),
    ];
    let mut cases = Vec::from_iter(through_callers.map(|(name, script)| Case {
        name,
        script,
        tasks: all,
        is_literal: false,
    }));
    for op in [LookUp, Insert, Delete, DeleteAll, Read, Flush, Alloc] {
        let ops = [
            op,
            op,
            op,
            Get,
            Get,
            Get,
            Free,
            Free,
            Change,
            if op == Insert { Delete } else { Get },
        ];
        cases.extend([[2, 3], [7, 5]].map(|counts| Case {
            name: "called-directly",
            script: random(counts, &ops, 120, seed),
            tasks: TaskSet::only(op as usize),
            is_literal: true,
        }));
    }
    cases.extend(refusals(language).map(|(call, task)| Case {
        name: "a-bad-argument",
        script: Sequence::new(Start::Empty([2, 2]), [Get.on(A), call], Watch::FromModel),
        tasks: TaskSet::only(task as usize),
        is_literal: true,
    }));
    cases
}

/// Calls that must fail, each with the call whose task it is for.
fn refusals(language: Language) -> impl Iterator<Item = (Call, Op)> {
    let mut calls = Vec::from([Read, Get].map(|op| (op.on(DISK_END), op)));
    if language == Language::C {
        calls.push((GetNull.on(A), Get));
        calls.extend([-1, 3].map(|number| (Call { number, ..InsertAt.on(B) }, Insert)));
        for op in [Get, Free, Change] {
            calls.extend([-1, 2].map(|pool| (Call { pool, ..op.on(A) }, op)));
        }
        calls.extend([LookUp, Get, Free, Change, Flush].map(|op| (op.on(-2), op)));
    }
    calls.into_iter()
}

pub(crate) fn strict(seed: u64) -> impl Iterator<Item = Together<Call>> {
    let alone = |counts, len| Some(random(counts, &PUBLIC, len, seed).under(Watch::Alone));
    let tree = Together::strict("b+tree-workload", Some(tree_requests::sequence(seed)));
    let tests = [
        Together::strict("unit-tests", None),
        Together::strict("crowded-pools", alone([2, 3], 600)),
        Together::strict("larger-pools", alone([10, 7], 1500)),
        Together { figures: Some(tree_requests::figures), ..tree },
    ];
    tests.into_iter()
}
