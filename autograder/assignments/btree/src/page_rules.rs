//! Whether one page that a student's code wrote is sound, and what the rest of the tree needs to know of it.
//!
//! The course's closed code accepts some untidiness that changes no answer. From C, so does this.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use slotwood_btree::key::{KeyDesc, Part};
use slotwood_btree::page::{AsWritten, CommonHeader, Internal, Leaf, PageType, SLOT_LEN};
use slotwood_btree::{Indexes, Oid, Rule, Steps};
use slotwood_disk::{Page, PageNo};
use slotwood_judge::{Mistake, MistakeKind};
use zerocopy::IntoBytes;

/// An entry may take this many bytes more than it needs.
const PADDING_MAX: usize = 4;

/// A mistake, and the pages that show it.
pub(crate) struct Fault {
    pub(crate) mistake: Mistake,
    pub(crate) pages: Vec<u32>,
}

impl From<Mistake> for Fault {
    fn from(mistake: Mistake) -> Self {
        Self { mistake, pages: Vec::new() }
    }
}

impl Fault {
    pub(crate) fn new(
        kind: MistakeKind,
        expected: impl ToString,
        page: u32,
        what: impl std::fmt::Display,
    ) -> Self {
        Self {
            mistake: Mistake::new(kind, expected, format!("page {} {what}", page as i32)),
            pages: vec![page],
        }
    }

    pub(crate) fn broken(rule: Rule, page: u32, detail: impl std::fmt::Display) -> Self {
        Self::new(
            MistakeKind::BrokenRule,
            rule.statement(),
            page,
            format_args!("breaks the rule {rule:?}: {detail}"),
        )
    }

    pub(crate) fn with(mut self, page: u32) -> Self {
        self.pages.push(page);
        self
    }
}

/// How exacting to be, and what has been let pass.
#[derive(Default)]
pub(crate) struct Tolerance {
    pub(crate) is_lenient: bool,
    /// Whether internal pages, and leaves, have been seen to pad their entries otherwise than the course says.
    pub(crate) has_odd_padding: [bool; 2],
    /// The shortest entry that has been seen in such pages.
    pub(crate) shortest_entry: [Option<usize>; 2],
    /// Whether that leaves internal entries unaligned.
    pub(crate) has_short_entries: bool,
    pub(crate) remarks: BTreeSet<String>,
}

impl Tolerance {
    /// A fault that changes no answer: a remark if lenient, and a mistake otherwise.
    pub(crate) fn let_pass(
        &mut self,
        remark: &str,
        fault: impl FnOnce() -> Fault,
    ) -> Result<(), Fault> {
        self.is_lenient.then(|| self.remark(remark)).ok_or_else(fault)
    }

    fn remark(&mut self, remark: &str) {
        if !self.remarks.contains(remark) {
            self.remarks.insert(remark.into());
        }
    }
}

pub(crate) struct Summary {
    pub(crate) is_leaf: bool,
    pub(crate) has_root_bit: bool,
    pub(crate) count: usize,
    /// The sum of the entries' costs.
    pub(crate) used: usize,
    /// For a leaf, the sum of its entries' [`digest`]s.
    pub(crate) digest: u64,
    pub(crate) links: [Option<PageNo>; 2],
    /// A leaf's first and last key, or all of an internal page's.
    pub(crate) keys: Vec<Vec<u8>>,
    pub(crate) children: Vec<u32>,
}

/// The bytes that a page's entries take, with their slots.
pub(crate) fn cost_of_entries(page: AsWritten<'_>) -> usize {
    (0..page.slot_count()).map(|slot| page.entry_len(slot) + SLOT_LEN).sum()
}

/// A key without the bytes after its last part.
pub(crate) fn significant<'k>(desc: &KeyDesc, key: &'k [u8]) -> &'k [u8] {
    let len = |part| match part {
        Part::I32(_) => 4,
        Part::I64(_) | Part::U64(_) => 8,
        Part::String(bytes) => 2 + bytes.len(),
    };
    &key[..desc.decode(key).map(len).sum::<usize>().min(key.len())]
}

/// Sums of these tell whether the leaves hold the right entries, without looking at them all again.
pub(crate) fn digest(desc: &KeyDesc, key: &[u8], oid: Oid) -> u64 {
    FxBuildHasher.hash_one((significant(desc, key), oid.as_bytes()))
}

pub(crate) fn summarise(
    number: u32,
    bytes: &Page,
    desc: &KeyDesc,
    tolerance: &mut Tolerance,
) -> Result<Summary, Fault> {
    let header = CommonHeader::of(bytes);
    let page = AsWritten::new(bytes).map_err(|rule| match rule {
        Rule::PageType => {
            Fault::broken(rule, number, format_args!("its type is {}", header.page_type.bits()))
        }
        _ => Fault::broken(rule, number, "an entry, or a slot, lies where it cannot"),
    })?;
    if (header.id.page().0, header.id.volume()) != (number, 1000) {
        let (page, volume) = (header.id.page().0 as i32, header.id.volume());
        return Err(Fault::broken(
            Rule::PageId,
            number,
            format_args!("it says that it is page {page} of volume {volume}"),
        ));
    }
    if header.page_type.difference(PageType::ROOT).bits().count_ones() > 1 {
        let fault = || {
            Fault::broken(
                Rule::PageType,
                number,
                format_args!("its type is {}", header.page_type.bits()),
            )
        };
        tolerance.let_pass("a page keeps type bits that it should have lost", fault)?;
    }
    check_space(number, bytes, page, tolerance)?;

    let (count, is_leaf) = (page.slot_count(), page.is_leaf());
    let mut sum = 0u64;
    for slot in 0..count {
        let key = page.key(slot);
        let at =
            |rule, what| Err(Fault::broken(rule, number, format_args!("slot {slot} has {what}")));
        if desc.check(key).is_err() {
            return at(
                Rule::EntryShape,
                format!("a key of {} bytes, which ends before its parts do", key.len()),
            );
        } else if is_leaf && page.object_count(slot) != 1 {
            return at(Rule::EntryShape, format!("nObjects {}", page.object_count(slot) as i16));
        } else if slot > 0 && Indexes::key_compare(desc, page.key(slot - 1), key).is_ge() {
            return at(
                Rule::KeysAscend,
                format!(
                    "the key {:.40}, after {:.40}",
                    desc.describe(key),
                    desc.describe(page.key(slot - 1))
                ),
            );
        }
        sum = sum.wrapping_add(if is_leaf { digest(desc, key, page.oid(slot)) } else { 0 });
    }
    let is_kept = |&slot: &usize| !is_leaf || slot == 0 || slot + 1 == count;
    Ok(Summary {
        is_leaf,
        has_root_bit: header.page_type.contains(PageType::ROOT),
        count,
        used: cost_of_entries(page),
        digest: sum,
        links: if is_leaf { page.links() } else { [None; 2] },
        keys: (0..count).filter(is_kept).map(|slot| page.key(slot).to_vec()).collect(),
        children: (0..=count).take_while(|_| !is_leaf).map(|index| page.child(index).0).collect(),
    })
}

/// The entries must lie apart and below `free`, and add up with `unused` to it.
fn check_space(
    number: u32,
    bytes: &Page,
    page: AsWritten<'_>,
    tolerance: &mut Tolerance,
) -> Result<(), Fault> {
    let strictly = match page.is_leaf() {
        true => Leaf::<Indexes>::from_bytes(bytes).validate(),
        false => Internal::<Indexes>::from_bytes(bytes).validate(),
    };
    let Err(mut rule) = strictly else { return Ok(()) };
    let (count, free, unused) = (page.slot_count(), page.free(), page.unused());
    let sizes: usize = (0..count).map(|slot| page.entry_len(slot)).sum();
    let mut spans: Vec<_> = (0..count).map(|slot| (page.offset(slot), slot)).collect();
    spans.sort_unstable();
    // Each entry, and where the next thing after it starts.
    let ends = || spans.iter().zip(spans.iter().skip(1).map(|span| span.0).chain([free]));
    let is_padded_otherwise = |(&(offset, slot), next): (&(usize, usize), usize)| {
        let stride = next.wrapping_sub(offset);
        stride != page.entry_len(slot)
            && (page.unpadded_len(slot)..=page.entry_len(slot) + PADDING_MAX).contains(&stride)
    };
    if tolerance.is_lenient && ends().any(is_padded_otherwise) {
        tolerance.has_odd_padding[usize::from(page.is_leaf())] = true;
        tolerance.has_short_entries |= !page.is_leaf() && ends().any(|(_, next)| next % 4 != 0);
    }
    if tolerance.has_odd_padding[usize::from(page.is_leaf())] {
        // Each entry that the page has held may have been counted out by its padding.
        let seen = &mut tolerance.shortest_entry[usize::from(page.is_leaf())];
        *seen = (0..count).map(|slot| page.unpadded_len(slot)).chain(*seen).min();
        let shortest = seen.unwrap_or(10);
        let slack = PADDING_MAX * (free / shortest + 1);
        rule = match ends().find(|&(&(offset, slot), next)| offset + page.unpadded_len(slot) > next)
        {
            Some((_, next)) if next != free => Rule::EntriesApart,
            overlap if overlap.is_some() || free + SLOT_LEN * count > page.room() => {
                Rule::SlotsInBounds
            }
            _ if (sizes as isize + unused as isize).abs_diff(free as isize) > slack => {
                Rule::SpaceAddsUp
            }
            _ => {
                tolerance.remark(match page.is_leaf() {
                    true => "a leaf entry should take 4 + ALIGNED_LENGTH(klen) + 12 bytes",
                    false => "an internal entry should take 4 + ALIGNED_LENGTH(2 + klen) bytes",
                });
                return Ok(());
            }
        };
    }
    let detail =
        format!("its entries take {sizes} bytes, `unused` is {unused}, and `free` is {free}");
    Err(Fault::broken(rule, number, detail))
}
