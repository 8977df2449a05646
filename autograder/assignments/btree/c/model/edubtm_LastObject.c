/* Starting a scan at the end. */

#include "EduBtM_Pages.h"

/* Puts the cursor on the last entry under the page `top`, if that passes the test: above `stop` for SM_GT,
 * none for SM_BOF and SM_EOF, and above or equal for every other operator. Otherwise, and in an empty
 * tree, the cursor's flag becomes CURSOR_EOS.
 *
 * Hint: it mirrors edubtm_FirstObject. */
Four edubtm_LastObject(PageID *top, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *cursor)
{
    BtreePage *page;
    Four e = fix_page(top, &page);
    if (e < 0) ERR(e);

    if (page->any.hdr.type & INTERNAL) {
        PageID child = page_id(top, child_at(&page->bi, page->bi.hdr.nSlots - 1));
        e = edubtm_LastObject(&child, desc, stop, stopOp, cursor);
        if (e < 0) ERRB1(e, top, PAGE_BUF);
        return BfM_FreeTrain(top, PAGE_BUF);
    }
    Four test = stopOp == SM_GT || stopOp == SM_BOF || stopOp == SM_EOF ? stopOp : SM_GE;
    int last = page->bl.hdr.nSlots - 1;
    if (last >= 0 && satisfies(desc, KEY_OF(leaf_entry(&page->bl, last)), test, stop)) {
        place_cursor(cursor, top, &page->bl, last);
    } else {
        cursor->flag = CURSOR_EOS;
    }
    return BfM_FreeTrain(top, PAGE_BUF);
}
