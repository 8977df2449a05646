//! Keys as a value tree stores them, for code that keeps its own record of edits.

use crate::codec::KeyBytes;
use crate::{AsKey, Key, TreeKind, key};

/// Shows `then` the bytes of `key`.
pub fn with<K: Key, T>(key: &impl AsKey<K>, then: impl FnOnce(&[u8]) -> T) -> T {
    then(key::encode(key, TreeKind::Values, &mut KeyBytes::new()))
}

/// The key that has these bytes, if one has.
pub fn read<K: Key>(bytes: &[u8]) -> Option<K> {
    key::decode(bytes, TreeKind::Values)
}
