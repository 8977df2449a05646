//! Trees as JSON lines: one object that declares a tree, and then one for each of its entries.
//!
//! ```text
//! {"tree":"prices","kind":"values","key_types":["text","u32"]}
//! {"tree":"prices","key":["tea",10],"value":"3.50"}
//! {"tree":"places","kind":"index","key_types":["bytes"]}
//! {"tree":"places","key":{"hex":"00ff"},"oid":[1,20,3,4]}
//! {"tree":"counts","kind":"values","key_types":["text"],"value_types":["u64"]}
//! {"tree":"counts","key":"tea","value":3}
//! ```
//!
//! The declaration, and `"tree"` in an entry, can be left out:
//!
//! ```
//! use slotwood::{Database, rows::json};
//!
//! let database = Database::in_memory()?;
//! let transaction = database.write()?;
//! json::load(&transaction, "pets", &br#"{"key":7,"value":"Rex"}"#[..], &Default::default())?;
//! assert_eq!(transaction.tree::<i64>("pets")?.get(7)?.unwrap(), b"Rex");
//! # Ok::<(), slotwood::Error>(())
//! ```

mod dump;
mod fields;
mod load;
mod syntax;

pub use dump::{dump, dump_all};
pub use load::{load, load_all};

use crate::TreeKind;

/// The "kind" of a value tree that is a multimap.
const MULTIMAP: &str = "multimap";

fn kind_name(kind: TreeKind) -> &'static str {
    match kind {
        TreeKind::Index => "index",
        TreeKind::Values => "values",
    }
}
