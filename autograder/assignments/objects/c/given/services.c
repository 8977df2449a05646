/* The other given functions. */

#include "BfM.h"
#include "EduOM.h"
#include "LOT.h"
#include "RDsM.h"

enum { DUMPED_MAX = 70 };

Four om_GetUnique(PageID *id, Unique *unique)
{
    SlottedPage *page;
    if (!id || !unique) ERR(eBADPARAMETER_OM);
    Four count, e = BfM_GetTrain(id, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);
    if (page->header.unique >= page->header.uniqueLimit) {
        e = RDsM_GetUnique(id, &page->header.unique, &count);
        if (e < 0) ERRB1(e, id, PAGE_BUF);
        page->header.uniqueLimit = page->header.unique + (Unique)count;
    }
    *unique = page->header.unique++;
    e = BfM_SetDirty(id, PAGE_BUF);
    if (e < 0) ERRB1(e, id, PAGE_BUF);
    return BfM_FreeTrain(id, PAGE_BUF);
}

Four om_IsTemporary(FileID *file, Boolean *isTemporary)
{
    if (!file || !isTemporary) ERR(eBADPARAMETER_OM);
    *isTemporary = FALSE;
    return eNOERROR;
}

/* The course's test compares these very lines. The page may be a student's, so nothing in it is trusted. */
Four OM_DumpObject(ObjectID *id)
{
    SlottedPage *page;
    if (!id || id->slotNo >= (Four)((PAGESIZE - sizeof(SlottedPageHdr)) / sizeof(SlottedPageSlot))) ERR(eBADOBJECTID_OM);
    PageID pageId = {id->pageNo, id->volNo};
    Four e = BfM_GetTrain(&pageId, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);
    if (!IS_VALID_OBJECTID(id, page)) ERRB1(eBADOBJECTID_OM, &pageId, PAGE_BUF);
    size_t offset = (UTwo)SP_SLOT(page, id->slotNo).offset;
    if (offset > LRGOBJ_THRESHOLD) ERRB1(eBADOBJECTID_OM, &pageId, PAGE_BUF);

    ObjectHdr *object = SP_OBJECT(page, offset);
    printf("[ObjectID] : (%d, %d, %d, %d)\n", id->volNo, id->pageNo, id->slotNo, (Four)id->unique);
    printf("[PROPERTIES] : PLAIN \n[TAG] : %u\n[LENGTH] : %d\n[DATA] : ", (UFour)object->tag, object->length);
    for (Four at = 0; at < object->length && at < DUMPED_MAX && offset + (size_t)at < LRGOBJ_THRESHOLD; at++) {
        char byte = OBJECT_BYTES(object)[at];
        putchar(byte >= ' ' && byte <= '~' ? byte : '~');
    }
    putchar('\n');
    return BfM_FreeTrain(&pageId, PAGE_BUF);
}

Four LOT_DestroyObject(PageID *id, Two slot, Pool *pool, DeallocListElem *head)
{
    ERR(eNOTSUPPORTED_EDUOM);
}

Four LOT_GetLengthWithHdr(Object *object)
{
    ERR(eNOTSUPPORTED_EDUOM);
}

Four LOT_ReadObject(PageID *id, Two slot, Four start, Four length, char *buffer)
{
    ERR(eNOTSUPPORTED_EDUOM);
}
