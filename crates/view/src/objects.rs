//! Describing a course volume's data files. The catalog entry stands where a tree has its root, with the
//! pages of the chain beneath it.

use std::collections::HashSet;

use slotwood::Result;
use slotwood_buffer::Reader;
use slotwood_disk::{PageNo, Volume};
use slotwood_objects::catalog::FilePair;
use slotwood_objects::{DATA_AT, Entry, Flaw, OBJECT_HEADER_LEN, PAGE_LEN, SLOT_LEN, SlottedPage};

use crate::page::{PageView, Slot, link, printable};

pub(crate) struct DataFile {
    pub(crate) catalog_page: u32,
    pub(crate) entry: Entry,
    /// As far as it can be followed.
    chain: Vec<u32>,
    pub(crate) has_objects: bool,
    pub(crate) faults: Vec<(u32, String)>,
}

impl DataFile {
    /// Follows the chain, and checks each page.
    pub(crate) fn read(pages: &Reader<'_, Volume>, pair: FilePair) -> Result<Self> {
        let (entry, catalog_page) = (pair.entry(pages)?, pair.place().0.0);
        let (chain, faults, has_objects) = Default::default();
        let mut file = Self { catalog_page, entry, chain, has_objects, faults };
        let is_allocated =
            |&page: &u32| pages.with_store(|volume| volume.is_allocated(PageNo(page)));
        // Format 1 left a file's first page out.
        let (mut coming, mut seen) = (Some(entry.first_page).filter(is_allocated), HashSet::new());
        while let Some(number) = coming.take() {
            let prev = file.chain.last().copied();
            if !seen.insert(number) || !is_allocated(&number) || number == catalog_page {
                let fault = format!("its nextPage, {number}, is no further page of the file");
                file.faults.push((prev.unwrap_or(catalog_page), fault));
                break;
            }
            file.chain.push(number);
            let fault = match pages.get(PageNo(number)) {
                Ok(guard) => {
                    let page = SlottedPage(*guard.bytes());
                    (coming, file.has_objects) =
                        (page.next(), file.has_objects || page.used_slots().next().is_some());
                    file.fault_of(number, &page, prev)
                }
                Err(error) => Some(error.to_string()),
            };
            file.faults.extend(fault.map(|fault| (number, fault)));
        }
        Ok(file)
    }

    fn fault_of(&self, number: u32, page: &SlottedPage, prev: Option<u32>) -> Option<String> {
        if let Some(flaw) = page.flaw_in_solution() {
            Some(flaw.to_string())
        } else if (page.number(), page.serial()) != (number, self.entry.serial) {
            Some(format!("it says that it is page {} of file {}", page.number(), page.serial()))
        } else if page.prev() != prev {
            Some(format!("its prevPage is not {}", link(prev)))
        } else {
            (page.next().is_none() && number != self.entry.last_page)
                .then(|| format!("the chain ends here, not at page {}", self.entry.last_page))
        }
    }

    pub(crate) fn describe_entry(&self) -> PageView {
        let Entry { serial, first_page, last_page, heads, .. } = self.entry;
        let mut header = vec![("file", serial.to_string())];
        header.extend([("firstPage", first_page.to_string()), ("lastPage", last_page.to_string())]);
        let lists = ["10% list", "20% list", "30% list", "40% list", "50% list"];
        header.extend(lists.into_iter().zip(heads.map(link)));
        let (number, children) = (self.catalog_page, self.chain.clone());
        PageView { number, kind: "catalog", header, children, ..PageView::default() }
    }
}

fn describe_slot(page: &SlottedPage, index: usize) -> Slot {
    let Some(slot) = page.slot(index) else {
        let nowhere = DATA_AT..DATA_AT;
        return Slot {
            entry: nowhere.clone(),
            padding: nowhere,
            key: "empty".into(),
            value: String::new(),
        };
    };
    let (header, start) = (page.header_at(slot.offset), DATA_AT + slot.offset);
    let (contents, end) = (page.contents_at(slot.offset), start + header.room());
    Slot {
        entry: start..end,
        padding: start + OBJECT_HEADER_LEN + contents.len()..end,
        key: format!("#{}", slot.unique),
        value: format!("tag {}, {} bytes: {}", header.tag, header.len, printable(contents, 60)),
    }
}

/// Describes a page of objects, whatever its bytes.
pub(crate) fn describe(number: u32, page: &SlottedPage) -> PageView {
    let counts = [("nSlots", page.slot_count()), ("free", page.free()), ("unused", page.unused())];
    let mut header = Vec::from(counts.map(|(name, count)| (name, count.to_string())));
    header.extend([
        ("unique", format!("{} of a block up to {}", page.unique(), page.unique_limit())),
        ("prevPage", link(page.prev())),
        ("nextPage", link(page.next())),
        ("list", page.list().map_or("none".into(), |list| format!("{}0%", list + 1))),
        ("listPrev", link(page.list_prev())),
        ("listNext", link(page.list_next())),
    ]);
    let (prev, next) = (page.prev(), page.next());
    let mut view = PageView { number, kind: "objects", header, prev, next, ..PageView::default() };
    if matches!(page.flaw_in_solution(), Some(Flaw::Overfull | Flaw::Misplaced(_))) {
        return PageView { kind: "broken", ..view };
    }
    view.fill = (1.0 - page.total_space() as f64 / (PAGE_LEN - DATA_AT) as f64).max(0.0);
    view.areas = [DATA_AT, DATA_AT + page.free(), PAGE_LEN - SLOT_LEN * page.slot_count()];
    view.slots = (0..page.slot_count()).map(|index| describe_slot(page, index)).collect();
    view
}
