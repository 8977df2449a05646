//! What a tree is made for: its kind, and the types of its keys and values.

use std::fmt;

use slotwood_disk::PageNo;

use crate::type_list::TypeList;
use crate::{Error, ErrorKind, Result, TreeInfo, TreeKind};

/// What is known of a tree's values. It is `pub` only because the sealed traits mention it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(unreachable_pub)]
pub enum Contents {
    /// Any bytes, or in an index object ids.
    Plain,
    /// One value for each key, encoded as a key of these types is.
    Map(TypeList),
    /// Values of these types, each stored as the end of a key whose own value is empty.
    Multimap(TypeList),
    /// What `postcard` writes.
    Serde,
}

impl Contents {
    /// A map to bytes is a plain tree, and can be opened as either.
    pub(crate) fn map(types: TypeList) -> Self {
        if types == TypeList::BYTES { Self::Plain } else { Self::Map(types) }
    }

    pub(crate) fn types(&self) -> Option<&TypeList> {
        match self {
            Self::Map(types) | Self::Multimap(types) => Some(types),
            Self::Plain | Self::Serde => None,
        }
    }

    pub(crate) fn names(&self) -> Vec<String> {
        match self {
            Self::Serde => vec!["serde".into()],
            _ => self.types().map(TypeList::names).unwrap_or_default(),
        }
    }

    /// Reads what [`names`](Self::names) writes.
    pub(crate) fn parse(names: &[impl AsRef<str>], is_multimap: bool) -> Result<Self> {
        match names {
            _ if is_multimap => TypeList::parse(names).map(Self::Multimap),
            [name] if name.as_ref().trim().eq_ignore_ascii_case("serde") => Ok(Self::Serde),
            _ => TypeList::parse(names).map(Self::map),
        }
    }
}

/// All that the catalog says about a tree, but for where it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Schema {
    pub(crate) kind: TreeKind,
    pub(crate) types: TypeList,
    pub(crate) contents: Contents,
}

impl Schema {
    pub(crate) fn plain(kind: TreeKind, types: TypeList) -> Self {
        Self { kind, types, contents: Contents::Plain }
    }

    pub(crate) fn at(self, root: PageNo) -> TreeInfo {
        TreeInfo { root, kind: self.kind, types: self.types, contents: self.contents }
    }

    /// Refuses one that no tree can have.
    pub(super) fn validate(&self) -> Result<()> {
        let refuse = |message| Err(Error::new(ErrorKind::BadInput, message));
        match self.contents {
            Contents::Plain => Ok(()),
            _ if self.kind == TreeKind::Index => refuse("an index has no value types"),
            Contents::Multimap(values) if TypeList::join(&[self.types, values]).is_none() => {
                refuse("a multimap's key and value have at most 8 parts together")
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (keys, values) = (self.types.names().join(","), self.contents.names().join(","));
        match (self.kind, self.contents) {
            (TreeKind::Index, _) => write!(f, "an index with keys {keys}"),
            (_, Contents::Plain) => write!(f, "a value tree with keys {keys}"),
            (_, Contents::Multimap(_)) => {
                write!(f, "a multimap with keys {keys} and values {values}")
            }
            _ => write!(f, "a map with keys {keys} and values {values}"),
        }
    }
}
