/* The 12 tasks, for the harness: see calls.c there. */

#define TASKS(X) \
    X(0, edubfm_LookUp, bfm_LookUp, -1, 0) \
    X(1, edubfm_Insert, bfm_Insert, -1, 0) \
    X(2, edubfm_Delete, bfm_Delete, -1, 0) \
    X(3, edubfm_DeleteAll, bfm_DeleteAll, -1, 0) \
    X(4, edubfm_ReadTrain, bfm_ReadTrain, -1, 0) \
    X(5, edubfm_FlushTrain, bfm_FlushTrain, -1, 0) \
    X(6, edubfm_AllocTrain, bfm_AllocTrain, -1, 0) \
    X(7, EduBfM_GetTrain, BfM_GetTrain, -1, 0) \
    X(8, EduBfM_FreeTrain, BfM_FreeTrain, -1, 0) \
    X(9, EduBfM_SetDirty, BfM_SetDirty, -1, 0) \
    X(10, EduBfM_FlushAll, BfM_FlushAll, -1, 0) \
    X(11, EduBfM_DiscardAll, BfM_DiscardAll, -1, 0)
