//! Traces of YCSB runs, whose requests are played as the course's lines would be.
//!
//! ```text
//! YCSB's BasicDB                     index-microbench    course lines
//! INSERT table key [ fields ]        INSERT key          INSERT key
//! READ table key [ fields ]          READ key            SCAN EQ key EQ key
//! UPDATE table key [ fields ]        UPDATE key          DELETE key, INSERT key
//! SCAN table key n [ fields ]        SCAN key n          SCAN GE key EOF n-1, or nothing for 0
//! DELETE table key                                       DELETE key
//! ```
//!
//! Each line is told apart by itself, since a load file of index-microbench is also a course file.

use arrayvec::ArrayVec;
use slotwood_text::quote;

use crate::KeyKind;
use crate::operation::Relation;
use crate::ycsb::KEY_PREFIX;

const DEFAULT_TABLE: &str = "usertable";

/// A request of a trace.
pub(crate) struct TraceLine<'a> {
    verb: Verb,
    key: &'a str,
    /// A scan's.
    len: &'a str,
    is_basic_db: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Verb {
    Insert,
    Read,
    Update,
    Scan,
    Delete,
}

const VERBS: [(&str, Verb); 5] = [
    ("INSERT", Verb::Insert),
    ("READ", Verb::Read),
    ("UPDATE", Verb::Update),
    ("SCAN", Verb::Scan),
    ("DELETE", Verb::Delete),
];

fn strip_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The digits of one of YCSB's keys.
fn number_in(key: &str) -> Option<&str> {
    let is_number =
        |rest: &&str| !rest.is_empty() && rest.bytes().all(|byte| byte.is_ascii_digit());
    strip_prefix(key, KEY_PREFIX).filter(is_number)
}

/// Whether YCSB prints this line around its requests.
pub(crate) fn is_commentary(line: &str) -> bool {
    let words = line.split_whitespace().take(12).collect::<Vec<_>>().join(" ");
    let line = line.trim();
    let is_rule = line.starts_with("*****") && line.ends_with("*****");
    let is_property = line.starts_with('"') && line.ends_with('"') && line.contains("\"=\"");
    let is_report = line.starts_with('[') && line.contains("],") && line.matches(',').count() == 2;
    let notices = ["Data integrity is enabled.", "Warning: the threadcount is bigger"];
    // `ycsb.sh` echoes the command that it runs.
    let is_command = line.contains(" -classpath ") && line.contains(".ycsb.Client ");
    is_rule
        || is_property
        || is_report
        || is_command
        || notices.iter().any(|notice| strip_prefix(&words, notice).is_some())
}

impl<'a> TraceLine<'a> {
    /// Returns `None` for a line that is better explained as a faulty course line.
    pub(crate) fn parse(line: &'a str) -> Option<Result<Self, String>> {
        let words: ArrayVec<_, 5> = line.split_whitespace().take(5).collect();
        let (first, rest) = words.split_first()?;
        let (name, verb) = VERBS.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(first))?;
        let is_limit = |word: &str| {
            Relation::named(word).is_some()
                || ["BOF", "EOF"].iter().any(|end| end.eq_ignore_ascii_case(word))
        };
        let (key, len, is_basic_db) = match (verb, rest) {
            (Verb::Scan, &[_, key, len, fields]) if fields.starts_with('[') => (key, len, true),
            (Verb::Scan, &[key, len]) if !is_limit(key) => (key, len, false),
            (Verb::Scan, _) => return None,
            (_, &[_, key, fields, ..]) if fields.starts_with('[') => (key, "", true),
            // With no bracket to go by, a course line with a word too many must not pass.
            (Verb::Delete, &[table, key]) if table == DEFAULT_TABLE || number_in(key).is_some() => {
                (key, "", true)
            }
            (Verb::Insert | Verb::Delete, _) => return None,
            (_, &[key]) => (key, "", false),
            _ => return Some(Err(format!("{name} needs a key, or a table, a key and [ fields ]"))),
        };
        Some(Ok(Self { verb, key, len, is_basic_db }))
    }

    /// Whether it lists its fields, and so may be long.
    pub(crate) fn is_basic_db(&self) -> bool {
        self.is_basic_db
    }

    pub(crate) fn course_lines(&self, kind: KeyKind) -> Result<Vec<String>, String> {
        let key = match kind {
            KeyKind::Int | KeyKind::Long if self.is_basic_db => {
                number_in(self.key).ok_or_else(|| {
                    format!("the key {} is not {KEY_PREFIX} and a number", quote(self.key))
                })?
            }
            _ => self.key,
        };
        Ok(match self.verb {
            Verb::Insert => vec![format!("INSERT {key}")],
            Verb::Delete => vec![format!("DELETE {key}")],
            Verb::Read => vec![format!("SCAN EQ {key} EQ {key}")],
            Verb::Update => vec![format!("DELETE {key}"), format!("INSERT {key}")],
            Verb::Scan => match self.len.parse::<u64>() {
                Ok(0) => kind.parse(key).map(|_| Vec::new())?,
                Ok(len) => vec![format!("SCAN GE {key} EOF {}", len - 1)],
                Err(_) => {
                    return Err(format!("the scan's length {} is not a count", quote(self.len)));
                }
            },
        })
    }
}
