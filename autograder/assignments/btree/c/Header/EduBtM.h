/* The six calls that an index's users make. Each is described where it is defined. */

#ifndef _EDUBTM_H_
#define _EDUBTM_H_

#include "EduBtM_Internal.h"

Four EduBtM_CreateIndex(ObjectID *catalog, PageID *root);
Four EduBtM_DropIndex(PhysicalFileID *file, PageID *root, Pool *dlPool, DeallocListElem *dlHead);
Four EduBtM_InsertObject(ObjectID *catalog, PageID *root, KeyDesc *desc, KeyValue *key, ObjectID *oid, Pool *dlPool,
                         DeallocListElem *dlHead);
Four EduBtM_DeleteObject(ObjectID *catalog, PageID *root, KeyDesc *desc, KeyValue *key, ObjectID *oid, Pool *dlPool,
                         DeallocListElem *dlHead);
Four EduBtM_Fetch(PageID *root, KeyDesc *desc, KeyValue *start, Four startOp, KeyValue *stop, Four stopOp,
                  BtreeCursor *cursor);
Four EduBtM_FetchNext(PageID *root, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *current, BtreeCursor *next);

#endif
