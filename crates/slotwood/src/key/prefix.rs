//! The start of a key, and the bounds of all keys that start so.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use slotwood_btree::key::{self as index, INDEX_KEY_LEN_MAX, KeyPart};

use crate::codec::{KeyBytes, Part};
use crate::{AsKey, Key, KeyAs, KeyType, TreeKind};

/// The start of a key of type `K`: the first bytes of a string or an array, or a tuple of the first
/// parts of a tuple.
///
/// Parts must match whole, except that a string which is the key's last part need only start so.
pub trait Prefix<K>: sealed::Prefix<K> {}

impl<K, Q: sealed::Prefix<K> + ?Sized> Prefix<K> for Q {}

mod sealed {
    pub trait Prefix<K> {
        fn visit_leading_parts(&self, visit: &mut impl FnMut(super::Part<'_>));
    }
}

/// Shows `then` the bounds of the keys that start with `prefix`.
pub(crate) fn with_bounds<K: Key, T>(
    prefix: &impl Prefix<K>,
    kind: TreeKind,
    then: impl FnOnce(Bound<&[u8]>, Bound<&[u8]>) -> T,
) -> T {
    let (low, high) = match kind {
        TreeKind::Values => bounds_in_value_tree(prefix),
        TreeKind::Index => bounds_in_index(prefix),
    };
    then(Included(&low), high.as_ref().map(KeyBytes::as_slice))
}

/// The keys start with the prefix's bytes, and end before those bytes counted up by one.
fn bounds_in_value_tree<K: Key>(prefix: &impl Prefix<K>) -> (KeyBytes, Bound<KeyBytes>) {
    let (mut low, mut count) = (KeyBytes::new(), 0);
    prefix.visit_leading_parts(&mut |part| {
        K::TYPES[count].encode(&part, TreeKind::Values, count + 1 == K::TYPES.len(), &mut low);
        count += 1;
    });
    let Some(last) = low.iter().rposition(|&byte| byte < 0xff) else { return (low, Unbounded) };
    let mut high = KeyBytes::from_slice(&low[..=last]);
    high[last] += 1;
    (low, Excluded(high))
}

/// An index compares only whole keys, so the missing parts are filled in with their extremes.
fn bounds_in_index<K: Key>(prefix: &impl Prefix<K>) -> (KeyBytes, Bound<KeyBytes>) {
    let (mut low, mut high, mut count) = (KeyBytes::new(), KeyBytes::new(), 0);
    prefix.visit_leading_parts(&mut |part| {
        let (part_type, is_last) = (K::TYPES[count], count + 1 == K::TYPES.len());
        part_type.encode(&part, TreeKind::Index, is_last, &mut low);
        let highest = match part {
            Part::String(start) if is_last => Part::String([&start, ABOVE_ALL].concat().into()),
            whole => whole,
        };
        part_type.encode(&highest, TreeKind::Index, is_last, &mut high);
        count += 1;
    });
    for &missing in &K::TYPES[count..] {
        let [lowest, highest] = extremes(missing);
        lowest.append_to(&mut low);
        highest.append_to(&mut high);
    }
    (low, Included(high))
}

/// Longer than any string in an index, and so above them all.
const ABOVE_ALL: &[u8] = &[0xff; INDEX_KEY_LEN_MAX];

fn extremes(part_type: KeyType) -> [index::Part<'static>; 2] {
    match part_type.in_index() {
        KeyPart::I32 => [i32::MIN, i32::MAX].map(index::Part::I32),
        KeyPart::I64 => [i64::MIN, i64::MAX].map(index::Part::I64),
        KeyPart::U64 => [u64::MIN, u64::MAX].map(index::Part::U64),
        KeyPart::String { .. } => [&[], ABOVE_ALL].map(index::Part::String),
    }
}

impl<K, Q: sealed::Prefix<K> + ?Sized> sealed::Prefix<K> for &Q {
    fn visit_leading_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
        (**self).visit_leading_parts(visit);
    }
}

macro_rules! string_prefixes {
    ($($key:ty: [$($generics:tt)*] $form:ty;)*) => {$(
        impl<$($generics)*> sealed::Prefix<$key> for $form {
            fn visit_leading_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
                visit(Part::String(AsRef::<[u8]>::as_ref(self).into()));
            }
        }
    )*};
}

/// Each step moves one part from those that are left out to those that are given.
macro_rules! tuple_prefixes {
    ([$($given:tt)*]) => {};
    ([$($part:ident $form:ident)*] $next:ident $next_form:ident $($rest:ident $rest_form:ident)*) => {
        impl<$($part, $form: AsKey<$part>,)* $next, $next_form: AsKey<$next>, $($rest),*>
            sealed::Prefix<($($part,)* $next, $($rest,)*)> for ($($form,)* $next_form,)
        {
            fn visit_leading_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
                KeyAs::<($($part,)* $next,)>::visit_parts(self, visit);
            }
        }

        tuple_prefixes!([$($part $form)* $next $next_form] $($rest $rest_form)*);
    };
}

string_prefixes! {
    String: [] String;
    String: [] str;
    Vec<u8>: [] Vec<u8>;
    Vec<u8>: [] [u8];
    Vec<u8>: [const M: usize] [u8; M];
    [u8; N]: [const N: usize] [u8];
    [u8; N]: [const N: usize, const M: usize] [u8; M];
}

tuple_prefixes!([] A P);
tuple_prefixes!([] A P B Q);
tuple_prefixes!([] A P B Q C R);
tuple_prefixes!([] A P B Q C R D S);
tuple_prefixes!([] A P B Q C R D S E T);
tuple_prefixes!([] A P B Q C R D S E T F U);
tuple_prefixes!([] A P B Q C R D S E T F U G V);
tuple_prefixes!([] A P B Q C R D S E T F U G V H W);
