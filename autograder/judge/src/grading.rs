//! Running all of an exam, and making a grade of it.

use std::path::PathBuf;
use std::time::{Duration, Instant};
use std::{fs, io};

use crate::blame::{Evidence, Finding, Verdict, blame_together, examine};
use crate::{
    Exam, Example, Failure, Grade, Group, Mistake, MistakeKind, Rubric, Script, Status, Tally,
    TaskSet, Test, in_parallel, processors,
};

/// However many failures there are, they share about three of `shrink_time`.
const SHRINK_TURNS: usize = 3;

/// How to grade.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The weights of the mark.
    pub rubric: Rubric,
    /// Whether each function is tried alone.
    pub has_tasks: bool,
    /// Whether the strict tests run.
    pub is_strict: bool,
    /// Try each of these functions alone, and nothing else.
    pub only_tasks: Option<TaskSet>,
    /// Where shrunk workloads go. It is made only if there are any.
    pub failures: Option<PathBuf>,
    /// After this long, the shortest failing script so far will do.
    pub shrink_time: Duration,
    /// How many tests run at once.
    pub threads: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            rubric: Rubric::default(),
            has_tasks: true,
            is_strict: true,
            only_tasks: None,
            failures: None,
            shrink_time: Duration::from_secs(2),
            threads: processors(),
        }
    }
}

fn try_each<T: Send, R: Send>(
    items: Vec<T>,
    threads: usize,
    job: impl Fn(T) -> io::Result<R> + Sync,
) -> io::Result<Vec<R>> {
    in_parallel(items, threads, job).into_iter().collect()
}

/// Runs every test, finds the functions at fault, and gives each its smallest example.
pub fn grade<E: Exam>(exam: &E, settings: &Settings) -> io::Result<Grade> {
    let is_wanted =
        |&task: &usize| settings.has_tasks && settings.only_tasks.is_none_or(|only| only.has(task));
    let tasks: Vec<_> = (0..exam.tasks().len()).filter(is_wanted).collect();
    let examined = try_each(tasks.clone(), settings.threads, |task| {
        let began = Instant::now();
        Ok((examine(exam, task)?, began.elapsed()))
    })?;
    let (mut findings, times): (Vec<_>, Vec<_>) = examined.into_iter().unzip();

    let (mut wholes, mut hollowness, mut firsts) = (Vec::new(), None, Vec::new());
    if settings.only_tasks.is_none() {
        wholes = play_wholes(exam, settings)?;
        if settings.has_tasks {
            firsts = trace_failures(exam, &wholes, &mut findings)?;
            hollowness = exam.hollowness()?;
        }
    }

    let mut evidence = Vec::new();
    let mut tests = Vec::new();
    for ((&task, finding), time) in tasks.iter().zip(findings).zip(times) {
        let (test, against) = task_test(exam, task, finding, time);
        evidence.extend(against.map(|against| (tests.len(), against)));
        tests.push(test);
    }
    evidence.extend(firsts.into_iter().map(|(position, first)| (tests.len() + position, first)));
    tests.extend(wholes.into_iter().map(|(_, test)| test));
    let suspects = explain(exam, settings, &mut tests, evidence)?;
    Ok(Grade {
        tests,
        suspects,
        tasks: exam.tasks(),
        task_names: (0..exam.tasks().len()).map(|task| exam.name_of(task)).collect(),
        base_points: exam.base_points(),
        rubric: settings.rubric.clone(),
        hollowness,
        ..Grade::default()
    })
}

/// Returns each test with its index in the exam. Those that are timed run one at a time.
fn play_wholes(exam: &impl Exam, settings: &Settings) -> io::Result<Vec<(usize, Test)>> {
    let wanted = exam.wholes().into_iter().enumerate();
    let wanted = wanted.filter(|(_, whole)| settings.is_strict || whole.group != Group::Strict);
    let (timed, others): (Vec<_>, Vec<_>) =
        wanted.partition(|(_, whole)| whole.group == Group::Performance);
    let play = |(index, whole): (usize, crate::Whole)| {
        let outcome = exam.play_whole(index)?;
        let test = Test::new(whole.name, whole.group, outcome.time, outcome.tally);
        Ok((index, Test { points_max: whole.points, figures: outcome.figures, ..test }))
    };
    let mut tests = try_each(others, settings.threads, play)?;
    tests.extend(try_each(timed, 1, play)?);
    tests.sort_by_key(|&(index, _)| index);
    Ok(tests)
}

/// Blames functions for the whole tests that fail even without those already found wrong. Returns
/// evidence for the first failure of the course's tests and of the strict ones, by position in `wholes`.
fn trace_failures<E: Exam>(
    exam: &E,
    wholes: &[(usize, Test)],
    findings: &mut [Finding<E::Script>],
) -> io::Result<Vec<(usize, Evidence<E::Script>)>> {
    let is_written = |&task: &usize| !matches!(findings[task].verdict, Verdict::Unwritten(_));
    let written: TaskSet = (0..findings.len()).filter(is_written).collect();
    let (mut firsts, mut groups_shown) = (Vec::new(), vec![Group::Performance]);
    for (position, (index, test)) in wholes.iter().enumerate() {
        if test.has_passed() || written.is_empty() {
            continue;
        }
        let Some(script) = exam.script_of_whole(*index)? else {
            for case in exam.cases().iter().filter(|case| !case.is_literal) {
                blame_all(exam, case.name, &case.script, findings)?;
            }
            continue;
        };
        blame_all(exam, &test.name, &script, findings)?;
        if test.status() == Status::Failed && !groups_shown.contains(&test.group) {
            groups_shown.push(test.group);
            let played = exam.play(&test.name, &script, written)?;
            firsts.extend(
                Evidence::of(&test.name, &script, written, &played).map(|first| (position, first)),
            );
        }
    }
    Ok(firsts)
}

fn blame_all<E: Exam>(
    exam: &E,
    name: &str,
    script: &E::Script,
    findings: &mut [Finding<E::Script>],
) -> io::Result<()> {
    while let Some((task, evidence)) = blame_together(exam, name, script, findings)? {
        findings[task].verdict = match evidence.failure.mistake.kind {
            MistakeKind::NotImplemented => Verdict::Unwritten("not written yet".into()),
            _ => Verdict::Wrong(evidence),
        };
    }
    Ok(())
}

fn task_test<E: Exam>(
    exam: &E,
    task: usize,
    mut finding: Finding<E::Script>,
    time: Duration,
) -> (Test, Option<Evidence<E::Script>>) {
    let (name, mut tally) = (exam.name_of(task), Tally::default());
    let evidence = match finding.verdict {
        Verdict::Right => None,
        Verdict::Unwritten(reason) => {
            let mistake = Mistake::new(MistakeKind::NotImplemented, "a function", reason);
            tally.add(Failure::new(name, 0, format!("calling {name}"), mistake));
            None
        }
        Verdict::Wrong(evidence) => {
            tally.add(evidence.failure.clone());
            Some(evidence)
        }
    };
    if tally.is_clean() && !finding.partners.is_empty() {
        finding.remarks.insert(
            match finding.partners.iter().map(|other| exam.name_of(other)).collect::<Vec<_>>() {
                few if few.len() <= 4 => format!(
                    "it departs from its contract, but is right beside your {}",
                    few.join(", ")
                ),
                _ => {
                    "it departs from its contract, but is right beside your other functions".into()
                }
            },
        );
    }
    let test = Test::new(format!("task {} {name}", task + 1), Group::Task, time, tally);
    let remarks = finding.remarks.into_iter().collect();
    (Test { task: Some(task), remarks, printed: finding.printed, ..test }, evidence)
}

/// Gives each test that has evidence its example. Returns the functions at fault: first those that
/// explain a failure of the whole, and then those with the shortest examples.
fn explain<E: Exam>(
    exam: &E,
    settings: &Settings,
    tests: &mut [Test],
    evidence: Vec<(usize, Evidence<E::Script>)>,
) -> io::Result<Vec<usize>> {
    let turns = evidence.len().div_ceil(settings.threads.max(1)).max(SHRINK_TURNS);
    let time = settings.shrink_time.mul_f64(SHRINK_TURNS as f64 / turns as f64);
    let shrunk = try_each(evidence, settings.threads, |(position, mut evidence)| {
        evidence.shrink(exam, time)?;
        let example = example(exam, &evidence, &tests[position].name, settings)?;
        Ok((position, evidence, example))
    })?;

    let against = |(position, evidence, _): &(usize, Evidence<E::Script>, Example)| {
        Some((evidence.script.step_count(), tests[*position].task?, evidence.students))
    };
    let mut guilty: Vec<_> = shrunk.iter().filter_map(against).collect();
    guilty.sort_by_key(|&(steps, task, students)| (students != TaskSet::only(task), steps));
    let mut suspects = Vec::new();
    for (position, evidence, mut example) in shrunk {
        example.suspect = tests[position].task;
        if example.suspect.is_none() {
            example.suspect = likeliest_cause(
                exam,
                &evidence,
                guilty.iter().map(|&(_, task, students)| (task, students)),
            )?;
            suspects.extend(example.suspect.filter(|task| !suspects.contains(task)));
        }
        tests[position].example = Some(example);
    }
    let others = guilty.iter().map(|&(_, task, _)| task).filter(|task| !suspects.contains(task));
    Ok(suspects.iter().copied().chain(others).collect())
}

/// Of the functions at fault, the one that fails most like the whole does, and no later.
fn likeliest_cause<E: Exam>(
    exam: &E,
    whole: &Evidence<E::Script>,
    guilty: impl Iterator<Item = (usize, TaskSet)>,
) -> io::Result<Option<usize>> {
    let mut causes = Vec::new();
    for (task, students) in guilty {
        let played = exam.play(&whole.name, &whole.script, students)?;
        if let Some(failure) = played.failure.filter(|_| played.steps <= whole.steps) {
            causes.push((
                failure.mistake != whole.failure.mistake,
                whole.steps - played.steps,
                task,
            ));
        }
    }
    Ok(causes.into_iter().min().map(|(.., task)| task))
}

fn example<E: Exam>(
    exam: &E,
    evidence: &Evidence<E::Script>,
    test: &str,
    settings: &Settings,
) -> io::Result<Example> {
    let Evidence { name, script, students, failure, .. } = evidence;
    let mut example = Example {
        suspect: None,
        path: None,
        lines: script.lines(),
        run_flags: script.run_flags(),
        is_story: script.is_story(),
        students: *students,
        failure: failure.clone(),
        pictures: exam.illustrate(script, *students)?,
        printed: exam.play(name, script, *students)?.printed,
    };
    if let Some(folder) = settings.failures.as_ref().filter(|_| example.run_flags.is_some()) {
        let path = folder.join(test.replace(' ', "-") + ".txt");
        let text: String = example.lines.iter().map(|line| format!("{line}\n")).collect();
        fs::create_dir_all(folder).and_then(|()| fs::write(&path, text)).map_err(|cause| {
            io::Error::new(cause.kind(), format!("cannot write {}: {cause}", path.display()))
        })?;
        example.failure.file.clone_from(&path);
        example.path = Some(path);
    }
    Ok(example)
}
