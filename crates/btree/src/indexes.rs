//! Index trees as the engine runs them.

use crate::order::with_order;
use crate::page::IndexFormat;
use crate::prelude::*;
use crate::search;

/// The kind of tree that maps keys to object ids, in the course's bytes.
///
/// It runs the model answer, with the comparison and the two searches tuned.
#[derive(Debug)]
pub struct Indexes;

impl Steps for Indexes {
    type Format = IndexFormat;

    #[inline]
    fn key_compare(desc: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering {
        desc.compare(a, b)
    }

    fn binary_search_leaf(page: &Leaf<Self>, desc: &KeyDesc, key: &[u8]) -> Search {
        with_order!(desc, O => search::search::<O, _>(page, desc, key))
    }

    fn binary_search_internal(page: &Internal<Self>, desc: &KeyDesc, key: &[u8]) -> Search {
        with_order!(desc, O => search::search::<O, _>(page, desc, key))
    }
}
