//! Calls of one function by itself, for the parts of its contract that no workload reaches.

use std::{fmt, io};

use slotwood_btree::key::{Part, encode};
use slotwood_btree::page::{AsWritten, Kind, Slotted};
use slotwood_btree::prelude::*;
use slotwood_btree::{Code, Indexes, Oid, Reference};
use slotwood_disk::{PAGE_LEN, Page};
use slotwood_judge::{Failure, MistakeKind, Played};
use slotwood_workload::KeyKind;

use crate::driver::{Driver, wrong};
use crate::inspect::{Inspection, Subject, check_pool};
use crate::mirror::Mirror;
use crate::page_rules::{Fault, Tolerance, summarise};
use crate::remote::{Plan, Remote, numbers};
use crate::requests::*;

/// The first root of a course volume, which lends these calls its page.
pub(crate) const PAGE_NUMBER: u32 = 224;

/// A search of a full page may take this many times the steps of one of a small page. A binary search
/// takes about twice, and a linear one more than ten times.
const SEARCH_SIZES: [i32; 2] = [11, 180];
const EFFORT_GROWTH_MAX: f64 = 4.5;

/// One call. A page's keys are 10, 20, 30 and so on.
#[derive(Clone)]
pub(crate) enum Unit {
    Init {
        is_leaf: bool,
        is_root: bool,
    },
    /// For a string before another part, `string_len` gives that part's offset.
    Compare {
        desc: KeyDesc,
        string_len: u16,
        a: Vec<u8>,
        b: Vec<u8>,
    },
    Search {
        is_leaf: bool,
        count: i32,
        key: i32,
    },
    /// Many searches, of a small page and of a full one.
    CountSearches {
        is_leaf: bool,
    },
    /// A page of strings of many lengths, with holes.
    Compact {
        is_leaf: bool,
        last: Option<usize>,
    },
    /// A request with a key that does not fit the descriptor, as its start or else as its stop.
    BadKey {
        tag: u8,
        is_start: bool,
    },
    InvalidCursor,
}

fn noun(is_leaf: bool) -> &'static str {
    if is_leaf { "a leaf" } else { "an internal page" }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Init { is_leaf, is_root } => {
                write!(
                    f,
                    "formatting a used page as {}, {} root",
                    noun(is_leaf),
                    if is_root { "the" } else { "not the" }
                )
            }
            Self::Compare { ref desc, ref a, ref b, .. } => {
                write!(f, "comparing ({}) with ({})", desc.describe(a), desc.describe(b))
            }
            Self::Search { is_leaf, count: 0, key } => {
                write!(f, "looking for {key} in {} with no keys", noun(is_leaf))
            }
            Self::Search { is_leaf, count, key } => write!(
                f,
                "looking for {key} in {} with the keys 10, 20, ... {count}0",
                noun(is_leaf)
            ),
            Self::CountSearches { is_leaf } => {
                write!(f, "counting the steps of searches in {}", noun(is_leaf))
            }
            Self::Compact { is_leaf, last: None } => write!(f, "compacting {}", noun(is_leaf)),
            Self::Compact { is_leaf, last: Some(slot) } => {
                write!(f, "compacting {}, with slot {slot} to go last", noun(is_leaf))
            }
            Self::BadKey { .. } => f.write_str("passing a key of one byte to an index of integers"),
            Self::InvalidCursor => f.write_str("going on from a cursor that no fetch has placed"),
        }
    }
}

/// A page that is filled from the back, so that its entries do not lie in slot order.
fn page_of(is_leaf: bool, keys: &[Vec<u8>], removed: &[usize]) -> Page {
    fn fill<'e, K: Kind>(
        mut page: Slotted<K>,
        entries: impl DoubleEndedIterator<Item = K::Entry<'e>>,
        removed: &[usize],
    ) -> Page {
        entries.rev().for_each(|entry| page.insert(0, entry));
        removed.iter().for_each(|&slot| page.remove(slot));
        *page.bytes()
    }
    let id = PageId::new(1000, PageNo(PAGE_NUMBER));
    let oids: Vec<_> =
        (0..keys.len()).map(|index| Oid::new(1000, 777, index as i16, index as u32)).collect();
    if is_leaf {
        let mut page = Leaf::<Reference>::from_bytes(&[0; PAGE_LEN]);
        Reference::init_leaf(&mut page, id, false);
        fill(
            page,
            keys.iter().zip(&oids).map(|(key, oid)| LeafEntry { key, object: oid.into() }),
            removed,
        )
    } else {
        let mut page = Internal::<Reference>::from_bytes(&[0; PAGE_LEN]);
        Reference::init_internal(&mut page, id, false);
        page.set_child(0, PageNo(300).into());
        let entry = |(index, key)| InternalEntry { key, child: PageNo(301 + index as u32).into() };
        fill(page, keys.iter().map(Vec::as_slice).enumerate().map(entry), removed)
    }
}

fn tens(is_leaf: bool, count: i32) -> Page {
    page_of(
        is_leaf,
        &Vec::from_iter((1..=count).map(|index| (10 * index).to_le_bytes().to_vec())),
        &[],
    )
}

/// Keys that are present and absent, from all over a page of `count`.
fn sought(count: i32) -> impl Iterator<Item = i32> {
    (0..22).map(move |index| 5 * (1 + index * (2 * count) / 21))
}

impl Unit {
    pub(crate) fn desc(&self) -> KeyDesc {
        match self {
            Self::Compare { desc, .. } => desc.clone(),
            Self::Compact { .. } => KeyKind::Text.desc(),
            _ => KeyKind::Int.desc(),
        }
    }

    /// The page that the call is made on, if there is one.
    fn page(&self) -> Option<Page> {
        match *self {
            // Code with full marks only adds bits to `flags` and `type`.
            Self::Init { .. } => {
                Some(std::array::from_fn(|at| if (8..17).contains(&at) { 0 } else { 0x11 }))
            }
            Self::Search { is_leaf, count, .. } => Some(tens(is_leaf, count)),
            Self::Compact { is_leaf, .. } => {
                let words = ["ant", "bison", "camel!", "dromedary", "elk", "fox!", "gazelle"];
                Some(page_of(
                    is_leaf,
                    &words.map(|word| encode(&[Part::String(word.as_bytes())])),
                    &[4, 1],
                ))
            }
            _ => None,
        }
    }

    fn plan(&self, plan: &mut Plan) {
        let head = |is_leaf, number: i32| Head {
            ops: [u8::from(is_leaf), 0],
            number: number.into(),
            ..Head::default()
        };
        let page = self.page().unwrap_or([0; PAGE_LEN]);
        plan.describe(
            &self.desc(),
            if let Self::Compare { string_len, .. } = self { *string_len } else { 254 },
        );
        match *self {
            Self::Init { is_leaf, is_root } => {
                plan.push(INIT, head(is_leaf, is_root.into()), &[], &page)
            }
            Self::Compare { ref a, ref b, .. } => plan.push(COMPARE, Head::default(), a, b),
            Self::Search { is_leaf, key, .. } => {
                plan.push(SEARCH, head(is_leaf, 0), &key.to_le_bytes(), &page)
            }
            Self::CountSearches { is_leaf } => SEARCH_SIZES.into_iter().for_each(|count| {
                sought(count).for_each(|key| {
                    plan.push(SEARCH, head(is_leaf, 0), &key.to_le_bytes(), &tens(is_leaf, count))
                });
            }),
            Self::Compact { is_leaf, last } => {
                plan.push(COMPACT, head(is_leaf, last.map_or(-1, |slot| slot as i32)), &[], &page)
            }
            Self::BadKey { tag, is_start } => {
                let bad = Condition::new(Op::Le, &[1]);
                plan.ask(FETCH, Condition::BOF, Condition::EOF, 0);
                plan.ask(
                    tag,
                    if is_start { bad } else { Condition::BOF },
                    if is_start { Condition::EOF } else { bad },
                    0,
                );
            }
            Self::InvalidCursor => plan.ask(NEXT, Condition::BOF, Condition::EOF, 0),
        }
    }

    /// Reads the replies to [`plan`](Self::plan), and holds them to the contract.
    fn check(
        &self,
        remote: &mut Remote<'_, '_>,
        mirror: &mut Mirror,
        tolerance: &mut Tolerance,
    ) -> Result<(), Fault> {
        remote.begin();
        let refusal = match *self {
            Self::CountSearches { .. } => return check_effort(remote),
            Self::BadKey { .. } => {
                remote.begin();
                Some(Code::BAD_PARAMETER)
            }
            Self::InvalidCursor => Some(Code::BAD_CURSOR),
            _ => None,
        };
        remote.begin();
        mirror.pages.extend(self.page().map(|page| (PAGE_NUMBER, Box::new(page))));
        mirror.update(&remote.conversation.reply.records);
        if let (true, Some(refusal)) = (remote.has_succeeded(refusal)?, refusal) {
            wrong(
                MistakeKind::WrongResult,
                format!("the error {}", refusal.name().unwrap_or_default()),
                "success",
            )?;
        }
        check_pool(&remote.conversation.reply)?;
        let results: Vec<_> = numbers(&remote.conversation.reply.records, NUMBER)
            .map(|number| number as i32)
            .collect();
        let (expected, actual) = match (self, &results[..]) {
            (Self::Compare { desc, a, b, .. }, &[order]) => {
                let name = |order: i32| {
                    ["equal", "greater", "less"]
                        .get(order as usize)
                        .map_or(order.to_string(), |name| (*name).into())
                };
                (name((Indexes::key_compare(desc, a, b) as i32).rem_euclid(3)), name(order))
            }
            (&Self::Search { key, .. }, &[is_found, slot]) => {
                let said = |is_found, slot| {
                    format!(
                        "{}, and the last slot not above it is {slot}",
                        if is_found { "found" } else { "absent" }
                    )
                };
                (said(key % 10 == 0, key / 10 - 1), said(is_found != 0, slot))
            }
            (&Self::Init { is_leaf, is_root }, _) => {
                return check_blank(&mirror.pages[&PAGE_NUMBER], is_leaf, is_root, tolerance);
            }
            (&Self::Compact { last, .. }, _) => {
                return check_compacted(mirror, &self.desc(), last, tolerance);
            }
            _ => return Ok(()),
        };
        if expected == actual {
            Ok(())
        } else {
            Ok(wrong(MistakeKind::WrongResult, expected, actual)?)
        }
    }
}

fn check_effort(remote: &mut Remote<'_, '_>) -> Result<(), Fault> {
    let mut efforts = [0.0; 2];
    for (effort, count) in efforts.iter_mut().zip(SEARCH_SIZES) {
        for _ in sought(count) {
            remote.begin();
            remote.has_succeeded(None)?;
            *effort += f64::from(remote.conversation.reply.effort);
        }
    }
    let (growth, [small, full]) = (efforts[1] / efforts[0].max(1.0), SEARCH_SIZES);
    if growth > EFFORT_GROWTH_MAX {
        let expected = format!("about twice as many steps among {full} keys as among {small}");
        wrong(MistakeKind::SlowSearch, expected, format!("{growth:.0} times as many"))?;
    }
    Ok(())
}

fn wrong_page(expected: impl ToString, what: impl fmt::Display) -> Fault {
    Fault::new(MistakeKind::UnitTest, expected, PAGE_NUMBER, what)
}

fn check_blank(
    bytes: &Page,
    is_leaf: bool,
    is_root: bool,
    tolerance: &mut Tolerance,
) -> Result<(), Fault> {
    let (leaf, internal) =
        (Leaf::<Reference>::from_bytes(bytes), Internal::<Reference>::from_bytes(bytes));
    let (kind, counts, links) = match is_leaf {
        true => (
            PageType::LEAF,
            [leaf.slot_count(), leaf.free(), leaf.unused()],
            [leaf.header().prev, leaf.header().next],
        ),
        false => (
            PageType::INTERNAL,
            [internal.slot_count(), internal.free(), internal.unused()],
            [internal.header().p0; 2],
        ),
    };
    let (right, actual) =
        (if is_root { kind | PageType::ROOT } else { kind }, CommonHeader::of(bytes).page_type);
    let wrong_type = || {
        wrong_page(
            format!("the type {}", right.bits()),
            format_args!("has the type {}", actual.bits()),
        )
    };
    if actual.difference(PageType::ROOT) != kind {
        return Err(wrong_type());
    } else if counts != [0; 3] {
        let [slots, free, unused] = counts;
        let what = format!("has {slots} slots, `free` {free} and `unused` {unused}");
        return Err(wrong_page("no slots, and `free` and `unused` at 0", what));
    } else if links != [Link::NIL; 2] && is_leaf {
        return Err(wrong_page("both links are NIL", "has a link that is not"));
    } else if links != [Link::NIL; 2] {
        tolerance.let_pass("p0 should start as NIL", || wrong_page("p0 is NIL", "has another"))?;
    }
    if actual != right {
        tolerance.let_pass(
            "a page should have the ROOT bit just if it is formatted as the root",
            wrong_type,
        )?;
    }
    summarise(PAGE_NUMBER, bytes, &KeyKind::Int.desc(), tolerance).map(drop)
}

fn check_compacted(
    mirror: &Mirror,
    desc: &KeyDesc,
    last: Option<usize>,
    tolerance: &mut Tolerance,
) -> Result<(), Fault> {
    let (before, now) =
        (mirror.before(PAGE_NUMBER).expect("it was given"), &*mirror.pages[&PAGE_NUMBER]);
    summarise(PAGE_NUMBER, now, desc, tolerance)?;
    let [before, now] = [before, now].map(|bytes| AsWritten::new(bytes).expect("both are sound"));
    let entries = |page: AsWritten<'_>| {
        let target =
            |slot| if page.is_leaf() { page.oid(slot).unique() } else { page.child(slot + 1).0 };
        Vec::from_iter((0..page.slot_count()).map(|slot| (page.key(slot).to_vec(), target(slot))))
    };
    if entries(before) != entries(now) {
        return Err(wrong_page("every slot keeps its entry", "has other entries"));
    } else if now.unused() != 0 {
        return Err(wrong_page("no holes", format_args!("has {} bytes in holes", now.unused())));
    }
    let is_not_last =
        |&last: &usize| (0..now.slot_count()).any(|slot| now.offset(slot) > now.offset(last));
    last.filter(is_not_last).map_or(Ok(()), |last| {
        let expected = format!("the entry of slot {last} lies after all the others");
        Err(wrong_page(expected, format_args!("has it at offset {}", now.offset(last))))
    })
}

/// Makes the calls, up to the first that goes wrong.
pub(crate) fn inspect_units(
    subject: Subject<'_>,
    name: &str,
    units: &[Unit],
) -> io::Result<Inspection> {
    let mut plan = Plan::new(subject.students, subject.flags | WATCH);
    plan.create(KeyKind::Int, true);
    units.iter().for_each(|unit| unit.plan(&mut plan));
    let mut conversation = plan.start(subject.program)?;
    let mut remote = Remote::new(&mut conversation, KeyKind::Int);
    // Workloads judge the creation. If it has killed the process, the first call says so.
    let _ = remote.create();

    let (mut mirror, mut tolerance, mut played, mut named) =
        (Mirror::default(), subject.tolerance(), Played::default(), Vec::new());
    for unit in units {
        played.steps += 1;
        if let Err(Fault { mistake, pages }) = unit.check(&mut remote, &mut mirror, &mut tolerance)
        {
            (played.failure, named) =
                (Some(Failure::new(name, 0, unit.to_string(), mistake)), pages);
            break;
        }
    }
    let is_blind = conversation.reply.is_blind;
    (played.ran_last, played.calls, played.remarks) =
        (conversation.reply.calls.ran, conversation.calls, tolerance.remarks);
    played.printed = conversation.finish(played.steps == units.len());
    Ok(Inspection {
        played,
        mirror,
        named,
        has_short_entries: tolerance.has_short_entries,
        is_blind,
    })
}
