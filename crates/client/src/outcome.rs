//! What calls return.

use std::collections::BTreeMap;

use slotwood_protocol::types::{Ending, Found, Listing};

use crate::value::decode_all;
use crate::{Bkey, Element, Refusal, Result, Value};

/// Elements in the order of their range. To get at them, you must say what a trim means to you.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub enum Fetched<V> {
    /// All that were asked for, which may be none.
    Complete(Vec<Element<V>>),
    /// The range reaches a part of the tree that was trimmed away, so there may have been more.
    Trimmed(Vec<Element<V>>),
}

impl<V: Value> Fetched<V> {
    pub(crate) fn new(outcome: Result<Found>) -> Result<Self> {
        match outcome {
            Ok(found) if found.ending == Ending::Trimmed => decode_all(found).map(Self::Trimmed),
            Err(crate::Error::Refused(Refusal::NotFoundElement)) => Ok(Self::Complete(Vec::new())),
            found => decode_all(found?).map(Self::Complete),
        }
    }

    /// The elements, whether or not some are lacking.
    pub fn even_if_trimmed(self) -> Vec<Element<V>> {
        let (Self::Complete(elements) | Self::Trimmed(elements)) = self;
        elements
    }
}

/// Elements that have been removed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Taken<V> {
    /// In the order of their range. There may be none.
    pub elements: Vec<Element<V>>,
    /// Whether the tree was left empty, and is gone.
    pub dropped_tree: bool,
}

/// What has been removed from a list, a set or a map.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TakenValues<T> {
    /// For a map, each with its field. There may be none.
    pub values: Vec<T>,
    /// Whether the collection was left empty, and is gone.
    pub dropped: bool,
}

/// What a call removed, as the server sent it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Removed {
    /// From a tree.
    Elements(Vec<Element>),
    /// From a list or a set.
    Values(Vec<Vec<u8>>),
    /// From a map: each field with its value.
    Fields(Vec<(Vec<u8>, Vec<u8>)>),
}

impl Removed {
    pub(crate) fn values(listing: &Listing) -> Self {
        Self::Values(listing.iter().map(|(_, value)| value.to_vec()).collect())
    }

    pub(crate) fn fields(listing: &Listing) -> Self {
        Self::Fields(
            listing.iter().map(|(field, value)| (field.to_vec(), value.to_vec())).collect(),
        )
    }
}

/// An element with those around it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Neighbours<V> {
    /// The position of the element that was asked for.
    pub position: u32,
    /// It and its neighbours, each with its position.
    pub elements: Vec<(u32, Element<V>)>,
}

/// The elements of several trees, in one order.
#[derive(Clone, Debug, PartialEq)]
#[must_use = "missed and trimmed keys mean that elements may be lacking"]
#[non_exhaustive]
pub struct Merged<V> {
    /// Each with its tree's key; by bkey and then by key, both in the range's direction.
    pub elements: Vec<(String, Element<V>)>,
    /// The keys that contributed nothing, each with the reason.
    pub missed: BTreeMap<String, Refusal>,
    /// The keys that may lack elements, each with the last bkey before its trimmed part, by that bkey.
    pub trimmed: Vec<(String, Bkey)>,
}

impl<V> Merged<V> {
    /// Whether no key was missed or trimmed.
    pub fn is_complete(&self) -> bool {
        self.missed.is_empty() && self.trimmed.is_empty()
    }

    /// Whether two of the elements share a bkey.
    pub fn has_duplicates(&self) -> bool {
        self.elements.windows(2).any(|pair| pair[0].1.bkey == pair[1].1.bkey)
    }
}

/// Why one command of a pipe did nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// The server's ordinary "no".
    Refused(Refusal),
    /// The server sent this error line.
    Server(String),
    /// It was not run, because of an earlier failure.
    NotAttempted,
}

/// The commands of a piped call that did nothing, by their index or key. It reads as a map.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "some of the commands may have failed"]
pub struct Failures<K>(pub BTreeMap<K, Failure>);

impl<K> std::ops::Deref for Failures<K> {
    type Target = BTreeMap<K, Failure>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
