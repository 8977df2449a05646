//! The seams: the 12 functions call one another only through this trait, so that a test can replace any.

use crate::prelude::*;

/// Hands the signatures of the 12 functions, each with its name in the course, to another macro.
/// It expects [`prelude`](crate::prelude) to be in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! with_step_signatures {
    ($receiver:ident) => {
        $receiver! {
            "edubfm_LookUp" fn hash_look_up(pool: &Pool, id: PageId) -> Option<usize>;
            "edubfm_Insert" fn hash_insert(pool: &mut Pool, id: PageId, frame: usize) -> ();
            "edubfm_Delete" fn hash_delete(pool: &mut Pool, id: PageId) -> Result<()>;
            "edubfm_DeleteAll" fn hash_clear(pools: &mut [Pool]) -> ();
            "edubfm_ReadTrain" fn read_train(disk: &mut dyn Disk, id: PageId, frame: &mut Frame) -> Result<()>;
            "edubfm_FlushTrain" fn flush_train(pool: &mut Pool, disk: &mut dyn Disk, id: PageId) -> Result<()>;
            "edubfm_AllocTrain" fn alloc_train(pool: &mut Pool, disk: &mut dyn Disk) -> Result<usize>;
            "EduBfM_GetTrain" fn get_train(pool: &mut Pool, disk: &mut dyn Disk, id: PageId) -> Result<usize>;
            "EduBfM_FreeTrain" fn free_train(pool: &mut Pool, id: PageId) -> Result<()>;
            "EduBfM_SetDirty" fn set_dirty(pool: &mut Pool, id: PageId) -> Result<()>;
            "EduBfM_FlushAll" fn flush_all(pools: &mut [Pool], disk: &mut dyn Disk) -> Result<()>;
            "EduBfM_DiscardAll" fn discard_all(pools: &mut [Pool]) -> ();
        }
    };
}

macro_rules! declare {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        /// A choice of the 12 functions.
        pub trait Steps {
            $(#[doc = concat!("The course's `", $course_name, "`.")]
            fn $name($($argument: $type),*) -> $result;)*
        }

        /// The model answer's 12.
        #[cfg(not(feature = "handout"))]
        #[derive(Debug)]
        pub struct Reference;

        #[cfg(not(feature = "handout"))]
        impl Steps for Reference {
            $(fn $name($($argument: $type),*) -> $result {
                crate::reference::$name::<Self>($($argument),*)
            })*
        }
    };
}

with_step_signatures!(declare);
