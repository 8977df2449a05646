//! The `LRDS_` calls: volumes and transactions.

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::Arc;

use slotwood_btree::Code;
use slotwood_cosmos_abi::{
    Pointer, VOLUME, expect_course_format, expect_course_volume, only_path, to_code,
};
use slotwood_disk::{Layout, OsFileSystem, Volume};

use slotwood_objects::catalog;

use crate::session;

thread_local! {
    static MOUNTED_PATH: RefCell<Option<PathBuf>> = const { RefCell::new(None) };
}

/// There is nothing to prepare: all state belongs to the mounted volume.
#[unsafe(no_mangle)]
extern "C" fn LRDS_Init() -> i32 {
    0
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_Final() -> i32 {
    to_code(|| {
        MOUNTED_PATH.take().map_or(Ok(()), |path| session::dismount(&path).map(drop))?;
        session::with_session(|session| *session = Default::default());
        Ok(())
    })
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
        expect_course_format(volume, extent_pages)?;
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
    let mut has_fixes = false;
    let code = to_code(|| {
        expect_course_volume(volume)?;
        has_fixes = session::dismount(&MOUNTED_PATH.take().unwrap_or_default())?;
        Ok(())
    });
    if has_fixes { Code::STILL_FIXED.0 } else { code }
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
