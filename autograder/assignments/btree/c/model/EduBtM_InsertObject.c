/* Adding a key to an index. */

#include "EduBtM_Pages.h"

/* Inserts the key with its object id, and grows the tree by a level if the root split. A key that is
 * present is eDUPLICATEDKEY_BTM. The dealloc list may be null.
 *
 * Hint: edubtm_Insert and edubtm_root_insert do the work. */
Four EduBtM_InsertObject(ObjectID *catalog, PageID *root, KeyDesc *desc, KeyValue *key, ObjectID *oid, Pool *dlPool,
                         DeallocListElem *dlHead)
{
    Boolean underfull = FALSE, split = FALSE;
    InternalItem item = {0};
    Four e = edubtm_Insert(catalog, root, desc, key, oid, &underfull, &split, &item, dlPool, dlHead);
    if (e < 0) ERR(e);
    return split ? edubtm_root_insert(catalog, root, &item) : eNOERROR;
}
