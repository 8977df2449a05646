/* What these headers declare, a student's code may name. */

#pragma GCC visibility push(default)
#include "short_entries.h"

#include "EduBtM_Pages.h"
#include "RDsM.h"
#include "SM_Internal.h"
#pragma GCC visibility pop
