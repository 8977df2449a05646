//! The server, spoken to over a socket.

mod admin;
mod limits;
mod logins;
mod transcripts;
mod upgrade;

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use slotwood_server::{Options, Server};

const PATIENCE: Duration = Duration::from_secs(60);

fn start_with(change: impl FnOnce(&mut Options)) -> Server {
    let mut options = Options::in_memory();
    options.listen.set_port(0);
    change(&mut options);
    Server::start(options).unwrap()
}

fn start() -> Server {
    start_with(|_| {})
}

/// A connection on which one command is answered before the next is sent.
struct Link(BufReader<TcpStream>);

impl Link {
    fn to(server: &Server) -> Self {
        let socket = TcpStream::connect(server.address()).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        socket.set_nodelay(true).unwrap();
        Self(BufReader::new(socket))
    }

    fn send(&mut self, bytes: &[u8]) {
        self.0.get_mut().write_all(bytes).unwrap();
    }

    /// The next line, without its end. It is empty if the server has hung up.
    fn line(&mut self) -> String {
        let mut line = String::new();
        self.0.read_line(&mut line).unwrap();
        line.trim_end().into()
    }

    /// The first line of the reply.
    fn ask(&mut self, command: &str) -> String {
        self.send(format!("{command}\r\n").as_bytes());
        self.line()
    }

    /// The lines of the reply before `END`.
    fn list(&mut self, command: &str) -> Vec<String> {
        let lines = std::iter::successors(Some(self.ask(command)), |line| {
            assert!(!line.is_empty() && !line.contains("ERROR"), "{command}: {line:?}");
            (line != "END").then(|| self.line())
        });
        lines.filter(|line| line != "END").collect()
    }

    fn stats(&mut self, group: &str) -> BTreeMap<String, String> {
        let pair = |line: &String| {
            let (name, value) = line.strip_prefix("STAT ")?.split_once(' ')?;
            Some((name.into(), value.into()))
        };
        self.list(&format!("stats {group}")).iter().map(|line| pair(line).expect(line)).collect()
    }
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
