//! Pipes: up to 500 commands with one reply.

use slotwood_protocol::{PIPE_LEN_MAX, Quiet, Reply, Request};
use tokio::time::Instant;

use crate::error::UNEXPECTED;
use crate::node::Node;
use crate::{Failure, Result};

/// The bytes of one pipe.
#[derive(Default)]
pub(crate) struct Batch {
    bytes: Vec<u8>,
    len: usize,
}

impl Batch {
    /// Makes a pipe of `inputs`. For each, `add` calls [`push`](Self::push) with the word given.
    pub(crate) fn of<T>(
        inputs: &[T],
        add: impl Fn(&mut Self, &T, Option<Quiet>) -> Result<()>,
    ) -> Result<Self> {
        let mut batch = Self { bytes: Vec::with_capacity(64 * inputs.len()), len: inputs.len() };
        for (count, input) in (1..).zip(inputs) {
            add(&mut batch, input, (count < inputs.len()).then_some(Quiet::Pipe))?;
        }
        Ok(batch)
    }

    /// Makes every pipe of `inputs`, so that an invalid one stops the call before anything is sent.
    pub(crate) fn all_of<T>(
        inputs: &[T],
        add: impl Fn(&mut Self, &T, Option<Quiet>) -> Result<()>,
    ) -> Result<Vec<Self>> {
        inputs.chunks(PIPE_LEN_MAX).map(|chunk| Self::of(chunk, &add)).collect()
    }

    pub(crate) fn push(&mut self, request: &Request<'_>, quiet: Option<Quiet>) {
        request.print(quiet, &mut self.bytes);
    }

    /// Returns the reply to each command that was run.
    pub(crate) async fn replies(self, node: &Node, deadline: Instant) -> Result<Vec<Reply>> {
        match node.call(self.bytes, Request::Version.shape(), deadline).await? {
            Reply::Batch { entries, error: None } if entries.len() == self.len => Ok(entries),
            Reply::Batch { entries, error: Some(_) } if entries.len() <= self.len => Ok(entries),
            reply if self.len == 1 => Ok(vec![reply]),
            Reply::Error(line) => Err(crate::Error::Server(line.into())),
            _ => Err(UNEXPECTED),
        }
    }

    /// Returns the commands that did nothing, by index.
    pub(crate) async fn send(
        self,
        node: &Node,
        deadline: Instant,
    ) -> Result<Vec<(usize, Failure)>> {
        let len = self.len;
        let entries = self.replies(node, deadline).await?;
        let not_run = (entries.len()..len).map(|index| Ok((index, Failure::NotAttempted)));
        let failures = entries.into_iter().enumerate().filter_map(|(index, entry)| match entry {
            Reply::Status(_) => None,
            Reply::Refused(refusal) => Some(Ok((index, Failure::Refused(refusal)))),
            Reply::Error(line) => Some(Ok((index, Failure::Server(line.into())))),
            _ => Some(Err(UNEXPECTED)),
        });
        failures.chain(not_run).collect()
    }
}
