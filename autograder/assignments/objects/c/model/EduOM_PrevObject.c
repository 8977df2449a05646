/* Going backward through a file. */

#include "BfM.h"
#include "EduOM.h"

/* Finds the object before `current`, or the file's last if that is null. The rest is as for EduOM_NextObject. */
Four EduOM_PrevObject(ObjectID *catalog, ObjectID *current, ObjectID *out, ObjectHdr *header)
{
    if (!catalog) ERR(eBADCATALOGOBJECT_OM);
    if (!out) ERR(eBADOBJECTID_OM);
    SlottedPage *page;
    sm_CatOverlayForData *entry;
    Four e = BfM_GetTrain((PageID *)catalog, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);
    GET_PTR_TO_CATENTRY_FOR_DATA(catalog, page, entry);
    PageID id = {current ? current->pageNo : entry->lastPage, entry->fid.volNo};
    e = BfM_FreeTrain((PageID *)catalog, PAGE_BUF);

    for (Four end = current ? current->slotNo : PAGESIZE; e >= 0 && id.pageNo != NIL; end = PAGESIZE) {
        e = BfM_GetTrain(&id, (char **)&page, PAGE_BUF);
        if (e < 0) ERR(e);
        for (Four slot = (end < page->header.nSlots ? end : page->header.nSlots) - 1; slot >= 0; slot--) {
            if (SP_SLOT(page, slot).offset == EMPTYSLOT) continue;
            MAKE_OBJECTID(*out, id.volNo, id.pageNo, (Two)slot, SP_SLOT(page, slot).unique);
            if (header) *header = *SP_OBJECT(page, SP_SLOT(page, slot).offset);
            return BfM_FreeTrain(&id, PAGE_BUF);
        }
        PageNo prev = page->header.prevPage;
        e = BfM_FreeTrain(&id, PAGE_BUF);
        id.pageNo = prev;
    }
    if (e < 0) ERR(e);
    return EOS;
}
