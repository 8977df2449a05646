//! Backing up and compacting. Both copy every tree, in key order, into a draft volume, which gets
//! its name in one step at the end. If they are interrupted, nothing has happened.

use std::ops::Bound::Unbounded;
use std::path::Path;

use slotwood_btree::page::IndexFormat;
use slotwood_btree::prelude::{Direction, FixedMut, Leaf, LeafEntry, Separator};
use slotwood_btree::{self as btree, Indexes, Steps, Transaction, Values};
use slotwood_buffer::{Pool, PoolOptions, Reader};
use slotwood_disk::{Layout, PageStore, Volume};

use crate::{Database, Durability, Error, ErrorKind, Options, Result, TreeKind, catalog};

impl Database {
    /// Writes a compact, self-contained copy of the last commit to `path`, which must not exist.
    /// Writers go on meanwhile.
    pub fn backup(&self, path: impl AsRef<Path>) -> Result<()> {
        let snapshot = self.snapshot()?;
        let draft = new_draft(&self.options, path.as_ref(), &self.path)?;
        Ok(copy(snapshot.pages()?, draft)?.publish()?)
    }

    /// Gives free space back to the file system, and returns how many bytes that was.
    ///
    /// It needs room for a second copy meanwhile, and never enlarges the file. Snapshots go on
    /// reading the old file, whose space comes back when the last is dropped.
    pub fn compact(&mut self) -> Result<u64> {
        self.expect_trusted()?;
        let draft = self.pool.with_store_mut(Volume::draft_replacement)?;
        let source = self.pool.read()?;
        let packed = copy(&source, draft)?;
        let saved_pages = source.with_store(Volume::page_count).saturating_sub(packed.page_count());
        drop(source);
        if saved_pages > 0 {
            self.replace_with(packed)?;
        }
        Ok(slotwood_disk::PageNo(saved_pages).offset())
    }

    fn replace_with(&mut self, packed: Volume) -> Result<()> {
        use std::io::ErrorKind::{ResourceBusy, StorageFull};
        let pool = Self::pool_over(packed, &self.options)?;
        let published = pool.with_store_mut(Volume::publish).map_err(Error::from);
        let is_harmless = |error: &Error| {
            matches!(error.kind(), ErrorKind::Damaged | ErrorKind::Io(ResourceBusy | StorageFull))
                && pool.with_store_mut(|volume| volume.is_draft())
        };
        // After any other failure the old file may have lost its name, and must get no more commits.
        if !published.as_ref().is_err_and(is_harmless) {
            self.pool.with_store_mut(|old| old.give_up_names());
            self.pool = pool;
        }
        published
    }
}

/// A pool for one pass over a volume, which needs few pages at a time.
pub(crate) fn small_pool(volume: Volume) -> Result<Pool<Volume>> {
    let mut options = PoolOptions::with_frames(1024);
    options.huge_pages = false;
    Ok(Pool::new(volume, options)?)
}

/// A draft of a copy at `path`, as private as `original`.
pub(crate) fn new_draft(options: &Options, path: &Path, original: &Path) -> Result<Volume> {
    if path.is_symlink() && !path.exists() {
        let message = format!("cannot create {}: it already exists, as a link", path.display());
        return Err(Error::new(ErrorKind::Io(std::io::ErrorKind::AlreadyExists), message));
    }
    let draft = Volume::draft(options.files.clone(), path, Layout::Packed)?;
    draft.inherit_permissions(original)?;
    Ok(draft)
}

fn copy(source: &Reader<'_, Volume>, draft: Volume) -> Result<Volume> {
    let pool = small_pool(draft)?;
    let transaction = Transaction::begin(&pool)?;
    for (name, info) in catalog::list(source)? {
        let root = catalog::find_or_create(&transaction, &name, info.schema())?.root;
        let desc = info.desc();
        if info.kind == TreeKind::Index {
            let to = btree::TreeMut::<Appending>::open(&transaction, root, &desc);
            let from = btree::Tree::<Indexes>::open(source, info.root, &desc);
            each_in_order(from, |entry| to.insert_object(entry.key(), &entry.oid()))?;
        } else {
            let mut to = btree::Batch::new(btree::TreeMut::open(&transaction, root, &desc));
            let from = btree::Tree::<Values>::open(source, info.root, &desc);
            let count = each_in_order(from, |entry| to.insert(entry.key(), &from.value(entry)?))?;
            to.finish()?;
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
            true => Error::damaged(format!("page {}: {error}", entry.page())),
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
