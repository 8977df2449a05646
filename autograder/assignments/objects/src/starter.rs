//! What a student is handed, and what a submission is built with.

use slotwood_objects_c::{DRIVER, GIVEN, HEADERS};
use slotwood_runner::{CProject, RustProject};
use slotwood_starter::{HANDOUT_FEATURE, InC, InRust, files, package, sources, texts};

use crate::model::MODEL;

/// A student's crate sees this one alone.
const FACADE: &str = "//! Everything that the seven functions are given.\n\n#[doc(inline)]\npub use slotwood_objects::prelude::*;\n";

fn handout(own: &str) -> String {
    own.replace("{pages}\n", include_str!("../templates/handout-pages.md"))
}

pub(crate) fn in_c() -> InC {
    InC {
        model: &MODEL,
        headers: &HEADERS,
        unwritten_code: "eNOTSUPPORTED_EDUOM",
        handout: handout(include_str!("../templates/handout-c.md")),
    }
}

pub(crate) fn c_project() -> CProject {
    let given = texts(&GIVEN).map(|(name, text)| (name, text.into()));
    let mut project = in_c().project(files(texts(&DRIVER)), given);
    // KAIST's edition has the inner function in a file of its own.
    project.other_files.push("eduom_CreateObject.c");
    project
}

pub(crate) fn in_rust() -> InRust {
    let engine = "slotwood-objects";
    let packages = [
        package(engine, "", HANDOUT_FEATURE, sources(MODEL.engine, &["reference", "stored"])),
        package("eduom", engine, "", files([("lib.rs", FACADE)])),
    ];
    InRust {
        model: &MODEL,
        title: "object manager",
        facade: "eduom",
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
