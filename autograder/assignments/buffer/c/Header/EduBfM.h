/* What the layers above call. */

#ifndef _EDUBFM_H_
#define _EDUBFM_H_

#include "EduBfM_common.h"

Four EduBfM_GetTrain(TrainID *id, char **bytes, Four type);
Four EduBfM_FreeTrain(TrainID *id, Four type);
Four EduBfM_SetDirty(TrainID *id, Four type);
Four EduBfM_FlushAll(void);
Four EduBfM_DiscardAll(void);

#endif
