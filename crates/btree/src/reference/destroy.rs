//! Dropping an index.

use crate::prelude::*;

/// Frees the subtree `tree`: the children of each page from left to right, and then the page. To
/// free a page is to mark it `FREEPAGE` and dirty, and to put it on the transaction's dealloc list.
///
/// Hint: `p0` is a child too. Collect the `children` first, so as not to keep a page fixed on every
/// level.
pub fn free_pages<S: Steps>(tree: TreeMut<'_, S>) -> Result<()> {
    let children: Vec<Child> = match tree.fix_root()? {
        Node::Leaf(_) => Vec::new(),
        Node::Internal(page) => page.children().collect(),
    };
    for child in children {
        S::free_pages(tree.subtree(child)?)?;
    }
    let mut page = tree.fix_root_mut()?;
    page.mark_free();
    page.set_dirty();
    tree.transaction().deallocate(Dealloc::Page(tree.root()));
    Ok(())
}

/// The API call: puts every page of the tree, the root included, on the dealloc list.
///
/// Hint: a whole tree is a subtree.
pub fn drop_index<S: Steps>(tree: TreeMut<'_, S>) -> Result<()> {
    S::free_pages(tree)
}
