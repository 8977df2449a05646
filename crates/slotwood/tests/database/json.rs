//! JSON lines.

use slotwood::rows::{LoadOptions, json};
use slotwood::{Database, KeyType, Result};

use crate::rows::{assert_refused, assert_round_trips, options};

/// Loads into `tree`, or where the lines say, and dumps the whole database.
fn read(input: &str, tree: Option<&str>, options: &LoadOptions) -> Result<String> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    match tree {
        Some(name) => json::load(&transaction, name, input.as_bytes(), options),
        None => json::load_all(&transaction, input.as_bytes(), options),
    }?;
    let mut text = Vec::new();
    json::dump_all(&transaction, &mut text)?;
    Ok(String::from_utf8(text).unwrap())
}

#[test]
fn a_database_survives_whole() {
    assert_round_trips(|from, to| {
        let (mut text, to) = (Vec::new(), to.write()?);
        json::dump_all(&from.read()?, &mut text)?;
        json::load_all(&to, &text[..], &LoadOptions::default())?;
        to.commit()
    });
}

#[test]
fn a_database_survives_tree_by_tree() {
    assert_round_trips(|from, to| {
        let (from, to) = (from.read()?, to.write()?);
        for (name, _) in from.trees()? {
            let mut text = Vec::new();
            json::dump(&from, &name, &mut text)?;
            json::load(&to, &name, &text[..], &LoadOptions::default())?;
        }
        to.commit()
    });
}

#[test]
fn lines_written_by_hand_need_no_declaration() {
    let input = r#"
        { "value": "\u00e9\ud83c\udf32\n\/", "key": "a", "tree": "\"t\"" }
        {"tree":"n","key":[18446744073709551615,{"hex":"FF"}],"value":{"a": [1]}}
        {"key":["7","x"],"value":3.50}
        {"tree":"i","key":-1,"oid":[1,2,3,4]}
        {"tree":"\"t\"","key":5,"value":{"hex":"00"}}"#;
    let dumped = r#"{"tree":"\"t\"","kind":"values","key_types":["text"]}
{"tree":"\"t\"","key":"5","value":{"hex":"00"}}
{"tree":"\"t\"","key":"a","value":"é🌲\n/"}
{"tree":"i","kind":"index","key_types":["i64"]}
{"tree":"i","key":-1,"oid":[1,2,3,4]}
{"tree":"n","kind":"values","key_types":["u64","bytes"]}
{"tree":"n","key":[7,"x"],"value":"3.50"}
{"tree":"n","key":[18446744073709551615,{"hex":"ff"}],"value":"{\"a\": [1]}"}
"#;
    assert_eq!(read(input, None, &LoadOptions::default()).unwrap(), dumped);
}

#[test]
fn a_bad_line_is_refused_with_its_number() {
    for (line, cause) in [
        (r#"{"key":1,"value":"a"} x"#, "not JSON"),
        ("{", "whole on one line"),
        (r#"[{"key":1,"value":"a"}]"#, "JSON array"),
        ("1,a", "JSON object"),
        (r#"{"key":1}"#, "a row needs"),
        (r#"{"key":1,"value":null}"#, "null"),
        (r#"{"key":null,"value":""}"#, "cannot be a part"),
        (r#"{"key":1,"key":2,"value":""}"#, "twice"),
        (r#"{"key":1,"value":"","note":""}"#, "\"note\" is not a field"),
        (r#"{"key":256,"value":""}"#, "fits u8"),
        (r#"{"key":[1,2],"value":""}"#, "as many parts"),
        (r#"{"key":1,"value":{"hex":"f"}}"#, "hexadecimal"),
        (r#"{"key":1,"value":"\ud83c"}"#, "half of a character"),
        (r#"{"key":1,"oid":[1,2,3,4]}"#, "takes a \"value\""),
        (r#"{"key_types":["text"]}"#, "with keys u8"),
        (r#"{"tree":"b","key":1,"value":""}"#, "several trees"),
    ] {
        let input = format!("{}\n\n{line}\n", r#"{"tree":"a","key_types":["u8"]}"#);
        assert_refused(read(&input, Some("t"), &LoadOptions::default()), &["line 3: ", cause]);
    }
    let as_text = options(|options| options.key_types = Some(vec![KeyType::Text]));
    assert_refused(read(r#"{"key_types":["u8"]}"#, Some("t"), &as_text), &["line 1", "--key"]);
    assert_refused(read(r#"{"key":1,"value":""}"#, None, &as_text), &["line 1", "\"tree\""]);
}
