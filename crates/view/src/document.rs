//! The HTML page: the viewer's own files, and the pages and steps as JSON. `viewer.js` describes that.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::TreeView;
use crate::page::PageView;

/// The JSON stops growing here, which keeps the whole page under 5 MB and quick to open.
pub(crate) const JSON_LEN_MAX: usize = 4_000_000;

/// Of a tree that is too large to show whole, this much goes to the insides of pages.
const DETAIL_LEN_MAX: usize = 2_000_000;

#[derive(Default)]
pub(crate) struct Document {
    /// Keys and values recur in step after step, so each is stored once.
    strings: HashMap<String, usize>,
    pages: Vec<String>,
    steps: Vec<String>,
    len: usize,
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// In a script element only `<` can end the text, so it is never written as itself.
fn to_text(value: &Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

impl Document {
    /// How long the JSON is so far.
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    fn string(&mut self, text: &str) -> usize {
        if let Some(&index) = self.strings.get(text) {
            return index;
        }
        self.len += to_text(&text.into()).len() + 1;
        self.strings.insert(text.into(), self.strings.len());
        self.strings.len() - 1
    }

    /// Adds a page, with or without its insides, and returns its index.
    pub(crate) fn add_page(&mut self, page: &PageView, has_detail: bool) -> usize {
        let PageView { number, kind, fill, prev, next, children, slots, .. } = page;
        let shown = if slots.len() <= 4 {
            slots.iter().collect()
        } else {
            vec![&slots[0], &slots[slots.len() - 1]]
        };
        let keys: Vec<_> =
            shown.iter().map(|slot| self.string(&page.brief_key(slot, 11))).collect();
        let mut json = json!({ "number": number, "kind": kind, "fill": (100.0 * fill).round() as u32, "count": slots.len(), "keys": keys });
        let separators: Vec<_> = page.separators.iter().map(|key| self.string(&hex(key))).collect();
        for (name, value) in [
            ("prev", json!(prev)),
            ("next", json!(next)),
            ("fault", json!(page.fault)),
            ("children", json!(children)),
            ("separators", json!(separators)),
        ] {
            if !value.is_null() && value != json!([]) {
                json[name] = value;
            }
        }
        if has_detail {
            let slots = slots.iter().map(|slot| {
                [
                    slot.entry.start,
                    slot.entry.len(),
                    slot.padding.start,
                    slot.padding.len(),
                    self.string(&slot.key),
                    self.string(&slot.value),
                ]
            });
            json["detail"] = json!({ "header": page.header, "areas": page.areas, "prefix": page.prefix_len, "slots": slots.collect::<Vec<_>>() });
        }
        self.pages.push(to_text(&json));
        self.len += self.pages[self.pages.len() - 1].len() + 1;
        self.pages.len() - 1
    }

    pub(crate) fn add_step(&mut self, step: &Value) {
        self.steps.push(to_text(step));
        self.len += self.steps[self.steps.len() - 1].len() + 1;
    }

    /// `note` says what was left out. With `opens_at_end` the viewer starts on the last step.
    pub(crate) fn into_html(
        self,
        title: &str,
        types: &[String],
        note: &str,
        opens_at_end: bool,
    ) -> String {
        let mut strings: Vec<_> = self.strings.into_iter().collect();
        strings.sort_by_key(|&(_, index)| index);
        let strings: Vec<_> = strings.into_iter().map(|(text, _)| text).collect();
        let about =
            json!({ "title": title, "types": types, "note": note, "opensAtEnd": opens_at_end });
        let about = to_text(&about);
        let strings = to_text(&json!(strings));
        let pages = self.pages.join(",");
        let steps = self.steps.join(",");
        let data = format!(
            r#"{{"about":{about},"strings":{strings},"pages":[{pages}],"steps":[{steps}]}}"#
        );
        // The data goes in last, so that nothing in it is taken for a placeholder.
        include_str!("../assets/viewer.html")
            .replace("/* style */", include_str!("../assets/viewer.css"))
            .replace("/* script */", include_str!("../assets/viewer.js"))
            .replace("/* data */", &data)
    }
}

impl TreeView<'_> {
    /// The tree as one self-contained HTML page. Of a large one, the upper and left parts are kept.
    pub fn to_html(&self, title: &str) -> String {
        let mut document = Document::default();
        let mut shown = Vec::new();
        let mut detailed = 0;
        let mut all = 0;
        self.walk(|_, page| {
            // The few broken pages are what the reader has come for.
            let is_broken = self.faults.contains_key(&page.number);
            if document.len() + 8 * shown.len() < JSON_LEN_MAX
                || (is_broken && document.len() < JSON_LEN_MAX + 500_000)
            {
                let has_detail = document.len() < DETAIL_LEN_MAX || is_broken;
                shown.push(document.add_page(page, has_detail));
                detailed += usize::from(has_detail);
            }
            all += 1;
        });
        let mut note: String = self
            .faults
            .iter()
            .take(3)
            .map(|(page, fault)| format!("Page {page} is broken: {fault}. "))
            .collect();
        if detailed < all {
            note +=
                &format!("The tree has {all} pages. The slots of {} are left out", all - detailed);
            note += &if shown.len() < all {
                format!(", and {} are not drawn.", all - shown.len())
            } else {
                ".".into()
            };
        }
        document.add_step(&json!({ "root": self.root(), "changed": shown }));
        document.into_html(title, &self.key_types(), &note, false)
    }
}
