//! Which record a request is for, and how long a scan or a field is.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rand::Rng;

use super::hash;
use super::zipfian::Zipfian;

/// `zipfian` ranks this many items, however many records there are, and folds them onto the records.
/// So the hottest record gets 1 / ζ(ITEMS), or 3.8%, and a little from the items that fall on it.
const ITEMS: u64 = 10_000_000_001;

/// YCSB draws again until it hits a record that exists. Past this many draws for a hit, which only
/// an enormous `insertproportion` causes, the items are folded onto those records alone.
const DRAWS_MAX: u64 = 10_000;

/// The values of `requestdistribution`.
#[derive(Clone, Debug)]
pub(super) enum Distribution {
    Uniform,
    /// How many draws there have been, by all clients.
    Sequential(Arc<AtomicU64>),
    /// The items fall on `places` records, which leaves room for those still to be inserted.
    Zipfian {
        items: Zipfian,
        places: u64,
    },
    Latest(Zipfian),
    /// The first `hot` records get `share` of the requests.
    Hotspot {
        hot: u64,
        share: f64,
    },
    /// A record's chance falls by this rate with each step back from the newest.
    Exponential(f64),
}

impl Distribution {
    pub(super) fn zipfian(places: u64) -> Self {
        Self::Zipfian { items: Zipfian::new(ITEMS), places }
    }

    /// Parts from the count of draws that it shares with its clones.
    pub(super) fn restart(&mut self) {
        if let Self::Sequential(draws) = self {
            *draws = Arc::default();
        }
    }

    /// Draws a record up to `newest`. `own` are those that `insertstart` and `insertcount` name.
    pub(super) fn draw(&mut self, own: Range<u64>, newest: u64, random: &mut impl Rng) -> u64 {
        match self {
            Self::Uniform => random.random_range(own),
            Self::Sequential(draws) => {
                own.start + draws.fetch_add(1, Relaxed) % (own.end - own.start)
            }
            Self::Zipfian { items, places } => {
                let existing = newest + 1 - own.start;
                let places = if *places / existing > DRAWS_MAX { existing } else { *places };
                loop {
                    let place = hash(items.draw(random)) % places;
                    if place < existing {
                        break own.start + place;
                    }
                }
            }
            Self::Latest(ages) => {
                ages.grow_to(newest);
                newest - ages.draw(random)
            }
            Self::Hotspot { hot, share } => {
                let (hot, cold) = (own.start..own.start + *hot, own.start + *hot..own.end);
                // YCSB divides by zero if it picks an empty set.
                let is_hot = cold.is_empty() || !hot.is_empty() && random.random_bool(*share);
                random.random_range(if is_hot { hot } else { cold })
            }
            Self::Exponential(rate) => {
                // Only the part of the curve that lies on records, so that no draw is repeated.
                let part = -libm::expm1(-*rate * (newest + 1) as f64);
                let age = -libm::log1p(-part * random.random::<f64>()) / *rate;
                newest.saturating_sub(age as u64)
            }
        }
    }
}

/// The lengths of scans, or of fields.
#[derive(Clone, Debug)]
pub struct Lengths {
    range: RangeInclusive<u64>,
    /// If the shorter ones are likelier.
    ranks: Option<Zipfian>,
}

impl Lengths {
    /// Any length of `range`, which must not be empty, alike or by Zipf's law with the shortest first.
    pub fn new(range: RangeInclusive<u32>, is_zipfian: bool) -> Self {
        assert!(!range.is_empty(), "there is no length in {range:?}");
        let (shortest, longest) = (u64::from(*range.start()), u64::from(*range.end()));
        let ranks = is_zipfian.then(|| Zipfian::new(longest - shortest + 1));
        Self { range: shortest..=longest, ranks }
    }

    /// Draws one.
    pub fn draw(&self, random: &mut impl Rng) -> u64 {
        match &self.ranks {
            Some(ranks) => self.range.start() + ranks.draw(random),
            None => random.random_range(self.range.clone()),
        }
    }
}
