//! The catalog: a value tree from each tree's name to its root and [`Schema`].
//!
//! A database keeps all its trees in one file of the volume, and the catalog's root is that file's
//! first page. A volume with no file is an empty database.

mod entry;
mod info;
mod schema;

use std::ops::Bound::Unbounded;

use slotwood_btree::key::KeyDesc;
use slotwood_btree::{self as btree, Indexes, Transaction, Values};
use slotwood_buffer::Reader;
use slotwood_disk::{EXTENT_PAGES, PageNo, PageStore, Volume};

pub use info::{TreeInfo, TreeKind};
pub(crate) use schema::{Contents, Schema};

use crate::{Error, ErrorKind, Result};

/// The first page after the volume's own extent.
pub(crate) const ROOT: PageNo = PageNo(EXTENT_PAGES);

const NAME_LEN_MAX: usize = 255;

fn read_info(entry: &btree::Entry<'_, Values>) -> Result<TreeInfo> {
    (entry.inline_value().and_then(entry::read))
        .ok_or_else(|| damaged(entry.page(), "an entry of the catalog"))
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
    catalog.get(name.as_bytes())?.as_ref().map(read_info).transpose()
}

/// Every tree, in the order of their names.
pub fn list(pages: &Reader<'_, Volume>) -> Result<Vec<(String, TreeInfo)>> {
    let Some(catalog) = tree(pages) else { return Ok(Vec::new()) };
    catalog.range(Unbounded, Unbounded)?.map(|entry| read_entry(&entry?)).collect()
}

pub(crate) fn read_entry(entry: &btree::Entry<'_, Values>) -> Result<(String, TreeInfo)> {
    let name = str::from_utf8(entry.key()).ok().filter(|name| name.len() <= NAME_LEN_MAX);
    let name = name.ok_or_else(|| damaged(entry.page(), "a tree's name"))?;
    Ok((name.to_owned(), read_info(entry)?))
}

/// The tree of this name, which is made if it is missing and must otherwise be as described.
pub(crate) fn find_or_create(
    transaction: &Transaction<'_>,
    name: &str,
    schema: Schema,
) -> Result<TreeInfo> {
    transaction.expect_whole()?;
    if let Some(info) = find(transaction.reader(), name)? {
        return info.expect(name, schema);
    }
    if name.len() > NAME_LEN_MAX {
        let message = format!("a tree's name may have at most {NAME_LEN_MAX} bytes");
        return Err(Error::new(ErrorKind::TooLong, message));
    }
    schema.validate()?;
    if tree(transaction.reader()).is_none() {
        let file = transaction.all_or_nothing(|| transaction.create_file())?;
        if btree::TreeMut::<Values>::create(transaction, file, KeyDesc::BYTES)?.root() != ROOT {
            transaction
                .all_or_nothing(|| Err::<(), _>(btree::Rule::NothingLost.broken_by(ROOT)))?;
        }
    }
    let file = transaction.reader().with_store(|volume| volume.file_of(ROOT))?;
    let mut info = schema.at(ROOT);
    info.root = match info.kind {
        TreeKind::Index => {
            btree::TreeMut::<Indexes>::create(transaction, file, &info.desc())?.root()
        }
        TreeKind::Values => {
            btree::TreeMut::<Values>::create(transaction, file, KeyDesc::BYTES)?.root()
        }
    };
    btree::TreeMut::<Values>::open(transaction, ROOT, KeyDesc::BYTES)
        .insert(name.as_bytes(), &entry::write(&info))?;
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
