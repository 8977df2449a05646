//! One tree of an open file, and the walk over its pages.

use std::collections::{BTreeMap, HashSet};

use slotwood_disk::PageNo;
use slotwood_objects::SlottedPage;

use crate::page::PageView;

use crate::Source;
use crate::source::{Contents, Listed, Pages};

/// A damaged tree may go on for ever.
const LEVELS_MAX: usize = 64;

/// One tree of a [`Source`], or one data file.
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
        match &self.tree.contents {
            Contents::Tree(keys) => keys.types(),
            Contents::Objects(_) => Vec::new(),
            Contents::Table => vec!["i64".into()],
        }
    }

    pub(crate) fn page(&self, number: u32) -> PageView {
        let view = match (&self.source.pages, &self.tree.contents) {
            (_, Contents::Objects(file)) if number == file.catalog_page => file.describe_entry(),
            (Pages::Volume(pool), contents) => {
                let describe = |bytes: &_| match contents {
                    Contents::Tree(keys) => keys.page(number, bytes),
                    _ => crate::objects::describe(number, &SlottedPage(*bytes)),
                };
                let read =
                    pool.read().and_then(|pages| Ok(describe(pages.get(PageNo(number))?.bytes())));
                read.unwrap_or_else(|error| PageView::broken(number, error))
            }
            (Pages::Table(table), _) => crate::table::page(table, number),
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
