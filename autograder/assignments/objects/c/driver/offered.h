/* What these headers declare, a student's code may name. */

#include <stdio.h>

#pragma GCC visibility push(default)
#include "BfM.h"
#include "EduOM.h"
#include "LOT.h"
#include "RDsM.h"
#include "SM_Internal.h"
#include "Util.h"
extern Pool dlPool;
#pragma GCC visibility pop
