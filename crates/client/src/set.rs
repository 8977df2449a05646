//! The calls on one set.

use slotwood_protocol::types::Listing;
use slotwood_protocol::{Reply, Request, SetRequest, Status};

use crate::client::accept;
use crate::error::{UNEXPECTED, require};
use crate::item::{Item, collection, stored, taken};
use crate::piped::Batch;
use crate::value::decode_values;
use crate::{Deleted, Failures, Removal, Removed, Result, Stored, TakenValues, Value};

collection! {
    /// One set, whose members are of type `V`. They are compared by their encoded bytes.
    Set, SetRequest
}

fn is_present(reply: Reply) -> Result<bool> {
    match accept(reply)? {
        Reply::Status(Status::Exists) => Ok(true),
        Reply::Status(Status::Absent) => Ok(false),
        _ => Err(UNEXPECTED),
    }
}

impl<V: Value> Set<V> {
    fn insert_request<'a>(&'a self, member: &'a [u8]) -> Result<Request<'a>> {
        let member = self.item.client.check_value(member)?;
        Ok(self.request(SetRequest::Insert { member, create: self.create }))
    }

    fn contains_request<'a>(&'a self, member: &'a [u8]) -> Result<Request<'a>> {
        Ok(self.request(SetRequest::Contains { member: self.item.client.check_value(member)? }))
    }

    /// Adds a member that is new.
    pub async fn insert(&self, member: &V) -> Result<Stored> {
        stored(&self.item.ask(self.insert_request(&member.encode())?).await?)
    }

    /// Inserts many members, 500 to a pipe. After a pipe with any failure no more are sent.
    pub async fn insert_all(&self, members: &[V]) -> Result<Failures<usize>> {
        let piped = self.item.pipe(members, |batch, member, quiet| {
            self.insert_request(&member.encode()).map(|request| batch.push(&request, quiet))
        });
        piped.await
    }

    /// Whether the set has this member.
    pub async fn contains(&self, member: &V) -> Result<bool> {
        is_present(self.item.ask(self.contains_request(&member.encode())?).await?)
    }

    /// The same for each of many members, 500 to a pipe.
    pub async fn contains_each(&self, members: &[V]) -> Result<Vec<bool>> {
        let Item { client, key } = &self.item;
        let (node, deadline) = (client.node_of(key)?, client.deadline());
        let batches = Batch::all_of(members, |batch, member, quiet| {
            self.contains_request(&member.encode()).map(|request| batch.push(&request, quiet))
        })?;
        let mut answers = Vec::with_capacity(members.len());
        for batch in batches {
            for reply in batch.replies(&node, deadline).await? {
                answers.push(is_present(reply)?);
            }
        }
        if answers.len() == members.len() { Ok(answers) } else { Err(UNEXPECTED) }
    }

    /// Removes a member.
    pub async fn delete(&self, member: &V, removal: Removal) -> Result<Deleted> {
        let member = member.encode();
        let member = self.item.client.check_value(&member)?;
        self.item.delete(self.request(SetRequest::Delete { member, removal })).await
    }

    /// Lists so many members, or all.
    async fn list(&self, count: Option<u32>, removal: Option<Removal>) -> Result<Listing> {
        require(matches!(count, None | Some(1..=1000)), "a draw is of 1 to 1,000 members")?;
        self.item.list(self.request(SetRequest::Get { count: count.unwrap_or(0), removal })).await
    }

    /// Up to `count` distinct members, drawn at random. The count is 1 to 1,000.
    pub async fn get(&self, count: u32) -> Result<Vec<V>> {
        decode_values(&self.list(Some(count), None).await?)
    }

    /// All the members, in no particular order.
    pub async fn get_all(&self) -> Result<Vec<V>> {
        decode_values(&self.list(None, None).await?)
    }

    /// As [`get`](Self::get), and removes what it returns.
    pub async fn take(&self, count: u32, removal: Removal) -> Result<TakenValues<V>> {
        let listing = self.list(Some(count), Some(removal)).await?;
        taken(&listing, decode_values(&listing), Removed::values)
    }

    /// Removes all the members, and returns them.
    pub async fn take_all(&self, removal: Removal) -> Result<TakenValues<V>> {
        let listing = self.list(None, Some(removal)).await?;
        taken(&listing, decode_values(&listing), Removed::values)
    }
}
