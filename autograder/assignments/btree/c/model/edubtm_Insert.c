/* Inserting: down to the leaf, and back up with whatever splits. */

#include "EduBtM_Pages.h"

/* Adds an entry to the leaf `id`, in its sorted place. If it does not fit, splits the leaf, sets `split`
 * and puts the entry for the parent in `up`. `underfull` becomes FALSE. A key that is present is
 * eDUPLICATEDKEY_BTM, and changes nothing. The caller has fixed the page, and marks it dirty.
 *
 * Hint: an entry that fits BL_FREE may still be larger than BL_CFREE. Compact only then. */
Four edubtm_InsertLeaf(ObjectID *catalog, PageID *id, BtreeLeaf *page, KeyDesc *desc, KeyValue *key, ObjectID *oid,
                       Boolean *underfull, Boolean *split, InternalItem *up)
{
    Two high = NIL;
    *underfull = *split = FALSE;
    if (edubtm_BinarySearchLeaf(page, desc, key, &high)) ERR(eDUPLICATEDKEY_BTM);

    int cost = LEAF_ENTRY_LEN(key->len) + SLOT_LEN;
    if (cost > (int)BL_FREE(page)) {
        LeafItem item = {.oid = *oid, .nObjects = 1};
        copy_key(KEY_OF(&item), key);
        *split = TRUE;
        return edubtm_SplitLeaf(catalog, id, page, high, &item, up);
    }
    if (cost > (int)BL_CFREE(page)) edubtm_CompactLeafPage(page, NIL);
    leaf_add(page, high + 1, key, oid);
    return eNOERROR;
}

/* Adds `item` to an internal page, after slot `high` (-1 for the front). If it does not fit, splits the
 * page, sets `split` and puts the entry for the parent in `up`. The caller has fixed the page, and marks
 * it dirty.
 *
 * Hint: it is edubtm_InsertLeaf without the search, which the caller has done. */
Four edubtm_InsertInternal(ObjectID *catalog, BtreeInternal *page, InternalItem *item, Two high, Boolean *split,
                           InternalItem *up)
{
    int cost = INTERNAL_ENTRY_LEN(item->klen) + SLOT_LEN;
    if (cost > (int)BI_CFREE(page) && cost <= (int)BI_FREE(page)) edubtm_CompactInternalPage(page, NIL);
    *split = cost > (int)BI_CFREE(page);
    if (*split) return edubtm_SplitInternal(catalog, page, high, item, up);
    internal_add(page, high + 1, KEY_OF(item), item->spid);
    return eNOERROR;
}

/* Adds an entry to the subtree under the page `top`, and marks dirty the pages on its path that change.
 * If `top` splits, sets `split` and puts the entry for its parent in `up`. `underfull` becomes FALSE.
 * The dealloc list may be null.
 *
 * Hint: recurse. When the child at slot i splits, its entry goes after slot i. Free the page on every
 * way out: ERRB1 does that for an error. */
Four edubtm_Insert(ObjectID *catalog, PageID *top, KeyDesc *desc, KeyValue *key, ObjectID *oid, Boolean *underfull,
                   Boolean *split, InternalItem *up, Pool *dlPool, DeallocListElem *dlHead)
{
    BtreePage *page;
    *underfull = *split = FALSE;
    Four e = fix_page(top, &page);
    if (e < 0) ERR(e);

    if (page->any.hdr.type & INTERNAL) {
        Two slot = NIL;
        Boolean childUnderfull = FALSE, childSplit = FALSE;
        InternalItem item = {0};
        edubtm_BinarySearchInternal(&page->bi, desc, key, &slot);
        PageID child = page_id(top, child_at(&page->bi, slot));
        e = edubtm_Insert(catalog, &child, desc, key, oid, &childUnderfull, &childSplit, &item, dlPool, dlHead);
        if (e < 0) ERRB1(e, top, PAGE_BUF);
        if (!childSplit) return BfM_FreeTrain(top, PAGE_BUF);
        e = edubtm_InsertInternal(catalog, &page->bi, &item, slot, split, up);
    } else {
        e = edubtm_InsertLeaf(catalog, top, &page->bl, desc, key, oid, underfull, split, up);
    }
    if (e < 0) ERRB1(e, top, PAGE_BUF);
    return free_changed(top);
}
