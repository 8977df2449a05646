//! The file before and after a call, as rows of a report.

use slotwood_judge::text::row;
use slotwood_objects::{Slot, SlottedPage};

use crate::call::spell;
use crate::state::{FIRST_PAGE, LIVE, NIL, NOT_FOUND, PAGES, State, VOLUME};

/// A file or a page with more than this shows only the pages or slots that differ, and only so many of those.
const PAGES_SHOWN_MAX: usize = 3;
const SLOTS_SHOWN_MAX: usize = 8;

pub(crate) fn link(page: Option<u32>) -> String {
    page.map_or("NIL".into(), |page| (page as i32).to_string())
}

fn name_of(state: &State, id: [i32; 3]) -> Option<String> {
    let name = state.names.iter().position(|name| name.id == id && name.standing == LIVE);
    name.map(|name| spell(name as i32))
}

/// An id, with the name that its object has in `state`.
pub(crate) fn describe_found(
    state: &State,
    found @ [page, volume, slot, unique]: [i32; 4],
) -> String {
    let id = format!("volume {volume}, page {page}, slot {slot}, unique {unique}");
    match name_of(state, [page, slot, unique]).filter(|_| volume == VOLUME) {
        _ if found == NOT_FOUND => "no id".into(),
        Some(name) => format!("{name}: {id}"),
        None => id,
    }
}

pub(crate) fn describe_freed(state: &State) -> String {
    let elements = state.traces.freed.iter().filter(|&&page| page != NIL).map(|page| match page {
        -2 => "a broken link, or an element that is not DL_PAGE of this volume".into(),
        _ => format!("page {page}"),
    });
    elements.reduce(|all, next| format!("{all} and {next}")).unwrap_or("nothing".into())
}

pub(crate) fn describe_header(number: u32, page: &SlottedPage) -> String {
    let [slots, free, unused] = [page.slot_count(), page.free(), page.unused()].map(|n| n as i16);
    format!("page {number}: nSlots {slots}, free {free}, unused {unused}\n")
}

fn describe_slot(state: &State, number: u32, page: &SlottedPage, index: usize) -> String {
    let Some(Slot { offset, unique }) = page.slot(index) else {
        return format!("  slot {index}: empty\n");
    };
    let name = name_of(state, [number as i32, index as i32, unique as i32]);
    let (name, len) = (name.unwrap_or("?".into()), page.header_at(offset).len as i32);
    format!("  slot {index}: {name}, {len} bytes at offset {}\n", offset as i16)
}

fn describe_links(state: &State) -> String {
    let join = |pages: Vec<u32>| Vec::from_iter(pages.into_iter().map(Some).map(link)).join(" ");
    let chain = join(state.follow(Some(state.entry.first_page), SlottedPage::next));
    let lists = (1..).zip(state.entry.heads).filter(|(_, head)| head.is_some());
    let lists = lists.map(|(list, head)| {
        format!("; {list}0% list: {}", join(state.follow(head, SlottedPage::list_next)))
    });
    format!("chain: {chain}{}\n", lists.collect::<String>())
}

/// All of `items` if they are few, and otherwise the first few that differ.
fn worth_showing<T>(mut items: Vec<T>, len_max: usize, differs: impl Fn(&T) -> bool) -> Vec<T> {
    if items.len() > len_max {
        items.retain(differs);
        items.truncate(len_max);
    }
    items
}

pub(crate) fn pictures(states: &[(&str, &[u8])]) -> String {
    let mut states: Vec<_> =
        states.iter().map(|&(label, bytes)| (label, State::from_bytes(bytes))).collect();
    states[0].1.settle();
    let versions = |number| Vec::from_iter(states.iter().map(|(_, state)| state.page(number)));
    let numbers = (FIRST_PAGE..).take(PAGES).filter(|&n| versions(n).iter().any(Option::is_some));
    let is_concerned = |&number: &u32| {
        versions(number).windows(2).any(|pair| pair[0] != pair[1])
            || states[1..].iter().any(|(_, state)| state.traces.found[0] == number as i32)
    };
    let numbers = worth_showing(numbers.collect(), PAGES_SHOWN_MAX, is_concerned);

    let describe = |state: &State| {
        let mut text = describe_links(state);
        for (number, page) in state.pages_in_use().filter(|(number, _)| numbers.contains(number)) {
            let differs = |&index: &usize| {
                versions(number)
                    .iter()
                    .any(|other| other.and_then(|p| p.slot(index)) != page.slot(index))
            };
            let shown = worth_showing((0..page.slot_count()).collect(), SLOTS_SHOWN_MAX, differs);
            text += &describe_header(number, page);
            text.extend(shown.iter().map(|&index| describe_slot(state, number, page, index)));
            if shown.len() < page.slot_count() {
                text += &format!("  and {} more\n", page.slot_count() - shown.len());
            }
        }
        text
    };
    let texts = Vec::from_iter(states.iter().map(|(label, state)| (*label, describe(state))));
    match texts.iter().all(|(_, text)| *text == texts[0].1) {
        true => row("the file", &texts[0].1),
        false => texts.iter().map(|(label, text)| row(label, text)).collect(),
    }
}
