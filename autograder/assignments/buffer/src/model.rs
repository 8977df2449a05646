//! The model answer: its functions, and what it makes of a call.

use slotwood_starter::{ModelAnswer, list_tasks};
use slotwood_teaching_pool::Reference;

use crate::call::{Call, Op};
use crate::rust_driver;
use crate::start::Start;
use crate::state::NIL;

pub(crate) static MODEL: ModelAnswer = ModelAnswer {
    tasks: &slotwood_teaching_pool::with_step_signatures!(list_tasks),
    in_c: &slotwood_buffer_c::MODEL,
    engine: &slotwood_teaching_pool::SOURCE,
    indirect_calls: &[],
};

impl slotwood_stepwise::Call for Call {
    type Start = Start;

    const UNWRITTEN_CODE: i32 = -262_205;

    fn perform(self, state: &mut [u8]) -> i32 {
        rust_driver::perform::<Reference>(state, self.into())
    }

    fn only_reads(self) -> bool {
        matches!(self.op, Op::LookUp | Op::Read)
    }

    fn describe_code(self, code: i32) -> String {
        let name = match (self.op, code) {
            (Op::LookUp, NIL) => "no frame",
            (Op::LookUp | Op::Alloc, 0..) => return format!("frame {code}"),
            (_, 0) => "success",
            (_, -196_618) => "eINVALIDPID_RDSM",
            (_, -262_144) => "eBADBUFFERTYPE_BFM",
            (_, -262_146) => "eBADBUFFER_BFM",
            (_, -262_147) => "eBADHASHKEY_BFM",
            (_, -262_150) => "eNOTFOUND_BFM",
            (_, -262_151) => "eNOUNFIXEDBUF_BFM",
            (_, -262_152) => "eBADBUFINDEX_BFM",
            (_, -262_205) => "eNOTSUPPORTED_EDUBFM",
            _ => return format!("the result {code}"),
        };
        name.into()
    }
}
