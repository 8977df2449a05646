//! The `LRDS_` calls: volumes and transactions.

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::Arc;

use slotwood_btree::{Error, Result};
use slotwood_disk::{EXTENT_PAGES, Layout, OsFileSystem, Volume};

use crate::abi::{Pointer, VOLUME};
use crate::boundary::to_code;
use crate::{catalog, session};

const PATH_LEN_MAX: usize = 4096;

thread_local! {
    static MOUNTED_PATH: RefCell<Option<PathBuf>> = const { RefCell::new(None) };
}

fn only_path(devices: i32, paths: Pointer<Pointer<u8>>) -> Result<PathBuf> {
    if devices != 1 {
        return Err(Error::NotSupported("a volume on several devices"));
    }
    String::from_utf8(paths.get()?.text(PATH_LEN_MAX)?)
        .map(PathBuf::from)
        .map_err(|_| Error::BadParameter("the path is not UTF-8"))
}

pub(crate) fn expect_course_volume(volume: i32) -> Result<()> {
    if volume == VOLUME.into() {
        Ok(())
    } else {
        Err(Error::BadParameter("the volume's number must be 1000"))
    }
}

/// There is nothing to prepare: all state belongs to the mounted volume.
#[unsafe(no_mangle)]
extern "C" fn LRDS_Init() -> i32 {
    0
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_Final() -> i32 {
    to_code(|| {
        MOUNTED_PATH.take().map_or(Ok(()), |path| session::dismount(&path))?;
        session::with_session(|session| *session = Default::default());
        Ok(())
    })
}

/// A handle stands for a thread, and there is one.
#[unsafe(no_mangle)]
extern "C" fn LRDS_AllocHandle(handle: Pointer<i32>) -> i32 {
    to_code(|| handle.set(0))
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_FreeHandle(handle: i32) -> i32 {
    to_code(|| if handle == 0 { Ok(()) } else { Err(Error::BadParameter("no such handle")) })
}

/// The volume grows as needed. Its size only says which pages can be fixed before they are allocated.
#[unsafe(no_mangle)]
extern "C" fn LRDS_FormatDataVolume(
    devices: i32,
    paths: Pointer<Pointer<u8>>,
    _title: Pointer<u8>,
    volume: i32,
    extent_pages: i16,
    pages: Pointer<i32>,
    _segment_pages: i32,
) -> i32 {
    to_code(|| {
        let path = only_path(devices, paths)?;
        expect_course_volume(volume)?;
        if extent_pages != EXTENT_PAGES as i16 {
            return Err(Error::BadParameter("an extent must have 16 pages"));
        }
        Volume::remove(&OsFileSystem, &path)?;
        let mut volume = Volume::draft(Arc::new(OsFileSystem), &path, Layout::Course)?;
        catalog::format(&mut volume, pages.get().unwrap_or(0).max(0) as u32)?;
        Ok(volume.publish()?)
    })
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_Mount(devices: i32, paths: Pointer<Pointer<u8>>, volume: Pointer<i32>) -> i32 {
    to_code(|| {
        let path = only_path(devices, paths)?;
        volume.set(VOLUME.into())?;
        session::mount(&path).map(|()| MOUNTED_PATH.set(Some(path)))
    })
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_Dismount(volume: i32) -> i32 {
    to_code(|| {
        expect_course_volume(volume)
            .and_then(|()| session::dismount(&MOUNTED_PATH.take().unwrap_or_default()))
    })
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_BeginTransaction(id: Pointer<[u32; 2]>, _level: i32) -> i32 {
    to_code(|| {
        session::with_transaction(|transaction, _| id.set([0, transaction.reader().epoch() as u32]))
    })
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_CommitTransaction(id: Pointer<[u32; 2]>) -> i32 {
    to_code(|| id.raw().and_then(|_| session::commit()))
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_AbortTransaction(id: Pointer<[u32; 2]>) -> i32 {
    to_code(|| id.raw().and_then(|_| session::abort()))
}
