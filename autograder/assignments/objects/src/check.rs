//! Comparing a student's call with the model answer's.
//!
//! What may differ: padding, holes and dropped pages; where in its page a create leaves the objects; the
//! counts of an empty page; the order within a list; the room of an empty object; and going on to the last
//! page when the smallest list that fits is empty.

use std::fmt::Display;

use slotwood_judge::{Mistake, MistakeKind};
use slotwood_objects::{LIST_BOUNDS, ObjectHeader, SLOT_LEN, SlottedPage};
use slotwood_stepwise::{Call as _, Step};

use crate::call::{AT_END, Call, EOS, Op};
use crate::pictures::{describe_found, describe_freed, link};
use crate::soundness::{check_buffering, check_lists, check_pages};
use crate::state::{NIL, State, UNREAD};

/// Fails unless the two are equal. Each is shown after `what`.
fn same<T: PartialEq + Display>(what: impl Display, both: [T; 2]) -> Result<(), Mistake> {
    if both[0] == both[1] {
        return Ok(());
    }
    let [expected, actual] = both.map(|value| format!("{what} {value}"));
    Err(Mistake::new(MistakeKind::WrongState, expected, actual))
}

fn same_bytes(what: impl Display, both: [&[u8]; 2]) -> Result<(), Mistake> {
    match both[0].iter().zip(both[1]).position(|(expected, actual)| expected != actual) {
        Some(at) => same(format_args!("byte {at} of {what} is"), both.map(|bytes| bytes[at])),
        None => Ok(()),
    }
}

fn check_identity(number: u32, both: [&SlottedPage; 2]) -> Result<(), Mistake> {
    let has = |field| format!("page {number} has {field}");
    let in_volume = |volume, number| format!("({volume}, {number})");
    same(
        has("its own id as"),
        both.map(|page| in_volume(page.volumes()[0], page.number() as i32)),
    )?;
    same(has("the file id"), both.map(|page| in_volume(page.volumes()[1], page.serial())))?;
    same(has("the type"), both.map(|page| if page.holds_objects() { "slotted" } else { "unset" }))?;
    same(has("unique"), both.map(SlottedPage::unique))?;
    same(has("uniqueLimit"), both.map(SlottedPage::unique_limit))?;
    same(has("nextPage"), both.map(|page| link(page.next())))?;
    same(has("prevPage"), both.map(|page| link(page.prev())))
}

fn check_objects(number: u32, both: [&SlottedPage; 2], op: Op) -> Result<(), Mistake> {
    let is_empty = both[0].used_slots().next().is_none();
    let counts = both.map(SlottedPage::slot_count);
    if !is_empty || counts[1] > 1 {
        same(format_args!("page {number} has nSlots"), counts)?;
    }
    for index in 0..counts[0].max(counts[1]) {
        let (slots, what) =
            (both.map(|page| page.slot(index)), format!("slot {index} of page {number}"));
        same(format_args!("{what} is"), slots.map(|slot| slot.map_or("empty", |_| "in use")))?;
        let [Some(expected), Some(actual)] = slots else { continue };
        same(format_args!("{what} has unique"), [expected.unique, actual.unique])?;
        if op != Op::Create {
            same(format_args!("{what} has offset"), [expected.offset, actual.offset])?;
        }
        let objects = [(both[0], expected.offset), (both[1], actual.offset)];
        let headers = objects.map(|(page, offset)| page.header_at(offset));
        let what = format!("the object in {what}");
        same(format_args!("{what} has length"), headers.map(|header| header.len as i32))?;
        same(format_args!("{what} has tag"), headers.map(|header| header.tag))?;
        same(format_args!("{what} has properties"), headers.map(|header| header.properties))?;
        same_bytes(what, objects.map(|(page, offset)| page.contents_at(offset)))?;
    }
    if op == Op::Compact || (op != Op::Create && !is_empty) {
        same(format_args!("page {number} has free"), both.map(SlottedPage::free))?;
        same(format_args!("page {number} has unused"), both.map(SlottedPage::unused))?;
    }
    Ok(())
}

fn check_file(both: [&State; 2], op: Op) -> Result<(), Mistake> {
    let numbers =
        |pages: Vec<u32>| format!("{:?}", Vec::from_iter(pages.iter().map(|&n| n as i32)));
    let chain = |state: &State| state.follow(Some(state.entry.first_page), SlottedPage::next);
    same("the chain has the pages", both.map(|state| numbers(chain(state))))?;
    same("the dealloc list gets", both.map(describe_freed))?;
    let in_use = |state: &State| state.pages_in_use().map(|(number, _)| number).collect();
    same("the file has been given the pages", both.map(|state| numbers(in_use(state))))?;
    let entries = both.map(|state| state.entry);
    same("the entry's last page is", entries.map(|entry| entry.last_page as i32))?;
    let constants = entries.map(|entry| (entry.volume, entry.serial, entry.fill_factor));
    same(
        "the entry's volume, serial and fill factor are",
        constants.map(|all| format!("{all:?}")),
    )?;
    for ((number, expected), (_, actual)) in both[0].pages_in_use().zip(both[1].pages_in_use()) {
        if expected != actual {
            check_identity(number, [expected, actual])?;
            check_objects(number, [expected, actual], op)?;
        }
    }
    check_pages(both[1])?;
    check_lists(both[1])
}

fn check_answer(
    both: [&State; 2],
    code: i32,
    op: Op,
    remarks: &mut Vec<String>,
) -> Result<(), Mistake> {
    let traces = both.map(|state| &state.traces);
    if op == Op::Read {
        let count = code.max(0) as usize;
        same_bytes("the buffer", both.map(|state| &state.buffer[..count]))?;
        let is_untouched = |state: &State| state.buffer[count..].iter().all(|&byte| byte == UNREAD);
        let rest = both.map(|state| if is_untouched(state) { "untouched" } else { "overwritten" });
        return same(format_args!("after its first {count} bytes, the buffer is"), rest);
    }
    if code == EOS {
        if (traces[0].found, traces[0].header) != (traces[1].found, traces[1].header) {
            remarks.push("it changes the id or the header though it returns EOS".into());
        }
        return Ok(());
    }
    same("it gives", both.map(|state| describe_found(both[0], state.traces.found)))?;
    let header = |header: [i32; 3]| match header {
        [NIL, NIL, NIL] => "nothing".into(),
        [properties, tag, len] => format!("properties {properties}, tag {tag}, length {len}"),
    };
    same("the header is filled with", traces.map(|traces| header(traces.header)))
}

/// The model answer's state if it had passed over the lists, where that is allowed and the student's code has.
fn without_lists(step: &Step<'_, Call>, before: &State, actual: &State) -> Option<State> {
    let call = Some(step.call).filter(|call| call.op == Op::Create && call.near == NIL)?;
    let needed = ObjectHeader { properties: 0, tag: 0, len: call.len as usize }.room() + SLOT_LEN;
    let smallest = LIST_BOUNDS.iter().position(|&bound| bound >= needed)?;
    before.entry.heads[smallest].is_none().then_some(())?;
    let mut bytes = step.before.to_vec();
    call.with(AT_END).perform(&mut bytes);
    Some(State::from_bytes(&bytes)).filter(|state| state.traces.found[0] == actual.traces.found[0])
}

pub(crate) fn check(step: &Step<'_, Call>, remarks: &mut Vec<String>) -> Result<(), Mistake> {
    let [before, mut expected, actual] =
        [step.before, step.expected.state, step.actual.state].map(State::from_bytes);
    if expected.traces.found[0] != actual.traces.found[0] {
        expected = without_lists(step, &before, &actual).unwrap_or(expected);
    }
    let (both, op) = ([&expected, &actual], step.call.op);
    let past_page = || {
        let actual = "a write went past the edge of a page, or of the catalog's entry";
        Err(Mistake::new(MistakeKind::WritePastPage, "only the file's pages are changed", actual))
    };
    if actual.traces.has_overrun != 0 {
        return past_page();
    }
    step.check_code(remarks)?;
    if op == Op::Create && step.expected.code == 0 {
        same("the object goes to page", both.map(|state| state.traces.found[0]))?;
    }
    check_file(both, op)?;
    check_answer(both, step.expected.code, op, remarks)?;
    if expected.names != actual.names {
        return past_page();
    }
    if actual.traces.surplus_frees > 0 {
        remarks.push("it frees a page that is not fixed".into());
    }
    check_buffering(&before, &actual)
}
