//! The `LRDS_` and `RDsM_` calls. None but init, mount and dismount touches a pool.

use std::cell::RefCell;

use slotwood_btree::{Code, Error, Result};
use slotwood_cosmos_abi::{PageId, Pointer, VOLUME, expect_course_format, only_path, to_code};
use slotwood_disk::{EXTENT_PAGES, Page, PageNo};

use crate::raw_volume::RawVolume;

// SAFETY: `pools.c` defines these. They use only its own tables.
unsafe extern "C" {
    safe fn cosmos_EmptyPools();
    safe fn cosmos_OpenPools() -> i32;
    safe fn cosmos_ClosePools() -> i32;
}

thread_local! {
    static MOUNTED: RefCell<Option<RawVolume>> = const { RefCell::new(None) };
}

#[track_caller]
fn on_volume(number: i32, call: impl FnOnce(&mut RawVolume) -> Result<()>) -> i32 {
    if number != VOLUME.into() || MOUNTED.with_borrow(Option::is_none) {
        return Code::VOLUME_NOT_MOUNTED.0;
    }
    to_code(|| MOUNTED.with_borrow_mut(|mounted| mounted.as_mut().map_or(Ok(()), call)))
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_Init() -> i32 {
    cosmos_EmptyPools();
    0
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_Final() -> i32 {
    MOUNTED.take();
    0
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_FormatDataVolume(
    devices: i32,
    paths: Pointer<Pointer<u8>>,
    _title: Pointer<u8>,
    volume: i32,
    extent_pages: i16,
    pages: Pointer<u32>,
    _segment_pages: i32,
) -> i32 {
    to_code(|| {
        expect_course_format(volume, extent_pages)?;
        RawVolume::format(&only_path(devices, paths)?, pages.get()?)
    })
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_Mount(devices: i32, paths: Pointer<Pointer<u8>>, volume: Pointer<i32>) -> i32 {
    let code = to_code(|| {
        if MOUNTED.with_borrow(Option::is_some) {
            return Err(Error::BadParameter("a volume is mounted already"));
        }
        volume.set(VOLUME.into())?;
        RawVolume::open(&only_path(devices, paths)?).map(|opened| MOUNTED.set(Some(opened)))
    });
    if code == 0 { cosmos_OpenPools() } else { code }
}

/// While a page is fixed it fails, and the volume stays mounted.
#[unsafe(no_mangle)]
extern "C" fn LRDS_Dismount(volume: i32) -> i32 {
    let code = on_volume(volume, |_| Ok(()));
    let code = if code == 0 { cosmos_ClosePools() } else { code };
    if code == 0 { LRDS_Final() } else { code }
}

/// There is no log, so a transaction is only a name.
#[unsafe(no_mangle)]
extern "C" fn LRDS_BeginTransaction(id: Pointer<[u32; 2]>, _level: i32) -> i32 {
    on_volume(VOLUME.into(), |_| id.set([0, 1]))
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_CommitTransaction(id: Pointer<[u32; 2]>) -> i32 {
    on_volume(VOLUME.into(), |_| id.raw().map(drop))
}

#[unsafe(no_mangle)]
extern "C" fn LRDS_AbortTransaction(id: Pointer<[u32; 2]>) -> i32 {
    LRDS_CommitTransaction(id)
}

#[track_caller]
fn for_each_page(
    id: Pointer<PageId>,
    pages: i16,
    mut transfer: impl FnMut(&mut RawVolume, PageNo, usize) -> Result<()>,
) -> i32 {
    on_volume(id.get().map_or(VOLUME, |id| id.volume).into(), |volume| {
        let (first, pages) = (id.get()?.number()?, pages.max(0) as usize);
        volume.expect_train(first, pages)?;
        (0..pages).try_for_each(|index| transfer(volume, first, index))
    })
}

#[unsafe(no_mangle)]
extern "C" fn RDsM_ReadTrain(id: Pointer<PageId>, bytes: Pointer<Page>, pages: i16) -> i32 {
    for_each_page(id, pages, |volume, first, index| {
        bytes.element(index).set(volume.read(first, index)?)
    })
}

#[unsafe(no_mangle)]
extern "C" fn RDsM_WriteTrain(bytes: Pointer<Page>, id: Pointer<PageId>, pages: i16) -> i32 {
    for_each_page(id, pages, |volume, first, index| {
        volume.write(first, index, &bytes.element(index).get()?)
    })
}

#[unsafe(no_mangle)]
extern "C" fn RDsM_CreateSegment(volume: i32, extent: Pointer<u32>) -> i32 {
    on_volume(volume, |volume| {
        extent.raw().and_then(|_| extent.set(volume.allocate(PageNo(0), 0)?.0 / EXTENT_PAGES))
    })
}

#[unsafe(no_mangle)]
extern "C" fn RDsM_ExtNoToPageId(volume: i32, extent: u32, id: Pointer<PageId>) -> i32 {
    on_volume(volume, |volume| {
        let page = PageNo(extent.saturating_mul(EXTENT_PAGES));
        volume.expect_train(page, 1).and_then(|()| id.set(PageId::of(page)))
    })
}

/// Allocates `count` trains in the segment that `near`, or else the extent, belongs to.
#[unsafe(no_mangle)]
extern "C" fn RDsM_AllocTrains(
    volume: i32,
    first_extent: u32,
    near: Pointer<PageId>,
    _fill_factor: i16,
    count: i32,
    train_pages: i16,
    ids: Pointer<PageId>,
) -> i32 {
    on_volume(volume, |volume| {
        ids.raw()?;
        let near = near.get().and_then(PageId::number);
        let mut near = near.unwrap_or(PageNo(first_extent.saturating_mul(EXTENT_PAGES)));
        volume.expect_train(near, train_pages.clamp(0, 1) as usize)?;
        (0..count.max(0) as usize).try_for_each(|index| {
            near = volume.allocate(near, train_pages as u32)?;
            ids.element(index).set(PageId::of(near))
        })
    })
}
