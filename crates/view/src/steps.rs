//! Recordings as HTML: of a workload on the slotted tree, and of a script for the textbook shell.

use std::collections::BTreeMap;

use serde_json::json;
use slotwood_autograder::Failure;
use slotwood_autograder::trace::{Image, Recording};
use slotwood_table::{Change, PageNo, Table};

use crate::document::{Document, JSON_LEN_MAX};
use crate::page::{PageView, shorten};
use crate::slotted::Keys;

/// The textbook shell's tree is followed while it has no more pages than this.
const SHELL_PAGES_MAX: usize = 2000;

/// A recording as one self-contained HTML page. With a failure, it opens on the last step, as the bad one.
pub fn recording_html(title: &str, recording: &Recording, failure: Option<&Failure>) -> String {
    let keys = Keys::Index(recording.kind.desc());
    let mut document = Document::default();
    let first = recording.steps.first().map_or(0, |step| step.number);
    let mut last = first;
    for (count, step) in (1..).zip(&recording.steps) {
        if document.len() > JSON_LEN_MAX {
            break;
        }
        let mut add = |images: &[Image]| -> Vec<_> {
            let views = images
                .iter()
                .filter_map(|(number, bytes)| Some(keys.page(*number, bytes[..].try_into().ok()?)));
            // The tree at the start leaves room for the steps.
            views
                .map(|view| {
                    document.add_page(&view, count > 1 || document.len() < JSON_LEN_MAX / 3)
                })
                .collect()
        };
        let events = step.events.iter().map(|event| json!({ "kind": event.kind, "why": event.why, "before": add(&event.before), "after": add(&event.after) }));
        let (events, changed): (Vec<_>, _) = (events.collect(), add(&step.changed));
        let busy = step.events.iter().find(|event| !event.frames.is_empty());
        // A submission's pool is in another process, and cannot be shown.
        let frames = busy.map_or(&step.frames, |event| &event.frames);
        let failure = failure.filter(|_| count == recording.steps.len());
        let answer = failure.map_or(step.answer.clone(), |failure| {
            format!("In {}, {}", shorten(&failure.operation, 40), failure.mistake)
        });
        let words: Vec<_> = step.operation.split(' ').map(|word| shorten(word, 24)).collect();
        let mut json = json!({
            "root": recording.root, "number": step.number, "label": words.join(" "), "answer": answer, "changed": changed,
            "events": events, "frames": (!frames.is_empty()).then_some(frames), "during": busy.map(|event| &event.kind),
            "deallocated": step.deallocated,
        });
        // A scan is a step for each of its first entries.
        for (entry, cursor) in (1..).zip(&step.cursors) {
            let at =
                format!("The cursor is on entry {entry}: page {}, slot {}.", cursor.0, cursor.1);
            let mut on_entry = json.clone();
            on_entry["cursor"] = json!(cursor);
            on_entry["answer"] = at.into();
            document.add_step(&on_entry);
        }
        json["isWrong"] = (step.is_wrong || failure.is_some()).into();
        document.add_step(&json);
        last = step.number;
    }
    let mut note = String::new();
    if first > 0 || last < recording.operations {
        note = format!(
            "Operations {} to {last} of {} are shown; the others are left out.",
            first + 1,
            recording.operations
        );
    }
    document.into_html(title, &keys.types(), &note, failure.is_some())
}

/// Follows the textbook shell's tree from command to command.
#[derive(Default)]
pub struct ShellRecorder {
    document: Document,
    /// Each page as it last was, with its index in the document.
    known: BTreeMap<u32, (PageView, usize)>,
    commands: u64,
    left_out: u64,
}

impl ShellRecorder {
    /// Notes the tree as `command` has left it. The first call is for the tree at the start.
    pub fn record(&mut self, command: &str, table: &Table) {
        let root = table.root().ok().flatten().map(|page| page.0);
        let (mut pages, mut now) = (Vec::from_iter(root), Vec::new());
        while let Some(number) =
            pages.pop().filter(|_| self.left_out == 0 && now.len() <= SHELL_PAGES_MAX)
        {
            now.push(crate::table::page(table, number));
            pages.extend(&now[now.len() - 1].children);
        }
        if self.left_out > 0 || now.len() > SHELL_PAGES_MAX || self.document.len() > JSON_LEN_MAX {
            self.left_out += 1;
            return;
        }
        let before = std::mem::take(&mut self.known);
        let mut changed = Vec::new();
        for page in now {
            let unchanged = before
                .get(&page.number)
                .filter(|(known, _)| *known == page)
                .map(|&(_, index)| index);
            let index = unchanged.unwrap_or_else(|| self.document.add_page(&page, true));
            changed.extend(unchanged.is_none().then_some(index));
            self.known.insert(page.number, (page, index));
        }
        let indexes = |known: &BTreeMap<u32, (PageView, usize)>, pages: &[PageNo]| -> Vec<_> {
            pages.iter().filter_map(|page| Some(known.get(&page.0)?.1)).collect()
        };
        // The table remembers its last changes through commands that make none.
        let has_changed =
            self.commands > 0 && (!changed.is_empty() || before.len() != self.known.len());
        let events = table.last_changes().iter().filter(|_| has_changed).filter_map(explain).map(|(kind, why, pages)| {
            json!({ "kind": kind, "why": why, "before": indexes(&before, &pages), "after": indexes(&self.known, &pages) })
        });
        let events: Vec<_> = events.collect();
        self.document.add_step(&json!({ "root": root, "number": self.commands, "label": shorten(command, 40), "changed": changed, "events": events }));
        self.commands += 1;
    }

    /// The recording as one self-contained HTML page.
    pub fn into_html(mut self, title: &str) -> String {
        if self.commands == 0 {
            self.document.add_step(&json!({ "root": null, "changed": [] }));
        }
        let note = if self.left_out > 0 {
            format!(
                "The last {} steps are left out: the tree or the script is too large.",
                self.left_out
            )
        } else {
            String::new()
        };
        self.document.into_html(title, &["i64".into()], &note, false)
    }
}

fn explain(change: &Change) -> Option<(&'static str, String, Vec<PageNo>)> {
    Some(match *change {
        Change::Split { left, right, key } => (
            "split",
            format!(
                "Page {left} has no room for another key. So its upper half goes to the new page {right}, and {key} goes up to the parent."
            ),
            vec![left, right],
        ),
        Change::NewRoot(page) => (
            "new root",
            format!(
                "The root has split. So the new page {page} becomes the parent of both halves."
            ),
            vec![page],
        ),
        Change::Merge { left, right } => (
            "merge",
            format!(
                "One of pages {left} and {right} has too few keys, and together they fit one node. So page {right} is appended to page {left}."
            ),
            vec![left, right],
        ),
        Change::Borrow { to, from } => (
            "borrow",
            format!(
                "Page {to} has too few keys, and does not fit one node together with page {from}. So it takes one entry from it."
            ),
            vec![to, from],
        ),
        Change::RootRemoved(page) => (
            "root removed",
            format!("The root, page {page}, has no keys left. So the tree loses a level."),
            vec![page],
        ),
        _ => return None,
    })
}
