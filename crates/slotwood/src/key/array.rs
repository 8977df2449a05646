//! A byte array stands for a `Vec<u8>` or for itself, and for the first where nothing says which.
//!
//! `tree_mut("t")?.insert(b"abc", "")` names no key type, and must mean `Vec<u8>`. With an impl for each
//! of the two keys it would be ambiguous. So there is one impl, whose bound on [`Prefers`] settles it.

use super::KeyAs;
use super::sealed::Stored;
use crate::codec::Part;
use sealed::{HoldsArray, Prefers};

mod sealed {
    pub trait HoldsArray<const N: usize>: super::Stored + From<[u8; N]> {}

    impl<const N: usize> HoldsArray<N> for Vec<u8> {}
    impl<const N: usize> HoldsArray<N> for [u8; N] {}

    /// `dyn Prefers<Vec<u8>>` implements this for `Vec<u8>`, as any trait object implements its trait,
    /// and for arrays by the impl below. Asked for `Answer` while `K` is unknown, the compiler takes
    /// the object's own. The language does not promise that; without it, `K` would have to be named.
    pub trait Prefers<K> {
        type Answer;
    }

    impl<T: ?Sized, const N: usize> Prefers<[u8; N]> for T {
        type Answer = ();
    }
}

impl<K: HoldsArray<N>, const N: usize> KeyAs<K> for [u8; N]
where
    dyn Prefers<Vec<u8>, Answer = ()>: Prefers<K, Answer = ()>,
{
    type Stored = K;

    #[inline(always)]
    fn to_stored(&self) -> K {
        K::from(*self)
    }

    #[inline(always)]
    fn from_stored(stored: K) -> Option<K> {
        Some(stored)
    }

    #[inline(always)]
    fn visit_parts(&self, visit: &mut impl FnMut(Part<'_>)) {
        visit(Part::String(self.as_slice().into()));
    }

    #[inline(always)]
    fn lend(&self) -> Option<&[u8]> {
        Some(self)
    }
}
