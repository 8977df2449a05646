//! redb, with its defaults.

use std::path::Path;

use anyhow::{Context, Result};
use redb::{Database, ReadableDatabase, ReadableTable, TableDefinition};

use super::{Digest, Engine, Operation, Settings};
use crate::keys::Key;

pub(super) struct Redb(Database, Settings);

impl Redb {
    pub(super) fn open(path: &Path, settings: Settings) -> Result<Self> {
        Ok(Self(
            Database::builder().set_cache_size(settings.cache_bytes as usize).create(path)?,
            settings,
        ))
    }
}

#[inline(always)]
fn read<K: Key>(
    table: &impl ReadableTable<K::Redb, &'static [u8]>,
    operation: &Operation<K>,
    digest: &mut Digest,
) -> Result<()> {
    match operation {
        Operation::Get(key) => {
            digest.add(table.get(key.for_redb())?.context("a key is missing")?.value())
        }
        Operation::Scan(key, len) => {
            for entry in table.range(key.for_redb()..)?.take(*len) {
                digest.add(entry?.1.value());
            }
        }
        Operation::Put(..) => unreachable!("it is not a read"),
    }
    Ok(())
}

impl<K: Key> Engine<K> for Redb {
    fn read(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let table = self.0.begin_read()?.open_table(TableDefinition::new("t"))?;
        let mut digest = Digest::default();
        operations
            .iter()
            .try_for_each(|operation| read(&table, operation, &mut digest))
            .map(|()| digest)
    }

    fn write(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let transaction = self.0.begin_write()?;
        let mut digest = Digest::default();
        let mut table = transaction.open_table(TableDefinition::<K::Redb, &[u8]>::new("t"))?;
        for operation in operations {
            match operation {
                Operation::Put(key, number) => {
                    _ = table.insert(key.for_redb(), self.1.value(*number).as_ref())?
                }
                _ => read(&table, operation, &mut digest)?,
            }
        }
        drop(table);
        Ok(transaction.commit().map(|()| digest)?)
    }
}
