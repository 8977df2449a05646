//! What the handles on a list, a set, a map and a tree share.

use slotwood_protocol::types::{Ending, Listing};
use slotwood_protocol::{PIPE_LEN_MAX, Quiet, Reply, Request, Status};

use crate::client::ask;
use crate::error::{UNEXPECTED, require};
use crate::piped::Batch;
use crate::{
    AttributeChanges, Attributes, Client, Deleted, Error, Failure, Failures, Refusal, Removed,
    Result, Stored, TakenValues, Value,
};

/// One key, on whichever node has it at the time of a call.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) client: Client,
    pub(crate) key: String,
}

/// Flags that are left at 0 become those of the value type.
pub(crate) fn flags_for<V: Value>(flags: u32) -> u32 {
    if flags == 0 { V::FLAGS } else { flags }
}

pub(crate) fn stored(reply: &Reply) -> Result<Stored> {
    match reply {
        Reply::Status(Status::Stored) => Ok(Stored::Added),
        Reply::Status(Status::CreatedStored) => Ok(Stored::CreatedTree),
        Reply::Status(Status::Replaced) => Ok(Stored::Replaced),
        _ => Err(UNEXPECTED),
    }
}

pub(crate) fn has_dropped(ending: Ending) -> bool {
    ending == Ending::Deleted(Deleted::ElementsAndTree)
}

/// Ends a call that has removed what `listing` holds. If that could not be decoded, the error has it.
pub(crate) fn taken<T>(
    listing: &Listing,
    decoded: Result<Vec<T>>,
    raw: fn(&Listing) -> Removed,
) -> Result<TakenValues<T>> {
    let (flags, dropped) = (listing.flags, has_dropped(listing.ending));
    match decoded {
        Ok(values) => Ok(TakenValues { values, dropped }),
        Err(_) => Err(Error::RemovedWrongValueType { flags, removed: raw(listing), dropped }),
    }
}

impl Item {
    pub(crate) fn key(&self) -> &[u8] {
        self.key.as_bytes()
    }

    pub(crate) async fn ask(&self, request: Request<'_>) -> Result<Reply> {
        ask(&self.client.node_of(&self.key)?, request, self.client.deadline()).await
    }

    pub(crate) async fn expect(&self, request: Request<'_>, status: Status) -> Result<()> {
        if self.ask(request).await? == Reply::Status(status) { Ok(()) } else { Err(UNEXPECTED) }
    }

    pub(crate) async fn delete(&self, request: Request<'_>) -> Result<Deleted> {
        match self.ask(request).await? {
            Reply::Status(Status::Deleted) => Ok(Deleted::Elements),
            Reply::Status(Status::DeletedDropped) => Ok(Deleted::ElementsAndTree),
            _ => Err(UNEXPECTED),
        }
    }

    /// The answer to a `get` on a list, set or map. It may be empty.
    pub(crate) async fn list(&self, request: Request<'_>) -> Result<Listing> {
        match self.ask(request).await {
            Ok(Reply::Listing(listing)) => Ok(listing),
            Err(Error::Refused(Refusal::NotFoundElement)) => Ok(Listing::new(0)),
            other => other.and(Err(UNEXPECTED)),
        }
    }

    pub(crate) async fn remove(&self) -> Result<()> {
        self.expect(Request::Remove { key: self.key() }, Status::Deleted).await
    }

    pub(crate) async fn attributes(&self) -> Result<Attributes> {
        match self.ask(Request::GetAttributes { key: self.key(), names: Vec::new() }).await? {
            Reply::Attributes { attributes, .. } => Ok(*attributes),
            _ => Err(UNEXPECTED),
        }
    }

    pub(crate) async fn set_attributes(&self, changes: AttributeChanges) -> Result<()> {
        require(changes != AttributeChanges::default(), "there must be an attribute to change")?;
        let request = Request::SetAttributes { key: self.key(), changes, names_list_action: false };
        self.expect(request, Status::Ok).await
    }

    /// Sends a command for each input, 500 to a pipe. After a pipe with any failure no more are sent.
    pub(crate) async fn pipe<T>(
        &self,
        inputs: &[T],
        add: impl Fn(&mut Batch, &T, Option<Quiet>) -> Result<()>,
    ) -> Result<Failures<usize>> {
        let node = self.client.node_of(&self.key)?;
        let deadline = self.client.deadline();
        for (first, batch) in (0..).step_by(PIPE_LEN_MAX).zip(Batch::all_of(inputs, add)?) {
            let failures = batch.send(&node, deadline).await?;
            if !failures.is_empty() {
                let unsent = (first + PIPE_LEN_MAX..inputs.len())
                    .map(|index| (index, Failure::NotAttempted));
                let failures =
                    failures.into_iter().map(|(index, failure)| (first + index, failure));
                return Ok(Failures(failures.chain(unsent).collect()));
            }
        }
        Ok(Failures(Default::default()))
    }
}

/// Defines the handle on a list, set or map, with the calls that do not depend on which it is.
macro_rules! collection {
    ($(#[$doc:meta])* $handle:ident, $request:ident) => {
        $(#[$doc])*
        ///
        /// Every call on a missing one is [`Refusal::NotFound`](crate::Refusal::NotFound).
        #[derive(Clone, Debug)]
        pub struct $handle<V> {
            item: Item,
            create: Option<crate::NewCollection>,
            values: std::marker::PhantomData<fn() -> V>,
        }

        impl<V: Value> $handle<V> {
            pub(crate) fn new(item: Item) -> Self {
                Self { item, create: None, values: std::marker::PhantomData }
            }

            fn request<'a>(&'a self, request: $request<'a>) -> Request<'a> {
                Request::$handle { key: self.item.key(), request }
            }

            /// Has inserts create it with these attributes, if it is missing.
            #[must_use]
            pub fn created_with(self, mut attributes: crate::NewCollection) -> Self {
                attributes.flags = crate::item::flags_for::<V>(attributes.flags);
                Self { create: Some(attributes), ..self }
            }

            /// Makes it, empty.
            pub async fn create(&self, mut attributes: crate::NewCollection) -> Result<()> {
                attributes.flags = crate::item::flags_for::<V>(attributes.flags);
                self.item.expect(self.request($request::Create(attributes)), Status::Created).await
            }

            /// Removes the whole item.
            pub async fn remove(&self) -> Result<()> {
                self.item.remove().await
            }

            /// The item's attributes.
            pub async fn attributes(&self) -> Result<crate::Attributes> {
                self.item.attributes().await
            }

            /// Changes at least one attribute: all that are given, or none.
            pub async fn set_attributes(&self, changes: crate::AttributeChanges) -> Result<()> {
                self.item.set_attributes(changes).await
            }
        }
    };
}
pub(crate) use collection;
