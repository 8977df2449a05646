/* What these headers declare, a student's code may name. */

#include <stdio.h>

#pragma GCC visibility push(default)
#include "EduBfM.h"
#include "EduBfM_Internal.h"
#include "RDsM.h"
#include "RM.h"
extern CfgParams_T sm_cfgParams;
#pragma GCC visibility pop

/* A report shows only what the student's code prints. */
#undef printf
#define printf(...) ((void)0)

/* A student's Insert may count on the student's other functions to clear the link of a frame that leaves its
 * chain, or that is about to join one. So that it is not blamed beside the model answer's, those do it too. */
#define model_edubfm_Delete strict_Delete
#define model_EduBfM_DiscardAll strict_DiscardAll
Four strict_Delete(BfMHashKey *key, Four type);
Four strict_DiscardAll(void);

static inline Four insert_unlinked(BfMHashKey *key, Two frame, Four type)
{
    if (bufInfo[type].bufTable && frame >= 0 && frame < BI_NBUFS(type)) BI_NEXTHASHENTRY(type, frame) = NIL;
    return edubfm_Insert(key, frame, type);
}
#define edubfm_Insert(key, frame, type) insert_unlinked(key, frame, type)
