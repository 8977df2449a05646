//! What a student is handed, and what a submission is built with.

use slotwood_buffer_c::{DRIVER, HEADERS};
use slotwood_runner::{CProject, RustProject};
use slotwood_starter::{HANDOUT_FEATURE, InC, InRust, files, package, sources, texts};

use crate::model::MODEL;

/// A student's crate sees this one alone.
const FACADE: &str = "//! Everything that the 12 functions are given.\n\n#[doc(inline)]\npub use slotwood_teaching_pool::prelude::*;\n";

fn handout(own: &str) -> String {
    own.replace("{pool}\n", include_str!("../templates/handout-pool.md"))
}

pub(crate) fn in_c() -> InC {
    InC {
        model: &MODEL,
        headers: &HEADERS,
        unwritten_code: "eNOTSUPPORTED_EDUBFM",
        handout: handout(include_str!("../templates/handout-c.md")),
    }
}

pub(crate) fn c_project() -> CProject {
    in_c().project(files(texts(&DRIVER)), [])
}

pub(crate) fn in_rust() -> InRust {
    let engine = "slotwood-teaching-pool";
    let packages = [
        package(engine, "", HANDOUT_FEATURE, sources(MODEL.engine, &["reference"])),
        package("edubfm", engine, "", files([("lib.rs", FACADE)])),
    ];
    InRust {
        model: &MODEL,
        title: "buffer pool",
        facade: "edubfm",
        engine,
        packages: packages.into_iter().flatten().collect(),
        handout: handout(include_str!("../templates/handout-rust.md")),
    }
}

pub(crate) fn rust_project() -> RustProject {
    let driver = [
        ("call.rs", include_str!("call.rs")),
        ("rust_driver.rs", include_str!("rust_driver.rs")),
        ("state.rs", include_str!("state.rs")),
    ];
    in_rust().project(&driver, "", "")
}
