//! What a load may have misread.

use std::fmt;

/// A place where the input is well formed, but may not mean what was stored. Each has its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// The row that was left out as the header may be a title above it.
    Title {
        /// That row's line.
        line: u64,
    },
    /// A quote that joins several lines into one cell may be a ditto mark.
    Ditto {
        /// The first such quote's line.
        line: u64,
    },
    /// A row that was read as data is a header that gives types.
    HeaderAsRow {
        /// That row's line.
        line: u64,
    },
    /// The header gives other types than the tree or the options, which prevail.
    HeaderOverruled {
        /// The header's line.
        line: u64,
    },
    /// The header gives types that do not exist or are out of place, so it gives none at all.
    MalformedHeader {
        /// The header's line.
        line: u64,
    },
    /// The row under the header may give units.
    Units {
        /// That row's line.
        line: u64,
    },
    /// The last row may be a total.
    Total {
        /// That row's line.
        line: u64,
    },
    /// Spaces around a cell without quotes were stored with it.
    Spaces {
        /// The first such cell's line.
        line: u64,
    },
    /// Text that was split at a delimiter looks like JSON lines.
    Json {
        /// The first line.
        line: u64,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, text) = match self {
            Self::Title { line } => (
                line,
                "this was taken for the header; if it is a title, --skip N leaves out the N lines \
                 above the real header",
            ),
            Self::Ditto { line } => (
                line,
                "a lone \" opens a quoted cell, which runs to the next quote; if it is a ditto \
                 mark, write out what it stands for, or write it as \"\"\"\"",
            ),
            Self::HeaderAsRow { line } => {
                (line, "this header was read as a row; --header takes the key's types from it")
            }
            Self::HeaderOverruled { line } => {
                (line, "the header's types are ignored, since the tree or --key has others")
            }
            Self::MalformedHeader { line } => (
                line,
                "the header's types are ignored; it must have the key's parts first, each with a \
                 known type as in key:i32, and then value or oid",
            ),
            Self::Units { line } => {
                (line, "this was read as a row; if it gives units, --skip the line above it")
            }
            Self::Total { line } => (line, "this was read as a row; if it is a total, remove it"),
            Self::Spaces { line } => (
                line,
                "the spaces around a cell are stored with it; remove them, or quote the cell",
            ),
            Self::Json { line } => (line, "this looks like JSON lines, which need --json"),
        };
        write!(f, "line {line}: {text}")
    }
}
