/* The two pools, and the BfM_ and bfm_ calls, which are the assignment's model answer. The tables are public
 * memory that a student's functions change too, so nothing else is remembered about them. */

#define edubfm_LookUp bfm_LookUp
#define edubfm_Insert bfm_Insert
#define edubfm_Delete bfm_Delete
#define edubfm_DeleteAll bfm_DeleteAll
#define edubfm_ReadTrain bfm_ReadTrain
#define edubfm_FlushTrain bfm_FlushTrain
#define edubfm_AllocTrain bfm_AllocTrain
#define EduBfM_GetTrain BfM_GetTrain
#define EduBfM_FreeTrain BfM_FreeTrain
#define EduBfM_SetDirty BfM_SetDirty
#define EduBfM_FlushAll BfM_FlushAll
#define EduBfM_DiscardAll BfM_DiscardAll

#include "EduBfM_Internal.h"

/* A caller of the library may be wrong in more ways than the model answer's own callers. */
#undef CHECKKEY
#define CHECKKEY(key) do { \
        if (IS_BAD_BUFFERTYPE(type) || !BI_HASHTABLE(type)) ERR(eBADBUFFERTYPE_BFM); \
        if (!(key) || (key)->pageNo < 0 || (key)->volNo < 0) ERR(eBADHASHKEY_BFM); \
    } while (0)

#include "model_answer.h"

enum { VOLUME = 1000, PAGE_FRAMES = 10, TRAIN_FRAMES = 4000, TRAIN_PAGES = 4 };

BufferInfo bufInfo[NUM_BUF_TYPES];
CfgParams_T sm_cfgParams;
Boolean RM_RollbackRequiredFlag;

/* Pool 0 has as much as pool 1, so that a student's write past its last frame harms nothing else. */
static BufferTable tables[NUM_BUF_TYPES][TRAIN_FRAMES];
static Two heads[NUM_BUF_TYPES][HASHTABLESIZE_TO_NBUFS(TRAIN_FRAMES)];
static _Alignas(16) char memory[NUM_BUF_TYPES][TRAIN_FRAMES][TRAIN_PAGES * PAGESIZE];

void cosmos_EmptyPools(void)
{
    for (Four type = 0; type < NUM_BUF_TYPES; type++) {
        bufInfo[type] = (BufferInfo){type == PAGE_BUF ? 1 : TRAIN_PAGES, 0, type == PAGE_BUF ? PAGE_FRAMES : TRAIN_FRAMES,
                                     tables[type], (char *)memory[type], heads[type]};
        for (Four frame = 0; frame < BI_NBUFS(type); frame++) tables[type][frame] = (BufferTable){{NIL, VOLUME}, 0, ALL_0, NIL};
    }
    bfm_DeleteAll();
}

/* The course's closed code mounts through pool 0, and every table that its test expects follows from the
 * pages that this leaves there. */
Four cosmos_OpenPools(void)
{
    static const PageNo pages[PAGE_FRAMES] = {3, 2, 1, NIL, 5, 64, 48, 33, 128, 112};
    cosmos_EmptyPools();
    BI_NEXTVICTIM(PAGE_BUF) = 3;
    for (Two frame = 0; frame < PAGE_FRAMES; frame++) {
        if (pages[frame] == NIL) continue;
        BfMHashKey *key = &BI_KEY(PAGE_BUF, frame);
        key->pageNo = pages[frame];
        BI_BITS(PAGE_BUF, frame) = pages[frame] <= 3 ? DIRTY | REFER : REFER;
        Four e = bfm_ReadTrain(key, BI_BUFFER(PAGE_BUF, frame), PAGE_BUF);
        if (e >= 0) e = bfm_Insert(key, frame, PAGE_BUF);
        if (e < 0) ERR(e);
    }
    return eNOERROR;
}

/* Writes every dirty frame, whatever has become of the chains. It is an error if a page is still fixed. */
Four cosmos_ClosePools(void)
{
    Four outcome = eNOERROR;
    for (Four type = 0; type < NUM_BUF_TYPES; type++) {
        for (Four frame = 0; frame < BI_NBUFS(type); frame++) {
            if (IS_NILBFMHASHKEY(BI_KEY(type, frame))) continue;
            if (BI_FIXED(type, frame) > 0) outcome = eFLUSHFIXEDBUF_BFM;
            if (!(BI_BITS(type, frame) & DIRTY)) continue;
            Four e = RDsM_WriteTrain(BI_BUFFER(type, frame), &BI_KEY(type, frame), BI_BUFSIZE(type));
            if (e < 0) outcome = e;
            else BI_BITS(type, frame) &= ~DIRTY;
        }
    }
    if (outcome < 0) ERR(outcome);
    return eNOERROR;
}
