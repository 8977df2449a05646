//! The yardstick: `BTreeMap`, which stores nothing.

use std::collections::BTreeMap;
use std::sync::RwLock;

use anyhow::Result;

use super::{Digest, Engine, Operation, Settings};
use crate::keys::Key;

type Entries<K> = BTreeMap<K, Box<[u8]>>;

pub(super) struct Map<K>(pub(super) RwLock<Entries<K>>, pub(super) Settings);

fn read<K: Key>(map: &Entries<K>, operation: &Operation<K>, digest: &mut Digest) {
    match operation {
        Operation::Get(key) => digest.add(&map[key]),
        Operation::Scan(key, len) => {
            map.range(key..).take(*len).for_each(|(_, value)| digest.add(value))
        }
        Operation::Put(..) => unreachable!("it is not a read"),
    }
}

impl<K: Key> Engine<K> for Map<K> {
    fn read(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let (map, mut digest) = (self.0.read().expect("no thread has panicked"), Digest::default());
        operations.iter().for_each(|operation| read(&map, operation, &mut digest));
        Ok(digest)
    }

    fn write(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let (mut map, mut digest) =
            (self.0.write().expect("no thread has panicked"), Digest::default());
        for operation in operations {
            match operation {
                Operation::Put(key, number) => {
                    _ = map.insert(key.clone(), self.1.value(*number).as_ref().into())
                }
                _ => read(&map, operation, &mut digest),
            }
        }
        Ok(digest)
    }
}
