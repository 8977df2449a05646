//! What a salvage kept, and what it could not.

use std::fmt;

/// What [`Database::salvage`](crate::Database::salvage) did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Salvaged {
    /// The trees of the new database.
    pub trees: Vec<SalvagedTree>,
    /// Why more may be missing than the trees show: a lost log, say, or a lost catalog.
    pub doubts: Vec<String>,
}

impl Salvaged {
    /// Whether it is certain that nothing was lost.
    pub fn is_complete(&self) -> bool {
        self.doubts.is_empty() && self.trees.iter().all(|tree| tree.losses.is_empty())
    }
}

/// One tree's part of a [`Salvaged`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SalvagedTree {
    /// Its name, or if that could not be told, `lost-` and the number of one of its pages.
    pub name: String,
    /// The rows that were kept.
    pub rows: u64,
    /// The keys whose rows were not, in order.
    pub losses: Vec<Loss>,
}

/// Keys whose rows are lost, as [`TreeInfo::describe_key`](crate::TreeInfo::describe_key) writes them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// Any that there were between two that are not lost with them.
    Between {
        /// The key before them, unless they are the lowest.
        after: Option<String>,
        /// The key after them, unless they are the highest.
        before: Option<String>,
    },
    /// One whose value is damaged.
    Key(String),
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => write!(f, "the key {key}"),
            Self::Between { after, before } => match (after, before) {
                (Some(after), Some(before)) => write!(f, "keys after {after} and before {before}"),
                (Some(after), None) => write!(f, "keys after {after}"),
                (None, Some(before)) => write!(f, "keys before {before}"),
                (None, None) => write!(f, "all keys"),
            },
        }
    }
}
