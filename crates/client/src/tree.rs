//! The calls on one tree.

use std::marker::PhantomData;
use std::ops::RangeInclusive;

use slotwood_protocol::types::{Found, Insert};
use slotwood_protocol::{Reply, Request, Status};

use crate::error::{UNEXPECTED, require};
use crate::item::{Item, flags_for, has_dropped, stored};
use crate::value::{decode_all, decode_removed};
use crate::{
    AttributeChanges, Attributes, Bkey, Client, Counter, Deleted, EflagUpdate, Element, Error,
    Failures, Fetched, Hex, Neighbours, NewTree, Order, Query, Refusal, Removal, Result, Stored,
    Taken, Update, Value,
};

/// One tree, whose values are of type `V`. Every call on a missing one is [`Refusal::NotFound`].
#[derive(Clone, Debug)]
pub struct Tree<V> {
    item: Item,
    create: Option<NewTree>,
    values: PhantomData<fn() -> V>,
}

pub(crate) fn typed<V: Value>(attributes: NewTree) -> NewTree {
    NewTree { flags: flags_for::<V>(attributes.flags), ..attributes }
}

pub(crate) fn insert_request<'a, V>(
    client: &Client,
    key: &'a str,
    element: &Element<V>,
    value: &'a [u8],
    how: Insert,
) -> Result<Request<'a>> {
    Ok(Request::Insert {
        key: key.as_bytes(),
        element: element.with_value(client.check_value(value)?),
        how,
    })
}

impl<V: Value> Tree<V> {
    pub(crate) fn new(item: Item) -> Self {
        Self { item, create: None, values: PhantomData }
    }

    /// Has inserts create the tree with these attributes, if it is missing.
    #[must_use]
    pub fn created_with(self, attributes: NewTree) -> Self {
        Self { create: Some(typed::<V>(attributes)), ..self }
    }

    fn key(&self) -> &[u8] {
        self.item.key()
    }

    async fn list(&self, request: Request<'_>) -> Result<Found> {
        if let Reply::Elements(found) = self.item.ask(request).await? {
            Ok(found)
        } else {
            Err(UNEXPECTED)
        }
    }

    /// Makes the tree, empty.
    pub async fn create(&self, attributes: NewTree) -> Result<()> {
        self.item
            .expect(
                Request::Create { key: self.key(), attributes: typed::<V>(attributes) },
                Status::Created,
            )
            .await
    }

    /// Removes the tree.
    pub async fn remove(&self) -> Result<()> {
        self.item.remove().await
    }

    /// Adds an element whose bkey is new.
    pub async fn insert(&self, element: &Element<V>) -> Result<Stored> {
        Ok(self.store(element, false, false).await?.0)
    }

    /// Adds an element, or replaces the one with its bkey.
    pub async fn upsert(&self, element: &Element<V>) -> Result<Stored> {
        Ok(self.store(element, true, false).await?.0)
    }

    /// As [`insert`](Self::insert), and returns the element that a full tree pushes out.
    pub async fn insert_and_get_trimmed(
        &self,
        element: &Element<V>,
    ) -> Result<(Stored, Option<Element<V>>)> {
        self.store(element, false, true).await
    }

    /// As [`upsert`](Self::upsert), and returns the element that a full tree pushes out.
    pub async fn upsert_and_get_trimmed(
        &self,
        element: &Element<V>,
    ) -> Result<(Stored, Option<Element<V>>)> {
        self.store(element, true, true).await
    }

    async fn store(
        &self,
        element: &Element<V>,
        replace: bool,
        get_trimmed: bool,
    ) -> Result<(Stored, Option<Element<V>>)> {
        let value = element.value.encode();
        let how = Insert { replace, create: self.create, get_trimmed };
        let Item { client, key } = &self.item;
        match self.item.ask(insert_request(client, key, element, &value, how)?).await? {
            Reply::Elements(found) => Ok((Stored::Added, decode_removed(found)?.pop())),
            reply => Ok((stored(&reply)?, None)),
        }
    }

    fn update_request<'a>(
        &'a self,
        update: &Update<V>,
        value: Option<&'a [u8]>,
    ) -> Result<Request<'a>> {
        require(
            !matches!(update.eflag, Some(EflagUpdate::Combine(31.., ..))),
            "an eflag's offsets end at 30",
        )?;
        let value = value.map(|value| self.item.client.check_value(value)).transpose()?;
        Ok(Request::Update {
            key: self.key(),
            update: Update { bkey: update.bkey, eflag: update.eflag, value },
        })
    }

    /// Changes an element's value, its eflag, or both.
    pub async fn update(&self, update: &Update<V>) -> Result<()> {
        let value = update.value.as_ref().map(V::encode);
        self.item.expect(self.update_request(update, value.as_deref())?, Status::Updated).await
    }

    /// Inserts many elements, 500 to a pipe. After a pipe with any failure no more are sent.
    pub async fn insert_all(&self, elements: &[Element<V>]) -> Result<Failures<usize>> {
        let how = Insert { create: self.create, ..Insert::default() };
        self.item
            .pipe(elements, |batch, element, quiet| {
                insert_request(
                    &self.item.client,
                    &self.item.key,
                    element,
                    &element.value.encode(),
                    how,
                )
                .map(|request| batch.push(&request, quiet))
            })
            .await
    }

    /// Updates many elements, 500 to a pipe. After a pipe with any failure no more are sent.
    pub async fn update_all(&self, updates: &[Update<V>]) -> Result<Failures<usize>> {
        self.item
            .pipe(updates, |batch, update, quiet| {
                let value = update.value.as_ref().map(V::encode);
                self.update_request(update, value.as_deref())
                    .map(|request| batch.push(&request, quiet))
            })
            .await
    }

    /// Steps the decimal number in an element, and returns the result.
    pub async fn step(&self, bkey: impl Into<Bkey>, step: Counter) -> Result<u64> {
        self.send_step(bkey.into(), step, None).await
    }

    /// As [`step`](Self::step), but a missing element is added with `initial`, and not stepped.
    pub async fn step_or_insert(&self, initial: Element<u64>, step: Counter) -> Result<u64> {
        self.send_step(initial.bkey, step, Some((initial.value, initial.eflag))).await
    }

    async fn send_step(
        &self,
        bkey: Bkey,
        step: Counter,
        initial: Option<(u64, Option<Hex>)>,
    ) -> Result<u64> {
        require(
            !matches!(step, Counter::Increment(0) | Counter::Decrement(0)),
            "a step must be above 0",
        )?;
        let reply = self.item.ask(Request::Step { key: self.key(), bkey, step, initial }).await?;
        if let Reply::Number(number) = reply { Ok(number) } else { Err(UNEXPECTED) }
    }

    /// Removes the elements that `query`, which has no offset, selects.
    pub async fn delete(&self, query: impl Into<Query>, removal: Removal) -> Result<Deleted> {
        let query = query.into();
        require(query.offset == 0, "a delete takes no offset")?;
        self.item.delete(Request::Delete { key: self.key(), query, removal }).await
    }

    /// The elements that `query` selects. If there are none and the range reaches a trimmed part,
    /// that is [`Refusal::OutOfRange`].
    pub async fn get(&self, query: impl Into<Query>) -> Result<Fetched<V>> {
        Fetched::new(
            self.list(Request::Get { key: self.key(), query: query.into(), removal: None }).await,
        )
    }

    /// Removes the elements that `query` selects, and returns them. If they are of another type,
    /// [`Error::RemovedWrongValueType`] has them.
    pub async fn take(&self, query: impl Into<Query>, removal: Removal) -> Result<Taken<V>> {
        let request = Request::Get { key: self.key(), query: query.into(), removal: Some(removal) };
        match self.list(request).await {
            Ok(found) => Ok(Taken {
                dropped_tree: has_dropped(found.ending),
                elements: decode_removed(found)?,
            }),
            Err(Error::Refused(Refusal::NotFoundElement)) => {
                Ok(Taken { elements: Vec::new(), dropped_tree: false })
            }
            Err(error) => Err(error),
        }
    }

    /// How many elements match the range and filter of `query`, which has no offset or count.
    pub async fn count(&self, query: impl Into<Query>) -> Result<u32> {
        let query = query.into();
        require(query.offset == 0 && query.count == 0, "counting takes no offset or count")?;
        let reply = self.item.ask(Request::Count { key: self.key(), query }).await?;
        if let Reply::Count(count) = reply { Ok(count) } else { Err(UNEXPECTED) }
    }

    /// How many elements come before this one.
    pub async fn position(&self, bkey: impl Into<Bkey>, order: Order) -> Result<u32> {
        let reply =
            self.item.ask(Request::Position { key: self.key(), bkey: bkey.into(), order }).await?;
        if let Reply::Position(position) = reply { Ok(position) } else { Err(UNEXPECTED) }
    }

    /// The elements from one position through another, which may be the smaller, with their positions.
    pub async fn get_by_position(
        &self,
        order: Order,
        positions: RangeInclusive<u32>,
    ) -> Result<Vec<(u32, Element<V>)>> {
        // ARCUS aborts on a position of 2^31 or more, and no tree is that long.
        let [from, to] =
            [positions.start(), positions.end()].map(|&position| position.min(i32::MAX as u32));
        let elements = match self
            .list(Request::GetByPosition { key: self.key(), order, positions: from..=to })
            .await
        {
            Err(Error::Refused(Refusal::NotFoundElement)) => Vec::new(),
            found => decode_all(found?)?,
        };
        let last = to.wrapping_add(elements.len() as u32).wrapping_sub(1);
        let position = |index: u32| {
            if from <= to { from.wrapping_add(index) } else { last.wrapping_sub(index) }
        };
        Ok((0..).map(position).zip(elements).collect())
    }

    /// An element with up to `count` others on each side; at most 100.
    pub async fn get_with_neighbours(
        &self,
        bkey: impl Into<Bkey>,
        order: Order,
        count: u32,
    ) -> Result<Neighbours<V>> {
        require(count <= 100, "there can be at most 100 neighbours on each side")?;
        let request =
            Request::GetWithNeighbours { key: self.key(), bkey: bkey.into(), order, count };
        let Reply::Neighbours(reply) = self.item.ask(request).await? else {
            return Err(UNEXPECTED);
        };
        let first = reply.position.checked_sub(reply.index).ok_or(UNEXPECTED)?;
        Ok(Neighbours {
            position: reply.position,
            elements: (first..=u32::MAX).zip(decode_all(reply.found)?).collect(),
        })
    }

    /// The item's attributes.
    pub async fn attributes(&self) -> Result<Attributes> {
        self.item.attributes().await
    }

    /// Changes at least one attribute: all that are given, or none.
    pub async fn set_attributes(&self, changes: AttributeChanges) -> Result<()> {
        self.item.set_attributes(changes).await
    }
}
