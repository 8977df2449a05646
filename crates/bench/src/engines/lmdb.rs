//! LMDB through `heed`, with its defaults, and native integer keys. Its cache is the kernel's.

use std::ops::Bound;
use std::path::Path;

use anyhow::{Context, Result};
use heed::types::Bytes;
use heed::{Database, Env, EnvOpenOptions, PutFlags, RoTxn};

use super::{Digest, Engine, Operation, Settings};
use crate::keys::Key;

pub(super) struct Lmdb<K: Key> {
    env: Env,
    table: Database<Bytes, Bytes, K::LmdbOrder>,
    settings: Settings,
}

impl<K: Key> Lmdb<K> {
    #[allow(unsafe_code)]
    pub(super) fn open(folder: &Path, settings: Settings) -> Result<Self> {
        // SAFETY: the folder is this run's own, so nothing else changes the mapped file.
        let env = unsafe { EnvOpenOptions::new().map_size(32 << 30).max_dbs(1).open(folder) }?;
        let mut transaction = env.write_txn()?;
        let table =
            env.database_options().types().key_comparator().name("t").create(&mut transaction)?;
        transaction.commit()?;
        Ok(Self { env, table, settings })
    }

    #[inline(always)]
    fn read_one(
        &self,
        transaction: &RoTxn<'_>,
        operation: &Operation<K>,
        digest: &mut Digest,
    ) -> Result<()> {
        match operation {
            Operation::Get(key) => digest.add(
                self.table
                    .get(transaction, key.for_lmdb().as_ref())?
                    .context("a key is missing")?,
            ),
            Operation::Scan(key, len) => {
                let key = key.for_lmdb();
                for entry in self
                    .table
                    .range(transaction, &(Bound::Included(key.as_ref()), Bound::Unbounded))?
                    .take(*len)
                {
                    digest.add(entry?.1);
                }
            }
            Operation::Put(..) => unreachable!("it is not a read"),
        }
        Ok(())
    }
}

impl<K: Key> Engine<K> for Lmdb<K> {
    fn read(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let transaction = self.env.read_txn()?;
        let mut digest = Digest::default();
        operations
            .iter()
            .try_for_each(|operation| self.read_one(&transaction, operation, &mut digest))
            .map(|()| digest)
    }

    fn write(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let mut transaction = self.env.write_txn()?;
        let mut digest = Digest::default();
        for operation in operations {
            match operation {
                Operation::Put(key, number) => {
                    self.table.put(
                        &mut transaction,
                        key.for_lmdb().as_ref(),
                        self.settings.value(*number).as_ref(),
                    )?;
                }
                _ => self.read_one(&transaction, operation, &mut digest)?,
            }
        }
        Ok(transaction.commit().map(|()| digest)?)
    }

    fn append(&self, puts: &[Operation<K>]) -> Result<Digest> {
        let mut transaction = self.env.write_txn()?;
        for (key, number) in puts.iter().map(Operation::row) {
            let (key, value) = (key.for_lmdb(), self.settings.value(number));
            self.table.put_with_flags(
                &mut transaction,
                PutFlags::APPEND,
                key.as_ref(),
                value.as_ref(),
            )?;
        }
        Ok(transaction.commit().map(|()| Digest::default())?)
    }
}
