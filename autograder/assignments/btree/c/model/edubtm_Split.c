/* Splitting a full page. */

#include "EduBtM_Pages.h"

/* Splits the full leaf `id` to make room for `item` after slot `high` (-1 for the front).
 *
 * With the new entry in its place among the old, `left` keeps entries from the left until their costs
 * reach BL_HALF, and loses its ROOT bit. The rest go to a new leaf, allocated near `left` and linked in
 * after it. `up` receives the new leaf and a copy of its first key. The caller has fixed `left`, and
 * marks it dirty.
 *
 * Hint: first count the entries that stay. Two other leaves may change, and each must be marked dirty. */
Four edubtm_SplitLeaf(ObjectID *catalog, PageID *id, BtreeLeaf *left, Two high, LeafItem *item, InternalItem *up)
{
    PageID rightId;
    BtreeLeaf *right;
    Four e = btm_AllocPage(catalog, id, &rightId);
    if (e >= 0) e = edubtm_InitLeaf(&rightId, FALSE, FALSE);
    if (e >= 0) e = BfM_GetTrain(&rightId, (char **)&right, PAGE_BUF);
    if (e < 0) ERR(e);

    int place = high + 1, kept = 0;
    for (int used = 0; used < BL_HALF && kept < left->hdr.nSlots; kept++) {
        Two klen = kept == place ? item->klen : leaf_entry(left, kept - (kept > place))->klen;
        used += LEAF_ENTRY_LEN(klen) + SLOT_LEN;
    }
    int firstToGo = place < kept ? kept - 1 : kept;
    for (int next = kept; next == place || firstToGo < left->hdr.nSlots; next++) {
        if (next == place) {
            leaf_add(right, right->hdr.nSlots, KEY_OF(item), &item->oid);
        } else {
            btm_LeafEntry *entry = leaf_entry(left, firstToGo);
            leaf_add(right, right->hdr.nSlots, KEY_OF(entry), oid_of(entry));
            leaf_remove(left, firstToGo);
        }
    }
    if (place < kept) {
        if (LEAF_ENTRY_LEN(item->klen) + SLOT_LEN > (int)BL_CFREE(left)) edubtm_CompactLeafPage(left, NIL);
        leaf_add(left, place, KEY_OF(item), &item->oid);
    }

    PageID nextId = page_id(id, left->hdr.nextPage);
    if (nextId.pageNo != NIL) {
        BtreeLeaf *next;
        e = fix_leaf(&nextId, &next);
        if (e < 0) ERRB1(e, &rightId, PAGE_BUF);
        next->hdr.prevPage = rightId.pageNo;
        e = free_changed(&nextId);
        if (e < 0) ERRB1(e, &rightId, PAGE_BUF);
    }
    right->hdr.nextPage = nextId.pageNo;
    right->hdr.prevPage = id->pageNo;
    left->hdr.nextPage = rightId.pageNo;
    left->hdr.type &= ~ROOT;

    up->spid = rightId.pageNo;
    copy_key(KEY_OF(up), KEY_OF(leaf_entry(right, 0)));
    return free_changed(&rightId);
}

/* Splits a full internal page to make room for `item` after slot `high` (-1 for the front).
 *
 * `left` keeps entries as a leaf does, up to BI_HALF, and loses its ROOT bit. The first of the rest moves
 * up: its child becomes p0 of a new page, allocated near `left->hdr.pid`, which takes the others.
 * `up` receives the new page and the key that moved up. The caller has fixed `left`, and marks it dirty.
 *
 * Hint: unlike a leaf's, the key that goes up stays in neither half. It may be the new one. */
Four edubtm_SplitInternal(ObjectID *catalog, BtreeInternal *left, Two high, InternalItem *item, InternalItem *up)
{
    PageID rightId;
    BtreeInternal *right;
    Four e = btm_AllocPage(catalog, &left->hdr.pid, &rightId);
    if (e >= 0) e = edubtm_InitInternal(&rightId, FALSE, FALSE);
    if (e >= 0) e = BfM_GetTrain(&rightId, (char **)&right, PAGE_BUF);
    if (e < 0) ERR(e);

    InternalItem added = *item; /* a caller may pass one item as both */
    int place = high + 1, kept = 0;
    for (int used = 0; used < BI_HALF && kept < left->hdr.nSlots; kept++) {
        Two klen = kept == place ? added.klen : internal_entry(left, kept - (kept > place))->klen;
        used += INTERNAL_ENTRY_LEN(klen) + SLOT_LEN;
    }
    int firstToGo = place < kept ? kept - 1 : kept;
    for (int next = kept; next == place || firstToGo < left->hdr.nSlots; next++) {
        btm_InternalEntry *entry = next == place ? (btm_InternalEntry *)&added : internal_entry(left, firstToGo);
        if (next == kept) {
            right->hdr.p0 = entry->spid;
            copy_key(KEY_OF(up), KEY_OF(entry));
        } else {
            internal_add(right, right->hdr.nSlots, KEY_OF(entry), entry->spid);
        }
        if (next != place) internal_remove(left, firstToGo);
    }
    if (place < kept) {
        if (INTERNAL_ENTRY_LEN(added.klen) + SLOT_LEN > (int)BI_CFREE(left)) edubtm_CompactInternalPage(left, NIL);
        internal_add(left, place, KEY_OF(&added), added.spid);
    }
    left->hdr.type &= ~ROOT;

    up->spid = rightId.pageNo;
    return free_changed(&rightId);
}
