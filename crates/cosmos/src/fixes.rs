//! The pages that C has fixed, and the mistakes that it makes with them.
//!
//! C has no guards. So each page is pinned once, however often it is fixed, and is compared at each
//! free with a copy from before.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr::NonNull;

use rustc_hash::FxHashMap;
use slotwood_btree::page::{CommonHeader, Internal, Kind, Leaf, PageType, Slotted};
use slotwood_btree::{Indexes, Result, Rule, Transaction};
use slotwood_disk::{Page, PageNo};

use crate::boundary::warn;

/// Of each kind of mistake, this many pages are named.
const WARNINGS_MAX: usize = 40;

struct Fix {
    count: u64,
    bytes: NonNull<Page>,
    before: Box<Page>,
    /// Whether a change has been accounted for: by `BfM_SetDirty`, or by a call of ours.
    is_marked: bool,
    /// The count of our own changing calls when it was last compared.
    own_calls: u64,
}

#[derive(Default)]
pub(crate) struct Fixes {
    fixed: FxHashMap<PageNo, Fix>,
    own_calls: u64,
    /// Whether a change lasts without being marked, as it does in a pool that never evicts.
    is_forgiving: bool,
    /// Changed and not marked, so far. A `BfM_SetDirty` after the free still counts.
    unmarked: BTreeSet<PageNo>,
    /// Those whose `unused` is wrong.
    miscounted: BTreeSet<PageNo>,
    /// The fixes that a commit or an abort has had to end.
    leaked: BTreeMap<PageNo, u64>,
    freed_unfixed: BTreeSet<PageNo>,
    mended: BTreeSet<PageNo>,
    /// If trees are to be kept: each freed page as it was before.
    undo: Option<BTreeMap<PageNo, Box<Page>>>,
}

fn warn_of_each(pages: impl ExactSizeIterator<Item = String>) {
    let more = pages.len().saturating_sub(WARNINGS_MAX);
    pages
        .take(WARNINGS_MAX)
        .chain((more > 0).then(|| format!("the same goes for {more} more pages")))
        .for_each(warn);
}

fn warn_once(pages: &mut BTreeSet<PageNo>, page: PageNo, mistake: &str) {
    if pages.len() < WARNINGS_MAX && pages.insert(page) {
        warn(format_args!("page {page} {mistake}"));
    }
}

/// The page with a right `unused`, if that alone is wrong with it.
fn recounted(bytes: &Page) -> Option<Page> {
    fn recount<K: Kind>(mut page: Slotted<K>) -> Option<Page> {
        (page.validate() == Err(Rule::SpaceAddsUp)).then(|| {
            let sizes: usize =
                (0..page.slot_count()).map(|slot| page.entry_bytes(slot).len()).sum();
            page.set_space(page.free(), page.free() - sizes);
            *page.bytes()
        })
    }
    match CommonHeader::of(bytes).page_type.difference(PageType::ROOT) {
        PageType::LEAF => recount(Leaf::<Indexes>::from_bytes(bytes)),
        PageType::INTERNAL => recount(Internal::<Indexes>::from_bytes(bytes)),
        _ => None,
    }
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
        self.fixed.insert(
            page,
            Fix { count: 1, bytes, before, is_marked: false, own_calls: self.own_calls },
        );
        Ok(bytes)
    }

    /// The fixed page whose bytes are at `address`.
    pub(crate) fn page_at(&self, address: *mut Page) -> Option<PageNo> {
        self.fixed.iter().find(|(_, fix)| fix.bytes.as_ptr() == address).map(|(&page, _)| page)
    }

    pub(crate) fn set_dirty(&mut self, transaction: &Transaction<'_>, page: PageNo) -> Result<()> {
        transaction.writer().set_dirty(page)?;
        self.unmarked.remove(&page);
        match self.fixed.get_mut(&page) {
            Some(fix) => fix.is_marked = true,
            // It may have been changed after its free, so nothing that is known about it still holds.
            None => _ = transaction.writer().get_mut(page)?.bytes_mut(),
        }
        Ok(())
    }

    pub(crate) fn free(&mut self, transaction: &Transaction<'_>, page: PageNo) -> Result<()> {
        match self.fixed.get_mut(&page) {
            None => warn_once(&mut self.freed_unfixed, page, "was freed, but is not fixed"),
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
        let may_be_ours = std::mem::replace(&mut fix.own_calls, self.own_calls) != self.own_calls;
        if *fix.before == *guard.bytes() {
            return Ok(());
        }
        if !fix.is_marked && !may_be_ours {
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
        self.miscounted.extend(recounted(guard.bytes()).map(|_| page));
        Ok(())
    }

    /// Readies the pages for a call of ours, which may change those that are fixed. The course's
    /// closed code does not mind a wrong `unused`, so that is mended rather than refused.
    pub(crate) fn before_own_call(
        &mut self,
        transaction: &Transaction<'_>,
        changes_pages: bool,
        also: &[PageNo],
    ) -> Result<()> {
        // Code that leaks a fix in every call would make this slow, and has been told of that.
        if changes_pages && self.fixed.len() <= WARNINGS_MAX {
            self.fixed
                .keys()
                .copied()
                .collect::<Vec<_>>()
                .into_iter()
                .try_for_each(|page| self.note_changes(transaction, page))?;
        }
        self.own_calls += u64::from(changes_pages);
        for page in std::mem::take(&mut self.miscounted).into_iter().chain(also.iter().copied()) {
            let Some(bytes) = recounted(transaction.reader().get(page)?.bytes()) else { continue };
            warn_once(
                &mut self.mended,
                page,
                "has an `unused` that is not the sum of its holes; it is corrected",
            );
            overwrite(transaction, page, &bytes)?;
        }
        Ok(())
    }

    pub(crate) fn before_commit(
        &mut self,
        transaction: &Transaction<'_>,
        is_freed: impl Fn(PageNo) -> bool,
    ) -> Result<()> {
        self.end_transaction(transaction, is_freed)?;
        let undo = self.undo.as_mut().map(std::mem::take).unwrap_or_default();
        undo.into_iter().try_for_each(|(page, bytes)| overwrite(transaction, page, &bytes))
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
        self.miscounted.retain(|&page| !leaves_pool(page));
        let unmarked = std::mem::take(&mut self.unmarked).into_iter();
        warn_of_each(
            unmarked.map(|page| format!("page {page} was changed, but never marked dirty")),
        );
        Ok(())
    }

    pub(crate) fn report_leaks(&mut self) {
        let leaked = std::mem::take(&mut self.leaked).into_iter();
        warn_of_each(leaked.map(|(page, count)| {
            format!("page {page} is still fixed at dismount ({count} more gets than frees)")
        }));
    }
}
