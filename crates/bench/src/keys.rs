//! The two kinds of key, as each engine likes them.

use slotwood_workload::generate::KeySource;
use slotwood_workload::{KeyKind, KeySet};

pub(crate) trait Key:
    slotwood::Key + Ord + Clone + Send + Sync + rusqlite::ToSql + 'static
{
    const NAME: &str;
    const SQL_TABLE: &str;
    type Redb: redb::Key;
    type LmdbOrder: heed::Comparator + Sync;

    /// The key of a record. Keys are distinct, and in random order.
    fn of(record: u32) -> Self;
    fn for_redb(&self) -> <Self::Redb as redb::Value>::SelfType<'_>;
    fn for_lmdb(&self) -> impl AsRef<[u8]>;
}

fn generated(kind: KeyKind, record: u32) -> String {
    KeySource::new(KeySet::random(kind), 1).key(record).to_string()
}

impl Key for u64 {
    const NAME: &str = "int";
    const SQL_TABLE: &str = "(k INTEGER PRIMARY KEY, v BLOB)";
    type Redb = u64;
    type LmdbOrder = heed::IntegerComparator;

    fn of(record: u32) -> Self {
        generated(KeyKind::Int, record).parse().expect("it is a 63-bit number")
    }

    fn for_redb(&self) -> u64 {
        *self
    }

    fn for_lmdb(&self) -> impl AsRef<[u8]> {
        self.to_ne_bytes()
    }
}

impl Key for String {
    const NAME: &str = "email";
    const SQL_TABLE: &str = "(k TEXT PRIMARY KEY, v BLOB) WITHOUT ROWID";
    // As `&str`, redb would validate both keys in every comparison.
    type Redb = &'static [u8];
    type LmdbOrder = heed::DefaultComparator;

    fn of(record: u32) -> Self {
        generated(KeyKind::Email, record)
    }

    fn for_redb(&self) -> &[u8] {
        self.as_bytes()
    }

    fn for_lmdb(&self) -> impl AsRef<[u8]> {
        self
    }
}
