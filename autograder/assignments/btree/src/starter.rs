//! What a student is handed, and what a submission is built with.

use slotwood_btree_c::{DRIVER, GIVEN, HEADERS};
use slotwood_runner::{CProject, RustProject};
use slotwood_starter::{InC, InRust, files, package, sources, texts};

use crate::tasks::MODEL;

/// A student's crate sees this one alone.
const FACADE: &str = "//! Everything that the 26 functions are given.\n\n#[doc(inline)]\npub use slotwood_btree::page::Slotted;\n#[doc(inline)]\npub use slotwood_btree::prelude::*;\n";

/// The parts of the engine that are the model answer, or are built on it.
const WITHHELD: [&str; 4] = ["reference", "values", "indexes.rs", "check.rs"];

fn handout(own: &str) -> String {
    own.replace("{tree}\n", include_str!("../templates/handout-tree.md"))
}

pub(crate) fn in_c() -> InC {
    InC {
        model: &MODEL,
        headers: &HEADERS,
        unwritten_code: "eNOTSUPPORTED_EDUBTM",
        handout: handout(include_str!("../templates/handout-c.md")),
    }
}

/// The given functions call only the model's.
pub(crate) fn c_project() -> CProject {
    let (given, headers): (Vec<_>, Vec<_>) =
        texts(&GIVEN).partition(|(name, _)| name.ends_with(".c"));
    in_c().project(
        files(texts(&DRIVER).chain(headers)),
        given.into_iter().map(|(name, text)| (name, text.replace("edubtm_", "model_edubtm_"))),
    )
}

/// The grader's copy of the engine also counts what a function reads.
pub(crate) fn in_rust(is_counted: bool) -> InRust {
    let btree =
        "slotwood-disk slotwood-buffer arrayvec bitflags ref-cast smallvec thiserror zerocopy";
    let features = match is_counted {
        true => {
            "slotwood-harness.path = \"../harness\"\n\n[features]\ndefault = [\"handout\", \"counted\"]\nhandout = []\ncounted = []\n"
        }
        false => slotwood_starter::HANDOUT_FEATURE,
    };
    let disk = "crc32fast getrandom parking_lot rustc-hash rustix same-file thiserror zerocopy";
    let buffer = "slotwood-disk arrayvec bitflags lru memmap2 parking_lot rustc-hash smallvec thiserror zerocopy";
    let packages = [
        package("slotwood-disk", disk, "", sources(&slotwood_disk::SOURCE, &[])),
        package("slotwood-buffer", buffer, "", sources(&slotwood_buffer::SOURCE, &[])),
        package("slotwood-btree", btree, features, sources(&slotwood_btree::SOURCE, &WITHHELD)),
        package("edubtm", "slotwood-btree", "", files([("lib.rs", FACADE)])),
    ];
    InRust {
        model: &MODEL,
        title: "B+tree",
        facade: "edubtm",
        engine: "slotwood-btree",
        packages: packages.into_iter().flatten().collect(),
        handout: handout(include_str!("../templates/handout-rust.md")),
    }
}

pub(crate) fn rust_project() -> RustProject {
    in_rust(true).project(
        &[
            ("requests.rs", include_str!("requests.rs")),
            ("rust_driver.rs", include_str!("rust_driver.rs")),
        ],
        "slotwood-buffer slotwood-disk zerocopy",
        "type Format = $crate::engine::page::IndexFormat;",
    )
}
