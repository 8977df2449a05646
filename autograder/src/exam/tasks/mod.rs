//! A unit test for each of the 26 functions. `tens(n)` is the keys 10, 20, ... 10n.

mod delete;
mod fetch;
mod insert;
mod pages;

use self::{delete::*, fetch::*, insert::*, pages::*};
use slotwood_btree::prelude::*;

use crate::Index;

macro_rules! list_tests {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        pub(super) fn all<S: Index>() -> [fn() -> Result<()>; 26] {
            [$($name::<S>),*]
        }
    };
}

slotwood_btree::with_step_signatures!(list_tests);
