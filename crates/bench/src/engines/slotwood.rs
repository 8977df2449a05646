//! Slotwood's public interface, with checksums and the log on, as they always are.

use std::path::Path;

use anyhow::{Context, Result};
use slotwood::{Database, Oid, ReadTransaction, Tree};

use super::{Digest, Engine, Operation, Settings};
use crate::keys::Key;

pub(super) fn open(path: &Path, settings: Settings) -> Result<Database> {
    Ok(Database::options()
        .pool_bytes(settings.cache_bytes)
        .huge_pages(settings.huge_pages)
        .open(path)?)
}

/// A value tree.
pub(super) struct Valued(pub(super) Database, pub(super) Settings);

#[inline(always)]
fn read<K: Key>(tree: &Tree<'_, K>, operation: &Operation<K>, digest: &mut Digest) -> Result<()> {
    match operation {
        Operation::Get(key) => digest.add(&tree.get(key)?.context("a key is missing")?),
        Operation::Scan(key, len) => {
            for entry in tree.range(key..)?.take(*len) {
                digest.add(&entry?.value()?);
            }
        }
        Operation::Put(..) => unreachable!("it is not a read"),
    }
    Ok(())
}

fn read_all<K: Key>(
    transaction: &ReadTransaction<'_>,
    operations: &[Operation<K>],
) -> Result<Digest> {
    let (tree, mut digest) = (transaction.tree("t")?, Digest::default());
    operations.iter().try_for_each(|operation| read(&tree, operation, &mut digest)).map(|()| digest)
}

impl<K: Key> Engine<K> for Valued {
    fn read(&self, operations: &[Operation<K>]) -> Result<Digest> {
        read_all(&*self.0.snapshot()?, operations)
    }

    fn read_without_writers(&self, operations: &[Operation<K>]) -> Result<Digest> {
        read_all(&self.0.read()?, operations)
    }

    fn get_many(&self, gets: &[Operation<K>]) -> Result<Digest> {
        let (transaction, mut digest) = (self.0.snapshot()?, Digest::default());
        for value in transaction.tree::<K>("t")?.get_many(gets.iter().map(|get| get.row().0)) {
            digest.add(&value?.context("a key is missing")?);
        }
        Ok(digest)
    }

    fn write(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let transaction = self.0.write()?;
        let mut digest = Digest::default();
        let mut tree = transaction.tree_mut::<K>("t")?;
        for operation in operations {
            match operation {
                Operation::Put(key, number) => _ = tree.insert(key, self.1.value(*number))?,
                _ => read(&tree, operation, &mut digest)?,
            }
        }
        Ok(transaction.commit().map(|()| digest)?)
    }

    fn append(&self, puts: &[Operation<K>]) -> Result<Digest> {
        let transaction = self.0.write()?;
        let rows = puts.iter().map(Operation::row).map(|(key, number)| (key, self.1.value(number)));
        transaction.tree_mut::<K>("t")?.insert_many(rows)?;
        Ok(transaction.commit().map(|()| Digest::default())?)
    }
}

/// An index tree, in the course's format. Its object id is the 12-byte value.
pub(super) struct Indexed(pub(super) Database);

impl<K: Key> Engine<K> for Indexed {
    fn read(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let transaction = self.0.snapshot()?;
        let mut digest = Digest::default();
        let index = transaction.index::<K>("t")?;
        let mut add = |oid: Oid| digest.add(&u128::from(oid.unique()).to_le_bytes()[..12]);
        for operation in operations {
            match operation {
                Operation::Get(key) => add(index.get(key)?.context("a key is missing")?),
                Operation::Scan(key, len) => {
                    for entry in index.range(key..)?.take(*len) {
                        add(entry?.oid());
                    }
                }
                Operation::Put(..) => unreachable!("it is not a read"),
            }
        }
        Ok(digest)
    }

    fn write(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let transaction = self.0.write()?;
        let mut index = transaction.index_mut::<K>("t")?;
        for operation in operations {
            let Operation::Put(key, number) = operation else {
                unreachable!("YCSB leaves indexes out")
            };
            index.insert(key, Oid::new(0, 0, 0, *number))?;
        }
        Ok(transaction.commit().map(|()| Digest::default())?)
    }
}
