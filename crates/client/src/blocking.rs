//! The same calls, for programs without an async runtime. They must not be made from inside one.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use tokio::runtime::{Builder, Runtime};

use crate::{
    AttributeChanges, Attributes, Bkey, Counter, Credentials, Deleted, Element, Error, Failures,
    Fetched, ListOverflow, Merged, Neighbours, NewCollection, NewTree, Order, Query, Refusal,
    Removal, Result, Stored, Taken, TakenValues, Update, Value,
};

/// A blocking [`Client`](crate::Client). One background thread runs its connections.
#[derive(Clone, Debug)]
pub struct Client(crate::Client, Arc<Runtime>);

/// A blocking [`Tree`](crate::Tree).
#[derive(Clone, Debug)]
pub struct Tree<V>(crate::Tree<V>, Arc<Runtime>);

/// A blocking [`List`](crate::List).
#[derive(Clone, Debug)]
pub struct List<V>(crate::List<V>, Arc<Runtime>);

/// A blocking [`Set`](crate::Set).
#[derive(Clone, Debug)]
pub struct Set<V>(crate::Set<V>, Arc<Runtime>);

/// A blocking [`Map`](crate::Map).
#[derive(Clone, Debug)]
pub struct Map<V>(crate::Map<V>, Arc<Runtime>);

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

    /// See [`Client::connect_as`](crate::Client::connect_as).
    pub fn connect_as(
        nodes: impl IntoIterator<Item: ToString>,
        credentials: Credentials,
    ) -> Result<Self> {
        Self::start(crate::Client::connect_as(nodes, credentials))
    }

    /// See [`Client::discover`](crate::Client::discover).
    #[cfg(feature = "zookeeper")]
    pub fn discover(hosts: &str, service: &str) -> Result<Self> {
        Self::start(crate::Client::discover(hosts, service))
    }

    /// See [`Client::discover_as`](crate::Client::discover_as).
    #[cfg(feature = "zookeeper")]
    pub fn discover_as(hosts: &str, service: &str, credentials: Credentials) -> Result<Self> {
        Self::start(crate::Client::discover_as(hosts, service, credentials))
    }

    /// See [`Client::with_timeout`](crate::Client::with_timeout).
    #[must_use]
    pub fn with_timeout(&self, timeout: Duration) -> Self {
        Self(self.0.with_timeout(timeout), self.1.clone())
    }

    /// See [`Client::with_element_limit`](crate::Client::with_element_limit).
    #[must_use]
    pub fn with_element_limit(&self, bytes: usize) -> Self {
        Self(self.0.with_element_limit(bytes), self.1.clone())
    }

    /// See [`Client::nodes`](crate::Client::nodes).
    pub fn nodes(&self) -> Vec<String> {
        self.0.nodes()
    }

    /// See [`Client::tree`](crate::Client::tree).
    pub fn tree<V: Value>(&self, key: impl Into<String>) -> Tree<V> {
        Tree(self.0.tree(key), self.1.clone())
    }

    /// See [`Client::list`](crate::Client::list).
    pub fn list<V: Value>(&self, key: impl Into<String>) -> List<V> {
        List(self.0.list(key), self.1.clone())
    }

    /// See [`Client::set`](crate::Client::set).
    pub fn set<V: Value>(&self, key: impl Into<String>) -> Set<V> {
        Set(self.0.set(key), self.1.clone())
    }

    /// See [`Client::map`](crate::Client::map).
    pub fn map<V: Value>(&self, key: impl Into<String>) -> Map<V> {
        Map(self.0.map(key), self.1.clone())
    }

    /// See [`Client::trees`](crate::Client::trees).
    pub fn trees<V: Value>(&self, keys: impl IntoIterator<Item: Into<String>>) -> Trees<V> {
        Trees(self.0.trees(keys), self.1.clone())
    }
}

macro_rules! block_on_each {
    ($handle:ident, $new:ty { $(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)* }) => {
        impl<V: Value> $handle<V> {
            /// Has inserts create a missing collection with these attributes.
            #[must_use]
            pub fn created_with(self, attributes: $new) -> Self {
                Self(self.0.created_with(attributes), self.1)
            }

            $(#[doc = concat!("See [the async call](crate::", stringify!($handle), "::", stringify!($name), ").")]
            pub fn $name(&self, $($argument: $type),*) -> Result<$result> {
                self.1.block_on(self.0.$name($($argument),*))
            })*
        }
    };
}

block_on_each!(Tree, NewTree {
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

block_on_each!(Trees, NewTree {
    fn insert(element: &Element<V>) -> Failures<String>;
    fn get_each(query: Query) -> BTreeMap<String, Result<Fetched<V>, Refusal>>;
    fn merge(query: Query) -> Merged<V>;
    fn merge_unique(query: Query) -> Merged<V>;
});

block_on_each!(List, NewCollection {
    fn create(attributes: NewCollection) -> ();
    fn remove() -> ();
    fn attributes() -> Attributes;
    fn set_attributes(changes: AttributeChanges) -> ();
    fn insert(index: i32, value: &V) -> Stored;
    fn push_front(value: &V) -> Stored;
    fn push_back(value: &V) -> Stored;
    fn insert_all(index: i32, values: &[V]) -> Failures<usize>;
    fn get(from: i32, to: i32) -> Vec<V>;
    fn take(from: i32, to: i32, removal: Removal) -> TakenValues<V>;
    fn delete(from: i32, to: i32, removal: Removal) -> Deleted;
    fn set_overflow(action: ListOverflow) -> ();
});

block_on_each!(Set, NewCollection {
    fn create(attributes: NewCollection) -> ();
    fn remove() -> ();
    fn attributes() -> Attributes;
    fn set_attributes(changes: AttributeChanges) -> ();
    fn insert(member: &V) -> Stored;
    fn insert_all(members: &[V]) -> Failures<usize>;
    fn contains(member: &V) -> bool;
    fn contains_each(members: &[V]) -> Vec<bool>;
    fn delete(member: &V, removal: Removal) -> Deleted;
    fn get(count: u32) -> Vec<V>;
    fn get_all() -> Vec<V>;
    fn take(count: u32, removal: Removal) -> TakenValues<V>;
    fn take_all(removal: Removal) -> TakenValues<V>;
});

block_on_each!(Map, NewCollection {
    fn create(attributes: NewCollection) -> ();
    fn remove() -> ();
    fn attributes() -> Attributes;
    fn set_attributes(changes: AttributeChanges) -> ();
    fn insert(field: &str, value: &V) -> Stored;
    fn upsert(field: &str, value: &V) -> Stored;
    fn update(field: &str, value: &V) -> ();
    fn insert_all(pairs: &[(impl AsRef<str>, V)]) -> Failures<usize>;
    fn update_all(pairs: &[(impl AsRef<str>, V)]) -> Failures<usize>;
    fn get(field: &str) -> Option<V>;
    fn get_many(fields: &[impl AsRef<str>]) -> BTreeMap<String, V>;
    fn get_all() -> BTreeMap<String, V>;
    fn take(fields: &[impl AsRef<str>], removal: Removal) -> TakenValues<(String, V)>;
    fn take_all(removal: Removal) -> TakenValues<(String, V)>;
    fn delete(fields: &[impl AsRef<str>], removal: Removal) -> Deleted;
    fn delete_all(removal: Removal) -> Deleted;
});
