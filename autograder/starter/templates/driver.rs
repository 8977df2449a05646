//! Makes a program of a student's crate: any of its functions, with the model answer's for the rest.

// {modules}

pub use rust_driver::drive;
pub use {model, ENGINE as engine, slotwood_harness as harness};

#[allow(non_upper_case_globals)]
pub mod numbers {
    // {numbers}
}

#[macro_export]
macro_rules! dispatch {
    ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        fn $name($($argument: $type),*) -> $result {
            $crate::harness::call($crate::numbers::$name, |is_students| match is_students {
                true => student::$name::<Self>($($argument),*),
                false => $crate::model::$name::<Self>($($argument),*),
            })
        }
    )*};
}

#[macro_export]
macro_rules! main {
    ($student:ident) => {
        use $crate::engine::prelude::*;
        use $crate::dispatch;
        use $student as student;

        struct Submission;

        impl Steps for Submission {
            // {associated}

            $crate::engine::with_step_signatures!(dispatch);
        }

        fn main() -> std::io::Result<()> {
            $crate::harness::main($crate::drive::<Submission>)
        }
    };
}
