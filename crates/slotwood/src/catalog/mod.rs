//! The catalog: a value tree from each tree's name to its kind, root and key types.
//!
//! A database keeps all its trees in one file of the volume, and the catalog's root is that file's
//! first page. A volume with no file is an empty database.
//!
//! | Offset | Catalog value |
//! |---|---|
//! | 0 | root page, `u32` little-endian |
//! | 4 | kind: 1 for an index, 2 for a value tree |
//! | 5 | one [`KeyType`] byte for each part of the key |

use std::ops::Bound::Unbounded;

use slotwood_btree::key::{KeyDesc, PARTS_MAX};
use slotwood_btree::{self as btree, Indexes, Transaction, Values};
use slotwood_buffer::Reader;
use slotwood_disk::{EXTENT_PAGES, PageNo, PageStore, Volume};
use smallvec::SmallVec;

use crate::codec::{self, Part};
use crate::{Error, ErrorKind, KeyType, Result};

/// The first page after the volume's own extent.
pub(crate) const ROOT: PageNo = PageNo(EXTENT_PAGES);

const NAME_LEN_MAX: usize = 255;

/// What a tree's keys lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeKind {
    /// Object ids: see [`Index`](crate::Index).
    Index = 1,
    /// Bytes: see [`Tree`](crate::Tree).
    Values = 2,
}

/// What the catalog says about a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeInfo {
    pub(crate) root: PageNo,
    pub(crate) kind: TreeKind,
    pub(crate) types: SmallVec<[KeyType; PARTS_MAX]>,
}

impl TreeInfo {
    pub(crate) fn new(root: PageNo, kind: TreeKind, types: &[KeyType]) -> Self {
        Self { root, kind, types: types.into() }
    }

    /// The number of the root page, which changes only when the database is compacted.
    pub fn root(&self) -> u32 {
        self.root.0
    }

    /// What the keys lead to.
    pub fn kind(&self) -> TreeKind {
        self.kind
    }

    /// The types of the parts of a key.
    pub fn key_types(&self) -> &[KeyType] {
        &self.types
    }

    /// The bytes of a stored key as text that is safe to print, with commas between the parts.
    pub fn describe_key(&self, key: &[u8]) -> String {
        let describe = |part: Option<Part<'_>>| match part? {
            Part::Integer(number) => Some(number.to_string()),
            Part::String(bytes) => Some(btree::key::Part::String(&bytes).to_string()),
        };
        let whole = |key: &[u8]| {
            let parts: Option<Vec<_>> =
                codec::decode(&self.types, self.kind, key).map(describe).collect();
            parts.map(|parts| parts.join(", "))
        };
        // A separator in an internal page may be the very next bytes after a key, or a key cut short.
        (whole(key))
            .or_else(|| Some(whole(key.strip_suffix(&[0])?)? + "+"))
            .or_else(|| {
                (1..=8 * PARTS_MAX).find_map(|zeros| whole(&[key, &vec![0; zeros]].concat()))
            })
            .unwrap_or_else(|| key.escape_ascii().to_string())
    }

    /// Whether the bytes of a stored key are a key of the tree's types.
    pub(crate) fn holds_key(&self, key: &[u8]) -> bool {
        let is_of_type = |(part, part_type): (Option<Part<'_>>, &KeyType)| match part {
            Some(Part::String(bytes)) => {
                *part_type == KeyType::Bytes || str::from_utf8(&bytes).is_ok()
            }
            Some(Part::Integer(number)) => part_type.holds(number),
            None => false,
        };
        codec::decode(&self.types, self.kind, key).zip(&self.types).all(is_of_type)
    }

    pub(crate) fn desc(&self) -> KeyDesc {
        if self.kind == TreeKind::Values {
            return KeyDesc::BYTES.clone();
        }
        let parts: SmallVec<[_; PARTS_MAX]> =
            self.types.iter().map(|part| part.in_index()).collect();
        KeyDesc::new(&parts).expect("the catalog holds keys of 1 to 8 parts")
    }

    /// Refuses a tree that is not what the caller takes it for.
    pub(crate) fn expect(self, name: &str, kind: TreeKind, types: &[KeyType]) -> Result<Self> {
        if (self.kind, self.key_types()) == (kind, types) {
            return Ok(self);
        }
        let describe = |kind, types: &[KeyType]| {
            let kind = if kind == TreeKind::Index { "an index" } else { "a value tree" };
            let types: Vec<_> = types.iter().map(KeyType::to_string).collect();
            format!("{kind} with keys {}", types.join(","))
        };
        let found = describe(self.kind, &self.types);
        let wanted = describe(kind, types);
        Err(Error::new(ErrorKind::WrongType, format!("{name:?} is {found}, not {wanted}")))
    }

    fn read(entry: &btree::Entry<'_, Values>) -> Result<Self> {
        let parse = || {
            let (root, [kind, codes @ ..]) = entry.inline_value()?.split_first_chunk()? else {
                return None;
            };
            let known = |&code: &u8| KeyType::ALL.into_iter().find(|&known| known as u8 == code);
            let info = Self {
                root: PageNo(u32::from_le_bytes(*root)),
                kind: [TreeKind::Index, TreeKind::Values]
                    .into_iter()
                    .find(|&known| known as u8 == *kind)?,
                types: codes.iter().map(known).collect::<Option<_>>()?,
            };
            ((1..=PARTS_MAX).contains(&codes.len()) && info.root != ROOT).then_some(info)
        };
        parse().ok_or_else(|| damaged(entry.page(), "an entry of the catalog"))
    }
}

pub(crate) fn damaged(page: PageNo, what: &str) -> Error {
    Error::damaged(format!("page {page} is damaged: {what} is malformed"))
}

/// The catalog's own tree, unless no tree has ever been made.
pub(crate) fn tree<'t>(pages: &'t Reader<'t, Volume>) -> Option<btree::Tree<'t, Values>> {
    let exists = pages.with_store(|volume| volume.page_count() > ROOT.0);
    exists.then(|| btree::Tree::open(pages, ROOT, KeyDesc::BYTES))
}

pub(crate) fn find(pages: &Reader<'_, Volume>, name: &str) -> Result<Option<TreeInfo>> {
    let Some(catalog) = tree(pages) else { return Ok(None) };
    catalog.get(name.as_bytes())?.as_ref().map(TreeInfo::read).transpose()
}

/// Every tree, in the order of their names.
pub fn list(pages: &Reader<'_, Volume>) -> Result<Vec<(String, TreeInfo)>> {
    let Some(catalog) = tree(pages) else { return Ok(Vec::new()) };
    catalog.range(Unbounded, Unbounded)?.map(|entry| read_entry(&entry?)).collect()
}

pub(crate) fn read_entry(entry: &btree::Entry<'_, Values>) -> Result<(String, TreeInfo)> {
    let name = str::from_utf8(entry.key()).ok().filter(|name| name.len() <= NAME_LEN_MAX);
    let name = name.ok_or_else(|| damaged(entry.page(), "a tree's name"))?;
    Ok((name.to_owned(), TreeInfo::read(entry)?))
}

/// The tree of this name, which is made if it is missing and must otherwise be as described.
pub(crate) fn find_or_create(
    transaction: &Transaction<'_>,
    name: &str,
    kind: TreeKind,
    types: &[KeyType],
) -> Result<TreeInfo> {
    transaction.expect_whole()?;
    if let Some(info) = find(transaction.reader(), name)? {
        return info.expect(name, kind, types);
    }
    if name.len() > NAME_LEN_MAX {
        let message = format!("a tree's name may have at most {NAME_LEN_MAX} bytes");
        return Err(Error::new(ErrorKind::TooLong, message));
    }
    if !(1..=PARTS_MAX).contains(&types.len()) {
        return Err(Error::new(ErrorKind::BadInput, "a key has 1 to 8 parts"));
    }
    if tree(transaction.reader()).is_none() {
        let file = transaction.all_or_nothing(|| transaction.create_file())?;
        if btree::TreeMut::<Values>::create(transaction, file, KeyDesc::BYTES)?.root() != ROOT {
            transaction
                .all_or_nothing(|| Err::<(), _>(btree::Rule::NothingLost.broken_by(ROOT)))?;
        }
    }
    let file = transaction.reader().with_store(|volume| volume.file_of(ROOT))?;
    let mut info = TreeInfo::new(ROOT, kind, types);
    info.root = match kind {
        TreeKind::Index => {
            btree::TreeMut::<Indexes>::create(transaction, file, &info.desc())?.root()
        }
        TreeKind::Values => {
            btree::TreeMut::<Values>::create(transaction, file, KeyDesc::BYTES)?.root()
        }
    };
    let codes = types.iter().map(|&part| part as u8);
    let value: Vec<_> =
        info.root.0.to_le_bytes().into_iter().chain([kind as u8]).chain(codes).collect();
    btree::TreeMut::<Values>::open(transaction, ROOT, KeyDesc::BYTES)
        .insert(name.as_bytes(), &value)?;
    Ok(info)
}

/// Returns whether there was such a tree.
pub(crate) fn remove(transaction: &Transaction<'_>, name: &str) -> Result<bool> {
    transaction.expect_whole()?;
    let Some(info) = find(transaction.reader(), name)? else { return Ok(false) };
    match info.kind {
        TreeKind::Index => {
            btree::TreeMut::<Indexes>::open(transaction, info.root, &info.desc()).destroy()
        }
        TreeKind::Values => {
            btree::TreeMut::<Values>::open(transaction, info.root, KeyDesc::BYTES).destroy()
        }
    }?;
    Ok(btree::TreeMut::<Values>::open(transaction, ROOT, KeyDesc::BYTES).remove(name.as_bytes())?)
}
