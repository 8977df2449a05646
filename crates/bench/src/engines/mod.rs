//! The engines behind one interface. Every write transaction is synced before it returns.

mod btreemap;
mod lmdb;
mod redb;
mod slotwood;
mod sqlite;

use std::path::Path;

use anyhow::Result;

use crate::keys::Key;

pub(crate) const NAMES: [&str; 6] =
    ["slotwood", "lmdb", "redb", "sqlite", "btreemap", "slotwood-index"];

pub(crate) enum Operation<K> {
    Get(K),
    /// From a key on, this many entries.
    Scan(K, usize),
    /// The value is made from the number.
    Put(K, u32),
}

impl<K> Operation<K> {
    /// Its key, and a put's number.
    fn row(&self) -> (&K, u32) {
        match self {
            Self::Get(key) | Self::Scan(key, _) => (key, 0),
            Self::Put(key, number) => (key, *number),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) cache_bytes: u64,
    pub(crate) value_len: usize,
    pub(crate) huge_pages: bool,
    pub(crate) reads_beside_writer: bool,
}

impl Settings {
    fn value(&self, number: u32) -> impl AsRef<[u8]> {
        struct Value([u8; 150], usize);
        impl AsRef<[u8]> for Value {
            fn as_ref(&self) -> &[u8] {
                &self.0[..self.1]
            }
        }
        let mut value = Value([7; 150], self.value_len);
        value.0[..4].copy_from_slice(&number.to_le_bytes());
        value
    }
}

/// Folds in each value that is read, so that engines can be held to the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Digest(u64);

impl Digest {
    #[inline(always)]
    fn add(&mut self, value: &[u8]) {
        let number = u32::from_le_bytes(*value.first_chunk().expect("values start with a number"));
        self.0 = self.0.rotate_left(1) ^ u64::from(number) ^ (value.len() as u64) << 32;
    }
}

pub(crate) trait Engine<K>: Sync {
    /// Runs operations that only read, in one transaction.
    fn read(&self, operations: &[Operation<K>]) -> Result<Digest>;

    /// As [`read`](Self::read), in a transaction that holds writers off, if the engine has such.
    fn read_without_writers(&self, operations: &[Operation<K>]) -> Result<Digest> {
        self.read(operations)
    }

    /// Runs lookups in one call if the engine has such, and otherwise in a loop.
    fn get_many(&self, gets: &[Operation<K>]) -> Result<Digest> {
        self.read(gets)
    }

    /// Runs any operations in one transaction, and commits it.
    fn write(&self, operations: &[Operation<K>]) -> Result<Digest>;

    /// The same for puts in key order, by the engine's own way of appending if it has one.
    fn append(&self, puts: &[Operation<K>]) -> Result<Digest> {
        self.write(puts)
    }
}

/// Opens the engine's database in `folder`, or makes it.
pub(crate) fn open<K: Key>(
    name: &str,
    folder: &Path,
    settings: Settings,
) -> Result<Box<dyn Engine<K>>> {
    let file = folder.join("data");
    Ok(match name {
        "lmdb" => Box::new(lmdb::Lmdb::open(folder, settings)?),
        "redb" => Box::new(redb::Redb::open(&file, settings)?),
        "sqlite" => Box::new(sqlite::Sqlite::open::<K>(&file, settings)?),
        "btreemap" => Box::new(btreemap::Map(Default::default(), settings)),
        "slotwood-index" => Box::new(slotwood::Indexed(slotwood::open(&file, settings)?)),
        _ => Box::new(slotwood::Valued(slotwood::open(&file, settings)?, settings)),
    })
}
