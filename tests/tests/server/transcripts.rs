//! Transcripts recorded from ARCUS 1.15.0, played against the parsers and the server.
//!
//! Each line has the bytes to `send` and to `expect`, as Latin-1. Where a reply may rightly differ
//! from the recorded one, `compare` says what must agree.

use std::collections::BTreeSet;
use std::io::{BufRead, Read};
use std::path::{Path, PathBuf};

use slotwood_protocol::{Reply, ReplyParser, Request, RequestParser, Shape};
use slotwood_server::Server;

use crate::{Link, start, start_with};

struct Step {
    send: Vec<u8>,
    expect: Vec<u8>,
    compare: Option<String>,
    /// The members that a draw may return.
    from: Vec<Vec<u8>>,
}

/// The bytes of a file, which may be packed.
pub(crate) fn unpack(path: &Path) -> Vec<u8> {
    let packed = std::fs::read(path).unwrap();
    if path.extension().unwrap() != "gz" {
        return packed;
    }
    let mut bytes = Vec::new();
    flate2::read::GzDecoder::new(&packed[..]).read_to_end(&mut bytes).unwrap();
    bytes
}

fn read(path: &Path) -> Vec<Step> {
    let bytes = |text: &serde_json::Value| {
        text.as_str().unwrap().chars().map(|latin| latin as u8).collect()
    };
    let step = |line: std::io::Result<String>| {
        let json: serde_json::Value = serde_json::from_str(&line.unwrap()).unwrap();
        Step {
            send: bytes(&json["send"]),
            expect: bytes(&json["expect"]),
            compare: json["compare"].as_str().map(String::from),
            from: json["from"].as_array().into_iter().flatten().map(bytes).collect(),
        }
    };
    unpack(path).lines().map(step).collect()
}

fn paths() -> impl Iterator<Item = PathBuf> {
    [("trees", 12), ("collections", 18)].into_iter().flat_map(|(folder, count)| {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("transcripts").join(folder);
        let paths: Vec<_> = folder.read_dir().unwrap().map(|file| file.unwrap().path()).collect();
        assert_eq!(paths.len(), count);
        paths
    })
}

/// Those that are short enough not to be packed.
fn plain_transcripts() -> impl Iterator<Item = Vec<Step>> {
    paths().filter(|path| path.extension().unwrap() != "gz").map(|path| read(&path))
}

fn next_reply(shape: Shape, input: &mut impl BufRead) -> Reply {
    let (mut parser, mut bytes) = (ReplyParser::default(), Vec::new());
    loop {
        assert_ne!(input.read_until(b'\n', &mut bytes).unwrap(), 0, "the reply is cut short");
        match parser.parse(shape, &bytes).unwrap() {
            (_, Some(reply)) => return reply,
            (len, None) => drop(bytes.drain(..len)),
        }
    }
}

/// A page's cursor, and its lines. Those of prefixes are cut after the count of items.
fn split_page(page: Reply) -> (String, Vec<Vec<u8>>) {
    let Reply::Lines(mut lines) = page else { panic!("{page:?}") };
    let title = String::from_utf8(lines.remove(0)).unwrap();
    let [kind, count, cursor] = title.split(' ').collect::<Vec<_>>()[..] else { panic!("{title}") };
    assert_eq!(count.parse(), Ok(lines.len()));
    let kept = if kind == "KEYS" { 3 } else { 2 };
    let cut =
        |line: &Vec<u8>| line.split(|&byte| byte == b' ').collect::<Vec<_>>()[..kept].join(&b' ');
    (cursor.into(), lines.iter().map(cut).collect())
}

impl Step {
    fn is_met_exactly(&self, link: &mut Link) -> Result<(), String> {
        let mut found = Vec::new();
        for expected in self.expect.split_inclusive(|&byte| byte == b'\n') {
            found.clear();
            link.0.read_until(b'\n', &mut found).unwrap();
            // Some time may pass between setting an expiry and reading it.
            let seconds = |line: &[u8]| {
                str::from_utf8(line.strip_prefix(b"ATTR expiretime=")?)
                    .ok()?
                    .trim()
                    .parse::<u64>()
                    .ok()
            };
            let is_late = (seconds(expected).zip(seconds(&found)))
                .is_some_and(|(all, left)| left > 0 && (left..left + 10).contains(&all));
            if found != expected && !is_late {
                return Err(format!("{}, not {}", found.escape_ascii(), expected.escape_ascii()));
            }
        }
        Ok(())
    }

    fn is_met_loosely(&self, comparison: &str, link: &mut Link) -> Result<(), String> {
        let (_, frame) = RequestParser::default().parse(&self.send).unwrap();
        let shape = frame.unwrap().request.unwrap().shape();
        let (found, expected) =
            (next_reply(shape, &mut link.0), next_reply(shape, &mut &self.expect[..]));
        let agrees = match (comparison, &found, &expected) {
            ("set" | "map" | "sample", Reply::Listing(found), Reply::Listing(expected)) => {
                let [ours, theirs] = [found, expected].map(|all| BTreeSet::from_iter(all.iter()));
                let is_member =
                    |(_, value): &(_, &[u8])| self.from.iter().any(|from| from == value);
                (found.flags, found.ending, found.len(), ours.len())
                    == (expected.flags, expected.ending, expected.len(), theirs.len())
                    && if comparison == "sample" {
                        ours.iter().all(is_member)
                    } else {
                        ours == theirs
                    }
            }
            ("stats", Reply::Stats(found), Reply::Stats(expected)) => {
                expected.iter().all(|(name, wanted)| {
                    let value = found.iter().find(|each| each.0 == *name).map(|each| &each.1);
                    value.is_some_and(|value| {
                        value == wanted || wanted == "*" && value.parse::<f64>().is_ok()
                    })
                })
            }
            ("scan", ..) => {
                self.follow_scan(shape, found.clone(), link)
                    == BTreeSet::from_iter(split_page(expected.clone()).1)
            }
            _ => found == expected,
        };
        if agrees { Ok(()) } else { Err(format!("{found:?}, not {expected:?}")) }
    }

    fn follow_scan(&self, shape: Shape, mut page: Reply, link: &mut Link) -> BTreeSet<Vec<u8>> {
        let mut all = BTreeSet::new();
        loop {
            let (cursor, lines) = split_page(page);
            all.extend(lines);
            if cursor == "0" {
                return all;
            }
            let mut words: Vec<_> = self.send.trim_ascii().split(|&byte| byte == b' ').collect();
            words[2] = cursor.as_bytes();
            link.send(&[&words.join(&b' ')[..], b"\r\n"].concat());
            page = next_reply(shape, &mut link.0);
        }
    }
}

pub(crate) fn play(path: &Path, server: &Server) {
    let mut link = Link::to(server);
    for (line, step) in (1..).zip(read(path)) {
        link.send(&step.send);
        let outcome = match &step.compare {
            Some(comparison) => step.is_met_loosely(comparison, &mut link),
            None => step.is_met_exactly(&mut link),
        };
        outcome.unwrap_or_else(|fault| panic!("{}:{line}: the reply is {fault}", path.display()));
    }
    assert!(link.ask("version").starts_with("VERSION "), "{} gets more", path.display());
}

#[test]
fn the_server_answers_as_arcus_does() {
    paths().for_each(|path| play(&path, &start()));
}

#[test]
fn so_it_does_from_a_file_with_a_small_pool() {
    let folder = tempfile::tempdir().unwrap();
    for path in paths()
        .filter(|path| path.ends_with("09-large.jsonl.gz") || path.ends_with("random-1.jsonl.gz"))
    {
        let data = folder.path().join(path.file_name().unwrap());
        let server = start_with(|options| {
            options.data = Some(data.clone());
            options.database = slotwood::Database::options().pool_bytes(1);
        });
        play(&path, &server);
        server.stop().unwrap();
        assert!(slotwood::Database::open(data).unwrap().check().unwrap().faults.is_empty());
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}

#[test]
fn splitting_requests_at_any_byte_changes_nothing() {
    for transcript in plain_transcripts() {
        let sent: Vec<u8> = transcript.into_iter().flat_map(|step| step.send).collect();
        let frames = |step: usize| {
            let (mut parser, mut frames, mut start) = (RequestParser::default(), Vec::new(), 0);
            for end in (0..sent.len()).step_by(step).chain([sent.len()]) {
                loop {
                    let (len, frame) = parser.parse(&sent[start..end]).unwrap();
                    start += len;
                    let Some(frame) = frame else { break };
                    frames.push(frame);
                }
            }
            frames
        };
        assert!(frames(1) == frames(usize::MAX) && frames(7) == frames(1) && frames(1).len() > 20);
    }
}

#[test]
fn what_is_parsed_prints_back() {
    let mut replies = 0;
    for Step { send: sent, expect: expected, .. } in plain_transcripts().flatten() {
        let Ok((len, Some(frame))) = RequestParser::default().parse(&sent) else { continue };
        let Ok(request) = frame.request else { continue };
        if len < sent.len()
            || frame.quiet.is_some()
            || expected.is_empty()
            || matches!(request, Request::SetTooLarge { .. })
        {
            continue;
        }
        let mut printed = Vec::new();
        request.print(None, &mut printed);
        assert_eq!(
            RequestParser::default().parse(&printed).unwrap().1.unwrap().request.as_ref(),
            Ok(&request)
        );

        let (mut parser, mut start, mut printed) = (ReplyParser::default(), 0, Vec::new());
        for end in 1..=expected.len() {
            let (len, reply) = parser.parse(request.shape(), &expected[start..end]).unwrap();
            start += len;
            reply.iter().for_each(|reply| reply.print(&mut printed));
        }
        assert_eq!(printed.escape_ascii().to_string(), expected.escape_ascii().to_string());
        replies += 1;
    }
    assert!(replies > 1200);
}
