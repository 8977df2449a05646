/* Integers, named after their size in bytes. */

#ifndef _EDUOM_BASICTYPES_H_
#define _EDUOM_BASICTYPES_H_

typedef char One, One_Invariable;
typedef unsigned char UOne, UOne_Invariable;
typedef short Two, Two_Invariable;
typedef unsigned short UTwo, UTwo_Invariable;
typedef int Four, Four_Invariable, ALIGN_TYPE;
typedef unsigned int UFour, UFour_Invariable;

typedef enum { FALSE, TRUE } Boolean;

#define CONSTANT_CASTING_TYPE int

#endif
