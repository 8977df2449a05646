//! The syntax of Java's property files.
//!
//! A line is `name=value`, `name: value` or `name value`, or a comment that starts with `#` or `!`.
//! A backslash escapes the next character, and at the end of a line joins the next line to it.

use std::fs::File;
use std::path::Path;

use slotwood_text::Lines;

use crate::{Error, LINE_LEN_MAX, Result};

/// Shows `visit` each property's first line, name and value.
pub(super) fn read(path: &Path, mut visit: impl FnMut(u64, &str, &str)) -> Result<()> {
    if path.is_dir() {
        return Err(Error::input(path, "this is a folder, not a property file"));
    }
    let mut lines = Lines::new(File::open(path).map_err(Error::io("read", path))?, LINE_LEN_MAX);
    let (mut joined, mut first) = (String::new(), 0);
    loop {
        let line = match lines.take_line() {
            // Java's own encoding for these files is Latin-1.
            Err(slotwood_text::Error::Encoding(bytes)) => {
                Some(bytes.into_iter().map(char::from).collect())
            }
            line => line.map_err(|cause| Error::line(path, lines.number(), cause))?,
        };
        let text = line.as_deref().unwrap_or_default().trim_start();
        if joined.is_empty() {
            first = lines.number();
            if text.starts_with(['#', '!']) {
                continue;
            }
        }
        joined += text;
        if joined.len() > LINE_LEN_MAX {
            return Err(Error::line(path, first, slotwood_text::Error::TooLong(LINE_LEN_MAX)));
        }
        if text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1 {
            joined.pop();
            continue;
        }
        if !joined.is_empty() {
            let (name, value) = split(&joined);
            visit(first, &unescape(name), &unescape(value));
            joined.clear();
        }
        if line.is_none() {
            return Ok(());
        }
    }
}

fn split(line: &str) -> (&str, &str) {
    let mut is_escaped = false;
    let end = line.find(|character: char| {
        let ends_name =
            !is_escaped && (matches!(character, '=' | ':') || character.is_whitespace());
        is_escaped = !is_escaped && character == '\\';
        ends_name
    });
    let (name, rest) = line.split_at(end.unwrap_or(line.len()));
    let rest = rest.trim_start();
    (name, rest.strip_prefix(['=', ':']).unwrap_or(rest))
}

fn unescape(text: &str) -> String {
    let mut pieces = text.chars();
    let next = || {
        Some(match pieces.next()? {
            '\\' => match pieces.next()? {
                't' => '\t',
                'n' => '\n',
                'r' => '\r',
                'f' => '\x0c',
                'u' => {
                    let digits: String = pieces.by_ref().take(4).collect();
                    let code = u32::from_str_radix(&digits, 16).ok();
                    code.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
                }
                other => other,
            },
            plain => plain,
        })
    };
    std::iter::from_fn(next).collect()
}
