/* Making one call. call.rs, in the assignment's Rust, describes the calls. */

#include <string.h>

#include "driver.h"

enum { CREATE, DESTROY, COMPACT, READ, NEXT, PREV };
enum { NO_HEADER = 1, IN_PLACE = 2, STALE = 4, GOES_LAST = 8, NULL_CATALOG = 16, NULL_ID = 32, NULL_BYTES = 64 };
enum { UNKNOWN, LIVE, DESTROYED };

typedef struct { Four op, name, near, length, number, flags; } Call;

State state;
void *const whole_state = &state;
const size_t whole_state_len = sizeof state;

static ObjectID id_of(Four name)
{
    if (name == NIL) return (ObjectID){NIL, NIL, NIL, 0};
    Name *known = &state.names[name];
    return (ObjectID){known->page, VOLUME, (Two)known->slot, (Unique)known->unique};
}

static Boolean is_usable(Four name, Four standing)
{
    return name == NIL || (state.names[name].standing == standing && index_of(state.names[name].page) != NIL);
}

static Boolean makes_sense(Call call)
{
    if (call.op != CREATE) return is_usable(call.name, call.flags & STALE ? DESTROYED : LIVE);
    Boolean has_free_page = FALSE;
    for (int index = 0; index < PAGES; index++) has_free_page |= !state.is_allocated[index];
    return has_free_page && state.names[call.name].standing == UNKNOWN && is_usable(call.near, LIVE);
}

static void report(ObjectID id)
{
    memcpy(state.found, (Four[]){id.pageNo, id.volNo, id.slotNo, (Four)id.unique}, sizeof state.found);
}

static Four create(ObjectID *catalog, Call call)
{
    static char bytes[2 * PAGESIZE];
    for (int at = 0; at < (int)sizeof bytes; at++) {
        bytes[at] = (char)(state.is_as_course ? (at < call.length) * ('a' + (call.name + at) % 26) : (call.name + at) % 251 * (at % 5 != 2));
    }
    ObjectHdr header = {0x55, (Two)call.number, 99};
    ObjectID near = id_of(call.near), apart = id_of(NIL), *out = call.flags & IN_PLACE ? &near : &apart;
    Four e = EduOM_CreateObject(catalog, call.near == NIL ? NULL : &near, call.flags & NO_HEADER ? NULL : &header,
                                call.length, call.flags & NULL_BYTES ? NULL : bytes, out);
    if (e < 0) return e;
    report(*out);
    state.names[call.name] = (Name){out->pageNo, out->slotNo, (Four)out->unique, LIVE};
    return e;
}

static Four compact(ObjectID id, Call call)
{
    char *page;
    BfM_GetTrain((PageID *)&id, &page, PAGE_BUF);
    Four e = EduOM_CompactPage((SlottedPage *)page, call.flags & GOES_LAST ? id.slotNo : NIL);
    BfM_SetDirty((PageID *)&id, PAGE_BUF);
    BfM_FreeTrain((PageID *)&id, PAGE_BUF);
    return e;
}

static Four read_object(ObjectID *id, Call call)
{
    static char buffer[4 * PAGESIZE];
    memset(buffer, 0xee, PAGESIZE);
    Four e = EduOM_ReadObject(id, call.number, call.length, call.flags & NULL_BYTES ? NULL : buffer);
    memcpy(state.buffer, buffer, PAGESIZE);
    return e;
}

static Four walk(ObjectID *catalog, Call call)
{
    ObjectHdr header = {NIL, NIL, NIL};
    ObjectID current = id_of(call.name), apart = id_of(NIL), *out = call.flags & IN_PLACE ? &current : &apart;
    Four e = (call.op == NEXT ? EduOM_NextObject : EduOM_PrevObject)(
        catalog, call.name == NIL ? NULL : &current, call.flags & NULL_ID ? NULL : out, call.flags & NO_HEADER ? NULL : &header);
    if (e < 0) return e;
    report(*out);
    memcpy(state.header, (Four[]){header.properties, header.tag, header.length}, sizeof state.header);
    return e;
}

static Four make(Call call)
{
    ObjectID catalogId = {CATALOG_PAGE, VOLUME, CATALOG_SLOT, 0}, *catalog = call.flags & NULL_CATALOG ? NULL : &catalogId;
    ObjectID id = id_of(call.name), *object = call.flags & NULL_ID ? NULL : &id;
    switch (call.op) {
    case CREATE: return create(catalog, call);
    case COMPACT: return compact(id, call);
    case READ: return read_object(object, call);
    case DESTROY: {
        Four e = EduOM_DestroyObject(catalog, object, &dlPool, &dealloc_head);
        if (e >= 0) state.names[call.name].standing = DESTROYED;
        return e;
    }
    default: return walk(catalog, call);
    }
}

int32_t perform(const int32_t *request)
{
    Call call;
    memcpy(&call, request, sizeof call);
    open_volume();
    report(id_of(NIL));
    memset(state.header, 0xff, sizeof state.header);
    memset(state.buffer, 0xee, PAGESIZE);
    Four e = makes_sense(call) ? make(call) : eNOERROR;
    close_volume();
    return e;
}
