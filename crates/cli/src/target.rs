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
}

impl Target {
    pub(crate) fn options(&self) -> Options {
        Database::options().pool_bytes(self.pool)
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
    fn name_in(&self, error: anyhow::Error) -> anyhow::Error {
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
