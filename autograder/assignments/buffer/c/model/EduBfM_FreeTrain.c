/* Letting go of a train. */

#include "EduBfM.h"
#include "EduBfM_Internal.h"

/* Undoes one get. The train stays in its frame. If its count is 0 already, that is no error: it stays 0, and
 * a warning is printed. A train that is not in the pool is eNOTFOUND_BFM, and a bad type eBADBUFFERTYPE_BFM. */
Four EduBfM_FreeTrain(TrainID *id, Four type)
{
    if (IS_BAD_BUFFERTYPE(type)) ERR(eBADBUFFERTYPE_BFM);
    CHECKKEY(id);
    Four frame = edubfm_LookUp(id, type);
    if (frame < 0) ERR(eNOTFOUND_BFM);

    if (BI_FIXED(type, frame) > 0) {
        BI_FIXED(type, frame)--;
    } else {
        /* The course's test expects these very words. */
        printf("fixed counter is less than 0!!!\ntrainId = {%d, %d}\n", id->volNo, id->pageNo);
    }
    return eNOERROR;
}
