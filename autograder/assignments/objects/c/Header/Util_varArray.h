/* An array that can grow. */

#ifndef _UTIL_VARARRAY_H_
#define _UTIL_VARARRAY_H_

#include "EduOM_basictypes.h"

typedef struct { Four nEntries; void *ptr; } VarArray;

#endif
