//! `noreply` and `pipe`: which replies are sent, and when.
//!
//! ```text
//!         `pipe`                 an error, or the 500th, while quiet
//!  idle ─────────▶ collecting ─────────────────────────────────────▶ discarding
//!   ▲                  │ not quiet                                        │ not quiet,
//!   └──────────────────┴──────────────────────────────────────────────────┘ or not pipeable
//! ```

use slotwood_types::Refusal;

use crate::{Frame, Quiet, Reply};

/// The most commands in a pipe, its last included.
pub const PIPE_LEN_MAX: usize = 500;

#[derive(Debug, Default)]
enum State {
    #[default]
    Idle,
    Collecting(Vec<Reply>),
    Discarding,
}

/// One connection's pipe.
#[derive(Debug, Default)]
pub struct Pipe(State);

fn breaks_pipe(reply: &Reply) -> bool {
    use Refusal::*;
    matches!(
        reply,
        Reply::Error(_)
            | Reply::Refused(
                NotNumeric | InvalidPrefix | TooLarge | RepeatedKey | NoRoom | ReplyTooLarge
            )
    )
}

impl Pipe {
    /// Whether a command is to be run. One that follows a break in its pipe is not, and gets no reply.
    #[inline]
    pub fn admits(&mut self, frame: &Frame<'_>) -> bool {
        match self.0 {
            State::Idle if frame.quiet == Some(Quiet::Pipe) => {
                self.0 = State::Collecting(Vec::new())
            }
            State::Discarding if frame.is_pipeable => {
                if frame.quiet.is_none() {
                    self.0 = State::Idle;
                }
                return false;
            }
            _ => {}
        }
        true
    }

    /// Takes the reply to a command that was run, and returns what is to be sent now.
    #[inline]
    pub fn pass(&mut self, reply: Reply, is_quiet: bool) -> Option<Reply> {
        if reply.is_long() {
            return Some(reply);
        }
        let State::Collecting(mut entries) = std::mem::take(&mut self.0) else {
            return (!is_quiet).then_some(reply);
        };
        let is_full = is_quiet && entries.len() + 1 == PIPE_LEN_MAX;
        let error = if breaks_pipe(&reply) {
            Some("bad error")
        } else {
            is_full.then_some("command overflow")
        };
        entries.push(reply);
        if is_quiet && error.is_none() {
            self.0 = State::Collecting(entries);
            return None;
        }
        if is_quiet {
            self.0 = State::Discarding;
        }
        Some(Reply::Batch { entries, error: error.map(Into::into) })
    }

    /// Replaces the replies that are being held, when what they report has been undone.
    pub fn retract(&mut self, error: &Reply) {
        if let State::Collecting(entries) = &mut self.0 {
            entries.fill(error.clone());
        }
    }
}
