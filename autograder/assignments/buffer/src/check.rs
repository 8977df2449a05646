//! Comparing a student's call with the model answer's.
//!
//! What may differ: an empty frame's link, volume, fix count and bytes; the hand after a discard; writing a
//! clean frame; and whatever is printed.

use slotwood_judge::{Mistake, MistakeKind};
use slotwood_stepwise::Step;

use crate::call::{Call, Op};
use crate::pictures::{bits, index};
use crate::start::describe_stamp;
use crate::state::{NIL, PoolState, State, TRAIN_PAGES};

/// Fails unless the two are equal. `what` is followed by each, as `show` puts it.
fn same<T: PartialEq>(
    what: impl Fn() -> String,
    [expected, actual]: [T; 2],
    show: impl Fn(T) -> String,
) -> Result<(), Mistake> {
    if expected == actual {
        return Ok(());
    }
    let [expected, actual] = [expected, actual].map(|value| format!("{} {}", what(), show(value)));
    Err(Mistake::new(MistakeKind::WrongState, expected, actual))
}

fn check_fixed_pages(
    before: &PoolState,
    [expected, actual]: [&PoolState; 2],
) -> Result<(), Mistake> {
    let frames = before.frames().iter().zip(expected.frames()).zip(actual.frames()).enumerate();
    for (index, ((before, expected), actual)) in frames {
        if before.fixes > 0
            && !before.is_empty()
            && expected.page == before.page
            && actual.page != before.page
        {
            let rule = format!("page {} is fixed, and so stays in frame {index}", before.page);
            return Err(Mistake::new(MistakeKind::WrongState, rule, "a fixed page was evicted"));
        }
    }
    Ok(())
}

fn check_pool(number: usize, both: [&PoolState; 2], has_hand: bool) -> Result<(), Mistake> {
    let of_pool = if number == 0 { "" } else { " of pool 1" };
    let train = |page| if page == NIL { "nothing".into() } else { format!("page {page}") };
    same(|| format!("the frame count{of_pool} is"), both.map(|pool| pool.count), index)?;
    for at in 0..both[0].frames().len() {
        let frames = both.map(|pool| pool.frames()[at]);
        let what = |verb: &'static str| move || format!("frame {at}{of_pool} {verb}");
        same(what("holds"), frames.map(|frame| frame.page), train)?;
        same(what("has the bits"), frames.map(|frame| frame.bits), bits)?;
        if !frames[0].is_empty() {
            same(what("has the volume"), frames.map(|frame| frame.volume), index)?;
            same(what("has the fix count"), frames.map(|frame| frame.fixes), |n| n.to_string())?;
            same(what("has the link"), frames.map(|frame| frame.link), index)?;
            for page in 0..TRAIN_PAGES[number] {
                same(
                    what("has the bytes of"),
                    frames.map(|frame| frame.stamps[page]),
                    describe_stamp,
                )?;
            }
        }
    }
    for chain in 0..both[0].heads().len() {
        let heads = both.map(|pool| pool.heads()[chain]);
        same(|| format!("the head of chain {chain}{of_pool} is"), heads, index)?;
    }
    let hands = both
        .map(|pool| if has_hand { pool.hand.rem_euclid(pool.frames().len() as i32) } else { 0 });
    same(|| format!("the hand{of_pool} is on frame"), hands, index)
}

pub(crate) fn check(step: &Step<'_, Call>, remarks: &mut Vec<String>) -> Result<(), Mistake> {
    let [before, expected, actual] =
        &[step.before, step.expected.state, step.actual.state].map(State::from_bytes);
    if actual.has_overrun != 0 {
        let rule = "only the pool's own frames and chains are changed";
        return Err(Mistake::new(
            MistakeKind::WrongState,
            rule,
            "a write went past the end of a table",
        ));
    }
    let pools = |number: usize| [&expected.pools[number], &actual.pools[number]];
    (0..2).try_for_each(|number| check_fixed_pages(&before.pools[number], pools(number)))?;
    step.check_code(remarks)?;
    if actual.reads != expected.reads && expected.reads == before.reads {
        let rule = "no read: a train that is in the pool is not read again";
        return Err(Mistake::new(MistakeKind::PageTraffic, rule, "a read"));
    }
    for (page, (&expected, &actual)) in expected.disk.iter().zip(&actual.disk).enumerate() {
        same(
            || format!("in the place of page {page}, the volume has"),
            [expected, actual],
            describe_stamp,
        )?;
    }
    (0..2)
        .try_for_each(|number| check_pool(number, pools(number), step.call.op != Op::DiscardAll))?;
    for (&expected, &actual) in expected.stamps_read.iter().zip(&actual.stamps_read) {
        same(|| "the buffer has".into(), [expected, actual], describe_stamp)?;
    }
    let frame =
        |frame| if frame == NIL { "no frame's start".into() } else { format!("frame {frame}") };
    same(|| "the result leads to".into(), [expected.frame_got, actual.frame_got], frame)
}
