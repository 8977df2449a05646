//! Transcripts recorded from ARCUS 1.15.0, played against the parsers and the server.

use std::io::{Read, Write};
use std::net::TcpStream;

use slotwood_protocol::{ReplyParser, Request, RequestParser};
use slotwood_server::{Options, Server};

type Exchange = [Vec<u8>; 2];

fn transcripts() -> Vec<Vec<Exchange>> {
    let exchange = |line: &str| {
        let json: serde_json::Value = serde_json::from_str(line).unwrap();
        ["send", "expect"]
            .map(|side| json[side].as_str().unwrap().chars().map(|latin| latin as u8).collect())
    };
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/transcripts")).unwrap();
    let all: Vec<_> = files
        .map(|file| {
            std::fs::read_to_string(file.unwrap().path()).unwrap().lines().map(exchange).collect()
        })
        .collect();
    assert_eq!(all.len(), 12);
    all
}

fn start() -> Server {
    let mut options = Options::in_memory();
    options.listen.set_port(0);
    Server::start(options).unwrap()
}

/// Sends `request` and then `quit`, and returns all that comes back.
fn converse(server: &Server, request: &[u8]) -> String {
    let mut socket = TcpStream::connect(server.address()).unwrap();
    let mut reply = Vec::new();
    let mut writer = socket.try_clone().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || writer.write_all(&[request, b"quit\r\n"].concat()));
        // A reset, after a line that is too long, also ends the conversation.
        let _ = socket.read_to_end(&mut reply);
    });
    reply.escape_ascii().to_string()
}

#[test]
fn the_server_answers_as_arcus_does() {
    for transcript in transcripts() {
        let [sent, expected] = [0, 1]
            .map(|side| transcript.iter().flat_map(|each| each[side].clone()).collect::<Vec<_>>());
        let reply = converse(&start(), &sent);
        let expected = expected.escape_ascii().to_string();
        // A second may pass between setting an expiry and reading it.
        let lines = |text: &str| {
            text.split("\\n")
                .filter(|line| !line.contains("expiretime="))
                .map(String::from)
                .collect::<Vec<_>>()
        };
        assert_eq!(lines(&reply), lines(&expected));
    }
}

#[test]
fn splitting_requests_at_any_byte_changes_nothing() {
    for transcript in transcripts() {
        let sent: Vec<u8> = transcript.into_iter().flat_map(|[sent, _]| sent).collect();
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
        assert!(frames(1) == frames(usize::MAX) && frames(7) == frames(1) && frames(1).len() > 40);
    }
}

#[test]
fn what_is_parsed_prints_back() {
    let mut replies = 0;
    for [sent, expected] in transcripts().concat() {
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
    assert!(replies > 500);
}

#[test]
fn where_arcus_is_faulty_or_out_of_scope_we_choose() {
    let too_large = |key: &str| format!("set {key} 0 0 2000000\r\n{}\r\n", "x".repeat(2_000_000));
    let bad_format = "CLIENT_ERROR bad command line format\r\n";
    let too_large_reply = "CLIENT_ERROR object too large for cache\r\n";
    let server = start();
    for (request, reply) in [
        ("bop insert t 1 1 create 0\r\nx\r\nset v 0 0 1\r\nx\r\n", "CREATED_STORED\r\nSTORED\r\n"),
        ("bop get t 1\t\r\n", bad_format),
        ("bop get t -18446744073709551615\r\n", bad_format),
        ("bop gbp t asc 4294967295..0\r\n", "VALUE 0 1\r\n1 1 x\r\nEND\r\n"),
        ("bop smget 1 1 0..9 4294967295 2\r\nt\r\n", "CLIENT_ERROR bad value\r\n"),
        ("getattr v minbkey\r\n", "ATTR_ERROR not found\r\n"),
        (&(too_large("t") + "bop count t 1\r\n"), &format!("{too_large_reply}COUNT=1\r\n")),
        (&(too_large("v") + "get v\r\n"), &format!("{too_large_reply}END\r\n")),
        (
            "lop insert l 0 4 pipe\r\nquit\r\nsop exist s 2\r\nab\r\n",
            "RESPONSE 2\r\nNOT_SUPPORTED\r\nNOT_SUPPORTED\r\nEND\r\n",
        ),
        ("mop get m 0 0\r\nready\r\n", "NOT_SUPPORTED\r\nREADY\r\n"),
        (&format!("get{}\r\n", " key".repeat(100_000)), "END\r\n"),
        (&format!("get{}\r\n", " key".repeat(100_001)), "CLIENT_ERROR bad value\r\n"),
        (&format!("delete {}\r\nready\r\n", "k".repeat(30_000)), ""),
    ] {
        assert_eq!(
            converse(&server, request.as_bytes()),
            reply.as_bytes().escape_ascii().to_string()
        );
    }
    assert!(converse(&server, b"stats\r\n").contains("STAT curr_items 1\\r\\n"));
}

#[test]
fn a_thousand_clients_are_served_beside_stalled_ones() {
    let server = start();
    converse(&server, format!("set big 0 0 1000000\r\n{}\r\n", "x".repeat(1_000_000)).as_bytes());
    let connect = |request: &str| {
        let mut socket = TcpStream::connect(server.address()).unwrap();
        socket.write_all(request.as_bytes()).unwrap();
        socket
    };
    let _stalled =
        [connect(&"get big\r\n".repeat(1000)), connect("bop insert t 0 9 create 0\r\nhal")];
    let sockets: Vec<_> = (1..=1000)
        .map(|bkey| connect(&format!("bop insert t {bkey} 0 create 0 noreply\r\n\r\nready\r\n")))
        .collect();
    for mut socket in &sockets {
        socket.read_exact(&mut [0; 7]).unwrap();
    }
    assert_eq!(
        converse(&server, b"bop count t 0..9999\r\ndelete big\r\n"),
        "COUNT=1000\\r\\nDELETED\\r\\n"
    );
    let stats = converse(&server, b"stats\r\n");
    let held: usize =
        stats.split("output_bytes ").nth(1).unwrap().split('\\').next().unwrap().parse().unwrap();
    assert!(held < 2 << 20 && stats.contains("curr_connections 1003"), "{stats}");
}

#[test]
fn overwriting_one_value_does_not_grow_the_file() {
    let request = format!("set k 0 0 1000000 noreply\r\n{}\r\n", "x".repeat(1_000_000)).repeat(60)
        + "stats\r\n";
    let stats = converse(&start(), request.as_bytes());
    let size: usize =
        stats.split("file_bytes ").nth(1).unwrap().split('\\').next().unwrap().parse().unwrap();
    assert!(size < 16 << 20, "{size}");
}
