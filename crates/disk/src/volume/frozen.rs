//! Volumes that show one commit, and can only be read.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::{State, Volume};
use crate::blocks::Blocks;
use crate::committed::View;
use crate::label::Label;
use crate::map::AllocationMap;
use crate::outside::Outside;
use crate::pager::Pager;
use crate::{FileSystem, LogCounters, Page, PageNo, Remains, Result};

pub(super) struct Frozen {
    pub(super) view: Arc<View>,
    pub(super) label: Label,
    pub(super) counters: LogCounters,
    pub(super) bad_copies: Vec<PageNo>,
    /// If the writer is another process.
    outside: Option<Outside>,
    /// Few readers need it, so it is read when it is first asked for.
    map: OnceLock<Box<AllocationMap>>,
}

impl Frozen {
    fn of(pager: &Pager) -> Self {
        Self {
            counters: pager.counters(),
            bad_copies: pager.bad_copies(),
            ..Self::new(View::new(&pager.shared), pager.label)
        }
    }

    fn new(view: View, label: Label) -> Self {
        let (counters, bad_copies, map) = Default::default();
        Self { view: Arc::new(view), label, counters, bad_copies, outside: None, map }
    }

    pub(super) fn read(&self, page: PageNo, bytes: &mut Page) -> Result<()> {
        match &self.outside {
            Some(outside) => outside.read(&self.view, page, bytes),
            None => self.view.read(page, bytes),
        }
    }

    pub(super) fn load_map(&self) -> Result<&AllocationMap> {
        if self.map.get().is_none() {
            let read = |page, bytes: &mut _| self.read(page, bytes);
            let map = AllocationMap::load(self.label.layout(), self.view.page_count, read)?;
            let _ = self.map.set(map.into());
        }
        Ok(self.map.get().expect("it has just been set"))
    }
}

#[doc(hidden)]
impl Volume {
    /// The last commit, as a volume that never changes. Reading it never waits for this one.
    pub fn freeze(&self) -> Self {
        Self(State::Frozen(match &self.0 {
            State::Open(pager, _) => Frozen::of(pager),
            State::Frozen(frozen) => Frozen {
                view: frozen.view.clone(),
                bad_copies: frozen.bad_copies.clone(),
                map: OnceLock::new(),
                ..*frozen
            },
        }))
    }

    /// The last commit of a volume that another process may be writing. Unless a
    /// [`ReadersLock`](crate::ReadersLock) was taken before, it expires at the next checkpoint.
    pub fn open_beside_writer(files: Arc<dyn FileSystem>, path: &Path) -> Result<Self> {
        let open = |main| Pager::open(files.clone(), main, |log| Blocks::peek(&*files, log));
        let (pager, map) = Outside::open(&*files, &files.resolve(path), open)?;
        let outside = Some(Outside { label: pager.label, log_end: pager.log_end() });
        Ok(Self(State::Frozen(Frozen { outside, map: Box::new(map).into(), ..Frozen::of(&pager) })))
    }

    /// Whether another process has committed since this volume was opened beside it.
    pub fn is_behind(&self) -> Result<bool> {
        match &self.0 {
            State::Frozen(Frozen { outside: Some(outside), view, .. }) => {
                outside.is_latest(view).map(|is_latest| !is_latest)
            }
            _ => Ok(false),
        }
    }

    /// The pages that may differ between two volumes that were opened at different times.
    pub fn pages_changed_since(&self, earlier: &Self) -> Vec<PageNo> {
        let is_same_volume = self.label().identity == earlier.label().identity;
        let now = &self.shared().committed.read().ledger;
        let then = &earlier.shared().committed.read().ledger;
        let pages = (0..now.page_count().max(then.page_count())).map(PageNo);
        // Format 1 has no stamps to go by.
        let is_comparable = is_same_volume && self.has_ledger();
        pages.filter(|&page| !is_comparable || now.get(page) != then.get(page)).collect()
    }

    /// Opens whatever is left of a damaged volume. No file changes.
    pub fn open_remains(files: Arc<dyn FileSystem>, path: &Path) -> Result<(Self, Remains)> {
        let (remains, view, label) = Remains::find(files.clone(), &files.resolve(path))?;
        Ok((Self(State::Frozen(Frozen::new(view, label))), remains))
    }

    /// Reads the allocation map, if that is still to be done. Until it succeeds, a frozen volume
    /// seems to have no files.
    pub fn load_map(&self) -> Result<()> {
        self.map().map(drop)
    }
}
