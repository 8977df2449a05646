//! The seams: the seven functions call one another only through this trait, so that a test can replace any.

use crate::prelude::*;

/// Hands the signatures of the seven functions, each with its name in the course, to another macro.
/// It expects [`prelude`](crate::prelude) to be in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! with_step_signatures {
    ($receiver:ident) => {
        $receiver! {
            "EduOM_CompactPage" fn compact_page(page: &mut SlottedPage, last: Option<usize>) -> ();
            "eduom_CreateObject" fn place_object(file: &impl DataFileMut, near: Option<ObjectId>, header: ObjectHeader, contents: &[u8]) -> Result<ObjectId>;
            "EduOM_CreateObject" fn create_object(file: &impl DataFileMut, near: Option<ObjectId>, tag: i16, contents: &[u8]) -> Result<ObjectId>;
            "EduOM_ReadObject" fn read_object(file: &impl DataFile, id: ObjectId, start: usize, buffer: &mut [u8]) -> Result<usize>;
            "EduOM_DestroyObject" fn destroy_object(file: &impl DataFileMut, id: ObjectId) -> Result<()>;
            "EduOM_NextObject" fn next_object(file: &impl DataFile, current: Option<ObjectId>) -> Result<Option<(ObjectId, ObjectHeader)>>;
            "EduOM_PrevObject" fn prev_object(file: &impl DataFile, current: Option<ObjectId>) -> Result<Option<(ObjectId, ObjectHeader)>>;
        }
    };
}

macro_rules! declare {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        /// A choice of the seven functions.
        pub trait Steps {
            $(#[doc = concat!("The course's `", $course_name, "`.")]
            fn $name($($argument: $type),*) -> $result;)*
        }

        /// The model answer's seven.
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
