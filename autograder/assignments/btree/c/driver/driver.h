/* What the driver's files share. requests.rs, in the assignment's Rust, describes the requests and the records. */

#ifndef DRIVER_H
#define DRIVER_H

#include "harness.h"
#include "offered.h"

enum { WATCH = 1 << 8, SHORT_ENTRIES = 1 << 9 };
enum { CREATE, DESCRIBE, DROP, INSERT, DELETE, REMOVE, SCAN, FETCH, NEXT, INIT, COMPARE, SEARCH, COMPACT };
enum { CURSOR = 16, NUMBER, PAGE, FIXES, LEFT_FIXED, UNMARKED, OVERRUN, FREED };

enum { VOLUME = 1000 };

/* volume.c */
void create_file_pair(ObjectID *catalog);
void load_page(PageID *id, const void *bytes);
void report_pages(void);

/* services.c */
extern DeallocListElem dealloc_head;
extern OFFERED Pool dlPool;
void report_freed(void);
void report_logged_error(int32_t code);

#endif
