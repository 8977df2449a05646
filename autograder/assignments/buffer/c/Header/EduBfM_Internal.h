/* The pools' tables, and the inner functions. */

#ifndef _EDUBFM_INTERNAL_H_
#define _EDUBFM_INTERNAL_H_

#include "EduBfM_common.h"

/* There are two pools. A `type` says which. */
#define PAGE_BUF 0     /* frames of one page */
#define LOT_LEAF_BUF 1 /* frames of four pages */
#define NUM_BUF_TYPES 2
#define IS_BAD_BUFFERTYPE(type) ((type) < 0 || (type) >= NUM_BUF_TYPES)

typedef PageID BfMHashKey;

#define EQUALKEY(a, b) ((a)->pageNo == (b)->pageNo && (a)->volNo == (b)->volNo)
#define IS_NILBFMHASHKEY(key) IS_NILPAGEID(key)
#define SET_NILBFMHASHKEY(key) SET_NILPAGEID(key)
#define CHECKKEY(key) { if ((key)->pageNo < 0 || (key)->volNo < 0) return eBADHASHKEY_BFM; }

/* What is known about one frame. */
typedef struct {
    BfMHashKey key;    /* its train; the frame is empty if the page is NIL */
    Two fixed;         /* how many gets have not been freed */
    One bits;
    Two nextHashEntry; /* its link: the next frame of its hash chain, or NIL */
} BufferTable;

#define DIRTY 1 /* it has changed since it was read or written */
#define VALID 2 /* not used */
#define REFER 4 /* it has been got since the hand last passed it */
#define ALL_0 0
#define ALL_1 0xff

typedef struct {
    Two bufSize;           /* the pages in a frame */
    UTwo nextVictim;       /* the hand: where the next search for a victim starts */
    Two nBufs;             /* how many frames there are; the tests vary it */
    BufferTable *bufTable;
    char *bufferPool;      /* the frames' bytes, end to end */
    Two *hashTable;        /* the head of each chain, or NIL */
} BufferInfo;

extern BufferInfo bufInfo[NUM_BUF_TYPES];

/* Of a pool. */
#define BI_BUFSIZE(type) (bufInfo[type].bufSize)
#define BI_NEXTVICTIM(type) (bufInfo[type].nextVictim)
#define BI_NBUFS(type) (bufInfo[type].nBufs)
#define BI_BUFFERPOOL(type) (bufInfo[type].bufferPool)
#define BI_HASHTABLE(type) (bufInfo[type].hashTable)

/* Of a frame. */
#define BI_KEY(type, frame) (bufInfo[type].bufTable[frame].key)
#define BI_FIXED(type, frame) (bufInfo[type].bufTable[frame].fixed)
#define BI_BITS(type, frame) (bufInfo[type].bufTable[frame].bits)
#define BI_NEXTHASHENTRY(type, frame) (bufInfo[type].bufTable[frame].nextHashEntry)
#define BI_BUFFER(type, frame) (BI_BUFFERPOOL(type) + (long)PAGESIZE * BI_BUFSIZE(type) * (frame))

/* A key is in chain (volNo + pageNo) % HASHTABLESIZE(type). */
#define HASHTABLESIZE_TO_NBUFS(frames) (3 * (frames) - 1)
#define HASHTABLESIZE(type) HASHTABLESIZE_TO_NBUFS(BI_NBUFS(type))
#define BI_HASHTABLEENTRY(type, chain) (BI_HASHTABLE(type)[chain])
#define NOTFOUND_IN_HTABLE (-1)

Four edubfm_LookUp(BfMHashKey *key, Four type);
Four edubfm_Insert(BfMHashKey *key, Two frame, Four type);
Four edubfm_Delete(BfMHashKey *key, Four type);
Four edubfm_DeleteAll(void);
Four edubfm_ReadTrain(TrainID *id, char *bytes, Four type);
Four edubfm_FlushTrain(TrainID *id, Four type);
Four edubfm_AllocTrain(Four type);

#endif
