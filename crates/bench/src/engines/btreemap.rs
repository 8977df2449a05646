//! The yardstick: `BTreeMap`, which stores nothing.

use std::collections::BTreeMap;

use anyhow::Result;

use super::{Digest, Engine, Operation, Settings};
use crate::keys::Key;

pub(super) struct Map<K>(pub(super) BTreeMap<K, Box<[u8]>>, pub(super) Settings);

impl<K: Key> Map<K> {
    fn read_one(&self, operation: &Operation<K>, digest: &mut Digest) {
        match operation {
            Operation::Get(key) => digest.add(&self.0[key]),
            Operation::Scan(key, len) => {
                self.0.range(key..).take(*len).for_each(|(_, value)| digest.add(value))
            }
            Operation::Put(..) => unreachable!("it is not a read"),
        }
    }
}

impl<K: Key> Engine<K> for Map<K> {
    fn read(&self, operations: &[Operation<K>]) -> Result<Digest> {
        let mut digest = Digest::default();
        operations.iter().for_each(|operation| self.read_one(operation, &mut digest));
        Ok(digest)
    }

    fn write(&mut self, operations: &[Operation<K>]) -> Result<Digest> {
        let mut digest = Digest::default();
        for operation in operations {
            match operation {
                Operation::Put(key, number) => {
                    _ = self.0.insert(key.clone(), self.1.value(*number).as_ref().into())
                }
                _ => self.read_one(operation, &mut digest),
            }
        }
        Ok(digest)
    }
}
