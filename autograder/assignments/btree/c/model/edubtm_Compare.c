/* Comparing keys. */

#include "EduBtM_Pages.h"

#define ORDER(a, b) ((a) == (b) ? EQUAL : (a) > (b) ? GREAT : LESS)

/* Copies the next part of a key into a variable, and steps over it. */
#define TAKE(variable, bytes) (memcpy(&(variable), bytes, sizeof(variable)), (bytes) += sizeof(variable))

/* Says whether `a` is EQUAL to `b`, GREAT or LESS: part by part, the first difference deciding. An SM_INT
 * compares as a signed number. An SM_VARSTRING compares as unsigned bytes, a proper prefix first. Bytes
 * after the last part do not count. A key may point into a page, at an entry's klen.
 *
 * Hint: parts are not aligned, so read numbers with memcpy. Strings do not end in NUL. */
Four edubtm_KeyCompare(KeyDesc *desc, KeyValue *a, KeyValue *b)
{
    const char *left = a->val, *right = b->val;
    Four order = EQUAL;
    for (int part = 0; part < desc->nparts && order == EQUAL; part++) {
        if (desc->kpart[part].type == SM_INT) {
            Four x, y;
            TAKE(x, left), TAKE(y, right);
            order = ORDER(x, y);
        } else if (desc->kpart[part].type == SM_LONG_LONG) {
            long long x, y;
            TAKE(x, left), TAKE(y, right);
            order = ORDER(x, y);
        } else {
            Two leftLen, rightLen;
            TAKE(leftLen, left), TAKE(rightLen, right);
            size_t shared = (UOne)MIN(leftLen, rightLen);
            int bytes = memcmp(left, right, shared);
            order = bytes != 0 ? ORDER(bytes, 0) : ORDER(leftLen, rightLen);
            left += shared, right += shared;
        }
    }
    return order;
}
