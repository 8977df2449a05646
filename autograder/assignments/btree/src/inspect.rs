//! Playing a workload under close watch.
//!
//! After every operation in which a student's function ran, no page may be fixed, every changed page must
//! be dirty, the page traffic must be within reason, and the pages must make a sound tree of exactly the
//! right entries. At the end the index is dropped.

use std::collections::BTreeMap;
use std::io;

use slotwood_btree::page::{AsWritten, SLOT_LEN};
use slotwood_btree::{CursorState, Oid};
use slotwood_harness::wire::{CAREFUL, take_u32};
use slotwood_judge::{Failure, Mistake, MistakeKind, Played, Program, Reply, TaskSet};
use slotwood_runner::Language;
use slotwood_workload::{Key, KeyKind, Operation};
use zerocopy::FromBytes;

use crate::driver::{Driver, Halt, oid_of_insert};
use crate::mirror::Mirror;
use crate::oracle::Oracle;
use crate::page_rules::{Fault, Tolerance, cost_of_entries, digest, significant};
use crate::referee::Referee;
use crate::remote::{Plan, Remote, numbers, records};
use crate::requests::*;
use crate::tree_rules::TreeRules;

/// Any sensible split leaves the leaves fuller than this on average, once there are this many.
const FILL_MIN: f64 = 0.25;
const FILL_LEAVES_MIN: usize = 20;

/// A page may split although this many bytes would be left over.
const SPARE_BYTES_MAX: usize = 32;

/// A program, and which of its functions are to be the student's.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'p> {
    pub(crate) program: &'p dyn Program,
    pub(crate) language: Language,
    pub(crate) students: TaskSet,
    pub(crate) flags: u32,
}

impl Subject<'_> {
    /// The requests that create an index and play `operations` on it, each reported with its pages.
    pub(crate) fn plan(self, kind: KeyKind, operations: &[Operation]) -> Plan {
        let mut plan = Plan::new(self.students, self.flags | WATCH);
        plan.create(kind, true);
        operations.iter().for_each(|operation| plan.play(operation));
        plan
    }

    pub(crate) fn tolerance(self) -> Tolerance {
        let has_short_entries = self.flags & SHORT_ENTRIES != 0;
        Tolerance {
            is_lenient: self.language == Language::C,
            has_odd_padding: [has_short_entries, false],
            has_short_entries,
            ..Tolerance::default()
        }
    }
}

/// How a script went, and the pages that it left.
pub(crate) struct Inspection {
    pub(crate) played: Played,
    pub(crate) mirror: Mirror,
    /// Those that the failure is about.
    pub(crate) named: Vec<u32>,
    pub(crate) has_short_entries: bool,
    /// Whether the process died without saying in which step.
    pub(crate) is_blind: bool,
}

/// Runs `attempt`, and if that cannot tell where the process died, runs it again with more care.
pub(crate) fn carefully(
    subject: Subject<'_>,
    mut attempt: impl FnMut(Subject<'_>) -> io::Result<Inspection>,
) -> io::Result<Inspection> {
    match attempt(subject)? {
        Inspection { is_blind: true, .. } => {
            attempt(Subject { flags: subject.flags | CAREFUL, ..subject })
        }
        inspection => Ok(inspection),
    }
}

impl From<Halt> for Fault {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Mistake(mistake) => mistake.into(),
            Halt::Error(_) => unreachable!("reading a reply touches no file"),
        }
    }
}

/// What a reply says about the use of the pool.
pub(crate) fn check_pool(reply: &Reply) -> Result<(), Fault> {
    let faults = [
        (
            OVERRUN,
            MistakeKind::WritePastPage,
            "every write stays inside its page",
            "was written past",
        ),
        (LEFT_FIXED, MistakeKind::PageLeftFixed, "every page is freed", "is still fixed"),
        (
            UNMARKED,
            MistakeKind::PageNotDirty,
            "every page that changes is marked dirty",
            "changed without that",
        ),
    ];
    faults.into_iter().try_for_each(|(tag, kind, expected, what)| {
        match numbers(&reply.records, tag).next() {
            Some(page @ 0..208) => {
                Err(Fault::new(kind, expected, page, format_args!("{what}: it is the catalog's")))
            }
            Some(page) => Err(Fault::new(kind, expected, page, what)),
            None => Ok(()),
        }
    })
}

/// The state of a play. Step 0 creates the index, step n is operation n, and the one after the last drops it.
pub(crate) struct Watch<'c, 'p> {
    pub(crate) referee: Referee<'static, Remote<'c, 'p>>,
    pub(crate) mirror: Mirror,
    rules: TreeRules,
    kind: KeyKind,
    /// The sum of the digests of the entries that the leaves should hold.
    digest: u64,
}

/// Plays up to the first thing that goes wrong. `observe` sees each step before the drop, with its
/// mistake, and says whether to go on.
pub(crate) fn inspect(
    subject: Subject<'_>,
    name: &str,
    kind: KeyKind,
    operations: &[Operation],
    mut observe: impl FnMut(usize, &mut Watch<'_, '_>, Option<&Mistake>) -> bool,
) -> io::Result<Inspection> {
    let mut plan = subject.plan(kind, operations);
    plan.destroy();
    let mut conversation = plan.start(subject.program)?;
    let mut referee = Referee::new(Remote::new(&mut conversation, kind), kind);
    referee.oracle = Some(Oracle::default());
    referee.driver.takes_any_refusal = subject.language == Language::C;
    let rules = TreeRules::new(kind.desc(), subject.tolerance());
    let mut watch = Watch { referee, mirror: Mirror::default(), rules, kind, digest: 0 };

    let (mut step, mut outcome) = (0, watch.create());
    while step <= operations.len() {
        let mistake = outcome.as_ref().err().map(|fault| &fault.mistake);
        if !observe(step, &mut watch, mistake) || outcome.is_err() {
            break;
        }
        outcome = match operations.get(step) {
            Some(operation) => watch.play(operation, step + 1 == operations.len()),
            None => watch.destroy(),
        };
        step += 1;
    }

    let Watch { referee, mirror, rules, .. } = watch;
    let Tolerance { mut remarks, has_short_entries, .. } = rules.tolerance;
    remarks.extend(referee.driver.odd_refusal.map(|code| {
        format!(
            "a delete that finds nothing should return eNOTFOUND_BTM, not {}",
            code.name().unwrap_or("another code")
        )
    }));
    let Reply { is_blind, calls, .. } = conversation.reply;
    let (failure, named) = match outcome {
        Ok(()) => (None, Vec::new()),
        Err(Fault { mistake, pages }) => {
            let (line, operation) = match step.checked_sub(1).map(|index| operations.get(index)) {
                None => (0, "creating the index".into()),
                Some(None) => (0, "dropping the index".into()),
                Some(Some(operation)) => (step, operation.to_string()),
            };
            (Some(Failure::new(name, line as u64, operation, mistake)), pages)
        }
    };
    let mut played = Played {
        failure,
        steps: step,
        ran_last: calls.ran,
        calls: conversation.calls,
        remarks,
        ..Played::default()
    };
    if step == operations.len() {
        conversation.advance();
    }
    played.printed = conversation.finish(step >= operations.len());
    Ok(Inspection { played, mirror, named, has_short_entries, is_blind })
}

impl Watch<'_, '_> {
    fn reply(&self) -> &Reply {
        &self.referee.driver.conversation.reply
    }

    pub(crate) fn oracle(&self) -> &Oracle {
        self.referee.oracle.as_ref().expect("a watch has one")
    }

    /// Takes in the pages of the last reply. A wrong answer comes first, unless a wild write explains it.
    fn settle(&mut self, answer: Result<(), Halt>) -> Result<(), Fault> {
        self.mirror.update(&self.referee.driver.conversation.reply.records);
        self.rules.note(&self.mirror);
        match check_pool(self.reply()) {
            Err(fault) if fault.mistake.kind == MistakeKind::WritePastPage => Err(fault),
            pool => answer.map_err(Fault::from).and(pool),
        }
    }

    fn create(&mut self) -> Result<(), Fault> {
        let created = self.referee.driver.create();
        self.settle(created)?;
        self.check_tree(true)
    }

    fn destroy(&mut self) -> Result<(), Fault> {
        let dropped = self.referee.driver.destroy();
        self.settle(dropped)?;
        self.rules.check_freed(&self.mirror, &Default::default())
    }

    fn digest_of(&self, key: Option<&Key>) -> u64 {
        let Some((key, insert)) = key.and_then(|key| Some((key, self.oracle().get(key)?))) else {
            return 0;
        };
        digest(&self.kind.desc(), &self.encode(key), oid_of_insert(insert))
    }

    fn encode(&self, key: &Key) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.kind.encode(key, &mut bytes);
        bytes
    }

    fn play(&mut self, operation: &Operation, is_last: bool) -> Result<(), Fault> {
        let key = match operation {
            Operation::Insert(key) | Operation::Delete(key) | Operation::Remove(key, _) => {
                Some(key)
            }
            _ => None,
        };
        let (digest_before, cursors_before) = (self.digest_of(key), self.referee.cursors);
        let answer = self.referee.play(operation);
        self.digest = self.digest.wrapping_sub(digest_before).wrapping_add(self.digest_of(key));
        self.settle(answer)?;
        if self.reply().calls.ran.is_empty() && !is_last {
            return Ok(());
        }
        self.check_tree(is_last)?;
        self.check_traffic(key.is_some(), self.referee.cursors - cursors_before)?;
        match operation {
            Operation::Insert(key) => self.check_splits_were_needed(key),
            _ if key.is_none() => self.check_cursors(),
            _ => Ok(()),
        }
    }

    fn check_tree(&mut self, is_last: bool) -> Result<(), Fault> {
        if !self.rules.check(&self.mirror, self.referee.driver.root, is_last)? {
            return Ok(());
        }
        let totals = &self.rules.totals;
        let fill = totals.used as f64 / (totals.leaves.len() * slotwood_disk::PAGE_LEN) as f64;
        if (totals.keys, totals.digest) != (self.oracle().len(), self.digest) {
            Err(self.first_wrong_entry())
        } else if totals.leaves.len() >= FILL_LEAVES_MIN && fill < FILL_MIN {
            let actual = format!("{} leaves are {:.0}% full", totals.leaves.len(), 100.0 * fill);
            let expected = "leaves that are at least a quarter full on average";
            Err(Mistake::new(MistakeKind::PageTraffic, expected, actual).into())
        } else {
            Ok(())
        }
    }

    /// How the leaves' entries differ from the oracle's.
    fn first_wrong_entry(&self) -> Fault {
        let desc = self.kind.desc();
        let entry = |(key, &insert): (&Key, _)| {
            (significant(&desc, &self.encode(key)).to_vec(), oid_of_insert(insert))
        };
        let mut missing: BTreeMap<_, _> = self.oracle().entries().map(entry).collect();
        for &leaf in &self.rules.totals.leaves {
            let Ok(page) = AsWritten::new(&self.mirror.pages[&leaf]) else { continue };
            for slot in 0..page.slot_count() {
                let (key, oid) = (desc.describe(page.key(slot)), page.oid(slot));
                let expected = match missing.remove(significant(&desc, page.key(slot))) {
                    Some(right) if right == oid => continue,
                    Some(right) => format!("the key {key:.40} has OID {right:?}"),
                    None => format!("no leaf has the key {key:.40}"),
                };
                return Fault::new(
                    MistakeKind::BrokenRule,
                    expected,
                    leaf,
                    format_args!("has it in slot {slot}, with OID {oid:?}"),
                );
            }
        }
        let example =
            missing.first_key_value().map_or(String::new(), |(key, _)| desc.describe(key));
        let actual = format!("{} keys: {example:.40} is missing", self.rules.totals.keys);
        let mistake = Mistake::new(
            MistakeKind::BrokenRule,
            format!("{} keys in the tree", self.oracle().len()),
            actual,
        );
        mistake.into()
    }

    fn check_traffic(&self, is_change: bool, cursors: u64) -> Result<(), Fault> {
        let descent = self.rules.totals.levels as u64 + 2;
        // In C each helper fixes its pages, and the catalog, for itself.
        let leeway = if self.rules.tolerance.is_lenient { 20 } else { 1 };
        let allowed = leeway * if is_change { 12 * descent } else { 3 * (descent + cursors) };
        match numbers(&self.reply().records, FIXES).next().map(u64::from) {
            Some(fixes) if fixes > allowed => {
                let mistake = Mistake::new(
                    MistakeKind::PageTraffic,
                    format!("at most {allowed} fixes"),
                    format!("{fixes} fixes"),
                );
                Err(mistake.into())
            }
            _ => Ok(()),
        }
    }

    /// An insert that has allocated pages must not have taken entries from one that had room.
    fn check_splits_were_needed(&self, key: &Key) -> Result<(), Fault> {
        if self.mirror.changed.iter().all(|(_, before)| before.is_some()) {
            return Ok(());
        }
        let mut fullest_by_kind = [None, None];
        for (number, before) in &self.mirror.changed {
            let (Some(Ok(before)), Ok(now)) =
                (before.as_deref().map(AsWritten::new), AsWritten::new(&self.mirror.pages[number]))
            else {
                continue;
            };
            if now.slot_count() < before.slot_count() {
                // Entries that are padded more than they need be fill a page sooner, and harmlessly.
                let used = cost_of_entries(before).max(
                    before.free().saturating_add_signed(-isize::from(before.unused()))
                        + before.slot_count() * SLOT_LEN,
                );
                let least = &mut fullest_by_kind[usize::from(before.is_leaf())];
                *least = [*least, Some((before.room().saturating_sub(used), *number))]
                    .into_iter()
                    .flatten()
                    .min();
            }
        }
        // A separator may be any key, and short entries may take two bytes more each.
        let costs =
            [2 * (256 + 8) + SLOT_LEN, self.encode(key).len().next_multiple_of(4) + 16 + SLOT_LEN];
        fullest_by_kind.into_iter().zip(costs).try_for_each(|(fullest, cost)| match fullest {
            Some((spare, page)) if spare > cost + SPARE_BYTES_MAX => {
                let expected =
                    "a page splits only if the entry does not fit, even after compacting";
                Err(Fault::new(
                    MistakeKind::PageTraffic,
                    expected,
                    page,
                    format_args!("split with {spare} bytes to spare"),
                ))
            }
            _ => Ok(()),
        })
    }

    /// A cursor's leaf and slot must be where its entry is, since the next step starts there.
    fn check_cursors(&self) -> Result<(), Fault> {
        let mut last_leaf: Option<(u32, Option<AsWritten<'_>>)> = None;
        for mut body in records(&self.reply().records, CURSOR) {
            let [state, leaf, slot] = [(); 3].map(|()| take_u32(&mut body));
            if state != CursorState::On as u32 {
                continue;
            }
            let read = || {
                (leaf, self.mirror.pages.get(&leaf).and_then(|bytes| AsWritten::new(bytes).ok()))
            };
            let page =
                last_leaf.insert(last_leaf.filter(|last| last.0 == leaf).unwrap_or_else(read)).1;
            let page = page.filter(|page| page.is_leaf() && (slot as usize) < page.slot_count());
            if page.map(|page| page.oid(slot as usize))
                != Oid::read_from_prefix(body).ok().map(|(oid, _)| oid)
            {
                let what = format!("does not hold that entry in slot {}", slot as i32);
                return Err(Fault::new(
                    MistakeKind::WrongEntry,
                    "a cursor names its entry's leaf and slot",
                    leaf,
                    what,
                ));
            }
        }
        Ok(())
    }
}
