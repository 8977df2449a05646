/* Taking memory from a pool. */

#ifndef _UTIL_H_
#define _UTIL_H_

#include "Util_pool.h"

/* `element` is the address of a pointer, which receives a fresh DeallocListElem. */
Four Util_getElementFromPool(Pool *pool, void *element);

#endif
