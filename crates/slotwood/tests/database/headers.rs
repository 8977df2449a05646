//! Headers, and titles above them.

use slotwood::rows::{LoadOptions, Warning, load};
use slotwood::{Database, KeyType, TreeKind};

use crate::rows::{assert_refused, options, read};

fn with_header() -> LoadOptions {
    options(|options| options.has_header = true)
}

#[test]
fn a_typed_header_describes_a_new_tree() {
    for (input, kind) in [
        ("key:i32\tkey:bytes\tvalue\n", TreeKind::Values),
        ("\"KEY:I32\", Key: Bytes ,Value,,\n1,a,b,,\n", TreeKind::Values),
        ("key:int;key:bytes;OID\n1;a;1 2 3 4\n", TreeKind::Index),
    ] {
        let database = Database::in_memory().unwrap();
        let transaction = database.write().unwrap();
        let loaded = load(&transaction, "t", input.as_bytes(), &with_header()).unwrap();
        let info = transaction.info("t").unwrap();
        assert_eq!((info.kind(), info.key_types()), (kind, &[KeyType::I32, KeyType::Bytes][..]));
        assert_eq!(loaded.warnings().count(), 0);
    }
}

#[test]
fn the_tree_and_the_options_overrule_a_typed_header() {
    let (input, overruled) = ("key:i32,value\n9,a\n10,b\n", Warning::HeaderOverruled { line: 1 });
    let mut as_text = with_header();
    as_text.key_types = Some(vec![KeyType::Text]);
    assert_eq!(read(input, &as_text).unwrap(), ("10\tb\n9\ta\n".into(), vec![overruled]));
    assert_refused(read("key:u8,key:u8,value\n", &as_text), &["line 1", "header's types"]);

    let database = Database::in_memory().unwrap();
    let transaction = database.write().unwrap();
    transaction.tree_mut::<u8>("t").unwrap();
    let loaded = load(&transaction, "t", input.as_bytes(), &with_header()).unwrap();
    assert_eq!((loaded.rows, Vec::from_iter(loaded.warnings())), (2, vec![overruled]));
}

#[test]
fn a_typed_header_that_is_not_used_is_pointed_out() {
    let (_, warnings) = read("key:i32,value\n1,a\n", &LoadOptions::default()).unwrap();
    assert_eq!(warnings, [Warning::HeaderAsRow { line: 1 }]);
    for header in ["key:colour,value", "value,key:i32", "key:i32,name"] {
        let (_, warnings) = read(format!("{header}\n1,a\n"), &with_header()).unwrap();
        assert_eq!(warnings, [Warning::MalformedHeader { line: 1 }], "{header}");
    }
}

#[test]
fn a_title_is_skipped_or_else_suspected() {
    for title in [
        &b"Prices\n"[..],
        b"Prices,\n",
        b"Prices,\nMarch,\n,\n",
        b"Prices, March\n",
        b"Made,today\nBy,me\n\n",
        b"\"Prices\n\n\n",
        b"Caf\xe9; prices\n",
    ] {
        let input = [title, b"item,price\ntea,3\njam,4\n"].concat();
        let mut options = with_header();
        match read(&input, &options) {
            Ok((_, warnings)) => assert_eq!(warnings, [Warning::Title { line: 1 }]),
            refusal => assert_refused(refusal, &["--skip"]),
        }
        options.skipped_lines = title.iter().filter(|&&byte| byte == b'\n').count() as u64;
        assert_eq!(read(&input, &options).unwrap(), ("jam\t4\ntea\t3\n".into(), vec![]));
    }
}

#[test]
fn skipped_lines_still_count_and_may_name_the_delimiter() {
    let options = options(|options| options.skipped_lines = 2);
    assert_eq!(read("sep=|\nTitle\n\na|b\n", &options).unwrap().0, "a\tb\n");
    assert_refused(read("Title\n\n\na,b\nc\n", &options), &["line 5"]);
    assert_eq!(read("Title", &options).unwrap().0, "");
}

#[test]
fn what_may_not_be_data_is_stored_with_a_warning() {
    for (rows, warning, stored) in [
        (",$\ntea,3\n", Warning::Units { line: 2 }, "\"\"\t$\ntea\t3\n"),
        ("tea,3\nTotal:,3\n", Warning::Total { line: 3 }, "Total:\t3\ntea\t3\n"),
        (
            "jam,\" 4\"\noil, 5\ntea, 3\n",
            Warning::Spaces { line: 3 },
            "jam\t 4\noil\t 5\ntea\t 3\n",
        ),
    ] {
        let outcome = read(format!("item,price\n{rows}"), &with_header()).unwrap();
        assert_eq!(outcome, (stored.into(), vec![warning]));
        assert_eq!(read(stored, &LoadOptions::default()).unwrap().1, []);
    }
}
