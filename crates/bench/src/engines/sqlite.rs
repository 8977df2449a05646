//! SQLite in WAL mode with `synchronous=FULL`, prepared statements and a clustered primary key.

use std::path::Path;
use std::sync::Mutex;

use anyhow::Result;
use rusqlite::Connection;

use super::{Digest, Engine, Operation, Settings};
use crate::keys::Key;

pub(super) struct Sqlite {
    writer: Mutex<Connection>,
    /// A second connection, for reading beside the writer.
    reader: Option<Mutex<Connection>>,
    settings: Settings,
}

impl Sqlite {
    pub(super) fn open<K: Key>(path: &Path, settings: Settings) -> Result<Self> {
        let connect = || {
            let connection = Connection::open(path)?;
            // Where it can, it has its file to itself, like the others.
            let mode = if settings.reads_beside_writer { "NORMAL" } else { "EXCLUSIVE" };
            connection.execute_batch(&format!(
                "PRAGMA locking_mode={mode}; PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;
                 PRAGMA cache_size=-{}; CREATE TABLE IF NOT EXISTS t {}",
                settings.cache_bytes >> 10,
                K::SQL_TABLE
            ))?;
            anyhow::Ok(Mutex::new(connection))
        };
        let writer = connect()?;
        Ok(Self {
            writer,
            reader: settings.reads_beside_writer.then(connect).transpose()?,
            settings,
        })
    }

    fn run<K: Key>(
        &self,
        connection: &Mutex<Connection>,
        operations: &[Operation<K>],
    ) -> Result<Digest> {
        let connection = connection.lock().expect("no thread has panicked");
        let mut digest = Digest::default();
        let mut get = connection.prepare_cached("SELECT v FROM t WHERE k = ?1")?;
        let mut scan = connection.prepare_cached("SELECT v FROM t WHERE k >= ?1 ORDER BY k")?;
        let mut put = connection
            .prepare_cached("INSERT INTO t VALUES (?1, ?2) ON CONFLICT DO UPDATE SET v = ?2")?;
        connection.prepare_cached("BEGIN")?.execute([])?;
        for operation in operations {
            let (mut rows, len) = match operation {
                Operation::Get(key) => (get.query([key])?, 1),
                Operation::Scan(key, len) => (scan.query([key])?, *len),
                Operation::Put(key, number) => {
                    put.execute((key, self.settings.value(*number).as_ref()))?;
                    continue;
                }
            };
            for _ in 0..len {
                let Some(row) = rows.next()? else { break };
                digest.add(row.get_ref(0)?.as_blob()?);
            }
        }
        connection.prepare_cached("COMMIT")?.execute([])?;
        Ok(digest)
    }
}

impl<K: Key> Engine<K> for Sqlite {
    fn read(&self, operations: &[Operation<K>]) -> Result<Digest> {
        self.run(self.reader.as_ref().unwrap_or(&self.writer), operations)
    }

    fn write(&self, operations: &[Operation<K>]) -> Result<Digest> {
        self.run(&self.writer, operations)
    }
}
