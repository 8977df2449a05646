/* Making the volume show every change. */

#include "EduBfM.h"
#include "EduBfM_Internal.h"

/* Flushes every dirty frame of both pools.
 *
 * Hint: an empty frame has no train to flush. */
Four EduBfM_FlushAll(void)
{
    for (Four type = 0; type < NUM_BUF_TYPES; type++) {
        for (Four frame = 0; frame < BI_NBUFS(type); frame++) {
            if (IS_NILBFMHASHKEY(BI_KEY(type, frame)) || !(BI_BITS(type, frame) & DIRTY)) continue;
            Four e = edubfm_FlushTrain(&BI_KEY(type, frame), type);
            if (e < 0) ERR(e);
        }
    }
    return eNOERROR;
}
