//! Starting Redis, and keeping a server's connection full.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

pub(super) struct Redis(Child, pub(super) SocketAddr);

impl Redis {
    pub(super) fn start(folder: &Path) -> Result<Self> {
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

/// A command in Redis's protocol.
pub(super) fn resp(command: &str) -> String {
    let words: Vec<_> =
        command.split(' ').map(|word| format!("${}\r\n{word}\r\n", word.len())).collect();
    format!("*{}\r\n{}", words.len(), words.concat())
}

/// Writes `request` while reading the replies, up to `last`, and returns how many lines they have.
pub(super) fn pipeline(address: SocketAddr, request: &str, last: &str) -> Result<usize> {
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
