//! What is refused, and what a client cannot cost the others.

use std::io::{Read, Write};
use std::net::TcpStream;

use crate::{Link, converse, start, start_with};

#[test]
fn where_arcus_is_faulty_we_choose() {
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
            "RESPONSE 2\r\nNOT_FOUND\r\nNOT_FOUND\r\nEND\r\n",
        ),
        ("mop delete m 3 9 noreply\r\na b\r\nready\r\n", "READY\r\n"),
        ("sasl mech\r\nsasl auth X 4\r\nquit\r\n", "NOT_SUPPORTED\r\nNOT_SUPPORTED\r\n"),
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

#[test]
fn ten_connections_past_the_limit_are_let_in_from_loopback() {
    let server = start_with(|options| options.connections_max = 2);
    let mut links: Vec<_> = (0..12).map(|_| Link::to(&server)).collect();
    links.iter_mut().for_each(|link| assert_eq!(link.ask("ready"), "READY"));
    assert_eq!(Link::to(&server).line(), "SERVER_ERROR too many connections");
    assert_eq!(links[0].stats("")["reject_connections"], "1");
}

/// The kernel's table shows a connection's pending timer, where 2 is that of keepalive.
#[cfg(target_os = "linux")]
#[test]
fn connections_are_kept_alive() {
    let server = start();
    let mut link = Link::to(&server);
    let ends = [server.address(), link.0.get_ref().local_addr().unwrap()]
        .map(|address| format!(":{:04X}", address.port()));
    assert_eq!(link.ask("ready"), "READY");
    let has_timer = |line: &str| {
        let fields: Vec<_> = line.split_whitespace().collect();
        fields[1].ends_with(&ends[0])
            && fields[2].ends_with(&ends[1])
            && fields[5].starts_with("02")
    };
    // Until the reply is acknowledged, the timer is that for sending it again.
    assert!((0..100).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        std::fs::read_to_string("/proc/net/tcp").unwrap().lines().any(has_timer)
    }));
}
