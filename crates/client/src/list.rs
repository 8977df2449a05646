//! The calls on one list.

use slotwood_protocol::{ListRequest, Request, Status};

use crate::item::{Item, collection, stored, taken};
use crate::value::decode_values;
use crate::{
    Deleted, Failures, ListOverflow, Removal, Removed, Result, Stored, TakenValues, Value,
};

collection! {
    /// One list, whose values are of type `V`. An index counts from 0 at the head, or from -1 at the
    /// tail.
    List, ListRequest
}

impl<V: Value> List<V> {
    fn insert_request<'a>(&'a self, index: i32, value: &'a [u8]) -> Result<Request<'a>> {
        let value = self.item.client.check_value(value)?;
        Ok(self.request(ListRequest::Insert { index, value, create: self.create }))
    }

    /// Adds a value, which then stands at `index`. A full list acts on its [`ListOverflow`].
    pub async fn insert(&self, index: i32, value: &V) -> Result<Stored> {
        stored(&self.item.ask(self.insert_request(index, &value.encode())?).await?)
    }

    /// Adds a value at the head.
    pub async fn push_front(&self, value: &V) -> Result<Stored> {
        self.insert(0, value).await
    }

    /// Adds a value at the tail.
    pub async fn push_back(&self, value: &V) -> Result<Stored> {
        self.insert(-1, value).await
    }

    /// Inserts each value in turn at `index`, so that they keep their order for a negative one and
    /// are reversed otherwise. They go 500 to a pipe; after a pipe with any failure no more are sent.
    pub async fn insert_all(&self, index: i32, values: &[V]) -> Result<Failures<usize>> {
        let piped = self.item.pipe(values, |batch, value, quiet| {
            self.insert_request(index, &value.encode()).map(|request| batch.push(&request, quiet))
        });
        piped.await
    }

    /// The values from one index through another, which may be the earlier. There may be none.
    pub async fn get(&self, from: i32, to: i32) -> Result<Vec<V>> {
        let request = ListRequest::Get { indexes: [from, to], removal: None };
        decode_values(&self.item.list(self.request(request)).await?)
    }

    /// Removes the values from one index through another, and returns them.
    pub async fn take(&self, from: i32, to: i32, removal: Removal) -> Result<TakenValues<V>> {
        let request = ListRequest::Get { indexes: [from, to], removal: Some(removal) };
        let listing = self.item.list(self.request(request)).await?;
        taken(&listing, decode_values(&listing), Removed::values)
    }

    /// Removes the values from one index through another.
    pub async fn delete(&self, from: i32, to: i32, removal: Removal) -> Result<Deleted> {
        self.item.delete(self.request(ListRequest::Delete { indexes: [from, to], removal })).await
    }

    /// Changes what an insert into the full list does.
    pub async fn set_overflow(&self, action: ListOverflow) -> Result<()> {
        let request = Request::SetListOverflow { key: self.item.key(), action };
        self.item.expect(request, Status::Ok).await
    }
}
