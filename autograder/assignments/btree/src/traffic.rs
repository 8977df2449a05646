//! What a workload costs in pages. Unlike its time, that is the same on every machine.

use std::io;

use slotwood_btree::page::AsWritten;
use slotwood_disk::Page;
use slotwood_workload::{KeyKind, Operation};

use crate::inspect::Subject;
use crate::mirror::Mirror;
use crate::page_rules::cost_of_entries;
use crate::remote::numbers;
use crate::requests::FIXES;

/// The volume stamps words of its own into the start of a page that leaves the pool.
const STAMPED_LEN: usize = 16;

/// The page traffic of a workload, and the leaves that it ends with.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Traffic {
    /// How often inserts, deletes and scans fixed a page, whether or not it was in the pool.
    pub reads: [u64; 3],
    /// How many pages they changed. A page counts once for each operation that changes it.
    pub writes: [u64; 3],
    /// Leaves.
    pub leaves: u64,
    /// How full those are, from 0 to 1.
    pub leaf_fill: f64,
}

/// The row of an operation in tables of inserts, deletes and scans.
pub(crate) fn row_of(operation: &Operation) -> usize {
    match operation {
        Operation::Insert(_) => 0,
        Operation::Delete(_) | Operation::Remove(..) => 1,
        _ => 2,
    }
}

/// Plays the operations and only counts. Gives `None` if the process dies.
pub(crate) fn measure(
    subject: Subject<'_>,
    kind: KeyKind,
    operations: &[Operation],
) -> io::Result<Option<Traffic>> {
    let mut conversation = subject.plan(kind, operations).start(subject.program)?;
    let (mut traffic, mut mirror) = (Traffic::default(), Mirror::default());
    // Creating the index is two requests, which are not counted.
    for operation in [None, None].into_iter().chain(operations.iter().map(Some)) {
        conversation.advance();
        if conversation.reply.death.is_some() {
            return Ok(None);
        }
        mirror.update(&conversation.reply.records);
        if let Some(row) = operation.map(row_of) {
            let fixes = numbers(&conversation.reply.records, FIXES).next();
            let is_written = |(number, before): &&(u32, Option<Box<Page>>)| {
                let now = &mirror.pages[number][STAMPED_LEN..];
                before.as_ref().is_none_or(|before| before[STAMPED_LEN..] != *now)
            };
            traffic.reads[row] += fixes.map_or(0, u64::from);
            traffic.writes[row] += mirror.changed.iter().filter(is_written).count() as u64;
        }
    }
    conversation.finish(true);

    let in_use = mirror.pages.iter().filter(|(number, _)| !mirror.freed.contains(number));
    let pages = in_use.filter_map(|(_, bytes)| AsWritten::new(bytes).ok());
    let (mut used, mut room) = (0, 0);
    for leaf in pages.filter(|page| page.is_leaf()) {
        used += cost_of_entries(leaf);
        room += leaf.room();
        traffic.leaves += 1;
    }
    Ok(Some(Traffic { leaf_fill: used as f64 / room.max(1) as f64, ..traffic }))
}
