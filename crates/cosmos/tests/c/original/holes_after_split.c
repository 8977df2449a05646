/* A split does not compact the old page: what moves out is removed entry by entry, in slot order.
 * KAIST's scoring program compares `free` and `unused`. */

#include "setup.h"

static void require_leaf(Four number, Two slots, Two free, Two unused)
{
    BtreeLeaf *page = fix(number);
    if (page->nSlots != slots || page->free != free || page->unused != unused)
        printf("leaf %d has %d slots, free %d, unused %d\n", number, page->nSlots, page->free, page->unused), exit(1);
    unfix(number, FALSE);
}

int main(void)
{
    begin(SM_INT);
    for (Four n = 0; n < 185; n++) OK(insert_key(n));
    require_leaf(226, 93, 3660, 1800); /* only the last of the 91 that left ended at `free` */
    require_leaf(225, 92, 1840, 0);

    for (Four n = 185; n < 27200; n++) OK(insert_key(n));
    BtreeInternal *top = fix(root.pageNo), *left = fix(top->p0);
    REQUIRE(top->nSlots == 1 && top->free == 12 && top->unused == 0);
    REQUIRE(left->nSlots == 146 && left->free == 3468 && left->unused == 1716);
    unfix(top->p0, FALSE);
    unfix(root.pageNo, FALSE);

    OK(delete_key(50));
    require_leaf(226, 92, 3660, 1820);
    left = fix(top->p0); /* the leaf's separator was renewed where it lay */
    REQUIRE(left->free == 3468 && left->unused == 1716);
    unfix(top->p0, FALSE);
    for (Four n = 51; n < 60; n++) OK(delete_key(n)); /* the first of these merges leaves, then internal pages */
    require_leaf(226, 176, 3680, 160);
    top = fix(root.pageNo);
    REQUIRE(top->nSlots == 290 && top->free == 3480 && top->unused == 0 && top->p0 == 226);
    unfix(root.pageNo, FALSE);
    return end();
}
