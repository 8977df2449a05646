//! The calls on several trees: split by node, sent all at once, and put together again.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use futures_util::future::try_join_all;
use slotwood_protocol::types::{self, Insert, MergeMode};
use slotwood_protocol::{PIPE_LEN_MAX, Reply, Request};

use crate::client::ask;
use crate::error::{UNEXPECTED, require};
use crate::piped::Batch;
use crate::tree::{insert_request, typed};
use crate::value::decode_one;
use crate::{
    Client, Element, Error, Failures, Fetched, Merged, NewTree, Query, Refusal, Result, Value,
};

const GET_GROUP_LEN: usize = 200;
const MERGE_GROUP_LEN: usize = 500;

/// Any number of distinct trees, whose values are of type `V`. If any node fails, the whole call does.
#[derive(Clone, Debug)]
pub struct Trees<V> {
    client: Client,
    keys: Vec<String>,
    create: Option<NewTree>,
    values: PhantomData<fn() -> V>,
}

fn key_text(key: Vec<u8>) -> Result<String> {
    String::from_utf8(key).map_err(|_| UNEXPECTED)
}

impl<V: Value> Trees<V> {
    pub(crate) fn new(client: Client, keys: Vec<String>) -> Self {
        Self { client, keys, create: None, values: PhantomData }
    }

    /// Has inserts create each missing tree with these attributes.
    #[must_use]
    pub fn created_with(self, attributes: NewTree) -> Self {
        Self { create: Some(typed::<V>(attributes)), ..self }
    }

    async fn ask_groups<'a>(
        &'a self,
        len: usize,
        request: impl Fn(Vec<&'a [u8]>) -> Request<'a>,
    ) -> Result<Vec<Reply>> {
        let groups = self.client.group(&self.keys, len)?;
        let deadline = self.client.deadline();
        let keys_of = |group: &[&'a str]| group.iter().map(|key| key.as_bytes()).collect();
        let calls: Vec<_> = groups
            .iter()
            .map(|(node, group)| ask(node, request(keys_of(group)), deadline))
            .collect();
        try_join_all(calls).await
    }

    /// Inserts one element into every tree.
    pub async fn insert(&self, element: &Element<V>) -> Result<Failures<String>> {
        let groups = self.client.group(&self.keys, PIPE_LEN_MAX)?;
        let deadline = self.client.deadline();
        let value = element.value.encode();
        let how = Insert { create: self.create, ..Insert::default() };
        let mut calls = Vec::new();
        for (node, keys) in &groups {
            let batch = Batch::of(keys, |batch, key, quiet| {
                insert_request(&self.client, key, element, &value, how)
                    .map(|request| batch.push(&request, quiet))
            });
            calls.push(batch?.send(node, deadline));
        }
        let failures = try_join_all(calls).await?.into_iter().zip(&groups).flat_map(
            |(failures, (_, keys))| {
                failures.into_iter().map(|(index, failure)| (keys[index].to_owned(), failure))
            },
        );
        Ok(Failures(failures.collect()))
    }

    /// Runs `query`, whose count is 1 to 50, on each tree.
    pub async fn get_each(
        &self,
        query: Query,
    ) -> Result<BTreeMap<String, Result<Fetched<V>, Refusal>>> {
        require((1..=50).contains(&query.count), "the count must be 1 to 50 for each key")?;
        let mut answers = BTreeMap::new();
        for reply in self
            .ask_groups(GET_GROUP_LEN, |keys| Request::GetMany { keys, query: query.clone() })
            .await?
        {
            let Reply::Trees(trees) = reply else { return Err(UNEXPECTED) };
            for (key, outcome) in trees {
                let answer = match Fetched::new(outcome.map_err(Error::Refused)) {
                    Err(Error::Refused(refusal)) => Err(refusal),
                    fetched => Ok(fetched?),
                };
                answers.insert(key_text(key)?, answer);
            }
        }
        if self.keys.iter().all(|key| answers.contains_key(key)) {
            Ok(answers)
        } else {
            Err(UNEXPECTED)
        }
    }

    /// The first elements of all the trees together. The count is 1 to 1,000, and there is no offset.
    pub async fn merge(&self, query: Query) -> Result<Merged<V>> {
        self.merge_in(query, MergeMode::Duplicate).await
    }

    /// As [`merge`](Self::merge), with only the first element of each bkey.
    pub async fn merge_unique(&self, query: Query) -> Result<Merged<V>> {
        self.merge_in(query, MergeMode::Unique).await
    }

    async fn merge_in(&self, query: Query, mode: MergeMode) -> Result<Merged<V>> {
        require(
            (1..=1000).contains(&query.count) && query.offset == 0,
            "a merge takes a count of 1 to 1,000, and no offset",
        )?;
        let mut all = types::Merged::default();
        for reply in self
            .ask_groups(MERGE_GROUP_LEN, |keys| Request::Merge { keys, query: query.clone(), mode })
            .await?
        {
            let Reply::Merged { merged: group, .. } = reply else { return Err(UNEXPECTED) };
            all.elements.extend(group.elements);
            all.missed.extend(group.missed);
            all.trimmed.extend(group.trimmed);
        }
        all.elements.sort_by(|a, b| {
            query.range.order((&a.element.bkey, &a.key), (&b.element.bkey, &b.key))
        });
        if mode == MergeMode::Unique {
            all.elements.dedup_by_key(|each| each.element.bkey);
        }
        all.elements.truncate(query.count as usize);
        // A full result is not affected by what was trimmed at or beyond its last bkey.
        if let Some(last) = all.elements.get(query.count as usize - 1) {
            all.trimmed.retain(|(_, edge)| query.range.order(edge, &last.element.bkey).is_lt());
        }
        all.trimmed.sort_by(|a, b| (&a.1, &a.0).cmp(&(&b.1, &b.0)));
        let elements = all
            .elements
            .into_iter()
            .map(|each| Ok((key_text(each.key)?, decode_one(each.flags, each.element)?)));
        Ok(Merged {
            elements: elements.collect::<Result<_>>()?,
            missed: all
                .missed
                .into_iter()
                .map(|(key, cause)| Ok((key_text(key)?, cause)))
                .collect::<Result<_>>()?,
            trimmed: all
                .trimmed
                .into_iter()
                .map(|(key, edge)| Ok((key_text(key)?, edge)))
                .collect::<Result<_>>()?,
        })
    }
}
