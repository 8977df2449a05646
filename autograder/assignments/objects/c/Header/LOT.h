/* Large objects. There are none here, so each call is eNOTSUPPORTED_EDUOM. */

#ifndef _LOT_H_
#define _LOT_H_

#include "EduOM_common.h"
#include "Util_pool.h"

Four LOT_DestroyObject(PageID *id, Two slot, Pool *pool, DeallocListElem *head);
Four LOT_GetLengthWithHdr(Object *object);
Four LOT_ReadObject(PageID *id, Two slot, Four start, Four length, char *buffer);

#endif
