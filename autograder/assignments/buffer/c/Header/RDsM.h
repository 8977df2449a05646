/* The raw-disk manager, which moves trains between memory and the volume. */

#ifndef _RDSM_H_
#define _RDSM_H_

#include "EduBfM_common.h"

Four RDsM_ReadTrain(PageID *first, char *bytes, Two pages);
Four RDsM_WriteTrain(char *bytes, PageID *first, Two pages);

#endif
