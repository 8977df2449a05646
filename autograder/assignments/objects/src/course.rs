//! The course's own test, with the points of its POSTECH edition.

use slotwood_objects::SlottedPage;
use slotwood_stepwise::Together;

use crate::call::{Call, IN_PLACE, NO_HEADER, Op};
use crate::pictures::{describe_header, link};
use crate::start::Start;
use crate::state::{NIL, State, UNREAD};

/// The objects of 1_1 to 1_3 are named by their order, and 84 fill a page. This one takes slot 2 in 1_5.
const REFILL: i32 = 170;

fn create(names: std::ops::Range<i32>) -> Vec<Call> {
    let len = |name: i32| 28 + name.to_string().len() as i32;
    names.map(|name| Call::create(name, len(name), name - 1).with(NO_HEADER | IN_PLACE)).collect()
}

fn each(op: Op, names: impl IntoIterator<Item = i32>) -> Vec<Call> {
    let flags = if op == Op::Destroy { 0 } else { NO_HEADER | IN_PLACE };
    names.into_iter().map(|name| op.on(name).with(flags)).collect()
}

/// A test for each step. Each makes the changes of the earlier steps too.
pub(crate) fn steps() -> impl Iterator<Item = Together<Call>> {
    let steps = [
        ("1_1 create", 5, create(0..1)),
        ("1_2 fill a page", 5, create(1..84)),
        ("1_3 add pages", 5, create(84..170)),
        ("1_4 destroy", 5, each(Op::Destroy, (2..=20).step_by(2))),
        ("1_5 create and compact", 5, vec![Call::create(REFILL, 29, 0).with(NO_HEADER)]),
        ("1_6 destroy the last", 5, each(Op::Destroy, [169])),
        ("1_7 empty a page", 10, each(Op::Destroy, [168])),
        ("2_1 read a part", 5, vec![Call::read(0, 7, 15)]),
        ("2_2 read all", 5, vec![Call::read(0, 0, -1)]),
        ("3_1 the last object", 7, each(Op::Prev, [NIL])),
        ("3_2 the previous", 8, each(Op::Prev, [167])),
        ("3_3 the previous page", 10, each(Op::Prev, (84..167).rev())),
        ("4_1 the first object", 7, each(Op::Next, [NIL])),
        ("4_2 the next", 8, each(Op::Next, [0])),
        ("4_3 the next page", 10, each(Op::Next, 21..84)),
    ];
    steps.into_iter().scan(Vec::new(), |calls, (name, points, more)| {
        calls.retain(|call: &Call| matches!(call.op, Op::Create | Op::Destroy));
        calls.extend(more);
        Some(Together::of_course(name, points, Start::Course, calls))
    })
}

fn text(bytes: &[u8]) -> String {
    format!("\"{}\"", bytes[..bytes.len().min(70)].escape_ascii())
}

fn print_page(number: u32, page: &SlottedPage) -> String {
    let links = [page.next(), page.prev(), page.list_prev(), page.list_next()].map(link);
    let links =
        format!("page {number} of file {} has the links {}\n", page.serial(), links.join(", "));
    let objects = page.used_slots().map(|(index, slot)| {
        format!("slot {index} of page {number} has {}\n", text(page.contents_at(slot.offset)))
    });
    describe_header(number, page) + &links + &objects.collect::<String>()
}

/// The page that a call has changed, the bytes that it has read, or the object that it has found.
pub(crate) fn printed(state: &State, call: Call) -> String {
    let [page, _, slot, unique] = state.traces.found;
    match call.op {
        Op::Read => {
            let read = state.buffer.split(|&byte| byte == UNREAD || byte == 0).next();
            format!("the buffer has {}", text(read.unwrap_or_default()))
        }
        Op::Next | Op::Prev => {
            let object = state.page(page as u32).and_then(|page| {
                let offset = page.slot(slot as usize)?.offset;
                Some(format!(
                    "tag {}, {}",
                    page.header_at(offset).tag,
                    text(page.contents_at(offset))
                ))
            });
            format!(
                "page {page}, slot {slot}, unique {unique}: {}",
                object.unwrap_or("no object".into())
            )
        }
        _ => {
            let own = state.names[call.name as usize].object().page;
            let chain = state.follow(Some(state.entry.first_page), SlottedPage::next);
            let number = if chain.contains(&own) { own } else { state.entry.last_page };
            state.page(number).map_or("no page".into(), |page| print_page(number, page))
        }
    }
}
