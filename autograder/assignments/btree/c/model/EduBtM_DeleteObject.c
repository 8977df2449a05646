/* Removing a key from an index. */

#include "EduBtM_Pages.h"

/* Deletes the entry with this key and object id, or returns eNOTFOUND_BTM. Then lets the tree lose a
 * level if the root is underfull, or gain one if the root split.
 *
 * Hint: btm_root_delete is given, and does nothing unless the root is internal and empty. */
Four EduBtM_DeleteObject(ObjectID *catalog, PageID *root, KeyDesc *desc, KeyValue *key, ObjectID *oid, Pool *dlPool,
                         DeallocListElem *dlHead)
{
    PhysicalFileID file;
    Boolean underfull = FALSE, split = FALSE;
    InternalItem item = {0};
    Four e = index_file(catalog, &file);
    if (e >= 0) e = edubtm_Delete(catalog, root, desc, key, oid, &underfull, &split, &item, dlPool, dlHead);
    if (e < 0) ERR(e);
    if (split) return edubtm_root_insert(catalog, root, &item);
    return underfull ? btm_root_delete(&file, root, dlPool, dlHead) : eNOERROR;
}
