/* Reading an object. */

#include <string.h>

#include "BfM.h"
#include "EduOM.h"

/* Copies `length` of the object's bytes from `start`, or up to its end if that is nearer or `length` is
 * REMAINDER, and returns how many. A null or stale id is eBADOBJECTID_OM, another negative length
 * eBADLENGTH_OM, a null buffer eBADUSERBUF_OM, and a start outside the object eBADSTART_OM.
 *
 * Hint: the bytes are not a string. */
Four EduOM_ReadObject(ObjectID *id, Four start, Four length, char *buffer)
{
    if (!id) ERR(eBADOBJECTID_OM);
    if (length < REMAINDER) ERR(eBADLENGTH_OM);
    if (!buffer) ERR(eBADUSERBUF_OM);
    PageID pageId = {id->pageNo, id->volNo};
    SlottedPage *page;
    Four e = BfM_GetTrain(&pageId, (char **)&page, PAGE_BUF);
    if (e < 0) ERR(e);
    if (!IS_VALID_OBJECTID(id, page)) ERRB1(eBADOBJECTID_OM, &pageId, PAGE_BUF);
    ObjectHdr *object = SP_OBJECT(page, SP_SLOT(page, id->slotNo).offset);
    if (start < 0 || start >= object->length) ERRB1(eBADSTART_OM, &pageId, PAGE_BUF);

    Four count = object->length - start;
    if (length != REMAINDER && length < count) count = length;
    memcpy(buffer, OBJECT_BYTES(object) + start, (size_t)count);
    e = BfM_FreeTrain(&pageId, PAGE_BUF);
    if (e < 0) ERR(e);
    return count;
}
