/* What no recording shows of libcosmos_bfm.a: its limits, a second mount, and calls after the end. */

#include <stdlib.h>

#include "EduBfM_Internal.h"
#include "RDsM.h"
#include "cosmos_bfm.h"

#define IS(call, code) ((call) == (code) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #call), exit(1)))

int main(void)
{
    char *path = "test.vol", *foreign = "/dev/null", *frame, bytes[4 * PAGESIZE];
    Four pages = 500, volume, extent;
    PageID near = {208, 1000}, id;
    XactID transaction;
    IS(LRDS_Init(), 0);
    IS(LRDS_Mount(1, &foreign, &volume) < 0, TRUE);
    IS(LRDS_FormatDataVolume(1, &path, "test", 1000, 16, &pages, 16), 0);
    IS(LRDS_Mount(1, &path, &volume), 0);
    IS(RDsM_ReadTrain(&(PageID){495, 1000}, bytes, 1), 0);
    IS(RDsM_ReadTrain(&(PageID){493, 1000}, bytes, 4), -196618);
    IS(RDsM_ReadTrain(&(PageID){496, 1000}, bytes, 1), -196618);
    IS(RDsM_ReadTrain(&(PageID){208, 1001}, bytes, 1), -196608);
    IS(BfM_FreeTrain(NULL, PAGE_BUF), eBADHASHKEY_BFM);
    IS(bfm_LookUp(&near, 2), eBADBUFFERTYPE_BFM);

    IS(RDsM_CreateSegment(volume, &extent), 0);
    IS(RDsM_AllocTrains(volume, extent, &near, 100, 1, 1, &id), 0);
    IS(BfM_GetTrain(&id, &frame, PAGE_BUF), 0);
    frame[9] = 7;
    IS(BfM_SetDirty(&id, PAGE_BUF), 0);
    IS(LRDS_Dismount(volume), eFLUSHFIXEDBUF_BFM);
    IS(BfM_FreeTrain(&id, PAGE_BUF), 0);
    IS(LRDS_Dismount(volume), 0);

    IS(LRDS_Mount(1, &path, &volume), 0);
    IS(BfM_GetTrain(&id, &frame, PAGE_BUF), 0);
    IS(frame[9], 7);
    int allocated = 1;
    while (RDsM_AllocTrains(volume, extent, &near, 100, 1, 1, &id) == 0) allocated++;
    IS(allocated, 496 - 208);

    IS(LRDS_Final(), 0);
    IS(LRDS_CommitTransaction(&transaction), -196608);
    IS(LRDS_Dismount(volume), -196608);
    IS(LRDS_Final(), 0);
}
