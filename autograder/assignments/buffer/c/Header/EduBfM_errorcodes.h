/* A call returns eNOERROR, which is 0, or one of these negative codes. */

#ifndef _EDUBFM_ERRORCODES_H_
#define _EDUBFM_ERRORCODES_H_

#define ERR_ENCODE_ERROR_CODE(base, n) (-((base) * 65536 + (n)))
#define BFM_ERR_BASE 4

#define eBADBUFFERTYPE_BFM ERR_ENCODE_ERROR_CODE(BFM_ERR_BASE, 0)   /* there is no such pool */
#define eBADBUFFER_BFM ERR_ENCODE_ERROR_CODE(BFM_ERR_BASE, 2)       /* a null pointer */
#define eBADHASHKEY_BFM ERR_ENCODE_ERROR_CODE(BFM_ERR_BASE, 3)      /* a negative page or volume */
#define eBADBUFTBLENTRY_BFM ERR_ENCODE_ERROR_CODE(BFM_ERR_BASE, 4)  /* not needed */
#define eFLUSHFIXEDBUF_BFM ERR_ENCODE_ERROR_CODE(BFM_ERR_BASE, 5)   /* a page is still fixed at dismount */
#define eNOTFOUND_BFM ERR_ENCODE_ERROR_CODE(BFM_ERR_BASE, 6)        /* the page is not in the pool */
#define eNOUNFIXEDBUF_BFM ERR_ENCODE_ERROR_CODE(BFM_ERR_BASE, 7)    /* every frame is fixed */
#define eBADBUFINDEX_BFM ERR_ENCODE_ERROR_CODE(BFM_ERR_BASE, 8)     /* there is no such frame */
#define eNOTSUPPORTED_EDUBFM ERR_ENCODE_ERROR_CODE(BFM_ERR_BASE, 61) /* also: not written yet */

#endif
