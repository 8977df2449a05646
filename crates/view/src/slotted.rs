//! Describing the slotted pages of index trees and value trees.

use slotwood::TreeInfo;
use slotwood_btree::key::{KeyDesc, KeyPart, Part};
use slotwood_btree::page::{
    AsWritten, CommonHeader, Format, IndexFormat, InternalKind, Kind, LeafKind, PageType, SLOT_LEN,
    Slotted, ValueFormat,
};
use slotwood_disk::{PAGE_LEN, Page};

use crate::page::{PageView, Slot, link, printable};

/// What a tree's keys are.
#[derive(Clone)]
pub(crate) enum Keys {
    Index(KeyDesc),
    /// An index with types that the course lacks, and that its descriptor takes for strings.
    TypedIndex(KeyDesc, TreeInfo),
    Values(TreeInfo),
}

impl Keys {
    /// The types of the parts, from which the HTML page makes a sought key sortable too.
    pub(crate) fn types(&self) -> Vec<String> {
        let name = |part: &KeyPart| {
            if let KeyPart::String { .. } = part {
                "text".into()
            } else {
                format!("{part:?}").to_lowercase()
            }
        };
        match self {
            Self::Index(desc) => desc.parts().iter().map(name).collect(),
            Self::Values(info) if info.is_multimap() => {
                [info.key_type_names(), info.value_type_names()].concat()
            }
            Self::TypedIndex(_, info) | Self::Values(info) => info.key_type_names(),
        }
    }

    fn describe(&self, key: &[u8]) -> String {
        match self {
            Self::Index(desc) => desc.describe(key),
            Self::TypedIndex(_, info) | Self::Values(info) => info.describe_key(key),
        }
    }

    /// The key in a value tree's encoding, which sorts as plain bytes.
    fn sortable(&self, key: &[u8]) -> Vec<u8> {
        let desc = match self {
            Self::Index(desc) => desc,
            Self::TypedIndex(_, info) | Self::Values(info) => return info.sortable_key(key),
        };
        let encode = |(count, part): (usize, Part<'_>)| match part {
            Part::I32(number) => (number ^ i32::MIN).to_be_bytes().to_vec(),
            Part::I64(number) => (number ^ i64::MIN).to_be_bytes().to_vec(),
            Part::U64(number) => number.to_be_bytes().to_vec(),
            Part::String(bytes) if count == desc.parts().len() => bytes.to_vec(),
            Part::String(bytes) => [
                bytes.split(|&byte| byte == 0).collect::<Vec<_>>().join(&[0, 0xff][..]),
                vec![0, 0],
            ]
            .concat(),
        };
        (1..).zip(desc.decode(key)).flat_map(encode).collect()
    }

    /// Describes a page, whatever its bytes.
    pub(crate) fn page(&self, number: u32, bytes: &Page) -> PageView {
        let page_type = CommonHeader::of(bytes).page_type;
        let mut type_names =
            page_type.iter_names().map(|(name, _)| name).collect::<Vec<_>>().join(" | ");
        type_names += &format!(" ({})", page_type.bits());
        let mut view =
            PageView { number, header: vec![("type", type_names)], ..PageView::default() };
        match (
            page_type.difference(PageType::ROOT | PageType::VALUES),
            page_type.contains(PageType::VALUES),
        ) {
            (PageType::LEAF, false) => self.leaf::<IndexFormat>(bytes, &mut view),
            (PageType::LEAF, true) => self.leaf::<ValueFormat>(bytes, &mut view),
            // A student's code may leave both bits set, and the course's tests INTERNAL first.
            (bits, false) if bits.difference(PageType::LEAF) == PageType::INTERNAL => {
                self.internal::<IndexFormat>(bytes, &mut view)
            }
            (PageType::INTERNAL, true) => self.internal::<ValueFormat>(bytes, &mut view),
            (PageType::OVERFLOW, _) => view.kind = "overflow",
            _ if page_type.contains(PageType::FREEPAGE) => view.kind = "free",
            _ => {
                (view.kind, view.fault) =
                    ("broken", Some("its type is neither LEAF nor INTERNAL".into()))
            }
        }
        view
    }

    /// Fills in what both kinds have, and returns whether the entries can be read.
    fn slotted<K: Kind>(
        &self,
        page: &Slotted<K>,
        view: &mut PageView,
        value: impl Fn(usize) -> (usize, String),
    ) -> bool {
        let counts =
            [("nSlots", page.slot_count()), ("free", page.free()), ("unused", page.unused())];
        view.header.extend(counts.map(|(name, count)| (name, count.to_string())));
        if let Err(rule) = page.validate() {
            view.fault = Some(format!("it breaks the rule {rule}"));
            // A student needs to see the entries of a page whose sums are wrong, if they lie inside it.
            let as_written = AsWritten::of_kind(page.bytes(), K::PAGE_TYPE == PageType::LEAF).ok();
            let is_inside = |written: AsWritten<'_>| {
                (0..written.slot_count())
                    .all(|slot| written.offset(slot) + written.entry_len(slot) <= written.room())
            };
            if !(K::Format::FOLLOWS_COURSE && as_written.is_some_and(is_inside)) {
                view.kind = "broken";
                return false;
            }
        }
        if !page.prefix().is_empty() {
            view.header.push(("prefix", printable(page.prefix(), 60)));
            view.prefix_len = page.prefix().len();
        }
        let costs = (0..page.slot_count()).map(|slot| page.entry_bytes(slot).len() + SLOT_LEN);
        let used = page.prefix().len() + costs.sum::<usize>();
        view.header.push(("used", format!("{used} of {}", Slotted::<K>::ROOM)));
        view.fill = (used as f64 / Slotted::<K>::ROOM as f64).min(1.0);
        view.areas =
            [K::DATA_AT, K::DATA_AT + page.free(), PAGE_LEN - SLOT_LEN * page.slot_count()];
        view.slots.extend((0..page.slot_count()).map(|slot| {
            let start = K::DATA_AT + page.offset(slot);
            let key = page.key(slot);
            let (value_len, value) = value(slot);
            let entry = start..start + page.entry_bytes(slot).len();
            Slot {
                padding: start + K::KEY_AT + key.len()..entry.end - value_len,
                entry,
                key: self.describe(&page.whole_key(slot)),
                value,
            }
        }));
        true
    }

    fn leaf<F: Format>(&self, bytes: &Page, view: &mut PageView) {
        let page = Slotted::<LeafKind<F>>::from_bytes(bytes);
        let [prev, next] = [page.header().prev, page.header().next];
        view.kind = "leaf";
        view.prev = prev.page().map(|page| page.0);
        view.next = next.page().map(|page| page.0);
        view.header.extend([("prevPage", link(prev.page())), ("nextPage", link(next.page()))]);
        self.slotted(&page, view, |slot| {
            let object = page.entry(slot).object;
            let is_overflow = page.entry_bytes(slot)[1] >= 0x80;
            let text = match object.bytes() {
                _ if F::FOLLOWS_COURSE => format!("{:?}", F::oid(object)),
                &[a, b, c, d, e, f, g, h] if is_overflow => {
                    format!(
                        "{} bytes from page {} on",
                        u32::from_le_bytes([e, f, g, h]),
                        u32::from_le_bytes([a, b, c, d])
                    )
                }
                bytes => printable(bytes, 60),
            };
            (object.bytes().len(), text)
        });
    }

    fn internal<F: Format>(&self, bytes: &Page, view: &mut PageView) {
        let page = Slotted::<InternalKind<F>>::from_bytes(bytes);
        view.kind = "internal";
        view.header.push(("p0", link(page.header().p0.page())));
        if self.slotted(&page, view, |slot| (0, format!("page {}", page.child(slot + 1).page))) {
            view.children = page.children().map(|child| child.page.0).collect();
            view.separators =
                (0..page.slot_count()).map(|slot| self.sortable(page.key(slot))).collect();
        }
    }
}
