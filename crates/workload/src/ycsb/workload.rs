//! The properties that decide which records a workload loads and asks for.

use std::ops::Range;
use std::sync::Arc;

use super::distribution::Distribution;
use super::names::PROPORTIONS;
use super::zipfian::Zipfian;
use super::{Lengths, Properties, RECORDS_MAX, hash};
use crate::Result;

/// YCSB has no useful default for `recordcount` and `operationcount`.
const DEFAULT_COUNT: u64 = 1000;

/// A workload whose properties are valid. Records are numbered from 0.
#[derive(Clone, Debug)]
pub struct Workload {
    /// `recordcount`, which is also the number of the first record that the run inserts.
    pub(super) records: u64,
    pub(super) operations: u64,
    load: Range<u64>,
    /// From `insertstart`, `insertcount` records. It is never empty.
    pub(super) own: Range<u64>,
    /// The running totals of the shares of [`PROPORTIONS`]. The last is 1.
    pub(super) thresholds: [f64; 5],
    pub(super) distribution: Distribution,
    pub(super) scan_lengths: Lengths,
    is_ordered: bool,
}

impl Workload {
    /// Checks the properties. An error names the one at fault.
    pub fn new(properties: &Properties) -> Result<Self> {
        properties.expect_any()?;
        let records = properties.count("recordcount", DEFAULT_COUNT, 0..=RECORDS_MAX)?;
        let operations = properties.count("operationcount", DEFAULT_COUNT, 0..=u64::MAX)?;
        let (load, own) = record_ranges(properties, records)?;
        let weights = weights(properties)?;
        let insert_weight = weights[2];
        if insert_weight > 0.0 && operations > RECORDS_MAX - records {
            let expected = format!("at most {}, as each may add a record", RECORDS_MAX - records);
            return Err(properties.refuse("operationcount", expected));
        }
        let (total, mut sum) = (weights.iter().sum::<f64>(), 0.0);
        let thresholds = weights.map(|weight| {
            sum += weight;
            sum / total
        });
        // As in YCSB, the weight is taken as it is written, not as a share of the total.
        let room_for_inserts = (2.0 * operations as f64 * insert_weight).min(i32::MAX.into());
        let orders = [("hashed", false), ("ordered", true)];
        Ok(Self {
            records,
            operations,
            distribution: distribution(properties, records, &own, room_for_inserts as u64)?,
            load,
            own,
            thresholds,
            scan_lengths: scan_lengths(properties)?,
            is_ordered: properties.choice("insertorder", &orders)?,
        })
    }

    /// The records that the load inserts, in that order.
    pub fn load(&self) -> Range<u32> {
        self.load.start as u32..self.load.end as u32
    }

    /// The number of the first record that the run inserts.
    pub fn first_inserted(&self) -> u32 {
        self.records as u32
    }

    /// How many requests the run makes.
    pub fn operations(&self) -> u64 {
        self.operations
    }

    /// The same workload, with a run that goes on until it is stopped.
    #[must_use]
    pub fn endless(self) -> Self {
        Self { operations: u64::MAX, ..self }
    }

    /// Whether keys ascend with the records' numbers.
    pub fn is_ordered(&self) -> bool {
        self.is_ordered
    }

    /// The number that follows `user` in a record's key.
    pub fn key_number(&self, record: u32) -> u64 {
        if self.is_ordered { record.into() } else { hash(record.into()) }
    }
}

/// The records that are loaded, and those that are asked for. Without `insertcount` YCSB loads
/// `recordcount` of them, wherever it starts.
fn record_ranges(properties: &Properties, records: u64) -> Result<(Range<u64>, Range<u64>)> {
    let start = properties.count("insertstart", 0, 0..=u64::MAX)?;
    if start >= records.max(1) {
        return Err(properties.refuse("insertstart", format!("below recordcount ({records})")));
    }
    if properties.text("insertcount").is_none() {
        return Ok((start..start + records, start..records.max(1)));
    }
    let count = properties.count("insertcount", 0, records.min(1)..=RECORDS_MAX)?;
    if start + count > records {
        let expected = format!("at most recordcount ({records}) less insertstart ({start})");
        return Err(properties.refuse("insertcount", expected));
    }
    Ok((start..start + count, start..start + count.max(1)))
}

fn weights(properties: &Properties) -> Result<[f64; 5]> {
    let mut weights = [0.95, 0.05, 0.0, 0.0, 0.0];
    for (weight, name) in weights.iter_mut().zip(PROPORTIONS) {
        let is_valid = |weight| (0.0..1e300).contains(&weight);
        *weight = properties.number(name, *weight, is_valid, "a number such as 0.5")?;
    }
    if weights == [0.0; 5] {
        return Err(properties.refuse(PROPORTIONS[0], "above 0 if all other proportions are 0"));
    }
    Ok(weights)
}

fn distribution(
    properties: &Properties,
    records: u64,
    own: &Range<u64>,
    room_for_inserts: u64,
) -> Result<Distribution> {
    let own_len = own.end - own.start;
    let fraction = |name, default| {
        properties.number(name, default, |part| (0.0..=1.0).contains(&part), "from 0 to 1")
    };
    let hot = (own_len as f64 * fraction("hotspotdatafraction", 0.2)?) as u64;
    let share = fraction("hotspotopnfraction", 0.8)?;

    let is_percent = |percent| percent > 0.0 && percent <= 100.0;
    let percent = properties.number(
        "exponential.percentile",
        95.0,
        is_percent,
        "above 0, and at most 100",
    )?;
    let part =
        properties.number("exponential.frac", 0.857_142_857_1, |part| part > 0.0, "above 0")?;
    let rate = -libm::log1p(-percent / 100.0) / (records as f64 * part);

    let choices = [
        ("uniform", Distribution::Uniform),
        ("zipfian", Distribution::zipfian(own_len + room_for_inserts + 1)),
        ("latest", Distribution::Latest(Zipfian::new(records.saturating_sub(1)))),
        ("hotspot", Distribution::Hotspot { hot, share }),
        ("sequential", Distribution::Sequential(Arc::default())),
        ("exponential", Distribution::Exponential(rate)),
    ];
    properties.choice("requestdistribution", &choices)
}

fn scan_lengths(properties: &Properties) -> Result<Lengths> {
    let kinds = [("uniform", false), ("zipfian", true)];
    Ok(Lengths::new(
        properties.range(("minscanlength", 1), ("maxscanlength", 1000))?,
        properties.choice("scanlengthdistribution", &kinds)?,
    ))
}
