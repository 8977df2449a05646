/* A course volume in memory, whose pages never move, and which notes what each request does to them. */

#include <stdlib.h>
#include <sys/mman.h>

#include "driver.h"

enum { PAGES_MAX = 1 << 17, FORMATTED_PAGES = 2000, EXTENT = 16, RESERVED_EXTENTS = 13, CATALOG_PAGE = 3 };
enum { GUARD_LEN = 256, GUARD_BYTE = 0xa5, CHUNK_LEN = 64 };

#define eVOLNOTMOUNTED_RDSM ERR_ENCODE_ERROR_CODE(3, 0)
#define eINVALIDPID_RDSM ERR_ENCODE_ERROR_CODE(3, 10)
#define eNODISKSPACE_RDSM ERR_ENCODE_ERROR_CODE(3, 13)
#define eBADBUFFERTYPE_BFM ERR_ENCODE_ERROR_CODE(4, 0)
#define eBADBUFFER_BFM ERR_ENCODE_ERROR_CODE(4, 2)
#define eBADHASHKEY_BFM ERR_ENCODE_ERROR_CODE(4, 3)

/* The guards show a write past either end of the page. Reading there is harmless. */
typedef struct { char before[GUARD_LEN], bytes[PAGESIZE], after[GUARD_LEN]; } Frame;

typedef struct {
    int fixes;
    char has_guards, is_touched, is_marked, is_new;
} PageState;

/* An extent of an index file. */
typedef struct { int previous, next, pages_used; char is_in_file; } Extent;

static Frame *frames, guards;
static char (*known)[PAGESIZE]; /* each page as the judge last heard of it */
static PageState states[PAGES_MAX];
static Extent extents[PAGES_MAX / EXTENT];
static int extent_count = RESERVED_EXTENTS, pair_count;
static Four touched[PAGES_MAX], touched_count, fix_count;

static void *reserve(size_t len)
{
    void *memory = mmap(NULL, len, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) abort();
    return memory;
}

void driver_begin(void)
{
    frames = reserve(sizeof *frames * PAGES_MAX);
    known = reserve(sizeof *known * PAGES_MAX);
    memset(&guards, GUARD_BYTE, sizeof guards);
    /* Code with full marks reads slot -1, which lies here, and follows it. */
    memset(guards.after, 0, SLOT_LEN);
    btm_entriesAreShort = (job_flags & SHORT_ENTRIES) != 0;
}

static PageState *touch(Four page)
{
    PageState *state = &states[page];
    if (!state->has_guards) {
        memcpy(frames[page].before, guards.before, GUARD_LEN);
        memcpy(frames[page].after, guards.after, GUARD_LEN);
    }
    if (!state->is_touched) touched[touched_count++] = page;
    state->has_guards = state->is_touched = 1;
    return state;
}

/* Faulty code follows wild links, and gets the codes that the course's closed code gives it. */
static Four check(TrainID *id, Four pool)
{
    note_action();
    if (pool != PAGE_BUF) return eBADBUFFERTYPE_BFM;
    if (id->pageNo < 0 || id->volNo < 0) return eBADHASHKEY_BFM;
    if (id->volNo != VOLUME) return eVOLNOTMOUNTED_RDSM;
    return id->pageNo < FORMATTED_PAGES || id->pageNo < extent_count * EXTENT ? eNOERROR : eINVALIDPID_RDSM;
}

Four BfM_GetTrain(TrainID *id, char **page, Four pool)
{
    Four e = page ? check(id, pool) : eBADBUFFER_BFM;
    if (e < 0) return e;
    touch(id->pageNo)->fixes++;
    fix_count++;
    *page = frames[id->pageNo].bytes;
    return eNOERROR;
}

Four BfM_GetNewTrain(TrainID *id, char **page, Four pool)
{
    return BfM_GetTrain(id, page, pool);
}

/* Freeing a page that is not fixed is harmless, and so is marking one. */
Four BfM_FreeTrain(TrainID *id, Four pool)
{
    Four e = check(id, pool);
    if (e == eNOERROR && states[id->pageNo].fixes > 0) states[id->pageNo].fixes--;
    return e;
}

Four BfM_SetDirty(TrainID *id, Four pool)
{
    Four e = check(id, pool);
    if (e == eNOERROR) touch(id->pageNo)->is_marked = 1;
    return e;
}

static sm_CatOverlayForBtree *catalog_entry(ObjectID *catalog)
{
    SlottedPage *page = (SlottedPage *)frames[CATALOG_PAGE].bytes;
    sm_CatOverlayForBtree *entry;
    GET_PTR_TO_CATENTRY_FOR_BTREE(catalog, page, entry);
    return entry;
}

/* A data file, which stays empty, and an index file: an extent each. */
void create_file_pair(ObjectID *catalog)
{
    enum { OBJECT_LEN = sizeof(ObjectHdr) + sizeof(sm_CatOverlayForSysTables) };
    SlottedPage *page = (SlottedPage *)frames[CATALOG_PAGE].bytes;
    Four data = extent_count++ * EXTENT, index = extent_count * EXTENT;
    extents[extent_count++] = (Extent){NIL, NIL, 0, 1};

    *catalog = (ObjectID){CATALOG_PAGE, VOLUME, (SlotNo)pair_count, 0};
    MAKE_PAGEID(page->header.pid, VOLUME, CATALOG_PAGE);
    ((SlottedPageSlot *)(page + 1))[-1 - pair_count].offset = (Two)(pair_count * OBJECT_LEN);
    sm_CatOverlayForSysTables files = {
        {{2 * pair_count + 12, VOLUME}, 100, data, data, NIL, NIL, NIL, NIL, NIL},
        {{2 * pair_count + 13, VOLUME}, 100, index},
    };
    memcpy(page->data + pair_count++ * OBJECT_LEN + sizeof(ObjectHdr), &files, sizeof files);
}

static Boolean is_in_a_file(PageID *id)
{
    return id && id->pageNo >= 0 && id->pageNo < extent_count * EXTENT && extents[id->pageNo / EXTENT].is_in_file;
}

/* The lowest free page of the extent, of the one after it in the file, of the one before, or of a new one. */
static Four allocate(int home, PageID *id)
{
    int choices[] = {home, extents[home].next, extents[home].previous}, extent = NIL;
    for (int choice = 0; choice < 3 && extent == NIL; choice++) {
        if (choices[choice] != NIL && extents[choices[choice]].pages_used < EXTENT) extent = choices[choice];
    }
    if (extent == NIL) {
        if (extent_count == PAGES_MAX / EXTENT) return eNODISKSPACE_RDSM;
        extent = extent_count++;
        extents[extent] = (Extent){home, extents[home].next, 0, 1};
        if (extents[home].next != NIL) extents[extents[home].next].previous = extent;
        extents[home].next = extent;
    }
    MAKE_PAGEID(*id, VOLUME, extent * EXTENT + extents[extent].pages_used++);
    touch(id->pageNo)->is_new = 1;
    return eNOERROR;
}

Four btm_AllocPage(ObjectID *catalog, PageID *near, PageID *id)
{
    note_action();
    if (catalog->pageNo != CATALOG_PAGE || catalog->slotNo < 0 || catalog->slotNo >= pair_count) return eBADPARAMETER_BTM;
    PageID first = {catalog_entry(catalog)->firstPage, VOLUME}, *home = is_in_a_file(near) ? near : &first;
    return is_in_a_file(home) ? allocate(home->pageNo / EXTENT, id) : eINVALIDPID_RDSM;
}

Four RDsM_PageIdToExtNo(PageID *id, Four *extent)
{
    *extent = id->pageNo / EXTENT;
    return eNOERROR;
}

Four RDsM_AllocTrains(Four volume, Four firstExtent, PageID *near, Two fill, Four count, Two pages, PageID *ids)
{
    PageID first = {firstExtent * EXTENT, VOLUME}, *home = is_in_a_file(near) ? near : &first;
    Four e = is_in_a_file(home) && pages == 1 ? eNOERROR : eINVALIDPID_RDSM;
    for (int index = 0; index < count && e == eNOERROR; index++) e = allocate(home->pageNo / EXTENT, &ids[index]);
    return e;
}

/* Gives a page bytes that the judge has chosen. */
void load_page(PageID *id, const void *bytes)
{
    touch(id->pageNo);
    memcpy(frames[id->pageNo].bytes, bytes, PAGESIZE);
    memcpy(known[id->pageNo], bytes, PAGESIZE);
}

static void report_changes(Four page, const PageState *state)
{
    struct __attribute__((packed)) { Four page; uint64_t chunks; } head = {page, 0};
    char changed[PAGESIZE], *end = changed;
    Boolean differs = memcmp(known[page], frames[page].bytes, PAGESIZE) != 0;
    for (int chunk = 0; differs && chunk < PAGESIZE / CHUNK_LEN; chunk++) {
        char *old = known[page] + chunk * CHUNK_LEN, *now = frames[page].bytes + chunk * CHUNK_LEN;
        if (memcmp(old, now, CHUNK_LEN) == 0) continue;
        head.chunks |= (uint64_t)1 << chunk;
        memcpy(old, now, CHUNK_LEN);
        memcpy(end, now, CHUNK_LEN);
        end += CHUNK_LEN;
    }
    if (differs || state->is_new) record(PAGE, &head, sizeof head, changed, (size_t)(end - changed));
    if (differs && !state->is_marked) record(UNMARKED, &page, sizeof page, NULL, 0);
}

/* Tells the judge what the request has done to the pages. */
void report_pages(void)
{
    record(FIXES, &fix_count, sizeof fix_count, NULL, 0);
    for (int index = 0; index < touched_count; index++) {
        Four page = touched[index];
        if (page >= RESERVED_EXTENTS * EXTENT) report_changes(page, &states[page]);
        if (states[page].fixes > 0) record(LEFT_FIXED, &page, sizeof page, NULL, 0);
        if (memcmp(frames[page].before, guards.before, GUARD_LEN) || memcmp(frames[page].after, guards.after, GUARD_LEN)) {
            record(OVERRUN, &page, sizeof page, NULL, 0);
        }
        states[page] = (PageState){.has_guards = 1};
    }
    touched_count = fix_count = 0;
}
