/* The state, which state.rs in the assignment's Rust describes, and the volume that a call sees of it. */

#include "offered.h"
#include "stepwise.h"

enum { VOLUME = 1000, FIRST_PAGE = 208, PAGES = 20, NAMES = 512, FREED_MAX = 4, CATALOG = PAGES, CATALOG_SLOT = 2 };
enum { CATALOG_PAGE = 65, NOT_A_PAGE = -2 };

typedef struct { Four page, slot, unique, standing; } Name;

typedef struct {
    Four is_as_course, counters[2], is_allocated[PAGES];
    Name names[NAMES];
    /* Of the last call. */
    Four found[4], header[3], freed[FREED_MAX], fixes[PAGES + 1], is_dirty[PAGES + 1], surplus_frees, has_overrun;
    sm_CatOverlayForData entry;
    char buffer[PAGESIZE], pages[PAGES][PAGESIZE];
} State;

extern State state;
extern DeallocListElem dealloc_head;

/* volume.c */
void open_volume(void);
void close_volume(void);
Four index_of(PageNo page); /* in `pages`, or NIL if it is not allocated */
