//! What the course's closed solution has answered, and each change that it has left.
//!
//! A recording has a line `> ` for each call, and a line `= ` with its result and, after each `; `, a change
//! to a catalog entry, a page's header, a slot or the dealloc list. A dash is a null pointer.

use std::collections::HashMap;
use std::io::Read;

use slotwood_btree::{Dealloc, Oid, Transaction};
use slotwood_objects::catalog::FilePair;
use slotwood_objects::prelude::*;
use slotwood_objects::{ObjectsMut, Reference};

fn sum(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |sum, &byte| (31 * sum + u32::from(byte)) % 65521)
}

fn link(page: Option<u32>) -> i64 {
    page.map_or(-1, i64::from)
}

fn oid(text: &str) -> Option<Oid> {
    let parts: Vec<i32> = text.split('.').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    Some(Oid::new(1000, parts[0], parts[1] as i16, parts[2] as u32))
}

fn show(oid: Oid) -> String {
    format!("{}.{}.{}", oid.page(), oid.slot(), oid.unique())
}

/// Everything that a recording watches, each as what it is and its value.
fn facts(files: &[ObjectsMut<'_>]) -> Vec<(String, String)> {
    let mut facts = Vec::new();
    let join = |numbers: &[i64]| Vec::from_iter(numbers.iter().map(i64::to_string)).join(" ");
    for (index, file) in files.iter().enumerate() {
        let entry = file.entry().unwrap();
        let heads = join(&entry.heads.map(link));
        let (first, last) = (entry.first_page, entry.last_page);
        facts.push((format!("file {index}"), format!("{first} {last} {heads}")));
        for page in file.chain_from(first, Direction::Forward) {
            let page = page.unwrap();
            let (number, [volume, file_volume]) = (page.number(), page.volumes());
            let owner = format!("{volume} {number} {} {file_volume} {}", page.0[8], page.serial());
            let sizes = [page.slot_count(), page.free(), page.unused()].map(|size| size as i64);
            let uniques = [page.unique(), page.unique_limit()].map(i64::from);
            let links = [page.next(), page.prev(), page.list_prev(), page.list_next()].map(link);
            facts.push((format!("owner {number}"), owner));
            facts.push((format!("page {number}"), join(&[&sizes[..], &uniques, &links].concat())));
            facts.extend((0..page.slot_count()).map(|index| {
                let value = page.slot(index).map_or("-1".into(), |Slot { offset, unique }| {
                    let ObjectHeader { properties, tag, len } = page.header_at(offset);
                    let sum = sum(page.contents_at(offset));
                    format!("{offset} {unique} {properties} {tag} {len} {sum}")
                });
                (format!("slot {number} {index}"), value)
            }));
        }
    }
    facts
}

/// The call's result, or `None` if Rust cannot express it, and it has changed nothing.
fn call(files: &[ObjectsMut<'_>], words: &[&str]) -> Result<Option<String>> {
    let number = |at: usize| words[at].parse::<usize>().ok();
    if let ["read", id, _, len] = words {
        let len = if *len == "-1" { Some(OBJECT_LEN_MAX) } else { number(3) };
        let (Some(id), Some(start), Some(len)) = (oid(id), number(2), len) else { return Ok(None) };
        let mut buffer = vec![0xee; len + 8];
        let count = files[0].read_at(id, start, &mut buffer[..len])?;
        return Ok(Some(format!("{count} {}", sum(&buffer[..count + 8]))));
    }
    let Some(file) = words.get(1).and_then(|_| number(1)).and_then(|file| files.get(file)) else {
        return Ok(None);
    };
    let page = || file.get_mut(number(2).unwrap() as u32);
    let more = match words[0] {
        "create" => {
            let (Some(len), Some(seed)) = (number(4), number(5)) else { return Ok(None) };
            let contents = Vec::from_iter((0..len).map(|at| (seed + 7 * at) as u8));
            show(file.create(oid(words[2]), words[3].parse().unwrap_or(0), &contents)?)
        }
        "next" | "prev" => {
            let current = oid(words[2]);
            let found = if words[0] == "next" { file.next(current) } else { file.prev(current) }?;
            match (found, words[3]) {
                (None, _) => {
                    return Ok(Some(format!("1 {}", current.map_or("-1.-7.7".into(), show))));
                }
                (Some((id, _)), "0") => show(id),
                (Some((id, h)), _) => format!("{} {} {} {}", show(id), h.properties, h.tag, h.len),
            }
        }
        "unique" => file.take_unique(&mut *page()?)?.to_string(),
        "grow" => {
            let entry = file.entry()?;
            let near = number(2).map_or(entry.last_page, |page| page as u32);
            let mut page = file.new_page(near)?;
            file.link_after(near, &mut page)?;
            format!("{} {} 0", page.number(), entry.first_page / 16)
        }
        name => {
            match name {
                "destroy" if words[2] == "-" => return Ok(None),
                "destroy" => file.destroy(oid(words[2]).unwrap())?,
                "compact" => Reference::compact_page(&mut *page()?, number(3)),
                "list" => file.put_in_list(&mut *page()?)?,
                "unlist" => file.remove_from_list(&mut *page()?)?,
                "unlink" => file.unlink(&*page()?)?,
                _ => panic!("unknown call {name}"),
            }
            String::new()
        }
    };
    Ok(Some(format!("0 {more}").trim_end().into()))
}

fn replay(compressed: &[u8], calls_min: usize) {
    let mut text = String::new();
    flate2::read::GzDecoder::new(compressed).read_to_string(&mut text).unwrap();
    let calls = text.lines().filter_map(|line| line.strip_prefix("> "));
    let answers = text.lines().filter_map(|line| line.strip_prefix("= "));

    let pool = crate::new_pool();
    let transaction = Transaction::begin(&pool).unwrap();
    let (mut files, mut known, mut compared) = (Vec::new(), HashMap::new(), 0);
    for (index, (line, expected)) in calls.zip(answers).enumerate() {
        let freed_before = transaction.dealloc_list_len();
        let mut answer = if line == "file" {
            files.push(ObjectsMut::open(&transaction, FilePair::create(&transaction).unwrap()));
            let entry = files.last().unwrap().entry().unwrap();
            format!("0 {} {}", entry.serial, entry.fill_factor)
        } else {
            match call(&files, &Vec::from_iter(line.split(' '))) {
                Ok(Some(answer)) => answer,
                Ok(None) => continue,
                Err(error) => error.code().to_string(),
            }
        };
        if !matches!(&line[..4], "read" | "next" | "prev") {
            let facts = facts(&files);
            let changes = facts.iter().filter(|(name, value)| known.get(name) != Some(value));
            answer.extend(changes.map(|(name, value)| format!("; {name} {value}")));
            known = HashMap::from_iter(facts);
        }
        if transaction.dealloc_list_len() > freed_before {
            let Dealloc::Page(page) = transaction.dealloc_list()[0] else { panic!("not a page") };
            answer += &format!("; freed 0 1000 {page}");
        }
        assert_eq!(answer, expected, "call {index}: {line}");
        compared += 1;
    }
    assert!(compared >= calls_min, "only {compared} calls were compared");
}

macro_rules! recordings {
    ($($name:ident $calls_min:literal)*) => {$(
        #[test]
        fn $name() {
            replay(include_bytes!(concat!("recordings/", stringify!($name), ".txt.gz")), $calls_min);
        }
    )*};
}

recordings!(course 347 small 2000 mixed 2000 edges 2000 errors 1929 helpers 2000);
