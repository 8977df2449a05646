/* The recovery manager, which is always off here. */

#ifndef _RM_H_
#define _RM_H_

#include "EduBfM_basictypes.h"

extern Boolean RM_RollbackRequiredFlag;
#define RM_IS_ROLLBACK_REQUIRED() RM_RollbackRequiredFlag

#endif
