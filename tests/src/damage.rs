//! Using a database whose bytes may be anything.

use std::path::Path;

use slotwood::{Database, Limit, Oid, Options, Result, rows};
use slotwood_disk::{Access, FileSystem, MemoryFileSystem, PAGE_LEN};

/// The file of format version 1.
pub const FIXTURE: &[u8] = include_bytes!("../fixtures/format-1.db");

/// Options under which the name `"db"` is a file with these bytes.
pub fn options_for(bytes: &[u8]) -> Options {
    let files = MemoryFileSystem::default();
    let written =
        files.open(Path::new("db"), Access::Create).and_then(|file| file.write_at(0, bytes));
    written.expect("a file in memory can be written");
    Database::options().pool_bytes(1).file_system(files).existing()
}

/// Sets the byte at `offset`, and makes its page's checksum right again.
pub fn forge(bytes: &mut [u8], offset: usize, byte: u8) {
    bytes[offset] = byte;
    let page = &mut bytes[offset / PAGE_LEN * PAGE_LEN..][..PAGE_LEN];
    page[12..16].fill(0);
    let checksum = crc32fast::hash(page);
    page[12..16].copy_from_slice(&checksum.to_le_bytes());
}

/// Makes every kind of call. Any may fail, unless the check has passed; none may panic or hang.
pub fn exercise(bytes: &[u8]) {
    let Ok(mut database) = options_for(bytes).open("db") else { return };
    let is_sound = database.check().is_ok_and(|report| report.faults.is_empty());
    let outcomes =
        [dump_all(&database), read(&database), write(&database), database.compact().map(drop)];
    for error in outcomes.into_iter().filter_map(Result::err) {
        assert!(
            !is_sound || error.kind() != slotwood::ErrorKind::Damaged,
            "the check missed: {error}"
        );
    }
}

fn dump_all(database: &Database) -> Result<()> {
    let transaction = database.read()?;
    transaction
        .trees()?
        .iter()
        .try_for_each(|(name, _)| rows::dump(&transaction, name, std::io::sink()).map(drop))
}

fn read(database: &Database) -> Result<()> {
    let transaction = database.read()?;
    let values = transaction.tree::<u32>("values")?;
    for key in (0..200).step_by(7) {
        values.get(key)?;
        values.nth(values.rank(key)?)?;
    }
    values.range(5..150)?.rev().try_for_each(|entry| entry?.value().map(drop))?;
    let index = transaction.index::<String>("index")?;
    let mut next = index.fetch(&Limit::Eof, &Limit::Bof)?;
    while let Some(cursor) = next {
        next = index.fetch_next(&cursor, &Limit::Bof)?;
    }
    Ok(())
}

fn write(database: &Database) -> Result<()> {
    let mut transaction = database.write()?;
    let mut values = transaction.tree_mut::<u32>("values")?;
    let mut index = transaction.index_mut::<String>("index")?;
    for key in 0..60 {
        values.insert(key * 3, [0; 500])?;
        index.insert(format!("{key:0201}"), Oid::default())?;
        index.remove(format!("{key:0200}"))?;
    }
    values.remove_range(3..)?;
    transaction.remove_tree("index")?;
    transaction.commit()
}
