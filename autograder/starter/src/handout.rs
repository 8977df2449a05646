//! The parts of a handout that come from the model answer's source.

use slotwood_runner::Language;

use crate::ModelAnswer;

impl ModelAnswer {
    fn call_graph(
        &self,
        language: Language,
        task: usize,
        indent: usize,
        shown: &mut Vec<usize>,
    ) -> String {
        let callees = self.callees(language, task);
        let is_repeat = !callees.is_empty() && shown.contains(&task);
        shown.push(task);
        let (name, more) = (self.name_in(language, task), if is_repeat { " ..." } else { "" });
        let mut graph = format!("{:indent$}{name}{more}\n", "");
        graph.extend(
            callees
                .into_iter()
                .filter(|_| !is_repeat)
                .map(|callee| self.call_graph(language, callee, indent + 4, shown)),
        );
        graph
    }

    /// A handout with its `{tasks}` replaced by their table, and its `{graphs}` by what each of the
    /// course's public functions calls.
    pub(crate) fn handout(&self, language: Language, template: &str) -> String {
        let (mut tasks, mut graphs) =
            (String::from("| | Function | File |\n|---|---|---|\n"), String::new());
        for (task, names) in self.tasks.iter().enumerate() {
            let (name, file) = (self.name_in(language, task), self.definition(language, task).0);
            let folder = if language == Language::C { "" } else { "src/" };
            tasks += &format!("| {} | `{name}` | `{folder}{file}` |\n", task + 1);
            if names.course_name.starts_with("Edu") {
                graphs += &(self.call_graph(language, task, 4, &mut Vec::new()) + "\n");
            }
        }
        template.replace("{tasks}", &tasks).replace("{graphs}\n", &graphs)
    }
}
