/* Pages and their ids. */

#ifndef _EDUBFM_COMMON_H_
#define _EDUBFM_COMMON_H_

#include <stdio.h>

#include "EduBfM_error.h"

#define PAGESIZE 4096

#define eNOERROR 0
#undef NIL
#define NIL (-1) /* no page, or no frame */

#define BEGIN_MACRO do {
#define END_MACRO } while (0)

typedef Four PageNo;
typedef Two VolNo;

/* A train is a run of pages, and has the id of its first. */
typedef struct { PageNo pageNo; VolNo volNo; } PageID, TrainID;

#define SET_NILPAGEID(id) ((id).pageNo = NIL)
#define IS_NILPAGEID(id) ((id).pageNo == NIL ? TRUE : FALSE)
#define PRINT_PAGEID(label, id) printf("%s = {%d, %d}\n", label, (id)->volNo, (id)->pageNo)
#define PRINT_TRAINID PRINT_PAGEID

/* Settings of the full system. Both flags are always FALSE here. */
typedef struct CfgParams_T_tag { char *logVolumeDeviceList; Boolean useDeadlockAvoidance, useBulkFlush; } CfgParams_T;

#endif
