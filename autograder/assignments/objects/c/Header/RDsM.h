/* The raw-disk manager, which hands out pages. */

#ifndef _RDSM_H_
#define _RDSM_H_

#include "EduOM_common.h"

/* The extent that a page is in. */
Four RDsM_PageIdToExtNo(PageID *id, Four *extent);

/* Allocates `count` trains of `pages` pages near a page of the file whose first extent is given. */
Four RDsM_AllocTrains(Four volume, Four firstExtent, PageID *near, Two fillFactor, Four count, Two pages, PageID *ids);

/* A block of numbers that no object of the page has had. om_GetUnique calls it for you. */
Four RDsM_GetUnique(PageID *id, Unique *first, Four *count);

#endif
