//! What the text of a model answer says about the tasks.

use include_dir::Dir;
use slotwood_judge::{Task, TaskSet};
use slotwood_runner::Language;

use crate::texts;

/// An assignment's functions, and their source in both languages. A definition starts in the first
/// column, and ends at the next line that is only a closing brace.
#[derive(Debug)]
pub struct ModelAnswer {
    /// In an order in which they can be written.
    pub tasks: &'static [Task],
    /// The files that a student of C hands in.
    pub in_c: &'static Dir<'static>,
    /// The source of the crate whose folder `reference` has the functions in Rust.
    pub engine: &'static Dir<'static>,
    /// Helpers that call a task: the text of such a call, and the task's name in Rust.
    pub indirect_calls: &'static [(&'static str, &'static str)],
}

impl ModelAnswer {
    /// Every task.
    pub const fn all(&self) -> TaskSet {
        TaskSet::first(self.tasks.len())
    }

    /// The place of a task, by its name in Rust.
    ///
    /// # Panics
    ///
    /// If there is no such task.
    pub const fn index_of(&self, name: &str) -> usize {
        let mut index = 0;
        while !self.tasks[index].name.as_bytes().eq_ignore_ascii_case(name.as_bytes()) {
            index += 1;
        }
        index
    }

    /// The tasks with these names, which are set apart by spaces.
    pub fn named(&self, names: &str) -> TaskSet {
        names.split(' ').map(|name| self.index_of(name)).collect()
    }

    /// A task's name in a language.
    pub fn name_in(&self, language: Language, task: usize) -> &'static str {
        if language == Language::C { self.tasks[task].course_name } else { self.tasks[task].name }
    }

    pub(crate) fn files(
        &self,
        language: Language,
    ) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
        let in_rust = || self.engine.get_dir("reference").expect("the engine has it");
        texts(if language == Language::C { self.in_c } else { in_rust() })
    }

    /// The task whose definition starts on this line.
    pub(crate) fn task_defined_by(&self, language: Language, line: &str) -> Option<usize> {
        let name = match language {
            Language::C => {
                line.split_once(' ')
                    .filter(|(result, _)| ["Four", "Boolean", "void"].contains(result))?
                    .1
            }
            _ => line.strip_prefix("pub fn ")?,
        };
        let name = name.split(['(', '<']).next()?;
        (0..self.tasks.len()).find(|&task| self.name_in(language, task) == name)
    }

    /// The file of a task, and its lines after the first.
    pub(crate) fn definition(
        &self,
        language: Language,
        task: usize,
    ) -> (&'static str, Vec<&'static str>) {
        let find = |(file, text): (_, &'static str)| {
            let mut lines =
                text.lines().skip_while(|line| self.task_defined_by(language, line) != Some(task));
            lines.next().map(|_| (file, lines.take_while(|&line| line != "}").collect()))
        };
        self.files(language).find_map(find).expect("the model answer has every function")
    }

    /// The tasks that `task` calls, in the order in which it names them.
    pub fn callees(&self, language: Language, task: usize) -> Vec<usize> {
        let body = self.definition(language, task).1.concat();
        let prefix = if language == Language::C { "" } else { "S::" };
        let first_call = |callee: usize| {
            let helpers = self.indirect_calls.iter();
            let mut helpers = helpers.filter(|(_, name)| *name == self.tasks[callee].name);
            body.find(&format!("{prefix}{}(", self.name_in(language, callee)))
                .or_else(|| helpers.find_map(|(text, _)| body.find(text)))
        };
        let mut calls: Vec<_> =
            self.all().iter().filter_map(|callee| Some((first_call(callee)?, callee))).collect();
        calls.sort_unstable();
        calls.into_iter().map(|(_, callee)| callee).collect()
    }
}
