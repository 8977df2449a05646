//! Opening a file of any of the three kinds, only to read, and finding its trees.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use slotwood::{Error, ErrorKind, KeyType, Result, TreeKind};
use slotwood_btree::check::Checker;
use slotwood_btree::key::KeyDesc;
use slotwood_btree::{Indexes, Tree, Values};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{
    Access, FileSystem, OsFileSystem, PAGE_LEN, PageNo, ReadersLock, Volume, has_volume_magic,
};
use slotwood_objects::catalog::{DataFiles, FilePair};
use slotwood_table::Table;

use crate::TreeView;
use crate::objects::DataFile;
use crate::slotted::Keys;

const POOL_BYTES: u64 = 16 << 20;

/// An index tree, named by hand, as one in a course volume must be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Root {
    /// Its root's page.
    pub page: u32,
    /// The types of its key's parts.
    pub key_types: Vec<KeyType>,
}

impl Root {
    /// The tree at `page`, whose keys have these parts.
    pub fn new(page: u32, key_types: Vec<KeyType>) -> Self {
        Self { page, key_types }
    }
}

pub(crate) enum Pages {
    Volume(Box<Pool<Volume>>),
    Table(Box<Table>),
}

pub(crate) struct Listed {
    pub(crate) name: String,
    pub(crate) root: Option<u32>,
    pub(crate) contents: Contents,
}

pub(crate) enum Contents {
    Tree(Keys),
    Objects(DataFile),
    Table,
}

/// A database, a course volume or a table file.
pub struct Source {
    pub(crate) pages: Pages,
    trees: Vec<Listed>,
    table_faults: Vec<(u32, String)>,
    /// If another process is writing the file.
    _readers_lock: Option<ReadersLock>,
}

fn bad_input(message: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::BadInput, message)
}

impl Source {
    /// Opens a file. `root` names a course volume's tree, in place of its data files, or bypasses a database's catalog.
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
        let files = Arc::new(OsFileSystem);
        let (readers_lock, volume) = match Volume::open(files.clone(), path, Access::Read) {
            Err(slotwood_disk::Error::Locked(_)) => (
                Some(ReadersLock::new(files.clone(), &files.resolve(path))),
                Volume::open_beside_writer(files, path)?,
            ),
            opened => (None, opened?),
        };
        let is_course_volume = volume.layout() == slotwood_disk::Layout::Course;
        let pool = Pool::new(volume, PoolOptions::with_bytes(POOL_BYTES))?;
        let trees = match root {
            Some(Root { page, key_types }) => {
                let contents = Contents::Tree(Keys::Index(index_desc(&key_types)?));
                vec![Listed { name: format!("root {page}"), root: Some(page), contents }]
            }
            None if is_course_volume => list_data_files(&pool)?,
            None => list_catalog(&pool)?,
        };
        Ok(Self {
            pages: Pages::Volume(pool.into()),
            trees,
            table_faults: Vec::new(),
            _readers_lock: readers_lock,
        })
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
            .map(|fault| (fault.page.0, fault.detail))
            .collect();
        let trees = vec![Listed {
            name: "table".into(),
            root: table.root().ok().flatten().map(|page| page.0),
            contents: Contents::Table,
        }];
        Ok(Self { pages: Pages::Table(table.into()), trees, table_faults, _readers_lock: None })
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

    /// The faults of the first tree, taken for the only one: any other page in use is lost, but for a data file's.
    pub fn check_only_tree(&self) -> Result<Vec<String>> {
        let faults = self.trees.first().map(|tree| self.faults(tree, true)).transpose()?;
        Ok(faults
            .into_iter()
            .flatten()
            .map(|(page, text)| format!("page {page}: {text}"))
            .collect())
    }

    fn faults(&self, tree: &Listed, is_only_tree: bool) -> Result<Vec<(u32, String)>> {
        let (pool, root, keys) = match (&self.pages, tree.root, &tree.contents) {
            (Pages::Volume(pool), Some(root), Contents::Tree(keys)) => (pool, PageNo(root), keys),
            (_, _, Contents::Objects(file)) => return Ok(file.faults.clone()),
            _ => return Ok(self.table_faults.clone()),
        };
        let pages = pool.read()?;
        let mut checker = Checker::new(&pages);
        match keys {
            Keys::Index(desc) | Keys::TypedIndex(desc, _) => {
                checker.check_tree(Tree::<Indexes>::open(&pages, root, desc))
            }
            Keys::Values(_) => {
                checker.check_tree(Tree::<Values>::open(&pages, root, KeyDesc::BYTES))
            }
        }?;
        let data_files =
            FilePair::all(&pages)?.into_iter().map(|pair| Ok(pair.as_deallocs(&pages)?[0]));
        let data_files = data_files.collect::<Result<Vec<_>>>()?;
        let faults =
            if is_only_tree { checker.finish(&data_files) } else { checker.faults().to_vec() };
        let text = |fault: &slotwood_btree::check::Fault| {
            format!("it breaks the rule {} {}", fault.rule, fault.detail).trim_end().into()
        };
        Ok(faults.iter().map(|fault| (fault.page.0, text(fault))).collect())
    }
}

fn index_desc(types: &[KeyType]) -> Result<KeyDesc> {
    let parts: Vec<_> = types.iter().map(|part| part.in_index()).collect();
    Ok(KeyDesc::new(&parts)?)
}

fn is_unknown_to_the_course(part: &KeyType) -> bool {
    use KeyType::*;
    matches!(part, U128 | I128 | Bool | F32 | F64 | Uuid)
}

fn list_catalog(pool: &Pool<Volume>) -> Result<Vec<Listed>> {
    let mut listed = Vec::new();
    for (name, info) in slotwood::list_trees(&pool.read()?)? {
        let root = Some(info.root());
        let keys = match info.kind() {
            TreeKind::Index if info.key_types().iter().any(is_unknown_to_the_course) => {
                Keys::TypedIndex(index_desc(info.key_types())?, info)
            }
            TreeKind::Index => Keys::Index(index_desc(info.key_types())?),
            _ => Keys::Values(info),
        };
        listed.push(Listed { name, root, contents: Contents::Tree(keys) });
    }
    Ok(listed)
}

/// Beside trees, data files without any object are not what the user has come to see.
fn list_data_files(pool: &Pool<Volume>) -> Result<Vec<Listed>> {
    let pages = pool.read()?;
    let files = FilePair::all(&pages)?.into_iter().map(|pair| DataFile::read(&pages, pair));
    let mut files = files.collect::<Result<Vec<_>>>()?;
    let mut roots = DataFiles::of(&pages)?.roots_elsewhere();
    files.retain(|file| file.has_objects || roots.is_empty());
    if !files.is_empty() {
        let list = |file: DataFile| Listed {
            name: file.entry.serial.to_string(),
            root: Some(file.catalog_page),
            contents: Contents::Objects(file),
        };
        return Ok(files.into_iter().map(list).collect());
    }
    roots.truncate(40);
    Err(bad_input(format!(
        "a course volume records no roots or key types, so give --root and --key; these pages are roots: {roots:?}"
    )))
}
