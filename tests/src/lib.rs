//! What the crash tests, the damage tests and the fuzz targets share.

#![forbid(unsafe_code)]

pub mod crash;
pub mod damage;
pub mod quota;
pub mod script;

use std::collections::BTreeMap;

use slotwood::{Database, ErrorKind, ReadTransaction, Result};

/// Everything in a test database: the value tree `values` and the index `index`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Contents {
    /// The value tree.
    pub values: BTreeMap<u32, Vec<u8>>,
    /// The index, with the `unique` of each object id.
    pub index: BTreeMap<String, u32>,
}

impl Contents {
    /// Reads both trees of the last commit.
    pub fn of(database: &Database) -> Result<Self> {
        Self::seen_by(&database.read()?)
    }

    /// Reads both trees; a missing one is empty.
    pub fn seen_by(transaction: &ReadTransaction<'_>) -> Result<Self> {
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

    /// Whether each of these rows is in `other` too.
    pub fn is_part_of(&self, other: &Self) -> bool {
        self.values.iter().all(|(key, value)| other.values.get(key) == Some(value))
            && self.index.iter().all(|(key, unique)| other.index.get(key) == Some(unique))
    }
}
