//! The same calls, for programs without an async runtime. They must not be made from inside one.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use tokio::runtime::{Builder, Runtime};

use crate::{
    AttributeChanges, Attributes, Bkey, Counter, Deleted, Element, Error, Failures, Fetched,
    Merged, Neighbours, NewTree, Order, Query, Refusal, Removal, Result, Stored, Taken, Update,
    Value,
};

/// A blocking [`Client`](crate::Client). One background thread runs its connections.
#[derive(Clone, Debug)]
pub struct Client(crate::Client, Arc<Runtime>);

/// A blocking [`Tree`](crate::Tree).
#[derive(Clone, Debug)]
pub struct Tree<V>(crate::Tree<V>, Arc<Runtime>);

/// A blocking [`Trees`](crate::Trees).
#[derive(Clone, Debug)]
pub struct Trees<V>(crate::Trees<V>, Arc<Runtime>);

impl Client {
    fn start(connect: impl Future<Output = Result<crate::Client>>) -> Result<Self> {
        let runtime = Builder::new_multi_thread().worker_threads(1).enable_all().build();
        let runtime = runtime
            .map_err(|cause| Error::Unreachable(format!("cannot start a runtime: {cause}")))?;
        Ok(Self(runtime.block_on(connect)?, Arc::new(runtime)))
    }

    /// See [`Client::connect`](crate::Client::connect).
    pub fn connect(nodes: impl IntoIterator<Item: ToString>) -> Result<Self> {
        Self::start(crate::Client::connect(nodes))
    }

    /// See [`Client::discover`](crate::Client::discover).
    #[cfg(feature = "zookeeper")]
    pub fn discover(hosts: &str, service: &str) -> Result<Self> {
        Self::start(crate::Client::discover(hosts, service))
    }

    /// See [`Client::with_timeout`](crate::Client::with_timeout).
    #[must_use]
    pub fn with_timeout(&self, timeout: Duration) -> Self {
        Self(self.0.with_timeout(timeout), self.1.clone())
    }

    /// See [`Client::nodes`](crate::Client::nodes).
    pub fn nodes(&self) -> Vec<String> {
        self.0.nodes()
    }

    /// See [`Client::tree`](crate::Client::tree).
    pub fn tree<V: Value>(&self, key: impl Into<String>) -> Tree<V> {
        Tree(self.0.tree(key), self.1.clone())
    }

    /// See [`Client::trees`](crate::Client::trees).
    pub fn trees<V: Value>(&self, keys: impl IntoIterator<Item: Into<String>>) -> Trees<V> {
        Trees(self.0.trees(keys), self.1.clone())
    }
}

macro_rules! block_on_each {
    ($handle:ident { $(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)* }) => {
        impl<V: Value> $handle<V> {
            /// Has inserts create a missing tree with these attributes.
            #[must_use]
            pub fn created_with(self, attributes: NewTree) -> Self {
                Self(self.0.created_with(attributes), self.1)
            }

            $(#[doc = concat!("See [the async call](crate::", stringify!($handle), "::", stringify!($name), ").")]
            pub fn $name(&self, $($argument: $type),*) -> Result<$result> {
                self.1.block_on(self.0.$name($($argument),*))
            })*
        }
    };
}

block_on_each!(Tree {
    fn create(attributes: NewTree) -> ();
    fn remove() -> ();
    fn insert(element: &Element<V>) -> Stored;
    fn upsert(element: &Element<V>) -> Stored;
    fn insert_and_get_trimmed(element: &Element<V>) -> (Stored, Option<Element<V>>);
    fn upsert_and_get_trimmed(element: &Element<V>) -> (Stored, Option<Element<V>>);
    fn update(update: &Update<V>) -> ();
    fn insert_all(elements: &[Element<V>]) -> Failures<usize>;
    fn update_all(updates: &[Update<V>]) -> Failures<usize>;
    fn step(bkey: impl Into<Bkey>, step: Counter) -> u64;
    fn step_or_insert(initial: Element<u64>, step: Counter) -> u64;
    fn delete(query: impl Into<Query>, removal: Removal) -> Deleted;
    fn get(query: impl Into<Query>) -> Fetched<V>;
    fn take(query: impl Into<Query>, removal: Removal) -> Taken<V>;
    fn count(query: impl Into<Query>) -> u32;
    fn position(bkey: impl Into<Bkey>, order: Order) -> u32;
    fn get_by_position(order: Order, positions: RangeInclusive<u32>) -> Vec<(u32, Element<V>)>;
    fn get_with_neighbours(bkey: impl Into<Bkey>, order: Order, count: u32) -> Neighbours<V>;
    fn attributes() -> Attributes;
    fn set_attributes(changes: AttributeChanges) -> ();
});

block_on_each!(Trees {
    fn insert(element: &Element<V>) -> Failures<String>;
    fn get_each(query: Query) -> BTreeMap<String, Result<Fetched<V>, Refusal>>;
    fn merge(query: Query) -> Merged<V>;
    fn merge_unique(query: Query) -> Merged<V>;
});
