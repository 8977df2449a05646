//! The sandbox on Linux: Landlock for files, and seccomp for what Landlock does not cover.

#![allow(unsafe_code)]

use std::io;
use std::os::fd::{AsRawFd, OwnedFd};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use landlock::{
    ABI, Access, AccessFs, CompatLevel, Compatible, Ruleset, RulesetAttr, RulesetCreated,
    RulesetCreatedAttr, RulesetError, Scope, path_beneath_rules,
};
use libc::*;
use seccompiler::{
    BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter,
    SeccompRule,
};

use super::terms::installed_under;

/// The newest whose rights are asked for. An older kernel enforces those that it has.
const LANDLOCK: ABI = ABI::V6;

const PROGRAM_MEMORY_MAX: u64 = 4 << 30;

/// Calls that have no name in every version of `libc`. Their numbers are the same on every processor.
const SYS_FCHMODAT2: c_long = 452;
const SYS_SETXATTRAT: c_long = 463;
const SYS_REMOVEXATTRAT: c_long = 466;

/// Refused to compilers and programs alike: the network, and other processes' memory.
const REFUSED_TO_ALL: &[c_long] = &[
    SYS_socket,
    SYS_io_uring_setup,
    SYS_ptrace,
    SYS_process_vm_readv,
    SYS_process_vm_writev,
    SYS_pidfd_open,
];

#[rustfmt::skip]
const REFUSED_TO_PROGRAMS: &[c_long] = &[
    // Other processes.
    SYS_clone, SYS_clone3, SYS_kill, SYS_tkill, SYS_rt_sigqueueinfo, SYS_rt_tgsigqueueinfo, SYS_socketpair,
    SYS_setpriority, SYS_sched_setaffinity, SYS_sched_setscheduler, SYS_sched_setattr, SYS_ioprio_set,
    SYS_unshare, SYS_setns, SYS_setrlimit, SYS_perf_event_open,
    // What outlives the process, or takes memory that no limit counts.
    SYS_shmget, SYS_shmat, SYS_msgget, SYS_semget, SYS_mq_open, SYS_memfd_create, SYS_add_key, SYS_keyctl, SYS_request_key,
    // Changes to a file that Landlock lets through.
    SYS_fchmod, SYS_fchmodat, SYS_FCHMODAT2, SYS_fchown, SYS_fchownat, SYS_utimensat, SYS_truncate, SYS_fallocate,
    SYS_setxattr, SYS_lsetxattr, SYS_fsetxattr, SYS_SETXATTRAT,
    SYS_removexattr, SYS_lremovexattr, SYS_fremovexattr, SYS_REMOVEXATTRAT, SYS_ioctl,
];

#[cfg(target_arch = "x86_64")]
const OLD_REFUSED_TO_PROGRAMS: &[c_long] = &[
    SYS_fork,
    SYS_vfork,
    SYS_chmod,
    SYS_chown,
    SYS_lchown,
    SYS_utime,
    SYS_utimes,
    SYS_futimesat,
    SYS_pause,
];
#[cfg(not(target_arch = "x86_64"))]
const OLD_REFUSED_TO_PROGRAMS: &[c_long] = &[];

/// These return at once, as if they had slept. So waiting cannot hold up a class.
const SLEEPS: &[c_long] = &[SYS_nanosleep, SYS_clock_nanosleep];

/// x86-64 may have each call a second time, with this bit in its number, and some under new numbers.
const X32_BIT: c_long = 0x4000_0000;
const X32_CALLS: std::ops::Range<c_long> = X32_BIT + 512..X32_BIT + 548;

fn filter(
    calls: &[&[c_long]],
    errno: c_int,
    conditional: Vec<(c_long, Vec<SeccompRule>)>,
) -> Option<BpfProgram> {
    let calls = calls.concat().into_iter().flat_map(|call| [call, call | X32_BIT]).chain(X32_CALLS);
    let rules = calls.map(|call| (call, Vec::new())).chain(conditional).collect();
    let processor = std::env::consts::ARCH.try_into().ok()?;
    SeccompFilter::new(rules, SeccompAction::Allow, SeccompAction::Errno(errno as u32), processor)
        .ok()?
        .try_into()
        .ok()
}

/// A program's filters and a compiler's, unless the kernel or the processor has no seccomp.
static FILTERS: LazyLock<Option<[Vec<BpfProgram>; 2]>> = LazyLock::new(|| {
    // SAFETY: with a null program it only says whether filters exist: EFAULT if they do.
    unsafe { prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, std::ptr::null::<c_void>()) };
    (io::Error::last_os_error().raw_os_error() == Some(EFAULT)).then_some(())?;
    let unless = |argument, value| {
        let condition =
            SeccompCondition::new(argument, SeccompCmpArgLen::Qword, SeccompCmpOp::Ne, value)
                .ok()?;
        Some(vec![SeccompRule::new(vec![condition]).ok()?])
    };
    // A program may read a limit but set none, and signal only to abort.
    let conditional =
        vec![(SYS_prlimit64, unless(2, 0)?), (SYS_tgkill, unless(2, SIGABRT as u64)?)];
    let refusals = filter(
        &[REFUSED_TO_ALL, REFUSED_TO_PROGRAMS, OLD_REFUSED_TO_PROGRAMS],
        EPERM,
        conditional,
    )?;
    Some([
        vec![refusals, filter(&[SLEEPS], 0, Vec::new())?],
        vec![filter(&[REFUSED_TO_ALL], EPERM, Vec::new())?],
    ])
});

static HAS_LANDLOCK: LazyLock<bool> = LazyLock::new(|| {
    let ruleset = Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
    ruleset.handle_access(AccessFs::from_all(ABI::V1)).and_then(Ruleset::create).is_ok()
});

/// What the kernel lacks, and what a submission can therefore do.
pub(super) fn lack() -> Option<(&'static str, &'static str)> {
    match (*HAS_LANDLOCK, FILTERS.is_some()) {
        (true, true) => None,
        (false, true) => Some(("this system has no Landlock", "read and write your files")),
        (true, false) => {
            Some(("this system has no seccomp", "use the network and start processes"))
        }
        (false, false) => {
            Some(("this system has neither Landlock nor seccomp", "do whatever you can"))
        }
    }
}

fn file_rules(
    folder: &Path,
    readable: &[PathBuf],
    is_compiler: bool,
) -> Result<RulesetCreated, RulesetError> {
    static SYSTEM: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
        let installed = ["/", "/usr", "/usr/local"]
            .into_iter()
            .flat_map(|prefix| installed_under(Path::new(prefix)));
        let others = [
            "/nix/store",
            "/etc/ld.so.cache",
            "/etc/ld.so.conf",
            "/etc/ld.so.conf.d",
            "/dev/urandom",
        ];
        installed.chain(others.map(PathBuf::from)).collect()
    });
    let plain_files = AccessFs::ReadFile | AccessFs::WriteFile | AccessFs::Truncate;
    let own = match is_compiler {
        true => AccessFs::from_all(LANDLOCK),
        false => plain_files | AccessFs::ReadDir | AccessFs::MakeReg | AccessFs::RemoveFile,
    };
    Ruleset::default()
        .handle_access(AccessFs::from_all(LANDLOCK))?
        .scope(Scope::from_all(LANDLOCK))?
        .create()?
        .add_rules(path_beneath_rules(
            SYSTEM.iter().chain(readable),
            AccessFs::from_read(LANDLOCK),
        ))?
        .add_rules(path_beneath_rules(["/dev/null"], plain_files))?
        .add_rules(path_beneath_rules([folder], own))
}

/// What a new process does to enter the sandbox.
pub(super) fn entry(
    folder: &Path,
    readable: &[PathBuf],
    is_compiler: bool,
) -> io::Result<impl Fn() -> io::Result<()> + use<>> {
    let rules = HAS_LANDLOCK.then(|| file_rules(folder, readable, is_compiler));
    // The crate's own `restrict_self` consumes the rules, which belong to the parent.
    let rules: Option<OwnedFd> = rules.transpose().map_err(io::Error::other)?.and_then(Into::into);
    let filters = FILTERS.as_ref().map_or(&[][..], |filters| &filters[usize::from(is_compiler)]);
    Ok(move || {
        // SAFETY: these take no pointer. Where one is refused, the rest still holds.
        unsafe {
            prctl(PR_SET_PDEATHSIG, SIGKILL);
            prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
            if !is_compiler {
                // So that a wild pointer is the same in every run.
                personality(ADDR_NO_RANDOMIZE as c_ulong);
                // Root keeps its user id, but none of its powers.
                prctl(PR_SET_SECUREBITS, SECBIT_NOROOT | SECBIT_NOROOT_LOCKED);
                let _ = ::rlimit::Resource::AS.set(PROGRAM_MEMORY_MAX, PROGRAM_MEMORY_MAX);
            }
        }
        // SAFETY: it takes no pointer.
        let restrict =
            |rules: &OwnedFd| unsafe { syscall(SYS_landlock_restrict_self, rules.as_raw_fd(), 0) };
        if rules.as_ref().is_some_and(|rules| restrict(rules) != 0) {
            return Err(io::Error::last_os_error());
        }
        filters.iter().try_for_each(|filter| {
            seccompiler::apply_filter(filter).map_err(|_| io::Error::last_os_error())
        })
    })
}
