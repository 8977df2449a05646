//! A property file with its overrides. Each value remembers its place, so that an error can name it.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use slotwood_text::quote;

use super::{names, syntax};
use crate::{Error, Result};

/// Further ones are dropped: the file is then hardly a property file.
const WARNINGS_MAX: usize = 20;

#[derive(Clone, Debug)]
struct Value {
    text: String,
    /// Unless it is an override.
    line: Option<u64>,
}

/// The properties that concern a workload or its client. The last value of each counts, and is
/// checked only when it is asked for.
#[derive(Clone, Debug, Default)]
pub struct Properties {
    path: Option<PathBuf>,
    values: BTreeMap<&'static str, Value>,
    warnings: Vec<String>,
}

impl Properties {
    /// Reads a property file.
    pub fn open(path: &Path) -> Result<Self> {
        let mut properties = Self { path: Some(path.into()), ..Self::default() };
        syntax::read(path, |line, name, value| properties.add(Some(line), name, value))?;
        Ok(properties)
    }

    /// Those of YCSB's standard workload with this letter, from `'A'` to `'F'`.
    pub fn core(letter: char) -> Option<Self> {
        let (weights, distribution) = match letter {
            'A' => ([0.5, 0.5, 0.0, 0.0, 0.0], "zipfian"),
            'B' => ([0.95, 0.05, 0.0, 0.0, 0.0], "zipfian"),
            'C' => ([1.0, 0.0, 0.0, 0.0, 0.0], "zipfian"),
            'D' => ([0.95, 0.0, 0.05, 0.0, 0.0], "latest"),
            'E' => ([0.0, 0.0, 0.05, 0.95, 0.0], "zipfian"),
            'F' => ([0.5, 0.0, 0.0, 0.0, 0.5], "zipfian"),
            _ => return None,
        };
        let mut properties = Self::default();
        for (name, weight) in names::PROPORTIONS.into_iter().zip(weights) {
            properties.set(name, weight);
        }
        properties.set("requestdistribution", distribution);
        if letter == 'E' {
            properties.set("maxscanlength", 100);
        }
        Some(properties)
    }

    /// Overrides a property, as YCSB's `-p` does.
    pub fn set(&mut self, name: &str, value: impl ToString) {
        self.add(None, name.trim(), &value.to_string());
    }

    fn add(&mut self, line: Option<u64>, name: &str, text: &str) {
        let text = text.trim();
        let warning = match names::known(name) {
            Some(name) => {
                self.values.insert(name, Value { text: text.into(), line });
                (name == "workload" && !text.to_lowercase().ends_with("coreworkload"))
                    .then(|| format!("workload is {}, but only CoreWorkload is run", quote(text)))
            }
            None => names::suspicion(name, text),
        };
        if let Some(warning) = warning.filter(|_| self.warnings.len() < WARNINGS_MAX) {
            self.warnings.push(self.error_at(line, warning).to_string());
        }
    }

    /// The file that they were read from.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What is ignored, but was probably not meant to be: above all, misspelt names.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The names and values that are set, in the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.values.iter().map(|(name, value)| (*name, &*value.text))
    }

    /// Refuses a file that is something else.
    pub(crate) fn expect_any(&self) -> Result<()> {
        match self.path().filter(|_| self.values.is_empty()) {
            Some(path) => Err(Error::input(path, "no YCSB property, such as recordcount, is set")),
            None => Ok(()),
        }
    }

    fn error_at(&self, line: Option<u64>, cause: String) -> Error {
        match self.path().zip(line) {
            Some((path, line)) => Error::line(path, line, cause),
            None => Error::Property(cause),
        }
    }
}

/// Reading values. An error names the property, its place and what it should have been.
#[doc(hidden)]
impl Properties {
    pub fn text(&self, name: &str) -> Option<&str> {
        debug_assert!(names::known(name).is_some(), "{name} is not in the list of names");
        self.values.get(name).map(|value| &*value.text)
    }

    pub fn refuse(&self, name: &str, expected: impl Display) -> Error {
        let value = self.values.get(name);
        let shown = value.map_or("not set".into(), |value| quote(&value.text));
        let cause = format!("{name} is {shown}, but must be {expected}");
        self.error_at(value.and_then(|value| value.line), cause)
    }

    pub fn count(&self, name: &str, default: u64, range: RangeInclusive<u64>) -> Result<u64> {
        let Some(text) = self.text(name) else { return Ok(default) };
        let (least, most) = (range.start(), range.end());
        let expected = match text.parse() {
            Ok(count) if range.contains(&count) => return Ok(count),
            Ok(count) if count > *most => format!("at most {most}"),
            _ => format!("a whole number from {least} up, in plain digits"),
        };
        Err(self.refuse(name, expected))
    }

    pub fn number(
        &self,
        name: &str,
        default: f64,
        is_valid: impl Fn(f64) -> bool,
        expected: &str,
    ) -> Result<f64> {
        let Some(text) = self.text(name) else { return Ok(default) };
        let number =
            text.parse().ok().filter(|&number: &f64| number.is_finite() && is_valid(number));
        number.ok_or_else(|| self.refuse(name, expected))
    }

    /// From one property to another, each with its default.
    pub fn range(&self, low: (&str, u32), high: (&str, u32)) -> Result<RangeInclusive<u32>> {
        let read =
            |(name, default): (_, u32)| self.count(name, default.into(), 0..=u32::MAX.into());
        match (read(low)? as u32, read(high)? as u32) {
            (least, most) if least <= most => Ok(least..=most),
            (least, _) if self.text(low.0).is_none() => {
                Err(self.refuse(high.0, format!("at least {} ({least})", low.0)))
            }
            (_, most) => Err(self.refuse(low.0, format!("at most {} ({most})", high.0))),
        }
    }

    /// The first choice is the default.
    pub fn choice<T: Clone>(&self, name: &str, choices: &[(&str, T)]) -> Result<T> {
        let text = self.text(name).unwrap_or(choices[0].0);
        let chosen = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
        chosen.map(|(_, meaning)| meaning.clone()).ok_or_else(|| {
            let mut words: Vec<_> = choices.iter().map(|(word, _)| *word).collect();
            let last = words.pop().unwrap_or_default();
            self.refuse(name, format!("{} or {last}", words.join(", ")))
        })
    }

    pub fn flag(&self, name: &str, default: bool) -> Result<bool> {
        self.choice(
            name,
            &[default, !default].map(|flag| (if flag { "true" } else { "false" }, flag)),
        )
    }
}
