//! YCSB's workloads. The shares are percentages that YCSB 0.17.0 gave in 200,000 reads of 1,000 records.

use std::collections::BTreeSet;
use std::fs;

use slotwood_workload::generate::{self, Options};
use slotwood_workload::ycsb::{Properties, Request, Requests, Workload};

/// Workload C, changed by words of the form `name=value`.
fn properties(settings: &str) -> Properties {
    let mut properties = Properties::core('C').unwrap();
    for (name, value) in settings.split_whitespace().filter_map(|word| word.split_once('=')) {
        properties.set(name, value);
    }
    properties
}

fn workload(settings: &str) -> Workload {
    Workload::new(&properties(settings)).unwrap()
}

fn reads(settings: &str) -> Vec<u32> {
    let read = |request| if let Request::Read(record) = request { Some(record) } else { None };
    Requests::new(&workload(settings), 1).filter_map(read).collect()
}

fn shares(draws: impl ExactSizeIterator<Item = usize>) -> Vec<f64> {
    let (mut shares, each) = (vec![0.0; 1000], 100.0 / draws.len() as f64);
    draws.for_each(|draw| shares[draw] += each);
    shares
}

#[track_caller]
fn assert_near(actual: f64, recorded: f64, what: &str) {
    assert!((actual - recorded).abs() <= 0.5, "{what}: {actual} where YCSB has {recorded}");
}

#[test]
fn each_distribution_has_the_shares_recorded_from_ycsb() {
    // Single records; then the hottest 10 and 100, the first 200 and the last 200.
    for (name, records, groups) in [
        ("zipfian", &[(144, 3.78), (610, 2.02), (213, 1.64)][..], [12.6, 29.1, 22.4, 18.1]),
        ("latest", &[(999, 12.90), (998, 6.55), (997, 5.03)], [39.8, 69.6, 2.9, 78.7]),
        ("hotspot", &[], [4.3, 41.1, 79.9, 5.0]),
        ("exponential", &[], [3.6, 30.5, 3.2, 51.6]),
        ("sequential", &[], [1.0, 10.0, 20.0, 20.0]),
        ("uniform", &[], [1.2, 11.3, 20.0, 20.1]),
    ] {
        let reads = reads(&format!("operationcount=200000 requestdistribution={name}"));
        let shares = shares(reads.into_iter().map(|record| record as usize));
        records.iter().for_each(|&(record, share)| assert_near(shares[record], share, name));
        let mut sorted = shares.clone();
        sorted.sort_by(|a, b| b.total_cmp(a));
        let actual = [&sorted[..10], &sorted[..100], &shares[..200], &shares[800..]];
        for (group, recorded) in actual.into_iter().zip(groups) {
            assert_near(group.iter().sum(), recorded, name);
        }
    }
}

#[test]
fn zipfian_scan_lengths_have_the_shares_recorded_from_ycsb() {
    let workload = workload(
        "operationcount=100000 readproportion=0 scanproportion=1 maxscanlength=100 \
         scanlengthdistribution=zipfian",
    );
    let len = |request| if let Request::Scan(_, len) = request { len as usize } else { 0 };
    let shares = shares(Vec::from_iter(Requests::new(&workload, 1).map(len)).into_iter());
    for (len, recorded) in [(0, 0.0), (1, 18.9), (2, 9.5), (3, 7.5)] {
        assert_near(shares[len], recorded, "a length");
    }
    let mean = (0..).zip(shares).map(|(len, share)| f64::from(len) * share / 100.0).sum();
    assert_near(mean, 18.7, "the mean");
}

#[test]
fn keys_are_ycsbs() {
    let hashed = [6284781860667377211, 8517097267634966620, 1820151046732198393];
    assert_eq!([0, 1, 2].map(|record| workload("").key_number(record)), hashed);
    assert_eq!(workload("insertorder=ordered").key_number(7), 7);
}

#[test]
fn insertstart_moves_the_load_and_the_requests() {
    assert_eq!(workload("insertstart=400 insertcount=100").load(), 400..500);
    assert_eq!(workload("insertstart=400").load(), 400..1400);
    // YCSB's `zipfian` has one place too many.
    for (name, last) in [("uniform", 499), ("sequential", 499), ("hotspot", 499), ("zipfian", 500)]
    {
        let settings = "insertstart=400 insertcount=100 operationcount=20000 requestdistribution";
        let records = BTreeSet::from_iter(reads(&format!("{settings}={name}")));
        assert_eq!(records, (400..=last).collect(), "{name}");
    }
}

#[test]
fn no_client_asks_for_a_record_that_is_not_yet_stored() {
    let extremes = [
        "",
        "insertproportion=1e12 readproportion=1e12",
        "hotspotdatafraction=0 exponential.frac=1e300",
        "hotspotdatafraction=1 exponential.percentile=100",
    ];
    for name in ["uniform", "zipfian", "latest", "hotspot", "sequential", "exponential"] {
        for (records, extreme) in [1, 2, 3, 50].into_iter().flat_map(|n| extremes.map(|e| (n, e))) {
            let workload = workload(&format!(
                "requestdistribution={name} recordcount={records} insertproportion=1 {extreme}"
            ));
            let mut clients = Requests::for_clients(&workload, 2, 3);
            let (mut stored, mut under_way) = (BTreeSet::from_iter(workload.load()), [None; 3]);
            for turn in (0..3).cycle().take(1000) {
                stored.extend(under_way[turn].take());
                match clients[turn].next().unwrap() {
                    Request::Insert(record) => under_way[turn] = Some(record),
                    Request::Read(record) => assert!(stored.contains(&record), "{name} {extreme}"),
                    other => panic!("{other:?}"),
                }
            }
            assert!(clients.iter_mut().all(|client| client.next().is_none()));
            assert_eq!(stored.last(), Some(&(stored.len() as u32 - 1)));
        }
    }
}

#[test]
fn latest_follows_the_inserts() {
    let workload = workload("requestdistribution=latest insertproportion=1 operationcount=20000");
    let (mut newest, mut ages) = (999, Vec::new());
    for request in Requests::new(&workload, 1) {
        match request {
            Request::Insert(record) => newest = record,
            Request::Read(record) => ages.push((newest - record).min(999) as usize),
            other => panic!("{other:?}"),
        }
    }
    // 1 / ζ(n), averaged over n from 1,000 to 11,000.
    assert!((shares(ages.into_iter())[0] - 10.6).abs() < 1.0);
}

#[test]
fn an_invalid_value_is_refused_by_its_name() {
    for settings in [
        "recordcount=1e6",
        "recordcount=99999999999",
        "operationcount=-1",
        "operationcount=2000000000 insertproportion=1",
        "insertstart=-5",
        "insertstart=1000",
        "insertcount=200 insertstart=900",
        "insertcount=0",
        "readproportion=0",
        "updateproportion=0,5",
        "scanproportion=NaN",
        "insertproportion=inf",
        "requestdistribution=zipf",
        "hotspotopnfraction=1.5 requestdistribution=hotspot",
        "exponential.percentile=0 requestdistribution=exponential",
        "exponential.frac=0",
        "hotspotdatafraction=20%",
        "minscanlength=2000",
        "maxscanlength=0",
        "scanlengthdistribution=latest",
        "insertorder=random",
    ] {
        let message = Workload::new(&properties(settings)).unwrap_err().to_string();
        assert!(message.starts_with(settings.split('=').next().unwrap()), "{settings}: {message}");
    }
}

#[test]
fn only_a_likely_mistake_gets_a_warning() {
    for (settings, advice) in [
        ("updateproporton=0.5", "did you mean updateproportion?"),
        ("record_count=5", "did you mean recordcount?"),
        ("tagret=5", "did you mean target?"),
        ("threads=5", "did you mean threadcount?"),
        ("deleteproportion=0.1", "the proportions are"),
        ("workload=site.ycsb.workloads.TimeSeriesWorkload", "only CoreWorkload"),
    ] {
        let warnings = properties(settings).warnings().concat();
        assert!(warnings.contains(advice), "{settings}: {warnings}");
    }
    let harmless = "label=x db=x status=true measurementtype=raw readallfieldsbyname=true \
        deleteproportion=0 memcached.hosts=x workload=com.yahoo.ycsb.workloads.CoreWorkload";
    assert_eq!(properties(harmless).warnings().concat(), "");
}

/// The load file and the transactions file, with `long` keys.
fn generate(text: &[u8]) -> Result<[String; 2], String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("workloadf");
    fs::write(&path, text).unwrap();
    let mut options = Options::default();
    options.keys = "long".parse().ok();
    let paths = generate::ycsb(folder.path(), &path, options).map_err(|error| error.to_string())?;
    Ok([0, 1].map(|half| fs::read_to_string(&paths[half]).unwrap()))
}

#[test]
fn a_generated_scan_gives_at_most_its_length() {
    let scans = |len| {
        let text = format!(
            "recordcount=1\noperationcount=1\nreadproportion=0\nupdateproportion=0\n\
             scanproportion=1\nminscanlength={len}\nmaxscanlength={len}"
        );
        generate(text.as_bytes()).unwrap()[1].clone()
    };
    assert_eq!(scans(3), "SCAN GE 6284781860667377211 EOF 2\n");
    assert_eq!(scans(0), "");
}

#[test]
fn property_files_are_read_as_java_reads_them() {
    let lines = |text| generate(text).unwrap().map(|half| half.lines().count());
    let text = b"# caf\xe9 \\\r\nRecordCount : \\u0037\r\noperationcount=x\r\noperationcount=\\\r\n  5\r\n\
        folder=C:\\\\\r\nreadproportion 0\r\nupdateproportion=0\r\nlabel=caf\xe9\r\n\
        readmodifywriteproportion=1\r\nfieldlengthdistribution=histogram";
    assert_eq!(lines(text), [7, 15]);
    assert_eq!(lines(b"! caf\xe9\noperationcount=0\nrecordcount=3\\"), [3, 0]);
    let refusal = |text| generate(text).unwrap_err();
    assert!(refusal(b"\nrequestdistribution=hot").contains(":2: requestdistribution"));
    assert!(refusal(b"INSERT 1").contains("no YCSB property"));
}
