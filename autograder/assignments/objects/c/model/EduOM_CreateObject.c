/* Adding an object. */

#include <string.h>

#include "BfM.h"
#include "EduOM.h"
#include "RDsM.h"

static PageNo page_with_space(sm_CatOverlayForData *entry, Four needed)
{
    Four bounds[] = {SP_10SIZE, SP_20SIZE, SP_30SIZE, SP_40SIZE, SP_50SIZE};
    PageNo heads[] = {entry->availSpaceList10, entry->availSpaceList20, entry->availSpaceList30,
                      entry->availSpaceList40, entry->availSpaceList50};
    for (int list = 0; list < 5; list++) {
        if (bounds[list] >= needed && heads[list] != NIL) return heads[list];
    }
    return entry->lastPage;
}

/* Replaces `*id`, the candidate, by a fresh page near it, which is left fixed. */
static Four add_page(ObjectID *catalog, sm_CatOverlayForData *entry, PageID *prev, PageID *id, SlottedPage **page)
{
    PageID first = {entry->firstPage, id->volNo}, candidate = *id;
    Four extent, e = RDsM_PageIdToExtNo(&first, &extent);
    if (e >= 0) e = RDsM_AllocTrains(id->volNo, extent, &candidate, entry->eff, 1, PAGESIZE2, id);
    if (e >= 0) e = BfM_GetNewTrain(id, (char **)page, PAGE_BUF);
    if (e < 0) ERR(e);

    memset(*page, 0, PAGESIZE);
    SlottedPageHdr *header = &(*page)->header;
    MAKE_PAGEID(header->pid, id->volNo, id->pageNo);
    SET_PAGE_TYPE(*page, SLOTTED_PAGE_TYPE);
    header->fid = entry->fid;
    header->nSlots = 1;
    header->spaceListPrev = header->spaceListNext = NIL;
    SP_SLOT(*page, 0).offset = EMPTYSLOT;
    e = om_FileMapAddPage(catalog, prev, id);
    if (e < 0) ERRB1(e, id, PAGE_BUF);
    return eNOERROR;
}

static Four write_object(PageID *id, SlottedPage *page, ObjectHdr header, char *bytes, ObjectID *out)
{
    Unique unique;
    Four e = om_GetUnique(id, &unique);
    if (e < 0) ERR(e);
    Two slot = 0;
    while (slot < page->header.nSlots && SP_SLOT(page, slot).offset != EMPTYSLOT) slot++;
    page->header.nSlots = MAX(page->header.nSlots, slot + 1);
    SP_SLOT(page, slot).offset = page->header.free;
    SP_SLOT(page, slot).unique = unique;

    ObjectHdr *object = SP_OBJECT(page, page->header.free);
    *object = header;
    if (header.length > 0) memcpy(OBJECT_BYTES(object), bytes, (size_t)header.length);
    page->header.free += OBJECT_ROOM(header.length);
    if (out) MAKE_OBJECTID(*out, id->volNo, id->pageNo, slot, unique);
    return BfM_SetDirty(id, PAGE_BUF);
}

/* Finds a page for the object, writes it there with the properties and tag of `header`, and fills `out`,
 * which may be the same memory as `near`.
 *
 * 1. It needs its room and a slot, even if an empty slot will be reused.
 * 2. The candidate is `near`'s page. If `near` is null, it is the head of the first list that is not empty
 *    and whose bound, SP_10SIZE to SP_50SIZE, is at least what is needed; failing that, the last page.
 * 3. If the candidate's total space is enough, take it out of its list, and compact it if its contiguous
 *    space is not. Otherwise allocate a page near it, and link that after `near`'s page, or at the end. A
 *    fresh page has its own id, its type, the file's id, one empty slot, NIL links, and 0 in the other fields.
 * 4. Write the object at `free`. Use the lowest empty slot, or a new one, with a number from om_GetUnique.
 *    Put the page in its list.
 *
 * Hint: RDsM_AllocTrains wants the extent of the file's first page, and a new page holds garbage. */
Four eduom_CreateObject(ObjectID *catalog, ObjectID *near, ObjectHdr *header, Four length, char *bytes, ObjectID *out)
{
    SlottedPage *page;
    sm_CatOverlayForData *stored;
    Four e = BfM_GetTrain((PageID *)catalog, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);
    GET_PTR_TO_CATENTRY_FOR_DATA(catalog, page, stored);
    sm_CatOverlayForData entry = *stored;
    e = BfM_FreeTrain((PageID *)catalog, PAGE_BUF);
    if (e < 0) ERR(e);

    Four needed = OBJECT_ROOM(length) + (Four)sizeof(SlottedPageSlot);
    PageID candidate = {near ? near->pageNo : page_with_space(&entry, needed), entry.fid.volNo}, id = candidate;
    e = BfM_GetTrain(&id, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);
    if (SP_FREE(page) >= needed) {
        e = om_RemoveFromAvailSpaceList(catalog, &id, page);
        if (e >= 0 && SP_CFREE(page) < needed) e = EduOM_CompactPage(page, NIL);
        if (e < 0) ERRB1(e, &id, PAGE_BUF);
    } else {
        e = BfM_FreeTrain(&id, PAGE_BUF);
        if (e >= 0) e = add_page(catalog, &entry, near ? &candidate : NULL, &id, &page);
        if (e < 0) ERR(e);
    }

    e = write_object(&id, page, (ObjectHdr){header->properties, header->tag, length}, bytes, out);
    if (e >= 0) e = om_PutInAvailSpaceList(catalog, &id, page);
    if (e < 0) ERRB1(e, &id, PAGE_BUF);
    return BfM_FreeTrain(&id, PAGE_BUF);
}

/* Checks the arguments, makes the header of a plain object, and has eduom_CreateObject do the rest. The
 * properties are P_CLEAR, and the tag is that of `header`, or 0 if that is null. A null catalog is
 * eBADCATALOGOBJECT_OM, a negative length eBADLENGTH_OM, null bytes with a positive length eBADUSERBUF_OM,
 * and a length above LRGOBJ_THRESHOLD eNOTSUPPORTED_EDUOM. */
Four EduOM_CreateObject(ObjectID *catalog, ObjectID *near, ObjectHdr *header, Four length, char *bytes, ObjectID *out)
{
    if (!catalog) ERR(eBADCATALOGOBJECT_OM);
    if (length < 0) ERR(eBADLENGTH_OM);
    if (length > 0 && !bytes) ERR(eBADUSERBUF_OM);
    if (length > (Four)LRGOBJ_THRESHOLD) ERR(eNOTSUPPORTED_EDUOM);
    ObjectHdr plain = {P_CLEAR, header ? header->tag : 0, 0};
    return eduom_CreateObject(catalog, near, &plain, length, bytes, out);
}
