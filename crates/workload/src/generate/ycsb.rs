//! Workloads from YCSB's property files.

use std::fs::File;
use std::path::{Path, PathBuf};

use slotwood_text::{Lines, quote};

use super::{Distribution, KeySource, Options, Request, Requests, Spec, write_pair};
use crate::{Error, Result};
use crate::{KeyKind, KeySet, LINE_LEN_MAX, Limit, Operation, Relation};

/// Writes the workload that `properties` describes into `folder`, and returns the two paths.
pub fn ycsb(folder: &Path, properties: &Path, options: Options) -> Result<Vec<PathBuf>> {
    let mut spec = read_properties(properties)?;
    spec.records = options.records.unwrap_or(spec.records);
    spec.operations = options.operations.unwrap_or(spec.operations);
    if let Some(fault) = spec.fault() {
        return Err(Error::input(properties, fault));
    }
    let mut keys = options.keys.unwrap_or(KeySet::random(KeyKind::Int));
    keys.ascending |= spec.ordered_inserts;
    let stem = properties.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.strip_prefix("workload").filter(|rest| !rest.is_empty()).unwrap_or(&stem);
    let names = ["load", "txns"].map(|half| format!("ycsb_{stem}_{}.{half}", keys.kind.name()));
    let keys = KeySource::new(keys, options.seed);
    let load = (0..spec.records as u32).map(|record| Operation::Insert(keys.key(record)));
    write_pair(folder, names, load, operations(Requests::new(&spec, options.seed), keys))
}

/// An index has no values to change, so an update deletes the key and inserts it again.
pub(super) fn operations(requests: Requests, keys: KeySource) -> impl Iterator<Item = Operation> {
    requests.flat_map(move |request| {
        let exactly = |record| Limit::Key(Relation::Eq, keys.key(record));
        let read = |record| Operation::Scan(exactly(record), exactly(record), None);
        let insert = |record| Operation::Insert(keys.key(record));
        let delete = |record| Operation::Delete(keys.key(record));
        match request {
            Request::Read(record) => vec![read(record)],
            Request::Insert(record) => vec![insert(record)],
            Request::Update(record) => vec![delete(record), insert(record)],
            Request::ReadModifyWrite(record) => vec![read(record), delete(record), insert(record)],
            Request::Scan(record, len) => {
                vec![Operation::Scan(exactly(record), Limit::Eof, Some(len))]
            }
        }
    })
}

/// Reads Java properties: `name=value`, `name: value` or `name value`, with `#` or `!` comments.
fn read_properties(path: &Path) -> Result<Spec> {
    if path.is_dir() {
        return Err(Error::input(path, "this is a folder, not a property file"));
    }
    let mut lines = Lines::new(File::open(path).map_err(Error::io("read", path))?, LINE_LEN_MAX);
    let (mut spec, mut knows_any, mut joined) = (Spec::default(), false, String::new());
    loop {
        let (number, line) = match lines.next_line() {
            Ok(Some((number, line))) => (number, line.trim()),
            Ok(None) if !joined.is_empty() => (lines.number() - 1, ""),
            Ok(None) if knows_any => return Ok(spec),
            Ok(None) => {
                return Err(Error::input(path, "no YCSB property, such as recordcount, is set"));
            }
            // Java's own encoding for these files is Latin-1, which only a comment would need.
            Err(slotwood_text::Error::Encoding(line))
                if matches!(line.trim_ascii(), [b'#' | b'!', ..]) =>
            {
                continue;
            }
            Err(cause) => return Err(Error::line(path, lines.number(), cause)),
        };
        if joined.is_empty() && (line.is_empty() || line.starts_with(['#', '!'])) {
            continue;
        }
        joined += line;
        if joined.ends_with('\\') && joined.len() < LINE_LEN_MAX {
            joined.pop();
            continue;
        }
        let is_separator =
            |character: char| matches!(character, '=' | ':') || character.is_whitespace();
        let (name, value) = joined.split_once(is_separator).unwrap_or((&joined, ""));
        let name = name.to_ascii_lowercase();
        let value = value.trim_start_matches(is_separator);
        let is_known = set(&mut spec, &name, value).map_err(|expected| {
            Error::line(path, number, format!("{name} is {}, but must be {expected}", quote(value)))
        })?;
        // Any other property is for some database. This one would silently change the mix.
        if !is_known && name.contains("propor") && value.parse() != Ok(0.0) {
            let known = "read, update, insert, scan and readmodifywrite";
            let cause = format!("{} is not one of the proportions: {known}", quote(&name));
            return Err(Error::line(path, number, cause));
        }
        knows_any |= is_known;
        joined.clear();
    }
}

/// Returns whether the property matters to an index, or else what its value should have been.
fn set(spec: &mut Spec, name: &str, value: &str) -> Result<bool, &'static str> {
    let count = || value.parse::<u64>().map_err(|_| "a whole number");
    let length = || value.parse::<u32>().map(u64::from).map_err(|_| "a whole number below 2^32");
    let share =
        || value.parse().ok().filter(|share: &f64| *share >= 0.0).ok_or("a number such as 0.5");
    match (name, &*value.to_ascii_lowercase()) {
        ("recordcount", _) => spec.records = count()?,
        ("operationcount", _) => spec.operations = count()?,
        ("readproportion", _) => spec.read = share()?,
        ("updateproportion", _) => spec.update = share()?,
        ("insertproportion", _) => spec.insert = share()?,
        ("scanproportion", _) => spec.scan = share()?,
        ("readmodifywriteproportion", _) => spec.read_modify_write = share()?,
        ("minscanlength", _) => spec.scan_lengths = length()?..=*spec.scan_lengths.end(),
        ("maxscanlength", _) => spec.scan_lengths = *spec.scan_lengths.start()..=length()?,
        ("requestdistribution", "uniform") => spec.distribution = Distribution::Uniform,
        ("requestdistribution", "zipfian") => spec.distribution = Distribution::Zipfian,
        ("requestdistribution", "latest") => spec.distribution = Distribution::Latest,
        ("requestdistribution", _) => return Err("uniform, zipfian or latest"),
        ("scanlengthdistribution", word @ ("uniform" | "zipfian")) => {
            spec.zipfian_scan_lengths = word == "zipfian";
        }
        ("scanlengthdistribution", _) => return Err("uniform or zipfian"),
        ("insertorder", word @ ("hashed" | "ordered")) => spec.ordered_inserts = word == "ordered",
        ("insertorder", _) => return Err("hashed or ordered"),
        _ => return Ok(false),
    }
    Ok(true)
}
