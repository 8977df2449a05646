/* Going on with a scan. The stop operator sets the direction. */

#include "EduBtM_Pages.h"

static Boolean goes_backward(Four stopOp)
{
    return stopOp == SM_GT || stopOp == SM_GE || stopOp == SM_BOF;
}

/* Puts `next` on the entry beside the leaf and slot of `current`: the one before it for the stops SM_GT,
 * SM_GE and SM_BOF, and the one after it for SM_LT, SM_LE and SM_EOF. If there is none, if it does not
 * satisfy the stop, or if the stop is SM_EQ, the flag of `next` becomes CURSOR_EOS.
 *
 * Hint: at the edge of a leaf, follow its link. */
Four edubtm_FetchNext(KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *current, BtreeCursor *next)
{
    PageID id = current->leaf;
    BtreeLeaf *leaf;
    Four e = fix_leaf(&id, &leaf);
    if (e < 0) ERR(e);

    int slot = current->slotNo + (goes_backward(stopOp) ? -1 : 1);
    PageID beside = page_id(&id, slot < 0 ? leaf->hdr.prevPage : leaf->hdr.nextPage);
    if ((slot < 0 || slot >= leaf->hdr.nSlots) && beside.pageNo != NIL) {
        e = BfM_FreeTrain(&id, PAGE_BUF);
        if (e >= 0) e = fix_leaf(&beside, &leaf);
        if (e < 0) ERR(e);
        id = beside;
        slot = slot < 0 ? leaf->hdr.nSlots - 1 : 0;
    }
    Boolean exists = stopOp != SM_EQ && slot >= 0 && slot < leaf->hdr.nSlots;
    if (exists && satisfies(desc, KEY_OF(leaf_entry(leaf, slot)), stopOp, stop)) {
        place_cursor(next, &id, leaf, slot);
    } else {
        next->flag = CURSOR_EOS;
    }
    return BfM_FreeTrain(&id, PAGE_BUF);
}

/* Puts `next` on the next entry of the scan that `current` is in. An ended cursor stays ended, and one
 * that is neither on an entry nor ended is eBADCURSOR. The tests do not change a tree during a scan.
 *
 * Hint: check the cursor, and leave the step to edubtm_FetchNext. */
Four EduBtM_FetchNext(PageID *root, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *current, BtreeCursor *next)
{
    if (current->flag != CURSOR_ON && current->flag != CURSOR_EOS) ERR(eBADCURSOR);
    if (current->flag == CURSOR_ON) return edubtm_FetchNext(desc, stop, stopOp, current, next);
    next->flag = CURSOR_EOS;
    return eNOERROR;
}
