//! The file of users. Each line is a name and what checks its password, in the form of RFC 5803:
//!
//! ```text
//! ada:SCRAM-SHA-256$<rounds>:<salt>$<StoredKey>:<ServerKey>
//! ```
//!
//! The last three are in base64. Empty lines, and those that start with `#`, are passed over.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use rsasl::mechanisms::scram::tools::{derive_keys, hash_password};
use sha2::{Digest, Sha256};
use slotwood_protocol::scram::{MECHANISM, ROUNDS_MAX};
use slotwood_text::Lines;

/// A client pays for these at every connection.
const ROUNDS: u32 = 4096;
const SALT_LEN: usize = 16;
const NAME_LEN_MAX: usize = 64;
const LINE_LEN_MAX: usize = 1024;
const LINES_MAX: u64 = 100_000;

/// Enough to check a password, but not to log in.
#[derive(Clone)]
pub(super) struct Verifier {
    pub(super) rounds: u32,
    pub(super) salt: Vec<u8>,
    pub(super) stored_key: [u8; 32],
    pub(super) server_key: [u8; 32],
}

impl Verifier {
    fn new(password: &str, salt: &[u8]) -> Self {
        let mut salted = Default::default();
        hash_password::<Sha256>(password.as_bytes(), ROUNDS, salt, &mut salted);
        let (client_key, server_key) = derive_keys::<Sha256>(&salted);
        let stored_key = Sha256::digest(client_key).into();
        Self { rounds: ROUNDS, salt: salt.into(), stored_key, server_key: server_key.into() }
    }

    fn parse(text: &str) -> Option<Self> {
        let parts: Vec<_> = text.split(['$', ':']).map(str::trim).collect();
        let [mechanism, rounds, salt, stored_key, server_key] = parts[..] else { return None };
        let decode = |text| BASE64_STANDARD.decode(text).ok().filter(|bytes| !bytes.is_empty());
        mechanism.eq_ignore_ascii_case(MECHANISM).then_some(Self {
            rounds: rounds.parse().ok().filter(|rounds| (1..=ROUNDS_MAX).contains(rounds))?,
            salt: decode(salt)?,
            stored_key: decode(stored_key)?.try_into().ok()?,
            server_key: decode(server_key)?.try_into().ok()?,
        })
    }

    fn print(&self) -> String {
        let [salt, stored_key, server_key] = [&self.salt[..], &self.stored_key, &self.server_key]
            .map(|it| BASE64_STANDARD.encode(it));
        format!("{MECHANISM}${}:{salt}${stored_key}:{server_key}", self.rounds)
    }
}

/// Who may log in to a server. It holds no password.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let mut users = slotwood_server::Users::default();
/// users.set_password("ada", "a long secret")?;
/// users.write(folder.path().join("users.txt"))?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Users {
    verifiers: BTreeMap<String, Verifier>,
    /// Each line of the file that is not empty: a comment, or a user's name.
    lines: Vec<String>,
}

impl std::fmt::Debug for Users {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.names()).finish()
    }
}

fn invalid(message: impl ToString) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message.to_string())
}

fn in_file(path: &Path, cause: &io::Error) -> io::Error {
    io::Error::new(cause.kind(), format!("the users in {}: {cause}", path.display()))
}

impl Users {
    /// Reads a file of users. No error quotes a line, in case it holds a password.
    pub fn read(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        File::open(path).and_then(Self::parse).map_err(|cause| in_file(path, &cause))
    }

    fn parse(file: File) -> io::Result<Self> {
        let (mut users, mut lines) = (Self::default(), Lines::new(file, LINE_LEN_MAX));
        loop {
            let added = match lines.next_line() {
                Ok(None) => return Ok(users),
                Ok(Some((..=LINES_MAX, line))) => users.add_line(line.trim()),
                Ok(Some(_)) => Err(invalid(format!("the limit is {LINES_MAX} lines"))),
                Err(cause) => Err(invalid(cause)),
            };
            added.map_err(|cause| invalid(format!("line {}: {cause}", lines.number())))?;
        }
    }

    fn add_line(&mut self, line: &str) -> io::Result<()> {
        if line.is_empty() || line.starts_with('#') {
            self.lines.extend((!line.is_empty()).then(|| line.into()));
            return Ok(());
        }
        let parsed =
            line.split_once(':').and_then(|(name, rest)| Some((name, Verifier::parse(rest)?)));
        let (name, verifier) = parsed.ok_or_else(|| {
            invalid("it is not as `slotwood user add` writes it; start a comment with #")
        })?;
        match self.add(name.trim(), verifier)? {
            true => Ok(()),
            false => Err(invalid("an earlier line has the same user")),
        }
    }

    fn add(&mut self, name: &str, verifier: Verifier) -> io::Result<bool> {
        Self::check_name(name)?;
        let is_new = self.verifiers.insert(name.into(), verifier).is_none();
        self.lines.extend(is_new.then(|| name.into()));
        Ok(is_new)
    }

    /// Refuses what cannot be a user's name.
    pub fn check_name(name: &str) -> io::Result<()> {
        let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"_-.@+".contains(&byte);
        if (1..=NAME_LEN_MAX).contains(&name.len()) && name.bytes().all(is_allowed) {
            return Ok(());
        }
        Err(invalid("a user's name has 1 to 64 ASCII letters, digits and _-.@+"))
    }

    /// Adds a user, or changes a password. Returns whether the user is new.
    pub fn set_password(&mut self, name: &str, password: &str) -> io::Result<bool> {
        if password.is_empty() {
            return Err(invalid("the password is empty"));
        }
        let mut salt = [0; SALT_LEN];
        getrandom::fill(&mut salt).map_err(|cause| io::Error::other(cause.to_string()))?;
        self.add(name, Verifier::new(password, &salt))
    }

    /// Removes a user. Returns whether there was one.
    pub fn remove(&mut self, name: &str) -> bool {
        let was_there = self.verifiers.remove(name).is_some();
        self.lines.retain(|line| !was_there || line != name);
        was_there
    }

    /// The users, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.verifiers.keys().map(String::as_str)
    }

    /// Replaces the file in one step. A new one is for its owner alone.
    pub fn write(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = path.as_ref();
        let write = || {
            let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
            let mut draft = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
            if let Ok(old) = path.metadata() {
                // The server may run as another user than the one who edits the file.
                #[cfg(unix)]
                {
                    use std::os::unix::fs::{MetadataExt, fchown};
                    fchown(draft.as_file(), Some(old.uid()), Some(old.gid()))?;
                }
                draft.as_file().set_permissions(old.permissions())?;
            }
            for line in &self.lines {
                match self.verifiers.get(line) {
                    Some(verifier) => writeln!(draft, "{line}:{}", verifier.print()),
                    None => writeln!(draft, "{line}"),
                }?;
            }
            draft.as_file().sync_all()?;
            draft.persist(&path).map(drop).map_err(io::Error::from)
        };
        write().map_err(|cause| in_file(path, &cause))
    }

    /// The user's verifier. An unknown user gets one that no password fits, and that looks as real:
    /// its salt stays the same, and cannot be worked out without the file.
    pub(super) fn verifier(&self, name: &str) -> Verifier {
        let secret = self.verifiers.values().next().map_or([0; 32], |first| first.server_key);
        let salt = Sha256::new_with_prefix(secret).chain_update(name).finalize()[..SALT_LEN].into();
        let decoy = Verifier { rounds: ROUNDS, salt, stored_key: [0; 32], server_key: [0; 32] };
        self.verifiers.get(name).cloned().unwrap_or(decoy)
    }
}
