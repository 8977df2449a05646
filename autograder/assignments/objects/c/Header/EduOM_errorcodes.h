/* A call returns eNOERROR, which is 0, or one of these negative codes. */

#ifndef _EDUOM_ERRORCODES_H_
#define _EDUOM_ERRORCODES_H_

#define ERR_ENCODE_ERROR_CODE(base, n) (-((base) * 65536 + (n)))
#define OM_ERR_BASE 6

#define eBADPARAMETER_OM ERR_ENCODE_ERROR_CODE(OM_ERR_BASE, 0)
#define eBADOBJECTID_OM ERR_ENCODE_ERROR_CODE(OM_ERR_BASE, 1)      /* an id is null or stale */
#define eBADCATALOGOBJECT_OM ERR_ENCODE_ERROR_CODE(OM_ERR_BASE, 2) /* the catalog object is null */
#define eBADLENGTH_OM ERR_ENCODE_ERROR_CODE(OM_ERR_BASE, 3)
#define eBADSTART_OM ERR_ENCODE_ERROR_CODE(OM_ERR_BASE, 4)         /* a read starts outside its object */
#define eBADFILEID_OM ERR_ENCODE_ERROR_CODE(OM_ERR_BASE, 5)        /* the page is another file's */
#define eBADUSERBUF_OM ERR_ENCODE_ERROR_CODE(OM_ERR_BASE, 6)       /* the bytes or the buffer are null */
#define eBADPAGEID_OM ERR_ENCODE_ERROR_CODE(OM_ERR_BASE, 7)
#define eNOTSUPPORTED_EDUOM ERR_ENCODE_ERROR_CODE(OM_ERR_BASE, 11) /* too long; also: not written yet */

#endif
