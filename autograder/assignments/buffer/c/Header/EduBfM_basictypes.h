/* Integers, named after their size in bytes. */

#ifndef _EDUBFM_BASICTYPES_H_
#define _EDUBFM_BASICTYPES_H_

typedef char One, One_Invariable;
typedef unsigned char UOne, UOne_Invariable;
typedef short Two, Two_Invariable;
typedef unsigned short UTwo, UTwo_Invariable;
typedef int Four, Four_Invariable;
typedef unsigned int UFour, UFour_Invariable;

typedef enum { FALSE, TRUE } Boolean;

#endif
