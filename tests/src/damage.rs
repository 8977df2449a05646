//! Using a database whose bytes may be anything.

use std::path::Path;
use std::sync::LazyLock;

use slotwood::{Database, Limit, Oid, Options, Result, rows};
use slotwood_disk::simulated::SimulatedFileSystem;
use slotwood_disk::{Access, FileSystem, MemoryFileSystem, PAGE_LEN};

/// The file of format version 1.
pub const FIXTURE: &[u8] = include_bytes!("../fixtures/format-1.db");

/// The same after a crash: the file, and its log.
pub const CRASHED_FIXTURE: [&[u8]; 2] = [
    include_bytes!("../fixtures/format-1-crashed.db"),
    include_bytes!("../fixtures/format-1-crashed.db-pagelog"),
];

/// The file of format version 2, with every kind of tree and type, and leaves with prefixes.
pub const FIXTURE_2: &[u8] = include_bytes!("../fixtures/format-2.db");

/// The same after a crash: the file, and its log, which has patches.
pub const CRASHED_FIXTURE_2: [&[u8]; 2] = [
    include_bytes!("../fixtures/format-2-crashed.db"),
    include_bytes!("../fixtures/format-2-crashed.db-pagelog"),
];

/// Gives the file `name` these bytes, for good.
pub fn put(files: &dyn FileSystem, name: &str, bytes: &[u8]) {
    let write = || {
        let file = files.open(Path::new(name), Access::Create)?;
        file.write_at(0, bytes)?;
        file.sync()?;
        files.sync_directory(Path::new(name))
    };
    write().expect("a file in memory can be written");
}

/// The bytes of the file `name`.
pub fn get(files: &dyn FileSystem, name: &str) -> Vec<u8> {
    let read = || {
        let file = files.open(Path::new(name), Access::Read)?;
        let mut bytes = vec![0; file.size()? as usize];
        file.read_at(0, &mut bytes).map(|()| bytes)
    };
    read().expect("a file in memory can be read")
}

/// The fixture in format 2, with a ledger that knows only the map's page. So the others can
/// be forged, and no check on opening turns the forgery away.
pub static UPGRADED_FIXTURE: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let files = SimulatedFileSystem::default();
    drop(upgrade(&files));
    let mut bytes = get(&files, "db");
    // The ledger's two sheets, and the map's page, whose stamp is kept.
    let (sheets, kept) = ([4 * PAGE_LEN, 8 * PAGE_LEN], 2);
    let stamp = |page: usize| 848 + 4 * page;
    let word =
        u32::from_le_bytes(*bytes[sheets[0] + stamp(kept)..].first_chunk().expect("it fits"));
    let share = ((kept as u64) << 32 | u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    for sheet in sheets {
        (stamp(kept + 1)..stamp(64)).for_each(|offset| forge(&mut bytes, sheet + offset, 0));
    }
    for (offset, byte) in (64..).zip((share ^ share >> 29).to_le_bytes()) {
        [0, PAGE_LEN].into_iter().for_each(|label| forge(&mut bytes, label + offset, byte));
    }
    bytes
});

/// The upgraded fixture as a crash leaves it: the file, and its log.
pub static CRASHED_IN_FORMAT_2: LazyLock<[Vec<u8>; 2]> = LazyLock::new(|| {
    let files = SimulatedFileSystem::default();
    let _still_open = upgrade(&files);
    [get(&files, "db"), get(&files, "db-pagelog")]
});

fn upgrade(files: &SimulatedFileSystem) -> Database {
    put(files, "db", FIXTURE);
    let write = || {
        let database = Database::options().file_system(files.clone()).open("db")?;
        for number in 0..4 {
            if number == 1 {
                database.checkpoint()?;
            }
            let transaction = database.write()?;
            let mut tuples = transaction.tree_mut::<(i16, String, Vec<u8>)>("tuples")?;
            tuples.insert((number, "", []), [0; 1500])?;
            transaction.commit()?;
        }
        Ok::<_, slotwood::Error>(database)
    };
    write().expect("the fixture is sound")
}

/// Options under which the name `"db"` is a file with these bytes.
pub fn options_for(bytes: &[u8]) -> Options {
    let files = MemoryFileSystem::default();
    put(&files, "db", bytes);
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

/// Salvages a file and its log. That may be refused, but what it writes must be sound.
pub fn exercise_salvage(bytes: &[u8], log: Option<&[u8]>) {
    let files = SimulatedFileSystem::default();
    put(&files, "db", bytes);
    log.inspect(|log| put(&files, "db-pagelog", log));
    let options = Database::options().pool_bytes(1).file_system(files);
    drop(options.clone().read_only().open("db"));
    match options.clone().salvage("db", "saved") {
        Ok(_) => {
            let report = options.open("saved").and_then(|saved| saved.check());
            assert_eq!(report.expect("it has just been written").faults, []);
        }
        Err(error) => assert_eq!(error.kind(), slotwood::ErrorKind::NotADatabase, "{error}"),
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
