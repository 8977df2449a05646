/* What libcosmos_bfm.a provides, beside what the buffer assignment's own headers declare. The course's code needs
 * no change, and does not include this. Unless noted, a call returns 0 or a negative error code. */

#ifndef COSMOS_BFM_H
#define COSMOS_BFM_H

#include "EduBfM_Internal.h"

typedef struct { UFour high, low; } XactID;

extern CfgParams_T sm_cfgParams;

/* There is one device, the volume is number 1000, and an extent is 16. A dismount fails while a page is fixed. */
Four LRDS_Init(void);
Four LRDS_Final(void);
Four LRDS_AllocHandle(Four *handle);
Four LRDS_FreeHandle(Four handle);
Four LRDS_FormatDataVolume(Four devices, char **paths, char *title, Four volume, Two extent, Four *pages, Four segment);
Four LRDS_Mount(Four devices, char **paths, Four *volume);
Four LRDS_Dismount(Four volume);
Four LRDS_BeginTransaction(XactID *id, int level);
Four LRDS_CommitTransaction(XactID *id);
Four LRDS_AbortTransaction(XactID *id);

Four RDsM_CreateSegment(Four volume, Four *extent);
Four RDsM_ExtNoToPageId(Four volume, Four extent, PageID *id);
Four RDsM_AllocTrains(Four volume, Four firstExtent, PageID *near, Two fill, Four count, Two pages, PageID *ids);

/* The model answer, which can stand in for any of a student's 12 functions. */
Four bfm_LookUp(BfMHashKey *key, Four type); /* a frame, or -1 */
Four bfm_Insert(BfMHashKey *key, Two frame, Four type);
Four bfm_Delete(BfMHashKey *key, Four type);
Four bfm_DeleteAll(void);
Four bfm_ReadTrain(TrainID *id, char *bytes, Four type);
Four bfm_FlushTrain(TrainID *id, Four type);
Four bfm_AllocTrain(Four type); /* a frame */
Four BfM_GetTrain(TrainID *id, char **bytes, Four type);
Four BfM_FreeTrain(TrainID *id, Four type);
Four BfM_SetDirty(TrainID *id, Four type);
Four BfM_FlushAll(void);
Four BfM_DiscardAll(void);

#endif
