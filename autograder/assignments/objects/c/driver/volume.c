/* The pool, the allocator and the dealloc list. A page is copied into a frame when a call first gets it, and
 * back when the call ends. Frames lie apart, so that a write past one shows. */

#include <string.h>

#include "driver.h"

#define eNOTFOUND_BFM ERR_ENCODE_ERROR_CODE(4, 6)
#define eINVALIDPID_RDSM ERR_ENCODE_ERROR_CODE(3, 10)
#define eNODISKSPACE_RDSM ERR_ENCODE_ERROR_CODE(3, 13)

enum { CATALOG_OFFSET = 128, ELEMENTS = 16 };

static struct { char before[PAGESIZE], bytes[PAGESIZE], after[PAGESIZE]; } frames[PAGES + 1] __attribute__((aligned(16)));
static Boolean is_loaded[PAGES + 1];

Pool dlPool;
VarArray smTmpFileIdTable;
DeallocListElem dealloc_head;

/* The list starts with an element of an earlier call, which must stay on it. */
static DeallocListElem earlier, elements[ELEMENTS];
static int elements_given;

Four index_of(PageNo page)
{
    return page >= FIRST_PAGE && page < FIRST_PAGE + PAGES && state.is_allocated[page - FIRST_PAGE] ? page - FIRST_PAGE : NIL;
}

static Four frame_of(const PageID *id, Four pool)
{
    note_action();
    if (!id || id->volNo != VOLUME || pool != PAGE_BUF) return NIL;
    return id->pageNo == CATALOG_PAGE ? CATALOG : index_of(id->pageNo);
}

static sm_CatOverlayForData *entry_in(char *page)
{
    return (sm_CatOverlayForData *)OBJECT_BYTES(SP_OBJECT(page, CATALOG_OFFSET));
}

static void write_catalog(char *page)
{
    memset(page, 0, PAGESIZE);
    SlottedPageHdr *header = (SlottedPageHdr *)page;
    MAKE_PAGEID(header->pid, VOLUME, CATALOG_PAGE);
    header->nSlots = CATALOG_SLOT + 1;
    SP_SLOT(page, CATALOG_SLOT).offset = CATALOG_OFFSET;
    memcpy(entry_in(page), &state.entry, sizeof state.entry);
}

Four BfM_GetTrain(TrainID *id, char **page, Four pool)
{
    Four frame = frame_of(id, pool);
    if (frame == NIL || !page) return eINVALIDPID_RDSM;
    *page = frames[frame].bytes;
    if (!is_loaded[frame] && frame == CATALOG) write_catalog(*page);
    else if (!is_loaded[frame]) memcpy(*page, state.pages[frame], PAGESIZE);
    is_loaded[frame] = TRUE;
    state.fixes[frame]++;
    return eNOERROR;
}

Four BfM_GetNewTrain(TrainID *id, char **page, Four pool)
{
    return BfM_GetTrain(id, page, pool);
}

Four BfM_FreeTrain(TrainID *id, Four pool)
{
    Four frame = frame_of(id, pool);
    if (frame == NIL) return eNOTFOUND_BFM;
    if (state.fixes[frame] > 0) state.fixes[frame]--;
    else state.surplus_frees++;
    return eNOERROR;
}

Four BfM_SetDirty(TrainID *id, Four pool)
{
    Four frame = frame_of(id, pool);
    if (frame == NIL) return eNOTFOUND_BFM;
    state.is_dirty[frame] = TRUE;
    return eNOERROR;
}

Four RDsM_PageIdToExtNo(PageID *id, Four *extent)
{
    note_action();
    if (!id || !extent) return eBADPARAMETER_OM;
    *extent = id->pageNo / 16;
    return eNOERROR;
}

/* The garbage is small numbers, so that a field that is never set gives a wrong page rather than a crash. */
Four RDsM_AllocTrains(Four volume, Four firstExtent, PageID *near, Two fillFactor, Four count, Two pages, PageID *ids)
{
    note_action();
    if (volume != VOLUME || count != 1 || pages != PAGESIZE2 || !ids) return eBADPARAMETER_OM;
    for (Four index = 0; index < PAGES; index++) {
        if (state.is_allocated[index]) continue;
        state.is_allocated[index] = TRUE;
        for (int at = 0; at < PAGESIZE; at++) state.pages[index][at] = state.is_as_course ? 0 : (char)(1 + at / 4 % 2);
        MAKE_PAGEID(*ids, VOLUME, FIRST_PAGE + index);
        return eNOERROR;
    }
    return eNODISKSPACE_RDSM;
}

Four RDsM_GetUnique(PageID *id, Unique *first, Four *count)
{
    if (frame_of(id, PAGE_BUF) == NIL || !first || !count) return eINVALIDPID_RDSM;
    Four *counter = &state.counters[id->pageNo / 30 % 2];
    *first = (Unique)*counter;
    *count = 100;
    *counter += *count;
    return eNOERROR;
}

Four Util_getElementFromPool(Pool *pool, void *element)
{
    note_action();
    if (!pool || !element || elements_given == ELEMENTS) return eBADPARAMETER_OM;
    elements[elements_given] = (DeallocListElem){DL_FILE, {.pid = {NIL, NIL}}, NULL};
    *(DeallocListElem **)element = &elements[elements_given++];
    return eNOERROR;
}

/* Frees the pages that the last call has dropped, as a commit would, and forgets that call. */
void open_volume(void)
{
    for (int each = 0; each < FREED_MAX; each++) {
        if (index_of(state.freed[each]) != NIL) state.is_allocated[index_of(state.freed[each])] = FALSE;
        state.freed[each] = NIL;
    }
    for (int frame = 0; frame <= PAGES; frame++) state.fixes[frame] = state.is_dirty[frame] = is_loaded[frame] = 0;
    state.surplus_frees = state.has_overrun = elements_given = 0;
    earlier.next = NULL;
    dealloc_head.next = &earlier;
}

static void take_dealloc_list(void)
{
    Boolean has_earlier = FALSE;
    int count = 0;
    DeallocListElem *element = dealloc_head.next;
    for (int steps = 0; element && steps < FREED_MAX - 1; steps++, element = element->next) {
        Boolean is_page = element->type == DL_PAGE && element->elem.pid.volNo == VOLUME;
        if (element == &earlier) has_earlier = TRUE;
        else state.freed[count++] = is_page ? element->elem.pid.pageNo : NOT_A_PAGE;
    }
    if (!has_earlier || element) state.freed[count] = NOT_A_PAGE;
}

void close_volume(void)
{
    static const char blank[PAGESIZE];
    static char catalog[PAGESIZE] __attribute__((aligned(16)));
    for (int frame = 0; frame <= PAGES; frame++) {
        if (!is_loaded[frame]) continue;
        if (memcmp(frames[frame].before, blank, PAGESIZE) != 0 || memcmp(frames[frame].after, blank, PAGESIZE) != 0) {
            state.has_overrun = TRUE;
            memset(frames[frame].before, 0, PAGESIZE);
            memset(frames[frame].after, 0, PAGESIZE);
        }
        if (frame != CATALOG) memcpy(state.pages[frame], frames[frame].bytes, PAGESIZE);
    }
    if (is_loaded[CATALOG]) {
        memcpy(&state.entry, entry_in(frames[CATALOG].bytes), sizeof state.entry);
        write_catalog(catalog);
        state.has_overrun |= memcmp(catalog, frames[CATALOG].bytes, PAGESIZE) != 0;
    }
    take_dealloc_list();
}
