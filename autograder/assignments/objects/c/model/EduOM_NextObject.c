/* Going forward through a file: in the order of the chain, and within a page in slot order. */

#include "BfM.h"
#include "EduOM.h"

/* Finds the object after `current`, or the file's first if that is null. Returns eNOERROR with `out` filled,
 * and `header` too unless it is null; or EOS, with both untouched, if there is none. `out` may be the same
 * memory as `current`, which may have been destroyed. A null catalog is eBADCATALOGOBJECT_OM, and a null `out`
 * eBADOBJECTID_OM.
 *
 * Hint: a slot can be empty, and so can a whole page. */
Four EduOM_NextObject(ObjectID *catalog, ObjectID *current, ObjectID *out, ObjectHdr *header)
{
    if (!catalog) ERR(eBADCATALOGOBJECT_OM);
    if (!out) ERR(eBADOBJECTID_OM);
    SlottedPage *page;
    sm_CatOverlayForData *entry;
    Four e = BfM_GetTrain((PageID *)catalog, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);
    GET_PTR_TO_CATENTRY_FOR_DATA(catalog, page, entry);
    PageID id = {current ? current->pageNo : entry->firstPage, entry->fid.volNo};
    e = BfM_FreeTrain((PageID *)catalog, PAGE_BUF);

    for (Four slot = current ? MAX(current->slotNo + 1, 0) : 0; e >= 0 && id.pageNo != NIL; slot = 0) {
        e = BfM_GetTrain(&id, (char **)&page, PAGE_BUF);
        if (e < 0) ERR(e);
        for (; slot < page->header.nSlots; slot++) {
            if (SP_SLOT(page, slot).offset == EMPTYSLOT) continue;
            MAKE_OBJECTID(*out, id.volNo, id.pageNo, (Two)slot, SP_SLOT(page, slot).unique);
            if (header) *header = *SP_OBJECT(page, SP_SLOT(page, slot).offset);
            return BfM_FreeTrain(&id, PAGE_BUF);
        }
        PageNo next = page->header.nextPage;
        e = BfM_FreeTrain(&id, PAGE_BUF);
        id.pageNo = next;
    }
    if (e < 0) ERR(e);
    return EOS;
}
