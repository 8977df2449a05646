/* The hash table, which leads from a page to its frame. A chain is a list of frames: its head is in the
 * table, and each frame's link names the next. */

#include "EduBfM_Internal.h"

static Two *head_of(BfMHashKey *key, Four type)
{
    return &BI_HASHTABLEENTRY(type, ((long)key->volNo + key->pageNo) % HASHTABLESIZE(type));
}

/* Returns the frame in the key's chain that has the key, or NOTFOUND_IN_HTABLE.
 *
 * Hint: start with CHECKKEY, here and in the next two. */
Four edubfm_LookUp(BfMHashKey *key, Four type)
{
    CHECKKEY(key);
    for (Two frame = *head_of(key, type); frame != NIL; frame = BI_NEXTHASHENTRY(type, frame)) {
        if (EQUALKEY(&BI_KEY(type, frame), key)) return frame;
    }
    return NOTFOUND_IN_HTABLE;
}

/* Makes `frame` the head of the key's chain. The caller stores the key. If the pool has no such frame,
 * returns eBADBUFINDEX_BFM.
 *
 * Hint: the frame still has its link from the chain that it was in before. */
Four edubfm_Insert(BfMHashKey *key, Two frame, Four type)
{
    CHECKKEY(key);
    if (frame < 0 || frame >= BI_NBUFS(type)) ERR(eBADBUFINDEX_BFM);
    Two *head = head_of(key, type);
    BI_NEXTHASHENTRY(type, frame) = *head;
    *head = frame;
    return eNOERROR;
}

/* Takes the key's frame out of its chain, or returns eNOTFOUND_BFM. The frame keeps its key and its link.
 *
 * Hint: the frame may be the first, the last, both or neither. */
Four edubfm_Delete(BfMHashKey *key, Four type)
{
    CHECKKEY(key);
    for (Two *link = head_of(key, type); *link != NIL; link = &BI_NEXTHASHENTRY(type, *link)) {
        if (EQUALKEY(&BI_KEY(type, *link), key)) {
            *link = BI_NEXTHASHENTRY(type, *link);
            return eNOERROR;
        }
    }
    ERR(eNOTFOUND_BFM);
}

/* Makes every head of both pools NIL. */
Four edubfm_DeleteAll(void)
{
    for (Four type = 0; type < NUM_BUF_TYPES; type++) {
        for (Four chain = 0; chain < HASHTABLESIZE(type); chain++) BI_HASHTABLEENTRY(type, chain) = NIL;
    }
    return eNOERROR;
}
