/* Removing an object. */

#include "BfM.h"
#include "EduOM.h"
#include "Util.h"

static void empty_slot(SlottedPage *page, Two slot)
{
    SlottedPageHdr *header = &page->header;
    Two offset = SP_SLOT(page, slot).offset;
    Four room = OBJECT_ROOM(SP_OBJECT(page, offset)->length);
    if (offset + room == header->free) header->free = offset;
    else header->unused += room;
    SP_SLOT(page, slot).offset = EMPTYSLOT;
    while (header->nSlots > 0 && SP_SLOT(page, header->nSlots - 1).offset == EMPTYSLOT) header->nSlots--;
}

static Four drop_page(ObjectID *catalog, PageID *id, Pool *pool, DeallocListElem *head)
{
    Four e = om_FileMapDeletePage(catalog, id);
    if (e < 0) ERR(e);
    DeallocListElem *element;
    e = Util_getElementFromPool(pool, &element);
    if (e < 0) ERR(e);
    *element = (DeallocListElem){DL_PAGE, {.pid = *id}, head->next};
    head->next = element;
    return eNOERROR;
}

/* Takes the page out of its list. If the object ends at `free`, `free` goes down by its room; otherwise
 * `unused` goes up. Empties its slot, and lowers `nSlots` past all the empty slots at the end. If no object is
 * left and this is not the file's first page, takes the page out of the chain and puts it on the dealloc list,
 * directly after `head`. Otherwise puts it in its list. A null catalog is eBADCATALOGOBJECT_OM, a page of
 * another file eBADFILEID_OM, and a null or stale id eBADOBJECTID_OM.
 *
 * Hint: the object with the last slot need not be the one with the last bytes. */
Four EduOM_DestroyObject(ObjectID *catalog, ObjectID *id, Pool *pool, DeallocListElem *head)
{
    if (!catalog) ERR(eBADCATALOGOBJECT_OM);
    if (!id) ERR(eBADOBJECTID_OM);
    SlottedPage *page;
    sm_CatOverlayForData *stored;
    Four e = BfM_GetTrain((PageID *)catalog, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);
    GET_PTR_TO_CATENTRY_FOR_DATA(catalog, page, stored);
    sm_CatOverlayForData entry = *stored;
    e = BfM_FreeTrain((PageID *)catalog, PAGE_BUF);
    if (e < 0) ERR(e);

    PageID pageId = {id->pageNo, id->volNo};
    e = BfM_GetTrain(&pageId, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);
    if (!EQUAL_FILEID(page->header.fid, entry.fid)) ERRB1(eBADFILEID_OM, &pageId, PAGE_BUF);
    if (!IS_VALID_OBJECTID(id, page)) ERRB1(eBADOBJECTID_OM, &pageId, PAGE_BUF);
    e = om_RemoveFromAvailSpaceList(catalog, &pageId, page);
    if (e < 0) ERRB1(e, &pageId, PAGE_BUF);

    empty_slot(page, id->slotNo);
    Boolean stays = page->header.nSlots > 0 || id->pageNo == entry.firstPage;
    e = stays ? om_PutInAvailSpaceList(catalog, &pageId, page) : drop_page(catalog, &pageId, pool, head);
    if (e >= 0) e = BfM_SetDirty(&pageId, PAGE_BUF);
    if (e < 0) ERRB1(e, &pageId, PAGE_BUF);
    return BfM_FreeTrain(&pageId, PAGE_BUF);
}
