/* The seven tasks, for the harness: see calls.c there. */

#define TASKS(X) \
    X(0, EduOM_CompactPage, OM_CompactPage, 0, 4096) \
    X(1, eduom_CreateObject, om_CreateObject, -1, 0) \
    X(2, EduOM_CreateObject, OM_CreateObject, -1, 0) \
    X(3, EduOM_ReadObject, OM_ReadObject, -1, 0) \
    X(4, EduOM_DestroyObject, OM_DestroyObject, -1, 0) \
    X(5, EduOM_NextObject, OM_NextObject, -1, 0) \
    X(6, EduOM_PrevObject, OM_PrevObject, -1, 0)
