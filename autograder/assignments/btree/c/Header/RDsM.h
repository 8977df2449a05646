/* The raw-disk manager. A tree has no need of it: btm_AllocPage calls it. */

#ifndef _RDsM_H_
#define _RDsM_H_

#include "EduBtM_common.h"

Four RDsM_PageIdToExtNo(PageID *id, Four *extent);
Four RDsM_AllocTrains(Four volume, Four firstExtent, PageID *near, Two fill, Four count, Two pages, PageID *ids);

#endif
