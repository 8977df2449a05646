/* Noting that a train has changed. */

#include "EduBfM.h"
#include "EduBfM_Internal.h"

/* Sets DIRTY on the train's frame, fixed or not. A train that is not in the pool is eNOTFOUND_BFM, and a bad
 * type eBADBUFFERTYPE_BFM. */
Four EduBfM_SetDirty(TrainID *id, Four type)
{
    if (IS_BAD_BUFFERTYPE(type)) ERR(eBADBUFFERTYPE_BFM);
    CHECKKEY(id);
    Four frame = edubfm_LookUp(id, type);
    if (frame < 0) ERR(eNOTFOUND_BFM);
    BI_BITS(type, frame) |= DIRTY;
    return eNOERROR;
}
