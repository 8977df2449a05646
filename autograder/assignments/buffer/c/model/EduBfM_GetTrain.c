/* Fixing a train in memory. */

#include "EduBfM.h"
#include "EduBfM_Internal.h"

/* Points `*bytes` at the train's frame, which is fixed once more and gets REFER. A train that is not in the
 * pool needs a frame first: allocate one, read the train, store its key, and insert it in the hash table.
 * The errors of those calls are passed on, and after a failed read the frame is empty. A null `bytes` is
 * eBADBUFFER_BFM, and a bad type eBADBUFFERTYPE_BFM.
 *
 * Hint: a hit is a use too. */
Four EduBfM_GetTrain(TrainID *id, char **bytes, Four type)
{
    if (!bytes) ERR(eBADBUFFER_BFM);
    if (IS_BAD_BUFFERTYPE(type)) ERR(eBADBUFFERTYPE_BFM);
    CHECKKEY(id);

    Four frame = edubfm_LookUp(id, type);
    if (frame >= 0) {
        BI_FIXED(type, frame)++;
    } else {
        BfMHashKey key = *id; /* `id` may point into the very frame that is about to be reused */
        frame = edubfm_AllocTrain(type);
        if (frame < 0) ERR(frame);
        SET_NILBFMHASHKEY(BI_KEY(type, frame));
        Four e = edubfm_ReadTrain(&key, BI_BUFFER(type, frame), type);
        if (e < 0) ERR(e);
        BI_KEY(type, frame) = key;
        BI_FIXED(type, frame) = 1;
        e = edubfm_Insert(&key, (Two)frame, type);
        if (e < 0) ERR(e);
    }
    BI_BITS(type, frame) |= REFER;
    *bytes = BI_BUFFER(type, frame);
    return eNOERROR;
}
