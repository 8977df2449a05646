//! Reading and writing the two copies of each sheet of the ledger.

use std::collections::{BTreeMap, BTreeSet};

use zerocopy::transmute_ref;

use super::Pager;
use crate::committed::{Image, Place};
use crate::label::{LABEL_PAGES, Label};
use crate::ledger::{Ledger, Sheet, Stamp};
use crate::{Error, PAGE_LEN, PageNo, Result};

#[derive(Default)]
pub(super) struct Sheets {
    /// The two pages of each sheet. There are none until a commit in format 2 allocates them.
    pub(super) homes: Vec<[PageNo; 2]>,
    /// For each sheet with a copy that is unreadable or older, which copy that is.
    pub(super) stale: BTreeMap<usize, usize>,
}

impl Pager {
    /// Gives the ledger its pages. The first time, the open transaction also stamps every page that
    /// format 1 has written.
    pub(crate) fn set_sheet_homes(&mut self, homes: Vec<[PageNo; 2]>) -> Result<()> {
        if !std::mem::replace(&mut self.sheets.homes, homes).is_empty() {
            return Ok(());
        }
        self.attempt(|pager| {
            for page in (LABEL_PAGES..pager.committed_pages).map(PageNo) {
                let is_old = pager.shared.committed.read().ledger.get(page) == Stamp::UNRECORDED;
                if is_old
                    && pager.changes.get(page).is_none()
                    && let Some(seal) = pager.main.read(page.0, &mut [0; PAGE_LEN])?
                {
                    pager.changes.set(page, Image { stamp: Stamp::of(seal), place: Place::Main });
                }
            }
            Ok(())
        })
    }

    /// The ledger as the last checkpoint left it, or one that was interrupted.
    pub(super) fn read_ledger(&mut self) -> Result<Ledger> {
        let mut ledger = Ledger::unrecorded(self.label.page_count.get());
        let count = if self.label.has_ledger != 0 { ledger.sheet_count() } else { 0 };
        for index in 0..count {
            let damaged = |page, fault| Error::Damaged { page, fault };
            let homes = self.sheets.homes.get(index);
            let homes = homes.ok_or(damaged(PageNo(2), "the allocation map lacks the ledger"))?;
            let read = |page| {
                let is_ours = |sheet: &Sheet| {
                    sheet.index == index as u32 && sheet.label.identity == self.label.identity
                };
                Sheet::read(&self.main, page).map(|sheet| sheet.filter(|sheet| is_ours(sheet)))
            };
            let (newest, stale) = match (read(homes[0])?, read(homes[1])?) {
                (Some(first), Some(second)) if first.agrees_with(&second) => (first, None),
                (Some(first), Some(second)) if first.label.generation < second.label.generation => {
                    (second, Some(0))
                }
                (Some(first), _) => (first, Some(1)),
                (None, Some(second)) => (second, Some(0)),
                (None, None) => {
                    return Err(damaged(homes[0], "both copies of the ledger are unreadable"));
                }
            };
            ledger.adopt(&newest);
            if let Some(copy) = stale {
                self.sheets.stale.insert(index, copy);
                ledger.touch(index);
            }
        }
        Ok(ledger)
    }

    /// Writes one copy of each of these sheets, without syncing. As with the label, a copy that is
    /// already bad goes first: the good one is all that there is.
    pub(super) fn write_sheets(
        &mut self,
        indexes: &BTreeSet<usize>,
        label: &Label,
        is_second: bool,
    ) -> Result<()> {
        for &index in indexes {
            let first = self.sheets.stale.get(&index).copied().unwrap_or(0);
            let page = self.sheets.homes[index][first ^ usize::from(is_second)];
            let sheet = self.shared.committed.read().ledger.sheet(index, label, is_second);
            self.main.write(page.0, page, transmute_ref!(&sheet))?;
        }
        Ok(())
    }

    /// The sheets that must be written, and the label that describes the volume once they are.
    pub(super) fn plan_sheets(&self, mut label: Label) -> (BTreeSet<usize>, Label) {
        label.page_count.set(self.committed_pages);
        if self.sheets.homes.is_empty() {
            return (BTreeSet::new(), label);
        }
        let ledger = &self.shared.committed.read().ledger;
        label.has_ledger.set(1);
        label.ledger_sum.set(ledger.sum());
        (ledger.changed(), label)
    }

    /// Notes that both copies of these sheets are up to date.
    pub(super) fn finish_sheets(&mut self, indexes: &BTreeSet<usize>) {
        self.sheets.stale.clear();
        self.shared.committed.write().ledger.mark_written(indexes);
    }
}
