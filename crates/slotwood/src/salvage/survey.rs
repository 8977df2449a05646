//! What each page of a damaged file is, and which leaves are linked to which.

use slotwood_btree::page::{CommonHeader, Link, PageType};
use slotwood_btree::prelude::{Direction, KeyDesc, Node};
use slotwood_btree::{self as btree, Indexes, Values};
use slotwood_buffer::Reader;
use slotwood_disk::{PageNo, PageStore, Volume};

use crate::{Kind, Result, TreeKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Found {
    /// It may have been anything.
    Unreadable,
    /// It is free, or no part of a tree's structure.
    Other,
    Internal {
        kind: TreeKind,
        is_root: bool,
    },
    Leaf {
        kind: TreeKind,
        is_root: bool,
        prev: Link,
        next: Link,
    },
}

impl Found {
    /// The kind of its tree, and whether it is the root.
    pub(super) fn role(self) -> Option<(TreeKind, bool)> {
        match self {
            Self::Internal { kind, is_root } | Self::Leaf { kind, is_root, .. } => {
                Some((kind, is_root))
            }
            Self::Unreadable | Self::Other => None,
        }
    }
}

/// Leaves that each link to the next and back. A tree that has lost none is one run.
pub(super) struct Run {
    pub(super) kind: TreeKind,
    pub(super) leaves: Vec<PageNo>,
    /// The links that lead out of it, at its start and at its end.
    pub(super) ends: [Option<PageNo>; 2],
    /// Its first key and its last, unless it has none.
    pub(super) keys: Option<[Vec<u8>; 2]>,
}

pub(super) struct Survey<'t> {
    pub(super) pages: &'t Reader<'t, Volume>,
    found: Vec<Found>,
}

impl<'t> Survey<'t> {
    /// Reads every page.
    pub(super) fn of(pages: &'t Reader<'t, Volume>) -> Result<Self> {
        let all = (0..pages.with_store(Volume::page_count)).map(PageNo);
        let found = all.map(|page| match examine(pages, page) {
            Ok(found) => Ok(found),
            Err(btree::Error::Buffer(slotwood_buffer::Error::Disk(
                slotwood_disk::Error::InvalidPage(_),
            ))) => Ok(Found::Other),
            Err(error) if error.is_damage() => Ok(Found::Unreadable),
            Err(error) => Err(error.into()),
        });
        Ok(Self { pages, found: found.collect::<Result<_>>()? })
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (PageNo, Found)> {
        (0..).map(PageNo).zip(self.found.iter().copied())
    }

    /// A page past the end may have been cut off.
    pub(super) fn get(&self, page: PageNo) -> Found {
        self.found.get(page.0 as usize).copied().unwrap_or(Found::Unreadable)
    }

    /// The children of an internal page.
    pub(super) fn children(&self, page: PageNo) -> Result<Vec<PageNo>> {
        fn of<F: Kind>(pages: &Reader<'_, Volume>, page: PageNo) -> Result<Vec<PageNo>> {
            Ok(match node::<F>(pages, page)? {
                Node::Internal(page) => page.children().map(|child| child.page).collect(),
                Node::Leaf(_) => Vec::new(),
            })
        }
        match self.get(page) {
            Found::Internal { kind: TreeKind::Index, .. } => of::<Indexes>(self.pages, page),
            Found::Internal { .. } => of::<Values>(self.pages, page),
            _ => Ok(Vec::new()),
        }
    }

    fn link(&self, page: PageNo, direction: Direction) -> Option<PageNo> {
        let Found::Leaf { prev, next, .. } = self.get(page) else { return None };
        if direction == Direction::Forward { next } else { prev }.page()
    }

    /// The leaf beside `page`, if that links back to it.
    fn neighbour(&self, page: PageNo, direction: Direction) -> Option<PageNo> {
        let back =
            if direction == Direction::Forward { Direction::Backward } else { Direction::Forward };
        let kind = |page| self.get(page).role().map(|role| role.0);
        let is_mutual =
            |&other: &PageNo| self.link(other, back) == Some(page) && kind(other) == kind(page);
        self.link(page, direction).filter(is_mutual)
    }

    /// Every run. Leaves that are linked in a circle are in none.
    pub(super) fn runs(&self) -> Result<Vec<Run>> {
        let mut runs = Vec::new();
        for (first, found) in self.all() {
            if let Found::Leaf { kind, .. } = found
                && self.neighbour(first, Direction::Backward).is_none()
            {
                let next = |&page: &PageNo| self.neighbour(page, Direction::Forward);
                let leaves: Vec<_> = std::iter::successors(Some(first), next).collect();
                let last = leaves[leaves.len() - 1];
                let ends =
                    [self.link(first, Direction::Backward), self.link(last, Direction::Forward)];
                let keys = (self.key_at_edge(first, kind, Direction::Forward)?)
                    .zip(self.key_at_edge(last, kind, Direction::Backward)?);
                runs.push(Run { kind, leaves, ends, keys: keys.map(Into::into) });
            }
        }
        Ok(runs)
    }

    /// The key at which a scan in `direction` enters a leaf.
    fn key_at_edge(
        &self,
        page: PageNo,
        kind: TreeKind,
        direction: Direction,
    ) -> Result<Option<Vec<u8>>> {
        fn of<F: Kind>(node: Node<'_, F>, direction: Direction) -> Option<Vec<u8>> {
            let Node::Leaf(leaf) = node else { return None };
            Some(leaf.whole_key(leaf.first_slot(direction)?).into_owned())
        }
        Ok(match kind {
            TreeKind::Index => of(node::<Indexes>(self.pages, page)?, direction),
            TreeKind::Values => of(node::<Values>(self.pages, page)?, direction),
        })
    }

    /// The entries of a leaf.
    pub(super) fn entries<F: Kind>(
        &self,
        page: PageNo,
    ) -> Result<impl Iterator<Item = btree::Entry<'t, F>> + use<'t, F>> {
        let leaf =
            if let Node::Leaf(leaf) = node::<F>(self.pages, page)? { Some(leaf) } else { None };
        Ok(leaf.into_iter().flat_map(btree::Entry::all_of))
    }
}

/// Any page is the root of a subtree, and no key is compared in fixing it.
fn node<'t, F: Kind>(pages: &'t Reader<'t, Volume>, page: PageNo) -> btree::Result<Node<'t, F>> {
    btree::Tree::open(pages, page, KeyDesc::BYTES).fix_root()
}

fn examine(pages: &Reader<'_, Volume>, page: PageNo) -> btree::Result<Found> {
    fn describe<F: Kind>(node: Node<'_, F>) -> Found {
        match node {
            Node::Internal(page) => Found::Internal { kind: F::KIND, is_root: page.is_root() },
            Node::Leaf(leaf) => Found::Leaf {
                kind: F::KIND,
                is_root: leaf.is_root(),
                prev: leaf.link(Direction::Backward),
                next: leaf.link(Direction::Forward),
            },
        }
    }
    let header = *CommonHeader::of(pages.get(page)?.bytes());
    if !header.has_tree_flags() || !header.page_type.intersects(PageType::LEAF | PageType::INTERNAL)
    {
        Ok(Found::Other)
    } else if header.page_type.contains(PageType::VALUES) {
        node::<Values>(pages, page).map(describe)
    } else {
        node::<Indexes>(pages, page).map(describe)
    }
}
