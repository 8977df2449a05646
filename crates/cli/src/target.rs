//! The database that a command works on.

use std::path::PathBuf;

use anyhow::Result;
use slotwood::{Database, ErrorKind, Options};

use crate::output;

/// The database that a command works on.
#[derive(clap::Args)]
pub(crate) struct Target {
    /// The database file
    #[arg(value_name = "DB")]
    pub(crate) path: PathBuf,
    /// The buffer pool's memory
    #[arg(long, value_name = "SIZE", default_value = "64MiB", value_parser = output::parse_size)]
    pool: u64,
    /// Take no locks, on a file system that has none. Two writers at once then ruin the database
    #[arg(long)]
    no_lock: bool,
}

impl Target {
    pub(crate) fn options(&self) -> Options {
        let options = Database::options().pool_bytes(self.pool);
        if self.no_lock { options.no_lock() } else { options }
    }

    /// Runs `job` on the database, opened only to read: beside its writer, if it has one.
    pub(crate) fn reading<T>(&self, job: impl FnOnce(&Database) -> Result<T>) -> Result<T> {
        let beside_writer = || self.options().beside_writer().open(&self.path);
        let run = || match self.options().read_only().open(&self.path) {
            // Without locks there is no telling whether it has.
            _ if self.no_lock => job(&beside_writer()?),
            Err(error) if error.kind() == ErrorKind::Locked => job(&beside_writer()?),
            opened => job(&opened?),
        };
        run().map_err(|error| self.name_in(error))
    }

    /// Runs `job` on the database and closes it. A job that is done stays done if closing fails.
    pub(crate) fn with<T>(
        &self,
        options: Options,
        job: impl FnOnce(&mut Database) -> Result<T>,
    ) -> Result<T> {
        let run = || {
            let mut database = options.open(&self.path)?;
            let outcome = job(&mut database)?;
            if let Err(cause) = database.close() {
                output::warn(format_args!(
                    "the job is done, but the database was not closed: {cause}\n\
                     Keep it and any -pagelog file together."
                ));
            }
            Ok(outcome)
        };
        run().map_err(|error| self.name_in(error))
    }

    /// Gives an error the file's name, unless it has it.
    pub(crate) fn name_in(&self, error: anyhow::Error) -> anyhow::Error {
        match error.downcast_ref().map(slotwood::Error::kind) {
            Some(ErrorKind::Io(_) | ErrorKind::Locked | ErrorKind::BadInput) | None => error,
            Some(ErrorKind::NotADatabase) => anyhow::anyhow!(
                "{}: {error}\nFor a table file there is `slotwood table`, and for a course volume \
                 `view` and `check` with --root and --key.",
                self.path.display()
            ),
            Some(_) => error.context(self.path.display().to_string()),
        }
    }
}
