//! Reading a database that a server has open, and serving one that is damaged.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crate::Desk;
use crate::process::Served;

struct Talk(BufReader<TcpStream>);

impl Talk {
    fn ask(&mut self, request: &str) -> String {
        self.0.get_mut().write_all(format!("{request}\r\n").as_bytes()).unwrap();
        self.line()
    }

    fn line(&mut self) -> String {
        let mut line = String::new();
        self.0.read_line(&mut line).unwrap();
        line.trim_end().into()
    }

    fn set(&mut self, key: &str, value: &str) -> String {
        self.ask(&format!("set {key} 0 0 {}\r\n{value}", value.len()))
    }

    fn get(&mut self, key: &str) -> String {
        let head = self.ask(&format!("get {key}"));
        if head.starts_with("VALUE") { [self.line(), self.line()][0].clone() } else { head }
    }
}

fn serve(desk: &Desk, before: &str, flags: &str) -> (Served, Talk) {
    let server =
        Served::start(desk.0.path(), before, &format!("--listen 127.0.0.1:0 --data db {flags}"));
    let talk = Talk(BufReader::new(TcpStream::connect(&server.address).unwrap()));
    (server, talk)
}

fn stop(server: Served) {
    server.signal("TERM");
    assert_eq!(server.exit_code(), Some(0));
}

#[test]
fn every_reading_command_sees_one_commit_of_a_served_file() {
    let desk = Desk::new();
    let (server, mut talk) = serve(&desk, "", "--sync always --pool 1MiB");
    let is_done = AtomicBool::new(false);
    // Round after round, each key in turn gets the round's number: so a commit has at most two.
    let value = |round: u32| format!("{round:06}{}", "x".repeat(3000));
    let mut write_round = |round| {
        (0..50).for_each(|key| assert_eq!(talk.set(&format!("k{key}"), &value(round)), "STORED"))
    };
    write_round(0);
    std::thread::scope(|scope| {
        scope.spawn(|| (1..).take_while(|_| !is_done.load(SeqCst)).for_each(write_round));
        let reading = scope.spawn(|| {
            for copy in ["a", "b", "c", "d"] {
                desk.ok(&format!("backup db {copy}"));
                for file in ["db", copy] {
                    assert!(desk.ok(&format!("check {file}")).starts_with("ok"));
                    let rows = desk.ok(&format!("dump {file} arcus.elements"));
                    let round = |row: &str| row[row.len() - 3006..][..6].parse::<u32>().unwrap();
                    let rounds: Vec<_> =
                        rows.lines().filter(|row| row.len() > 3006).map(round).collect();
                    assert!(
                        rounds.len() == 50 && rounds.is_sorted() && rounds[49] - rounds[0] <= 1,
                        "{rounds:?}"
                    );
                }
            }
            assert!(
                desk.ok("stats db").contains("arcus.items")
                    && desk.ok("view db arcus.items").contains("50")
            );
        });
        let outcome = reading.join();
        is_done.store(true, SeqCst);
        outcome.unwrap();
    });
    stop(server);
}

#[test]
fn a_reader_outlives_a_killed_writer_and_holds_nothing_back_once_it_is_killed() {
    let desk = Desk::new();
    let rows: String = (0..20_000).map(|key| format!("{key:06}\t{key:0100}\n")).collect();
    desk.feed("load db t", &*rows);
    let (server, mut talk) = serve(&desk, "", "--sync always");
    let mut readers = [(); 2].map(|()| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_slotwood"));
        let command = command.args(["dump", "db", "t", "--pool", "1"]).current_dir(desk.0.path());
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap());
        output.fill_buf().unwrap();
        (child, output)
    });
    assert_eq!(talk.set("k", "v"), "STORED");
    drop(server);
    assert_eq!(desk.feed("load db t", "019999\tchanged\n").code, 0);
    assert!(desk.path("db-pagelog").exists(), "the checkpoint has been put off");
    assert!(std::io::read_to_string(&mut readers[0].1).unwrap() == rows);
    assert!(readers[0].0.wait().unwrap().success());
    readers[1].0.kill().unwrap();
    readers[1].0.wait().unwrap();
    let (server, mut talk) = serve(&desk, "", "");
    assert_eq!(talk.get("k"), "v");
    stop(server);
    assert_eq!(desk.0.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_damaged_page_fails_only_the_requests_that_need_it() {
    let desk = Desk::new();
    let value = |key: u32| format!("value-{key:04}-{}", "x".repeat(500));
    let (server, mut talk) = serve(&desk, "", "");
    (0..200).for_each(|key| assert_eq!(talk.set(&format!("k{key}"), &value(key)), "STORED"));
    stop(server);
    let mut bytes = std::fs::read(desk.path("db")).unwrap();
    let at = bytes.windows(10).rposition(|window| window == b"value-0100").unwrap();
    bytes[at] ^= 1;
    desk.write("db", bytes);

    let (server, mut talk) = serve(&desk, "", "--sync periodic");
    // In one batch, so that the writes around the failing one share its transaction.
    let batch = "set a 0 0 1\r\n1\r\ndelete k5\r\nset k100 0 0 1\r\n2\r\nset b 0 0 1\r\n3";
    let replies = [talk.ask(batch), talk.line(), talk.line(), talk.line()];
    assert_eq!([&replies[0], &replies[1], &replies[3]], ["STORED", "DELETED", "STORED"]);
    assert!(
        replies[2].starts_with("SERVER_ERROR page") && replies[2].contains("salvage"),
        "{replies:?}"
    );
    assert!(talk.get("k100").starts_with("SERVER_ERROR"));
    assert_eq!(["a", "b", "k5", "k6"].map(|key| talk.get(key)), ["1", "3", "END", &value(6)]);
    stop(server);

    let salvaged = desk.run("salvage db saved");
    assert!(salvaged.code == 1 && salvaged.out.contains("lost: keys after"), "{}", salvaged.out);
    std::fs::rename(desk.path("saved"), desk.path("db")).unwrap();
    let (_server, mut talk) = serve(&desk, "", "");
    assert_eq!([talk.get("a"), talk.get("k100"), talk.set("k100", "new")], ["1", "END", "STORED"]);
}

#[test]
fn on_a_full_disk_the_server_reads_and_deletes() {
    let desk = Desk::new();
    let value = "x".repeat(9000);
    let (_server, mut talk) = serve(&desk, "ulimit -f 2000", "--sync always --limit 1GiB");
    let mut stored = 0;
    for _ in 0..300 {
        stored += u32::from(talk.set(&format!("k{stored}"), &value) == "STORED");
    }
    assert!((10..300).contains(&stored));
    let replies = [
        talk.ask(&format!("delete k1\r\nset more 0 0 200000\r\n{}", "y".repeat(200_000))),
        talk.line(),
    ];
    assert!(replies[0] == "DELETED" && replies[1].starts_with("SERVER_ERROR"), "{replies:?}");
    assert_eq!(
        [talk.get("k0"), talk.get("k1"), talk.get(&format!("k{}", stored - 1))],
        [&value, "END", &value]
    );
}
