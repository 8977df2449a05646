//! Solutions, as edits of the model answer.

use slotwood_btree_assignment::Btree;
use slotwood_runner::{Assignment, Files, Language};

/// A function, some text in it, and what replaces that. With no function, it is for every file.
pub(crate) type Edit = (&'static str, &'static str, &'static str);

pub(crate) fn model(language: Language) -> Files {
    if language == Language::C {
        let files = slotwood_btree_c::MODEL.files();
        return files
            .map(|file| (file.path().display().to_string(), file.contents().into()))
            .collect();
    }
    let kit = Btree.rust_project().kit.iter();
    kit.filter_map(|(path, contents)| {
        Some((format!("src/{}", path.strip_prefix("kit/model/src/")?), contents.clone()))
    })
    .collect()
}

pub(crate) fn edited(language: Language, edits: &[Edit]) -> Files {
    let mut files = model(language);
    for &(function, old, new) in edits {
        let starts = [
            format!("pub fn {function}<"),
            format!("\nFour {function}("),
            format!("\nBoolean {function}("),
            format!("\nvoid {function}("),
        ];
        let mut has_applied = false;
        for contents in files.values_mut() {
            let text = String::from_utf8(contents.clone()).unwrap();
            let start = if function.is_empty() {
                Some(0)
            } else {
                starts.iter().find_map(|start| text.find(start))
            };
            let Some((before, rest)) = start.map(|start| text.split_at(start)) else { continue };
            has_applied |= rest.split("\n}\n").next().unwrap().contains(old);
            let new = if language == Language::C {
                new.into()
            } else {
                format!("(if true {{ {new} }} else {{ {old} }})")
            };
            *contents = (before.to_owned() + &rest.replacen(old, &new, 1)).into();
        }
        assert!(has_applied, "{function} has no `{old}`");
    }
    files
}
