//! Comparing keys, and finding one in a page.

use crate::prelude::*;

/// Orders two keys: part by part, the first difference deciding. Integers are little-endian and
/// compare as numbers; strings compare bytewise, a proper prefix first. Bytes after the last part
/// do not count.
///
/// Hint: `take_bytes` and `take_string` take one part off the front of a key.
pub fn key_compare<S: Steps>(desc: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering {
    let (a, b) = (&mut &*a, &mut &*b);
    for part in desc.parts() {
        let order = match part {
            KeyPart::I32 => {
                i32::from_le_bytes(take_bytes(a)).cmp(&i32::from_le_bytes(take_bytes(b)))
            }
            KeyPart::I64 => {
                i64::from_le_bytes(take_bytes(a)).cmp(&i64::from_le_bytes(take_bytes(b)))
            }
            KeyPart::U64 => {
                u64::from_le_bytes(take_bytes(a)).cmp(&u64::from_le_bytes(take_bytes(b)))
            }
            KeyPart::String { .. } => take_string(a).cmp(take_string(b)),
        };
        if order != Ordering::Equal {
            return order;
        }
    }
    Ordering::Equal
}

/// Finds `key` in a leaf: `Found` with its slot, or `Before` with the slot that it would take. The
/// leaf may be empty.
///
/// Hint: keep a range of slots that may still hold the key, and halve it with `S::key_compare`.
pub fn binary_search_leaf<S: Steps>(page: &Leaf<S>, desc: &KeyDesc, key: &[u8]) -> Search {
    let (mut low, mut high) = (0, page.slot_count());
    while low < high {
        let middle = (low + high) / 2;
        match S::key_compare(desc, page.key(middle), key) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Search::Found(middle),
            Ordering::Greater => high = middle,
        }
    }
    Search::Before(low)
}

/// Finds `key` among an internal page's separators: `Found` with its slot, or `Before` with the
/// slot that it would take. The child to follow is then `slots_not_above()`.
///
/// Hint: it is the same search as in a leaf.
pub fn binary_search_internal<S: Steps>(page: &Internal<S>, desc: &KeyDesc, key: &[u8]) -> Search {
    let (mut low, mut high) = (0, page.slot_count());
    while low < high {
        let middle = (low + high) / 2;
        match S::key_compare(desc, page.key(middle), key) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Search::Found(middle),
            Ordering::Greater => high = middle,
        }
    }
    Search::Before(low)
}
