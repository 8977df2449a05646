/* The 26 tasks, for the harness: see calls.c there. */

#include "EduBtM_errorcodes.h"

#define NOT_WRITTEN_CODE eNOTSUPPORTED_EDUBTM

#define TASKS(X) \
    X(0, edubtm_InitLeaf, btm_InitLeaf, -1, 0) \
    X(1, edubtm_InitInternal, btm_InitInternal, -1, 0) \
    X(2, EduBtM_CreateIndex, BtM_CreateIndex, -1, 0) \
    X(3, edubtm_KeyCompare, btm_KeyCompare, -1, 0) \
    X(4, edubtm_BinarySearchLeaf, btm_BinarySearchLeaf, 3, 2) \
    X(5, edubtm_BinarySearchInternal, btm_BinarySearchInternal, 3, 2) \
    X(6, edubtm_CompactLeafPage, btm_CompactLeafPage, 0, 4096) \
    X(7, edubtm_CompactInternalPage, btm_CompactInternalPage, 0, 4096) \
    X(8, edubtm_InsertLeaf, btm_InsertLeaf, 2, 4096) \
    X(9, edubtm_InsertInternal, btm_InsertInternal, 1, 4096) \
    X(10, edubtm_Insert, btm_Insert, -1, 0) \
    X(11, EduBtM_InsertObject, BtM_InsertObject, -1, 0) \
    X(12, edubtm_SplitLeaf, btm_SplitLeaf, -1, 0) \
    X(13, edubtm_SplitInternal, btm_SplitInternal, -1, 0) \
    X(14, edubtm_root_insert, btm_root_insert, -1, 0) \
    X(15, edubtm_FirstObject, btm_FirstObject, -1, 0) \
    X(16, edubtm_LastObject, btm_LastObject, -1, 0) \
    X(17, edubtm_Fetch, btm_Fetch, -1, 0) \
    X(18, EduBtM_Fetch, BtM_Fetch, -1, 0) \
    X(19, edubtm_FetchNext, btm_FetchNext, -1, 0) \
    X(20, EduBtM_FetchNext, BtM_FetchNext, -1, 0) \
    X(21, edubtm_DeleteLeaf, btm_DeleteLeaf, 2, 4096) \
    X(22, edubtm_Delete, btm_Delete, -1, 0) \
    X(23, EduBtM_DeleteObject, BtM_DeleteObject, -1, 0) \
    X(24, edubtm_FreePages, btm_FreePages, -1, 0) \
    X(25, EduBtM_DropIndex, BtM_DropIndex, -1, 0)
