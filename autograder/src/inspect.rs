//! Playing a workload under close watch, in a pool of 16 frames.
//!
//! After every operation no page may be fixed, every changed page must be dirty, and the page traffic
//! must be within reason. The whole tree is checked at intervals; a fault is then traced to the
//! operation that caused it by playing shorter and shorter beginnings. At the end the index is dropped.
//! Page numbers and split points are never judged.

use std::path::Path;

use slotwood_btree::check::{Checker, Shape};
use slotwood_btree::page::{CommonHeader, PageType};
use slotwood_btree::{Dealloc, Transaction, TreeMut};
use slotwood_buffer::{FRAMES_MIN, Pool, PoolOptions};
use slotwood_disk::{Layout, MemoryDevice, PAGE_LEN, PageStore, Volume};

use crate::driver::Index;
use crate::guard::{guarded, note_place};
use crate::oracle::Oracle;
use crate::referee::{Halt, Referee, wrong};
use crate::workload::{KeyKind, Operation};
use crate::{Failure, MistakeKind, Result};

/// Operations, each with the number of its line.
pub(crate) type Numbered = [(u64, Operation)];

/// Any sensible split leaves the leaves fuller than this on average, once there are this many.
const FILL_MIN: f64 = 0.25;
const FILL_LEAVES_MIN: u64 = 20;

/// How far a play has come. Step 0 creates the index, step n is operation n, and the one after the
/// last drops the index.
#[derive(Default)]
struct Progress {
    step: usize,
    last_sound_step: usize,
}

/// Returns the first thing that goes wrong. Without `is_exact`, a broken rule may be reported late.
pub(crate) fn inspect<S: Index>(
    path: &Path,
    kind: KeyKind,
    operations: &Numbered,
    is_exact: bool,
) -> Result<Option<Failure>> {
    let attempt = |last_step| {
        let mut progress = Progress::default();
        match play::<S>(kind, operations, last_step, &mut progress) {
            Ok(()) => Ok(None),
            Err(Halt::Mistake(mistake)) => Ok(Some((progress, mistake))),
            Err(Halt::Error(error)) => Err(error),
        }
    };
    let Some((Progress { mut step, mut last_sound_step }, mut mistake)) =
        attempt(operations.len() + 1)?
    else {
        return Ok(None);
    };
    while is_exact && mistake.kind != MistakeKind::NotImplemented && last_sound_step + 1 < step {
        let middle = (last_sound_step + step) / 2;
        match attempt(middle)? {
            Some((progress, earlier)) => (step, mistake) = (progress.step, earlier),
            None => last_sound_step = middle,
        }
    }
    let (line, operation) = match step.checked_sub(1).map(|index| operations.get(index)) {
        None => (0, "creating the index".into()),
        Some(None) => (0, "dropping the index".into()),
        Some(Some((line, operation))) => (*line, operation.to_string()),
    };
    Ok(Some(Failure { file: path.into(), line, operation, mistake }))
}

fn play<S: Index>(
    kind: KeyKind,
    operations: &Numbered,
    last_step: usize,
    progress: &mut Progress,
) -> Result<(), Halt> {
    let open = || -> slotwood_btree::Result<_> {
        Ok(Pool::new(
            Volume::scratch(MemoryDevice::default(), Layout::Packed)?,
            PoolOptions::with_frames(FRAMES_MIN),
        )?)
    };
    let (pool, desc) = (open()?, kind.desc());
    let transaction = Transaction::begin(&pool)?;
    let tree = guarded(|| TreeMut::<S>::create(&transaction, transaction.create_file()?, &desc))?;
    let mut referee = Referee::new(tree, kind);
    referee.oracle = Some(Oracle::default());
    check_pool(&transaction)?;
    let mut shape = check_tree(tree, 0)?;

    for (step, (line, operation)) in (1..=last_step).zip(operations) {
        progress.step = step;
        note_place(0, *line);
        let fixes =
            || transaction.reader().counters().hits + transaction.reader().counters().misses;
        let (fixes_before, cursors_before) = (fixes(), referee.cursors);
        referee.play(operation)?;
        check_traffic(operation, fixes() - fixes_before, referee.cursors - cursors_before, &shape)?;
        check_pool(&transaction)?;
        // The interval grows with the tree, so that checking takes a fixed share of the time.
        let is_due = (step - progress.last_sound_step) as u64 >= 2 * shape.leaf_pages;
        if is_due || step == last_step.min(operations.len()) {
            shape = check_tree(tree, referee.oracle.as_ref().map_or(0, Oracle::len))?;
            progress.last_sound_step = step;
        }
    }
    if last_step > operations.len() {
        progress.step = last_step;
        note_place(0, 0);
        guarded(|| tree.destroy())?;
        check_pool(&transaction)?;
        check_dropped(&transaction)?;
    }
    Ok(())
}

fn check_traffic(
    operation: &Operation,
    fixes: u64,
    cursors: u64,
    shape: &Shape,
) -> Result<(), Halt> {
    // The tree may have gained a level since it was measured.
    let descent = shape.levels as u64 + 2;
    let allowed = match operation {
        Operation::Insert(_) | Operation::Delete(_) => 12 * descent,
        _ => 3 * (descent + cursors),
    };
    if fixes <= allowed {
        Ok(())
    } else {
        wrong(
            MistakeKind::PageTraffic,
            format!("at most {allowed} fixes"),
            format!("{fixes} fixes"),
        )
    }
}

/// Finds a page left fixed, or changed and not marked dirty. Then it flushes, so that the next
/// operation starts with every page clean.
pub(crate) fn check_pool(transaction: &Transaction<'_>) -> Result<(), Halt> {
    let writer = transaction.writer();
    if let Some(frame) =
        writer.pool().frame_states().into_iter().flatten().find(|frame| frame.fixes > 0)
    {
        return wrong(
            MistakeKind::PageLeftFixed,
            "every page is freed",
            format!("page {} is still fixed", frame.page),
        );
    }
    for (page, _) in writer.touched_pages().into_iter().filter(|&(_, is_dirty)| !is_dirty) {
        let mut stored = [0; PAGE_LEN];
        let was_written = writer.with_store(|volume| volume.read(page, &mut stored)).is_ok();
        // The volume stamps words of its own into the first 16 bytes.
        if !was_written
            || writer.get(page).map_err(slotwood_btree::Error::from)?.bytes()[16..] != stored[16..]
        {
            return wrong(
                MistakeKind::PageNotDirty,
                "`set_dirty` on every page that changes",
                format!("page {page} changed without it"),
            );
        }
    }
    Ok(writer.keep_changes().map_err(slotwood_btree::Error::from)?)
}

fn check_tree<S: Index>(tree: TreeMut<'_, S>, keys: u64) -> Result<Shape, Halt> {
    let mut checker = Checker::new(tree.transaction().reader());
    let shape = checker.check_tree(*tree)?;
    if let Some(fault) = checker.finish(&tree.transaction().dealloc_list()).first() {
        wrong(MistakeKind::BrokenRule, "a sound tree", fault)?;
    } else if shape.entries != keys {
        wrong(
            MistakeKind::BrokenRule,
            format!("{keys} keys in the tree"),
            format!("{} keys", shape.entries),
        )?;
    } else if shape.leaf_pages >= FILL_LEAVES_MIN && shape.leaf_fill() < FILL_MIN {
        let actual =
            format!("{} leaves are {:.0}% full", shape.leaf_pages, 100.0 * shape.leaf_fill());
        wrong(
            MistakeKind::PageTraffic,
            "leaves that are at least a quarter full on average",
            actual,
        )?;
    }
    Ok(shape)
}

/// Every page must be on the dealloc list once, and marked.
pub(crate) fn check_dropped(transaction: &Transaction<'_>) -> Result<(), Halt> {
    let list = transaction.dealloc_list();
    if let Some(fault) = Checker::new(transaction.reader()).finish(&list).first() {
        return wrong(MistakeKind::BrokenRule, "every page on the dealloc list, once", fault);
    }
    for element in list {
        let Dealloc::Page(page) = element else { continue };
        let guard = transaction.reader().get(page).map_err(slotwood_btree::Error::from)?;
        if !CommonHeader::of(guard.bytes()).page_type.contains(PageType::FREEPAGE) {
            return wrong(
                MistakeKind::BrokenRule,
                "a freed page is marked FREEPAGE, and dirty",
                format!("page {page} is not"),
            );
        }
    }
    Ok(())
}
