//! Formatting pages, and creating an index.

use crate::prelude::*;

/// Formats `page` as an empty leaf: its own id, the type `LEAF` (with `ROOT` if `is_root`), no
/// slots, no space used, and both links NIL.
///
/// Hint: the page holds garbage, so set every field of `page.header_mut()`.
/// `CommonHeader::new::<S>` builds the first.
pub fn init_leaf<S: Steps>(page: &mut Leaf<S>, id: PageId, is_root: bool) {
    let page_type = if is_root { PageType::LEAF | PageType::ROOT } else { PageType::LEAF };
    let header = page.header_mut();
    header.common = CommonHeader::new::<S>(id, page_type);
    header.slot_count.set(0);
    header.free.set(0);
    header.unused.set(0);
    header.prev = Link::NIL;
    header.next = Link::NIL;
}

/// Formats `page` as an empty internal page: its own id, the type `INTERNAL` (with `ROOT` if
/// `is_root`), no slots, no space used, and `p0` NIL.
///
/// Hint: it is `init_leaf` with one link in place of two.
pub fn init_internal<S: Steps>(page: &mut Internal<S>, id: PageId, is_root: bool) {
    let page_type = if is_root { PageType::INTERNAL | PageType::ROOT } else { PageType::INTERNAL };
    let header = page.header_mut();
    header.common = CommonHeader::new::<S>(id, page_type);
    header.p0 = Link::NIL;
    header.slot_count.set(0);
    header.free.set(0);
    header.unused.set(0);
}

/// Makes an empty tree: a leaf that is also the root, allocated near the file's first page. Returns
/// the root's number, which names the tree for as long as it lives.
///
/// Hint: `transaction.new_page` allocates and fixes. A page that is not marked dirty is never written.
pub fn create_index<S: Steps>(transaction: &Transaction<'_>, file: FileEntry) -> Result<PageNo> {
    let (id, mut root) = transaction.new_page(file.first_page)?;
    S::init_leaf(&mut root, id, true);
    root.set_dirty();
    Ok(root.number())
}
