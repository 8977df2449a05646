//! From a Rust outcome to a C error code. No panic gets past here.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::ffi::{CString, c_char};
use std::fmt::Display;
use std::io::Write;
use std::panic::{AssertUnwindSafe, Location, catch_unwind};
use std::sync::LazyLock;

use slotwood_btree::{Code, Result};
use slotwood_disk::PageNo;

/// Of each kind of mistake, this many pages are named.
pub const WARNINGS_MAX: usize = 40;

unsafe extern "C" {
    fn Util_ErrorLog_Printf(format: *const c_char, ...);
}

/// Tells the student something, on standard error and so never in the course log.
pub fn warn(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "cosmos: {message}");
}

/// Says `line`, unless it has been said, or too many of its `kind` have.
fn warn_once(kind: &'static str, line: String) {
    thread_local! {
        static SAID: RefCell<HashMap<&'static str, HashSet<String>>> = RefCell::default();
    }
    SAID.with_borrow_mut(|said| {
        let lines = said.entry(kind).or_default();
        if lines.len() < WARNINGS_MAX && !lines.contains(&line) {
            warn(&line);
            lines.insert(line);
        }
    });
}

/// Warns of a mistake with a page. A fault that recurs in every call must not flood the terminal.
pub fn warn_of(page: PageNo, mistake: &'static str) {
    warn_once(mistake, format!("page {page} {mistake}"));
}

/// Runs the body of an exported function. A failure is logged, as the course's own functions do.
#[track_caller]
pub fn to_code(body: impl FnOnce() -> Result<()>) -> i32 {
    let (code, cause) = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => return 0,
        Ok(Err(error)) => {
            if !error.is_refusal() {
                warn_once(error.code().name().unwrap_or_default(), error.to_string());
            }
            (error.code(), error.to_string())
        }
        Err(_) => (
            Code::BAD_TREE_PAGE,
            "a page was changed while it was not fixed, and is malformed".into(),
        ),
    };
    let line = format!(
        "Error : {}({}) in {}: {cause}\n",
        code.0,
        code.name().unwrap_or_default(),
        Location::caller()
    );
    // SAFETY: the format takes one string, which ends in NUL.
    unsafe {
        Util_ErrorLog_Printf(c"%s".as_ptr(), CString::new(line).unwrap_or_default().as_ptr())
    };
    code.0
}

#[unsafe(no_mangle)]
extern "C" fn Err_GetErrName(code: i32) -> *const c_char {
    static NAMES: LazyLock<HashMap<i32, CString>> = LazyLock::new(|| {
        let codes = (1..8).flat_map(|base| (0..64).map(move |n| -(base * 65536 + n)));
        codes.filter_map(|code| Some((code, CString::new(Code(code).name()?).ok()?))).collect()
    });
    NAMES
        .get(&code)
        .map_or(if code == 0 { c"eNOERROR" } else { c"unknown error" }, |name| name)
        .as_ptr()
}
