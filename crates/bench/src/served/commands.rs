//! What is timed: each of ARCUS's commands, and the nearest one of Redis's.

use super::ELEMENTS;

/// A command in both protocols: a template for [`fill`], and how many lines its reply has.
pub(super) struct Command {
    pub(super) name: &'static str,
    /// The collection. Its first command fills it, and those after that see what each leaves.
    pub(super) key: &'static str,
    /// How often it is sent in one round.
    pub(super) count: usize,
    pub(super) arcus: (&'static str, usize),
    pub(super) redis: (&'static str, usize),
}

const ALL: usize = ELEMENTS as usize;
const HALF: usize = ALL / 2;
const SOME: usize = ALL / 5;
const FEW: usize = ALL / 50;

pub(super) const COMMANDS: &[Command] = &[
    Command {
        name: "insert",
        key: "tree",
        count: ALL,
        arcus: ("bop insert KEY NUMBER 8 create 0 0 -1\r\nVALUE", 1),
        redis: ("ZADD KEY NUMBER VALUE", 1),
    },
    Command {
        name: "get-1",
        key: "tree",
        count: ALL,
        arcus: ("bop get KEY NUMBER", 3),
        redis: ("ZRANGEBYSCORE KEY NUMBER NUMBER WITHSCORES", 5),
    },
    Command {
        name: "get-50",
        key: "tree",
        count: SOME,
        arcus: ("bop get KEY FIRST..99999 50", 52),
        redis: ("ZRANGEBYSCORE KEY FIRST +inf WITHSCORES LIMIT 0 50", 201),
    },
    Command {
        name: "position",
        key: "tree",
        count: ALL,
        arcus: ("bop position KEY NUMBER asc", 1),
        redis: ("ZRANK KEY VALUE", 1),
    },
    Command {
        name: "delete",
        key: "tree",
        count: HALF,
        arcus: ("bop delete KEY NUMBER", 1),
        redis: ("ZREM KEY VALUE", 1),
    },
    Command {
        name: "list-append",
        key: "list",
        count: ALL,
        arcus: ("lop insert KEY -1 8 create 0 0 -1\r\nVALUE", 1),
        redis: ("RPUSH KEY VALUE", 1),
    },
    Command {
        name: "list-get-1",
        key: "list",
        count: SOME,
        arcus: ("lop get KEY NUMBER", 3),
        redis: ("LINDEX KEY NUMBER", 2),
    },
    Command {
        name: "list-get-50",
        key: "list",
        count: SOME,
        arcus: ("lop get KEY FIRST..LAST", 52),
        redis: ("LRANGE KEY FIRST LAST", 101),
    },
    Command {
        name: "list-insert",
        key: "list",
        count: FEW,
        arcus: ("lop insert KEY NUMBER 8\r\nVALUE", 1),
        redis: ("LINSERT KEY BEFORE VALUE VALUE", 1),
    },
    Command {
        name: "list-pop",
        key: "list",
        count: HALF,
        arcus: ("lop get KEY 0 delete", 3),
        redis: ("LPOP KEY", 2),
    },
    Command {
        name: "queue-push",
        key: "queue",
        count: ALL,
        arcus: ("lop insert KEY 0 8 create 0 0 -1\r\nVALUE", 1),
        redis: ("LPUSH KEY VALUE", 1),
    },
    Command {
        name: "queue-pop",
        key: "queue",
        count: HALF,
        arcus: ("lop get KEY -1 delete", 3),
        redis: ("RPOP KEY", 2),
    },
    Command {
        name: "set-insert",
        key: "set",
        count: ALL,
        arcus: ("sop insert KEY 9 create 0 0 -1\r\nvVALUE", 1),
        redis: ("SADD KEY vVALUE", 1),
    },
    Command {
        name: "set-exist",
        key: "set",
        count: ALL,
        arcus: ("sop exist KEY 9\r\nvVALUE", 1),
        redis: ("SISMEMBER KEY vVALUE", 1),
    },
    Command {
        name: "set-draw-50",
        key: "set",
        count: FEW,
        arcus: ("sop get KEY 50", 52),
        redis: ("SRANDMEMBER KEY 50", 101),
    },
    Command {
        name: "set-delete",
        key: "set",
        count: HALF,
        arcus: ("sop delete KEY 9\r\nvVALUE", 1),
        redis: ("SREM KEY vVALUE", 1),
    },
    Command {
        name: "map-insert",
        key: "map",
        count: ALL,
        arcus: ("mop insert KEY VALUE 8 create 0 0 -1\r\nVALUE", 1),
        redis: ("HSETNX KEY VALUE VALUE", 1),
    },
    Command {
        name: "map-get",
        key: "map",
        count: ALL,
        arcus: ("mop get KEY 8 1\r\nVALUE", 3),
        redis: ("HGET KEY VALUE", 2),
    },
    Command {
        name: "map-update",
        key: "map",
        count: ALL,
        arcus: ("mop update KEY VALUE 8\r\nnew-text", 1),
        redis: ("HSET KEY VALUE new-text", 1),
    },
    Command {
        name: "map-delete",
        key: "map",
        count: HALF,
        arcus: ("mop delete KEY 8 1\r\nVALUE", 1),
        redis: ("HDEL KEY VALUE", 1),
    },
];

/// Puts in the arguments. `number` is below [`ELEMENTS`], and a value is its eight digits.
pub(super) fn fill(template: &str, key: &str, number: u64) -> String {
    let first = number % (ELEMENTS - 50);
    (template.replace("KEY", key))
        .replace("NUMBER", &number.to_string())
        .replace("FIRST", &first.to_string())
        .replace("LAST", &(first + 49).to_string())
        .replace("VALUE", &format!("{number:08}"))
}
