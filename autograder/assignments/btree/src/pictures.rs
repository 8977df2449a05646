//! A failure's pages in a few lines: as they were before, as the model answer leaves them, and as the
//! student's code did.

use slotwood_btree::Reference;
use slotwood_btree::key::KeyDesc;
use slotwood_btree::page::{AsWritten, CommonHeader, Internal, Leaf, Link, PageType};
use slotwood_disk::Page;
use slotwood_judge::text::{count, row};

use crate::inspect::Inspection;

const PAGES_SHOWN_MAX: usize = 2;
const ENTRIES_SHOWN_MAX: usize = 4;

fn header(bytes: &Page) -> String {
    let bits = CommonHeader::of(bytes).page_type;
    let name = bits.iter_names().map(|(name, _)| name).collect::<Vec<_>>().join("|");
    let link = |link: Link| link.page().map_or("NIL".into(), |page| (page.0 as i32).to_string());
    let space = |slots, free: usize, unused: usize| {
        format!(
            "{name}, {}, free {}, unused {}",
            if slots > 1000 { format!("nSlots {}", slots as i16) } else { count(slots, "slot") },
            free as i16,
            unused as i16
        )
    };
    if bits.contains(PageType::INTERNAL) {
        let page = Internal::<Reference>::from_bytes(bytes);
        format!(
            "{}, p0 {}",
            space(page.slot_count(), page.free(), page.unused()),
            link(page.header().p0)
        )
    } else if bits.contains(PageType::LEAF) {
        let page = Leaf::<Reference>::from_bytes(bytes);
        let (prev, next) = (link(page.header().prev), link(page.header().next));
        format!(
            "{}, prev {prev}, next {next}",
            space(page.slot_count(), page.free(), page.unused())
        )
    } else if bits.contains(PageType::FREEPAGE) {
        "FREEPAGE".into()
    } else {
        "not formatted".into()
    }
}

/// Keys that are alike differ at either end.
fn shorten(key: String) -> String {
    let letters: Vec<_> = key.chars().collect();
    match letters.len() {
        len @ 16.. => letters[..8].iter().chain(&['.', '.']).chain(&letters[len - 4..]).collect(),
        _ => key,
    }
}

/// Each entry's key, with the child that it leads to, and its offset.
fn entries(bytes: Option<&Page>, desc: &KeyDesc) -> Vec<(String, usize)> {
    let Some(Ok(page)) = bytes.map(AsWritten::new) else { return Vec::new() };
    let entry = |slot| {
        let child = if page.is_leaf() {
            String::new()
        } else {
            format!(" -> {}", page.child(slot + 1).0 as i32)
        };
        (shorten(desc.describe(page.key(slot))) + &child, page.offset(slot))
    };
    (0..page.slot_count()).map(entry).collect()
}

fn keys(entries: &[(String, usize)]) -> impl Iterator<Item = &String> {
    entries.iter().map(|(key, _)| key)
}

/// `model` has played the same script, up to the same step.
pub(crate) fn pictures(students: &Inspection, model: &Inspection, desc: &KeyDesc) -> String {
    let changed =
        [students, model].into_iter().flat_map(|play| &play.mirror.changed).map(|&(page, _)| page);
    let differs = |page: &u32| students.mirror.pages.get(page) != model.mirror.pages.get(page);
    // A page that the step has left alone, as it should, shows nothing.
    let is_telling = |page: &u32| {
        let now = students.mirror.pages.get(page).map(|bytes| &**bytes);
        now.is_some()
            && (students.mirror.before(*page) != now
                || model.mirror.changed.iter().any(|changed| changed.0 == *page))
    };
    let mut pages: Vec<_> = students.named.iter().copied().filter(is_telling).collect();
    if pages.is_empty() {
        pages.extend(changed.into_iter().find(differs));
    }
    let mut text = String::new();
    for &page in pages.iter().take(PAGES_SHOWN_MAX) {
        let (before, left) =
            (students.mirror.before(page), students.mirror.pages.get(&page).map(|bytes| &**bytes));
        // Where the two have split otherwise, the same number is another page.
        let is_comparable =
            keys(&entries(model.mirror.before(page), desc)).eq(keys(&entries(before, desc)));
        let expected =
            model.mirror.pages.get(&page).filter(|_| is_comparable).map(|bytes| &**bytes);
        let states = [("before", before), ("expected", expected), ("you left", left)];
        let [was, should, is] = states.map(|(_, bytes)| entries(bytes, desc));
        let first_difference = |other: &[_]| {
            (keys(other).ne(keys(&is)))
                .then(|| keys(other).zip(keys(&is)).take_while(|(a, b)| a == b).count())
        };
        let start = expected
            .and_then(|_| first_difference(&should))
            .or(first_difference(&was))
            .unwrap_or(0)
            .saturating_sub(1);

        text += &format!("  page {page}, with each entry as [slot] key @offset\n");
        for ((label, bytes), entries) in states.into_iter().zip([was, should, is]) {
            let Some(bytes) = bytes else {
                text +=
                    &if label == "expected" { String::new() } else { row(label, "not allocated") };
                continue;
            };
            let shown = entries
                .iter()
                .enumerate()
                .skip(start.min(entries.len().saturating_sub(ENTRIES_SHOWN_MAX)))
                .take(ENTRIES_SHOWN_MAX);
            let shown: Vec<_> =
                shown.map(|(slot, (key, offset))| format!("[{slot}] {key} @{offset}")).collect();
            text += &row(label, &format!("{}\n{}", header(bytes), shown.join("  ")));
        }
    }
    text
}
