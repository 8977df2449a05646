//! Ranks by Zipf's law, in the approximation that YCSB uses (Gray and others, SIGMOD 1994).
//!
//! The first two ranks get their exact shares, and the rest come from a curve that can be inverted.

use libm::pow;
use rand::Rng;

/// YCSB's constant θ: rank r has the weight 1 / r^θ.
pub(crate) const SKEW: f64 = 0.99;

const RISE: f64 = 1.0 - SKEW;

/// Up to here ζ is summed term by term.
const SUMMED_MAX: u64 = 100;

fn weight(rank: u64) -> f64 {
    pow(rank as f64, -SKEW)
}

/// ζ(n), the weight of the first n ranks. YCSB sums them all, which takes a minute for a billion.
/// The Euler-Maclaurin formula gives the same ten digits at once.
fn zeta(count: u64) -> f64 {
    let summed = count.min(SUMMED_MAX);
    let area = |rank: u64| {
        let place = rank.max(1) as f64;
        pow(place, -SKEW) * (place / RISE + 0.5 - SKEW / (12.0 * place))
    };
    (1..=summed).map(weight).sum::<f64>() + (area(count) - area(summed))
}

/// Ranks from 0 to one less than a count.
#[derive(Clone, Copy, Debug)]
pub(super) struct Zipfian {
    count: u64,
    zeta: f64,
    zeta_of_two: f64,
    /// The numerator of Gray's η. YCSB leaves it as it is when the count grows.
    spread: f64,
}

impl Zipfian {
    pub(super) fn new(count: u64) -> Self {
        let spread = 1.0 - pow(2.0 / count as f64, RISE);
        Self { count, zeta: zeta(count), zeta_of_two: zeta(2), spread }
    }

    pub(super) fn grow_to(&mut self, count: u64) {
        self.zeta += (self.count + 1..=count).map(weight).sum::<f64>();
        self.count = self.count.max(count);
    }

    pub(super) fn draw(&self, random: &mut impl Rng) -> u64 {
        let chance: f64 = random.random();
        if chance * self.zeta < self.zeta_of_two {
            return u64::from(chance * self.zeta >= 1.0);
        }
        let eta = self.spread / (1.0 - self.zeta_of_two / self.zeta);
        let rank = self.count as f64 * pow(eta * chance - eta + 1.0, 1.0 / RISE);
        // The curve overshoots if the count began below three.
        (rank as u64).min(self.count - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zeta_is_the_sum_of_the_weights() {
        for count in [0, 1, 2, 100, 101, 1000, 100_000] {
            assert!((zeta(count) - (1..=count).map(weight).sum::<f64>()).abs() < 1e-9, "{count}");
        }
        // YCSB's own constant.
        assert!((zeta(10_000_000_000) - 26.469_028_201_783_02).abs() < 1e-8);
    }
}
