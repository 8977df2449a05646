//! A workload file, read twice: once to find any fault before work starts, and once to play it.

use std::fs::File;
use std::io::{Read, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use slotwood_text::Lines;
use tempfile::NamedTempFile;

use crate::clean::CleanParser;
use crate::trace::{self, TraceLine};
use crate::{Error, Result};
use crate::{KeyKind, Operation};

/// The most bytes in a line. The longest operation needs about 550.
pub const LINE_LEN_MAX: usize = 64 << 10;

/// The most in a request of a BasicDB trace, which lists a whole record.
const TRACE_LINE_LEN_MAX: usize = 16 << 20;

/// A file in which every line is known to be well formed.
#[derive(Debug)]
pub struct WorkloadFile {
    path: PathBuf,
    /// The lines of a pipe, which can itself be read only once.
    copy: Option<NamedTempFile>,
    kind: KeyKind,
    operations: u64,
}

/// The two differ in a trace.
struct Line<'a> {
    written: &'a str,
    played: &'a str,
}

impl WorkloadFile {
    /// Reads `path` through, and reports its first fault with the line and the cause.
    pub fn open(path: &Path, kind: KeyKind) -> Result<Self> {
        let input = File::open(path).map_err(Error::io("read", path))?;
        let metadata = input.metadata().map_err(Error::io("read", path))?;
        if metadata.is_dir() {
            return Err(Error::input(path, "this is a folder, not a workload file"));
        }
        let copy = (!metadata.is_file()).then(NamedTempFile::new).transpose()?;
        let mut file = Self { path: path.to_owned(), copy: None, kind, operations: 0 };
        let (mut operations, mut copied, mut has_cursor) = (0, 0, false);
        let mut spool = copy.as_ref().map(std::io::BufWriter::new);
        file.read(input, |number, line, operation| {
            operations += 1;
            has_cursor |= matches!(operation, Operation::Fetch(..));
            if *operation == Operation::Next && !has_cursor {
                return Err(Error::line(path, number, "NEXT needs an earlier FETCH in its file"));
            }
            if let Some(spool) = &mut spool {
                // Empty lines are put back, so that the numbers stay right.
                (copied + 1..number).try_for_each(|_| writeln!(spool))?;
                // One line of a trace may be two operations.
                if copied < number {
                    writeln!(spool, "{}", line.written)?;
                }
                copied = number;
            }
            Ok(ControlFlow::Continue(()))
        })?;
        spool.map_or(Ok(()), |mut spool| spool.flush())?;
        (file.copy, file.operations) = (copy, operations);
        Ok(file)
    }

    /// The path that it was opened by.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The kind of its keys.
    pub fn kind(&self) -> KeyKind {
        self.kind
    }

    /// How many operations it has.
    pub fn operations(&self) -> u64 {
        self.operations
    }

    /// All its operations, each with the number of its line.
    pub fn to_vec(&self) -> Result<Vec<(u64, Operation)>> {
        let mut operations = Vec::new();
        self.for_each(|line, _, operation| {
            operations.push((line, operation.clone()));
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(operations)
    }

    /// Shows `visit` each operation, with its line's number and its text as a course line.
    #[doc(hidden)]
    pub fn for_each(
        &self,
        mut visit: impl FnMut(u64, &str, &Operation) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let path = self.copy.as_ref().map_or(&*self.path, NamedTempFile::path);
        let input = File::open(path).map_err(Error::io("read", path))?;
        self.read(input, |number, line, operation| visit(number, line.played, operation))
    }

    fn read(
        &self,
        input: impl Read,
        mut visit: impl FnMut(u64, Line<'_>, &Operation) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let mut lines = Lines::new(input, TRACE_LINE_LEN_MAX);
        let mut clean = CleanParser::new(self.kind);
        loop {
            let (before, mut len, mut count) = (lines.number(), 0, 0);
            let arrived = lines.newly_arrived();
            while let Some(line) = clean.parse(&arrived[len..]) {
                (len, count) = (len + line.len_with_end, count + 1);
                let text = Line { written: line.text, played: line.text };
                if visit(before + count, text, line.operation)?.is_break() {
                    return Ok(());
                }
            }
            lines.skip(count, len);

            let (number, line) = match lines.next_line() {
                Ok(Some(line)) => line,
                Ok(None) => return Ok(()),
                Err(cause) => return Err(Error::line(&self.path, lines.number(), cause)),
            };
            let fault = |cause| Error::line(&self.path, number, cause);
            let parsed = match line.len() {
                ..=LINE_LEN_MAX => Operation::parse(line, self.kind),
                _ => Err(slotwood_text::Error::TooLong(LINE_LEN_MAX).to_string()),
            };
            match parsed {
                Ok(None) => {}
                Ok(Some(operation)) => {
                    if visit(number, Line { written: line, played: line }, &operation)?.is_break() {
                        return Ok(());
                    }
                }
                Err(cause) => {
                    for played in &self.as_trace(line, cause).map_err(fault)? {
                        if let Some(operation) =
                            Operation::parse(played, self.kind).map_err(fault)?
                            && visit(number, Line { written: line, played }, &operation)?.is_break()
                        {
                            return Ok(());
                        }
                    }
                }
            }
        }
    }

    /// The course lines that a line of a trace stands for. Any other line keeps its `fault`.
    fn as_trace(&self, line: &str, fault: String) -> Result<Vec<String>, String> {
        match TraceLine::parse(line).transpose()? {
            Some(request) if request.is_basic_db() || line.len() <= LINE_LEN_MAX => {
                request.course_lines(self.kind)
            }
            None if trace::is_commentary(line) => Ok(Vec::new()),
            _ => Err(fault),
        }
    }
}
