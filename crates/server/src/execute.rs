//! From a request to a call on the store, and from its outcome to a reply.

use slotwood_collection::types::{AttributeChanges, Deleted, MergeMode, Refusal, Stored};
use slotwood_collection::{Error, Result, Scope, Store};
use slotwood_protocol::{AttributeName, Reply, Request, Status};

use crate::stats::Stats;

/// Clients turn features on by this number, and take a capital E for another edition.
pub(crate) const VERSION: &str = concat!("1.15.0-slotwood-", env!("CARGO_PKG_VERSION"));

/// Answers a request. An error is a failure of storage, never a refusal.
pub(crate) fn execute(
    request: &Request<'_>,
    store: &mut Store<'_>,
    stats: &Stats,
) -> Result<Reply> {
    store.begin_request();
    let error = |line: &'static str| Ok(Reply::Error(line.into()));
    match (call(request, store, stats), request) {
        (Err(Error::Refused(Refusal::NoRoom)), Request::SetValue { .. }) => {
            error("SERVER_ERROR out of memory storing object")
        }
        (Err(Error::Refused(Refusal::BadAttribute)), Request::Touch { .. }) => {
            error("CLIENT_ERROR bad value")
        }
        (Err(Error::Refused(refusal)), _) => Ok(Reply::Refused(refusal)),
        (outcome, _) => outcome,
    }
}

fn call(request: &Request<'_>, store: &mut Store<'_>, stats: &Stats) -> Result<Reply> {
    let done = |outcome: Result<()>, status| outcome.map(|()| Reply::Status(status));
    let owned = |key: &&[u8]| key.to_vec();
    match request {
        Request::Create { key, attributes } => done(store.create(key, attributes), Status::Created),
        Request::Insert { key, element, how } => {
            let inserted = store.insert(key, element, how)?;
            let status = match inserted.stored {
                Stored::Added => Status::Stored,
                Stored::CreatedTree => Status::CreatedStored,
                Stored::Replaced => Status::Replaced,
            };
            Ok(inserted.trimmed.map_or(Reply::Status(status), Reply::Elements))
        }
        Request::Update { key, update } => done(store.update(key, update), Status::Updated),
        Request::Delete { key, query, removal } => {
            Ok(Reply::Status(match store.delete(key, query, *removal)? {
                Deleted::Elements => Status::Deleted,
                Deleted::ElementsAndTree => Status::DeletedDropped,
            }))
        }
        Request::Step { key, bkey, step, initial } => {
            store.step(key, bkey, *step, *initial).map(Reply::Number)
        }
        Request::Get { key, query, removal: None } => store.get(key, query).map(Reply::Elements),
        Request::Get { key, query, removal: Some(removal) } => {
            store.take(key, query, *removal).map(Reply::Elements)
        }
        Request::Count { key, query } => store.count(key, query).map(Reply::Count),
        Request::Position { key, bkey, order } => {
            store.position(key, bkey, *order).map(Reply::Position)
        }
        Request::GetByPosition { key, order, positions } => {
            store.get_by_position(key, *order, positions.clone()).map(Reply::Elements)
        }
        Request::GetWithNeighbours { key, bkey, order, count } => {
            store.get_with_neighbours(key, bkey, *order, *count).map(Reply::Neighbours)
        }
        Request::GetMany { keys, query } => {
            Ok(Reply::Trees(keys.iter().map(owned).zip(store.get_many(keys, query)?).collect()))
        }
        Request::Merge { keys, query, mode } => Ok(Reply::Merged {
            merged: store.merge(keys, query, *mode)?,
            is_old: *mode == MergeMode::Old,
        }),
        Request::GetAttributes { key, names } => {
            let attributes = store.attributes(key)?;
            let all = AttributeName::all_for(attributes.tree.is_some());
            if !names.iter().all(|name| all.contains(name)) {
                return Err(Refusal::NoSuchAttribute.into());
            }
            Ok(Reply::Attributes {
                attributes: attributes.into(),
                names: if names.is_empty() { all } else { names }.to_vec(),
            })
        }
        Request::SetAttributes { key, changes, names_list_action } => {
            if *names_list_action && store.attributes(key)?.tree.is_some() {
                return Err(Refusal::BadAttribute.into());
            }
            done(store.set_attributes(key, changes), Status::Ok)
        }
        Request::SetValue { key, mode, flags, exptime, value } => {
            stats.sets.update(|sets| sets + 1);
            done(store.set_value(key, *mode, *flags, *exptime, value), Status::Stored)
        }
        Request::SetTooLarge { key } => store
            .remove_value(key)
            .map(|()| Reply::Error("CLIENT_ERROR object too large for cache".into())),
        Request::GetValues { keys, with_cas } => {
            let values = keys.iter().zip(store.get_values(keys)?);
            let hits: Vec<_> = values
                .filter_map(|(key, value)| value.map(|value| (key.to_vec(), value)))
                .collect();
            stats.gets.update(|gets| gets + keys.len() as u64);
            stats.hits.update(|earlier| earlier + hits.len() as u64);
            Ok(Reply::Values { values: hits, with_cas: *with_cas })
        }
        Request::StepValue { key, step, initial } => {
            store.step_value(key, *step, *initial).map(Reply::Number)
        }
        Request::Remove { key } => done(store.remove(key), Status::Deleted),
        Request::Touch { key, exptime } => {
            let changes = AttributeChanges { exptime: Some(*exptime), ..Default::default() };
            done(store.set_attributes(key, &changes), Status::Touched)
        }
        Request::Flush { prefix, delay } => {
            let scope = match *prefix {
                None => Scope::All,
                Some(b"<null>") => Scope::NoPrefix,
                Some(prefix) => Scope::Prefix(prefix),
            };
            done(store.flush(scope, *delay), Status::Ok)
        }
        Request::ResetStats => {
            stats.reset(store.totals());
            Ok(Reply::Status(Status::Reset))
        }
        Request::Version => Ok(Reply::Version(VERSION.into())),
        Request::Ready => Ok(Reply::Status(Status::Ready)),
        _ => Err(Refusal::NotSupported.into()),
    }
}
