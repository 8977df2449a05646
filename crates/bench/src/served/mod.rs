//! The server beside Redis, pipelined on loopback, both syncing about once a second.
//!
//! If `ARCUS_PORT` is set, the ARCUS server on that port of loopback takes its turns as well.

mod commands;
mod wire;

use std::net::{Ipv4Addr, SocketAddr};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use commands::{COMMANDS, Command};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use slotwood_client::{Element, NewTree, blocking::Client};
use slotwood_collection::types::Insert;
use slotwood_collection::{Limits, Store};
use slotwood_server::{Options, Server};
use wire::{Redis, pipeline, resp};

use crate::Arguments;
use crate::results::{Case, Results};

const ELEMENTS: u64 = 50_000;

fn case(name: &str) -> Case {
    Case { name: name.into(), keys: "int", records: ELEMENTS as usize }
}

/// A server, and the protocol that it speaks.
struct Peer {
    name: &'static str,
    address: SocketAddr,
    is_redis: bool,
}

impl Peer {
    /// Times the command, once for each number.
    fn time(
        &self,
        case: &Case,
        command: &Command,
        key: &str,
        numbers: &[u64],
        results: &mut Results,
    ) -> Result<()> {
        let (template, lines) = if self.is_redis { command.redis } else { command.arcus };
        let filled = numbers.iter().map(|&number| commands::fill(template, key, number));
        let (request, last): (String, _) = match self.is_redis {
            true => (filled.chain(["PING".into()]).map(|line| resp(&line)).collect(), "+PONG\r\n"),
            false => {
                (filled.chain(["ready".into()]).map(|line| line + "\r\n").collect(), "READY\r\n")
            }
        };
        let round = || pipeline(self.address, &request, last);
        let found = results.time(case, self.name, numbers.len(), round)?;
        let name = self.name;
        ensure!(found == lines * numbers.len(), "{name} answered {} with {found} lines", case.name);
        Ok(())
    }
}

pub(crate) fn run(arguments: &Arguments, results: &mut Results) -> Result<()> {
    let folder = tempfile::Builder::new().prefix("bench-").tempdir_in(&arguments.folder)?;
    let mut options = Options::on_disk(folder.path().join("served.db"));
    options.listen.set_port(0);
    let (server, redis) = (Server::start(options)?, Redis::start(folder.path())?);
    let mut peers = vec![
        Peer { name: "slotwood", address: server.address(), is_redis: false },
        Peer { name: "redis", address: redis.1, is_redis: true },
    ];
    if let Ok(port) = std::env::var("ARCUS_PORT") {
        let address = (Ipv4Addr::LOCALHOST, port.parse().context("ARCUS_PORT")?).into();
        peers.push(Peer { name: "arcus", address, is_redis: false });
    }
    let mut numbers: Vec<_> = (0..ELEMENTS).collect();
    for round in 0..if arguments.quick { 5 } else { 15 } {
        let random = &mut rand_chacha::ChaCha8Rng::seed_from_u64(round);
        for command in COMMANDS {
            numbers.shuffle(random);
            let (key, numbers) = (format!("{}{round}", command.key), &numbers[..command.count]);
            for peer in &peers {
                peer.time(&case(command.name), command, &key, numbers, results)?;
            }
        }
        time_client(server.address(), round, &numbers, results)?;
    }
    results.note(format!(
        "bytes on disk for a collection of three elements: {:.0}",
        bytes_on_disk(folder.path(), 1_000_000, &[0, 1, 2])?
    ));
    results.note(format!(
        "bytes on disk for an element of a large one: {:.1}",
        bytes_on_disk(folder.path(), 4, &numbers)? / ELEMENTS as f64
    ));
    Ok(())
}

/// Piped inserts through the typed client, beside the same ones as ready bytes.
fn time_client(
    address: SocketAddr,
    round: u64,
    bkeys: &[u64],
    results: &mut Results,
) -> Result<()> {
    let client = Client::connect([address])?.with_timeout(Duration::from_secs(60));
    let elements: Vec<_> =
        bkeys.iter().map(|&bkey| Element::new(bkey, format!("{bkey:08}"))).collect();
    let tree = (client.tree(format!("piped{round}")))
        .created_with(NewTree { max_count: -1, ..NewTree::default() });
    let case = case("client-insert");
    let failures =
        results.time(&case, "client", bkeys.len(), || Ok(tree.insert_all(&elements)?))?;
    ensure!(failures.is_empty(), "a piped insert failed");
    let raw = Peer { name: "raw", address, is_redis: false };
    raw.time(&case, &COMMANDS[0], &format!("bare{round}"), bkeys, results)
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
