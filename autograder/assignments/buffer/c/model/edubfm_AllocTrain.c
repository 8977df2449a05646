/* Choosing a frame to reuse, by the clock algorithm. */

#include "EduBfM_Internal.h"

/* Visits the frames in a circle, from the hand. A fixed one is passed untouched. An unfixed one with REFER
 * gets a second chance: it loses that bit alone, and is passed. The first with neither, empty or not, is
 * the victim. Unless it is empty, flush it and delete its key from the hash table. Then clear its bits, put
 * the hand on the frame after it, and return its index. If every frame is fixed, returns eNOUNFIXEDBUF_BFM.
 *
 * Hint: how many laps can it take to find a victim, if there is one? */
Four edubfm_AllocTrain(Four type)
{
    Four count = BI_NBUFS(type);
    for (Four visits = 0; visits < 2 * count; visits++) {
        Four frame = (BI_NEXTVICTIM(type) + visits) % count;
        if (BI_FIXED(type, frame) > 0) continue;
        if (BI_BITS(type, frame) & REFER) {
            BI_BITS(type, frame) &= ~REFER;
            continue;
        }
        if (!IS_NILBFMHASHKEY(BI_KEY(type, frame))) {
            Four e = edubfm_FlushTrain(&BI_KEY(type, frame), type);
            if (e < 0) ERR(e);
            e = edubfm_Delete(&BI_KEY(type, frame), type);
            if (e < 0) ERR(e);
        }
        BI_BITS(type, frame) = ALL_0;
        BI_NEXTVICTIM(type) = (UTwo)((frame + 1) % count);
        return frame;
    }
    ERR(eNOUNFIXEDBUF_BFM);
}
