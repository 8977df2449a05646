//! Handles on a tree: where its root is, how its keys compare, and how to fix its pages.
//!
//! A subtree is a tree too, so the recursive functions pass a handle down as the course's pass a
//! page id. The handle counts levels on the way, which stops a cycle in a damaged file.

use std::marker::PhantomData;
use std::ops::Deref;

use slotwood_buffer::{ReadGuard, Reader};
use slotwood_disk::{PAGE_LEN, PageNo, Volume};

use crate::fixed::is_kind;
use crate::key::KeyDesc;
use crate::page::{Child, HasFormat, Kind, Leaf, LeafKind, Slotted};
use crate::{Cursor, Direction, Fixed, FixedMut, Node, NodeMut, Result, Rule, Transaction};

/// The most levels in a tree. With two children a page, the largest volume would need 31.
pub const DEPTH_MAX: usize = 32;

/// Where the slots of most pages are.
pub(crate) const SEARCHED_FIRST: std::ops::Range<usize> = PAGE_LEN - 320..PAGE_LEN;

/// A tree or subtree, to be read. `S` says which versions of the 26 functions it runs.
pub struct Tree<'t, S> {
    pub(crate) pages: &'t Reader<'t, Volume>,
    desc: &'t KeyDesc,
    root: PageNo,
    depth: u32,
    steps: PhantomData<fn() -> S>,
}

/// A tree or subtree, to be changed. It reads too, as a [`Tree`].
pub struct TreeMut<'t, S> {
    tree: Tree<'t, S>,
    transaction: &'t Transaction<'t>,
}

impl<S> Clone for Tree<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Clone for TreeMut<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Tree<'_, S> {}
impl<S> Copy for TreeMut<'_, S> {}

impl<'t, S> Deref for TreeMut<'t, S> {
    type Target = Tree<'t, S>;

    fn deref(&self) -> &Tree<'t, S> {
        &self.tree
    }
}

/// What the 26 functions are given for reading.
impl<'t, S: HasFormat> Tree<'t, S> {
    /// The tree whose root is `root`. A tree does not record its descriptor: its owner does.
    pub fn open(pages: &'t Reader<'t, Volume>, root: PageNo, desc: &'t KeyDesc) -> Self {
        Self { pages, desc, root, depth: 0, steps: PhantomData }
    }

    /// The root's page, which never changes.
    pub fn root(&self) -> PageNo {
        self.root
    }

    /// The descriptor of the keys.
    pub fn desc(&self) -> &'t KeyDesc {
        self.desc
    }

    /// The subtree under one of the root's children.
    #[inline(always)]
    pub fn subtree(&self, child: Child) -> Result<Self> {
        if self.depth as usize + 1 >= DEPTH_MAX {
            return Err(Rule::Depth.broken_by(self.root));
        }
        Ok(Self { root: child.page, depth: self.depth + 1, ..*self })
    }

    /// Fixes the root.
    #[inline(always)]
    pub fn fix_root(&self) -> Result<Node<'t, S>> {
        let guard = self.get_ahead(self.root)?;
        if is_kind::<LeafKind<S::Format>>(&guard) {
            Fixed::new(guard).map(Node::Leaf)
        } else {
            Fixed::new(guard).map(Node::Internal)
        }
    }

    /// A search reads the header, the hint and the slots. Asking for all at once makes it one wait.
    #[inline(always)]
    fn get_ahead(&self, page: PageNo) -> Result<ReadGuard<'t>> {
        let guard = self.pages.get(page)?;
        guard.prefetch_note();
        guard.prefetch_range(SEARCHED_FIRST);
        Ok(guard)
    }

    /// Fixes a page that must be of one kind.
    #[inline]
    pub fn fix<K: Kind<Format = S::Format>>(&self, page: PageNo) -> Result<Fixed<'t, Slotted<K>>> {
        Fixed::new(self.pages.get(page)?)
    }

    /// Fixes the leaf beside `leaf`, unless that is the last in `direction`. It is never empty.
    pub fn fix_sibling(
        &self,
        leaf: &Leaf<S>,
        direction: Direction,
    ) -> Result<Option<Fixed<'t, Leaf<S>>>> {
        let Some(page) = leaf.link(direction).page() else { return Ok(None) };
        let sibling: Fixed<'t, Leaf<S>> = Fixed::new(self.get_ahead(page)?)?;
        // Keys that always move on cannot lead round in a circle.
        let (low, high) =
            if direction == Direction::Forward { (leaf, &*sibling) } else { (&*sibling, leaf) };
        let ends = |leaf: &'_ Leaf<S>| leaf.first_slot(Direction::Backward);
        let moves_on = ends(low).zip(ends(high)).is_some_and(|(low_last, high_last)| {
            let order = |a: &[u8], b: &[u8]| self.desc.compare(a, b);
            order(&low.whole_key(low_last), &high.whole_key(0)).is_lt()
                && order(low.key(0), low.key(low_last)).is_le()
                && order(high.key(0), high.key(high_last)).is_le()
        });
        if moves_on { Ok(Some(sibling)) } else { Err(Rule::LeafChain.broken_by(page)) }
    }

    /// A cursor on one of the tree's entries.
    #[inline]
    pub fn cursor_at(&self, leaf: &Fixed<'_, Leaf<S>>, slot: usize) -> Cursor {
        Cursor::on::<S>(leaf, slot, self.pages.epoch())
    }

    /// Fixes the leaf that `cursor` was on. `None` means that the page has since been freed or become
    /// internal, or that the cursor is from an earlier transaction and the page may be anyone's.
    #[inline(always)]
    pub fn fix_leaf_of(&self, cursor: &Cursor) -> Result<Option<Fixed<'t, Leaf<S>>>> {
        self.fix_if_still_leaf(cursor.leaf(), cursor.epoch())
    }

    /// The same, for any page that was the tree's in `epoch`.
    #[inline(always)]
    pub(crate) fn fix_if_still_leaf(
        &self,
        page: PageNo,
        epoch: u64,
    ) -> Result<Option<Fixed<'t, Leaf<S>>>> {
        if epoch != self.pages.epoch() {
            return Ok(None);
        }
        let guard = self.pages.get(page)?;
        is_kind::<LeafKind<S::Format>>(&guard).then(|| Fixed::new(guard)).transpose()
    }
}

/// What the 26 functions are given for writing.
impl<'t, S: HasFormat> TreeMut<'t, S> {
    /// The tree whose root is `root`.
    pub fn open(transaction: &'t Transaction<'t>, root: PageNo, desc: &'t KeyDesc) -> Self {
        Self { tree: Tree::open(transaction.reader(), root, desc), transaction }
    }

    /// The transaction, which allocates pages and keeps the dealloc list.
    pub fn transaction(&self) -> &'t Transaction<'t> {
        self.transaction
    }

    /// The subtree under one of the root's children.
    #[inline]
    pub fn subtree(&self, child: Child) -> Result<Self> {
        Ok(Self { tree: self.tree.subtree(child)?, ..*self })
    }

    /// Fixes the root for writing.
    #[inline(always)]
    pub fn fix_root_mut(&self) -> Result<NodeMut<'t, S>> {
        let guard = self.transaction.writer().get_mut(self.root)?;
        if is_kind::<LeafKind<S::Format>>(&guard) {
            FixedMut::new(guard).map(NodeMut::Leaf)
        } else {
            FixedMut::new(guard).map(NodeMut::Internal)
        }
    }

    /// Fixes for writing a page that must be of one kind.
    #[inline]
    pub fn fix_mut<K: Kind<Format = S::Format>>(
        &self,
        page: PageNo,
    ) -> Result<FixedMut<'t, Slotted<K>>> {
        FixedMut::new(self.transaction.writer().get_mut(page)?)
    }
}
