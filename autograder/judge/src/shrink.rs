//! Cutting a failing script down to the few steps that show the failure. No mark depends on this.

use std::io;
use std::time::{Duration, Instant};

use crate::blame::Evidence;
use crate::{Exam, Script};

impl<S: Script> Evidence<S> {
    /// Takes `attempt` for the script, if it is shorter and still fails in the same way.
    fn try_instead(&mut self, exam: &impl Exam<Script = S>, attempt: S) -> io::Result<bool> {
        if attempt.step_count() >= self.script.step_count() {
            return Ok(false);
        }
        let played = exam.play(&self.name, &attempt, self.students)?;
        let kind = self.failure.mistake.kind;
        let Some(failure) = played.failure.filter(|failure| failure.mistake.kind == kind) else {
            return Ok(false);
        };
        (self.script, self.failure, self.steps) = (attempt, failure, played.steps);
        self.cut_after_failure();
        Ok(true)
    }

    fn cut_after_failure(&mut self) {
        let count = self.script.step_count();
        self.script = self.script.without(self.steps.min(count)..count);
    }

    /// Leaves out the reads, and then ever smaller runs of steps, for up to `time`.
    pub(crate) fn shrink(
        &mut self,
        exam: &impl Exam<Script = S>,
        time: Duration,
    ) -> io::Result<()> {
        let began = Instant::now();
        self.cut_after_failure();
        if !time.is_zero() {
            self.try_instead(exam, self.script.without_reads())?;
        }
        let mut run = self.script.step_count();
        while run > 0 {
            let mut start = 0;
            while start < self.script.step_count() && began.elapsed() < time {
                let count = self.script.step_count();
                // The failing step goes only by itself, since a run that has it can seldom go.
                let end = (start + run).min(if start + 1 == count { count } else { count - 1 });
                if !self.try_instead(exam, self.script.without(start..end))? {
                    start = end;
                }
            }
            run = if run == 1 { 0 } else { run.div_ceil(2) };
        }
        Ok(())
    }
}
