/* The buffer manager. Each get fixes a page in memory, and must be undone by one free. */

#ifndef _BFM_H_
#define _BFM_H_

#include "EduOM_common.h"

#define PAGE_BUF 0 /* the pool of every page of objects */
#define LOT_LEAF_BUF 1

Four BfM_GetTrain(TrainID *id, char **page, Four pool);

/* The same, for a page that will be formatted: it holds garbage unless it is in memory already. */
Four BfM_GetNewTrain(TrainID *id, char **page, Four pool);

/* Without this, a change to a page may be lost. */
Four BfM_SetDirty(TrainID *id, Four pool);

Four BfM_FreeTrain(TrainID *id, Four pool);

#endif
