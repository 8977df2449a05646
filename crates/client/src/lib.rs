//! A typed client for ARCUS lists, sets, maps and B+trees, on Slotwood or ARCUS servers.
//!
//! ```no_run
//! use slotwood_client::{Client, Element, Error, Fetched, NewTree, Query, Refusal};
//!
//! # async fn example() -> slotwood_client::Result<()> {
//! let client = Client::connect(["127.0.0.1:11211"]).await?;
//! let posts = client.tree::<String>("timeline:ada").created_with(NewTree::default());
//! match posts.insert(&Element::new(1, "hello".into())).await {
//!     Err(Error::Refused(Refusal::ElementExists)) => println!("already posted"),
//!     outcome => _ = outcome?,
//! }
//! match posts.get(Query::new(0..=100).take(20)).await? {
//!     Fetched::Complete(posts) => println!("{posts:?}"),
//!     Fetched::Trimmed(posts) => println!("{posts:?}, and older ones are only in the database"),
//! }
//! # Ok(())
//! # }
//! ```
//!
//! Calls are pipelined on one connection for each node. Each has a timeout, after which a write may
//! still take effect. A call that times out or is dropped never hands its reply to another. The
//! [`blocking`] module has the same calls for programs without an async runtime.

#![forbid(unsafe_code)]

pub mod blocking;
mod client;
mod error;
mod item;
mod list;
mod login;
mod map;
mod node;
mod outcome;
mod piped;
mod set;
mod tree;
mod trees;
mod value;

pub use client::Client;
pub use error::{Error, Result};
pub use list::List;
pub use login::Credentials;
pub use map::Map;
pub use outcome::{Failure, Failures, Fetched, Merged, Neighbours, Removed, Taken, TakenValues};
pub use set::Set;
pub use slotwood_protocol::types::{
    AttributeChanges, Attributes, BitOp, Bkey, BkeyRange, CollectionAttributes, Comparison,
    Counter, Deleted, EflagUpdate, Element, Filter, FilterBuilder, Hex, Invalid, ItemKind,
    ListOverflow, NewCollection, NewTree, Order, OverflowAction, Query, Refusal, Removal, Stored,
    TreeAttributes, Update,
};
pub use tree::Tree;
pub use trees::Trees;
pub use value::Value;
