//! Checking a file that some other program may have written, and mending it before a change.

use std::collections::BTreeSet;
use std::fmt;

use slotwood_disk::{PAGE_LEN, PageNo};

use crate::file::TableFile;
use crate::search::{Bounds, DEPTH_MAX, examine};
use crate::{Error, Node, Result, Table};

/// After this many faults the rest are only counted.
const FAULTS_MAX: usize = 100;

/// Something that is wrong with a page.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The page.
    pub page: PageNo,
    /// What is wrong.
    pub detail: String,
}

impl Fault {
    pub(crate) fn new(page: PageNo, detail: impl Into<String>) -> Self {
        Self { page, detail: detail.into() }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "page {}: {}", self.page, self.detail)
    }
}

/// What a check found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// The first hundred faults.
    pub faults: Vec<Fault>,
    /// How many there are in all.
    pub fault_count: u64,
    /// Records in the tree.
    pub records: u64,
    /// Pages on a path from the root to a leaf.
    pub levels: usize,
    /// Pages on the free list.
    pub free_pages: u32,
    pub(crate) has_sound_tree: bool,
    pub(crate) root_has_no_parent: bool,
    pub(crate) pages_accounted_for: u32,
    /// The first fault that cannot be mended.
    damage: Option<Fault>,
    /// For each of the others, the page, the offset and the word that belongs there.
    mends: Vec<(PageNo, usize, u64)>,
    loose_pages: BTreeSet<PageNo>,
}

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Unseen,
    Tree,
    Free,
}

struct Checker<'t> {
    table: &'t Table,
    uses: Vec<Use>,
    /// The last leaf so far and its link, unless a part that could not be read came after it.
    last_leaf: Option<(PageNo, u64)>,
    report: Report,
}

impl Table {
    /// Reads the whole tree and the free list, and says what is wrong with them. Nothing is changed.
    pub fn check(&mut self) -> Result<Report> {
        let reads = self.pool.counters().reads;
        let report = Report { root_has_no_parent: true, ..Report::default() };
        let mut checker = Checker {
            table: self,
            uses: vec![Use::Unseen; self.page_count as usize],
            last_leaf: None,
            report,
        };
        if self.page_count > 0 {
            checker.run()?;
        }
        let report = checker.report;
        self.uncounted_reads += self.pool.counters().reads - reads;
        Ok(report)
    }

    /// A change trusts the free list and the parent and sibling links, which a lookup does not. So the
    /// first one checks the whole file, and mends what a careless writer left, or refuses.
    pub(crate) fn prepare_to_write(&mut self) -> Result<()> {
        self.expect_writable()?;
        self.changes.clear();
        if self.loose_pages.is_some() {
            return Ok(());
        }
        let report = self.check()?;
        report.damage.map_or(Ok(()), Err)?;
        for (page, offset, word) in report.mends {
            self.edit(page, offset, &word.to_le_bytes())?;
        }
        if self.has_stray_bytes()? {
            self.pool.write()?.with_store_mut(TableFile::cut_to_whole_pages)?;
        }
        self.loose_pages = Some(report.loose_pages);
        self.load_header()
    }

    fn has_stray_bytes(&self) -> Result<bool> {
        Ok(self.pool.read()?.with_store(|file| !file.size.is_multiple_of(PAGE_LEN as u64)))
    }
}

impl Checker<'_> {
    fn note(&mut self, fault: Fault) {
        self.report.fault_count += 1;
        if self.report.faults.len() < FAULTS_MAX {
            self.report.faults.push(fault);
        }
    }

    fn damage(&mut self, fault: Fault) {
        self.report.damage.get_or_insert_with(|| fault.clone());
        self.last_leaf = None;
        self.note(fault);
    }

    /// Notes a word that is wrong, and could be worked out from the rest of the file.
    fn expect_word(&mut self, page: PageNo, offset: usize, found: u64, right: u64, what: &str) {
        if found != right {
            self.note(Fault::new(
                page,
                format!("{what} (bytes {offset}-{}) is {found}, but should be {right}", offset + 7),
            ));
            self.report.mends.push((page, offset, right));
        }
    }

    fn run(&mut self) -> Result<()> {
        let (header, page_count) = (self.table.header, self.table.page_count);
        match self.table.root() {
            Ok(Some(root)) => self.subtree(root, None, Bounds::ALL, 1)?,
            Ok(None) => self.expect_word(
                PageNo(0),
                8,
                header.root.get(),
                0,
                "the tree is empty and its old root is free, so the root link",
            ),
            Err(Error::Damaged(fault)) => self.damage(fault),
            Err(error) => return Err(error),
        }
        self.link_leaf(0);
        self.report.has_sound_tree = self.report.damage.is_none();
        self.free_list()?;
        self.expect_word(
            PageNo(0),
            16,
            header.page_count.get(),
            page_count.into(),
            "the page count",
        );
        if self.table.has_stray_bytes()? {
            self.note(Fault::new(
                PageNo(page_count),
                "the file ends inside this page; write whole pages only",
            ));
        }
        // Pages below a damaged one would all seem lost.
        for page in (1..page_count).map(PageNo) {
            if self.uses[page.0 as usize] != Use::Unseen {
                self.report.pages_accounted_for += 1;
            } else if self.report.damage.is_none() {
                self.note(Fault::new(page, "it is neither in the tree nor on the free list; free a page that leaves the tree"));
                self.report.loose_pages.insert(page);
            }
        }
        Ok(())
    }

    /// The last leaf so far must have this link.
    fn link_leaf(&mut self, right: u64) {
        if let Some((page, found)) = self.last_leaf.take() {
            self.expect_word(page, 120, found, right, "its link to the next leaf");
        }
    }

    fn subtree(
        &mut self,
        page: PageNo,
        parent: Option<&Node>,
        bounds: Bounds,
        level: usize,
    ) -> Result<()> {
        let node = self.table.node(page)?;
        let is_new = std::mem::replace(&mut self.uses[page.0 as usize], Use::Tree) == Use::Unseen;
        let sound = match parent {
            Some(parent) if !is_new => Err(Fault::new(
                parent.page,
                format!("it has page {page} as a child, which is already in the tree"),
            )),
            _ if level > DEPTH_MAX => {
                Err(Fault::new(page, format!("it lies more than {DEPTH_MAX} levels down")))
            }
            _ => examine(&node, bounds),
        };
        if let Err(fault) = sound {
            self.damage(fault);
            return Ok(());
        }
        self.report.root_has_no_parent &= parent.is_some() || node.raw.parent == 0;
        self.expect_word(
            page,
            0,
            node.raw.parent.get(),
            parent.map_or(0, Node::own_link),
            "its parent link",
        );
        if node.key_count() == 0 && (parent.is_some() || !node.is_leaf()) {
            self.damage(Fault::new(page, "it has no keys, and should have been merged away"));
        }
        if node.is_leaf() {
            if self.report.levels == 0 {
                self.report.levels = level;
            } else if self.report.levels != level {
                self.damage(Fault::new(
                    page,
                    format!(
                        "this leaf is on level {level}, and the first on level {}",
                        self.report.levels
                    ),
                ));
            }
            self.link_leaf(node.own_link());
            self.last_leaf = Some((page, node.raw.link.get()));
            self.report.records += node.key_count() as u64;
            return Ok(());
        }
        for index in 0..=node.key_count() {
            match self.table.follow(&node, index) {
                Ok(child) => {
                    self.subtree(child, Some(&node), bounds.of_child(&node, index), level + 1)?
                }
                Err(fault) => self.damage(fault),
            }
        }
        Ok(())
    }

    fn free_list(&mut self) -> Result<()> {
        let mut holder = PageNo(0);
        let mut link = self.table.header.free.get();
        while link != 0 {
            if self.table.dialect.page(link) == Some(PageNo(self.table.page_count)) {
                self.expect_word(
                    holder,
                    0,
                    link,
                    0,
                    "its free link names the page after the file's last: it",
                );
                break;
            }
            let next =
                self.table.resolve(holder, link, || "its free link".into()).and_then(|page| {
                    match std::mem::replace(&mut self.uses[page.0 as usize], Use::Free) {
                        Use::Unseen => Ok(page),
                        Use::Tree => Err(Fault::new(
                            holder,
                            format!("its free link names page {page}, which is in the tree"),
                        )),
                        Use::Free => Err(Fault::new(
                            holder,
                            format!(
                                "its free link leads back to page {page}, which was freed twice"
                            ),
                        )),
                    }
                });
            let Ok(page) = next.map_err(|fault| self.damage(fault)) else { break };
            (holder, link) = (page, self.table.first_link(page)?);
            self.report.free_pages += 1;
        }
        Ok(())
    }
}
