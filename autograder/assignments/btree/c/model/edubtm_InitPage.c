/* Formatting pages. */

#include "EduBtM_Pages.h"

/* Fixes page `id`, formats it as an empty leaf, marks it dirty and frees it: its own id, the type LEAF
 * (with ROOT if `isRoot`), no slots, no space used, and both links NIL. The caller may have the page
 * fixed too. `isTemporary` can be ignored.
 *
 * Hint: BfM_GetNewTrain gives garbage, so set every field. SET_PAGE_TYPE sets `flags`. */
Four edubtm_InitLeaf(PageID *id, Boolean isRoot, Boolean isTemporary)
{
    BtreeLeaf *page;
    Four e = BfM_GetNewTrain(id, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);

    page->hdr.pid = page_id(id, id->pageNo);
    SET_PAGE_TYPE(page, BTREE_PAGE_TYPE);
    page->hdr.type = isRoot ? LEAF | ROOT : LEAF;
    page->hdr.nSlots = page->hdr.free = page->hdr.unused = 0;
    page->hdr.prevPage = page->hdr.nextPage = NIL;
    return free_changed(id);
}

/* The same for an internal page: the type is INTERNAL (with ROOT if `isRoot`), and p0 is NIL.
 *
 * Hint: it is edubtm_InitLeaf with one link in place of two. */
Four edubtm_InitInternal(PageID *id, Boolean isRoot, Boolean isTemporary)
{
    BtreeInternal *page;
    Four e = BfM_GetNewTrain(id, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);

    page->hdr.pid = page_id(id, id->pageNo);
    SET_PAGE_TYPE(page, BTREE_PAGE_TYPE);
    page->hdr.type = isRoot ? INTERNAL | ROOT : INTERNAL;
    page->hdr.nSlots = page->hdr.free = page->hdr.unused = 0;
    page->hdr.p0 = NIL;
    return free_changed(id);
}
