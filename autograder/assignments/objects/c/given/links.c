/* The chain and the lists. EduOM_Internal.h has the contracts. */

#include <stddef.h>

#include "BfM.h"
#include "EduOM.h"

enum { SLOTS_MAX = (PAGESIZE - sizeof(SlottedPageHdr)) / sizeof(SlottedPageSlot) };

/* A link, by its place in a page. */
#define LINK(name) offsetof(SlottedPageHdr, name)
#define TRY(call) do { Four code = (call); if (code < 0) ERR(code); } while (0)

/* Copies a file's entry, and says where in the catalog's page it is. */
static Four read_entry(ObjectID *catalog, sm_CatOverlayForData *copy, size_t *at)
{
    SlottedPage *page;
    sm_CatOverlayForData *entry;
    if (!catalog || catalog->slotNo < 0 || catalog->slotNo >= SLOTS_MAX) ERR(eBADCATALOGOBJECT_OM);
    TRY(BfM_GetTrain((PageID *)catalog, (char **)&page, PAGE_BUF));
    size_t offset = (UTwo)SP_SLOT(page, catalog->slotNo).offset;
    if (offset % ALIGN != 0 || offset > LRGOBJ_THRESHOLD - sizeof *entry) {
        ERRB1(eBADCATALOGOBJECT_OM, (PageID *)catalog, PAGE_BUF);
    }
    GET_PTR_TO_CATENTRY_FOR_DATA(catalog, page, entry);
    *copy = *entry;
    *at = (size_t)((char *)entry - (char *)page);
    return BfM_FreeTrain((PageID *)catalog, PAGE_BUF);
}

/* Makes the link at byte `at` of a page lead to `target`, and tells `old`, unless null, where it led. */
static Four swap_link(PageID id, size_t at, PageNo target, PageNo *old)
{
    char *page;
    TRY(BfM_GetTrain(&id, &page, PAGE_BUF));
    if (old) *old = *(PageNo *)(page + at);
    *(PageNo *)(page + at) = target;
    Four e = BfM_SetDirty(&id, PAGE_BUF);
    if (e < 0) ERRB1(e, &id, PAGE_BUF);
    return BfM_FreeTrain(&id, PAGE_BUF);
}

static Four set_link(ObjectID *catalog, PageNo page, size_t at, PageNo target)
{
    return swap_link((PageID){page, catalog->volNo}, at, target, NULL);
}

/* From 1 to 5, or 0 for none. */
static Four list_of(SlottedPage *page)
{
    Four tenths = SP_FREE(page) * 10 / (Four)(PAGESIZE - SP_FIXED);
    return tenths > 5 ? 5 : MAX(tenths, 0);
}

static size_t place_of_head(size_t entryAt, Four list)
{
    return entryAt + offsetof(sm_CatOverlayForData, availSpaceList10) + (size_t)(list - 1) * sizeof(PageNo);
}

Four om_PutInAvailSpaceList(ObjectID *catalog, PageID *id, SlottedPage *page)
{
    sm_CatOverlayForData entry;
    size_t at;
    PageNo head;
    TRY(read_entry(catalog, &entry, &at));
    if (!id || !page) ERR(eBADPARAMETER_OM);
    if (list_of(page) == 0) return eNOERROR;
    TRY(swap_link((PageID){catalog->pageNo, catalog->volNo}, place_of_head(at, list_of(page)), id->pageNo, &head));
    page->header.spaceListPrev = NIL;
    page->header.spaceListNext = head;
    if (head != NIL) TRY(set_link(catalog, head, LINK(spaceListPrev), id->pageNo));
    return BfM_SetDirty(id, PAGE_BUF);
}

Four om_RemoveFromAvailSpaceList(ObjectID *catalog, PageID *id, SlottedPage *page)
{
    sm_CatOverlayForData entry;
    size_t at;
    TRY(read_entry(catalog, &entry, &at));
    if (!id || !page) ERR(eBADPARAMETER_OM);
    PageNo prev = page->header.spaceListPrev, next = page->header.spaceListNext, own = id->pageNo;
    Boolean isHead = own == entry.availSpaceList10 || own == entry.availSpaceList20 || own == entry.availSpaceList30
                  || own == entry.availSpaceList40 || own == entry.availSpaceList50;
    if (list_of(page) == 0 || (prev == NIL && next == NIL && !isHead)) return eNOERROR;

    if (prev == NIL) TRY(set_link(catalog, catalog->pageNo, place_of_head(at, list_of(page)), next));
    else TRY(set_link(catalog, prev, LINK(spaceListNext), next));
    if (next != NIL) TRY(set_link(catalog, next, LINK(spaceListPrev), prev));
    page->header.spaceListPrev = page->header.spaceListNext = NIL;
    return BfM_SetDirty(id, PAGE_BUF);
}

/* Makes `prev` the page before `next`, or the file's last if that is NIL. */
static Four lead_back(ObjectID *catalog, size_t entryAt, PageNo next, PageNo prev)
{
    if (next != NIL) return set_link(catalog, next, LINK(prevPage), prev);
    return set_link(catalog, catalog->pageNo, entryAt + offsetof(sm_CatOverlayForData, lastPage), prev);
}

Four om_FileMapAddPage(ObjectID *catalog, PageID *prev, PageID *id)
{
    sm_CatOverlayForData entry;
    size_t at;
    TRY(read_entry(catalog, &entry, &at));
    if (!id) ERR(eBADPAGEID_OM);
    PageNo before = prev ? prev->pageNo : entry.lastPage, after;
    TRY(swap_link((PageID){before, id->volNo}, LINK(nextPage), id->pageNo, &after));
    TRY(set_link(catalog, id->pageNo, LINK(prevPage), before));
    TRY(set_link(catalog, id->pageNo, LINK(nextPage), after));
    return lead_back(catalog, at, after, id->pageNo);
}

Four om_FileMapDeletePage(ObjectID *catalog, PageID *id)
{
    sm_CatOverlayForData entry;
    size_t at;
    SlottedPage *page;
    TRY(read_entry(catalog, &entry, &at));
    if (!id) ERR(eBADPAGEID_OM);
    if (id->pageNo == entry.firstPage) return eNOERROR;
    TRY(BfM_GetTrain(id, (char **)&page, PAGE_BUF));
    PageNo before = page->header.prevPage, after = page->header.nextPage;
    TRY(BfM_FreeTrain(id, PAGE_BUF));
    TRY(set_link(catalog, before, LINK(nextPage), after));
    return lead_back(catalog, at, after, before);
}
