//! From tests to a mark.
//!
//! Most of a mark comes from the functions alone. So one wrong function costs its own share and, at
//! worst, the shares of the whole tests: never those of the functions that call it.

use crate::{Grade, Group, Rubric, Status, Test};

impl Rubric {
    /// For each of a grade's tests, what it has earned of the mark, and what it could have.
    pub fn shares(&self, grade: &Grade) -> Vec<(f64, f64)> {
        if self.is_course() {
            return grade
                .tests
                .iter()
                .map(|test| (test.points().into(), test.points_max.into()))
                .collect();
        }
        let part = |test: &Test| match test.group {
            Group::Task => 0,
            Group::Coverage | Group::Performance => 1,
            Group::Strict => 2,
        };
        let within_part =
            |test: &Test| test.task.map_or(1.0, |task| self.weight_of(&grade.tasks[task]));
        let mut sums = [0.0; 3];
        grade.tests.iter().for_each(|test| sums[part(test)] += within_part(test));
        let weights = [self.functions, self.course, self.strict];
        let total: f64 =
            weights.iter().zip(sums).filter(|&(_, sum)| sum > 0.0).map(|(weight, _)| weight).sum();

        // A whole test can pass on stand-ins, so it counts only as far as the functions are written.
        let unwritten =
            grade.group(Group::Task).filter(|test| test.status() == Status::NotStarted).count();
        let written = 1.0 - unwritten as f64 / grade.tasks.len() as f64;
        let share = |test: &Test| {
            let most = 100.0 * weights[part(test)] / total * within_part(test) / sums[part(test)];
            let most = if most.is_finite() { most } else { 0.0 };
            let credit = if test.group == Group::Task { 1.0 } else { written };
            (if test.has_passed() { most * credit } else { 0.0 }, most)
        };
        grade.tests.iter().map(share).collect()
    }
}

impl Grade {
    /// The mark, from 0 to 100. It is rounded down, so that every mistake shows.
    pub fn mark(&self) -> u32 {
        if self.rubric.is_course() {
            return self.score();
        }
        let earned: f64 = self.rubric.shares(self).iter().map(|share| share.0).sum();
        let most = if self.hollowness.is_some() { self.rubric.hollow_max } else { 100.0 };
        (earned + 1e-9).min(most) as u32
    }
}
