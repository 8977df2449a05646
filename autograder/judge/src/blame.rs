//! Which functions are at fault.
//!
//! Each runs alone, with the model answer for the others, so that one mistake neither hides another nor
//! spreads to its callers. But two of a student's functions may share a private convention, and fail
//! only beside the model answer's. So before a function is blamed, it is tried again in the company of
//! its own neighbours. A false accusation is worse than a miss.

use std::collections::BTreeSet;
use std::io;

use crate::{
    Calls, Case, Exam, Failure, MistakeKind, Played, Script, TaskSet, in_parallel, processors,
};

/// How many steps of a script are left out because a partner gets them wrong.
const PARTNER_MISTAKES_MAX: usize = 12;

/// A script that fails, and the functions that are the student's in it.
#[derive(Clone)]
pub(crate) struct Evidence<S> {
    pub(crate) name: String,
    pub(crate) script: S,
    pub(crate) students: TaskSet,
    pub(crate) failure: Failure,
    pub(crate) steps: usize,
}

impl<S: Clone> Evidence<S> {
    pub(crate) fn of(name: &str, script: &S, students: TaskSet, played: &Played) -> Option<Self> {
        let failure = played.failure.clone()?;
        Some(Self {
            name: name.into(),
            script: script.clone(),
            students,
            failure,
            steps: played.steps,
        })
    }
}

pub(crate) enum Verdict<S> {
    Right,
    Unwritten(String),
    Wrong(Evidence<S>),
}

pub(crate) struct Finding<S> {
    pub(crate) verdict: Verdict<S>,
    /// The functions beside which it is right, where it is not beside the model answer's.
    pub(crate) partners: TaskSet,
    pub(crate) remarks: BTreeSet<String>,
    pub(crate) printed: String,
}

fn all_tasks(exam: &impl Exam) -> TaskSet {
    TaskSet::first(exam.tasks().len())
}

/// What `task` calls, however indirectly.
pub(crate) fn beneath(exam: &impl Exam, task: usize) -> TaskSet {
    let mut reached = exam.callees(task);
    for _ in exam.tasks() {
        reached = reached.iter().fold(reached, |all, callee| all | exam.callees(callee));
    }
    reached - TaskSet::only(task)
}

/// The stand-ins to which `task` must not hand its work. Those of its callees it may use.
fn substitutes(exam: &impl Exam, task: usize) -> TaskSet {
    let above: TaskSet =
        all_tasks(exam).iter().filter(|&other| beneath(exam, other).has(task)).collect();
    TaskSet::only(task) | above | exam.twins(task)
}

/// Tries one function on every case that is for it, up to the first that it is at fault in.
pub(crate) fn examine<E: Exam>(exam: &E, task: usize) -> io::Result<Finding<E::Script>> {
    let mut finding = Finding {
        verdict: Verdict::Right,
        partners: TaskSet::NONE,
        remarks: BTreeSet::new(),
        printed: String::new(),
    };
    if let Some(reason) = exam.why_absent(task) {
        return Ok(Finding { verdict: Verdict::Unwritten(reason), ..finding });
    }
    let (alone, mut calls) = (TaskSet::only(task), Calls::default());
    for case in exam.cases().iter().filter(|case| case.tasks.has(task)) {
        if case.is_literal && !finding.partners.is_empty() {
            continue;
        }
        let played = exam.play(case.name, &case.script, alone)?;
        calls |= played.calls;
        finding.remarks.extend(played.remarks.iter().cloned());
        if finding.printed.is_empty() {
            finding.printed.clone_from(&played.printed);
        }
        if let Some(reason) = why_unwritten(exam, task, calls, played.failure.as_ref()) {
            return Ok(Finding { verdict: Verdict::Unwritten(reason), ..finding });
        }
        let Some(evidence) = Evidence::of(case.name, &case.script, alone, &played) else {
            continue;
        };
        match try_in_company(exam, task, case, evidence)? {
            Ok(partners) => finding.partners = finding.partners | partners,
            Err(evidence) => return Ok(Finding { verdict: Verdict::Wrong(evidence), ..finding }),
        }
    }
    Ok(finding)
}

fn why_unwritten(
    exam: &impl Exam,
    task: usize,
    calls: Calls,
    failure: Option<&Failure>,
) -> Option<String> {
    if let Some(used) = (calls.stand_ins & substitutes(exam, task)).iter().next() {
        let whose = if used == task { "its".into() } else { format!("{}'s", exam.name_of(used)) };
        return Some(format!("not written yet: it hands its work to {whose} stand-in"));
    }
    let has_done_nothing = calls.idle.has(task) && !calls.acted.has(task);
    let says_so = failure?.mistake.kind == MistakeKind::NotImplemented;
    // One that is partly written may still say that it does not support the rest.
    (has_done_nothing || says_so).then(|| "not written yet".into())
}

/// The sets of a student's functions that may share a convention with `task`, the smallest first.
fn companies(exam: &impl Exam, task: usize) -> Vec<TaskSet> {
    let present: TaskSet =
        all_tasks(exam).iter().filter(|&other| exam.why_absent(other).is_none()).collect();
    let callers: TaskSet = present.iter().filter(|&other| exam.callees(other).has(task)).collect();
    let neighbours = (callers | exam.callees(task)) & present;
    let pairs = neighbours.iter().map(TaskSet::only);
    let mut companies = Vec::new();
    for others in pairs.chain([callers, exam.callees(task), neighbours, present]) {
        let company = (others & present) | TaskSet::only(task);
        if company != TaskSet::only(task) && !companies.contains(&company) {
            companies.push(company);
        }
    }
    companies
}

/// For a case that `task` fails alone: the partners that excuse it, or else the evidence against it.
fn try_in_company<E: Exam>(
    exam: &E,
    task: usize,
    case: &Case<E::Script>,
    alone: Evidence<E::Script>,
) -> io::Result<Result<TaskSet, Evidence<E::Script>>> {
    let mut furthest: Option<(TaskSet, Played)> = None;
    for company in companies(exam, task).into_iter().filter(|_| !case.is_literal) {
        let played = exam.play(case.name, &case.script, company)?;
        if company.iter().count() == 2 && agree_but_for_partner(exam, &alone, company, &played)? {
            return Ok(Ok(company - alone.students));
        }
        // A company excuses nothing if it never calls the function, or has a stand-in do its work.
        if !played.calls.ran.has(task)
            || !(played.calls.stand_ins & substitutes(exam, task)).is_empty()
        {
            continue;
        }
        if played.failure.is_none() {
            return Ok(Ok(company - alone.students));
        }
        if played.steps > furthest.as_ref().map_or(alone.steps, |(_, best)| best.steps) {
            furthest = Some((company, played));
        }
    }
    // A company that fails only later has a convention, and also a mistake. That is put down to the
    // innermost of its functions that were running.
    let Some((company, played)) = furthest else { return Ok(Err(alone)) };
    let later = Evidence::of(case.name, &case.script, company, &played).expect("it has failed");
    let is_same_again = later.failure.mistake.kind == alone.failure.mistake.kind;
    let is_innermost = (played.ran_last & beneath(exam, task)).is_empty();
    Ok(match (played.ran_last.has(task), is_innermost, is_same_again) {
        (true, true, false) => Err(later),
        // A story's mistakes are mostly of one kind, and only the later one is sure to be the student's.
        (true, true, true) if case.script.is_story() => Err(later),
        (true, true, true) => Err(alone),
        (true, false, true) if !is_cleared_by_innermost(exam, task, case, &played)? => Err(alone),
        _ => Ok(company - alone.students),
    })
}

/// A partner with a mistake of its own may fail before the step that is in question. Whether,
/// without the steps at which it does, the two pass what the function still fails alone.
fn agree_but_for_partner<E: Exam>(
    exam: &E,
    alone: &Evidence<E::Script>,
    company: TaskSet,
    played: &Played,
) -> io::Result<bool> {
    let count = alone.script.step_count();
    let (mut script, mut played) =
        (alone.script.without(alone.steps.min(count)..count), played.clone());
    for _ in 0..PARTNER_MISTAKES_MAX {
        let is_partners = (played.ran_last & alone.students).is_empty();
        if played.failure.is_none()
            || !is_partners
            || !(1..script.step_count()).contains(&played.steps)
        {
            return Ok(false);
        }
        script = script.without(played.steps - 1..played.steps);
        played = exam.play(&alone.name, &script, company)?;
        if played.failure.is_none() {
            let has_run = !(played.calls.ran & alone.students).is_empty()
                && played.calls.stand_ins.is_empty();
            return Ok(
                has_run && exam.play(&alone.name, &script, alone.students)?.failure.is_some()
            );
        }
    }
    Ok(false)
}

/// Whether a callee that was running when its company failed is itself wrong on this case.
fn is_cleared_by_innermost<E: Exam>(
    exam: &E,
    task: usize,
    case: &Case<E::Script>,
    played: &Played,
) -> io::Result<bool> {
    for callee in (played.ran_last & beneath(exam, task)).iter() {
        if exam.play(case.name, &case.script, TaskSet::only(callee))?.failure.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Looks for a mistake that no case has shown: plays a failing whole test on the functions found right,
/// and drops those that the failure does not need. Returns the innermost of the rest.
pub(crate) fn blame_together<E: Exam>(
    exam: &E,
    name: &str,
    script: &E::Script,
    findings: &[Finding<E::Script>],
) -> io::Result<Option<(usize, Evidence<E::Script>)>> {
    // A function goes only with its partners.
    let closed = |mut set: TaskSet| {
        while let Some(task) = set.iter().find(|&task| !(findings[task].partners - set).is_empty())
        {
            set = set - TaskSet::only(task);
        }
        set
    };
    let is_right = |&task: &usize| matches!(findings[task].verdict, Verdict::Right);
    let mut students = closed(all_tasks(exam).iter().filter(is_right).collect());
    if students.is_empty() {
        return Ok(None);
    }
    let mut played = exam.play(name, script, students)?;
    if played.failure.is_none() {
        return Ok(None);
    }
    for task in students.iter() {
        let fewer = closed(students - TaskSet::only(task));
        if fewer != students {
            let attempt = exam.play(name, script, fewer)?;
            if attempt.failure.is_some() {
                (students, played) = (fewer, attempt);
            }
        }
    }
    let running = if played.ran_last.is_empty() { students } else { played.ran_last & students };
    let innermost = running.iter().find(|&task| (running & beneath(exam, task)).is_empty());
    Ok(innermost.zip(Evidence::of(name, script, students, &played)))
}

/// The functions that are written: those that do something, by themselves, the first time that they run.
pub fn written_tasks(exam: &impl Exam) -> io::Result<TaskSet> {
    let is_written = |task| -> io::Result<bool> {
        for case in exam
            .cases()
            .iter()
            .filter(|case| case.tasks.has(task) && exam.why_absent(task).is_none())
        {
            let Played { calls, failure, .. } =
                exam.play(case.name, &case.script, TaskSet::only(task))?;
            if calls.acted.has(task) || failure.is_some() {
                return Ok(why_unwritten(exam, task, calls, failure.as_ref()).is_none());
            }
        }
        Ok(false)
    };
    let written = in_parallel(all_tasks(exam).iter(), processors(), |task| {
        Ok(is_written(task)?.then_some(task))
    });
    written.into_iter().filter_map(io::Result::transpose).collect()
}
