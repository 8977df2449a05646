//! The weights of a mark, and the file in which staff set them.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use slotwood_text::{Lines, quote};

use crate::Task;

const FILE_LEN_MAX: usize = 64 << 10;
const WEIGHT_MAX: f64 = 1e6;

/// The weights of a mark. They count in proportion to their sum.
#[derive(Clone, Debug, PartialEq)]
pub struct Rubric {
    is_course: bool,
    pub(crate) functions: f64,
    pub(crate) course: f64,
    pub(crate) strict: f64,
    /// The most that work earns if it leaves no real structure in the pages.
    pub(crate) hollow_max: f64,
    /// Within `functions`, by either name. A function that is not here has 1.
    tasks: BTreeMap<String, f64>,
}

impl Default for Rubric {
    fn default() -> Self {
        Self {
            is_course: false,
            functions: 85.0,
            course: 8.0,
            strict: 7.0,
            hollow_max: 40.0,
            tasks: BTreeMap::new(),
        }
    }
}

impl Rubric {
    /// The rubric under which the mark is the course's own score.
    pub fn course() -> Self {
        Self { is_course: true, ..Self::default() }
    }

    /// Whether this is that one.
    pub fn is_course(&self) -> bool {
        self.is_course
    }

    /// Reads a TOML file. Any function that it names must be among `tasks`.
    pub fn open(path: &Path, tasks: &[Task]) -> io::Result<Self> {
        let text = File::open(path).map_err(|cause| cause.to_string()).and_then(read_text);
        let rubric = text.and_then(|text| Self::parse(&text, tasks));
        rubric.map_err(|cause| io::Error::other(format!("the rubric {}: {cause}", path.display())))
    }

    fn parse(text: &str, tasks: &[Task]) -> Result<Self, String> {
        let table: toml::Table =
            text.parse().map_err(|cause: toml::de::Error| cause.to_string())?;
        // A file that weighs some of the three parts gives the others nothing.
        let (mut rubric, mut parts) = (Self::default(), [None; 3]);
        for (key, value) in &table {
            match (key.to_lowercase().as_str(), value) {
                ("functions", _) => parts[0] = Some(weight(key, value)?),
                ("course", _) => parts[1] = Some(weight(key, value)?),
                ("strict", _) => parts[2] = Some(weight(key, value)?),
                ("hollow_max", _) => rubric.hollow_max = weight(key, value)?,
                ("tasks", toml::Value::Table(weights)) => {
                    for (name, value) in weights {
                        if !tasks.iter().any(|task| task.is_named(name)) {
                            return Err(format!("{} is not one of the functions", quote(name)));
                        }
                        rubric.tasks.insert(name.clone(), weight(name, value)?);
                    }
                }
                _ => {
                    return Err(format!(
                        "{} is not functions, course, strict, hollow_max or [tasks]",
                        quote(key)
                    ));
                }
            }
        }
        if parts.iter().any(Option::is_some) {
            [rubric.functions, rubric.course, rubric.strict] = parts.map(Option::unwrap_or_default);
        }
        let has_tasks = tasks.iter().any(|task| rubric.weight_of(task) > 0.0);
        match (
            table.is_empty(),
            rubric.functions + rubric.course + rubric.strict > 0.0 && has_tasks,
        ) {
            (true, _) => Err("it sets no weight".into()),
            (_, false) => Err("its weights add up to 0".into()),
            _ => Ok(rubric),
        }
    }

    pub(crate) fn weight_of(&self, task: &Task) -> f64 {
        self.tasks.iter().find(|(name, _)| task.is_named(name)).map_or(1.0, |(_, &weight)| weight)
    }
}

fn read_text(file: File) -> Result<String, String> {
    let (mut lines, mut text) =
        (Lines::new(file.take(4 * FILE_LEN_MAX as u64), FILE_LEN_MAX), String::new());
    while let Some((_, line)) = lines.next_line().map_err(|cause| cause.to_string())? {
        text.extend([line, "\n"]);
    }
    if text.len() > FILE_LEN_MAX { Err("it is larger than 64 KiB".into()) } else { Ok(text) }
}

fn weight(name: &str, value: &toml::Value) -> Result<f64, String> {
    let number = value.as_float().or(value.as_integer().map(|number| number as f64));
    let number = number.filter(|number| (0.0..=WEIGHT_MAX).contains(number));
    number.ok_or_else(|| {
        format!("the weight of {} must be a number from 0 to a million", quote(name))
    })
}
