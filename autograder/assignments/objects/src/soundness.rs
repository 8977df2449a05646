//! The rules that any state must keep, whatever the model answer's is.

use slotwood_judge::{Mistake, MistakeKind};
use slotwood_objects::SlottedPage;

use crate::pictures::link;
use crate::state::{CATALOG, FIRST_PAGE, PAGES, State};

fn broken(rule: impl Into<String>, actual: impl Into<String>) -> Result<(), Mistake> {
    Err(Mistake::new(MistakeKind::WrongState, rule.into(), actual.into()))
}

/// Every fix is undone, and every change is marked.
pub(crate) fn check_buffering(before: &State, after: &State) -> Result<(), Mistake> {
    let name = |index| match index {
        CATALOG => "the catalog's page".into(),
        _ => format!("page {}", FIRST_PAGE as usize + index),
    };
    if let Some(index) = after.traces.fixes.iter().position(|&fixes| fixes != 0) {
        let actual = format!("{} is still fixed", name(index));
        return Err(Mistake::new(MistakeKind::PageLeftFixed, "a free for every get", actual));
    }
    let has_changed = |index: usize| match index {
        CATALOG => before.entry != after.entry,
        _ => after.page(FIRST_PAGE + index as u32).is_some_and(|page| *page != before.pages[index]),
    };
    match (0..=PAGES).find(|&index| after.traces.is_dirty[index] == 0 && has_changed(index)) {
        Some(index) => {
            let actual = format!("{} has changed, and is not", name(index));
            Err(Mistake::new(MistakeKind::PageNotDirty, "a changed page is set dirty", actual))
        }
        None => Ok(()),
    }
}

pub(crate) fn check_pages(state: &State) -> Result<(), Mistake> {
    match state.pages_in_use().find_map(|(number, page)| Some((number, page.flaw_in_solution()?))) {
        Some((number, flaw)) => broken(format!("page {number} is sound"), flaw.to_string()),
        None => Ok(()),
    }
}

/// Each page is once in the list that its space gives, in any order.
pub(crate) fn check_lists(state: &State) -> Result<(), Mistake> {
    let lists = state.entry.heads.map(|head| state.follow(head, SlottedPage::list_next));
    let name = |list: usize| format!("the {}0% list", list + 1);
    for (number, page) in state.pages_in_use() {
        let rule = format!(
            "page {number}, with {} bytes to spare, is in {}",
            page.total_space(),
            page.list().map_or("no list".into(), name)
        );
        let mut prev = None;
        for (list, members) in lists.iter().enumerate() {
            let places: Vec<_> = (0..members.len()).filter(|&at| members[at] == number).collect();
            match (&places[..], page.list() == Some(list)) {
                ([], false) => {}
                ([], true) => return broken(rule, "it is not"),
                (&[at], true) => prev = at.checked_sub(1).map(|at| members[at]),
                (_, true) => return broken(rule, "that list runs in a circle"),
                (_, false) => return broken(rule, format!("it is in {}", name(list))),
            }
        }
        if page.list_prev() != prev || (page.list().is_none() && page.list_next().is_some()) {
            let [prev, next] = [page.list_prev(), page.list_next()].map(link);
            return broken(rule, format!("its list links are {prev} and {next}"));
        }
    }
    match lists.concat().into_iter().find(|&number| state.page(number).is_none()) {
        Some(number) => broken(
            "the lists have only the file's pages",
            format!("one has page {}", number as i32),
        ),
        None => Ok(()),
    }
}
