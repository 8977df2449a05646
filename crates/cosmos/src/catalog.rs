//! The catalog, by the ids that C has for its objects and files.

use slotwood_btree::{Dealloc, Error, Result, Transaction};
use slotwood_cosmos_abi::{ObjectId, PageId, VOLUME};
use slotwood_objects::catalog::FilePair;

/// The pair whose catalog object has this id.
pub(crate) fn pair(transaction: &Transaction<'_>, id: ObjectId) -> Result<FilePair> {
    let page = PageId::new(id.page, id.volume).number()?;
    FilePair::at(transaction.reader(), page, id.slot as usize)?
        .ok_or(Error::BadParameter("that is not a catalog object"))
}

/// The pair whose data file has this id.
pub(crate) fn find_file(transaction: &Transaction<'_>, id: PageId) -> Result<FilePair> {
    for pair in FilePair::all(transaction.reader())? {
        if (pair.entry(transaction.reader())?.serial, VOLUME) == (id.page, id.volume) {
            return Ok(pair);
        }
    }
    Err(Error::BadParameter("no file has that id"))
}

/// Removes those of `pairs` whose files are being destroyed.
pub(crate) fn forget(
    transaction: &Transaction<'_>,
    pairs: &[FilePair],
    files: &[Dealloc],
) -> Result<()> {
    for pair in pairs {
        if files.contains(&pair.as_deallocs(transaction.reader())?[0]) {
            pair.forget(transaction)?;
        }
    }
    Ok(())
}
