/* Creating an index. */

#include "EduBtM_Pages.h"

/* Makes an empty tree: a leaf that is also the root, allocated near the index file's first page. Its id,
 * which names the tree for as long as it lives, goes to `root`.
 *
 * Hint: index_file, btm_AllocPage and edubtm_InitLeaf do the work. */
Four EduBtM_CreateIndex(ObjectID *catalog, PageID *root)
{
    PhysicalFileID file;
    Four e = index_file(catalog, &file);
    if (e < 0) ERR(e);
    e = btm_AllocPage(catalog, &file, root);
    if (e < 0) ERR(e);
    return edubtm_InitLeaf(root, TRUE, FALSE);
}
