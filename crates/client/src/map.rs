//! The calls on one map.

use std::collections::{BTreeMap, HashSet};

use slotwood_protocol::types::{FIELD_LEN_MAX, Listing};
use slotwood_protocol::{KEY_LIST_LEN_MAX, MapRequest, Request, Status};

use crate::error::require;
use crate::item::{Item, collection, stored, taken};
use crate::value::decode_fields;
use crate::{Deleted, Failures, Removal, Removed, Result, Stored, TakenValues, Value};

collection! {
    /// One map, whose values are of type `V`. A field has 1 to 250 bytes, and no space, line end or
    /// NUL.
    Map, MapRequest
}

fn check_field(field: &str) -> Result<&[u8]> {
    let fits =
        (1..=FIELD_LEN_MAX).contains(&field.len()) && !field.contains([' ', '\r', '\n', '\0']);
    require(fits, "a field has 1 to 250 bytes, and no space, line end or NUL")?;
    Ok(field.as_bytes())
}

/// The fields without repeats, which can overrun a buffer in ARCUS. On the wire, none would mean all.
fn check_fields(fields: &[impl AsRef<str>]) -> Result<Vec<&[u8]>> {
    let mut seen = HashSet::new();
    let distinct = fields.iter().map(AsRef::as_ref).filter(|field| seen.insert(*field));
    let fields = distinct.map(check_field).collect::<Result<Vec<_>>>()?;
    let len: usize = fields.iter().map(|field| field.len() + 1).sum();
    require(
        (1..=KEY_LIST_LEN_MAX).contains(&len),
        "there must be a field, and at most 8 MiB of them",
    )?;
    Ok(fields)
}

impl<V: Value> Map<V> {
    fn insert_request<'a>(
        &'a self,
        field: &'a str,
        value: &'a [u8],
        replace: bool,
    ) -> Result<Request<'a>> {
        let (field, value) = (check_field(field)?, self.item.client.check_value(value)?);
        Ok(self.request(MapRequest::Insert { field, value, replace, create: self.create }))
    }

    fn update_request<'a>(&'a self, field: &'a str, value: &'a [u8]) -> Result<Request<'a>> {
        let (field, value) = (check_field(field)?, self.item.client.check_value(value)?);
        Ok(self.request(MapRequest::Update { field, value }))
    }

    /// Adds a field that is new.
    pub async fn insert(&self, field: &str, value: &V) -> Result<Stored> {
        stored(&self.item.ask(self.insert_request(field, &value.encode(), false)?).await?)
    }

    /// Adds a field, or replaces its value.
    pub async fn upsert(&self, field: &str, value: &V) -> Result<Stored> {
        stored(&self.item.ask(self.insert_request(field, &value.encode(), true)?).await?)
    }

    /// Changes the value of a field that is present.
    pub async fn update(&self, field: &str, value: &V) -> Result<()> {
        self.item.expect(self.update_request(field, &value.encode())?, Status::Updated).await
    }

    /// Inserts many fields, 500 to a pipe. After a pipe with any failure no more are sent.
    pub async fn insert_all(&self, pairs: &[(impl AsRef<str>, V)]) -> Result<Failures<usize>> {
        let piped = self.item.pipe(pairs, |batch, (field, value), quiet| {
            self.insert_request(field.as_ref(), &value.encode(), false)
                .map(|request| batch.push(&request, quiet))
        });
        piped.await
    }

    /// Updates many fields, 500 to a pipe. After a pipe with any failure no more are sent.
    pub async fn update_all(&self, pairs: &[(impl AsRef<str>, V)]) -> Result<Failures<usize>> {
        let piped = self.item.pipe(pairs, |batch, (field, value), quiet| {
            self.update_request(field.as_ref(), &value.encode())
                .map(|request| batch.push(&request, quiet))
        });
        piped.await
    }

    async fn list(&self, fields: Vec<&[u8]>, removal: Option<Removal>) -> Result<Listing> {
        self.item.list(self.request(MapRequest::Get { fields, removal })).await
    }

    /// The value of a field, if it is present.
    pub async fn get(&self, field: &str) -> Result<Option<V>> {
        Ok(self.get_many(&[field]).await?.remove(field))
    }

    /// Those of one or more fields that are present.
    pub async fn get_many(&self, fields: &[impl AsRef<str>]) -> Result<BTreeMap<String, V>> {
        decode_fields(&self.list(check_fields(fields)?, None).await?)
    }

    /// All the fields.
    pub async fn get_all(&self) -> Result<BTreeMap<String, V>> {
        decode_fields(&self.list(Vec::new(), None).await?)
    }

    /// Removes those of one or more fields that are present, and returns them in that order.
    pub async fn take(
        &self,
        fields: &[impl AsRef<str>],
        removal: Removal,
    ) -> Result<TakenValues<(String, V)>> {
        let listing = self.list(check_fields(fields)?, Some(removal)).await?;
        taken(&listing, decode_fields(&listing), Removed::fields)
    }

    /// Removes all the fields, and returns them.
    pub async fn take_all(&self, removal: Removal) -> Result<TakenValues<(String, V)>> {
        let listing = self.list(Vec::new(), Some(removal)).await?;
        taken(&listing, decode_fields(&listing), Removed::fields)
    }

    /// Removes those of one or more fields that are present.
    pub async fn delete(&self, fields: &[impl AsRef<str>], removal: Removal) -> Result<Deleted> {
        let fields = check_fields(fields)?;
        self.item.delete(self.request(MapRequest::Delete { fields, removal })).await
    }

    /// Removes all the fields.
    pub async fn delete_all(&self, removal: Removal) -> Result<Deleted> {
        self.item.delete(self.request(MapRequest::Delete { fields: Vec::new(), removal })).await
    }
}
