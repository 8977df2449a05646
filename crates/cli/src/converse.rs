//! Taking commands from standard input, a line at a time.

use std::io::{self, BufWriter, Write};
use std::ops::ControlFlow;

use anyhow::{Context, Result};
use slotwood_table::Error;
use slotwood_text::Lines;

use crate::output::note;

const LINE_LEN_MAX: usize = 1 << 20;

/// Gives `run` each line of standard input, until it breaks. A mistake in a line is only reported.
pub(crate) fn converse(
    prompt: &str,
    out: &mut dyn Write,
    mut run: impl FnMut(&[u8], &mut dyn Write) -> slotwood_table::Result<ControlFlow<()>>,
) -> Result<()> {
    let mut lines = Lines::new(io::stdin().lock(), LINE_LEN_MAX);
    let mut out = BufWriter::new(out);
    loop {
        write!(out, "{prompt}")?;
        if !lines.has_line_ready() {
            out.flush()?;
        }
        let outcome = match lines.next_line() {
            Ok(Some((_, line))) => run(line.as_bytes(), &mut out),
            // A value need not be text.
            Err(slotwood_text::Error::Encoding(line)) => run(&line, &mut out),
            Err(cause) => return Err(cause).with_context(|| format!("line {}", lines.number())),
            Ok(None) => return Ok(writeln!(out).and_then(|()| out.flush())?),
        };
        match outcome {
            Ok(ControlFlow::Continue(())) => {}
            Ok(ControlFlow::Break(())) => return Ok(out.flush()?),
            Err(Error::BadInput(mistake)) => {
                note(format_args!("line {}: {mistake}", lines.number()))
            }
            Err(error) => return Err(error).with_context(|| format!("line {}", lines.number())),
        }
    }
}
