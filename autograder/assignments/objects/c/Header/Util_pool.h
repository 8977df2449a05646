/* Where the elements of a dealloc list come from. Its users only pass its address on. */

#ifndef _UTIL_POOL_H_
#define _UTIL_POOL_H_

#include "EduOM_basictypes.h"

typedef struct _SubpoolHdr { Four count; char *firstElem; struct _SubpoolHdr *nextSubpool; } SubpoolHdr;
typedef struct _Pool { Four elemSize, maxElemInSubpool; SubpoolHdr *subpoolPtr; } Pool;

#endif
