/* A call returns eNOERROR, which is 0, or one of these negative codes. */

#ifndef _EDUBTM_ERRORCODES_H_
#define _EDUBTM_ERRORCODES_H_

#define ERR_ENCODE_ERROR_CODE(base, n) (-((base) * 65536 + (n)))
#define GENERAL_ERR_BASE 1
#define BTM_ERR_BASE 7
#define NUM_ERRORS_BTM_ERR_BASE 13

#define eBADCURSOR ERR_ENCODE_ERROR_CODE(GENERAL_ERR_BASE, 9)           /* no fetch has placed it */
#define eBADPARAMETER_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 0)        /* a null pointer or a malformed key; not tested */
#define eBADBTREEPAGE_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 1)        /* neither a leaf nor internal */
#define eNOTFOUND_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 3)            /* no such key and object id */
#define eBADCOMPOP_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 5)           /* not an operator that fits here */
#define eDUPLICATEDKEY_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 6)       /* the key is present */
#define eNOTSUPPORTED_EDUBTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 14)    /* also: not written yet */

/* The assignment needs none of these. */
#define eBADPAGE_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 2)
#define eDUPLICATEDOBJECTID_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 4)
#define eBADPAGETYPE_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 7)
#define eEXCEEDMAXDEPTHOFBTREE_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 8)
#define eTRAVERSEPATH_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 9)
#define eNOSUCHTREELATCH_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 10)
#define eDELETEOBJECTFAILED_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 11)
#define eBADCACHETREELATCHCELLPTR_BTM ERR_ENCODE_ERROR_CODE(BTM_ERR_BASE, 12)

#endif
