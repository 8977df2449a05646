//! The pages that C has fixed, and the mistakes that it makes with them.
//!
//! C has no guards. So each page is pinned once, however often it is fixed, and is compared at each
//! free with a copy from before.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr::NonNull;

use rustc_hash::{FxHashMap, FxHashSet};
use slotwood_btree::page::{CommonHeader, PageType};
use slotwood_btree::{Result, Transaction};
use slotwood_cosmos_abi::{WARNINGS_MAX, warn, warn_of};
use slotwood_disk::{Page, PageNo};
use slotwood_objects::catalog::DataFiles;

struct Fix {
    count: u64,
    bytes: NonNull<Page>,
    before: Box<Page>,
    /// Whether `BfM_SetDirty` has been called on it.
    is_marked: bool,
}

#[derive(Default)]
pub(crate) struct Fixes {
    fixed: FxHashMap<PageNo, Fix>,
    /// Whether a change lasts without being marked, as it does in a pool that never evicts.
    is_forgiving: bool,
    /// Changed and not marked, so far. A `BfM_SetDirty` after the free still counts.
    unmarked: BTreeSet<PageNo>,
    /// The fixes that a commit or an abort has had to end.
    leaked: BTreeMap<PageNo, u64>,
    /// If trees are to be kept: each freed page as it was before.
    undo: Option<BTreeMap<PageNo, Box<Page>>>,
}

/// The stand-ins' fixes. Those make no mistakes, so a count is enough.
#[derive(Default)]
pub(crate) struct OwnFixes {
    pub(crate) held: usize,
    /// Checked, and not changed since.
    pub(crate) checked: FxHashSet<PageNo>,
}

fn warn_of_each(pages: impl ExactSizeIterator<Item = String>) {
    let more = pages.len().saturating_sub(WARNINGS_MAX);
    pages
        .take(WARNINGS_MAX)
        .chain((more > 0).then(|| format!("the same goes for {more} more pages")))
        .for_each(warn);
}

fn overwrite(transaction: &Transaction<'_>, page: PageNo, bytes: &Page) -> Result<()> {
    let mut guard = transaction.writer().get_mut(page)?;
    *guard.bytes_mut() = *bytes;
    guard.set_dirty();
    Ok(())
}

impl Fixes {
    pub(crate) fn new(is_forgiving: bool, keeps_trees: bool) -> Self {
        Self { is_forgiving, undo: keeps_trees.then(BTreeMap::new), ..Self::default() }
    }

    pub(crate) fn fix(
        &mut self,
        transaction: &Transaction<'_>,
        page: PageNo,
    ) -> Result<NonNull<Page>> {
        if let Some(fix) = self.fixed.get_mut(&page) {
            fix.count += 1;
            return Ok(fix.bytes);
        }
        let before = Box::new(*transaction.reader().get(page)?.bytes());
        let bytes = transaction.writer().pin(page, true)?;
        self.fixed.insert(page, Fix { count: 1, bytes, before, is_marked: false });
        Ok(bytes)
    }

    pub(crate) fn is_fixed(&self, page: PageNo) -> bool {
        self.fixed.contains_key(&page)
    }

    pub(crate) fn set_dirty(&mut self, transaction: &Transaction<'_>, page: PageNo) -> Result<()> {
        transaction.writer().set_dirty(page)?;
        self.unmarked.remove(&page);
        if let Some(fix) = self.fixed.get_mut(&page) {
            fix.is_marked = true;
        }
        Ok(())
    }

    pub(crate) fn free(&mut self, transaction: &Transaction<'_>, page: PageNo) -> Result<()> {
        match self.fixed.get_mut(&page) {
            None => warn_of(page, "was freed, but is not fixed"),
            Some(fix) if fix.count > 1 => {
                fix.count -= 1;
                self.note_changes(transaction, page)?;
            }
            Some(_) => {
                self.note_changes(transaction, page)?;
                self.fixed.remove(&page);
                transaction.writer().unpin(page)?;
            }
        }
        Ok(())
    }

    fn note_changes(&mut self, transaction: &Transaction<'_>, page: PageNo) -> Result<()> {
        let guard = transaction.reader().get(page)?;
        let Some(fix) = self.fixed.get_mut(&page) else { return Ok(()) };
        if *fix.before == *guard.bytes() {
            return Ok(());
        }
        if !fix.is_marked {
            self.unmarked.insert(page);
        }
        if fix.is_marked || self.is_forgiving {
            transaction.writer().set_dirty(page)?;
        }
        let before = std::mem::replace(&mut *fix.before, *guard.bytes());
        if let Some(undo) = &mut self.undo
            && CommonHeader::of(guard.bytes()).page_type.contains(PageType::FREEPAGE)
        {
            undo.entry(page).or_insert_with(|| Box::new(before));
        }
        Ok(())
    }

    pub(crate) fn before_commit(
        &mut self,
        transaction: &Transaction<'_>,
        data_files: &DataFiles<'_>,
        is_freed: impl Fn(PageNo) -> bool,
    ) -> Result<()> {
        self.end_transaction(transaction, is_freed)?;
        let Some(undo) = self.undo.as_mut().map(std::mem::take) else { return Ok(()) };
        // In a page of objects, the byte of the FREEPAGE bit is a count.
        let mut undo = undo.into_iter().filter(|&(page, _)| !data_files.have(page));
        undo.try_for_each(|(page, bytes)| overwrite(transaction, page, &bytes))
    }

    pub(crate) fn before_abort(&mut self, transaction: &Transaction<'_>) -> Result<()> {
        self.end_transaction(transaction, |_| true)?;
        if let Some(undo) = &mut self.undo {
            undo.clear();
        }
        Ok(())
    }

    /// Reports unmarked changes, and ends the fixes on the pages that will leave the pool.
    fn end_transaction(
        &mut self,
        transaction: &Transaction<'_>,
        leaves_pool: impl Fn(PageNo) -> bool,
    ) -> Result<()> {
        for page in self.fixed.keys().copied().collect::<Vec<_>>() {
            self.note_changes(transaction, page)?;
            if let Some(fix) = leaves_pool(page).then(|| self.fixed.remove(&page)).flatten() {
                *self.leaked.entry(page).or_default() += fix.count;
                transaction.writer().unpin(page)?;
            }
        }
        let unmarked = std::mem::take(&mut self.unmarked).into_iter();
        warn_of_each(
            unmarked.map(|page| format!("page {page} was changed, but never marked dirty")),
        );
        Ok(())
    }

    /// Returns whether there are any.
    pub(crate) fn report_leaks(&mut self) -> bool {
        let has_leaks = !self.leaked.is_empty();
        let leaked = std::mem::take(&mut self.leaked).into_iter();
        warn_of_each(leaked.map(|(page, count)| {
            format!("page {page} is still fixed at dismount ({count} more gets than frees)")
        }));
        has_leaks
    }
}
