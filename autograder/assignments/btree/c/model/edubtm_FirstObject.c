/* Starting a scan at the beginning. */

#include "EduBtM_Pages.h"

/* Puts the cursor on the first entry under the page `top`, if that passes the test: below `stop` for
 * SM_LT, none for SM_BOF and SM_EOF, and below or equal for every other operator. Otherwise, and in an
 * empty tree, the cursor's flag becomes CURSOR_EOS.
 *
 * Hint: follow p0 down. `satisfies` runs a test, and place_cursor fills in a cursor. */
Four edubtm_FirstObject(PageID *top, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *cursor)
{
    BtreePage *page;
    Four e = fix_page(top, &page);
    if (e < 0) ERR(e);

    Four test = stopOp == SM_LT || stopOp == SM_BOF || stopOp == SM_EOF ? stopOp : SM_LE;
    if (page->any.hdr.type & INTERNAL) {
        PageID child = page_id(top, page->bi.hdr.p0);
        e = edubtm_FirstObject(&child, desc, stop, stopOp, cursor);
        if (e < 0) ERRB1(e, top, PAGE_BUF);
    } else if (page->bl.hdr.nSlots > 0 && satisfies(desc, KEY_OF(leaf_entry(&page->bl, 0)), test, stop)) {
        place_cursor(cursor, top, &page->bl, 0);
    } else {
        cursor->flag = CURSOR_EOS;
    }
    return BfM_FreeTrain(top, PAGE_BUF);
}
