//! Workloads from YCSB's property files.

use std::path::{Path, PathBuf};

use super::{KeySource, Options, write_pair};
use crate::ycsb::{Properties, Request, Requests, Workload};
use crate::{Key, KeyKind, KeySet, Limit, Operation, Relation, Result};

/// Writes the workload that the file `properties` describes into `folder`, and returns the two paths.
pub fn ycsb(folder: &Path, properties: &Path, options: Options) -> Result<Vec<PathBuf>> {
    from_properties(folder, Properties::open(properties)?, options)
}

/// As [`ycsb`], for properties that have been read, and perhaps overridden.
pub fn from_properties(
    folder: &Path,
    mut properties: Properties,
    options: Options,
) -> Result<Vec<PathBuf>> {
    properties.expect_any()?;
    for (name, count) in [("recordcount", options.records), ("operationcount", options.operations)]
    {
        count.into_iter().for_each(|count| properties.set(name, count));
    }
    let workload = Workload::new(&properties)?;
    let mut keys = options.keys.unwrap_or(KeySet::random(KeyKind::Int));
    keys.ascending |= workload.is_ordered();
    let stem = properties.path().and_then(Path::file_stem);
    let stem = stem.map_or("workload".into(), |stem| stem.to_string_lossy());
    let stem = stem.strip_prefix("workload").filter(|rest| !rest.is_empty()).unwrap_or(&stem);
    let names = ["load", "txns"].map(|half| format!("ycsb_{stem}_{}.{half}", keys.kind.name()));

    let source = KeySource::new(keys, options.seed);
    // Only a `long` holds YCSB's own numbers. Cut to an `int`, some would be equal.
    let key = |record| match keys.kind {
        KeyKind::Long => Key::number(workload.key_number(record).cast_signed()),
        _ => source.key(record),
    };
    let load = workload.load().map(|record| Operation::Insert(key(record)));
    let requests = Requests::new(&workload, options.seed);
    write_pair(folder, names, load, requests.flat_map(|request| operations(request, key)))
}

/// What an index does for a request. It has no values to change, so an update deletes the key and inserts it again.
pub(super) fn operations(request: Request, key: impl Fn(u32) -> Key) -> Vec<Operation> {
    let read = |record| {
        let exactly = Limit::Key(Relation::Eq, key(record));
        Operation::Scan(exactly.clone(), exactly, None)
    };
    let insert = |record| Operation::Insert(key(record));
    let delete = |record| Operation::Delete(key(record));
    match request {
        Request::Read(record) => vec![read(record)],
        Request::Insert(record) => vec![insert(record)],
        Request::Update(record) => vec![delete(record), insert(record)],
        Request::ReadModifyWrite(record) => vec![read(record), delete(record), insert(record)],
        Request::Scan(_, 0) => Vec::new(),
        // The count is of the steps after the first entry.
        Request::Scan(record, len) => {
            vec![Operation::Scan(Limit::Key(Relation::Ge, key(record)), Limit::Eof, Some(len - 1))]
        }
    }
}
