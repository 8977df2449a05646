//! The arguments of the `LRDS_` calls, and the calls that need no volume.

use std::path::PathBuf;

use slotwood_btree::{Error, Result};
use slotwood_disk::EXTENT_PAGES;

use crate::{Pointer, VOLUME, to_code};

const PATH_LEN_MAX: usize = 4096;

pub fn only_path(devices: i32, paths: Pointer<Pointer<u8>>) -> Result<PathBuf> {
    if devices != 1 {
        return Err(Error::NotSupported("a volume on several devices"));
    }
    String::from_utf8(paths.get()?.text(PATH_LEN_MAX)?)
        .map(PathBuf::from)
        .map_err(|_| Error::BadParameter("the path is not UTF-8"))
}

pub fn expect_course_volume(volume: i32) -> Result<()> {
    if volume == VOLUME.into() {
        Ok(())
    } else {
        Err(Error::BadParameter("the volume's number must be 1000"))
    }
}

pub fn expect_course_format(volume: i32, extent_pages: i16) -> Result<()> {
    if extent_pages == EXTENT_PAGES as i16 {
        expect_course_volume(volume)
    } else {
        Err(Error::BadParameter("an extent must have 16 pages"))
    }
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
