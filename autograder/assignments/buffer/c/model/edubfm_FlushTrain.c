/* From a frame back to the volume. */

#include "EduBfM_Internal.h"
#include "RDsM.h"

/* If the train's frame is DIRTY, fixed or not, writes it and clears that bit alone. A train that is not in
 * the pool is eNOTFOUND_BFM.
 *
 * Hint: a frame can have both bits at once. */
Four edubfm_FlushTrain(TrainID *id, Four type)
{
    CHECKKEY(id);
    Four frame = edubfm_LookUp(id, type);
    if (frame < 0) ERR(eNOTFOUND_BFM);
    if (BI_BITS(type, frame) & DIRTY) {
        Four e = RDsM_WriteTrain(BI_BUFFER(type, frame), id, BI_BUFSIZE(type));
        if (e < 0) ERR(e);
        BI_BITS(type, frame) &= ~DIRTY;
    }
    return eNOERROR;
}
