//! Recording what the real tree does, step by step, for the viewer.
//!
//! Only an index made by [`submission!`](crate::submission) has the hooks, so the engine's own pays
//! nothing for them. The recording is made in a pool of 16 frames, which is small enough to show.

mod event;
#[doc(hidden)]
pub mod hooks;
pub(crate) mod remote;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use slotwood_btree::page::{CommonHeader, PageType};
use slotwood_btree::{Dealloc, Transaction, TreeMut, reference};
use slotwood_buffer::{FRAMES_MIN, Pool, PoolOptions};
use slotwood_disk::{FileDevice, FileEntry, Layout, PageNo, Volume};
use slotwood_judge::Mistake;
use slotwood_workload::{KeyKind, Operation, Result, WorkloadFile};

#[doc(hidden)]
pub use self::event::{Event, Frame, Image};
use self::event::{frames, image};
use crate::Index;
use crate::driver::Halt;
use crate::local::Local;
use crate::oracle::Oracle;
use crate::referee::Referee;

/// More than a page of a few megabytes can show.
const STEPS_MAX: usize = 4000;
const FIRST_PAGES_MAX: usize = 1200;

/// One operation.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Step {
    /// Its number in the workload, from 1. The first step of a recording is the state before.
    pub number: u64,
    /// Its line.
    pub operation: String,
    /// What came of it.
    pub answer: String,
    /// Whether that was wrong.
    pub is_wrong: bool,
    /// The pages that it changed, as they were afterwards.
    pub changed: Vec<Image>,
    /// The leaf and slot of a scan's first few entries.
    pub cursors: Vec<(u32, usize)>,
    /// Its changes to the structure.
    pub events: Vec<Event>,
    /// The pool afterwards.
    pub frames: Vec<Frame>,
    /// What it put on the dealloc list.
    pub deallocated: Vec<u32>,
}

impl Step {
    /// The first of a recording, which starts after this many operations.
    fn opening(number: u64) -> Self {
        let operation = if number == 0 { "A new index" } else { "The index so far" }.into();
        Self { number, operation, ..Self::default() }
    }
}

/// A stretch of a workload.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Recording {
    /// The kind of its keys.
    pub kind: KeyKind,
    /// The root's page.
    pub root: u32,
    /// The state at first, and then the operations.
    #[doc(hidden)]
    pub steps: Vec<Step>,
    /// How many operations the whole workload has.
    pub operations: u64,
}

crate::submission!(ModelAnswer, reference);

/// Records the model answer on `files`, from after the first `skipped` operations.
pub fn record(files: &[&WorkloadFile], skipped: u64) -> Result<Recording> {
    record_on::<ModelAnswer>(files, skipped)
}

struct Recorder<'t> {
    transaction: &'t Transaction<'t>,
    known: BTreeMap<u32, Vec<u8>>,
    deallocated: usize,
    steps: Vec<Step>,
}

impl Recorder<'_> {
    /// Of a large tree, the internal pages come first.
    fn begin(&mut self, file: FileEntry, number: u64) {
        let mut pages: Vec<_> =
            self.transaction.reader().with_store(|volume| volume.pages_of(file).collect());
        let is_internal = |bytes: &[u8]| {
            bytes
                .try_into()
                .is_ok_and(|page| CommonHeader::of(page).page_type.contains(PageType::INTERNAL))
        };
        pages.sort_by_cached_key(|&page| {
            !image(self.transaction, page).is_some_and(|(_, bytes)| is_internal(&bytes))
        });
        self.end_step(
            Step::opening(number),
            pages.into_iter().take(FIRST_PAGES_MAX).map(|page| page.0).collect(),
        );
    }

    /// `suspects` are the pages that may have changed, beside those in the pool.
    fn end_step(&mut self, mut step: Step, mut suspects: BTreeSet<u32>) {
        step.frames = frames(self.transaction);
        suspects.extend(step.frames.iter().map(|frame| frame.0));
        suspects.extend(step.events.iter().flat_map(|event| &event.after).map(|image| image.0));
        let images = suspects.into_iter().filter_map(|page| image(self.transaction, PageNo(page)));
        step.changed = images.filter(|(page, bytes)| self.known.get(page) != Some(bytes)).collect();
        self.known.extend(step.changed.clone());
        let list = self.transaction.dealloc_list();
        let added = list.iter().rev().skip(std::mem::replace(&mut self.deallocated, list.len()));
        step.deallocated = added
            .filter_map(
                |element| if let Dealloc::Page(page) = element { Some(page.0) } else { None },
            )
            .collect();
        self.steps.push(step);
    }
}

/// It ends at the first mistake.
fn record_on<S: Index>(files: &[&WorkloadFile], skipped: u64) -> Result<Recording> {
    let kind = files.first().map_or(KeyKind::Int, |file| file.kind());
    let volume = Volume::scratch(FileDevice::from(tempfile::tempfile()?), Layout::Course)?;
    let pool = Pool::new(volume, PoolOptions::with_frames(FRAMES_MIN))?;
    let desc = kind.desc();
    let transaction = Transaction::begin(&pool)?;
    let [_, file] = [transaction.create_file()?, transaction.create_file()?];
    let root = TreeMut::<S>::create(&transaction, file, &desc)?.root();
    let mut referee = Referee::new(Local::<S>::on(&transaction, file, kind, root), kind);
    referee.oracle = Some(Oracle::default());
    let mut recorder = Recorder {
        transaction: &transaction,
        known: BTreeMap::new(),
        deallocated: 0,
        steps: Vec::new(),
    };
    let (mut number, mut is_over) = (0, false);
    for workload in files {
        workload.for_each(|_, _, operation| {
            if !is_over {
                if number == skipped {
                    recorder.begin(file, number);
                }
                number += 1;
                let mistake = play(
                    &mut referee,
                    operation,
                    (number > skipped).then_some((&mut recorder, number)),
                )?;
                is_over = mistake.is_some() || recorder.steps.len() > STEPS_MAX;
            }
            Ok(if is_over {
                std::ops::ControlFlow::Break(())
            } else {
                std::ops::ControlFlow::Continue(())
            })
        })?;
    }
    if recorder.steps.is_empty() {
        recorder.begin(file, number);
    }
    let operations = files.iter().map(|file| file.operations()).sum();
    Ok(Recording { kind, root: root.0, steps: recorder.steps, operations })
}

fn play<S: Index>(
    referee: &mut Referee<'_, Local<'_, S>>,
    operation: &Operation,
    recorder: Option<(&mut Recorder<'_>, u64)>,
) -> Result<Option<Mistake>> {
    let keys = |referee: &Referee<'_, Local<'_, S>>| referee.oracle.as_ref().map_or(0, Oracle::len);
    let keys_before = keys(referee);
    let resident = recorder.as_ref().map(|(recorder, _)| frames(recorder.transaction));
    referee.trail = recorder.is_some().then(Default::default);
    hooks::EVENTS.set(recorder.is_some().then(Vec::new));
    let outcome = referee.play(operation);
    let events = hooks::EVENTS.take().unwrap_or_default();
    let mistake = match outcome {
        Ok(()) => None,
        Err(Halt::Mistake(mistake)) => Some(mistake),
        Err(Halt::Error(error)) => return Err(error),
    };
    let (Some((recorder, number)), Some((entries, cursors))) = (recorder, referee.trail.take())
    else {
        return Ok(mistake);
    };
    let answer = answer(operation, mistake.as_ref(), keys(referee) != keys_before, entries);
    let step = Step {
        number,
        operation: operation.to_string(),
        answer,
        is_wrong: mistake.is_some(),
        cursors,
        events,
        ..Step::default()
    };
    recorder.end_step(step, resident.into_iter().flatten().map(|frame| frame.0).collect());
    Ok(mistake)
}

/// What came of an operation, in words.
fn answer(
    operation: &Operation,
    mistake: Option<&Mistake>,
    has_changed: bool,
    entries: u64,
) -> String {
    match (mistake, operation, has_changed) {
        (Some(mistake), ..) => mistake.to_string(),
        (_, Operation::Insert(_), true) => "Inserted.".into(),
        (_, Operation::Insert(_), false) => "Refused: the key is already there.".into(),
        (_, Operation::Delete(_) | Operation::Remove(..), true) => "Deleted.".into(),
        (_, Operation::Delete(_) | Operation::Remove(..), false) => "Not found.".into(),
        _ => format!("Entries found: {entries}."),
    }
}
