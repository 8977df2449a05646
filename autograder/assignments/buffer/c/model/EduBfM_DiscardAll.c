/* Forgetting every change, as an abort does. */

#include "EduBfM.h"
#include "EduBfM_Internal.h"

/* Empties every frame of both pools, and writes nothing: each key's page becomes NIL, and the bits 0. Then
 * empties the hash tables. Volumes, links, fix counts and hands stay as they are. */
Four EduBfM_DiscardAll(void)
{
    for (Four type = 0; type < NUM_BUF_TYPES; type++) {
        for (Four frame = 0; frame < BI_NBUFS(type); frame++) {
            SET_NILBFMHASHKEY(BI_KEY(type, frame));
            BI_BITS(type, frame) = ALL_0;
        }
    }
    return edubfm_DeleteAll();
}
