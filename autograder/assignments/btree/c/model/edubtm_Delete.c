/* Deleting: down to the leaf, and back up with whatever must be rebalanced. */

#include "EduBtM_Pages.h"

/* Removes an entry from the leaf `id`, marks the leaf dirty, and sets `underfull` if more than BL_HALF of
 * it is now free. Unless both the key and the object id match it is eNOTFOUND_BTM, and changes nothing.
 * The caller has fixed the page, and has cleared `underfull` and `split`.
 *
 * Hint: btm_ObjectIdComp compares object ids, and leaf_remove keeps `free` and `unused` right. */
Four edubtm_DeleteLeaf(PhysicalFileID *file, PageID *id, BtreeLeaf *page, KeyDesc *desc, KeyValue *key, ObjectID *oid,
                       Boolean *underfull, Boolean *split, InternalItem *up, Pool *dlPool, DeallocListElem *dlHead)
{
    Two slot = NIL;
    if (!edubtm_BinarySearchLeaf(page, desc, key, &slot)) ERR(eNOTFOUND_BTM);
    if (btm_ObjectIdComp(oid, oid_of(leaf_entry(page, slot))) != EQUAL) ERR(eNOTFOUND_BTM);

    leaf_remove(page, slot);
    *underfull = (int)BL_FREE(page) > BL_HALF;
    *split = FALSE;
    return BfM_SetDirty(id, PAGE_BUF);
}

/* Removes an entry from the subtree under the page `top`, deals with what the child reports, and reports
 * in turn: `underfull`, or `split` with the entry for the parent in `up`.
 *
 * An underfull child is rebalanced by btm_Underflow, which is given. That may hand back a new separator
 * too long for this page, so a delete can split a page. A page that splits, or takes the entry of a child
 * that split, reports no underflow.
 *
 * Hint: descend as edubtm_Insert does. Both kinds of entry are placed by a search and
 * edubtm_InsertInternal, after which the page must be marked dirty. */
Four edubtm_Delete(ObjectID *catalog, PageID *top, KeyDesc *desc, KeyValue *key, ObjectID *oid, Boolean *underfull,
                   Boolean *split, InternalItem *up, Pool *dlPool, DeallocListElem *dlHead)
{
    PhysicalFileID file;
    BtreePage *page;
    *underfull = *split = FALSE;
    Four e = index_file(catalog, &file);
    if (e >= 0) e = fix_page(top, &page);
    if (e < 0) ERR(e);

    if (!(page->any.hdr.type & INTERNAL)) {
        e = edubtm_DeleteLeaf(&file, top, &page->bl, desc, key, oid, underfull, split, up, dlPool, dlHead);
        if (e < 0) ERRB1(e, top, PAGE_BUF);
        return BfM_FreeTrain(top, PAGE_BUF);
    }

    Two slot = NIL;
    Boolean childUnderfull = FALSE, hasItem = FALSE;
    InternalItem item = {0};
    edubtm_BinarySearchInternal(&page->bi, desc, key, &slot);
    PageID child = page_id(top, child_at(&page->bi, slot));
    e = edubtm_Delete(catalog, &child, desc, key, oid, &childUnderfull, &hasItem, &item, dlPool, dlHead);
    if (e >= 0 && childUnderfull && !hasItem) {
        e = btm_Underflow(&file, page, &child, slot, underfull, &hasItem, &item, dlPool, dlHead);
    }
    if (e < 0) ERRB1(e, top, PAGE_BUF);
    if (!hasItem) return BfM_FreeTrain(top, PAGE_BUF);

    edubtm_BinarySearchInternal(&page->bi, desc, KEY_OF(&item), &slot);
    e = edubtm_InsertInternal(catalog, &page->bi, &item, slot, split, up);
    if (e < 0) ERRB1(e, top, PAGE_BUF);
    return free_changed(top);
}
