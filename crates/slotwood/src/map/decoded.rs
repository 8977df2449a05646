//! Scans whose items are decoded and owned.

use std::fmt;

use crate::{Entry, Range, Result};

/// A scan of a [`Map`](crate::Map) or [`Multimap`](crate::Multimap), in order or from the back,
/// that gives a `T` for each entry. `K` is the type of the stored keys.
///
/// An entry that does not decode gives an error in its place. Other errors are as in a [`Range`].
pub struct Decoded<'t, K, T> {
    entries: Range<'t, K>,
    decode: fn(&Entry<'t, K>) -> Result<T>,
}

impl<'t, K, T> Decoded<'t, K, T> {
    pub(crate) fn new(entries: Range<'t, K>, decode: fn(&Entry<'t, K>) -> Result<T>) -> Self {
        Self { entries, decode }
    }
}

impl<K, T> Iterator for Decoded<'_, K, T> {
    type Item = Result<T>;

    #[inline]
    fn next(&mut self) -> Option<Result<T>> {
        Some(self.entries.next()?.and_then(|entry| (self.decode)(&entry)))
    }
}

impl<K, T> DoubleEndedIterator for Decoded<'_, K, T> {
    #[inline]
    fn next_back(&mut self) -> Option<Result<T>> {
        Some(self.entries.next_back()?.and_then(|entry| (self.decode)(&entry)))
    }
}

impl<K, T> fmt::Debug for Decoded<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Decoded").field(&self.entries).finish()
    }
}
