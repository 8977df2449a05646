//! An assignment in C.

use std::path::Path;

use include_dir::Dir;
use slotwood_runner::{CProject, Files, Language};

use crate::{ModelAnswer, beneath, files, texts};

/// An assignment in C.
#[derive(Debug)]
pub struct InC {
    /// Its functions.
    pub model: &'static ModelAnswer,
    /// The headers that a student is given.
    pub headers: &'static Dir<'static>,
    /// The error code that a stub returns.
    pub unwritten_code: &'static str,
    /// The handout, with `{tasks}` and `{graphs}` where those go.
    pub handout: String,
}

impl InC {
    /// What the runner builds a submission with. `driver` has `tasks.h` and `offered.h`; `given` is
    /// compiled in one file with the model answer.
    pub fn project(
        &self,
        mut driver: Files,
        given: impl IntoIterator<Item = (&'static str, String)>,
    ) -> CProject {
        // The model's functions get other names, and call one another by the usual ones, which the
        // harness takes.
        let rename = |line: &str| match self.model.task_defined_by(Language::C, line) {
            Some(_) => line.replacen(' ', " model_", 1) + "\n",
            None => format!("{line}\n"),
        };
        let model = self.model.files(Language::C);
        let parts = model
            .map(|(name, text)| (name, text.lines().map(rename).collect()))
            .chain(given)
            .map(|(name, text)| format!("#line 1 \"given/{name}\"\n{text}"));
        let source = String::from("#include \"offered.h\"\n") + &parts.collect::<String>();
        driver.insert("model.c".into(), source.into());
        let place = |task| {
            (self.model.name_in(Language::C, task), self.model.definition(Language::C, task).0)
        };
        let tasks = self.model.all().iter().map(place).collect();
        CProject::new(tasks, files(texts(self.headers)), driver)
    }

    /// Keeps the file's heading and each task's contract and signature. Bodies and private helpers go.
    fn stub(&self, source: &str) -> String {
        let last_include = source.rfind("\n#include").expect("each file has one") + 1;
        let heading_len = last_include + source[last_include..].find('\n').expect("it ends") + 1;
        let (heading, mut rest) = source.split_at(heading_len);
        let mut stub = String::from(heading);
        while let Some((function, after)) = rest.split_once("\n}\n") {
            rest = after;
            let defined = |line| Some((self.model.task_defined_by(Language::C, line)?, line));
            let Some((task, signature)) = function.lines().find_map(defined) else { continue };
            let (before, definition) =
                function.split_at(function.find(signature).expect("it is one of the lines"));
            let contract = before[before.rfind("\n/* ").expect("each has a contract")..]
                .trim_end()
                .trim_end_matches(" */");
            let body = match signature.split(' ').next() {
                Some("Four") => format!("    return {};\n", self.unwritten_code),
                Some("Boolean") => "    return FALSE;\n".into(),
                _ => String::new(),
            };
            let (number, signature) =
                (task + 1, definition.split("\n{\n").next().unwrap_or_default());
            stub += &format!("{contract}\n *\n * Task {number}. */\n{signature}\n{{\n{body}}}\n");
        }
        stub
    }

    /// What a student starts from. Its tests call `grader`, or else `slotwood`.
    pub fn starter(&self, grader: Option<&Path>) -> Files {
        // Make and the shell both read the path, so one that needs quoting is left out.
        let is_plain = |path: &&str| {
            path.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"/._-+".contains(&byte))
        };
        let mut prefixes: Vec<_> = self
            .model
            .files(Language::C)
            .filter_map(|(name, _)| Some(format!("{}_*.c", name.split_once('_')?.0)))
            .collect();
        prefixes.dedup();
        let makefile = include_str!("../templates/Makefile")
            .replace("{task}", self.model.tasks[0].course_name)
            .replace("{sources}", &prefixes.join(" "))
            .replace("{grader}", grader.and_then(Path::to_str).filter(is_plain).unwrap_or(""));
        let mut starter = files([
            ("Makefile", &*makefile),
            ("README.md", &self.model.handout(Language::C, &self.handout)),
            (".gitignore", "*.o\nfailures\n"),
        ]);
        let stubs = self.model.files(Language::C);
        starter.extend(stubs.map(|(name, source)| (name.into(), self.stub(source).into_bytes())));
        starter.extend(beneath("Header", files(texts(self.headers))));
        starter
    }
}
