//! An ARCUS-compatible server over [`slotwood_collection`].
//!
//! One thread runs every connection and owns one long write transaction, which it commits either
//! before any reply that shows a change, or about once a second. A connection touches the store only
//! between two awaits. So each command is atomic, and a client that stalls holds no lock or page.
//!
//! ```
//! use slotwood_server::{Options, Server};
//!
//! let mut options = Options::in_memory();
//! options.listen = "127.0.0.1:0".parse()?;
//! let server = Server::start(options)?;
//! println!("listening on {}", server.address());
//! server.stop()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod accept;
mod auth;
#[cfg(feature = "zookeeper")]
mod cluster;
mod config;
mod connection;
mod engine;
mod execute;
mod lines;
mod node;
mod options;
mod scan;
mod server;
mod settings;
mod stats;
mod stop;

pub use auth::Users;
pub use options::{Options, SyncPolicy};
pub use server::Server;
#[cfg(feature = "zookeeper")]
pub use slotwood_cluster::zookeeper::Join;
