//! The mounted volume, and everything that is remembered between two calls.

use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;

use slotwood_btree::{Dealloc, Error, Result, Transaction};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_cosmos_abi::warn;
use slotwood_disk::{Access, Durability, Layout, OsFileSystem, Volume};
use slotwood_objects::catalog::{DataFiles, FilePair, formatted_pages};

use crate::catalog;
use crate::dealloc::Elements;
use crate::fixes::{Fixes, OwnFixes};
use crate::strays::Strays;

/// So many that no page leaves the pool in the course's run, even if fixes are leaked.
const FRAMES_DEFAULT: usize = 65_536;

type Open<'p> = Option<Transaction<'p>>;

self_cell::self_cell! {
    struct Mounted {
        owner: Pool<Volume>,
        #[not_covariant]
        dependent: Open,
    }
}

#[derive(Default)]
pub(crate) struct Session {
    pub(crate) fixes: Fixes,
    pub(crate) own_fixes: OwnFixes,
    pub(crate) strays: Strays,
    pub(crate) elements: Elements,
    /// Whether the program works on trees, rather than on objects alone.
    pub(crate) has_trees: bool,
    /// Whether a commit or an abort has freed pages, so that a cursor's leaf may now be anyone's.
    pub(crate) may_reuse_pages: bool,
    /// Whether dropped trees and destroyed files stay in the volume, to be looked at.
    pub(crate) keeps_everything: bool,
}

thread_local! {
    static STATE: RefCell<(Option<Mounted>, Session)> = RefCell::default();
}

/// Runs a call in the open transaction. There always is one while a volume is mounted.
pub(crate) fn with_transaction<T>(
    call: impl FnOnce(&Transaction<'_>, &mut Session) -> Result<T>,
) -> Result<T> {
    STATE.with_borrow_mut(|(mounted, session)| {
        mounted.as_mut().ok_or(Error::BadParameter("no volume is mounted"))?.with_dependent_mut(
            |pool, open| match open {
                Some(transaction) => call(transaction, session),
                None => call(open.insert(Transaction::begin(pool)?), session),
            },
        )
    })
}

pub(crate) fn mount(path: &Path) -> Result<()> {
    let frames = match std::env::var("COSMOS_FRAMES") {
        Ok(text) => Some(text.trim().parse().map_err(|_| {
            warn(format_args!("COSMOS_FRAMES is {text:?}, but must be a number"));
            Error::BadParameter("COSMOS_FRAMES")
        })?),
        Err(_) => None,
    };
    STATE.with_borrow_mut(|(mounted, session)| {
        if mounted.is_some() {
            return Err(Error::BadParameter("a volume is mounted already"));
        }
        let volume = Volume::open(Arc::new(OsFileSystem), path, Access::Write)?;
        if volume.layout() != Layout::Course {
            return Err(Error::BadParameter("the file is not a course volume"));
        }
        session.strays = Strays::new(formatted_pages(&volume)?);
        *mounted = Some(Mounted::new(
            Pool::new(volume, PoolOptions::with_frames(frames.unwrap_or(FRAMES_DEFAULT)))?,
            |_| None,
        ));
        session.keeps_everything =
            std::env::var_os("COSMOS_KEEP").is_some_and(|value| !value.is_empty() && value != "0");
        session.fixes = Fixes::new(frames.is_none(), session.keeps_everything);
        Ok(())
    })
}

fn take_transaction(end: impl FnOnce(Transaction<'_>) -> Result<()>) -> Result<()> {
    STATE.with_borrow_mut(|(mounted, session)| {
        session.own_fixes = OwnFixes::default();
        mounted.as_mut().map_or(Ok(()), |mounted| {
            mounted.with_dependent_mut(|_, open| open.take().map_or(Ok(()), end))
        })
    })
}

pub(crate) fn commit() -> Result<()> {
    with_transaction(|transaction, session| {
        let pairs = FilePair::all(transaction.reader())?;
        let data_files = DataFiles::of_pairs(transaction.reader(), &pairs)?;
        let pages = session.elements.take_freed_pages(transaction, &data_files)?;
        let files = transaction.take_dealloc_list();
        let is_in_files = |page| {
            let file = transaction.reader().with_store(|volume| volume.file_of(page));
            file.is_ok_and(|file| files.contains(&Dealloc::File(file.first_page)))
        };
        if session.keeps_everything {
            return session.fixes.before_commit(transaction, &data_files, |_| false);
        }
        session.fixes.before_commit(transaction, &data_files, |page| {
            pages.contains(&page) || is_in_files(page)
        })?;
        catalog::forget(transaction, &pairs, &files)?;
        session.may_reuse_pages |= !pages.is_empty() || !files.is_empty();
        pages
            .into_iter()
            .map(Dealloc::Page)
            .chain(files)
            .for_each(|element| transaction.deallocate(element));
        Ok(())
    })?;
    take_transaction(|transaction| transaction.commit(Durability::Synced))
}

pub(crate) fn abort() -> Result<()> {
    with_transaction(|transaction, session| {
        session.may_reuse_pages = true;
        session.elements.forget_pending();
        session.fixes.before_abort(transaction)
    })?;
    take_transaction(|_| Ok(()))
}

/// What is not committed by now is lost. Returns whether to fail for a page that is still fixed, which is how
/// the course notices a missing free in EduOM. For EduBtM that is only a warning.
pub(crate) fn dismount(path: &Path) -> Result<bool> {
    abort()?;
    let fails = with_transaction(|transaction, session| {
        let has_leaks = session.fixes.report_leaks();
        if session.keeps_everything && !session.has_trees {
            warn(format_args!("see the objects with `slotwood view {}`", path.display()));
        } else if session.keeps_everything {
            let roots = DataFiles::of(transaction.reader())?.roots_elsewhere();
            warn(format_args!(
                "the roots are {roots:?}; see one with `slotwood view {} --root N --key int` (or text)",
                path.display()
            ));
        }
        Ok(has_leaks && !session.has_trees)
    })?;
    let mounted = STATE.with_borrow_mut(|(mounted, _)| mounted.take());
    mounted.map_or(Ok(()), |mounted| mounted.into_owner().into_store().settle())?;
    Ok(fails)
}

pub(crate) fn with_session<T>(call: impl FnOnce(&mut Session) -> T) -> T {
    STATE.with_borrow_mut(|(_, session)| call(session))
}
