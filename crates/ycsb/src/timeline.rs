//! How many operations ended in each stretch of time, in bounded memory.

use std::time::Duration;

/// When a phase outlasts this many stretches, each two become one.
const STRETCHES_MAX: usize = 256;

/// A plotted stretch holds this many operations on average, so that one more or less does not show.
const PLOTTED_OPERATIONS_MIN: u64 = 20;

#[derive(Clone, Debug)]
pub(crate) struct Timeline {
    stretch: Duration,
    counts: Vec<u64>,
}

impl Default for Timeline {
    fn default() -> Self {
        Self { stretch: Duration::from_micros(125), counts: Vec::new() }
    }
}

impl Timeline {
    pub(crate) fn add(&mut self, end: Duration) {
        while end >= self.stretch * STRETCHES_MAX as u32 {
            self.coarsen();
        }
        let index = (end.as_nanos() / self.stretch.as_nanos()) as usize;
        self.counts.resize(self.counts.len().max(index + 1), 0);
        self.counts[index] += 1;
    }

    fn coarsen(&mut self) {
        self.counts = self.counts.chunks(2).map(|pair| pair.iter().sum()).collect();
        self.stretch *= 2;
    }

    pub(crate) fn operations(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// The corners of a line of steps: seconds, and operations a second. The last stretch, which
    /// `end` cuts short, joins the one before it.
    pub(crate) fn rates(mut self, end: Duration) -> Vec<(f64, f64)> {
        while self.counts.len() as u64 > (self.operations() / PLOTTED_OPERATIONS_MIN).max(1) {
            self.coarsen();
        }
        if let [.., before, last] = &mut self.counts[..] {
            *before += *last;
            self.counts.pop();
        }
        let corners = |(index, &count): (u32, &u64)| {
            let from = self.stretch * index;
            let to =
                if index as usize + 1 == self.counts.len() { end } else { from + self.stretch };
            [from, to].map(|time| (time.as_secs_f64(), count as f64 / (to - from).as_secs_f64()))
        };
        (0..).zip(&self.counts).flat_map(corners).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_phase_keeps_its_rates_in_little_memory() {
        let mut timeline = Timeline::default();
        // A hundred a second for an hour, and then ten a second for another.
        let ends = (0..3_600_000).step_by(10).chain((3_600_000..7_200_000).step_by(100));
        ends.for_each(|end| timeline.add(Duration::from_millis(end)));
        assert!(timeline.counts.len() <= STRETCHES_MAX);
        for (second, rate) in timeline.rates(Duration::from_secs(7200)) {
            let expected = if second < 3600.0 { 100.0 } else { 10.0 };
            assert!((rate - expected).abs() < 0.1 || (second - 3600.0).abs() < 40.0, "{second}");
        }
    }
}
