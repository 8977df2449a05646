/* The OM_ and om_ calls: the object assignment's given functions and its model answer, behind checks that
 * turn a wrong catalog object or a malformed page into an error. None calls a student's code. */

#define EduOM_CompactPage cosmos_CompactPage
#define eduom_CreateObject cosmos_PlaceObject
#define EduOM_CreateObject cosmos_CreateObject
#define EduOM_ReadObject OM_ReadObject
#define EduOM_DestroyObject cosmos_DestroyObject
#define EduOM_NextObject cosmos_NextObject
#define EduOM_PrevObject cosmos_PrevObject

#include "given.h"

/* In objects.rs. */
Four cosmos_AdmitCatalog(ObjectID *catalog);
Four cosmos_AdmitObjects(SlottedPage *page);

extern Pool dlPool;

/* A walk that passes this many empty pages is in a circle. */
enum { WALK_PAGES_MAX = 1 << 16 };
static Four walk_pages_left = NIL;

static Four get_and_admit(TrainID *id, char **page, Four pool)
{
    if (walk_pages_left == 0) ERR(eBADPAGEID_OM);
    if (walk_pages_left > 0) walk_pages_left--;
    TRY(BfM_GetTrain(id, page, pool));
    Four e = cosmos_AdmitObjects((SlottedPage *)*page);
    if (e < 0) ERRB1(e, id, pool);
    return eNOERROR;
}

#define BfM_GetTrain get_and_admit
#include "model_answer.h"

static Four admit_catalog(ObjectID *catalog)
{
    return catalog && cosmos_AdmitCatalog(catalog) == eNOERROR ? eNOERROR : eBADCATALOGOBJECT_OM;
}

Four OM_CompactPage(SlottedPage *page, Two last)
{
    if (!page) ERR(eBADPARAMETER_OM);
    TRY(cosmos_AdmitObjects(page));
    return cosmos_CompactPage(page, last);
}

Four OM_CreateObject(ObjectID *catalog, ObjectID *near, ObjectHdr *header, Four length, char *bytes, ObjectID *out)
{
    TRY(admit_catalog(catalog));
    return cosmos_CreateObject(catalog, near, header, length, bytes, out);
}

Four om_CreateObject(ObjectID *catalog, ObjectID *near, ObjectHdr *header, Four length, char *bytes, ObjectID *out)
{
    TRY(admit_catalog(catalog));
    if (!header) ERR(eBADOBJECTID_OM);
    if (length < 0) ERR(eBADLENGTH_OM);
    if (length > 0 && !bytes) ERR(eBADUSERBUF_OM);
    if (length > (Four)LRGOBJ_THRESHOLD) ERR(eNOTSUPPORTED_EDUOM);
    return cosmos_PlaceObject(catalog, near, header, length, bytes, out);
}

/* A caller may give no dealloc list. The commit finds the elements all the same. */
Four OM_DestroyObject(ObjectID *catalog, ObjectID *id, Pool *pool, DeallocListElem *head)
{
    DeallocListElem spare = {0};
    TRY(admit_catalog(catalog));
    return cosmos_DestroyObject(catalog, id, &dlPool, head ? head : &spare);
}

static Four walk(Boolean isForward, ObjectID *catalog, ObjectID *current, ObjectID *out, ObjectHdr *header)
{
    TRY(admit_catalog(catalog));
    walk_pages_left = WALK_PAGES_MAX;
    Four result = (isForward ? cosmos_NextObject : cosmos_PrevObject)(catalog, current, out, header);
    walk_pages_left = NIL;
    return result;
}

Four OM_NextObject(ObjectID *catalog, ObjectID *current, ObjectID *out, ObjectHdr *header)
{
    return walk(TRUE, catalog, current, out, header);
}

Four OM_PrevObject(ObjectID *catalog, ObjectID *current, ObjectID *out, ObjectHdr *header)
{
    return walk(FALSE, catalog, current, out, header);
}
