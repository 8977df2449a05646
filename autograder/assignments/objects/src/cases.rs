//! What each function is tried on alone, and the strict tests of all of them together.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood_judge::{Case, TaskSet};
use slotwood_objects::{LIST_BOUNDS, OBJECT_LEN_MAX};
use slotwood_runner::Language;
use slotwood_stepwise::{Call as _, Sequence, Together, Watch};

use crate::call::{Op::*, *};
use crate::start::Start;
use crate::state::{LIVE, NAMES, NIL, State};

const A: i32 = 0;
const B: i32 = 1;
const C: i32 = 2;
const D: i32 = 3;

const LEN_MAX: i32 = OBJECT_LEN_MAX as i32;

const TINY: [Call; 3] = [Call::create(A, 8, NIL), Call::create(B, 8, A), Call::create(C, 8, A)];
const TWO_PAGES: [Call; 2] = [Call::create(A, 3000, NIL), Call::create(B, 3000, A)];

/// For each task, the call that reaches it.
const OPS: [Op; 7] = [Compact, Create, Create, Read, Destroy, Next, Prev];

fn short(first: &[Call], then: &[Call]) -> Sequence<Call> {
    Sequence::new(Start::Strict, [first, then].concat(), Watch::FromModel)
}

pub(crate) fn probe(task: usize) -> Sequence<Call> {
    match OPS[task] {
        Create => short(&TINY[..1], &[]),
        op => short(&TINY, &[Destroy.on(A), Call { len: 1, ..op.on(B) }]),
    }
}

/// Half are up to `len_max`. In a file of long objects, the others just fit a list or a page, or just do not.
fn random_len(state: &State, page: u32, len_max: i32, random: &mut ChaCha8Rng) -> i32 {
    if len_max < LEN_MAX || random.random() {
        let len_max = if random.random() { len_max } else { len_max / 8 };
        return random.random_range(1..=len_max);
    }
    let page = state.page(page).expect("it is in the file");
    let spaces =
        [&LIST_BOUNDS[..], &[page.total_space(), page.contiguous_space()].repeat(3)].concat();
    let space = *spaces.choose(random).expect("there are some") as i32;
    (space - 16 + random.random_range(-4..=4)).clamp(1, LEN_MAX)
}

/// Lawful calls, with objects of up to `len_max` bytes. The file grows and shrinks in turn.
fn random(len_max: i32, len: usize, seed: u64) -> Sequence<Call> {
    let random = &mut ChaCha8Rng::seed_from_u64(seed ^ ((len_max as u64) << 16 | len as u64));
    let (mut bytes, mut calls, mut made) = (Start::Strict.state().into_bytes(), Vec::new(), 0);
    while calls.len() < len {
        let state = State::from_bytes(&bytes);
        let live =
            Vec::from_iter((0..made).filter(|&name| state.names[name as usize].standing == LIVE));
        let name = live.choose(random).copied().unwrap_or(NIL);
        let id = state.names.get(name as usize).map(|name| name.object());
        let can_grow = state.is_allocated.contains(&0) && made < NAMES as i32;
        let trend = if calls.len() % 120 < 75 { Create } else { Destroy };
        let ops = [Create, Destroy, trend, trend, trend, trend, Read, Next, Prev, Compact];
        let op = *ops.choose(random).expect("there are some");
        let or_none = if random.random_ratio(2, 3) { name } else { NIL };
        let habits =
            random.random_range(0..4) & (NO_HEADER | if or_none == NIL { 0 } else { IN_PLACE });
        let call = match (op, id) {
            (Create, _) if can_grow => {
                let page =
                    id.filter(|_| or_none != NIL).map_or(state.entry.last_page, |id| id.page);
                let call = Call::create(made, random_len(&state, page, len_max, random), or_none);
                made += 1;
                Call {
                    number: if habits & NO_HEADER == 0 { made % 9 } else { 0 },
                    ..call.with(habits)
                }
            }
            (Next | Prev, _) => op.on(or_none).with(habits),
            (Destroy, Some(_)) => op.on(name),
            (Compact, Some(_)) => op.on(name).with(GOES_LAST * random.random_range(0..2)),
            (Read, Some(_)) => {
                let whole = object_len(&state, name).expect("it is live");
                let start = random.random_range(0..whole);
                let part = random.random_range(1..=whole - start);
                Call::read(name, start, if random.random() { part } else { -1 })
            }
            _ => continue,
        };
        call.perform(&mut bytes);
        calls.push(call);
    }
    short(&calls, &[])
}

pub(crate) fn object_len(state: &State, name: i32) -> Option<i32> {
    let id = state.names.get(name as usize)?.object();
    let page = state.page(id.page)?;
    Some(page.header_at(page.slot_of(id)?.offset).len as i32)
}

fn stories() -> Vec<(&'static str, Sequence<Call>)> {
    let create = Call::create;
    let reads =
        [Call::read(A, 0, 8), Call::read(A, 3, 2), Call::read(A, 0, -1), Call::read(A, 3, -1)];
    let walks =
        |names: &[i32]| Vec::from_iter(names.iter().flat_map(|&n| [Next.on(n), Prev.on(n)]));
    let holed = [create(A, 8, NIL), create(B, 12, A), create(C, 20, A), Destroy.on(A)];
    let refilled = [Destroy.on(A), create(C, 8, B), Destroy.on(B), Destroy.on(C)];
    vec![
        (
            "one-object",
            short(&[Call { number: 7, ..TINY[0] }], &[&reads[..], &[Destroy.on(A)]].concat()),
        ),
        ("an-empty-file", short(&walks(&[NIL]), &[])),
        ("neighbours", short(&TINY, &walks(&[NIL, B, A, C]))),
        ("a-hole", short(&holed, &[Compact.on(B), create(D, 9, B), Compact.on(B)])),
        ("a-chosen-slot", short(&holed[..3], &[Compact.on(A).with(GOES_LAST), Compact.on(A)])),
        ("an-empty-slot", short(&[&TINY[..], &[Destroy.on(B)]].concat(), &walks(&[A, C]))),
        ("empty-slots-at-the-end", short(&TINY, &[Destroy.on(B), Destroy.on(C)])),
        ("slot-order-is-not-byte-order", short(&TINY[..2], &refilled)),
        ("two-pages", short(&TWO_PAGES, &[&walks(&[A, B, NIL])[..], &[Destroy.on(B)]].concat())),
        ("a-page-in-between", short(&TWO_PAGES, &[create(C, 3000, A), Next.on(A), Destroy.on(C)])),
        ("an-emptied-page", short(&TWO_PAGES, &[create(C, 8, B), Destroy.on(B), Destroy.on(C)])),
        (
            "an-empty-first-page",
            short(&[&TWO_PAGES[..], &[Destroy.on(A)]].concat(), &walks(&[NIL, B])),
        ),
        ("a-page-in-no-list", short(&[create(A, 3900, NIL), create(B, 8, A)], &[Destroy.on(B)])),
        ("the-last-page", short(&TINY[..1], &[create(B, 2100, NIL), create(C, 3000, NIL)])),
        (
            "a-listed-page",
            short(&[create(A, 3500, NIL), create(B, 3000, A)], &[create(C, 100, NIL)]),
        ),
        (
            "room-after-compacting",
            short(&[TWO_PAGES[0], create(B, 500, A)], &[Destroy.on(A), create(C, 1000, NIL)]),
        ),
        (
            "the-longest-object",
            short(&[create(A, LEN_MAX, NIL)], &[Call::read(A, 0, -1), create(B, LEN_MAX + 1, A)]),
        ),
        ("an-empty-object", short(&TINY[..1], &[create(B, 0, A)])),
        ("a-read-outside", short(&TINY[..2], &[Call::read(A, 4, 8), Call::read(A, 8, 1)])),
        (
            "a-stale-id",
            short(
                &TINY,
                &[Destroy.on(B), Call::read(B, 0, 8).with(STALE), Destroy.on(B).with(STALE)],
            ),
        ),
    ]
}

/// Calls that must fail, and that only C can make.
fn refusals() -> Vec<Call> {
    let (create, read) = (Call::create(B, 8, A), Call::read(A, 0, 8));
    let without_catalog = [create, Destroy.on(A), Next.on(A), Prev.on(A)];
    let without_id = [read, Destroy.on(A), Next.on(A), Prev.on(A)];
    let negative = [Call { len: -1, ..create }, Call { len: -2, ..read }];
    let calls = without_catalog.map(|call| call.with(NULL_CATALOG)).into_iter();
    let calls = calls.chain(without_id.map(|call| call.with(NULL_ID)));
    calls.chain([create, read].map(|call| call.with(NULL_BYTES))).chain(negative).collect()
}

pub(crate) fn cases(seed: u64, language: Language) -> Vec<Case<Sequence<Call>>> {
    let mut scripts = stories();
    scripts.extend([
        ("short-objects", random(200, 240, seed)),
        ("long-objects", random(1500, 240, seed)),
        ("objects-that-just-fit", random(LEN_MAX, 360, seed)),
    ]);
    if language == Language::C {
        scripts.push(("a-bad-argument", short(&TINY[..1], &refusals())));
    }
    let case = |(name, script): (_, Sequence<Call>)| {
        let is_reached = |&task: &usize| script.calls.iter().any(|call| call.op == OPS[task]);
        let tasks: TaskSet = (0..OPS.len()).filter(is_reached).collect();
        Case { name, script, tasks, is_literal: false }
    };
    scripts.into_iter().map(case).collect()
}

pub(crate) fn strict(seed: u64) -> impl Iterator<Item = Together<Call>> {
    let alone = |len_max| Some(random(len_max, 600, seed).under(Watch::Alone));
    let tests =
        [("unit-tests", None), ("short-objects", alone(200)), ("long-objects", alone(LEN_MAX))];
    tests.into_iter().map(|(name, sequence)| Together::strict(name, sequence))
}
