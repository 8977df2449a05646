//! The test program's ordered map, against which it checks the index. So it uses none of the tree.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::ops::Bound::{Excluded, Unbounded};
use std::ptr::null_mut;

use slotwood_cosmos_abi::{ObjectId, Pointer};

const STRING_KIND: i32 = 3;
const TEXT_LEN: usize = 60;

const EQ: i32 = 1;
const LT: i32 = 2;
const LE: i32 = 3;
const GT: i32 = 4;
const GE: i32 = 5;
const EOF: i32 = 16;
const BOF: i32 = 32;

/// What the program reads. It keeps the pointer across calls.
#[repr(C)]
struct Record {
    number: i32,
    text: [u8; TEXT_LEN],
    oid: ObjectId,
}

const _: () =
    assert!(std::mem::offset_of!(Record, text) == 4 && std::mem::offset_of!(Record, oid) == 64);

/// Of its two halves, the one that the kind lacks is zero or empty.
type Key = (i32, Vec<u8>);

#[derive(Default)]
struct Map {
    present: BTreeMap<Key, *mut Record>,
    /// Every record since `deleteAll`. A deleted one stays, since the program may still point to it.
    records: HashMap<*mut Record, (Key, ObjectId)>,
}

impl Drop for Map {
    fn drop(&mut self) {
        // SAFETY: each came from `Box::into_raw`, and is freed only here.
        self.records.drain().for_each(|(record, _)| drop(unsafe { Box::from_raw(record) }));
    }
}

thread_local! {
    static MAP: RefCell<Map> = RefCell::default();
}

fn key(kind: i32, number: i32, text: Pointer<u8>) -> Option<Key> {
    Some(if kind == STRING_KIND { (0, text.text(TEXT_LEN).ok()?) } else { (number, Vec::new()) })
}

fn holds(op: i32, order: Ordering) -> bool {
    matches!(
        (op, order),
        (LT | LE, Ordering::Less) | (LE | GE, Ordering::Equal) | (GT | GE, Ordering::Greater)
    )
}

impl Map {
    fn nearest(&self, op: i32, key: &Key) -> Option<(&Key, &*mut Record)> {
        match op {
            EQ => self.present.get_key_value(key),
            LT | LE => self.present.range(..=key).rfind(|(found, _)| op == LE || *found != key),
            GT => self.present.range((Excluded(key), Unbounded)).next(),
            GE => self.present.range(key..).next(),
            _ => None,
        }
    }
}

fn look_up(find: impl FnOnce(&Map) -> Option<*mut Record>) -> *mut Record {
    MAP.with_borrow(find).unwrap_or(null_mut())
}

#[unsafe(no_mangle)]
extern "C" fn findObject(kind: i32, number: i32, text: Pointer<u8>) -> *mut Record {
    look_up(|map| map.present.get(&key(kind, number, text)?).copied())
}

#[unsafe(no_mangle)]
extern "C" fn isExist(kind: i32, number: i32, text: Pointer<u8>) -> i32 {
    (!findObject(kind, number, text).is_null()).into()
}

#[unsafe(no_mangle)]
extern "C" fn addObject(kind: i32, number: i32, text: Pointer<u8>, oid: ObjectId) {
    let Some(key) = key(kind, number, text) else { return };
    MAP.with_borrow_mut(|Map { present, records }| {
        present.entry(key.clone()).or_insert_with(|| {
            let mut record = Box::new(Record { number: key.0, text: [0; TEXT_LEN], oid });
            record.text[..key.1.len()].copy_from_slice(&key.1);
            let record = Box::into_raw(record);
            records.insert(record, (key, oid));
            record
        });
    });
}

#[unsafe(no_mangle)]
extern "C" fn deleteObject(record: *mut Record) {
    MAP.with_borrow_mut(|Map { present, records }| {
        if let Some((key, _)) =
            records.get(&record).filter(|(key, _)| present.get(key) == Some(&record))
        {
            present.remove(key);
        }
    });
}

#[unsafe(no_mangle)]
extern "C" fn deleteAll() {
    MAP.take();
}

/// The map is always in order.
#[unsafe(no_mangle)]
extern "C" fn sort(_kind: i32) {}

#[unsafe(no_mangle)]
extern "C" fn fetch(
    kind: i32,
    start_op: i32,
    stop_op: i32,
    start_number: i32,
    start_text: Pointer<u8>,
    stop_number: i32,
    stop_text: Pointer<u8>,
) -> *mut Record {
    look_up(|map| {
        let ((found, &record), test) = match start_op {
            BOF => (map.present.first_key_value()?, if stop_op == LT { LT } else { LE }),
            EOF => (map.present.last_key_value()?, if stop_op == GT { GT } else { GE }),
            _ => (map.nearest(start_op, &key(kind, start_number, start_text)?)?, stop_op),
        };
        let is_untested = matches!(stop_op, BOF | EOF) || test == EQ;
        (is_untested || holds(test, found.cmp(&key(kind, stop_number, stop_text)?)))
            .then_some(record)
    })
}

#[unsafe(no_mangle)]
extern "C" fn fetchNext(
    kind: i32,
    stop_op: i32,
    last: *mut Record,
    stop_number: i32,
    stop_text: Pointer<u8>,
) -> *mut Record {
    look_up(|map| {
        let (found, &record) = map.nearest(
            if matches!(stop_op, GT | GE | BOF) { LT } else { GT },
            &map.records.get(&last)?.0,
        )?;
        (matches!(stop_op, BOF | EOF)
            || holds(stop_op, found.cmp(&key(kind, stop_number, stop_text)?)))
        .then_some(record)
    })
}

#[unsafe(no_mangle)]
extern "C" fn sameObject(
    kind: i32,
    record: *mut Record,
    number: i32,
    text: Pointer<u8>,
    oid: ObjectId,
) -> i32 {
    MAP.with_borrow(|map| {
        key(kind, number, text).is_some_and(|key| map.records.get(&record) == Some(&(key, oid)))
    })
    .into()
}
