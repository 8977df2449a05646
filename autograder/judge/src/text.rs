//! Putting text that a student has chosen into a report or a command, where it must stay text.

use std::path::Path;

use slotwood_btree::key::Part;

/// One line, with escapes for whatever could drive a terminal.
pub fn printable(line: &str) -> String {
    Part::String(line.replace('\t', "    ").as_bytes()).to_string()
}

/// A row of a report: a label, and beside it any number of lines.
pub fn row(label: &str, text: &str) -> String {
    let labels = std::iter::once(label).chain(std::iter::repeat(""));
    let lines = text.trim_end_matches('\n').split('\n').zip(labels);
    lines.map(|(line, label)| format!("  {label:<10} {}\n", printable(line))).collect()
}

/// A path as one word of a shell command.
pub fn shell_word(path: &Path) -> String {
    let text = path.to_string_lossy();
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/._-+".contains(&byte);
    let dot = if text.starts_with('-') { "./" } else { "" };
    if dot.is_empty() && text.bytes().all(is_plain) {
        text.into()
    } else {
        format!("'{dot}{}'", text.replace('\'', r"'\''"))
    }
}

/// Such as "1 line" or "3 lines".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
