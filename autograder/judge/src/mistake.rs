//! Wrong answers.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::text::row;

/// Gives each variant one text, as its documentation and as its message.
macro_rules! mistake_kinds {
    ($($variant:ident: $text:literal,)*) => {
        /// The ways to be wrong, as the course counts them.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum MistakeKind {
            $(#[doc = $text] $variant,)*
        }

        impl MistakeKind {
            /// What went wrong, in a few words.
            pub fn describe(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

mistake_kinds! {
    DuplicateMissed: "a duplicate key was accepted",
    DuplicateInvented: "a new key was refused as a duplicate",
    DeleteMissed: "a delete missed its key",
    DeleteInvented: "a delete found a key that is absent",
    FirstEntryMissed: "a scan missed its first entry",
    FirstEntryInvented: "an empty scan had an entry",
    WrongEntry: "the wrong entry came back",
    ScanTooShort: "a scan ended too early",
    ScanTooLong: "a scan went on too long",
    NotImplemented: "a function is not implemented",
    Error: "a call failed",
    BrokenRule: "the tree broke a rule",
    PageLeftFixed: "a page was left fixed",
    PageNotDirty: "a changed page was not marked dirty",
    PageTraffic: "too many pages were used",
    UnitTest: "a unit test failed",
    Panic: "a call panicked",
    Hang: "a call hung",
    Crash: "the process crashed",
    WritePastPage: "a write went past the edge of a page",
    SlowSearch: "a search is not binary",
    WrongResult: "a call gave the wrong result",
    WrongState: "a call left the wrong state",
}

impl MistakeKind {
    /// Whether the index can no longer be trusted to take another call.
    #[doc(hidden)]
    pub fn is_fatal(self) -> bool {
        self >= Self::NotImplemented
    }
}

/// One wrong answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mistake {
    /// Which kind.
    pub kind: MistakeKind,
    /// The right answer.
    pub expected: String,
    /// The index's.
    pub actual: String,
}

impl Mistake {
    /// A mistake from its parts.
    #[doc(hidden)]
    pub fn new(kind: MistakeKind, expected: impl ToString, actual: impl ToString) -> Self {
        Self { kind, expected: expected.to_string(), actual: actual.to_string() }
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}. Expected: {}. Actual: {}.", self.kind.describe(), self.expected, self.actual)
    }
}

impl From<slotwood_btree::Error> for Mistake {
    fn from(error: slotwood_btree::Error) -> Self {
        let kind = match error {
            slotwood_btree::Error::NotSupported(_) => MistakeKind::NotImplemented,
            slotwood_btree::Error::Corrupt { .. } => MistakeKind::BrokenRule,
            _ => MistakeKind::Error,
        };
        let code = error.code().name().unwrap_or_default();
        Self::new(kind, "an answer", format!("{code}: {error}"))
    }
}

/// A mistake, and where it was made.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The workload file.
    pub file: PathBuf,
    /// The line, counted from 1; 0 for what happens before the first or after the last.
    pub line: u64,
    /// What was being done.
    pub operation: String,
    /// What went wrong.
    #[serde(flatten)]
    pub mistake: Mistake,
}

impl Failure {
    /// A failure from its parts.
    #[doc(hidden)]
    pub fn new(
        file: impl Into<PathBuf>,
        line: u64,
        operation: impl Into<String>,
        mistake: Mistake,
    ) -> Self {
        Self { file: file.into(), line, operation: operation.into(), mistake }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        if self.line > 0 {
            write!(f, ":{}", self.line)?;
        }
        writeln!(f, ": {}", self.mistake.kind.describe())?;
        let Mistake { expected, actual, .. } = &self.mistake;
        let rows = [("operation", &self.operation), ("expected", expected), ("actual", actual)];
        rows.into_iter().try_for_each(|(label, text)| f.write_str(&row(label, text)))
    }
}

/// The mistakes of one workload.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally {
    /// How many there were of each kind.
    pub mistakes: BTreeMap<MistakeKind, u64>,
    /// The first, which is the one to fix: the others may follow from it.
    pub first_failure: Option<Failure>,
}

impl Tally {
    /// Whether every answer was right.
    pub fn is_clean(&self) -> bool {
        self.first_failure.is_none()
    }

    /// Counts one more.
    #[doc(hidden)]
    pub fn add(&mut self, failure: Failure) {
        *self.mistakes.entry(failure.mistake.kind).or_default() += 1;
        self.first_failure.get_or_insert(failure);
    }

    /// Whether one of them leaves the index unfit to take another call.
    #[doc(hidden)]
    pub fn is_fatal(&self) -> bool {
        self.mistakes.keys().any(|kind| kind.is_fatal())
    }
}
