//! The shapes of the rows, and their keys as each engine likes them.

use slotwood_workload::generate::KeySource;
use slotwood_workload::{KeyKind, KeySet};

pub(crate) trait Key:
    slotwood::Key + Ord + Clone + Send + Sync + rusqlite::ToSql + 'static
{
    const SQL_TABLE: &str;
    type Redb: redb::Key;
    type LmdbOrder: heed::Comparator + Sync;

    fn for_redb(&self) -> <Self::Redb as redb::Value>::SelfType<'_>;
    fn for_lmdb(&self) -> impl AsRef<[u8]>;
}

/// What a database is filled with.
pub(crate) struct Shape<K> {
    pub(crate) name: &'static str,
    /// The key of a record. Keys are distinct, and in random order.
    pub(crate) key: fn(u32) -> K,
    pub(crate) value_len: usize,
}

pub(crate) const INTEGERS: Shape<u64> = Shape { name: "int", key: integer, value_len: 12 };
/// The same integers, which the peers must now compare as bytes.
pub(crate) const EIGHT_BYTES: Shape<Vec<u8>> =
    Shape { name: "bytes", key: |record| integer(record).to_be_bytes().into(), value_len: 12 };
pub(crate) const EMAILS: Shape<String> =
    Shape { name: "email", key: |record| generated(KeyKind::Email, record), value_len: 12 };
pub(crate) const PATHS: Shape<String> = Shape { name: "path", key: path, value_len: 12 };
pub(crate) const WIDE: Shape<Vec<u8>> = Shape { name: "wide", key: random_bytes, value_len: 150 };

fn integer(record: u32) -> u64 {
    generated(KeyKind::Int, record).parse().expect("it is a 63-bit number")
}

/// 50 bytes, of which neighbours share about 36.
fn path(record: u32) -> String {
    let number = integer(record);
    let [project, month, day] = [number % 20, number / 20 % 12 + 1, number / 240 % 28 + 1];
    // A multiplier that shares no factor with the modulus keeps the parts distinct.
    let part = u64::from(record) * 61_803_399 % 100_000_000;
    format!("/srv/data/project-{project:02}/2026/{month:02}/{day:02}/part-{part:08}.json")
}

fn random_bytes(record: u32) -> Vec<u8> {
    let number = integer(record);
    let words =
        [1, 3, 5].map(|odd: u64| number.wrapping_mul(odd.wrapping_mul(0x9e37_79b9_7f4a_7c15)));
    words.map(u64::to_be_bytes).concat()
}

fn generated(kind: KeyKind, record: u32) -> String {
    KeySource::new(KeySet::random(kind), 1).key(record).to_string()
}

impl Key for u64 {
    const SQL_TABLE: &str = "(k INTEGER PRIMARY KEY, v BLOB)";
    type Redb = u64;
    type LmdbOrder = heed::IntegerComparator;

    fn for_redb(&self) -> u64 {
        *self
    }

    fn for_lmdb(&self) -> impl AsRef<[u8]> {
        self.to_ne_bytes()
    }
}

impl Key for String {
    const SQL_TABLE: &str = "(k TEXT PRIMARY KEY, v BLOB) WITHOUT ROWID";
    // As `&str`, redb would validate both keys in every comparison.
    type Redb = &'static [u8];
    type LmdbOrder = heed::DefaultComparator;

    fn for_redb(&self) -> &[u8] {
        self.as_bytes()
    }

    fn for_lmdb(&self) -> impl AsRef<[u8]> {
        self
    }
}

impl Key for Vec<u8> {
    const SQL_TABLE: &str = "(k BLOB PRIMARY KEY, v BLOB) WITHOUT ROWID";
    type Redb = &'static [u8];
    type LmdbOrder = heed::DefaultComparator;

    fn for_redb(&self) -> &[u8] {
        self
    }

    fn for_lmdb(&self) -> impl AsRef<[u8]> {
        self
    }
}
