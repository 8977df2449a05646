//! Backing up and compacting. Both copy every tree, in key order, into a draft volume, which gets
//! its name in one step at the end. If they are interrupted, nothing has happened.

use std::ops::Bound::Unbounded;
use std::path::Path;

use slotwood_btree::page::IndexFormat;
use slotwood_btree::prelude::{Direction, FixedMut, Leaf, LeafEntry, Separator};
use slotwood_btree::{self as btree, Indexes, Steps, Transaction, Values};
use slotwood_buffer::{Pool, PoolOptions, Reader};
use slotwood_disk::{Layout, PageStore, Volume};

use crate::{Database, Durability, Error, ErrorKind, Result, TreeKind, catalog};

/// Keys arrive in order, so the copy needs few pages at a time.
const COPY_FRAMES: usize = 1024;

impl Database {
    /// Writes a compact, self-contained copy to `path`, which must not exist. Writers wait meanwhile.
    pub fn backup(&self, path: impl AsRef<Path>) -> Result<()> {
        let transaction = self.read()?;
        let files = &self.options.files;
        let path = path.as_ref();
        let draft = Volume::draft(files.clone(), path, Layout::Packed)?;
        draft.inherit_permissions(&self.path)?;
        Ok(copy(transaction.pages()?, draft)?.publish()?)
    }

    /// Gives free space back to the file system, and returns how many bytes that was.
    ///
    /// It needs room for a second copy meanwhile, and never enlarges the file.
    pub fn compact(&mut self) -> Result<u64> {
        let writer = self.pool.write()?;
        let packed = copy(&writer, writer.with_store_mut(Volume::draft_replacement)?)?;
        let saved_pages = writer.with_store(Volume::page_count).saturating_sub(packed.page_count());
        drop(writer);
        if saved_pages > 0 {
            let pool = Pool::new(packed, self.options.pool)?;
            let published = pool.write()?.with_store_mut(Volume::publish);
            // Also after a failure: the old file may have lost its name, and must get no more commits.
            self.pool = pool;
            published?;
        }
        Ok(slotwood_disk::PageNo(saved_pages).offset())
    }
}

fn copy(source: &Reader<'_, Volume>, draft: Volume) -> Result<Volume> {
    let pool = Pool::new(draft, PoolOptions::with_frames(COPY_FRAMES))?;
    let transaction = Transaction::begin(&pool)?;
    for (name, info) in catalog::list(source)? {
        let root = catalog::find_or_create(&transaction, &name, info.kind, &info.types)?.root;
        let desc = info.desc();
        if info.kind == TreeKind::Index {
            let to = btree::TreeMut::<Appending>::open(&transaction, root, &desc);
            let from = btree::Tree::<Indexes>::open(source, info.root, &desc);
            each_in_order(from, |entry| to.insert_object(entry.key(), &entry.oid()))?;
        } else {
            let to = btree::TreeMut::<Values>::open(&transaction, root, &desc);
            let from = btree::Tree::<Values>::open(source, info.root, &desc);
            let count =
                each_in_order(from, |entry| to.insert(entry.key(), &from.value(entry)?).map(drop))?;
            if count != from.len()? {
                return Err(btree::Rule::Counts.broken_by(info.root).into());
            }
        }
    }
    transaction.commit(Durability::Relaxed)?;
    Ok(pool.into_store())
}

/// Shows `visit` every entry, and returns how many there were.
fn each_in_order<S: Steps>(
    tree: btree::Tree<'_, S>,
    mut visit: impl FnMut(&btree::Entry<'_, S>) -> btree::Result<()>,
) -> Result<u64> {
    let (mut count, mut last) = (0, Vec::new());
    for entry in tree.range(Unbounded, Unbounded)? {
        let entry = entry?;
        let is_in_order = count == 0 || S::key_compare(tree.desc(), &last, entry.key()).is_lt();
        if !is_in_order {
            return Err(btree::Rule::KeysAscend.broken_by(entry.page()).into());
        }
        visit(&entry).map_err(|error| match error.is_refusal() {
            true => Error::new(ErrorKind::Damaged, format!("page {}: {error}", entry.page())),
            false => error.into(),
        })?;
        entry.key().clone_into(&mut last);
        count += 1;
    }
    Ok(count)
}

/// An index that only ever gets a new highest key. The course's split would leave it half empty.
struct Appending;

impl Steps for Appending {
    type Format = IndexFormat;

    fn split_leaf(
        tree: btree::TreeMut<'_, Self>,
        left: &mut FixedMut<'_, Leaf<Self>>,
        _: usize,
        entry: LeafEntry<'_>,
    ) -> btree::Result<Separator> {
        let (id, mut right) = tree.transaction().new_page(left.number())?;
        Self::init_leaf(&mut right, id, false);
        right.push(entry);
        right.set_link(Direction::Backward, left.number().into());
        left.set_link(Direction::Forward, right.number().into());
        left.set_root(false);
        left.set_dirty();
        right.set_dirty();
        Ok(Separator::new(entry.key, right.as_child()))
    }
}
