//! Recording a student's program, from the pages that it reports. It cannot be seen inside a call, so an
//! event is all that one operation did to the structure.

use std::io;

use slotwood_btree::page::AsWritten;
use slotwood_judge::Mistake;
use slotwood_workload::{KeyKind, Operation};

use super::{Event, FIRST_PAGES_MAX, Image, Recording, STEPS_MAX, Step, answer};
use crate::inspect::{Subject, Watch, carefully, inspect};
use crate::mirror::Mirror;

fn images(mirror: &Mirror, pages: impl IntoIterator<Item = u32>) -> Vec<Image> {
    pages.into_iter().filter_map(|page| Some((page, mirror.pages.get(&page)?.to_vec()))).collect()
}

fn event(mirror: &Mirror, kind: &str, why: String, pages: &[u32]) -> Event {
    let before =
        pages.iter().filter_map(|&page| Some((page, mirror.before(page)?.to_vec()))).collect();
    Event {
        kind: kind.into(),
        why,
        before,
        after: images(mirror, pages.iter().copied()),
        frames: Vec::new(),
    }
}

fn structural_change(mirror: &Mirror) -> Option<Event> {
    let list = |pages: &[u32]| pages.iter().map(u32::to_string).collect::<Vec<_>>().join(", ");
    let changed: Vec<_> = mirror.changed.iter().map(|&(page, _)| page).take(12).collect();
    let new: Vec<_> =
        changed.iter().copied().filter(|&page| mirror.before(page).is_none()).collect();
    let (kind, why) = match (&new[..], &mirror.just_freed[..]) {
        _ if changed.len() < 2 => return None,
        ([], []) => ("borrow", format!("Entries have moved among pages {}.", list(&changed))),
        ([], freed) => ("merge", format!("On the dealloc list: page {}.", list(freed))),
        (new, _) => ("split", format!("Newly allocated: page {}.", list(new))),
    };
    Some(event(mirror, kind, why, &changed))
}

/// The tree before the first recorded operation. Of a large one, the internal pages come first.
fn opening(mirror: &Mirror, number: usize) -> Step {
    let mut pages: Vec<_> =
        mirror.pages.keys().copied().filter(|page| !mirror.freed.contains(page)).collect();
    pages.sort_by_cached_key(|page| {
        (AsWritten::new(&mirror.pages[page]).is_ok_and(AsWritten::is_leaf), *page)
    });
    let changed = images(mirror, pages.into_iter().take(FIRST_PAGES_MAX));
    Step { changed, ..Step::opening(number as u64) }
}

fn step(
    number: usize,
    operation: &Operation,
    watch: &mut Watch<'_, '_>,
    mistake: Option<&Mistake>,
) -> Step {
    let ((entries, cursors), mirror) =
        (watch.referee.trail.take().unwrap_or_default(), &watch.mirror);
    Step {
        number: number as u64,
        operation: operation.to_string(),
        answer: answer(operation, mistake, !mirror.changed.is_empty(), entries),
        is_wrong: mistake.is_some(),
        changed: images(mirror, mirror.changed.iter().map(|&(page, _)| page)),
        cursors,
        events: structural_change(mirror).into_iter().collect(),
        frames: Vec::new(),
        deallocated: mirror.just_freed.clone(),
    }
}

/// Records from after the first `skipped` operations, up to the first mistake.
pub(crate) fn record(
    subject: Subject<'_>,
    kind: KeyKind,
    operations: &[Operation],
    skipped: usize,
) -> io::Result<Recording> {
    let mut recording =
        Recording { kind, root: 0, steps: Vec::new(), operations: operations.len() as u64 };
    let inspection = carefully(subject, |subject| {
        recording.steps.clear();
        inspect(subject, "", kind, operations, |number, watch, mistake| {
            recording.root = watch.referee.driver.root;
            if !recording.steps.is_empty() {
                recording.steps.push(step(number, &operations[number - 1], watch, mistake));
            } else if number >= skipped.min(operations.len()) || mistake.is_some() {
                recording.steps.push(opening(&watch.mirror, number));
            }
            watch.referee.trail = Some(Default::default());
            recording.steps.len() <= STEPS_MAX
        })
    })?;
    if let Some(failure) = &inspection.played.failure {
        if inspection.played.steps > operations.len() {
            let number = operations.len() as u64;
            recording.steps.push(Step {
                number,
                operation: "Dropping the index".into(),
                ..Step::default()
            });
        }
        let last = recording.steps.last_mut().expect("a mistake is always recorded");
        (last.answer, last.is_wrong) = (failure.mistake.to_string(), true);
        if !inspection.named.is_empty() {
            last.changed.extend(images(&inspection.mirror, inspection.named.iter().copied()));
            last.events.insert(
                0,
                event(
                    &inspection.mirror,
                    "mistake",
                    failure.mistake.actual.clone(),
                    &inspection.named,
                ),
            );
        }
    }
    Ok(recording)
}
