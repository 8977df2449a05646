/* The table of temporary files. It is always empty. */

#ifndef _SM_INTERNAL_H_
#define _SM_INTERNAL_H_

#include "EduOM_common.h"
#include "Util_varArray.h"

extern VarArray smTmpFileIdTable;
#define SM_TMPFILEIDTABLE ((FileID *)smTmpFileIdTable.ptr)

#endif
