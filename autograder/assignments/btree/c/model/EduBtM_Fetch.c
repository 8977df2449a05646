/* Starting a scan. */

#include "EduBtM_Pages.h"

/* Puts the cursor on the entry under the page `top` that the start names: the key itself for SM_EQ, the
 * largest that satisfies SM_LT or SM_LE, the smallest that satisfies SM_GT or SM_GE. Any other start is
 * eBADCOMPOP_BTM. The entry must satisfy the stop too, except that the stop SM_EQ tests nothing.
 * Otherwise the cursor's flag becomes CURSOR_EOS.
 *
 * Hint: the entry may be in the leaf beside the one that the search reaches. */
Four edubtm_Fetch(PageID *top, KeyDesc *desc, KeyValue *start, Four startOp, KeyValue *stop, Four stopOp,
                  BtreeCursor *cursor)
{
    if (startOp < SM_EQ || startOp > SM_GE) ERR(eBADCOMPOP_BTM);
    BtreePage *page;
    Two slot = NIL;
    Four e = fix_page(top, &page);
    if (e < 0) ERR(e);

    if (page->any.hdr.type & INTERNAL) {
        edubtm_BinarySearchInternal(&page->bi, desc, start, &slot);
        PageID child = page_id(top, child_at(&page->bi, slot));
        e = edubtm_Fetch(&child, desc, start, startOp, stop, stopOp, cursor);
        if (e < 0) ERRB1(e, top, PAGE_BUF);
        return BfM_FreeTrain(top, PAGE_BUF);
    }

    PageID id = *top;
    BtreeLeaf *leaf = &page->bl;
    Boolean found = edubtm_BinarySearchLeaf(leaf, desc, start, &slot);
    if (startOp == SM_LT && found) slot--;
    if (startOp == SM_GT || (startOp == SM_GE && !found)) slot++;

    Boolean exists = startOp != SM_EQ || found;
    if (exists && (slot < 0 || slot >= leaf->hdr.nSlots)) {
        PageID beside = page_id(top, slot < 0 ? leaf->hdr.prevPage : leaf->hdr.nextPage);
        if (beside.pageNo != NIL) {
            e = BfM_FreeTrain(&id, PAGE_BUF);
            if (e >= 0) e = fix_leaf(&beside, &leaf);
            if (e < 0) ERR(e);
            id = beside;
            slot = (Two)(slot < 0 ? leaf->hdr.nSlots - 1 : 0);
        }
        exists = slot >= 0 && slot < leaf->hdr.nSlots;
    }
    if (exists && (stopOp == SM_EQ || satisfies(desc, KEY_OF(leaf_entry(leaf, slot)), stopOp, stop))) {
        place_cursor(cursor, &id, leaf, slot);
    } else {
        cursor->flag = CURSOR_EOS;
    }
    return BfM_FreeTrain(&id, PAGE_BUF);
}

/* Finds the first entry of a scan: at the beginning for the start SM_BOF, at the end for SM_EOF, and
 * otherwise by the start key.
 *
 * Hint: three other functions do the work. */
Four EduBtM_Fetch(PageID *root, KeyDesc *desc, KeyValue *start, Four startOp, KeyValue *stop, Four stopOp,
                  BtreeCursor *cursor)
{
    if (startOp == SM_BOF) return edubtm_FirstObject(root, desc, stop, stopOp, cursor);
    if (startOp == SM_EOF) return edubtm_LastObject(root, desc, stop, stopOp, cursor);
    return edubtm_Fetch(root, desc, start, startOp, stop, stopOp, cursor);
}
