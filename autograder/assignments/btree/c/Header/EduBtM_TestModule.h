/* What a test program needs beside the index: a volume, a transaction and a dealloc list. */

#ifndef _EDUBTM_TESTMODULE_H_
#define _EDUBTM_TESTMODULE_H_

#include "BfM.h"
#include "Util_pool.h"

#define MAX_DEVICES_IN_VOLUME 20
#define MAXKEY 60 /* the course pads every string key to this */
#define MAXPLAYERNAME MAXKEY
#define ARRAYINDEX 0

typedef PageID PhysicalIndexID;
typedef LogicalID IndexID;
typedef struct { UFour high, low; } XactID;
typedef enum { X_BROWSE_BROWSE, X_CS_BROWSE, X_CS_CS, X_RR_BROWSE, X_RR_CS, X_RR_RR } ConcurrencyLevel;

extern Pool dlPool;
DeallocListElem dlHead; /* one for the whole program, under -fcommon */

Four LRDS_Init(void);
Four LRDS_AllocHandle(Four *handle);
Four LRDS_FormatDataVolume(Four devices, char **paths, char *title, Four volume, Two extent, Four *pages, Four segment);
Four LRDS_Mount(Four devices, char **paths, Four *volume);
Four LRDS_BeginTransaction(XactID *id, ConcurrencyLevel level);
Four LRDS_CommitTransaction(XactID *id);
Four LRDS_AbortTransaction(XactID *id);
Four LRDS_Dismount(Four volume);
Four LRDS_FreeHandle(Four handle);
Four LRDS_Final(void);

#endif
