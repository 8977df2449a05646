//! From a request to a call on the store, and from its outcome to a reply.

use slotwood::WriteTransaction;
use slotwood_collection::types::{
    AttributeChanges, Deleted, ItemKind, ListOverflow, MergeMode, Refusal, Stored,
};
use slotwood_collection::{Error, Result, Scope, Store};
use slotwood_protocol::{
    AdminRequest, AttributeName, ListRequest, MapRequest, Reply, Request, SetRequest, Status,
};

use crate::lines::meant_prefix;
use crate::node::Node;
use crate::stats::{Command, Outcome};

/// Answers a request. An error is a failure of storage, never a refusal.
#[inline]
pub(crate) fn execute(
    request: &Request<'_>,
    list_overflow: Option<ListOverflow>,
    store: &mut Store<'_>,
    transaction: &WriteTransaction<'_>,
    node: &Node,
) -> Result<Reply> {
    store.begin_request();
    let outcome = match request {
        Request::List { key, request } => call_list(key, request, store),
        Request::Set { key, request } => call_set(key, request, store),
        Request::Map { key, request } => call_map(key, request, store),
        Request::SetAttributes { key, changes, .. } => {
            done(store.set_attributes_and_overflow(key, changes, list_overflow), Status::Ok)
        }
        Request::Stats => Ok(node.report(store.totals(), transaction.counters())),
        Request::Admin(request) => administer(request, store, transaction, node),
        _ => call(request, store, node),
    };
    let reply = match (outcome, request) {
        (Err(Error::Refused(Refusal::NoRoom)), Request::SetValue { .. }) => {
            Reply::Error("SERVER_ERROR out of memory storing object".into())
        }
        (Err(Error::Refused(Refusal::BadAttribute)), Request::Touch { .. }) => {
            Reply::Error("CLIENT_ERROR bad value".into())
        }
        (Err(Error::Refused(refusal)), _) => Reply::Refused(refusal),
        (outcome, _) => outcome?,
    };
    if let Some((command, key)) = Command::of(request) {
        node.stats.count(command, key, Outcome::of(&reply));
    }
    Ok(reply)
}

fn done(outcome: Result<()>, status: Status) -> Result<Reply> {
    outcome.map(|()| Reply::Status(status))
}

fn stored(stored: Stored) -> Reply {
    Reply::Status(match stored {
        Stored::Added => Status::Stored,
        Stored::CreatedTree => Status::CreatedStored,
        Stored::Replaced => Status::Replaced,
    })
}

fn deleted(deleted: Deleted) -> Reply {
    Reply::Status(match deleted {
        Deleted::Elements => Status::Deleted,
        Deleted::ElementsAndTree => Status::DeletedDropped,
    })
}

fn call_list(key: &[u8], request: &ListRequest<'_>, store: &mut Store<'_>) -> Result<Reply> {
    match request {
        ListRequest::Create(new) => {
            done(store.create_collection(key, ItemKind::List, new), Status::Created)
        }
        ListRequest::Insert { index, value, create } => {
            store.list_insert(key, *index, value, create.as_ref()).map(stored)
        }
        ListRequest::Delete { indexes, removal } => {
            store.list_delete(key, *indexes, *removal).map(deleted)
        }
        ListRequest::Get { indexes, removal } => {
            store.list_get(key, *indexes, *removal).map(Reply::Listing)
        }
        _ => Err(Refusal::NotSupported.into()),
    }
}

fn call_set(key: &[u8], request: &SetRequest<'_>, store: &mut Store<'_>) -> Result<Reply> {
    match request {
        SetRequest::Create(new) => {
            done(store.create_collection(key, ItemKind::Set, new), Status::Created)
        }
        SetRequest::Insert { member, create } => {
            store.set_insert(key, member, create.as_ref()).map(stored)
        }
        SetRequest::Delete { member, removal } => {
            store.set_delete(key, member, *removal).map(deleted)
        }
        SetRequest::Contains { member } => {
            let is_there = store.set_contains(key, member)?;
            Ok(Reply::Status(if is_there { Status::Exists } else { Status::Absent }))
        }
        SetRequest::Get { count, removal } => {
            store.set_get(key, *count, *removal).map(Reply::Listing)
        }
        _ => Err(Refusal::NotSupported.into()),
    }
}

fn call_map(key: &[u8], request: &MapRequest<'_>, store: &mut Store<'_>) -> Result<Reply> {
    match request {
        MapRequest::Create(new) => {
            done(store.create_collection(key, ItemKind::Map, new), Status::Created)
        }
        MapRequest::Insert { field, value, replace, create } => {
            store.map_insert(key, field, value, *replace, create.as_ref()).map(stored)
        }
        MapRequest::Update { field, value } => {
            done(store.map_update(key, field, value), Status::Updated)
        }
        MapRequest::Delete { fields, removal } => {
            store.map_delete(key, fields, *removal).map(deleted)
        }
        MapRequest::Get { fields, removal } => {
            store.map_get(key, fields, *removal).map(Reply::Listing)
        }
        _ => Err(Refusal::NotSupported.into()),
    }
}

fn administer(
    request: &AdminRequest<'_>,
    store: &mut Store<'_>,
    transaction: &WriteTransaction<'_>,
    node: &Node,
) -> Result<Reply> {
    match request {
        AdminRequest::Stats(group) => {
            Ok(node.report_group(*group, store.totals(), transaction.counters()))
        }
        AdminRequest::PrefixItems(names) => node.report_prefixes(store, names),
        AdminRequest::PrefixCommands(names) => Ok(node.report_commands(names)),
        AdminRequest::CountByPrefix(is_on) => {
            node.stats.counts_by_prefix.set(*is_on);
            Ok(Reply::Status(Status::Ok))
        }
        AdminRequest::ScanKeys(scan, kind) => node.cursors.keys(store, scan, *kind),
        AdminRequest::ScanPrefixes(scan) => node.cursors.prefixes(store, scan),
        AdminRequest::Config(setting, value) => {
            let reply = node.configure(*setting, *value, store.totals());
            let mut limits = node.engine.limits();
            limits.reply_bytes = store.limits().reply_bytes;
            store.set_limits(limits);
            Ok(reply)
        }
        _ => Err(Refusal::NotSupported.into()),
    }
}

/// Answers a request about trees, plain items, or items of any kind.
fn call(request: &Request<'_>, store: &mut Store<'_>, node: &Node) -> Result<Reply> {
    let owned = |key: &&[u8]| key.to_vec();
    match request {
        Request::Create { key, attributes } => done(store.create(key, attributes), Status::Created),
        Request::Insert { key, element, how } => {
            let inserted = store.insert(key, element, how)?;
            Ok(inserted.trimmed.map_or(stored(inserted.stored), Reply::Elements))
        }
        Request::Update { key, update } => done(store.update(key, update), Status::Updated),
        Request::Delete { key, query, removal } => store.delete(key, query, *removal).map(deleted),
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
            let all = AttributeName::all_of(attributes.kind());
            if !names.iter().all(|name| all.contains(name)) {
                return Err(Refusal::NoSuchAttribute.into());
            }
            Ok(Reply::Attributes {
                attributes: attributes.into(),
                names: if names.is_empty() { all } else { names }.to_vec(),
            })
        }
        Request::SetValue { key, mode, flags, exptime, value } => {
            done(store.set_value(key, *mode, *flags, *exptime, value), Status::Stored)
        }
        Request::SetTooLarge { key } => store
            .remove_value(key)
            .map(|()| Reply::Error("CLIENT_ERROR object too large for cache".into())),
        Request::GetValues { keys, with_cas } => {
            let mut values = Vec::new();
            for (key, value) in keys.iter().zip(store.get_values(keys)?) {
                let outcome = if value.is_some() { Outcome::Hit } else { Outcome::Miss };
                node.stats.count(Command::Get, Some(key), outcome);
                values.extend(value.map(|value| (key.to_vec(), value)));
            }
            Ok(Reply::Values { values, with_cas: *with_cas })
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
            let prefix = prefix.map(meant_prefix);
            let scope = match prefix {
                None => Scope::All,
                Some(b"") => Scope::NoPrefix,
                Some(prefix) => Scope::Prefix(prefix),
            };
            let was_counted = prefix.is_some_and(|name| node.stats.forget_prefix(name));
            match store.flush(scope, *delay) {
                Err(Error::Refused(Refusal::NotFound)) if was_counted => {
                    Ok(Reply::Status(Status::Ok))
                }
                outcome => done(outcome, Status::Ok),
            }
        }
        Request::ResetStats => {
            node.stats.reset(store.totals());
            Ok(Reply::Status(Status::Reset))
        }
        Request::Ready => {
            Ok(Reply::Status(if node.is_ready() { Status::Ready } else { Status::NotReady }))
        }
        _ => Err(Refusal::NotSupported.into()),
    }
}
