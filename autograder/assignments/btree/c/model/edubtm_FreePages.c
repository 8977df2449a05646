/* Giving a subtree's pages back. */

#include "EduBtM_Pages.h"

/* Frees the subtree under the page `top`: the children of each page from left to right, and then the
 * page. To free a page is to give it the type FREEPAGE, mark it dirty, and put it on the dealloc list,
 * just after the dummy `dlHead`, in a DL_PAGE element. `file` may be garbage.
 *
 * Hint: p0 is a child too. Util_getElementFromPool gives an element. */
Four edubtm_FreePages(PhysicalFileID *file, PageID *top, Pool *dlPool, DeallocListElem *dlHead)
{
    BtreePage *page;
    Four e = fix_page(top, &page);
    if (e < 0) ERR(e);

    for (int slot = -1; (page->any.hdr.type & INTERNAL) && slot < page->bi.hdr.nSlots; slot++) {
        PageID child = page_id(top, child_at(&page->bi, slot));
        e = edubtm_FreePages(file, &child, dlPool, dlHead);
        if (e < 0) ERRB1(e, top, PAGE_BUF);
    }

    DeallocListElem *element;
    e = Util_getElementFromPool(dlPool, &element);
    if (e < 0) ERRB1(e, top, PAGE_BUF);
    element->type = DL_PAGE;
    element->elem.pid = *top;
    element->next = dlHead->next;
    dlHead->next = element;
    page->any.hdr.type = FREEPAGE;
    return free_changed(top);
}
