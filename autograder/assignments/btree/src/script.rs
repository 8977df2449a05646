//! What a test of the B+tree is made of: the lines of a workload, or calls of single functions.

use std::io;
use std::ops::Range;

use slotwood_workload::{KeyKind, Operation};

use crate::inspect::{Inspection, Subject, carefully, inspect};
use crate::units::{Unit, inspect_units};

#[derive(Clone)]
pub(crate) enum Script {
    Workload(KeyKind, Vec<Operation>),
    Units(Vec<Unit>),
}

impl Script {
    pub(crate) fn play(&self, subject: Subject<'_>, name: &str) -> io::Result<Inspection> {
        self.play_until(subject, name, usize::MAX)
    }

    /// A workload stops after `last_step`, so that its pages can be looked at.
    pub(crate) fn play_until(
        &self,
        subject: Subject<'_>,
        name: &str,
        last_step: usize,
    ) -> io::Result<Inspection> {
        carefully(subject, |subject| match self {
            Self::Workload(kind, operations) => {
                inspect(subject, name, *kind, operations, |step, _, _| step < last_step)
            }
            Self::Units(units) => inspect_units(subject, name, units),
        })
    }

    fn keeping(&self, is_kept: impl Fn(usize, Option<&Operation>) -> bool) -> Self {
        match self {
            Self::Units(units) => Self::Units(
                (0..)
                    .zip(units)
                    .filter(|&(step, _)| is_kept(step, None))
                    .map(|(_, unit)| unit.clone())
                    .collect(),
            ),
            Self::Workload(kind, operations) => {
                let (mut kept, mut has_cursor) = (Vec::new(), false);
                // For each INSERT, how many of those before it stay.
                let (mut renumbered, mut inserts) = (Vec::new(), 0);
                for (step, operation) in operations.iter().enumerate() {
                    let stays = is_kept(step, Some(operation));
                    has_cursor |= stays && matches!(operation, Operation::Fetch(..));
                    match operation {
                        Operation::Insert(_) => {
                            renumbered.push(stays.then_some(inserts));
                            inserts += u32::from(stays);
                            kept.extend(stays.then(|| operation.clone()));
                        }
                        Operation::Remove(key, insert) if stays => {
                            let insert = renumbered.get(*insert as usize).copied().flatten();
                            kept.push(Operation::Remove(key.clone(), insert.unwrap_or(inserts)));
                        }
                        Operation::Next if !has_cursor => {}
                        _ => kept.extend(stays.then(|| operation.clone())),
                    }
                }
                Self::Workload(*kind, kept)
            }
        }
    }
}

impl slotwood_judge::Script for Script {
    fn step_count(&self) -> usize {
        match self {
            Self::Workload(_, operations) => operations.len(),
            Self::Units(units) => units.len(),
        }
    }

    fn without(&self, steps: Range<usize>) -> Self {
        self.keeping(|step, _| !steps.contains(&step))
    }

    fn without_reads(&self) -> Self {
        let last = self.step_count().saturating_sub(1);
        self.keeping(|step, operation| {
            step == last || !matches!(operation, None | Some(Operation::Scan(..)))
        })
    }

    fn lines(&self) -> Vec<String> {
        match self {
            Self::Workload(_, operations) => operations.iter().map(ToString::to_string).collect(),
            Self::Units(units) => units.iter().map(ToString::to_string).collect(),
        }
    }

    fn run_flags(&self) -> Option<String> {
        let Self::Workload(kind, _) = self else { return None };
        Some(format!("--key {}", kind.name()))
    }
}
