//! Dumps and copies keep every type.

use slotwood::rows::{self, DumpOptions, LoadOptions};
use slotwood::{Database, KeyType, Oid, ReadTransaction, Result};

use crate::rows::{assert_refused, options, read};

const DUMPS: [(&str, &str); 6] = [
    ("counts", "key:text\tvalue:u64\na\t3\n"),
    (
        "floats",
        "key:f64\tvalue:f32\tvalue:text\n\
         NaN:fff8000000000001\tNaN\t\n-inf\t1e30\t\"a\tb\"\n-0.0\t0.1\tx'00'\n",
    ),
    ("ids", "key:uuid\tvalue:serde\n00112233-4455-6677-8899-aabbccddeeff\tx'0001'\n"),
    ("index", "key:i128\tkey:bytes2\toid\n-170141183460469231731687303715884105728\tab\t1 2 3 4\n"),
    ("tags", "key:text\tmulti:bool\tmulti:bytes1\na\tfalse\tx'00'\na\ttrue\tz\n"),
    ("wide", "key:u128\tvalue\n340282366920938463463374607431768211455\tmost\n"),
];

fn with_header() -> LoadOptions {
    options(|options| options.has_header = true)
}

fn fill(database: &Database) -> Result<()> {
    let transaction = database.write()?;
    for (name, text) in DUMPS {
        let loaded = rows::load(&transaction, name, text.as_bytes(), &with_header())?;
        assert_eq!(loaded.warnings().next(), None);
    }
    transaction.commit()
}

#[track_caller]
fn assert_has_everything(transaction: &ReadTransaction<'_>) {
    let mut options = DumpOptions::default();
    options.has_header = true;
    for (name, expected) in DUMPS {
        let mut text = Vec::new();
        rows::dump_with(transaction, name, &mut text, &options).unwrap();
        assert_eq!(String::from_utf8(text).unwrap(), expected);
    }
}

#[test]
fn what_is_loaded_is_what_the_typed_handles_read() -> Result<()> {
    let database = Database::in_memory()?;
    fill(&database)?;
    let snapshot = database.snapshot()?;
    assert_has_everything(&snapshot);
    assert_eq!(snapshot.map::<String, u64>("counts")?.get("a")?, Some(3));
    let floats = snapshot.map::<f64, (f32, String)>("floats")?;
    assert_eq!(floats.get(-0.0)?, Some((0.1, "\0".into())));
    let index = snapshot.index::<(i128, [u8; 2])>("index")?;
    assert_eq!(index.get((i128::MIN, b"ab"))?, Some(Oid::new(1, 2, 3, 4)));
    let tags = snapshot.multimap::<String, (bool, [u8; 1])>("tags")?;
    assert!(tags.contains("a", (true, b"z"))?);
    let pair = tags.as_tree().last()?.unwrap();
    assert_eq!(snapshot.info("tags")?.describe_key(pair.key_bytes()), "a, true, z");
    Ok(())
}

#[test]
fn backup_salvage_and_compaction_keep_the_types() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let [original, backup, salvaged] = ["a", "b", "c"].map(|name| folder.path().join(name));
    let mut database = Database::open(&original)?;
    fill(&database)?;
    crate::fill(&database, 0..5000);
    let mut transaction = database.write()?;
    transaction.remove_tree("t")?;
    transaction.commit()?;
    database.backup(&backup)?;
    assert!(database.compact()? > 0);
    database.close()?;
    assert!(Database::salvage(&original, &salvaged)?.is_complete());
    for path in [original, backup, salvaged] {
        let database = Database::open(path)?;
        assert_has_everything(&*database.snapshot()?);
        assert_eq!(database.check()?.faults, []);
    }
    Ok(())
}

#[test]
fn cells_that_are_not_of_their_type_are_refused() {
    for (input, cause) in [
        ("key:f32,value\n1e39,a\n", "f32"),
        ("key:f32,value\nNaN:0,a\n", "f32"),
        ("key:bool,value\n2,a\n", "bool"),
        ("key:u128,value\n-1,a\n", "u128"),
        ("key:uuid,value\n0011,a\n", "uuid"),
        ("key:bytes2,value\nabc,a\n", "2 bytes long"),
        ("key:u8,value:u8\n1,256\n", "the value"),
        ("key:u8,multi:u8,multi:u8\n1,2\n", "2 for the value"),
    ] {
        assert_refused(read(input, &with_header()), &["line 2", cause]);
    }
    let too_wide = "key:u8,".repeat(8) + "multi:u8\n";
    assert_refused(read(too_wide, &with_header()), &["8 parts"]);
}

#[test]
fn rows_without_a_header_get_the_types_of_their_tree() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    let map = transaction.map_mut::<[u8; 2], (bool, String)>("m")?;
    let options = options(|options| {
        (options.key_types, options.takes_rest) = (Some(vec![KeyType::Bytes]), true);
    });
    rows::load(&transaction, "m", &b"ab,TRUE,x,y\n"[..], &options)?;
    assert_eq!(map.get(b"ab")?, Some((true, "x,y".into())));
    Ok(())
}

#[cfg(feature = "json")]
#[test]
fn json_keeps_all_that_the_catalog_knows() -> Result<()> {
    let (database, copy) = (Database::in_memory()?, Database::in_memory()?);
    fill(&database)?;
    let mut text = Vec::new();
    rows::json::dump_all(&*database.snapshot()?, &mut text)?;
    let transaction = copy.write()?;
    rows::json::load_all(&transaction, &text[..], &LoadOptions::default())?;
    assert_has_everything(&transaction);

    let text = String::from_utf8(text).unwrap();
    for line in [
        r#"{"tree":"counts","key":"a","value":3}"#,
        r#"{"tree":"floats","key":"-inf","value":[1e30,"a\tb"]}"#,
        r#"{"tree":"tags","kind":"multimap","key_types":["text"],"value_types":["bool","bytes1"]}"#,
    ] {
        assert!(text.contains(line), "{text}");
    }
    for (line, cause) in [
        (r#"{"tree":"tags","kind":"values","key_types":["text"]}"#, "is a multimap"),
        (r#"{"tree":"counts","key":"a","value":[1,2]}"#, "as many parts"),
        (
            r#"{"tree":"n","kind":"index","key_types":["u8"],"value_types":["u8"]}"#,
            "no value types",
        ),
        (r#"{"tree":"n","kind":"multimap","key_types":["u8"]}"#, "value_types"),
    ] {
        let loaded = rows::json::load_all(&transaction, line.as_bytes(), &LoadOptions::default());
        assert_refused(loaded, &[cause]);
    }
    Ok(())
}
