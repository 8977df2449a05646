//! `OM_CreateObject`: appending small objects to a data file, which gives a test program its object ids.
//!
//! A page has a [`Header`], objects that grow up from it, and [`Slot`]s that grow down from its end.
//! An object is 8 bytes of header, the last four its length, and then its bytes padded to a multiple of four.

use slotwood_btree::{Error, Result, Transaction};
use slotwood_disk::{PAGE_LEN, PageNo};
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes};

use crate::abi::{NIL, ObjectId, Pointer, VOLUME};
use crate::boundary::to_code;
use crate::buffers::allocate_near;
use crate::catalog;
use crate::session::with_transaction;

const OBJECT_HEADER_LEN: usize = 8;
const ROOM: usize = PAGE_LEN - size_of::<Header>();
const OBJECT_PAGE_FLAGS: i32 = 2;

/// A page takes its `unique` numbers in blocks, from a counter that it shares with its neighbours.
const UNIQUE_BLOCK: u32 = 100;
const PAGES_PER_COUNTER: u32 = 30;

#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
struct Header {
    page: u32,
    volume: [i16; 2],
    flags: i32,
    reserved: i32,
    slot_count: u16,
    free: u16,
    unused: [u16; 2],
    file_serial: i32,
    file_volume: [i16; 2],
    unique: u32,
    unique_limit: u32,
    next: i32,
    previous: i32,
    space_list: [i32; 2],
}

#[derive(IntoBytes, Immutable)]
#[repr(C)]
struct Slot {
    offset: [u16; 2],
    unique: u32,
}

const _: () = assert!(size_of::<Header>() == 56 && size_of::<Slot>() == 8);

impl Header {
    fn fresh(page: PageNo, file_serial: i32, previous: i32) -> Self {
        Self {
            page: page.0,
            volume: [VOLUME, 0],
            flags: OBJECT_PAGE_FLAGS,
            file_serial,
            file_volume: [VOLUME, 0],
            next: NIL,
            previous,
            space_list: [NIL; 2],
            ..Self::new_zeroed()
        }
    }

    fn has_room_for(&self, object_len: usize) -> bool {
        let slots_len = size_of::<Slot>() * (usize::from(self.slot_count) + 1);
        usize::from(self.free) + object_len + slots_len <= ROOM
    }
}

fn write(transaction: &Transaction<'_>, page: PageNo, at: usize, bytes: &[u8]) -> Result<()> {
    let mut guard = transaction.writer().get_mut(page)?;
    guard.bytes_mut()[at..][..bytes.len()].copy_from_slice(bytes);
    guard.set_dirty();
    Ok(())
}

/// The header of the data file's last page, which is a new one if the object would not fit.
fn page_for(transaction: &Transaction<'_>, catalog: ObjectId, object_len: usize) -> Result<Header> {
    let (place, mut file) = catalog::object(transaction, catalog)?;
    let last = PageNo(file.data_last_page as u32);
    if !transaction.reader().with_store(|volume| volume.is_allocated(last)) {
        return Ok(Header::fresh(allocate_near(transaction, last)?, file.data.serial, NIL));
    }
    let stored = *transaction.reader().get(last)?.bytes();
    let header = Header { page: last.0, ..Header::read_from_prefix(&stored).expect("it fits").0 };
    if header.has_room_for(object_len) {
        return Ok(header);
    }
    let page = allocate_near(transaction, last)?;
    write(transaction, last, 0, Header { next: page.0 as i32, ..header }.as_bytes())?;
    file.data_last_page = page.0 as i32;
    catalog::write(transaction, place, file)?;
    Ok(Header::fresh(page, file.data.serial, last.0 as i32))
}

#[unsafe(no_mangle)]
extern "C" fn OM_CreateObject(
    catalog: Pointer<ObjectId>,
    _near: Pointer<ObjectId>,
    _header: Pointer<u8>,
    len: i32,
    data: Pointer<u8>,
    id: Pointer<ObjectId>,
) -> i32 {
    to_code(|| {
        if !(0..=(ROOM - size_of::<Slot>() - OBJECT_HEADER_LEN) as i32).contains(&len) {
            return Err(Error::BadParameter("an object must fit one page"));
        }
        let mut object = [[0; 4], len.to_le_bytes()].concat();
        for index in 0..len as usize {
            object.push(data.element(index).get()?);
        }
        object.resize(OBJECT_HEADER_LEN + (len as usize).max(1).next_multiple_of(4), 0);
        id.raw()?;
        with_transaction(|transaction, session| {
            let mut header = page_for(transaction, catalog.get()?, object.len())?;
            if header.unique >= header.unique_limit {
                let counter = session.unique_counters.entry(header.page / PAGES_PER_COUNTER);
                let counter = counter.or_default();
                header.unique = header.unique.max(*counter);
                *counter = header.unique.wrapping_add(UNIQUE_BLOCK);
                header.unique_limit = *counter;
            }
            let Header { slot_count: slot, free, unique, .. } = header;
            let page = PageNo(header.page);
            let slot_at = PAGE_LEN - size_of::<Slot>() * (usize::from(slot) + 1);
            write(transaction, page, size_of::<Header>() + usize::from(free), &object)?;
            write(transaction, page, slot_at, Slot { offset: [free, 0], unique }.as_bytes())?;
            (header.slot_count, header.unique) = (slot + 1, unique + 1);
            header.free += object.len() as u16;
            write(transaction, page, 0, header.as_bytes())?;
            id.set(ObjectId { page: page.0 as i32, volume: VOLUME, slot: slot as i16, unique })
        })
    })
}
