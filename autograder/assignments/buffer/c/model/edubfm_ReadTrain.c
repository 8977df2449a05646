/* From the volume into a frame. */

#include "EduBfM_Internal.h"
#include "RDsM.h"

/* Reads as many pages as one of the pool's frames holds into `bytes`, and passes any error on. */
Four edubfm_ReadTrain(TrainID *id, char *bytes, Four type)
{
    Four e = RDsM_ReadTrain(id, bytes, BI_BUFSIZE(type));
    if (e < 0) ERR(e);
    return eNOERROR;
}
