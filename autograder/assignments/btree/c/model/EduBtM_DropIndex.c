/* Dropping an index. */

#include "EduBtM_Pages.h"

/* Puts every page of the tree, the root included, on the dealloc list. `file` may be garbage.
 *
 * Hint: a whole tree is a subtree. */
Four EduBtM_DropIndex(PhysicalFileID *file, PageID *root, Pool *dlPool, DeallocListElem *dlHead)
{
    return edubtm_FreePages(file, root, dlPool, dlHead);
}
