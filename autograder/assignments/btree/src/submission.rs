//! An index made of 26 functions that are built into this very program.

use slotwood_btree::Steps;
use slotwood_btree::page::IndexFormat;

/// An index tree's choice of the 26 functions.
pub trait Index: Steps<Format = IndexFormat> {}

impl<S: Steps<Format = IndexFormat>> Index for S {}

#[doc(hidden)]
#[macro_export]
macro_rules! dispatch_steps {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        fn $name($($argument: $type),*) -> $result {
            $crate::trace::hooks::$name($($argument,)* |$($argument),*| {
                $crate::harness::call(const { $crate::task_index(stringify!($name)) }, |is_students| match is_students {
                    true => student::$name::<Self>($($argument),*),
                    false => $crate::btree::reference::$name::<Self>($($argument),*),
                })
            })
        }
    )*};
}

/// Defines the type `$name`: an index that runs the 26 functions of `$module`, any of which a test
/// can swap for the model answer's.
#[macro_export]
macro_rules! submission {
    ($name:ident, $module:ident) => {
        struct $name;

        const _: () = {
            use $crate::btree::prelude::*;
            use $crate::dispatch_steps;
            use $module as student;

            impl Steps for $name {
                type Format = $crate::btree::page::IndexFormat;

                $crate::btree::with_step_signatures!(dispatch_steps);

                fn rebalance(
                    tree: TreeMut<'_, Self>,
                    parent: &mut FixedMut<'_, Internal<Self>>,
                    index: usize,
                ) -> Result<Rebalanced> {
                    $crate::trace::hooks::rebalance(tree, parent, index)
                }

                fn shrink_root(tree: TreeMut<'_, Self>) -> Result<()> {
                    $crate::trace::hooks::shrink_root(tree)
                }
            }
        };
    };
}
