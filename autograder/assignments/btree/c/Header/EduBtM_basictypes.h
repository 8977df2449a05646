/* Integers, named after their size in bytes, and the two enumerations that every file uses. */

#ifndef _EDUBTM_BASICTYPES_H_
#define _EDUBTM_BASICTYPES_H_

typedef char One, One_Invariable;
typedef short Two, Two_Invariable;
typedef int Four, Four_Invariable;
typedef long Eight, Eight_Invariable;

typedef unsigned char UOne, UOne_Invariable;
typedef unsigned short UTwo, UTwo_Invariable;
typedef unsigned int UFour, UFour_Invariable;
typedef unsigned long UEight, UEight_Invariable;

typedef enum { FALSE, TRUE } Boolean;

/* The start or the stop of a scan. The key beside SM_BOF and SM_EOF is garbage. SM_NE cannot start one. */
typedef enum { SM_EQ = 1, SM_LT, SM_LE, SM_GT, SM_GE, SM_NE, SM_EOF = 16, SM_BOF = 32 } CompOp;

/* Entries in a page start at multiples of this type's size. */
typedef Four ALIGN_TYPE;

#define CONSTANT_CASTING_TYPE int

#endif
