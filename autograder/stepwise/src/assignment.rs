//! An assignment's rules, as the runner wants them.

use std::io::{self, Write};
use std::marker::PhantomData;
use std::path::Path;
use std::sync::LazyLock;

use slotwood_judge::{Grade, InProcess, Settings, Task};
use slotwood_runner::{Assignment, Built, CProject, Files, Language, RustProject, Trial};

use crate::Rules;
use crate::exam::StepwiseExam;

/// The assignment that has these rules.
pub struct Stepwise<R> {
    c_project: LazyLock<CProject>,
    rust_project: LazyLock<RustProject>,
    rules: PhantomData<R>,
}

impl<R: Rules> Stepwise<R> {
    /// It is meant for a `static`.
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self {
            c_project: LazyLock::new(|| {
                let mut project = R::c_project();
                project
                    .harness
                    .extend(slotwood_starter::files(slotwood_harness::C_STEPWISE_SOURCE));
                project.unset_variables = "pattern";
                project
            }),
            rust_project: LazyLock::new(R::rust_project),
            rules: PhantomData,
        }
    }
}

impl<R: Rules> Assignment for Stepwise<R> {
    fn name(&self) -> &'static str {
        R::NAME
    }

    fn tasks(&self) -> &'static [Task] {
        R::MODEL.tasks
    }

    fn c_project(&self) -> &CProject {
        &self.c_project
    }

    fn rust_project(&self) -> &RustProject {
        &self.rust_project
    }

    fn starter(&self, language: Language, grader: Option<&Path>) -> Files {
        if language == Language::C {
            R::in_c().starter(grader)
        } else {
            R::in_rust().starter(grader)
        }
    }

    /// The course keeps no log of these projects.
    fn grade(
        &self,
        submission: Option<&Built>,
        trial: &Trial,
        settings: &Settings,
        _log: Option<&mut dyn Write>,
    ) -> io::Result<Grade> {
        let model = InProcess(R::drive_model);
        let (program, language) = submission
            .map_or((&model as _, Language::Rust), |built| (built.program(), built.language()));
        slotwood_judge::grade(&StepwiseExam::<R>::new(program, language, trial.seed)?, settings)
    }
}
