//! What the crash tests, the damage tests and the fuzz targets share.

#![forbid(unsafe_code)]

pub mod crash;
pub mod damage;

use std::collections::BTreeMap;

use slotwood::{Database, ErrorKind, Result};

/// Everything in a test database: the value tree `values` and the index `index`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Contents {
    /// The value tree.
    pub values: BTreeMap<u32, Vec<u8>>,
    /// The index, with the `unique` of each object id.
    pub index: BTreeMap<String, u32>,
}

impl Contents {
    /// Reads both trees; a missing one is empty.
    pub fn of(database: &Database) -> Result<Self> {
        let transaction = database.read()?;
        let mut contents = Self::default();
        match transaction.tree::<u32>("values") {
            Err(error) if error.kind() == ErrorKind::NoSuchTree => {}
            tree => {
                contents.values =
                    tree?.iter()?.map(|entry| entry?.to_pair()).collect::<Result<_>>()?
            }
        }
        match transaction.index::<String>("index") {
            Err(error) if error.kind() == ErrorKind::NoSuchTree => {}
            index => {
                for entry in index?.iter()? {
                    let entry = entry?;
                    contents.index.insert(entry.key()?, entry.oid().unique());
                }
            }
        }
        Ok(contents)
    }
}
