//! The model answer: its functions, and what it makes of a call.

use slotwood_objects::Reference;
use slotwood_starter::{ModelAnswer, list_tasks};

use crate::call::{Call, EOS, Op};
use crate::rust_driver;
use crate::start::Start;

pub(crate) static MODEL: ModelAnswer = ModelAnswer {
    tasks: &slotwood_objects::with_step_signatures!(list_tasks),
    in_c: &slotwood_objects_c::MODEL,
    engine: &slotwood_objects::SOURCE,
    indirect_calls: &[],
};

impl slotwood_stepwise::Call for Call {
    type Start = Start;

    const UNWRITTEN_CODE: i32 = -393_227;

    fn perform(self, state: &mut [u8]) -> i32 {
        rust_driver::perform::<Reference>(state, self.into())
    }

    fn only_reads(self) -> bool {
        matches!(self.op, Op::Read | Op::Next | Op::Prev)
    }

    fn describe_code(self, code: i32) -> String {
        let name = match (self.op, code) {
            (Op::Read, 0..) => return format!("a count of {code}"),
            (Op::Next | Op::Prev, 0) => "success, with an object",
            (Op::Next | Op::Prev, EOS) => "EOS: no more objects",
            (_, 0) => "success",
            (_, -196_618) => "eINVALIDPID_RDSM",
            (_, -262_150) => "eNOTFOUND_BFM",
            (_, -393_216) => "eBADPARAMETER_OM",
            (_, -393_217) => "eBADOBJECTID_OM",
            (_, -393_218) => "eBADCATALOGOBJECT_OM",
            (_, -393_219) => "eBADLENGTH_OM",
            (_, -393_220) => "eBADSTART_OM",
            (_, -393_221) => "eBADFILEID_OM",
            (_, -393_222) => "eBADUSERBUF_OM",
            (_, -393_223) => "eBADPAGEID_OM",
            (_, -393_227) => "eNOTSUPPORTED_EDUOM",
            _ => return format!("the result {code}"),
        };
        name.into()
    }
}
