//! An ARCUS cluster. Servers never talk to each other and hold no copies: ZooKeeper says who is
//! alive, and each client works out on the [`Ring`] where a key goes.

#![forbid(unsafe_code)]

mod ring;
#[cfg(feature = "zookeeper")]
pub mod zookeeper;

pub use ring::Ring;
