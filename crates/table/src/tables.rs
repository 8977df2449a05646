//! The course's data manager: several open tables, of which the one opened last is current.

use std::path::{Path, PathBuf};

use crate::{Options, Result, Table};

/// Names an open table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TableId(pub usize);

/// The open tables. Each has a pool of its own.
#[derive(Default)]
pub struct Tables {
    options: Options,
    open: Vec<(PathBuf, Table)>,
    current: Option<TableId>,
    /// Whether opening one has ever been tried.
    pub(crate) has_been_used: bool,
}

impl Tables {
    /// None yet, with the options for those to come.
    pub fn new(options: Options) -> Self {
        Self { options, ..Self::default() }
    }

    /// Opens a table, unless it is open, and makes it the current one. After a failure none is current,
    /// so that calls meant for that table cannot change another.
    pub fn open_table(&mut self, path: impl AsRef<Path>) -> Result<TableId> {
        (self.current, self.has_been_used) = (None, true);
        let identity = || path.as_ref().canonicalize().unwrap_or_else(|_| path.as_ref().into());
        let known = identity();
        let index =
            self.open.iter().position(|(open, _)| *open == known).unwrap_or(self.open.len());
        if index == self.open.len() {
            let table = Table::open(&path, self.options)?;
            self.open.push((identity(), table));
        }
        Ok(*self.current.insert(TableId(index)))
    }

    /// An open table.
    pub fn get(&mut self, id: TableId) -> Option<&mut Table> {
        self.open.get_mut(id.0).map(|(_, table)| table)
    }

    /// The table opened last.
    pub fn current(&mut self) -> Option<&mut Table> {
        self.get(self.current?)
    }

    /// Syncs every table, even after one has failed.
    pub fn sync(&mut self) -> Result<()> {
        self.open.iter_mut().map(|(_, table)| table.sync()).fold(Ok(()), Result::and)
    }
}
