//! A grade as text: the mark, each test in a line, and then each mistake with its example.

use std::fmt;

use crate::text::{count, printable, row, shell_word};
use crate::{Example, Grade, Group, Status, TaskSet, Test};

/// An example that is in a file is shown if it has up to this many lines. One that is not has to be.
const SHOWN_LINES_MAX: usize = 12;
const UNSAVED_LINES_MAX: usize = 60;

impl Grade {
    /// Everything that is known about a test, beyond its status.
    pub fn explain(&self, test: &Test) -> String {
        let mut text = match (&test.tally.first_failure, &test.example, test.task) {
            (None, ..) => String::new(),
            (Some(failure), _, Some(_)) if test.status() == Status::NotStarted => {
                format!("{}\n", printable(&failure.mistake.actual))
            }
            (_, Some(example), Some(_)) => example.failure.to_string(),
            (Some(failure), ..) => failure.to_string(),
        };
        if test.tally.mistakes.values().sum::<u64>() > 1 {
            let counts = test
                .tally
                .mistakes
                .iter()
                .map(|(kind, count)| format!("{} ({count})", kind.describe()));
            text += &row("in all", &counts.collect::<Vec<_>>().join("; "));
        }
        if let Some(example) = &test.example {
            text += &self.explain_example(test, example);
        }
        text.extend(test.remarks.iter().map(|remark| row("remark", remark)));
        text.extend(test.figures.iter().map(|figures| row("figures", figures)));
        text
    }

    fn names(&self, tasks: TaskSet) -> Vec<&'static str> {
        tasks.iter().map(|task| self.task_names[task]).collect()
    }

    fn explain_example(&self, test: &Test, example: &Example) -> String {
        let mut text = String::new();
        match (test.task, example.suspect) {
            (Some(task), _) if example.students != TaskSet::only(task) => {
                let others = self.names(example.students - TaskSet::only(task));
                text += &row("beside", &format!("your {}", others.join(", ")));
            }
            (None, Some(task)) => {
                let (name, course_name) = (self.task_names[task], self.tasks[task].course_name);
                let also =
                    if name == course_name { String::new() } else { format!(" ({course_name})") };
                text += &row("suspect", &format!("{name}{also}"));
            }
            _ => {}
        }
        let mistake = &example.failure.mistake;
        if example.is_story {
            let lines = count(example.lines.len(), "line");
            text += &row("shrunk", &format!("to {lines}, after which {}", mistake.kind.describe()));
            let left_out = match (example.lines.len(), &example.run_flags) {
                (..=SHOWN_LINES_MAX, _) => 0,
                (all, Some(_)) => all,
                // A function's own example has shown the mistake more briefly.
                (all, None) if test.task.is_none() && !self.suspects.is_empty() => all,
                (all, None) => all.saturating_sub(UNSAVED_LINES_MAX),
            };
            if (1..example.lines.len()).contains(&left_out) {
                text += &row("", "...");
            }
            text.extend(example.lines[left_out..].iter().map(|line| row("", line)));
        }
        if test.task.is_none() {
            text += &row("", &format!("=> {}", mistake.actual));
        } else {
            text += &example.pictures;
        }
        if !example.printed.is_empty() {
            text += &row("printed", &example.printed);
        }
        let Some(submission) = self.submission.as_deref().map(shell_word) else { return text };
        let chosen = test.task.map_or(Vec::new(), |_| self.names(example.students));
        let chosen: String = chosen.iter().map(|name| format!(" --task {name}")).collect();
        match (&example.path, &example.run_flags) {
            (Some(path), Some(flags)) => {
                let command = format!(
                    "slotwood run --submission {submission}{chosen} {flags} {}",
                    shell_word(path)
                );
                text + &row("replay", &command)
            }
            (_, None) => {
                text + &row("replay", &format!("slotwood grade --submission {submission}{chosen}"))
            }
            _ => text,
        }
    }

    fn write_table(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:<38} {:<11} {:>6} {:>10}", "Test", "Result", "Points", "Time")?;
        self.tests.iter().try_for_each(|test| {
            let points = match test.points_max {
                0 => "-".into(),
                most => format!("{}/{most}", test.points()),
            };
            let milliseconds = test.time.as_secs_f64() * 1e3;
            writeln!(
                f,
                "{:<38} {:<11} {points:>6} {milliseconds:>7.2} ms",
                test.name,
                test.status()
            )
        })
    }

    /// The functions at fault, the likeliest first, and then what else there is to say about any.
    fn write_functions(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wrong = self.suspects.iter().filter_map(|&task| self.test_of(task));
        let has_more_to_say = |test: &&Test| match &test.tally.first_failure {
            None => !test.remarks.is_empty(),
            Some(failure) => {
                test.status() == Status::NotStarted && failure.mistake.actual.contains(':')
            }
        };
        for test in wrong.chain(self.group(Group::Task).filter(has_more_to_say)) {
            write!(f, "\n{}\n  {}", test.name, self.explain(test).trim_start())?;
        }
        let is_unshown = |test: &&Test| !test.printed.is_empty() && test.example.is_none();
        self.tests
            .iter()
            .filter(is_unshown)
            .try_for_each(|test| write!(f, "\n{}\n{}", test.name, row("printed", &test.printed)))
    }

    /// Of each group, the failure that has an example, or else the first. The others mostly repeat it.
    /// Then the figures of any other test.
    fn write_wholes(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = Vec::new();
        for group in [Group::Coverage, Group::Performance, Group::Strict] {
            let failed = || self.group(group).filter(|test| test.status() == Status::Failed);
            if let Some(test) = failed().find(|test| test.example.is_some()).or(failed().next()) {
                write!(f, "\n{}\n  {}", test.name, self.explain(test))?;
                shown.push(&test.name);
            }
        }
        for test in self.tests.iter().filter(|test| !shown.contains(&&test.name)) {
            if let Some(figures) = &test.figures {
                write!(f, "\n{}\n{}", test.name, row("figures", figures))?;
            }
        }
        Ok(())
    }

    /// The report's last lines: the counts, the time and the course's score.
    pub fn summary(&self) -> String {
        let mut lines = Vec::new();
        if let [first, others @ ..] = &self.suspect_names()[..] {
            lines.push(format!("Most likely at fault: {first}"));
            let labels = std::iter::once("Also at fault:").chain(std::iter::repeat(""));
            lines.extend(
                labels
                    .zip(others.chunks(3))
                    .map(|(label, few)| format!("{label:<14} {}", few.join("  "))),
            );
        }
        for (label, group) in [("Tasks", Group::Task), ("Strict", Group::Strict)] {
            if let (passed, all @ 1..) = self.passed(group) {
                lines.push(format!("{label}: {passed}/{all} passed"));
            }
        }
        lines.extend(
            self.valid_performance_time()
                .map(|time| format!("Performance: {} us", time.as_micros())),
        );
        lines.extend((!self.is_partial()).then(|| format!("Score: {}/100", self.score())));
        lines.iter().map(|line| format!("{line}\n")).collect()
    }

    /// Whether only some functions were tried, each alone.
    pub fn is_partial(&self) -> bool {
        self.tests.iter().all(|test| test.group == Group::Task)
    }

    /// The report's first lines: the mark, and whatever holds for the upload as a whole.
    pub fn heading(&self) -> String {
        let mut text =
            if self.is_partial() { String::new() } else { format!("Mark: {}/100\n", self.mark()) };
        text.extend(self.notes.iter().chain(&self.hollowness).map(|note| printable(note) + "\n"));
        if let Some(errors) = &self.build_errors {
            let how_much =
                if self.is_unbuilt() { "The submission" } else { "Some of the submission" };
            text += &format!("\n{how_much} does not build:\n\n");
            text.extend(errors.lines().map(|line| printable(line) + "\n"));
        }
        text
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.heading())?;
        if self.is_unbuilt() {
            return writeln!(f, "Score: {}/100", self.score());
        }
        self.write_table(f)?;
        self.write_functions(f)?;
        self.write_wholes(f)?;
        write!(f, "\n{}", self.summary())
    }
}
