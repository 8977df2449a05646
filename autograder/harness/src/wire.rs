//! The bytes between the judge and a student's process. Integers are little-endian.
//!
//! A *job* is the file `job` in the process's folder: a [`TaskSet`], a `u32` of flags, and then the
//! requests. Each request gets one *reply*: any number of records, and then an [`END`]. A request or a
//! record is a tag byte, a `u32` length, and that many bytes.
//!
//! Replies go to the pipe that the process finds as its standard input, since a student's code may
//! print anything on the other two.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// The name of the job's file.
pub const JOB_FILE: &str = "job";

/// A flag: send each reply, and what has been printed, at once. Flags from bit 8 up are the driver's.
pub const CAREFUL: u32 = 1;

/// Ends a reply, with seven `u32`s: an [`Outcome`], the code returned, the four sets of [`Calls`], and
/// the effort that the student's functions spent, in steps that have no unit.
pub const END: u8 = 0;

/// Text that explains a code or an outcome.
pub const NOTE: u8 = 1;

/// A `u64`: the address in the student's code at which it died; a later one is better. Tags from 16 up are the driver's.
pub const PLACE: u8 = 2;

/// How a request ended. After any but the first, the process ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// With a code: 0, or a negative error.
    Returned,
    /// In a panic.
    Panicked,
    /// In a signal, an exit or an endless recursion.
    Crashed,
    /// Not at all.
    Hung,
    /// In a function that is not written.
    Unwritten,
}

impl Outcome {
    /// In the order of their numbers.
    pub const ALL: [Self; 5] =
        [Self::Returned, Self::Panicked, Self::Crashed, Self::Hung, Self::Unwritten];
}

/// What the student's functions did.
#[derive(Clone, Copy, Debug, Default)]
pub struct Calls {
    /// Those that were called.
    pub ran: TaskSet,
    /// Those that returned without doing anything, as a skeleton's do.
    pub idle: TaskSet,
    /// Those that did something.
    pub acted: TaskSet,
    /// The tasks whose stand-ins they called.
    pub stand_ins: TaskSet,
}

impl BitOrAssign for Calls {
    fn bitor_assign(&mut self, other: Self) {
        self.ran = self.ran | other.ran;
        self.idle = self.idle | other.idle;
        self.acted = self.acted | other.acted;
        self.stand_ins = self.stand_ins | other.stand_ins;
    }
}

/// Some of an assignment's up to 32 functions: bit n stands for task n.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TaskSet(pub u32);

impl TaskSet {
    /// No task.
    pub const NONE: Self = Self(0);

    /// One task.
    pub const fn only(task: usize) -> Self {
        Self(1 << task)
    }

    /// The first `count` tasks.
    pub const fn first(count: usize) -> Self {
        Self(((1u64 << count) - 1) as u32)
    }

    /// Whether `task` is in the set.
    #[inline]
    pub fn has(self, task: usize) -> bool {
        self.0 >> task & 1 == 1
    }

    /// Whether no task is.
    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    /// The tasks, ascending.
    pub fn iter(self) -> impl DoubleEndedIterator<Item = usize> {
        (0..32).filter(move |&task| self.has(task))
    }
}

impl FromIterator<usize> for TaskSet {
    fn from_iter<I: IntoIterator<Item = usize>>(tasks: I) -> Self {
        tasks.into_iter().map(Self::only).fold(Self::NONE, Self::bitor)
    }
}

impl BitOr for TaskSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for TaskSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for TaskSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// Appends a request or a record, made of `parts`.
pub fn push(bytes: &mut Vec<u8>, tag: u8, parts: &[&[u8]]) {
    bytes.push(tag);
    bytes.extend((parts.iter().map(|part| part.len()).sum::<usize>() as u32).to_le_bytes());
    parts.iter().for_each(|part| bytes.extend_from_slice(part));
}

/// Takes a request or a record off `bytes`.
#[inline]
pub fn take<'b>(bytes: &mut &'b [u8]) -> Option<(u8, &'b [u8])> {
    let (&[tag, a, b, c, d], rest) = bytes.split_first_chunk()?;
    let body;
    (body, *bytes) = rest.split_at_checked(u32::from_le_bytes([a, b, c, d]) as usize)?;
    Some((tag, body))
}

/// Takes a `u32` off `bytes`. If they are too few, it reads as 0.
#[inline]
pub fn take_u32(bytes: &mut &[u8]) -> u32 {
    let first;
    (first, *bytes) = bytes.split_first_chunk().unwrap_or((&[0; 4], &[]));
    u32::from_le_bytes(*first)
}
