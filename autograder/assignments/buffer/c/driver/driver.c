/* Making one call on real tables. state.rs, in the assignment's Rust, describes the state and the calls. */

#include <string.h>

#include "offered.h"
#include "stepwise.h"

enum { VOLUME = 1000, FRAMES_MAX = 32, HEADS_MAX = 3 * FRAMES_MAX, TRAIN_MAX = 4, DISK_PAGES = 496, GARBLED = -1 };
enum { LOOK_UP, INSERT, DELETE, DELETE_ALL, READ, FLUSH, ALLOC, GET, FREE, CHANGE, FLUSH_ALL, DISCARD_ALL, GET_NULL,
       INSERT_AT, PROBE };

#define eBADPARAMETER ERR_ENCODE_ERROR_CODE(1, 0)
#define eVOLNOTMOUNTED_RDSM ERR_ENCODE_ERROR_CODE(3, 0)
#define eINVALIDPID_RDSM ERR_ENCODE_ERROR_CODE(3, 10)

typedef struct { Four volume, page, fixes, bits, link, stamps[TRAIN_MAX]; } FrameState;
typedef struct { Four count, hand; FrameState frames[FRAMES_MAX]; Four heads[HEADS_MAX]; } PoolState;
static struct {
    PoolState pools[NUM_BUF_TYPES];
    Four reads, writes, frame_got, has_overrun, stamps_read[TRAIN_MAX], disk[DISK_PAGES];
} state;

void *const whole_state = &state;
const size_t whole_state_len = sizeof state;

/* Spare entries lie before and after those in use, and show a write past either end. */
enum { SPARE = 4 };
typedef struct {
    BufferTable frames[SPARE + FRAMES_MAX + SPARE];
    Two heads[SPARE + HEADS_MAX + SPARE];
} Tables;
static Tables tables[NUM_BUF_TYPES];
static char memory[NUM_BUF_TYPES][SPARE + FRAMES_MAX + SPARE][TRAIN_MAX * PAGESIZE];

BufferInfo bufInfo[NUM_BUF_TYPES];
CfgParams_T sm_cfgParams;
Boolean RM_RollbackRequiredFlag;

/* ---- The volume. A page's contents are one number, its stamp, kept in its first and last four bytes ---- */

static void put_stamps(char *bytes, const Four *stamps, int pages)
{
    for (int page = 0; page < pages; page++, bytes += PAGESIZE) {
        memcpy(bytes, &stamps[page], sizeof(Four));
        memcpy(bytes + PAGESIZE - sizeof(Four), &stamps[page], sizeof(Four));
    }
}

static void take_stamps(const char *bytes, Four *stamps, int pages)
{
    for (int page = 0; page < pages; page++, bytes += PAGESIZE) {
        memcpy(&stamps[page], bytes, sizeof(Four));
        if (memcmp(bytes, bytes + PAGESIZE - sizeof(Four), sizeof(Four)) != 0) stamps[page] = GARBLED;
    }
}

static Four check_train(const PageID *first, const char *bytes, Two pages)
{
    note_action();
    if (!first || !bytes || pages < 1 || pages > TRAIN_MAX) return eBADPARAMETER;
    if (first->volNo != VOLUME) return eVOLNOTMOUNTED_RDSM;
    return first->pageNo < 0 || first->pageNo > DISK_PAGES - pages ? eINVALIDPID_RDSM : eNOERROR;
}

Four RDsM_ReadTrain(PageID *first, char *bytes, Two pages)
{
    Four e = check_train(first, bytes, pages);
    if (e == eNOERROR) put_stamps(bytes, &state.disk[first->pageNo], pages), state.reads++;
    return e;
}

Four RDsM_WriteTrain(char *bytes, PageID *first, Two pages)
{
    Four e = check_train(first, bytes, pages);
    if (e == eNOERROR) take_stamps(bytes, &state.disk[first->pageNo], pages), state.writes++;
    return e;
}

/* ---- Between the state and the tables ---- */

static BufferInfo info_of(Four type)
{
    const PoolState *pool = &state.pools[type];
    return (BufferInfo){type == PAGE_BUF ? 1 : TRAIN_MAX, (UTwo)pool->hand, (Two)pool->count,
                        tables[type].frames + SPARE, memory[type][SPARE], tables[type].heads + SPARE};
}

static void load(Four type)
{
    const PoolState *pool = &state.pools[type];
    memset(&tables[type], 0, sizeof tables[type]);
    bufInfo[type] = info_of(type);
    for (int index = 0; index < pool->count; index++) {
        const FrameState *frame = &pool->frames[index];
        bufInfo[type].bufTable[index] =
            (BufferTable){{frame->page, (VolNo)frame->volume}, (Two)frame->fixes, (One)frame->bits, (Two)frame->link};
        put_stamps(BI_BUFFER(type, index), frame->stamps, BI_BUFSIZE(type));
    }
    for (int chain = 0; chain < HASHTABLESIZE(type); chain++) BI_HASHTABLEENTRY(type, chain) = (Two)pool->heads[chain];
}

static void store(Four type)
{
    static const Tables blank;
    PoolState *pool = &state.pools[type];
    pool->hand = BI_NEXTVICTIM(type);
    state.has_overrun |= BI_NBUFS(type) != pool->count;
    bufInfo[type] = info_of(type);
    for (int index = 0; index < pool->count; index++) {
        BufferTable *entry = &bufInfo[type].bufTable[index];
        pool->frames[index] =
            (FrameState){entry->key.volNo, entry->key.pageNo, entry->fixed, entry->bits, entry->nextHashEntry, {0}};
        take_stamps(BI_BUFFER(type, index), pool->frames[index].stamps, BI_BUFSIZE(type));
        memset(entry, 0, sizeof *entry);
    }
    for (int chain = 0; chain < HASHTABLESIZE(type); chain++) {
        pool->heads[chain] = BI_HASHTABLEENTRY(type, chain);
        BI_HASHTABLEENTRY(type, chain) = 0;
    }
    state.has_overrun |= memcmp(&tables[type], &blank, sizeof blank) != 0;
}

/* ---- The calls ---- */

/* The first frame that has this page, which may be NIL. It does not trust the hash table. */
static Four frame_with(Four type, PageNo page)
{
    for (Four frame = 0; !IS_BAD_BUFFERTYPE(type) && frame < BI_NBUFS(type); frame++) {
        if (BI_KEY(type, frame).pageNo == page) return frame;
    }
    return NIL;
}

static void vacate(Four type, Four frame)
{
    if (frame >= 0 && frame < BI_NBUFS(type)) bufInfo[type].bufTable[frame] = (BufferTable){{NIL, VOLUME}, 0, ALL_0, NIL};
}

static void clear_links_of_empty_frames(void)
{
    for (Four type = 0; type < NUM_BUF_TYPES; type++) {
        for (Four frame = 0; frame < BI_NBUFS(type); frame++) {
            if (IS_NILBFMHASHKEY(BI_KEY(type, frame))) BI_NEXTHASHENTRY(type, frame) = NIL;
        }
    }
}

#undef model_edubfm_Delete
Four model_edubfm_Delete(BfMHashKey *key, Four type)
{
    Four e = strict_Delete(key, type), frame = frame_with(type, key->pageNo);
    if (e == eNOERROR && frame != NIL) BI_NEXTHASHENTRY(type, frame) = NIL;
    return e;
}

#undef model_EduBfM_DiscardAll
Four model_EduBfM_DiscardAll(void)
{
    Four e = strict_DiscardAll();
    clear_links_of_empty_frames();
    return e;
}

static Four get(TrainID *id, Four type)
{
    char *bytes = NULL;
    Four e = EduBfM_GetTrain(id, &bytes, type);
    for (Four frame = 0; e >= 0 && !IS_BAD_BUFFERTYPE(type) && frame < BI_NBUFS(type); frame++) {
        if (bytes == BI_BUFFER(type, frame)) state.frame_got = frame;
    }
    return e;
}

static Four change(TrainID *id, Four type)
{
    Four frame = frame_with(type, id->pageNo), stamps[TRAIN_MAX];
    if (frame != NIL && id->pageNo != NIL) {
        for (int page = 0; page < BI_BUFSIZE(type); page++) stamps[page] = state.pools[type].frames[frame].stamps[page] + 1;
        put_stamps(BI_BUFFER(type, frame), stamps, BI_BUFSIZE(type));
    }
    return EduBfM_SetDirty(id, type);
}

/* Calls a task with no tables at all. One that is written dies, or calls another. Some of the course's
 * skeletons return an error or garbage, so only the others' results count. */
static Four probe(Four task, TrainID *id, char *bytes)
{
    Four e = eNOERROR;
    for (Four type = 0; type < NUM_BUF_TYPES; type++) bufInfo[type] = (BufferInfo){1, 0, 2, NULL, NULL, NULL};
    switch (task) {
    case LOOK_UP: edubfm_LookUp(id, PAGE_BUF); break;
    case INSERT: edubfm_Insert(id, 0, PAGE_BUF); break;
    case DELETE: edubfm_Delete(id, PAGE_BUF); break;
    case DELETE_ALL: edubfm_DeleteAll(); break;
    case READ: e = edubfm_ReadTrain(id, bytes, PAGE_BUF); break;
    case FLUSH: e = edubfm_FlushTrain(id, PAGE_BUF); break;
    case ALLOC: edubfm_AllocTrain(PAGE_BUF); break;
    case GET: e = EduBfM_GetTrain(id, &bytes, PAGE_BUF); break;
    case FREE: e = EduBfM_FreeTrain(id, PAGE_BUF); break;
    case CHANGE: e = EduBfM_SetDirty(id, PAGE_BUF); break;
    case FLUSH_ALL: e = EduBfM_FlushAll(); break;
    default: e = EduBfM_DiscardAll();
    }
    for (Four type = 0; type < NUM_BUF_TYPES; type++) load(type);
    return e;
}

/* Around an inner function, this does what its caller would, so that the tables stay sound. */
static Four call(Four op, Four type, PageNo page, Four number)
{
    static char scratch[TRAIN_MAX * PAGESIZE];
    TrainID id = {page, VOLUME};
    Four e = eNOERROR, frame = frame_with(type, page);
    switch (op) {
    case LOOK_UP: return edubfm_LookUp(&id, type);
    case INSERT:
        if (frame != NIL || (frame = frame_with(type, NIL)) == NIL) return eNOERROR;
        BI_KEY(type, frame) = id;
        put_stamps(BI_BUFFER(type, frame), &state.disk[page], BI_BUFSIZE(type));
        return edubfm_Insert(&id, (Two)frame, type);
    case INSERT_AT: return edubfm_Insert(&id, (Two)number, type);
    case DELETE:
        e = edubfm_Delete(&id, type);
        vacate(type, frame);
        return e;
    case DELETE_ALL:
        e = edubfm_DeleteAll();
        for (Four each = 0; each < NUM_BUF_TYPES * FRAMES_MAX; each++) vacate(each / FRAMES_MAX, each % FRAMES_MAX);
        return e;
    case READ:
        memset(scratch, 0, sizeof scratch);
        e = edubfm_ReadTrain(&id, scratch, type);
        take_stamps(scratch, state.stamps_read, TRAIN_MAX);
        return e;
    case FLUSH: return edubfm_FlushTrain(&id, type);
    case ALLOC:
        frame = edubfm_AllocTrain(type);
        vacate(type, frame);
        return frame;
    case GET: return get(&id, type);
    case GET_NULL: return EduBfM_GetTrain(&id, NULL, type);
    case FREE: return EduBfM_FreeTrain(&id, type);
    case CHANGE: return change(&id, type);
    case FLUSH_ALL: return EduBfM_FlushAll();
    case DISCARD_ALL: return EduBfM_DiscardAll();
    default: return probe(number, &id, scratch);
    }
}

int32_t perform(const int32_t *request)
{
    state.frame_got = NIL;
    state.has_overrun = 0;
    memset(state.stamps_read, 0, sizeof state.stamps_read);
    for (Four type = 0; type < NUM_BUF_TYPES; type++) load(type);
    Four e = call(request[0], request[1], request[2], request[3]);
    for (Four type = 0; type < NUM_BUF_TYPES; type++) store(type);
    return e;
}
