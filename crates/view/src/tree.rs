//! One tree of an open file, and the walk over its pages.

use std::collections::{BTreeMap, HashSet};
use std::io::{self};

use slotwood_disk::PageNo;

use crate::page::PageView;
use crate::slotted::Keys;

use crate::Source;
use crate::source::{Listed, Pages};

/// A damaged tree may go on for ever.
const LEVELS_MAX: usize = 64;

/// One tree of a [`Source`].
pub struct TreeView<'s> {
    pub(crate) source: &'s Source,
    pub(crate) tree: &'s Listed,
    /// The first fault of each page.
    pub(crate) faults: BTreeMap<u32, String>,
}

impl TreeView<'_> {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.tree.name
    }

    /// Whether it breaks no rule.
    pub fn is_sound(&self) -> bool {
        self.faults.is_empty()
    }

    /// Whether a page is part of it.
    pub fn has_page(&self, number: u32) -> bool {
        let mut is_found = false;
        self.walk(|_, page| is_found |= page.number == number);
        is_found
    }

    pub(crate) fn root(&self) -> Option<u32> {
        self.tree.root
    }

    pub(crate) fn key_types(&self) -> Vec<String> {
        self.tree.keys.as_ref().map_or(vec!["i64".into()], Keys::types)
    }

    pub(crate) fn page(&self, number: u32) -> PageView {
        let view = match (&self.source.pages, &self.tree.keys) {
            (Pages::Volume(pool), Some(keys)) => {
                let read = pool
                    .read()
                    .and_then(|pages| Ok(keys.page(number, pages.get(PageNo(number))?.bytes())));
                read.unwrap_or_else(|error| PageView::broken(number, error))
            }
            (Pages::Table(table), _) => crate::table::page(table, number),
            _ => PageView::broken(number, io::ErrorKind::NotFound),
        };
        PageView { fault: view.fault.or_else(|| self.faults.get(&number).cloned()), ..view }
    }

    /// Shows `visit` each page with its level, from 0: level by level, and from left to right.
    pub(crate) fn walk(&self, mut visit: impl FnMut(usize, &PageView)) {
        let mut pages = Vec::from_iter(self.root());
        let mut seen = HashSet::new();
        seen.extend(self.root());
        for level in 0..LEVELS_MAX {
            for number in std::mem::take(&mut pages) {
                let page = self.page(number);
                pages.extend(page.children.iter().filter(|&&child| seen.insert(child)));
                visit(level, &page);
            }
        }
    }
}
