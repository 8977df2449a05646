/* What the layers above call. */

#ifndef _EDUOM_H_
#define _EDUOM_H_

#include "EduOM_Internal.h"
#include "Util_pool.h"

Four EduOM_CompactPage(SlottedPage *page, Two last);
Four EduOM_CreateObject(ObjectID *catalog, ObjectID *near, ObjectHdr *header, Four length, char *bytes, ObjectID *out);
Four EduOM_ReadObject(ObjectID *id, Four start, Four length, char *buffer);
Four EduOM_DestroyObject(ObjectID *catalog, ObjectID *id, Pool *pool, DeallocListElem *head);
Four EduOM_NextObject(ObjectID *catalog, ObjectID *current, ObjectID *out, ObjectHdr *header);
Four EduOM_PrevObject(ObjectID *catalog, ObjectID *current, ObjectID *out, ObjectHdr *header);

/* Given: prints an object. */
Four OM_DumpObject(ObjectID *id);

#endif
