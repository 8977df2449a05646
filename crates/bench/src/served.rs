//! The server beside Redis's sorted sets, pipelined on loopback, both syncing about once a second.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use slotwood_client::{Element, NewTree, blocking::Client};
use slotwood_collection::types::Insert;
use slotwood_collection::{Limits, Store};
use slotwood_server::{Options, Server};

use crate::Arguments;
use crate::results::{Case, Results};

const ELEMENTS: u64 = 50_000;

struct Redis(Child, SocketAddr);

impl Redis {
    fn start(folder: &Path) -> Result<Self> {
        let address = TcpListener::bind("127.0.0.1:0")?.local_addr()?;
        let mut command = Command::new("redis-server");
        command.args(["--bind", "127.0.0.1", "--port", &address.port().to_string(), "--save", ""]);
        command.args([
            "--appendonly",
            "yes",
            "--appendfsync",
            "everysec",
            "--auto-aof-rewrite-percentage",
            "0",
        ]);
        let redis = Self(
            command
                .current_dir(folder)
                .stdout(Stdio::null())
                .spawn()
                .context("cannot run redis-server")?,
            address,
        );
        let is_up = |_| {
            std::thread::sleep(Duration::from_millis(100));
            TcpStream::connect(address).is_ok()
        };
        ensure!((0..100).any(is_up), "redis-server does not listen");
        Ok(redis)
    }
}

impl Drop for Redis {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn resp(command: &str) -> String {
    let words: Vec<_> =
        command.split(' ').map(|word| format!("${}\r\n{word}\r\n", word.len())).collect();
    format!("*{}\r\n{}", words.len(), words.concat())
}

/// Writes `request` while reading the replies, up to `last`, and returns how many lines they have.
fn pipeline(address: SocketAddr, request: &str, last: &str) -> Result<usize> {
    let socket = TcpStream::connect(address)?;
    let mut buffer = vec![0; 1 << 18];
    let mut tail = Vec::new();
    let mut lines = 0;
    std::thread::scope(|scope| {
        scope.spawn(|| (&socket).write_all(request.as_bytes()));
        while !tail.ends_with(last.as_bytes()) {
            let len = (&socket).read(&mut buffer)?;
            ensure!(len > 0, "the server hung up");
            lines += buffer[..len]
                .chunks(255)
                .map(|part| {
                    usize::from(part.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>())
                })
                .sum::<usize>();
            tail.extend_from_slice(&buffer[len.saturating_sub(last.len())..len]);
        }
        Ok(lines - 1)
    })
}

pub(crate) fn run(arguments: &Arguments, results: &mut Results) -> Result<()> {
    let folder = tempfile::Builder::new().prefix("bench-").tempdir_in(&arguments.folder)?;
    let mut options = Options::on_disk(folder.path().join("served.db"));
    options.listen.set_port(0);
    let server = Server::start(options)?;
    let redis = Redis::start(folder.path())?;
    let client = Client::connect([server.address()])?.with_timeout(Duration::from_secs(60));
    let mut bkeys: Vec<_> = (0..ELEMENTS).collect();
    let case = |name: &str| Case { name: name.into(), keys: "int", records: ELEMENTS as usize };
    for round in 0..if arguments.quick { 5 } else { 15 } {
        bkeys.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(round));
        // Each command, and the lines of its reply. KEY, BKEY, FIRST and VALUE stand for arguments.
        for (name, ours, theirs) in [
            (
                "insert",
                ("bop insert KEY BKEY 8 create 0 0 -1\r\nVALUE", 1),
                ("ZADD KEY BKEY VALUE", 1),
            ),
            ("get-1", ("bop get KEY BKEY", 3), ("ZRANGEBYSCORE KEY BKEY BKEY WITHSCORES", 5)),
            (
                "get-50",
                ("bop get KEY FIRST..99999 50", 52),
                ("ZRANGEBYSCORE KEY FIRST +inf WITHSCORES LIMIT 0 50", 201),
            ),
            ("position", ("bop position KEY BKEY asc", 1), ("ZRANK KEY VALUE", 1)),
        ] {
            let fill = |template: &str, bkey: &u64| {
                let command = template
                    .replace("BKEY", &bkey.to_string())
                    .replace("KEY", &format!("tree{round}"));
                command
                    .replace("FIRST", &(bkey % (ELEMENTS - 50)).to_string())
                    .replace("VALUE", &format!("{bkey:08}"))
            };
            let to_us = bkeys.iter().map(|bkey| fill(ours.0, bkey) + "\r\n").collect::<String>()
                + "ready\r\n";
            let to_them = bkeys.iter().map(|bkey| resp(&fill(theirs.0, bkey))).collect::<String>()
                + &resp("PING");
            for (engine, address, request, last, lines) in [
                ("slotwood", server.address(), &to_us, "READY\r\n", ours.1),
                ("redis", redis.1, &to_them, "+PONG\r\n", theirs.1),
            ] {
                let found = results
                    .time(&case(name), engine, bkeys.len(), || pipeline(address, request, last))?;
                ensure!(
                    found == lines * bkeys.len(),
                    "{engine} answered {name} with {found} lines"
                );
            }
            if name == "insert" {
                let elements: Vec<_> =
                    bkeys.iter().map(|&bkey| Element::new(bkey, format!("{bkey:08}"))).collect();
                let tree = client
                    .tree(format!("piped{round}"))
                    .created_with(NewTree { max_count: -1, ..NewTree::default() });
                let failures =
                    results.time(&case("client-insert"), "client", bkeys.len(), || {
                        Ok(tree.insert_all(&elements)?)
                    })?;
                ensure!(failures.is_empty(), "a piped insert failed");
                let raw = to_us.replace("tree", "bare");
                results.time(&case("client-insert"), "raw", bkeys.len(), || {
                    pipeline(server.address(), &raw, "READY\r\n")
                })?;
            }
        }
    }
    results.note(format!(
        "bytes on disk for a collection of three elements: {:.0}",
        bytes_on_disk(folder.path(), 1_000_000, &[0, 1, 2])?
    ));
    results.note(format!(
        "bytes on disk for an element of a large one: {:.1}",
        bytes_on_disk(folder.path(), 4, &bkeys)? / ELEMENTS as f64
    ));
    Ok(())
}

/// The size of a database with `count` collections of 8-byte values, for each of them. The bkeys are
/// as large as times in milliseconds.
fn bytes_on_disk(folder: &Path, count: u64, bkeys: &[u64]) -> Result<f64> {
    let database = slotwood::Database::open(folder.join(format!("{count}.db")))?;
    let transaction = database.write()?;
    let how = Insert {
        create: Some(NewTree { max_count: -1, ..NewTree::default() }),
        ..Insert::default()
    };
    Store::with(&transaction, Limits::default(), 0, |store| {
        for key in (0..count).map(|number| format!("user:{}", number * 7919 % count)) {
            for bkey in bkeys {
                store.insert(
                    key.as_bytes(),
                    &Element::new(1_800_000_000_000 + bkey, &b"12345678"[..]),
                    &how,
                )?;
            }
        }
        anyhow::Ok(())
    })?;
    Ok(transaction.counters().file_bytes as f64 / count as f64)
}
