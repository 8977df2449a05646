//! Undoing part of a transaction.

use std::borrow::Borrow;
use std::rc::Rc;

use crate::{Error, ErrorKind, Result, WriteTransaction};

/// A state of a write transaction, to which it can go back. Dropping it keeps the changes since.
#[derive(Debug)]
#[must_use = "a savepoint that is dropped cannot be gone back to"]
pub struct Savepoint(Rc<()>);

impl WriteTransaction<'_> {
    /// Marks the present state. It writes the pages changed since the last savepoint to the log,
    /// without a sync.
    ///
    /// ```
    /// let database = slotwood::Database::in_memory()?;
    /// let mut transaction = database.write()?;
    /// transaction.tree_mut::<u32>("numbers")?.insert(1, "kept")?;
    /// let savepoint = transaction.savepoint()?;
    /// transaction.tree_mut::<u32>("numbers")?.insert(2, "undone")?;
    /// transaction.roll_back(savepoint)?;
    /// assert_eq!(transaction.tree::<u32>("numbers")?.len()?, 1);
    /// # Ok::<(), slotwood::Error>(())
    /// ```
    pub fn savepoint(&self) -> Result<Savepoint> {
        let mut savepoints = self.savepoints.borrow_mut();
        // Only the newest are looked at, so that keeping many costs nothing.
        for index in (savepoints.len().saturating_sub(4)..savepoints.len()).rev() {
            if savepoints[index].strong_count() == 0 {
                savepoints.remove(index);
                self.raw().remove_savepoint(index);
            }
        }
        self.raw().add_savepoint()?;
        let savepoint = Rc::new(());
        savepoints.push(Rc::downgrade(&savepoint));
        Ok(Savepoint(savepoint))
    }

    /// Undoes every change since `savepoint`, a call that failed half-way included. Later savepoints
    /// are then void. Pass a reference, and this one can be used again.
    pub fn roll_back(&mut self, savepoint: impl Borrow<Savepoint>) -> Result<()> {
        let wanted = Rc::downgrade(&savepoint.borrow().0);
        let Some(index) = self.savepoints.get_mut().iter().rposition(|each| each.ptr_eq(&wanted))
        else {
            let message = "the savepoint is another transaction's, or has been undone itself";
            return Err(Error::new(ErrorKind::BadInput, message));
        };
        for later in (index + 1..self.savepoints.get_mut().len()).rev() {
            self.raw_mut().roll_back()?;
            self.raw().remove_savepoint(later);
            self.savepoints.get_mut().pop();
        }
        Ok(self.raw_mut().roll_back()?)
    }
}
