//! The grader passes a right index, and catches a wrong one.

use slotwood_autograder::Index;
use slotwood_autograder::MistakeKind;
use slotwood_autograder::generate::{self, Options};
use slotwood_autograder::grade::{Outcome, grade};
use slotwood_autograder::workload::Suite;
use slotwood_btree::page::IndexFormat;
use slotwood_btree::prelude::*;
use slotwood_btree::{Indexes, Reference, reference};

fn outcomes<S: Index>(log: &mut Vec<u8>) -> Vec<Outcome> {
    let folder = tempfile::tempdir().unwrap();
    let mut options = Options::default();
    (options.records, options.operations) = (Some(400), Some(40));
    generate::course(folder.path(), options).unwrap();
    grade::<S>(Suite::open(folder.path()).unwrap().workloads(), Some(log)).unwrap()
}

fn score(outcomes: &[Outcome]) -> usize {
    10 + 6 * outcomes[..15].iter().filter(|outcome| outcome.tally.is_clean()).count()
}

#[test]
fn the_tuned_index_and_the_model_answer_score_100_with_the_same_log() {
    let (mut tuned, mut plain) = (Vec::new(), Vec::new());
    assert_eq!(score(&outcomes::<Indexes>(&mut tuned)), 100);
    assert_eq!(score(&outcomes::<Reference>(&mut plain)), 100);
    assert!(tuned == plain && tuned.len() > 1 << 20);
}

struct StopsAtTheEdgeOfALeaf;

impl Steps for StopsAtTheEdgeOfALeaf {
    type Format = IndexFormat;

    fn fetch_next(tree: Tree<'_, Self>, stop: Condition<'_>, cursor: &Cursor) -> Result<Cursor> {
        let next = reference::fetch_next(tree, stop, cursor)?;
        Ok(if next.leaf() == cursor.leaf() { next } else { Cursor::ENDED })
    }
}

#[test]
fn a_wrong_answer_is_reported_with_its_line() {
    let outcomes = outcomes::<StopsAtTheEdgeOfALeaf>(&mut Vec::new());
    assert_eq!(score(&outcomes), 10);
    let failure = outcomes[0].tally.first_failure.as_ref().unwrap();
    assert_eq!(failure.mistake.kind, MistakeKind::ScanTooShort);
    assert!(failure.file.ends_with(&outcomes[0].name.files()[1]) && failure.line > 0);
    assert!(failure.operation.starts_with("SCAN") && failure.mistake.actual.contains("ends after"));
}

struct CannotDelete;

impl Steps for CannotDelete {
    type Format = IndexFormat;

    fn delete(tree: TreeMut<'_, Self>, _: LeafEntry<'_>) -> Result<Report> {
        Err(slotwood_btree::Rule::PageType.broken_by(tree.root()))
    }
}

#[test]
fn a_failed_call_costs_only_its_own_workload() {
    let outcomes = outcomes::<CannotDelete>(&mut Vec::new());
    assert_eq!(outcomes.len(), 30);
    assert_eq!([0, 2].map(|index| outcomes[index].tally.is_clean()), [false, true]);
}

mod half_written {
    use slotwood_btree::prelude::*;
    pub(crate) use slotwood_btree::reference::*;

    pub(crate) fn drop_index<S: Steps>(_: TreeMut<'_, S>) -> Result<()> {
        Ok(())
    }
}

slotwood_autograder::submission!(HalfWritten, half_written);

#[test]
fn a_function_can_be_tested_in_its_own_program() {
    slotwood_autograder::exam::assert_task::<HalfWritten>("fetch");
    let panic = std::panic::catch_unwind(|| {
        slotwood_autograder::exam::assert_task::<HalfWritten>("drop_index")
    });
    assert!(
        panic
            .unwrap_err()
            .downcast_ref::<String>()
            .unwrap()
            .contains("missing from the dealloc list")
    );
}
