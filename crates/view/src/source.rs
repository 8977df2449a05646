//! Opening a file of any of the three kinds, only to read, and finding its trees.

use std::collections::{BTreeMap, HashSet};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use slotwood::{Database, Error, ErrorKind, KeyType, Result, TreeKind};
use slotwood_btree::check::Checker;
use slotwood_btree::key::KeyDesc;
use slotwood_btree::page::{CommonHeader, PageType};
use slotwood_btree::{Indexes, Tree, Values};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Access, OsFileSystem, PAGE_LEN, PageNo, Volume, has_volume_magic};
use slotwood_table::Table;

use crate::page::PageView;
use crate::slotted::Keys;

const POOL_BYTES: u64 = 16 << 20;

/// A damaged tree may go on for ever.
const LEVELS_MAX: usize = 64;

/// An index tree, named by hand, as one in a course volume must be.
#[derive(Clone, Debug)]
pub struct Root {
    /// Its root's page.
    pub page: u32,
    /// The types of its key's parts.
    pub key_types: Vec<KeyType>,
}

enum Pages {
    Volume(Box<Pool<Volume>>),
    Table(Box<Table>),
}

struct Listed {
    name: String,
    root: Option<u32>,
    /// `None` in a table file.
    keys: Option<Keys>,
}

/// A database, a course volume or a table file.
pub struct Source {
    pages: Pages,
    trees: Vec<Listed>,
    table_faults: Vec<(u32, String)>,
}

fn bad_input(message: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::BadInput, message)
}

impl Source {
    /// Opens a file. `root` is required for a course volume, and bypasses a database's catalog.
    pub fn open(path: &Path, root: Option<Root>) -> Result<Self> {
        let mut start = Vec::new();
        if path.is_file() {
            File::open(path)
                .and_then(|file| file.take(2 * PAGE_LEN as u64).read_to_end(&mut start))?;
        }
        if !start.chunks(PAGE_LEN).any(has_volume_magic) {
            return if root.is_some() && path.is_file() {
                Err(slotwood_disk::Error::Foreign.into())
            } else {
                Self::open_table(path)
            };
        }
        let pool = Pool::new(
            Volume::open(Arc::new(OsFileSystem), path, Access::Read)?,
            PoolOptions::with_bytes(POOL_BYTES),
        )?;
        let index = |types: &[KeyType]| {
            KeyDesc::new(&types.iter().map(|part| part.in_index()).collect::<Vec<_>>())
                .map(Keys::Index)
        };
        let trees = match root {
            Some(Root { page, key_types }) => vec![Listed {
                name: format!("root {page}"),
                root: Some(page),
                keys: Some(index(&key_types)?),
            }],
            None if pool.read()?.with_store(Volume::layout) == slotwood_disk::Layout::Course => {
                return Err(ask_for_root(&pool)?);
            }
            None => {
                let listed =
                    Database::options().read_only().open(path)?.read()?.trees()?.into_iter().map(
                        |(name, info)| {
                            let root = Some(info.root());
                            let keys = if info.kind() == TreeKind::Index {
                                index(info.key_types())?
                            } else {
                                Keys::Values(info)
                            };
                            Ok(Listed { name, root, keys: Some(keys) })
                        },
                    );
                listed.collect::<Result<_>>()?
            }
        };
        Ok(Self { pages: Pages::Volume(pool.into()), trees, table_faults: Vec::new() })
    }

    fn open_table(path: &Path) -> Result<Self> {
        let mut options = slotwood_table::Options::default();
        options.is_read_only = true;
        let failed = |error| match error {
            slotwood_table::Error::Storage(error) => error.into(),
            error => Error::new(
                ErrorKind::NotADatabase,
                format!("it is not a database or a volume, and {error}"),
            ),
        };
        let mut table = Table::open(path, options).map_err(failed)?;
        let table_faults = table
            .check()
            .map_err(failed)?
            .faults
            .into_iter()
            .map(|fault| (fault.page.0, fault.text))
            .collect();
        let trees = vec![Listed {
            name: "table".into(),
            root: table.root().ok().flatten().map(|page| page.0),
            keys: None,
        }];
        Ok(Self { pages: Pages::Table(table.into()), trees, table_faults })
    }

    /// The trees, or only the one of this name. Each is checked.
    pub fn trees(&self, name: Option<&str>) -> Result<Vec<TreeView<'_>>> {
        let wanted = self.trees.iter().filter(|tree| name.is_none_or(|name| name == tree.name));
        let views = wanted.map(|tree| {
            Ok(TreeView {
                source: self,
                tree,
                faults: self.faults(tree, false)?.into_iter().rev().collect(),
            })
        });
        match (views.collect::<Result<Vec<_>>>()?, name) {
            (views, Some(name)) if views.is_empty() => {
                let names: Vec<_> = self.trees.iter().map(|tree| &tree.name).collect();
                Err(Error::new(
                    ErrorKind::NoSuchTree,
                    format!("there is no tree named {name:?}, only {names:?}"),
                ))
            }
            (views, _) => Ok(views),
        }
    }

    /// The faults of the first tree, taken for the only one: any other page in use is lost.
    pub fn check_only_tree(&self) -> Result<Vec<String>> {
        let faults = self.trees.first().map(|tree| self.faults(tree, true)).transpose()?;
        Ok(faults
            .into_iter()
            .flatten()
            .map(|(page, text)| format!("page {page}: {text}"))
            .collect())
    }

    fn faults(&self, tree: &Listed, is_only_tree: bool) -> Result<Vec<(u32, String)>> {
        let (Pages::Volume(pool), Some(root), Some(keys)) =
            (&self.pages, tree.root.map(PageNo), &tree.keys)
        else {
            return Ok(self.table_faults.clone());
        };
        let pages = pool.read()?;
        let mut checker = Checker::new(&pages);
        match keys {
            Keys::Index(desc) => checker.check_tree(Tree::<Indexes>::open(&pages, root, desc)),
            Keys::Values(_) => {
                checker.check_tree(Tree::<Values>::open(&pages, root, KeyDesc::BYTES))
            }
        }?;
        let faults = if is_only_tree { checker.finish(&[]) } else { checker.faults().to_vec() };
        let text = |fault: &slotwood_btree::check::Fault| {
            format!("it breaks the rule {} {}", fault.rule, fault.detail).trim_end().into()
        };
        Ok(faults.iter().map(|fault| (fault.page.0, text(fault))).collect())
    }
}

fn ask_for_root(pool: &Pool<Volume>) -> Result<Error> {
    let pages = pool.read()?;
    let all: Vec<_> =
        pages.with_store(|volume| volume.files().flat_map(|file| volume.pages_of(file)).collect());
    let is_root = |page: &PageNo| {
        pages
            .get(*page)
            .is_ok_and(|guard| CommonHeader::of(guard.bytes()).page_type.contains(PageType::ROOT))
    };
    let roots: Vec<_> = all.into_iter().filter(is_root).map(|page| page.0).take(40).collect();
    Ok(bad_input(format!(
        "a course volume records no roots or key types, so give --root and --key; these pages are roots: {roots:?}"
    )))
}

/// One tree of a [`Source`].
pub struct TreeView<'s> {
    source: &'s Source,
    tree: &'s Listed,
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
        let (mut pages, mut seen) = (Vec::from_iter(self.root()), HashSet::new());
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
